"""Sets of arcs, which are counted and summed without being listed where that is possible."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from graphmodel.fast.vector.columns import Index, row_array, selected, spread, take
from graphmodel.fast.vector.frames import batches
from graphmodel.fast.vector.grouping import Keyed, packed_keys
from graphmodel.fast.vector.integers import Array, Column, joined, running_sums
from graphmodel.fast.vector.owners import Owners


@dataclass(frozen=True)
class Limits:
    """How many vertices there are, and how many arcs fit in one chunk and in memory.

    Up to `per_vertex` candidates for each vertex, testing them is quicker than sorting again.
    """

    vertices: int
    chunk: int
    stored: int
    per_vertex: int


@dataclass(frozen=True, eq=False)
class Arcs(ABC):
    """Distinct arcs between numbered vertices. The defaults go through the arcs, chunk by chunk."""

    limits: Limits

    @abstractmethod
    def chunks(self) -> Iterator[Listed]: ...

    @abstractmethod
    def reversed(self) -> Arcs: ...

    @abstractmethod
    def out_of(self, vertices: Array) -> Arcs:
        """Return the arcs whose tail is in a mask."""

    def sums(self, weights: Array | None = None) -> Array:
        """Return for each vertex the total weight of its successors, by default their number."""
        totals = self._zeros(weights)
        for chunk in self.chunks():
            values = 1 if weights is None else take(weights, chunk.heads)
            np.add.at(totals, chunk.arrays[0], values)
        return totals

    def raise_to_greatest(self, best: Array, ranks: Array) -> None:
        """Raise each vertex's `best` to the greatest rank of a successor. No rank is negative."""
        for chunk in self.chunks():
            np.maximum.at(best, chunk.arrays[0], ranks[chunk.arrays[1]])

    def _zeros(self, weights: Array | None) -> Array:
        return np.zeros(self.limits.vertices, np.int64 if weights is None else weights.dtype)

    def mark_tails(self, mask: Array) -> None:
        mask |= self.sums() > 0

    def count(self, owners: Owners) -> Column:
        """Return the number of arcs of each owner of vertices."""
        return owners.sum(self.sums())

    def exist(self, owners: Owners) -> Column:
        return self.count(owners) > 0

    def links(self) -> Iterator[Listed]:
        """Yield arcs, perhaps fewer, that give the same connected components."""
        return self.chunks()

    @cached_property
    def stored(self) -> Listed | None:
        """All the arcs at once, if they fit."""
        return self._gathered()

    def _gathered(self) -> Listed | None:
        parts, total = [], 0
        for chunk in self.chunks():
            parts.append(chunk)
            if (total := total + chunk.size) > self.limits.stored:
                return None
        return Listed.of(self.limits, parts)

    def skeleton(self, first_hub: int) -> tuple[Listed, int] | None:
        """Return a sparse graph with the same reachability, and how many vertices it adds."""
        return (self.stored, 0) if self.stored else None


@dataclass(frozen=True, eq=False)
class Listed(Arcs):
    """Arcs given one by one."""

    tails: Index
    heads: Index
    size: int

    @classmethod
    def of(cls, limits: Limits, parts: Iterable[Listed]) -> Listed:
        parts = [part for part in parts if part.size]
        if len(parts) == 1:
            return parts[0]
        sizes = [part.size for part in parts]
        tails, heads = (joined([part.arrays[end] for part in parts], sizes) for end in (0, 1))
        return cls(limits, tails, heads, sum(sizes))

    @cached_property
    def arrays(self) -> tuple[Array, Array]:
        return row_array(self.tails, self.size), row_array(self.heads, self.size)

    @property
    def step(self) -> int | None:
        """How far each head is from its tail, if both are slices."""
        sliced = isinstance(self.tails, slice) and isinstance(self.heads, slice)
        return self.heads.start - self.tails.start if sliced else None

    @cached_property
    def without_loops(self) -> Listed:
        return self.where(np.not_equal(*self.arrays) if self.step is None else self.step != 0)

    def take(self, rows: Index, size: int) -> Listed:
        if size == self.size:
            return self
        return Listed(self.limits, take(self.tails, rows), take(self.heads, rows), size)

    def where(self, mask: Column) -> Listed:
        return self.take(*selected(mask, self.size))

    def renumbered(self, tails: Array, heads: Array) -> Listed:
        return Listed(self.limits, tails[self.arrays[0]], heads[self.arrays[1]], self.size)

    def chunks(self) -> Iterator[Listed]:
        for start in range(0, self.size, self.limits.chunk):
            stop = min(start + self.limits.chunk, self.size)
            yield self.take(slice(start, stop), stop - start)

    def links(self) -> Iterator[Listed]:
        yield self

    def reversed(self) -> Listed:
        return Listed(self.limits, self.heads, self.tails, self.size)

    def out_of(self, vertices: Array) -> Listed:
        return self.where(take(vertices, self.tails))

    def sums(self, weights: Array | None = None) -> Array:
        if weights is None and isinstance(self.tails, np.ndarray):
            return np.bincount(self.tails, minlength=self.limits.vertices)
        if not isinstance(self.tails, slice):
            return super().sums(weights)
        totals = self._zeros(weights)
        totals[self.tails] = 1 if weights is None else take(weights, self.heads)
        return totals

    def mark_tails(self, mask: Array) -> None:
        if self.size:
            mask[self.tails] = True

    def count(self, owners: Owners) -> Column:
        return owners.take(self.tails, self.size).sizes()

    def _gathered(self) -> Listed:
        return self


@dataclass(frozen=True, eq=False)
class Runs(Arcs):
    """Arcs from `anchors[i]` to each of `line[starts[i]:stops[i]]`; reversed if `backward`."""

    anchors: Array
    starts: Array
    stops: Array
    line: Array
    backward: bool = False

    def chunks(self) -> Iterator[Listed]:
        sizes = self.stops - self.starts
        for batch in batches(sizes, self.limits.chunk):
            if batch.stop == (first := batch.start) + 1:
                run = self.line[self.starts[first] : self.stops[first]]
                arcs = Listed(self.limits, self.anchors.item(first), run, len(run))
            else:
                runs, places = spread(self.starts[batch], sizes[batch])
                arcs = Listed(self.limits, self.anchors[batch][runs], self.line[places], len(runs))
            yield arcs.reversed() if self.backward else arcs

    def renumbered(self, tails: Array, heads: Array) -> Runs:
        anchors, line = (heads, tails) if self.backward else (tails, heads)
        return replace(self, anchors=anchors[self.anchors], line=line[self.line])

    def reversed(self) -> Runs:
        return replace(self, backward=not self.backward)

    def out_of(self, vertices: Array) -> Runs:
        if not self.backward:
            kept = np.flatnonzero(vertices[self.anchors])
            return Runs(
                self.limits, self.anchors[kept], self.starts[kept], self.stops[kept], self.line
            )
        remains = vertices[self.line]
        places = running_sums(remains, len(remains))
        starts, stops = places[self.starts], places[self.stops]
        return replace(self, starts=starts, stops=stops, line=self.line[remains])

    def sums(self, weights: Array | None = None) -> Array:
        totals = self._zeros(weights)
        if self.backward:
            values = 1 if weights is None else weights[self.anchors]
            np.add.at(totals, self.line, self.cover(self.starts, self.stops, values))
        elif weights is None:
            np.add.at(totals, self.anchors, self.stops - self.starts)
        else:
            running = running_sums(weights[self.line], len(self.line))
            np.add.at(
                totals,
                self.anchors,
                (running[self.stops] - running[self.starts]).astype(totals.dtype),
            )
        return totals

    def raise_to_greatest(self, best: Array, ranks: Array) -> None:
        """Cover each run with two blocks whose size is a power of 2, one size at a time."""
        levels = np.frexp(self.stops - self.starts)[1] - 1
        top = int(levels.max(initial=-1))
        blocks = np.zeros(len(self.line), np.int64) if self.backward else ranks[self.line]
        for level in range(top + 1)[:: -1 if self.backward else 1]:
            size, runs = 1 << level, np.flatnonzero(levels == level)
            for places in (self.starts[runs], self.stops[runs] - size):
                if self.backward:
                    np.maximum.at(blocks, places, ranks[self.anchors[runs]])
                else:
                    np.maximum.at(best, self.anchors[runs], blocks[places])
            if not self.backward:
                blocks = np.maximum(blocks[:-size], blocks[size:])
            elif half := size // 2:
                blocks[half:] = np.maximum(blocks[half:], blocks[:-half])
        if self.backward:
            np.maximum.at(best, self.line, blocks)

    def cover(self, starts: Array, stops: Array, values: Column) -> Array:
        """Sweep the line: return at each place the total value of the runs over it."""
        changes = np.zeros(len(self.line) + 1, np.result_type(values, np.int64))
        np.add.at(changes, starts, values)
        np.subtract.at(changes, stops, values)
        return np.cumsum(changes[:-1])

    def count(self, owners: Owners) -> Column:
        return owners.take(self.anchors, len(self.anchors)).sum(self.stops - self.starts)

    def links(self) -> Iterator[Listed]:
        """Link each anchor to the start of its run, and neighbours on the line within a run."""
        full = self.stops > self.starts
        starts, stops = self.starts[full], self.stops[full]
        inner = np.flatnonzero(self.cover(starts + 1, stops, 1))
        to_start = Listed(self.limits, self.anchors[full], self.line[starts], len(starts))
        along = Listed(self.limits, self.line[inner - 1], self.line[inner], len(inner))
        yield Listed.of(self.limits, [to_start, along])

    def skeleton(self, first_hub: int) -> tuple[Listed, int]:
        """Go through a hub for each distinct run, and then down a segment tree over the line."""
        size, (codes,) = (
            len(self.line),
            packed_keys(Keyed(len(self.anchors), [self.starts, self.stops])),
        )
        _, examples, run = np.unique(codes, return_index=True, return_inverse=True)
        nodes = np.concatenate([first_hub + np.arange(size), self.line])
        children, hubs = np.arange(2, 2 * size), first_hub + size + np.arange(len(examples))
        edges = [(self.anchors, hubs[run]), (nodes[children >> 1], nodes[children])]
        low, high = self.starts[examples] + size, self.stops[examples] + size
        while (unfinished := low < high).any():
            low, high, hubs = low[unfinished], high[unfinished], hubs[unfinished]
            left, right = low & 1 == 1, high & 1 == 1
            edges += [(hubs[left], nodes[low[left]]), (hubs[right], nodes[high[right] - 1])]
            low, high = (low + 1) >> 1, high >> 1
        arcs = Listed.of(self.limits, (Listed(self.limits, *ends, len(ends[0])) for ends in edges))
        return arcs.reversed() if self.backward else arcs, size + len(examples)


@dataclass(frozen=True, eq=False)
class Pieces(Arcs):
    """Disjoint sets of arcs, which are found again, one at a time, whenever they are needed."""

    pieces: Callable[[], Iterator[Arcs]]

    def chunks(self) -> Iterator[Listed]:
        return (chunk for piece in self.pieces() for chunk in piece.chunks())

    def reversed(self) -> Pieces:
        return Pieces(self.limits, lambda: (piece.reversed() for piece in self.pieces()))

    def out_of(self, vertices: Array) -> Pieces:
        return Pieces(self.limits, lambda: (piece.out_of(vertices) for piece in self.pieces()))

    def sums(self, weights: Array | None = None) -> Array:
        return sum((piece.sums(weights) for piece in self.pieces()), self._zeros(weights))

    def raise_to_greatest(self, best: Array, ranks: Array) -> None:
        for piece in self.pieces():
            piece.raise_to_greatest(best, ranks)

    def count(self, owners: Owners) -> Column:
        return sum((piece.count(owners) for piece in self.pieces()), 0)

    def exist(self, owners: Owners) -> Column:
        return exist_in(self.pieces(), owners)

    def links(self) -> Iterator[Listed]:
        return (links for piece in self.pieces() for links in piece.links())


def exist_in(parts: Iterable[Arcs], owners: Owners) -> Column:
    """Tell which owners have an arc, reading no further once they all do."""
    found: Column = False
    for part in parts:
        if np.all(found := found | part.exist(owners)):
            break
    return found


@dataclass(frozen=True, eq=False)
class Tested(Arcs):
    """The candidates that pass a test. They are stored if they fit, and else tested each time.

    `rejected` is all the other candidates, where those are easily found. Arcs that proved too
    many to store keep their out- and in-degrees, in `degrees`.
    """

    candidates: Arcs
    test: Callable[[Listed], Column]
    rejected: Arcs | None = None
    degrees: tuple[Array, Array] | None = None

    def chunks(self) -> Iterator[Listed]:
        if stored := self._stored_already:
            return stored.chunks()
        return (chunk.where(self.test(chunk)) for chunk in self.candidates.chunks())

    @property
    def _stored_already(self) -> Listed | None:
        return vars(self).get("stored")

    def _gathered(self) -> Listed | None:
        return None if self.degrees else super()._gathered()

    @cached_property
    def _with_degrees(self) -> Arcs | None:
        """The same arcs, stored or with `degrees`; None if their degrees are cheap already."""
        if self.rejected or self.degrees:
            return None
        if self.stored:
            return self.stored
        outgoing, incoming = self._zeros(None), self._zeros(None)
        for chunk in self.chunks():
            np.add.at(outgoing, chunk.arrays[0], 1)
            np.add.at(incoming, chunk.arrays[1], 1)
        return replace(self, degrees=(outgoing, incoming))

    def reversed(self) -> Arcs:
        if self._with_degrees:
            return self._with_degrees.reversed()
        return Tested(
            self.limits,
            self.candidates.reversed(),
            lambda arcs: self.test(arcs.reversed()),
            self.rejected and self.rejected.reversed(),
            self.degrees and (self.degrees[1], self.degrees[0]),
        )

    def out_of(self, vertices: Array) -> Arcs:
        if stored := self._stored_already:
            return stored.out_of(vertices)
        rejected = self.rejected and self.rejected.out_of(vertices)
        return Tested(self.limits, self.candidates.out_of(vertices), self.test, rejected)

    def sums(self, weights: Array | None = None) -> Array:
        if self._with_degrees:
            return self._with_degrees.sums(weights)
        if self.rejected:
            difference: Array = self.candidates.sums(weights) - self.rejected.sums(weights)
            return difference
        return self.degrees[0] if self.degrees and weights is None else super().sums(weights)

    def count(self, owners: Owners) -> Column:
        if self.rejected:
            return self.candidates.count(owners) - self.rejected.count(owners)
        return sum((chunk.count(owners) for chunk in self.chunks()), 0)

    def exist(self, owners: Owners) -> Column:
        return super().exist(owners) if self.rejected else exist_in(self.chunks(), owners)

    def links(self) -> Iterator[Listed]:
        return self.stored.links() if self.stored else self.chunks()
