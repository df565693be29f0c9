"""The box sweep: the pairs that meet bounds on several columns.

Two opposite bounds say that two intervals overlap, so that one starts within the other. Each
dimension thus asks that a point of one end lies in a range of the other. A range tree turns
that into equal keys, one level at a time, and the last dimension is an ordinary sweep.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from graphmodel.fast.vector.arcs import Arcs, Limits, Listed, Pieces, Runs
from graphmodel.fast.vector.columns import take
from graphmodel.fast.vector.grouping import Keyed, insertion_points, packed_keys, sorting
from graphmodel.fast.vector.integers import Array, add, filled, subtract


class Bound(NamedTuple):
    """A value for each tail, and one for each head."""

    tails: Array
    heads: Array


class Range(NamedTuple):
    """The head's point is from the tail's low to before its high; the reverse if `backward`."""

    points: Array
    lows: Array
    highs: Array
    backward: bool = False

    def holds(self, pairs: Listed) -> Array:
        anchors, line = pairs.arrays[:: -1 if self.backward else 1]
        points = self.points[line]
        inside: Array = (self.lows[anchors] <= points) & (points < self.highs[anchors])
        return inside


class Side(NamedTuple):
    """Some rows of one end. Only rows with equal keys make a pair."""

    rows: Array
    keys: Array


def overlapping(
    limits: Limits, ends: Sequence[Side], at_most: list[Bound], at_least: list[Bound]
) -> Arcs:
    """Return the arcs whose tail is `at_most` its head in some bounds, and `at_least` in others.

    The rows of the `ends` are vertices, and each bound has a value for each of them.
    """
    if not all(len(end.rows) for end in ends):
        return Listed.of(limits, [])
    dimensions = list(_dimensions(at_most, at_least))
    whole = [Side(np.arange(len(end.rows)), end.keys) for end in ends]

    def pieces() -> Iterator[Arcs]:
        for ranges in product(*dimensions):
            for found in _within(limits, whole, ranges):
                yield found.renumbered(ends[0].rows, ends[1].rows)

    return Pieces(limits, pieces)


def _dimensions(at_most: list[Bound], at_least: list[Bound]) -> Iterator[list[Range]]:
    """Yield the disjoint cases of each dimension: the narrowest intervals first, then the rest."""
    below, above = dict(enumerate(at_most)), dict(enumerate(at_least))
    pairs = {(i, j): _Intervals.of(below[i], above[j]) for i, j in product(below, above)}
    for i, j in sorted(pairs, key=lambda pair: pairs[pair].mean_length):
        if i in below and j in above and (cases := pairs[i, j].cases()):
            del below[i], above[j]
            yield cases
    for tails, heads in below.values():
        yield [Range(heads, tails, filled(int(heads.max()) + 1, len(tails)))]
    for tails, heads in above.values():
        yield [Range(heads, filled(int(heads.min()), len(tails)), add(tails, 1))]


class _Intervals(NamedTuple):
    """The tail starts by the head's end, in `below`, and ends from its start on, in `above`."""

    below: Bound
    above: Bound
    lengths: Bound

    @classmethod
    def of(cls, below: Bound, above: Bound) -> _Intervals:
        lengths = subtract(above.tails, below.tails), subtract(below.heads, above.heads)
        return cls(below, above, Bound(*lengths))

    @property
    def mean_length(self) -> int:
        return sum(int(each.sum()) // len(each) for each in self.lengths)

    def cases(self) -> list[Range]:
        """Return the ways to overlap, or none if some of these are not intervals."""
        (tail_starts, head_ends), (tail_ends, head_starts) = self.below, self.above
        tail, head = (int(each.min()) for each in self.lengths)
        if head == self.lengths.heads.max():
            return [Range(head_starts, subtract(tail_starts, head), add(tail_ends, 1))]
        if tail == self.lengths.tails.max():
            return [Range(tail_starts, subtract(head_starts, tail), add(head_ends, 1), True)]
        if tail + head < 0:
            return []
        tail_ends, head_starts = subtract(tail_ends, tail), subtract(head_starts, tail)
        return [
            Range(head_starts, tail_starts, add(tail_ends, 1)),
            Range(tail_starts, add(head_starts, 1), add(head_ends, 1), True),
        ]


def _within(limits: Limits, ends: list[Side], ranges: Sequence[Range]) -> Iterator[Runs | Listed]:
    """Yield, in disjoint pieces, the pairs of rows that are within all the ranges."""
    first, *others = ranges
    step = -1 if first.backward else 1
    anchors, line = ends[::step]
    entries, lows, highs = packed_keys(
        Keyed(len(line.rows), [line.keys, first.points[line.rows]]),
        Keyed(len(anchors.rows), [anchors.keys, first.lows[anchors.rows]]),
        Keyed(len(anchors.rows), [anchors.keys, first.highs[anchors.rows]]),
    )
    (order, ordered), (turns, rising) = sorting(entries), sorting(lows)
    starts, stops = np.searchsorted(ordered, rising), insertion_points(ordered, highs[turns])
    full = np.flatnonzero(starts < stops)
    rows = anchors.rows[turns[full]]
    runs = Runs(limits, rows, starts[full], stops[full], line.rows[order], first.backward)
    if not others:
        yield runs
    elif np.sum(runs.stops - runs.starts) <= limits.per_vertex * (len(rows) + len(order)):
        for pairs in runs.chunks():
            for other in others:
                pairs = pairs.where(other.holds(pairs))
            yield pairs
    else:
        for level in _levels(runs, ordered):
            yield from _within(limits, level[::step], others)


def _levels(runs: Runs, points: Array) -> Iterator[list[Side]]:
    """Cut the runs into aligned blocks of 1, 2, 4... distinct points.

    For each size, yield the anchors and the line, each keyed by its block.
    """
    ranks = np.concatenate([[0], np.cumsum(points[1:] != points[:-1])])
    anchors, lows, highs = runs.anchors, ranks[runs.starts], ranks[runs.stops - 1] + 1
    while len(anchors):
        left, right = np.flatnonzero(lows & 1), np.flatnonzero(highs & 1)
        blocks = np.concatenate([lows[left], highs[right] - 1])
        if len(blocks):
            used = np.zeros(ranks[-1] + 1, bool)
            used[blocks] = True
            places = np.flatnonzero(used[ranks])
            takers = take(anchors, np.concatenate([left, right]))
            yield [Side(takers, blocks), Side(runs.line[places], ranks[places])]
        lows, highs, ranks = (lows + 1) >> 1, highs >> 1, ranks >> 1
        unfinished = lows < highs
        anchors, lows, highs = anchors[unfinished], lows[unfinished], highs[unfinished]
