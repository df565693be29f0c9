"""Domains: the finite sets of integers that stand for a `dvar` whose value is still open."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise, product
from operator import itemgetter
from typing import Any

from graphmodel.errors import DeclarationError
from graphmodel.language.notation import scalar_notation
from graphmodel.language.types import Span

MAX_SUMMED_INTERVALS = 10_000


def as_integer(given: Any) -> int | None:
    """Convert an integer of any library. Booleans are 0 and 1."""
    if isinstance(given, int):
        return int(given)
    if getattr(getattr(given, "dtype", None), "kind", None) == "b" and given.ndim == 0:
        given = given.tolist()  # None if it is masked
    try:
        return int(given.__index__()) if hasattr(given, "__index__") else None
    except (TypeError, DeclarationError):  # an array of several values, or a symbol
        return None


def _integer(given: object) -> int:
    if (integer := as_integer(given)) is None:
        raise TypeError(f"a Domain holds integers, not {given!r}")
    return integer


@dataclass(frozen=True, init=False)
class Domain:
    """A set of integers kept as sorted, disjoint, inclusive intervals, however wide they are.

    >>> Domain([5, 1, 2, 3])
    {1..3, 5}
    >>> Domain(range(10**12)) & Domain.between(7, 9)
    7..9
    """

    intervals: tuple[tuple[int, int], ...]

    def __init__(self, values: Iterable[int] = ()) -> None:
        if isinstance(values, Domain):
            intervals = values.intervals
        elif isinstance(values, range) and values.step == 1:
            intervals = _merged([(values.start, values.stop - 1)])
        else:
            intervals = _merged((value, value) for value in map(_integer, values))
        vars(self)["intervals"] = intervals

    @classmethod
    def between(cls, low: int, high: int) -> Domain:
        return cls.of_intervals([(low, high)])

    @classmethod
    def of_intervals(cls, intervals: Iterable[tuple[int, int]]) -> Domain:
        domain = cls()
        vars(domain)["intervals"] = _merged(intervals)
        return domain

    @property
    def low(self) -> int:
        return self.intervals[0][0]

    @property
    def high(self) -> int:
        return self.intervals[-1][1]

    @property
    def size(self) -> int:
        return sum(high - low + 1 for low, high in self.intervals)

    def __bool__(self) -> bool:
        return bool(self.intervals)

    def __iter__(self) -> Iterator[int]:
        return (value for low, high in self.intervals for value in range(low, high + 1))

    def __contains__(self, value: int) -> bool:
        after = bisect_right(self.intervals, value, key=itemgetter(0))
        return after > 0 and value <= self.intervals[after - 1][1]

    def __and__(self, other: Domain) -> Domain:
        return Domain.of_intervals(
            (max(low, other_low), min(high, other_high))
            for low, high in self.intervals
            for other_low, other_high in other._meeting(low, high)
        )

    def __or__(self, other: Domain) -> Domain:
        return Domain.of_intervals(self.intervals + other.intervals)

    def __sub__(self, other: Domain) -> Domain:
        if not self:
            return self
        starts = [self.low, *(high + 1 for _, high in other.intervals)]
        ends = [*(low - 1 for low, _ in other.intervals), self.high]
        return self & Domain.of_intervals(zip(starts, ends, strict=True))

    def __le__(self, other: Domain) -> bool:
        """Tell whether this is a subset, in time that depends on the other's intervals alone."""
        if not self or not other:
            return not self
        gaps = ((high + 1, low - 1) for (_, high), (low, _) in pairwise(other.intervals))
        inside = other.low <= self.low and self.high <= other.high
        return inside and not any(self._meeting(*gap) for gap in gaps)

    def _meeting(self, low: int, high: int) -> tuple[tuple[int, int], ...]:
        start = bisect_right(self.intervals, low - 1, key=itemgetter(1))
        return self.intervals[start : bisect_right(self.intervals, high, key=itemgetter(0))]

    def __repr__(self) -> str:
        if len(self.intervals) == 1:
            return _interval_text(self.low, self.high, "..")
        parts = (
            _interval_text(low, high, ".." if high - low > 1 else ", ")
            for low, high in self.intervals
        )
        return "{" + ", ".join(parts) + "}"


class Implied(Domain):
    """The domain of an attribute that an item leaves out. Its value follows from two others."""

    @staticmethod
    def of(span: Span, missing: str, cells: Mapping[str, Domain | int]) -> Domain:
        """Return what the attribute can be; only the bounds of that, past a limit on the holes.

        >>> task = {"origin": Domain([0, 1, 7]), "duration": 2}
        >>> Implied.of(Span("origin", "duration", "end"), "end", task)
        {2, 3, 9}
        """
        signs, constant = span.solved_for(missing)
        first, second = (_signed_intervals(cells[name], sign) for name, sign in signs.items())
        if len(first) * len(second) > MAX_SUMMED_INTERVALS:
            first, second = ([(each[0][0], each[-1][1])] for each in (first, second))
        return Implied.of_intervals(
            (a + c + constant, b + d + constant) for (a, b), (c, d) in product(first, second)
        )


def _signed_intervals(value: Domain | int, sign: int) -> list[tuple[int, int]]:
    intervals = value.intervals if isinstance(value, Domain) else [(value, value)]
    return list(intervals) if sign > 0 else [(-high, -low) for low, high in reversed(intervals)]


def _interval_text(low: int, high: int, separator: str) -> str:
    return separator.join(map(scalar_notation, dict.fromkeys([low, high])))


def _merged(intervals: Iterable[tuple[int, int]]) -> tuple[tuple[int, int], ...]:
    merged: list[tuple[int, int]] = []
    for low, high in sorted(interval for interval in intervals if interval[0] <= interval[1]):
        if merged and low <= merged[-1][1] + 1:
            merged[-1] = merged[-1][0], max(high, merged[-1][1])
        else:
            merged.append((low, high))
    return tuple(merged)
