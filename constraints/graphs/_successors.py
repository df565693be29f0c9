"""What the claims share in which each node has one successor."""

from graphmodel import Erratum, derived, implies, item, per

from .._nodes import NODES

ARCS = derived(
    "ARCS",
    per(NODES, lambda a: item(vec=derived("ENDS", item(var=a.index), item(var=a.succ)))),
)
"""Each node as the vector of its index and its successor."""


def needs_a_node(implied: str, *arguments: object, witness: tuple[object, ...]) -> Erratum:
    return Erratum(
        "false claim",
        f"A digraph with no node is a solution, but {implied} asks for an item.",
        claim=implies(implied, *arguments),
        solutions=[witness],
    )
