"""Covering an undirected graph with trees of two vertices or more."""

from graphmodel import (
    CLIQUE,
    NARC,
    NCC,
    NVERTEX,
    SYMMETRIC,
    Constraint,
    Erratum,
    Graph,
    collection,
    determined,
    dvar,
    in_set,
    permutable,
    size,
    svar,
)

from .._nodes import Items, groups, indexed, numbered
from .._vocabulary import between

NTREES = dvar("NTREES")

VERTICES = collection("NODES", index=int, neighbour=svar)


def _check_forest(count: int, nodes: Items) -> bool:
    around = {node.index: node.neighbour for node in nodes}
    mutual = all(one in around[other] for one in around for other in around[one])
    if not mutual or not all(around.values()):
        return False
    trees = list(groups(around, lambda one, other: other in around[one]))
    edges = [sum(len(around[node]) for node in each) // 2 for each in trees]
    return len(trees) == count and edges == [len(each) - 1 for each in trees]


proper_forest = Constraint(
    "proper_forest",
    arguments=[NTREES, VERTICES],
    purpose="Neighbours are mutual, and form NTREES undirected trees of two nodes or more each.",
    origin="An undirected variant of tree (Beldiceanu et al., 2006).",
    systems={"Choco": ["tree"]},
    restrictions=[
        NTREES >= 0,
        numbered(VERTICES, VERTICES.index),
        between(1, VERTICES.neighbour, size(VERTICES)),
        VERTICES.neighbour != VERTICES.index,
    ],
    graph=Graph(
        VERTICES,
        generator=CLIQUE("!="),
        arc=lambda a, b: in_set(b.index, a.neighbour),
        properties=[
            NVERTEX == (NARC + 2 * NTREES) // 2,
            NCC == NTREES,
            NVERTEX == size(VERTICES),
            SYMMETRIC,
        ],
    ),
    checker=_check_forest,
    typical=[NTREES > 0, size(VERTICES) > 1],
    claims=[permutable(VERTICES), determined(NTREES, by=VERTICES)],
    examples=[(2, indexed({2, 3, 4}, {1}, {1}, {1}, {6}, {5}))],
    counterexamples=[(1, indexed({2, 3}, {1, 3}, {1, 2, 4}, {3}))],
    errata=[
        Erratum(
            "wrong restriction",
            "The number of nodes must be even, which rules out a path of three.",
            solutions=[(1, indexed({2, 3}, {1}, {1}))],
        )
    ],
    keywords=["graph constraint", "undirected graph", "tree", "constraint involving set variables"],
)
