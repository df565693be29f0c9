"""Final graphs, one per owner, held as the arcs that some searches find."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from copy import copy
from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphmodel.fast.searches import Search
from graphmodel.fast.vector.arcs import Arcs, Listed, exist_in
from graphmodel.fast.vector.columns import selected, take
from graphmodel.fast.vector.connectivity import Labels, strong_labels, weak_labels
from graphmodel.fast.vector.frames import batches
from graphmodel.fast.vector.grouping import Keyed, packed_keys, sorting
from graphmodel.fast.vector.integers import Array, Column, summable
from graphmodel.fast.vector.owners import Owners
from graphmodel.fast.vector.searches import SearchResult
from graphmodel.fast.vector.vertices import Vertices


class Groups(NamedTuple):
    """Components: the owner and the number of vertices of each."""

    owners: Owners
    sizes: Column


class FinalGraphs:
    """A vertex that is on no arc keeps its number, and is not `present`."""

    def __init__(self, vertices: Vertices) -> None:
        self.vertices, self.plan, self.size = vertices, vertices.plan, vertices.size
        self.frame, self.owners = vertices.frame, vertices.owners

    def run(self, searches: Sequence[Search]) -> list[SearchResult]:
        return [SearchResult(search, self.vertices) for search in searches]

    @cached_property
    def kept(self) -> list[SearchResult]:
        return self.run(self.plan.kept)

    def parts(self, *, backward: bool = False) -> list[Arcs]:
        return [found.arcs.reversed() if backward else found.arcs for found in self.kept]

    def count(self, found: Sequence[SearchResult]) -> Column:
        return sum((each.arcs.count(self.owners) for each in found), 0)

    def exist(self, found: Sequence[SearchResult]) -> Column:
        return exist_in((each.arcs for each in found), self.owners)

    def marked(self, *, heads: bool, loops: bool = True) -> Array:
        mask = np.zeros(self.size, bool)
        for found in self.kept:
            found.mark(mask, heads=heads, loops=loops)
        return mask

    @cached_property
    def has_successor(self) -> Array:
        return self.marked(heads=False)

    @cached_property
    def has_predecessor(self) -> Array:
        return self.marked(heads=True)

    @cached_property
    def present(self) -> Array:
        tails = self.has_successor
        return tails if tails.all() else tails | self.has_predecessor

    @cached_property
    def looped(self) -> Array:
        mask = np.zeros(self.size, bool)
        for found in self.kept:
            found.loops.mark_tails(mask)
        return mask

    def sums(self, weights: Array | None = None, *, backward: bool = False) -> Array:
        """Return the total weight of each vertex's successors, or predecessors; or their number."""
        weights = weights if weights is None else summable(weights, self.size)
        totals = [part.sums(weights) for part in self.parts(backward=backward)]
        return sum(totals[1:], totals[0]) if totals else np.zeros(self.size, np.int64)

    def remaining(self, values: Column) -> tuple[Owners, Column]:
        """Return the owners and the values of the vertices that are present."""
        rows, size = selected(self.present, self.size)
        return self.owners.take(rows, size), take(values, rows)

    @cached_property
    def weak(self) -> Labels:
        return weak_labels(self.size, (x.arrays for part in self.parts() for x in part.links()))

    @cached_property
    def strong(self) -> Labels | None:
        """None where each vertex is a component by itself."""
        if self.plan.graph.generator.one_way or all(map(_has_no_back_arc, self.parts())):
            return None
        if np.array_equal(self.sums(), self.sums(backward=True)):
            return self.weak  # each component has an Euler tour
        return strong_labels(self.size, self.parts())

    @cached_property
    def cyclic(self) -> Array:
        """Which vertices are on a circuit."""
        if self.strong is None:
            return self.looped
        on_long: Array = np.bincount(self.strong.of)[self.strong.of] > 1
        return on_long | self.looped

    def groups(self, labels: Labels | None) -> Groups:
        if labels is None:
            return Groups(self.owners.where(self.present), 1)
        _, numbers = self.remaining(labels.of)
        sizes = np.bincount(numbers, minlength=labels.count)
        rows, size = selected(sizes > 0, labels.count)
        return Groups(self._owners_of(labels).take(rows, size), sizes[rows])

    def _owners_of(self, labels: Labels) -> Owners:
        if self.owners.count == 1:
            return Owners(0, labels.count, 1)
        rows = np.zeros(labels.count, np.int64)
        rows[labels.of] = self.owners.rows
        return Owners(rows, labels.count, self.owners.count)

    def by_component(self) -> tuple[FinalGraphs, Owners, Column]:
        """Return each component as a graph, the owner of each, and which have any vertex."""
        parts, owners = copy(self), self._owners_of(self.weak)
        parts.owners, parts.frame = (
            Owners.of(self.weak.of, self.size, owners.size),
            self.frame.enter(owners, {}),
        )
        return parts, owners, parts.owners.tally(self.present) > 0

    def neighbours(self, among: Array, *, backward: bool = False) -> Iterator[Listed]:
        """Yield the arcs out of some vertices, sorted, with all those of a vertex in one batch."""
        limits, parts = self.vertices.limits, self.parts(backward=backward)
        degrees = self.sums(backward=backward) * among
        for batch in batches(degrees, max(limits.chunk, limits.stored // 8)):
            chosen = np.zeros(self.size, bool)
            chosen[batch] = among[batch]
            arcs = Listed.of(limits, (x for part in parts for x in part.out_of(chosen).chunks()))
            order, _ = sorting(*packed_keys(Keyed(arcs.size, arcs.arrays)))
            yield Listed(limits, arcs.arrays[0][order], arcs.arrays[1][order], arcs.size)


def _has_no_back_arc(arcs: Arcs) -> bool:
    """Tell whether no arc goes back to a vertex of lower number, where that is quickly seen."""
    if not isinstance(arcs, Listed):
        return False
    return bool(np.less_equal(*arcs.arrays).all()) if arcs.step is None else arcs.step >= 0
