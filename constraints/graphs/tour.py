"""One undirected cycle through all the nodes."""

from graphmodel import (
    CLIQUE,
    MAX_ID,
    MAX_OD,
    MIN_ID,
    MIN_NSCC,
    MIN_OD,
    NARC,
    NARC_INITIAL,
    Constraint,
    Erratum,
    Graph,
    iff,
    permutable,
    size,
)

from .._nodes import digraph, indexed
from ._successor_sets import (
    KEYWORDS,
    NODES,
    WITHOUT_LOOP,
    all_reach_all,
    is_listed,
    is_symmetric,
    stray_successor,
)

tour = Constraint(
    "tour",
    synonyms=["atour", "cycle"],
    arguments=[NODES],
    purpose="The nodes stand in one ring, and the successors of each are its two neighbours.",
    origin="From SCIL, a library for integer programming (Althaus et al., 2002).",
    restrictions=[size(NODES) >= 3, digraph(NODES)],
    graph=[
        Graph(
            NODES,
            generator=CLIQUE("!="),
            arc=lambda a, b: iff(is_listed(a, b), is_listed(b, a)),
            properties=[NARC == NARC_INITIAL],
        ),
        Graph(
            NODES,
            generator=CLIQUE("!="),
            arc=is_listed,
            properties=[
                MIN_NSCC == size(NODES),
                [degree == 2 for degree in (MIN_ID, MAX_ID, MIN_OD, MAX_OD)],
            ],
        ),
        WITHOUT_LOOP,
    ],
    checker=lambda nodes: (
        all(len(node.succ) == 2 and node.index not in node.succ for node in nodes)
        and is_symmetric(nodes)
        and all_reach_all(nodes)
    ),
    claims=[permutable(NODES)],
    examples=[(indexed({3, 4}, {4, 5}, {1, 5}, {1, 2}, {2, 3}),)],
    counterexamples=[(indexed({2, 3}, {1, 3}, {1, 2}, {5, 6}, {4, 6}, {4, 5}),)],
    errata=[
        stray_successor(indexed({2, 3}, {1, 3}, {0, 1, 2})),
        Erratum(
            "edge case",
            "Neither graph has loops, so a node may also be its own neighbour.",
            non_solutions=[(indexed({2, 3}, {1, 3}, {1, 2, 3}),)],
        ),
    ],
    keywords=[KEYWORDS, "undirected graph", "Hamiltonian"],
)
