"""Successors that make tours through one node of each cluster."""

from graphmodel import (
    ALL_VERTICES,
    CLIQUE,
    NCC,
    NSCC,
    NTREE,
    ONE_SUCC,
    Constraint,
    Erratum,
    Graph,
    collection,
    dvar,
    nval,
    permutable,
    range_,
    size,
)

from .._nodes import (
    Items,
    cycles,
    digraph,
    indexed,
    leads_to,
    successors,
)
from .._vocabulary import between
from ..counting.nvalue import nvalues
from ..distinct.alldifferent import alldifferent

NCIRCUIT = dvar("NCIRCUIT")
CLUSTERED_NODES = collection("NODES", index=int, cluster=int, succ=dvar)


def _check_clusters(count: int, nodes: Items) -> bool:
    cluster = {node.index: node.cluster for node in nodes}
    found = cycles(successors(nodes))
    tours = [each for each in found if len(each) > 1]
    visited = sorted(cluster[index] for tour in tours for index in tour)
    covered = sum(map(len, found)) == len(nodes)
    return covered and len(tours) == count and visited == sorted(set(cluster.values()))


_tours = Graph(
    CLUSTERED_NODES,
    generator=CLIQUE,
    arc=lambda a, b: [a.succ != a.index, leads_to(a, b)],
    properties=[NTREE == 0, NSCC == NCIRCUIT, NCC == NCIRCUIT],
    sets=ALL_VERTICES(
        lambda visited: [
            alldifferent(visited.cluster),
            nvalues(visited.cluster, "=", nval(CLUSTERED_NODES.cluster)),
        ]
    ),
)
_published_tours = _tours.replace(properties=[NTREE == 0, NSCC == NCIRCUIT], classes=[ONE_SUCC])

circuit_cluster = Constraint(
    "circuit_cluster",
    arguments=[NCIRCUIT, CLUSTERED_NODES],
    purpose="NCIRCUIT disjoint circuits of two nodes or more visit, between them, exactly one node "
    "of each cluster. Every other node succeeds itself.",
    origin="After the generalised travelling salesman problem (Laporte et al., 1996).",
    restrictions=[between(1, NCIRCUIT, size(CLUSTERED_NODES)), digraph(CLUSTERED_NODES)],
    graph=_tours,
    checker=_check_clusters,
    typical=[
        NCIRCUIT < size(CLUSTERED_NODES),
        size(CLUSTERED_NODES) > 2,
        range_(CLUSTERED_NODES.cluster) > 1,
    ],
    claims=[permutable(CLUSTERED_NODES)],
    examples=[(1, indexed((1, 3), (1, 2), (2, 5), (3, 4), (3, 1)))],
    counterexamples=[(1, indexed((1, 3), (1, 2), (2, 1), (3, 4), (3, 5)))],
    errata=[
        Erratum(
            "wrong model",
            "Each node of a path that runs into a loop is counted as a circuit.",
            non_solutions=[(3, indexed((1, 2), (2, 3), (3, 3)))],
            published=_published_tours,
        ),
        Erratum(
            "false claim",
            "The final graph is not in the class ONE_SUCC once a node is left out.",
            solutions=[(1, indexed((1, 2), (2, 1), (2, 3)))],
            published=_published_tours,
        ),
        Erratum(
            "ambiguous",
            "The purpose lets a circuit visit two nodes of a cluster; we follow the graph, which "
            "does not.",
            non_solutions=[(1, indexed((1, 2), (1, 3), (2, 1)))],
        ),
    ],
    keywords=["graph constraint", "cluster", "permutation", "strongly connected component"],
)
