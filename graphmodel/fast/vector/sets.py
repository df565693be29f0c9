"""Conditions on the vertex sets of final graphs."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from graphmodel.analysis.aggregates import Summary
from graphmodel.fast.plans import SetsPlan
from graphmodel.fast.vector.arcs import Runs
from graphmodel.fast.vector.columns import Index, Nested, selected, take
from graphmodel.fast.vector.expressions import evaluate
from graphmodel.fast.vector.frames import Frame, batches, for_all
from graphmodel.fast.vector.graphs import FinalGraphs
from graphmodel.fast.vector.grouping import firsts, sorting
from graphmodel.fast.vector.integers import Array, Column, filled, joined
from graphmodel.fast.vector.owners import Owners
from graphmodel.fast.vector.summaries import over_neighbours
from graphmodel.language import vertex_sets
from graphmodel.language.graph import SetConstraint
from graphmodel.language.nodes import TRUE, Node


class Batch(NamedTuple):
    """Some sets in the reference's order: a row of a frame, and a graph, for each."""

    frame: Frame
    owners: Owners
    vertices: Index
    """For each set, the vertex whose neighbours it has, or else its first member, if any."""


def sets_hold(graphs: FinalGraphs) -> Column:
    sets = VertexSets(graphs)
    passed: Column = True
    for batch in sets.batches():
        passed = passed & for_all(partial(evaluate, sets.plan.condition), batch.frame, batch.owners)
        if not np.any(passed):
            break
    return passed


class VertexSets:
    """The sets of one set generator."""

    def __init__(self, graphs: FinalGraphs) -> None:
        assert graphs.plan.sets and graphs.plan.graph.sets
        self.graphs, self.vertices = graphs, graphs.vertices
        self.plan: SetsPlan = graphs.plan.sets
        self.sets: SetConstraint = graphs.plan.graph.sets
        side, one_way = self.sets.generator.neighbours, graphs.plan.graph.generator.one_way
        self.backward = side == 0
        self.member_side = side if one_way else None
        self.owner_side = None if self.member_side is None else 1 - self.member_side

    def batches(self) -> Iterable[Batch]:
        return KERNELS[self.sets.generator.find](self)

    def _batch(self, vertices: Index, size: int, columns: dict[Node, Column]) -> Batch:
        owners = self.graphs.owners.take(vertices, size)
        if self.sets.owner:
            columns[self.sets.owner] = self.vertices.items(vertices, self.owner_side)
        return Batch(self.graphs.frame.enter(owners, columns), owners, vertices)

    def _members(self, vertices: Array, sizes: Column) -> dict[Node, Column]:
        items = self.vertices.items(vertices, self.member_side)
        return {self.sets.members: Nested.of(items.table.take(items.rows, len(vertices)), sizes)}

    @property
    def _with_neighbours(self) -> Array:
        return self.graphs.has_predecessor if self.backward else self.graphs.has_successor

    def _summed(self) -> Batch:
        rows, size = selected(self._with_neighbours, self.graphs.size)
        sums: dict[Node, Column] = {
            name: self._over_neighbours(each)[rows] for name, each in self.plan.sums.items()
        }
        return self._batch(rows, size, sums)

    def _over_neighbours(self, summary: Summary) -> Array:
        def on_vertices(node: Node, otherwise: Column) -> Array:
            columns = [
                evaluate(node, self.vertices.on_side(position, summary.member))
                if self.member_side in (None, position)
                else otherwise
                for position in range(len(self.vertices.sides))
            ]
            return joined(columns, [side.size for side in self.vertices.sides])

        among = summary.where == TRUE or on_vertices(summary.where, False)
        values = on_vertices(summary.value, 0)
        return over_neighbours(self.graphs, summary.operator, values, among, self.backward)

    def _neighbours(self) -> Iterator[Batch]:
        if self.plan.summed:
            yield self._summed()
            return
        among = self._with_neighbours
        if self.plan.once_per_block:
            among = among & self._one_per_block()
        for arcs in self.graphs.neighbours(among, backward=self.backward):
            starts = firsts(arcs.tails)
            members = self._members(arcs.heads, np.diff(starts, append=arcs.size))
            yield self._batch(arcs.tails[starts], len(starts), members)

    def _one_per_block(self) -> Column:
        """Of the vertices that have the same neighbours, choose the first."""
        (arcs,) = self.graphs.parts(backward=self.backward)
        if not isinstance(arcs, Runs):
            return True
        if arcs.backward:
            starts = arcs.starts[arcs.stops > arcs.starts]
            chosen = arcs.line[starts]
        else:
            order, ordered = sorting(np.where(arcs.stops > arcs.starts, arcs.starts, -1))
            chosen = arcs.anchors[order[firsts(ordered)]]
        mask = np.zeros(self.graphs.size, bool)
        mask[chosen] = True
        return mask

    def _all_vertices(self) -> Batch:
        graphs = self.graphs
        vertices = np.flatnonzero(graphs.present)
        owners, count = graphs.owners.take(vertices, len(vertices)), graphs.owners.count
        order, _ = sorting(filled(owners.rows, owners.size))
        frame = graphs.frame.bind(self._members(vertices[order], owners.sizes()))
        return Batch(frame, Owners.of(slice(0, count), count, count), None)

    def _components(self) -> Batch:
        graphs = self.graphs
        vertices, least = np.flatnonzero(graphs.present), np.full(graphs.weak.count, graphs.size)
        labels = graphs.weak.of[vertices]
        np.minimum.at(least, labels, vertices)
        order, leaders = sorting(least[labels])
        starts = firsts(leaders)
        members = self._members(vertices[order], np.diff(starts, append=len(vertices)))
        return self._batch(leaders[starts], len(starts), members)

    def _paths(self) -> Iterator[Batch]:
        graphs = self.graphs
        (operand,) = map(graphs.plan.prepared, self.sets.generator.operands)
        lengths = filled(take(evaluate(operand, graphs.frame), graphs.owners.rows), graphs.size)
        alone = graphs.sums() - graphs.looped == 1
        following = np.full(graphs.size, -1)
        for part in graphs.parts():
            for chunk in part.out_of(alone).chunks():
                tails, heads = chunk.without_loops.arrays
                following[tails] = heads
        starts = np.flatnonzero(graphs.present & (lengths > 0) & (lengths <= graphs.size))
        for batch in batches(lengths[starts].astype(np.int64), self.vertices.limits.chunk):
            wanted = lengths[starts[batch]]
            for length in np.unique(wanted).tolist():
                paths = _elementary_paths(starts[batch][wanted == length], following, length)
                members = self._members(paths.ravel(), np.full(len(paths), length))
                yield self._batch(paths[:, 0], len(paths), members)


KERNELS: dict[object, Callable[[VertexSets], Iterable[Batch]]] = {
    vertex_sets.ALL_VERTICES.find: lambda sets: [sets._all_vertices()],
    vertex_sets.CC.find: lambda sets: [sets._components()],
    vertex_sets.SUCC.find: VertexSets._neighbours,
    vertex_sets.PRED.find: VertexSets._neighbours,
    vertex_sets.PATH_LENGTH(0).find: VertexSets._paths,
}


def _elementary_paths(starts: Array, following: Array, length: int) -> Array:
    """Return a row per path. A walk that repeats a vertex goes on to repeat its last one."""
    paths = np.empty((len(starts), length), np.int64)
    paths[:, 0] = starts
    onward = np.append(following, -1)
    for step in range(1, length):
        paths[:, step] = onward[paths[:, step - 1]]
    found: Array = paths[(paths[:, -1] >= 0) & (paths[:, :-1] != paths[:, -1:]).all(axis=1)]
    return found
