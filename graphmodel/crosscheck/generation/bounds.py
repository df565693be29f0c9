"""The bounds that restrictions put on each value and each size."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from math import inf
from typing import NamedTuple

from graphmodel.crosscheck.generation.limits import Limits
from graphmodel.crosscheck.places import Instance, Layout, Path, Place, enclosing, get
from graphmodel.errors import UndefinedError
from graphmodel.evaluation.expressions import Chooser, chooser, scope_of, slot, value_of
from graphmodel.language.constraint import Constraint
from graphmodel.language.nodes import Apply, Argument, Each, Every, Node, type_of
from graphmodel.language.operators import COMPARISON_OF, Op
from graphmodel.language.traversal import conjuncts, free_variables, walk, without_shorthands
from graphmodel.language.types import INTEGERS, Comparison


class Interval(NamedTuple):
    """The integers from `low` to `high`, either of which may be infinite."""

    low: float = -inf
    high: float = inf

    def narrowed(self, comparison: Comparison, limit: int) -> Interval:
        low = {"=": limit, ">=": limit, ">": limit + 1}.get(comparison, -inf)
        high = {"=": limit, "<=": limit, "<": limit - 1}.get(comparison, inf)
        return Interval(max(self.low, low), min(self.high, high))

    def admits(self, value: int) -> bool:
        return self.low <= value <= self.high

    @property
    def empty(self) -> bool:
        return self.low > self.high


class Term(NamedTuple):
    """Something that can be set: the integer or set elements at a place, or else its size."""

    place: Place
    sized: bool = False


class Side(NamedTuple):
    """A comparison read as `term comparison limit`; `node` is the term's place as written."""

    term: Term
    node: Node
    comparison: Comparison
    limit: Node


def sides(layout: Layout, condition: Node) -> Iterator[Side]:
    """Yield each side of a comparison of integers that can be set directly."""
    if not isinstance(condition, Apply) or condition.operator not in COMPARISON_OF:
        return
    comparison, (left, right) = COMPARISON_OF[condition.operator], condition.operands
    for side, relation, limit in ((left, comparison, right), (right, comparison.mirrored, left)):
        match side:
            case Apply(Op.SIZE, (node,)):
                sized = True
            case Each(node) | node:
                sized = False
        if type_of(side) in INTEGERS and (place := layout.find(node)):
            yield Side(Term(place, sized), node, relation, limit)


def _comparisons(condition: Node) -> Iterator[Node]:
    for part in conjuncts(condition):
        yield from _comparisons(part.condition) if isinstance(part, Every) else [part]


class _Bound(NamedTuple):
    side: Side
    own_items: list[str]
    other_items: Chooser


class Bounds:
    """What the restrictions that compare a term directly allow it to be."""

    def __init__(self, constraint: Constraint, layout: Layout, limits: Limits) -> None:
        self._constraint, self._layout = constraint, layout
        self._any_value, self._any_size = Interval(*limits.span), Interval(0, limits.room)
        self._fixed: dict[Term, Interval] = {}
        self._varying: dict[Term, list[_Bound]] = defaultdict(list)
        for restriction in constraint.restrictions:
            for comparison in _comparisons(without_shorthands(restriction.condition)):
                for side in sides(layout, comparison):
                    self._add(side)

    def _add(self, side: Side) -> None:
        if any(isinstance(node, Argument) for node in walk(side.limit)):
            own = list(enclosing(side.node))
            others = tuple(each for each in free_variables([side.limit]) if each not in own)
            self._varying[side.term].append(_Bound(side, list(map(slot, own)), chooser(others)))
            return
        with suppress(UndefinedError):
            limit = value_of(side.limit, {})
            self._fixed[side.term] = self.fixed(side.term).narrowed(side.comparison, limit)

    def fixed(self, term: Term) -> Interval:
        """Return the bounds that hold whatever the rest of the instance is."""
        return self._fixed.get(term) or (self._any_size if term.sized else self._any_value)

    def intervals(self, collection: Place) -> list[tuple[int, int]]:
        """Return the positions of each two attributes that bound an interval in every item."""
        columns = collection.columns
        return [
            (position, columns.index(upper))
            for position, lower in enumerate(columns)
            for side, _, _ in self._varying.get(Term(lower), ())
            if side.comparison in (Comparison.LT, Comparison.LE) and lower.type in INTEGERS
            if (upper := self._layout.find(side.limit)) and upper in columns
        ]

    def at(self, instance: Instance, term: Term, path: Path) -> Interval:
        """Return the bounds at one path, while the rest of the instance stays as it is."""
        interval = self.fixed(term)
        if term not in self._varying:
            return interval
        scope = scope_of(self._constraint, instance)
        depths = [depth for depth, step in enumerate(term.place.steps) if step is None]
        items = [(path[depth] + 1, get(instance, path[: depth + 1])) for depth in depths]
        for side, own_items, other_items in self._varying[term]:
            scope.update(zip(own_items, items, strict=True))
            with suppress(UndefinedError):
                for each in other_items(scope):
                    interval = interval.narrowed(side.comparison, value_of(side.limit, each))
        return interval
