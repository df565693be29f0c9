"""Checking, at declaration, what the standard parameters are given as operands."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from graphmodel.errors import DeclarationError
from graphmodel.language import parameters as standard
from graphmodel.language.nodes import Measured, Node, PerArc, PerVertex, collection_type
from graphmodel.language.types import INTEGERS, SETS, Scalar, Type


class Role(NamedTuple):
    """What an operand must be: in words, and as a test on it and the types of its attribute."""

    words: str
    accepts: Callable[[Node, set[Type]], bool]


INTEGER = Role("an integer", lambda operand, _: not isinstance(operand, PerArc | PerVertex))
WEIGHT = Role("a function of an arc's items", lambda operand, _: isinstance(operand, PerArc))
COLUMN = Role(
    "an integer attribute of an input",
    lambda operand, types: isinstance(operand, PerVertex) and types <= {*INTEGERS},
)
ENDPOINT = Role(
    "an integer, or an attribute that holds an integer or a set",
    lambda operand, types: not isinstance(operand, PerArc) and types <= {*INTEGERS, *SETS},
)
ROLES = {
    standard.SUM: [COLUMN],
    standard.PROD: [COLUMN],
    standard.RANGE: [COLUMN],
    standard.SUM_WEIGHT_ARC: [WEIGHT],
    standard.ORDER: [INTEGER, INTEGER, COLUMN],
    standard.PATH_FROM_TO: [COLUMN, ENDPOINT, ENDPOINT],
}


def check_operands(measured: Measured, inputs: Sequence[Node]) -> None:
    """Refuse an operand that the parameter could not use on a graph with these inputs."""
    for operand, role in zip(measured.operands, ROLES.get(measured.parameter, ()), strict=False):
        if not role.accepts(operand, _types(operand, inputs)):
            raise DeclarationError(f"{measured} needs {role.words} in place of {operand}")


def _types(operand: Node, inputs: Sequence[Node]) -> set[Type]:
    if not isinstance(operand, PerVertex):
        return set()
    sources = [operand.collection] if operand.collection else inputs
    attributes = (dict(collection_type(source).attributes) for source in sources)
    return {each.get(operand.attribute, Scalar.INT) for each in attributes}
