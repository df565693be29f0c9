"""Digraphs in which each arc has its reverse."""

from graphmodel import BIPARTITE, CLIQUE, SYMMETRIC, Constraint, Graph, permutable, size

from .._nodes import Items, digraph, indexed, reachable, successors
from ._successor_sets import KEYWORDS, NODES, is_listed, is_symmetric, stray_successor

symmetric = Constraint(
    "symmetric",
    arguments=[NODES],
    purpose="Each node is a successor of all its successors.",
    origin="From the thesis on graph variables of Dooms (2006).",
    restrictions=digraph(NODES),
    graph=Graph(NODES, generator=CLIQUE, arc=is_listed, properties=[SYMMETRIC]),
    checker=is_symmetric,
    typical=size(NODES) > 2,
    claims=[permutable(NODES)],
    examples=[(indexed({2, 3}, {1}, {1, 4}, {3, 4}),)],
    counterexamples=[(indexed({2, 3}, {1}, {4}, {3, 4}),)],
    errata=[stray_successor(indexed({2}, {1, 3}))],
    keywords=[KEYWORDS, "symmetric"],
)


def _check_bipartite(nodes: Items) -> bool:
    succ = successors(nodes)

    def two_steps(node: int) -> set[int]:
        return {far for near in succ[node] for far in succ[near]}

    odd_cycle = any(succ[start] & reachable(start, two_steps) for start in succ)
    return is_symmetric(nodes) and not odd_cycle


bipartite = Constraint(
    "bipartite",
    arguments=[NODES],
    purpose="Every arc has its reverse, and two colours are enough to tell each node from all its "
    "successors.",
    origin="From the thesis on graph variables of Dooms (2006).",
    restrictions=digraph(NODES),
    graph=Graph(NODES, generator=CLIQUE, arc=is_listed, properties=[SYMMETRIC, BIPARTITE]),
    checker=_check_bipartite,
    typical=size(NODES) > 2,
    claims=[permutable(NODES)],
    examples=[(indexed({2, 4}, {1, 3}, {2, 4}, {1, 3, 5}, {4}),)],
    counterexamples=[(indexed({2, 3}, {1, 3}, {1, 2, 4}, {3}),)],
    keywords=[KEYWORDS, "bipartite", "symmetric"],
)
