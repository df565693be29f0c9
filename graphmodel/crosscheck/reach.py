"""The sizes and values that a test was given."""

from __future__ import annotations

from math import log2
from typing import NamedTuple

from graphmodel.crosscheck.places import Extent

_IN_FULL = 10**6


class Reach(NamedTuple):
    """The most items in one collection or set, by verdict, and the extreme integers."""

    solution_items: int | None = None
    non_solution_items: int | None = None
    low: int | None = None
    high: int | None = None

    def including(self, extent: Extent, solution: bool) -> Reach:
        size = max(extent.items, self[not solution] or 0)
        grown = self._replace(**{"solution_items" if solution else "non_solution_items": size})
        ends = [end for end in (self.low, self.high, extent.low, extent.high) if end is not None]
        return grown._replace(low=min(ends, default=None), high=max(ends, default=None))

    def __str__(self) -> str:
        sizes = {"solutions": self.solution_items, "non-solutions": self.non_solution_items}
        parts = [f"{name} of {_items(size)}" for name, size in sizes.items() if size]
        if self.low is not None and self.high is not None:
            parts.append(f"values {power_text(self.low)}..{power_text(self.high)}")
        return ", ".join(parts) or "no item and no value"


def _items(size: int) -> str:
    return f"{size:,} item{'s' * (size != 1)}"


def power_text(value: int) -> str:
    """Write a long integer as the nearest power of two.

    >>> power_text(255), power_text(1 - 2**31)
    ('255', '-2^31')
    """
    if abs(value) <= _IN_FULL:
        return str(value)
    return f"{'-' * (value < 0)}2^{round(log2(abs(value)))}"
