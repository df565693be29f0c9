"""Successors that make one tour of all the nodes."""

from graphmodel import (
    MAX_ID,
    MIN_NSCC,
    ONE_SUCC,
    Constraint,
    implies,
    permutable,
    size,
)

from .._nodes import (
    IS_A_PERMUTATION,
    NODES,
    cycle_lengths,
    digraph,
    indexed,
    successor_graph,
)
from ._successors import ARCS, needs_a_node

circuit = Constraint(
    "circuit",
    synonyms=["atour", "cycle"],
    arguments=[NODES],
    purpose="Following succ from any node visits all the others once, and then comes back.",
    origin="Goes back to the problem solver of Laurière (1978).",
    systems={"Gecode": ["circuit"], "JaCoP": ["circuit"], "SICStus": ["circuit"]},
    restrictions=digraph(NODES),
    graph=successor_graph(NODES, MIN_NSCC == size(NODES), MAX_ID <= 1, classes=[ONE_SUCC]),
    checker=lambda nodes: all(length == len(nodes) for length in cycle_lengths(nodes)),
    typical=size(NODES) > 2,
    claims=[
        permutable(NODES),
        implies("alldifferent", NODES.succ),
        implies("cycle", 1, NODES, when=size(NODES) > 0),
        implies("derangement", when=size(NODES) > 1),
        implies("k_alldifferent", ARCS, when=size(NODES) > 1),
        implies("proper_circuit", when=size(NODES) > 1),
        implies("twin", when=size(NODES) > 0),
        IS_A_PERMUTATION,
    ],
    examples=[(indexed(3, 4, 2, 5, 1),)],
    counterexamples=[(indexed(3, 4, 1, 5, 2),)],
    errata=[
        needs_a_node("cycle", 1, NODES, witness=([],)),
        needs_a_node("permutation", NODES.succ, witness=([],)),
        needs_a_node("twin", witness=([],)),
    ],
    keywords=["graph constraint", "circuit", "permutation", "Hamiltonian"],
)
