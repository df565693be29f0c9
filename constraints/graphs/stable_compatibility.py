"""One tree that agrees with several given trees."""

from graphmodel import (
    CLIQUE,
    MAX_ID,
    MAX_NSCC,
    NCC,
    PATH_FROM_TO,
    Constraint,
    Erratum,
    Expr,
    Graph,
    collection,
    dvar,
    permutable,
    range_,
    sint,
    size,
)

from .._nodes import Items, cycles, indexed, numbered
from .._vocabulary import between
from .tree import is_forest, lineage

TAXA = collection("NODES", index=int, father=dvar, prec=sint, inc=sint)


def _check_supertree(nodes: Items) -> bool:
    father = {node.index: node.father for node in nodes}
    if not is_forest(father, most_children=2) or len(cycles(father)) != 1:
        return False
    above = {index: lineage(father, index) for index in father}
    return all(
        all(node.index in above[other] for other in node.prec)
        and not any(node.index in above[other] or other in above[node.index] for other in node.inc)
        for node in nodes
    )


def _supertree(precedence: Expr) -> Graph:
    return Graph(
        TAXA,
        generator=CLIQUE,
        arc=lambda a, b: a.father == b.index,
        properties=[
            MAX_NSCC <= 1,
            NCC == 1,
            MAX_ID <= 2,
            precedence == 1,
            PATH_FROM_TO("index", "index", "inc") == 0,
            PATH_FROM_TO("index", "inc", "index") == 0,
        ],
    )


stable_compatibility = Constraint(
    "stable_compatibility",
    arguments=[TAXA],
    purpose="father forms one binary tree. The subtree of each node holds its prec nodes, and its "
    "inc nodes are neither above nor below it.",
    origin="Due to Flener, in work on partitioning into trees (Beldiceanu et al., 2006).",
    restrictions=[
        numbered(TAXA, TAXA.index),
        [between(1, link, size(TAXA)) for link in (TAXA.father, TAXA.prec, TAXA.inc)],
        TAXA.inc > TAXA.index,
    ],
    graph=_supertree(PATH_FROM_TO("index", "prec", "index")),
    checker=_check_supertree,
    typical=[size(TAXA) > 2, range_(TAXA.father) > 1],
    claims=[permutable(TAXA)],
    examples=[(indexed((1, {3, 4}, []), (1, {4}, {3}), (1, [], {4}), (2, [], [])),)],
    counterexamples=[(indexed((1, {3, 4}, []), (1, {4}, []), (2, [], {4}), (3, [], [])),)],
    errata=[
        Erratum(
            "wrong model",
            "Arcs climb from child to father, so the path must come from each prec node and not "
            "go to it.",
            solutions=[(indexed((2, [], []), (2, {1}, [])),)],
            non_solutions=[(indexed((2, {2}, []), (2, [], [])),)],
            published=_supertree(PATH_FROM_TO("index", "index", "prec")),
        )
    ],
    keywords=["graph constraint", "tree", "bioinformatics", "phylogeny"],
)
