"""Covering a digraph with paths. The end of a path is its own successor."""

from graphmodel import (
    CLIQUE,
    MAX_ID,
    MAX_NSCC,
    NARC,
    NCC,
    NVERTEX,
    ONE_SUCC,
    RANGE_NCC,
    Constraint,
    Erratum,
    Expr,
    Graph,
    collection,
    determined,
    dvar,
    implies,
    permutable,
    size,
    translatable,
)

from .._nodes import NODES, Items, digraph, indexed, leads_to, successor_graph
from .._vocabulary import between
from .tree import BALANCE_BOUNDS, KEYWORDS, has_balance, has_trees

NPATH, BALANCE = dvar("NPATH"), dvar("BALANCE")

path = Constraint(
    "path",
    arguments=[NPATH, NODES],
    purpose="succ strings the nodes into NPATH disjoint paths, each ending at a node that "
    "succeeds itself.",
    origin="A variant of binary_tree.",
    restrictions=[between(1, NPATH, size(NODES)), size(NODES) > 0, digraph(NODES)],
    graph=successor_graph(NODES, MAX_NSCC <= 1, NCC == NPATH, MAX_ID <= 1, classes=[ONE_SUCC]),
    checker=lambda count, nodes: has_trees(count, nodes, most_children=1),
    typical=[NPATH < size(NODES), size(NODES) > 1],
    claims=[permutable(NODES), determined(NPATH, by=NODES), implies("binary_tree")],
    examples=[(2, indexed(3, 4, 5, 4, 5))],
    counterexamples=[(2, indexed(3, 3, 5, 4, 5))],
    keywords=[KEYWORDS, "path"],
)

balance_path = Constraint(
    "balance_path",
    arguments=[BALANCE, NODES],
    purpose="succ forms paths, as in path, and the longest has BALANCE more nodes than the "
    "shortest.",
    origin="Applies balance to the paths of path.",
    restrictions=[BALANCE_BOUNDS, digraph(NODES)],
    graph=successor_graph(
        NODES, MAX_NSCC <= 1, MAX_ID <= 1, RANGE_NCC == BALANCE, classes=[ONE_SUCC]
    ),
    checker=lambda balance, nodes: has_balance(balance, nodes, most_children=1),
    typical=size(NODES) > 2,
    claims=[permutable(NODES), determined(BALANCE, by=NODES), implies("balance_tree")],
    examples=[(1, indexed(3, 4, 5, 4, 5))],
    counterexamples=[(1, indexed(5, 4, 5, 4, 5))],
    keywords=[KEYWORDS, "path"],
)

TIMED_NODES = collection("NODES", index=int, succ=dvar, start=dvar, end=dvar)


def _check_timing(count: int, nodes: Items) -> bool:
    start = {node.index: node.start for node in nodes}
    in_time = all(node.end <= start[node.succ] for node in nodes if node.succ != node.index)
    return in_time and has_trees(count, nodes, most_children=1)


def _follows_in_time(a: Expr, b: Expr) -> list[Expr]:
    return [leads_to(a, b), (a.succ == a.index) | (a.end <= b.start)]


_timed_paths = Graph(
    TIMED_NODES,
    generator=CLIQUE,
    arc=_follows_in_time,
    properties=[MAX_NSCC <= 1, MAX_ID <= 1, NCC == NPATH, NARC == size(TIMED_NODES)],
)

temporal_path = Constraint(
    "temporal_path",
    arguments=[NPATH, TIMED_NODES],
    purpose="succ forms NPATH paths, as in path, along which no node starts before the previous "
    "one has ended.",
    origin="First offered by ILOG.",
    restrictions=[
        between(1, NPATH, size(TIMED_NODES)),
        size(TIMED_NODES) > 0,
        digraph(TIMED_NODES),
        TIMED_NODES.start <= TIMED_NODES.end,
    ],
    graph=_timed_paths,
    checker=_check_timing,
    typical=[NPATH < size(TIMED_NODES), size(TIMED_NODES) > 1, TIMED_NODES.start < TIMED_NODES.end],
    claims=[
        permutable(TIMED_NODES),
        translatable(TIMED_NODES.start, TIMED_NODES.end),
        determined(NPATH, by=TIMED_NODES),
    ],
    examples=[(2, indexed((3, 0, 2), (4, 1, 4), (3, 2, 5), (4, 6, 7)))],
    counterexamples=[(2, indexed((3, 0, 3), (4, 1, 4), (3, 2, 5), (4, 6, 7)))],
    errata=[
        Erratum(
            "wrong model",
            "A link that goes back in time is dropped, which only splits its path in two, and a "
            "circuit of instantaneous nodes passes for a path.",
            non_solutions=[
                (2, indexed((2, 0, 1), (3, 1, 2), (3, 0, 1))),
                (1, indexed((2, 0, 0), (1, 0, 0))),
            ],
            published=_timed_paths.replace(
                arc=lambda a, b: [_follows_in_time(a, b), a.start <= a.end, b.start <= b.end],
                properties=[MAX_ID <= 1, NCC == NPATH, NVERTEX == size(TIMED_NODES)],
            ),
        )
    ],
    keywords=[KEYWORDS, "path", "sequence dependent set-up"],
)
