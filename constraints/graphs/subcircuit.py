"""One tour of some of the nodes. A node that is left out succeeds itself."""

from graphmodel import (
    CLIQUE,
    NSCC,
    Constraint,
    Erratum,
    Expr,
    Graph,
    implies,
    permutable,
    same_as,
    size,
    some,
)

from .._nodes import (
    IS_A_PERMUTATION,
    NODES,
    Items,
    cycle_lengths,
    digraph,
    indexed,
    leads_to,
    permutes,
)
from .._vocabulary import BEYOND_THE_CATALOGUE, OUR_GRAPH

_KEYWORDS = ["graph constraint", "circuit", "permutation"]


def _without_loops(wanted: Expr) -> Graph:
    return Graph(NODES, generator=CLIQUE("!="), arc=leads_to, properties=[wanted])


def _count_tours(nodes: Items) -> int:
    return sum(length > 1 for length in cycle_lengths(nodes))


proper_circuit = Constraint(
    "proper_circuit",
    synonyms=["circuit"],
    arguments=[NODES],
    purpose="Two nodes or more form one circuit, and each of the others succeeds itself.",
    origin="A variant of circuit.",
    restrictions=[size(NODES) > 1, digraph(NODES)],
    graph=_without_loops(NSCC == 1),
    checker=lambda nodes: permutes(nodes) and _count_tours(nodes) == 1,
    typical=size(NODES) > 2,
    claims=[
        permutable(NODES),
        implies("permutation", NODES.succ),
        implies("twin"),
        implies("subcircuit"),
    ],
    examples=[(indexed(4, 2, 1, 3, 5),)],
    counterexamples=[(indexed(4, 5, 1, 3, 2),)],
    errata=[
        Erratum(
            "ambiguous",
            "The purpose says neither what a node off the circuit does nor whether a loop is a "
            "circuit; as in the published counts, it succeeds itself, and a loop is none.",
            solutions=[(indexed(1, 3, 2),), (indexed(2, 1),)],
            non_solutions=[(indexed(2, 3, 2),), (indexed(1, 2),)],
        )
    ],
    keywords=[_KEYWORDS, OUR_GRAPH],
)

subcircuit = Constraint(
    "subcircuit",
    arguments=[NODES],
    purpose="The nodes that do not succeed themselves, if there are any, form one circuit.",
    origin="As in MiniZinc: proper_circuit, with the empty tour allowed.",
    systems={"MiniZinc": ["subcircuit"]},
    restrictions=digraph(NODES),
    graph=_without_loops(NSCC <= 1),
    checker=lambda nodes: permutes(nodes) and _count_tours(nodes) <= 1,
    typical=size(NODES) > 2,
    claims=[
        permutable(NODES),
        IS_A_PERMUTATION,
        same_as("proper_circuit", when=some(NODES.succ != NODES.index)),
    ],
    examples=[(indexed(4, 2, 1, 3, 5),), (indexed(1, 2, 3),)],
    counterexamples=[(indexed(4, 5, 1, 3, 2),)],
    keywords=[_KEYWORDS, BEYOND_THE_CATALOGUE],
)
