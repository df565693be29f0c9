"""The graph parameters, for all the owners of some final graphs at once."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from graphmodel.analysis.arc_conditions import Order
from graphmodel.fast import plans
from graphmodel.fast.vector import integers
from graphmodel.fast.vector.arcs import Arcs, Listed
from graphmodel.fast.vector.columns import Nested, Table, selected, take
from graphmodel.fast.vector.connectivity import reachable, weak_labels
from graphmodel.fast.vector.expressions import evaluate
from graphmodel.fast.vector.graphs import FinalGraphs
from graphmodel.fast.vector.grouping import Keyed, firsts, packed_keys, sorting
from graphmodel.fast.vector.integers import Array, Column, filled, joined
from graphmodel.fast.vector.owners import Owners
from graphmodel.fast.vector.vertices import Side, Vertices
from graphmodel.language import graph_classes as classes
from graphmodel.language import parameters as p
from graphmodel.language.measures import Parameter, definition
from graphmodel.language.nodes import Node


class ByVertex(NamedTuple):
    """An attribute of the remaining vertices, as a column for each input that has it."""

    graphs: FinalGraphs
    columns: list[tuple[Side, Column]]

    def among(self, mask: Array | None = None) -> tuple[Owners, Array]:
        """Return the owners and the values of the remaining vertices, or of those in a mask."""
        graphs, owners, values, sizes = self.graphs, [], [], []
        for side, column in self.columns:
            rows, size = selected(
                (graphs.present if mask is None else mask)[side.vertices], side.size
            )
            owners.append(take(take(graphs.owners.rows, side.vertices), rows))
            values.append(take(column, rows))
            sizes.append(size)
        rows = joined(owners, sizes) if graphs.owners.count > 1 else 0
        return Owners.of(rows, sum(sizes), graphs.owners.count), joined(values, sizes)

    def equal_to(self, wanted: Column) -> Array:
        """Mark the remaining vertices whose value is the one `wanted` for their graph."""
        graphs, mask = self.graphs, np.zeros(self.graphs.size, bool)
        for side, column in self.columns:
            mask[side.vertices] = column == take(wanted, take(graphs.owners.rows, side.vertices))
        mask &= graphs.present
        return mask


def _arc_count(graphs: FinalGraphs) -> Column:
    plan = graphs.plan
    if plan.counts_dropped and graphs.frame is graphs.vertices.frame:
        return graphs.count(graphs.run(plan.initial)) - graphs.count(graphs.run(plan.dropped))
    return graphs.count(graphs.kept)


def _loop_count(graphs: FinalGraphs) -> Column:
    return sum((found.loops.count(graphs.owners) for found in graphs.kept), 0)


def _spread(owners: Owners, values: Column) -> Column:
    return integers.subtract(owners.greatest(values), owners.least(values))


def _degrees(graphs: FinalGraphs, *, backward: bool) -> tuple[Owners, Column]:
    return graphs.remaining(graphs.sums(backward=backward) - graphs.looped)


def _sinks_and_sources(graphs: FinalGraphs) -> Column:
    parts, owners, _ = graphs.by_component()
    masks = graphs.has_successor, graphs.has_predecessor
    ends = (parts.owners.tally(graphs.present & ~mask) for mask in masks)
    return owners.sum(integers.least(*ends))


def _trees(graphs: FinalGraphs) -> Column:
    if (cyclic := graphs.cyclic).all():
        return 0
    return graphs.owners.tally((graphs.sums(cyclic) > 0) & ~cyclic)


def choices(count: int, *parts: tuple[Owners, Column]) -> Nested:
    """Return, for each of `count` owners, the values that it has in any part."""
    sizes = [owners.size for owners, _ in parts]
    rows = joined([owners.rows for owners, _ in parts], sizes)
    values = joined([values for _, values in parts], sizes)
    order = sorting(rows)[0] if count > 1 else slice(0, len(rows))
    return Nested.of(Table(len(rows), [values[order]]), Owners.of(rows, len(rows), count).sizes())


def _where(mask: Column, values: Column, count: int) -> tuple[Owners, Column]:
    """Return the owners for which a mask is true, with a value for each."""
    rows, size = selected(mask, count)
    return Owners.of(rows, size, count), take(values, rows)


def _order(graphs: FinalGraphs, rank: Column, default: Column, attribute: ByVertex) -> Nested:
    owners = graphs.owners
    wanted = take(rank, owners.rows)
    if np.any(rank) and (order := graphs.plan.ranking):
        found = graphs.present & (_ranks_by(order, graphs) == wanted)
    else:
        found = _at_rank(graphs, wanted, np.max(rank))
    holders, values = attribute.among(found)
    return choices(
        owners.count, (holders, values), _where(holders.sizes() == 0, default, owners.count)
    )


def _at_rank(graphs: FinalGraphs, wanted: Column, deepest: int) -> Array:
    """Peel off the sources, one rank at a time."""
    layer = graphs.present & ~graphs.marked(heads=True, loops=False)
    found: Array = layer & (wanted == 0)
    waiting = graphs.sums(backward=True) - graphs.looped if deepest > 0 else 0
    ranked, depth = layer, 0
    while (depth := depth + 1) <= deepest and layer.any():
        for part in graphs.parts():
            waiting = waiting - part.out_of(layer).reversed().sums()
        layer = graphs.present & ~ranked & (waiting == 0)
        ranked, found = ranked | layer, found | (layer & (wanted == depth))
    return found


def _ranks_by(order: Order, graphs: FinalGraphs) -> Column:
    """Under a strict order, a vertex's rank is the number of distinct values before its own."""
    vertices, owners = graphs.vertices, graphs.owners
    values = evaluate(order.tail, vertices.on_side(0, vertices.ends[0]))
    rising = values if order.comparison(0, 1) else integers.subtract(0, values)
    (keys,) = packed_keys(Keyed(graphs.size, [owners.rows, rising]))
    _, ranks = np.unique(keys, return_inverse=True)
    return ranks - take(owners.least(ranks), owners.rows)


def depths(graphs: FinalGraphs) -> tuple[Column, Column, Column]:
    """Return `MIN_DRG`, `MAX_DRG` and `RANGE_DRG` where no vertex has two successors.

    Each path ends on a circuit or at a sink, and its length is found by doubling.
    """
    vertices, cyclic = np.arange(graphs.size), graphs.cyclic
    leads_on = graphs.has_successor & ~cyclic
    onward, lengths = np.where(leads_on, graphs.sums(vertices), vertices), leads_on * 1
    while (further := lengths[onward]).any():
        onward, lengths = onward[onward], lengths + further
    entered = np.bincount(graphs.weak.of, leads_on, graphs.size)[graphs.weak.of] > 0
    rows, size = selected(graphs.present & ~(graphs.has_predecessor & entered), graphs.size)
    sources, lengths = graphs.owners.take(rows, size), lengths[rows]
    return sources.least(lengths), sources.greatest(lengths), _spread(sources, lengths)


def _one_per_owner(mask: Array, owners: Owners) -> Iterator[Array]:
    """Split a mask into masks that each have at most one vertex of each owner."""
    if np.max(owners.tally(mask)) == 1:
        yield mask
        return
    vertices = np.flatnonzero(mask)
    while len(vertices):
        order, ordered = sorting(filled(take(owners.rows, vertices), len(vertices)))
        first, chosen = order[firsts(ordered)], np.zeros(len(mask), bool)
        chosen[vertices[first]] = True
        yield chosen
        vertices = np.delete(vertices, first)


def _path_from_to(graphs: FinalGraphs, attribute: ByVertex, *endpoints: Column) -> Nested:
    owners = graphs.owners
    tails, heads = map(attribute.equal_to, endpoints)
    reached = (reachable(seeds, graphs.parts()) for seeds in _one_per_owner(tails, owners))
    found = sum((owners.tally(heads & mask) for mask in reached), 0)
    asked = owners.tally(tails) * owners.tally(heads)
    answers = [(found == 0, 0), ((found == asked) & (asked > 0), 1)]
    return choices(owners.count, *(_where(*answer, owners.count) for answer in answers))


def _sum_of_weights(graphs: FinalGraphs, weight: Node) -> Column:
    sums = (
        graphs.owners.take(chunk.tails, chunk.size).sum(found.on(chunk, weight))
        for found in graphs.kept
        for chunk in found.arcs.chunks()
    )
    return reduce(integers.add, sums, 0)


def _distance(graphs: FinalGraphs) -> Column:
    """The two graphs have the same initial arcs: test those that one keeps on the other."""
    plan = graphs.plan
    other = FinalGraphs(Vertices(plan, graphs.frame, tuple(map(plan.prepared, plan.graph.against))))
    shared = (
        chunk.where(twin.on(chunk, plan.arc)).count(graphs.owners)
        for found, twin in zip(graphs.kept, other.kept, strict=True)
        for chunk in found.arcs.chunks()
    )
    return graphs.count(graphs.kept) + other.count(other.kept) - 2 * sum(shared, 0)


def _none(graphs: FinalGraphs, faults: Array) -> Column:
    return graphs.owners.tally(faults) == 0


def _is_bipartite(graphs: FinalGraphs) -> Column:
    """In the graph with two copies of each vertex, only an odd cycle joins the two."""
    size = graphs.size
    arcs = (chunk.arrays for part in graphs.parts() for chunk in _in_bulk(part))
    crossed = ((np.append(a, a + size), np.append(b + size, b)) for a, b in arcs)
    labels = weak_labels(2 * size, crossed).of
    return _none(graphs, labels[:size] == labels[size:])


def _in_bulk(arcs: Arcs) -> Iterator[Listed]:
    return iter([arcs.stored]) if arcs.stored else arcs.chunks()


def _is_symmetric(graphs: FinalGraphs) -> Column:
    faults = graphs.sums() != graphs.sums(backward=True)
    balanced = ~faults
    sides = graphs.neighbours(balanced), graphs.neighbours(balanced, backward=True)
    for forward, backward in zip(*sides, strict=True):
        forward.where(forward.heads != backward.heads).mark_tails(faults)
    return _none(graphs, faults)


def _is_equivalence(graphs: FinalGraphs) -> Column:
    labels = graphs.weak.of
    return _none(graphs, graphs.present & (graphs.sums() != np.bincount(labels)[labels]))


_MEASURES: list[tuple[Any, Callable[..., Column]]] = [
    (p.NVERTEX, lambda g: g.owners.tally(g.present)),
    (p.NARC, _arc_count),
    (p.NARC_INITIAL, lambda g: g.count(g.run(g.plan.initial))),
    (p.NARC_NO_LOOP, lambda g: g.count(g.kept) - _loop_count(g)),
    (p.MAX_ARITY, lambda g: g.exist(g.kept) * len(g.plan.graph.ends)),
    (plans.SOME_KEPT, lambda g: g.exist(g.kept)),
    (plans.SOME_DROPPED, lambda g: g.exist(g.run(g.plan.dropped))),
    (p.NCC, lambda g: g.groups(g.weak).owners.sizes()),
    (p.MIN_NCC, lambda g: Owners.least(*g.groups(g.weak))),
    (p.MAX_NCC, lambda g: Owners.greatest(*g.groups(g.weak))),
    (p.RANGE_NCC, lambda g: _spread(*g.groups(g.weak))),
    (p.NSCC, lambda g: g.groups(g.strong).owners.sizes()),
    (p.MIN_NSCC, lambda g: Owners.least(*g.groups(g.strong))),
    (p.MAX_NSCC, lambda g: Owners.greatest(*g.groups(g.strong))),
    (p.RANGE_NSCC, lambda g: _spread(*g.groups(g.strong))),
    (p.NSOURCE, lambda g: g.owners.tally(g.has_successor & ~g.has_predecessor)),
    (p.NSINK, lambda g: g.owners.tally(g.has_predecessor & ~g.has_successor)),
    (p.NSINK_NSOURCE, _sinks_and_sources),
    (p.MIN_ID, lambda g: Owners.least(*_degrees(g, backward=True))),
    (p.MAX_ID, lambda g: Owners.greatest(*_degrees(g, backward=True))),
    (p.MIN_OD, lambda g: Owners.least(*_degrees(g, backward=False))),
    (p.MAX_OD, lambda g: Owners.greatest(*_degrees(g, backward=False))),
    (p.NTREE, _trees),
    (p.ORDER, _order),
    (p.PATH_FROM_TO, _path_from_to),
    (p.SUM, lambda g, column: Owners.sum(*column.among())),
    (p.PROD, lambda g, column: Owners.product(*column.among())),
    (p.RANGE, lambda g, column: _spread(*column.among())),
    (p.SUM_WEIGHT_ARC, _sum_of_weights),
    (p.DISTANCE, _distance),
    (classes.ACYCLIC, lambda g: _none(g, g.cyclic)),
    (classes.BIPARTITE, _is_bipartite),
    (classes.NO_LOOP, lambda g: _loop_count(g) == 0),
    (classes.SYMMETRIC, _is_symmetric),
    (classes.EQUIVALENCE, _is_equivalence),
    (classes.ONE_SUCC, lambda g: _none(g, g.sums() != 1)),
]
MEASURES: dict[Parameter, Callable[..., Column]] = {definition(x): how for x, how in _MEASURES}
