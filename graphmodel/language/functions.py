"""The functions of the expression language. A trailing underscore avoids a Python builtin."""

from collections.abc import Sequence
from functools import reduce
from typing import Protocol

from graphmodel.errors import DeclarationError
from graphmodel.language.derived import rows_of
from graphmodel.language.expressions import (
    Conditions,
    Expr,
    Term,
    collection_node,
    condition_node,
    integer_node,
    node_of,
    on_integers,
)
from graphmodel.language.nodes import Apply, Collect, Each, Every, Named, Node, type_of
from graphmodel.language.notation import call_notation
from graphmodel.language.operators import Op
from graphmodel.language.traversal import free_variables
from graphmodel.language.types import INTEGERS, SETS, Collection


def size(whole: Expr) -> Expr:
    """The number of items of a collection, or of elements of a set."""
    node = node_of(whole)
    return Expr(Apply(Op.SIZE, (node if type_of(node) in SETS else collection_node(node),)))


def sign(value: Term) -> Expr:
    """-1, 0 or 1."""
    return on_integers(Op.SIGN, value)


def min_(first: Term, second: Term, *more: Term) -> Expr:
    """The least of several integers; for a column, see `minval`."""
    return reduce(lambda a, b: on_integers(Op.MIN, a, b), more, on_integers(Op.MIN, first, second))


def max_(first: Term, second: Term, *more: Term) -> Expr:
    """The greatest of several integers; for a column, see `maxval`."""
    return reduce(lambda a, b: on_integers(Op.MAX, a, b), more, on_integers(Op.MAX, first, second))


def if_then_else(condition: Conditions, then: Term, otherwise: Term) -> Expr:
    """One of two integers, chosen by a condition."""
    operands = condition_node(condition), integer_node(then), integer_node(otherwise)
    return Expr(Apply(Op.IF, operands))


def if_then(premise: Conditions, conclusion: Conditions) -> Expr:
    """Implication between conditions."""
    return Expr(Apply(Op.IMPLIES, (condition_node(premise), condition_node(conclusion))))


def iff(left: Conditions, right: Conditions) -> Expr:
    """Equivalence between conditions."""
    return Expr(Apply(Op.IFF, (condition_node(left), condition_node(right))))


def in_set(element: Term, whole: Expr | set[int]) -> Expr:
    """Membership of a set, or of the values of a column."""
    node = node_of(whole)
    container = node if type_of(node) in SETS else _integers(node)
    return Expr(Apply(Op.MEMBER, (integer_node(element), container)))


def outside(value: Expr, low: Term, high: Term) -> Expr:
    """The value is not in `low..high`."""
    meaning = node_of((value < low) | (value > high))
    return Expr(Named(call_notation("not_in", [value, low, high]), meaning))


def every(condition: Conditions) -> Expr:
    """The condition holds whichever items its columns, and elements its sets, stand for."""
    inner = condition_node(condition)
    return Expr(Named(f"every({inner})", for_every(inner)))


def some(condition: Conditions) -> Expr:
    """The condition holds for some choice of the items that its columns stand for."""
    inner = condition_node(condition)
    return Expr(Named(f"some({inner})", Apply(Op.NOT, (for_every(Apply(Op.NOT, (inner,))),))))


def for_every(condition: Node) -> Node:
    """Bind the free variables of a condition."""
    variables = free_variables([condition])
    return Every(variables, condition) if variables else condition


def sorted_(whole: Expr) -> Expr:
    """A collection of integers in increasing order."""
    node = node_of(whole)
    if not isinstance(kind := type_of(node), Collection):
        node = _integers(node)
    elif len(kind.types) != 1 or kind.types[0] not in INTEGERS:
        raise DeclarationError(f"sorted_ needs a collection of integers, not {kind.definition}")
    return Expr(Apply(Op.SORTED, (node,)))


class Aggregate(Protocol):
    def __call__(self, columns: Term | Sequence[Term], where: Conditions | None = None) -> Expr: ...


def _aggregate(operator: Op, meaning: str) -> Aggregate:
    def aggregate(columns: Term | Sequence[Term], where: Conditions | None = None) -> Expr:
        return Expr(Apply(operator, (_integers(columns, where),)))

    aggregate.__doc__ = f"{meaning}, over a column or a list of them, `where` a condition holds."
    return aggregate


def _integers(columns: object, where: Conditions | None = None) -> Collect:
    """Gather columns, and the elements of sets, into one collection of integers."""
    listed = list(map(node_of, columns if isinstance(columns, list | tuple) else [columns]))
    if not listed:
        raise DeclarationError("expected a column, such as VARIABLES.var, but the list is empty")
    parts = [
        rows_of(Each(column) if type_of(column) in SETS else integer_node(column), where=where)
        for column in listed
    ]
    return Collect(tuple(part.patterns[0] for part in parts), parts[0].type)


sum_ = _aggregate(Op.SUM, "The sum")
prod = _aggregate(Op.PRODUCT, "The product, or 1")
minval = _aggregate(Op.MINVAL, "The least value, or 0")
maxval = _aggregate(Op.MAXVAL, "The greatest value, or 0")
nval = _aggregate(Op.NVAL, "The number of distinct values")
range_ = _aggregate(Op.RANGE, "The greatest value minus the least plus 1, or 0")
first = _aggregate(Op.FIRST, "The first value, or 0")
last = _aggregate(Op.LAST, "The last value, or 0")
