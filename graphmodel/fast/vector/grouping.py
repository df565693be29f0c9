"""Sorting, counting and looking up integers: by a table where they are close, else by a sort."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphmodel.fast.vector.columns import Nested, ground_values
from graphmodel.fast.vector.integers import LARGEST, Array, Column, filled, magnitude
from graphmodel.language.types import Type

MOST_SEARCHED = 1 << 12
"""Up to this many sorted values, a binary search for each probe in turn stays in the cache."""
MOST_COUNTED = 1 << 18
"""Past this many values, counting them in a table misses the cache, and sorting is as quick."""


class Keyed(NamedTuple):
    """Some rows, with a column per key."""

    size: int
    keys: Sequence[Column]


def _extent(*arrays: Array) -> tuple[int, int]:
    """Return the least value, and how many integers there are from it to the greatest."""
    present = [each for each in arrays if len(each)]
    if any(each.dtype == object for each in arrays):
        return 0, LARGEST + 1
    low = min((int(each.min()) for each in present), default=0)
    return low, max((int(each.max()) for each in present), default=0) - low + 1


def _suits_table(size: int, values: int) -> bool:
    return size <= 4 * values + 16


def _table_range(values: Array) -> tuple[int, int] | None:
    """Return the first value and the size of a table for these values, if it would be small."""
    low, span = _extent(values)
    if 0 <= low <= span:
        low, span = 0, low + span
    return (low, span) if _suits_table(span, len(values)) else None


def _from(low: int, values: Array) -> Array:
    return values - low if low else values


def _ranks(arrays: Sequence[Array]) -> list[Array]:
    _, ranks = np.unique(np.concatenate(arrays), return_inverse=True)
    return np.split(ranks, np.cumsum([len(each) for each in arrays[:-1]], dtype=np.int64))


def numbered(columns: Sequence[Column], sizes: Sequence[int], kind: Type) -> list[Column]:
    """Return columns of one type as integers that are equal where the values are."""
    if not isinstance(columns[0], Nested):
        return list(columns)
    numbers: dict[object, int] = {}
    return [
        np.array(
            [numbers.setdefault(x, len(numbers)) for x in ground_values(each, kind, size)], int
        )
        for each, size in zip(columns, sizes, strict=True)
    ]


def packed_keys(*sides: Keyed) -> list[Array]:
    """Return one 64-bit key per row, ordered across the sides as the tuples of keys are."""
    result: list[Array] = []
    for columns in zip(*(side.keys for side in sides), strict=True):
        arrays = [filled(column, side.size) for column, side in zip(columns, sides, strict=True)]
        if any(each.dtype == object for each in arrays):
            arrays = _ranks(arrays)
        if result and _extent(*result)[1] * _extent(*arrays)[1] > LARGEST:
            result, arrays = _ranks(result), _ranks(arrays)
        if result:
            (first, _), (low, span) = _extent(*result), _extent(*arrays)
            pairs = zip(result, arrays, strict=True)
            arrays = [_from(first, major) * span + _from(low, minor) for major, minor in pairs]
        result = arrays
    return result or [np.zeros(side.size, np.int64) for side in sides]


def sorting(values: Array) -> tuple[Array, Array]:
    """Return the positions of the values in stable order, and the sorted values."""
    (low, span), bits = _extent(values), len(values).bit_length()
    if span << bits > LARGEST:
        order = np.argsort(values, kind="stable")
        return order, values[order]
    packed = _from(low, values) << bits
    packed |= np.arange(len(values))
    packed.sort()
    ordered = _from(-low, packed >> bits) if low > -LARGEST else np.sort(values)
    return packed & ((1 << bits) - 1), ordered


def firsts(ordered: Array) -> Array:
    """Return where each run of equal values starts."""
    return np.flatnonzero(np.concatenate([[len(ordered) > 0], ordered[1:] != ordered[:-1]]))


def tally(values: Array) -> tuple[Array, Array]:
    """Return the distinct values in order, and how often each occurs."""
    if (table := _table_range(values)) and table[1] <= MOST_COUNTED:
        counts = np.bincount(_from(table[0], values))
        present = np.flatnonzero(counts)
        return present + table[0], counts[present]
    ordered = values.astype(np.int32 if magnitude(values) < 2**31 else np.int64)
    ordered.sort()
    if (ordered[1:] != ordered[:-1]).all():
        return ordered.astype(np.int64), np.broadcast_to(1, len(values))
    starts = firsts(ordered)
    return ordered[starts].astype(np.int64), np.diff(starts, append=len(values))


def is_distinct(values: Array) -> bool:
    if (values[1:] > values[:-1]).all():
        return True
    if table := _table_range(values):
        seen = np.zeros(table[1], bool)
        seen[_from(table[0], values)] = True
        return bool(np.count_nonzero(seen) == len(values))
    ordered = np.sort(values)
    return not (ordered[1:] == ordered[:-1]).any()


def insertion_points(ordered: Array, probes: Array) -> Array:
    """Return how many of the sorted values are below each probe."""
    if len(ordered) <= MOST_SEARCHED or (probes[1:] >= probes[:-1]).all():
        return np.searchsorted(ordered, probes)
    order, rising = sorting(probes)
    points = np.empty(len(probes), np.int64)
    points[order] = np.searchsorted(ordered, rising)
    return points


def located(probes: Array, entries: Array) -> Array:
    """Return the position of each probe among distinct entries, or -1."""
    if len(entries) and int(entries[-1]) - int(entries[0]) == len(entries) - 1:
        consecutive, first = (entries[1:] > entries[:-1]).all(), int(entries[0])
        if consecutive and _extent(probes, entries[[0, -1]]) == (first, len(entries)):
            return _from(first, probes)
    return looked_up(probes, entries, np.arange(len(entries)), -1)


def looked_up(probes: Array, entries: Array, values: Array, missing: int) -> Array:
    """Return the value of the entry that each probe equals, among distinct entries."""
    if not len(entries):
        return np.full(len(probes), missing)
    low, span = _extent(entries)
    before = 0 if 1 <= low <= span else low - 1
    fits = not before or magnitude(probes) + abs(before) <= LARGEST
    if fits and _suits_table(size := low + span + 1 - before, len(entries) + len(probes)):
        table = np.full(size, missing, values.dtype)
        table[_from(before, entries)] = values
        return table.take(_from(before, probes), mode="clip")  # both ends hold `missing`
    order, ordered = sorting(entries)
    points = np.minimum(insertion_points(ordered, probes), len(entries) - 1)
    return np.where(ordered[points] == probes, values[order][points], missing)


def matches(probes: Array, entries: Array) -> tuple[Array, Array, Array]:
    """Return the entries' positions in sorted order, and the run of them equal to each probe."""
    order, ordered = sorting(entries)
    starts = firsts(ordered)
    run = located(probes, ordered[starts])
    return order, np.append(starts, 0)[run], np.append(starts[1:], [len(entries), 0])[run]
