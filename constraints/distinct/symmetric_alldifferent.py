"""Permutations that pair the nodes off."""

from graphmodel import CLIQUE, NARC, Constraint, Graph, implies, permutable, size

from .._nodes import IS_A_PERMUTATION, NODES, cycle_lengths, digraph, indexed, leads_to, permutes

_mutual = Graph(
    NODES,
    generator=CLIQUE,
    arc=lambda a, b: [leads_to(a, b), leads_to(b, a)],
    properties=[NARC == size(NODES)],
)

symmetric_alldifferent = Constraint(
    "symmetric_alldifferent",
    synonyms=[
        "symmetric_alldiff",
        "symmetric_alldistinct",
        "symm_alldifferent",
        "symm_alldiff",
        "symm_alldistinct",
        "one_factor",
        "two_cycle",
    ],
    arguments=[NODES],
    purpose="succ splits the nodes into pairs, each node the successor of its partner.",
    origin="Introduced by Régin (1999).",
    restrictions=[size(NODES) % 2 == 0, digraph(NODES)],
    graph=_mutual.replace(generator=CLIQUE("!=")),
    checker=lambda nodes: permutes(nodes) and set(cycle_lengths(nodes)) <= {2},
    claims=[
        permutable(NODES),
        implies("symmetric_alldifferent_loop"),
        implies("derangement", when=size(NODES) > 0),
        implies("balance_cycle", 0, NODES),
        implies("cycle", size(NODES) // 2, NODES, when=size(NODES) > 0),
        IS_A_PERMUTATION,
    ],
    examples=[(indexed(4, 3, 2, 1),)],
    counterexamples=[(indexed(4, 2, 3, 1),)],
    keywords=["graph constraint", "permutation", "involution", "sport timetabling"],
)

symmetric_alldifferent_loop = Constraint(
    "symmetric_alldifferent_loop",
    synonyms=[
        "symmetric_alldiff_loop",
        "symmetric_alldistinct_loop",
        "symm_alldifferent_loop",
        "symm_alldiff_loop",
        "symm_alldistinct_loop",
    ],
    arguments=[NODES],
    purpose="succ is its own inverse: it swaps some pairs of nodes and fixes the others.",
    origin="A variant of symmetric_alldifferent.",
    restrictions=digraph(NODES),
    graph=_mutual,
    checker=lambda nodes: permutes(nodes) and set(cycle_lengths(nodes)) <= {1, 2},
    claims=[permutable(NODES), IS_A_PERMUTATION],
    examples=[(indexed(4, 2, 5, 1, 3),)],
    counterexamples=[(indexed(2, 3, 1, 5, 4),)],
    keywords=["graph constraint", "permutation", "involution", "matching"],
)
