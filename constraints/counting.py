"""How many variables take one value, or any of several: `among`, `atleast`, `count`."""

from collections.abc import Callable

from graphmodel import (
    NARC,
    PRODUCT,
    Claim,
    Constraint,
    Expr,
    Graph,
    can_decrease,
    can_increase,
    contractible,
    distinct,
    iff,
    in_set,
    integer,
    permutable,
    replaceable,
    size,
)

from ._vocabulary import LIMIT, ONE_WAY, RELOP, VALUES, VARIABLES, between, monotone_count

LOW, UP = integer("LOW"), integer("UP")


def _within_or_without(test: Callable[[Expr], Expr]) -> Claim:
    """Claim that a value matters only in whether it passes the test."""
    return replaceable(VARIABLES.var, when=lambda old, new: iff(test(old), test(new)))


def _listed(value: Expr) -> Expr:
    return in_set(value, VALUES.val)


among_low_up = Constraint(
    "among_low_up",
    arguments=[LOW, UP, VARIABLES, VALUES],
    purpose="The number of variables whose value is in VALUES lies in LOW..UP.",
    restrictions=[LOW >= 0, between(LOW, UP, size(VARIABLES)), distinct(VALUES.val)],
    graph=Graph(
        VARIABLES,
        VALUES,
        generator=PRODUCT,
        arc=lambda variable, value: variable.var == value.val,
        properties=between(LOW, NARC, UP),
        classes=ONE_WAY,
    ),
    checker=lambda low, up, values, listed: low <= sum(value in listed for value in values) <= up,
    claims=[
        permutable(VARIABLES),
        permutable(VALUES),
        can_decrease(LOW),
        can_increase(UP),
        _within_or_without(_listed),
        contractible(VARIABLES, when=UP == 0),
    ],
    examples=[(2, 3, [6, 1, 3, 6], [3, 5, 6])],
    counterexamples=[(2, 3, [6, 1, 2, 4], [3, 5, 6])],
    keywords=["value constraint", "counting constraint"],
)

counts = Constraint(
    "counts",
    arguments=[VALUES, VARIABLES, RELOP, LIMIT],
    purpose="The number of variables whose value is in VALUES compares with LIMIT by RELOP.",
    restrictions=[distinct(VALUES.val)],
    graph=among_low_up.graphs[0].replace(properties=[RELOP(NARC, LIMIT)]),
    checker=lambda listed, values, relop, limit: relop(sum(v in listed for v in values), limit),
    claims=[
        permutable(VALUES),
        permutable(VARIABLES),
        _within_or_without(_listed),
        monotone_count(VARIABLES),
    ],
    examples=[([3, 5, 6], [6, 1, 3, 6], ">", 2)],
    counterexamples=[([3, 5, 6], [6, 1, 3, 4], ">", 2)],
    keywords=["value constraint", "counting constraint"],
)
