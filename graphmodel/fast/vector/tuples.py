"""Arcs of any arity, such as windows and triples, which are tested a chunk at a time."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from graphmodel.analysis.graph_properties import MAX_ARITY, NARC, NARC_INITIAL
from graphmodel.fast.plans import GraphPlan
from graphmodel.fast.vector import integers
from graphmodel.fast.vector.columns import Items, Nested, row_array, selected, spread, take
from graphmodel.fast.vector.expressions import evaluate
from graphmodel.fast.vector.frames import Frame, batches
from graphmodel.fast.vector.integers import Array, Column, filled
from graphmodel.fast.vector.owners import Owners
from graphmodel.language.generators import PATH_1, PATH_N, Clique, Path
from graphmodel.language.nodes import Node
from graphmodel.language.types import Comparison


class Chunk(NamedTuple):
    """Some arcs: a row of a frame, an owner and an arity for each."""

    frame: Frame
    owners: Owners
    arities: Column


def measures(plan: GraphPlan, frame: Frame) -> dict[Node, Column]:
    if plan.is_hereditary:
        return _by_bisection(plan, frame)
    kept, initial, longest = 0, 0, 0
    for chunk in chunks(plan, frame):
        rows, size = selected(evaluate(plan.arc, chunk.frame), chunk.frame.size)
        owners = chunk.owners.take(rows, size)
        kept, initial = kept + owners.sizes(), initial + chunk.owners.sizes()
        longest = integers.greatest(longest, owners.greatest(take(chunk.arities, rows)))
    return {NARC: kept, NARC_INITIAL: initial, MAX_ARITY: longest}


def _by_bisection(plan: GraphPlan, frame: Frame) -> dict[Node, Column]:
    """Find how far each item's longest kept run goes. The shorter ones are kept too."""
    whole = evaluate(plan.inputs[0], frame)
    owners, items = frame.items_of(whole)
    firsts = row_array(items.rows, owners.size)
    low, high = (filled(take(x, owners.rows), owners.size) for x in (whole.starts, whole.stops))
    initial = owners.sum(high - firsts)
    while (low < high).any():
        middle = (low + high + 1) // 2
        runs = Nested(whole.table, firsts, np.maximum(firsts, middle))
        kept = evaluate(plan.arc, frame.enter(owners, {plan.graph.ends[0]: runs}))
        low, high = np.where(kept, middle, low), np.where(kept, high, middle - 1)
    lengths = low - firsts
    return {NARC: owners.sum(lengths), NARC_INITIAL: initial, MAX_ARITY: owners.greatest(lengths)}


def chunks(plan: GraphPlan, frame: Frame, arity: int | None = None) -> Iterator[Chunk]:
    """Yield the arcs. Those with another `arity`, if one is given, may be left out."""
    generator, ends = plan.graph.generator, plan.graph.ends
    whole = evaluate(plan.inputs[0], frame)
    starts, stops = filled(whole.starts, frame.size), filled(whole.stops, frame.size)
    walk = _Walk(plan, frame, starts, stops)
    for rows, *places in walk.tuples(arity):
        owners, size = Owners.of(rows, len(rows), frame.size), len(rows)
        first = starts[0].item() if frame.size == 1 else starts[rows]
        if generator.arity is None:
            window = Nested(whole.table, places[0], places[1] + 1)
            yield Chunk(frame.enter(owners, {ends[0]: window}), owners, window.sizes)
        else:
            items: dict[Node, Column] = {
                end: Items(whole.table, x, first) for end, x in zip(ends, places, strict=True)
            }
            yield Chunk(frame.take(owners.rows, size, items), owners, len(ends))


class _Walk(NamedTuple):
    """Lists arcs as columns: the frame's row, then the table's row of each end.

    A window has two ends, its first item and its last.
    """

    plan: GraphPlan
    frame: Frame
    starts: Array
    stops: Array

    def tuples(self, arity: int | None) -> Iterator[list[Array]]:
        generator, rows = self.plan.graph.generator, [np.arange(self.frame.size)]
        if isinstance(generator, Path):
            yield from self._windows(rows, generator)
        elif generator == PATH_N and arity:
            for owners, first in self._extended(rows, self.starts, self.stops - arity + 1):
                yield [owners, first, first + arity - 1]
        elif generator == PATH_1:
            for owners, last in self._extended(rows, self.starts, self.stops):
                yield [owners, self.starts[owners], last]
        else:
            clique = Clique(Comparison.LE) if generator == PATH_N else generator
            assert isinstance(clique, Clique)
            for firsts in self._extended(rows, self.starts, self.stops):
                yield from self._completed(firsts, clique)

    def _windows(self, rows: list[Array], path: Path) -> Iterator[list[Array]]:
        wanted = evaluate(self.plan.prepared(path.length), self.frame)
        lengths = integers.least(wanted, self.stops - self.starts + 1).astype(np.int64)
        for owners, first in self._extended(rows, self.starts, self.stops - lengths + 1):
            steps = [0, lengths[owners] - 1] if path.arity is None else range(path.arity)
            yield [owners, *(first + step for step in steps)]

    def _completed(self, begun: list[Array], clique: Clique) -> Iterator[list[Array]]:
        if len(begun) > clique.length:
            yield begun
            return
        last, low, high = begun[-1], self.starts[begun[0]], self.stops[begun[0]]
        runs = {-1: (low, last), 0: (last, last + 1), 1: (last + 1, high)}
        for order, run in runs.items():
            if clique.comparison is None or clique.comparison(0, order):
                for longer in self._extended(begun, *run):
                    yield from self._completed(longer, clique)

    def _extended(self, columns: list[Array], starts: Array, stops: Array) -> Iterator[list[Array]]:
        """Repeat each row for every place in its run, and add that place as a column."""
        sizes = np.maximum(stops - starts, 0)
        for batch in batches(sizes, self.frame.settings.chunk):
            runs, places = spread(starts[batch], sizes[batch])
            yield [*(column[batch][runs] for column in columns), places]
