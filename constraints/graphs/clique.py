"""Nodes that are all joined to each other."""

from itertools import permutations

from graphmodel import (
    CLIQUE,
    NARC,
    NVERTEX,
    SYMMETRIC,
    Constraint,
    Erratum,
    Graph,
    determined,
    dvar,
    permutable,
    size,
)

from .._nodes import Items, digraph, indexed
from .._vocabulary import between
from ._successor_sets import KEYWORDS, NODES, arcs_of, is_listed

SIZE_CLIQUE = dvar("SIZE_CLIQUE")


def _check_clique(count: int, nodes: Items) -> bool:
    arcs = {(tail, head) for tail, head in arcs_of(nodes) if tail != head}
    members = {end for arc in arcs for end in arc}
    return len(members) == count and arcs == set(permutations(members, 2))


clique = Constraint(
    "clique",
    arguments=[SIZE_CLIQUE, NODES],
    purpose="Loops aside, the arcs touch SIZE_CLIQUE nodes and join each of them to all the "
    "others. With no arc the size is 0, so it is never 1.",
    origin="From work on finding a largest clique (Fahle, 2002).",
    restrictions=[between(0, SIZE_CLIQUE, size(NODES)), digraph(NODES)],
    graph=Graph(
        NODES,
        generator=CLIQUE("!="),
        arc=is_listed,
        properties=[
            NARC == SIZE_CLIQUE * SIZE_CLIQUE - SIZE_CLIQUE,
            NVERTEX == SIZE_CLIQUE,
            SYMMETRIC,
        ],
    ),
    checker=_check_clique,
    typical=[SIZE_CLIQUE >= 2, SIZE_CLIQUE < size(NODES), size(NODES) > 2],
    claims=[permutable(NODES), determined(SIZE_CLIQUE, by=NODES)],
    examples=[(3, indexed({2, 4}, {1, 4}, [], {1, 2}))],
    counterexamples=[(3, indexed({2, 4}, {1}, [], {1}))],
    errata=[
        Erratum(
            "ambiguous",
            "A digraph with no arc could be a clique of 0 nodes or of 1; we take 0, which keeps "
            "the size a function of the nodes.",
            solutions=[(0, indexed([], []))],
            non_solutions=[(1, indexed([], []))],
        )
    ],
    keywords=[KEYWORDS, "maximum clique", "symmetric"],
)
