"""What an implementation takes: which integers, and how many items."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import islice
from math import inf
from typing import NamedTuple

from graphmodel.errors import GraphModelError
from graphmodel.language.domains import Domain


class Limits(NamedTuple):
    """`values` bounds every integer of an instance, and `max_items` every collection and set."""

    values: Domain | None = None
    max_items: int | None = None

    @classmethod
    def of(cls, values: Iterable[int] | None = None, max_items: int | None = None) -> Limits:
        """Return the limits that a user states."""
        if max_items is not None and (type(max_items) is not int or max_items < 0):
            raise GraphModelError(f"max_items takes a number of items, not {max_items!r}")
        return cls(None if values is None else _domain(values), max_items)

    @property
    def span(self) -> tuple[float, float]:
        return (self.values.low, self.values.high) if self.values else (-inf, inf)

    @property
    def room(self) -> float:
        return inf if self.max_items is None else self.max_items

    def moved_inside(self, palette: Sequence[int]) -> Sequence[int]:
        """Return as many allowed values as a sorted palette has, from about where it starts."""
        if not self.values or all(value in self.values for value in palette):
            return palette
        start = min(palette[0], self.values.high - len(palette) + 1)
        above = list(islice(self.values & Domain.between(start, self.values.high), len(palette)))
        return above if above[1:] else list(islice(self.values, len(palette)))


NO_LIMITS = Limits()


def _domain(values: Iterable[int]) -> Domain:
    try:
        domain = Domain(values)
    except TypeError:
        raise GraphModelError(f"values takes integers, as range(256) is, not {values!r}") from None
    if not domain:
        raise GraphModelError("values is empty, so no instance can be made")
    if isinstance(values, tuple) and len(values) == len(domain.intervals) == 2:
        low, high = domain.low, domain.high
        raise GraphModelError(
            f"values={values} could be read in two ways: "
            f"write range({low}, {high + 1}) or {{{low}, {high}}}"
        )
    return domain
