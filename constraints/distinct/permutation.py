"""Values that all differ and leave no gap."""

from itertools import pairwise

from graphmodel import (
    CLIQUE,
    NTREE,
    ONE_SUCC,
    RANGE,
    SELF,
    Claim,
    Constraint,
    Erratum,
    Expr,
    Graph,
    exchangeable,
    first,
    implies,
    item,
    last,
    max_,
    maxval,
    minval,
    permutable,
    size,
    swappable,
)

from .._nodes import IS_A_PERMUTATION, NODES, digraph, indexed, leads_to, permutes
from .._vocabulary import VARIABLES
from ..counting._shared import needs_an_item
from ..counting.set_of_consecutive import SPACING_SYMMETRIES
from .alldifferent import LONE_VARIABLE, NEIGHBOURS_DIFFER, NO_REPEAT, NOT_EMPTY, alldifferent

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
    typical=[size(NODES) > 2],
    claims=[
        permutable(NODES),
        exchangeable([NODES.index, NODES.succ]),
        IS_A_PERMUTATION,
        implies("twin", item(x=NODES.index, y=NODES.succ)),
    ],
    examples=[(indexed(3, 4, 1, 5, 2),)],
    counterexamples=[(indexed(3, 2, 4, 1),)],
    errata=[
        Erratum(
            "wrong model",
            "A fixed point just loses its arc, which NTREE = 0 does not notice; only the graph "
            "class ONE_SUCC, which is no property, rules it out.",
            non_solutions=[(indexed(1, 3, 2),)],
            published=_moves.replace(properties=[NTREE == 0], classes=[ONE_SUCC]),
        )
    ],
    keywords=["graph constraint", "permutation"],
)

N, LEAST, GREATEST = size(VARIABLES), minval(VARIABLES.var), maxval(VARIABLES.var)
FIRST, LAST = first(VARIABLES.var), last(VARIABLES.var)
ANY = FIRST
"""The variables can be permuted, so a claim about the first value is one about each."""

_GAPLESS = [
    implies("max_n", ANY, GREATEST - ANY, VARIABLES, when=NOT_EMPTY),
    implies("min_n", ANY, ANY - LEAST, VARIABLES, when=NOT_EMPTY),
    implies("range_ctr", VARIABLES, "<=", N, when=NOT_EMPTY),
]
_SPANS_0 = [LEAST <= 0, GREATEST >= 0]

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
    typical=[N > 2],
    claims=[
        SPACING_SYMMETRIES,
        implies("alldifferent"),
        implies("consecutive_values"),
        implies("among_diff_0", N - 1, VARIABLES, when=[NOT_EMPTY, _SPANS_0]),
        implies("among_diff_0", N, VARIABLES, when=LEAST > 0),
        implies("among_diff_0", N, VARIABLES, when=GREATEST < 0),
        implies("ninterval", (N + ANY) // (ANY + 1), VARIABLES, ANY + 1, when=LEAST == 0),
        NO_REPEAT,
        _GAPLESS,
    ],
    examples=[([7, 9, 6, 8],)],
    counterexamples=[([7, 9, 5, 8],)],
    errata=[
        Erratum(
            "edge case",
            "With no item the graph is asked for a range of -1, although nothing is violated.",
            solutions=[([],)],
        ),
        needs_an_item(implies("among_diff_0", N - 1, VARIABLES, when=_SPANS_0), []),
        needs_an_item(implies("range_ctr", VARIABLES, "<=", N), []),
    ],
    keywords=["value constraint", "permutation", "all different"],
)


def _extremum(other: str, best: Expr | int, second: Expr | int) -> list[Claim]:
    """Claim that `other` gives the best value, or the second best where the best is at an end."""
    return [
        implies(other, best, VARIABLES, when=[N > 2, FIRST != best, LAST != best]),
        *(
            implies(
                other, second, VARIABLES, when=[N > 2, end == best, beside != second, far != second]
            )
            for end, beside, far in [
                (FIRST, VARIABLES[2].var, LAST),
                (LAST, VARIABLES[N - 1].var, FIRST),
            ]
        ),
    ]


def _no_extremum(other: str, value: Expr | int, premise: Expr, witness: list[int]) -> Erratum:
    return Erratum(
        "false claim",
        f"When {premise}, {other} need not give {value}: that value may lie next to this end, or "
        "at the other.",
        claim=implies(other, value, VARIABLES, when=[N > 2, premise]),
        solutions=[(witness,)],
    )


permutation = Constraint(
    "permutation",
    arguments=[VARIABLES],
    purpose="The n variables, of which there is at least one, are 1..n in some order.",
    origin="A special case of alldifferent_consecutive_values.",
    restrictions=[minval(VARIABLES.var) == 1, maxval(VARIABLES.var) == size(VARIABLES)],
    graph=alldifferent.graphs,
    checker=lambda values: sorted(values) == list(range(1, len(values) + 1)),
    typical=[N > 2],
    claims=[
        permutable(VARIABLES),
        swappable(VARIABLES.var, in_use=True),
        implies("alldifferent_consecutive_values"),
        implies("ninterval", N // (ANY + 1) + 1, VARIABLES, ANY + 1),
        implies("soft_all_equal_max_var", N - 1, VARIABLES),
        implies("soft_all_equal_min_var", N - 1, VARIABLES),
        implies("sum_ctr", VARIABLES, "=", N * (N + 1) // 2),
        NO_REPEAT,
        NEIGHBOURS_DIFFER,
        _GAPLESS,
        implies("min_size_full_zero_stretch", N, VARIABLES),
        _extremum("deepest_valley", 1, 2),
        _extremum("highest_peak", N, N - 1),
    ],
    examples=[([2, 4, 1, 3],), ([1, 4, 2, 3, 5],), ([5, 3, 2, 4, 1],)],
    counterexamples=[([2, 4, 1, 2],)],
    errata=[
        LONE_VARIABLE,
        Erratum(
            "false claim",
            "The number of intervals given for ninterval counts the one that starts at 0, which "
            "is not in use when SIZE_INTERVAL is 1.",
            claim=implies("ninterval", N + 1, VARIABLES, 1),
            solutions=[([2, 1],)],
        ),
        _no_extremum("deepest_valley", 2, FIRST == 1, [1, 2, 3]),
        _no_extremum("deepest_valley", 2, LAST == 1, [3, 2, 1]),
        _no_extremum("highest_peak", N - 1, FIRST == N, [3, 2, 1]),
        _no_extremum("highest_peak", N - 1, LAST == N, [1, 2, 3]),
    ],
    keywords=["value constraint", "permutation", "all different"],
)
