"""The graph parameters. A minimum, maximum or range over nothing is 0."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import pairwise, product
from math import prod
from typing import Any, TypeAlias, TypeVar

import networkx as nx

from graphmodel.language.generators import Arc, Vertex
from graphmodel.language.measures import ArcGraph, Measure, built_in, built_in_with_operands
from graphmodel.language.notation import scalar_notation
from graphmodel.language.traits import Trait
from graphmodel.language.types import Scalar

T = TypeVar("T")
Group: TypeAlias = list[Vertex]
ByVertex: TypeAlias = Mapping[Vertex, int]
Pick: TypeAlias = Callable[..., Any]
"""`min` or `max`."""

INVARIANT = Trait.TOTAL | Trait.IGNORES_ORDER
"""The traits of a graph invariant: it is always defined, and reads no vertex's key."""


@built_in(INVARIANT | Trait.MONOTONE | Trait.UNDIRECTED)
def NVERTEX(graph: ArcGraph) -> Measure:
    """The number of vertices."""
    return Measure(len(graph), vertices=list(graph))


@built_in(INVARIANT | Trait.MONOTONE | Trait.UNDIRECTED)
def NARC(graph: ArcGraph) -> Measure:
    """The number of arcs, of any arity."""
    return Measure(len(graph.arcs), arcs=graph.arcs)


@built_in(INVARIANT | Trait.UNDIRECTED)
def NARC_INITIAL(graph: ArcGraph) -> Measure:
    """The number of arcs of the initial graph: `NARC == NARC_INITIAL` keeps them all."""
    return Measure(len(graph.arcs) + len(graph.dropped_arcs))


@built_in(INVARIANT | Trait.MONOTONE | Trait.UNDIRECTED)
def NARC_NO_LOOP(graph: ArcGraph) -> Measure:
    """The number of arcs that are not loops."""
    arcs = [arc for arc in graph.arcs if len(set(arc)) > 1]
    return Measure(len(arcs), arcs=arcs)


@built_in(INVARIANT | Trait.MONOTONE)
def MAX_ARITY(graph: ArcGraph) -> Measure:
    """The number of items on the longest arc."""
    longest = max(graph.arcs, key=len, default=())
    return Measure(len(longest), arcs=[longest] if longest else [])


def components(graph: ArcGraph) -> list[Group]:
    """Return the weakly connected components, in key order."""
    return sorted(map(sorted, nx.weakly_connected_components(graph)))


def strong_components(graph: ArcGraph) -> list[Group]:
    """Return the strongly connected components, in key order."""
    return sorted(map(sorted, nx.strongly_connected_components(graph)))


def _extreme(pick: Pick, groups: list[Group]) -> Measure:
    group = pick(groups, key=len, default=[])
    return Measure(len(group), groups=[group] if group else [])


def _by_value(pick: Pick, measures: list[Measure]) -> Measure:
    chosen: Measure = pick(measures, key=lambda measure: measure.value, default=Measure(0))
    return chosen


def _range(least: Measure, most: Measure) -> Measure:
    def both(first: Sequence[T], second: Sequence[T]) -> list[T]:
        return [*first, *(part for part in second if part not in first)]

    return Measure(
        most.value - least.value,
        groups=both(most.groups, least.groups),
        vertices=both(most.vertices, least.vertices),
        arcs=both(most.arcs, least.arcs),
        formula=_formula("-", [most.value, least.value]),
    )


@built_in(INVARIANT | Trait.UNDIRECTED)
def NCC(graph: ArcGraph) -> Measure:
    """The number of connected components."""
    return Measure(len(groups := components(graph)), groups=groups)


@built_in(INVARIANT | Trait.UNDIRECTED)
def MIN_NCC(graph: ArcGraph) -> Measure:
    """The size of the smallest connected component."""
    return _extreme(min, components(graph))


@built_in(INVARIANT | Trait.MONOTONE | Trait.UNDIRECTED)
def MAX_NCC(graph: ArcGraph) -> Measure:
    """The size of the largest connected component."""
    return _extreme(max, components(graph))


@built_in(INVARIANT | Trait.UNDIRECTED)
def RANGE_NCC(graph: ArcGraph) -> Measure:
    """The difference in size between the largest and the smallest connected component."""
    groups = components(graph)
    return _range(_extreme(min, groups), _extreme(max, groups))


@built_in(INVARIANT)
def NSCC(graph: ArcGraph) -> Measure:
    """The number of strongly connected components."""
    return Measure(len(groups := strong_components(graph)), groups=groups)


@built_in(INVARIANT)
def MIN_NSCC(graph: ArcGraph) -> Measure:
    """The size of the smallest strongly connected component."""
    return _extreme(min, strong_components(graph))


@built_in(INVARIANT | Trait.MONOTONE)
def MAX_NSCC(graph: ArcGraph) -> Measure:
    """The size of the largest strongly connected component."""
    return _extreme(max, strong_components(graph))


@built_in(INVARIANT)
def RANGE_NSCC(graph: ArcGraph) -> Measure:
    """The difference in size between the largest and the smallest strong component."""
    groups = strong_components(graph)
    return _range(_extreme(min, groups), _extreme(max, groups))


def _sources(graph: ArcGraph, among: Iterable[Vertex]) -> Group:
    return [vertex for vertex in among if not graph.pred[vertex]]


def _sinks(graph: ArcGraph, among: Iterable[Vertex]) -> Group:
    return [vertex for vertex in among if not graph.succ[vertex]]


@built_in(INVARIANT)
def NSOURCE(graph: ArcGraph) -> Measure:
    """The number of vertices with no predecessor; a loop is one."""
    return Measure(len(sources := _sources(graph, graph)), vertices=sources)


@built_in(INVARIANT)
def NSINK(graph: ArcGraph) -> Measure:
    """The number of vertices with no successor; a loop is one."""
    return Measure(len(sinks := _sinks(graph, graph)), vertices=sinks)


@built_in(INVARIANT)
def NSINK_NSOURCE(graph: ArcGraph) -> Measure:
    """The sum, over connected components, of the lesser of their numbers of sources and sinks."""
    ends = [(_sources(graph, group), _sinks(graph, group)) for group in components(graph)]
    return Measure(
        sum(min(len(sources), len(sinks)) for sources, sinks in ends),
        vertices=sorted(vertex for sources, sinks in ends for vertex in sources + sinks),
        formula=" + ".join(f"min({len(sources)},{len(sinks)})" for sources, sinks in ends),
    )


def _degree(pick: Pick, graph: ArcGraph, *, incoming: bool) -> Measure:
    edges = graph.in_edges if incoming else graph.out_edges
    arcs = {vertex: [(a, b) for a, b in edges(vertex) if a != b] for vertex in graph}
    return _by_value(pick, [Measure(len(arcs[v]), vertices=[v], arcs=arcs[v]) for v in graph])


@built_in(INVARIANT)
def MIN_ID(graph: ArcGraph) -> Measure:
    """The least in-degree, loops aside."""
    return _degree(min, graph, incoming=True)


@built_in(INVARIANT | Trait.MONOTONE)
def MAX_ID(graph: ArcGraph) -> Measure:
    """The greatest in-degree, loops aside."""
    return _degree(max, graph, incoming=True)


@built_in(INVARIANT)
def MIN_OD(graph: ArcGraph) -> Measure:
    """The least out-degree, loops aside."""
    return _degree(min, graph, incoming=False)


@built_in(INVARIANT | Trait.MONOTONE)
def MAX_OD(graph: ArcGraph) -> Measure:
    """The greatest out-degree, loops aside."""
    return _degree(max, graph, incoming=False)


def circuit_vertices(graph: ArcGraph) -> set[Vertex]:
    """Return the vertices that lie on a circuit; a loop is one."""
    on_long = {vertex for group in strong_components(graph) if len(group) > 1 for vertex in group}
    return on_long.union(nx.nodes_with_selfloops(graph))


@built_in(INVARIANT)
def NTREE(graph: ArcGraph) -> Measure:
    """The number of vertices on no circuit that have a successor on one."""
    cyclic = circuit_vertices(graph)
    roots = [vertex for vertex in graph if vertex not in cyclic and cyclic & set(graph[vertex])]
    return Measure(len(roots), vertices=roots)


def _source_to_sink_paths(graph: ArcGraph) -> list[Measure]:
    """Measure a shortest path from each source of the condensation to each sink it reaches."""
    groups = strong_components(graph)
    reduced = nx.condensation(graph, [set(group) for group in groups])

    def crossing(tail: int, head: int) -> Arc:
        return min(nx.edge_boundary(graph, groups[tail], groups[head]))

    return [
        Measure(
            len(path) - 1,
            vertices=sorted({*groups[source], *groups[sink]}),
            arcs=[crossing(*step) for step in pairwise(path)],
        )
        for source in reduced
        if not reduced.pred[source]
        for sink, path in nx.single_source_shortest_path(reduced, source).items()
        if not reduced.succ[sink]
    ]


@built_in(INVARIANT)
def MIN_DRG(graph: ArcGraph) -> Measure:
    """The least distance from a source to a sink that it reaches, in the condensation."""
    return _by_value(min, _source_to_sink_paths(graph))


@built_in(INVARIANT)
def MAX_DRG(graph: ArcGraph) -> Measure:
    """The greatest distance from a source to a sink that it reaches, in the condensation."""
    return _by_value(max, _source_to_sink_paths(graph))


@built_in(INVARIANT)
def RANGE_DRG(graph: ArcGraph) -> Measure:
    """The difference between `MAX_DRG` and `MIN_DRG`."""
    paths = _source_to_sink_paths(graph)
    return _range(_by_value(min, paths), _by_value(max, paths))


@built_in_with_operands(INVARIANT, Scalar.CHOICE)
def ORDER(graph: ArcGraph, rank: int, default: int, attribute: ByVertex) -> Measure:
    """The attribute of any vertex whose longest path from a source has length `rank`.

    Loops are ignored. A vertex on or after a longer circuit has no rank. Where no vertex has
    this rank, the value is `default`.
    """
    before = {vertex: set(graph.pred[vertex]) - {vertex} for vertex in graph}
    ranked: set[Vertex] = set()
    layer: Group = []
    for _ in range(min(rank, len(graph)) + 1):
        ranked.update(layer)
        layer = [vertex for vertex in graph if vertex not in ranked and before[vertex] <= ranked]
    values = frozenset(attribute[vertex] for vertex in layer if vertex in attribute)
    return Measure(values or frozenset([default]), vertices=layer)


Endpoint: TypeAlias = int | Mapping[Vertex, int | frozenset[int]]


@built_in_with_operands(INVARIANT, Scalar.CHOICE)
def PATH_FROM_TO(graph: ArcGraph, attribute: ByVertex, start: Endpoint, end: Endpoint) -> Measure:
    """1 if each vertex whose attribute is `start` reaches each whose attribute is `end`.

    It is 0 if none does or either is missing, and neither if only some do. Where `start` or
    `end` names an attribute, this is asked of every vertex's own values.
    """
    asked: set[Vertex] = set()
    paths: list[Group | None] = []
    for pair in sorted(_endpoint_pairs(graph, start, end)):
        tails, heads = ([v for v in attribute if attribute[v] == wanted] for wanted in pair)
        asked.update(tails, heads)
        paths += [_path(graph, *ends) for ends in product(tails, heads)] or [None]
    found = [path for path in paths if path]
    return Measure(
        frozenset(value for value, count in ((0, 0), (1, len(paths))) if len(found) == count),
        vertices=sorted(asked),
        arcs=sorted({step for path in found for step in pairwise(path)}),
    )


def _endpoint_pairs(graph: ArcGraph, start: Endpoint, end: Endpoint) -> set[tuple[int, int]]:
    if isinstance(start, int) and isinstance(end, int):
        return {(start, end)}

    def own(endpoint: Endpoint, vertex: Vertex) -> Iterable[int]:
        value = endpoint if isinstance(endpoint, int) else endpoint.get(vertex, frozenset())
        return value if isinstance(value, frozenset) else [value]

    return {pair for vertex in graph for pair in product(own(start, vertex), own(end, vertex))}


def _path(graph: ArcGraph, tail: Vertex, head: Vertex) -> Group | None:
    return nx.shortest_path(graph, tail, head) if nx.has_path(graph, tail, head) else None


def _formula(symbol: str, terms: Iterable[int]) -> str:
    texts = map(scalar_notation, terms)
    return f" {symbol} ".join(f"({text})" if text.startswith("-") else text for text in texts)


@built_in_with_operands(INVARIANT)
def SUM(graph: ArcGraph, column: ByVertex) -> Measure:
    """The sum of an attribute over the remaining vertices of an input."""
    terms = column.values()
    return Measure(sum(terms), vertices=list(column), formula=_formula("+", terms))


@built_in_with_operands(INVARIANT)
def PROD(graph: ArcGraph, column: ByVertex) -> Measure:
    """The product of an attribute over the remaining vertices of an input; 1 if there are none."""
    terms = column.values()
    return Measure(prod(terms), vertices=list(column), formula=_formula("*", terms))


@built_in_with_operands(INVARIANT)
def RANGE(graph: ArcGraph, column: ByVertex) -> Measure:
    """The greatest value of an attribute minus the least, over an input's remaining vertices."""
    values = [Measure(value, vertices=[vertex]) for vertex, value in column.items()]
    least, most = _by_value(min, values), _by_value(max, values)
    return _range(least, most)


@built_in_with_operands(INVARIANT)
def SUM_WEIGHT_ARC(graph: ArcGraph, weight: Mapping[Arc, int]) -> Measure:
    """The sum of an expression over the arcs."""
    terms = weight.values()
    return Measure(sum(terms), arcs=list(weight), formula=_formula("+", terms))


@built_in(Trait.TOTAL)
def DISTANCE(graph: ArcGraph) -> Measure:
    """The number of arcs in exactly one of two final graphs; see `against` in `Graph`."""
    other = () if graph.against is None else graph.against.arcs
    arcs = sorted(set(graph.arcs).symmetric_difference(other))
    return Measure(len(arcs), arcs=arcs)
