"""Running a search: scans along the keys, joins on equal values, and sweeps in sorted order."""

from __future__ import annotations

from functools import cached_property, reduce
from typing import NamedTuple

import numpy as np

from graphmodel.analysis.arc_conditions import Membership
from graphmodel.analysis.rewriting import all_of
from graphmodel.fast.searches import Kernel, Search, bound_on_column
from graphmodel.fast.vector import integers
from graphmodel.fast.vector.arcs import Arcs, Listed, Runs, Tested
from graphmodel.fast.vector.columns import Index, row_array, selected, shifted, take
from graphmodel.fast.vector.expressions import evaluate
from graphmodel.fast.vector.frames import Frame
from graphmodel.fast.vector.grouping import (
    Keyed,
    firsts,
    insertion_points,
    is_distinct,
    located,
    matches,
    packed_keys,
    sorting,
)
from graphmodel.fast.vector.integers import Array, Column, filled
from graphmodel.fast.vector.overlaps import Bound, Side, overlapping
from graphmodel.fast.vector.owners import Owners
from graphmodel.fast.vector.patterns import flattened, key_columns
from graphmodel.fast.vector.vertices import Vertices
from graphmodel.language.nodes import TRUE, Node, type_of
from graphmodel.language.types import SETS, Comparison


class End(NamedTuple):
    """The vertices that pass the filters on one end, each with a row of a frame."""

    frame: Frame
    vertices: Index
    owners: Owners

    @property
    def size(self) -> int:
        return self.frame.size

    def take(self, rows: Index, size: int) -> End:
        return End(
            self.frame.take(rows, size), take(self.vertices, rows), self.owners.take(rows, size)
        )


class SearchResult:
    """The arcs that one search finds. They are computed lazily."""

    def __init__(self, search: Search, vertices: Vertices) -> None:
        self.search, self.vertices, self.limits = search, vertices, vertices.limits

    @cached_property
    def arcs(self) -> Arcs:
        search = self.search
        candidates = self._scan(search.shift) if search.shift else self._candidates()
        if search.residue == TRUE:
            return candidates
        if isinstance(candidates, Listed):
            return self._passing(candidates, search.residue)
        rejected = SearchResult(search.without, self.vertices).arcs if search.without else None
        return Tested(self.limits, candidates, lambda arcs: self.on(arcs, search.residue), rejected)

    def on(self, arcs: Listed, expression: Node) -> Column:
        return evaluate(expression, self.vertices.on_arcs(arcs, self.search.inputs))

    def _passing(self, arcs: Listed, condition: Node) -> Listed:
        passes, start = np.empty(arcs.size, bool), 0
        for chunk in arcs.chunks():
            passes[start : start + chunk.size] = self.on(chunk, condition)
            start += chunk.size
        return arcs.where(passes)

    @cached_property
    def loops(self) -> Listed:
        if self.search.has_no_loop:
            return Listed.of(self.limits, [])
        if isinstance(arcs := self.arcs, Listed):
            return arcs.where(np.equal(*arcs.arrays) if arcs.step is None else arcs.step == 0)
        side = self.vertices.sides[self.search.inputs[0]]
        diagonal = Listed(self.limits, side.vertices, side.vertices, side.size)
        return self._passing(diagonal, self.search.condition)

    def mark(self, mask: Array, *, heads: bool, loops: bool = True) -> None:
        """Mark the vertices that an arc leaves, or those that one enters."""
        if self._is_threshold and (loops or self.search.has_no_loop):
            return self._mark_past_threshold(mask, heads)
        arcs = self.arcs.reversed() if heads else self.arcs
        if loops or self.search.has_no_loop:
            arcs.mark_tails(mask)
        elif isinstance(arcs, Listed):
            arcs.without_loops.mark_tails(mask)
        else:
            mask |= arcs.sums() > self.loops.sums()
        return None

    @property
    def _is_threshold(self) -> bool:
        used = self.search.used
        return len(used.orders) == 1 and not used.keys and self.search.residue == TRUE

    def _mark_past_threshold(self, mask: Array, heads: bool) -> None:
        """With one comparison, only the most favourable value of the other end matters."""
        own, other = self._ends[::-1] if heads else self._ends
        column, comparison, bound = bound_on_column(self.search.used.orders[0], not heads)
        extreme = Owners.greatest if comparison(0, 1) else Owners.least
        best = take(extreme(other.owners, evaluate(bound, other.frame)), own.owners.rows)
        passing = comparison(evaluate(column, own.frame), best)
        if other.owners.count > 1 or not other.size:
            passing = passing & take(other.owners.sizes() > 0, own.owners.rows)
        mask[own.vertices] |= passing

    @cached_property
    def _ends(self) -> list[End]:
        used, vertices, ends = self.search.used, self.vertices, []
        filters = [(*used.guards, *used.tail_filters), used.head_filters]
        for position, name, tests in zip(self.search.inputs, vertices.ends, filters, strict=True):
            side = vertices.sides[position]
            end = End(vertices.on_side(position, name), side.vertices, side.owners)
            rows, size = selected(evaluate(all_of(tests), end.frame), end.size)
            ends.append(end if size == end.size else end.take(rows, size))
        return ends

    def _scan(self, shift: Node) -> Listed:
        frame = self.vertices.frame
        tails, heads = (self.vertices.sides[position] for position in self.search.inputs)
        distance = evaluate(shift, frame)
        if tails is heads and not np.any(distance):
            return Listed(self.limits, tails.vertices, tails.vertices, tails.size)
        if frame.size == 1:
            distance = max(-heads.size - tails.size, min(take(distance, 0), heads.size))
            start = max(0, -distance)
            rows = slice(start, max(start, min(tails.size, heads.size - distance)))
            ends = shifted(rows, tails.first), shifted(rows, heads.first + distance)
            return Listed(self.limits, *ends, rows.stop - rows.start)
        wanted = integers.add(tails.items.keys, take(distance, tails.owners.rows))
        probes, entries = packed_keys(
            Keyed(tails.size, [tails.owners.rows, wanted]),
            Keyed(heads.size, [heads.owners.rows, heads.items.keys]),
        )
        return self._successors(tails.vertices, probes, heads.vertices, entries)

    def _successors(self, tails: Index, probes: Array, heads: Index, entries: Array) -> Listed:
        found = located(probes, entries)
        rows, size = selected(found >= 0, len(found))
        return Listed(self.limits, take(tails, rows), take(heads, found[rows]), size)

    def _candidates(self) -> Arcs:
        """Pair each anchor, which is a tail unless the search is backward, with the other end."""
        search, step = self.search, -1 if self.search.backward else 1
        keys = key_columns(
            [(key.tail, key.head) for key in search.used.keys], *(x.frame for x in self._ends)
        )
        if self.vertices.frame.size > 1:
            keys = [
                Keyed(x.size, [x.owners.rows, *own.keys])
                for x, own in zip(self._ends, keys, strict=True)
            ]
        if search.kernel is Kernel.BOXES:
            return self._boxes(packed_keys(*keys))
        anchors, line = self._ends[::step]
        anchor_keys, line_keys = keys[::step]
        if search.kernel is Kernel.SWEEP:
            arcs = self._sweep(anchors, anchor_keys, line, line_keys)
        elif search.used.memberships:
            arcs = self._members(anchors, anchor_keys, line, line_keys, *search.used.memberships)
        else:
            arcs = self._join(anchors.vertices, anchor_keys, line.vertices, line_keys)
        return arcs.reversed() if search.backward else arcs

    def _join(self, anchors: Index, anchor_keys: Keyed, line: Index, line_keys: Keyed) -> Arcs:
        if not anchor_keys.keys and line_keys.size == 1:
            return Listed(self.limits, anchors, take(line, 0), anchor_keys.size)
        if not anchor_keys.keys and anchor_keys.size == 1:
            return Listed(self.limits, take(anchors, 0), line, line_keys.size)
        probes, entries = packed_keys(anchor_keys, line_keys)
        if is_distinct(entries):
            if np.array_equal(probes, entries):
                return Listed(self.limits, anchors, line, len(probes))
            return self._successors(anchors, probes, line, entries)
        order, starts, stops = matches(probes, entries)
        return Runs(self.limits, row_array(anchors, len(probes)), starts, stops, take(line, order))

    def _members(
        self, anchors: End, anchor_keys: Keyed, line: End, line_keys: Keyed, membership: Membership
    ) -> Arcs:
        """Give each anchor a row per element of its container, and join on that."""
        holders, table = flattened(membership.container, anchors.frame, bounded=False)
        rows, (elements,) = row_array(holders.rows, table.size), table.columns
        if type_of(membership.container) not in SETS:
            order, ordered = sorting(*packed_keys(Keyed(table.size, [rows, elements])))
            once = order[firsts(ordered)]
            rows, elements = rows[once], take(elements, once)
        held = Keyed(len(rows), [*(take(key, rows) for key in anchor_keys.keys), elements])
        wanted = Keyed(line.size, [*line_keys.keys, evaluate(membership.element, line.frame)])
        return self._join(take(anchors.vertices, rows), held, line.vertices, wanted)

    def _boxes(self, keys: list[Array]) -> Arcs:
        tails, heads = self._ends
        at_most: list[Bound] = []
        at_least: list[Bound] = []
        for order in self.search.used.orders:
            column, comparison, bound = bound_on_column(order, False)
            gap = {Comparison.GT: 1, Comparison.LT: -1}.get(comparison, 0)
            limits = filled(integers.add(evaluate(bound, tails.frame), gap), tails.size)
            values = filled(evaluate(column, heads.frame), heads.size)
            (at_most if comparison(1, 0) else at_least).append(Bound(limits, values))
        rows = [row_array(end.vertices, end.size) for end in self._ends]
        return overlapping(self.limits, list(map(Side, rows, keys)), at_most, at_least)

    def _sweep(self, anchors: End, anchor_keys: Keyed, line: End, line_keys: Keyed) -> Arcs:
        bounds = [bound_on_column(each, self.search.backward) for each in self.search.used.orders]
        values = evaluate(bounds[0][0], line.frame)
        everything = Owners(0, line.size, 1)
        lows, highs = [everything.least(values)], [integers.add(everything.greatest(values), 1)]
        for _, comparison, bound in bounds:
            limit = evaluate(bound, anchors.frame)
            past = integers.add(limit, 1) if comparison in (Comparison.GT, Comparison.LE) else limit
            (highs if comparison(0, 1) else lows).append(past)
        entries, low, high = packed_keys(
            Keyed(line.size, [*line_keys.keys, values]),
            Keyed(anchors.size, [*anchor_keys.keys, reduce(integers.greatest, lows)]),
            Keyed(anchors.size, [*anchor_keys.keys, reduce(integers.least, highs)]),
        )
        (order, ordered), (turns, rising) = sorting(entries), sorting(low)
        starts, stops = np.searchsorted(ordered, rising), insertion_points(ordered, high[turns])
        vertices = take(anchors.vertices, turns)
        return Runs(
            self.limits, vertices, starts, np.maximum(starts, stops), take(line.vertices, order)
        )
