"""Graph classes: conditions on the shape of the final graph.

One that decides goes in a graph's `properties`. One that only describes the solutions goes in
its `classes`, and is cross-checked as a claim.
"""

from itertools import product

import networkx as nx

from graphmodel.language.measures import ArcGraph, Measure, built_in
from graphmodel.language.parameters import INVARIANT, circuit_vertices, components
from graphmodel.language.types import Scalar


@built_in(INVARIANT, Scalar.BOOL)
def ACYCLIC(graph: ArcGraph) -> Measure:
    """There is no circuit; a loop is one."""
    cyclic = sorted(circuit_vertices(graph))
    return Measure(not cyclic, vertices=cyclic)


@built_in(INVARIANT, Scalar.BOOL)
def BIPARTITE(graph: ArcGraph) -> Measure:
    """The vertices split into two sides with no arc inside either."""
    odd = [group for group in components(graph) if not nx.is_bipartite(graph.subgraph(group))]
    return Measure(not odd, groups=odd)


@built_in(INVARIANT, Scalar.BOOL)
def NO_LOOP(graph: ArcGraph) -> Measure:
    """No arc goes from a vertex to itself."""
    loops = [(tail, head) for tail, head in graph.edges if tail == head]
    return Measure(not loops, arcs=loops)


@built_in(INVARIANT, Scalar.BOOL)
def SYMMETRIC(graph: ArcGraph) -> Measure:
    """The reverse of each arc is an arc."""
    one_way = [(tail, head) for tail, head in graph.edges if not graph.has_edge(head, tail)]
    return Measure(not one_way, arcs=one_way)


@built_in(INVARIANT, Scalar.BOOL)
def EQUIVALENCE(graph: ArcGraph) -> Measure:
    """Each connected component is a clique, loops included."""
    incomplete = [
        group
        for group in components(graph)
        if not all(graph.has_edge(*pair) for pair in product(group, group))
    ]
    return Measure(not incomplete, groups=incomplete)


@built_in(INVARIANT, Scalar.BOOL)
def ONE_SUCC(graph: ArcGraph) -> Measure:
    """No vertex is dropped, and each has exactly one successor."""
    wrong = [*graph.dropped_vertices, *(vertex for vertex in graph if len(graph[vertex]) != 1)]
    return Measure(not wrong, vertices=sorted(wrong))
