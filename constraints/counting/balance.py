"""The gap between the most and the least frequent value: `balance` and its variants."""

from collections.abc import Sequence
from typing import Any

from graphmodel import (
    CLIQUE,
    EQUIVALENCE,
    RANGE_NSCC,
    Claim,
    Constraint,
    Expr,
    Graph,
    Picture,
    determined,
    dvar,
    implies,
    max_,
    maxval,
    minval,
    permutable,
    size,
)

from .._groupings import BY_INTERVAL, BY_MODULO, BY_PARTITION, BY_VALUE, SIZE_INTERVAL, Grouping, M
from .._nodes import spread
from .._vocabulary import VARIABLES, between, overlapping_classes, truncated_division
from ._shared import TALLY, coarser, tallying

BALANCE = dvar("BALANCE")

GAP_IS_BALANCE = maxval(TALLY.var) - minval(TALLY.var, where=TALLY.var != 0) == BALANCE


def _balance(
    by: Grouping, typical: Sequence[Expr] = (), claims: Sequence[Claim] = (), **entry: Any
) -> Constraint:
    return Constraint(
        f"balance{by.suffix}",
        arguments=[BALANCE, VARIABLES, *by.arguments],
        restrictions=[between(0, BALANCE, max_(0, size(VARIABLES) - 2)), by.restrictions],
        graph=Graph(
            VARIABLES,
            generator=CLIQUE,
            arc=by.arc,
            properties=[RANGE_NSCC == BALANCE],
            classes=[EQUIVALENCE],
        ),
        checker=lambda wanted, *arguments: spread(by.tally(*arguments).values()) == wanted,
        typical=[size(VARIABLES) > 2, coarser(by, VARIABLES), typical],
        claims=[
            permutable(VARIABLES),
            by.symmetries(VARIABLES.var),
            determined(BALANCE, by=[VARIABLES, *by.arguments]),
            claims,
        ],
        keywords=["value constraint", "balanced assignment", "functional dependency", by.keywords],
        **entry,
    )


balance = _balance(
    BY_VALUE,
    purpose="The most frequent value occurs BALANCE more times than the rarest one in use.",
    origin="Due to Beldiceanu.",
    automaton=tallying(GAP_IS_BALANCE),
    typical=[BALANCE <= 2 + size(VARIABLES) // 10],
    claims=[implies("soft_all_equal_min_ctr")],
    picture=Picture.bins(VARIABLES),
    examples=[(2, [6, 2, 6, 0, 6])],
    counterexamples=[(2, [6, 2, 6, 2, 6])],
)

balance_interval = _balance(
    BY_INTERVAL,
    purpose="Cut the integers at each multiple of SIZE_INTERVAL: the fullest piece holds BALANCE "
    "more variables than the least full one in use.",
    origin="A variant of balance.",
    automaton=tallying(GAP_IS_BALANCE, index=lambda value: value // SIZE_INTERVAL),
    picture=Picture.bins(VARIABLES.var // SIZE_INTERVAL),
    examples=[(1, [4, 0, 5, 7, 3], 4)],
    counterexamples=[(1, [4, 0, 5, 7, 8], 4)],
    errata=[truncated_division((1, [-1, 1, 1], 2), (0, [-1, 1, 1], 2))],
)

balance_modulo = _balance(
    BY_MODULO,
    purpose="Modulo M, the most frequent remainder occurs BALANCE more times than the rarest one "
    "in use.",
    origin="A variant of balance.",
    automaton=tallying(GAP_IS_BALANCE, index=lambda value: value % M),
    picture=Picture.bins(VARIABLES.var % M),
    examples=[(1, [4, 0, 1, 7, 6], 3)],
    counterexamples=[(1, [4, 0, 1, 7, 5], 3)],
)

balance_partition = _balance(
    BY_PARTITION,
    purpose="The fullest class of PARTITIONS holds BALANCE more variables than the least full one "
    "in use. A value in no class does not count.",
    origin="A variant of balance.",
    examples=[(2, [1, 6, 2, 0, 2], [[1, 2], [5, 6], [9]])],
    counterexamples=[(2, [1, 6, 2, 5, 2], [[1, 2], [5, 6], [9]])],
    errata=[overlapping_classes((0, [1, 2, 2], [[1, 2], [2]]))],
)
