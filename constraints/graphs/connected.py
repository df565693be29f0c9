"""The connected components of a digraph given by sets of successors."""

from graphmodel import (
    CLIQUE,
    MIN_NSCC,
    NCC,
    SYMMETRIC,
    Constraint,
    Erratum,
    Graph,
    can_decrease,
    implies,
    integer,
    permutable,
    size,
)

from .._nodes import Items, digraph, groups, indexed, successors
from .._vocabulary import between
from ._successor_sets import (
    KEYWORDS,
    NODES,
    all_reach_all,
    is_listed,
    is_listed_or_loop,
    is_symmetric,
    stray_successor,
)

K = integer("K")


def _count_components(nodes: Items) -> int:
    succ = successors(nodes)
    return len(list(groups(succ, lambda a, b: a in succ[b] or b in succ[a])))


connected = Constraint(
    "connected",
    arguments=[NODES],
    purpose="Every arc has its reverse, and each node can be reached from every other.",
    origin="From the thesis on graph variables of Dooms (2006).",
    restrictions=digraph(NODES),
    graph=Graph(NODES, generator=CLIQUE, arc=is_listed_or_loop, properties=[NCC <= 1, SYMMETRIC]),
    checker=lambda nodes: is_symmetric(nodes) and all_reach_all(nodes),
    typical=size(NODES) > 1,
    claims=[permutable(NODES), implies("strongly_connected")],
    examples=[(indexed({2}, {1, 3, 4}, {2}, {2}),)],
    counterexamples=[(indexed({2}, {1}, {4}, {3}),)],
    errata=[
        Erratum(
            "wrong model",
            "A node with no arc vanishes before components are counted, and symmetry is only a "
            "graph class, which no property asks for.",
            solutions=[(indexed([]),)],
            non_solutions=[(indexed([], {3}, {2}),), (indexed([], {1}),)],
            published=Graph(
                NODES, generator=CLIQUE, arc=is_listed, properties=[NCC == 1], classes=[SYMMETRIC]
            ),
        )
    ],
    keywords=[KEYWORDS, "connected component", "symmetric"],
)

strongly_connected = Constraint(
    "strongly_connected",
    arguments=[NODES],
    purpose="A path leads from each node to every other.",
    origin="From SCIL, a library for integer programming (Althaus et al., 2002).",
    restrictions=digraph(NODES),
    graph=Graph(
        NODES, generator=CLIQUE, arc=is_listed_or_loop, properties=[MIN_NSCC == size(NODES)]
    ),
    checker=all_reach_all,
    typical=size(NODES) > 2,
    claims=[permutable(NODES)],
    examples=[(indexed({2}, {3, 4}, {1}, {3}),)],
    counterexamples=[(indexed({2}, {3, 4}, {1}, []),)],
    errata=[
        Erratum(
            "edge case",
            "A lone node with no loop vanishes, and so is not found to be a component.",
            solutions=[(indexed([]),)],
        ),
        stray_successor(indexed({2}, {1, 3})),
    ],
    keywords=[KEYWORDS, "strongly connected component"],
)

k_cut = Constraint(
    "k_cut",
    arguments=[K, NODES],
    purpose="The digraph falls into K connected components or more; a node with no arc is one.",
    origin="Due to Althaus.",
    restrictions=[between(1, K, size(NODES)), digraph(NODES)],
    graph=Graph(NODES, generator=CLIQUE, arc=is_listed_or_loop, properties=[NCC >= K]),
    checker=lambda least, nodes: _count_components(nodes) >= least,
    typical=size(NODES) > 1,
    claims=[can_decrease(K), permutable(NODES)],
    examples=[(3, indexed({2}, [], {4}, {3}, []))],
    counterexamples=[(3, indexed({2}, {3}, {4}, {3}, []))],
    keywords=[KEYWORDS, "connected component"],
)
