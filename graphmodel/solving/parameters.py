"""The translation of each graph parameter and graph class."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import product
from typing import TypeAlias

from graphmodel.errors import DeclarationError
from graphmodel.language import graph_classes, parameters
from graphmodel.language.generators import Arc, Vertex
from graphmodel.language.measures import Parameter, definition
from graphmodel.solving.arithmetic import (
    Options,
    greatest,
    least,
    maximum,
    product_where,
    spread,
    sum_where,
)
from graphmodel.solving.graphs import Component, OpenGraph, Vertices
from graphmodel.solving.logic import (
    all_of,
    any_of,
    both,
    either,
    equal,
    implication,
    negation,
)
from graphmodel.solving.reachability import Reachability
from graphmodel.solving.terms import Condition, Integer, high, total
from graphmodel.solving.values import Open, Rows

Column: TypeAlias = Mapping[Vertex, Open]
Endpoint: TypeAlias = Integer | Column


def _count(components: list[Component]) -> Integer:
    return total(each.exists for each in components)


def _smallest(components: list[Component]) -> Integer:
    return least((each.exists, each.graph.size) for each in components)


def _largest(components: list[Component]) -> Integer:
    return maximum(each.graph.size for each in components)


def _others(neighbours: Mapping[Vertex, Vertices], vertex: Vertex) -> list[Condition]:
    return [on for other, on in neighbours[vertex].items() if other != vertex]


def _degrees(graph: OpenGraph, neighbours: Mapping[Vertex, Vertices]) -> Options:
    return [(remains, total(_others(neighbours, v))) for v, remains in graph.remaining.items()]


def _greatest_degree(neighbours: Mapping[Vertex, Vertices]) -> Integer:
    return maximum(total(_others(neighbours, vertex)) for vertex in neighbours)


def _source_to_sink_distances(graph: OpenGraph) -> Iterator[tuple[Condition, Integer]]:
    """Yield distances in the condensation, between any vertices of the two components."""
    vertices, reaches = list(graph.remaining), graph.reaches
    step = {
        (tail, head): any_of(
            both(on, graph.together(via, head)) for via, on in graph.successors[tail].items()
        )
        for tail, head in product(vertices, vertices)
    }
    is_sink = {
        v: all_of(implication(reaches(v, w), reaches(w, v)) for w in vertices) for v in vertices
    }
    for source, remains in graph.remaining.items():
        is_source = all_of(implication(reaches(v, source), reaches(source, v)) for v in vertices)
        within = [{vertex: graph.together(source, vertex) for vertex in vertices}]
        for _ in vertices[1:]:
            near = within[-1]
            further = {v: any_of(both(near[u], step[u, v]) for u in vertices) for v in vertices}
            within.append({v: either(near[v], further[v]) for v in vertices})
        for sink in vertices:
            distance = total(negation(near[sink]) for near in within)
            yield both(remains, is_source, is_sink[sink], reaches(source, sink)), distance


def _order(graph: OpenGraph, rank: Integer, default: Integer, attribute: Column) -> Options:
    ranked: Vertices = dict.fromkeys(graph.remaining, 0)
    wanted: dict[Vertex, list[Condition]] = {vertex: [] for vertex in ranked}
    for depth in range(min(high(rank) + 1, len(ranked))):
        before = ranked
        ranked = {
            vertex: all_of(implication(on, before[v]) for v, on in tails.items() if v != vertex)
            for vertex, tails in graph.predecessors.items()
        }
        for vertex, cases in wanted.items():
            cases.append(both(equal(rank, depth), ranked[vertex], negation(before[vertex])))
    found = [
        (both(graph.remaining[vertex], any_of(cases)), attribute[vertex])
        for vertex, cases in wanted.items()
        if vertex in attribute
    ]
    return [*found, (negation(any_of(condition for condition, _ in found)), default)]


def _path_from_to(graph: OpenGraph, attribute: Column, start: Endpoint, end: Endpoint) -> Options:
    def having(wanted: Integer) -> Vertices:
        found = {v: both(on, equal(attribute[v], wanted)) for v, on in known.items()}
        return {vertex: on for vertex, on in found.items() if on != 0}

    known = {vertex: on for vertex, on in graph.remaining.items() if vertex in attribute}
    some, each = [], []
    for asked, first, last in _endpoint_pairs(graph, start, end):
        tails, heads = having(first), having(last)
        pairs = [(both(tails[v], heads[w]), graph.reaches(v, w)) for v, w in product(tails, heads)]
        reached = any_of(both(*pair) for pair in pairs)
        some.append(both(asked, reached))
        each.append(implication(asked, both(reached, *(implication(*pair) for pair in pairs))))
    return [(negation(any_of(some)), 0), (all_of(each), 1)]


def _endpoint_pairs(
    graph: OpenGraph, start: Endpoint, end: Endpoint
) -> list[tuple[Condition, Integer, Integer]]:
    if not isinstance(start, Mapping) and not isinstance(end, Mapping):
        return [(1, start, end)]

    def own(endpoint: Endpoint, vertex: Vertex) -> Options:
        value = endpoint.get(vertex, Rows.of([])) if isinstance(endpoint, Mapping) else endpoint
        return value if isinstance(value, Rows) else [(1, value)]

    return [
        (both(remains, one, other), first, last)
        for vertex, remains in graph.remaining.items()
        for (one, first), (other, last) in product(own(start, vertex), own(end, vertex))
    ]


def _remaining(graph: OpenGraph, column: Column) -> Options:
    return [(on, column[vertex]) for vertex, on in graph.remaining.items() if vertex in column]


def _weights(graph: OpenGraph, weight: Mapping[Arc, Integer]) -> Integer:
    return sum_where((kept, weight[arc]) for arc, kept in graph.arcs.items())


def _distance(graph: OpenGraph) -> Integer:
    if (theirs := graph.source.against) is None:
        raise DeclarationError("DISTANCE compares two graphs: give the Graph an against=...")
    mine = graph.arcs
    return total(
        negation(equal(mine.get(arc, 0), theirs.get(arc, 0))) for arc in {**mine, **theirs}
    )


def _bipartite(graph: OpenGraph) -> Condition:
    """No walk comes back to its start on the other side."""
    crossing = {
        ((tail, side), (head, 1 - side)): on
        for (tail, head), on in graph.undirected.items()
        for side in (0, 1)
    }
    reaches = Reachability(product(graph.remaining, (0, 1)), crossing)
    return _none(reaches((vertex, 0), (vertex, 1)) for vertex in graph.remaining)


def _symmetric(graph: OpenGraph) -> Condition:
    edges = graph.edges
    return all_of(implication(on, edges.get((head, tail), 0)) for (tail, head), on in edges.items())


def _equivalence(graph: OpenGraph) -> Condition:
    edges = graph.edges
    transitive = (
        implication(both(first, second), edges.get((tail, head), 0))
        for (tail, via), first in edges.items()
        for head, second in graph.successors[via].items()
    )
    return both(_symmetric(graph), *transitive)


def _one_successor(graph: OpenGraph) -> Condition:
    counts = ((on, total(graph.successors[v].values())) for v, on in graph.source.vertices.items())
    return all_of(implication(on, equal(count, 1)) for on, count in counts)


def _none(conditions: Iterable[Condition]) -> Condition:
    return negation(any_of(conditions))


MEASURES: dict[Parameter, Callable[..., Open]] = {
    definition(parameters.NVERTEX): lambda graph: graph.size,
    definition(parameters.NARC): lambda graph: total(graph.arcs.values()),
    definition(parameters.NARC_INITIAL): lambda graph: total(graph.source.initial_arcs().values()),
    definition(parameters.NARC_NO_LOOP): lambda graph: total(
        on for arc, on in graph.arcs.items() if len({*arc}) > 1
    ),
    definition(parameters.MAX_ARITY): lambda graph: greatest(
        (on, len(arc)) for arc, on in graph.arcs.items()
    ),
    definition(parameters.NCC): lambda graph: _count(graph.components),
    definition(parameters.MIN_NCC): lambda graph: _smallest(graph.components),
    definition(parameters.MAX_NCC): lambda graph: _largest(graph.components),
    definition(parameters.RANGE_NCC): lambda graph: (
        _largest(graph.components) - _smallest(graph.components)
    ),
    definition(parameters.NSCC): lambda graph: _count(graph.strong_components),
    definition(parameters.MIN_NSCC): lambda graph: _smallest(graph.strong_components),
    definition(parameters.MAX_NSCC): lambda graph: graph.largest_strong_component,
    definition(parameters.RANGE_NSCC): lambda graph: (
        graph.largest_strong_component - _smallest(graph.strong_components)
    ),
    definition(parameters.NSOURCE): lambda graph: graph.source_count,
    definition(parameters.NSINK): lambda graph: graph.sink_count,
    definition(parameters.NSINK_NSOURCE): lambda graph: sum_where(
        (each.counted, each.graph.sources_or_sinks) for each in graph.components
    ),
    definition(parameters.MIN_ID): lambda graph: least(_degrees(graph, graph.predecessors)),
    definition(parameters.MAX_ID): lambda graph: _greatest_degree(graph.predecessors),
    definition(parameters.MIN_OD): lambda graph: least(_degrees(graph, graph.successors)),
    definition(parameters.MAX_OD): lambda graph: _greatest_degree(graph.successors),
    definition(parameters.NTREE): lambda graph: total(graph.entering(graph.cyclic)),
    definition(parameters.MIN_DRG): lambda graph: least(_source_to_sink_distances(graph)),
    definition(parameters.MAX_DRG): lambda graph: greatest(_source_to_sink_distances(graph)),
    definition(parameters.RANGE_DRG): lambda graph: spread(_source_to_sink_distances(graph)),
    definition(parameters.ORDER): _order,
    definition(parameters.PATH_FROM_TO): _path_from_to,
    definition(parameters.SUM): lambda graph, column: sum_where(_remaining(graph, column)),
    definition(parameters.PROD): lambda graph, column: product_where(_remaining(graph, column)),
    definition(parameters.RANGE): lambda graph, column: spread(_remaining(graph, column)),
    definition(parameters.SUM_WEIGHT_ARC): _weights,
    definition(parameters.DISTANCE): _distance,
    definition(graph_classes.ACYCLIC): lambda graph: _none(graph.cyclic.values()),
    definition(graph_classes.BIPARTITE): _bipartite,
    definition(graph_classes.NO_LOOP): lambda graph: _none(
        on for (tail, head), on in graph.edges.items() if tail == head
    ),
    definition(graph_classes.SYMMETRIC): _symmetric,
    definition(graph_classes.EQUIVALENCE): _equivalence,
    definition(graph_classes.ONE_SUCC): _one_successor,
}
