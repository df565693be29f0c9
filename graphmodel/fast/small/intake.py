"""Telling small instances from large, and grounding them quickly where they have a usual shape."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, TypeAlias

from graphmodel.analysis.guarantees import CACHE_SIZE
from graphmodel.errors import InstanceError
from graphmodel.instances.ground import ground, ground_value
from graphmodel.instances.tables import length_of
from graphmodel.language.constraint import Constraint
from graphmodel.language.nodes import Pattern
from graphmodel.language.traversal import key_rule, walk
from graphmodel.language.types import INTEGERS, Collection, Type, Value

SMALL = 100
"""The most items, nested ones included, for which the compiled function is chosen."""
MOST_COMBINATIONS = 2_000_000
"""The most combinations of items that it may list for a derived collection."""

Converter: TypeAlias = Callable[[Any, list[int]], Value]
"""Grounds a value, and adds the sizes of its collections to a list."""

_INTEGER, _SEQUENCES = {int}, (list, tuple)


class _UnusualError(Exception):
    """A value is not made of lists, tuples and Python integers, or is too long to look at."""


def small_values(constraint: Constraint, given: Sequence[Any]) -> Sequence[Value] | None:
    """Return the ground values of an instance, unless it is large."""
    converters, most = _converters(constraint), _most_items(constraint)
    try:
        return _if_small(converters, given, most)
    except (_UnusualError, InstanceError):
        if sum(map(length_of, given)) > SMALL:
            return None
    try:
        return _if_small(converters, ground(constraint, given), most)
    except _UnusualError:
        return None


def _if_small(converters: list[Converter], given: Sequence[Any], most: int) -> list[Value] | None:
    sizes: list[int] = []
    if len(given) != len(converters):
        raise _UnusualError
    values = [convert(value, sizes) for convert, value in zip(converters, given, strict=False)]
    return values if sum(sizes) <= most else None


@lru_cache(CACHE_SIZE)
def _most_items(constraint: Constraint) -> int:
    """Lower the bound where a derived input combines four items or more."""
    inputs = [whole for graph in constraint.graphs for whole in graph.inputs]
    patterns = [node for node in walk(*inputs) if isinstance(node, Pattern)]
    widths = [len(each.variables) - len(key_rule(each).in_step[1:]) for each in patterns]
    return min(SMALL, int(MOST_COMBINATIONS ** (1 / max([1, *widths]))))


@lru_cache(CACHE_SIZE)
def _converters(constraint: Constraint) -> list[Converter]:
    return [_converter(argument.type) for argument in constraint.arguments]


def _converter(kind: Type) -> Converter:
    if not isinstance(kind, Collection):
        return _integer if kind in INTEGERS else lambda value, _: ground_value(value, kind)
    cells = list(map(_converter, kind.types))
    bare = cells[0] if len(cells) == 1 else None

    def item(row: Any, sizes: list[int]) -> Value:
        if type(row) not in _SEQUENCES or len(row) != len(cells):
            raise _UnusualError
        return tuple([convert(cell, sizes) for convert, cell in zip(cells, row, strict=False)])

    def collection(rows: Any, sizes: list[int]) -> Value:
        if type(rows) not in _SEQUENCES or len(rows) > SMALL:
            raise _UnusualError
        sizes.append(len(rows))
        if bare is _integer and _INTEGER.issuperset(map(type, rows)):
            return tuple(rows)
        return tuple([(bare or item)(row, sizes) for row in rows])

    return collection


def _integer(value: Any, _: list[int]) -> int:
    if type(value) is not int:
        raise _UnusualError
    return value
