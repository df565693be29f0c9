"""Successors that cover a digraph with cycles, or with cycles and the trees that hang from them."""

from graphmodel import (
    NCC,
    NTREE,
    ONE_SUCC,
    RANGE_NCC,
    Constraint,
    Erratum,
    determined,
    dvar,
    exchangeable,
    implies,
    max_,
    permutable,
    size,
)

from .._nodes import (
    IS_A_PERMUTATION,
    NODES,
    Items,
    cycle_lengths,
    cycles,
    digraph,
    indexed,
    permutes,
    spread,
    successor_graph,
    successors,
)
from .._vocabulary import between
from ._successors import ARCS, needs_a_node

NCYCLE, BALANCE = dvar("NCYCLE"), dvar("BALANCE")
NBCYCLE, NBTREE = dvar("NBCYCLE"), dvar("NBTREE")

cycle = Constraint(
    "cycle",
    arguments=[NCYCLE, NODES],
    purpose="succ is a permutation with NCYCLE cycles; a node that succeeds itself is one.",
    origin="One of the first global constraints of CHIP (Beldiceanu and Contejean, 1994).",
    restrictions=[between(1, NCYCLE, size(NODES)), digraph(NODES)],
    graph=successor_graph(NODES, NTREE == 0, NCC == NCYCLE, classes=[ONE_SUCC]),
    checker=lambda count, nodes: permutes(nodes) and len(cycle_lengths(nodes)) == count,
    typical=[NCYCLE < size(NODES), size(NODES) > 2],
    claims=[
        permutable(NODES),
        exchangeable([NODES.index, NODES.succ]),
        determined(NCYCLE, by=NODES),
        implies("alldifferent", NODES.succ),
        implies("balance_cycle", 0, NODES, when=NCYCLE == 1),
        IS_A_PERMUTATION,
    ],
    examples=[(2, indexed(3, 4, 1, 5, 2))],
    counterexamples=[(2, indexed(3, 4, 1, 5, 4))],
    keywords=["graph constraint", "graph partitioning constraint", "cycle", "permutation"],
)

balance_cycle = Constraint(
    "balance_cycle",
    arguments=[BALANCE, NODES],
    purpose="succ is a permutation whose longest cycle has BALANCE more nodes than its shortest.",
    origin="Applies balance to the circuits of cycle.",
    restrictions=[between(0, BALANCE, max_(0, size(NODES) - 2)), digraph(NODES)],
    graph=successor_graph(NODES, NTREE == 0, RANGE_NCC == BALANCE, classes=[ONE_SUCC]),
    checker=lambda balance, nodes: permutes(nodes) and spread(cycle_lengths(nodes)) == balance,
    typical=size(NODES) > 2,
    claims=[
        permutable(NODES),
        determined(BALANCE, by=NODES),
        implies("all_differ_from_at_least_k_pos", BALANCE, ARCS, when=between(1, BALANCE, 2)),
        IS_A_PERMUTATION,
    ],
    examples=[(2, indexed(3, 4, 1, 5, 6, 2))],
    counterexamples=[(0, indexed(3, 4, 1, 5, 2))],
    errata=[needs_a_node("permutation", NODES.succ, witness=(0, []))],
    keywords=["graph constraint", "graph partitioning constraint", "cycle", "permutation"],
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
    origin="After a textbook on the analysis of algorithms (Sedgewick and Flajolet, 1996).",
    restrictions=[NBCYCLE >= 0, NBTREE >= 0, digraph(NODES)],
    graph=successor_graph(NODES, NCC == NBCYCLE, NTREE == NBTREE),
    checker=_check_map,
    typical=[NBCYCLE > 0, NBTREE > 0, NBCYCLE < size(NODES), NBCYCLE < NBTREE, size(NODES) > 2],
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
