"""Graph classes: conditions on the shape of the final graph.

One that decides goes in a graph's `properties`. One that only describes the solutions goes in
its `classes`, and is cross-checked as a claim.
"""

from itertools import product

import networkx as nx

from graphmodel.language.measures import ArcGraph, Measure, graph_class
from graphmodel.language.parameters import circuit_vertices, components


@graph_class
def ACYCLIC(graph: ArcGraph) -> Measure:
    """There is no circuit; a loop is one."""
    cyclic = sorted(circuit_vertices(graph))
    return Measure(not cyclic, vertices=cyclic)


@graph_class
def BIPARTITE(graph: ArcGraph) -> Measure:
    """The vertices split into two sides with no arc inside either."""
    odd = [group for group in components(graph) if not nx.is_bipartite(graph.subgraph(group))]
    return Measure(not odd, groups=odd)


@graph_class
def NO_LOOP(graph: ArcGraph) -> Measure:
    """No arc goes from a vertex to itself."""
    loops = [(tail, head) for tail, head in graph.edges if tail == head]
    return Measure(not loops, arcs=loops)


@graph_class
def SYMMETRIC(graph: ArcGraph) -> Measure:
    """The reverse of each arc is an arc."""
    one_way = [(tail, head) for tail, head in graph.edges if not graph.has_edge(head, tail)]
    return Measure(not one_way, arcs=one_way)


@graph_class
def EQUIVALENCE(graph: ArcGraph) -> Measure:
    """Each connected component is a clique, loops included."""
    incomplete = [
        group
        for group in components(graph)
        if not all(graph.has_edge(*pair) for pair in product(group, group))
    ]
    return Measure(not incomplete, groups=incomplete)


@graph_class
def ONE_SUCC(graph: ArcGraph) -> Measure:
    """No vertex is dropped, and each has exactly one successor."""
    wrong = [*graph.dropped_vertices, *(vertex for vertex in graph if len(graph[vertex]) != 1)]
    return Measure(not wrong, vertices=sorted(wrong))
