"""Values that all differ and leave no gap."""

from itertools import pairwise

from graphmodel import (
    CLIQUE,
    NTREE,
    ONE_SUCC,
    RANGE,
    SELF,
    Constraint,
    Erratum,
    Graph,
    exchangeable,
    implies,
    max_,
    maxval,
    minval,
    permutable,
    size,
    swappable,
)

from .._nodes import IS_A_PERMUTATION, NODES, digraph, indexed, leads_to, permutes
from .._vocabulary import VARIABLES
from ..counting.set_of_consecutive import SPACING_SYMMETRIES
from .alldifferent import alldifferent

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
    origin="A variant of cycle.",
    restrictions=[size(NODES) > 1, digraph(NODES)],
    graph=_moves,
    checker=lambda nodes: permutes(nodes) and all(node.succ != node.index for node in nodes),
    claims=[permutable(NODES), exchangeable([NODES.index, NODES.succ]), IS_A_PERMUTATION],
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

alldifferent_consecutive_values = Constraint(
    "alldifferent_consecutive_values",
    arguments=[VARIABLES],
    purpose="The variables take each value of some interval exactly once.",
    origin="A variant of alldifferent.",
    restrictions=[alldifferent(VARIABLES)],
    graph=Graph(
        VARIABLES,
        generator=SELF,
        properties=[RANGE(VARIABLES.var) == max_(0, size(VARIABLES) - 1)],
    ),
    checker=lambda values: all(high == low + 1 for low, high in pairwise(sorted(values))),
    claims=[SPACING_SYMMETRIES, implies("alldifferent")],
    examples=[([7, 9, 6, 8],)],
    counterexamples=[([7, 9, 5, 8],)],
    errata=[
        Erratum(
            "edge case",
            "With no item the graph is asked for a range of -1, although nothing is violated.",
            solutions=[([],)],
        )
    ],
    keywords=["value constraint", "permutation", "all different"],
)

permutation = Constraint(
    "permutation",
    arguments=[VARIABLES],
    purpose="The n variables, of which there is at least one, are 1..n in some order.",
    origin="A special case of alldifferent_consecutive_values.",
    restrictions=[minval(VARIABLES.var) == 1, maxval(VARIABLES.var) == size(VARIABLES)],
    graph=alldifferent.graphs,
    checker=lambda values: sorted(values) == list(range(1, len(values) + 1)),
    claims=[
        permutable(VARIABLES),
        swappable(VARIABLES.var, in_use=True),
        implies("alldifferent_consecutive_values"),
    ],
    examples=[([2, 4, 1, 3],)],
    counterexamples=[([2, 4, 1, 2],)],
    keywords=["value constraint", "permutation", "all different"],
)
