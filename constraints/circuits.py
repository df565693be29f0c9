"""Successors that cover a digraph with circuits: the cycles of a permutation."""

from graphmodel import (
    CLIQUE,
    MAX_ID,
    MIN_NSCC,
    NARC,
    NCC,
    NTREE,
    ONE_SUCC,
    RANGE_NCC,
    Constraint,
    Erratum,
    Graph,
    determined,
    dvar,
    exchangeable,
    implies,
    max_,
    permutable,
    size,
)

from ._nodes import (
    NODES,
    Items,
    cycles,
    digraph,
    indexed,
    leads_to,
    spread,
    successor_graph,
    successors,
)
from ._vocabulary import between

NCYCLE, BALANCE = dvar("NCYCLE"), dvar("BALANCE")
NBCYCLE, NBTREE = dvar("NBCYCLE"), dvar("NBTREE")

_IS_A_PERMUTATION = implies("permutation", NODES.succ, when=size(NODES) > 0)


def _lengths(nodes: Items) -> list[int]:
    return [len(each) for each in cycles(successors(nodes))]


def _permutes(nodes: Items) -> bool:
    return len({node.succ for node in nodes}) == len(nodes)


circuit = Constraint(
    "circuit",
    synonyms=["atour", "cycle"],
    arguments=[NODES],
    purpose="Following succ from any node visits all the others once, and then comes back.",
    restrictions=digraph(NODES),
    graph=successor_graph(NODES, MIN_NSCC == size(NODES), MAX_ID <= 1, classes=[ONE_SUCC]),
    checker=lambda nodes: all(length == len(nodes) for length in _lengths(nodes)),
    claims=[
        permutable(NODES),
        implies("alldifferent", NODES.succ),
        implies("cycle", 1, NODES, when=size(NODES) > 0),
        implies("derangement", when=size(NODES) > 1),
        _IS_A_PERMUTATION,
    ],
    examples=[(indexed(3, 4, 2, 5, 1),)],
    counterexamples=[(indexed(3, 4, 1, 5, 2),)],
    keywords=["graph constraint", "circuit", "permutation", "Hamiltonian"],
)

cycle = Constraint(
    "cycle",
    arguments=[NCYCLE, NODES],
    purpose="succ is a permutation with NCYCLE cycles; a node that succeeds itself is one.",
    restrictions=[between(1, NCYCLE, size(NODES)), digraph(NODES)],
    graph=successor_graph(NODES, NTREE == 0, NCC == NCYCLE, classes=[ONE_SUCC]),
    checker=lambda count, nodes: _permutes(nodes) and len(_lengths(nodes)) == count,
    claims=[
        permutable(NODES),
        exchangeable([NODES.index, NODES.succ]),
        determined(NCYCLE, by=NODES),
        implies("alldifferent", NODES.succ),
        implies("balance_cycle", 0, NODES, when=NCYCLE == 1),
        _IS_A_PERMUTATION,
    ],
    examples=[(2, indexed(3, 4, 1, 5, 2))],
    counterexamples=[(2, indexed(3, 4, 1, 5, 4))],
    keywords=["graph constraint", "graph partitioning constraint", "cycle", "permutation"],
)

balance_cycle = Constraint(
    "balance_cycle",
    arguments=[BALANCE, NODES],
    purpose="succ is a permutation whose longest cycle has BALANCE more nodes than its shortest.",
    restrictions=[between(0, BALANCE, max_(0, size(NODES) - 2)), digraph(NODES)],
    graph=successor_graph(NODES, NTREE == 0, RANGE_NCC == BALANCE, classes=[ONE_SUCC]),
    checker=lambda balance, nodes: _permutes(nodes) and spread(_lengths(nodes)) == balance,
    claims=[permutable(NODES), determined(BALANCE, by=NODES), _IS_A_PERMUTATION],
    examples=[(2, indexed(3, 4, 1, 5, 6, 2))],
    counterexamples=[(0, indexed(3, 4, 1, 5, 2))],
    keywords=["graph constraint", "graph partitioning constraint", "cycle", "permutation"],
)

_moves = Graph(
    NODES,
    generator=CLIQUE,
    arc=lambda a, b: [leads_to(a, b), a.succ != a.index],
    properties=[NTREE == 0, ONE_SUCC],
)

derangement = Constraint(
    "derangement",
    arguments=[NODES],
    purpose="succ is a permutation that moves every node.",
    restrictions=[size(NODES) > 1, digraph(NODES)],
    graph=_moves,
    checker=lambda nodes: _permutes(nodes) and all(node.succ != node.index for node in nodes),
    claims=[permutable(NODES), exchangeable([NODES.index, NODES.succ]), _IS_A_PERMUTATION],
    examples=[(indexed(3, 4, 1, 5, 2),)],
    counterexamples=[(indexed(3, 2, 4, 1),)],
    errata=[
        Erratum(
            "wrong model",
            "A fixed point just loses its arc, which NTREE = 0 does not notice; only the graph "
            "class ONE_SUCC, which is no property, rules it out.",
            non_solutions=[(indexed(1, 3, 2),)],
            published=_moves.replace(properties=[NTREE == 0]),
        )
    ],
    keywords=["graph constraint", "permutation"],
)


def _check_map(cycle_count: int, tree_count: int, nodes: Items) -> bool:
    found = cycles(successors(nodes))
    on_cycle = {index for each in found for index in each}
    entries = sum(node.index not in on_cycle and node.succ in on_cycle for node in nodes)
    return len(found) == cycle_count and entries == tree_count


map_ = Constraint(
    "map",
    arguments=[NBCYCLE, NBTREE, NODES],
    purpose="succ has NBCYCLE cycles, and NBTREE trees hang from them: one for each node that is "
    "on no cycle while its successor is.",
    restrictions=[NBCYCLE >= 0, NBTREE >= 0, digraph(NODES)],
    graph=successor_graph(NODES, NCC == NBCYCLE, NTREE == NBTREE),
    checker=_check_map,
    claims=[permutable(NODES), determined(NBCYCLE, by=NODES), determined(NBTREE, by=NODES)],
    examples=[(1, 2, indexed(2, 3, 1, 1, 4, 3))],
    counterexamples=[(1, 3, indexed(2, 3, 1, 1, 4, 3))],
    errata=[
        Erratum(
            "wrong purpose",
            "The quoted definition has one tree per node of a cycle, while the graph and the "
            "example count one per arc that enters a cycle.",
            solutions=[(1, 2, indexed(1, 1, 1))],
            non_solutions=[(1, 1, indexed(1, 1, 1))],
        )
    ],
    keywords=["graph constraint", "graph partitioning constraint", "connected component"],
)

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
    restrictions=[size(NODES) % 2 == 0, digraph(NODES)],
    graph=_mutual.replace(generator=CLIQUE("!=")),
    checker=lambda nodes: _permutes(nodes) and set(_lengths(nodes)) <= {2},
    claims=[
        permutable(NODES),
        implies("symmetric_alldifferent_loop"),
        implies("derangement", when=size(NODES) > 0),
        implies("balance_cycle", 0, NODES),
        implies("cycle", size(NODES) // 2, NODES, when=size(NODES) > 0),
        _IS_A_PERMUTATION,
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
    restrictions=digraph(NODES),
    graph=_mutual,
    checker=lambda nodes: _permutes(nodes) and set(_lengths(nodes)) <= {1, 2},
    claims=[permutable(NODES), _IS_A_PERMUTATION],
    examples=[(indexed(4, 2, 5, 1, 3),)],
    counterexamples=[(indexed(2, 3, 1, 5, 4),)],
    keywords=["graph constraint", "permutation", "involution", "matching"],
)
