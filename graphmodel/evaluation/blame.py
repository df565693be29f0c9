"""The parts of a graph that a wrong parameter blames.

A count that is too high blames what it counts, and one that is too low what it leaves out.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any, TypeAlias, TypeVar

import networkx as nx

from graphmodel.evaluation.direction import Direction, Stray
from graphmodel.evaluation.graphs import BuiltGraph
from graphmodel.evaluation.results import Blame
from graphmodel.language import parameters as p
from graphmodel.language.generators import CLIQUE, PRODUCT, Arc, Generator, Vertex
from graphmodel.language.measures import ArcGraph, Measure, Parameter, definition
from graphmodel.language.nodes import Measured

T = TypeVar("T")
Picks: TypeAlias = tuple[p.Pick, ...]
Rule: TypeAlias = Callable[[Stray, BuiltGraph, Measure], Blame]


def by_parameter(rows: Iterable[tuple[Any, T]]) -> dict[Parameter, T]:
    return {definition(exported): value for exported, value in rows}


COMPONENT_SIZES: dict[Parameter, tuple[bool, Picks]] = by_parameter(
    [
        (p.MIN_NCC, (False, (min,))),
        (p.MAX_NCC, (False, (max,))),
        (p.RANGE_NCC, (False, (max, min))),
        (p.MIN_NSCC, (True, (min,))),
        (p.MAX_NSCC, (True, (max,))),
        (p.RANGE_NSCC, (True, (max, min))),
    ]
)
"""Whether the components are the strong ones, and which of their sizes are read."""
DEGREES: dict[Parameter, tuple[bool, Picks]] = by_parameter(
    [
        (p.MIN_ID, (True, (min,))),
        (p.MAX_ID, (True, (max,))),
        (p.MIN_OD, (False, (min,))),
        (p.MAX_OD, (False, (max,))),
    ]
)
"""Whether the arcs are the incoming ones, and which degree is read."""

DROPPED = "no arc is kept on"


def blame(stray: Stray, built: BuiltGraph, witness: Measure) -> Blame:
    found = _RULES.get(stray.node.parameter, _counted)(stray, built, witness)
    return found._replace(parameter=str(stray.node), direction=stray.direction)


def ties(node: Measured, graph: ArcGraph) -> str:
    """Say how many components share the size that a parameter reads, if several do."""
    if node.parameter not in COMPONENT_SIZES:
        return ""
    strong, picks = COMPONENT_SIZES[node.parameter]
    sizes = Counter(map(len, _components(graph, strong)))
    if len(sizes) <= 1:
        return f"{sizes.total():,} components tie" * (sizes.total() > 1)
    counts = {"largest" if pick is max else "smallest": sizes[pick(sizes)] for pick in picks}
    return ", ".join(f"{n:,} components tie for {rank}" for rank, n in counts.items() if n > 1)


def wrong_sizes(stray: Stray, picks: Picks, sizes: Iterable[int]) -> set[int]:
    """Return every size past the bound on a maximum or a minimum, and else the extreme ones."""
    if not (distinct := set(sizes)):
        return distinct
    inward = Direction.LOW if picks == (max,) else Direction.HIGH
    if len(picks) > 1 or stray.direction is inward:
        return {pick(distinct) for pick in picks}
    return set(filter(stray.rejects, distinct))


def wants_an_arc_from_each(stray: Stray, generator: Generator, tails: int, busy: int) -> bool:
    """Tell whether a count asks for an arc per tail, and has one from each `busy` tail."""
    counts_tails = generator in (CLIQUE, PRODUCT) and stray.value == busy < tails
    return counts_tails and stray.rejects(tails - 1) and not stray.rejects(tails)


def _components(graph: ArcGraph, strong: bool) -> list[p.Group]:
    return p.strong_components(graph) if strong else p.components(graph)


def _witness(stray: Stray, built: BuiltGraph, witness: Measure) -> Blame:
    dropped = set(built.final.dropped_arcs) if witness.arcs and not built.against else ()
    return Blame(
        groups=witness.groups,
        vertices=witness.vertices,
        arcs=[arc for arc in witness.arcs if tuple(arc) not in dropped],
        missing=[arc for arc in witness.arcs if tuple(arc) in dropped],
    )


def _counted(stray: Stray, built: BuiltGraph, witness: Measure) -> Blame:
    """With no rule for what a parameter leaves out, too low a value blames nothing."""
    return Blame() if stray.direction is Direction.LOW else _witness(stray, built, witness)


def _unless_low(left_out: Callable[[Stray, BuiltGraph], Blame]) -> Rule:
    def rule(stray: Stray, built: BuiltGraph, witness: Measure) -> Blame:
        is_low = stray.direction is Direction.LOW
        return left_out(stray, built) if is_low else _witness(stray, built, witness)

    return rule


def _dropped_arcs(stray: Stray, built: BuiltGraph) -> Blame:
    final, tails = built.final, built.vertices[0]
    busy = {arc[0] for arc in final.arcs}
    if not wants_an_arc_from_each(stray, built.model.generator, len(tails), len(busy)):
        return Blame(missing=_across_if_enough(stray, final.dropped_arcs))
    missing = [arc for arc in final.dropped_arcs if arc[0] not in busy]
    idle = [tail for tail in tails if tail not in busy]
    return Blame(vertices=idle, missing=missing, note="no arc leaves")


def _dropped_links(stray: Stray, built: BuiltGraph) -> Blame:
    links = [arc for arc in built.final.dropped_arcs if len(set(arc)) > 1]
    return Blame(missing=_across_if_enough(stray, links))


def _across_if_enough(stray: Stray, dropped: Sequence[Arc]) -> Sequence[Arc]:
    """Prefer the arcs between two inputs: those within one serve another property, as a rule."""
    across = [arc for arc in dropped if arc[0][0] != arc[-1][0]]
    return dropped if not across or stray.rejects(stray.value + len(across)) else across


def _arity(stray: Stray, built: BuiltGraph, witness: Measure) -> Blame:
    final = built.final
    if stray.direction is not Direction.LOW:
        wrong = wrong_sizes(stray, (max,), map(len, final.arcs))
        longest_first = sorted(final.arcs, key=len, reverse=True)
        return Blame(arcs=[arc for arc in longest_first if len(arc) in wrong])
    longer = {len(arc) for arc in final.dropped_arcs if len(arc) > stray.value}
    wanted = min((length for length in longer if not stray.rejects(length)), default=0)
    return Blame(missing=[arc for arc in final.dropped_arcs if len(arc) == wanted])


def _dropped_vertices(stray: Stray, built: BuiltGraph) -> Blame:
    return Blame(vertices=built.final.dropped_vertices, note=DROPPED)


def _other_than_ends(stray: Stray, built: BuiltGraph, *, sources: bool) -> Blame:
    final = built.final
    if built.model.generator.one_way:
        side = built.vertices[0 if sources else 1]
        return Blame(vertices=[vertex for vertex in side if vertex not in final], note=DROPPED)
    neighbours = final.pred if sources else final.succ
    others = sorted([*final.dropped_vertices, *(vertex for vertex in final if neighbours[vertex])])
    return Blame(vertices=others, note="it does not count")


def _unmatched(stray: Stray, built: BuiltGraph) -> Blame:
    """Blame the dropped vertices, and the sources or sinks that outnumber the others."""
    final = built.final
    spare = list(final.dropped_vertices)
    for group in p.components(final):
        sources, sinks = ([v for v in group if not ends[v]] for ends in (final.pred, final.succ))
        if len(sources) != len(sinks):
            spare += sources if len(sources) > len(sinks) else sinks
    return Blame(vertices=sorted(spare), note="there are too few partners for")


def _too_few_components(stray: Stray, built: BuiltGraph, *, strong: bool) -> Blame:
    """Another component comes from splitting one, or from a dropped vertex."""
    groups = [group for group in _components(built.final, strong) if len(group) > 1]
    return _dropped_vertices(stray, built)._replace(groups=groups)


def _component_sizes(stray: Stray, built: BuiltGraph, witness: Measure) -> Blame:
    strong, picks = COMPONENT_SIZES[stray.node.parameter]
    if not (groups := _components(built.final, strong)):
        return _dropped_vertices(stray, built)
    wrong = wrong_sizes(stray, picks, map(len, groups))
    return Blame(groups=[group for group in groups if len(group) in wrong])


def _degrees(stray: Stray, built: BuiltGraph, witness: Measure) -> Blame:
    incoming, picks = DEGREES[stray.node.parameter]
    if not (final := built.final):
        return _dropped_vertices(stray, built)
    edges = final.in_edges if incoming else final.out_edges
    arcs = {vertex: [(a, b) for a, b in edges(vertex) if a != b] for vertex in final}
    wrong = wrong_sizes(stray, picks, map(len, arcs.values()))
    vertices = [vertex for vertex in final if len(arcs[vertex]) in wrong]
    if stray.direction is Direction.LOW:
        return Blame(vertices=vertices, note=f"too few arcs {'enter' if incoming else 'leave'}")
    return Blame(vertices=vertices, arcs=[arc for vertex in vertices for arc in arcs[vertex]])


def _terms(stray: Stray, built: BuiltGraph, witness: Measure) -> Blame:
    """Too high a sum blames its positive terms, if it has any."""
    terms = built.operand(stray.node.operands[0], built.final)
    is_high = stray.direction is Direction.HIGH
    parts = [part for part in terms if is_high and terms[part] > 0] or list(terms)
    return Blame(arcs=parts) if witness.arcs else Blame(vertices=parts)


def _path(stray: Stray, built: BuiltGraph, witness: Measure) -> Blame:
    """Where a path is wanted, blame the dropped arcs that lead out of what its start reaches."""
    if stray.rejects(frozenset([1])):
        return _witness(stray, built, witness)
    attribute, start, _ = (built.operand(each, built.initial) for each in stray.node.operands)
    if isinstance(start, Mapping):
        return Blame(vertices=witness.vertices)
    final = built.final
    reached: set[Vertex] = {vertex for vertex in attribute if attribute[vertex] == start}
    reached.update(*[nx.descendants(final, vertex) for vertex in reached if vertex in final])
    cut = [arc for arc in final.dropped_arcs if arc[0] in reached and arc[-1] not in reached]
    return Blame(missing=cut)


_VALUES = (p.PROD, p.RANGE, p.MIN_DRG, p.MAX_DRG, p.RANGE_DRG)
"""These are made of their witnesses' values, which may be too small as well as too large."""

_RULES: dict[Parameter, Rule] = {
    **by_parameter(
        [
            (p.NARC, _unless_low(_dropped_arcs)),
            (p.NARC_NO_LOOP, _unless_low(_dropped_links)),
            (p.NVERTEX, _unless_low(_dropped_vertices)),
            (p.NSOURCE, _unless_low(partial(_other_than_ends, sources=True))),
            (p.NSINK, _unless_low(partial(_other_than_ends, sources=False))),
            (p.NSINK_NSOURCE, _unless_low(_unmatched)),
            (p.NCC, _unless_low(partial(_too_few_components, strong=False))),
            (p.NSCC, _unless_low(partial(_too_few_components, strong=True))),
            (p.MAX_ARITY, _arity),
            (p.PATH_FROM_TO, _path),
            (p.SUM, _terms),
            (p.SUM_WEIGHT_ARC, _terms),
            *((each, _witness) for each in _VALUES),
        ]
    ),
    **dict.fromkeys(COMPONENT_SIZES, _component_sizes),
    **dict.fromkeys(DEGREES, _degrees),
}
