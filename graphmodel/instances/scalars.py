"""Visiting each integer, set and comparison of an instance, from left to right."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from graphmodel.language.constraint import Constraint
from graphmodel.language.types import Collection, Scalar, Type, Value


def _scalar(kind: Type) -> Scalar:
    """Take a word for the atom that it is."""
    return kind if isinstance(kind, Scalar) else Scalar.ATOM


def mapped(
    constraint: Constraint, values: Sequence[Value], change: Callable[[Value, Scalar], Value]
) -> tuple[Value, ...]:
    """Return the arguments with each scalar changed."""

    def visit(value: Value, kind: Type) -> Value:
        if isinstance(kind, Collection):
            return tuple(kind.row(tuple(map(visit, kind.cells(row), kind.types))) for row in value)
        return change(value, _scalar(kind))

    return tuple(map(visit, values, (each.type for each in constraint.arguments)))


class Placed(NamedTuple):
    """A scalar, under a name such as `TASKS[2].origin`. An argument has no `attribute`."""

    name: str
    value: Value
    kind: Scalar
    attribute: str | None


def placed(constraint: Constraint, values: Sequence[Value]) -> Iterator[Placed]:
    """Yield each scalar with its name."""

    def visit(name: str, value: Value, kind: Type, holder: str | None) -> Iterator[Placed]:
        if not isinstance(kind, Collection):
            yield Placed(name, value, _scalar(kind), holder)
            return
        for key, row in enumerate(value, 1):
            for (attribute, inner), cell in zip(kind.attributes, kind.cells(row), strict=True):
                suffix = f".{attribute}" if len(kind.names) > 1 else ""
                yield from visit(f"{name}[{key}]{suffix}", cell, inner, attribute)

    for argument, value in zip(constraint.arguments, values, strict=True):
        yield from visit(argument.name, value, argument.type, None)
