"""Permutations that pair the nodes off."""

from graphmodel import (
    CLIQUE,
    NARC,
    Constraint,
    Erratum,
    Graph,
    how_many,
    implies,
    item,
    maxval,
    minval,
    permutable,
    size,
)

from .._nodes import (
    IS_A_PERMUTATION,
    NODES,
    Items,
    cycle_lengths,
    digraph,
    indexed,
    leads_to,
    numbered,
    permutes,
    successors,
)
from .._vocabulary import OUR_GRAPH, between
from ..counting._shared import needs_an_item

_mutual = Graph(
    NODES,
    generator=CLIQUE,
    arc=lambda a, b: [leads_to(a, b), leads_to(b, a)],
    properties=[NARC == size(NODES)],
)

_NO_NODE = needs_an_item(implies("permutation", NODES.succ), [])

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
    typical=[size(NODES) >= 4],
    claims=[
        permutable(NODES),
        implies("symmetric_alldifferent_loop"),
        implies("derangement", when=size(NODES) > 0),
        implies("balance_cycle", 0, NODES),
        implies("cycle", size(NODES) // 2, NODES, when=size(NODES) > 0),
        IS_A_PERMUTATION,
        implies("symmetric_alldifferent_except_0"),
    ],
    examples=[(indexed(4, 3, 2, 1),)],
    counterexamples=[(indexed(4, 2, 3, 1),)],
    errata=[_NO_NODE, needs_an_item(implies("cycle", size(NODES) // 2, NODES), [])],
    keywords=["graph constraint", "permutation", "involution", "sport timetabling"],
)

_AS_TWINS = ("twin", item(x=NODES.index, y=NODES.succ))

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
    systems={"MiniZinc": ["symmetric_all_different"]},
    restrictions=digraph(NODES),
    graph=_mutual,
    checker=lambda nodes: permutes(nodes) and set(cycle_lengths(nodes)) <= {1, 2},
    typical=[size(NODES) >= 4],
    claims=[permutable(NODES), IS_A_PERMUTATION, implies(*_AS_TWINS, when=size(NODES) > 0)],
    examples=[(indexed(4, 2, 5, 1, 3),)],
    counterexamples=[(indexed(2, 3, 1, 5, 4),)],
    errata=[_NO_NODE, needs_an_item(implies(*_AS_TWINS), [])],
    keywords=["graph constraint", "permutation", "involution", "matching"],
)


def _paired_or_alone(nodes: Items) -> bool:
    partner = successors(nodes)
    return all(other != node and partner[other] == node for node, other in nodes if other)


symmetric_alldifferent_except_0 = Constraint(
    "symmetric_alldifferent_except_0",
    synonyms=[
        "symmetric_alldiff_except_0",
        "symmetric_alldistinct_except_0",
        "symm_alldifferent_except_0",
        "symm_alldiff_except_0",
        "symm_alldistinct_except_0",
    ],
    arguments=[NODES],
    purpose="Each succ is 0, or the index of another node whose succ points back.",
    origin="A variant of symmetric_alldifferent.",
    restrictions=[numbered(NODES, NODES.index), between(0, NODES.succ, size(NODES))],
    graph=_mutual.replace(generator=CLIQUE("!="), properties=[NARC == how_many(NODES.succ != 0)]),
    checker=_paired_or_alone,
    typical=[size(NODES) >= 4, minval(NODES.succ) == 0, maxval(NODES.succ) > 0],
    claims=[permutable(NODES), implies("alldifferent_except_0", NODES.succ)],
    examples=[(indexed(4, 0, 5, 1, 3),)],
    counterexamples=[(indexed(4, 0, 5, 1, 0),)],
    errata=[
        Erratum(
            "ambiguous",
            "The purpose picks nodes by position, although they may be permuted; we go by index.",
            solutions=[([(2, 1), (1, 2)],)],
            non_solutions=[([(2, 2), (1, 1)],)],
        )
    ],
    keywords=["graph constraint", "matching", "joker value", "sport timetabling", OUR_GRAPH],
)
