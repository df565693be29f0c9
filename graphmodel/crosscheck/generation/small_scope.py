"""Every instance within a small scope."""

from collections.abc import Callable, Iterable, Sequence
from itertools import combinations, islice, product
from math import prod
from typing import NamedTuple

from graphmodel.crosscheck.generation.bounds import Term
from graphmodel.crosscheck.generation.limits import Limits
from graphmodel.crosscheck.generation.sampling import Space
from graphmodel.crosscheck.places import Instance, Place, bulk
from graphmodel.language.types import SETS, Collection, Value, atoms_of

_CANDIDATES_PER_INSTANCE = 8


class SmallScope(NamedTuple):
    """Collections and sets of up to `size` members, and integers in `low..high`.

    Where a constant bound rules all of those out, the nearest allowed size or value stands in.
    """

    size: int
    low: int
    high: int

    def within(self, limits: Limits) -> "SmallScope":
        least, most = limits.span
        low, high = (int(min(max(end, least), most)) for end in (self.low, self.high))
        return SmallScope(int(min(self.size, limits.room)), low, high)

    def __str__(self) -> str:
        return f"sizes 0..{self.size} and values {self.low}..{self.high}"


_LADDER = [
    SmallScope(*rung)
    for rung in [
        (0, 0, 0),
        (1, 0, 0),
        (1, -1, 0),
        (1, -1, 1),
        (2, -1, 1),
        (2, -1, 2),
        (3, -1, 2),
        (3, -1, 3),
        (3, -2, 3),
        (4, -2, 3),
        (4, -2, 4),
        (5, -2, 5),
    ]
]


def largest_scope(
    space: Space, admissible: Callable[[Instance], bool], most: int
) -> tuple[SmallScope | None, list[Instance]]:
    """Return the largest scope with at `most` so many admissible instances, and all of those."""
    arguments = space.layout.arguments
    for scope in reversed(_LADDER):
        enumeration = _Enumeration(space, scope)
        if prod(map(enumeration.count, arguments)) <= most * _CANDIDATES_PER_INSTANCE:
            candidates = product(*map(enumeration.values, arguments))
            allowed = filter(space.admits, candidates)
            found = list(islice(filter(admissible, allowed), most + 1))
            if len(found) <= most:
                return scope.within(space.limits), sorted(found, key=bulk)
    return None, []


def unrestricted(space: Space, most: int) -> list[Instance]:
    """Return the smallest instances of the right types, most of which break a restriction."""
    free = Space(space.constraint.replace(restrictions=()), space.limits)
    return largest_scope(free, lambda _: True, most)[1]


class _Enumeration(NamedTuple):
    space: Space
    scope: SmallScope

    def _range(self, term: Term) -> Sequence[int]:
        low, high = (0, self.scope.size) if term.sized else (self.scope.low, self.scope.high)
        least, most = self.space.bounds.fixed(term)
        return range(int(min(max(low, least), most)), int(max(min(high, most), least)) + 1)

    def count(self, place: Place) -> int:
        """Return how many values `values` yields, without making the rows."""
        if not place.columns:
            return len(list(self.values(place)))
        rows = prod(map(self.count, place.columns))
        return sum(rows**size for size in self._range(Term(place, sized=True)))

    def values(self, place: Place) -> Iterable[Value]:
        sizes = self._range(Term(place, sized=True))
        if isinstance(place.type, Collection):
            cells = product(*map(self.values, place.columns)) if any(sizes) else ()
            rows = list(map(place.type.row, cells))
            return (each for size in sizes for each in product(rows, repeat=size))
        if place.type in SETS:
            elements = self._range(Term(place))
            return (frozenset(each) for size in sizes for each in combinations(elements, size))
        return atoms_of(place.type) or self._range(Term(place))
