"""The generators, parameters and vertex sets that the published models use, for `literal`."""

import operator as op
from itertools import combinations, pairwise, product
from math import prod

import networkx as nx

KEYS = {"=": op.eq, "!=": op.ne, "<": op.lt}


def both_ways(pairs):
    return [arc for pair in pairs for arc in (pair, pair[::-1])]


def arcs(generator, inputs, arity, value):
    items = inputs[0]
    match generator if isinstance(generator, list) else [generator]:
        case ["SELF"]:
            return zip(items)
        case ["LOOP"]:
            return zip(items, items, strict=True)
        case ["VOID"]:
            return []
        case ["PATH"]:
            return zip(*(items[start:] for start in range(arity)), strict=False)
        case ["PATH_1"]:
            return [tuple(items[: last + 1]) for last in range(len(items))]
        case ["PATH_N"]:
            return [tuple(items[a:b]) for a, b in combinations(range(len(items) + 1), 2)]
        case ["CHAIN"]:
            return both_ways(pairwise(items))
        case ["CIRCUIT"]:
            return pairwise(items + items[:1])
        case ["CLIQUE", *keys]:
            return compared(product(items, repeat=arity), keys)
        case ["GRID", sides]:
            places = zip(items, product(*map(range, value(sides)[::-1])), strict=True)
            pairs = combinations(places, 2)
            return both_ways(
                (a, b) for (a, p), (b, q) in pairs if sum(map(abs, map(op.sub, p, q))) == 1
            )
        case ["PRODUCT", first, second, *keys]:
            inside = [*arcs(first, inputs[:1], 2, value), *arcs(second, inputs[1:], 2, value)]
            return inside + compared(product(*inputs), keys)
        case ["PRODUCT", *keys]:
            return compared(product(*inputs), keys)
        case ["SYMMETRIC_PRODUCT", *keys]:
            return both_ways(compared(product(*inputs), keys))
    raise ValueError(f"unknown generator {generator}")


def compared(tuples, keys):
    return [
        arc
        for arc in tuples
        if all(KEYS[symbol](a[1], b[1]) for symbol in keys for a, b in pairwise(arc))
    ]


def components(graph):
    return [graph.subgraph(each) for each in nx.weakly_connected_components(graph)]


def loopless(graph):
    return nx.restricted_view(graph, [], list(nx.selfloop_edges(graph)))


def sources(graph):
    return [vertex for vertex, degree in graph.in_degree if not degree]


def sinks(graph):
    return [vertex for vertex, degree in graph.out_degree if not degree]


def spread(numbers):
    return max(numbers, default=0) - min(numbers, default=0)


def tree_roots(graph):
    circling = {a for a, b in graph.edges if nx.has_path(graph, b, a)}
    return {a for a, b in graph.edges if a not in circling and b in circling}


def depths(graph):
    reduced = nx.condensation(graph)
    reached = (nx.shortest_path_length(reduced, source) for source in sources(reduced))
    return [each[sink] for each in reached for sink in sinks(reduced) if sink in each]


SERIES = {
    "NCC": lambda graph: list(map(len, nx.weakly_connected_components(graph))),
    "NSCC": lambda graph: list(map(len, nx.strongly_connected_components(graph))),
    "ID": lambda graph: [degree for _, degree in loopless(graph).in_degree],
    "OD": lambda graph: [degree for _, degree in loopless(graph).out_degree],
    "DRG": depths,
}
SUMMARIES = {
    "": len,
    "MIN_": lambda numbers: min(numbers, default=0),
    "MAX_": lambda numbers: max(numbers, default=0),
    "RANGE_": spread,
}
PARAMETERS = {
    prefix + name: lambda graph, summary=summary, series=series: summary(series(graph))
    for prefix, summary in SUMMARIES.items()
    for name, series in SERIES.items()
} | {
    "NVERTEX": len,
    "NARC": lambda graph: len(graph.graph["arcs"]),
    "NARC_NO_LOOP": lambda graph: loopless(graph).number_of_edges(),
    "NSOURCE": lambda graph: len(sources(graph)),
    "NSINK": lambda graph: len(sinks(graph)),
    "NSINK_NSOURCE": lambda graph: sum(
        min(len(sources(part)), len(sinks(part))) for part in components(graph)
    ),
    "NTREE": lambda graph: len(tree_roots(graph)),
    "SYMMETRIC": lambda graph: all(graph.has_edge(b, a) for a, b in graph.edges),
    "BIPARTITE": lambda graph: nx.is_bipartite(graph.to_undirected()),
    "NO_LOOP": lambda graph: not nx.number_of_selfloops(graph),
}
AGGREGATES = {"SUM": sum, "PROD": prod, "RANGE": spread}


def order(graph, rank, default, name):
    layers = list(nx.topological_generations(loopless(graph)))[rank:]
    return {graph.nodes[vertex]["item"][name] for vertex in layers[0]} if layers else {default}


def path_from_to(graph, name, start, goal):
    """Return those of 0 and 1 that the parameter can be said to equal."""
    items = [data["item"] for data in graph.nodes.values()]
    vertex = dict(zip((item[name] for item in items), graph, strict=True))

    def named(term, item):
        found = item.get(term, term)
        return found if isinstance(found, frozenset) else [found]

    paths = [
        a in vertex and b in vertex and nx.has_path(graph, vertex[a], vertex[b])
        for item in (items if isinstance(start, str) else [{}])
        for a, b in product(named(start, item), named(goal, item))
    ]
    return {number for number in (0, 1) if all(path == number for path in paths)}


QUERIES = {"ORDER": order, "PATH_FROM_TO": path_from_to}


def vertex_sets(generator, graph, scope):
    """Return each set of vertices, after the vertex that it belongs to or None."""
    match generator:
        case "ALL_VERTICES":
            return [(None, list(graph))]
        case "CC":
            return [(None, list(part)) for part in components(graph)]
        case "SUCC" | "PRED":
            neighbours = graph.succ if generator == "SUCC" else graph.pred
            return [(vertex, list(found)) for vertex, found in neighbours.items() if found]
    length, onward = scope[generator[1]], loopless(graph).succ
    paths = [[vertex] for vertex in graph if length]
    for _ in range(length - 1):
        paths = [[*path, *onward[path[-1]]] for path in paths if len(onward[path[-1]]) == 1]
    return [(None, path) for path in paths if len(set(path)) == length]
