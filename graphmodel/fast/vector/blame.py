"""What a wrong parameter blames in one large graph, by the rules of `evaluation.blame`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain
from typing import NamedTuple, TypeAlias

import numpy as np

from graphmodel.evaluation.blame import (
    COMPONENT_SIZES,
    DEGREES,
    Picks,
    by_parameter,
    wants_an_arc_from_each,
    wrong_sizes,
)
from graphmodel.evaluation.direction import Direction, Stray
from graphmodel.fast.vector import models
from graphmodel.fast.vector.arcs import Arcs, Listed
from graphmodel.fast.vector.columns import take
from graphmodel.fast.vector.connectivity import reachable
from graphmodel.fast.vector.graphs import FinalGraphs
from graphmodel.fast.vector.integers import Array
from graphmodel.fast.vector.parameters import ByVertex
from graphmodel.fast.vector.searches import SearchResult
from graphmodel.language import graph_classes as classes
from graphmodel.language import parameters as p
from graphmodel.language.measures import Parameter


class BlamedArc(NamedTuple):
    """The first of the arcs that are blamed."""

    ends: tuple[int, int]
    is_kept: bool


Blamed: TypeAlias = Array | BlamedArc | None
"""A mask of vertices or an arc. Where several components are blamed, the mask is the first."""
Rule: TypeAlias = Callable[[Stray, FinalGraphs], Blamed]


def blamed(stray: Stray, graphs: FinalGraphs) -> Blamed:
    rule = _RULES.get(stray.node.parameter)
    return rule(stray, graphs) if rule else None


def first_arc(chunks: Iterable[Listed], *, is_kept: bool) -> BlamedArc | None:
    firsts = ((int(x.arrays[0][0]), int(x.arrays[1][0])) for x in chunks if x.size)
    return next((BlamedArc(ends, is_kept) for ends in firsts), None)


def arcs_of(searches: Iterable[SearchResult]) -> Iterator[Listed]:
    return (chunk for found in searches for chunk in found.arcs.chunks())


def _is_low(stray: Stray) -> bool:
    return stray.direction is Direction.LOW


def _on_side(graphs: FinalGraphs, position: int) -> Array:
    mask = np.zeros(graphs.size, bool)
    mask[graphs.vertices.sides[position].vertices] = True
    return mask


def _arc_count(stray: Stray, graphs: FinalGraphs, *, loops: bool) -> Blamed:
    searches = graphs.run(graphs.plan.dropped) if _is_low(stray) else graphs.kept
    if _is_low(stray):
        generator, tails = graphs.plan.graph.generator, graphs.vertices.sides[0].size
        if loops and stray.value < tails:
            idle = _on_side(graphs, 0) & ~graphs.has_successor
            if wants_an_arc_from_each(stray, generator, tails, tails - int(idle.sum())):
                return idle
        across = [found for found in searches if len(set(found.search.inputs)) > 1]
        if 0 < len(across) < len(searches):
            count = int(take(graphs.count(across), 0))
            searches = searches if stray.rejects(stray.value + count) else across
    chunks = (chunk if loops else chunk.without_loops for chunk in arcs_of(searches))
    return first_arc(chunks, is_kept=not _is_low(stray))


def _ends(graphs: FinalGraphs, *, sources: bool) -> Array:
    return graphs.present & ~(graphs.has_predecessor if sources else graphs.has_successor)


def _end_count(stray: Stray, graphs: FinalGraphs, *, sources: bool) -> Array:
    ends = _ends(graphs, sources=sources)
    if not _is_low(stray):
        return ends
    one_way = graphs.plan.graph.generator.one_way
    return ~ends & _on_side(graphs, 0 if sources else 1) if one_way else ~ends


def _matching(stray: Stray, graphs: FinalGraphs) -> Blamed:
    sources, sinks = _ends(graphs, sources=True), _ends(graphs, sources=False)
    if not _is_low(stray):
        return sources | sinks
    labels = graphs.weak.of
    surplus = np.bincount(labels, sources.astype(int) - sinks)[labels]
    spare: Array = ~graphs.present | (sources & (surplus > 0)) | (sinks & (surplus < 0))
    return spare


def _labels(graphs: FinalGraphs, strong: bool) -> tuple[Array, Array]:
    """Return the number and the size of each vertex's component."""
    labels = graphs.strong if strong else graphs.weak
    numbers = np.arange(graphs.size) if labels is None else labels.of
    return numbers, np.bincount(numbers)[numbers]


def _first_component(numbers: Array, among: Array) -> Array:
    return among & (numbers == numbers[np.argmax(among)]) if among.any() else among


def _component_count(stray: Stray, graphs: FinalGraphs, *, strong: bool) -> Array:
    if not _is_low(stray):
        return graphs.present
    numbers, sizes = _labels(graphs, strong)
    return _first_component(numbers, sizes > 1) if (sizes > 1).any() else ~graphs.present


def _of_wrong_size(stray: Stray, graphs: FinalGraphs, picks: Picks, sizes: Array) -> Array:
    wrong = wrong_sizes(stray, picks, np.unique(sizes[graphs.present]).tolist())
    return graphs.present & np.isin(sizes, list(wrong))


def _component_sizes(stray: Stray, graphs: FinalGraphs) -> Array:
    if not graphs.present.any():
        return ~graphs.present
    strong, picks = COMPONENT_SIZES[stray.node.parameter]
    numbers, sizes = _labels(graphs, strong)
    return _first_component(numbers, _of_wrong_size(stray, graphs, picks, sizes))


def _degrees(stray: Stray, graphs: FinalGraphs) -> Array:
    if not graphs.present.any():
        return ~graphs.present
    incoming, picks = DEGREES[stray.node.parameter]
    return _of_wrong_size(stray, graphs, picks, graphs.sums(backward=incoming) - graphs.looped)


def _roots(stray: Stray, graphs: FinalGraphs) -> Blamed:
    return None if _is_low(stray) else (graphs.sums(graphs.cyclic) > 0) & ~graphs.cyclic


def _terms(stray: Stray, graphs: FinalGraphs, *, is_sum: bool) -> Array:
    terms, positive = np.zeros((2, graphs.size), bool)
    for side, column in models.operand(stray.node.operands[0], graphs).columns:
        terms[side.vertices], positive[side.vertices] = True, column > 0
    positive &= graphs.present & (is_sum and stray.direction is Direction.HIGH)
    mask: Array = positive if positive.any() else terms & graphs.present
    return mask


def _weights(stray: Stray, graphs: FinalGraphs) -> Blamed:
    weight = models.operand(stray.node.operands[0], graphs)
    searches = graphs.kept if stray.direction is Direction.HIGH else []
    positive = (x.where(found.on(x, weight) > 0) for found in searches for x in arcs_of([found]))
    return first_arc(chain(positive, arcs_of(graphs.kept)), is_kept=True)


def _extreme_terms(stray: Stray, graphs: FinalGraphs) -> Array:
    column: ByVertex = models.operand(stray.node.operands[0], graphs)
    mask, (_, values) = np.zeros(graphs.size, bool), column.among()
    for value in (values.min(), values.max()) if len(values) else ():
        mask[np.argmax(column.equal_to(value))] = True
    return mask


def _ranked(stray: Stray, graphs: FinalGraphs) -> Blamed:
    """Find the vertices of rank 0; those of a later rank are not kept by its kernel."""
    if take(models.operand(stray.node.operands[0], graphs), 0) != 0:
        return None
    return graphs.present & ~graphs.marked(heads=True, loops=False)


def _path(stray: Stray, graphs: FinalGraphs) -> Blamed:
    attribute, start, _ = (models.operand(each, graphs) for each in stray.node.operands)
    if stray.rejects(frozenset([1])) or isinstance(start, ByVertex):
        return None
    seeds = np.zeros(graphs.size, bool)
    for side, column in attribute.columns:
        seeds[side.vertices] = column == start
    reached = reachable(seeds, graphs.parts())
    dropped: list[Arcs] = [found.arcs.out_of(reached) for found in graphs.run(graphs.plan.dropped)]
    cut = (x.where(~reached[x.arrays[1]]) for arcs in dropped for x in arcs.chunks())
    return first_arc(cut, is_kept=False)


def _one_way_arc(stray: Stray, graphs: FinalGraphs) -> Blamed:
    """Find an arc with no reverse: under random weights, its ends' two neighbourhoods differ."""
    weights = np.random.default_rng(0).integers(1, 2**31, graphs.size)
    uneven = graphs.sums(weights) != graphs.sums(weights, backward=True)
    if not uneven.any():
        return None
    vertex = int(np.argmax(uneven))
    alone = np.arange(graphs.size) == vertex
    after, before = graphs.sums(alone, backward=True), graphs.sums(alone)
    other = int(np.argmax(after != before))
    return BlamedArc((vertex, other) if after[other] else (other, vertex), is_kept=True)


_RULES: dict[Parameter, Rule] = {
    **by_parameter(
        [
            (p.NARC, partial(_arc_count, loops=True)),
            (p.NARC_NO_LOOP, partial(_arc_count, loops=False)),
            (p.NVERTEX, lambda stray, g: ~g.present if _is_low(stray) else g.present),
            (p.NSOURCE, partial(_end_count, sources=True)),
            (p.NSINK, partial(_end_count, sources=False)),
            (p.NSINK_NSOURCE, _matching),
            (p.NCC, partial(_component_count, strong=False)),
            (p.NSCC, partial(_component_count, strong=True)),
            (p.NTREE, _roots),
            (p.SUM, partial(_terms, is_sum=True)),
            (p.PROD, partial(_terms, is_sum=False)),
            (p.RANGE, _extreme_terms),
            (p.SUM_WEIGHT_ARC, _weights),
            (p.ORDER, _ranked),
            (p.PATH_FROM_TO, _path),
            (classes.ACYCLIC, lambda _, g: g.cyclic),
            (classes.NO_LOOP, lambda _, g: g.looped),
            (classes.SYMMETRIC, _one_way_arc),
            (classes.ONE_SUCC, lambda _, g: g.sums() != 1),
        ]
    ),
    **dict.fromkeys(COMPONENT_SIZES, _component_sizes),
    **dict.fromkeys(DEGREES, _degrees),
}
