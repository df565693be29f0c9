"""Reading and changing one part of a ground instance.

A *path* indexes the nested tuples of an instance. A *place* is an argument or a column, and
so stands for any number of paths.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice
from operator import add
from typing import NamedTuple, TypeAlias, TypeVar

from graphmodel.evaluation.expressions import Scope, slot
from graphmodel.language.constraint import Constraint
from graphmodel.language.nodes import Argument, Attribute, Each, Node, collection_type, type_of
from graphmodel.language.restrictions import nested_places
from graphmodel.language.types import INTEGERS, SETS, Collection, Type, Value

N = TypeVar("N", bound=Node)
T = TypeVar("T")
Instance: TypeAlias = tuple[Value, ...]
Path: TypeAlias = tuple[int, ...]
Steps: TypeAlias = tuple[int | None, ...]
"""A path in which None stands for every row."""
SMALL = 12
"""The `Layout.size` up to which the reference and repair are cheap."""


def get(whole: Value, path: Path) -> Value:
    for index in path:
        whole = whole[index]
    return whole


def put(whole: Instance, path: Path, part: Value) -> Instance:
    index = path[0]
    changed = put(whole[index], path[1:], part) if path[1:] else part
    return (*whole[:index], changed, *whole[index + 1 :])


def put_all(whole: Instance, changes: Iterable[tuple[Path, Value]]) -> Instance:
    for path, part in changes:
        whole = put(whole, path, part)
    return whole


def renamed(instance: Instance, paths: Sequence[Path], rename: Callable[[int], int]) -> Instance:
    """Apply a function to the integers and set elements at these paths."""
    for path in paths:
        old = get(instance, path)
        new = frozenset(map(rename, old)) if isinstance(old, frozenset) else rename(old)
        instance = put(instance, path, new)
    return instance


def swapping(first: Value, second: Value) -> Callable[[Value], Value]:
    return lambda value: {first: second, second: first}.get(value, value)


def integers_in(value: Value) -> list[int]:
    """Return every integer in a value, at any depth."""
    if isinstance(value, tuple):
        return [found for part in value for found in integers_in(part)]
    if isinstance(value, frozenset):
        return sorted(value)
    return [value] if isinstance(value, int) else []


def bulk(value: Value) -> int:
    """Count the items and set elements in a value, at any depth."""
    if isinstance(value, tuple):
        return len(value) + sum(map(bulk, value))
    return len(value) if isinstance(value, frozenset) else 0


class Extent(NamedTuple):
    """An instance's `Layout.size`, its most `items` in a collection or set, and its extremes."""

    size: int
    items: int
    low: int | None
    high: int | None

    @property
    def magnitude(self) -> int:
        return max(-(self.low or 0), self.high or 0)

    @property
    def wide(self) -> bool:
        """Whether it has values that its size does not call for."""
        return self.magnitude > 60 + 8 * self.size

    @property
    def only_wide(self) -> bool:
        return self.wide and self.size <= SMALL

    @property
    def ordinary(self) -> bool:
        """Whether even a function that tries every order of the items can take it."""
        return self.items <= 6 and self.size <= SMALL and not self.wide


@dataclass(frozen=True, eq=False)
class Place:
    """An argument or a column; `columns` are its attributes, if it is a collection."""

    node: Node
    type: Type
    steps: Steps
    columns: tuple[Place, ...]

    @property
    def holds_integers(self) -> bool:
        return self.type in INTEGERS or self.type in SETS

    def paths(self, instance: Instance) -> list[Path]:
        paths: list[Path] = [()]
        for step in self.steps:
            if step is None:
                paths = [(*path, row) for path in paths for row in range(len(get(instance, path)))]
            else:
                paths = [(*path, step) for path in paths]
        return paths

    def values(self, instance: Instance) -> tuple[Value, ...]:
        found: list[Value] = [instance]
        for step in self.steps:
            found = list(chain(*found)) if step is None else [each[step] for each in found]
        return tuple(found)

    def filled(self, instance: Instance, values: Iterable[Value]) -> Instance:
        """Return the instance with other `values` here."""
        changed: Instance = _filled(instance, self.steps, iter(values))
        return changed

    def integers(self, instance: Instance) -> Sequence[int]:
        values = self.values(instance)
        return list(chain(*values)) if self.type in SETS else values

    def mapped(self, instance: Instance, rename: Callable[[int], int]) -> Instance:
        """Apply a function to the integers, or the set elements, here."""
        if self.type in SETS:
            return self.filled(instance, (frozenset(map(rename, x)) for x in self.values(instance)))
        return self.filled(instance, map(rename, self.values(instance)))

    def contains(self, other: Place) -> bool:
        return other.steps[: len(self.steps)] == self.steps


def _filled(whole: Value, steps: Steps, values: Iterator[Value]) -> Value:
    step, rest = steps[0], steps[1:]
    if step is not None:
        part = _filled(whole[step], rest, values) if rest else next(values)
        return (*whole[:step], part, *whole[step + 1 :])
    if rest:
        return tuple([_filled(row, rest, values) for row in whole])
    return tuple(islice(values, len(whole)))


class Layout:
    """The places of a constraint."""

    def __init__(self, constraint: Constraint) -> None:
        self._positions = {each.name: index for index, each in enumerate(constraint.arguments)}
        self._by_steps: dict[Steps | None, Place] = {}
        self._steps_of, self._row_slots = per_node(self._steps), per_node(_row_slots)
        self.arguments = tuple(map(self._add, constraint.arguments))
        self.places = [self.place(node) for node in nested_places(constraint.arguments)]
        self.numeric = [place for place in self.places if place.holds_integers]
        self.scalars = [place for place in self.arguments if place.type in INTEGERS]
        self._sized = [place for place in self.places if place.columns or place.type in SETS]

    def _add(self, node: Node) -> Place:
        kind, steps = type_of(node), self._steps(node)
        assert steps is not None
        names = kind.names if isinstance(kind, Collection) else ()
        columns = tuple(self._add(Attribute(Each(node), name)) for name in names)
        self._by_steps[steps] = Place(node, kind, steps, columns)
        return self._by_steps[steps]

    def _steps(self, node: Node) -> Steps | None:
        match node:
            case Argument(name):
                return (self._positions[name],)
            case Attribute(Each(whole), name) if above := self._steps(whole):
                names = collection_type(whole).names
                return (*above, None, names.index(name)) if names[1:] else (*above, None)
        return None

    def find(self, node: Node) -> Place | None:
        """Return the place that an expression is, if it is one."""
        return self._by_steps.get(self._steps_of(node))

    def place(self, node: Node) -> Place:
        return self._by_steps[self._steps_of(node)]

    def path(self, node: Node, scope: Scope) -> Path:
        """Return the path that a place stands for in a scope."""
        rows = (scope[each][0] - 1 for each in self._row_slots(node))
        return tuple([next(rows) if step is None else step for step in self.place(node).steps])

    def integer_paths(self, instance: Instance, *, in_items: bool = False) -> list[Path]:
        """Return the paths of all integers and sets, or only of those inside collections."""
        paths = (path for place in self.numeric for path in place.paths(instance))
        return [path for path in paths if path[1:] or not in_items]

    def size(self, instance: Instance) -> int:
        """Return the most items, or set elements, that one place holds in all."""
        return max((sum(map(len, place.values(instance))) for place in self._sized), default=0)

    def extent(self, instance: Instance) -> Extent:
        sizes = [list(map(len, place.values(instance))) for place in self._sized]
        used = list(chain(*(place.integers(instance) for place in self.numeric)))
        size, items = max(map(sum, sizes), default=0), max(chain(*sizes), default=0)
        return Extent(size, items, min(used, default=None), max(used, default=None))

    def identifier(self, collection: Place, instance: Instance) -> Place | None:
        """Return the first of several columns, if it numbers the items from 1 in some order."""
        if collection.columns[1:] and (first := collection.columns[0]).type in INTEGERS:
            values = first.values(instance)
            if sorted(values) == list(range(1, len(values) + 1)):
                return first
        return None

    @cached_property
    def spans(self) -> dict[tuple[Place, ...], int]:
        """The columns for the start, the length and the end of each span, with its `less`."""
        return {
            tuple(place.columns[kind.names.index(name)] for name in span.names): span.less
            for place in self.places
            if isinstance(kind := place.type, Collection)
            for span in kind.spans
        }

    def linked(self, instance: Instance) -> Instance:
        """Return the instance with the end of each span following from its start and length."""
        for (start, length, end), less in self.spans.items():
            totals = map(add, start.values(instance), length.values(instance))
            instance = end.filled(instance, (total - less for total in totals))
        return instance

    def within(self, outer: Iterable[Place]) -> list[Place]:
        """Return these places, and those nested in them."""
        roots = list(outer)
        return [place for place in self.places if any(root.contains(place) for root in roots)]


def enclosing(node: Node) -> Iterator[Each]:
    """Yield the items that a column is read from, outermost first."""
    if isinstance(node, Attribute) and isinstance(node.item, Each):
        yield from enclosing(node.item.collection)
        yield node.item


def _row_slots(node: Node) -> list[str]:
    return list(map(slot, enclosing(node)))


def per_node(function: Callable[[N], T]) -> Callable[[N], T]:
    """Remember a function's result on each node, by identity: trees are slow to hash."""
    known: dict[int, tuple[N, T]] = {}

    def remembering(node: N) -> T:
        if (found := known.get(id(node))) is None:
            found = known[id(node)] = node, function(node)
        return found[1]

    return remembering
