"""The sum, product or range of the values, compared with a bound."""

import math

from graphmodel import (
    PROD,
    RANGE,
    SELF,
    SUM,
    Constraint,
    Erratum,
    Graph,
    atom,
    contractible,
    dvar,
    every,
    extensible,
    implies,
    in_list,
    max_,
    maxval,
    minval,
    permutable,
    range_,
    size,
    swappable,
    translatable,
)

from .._vocabulary import VARIABLES, between

CTR, VAR, R = atom("CTR"), dvar("VAR"), dvar("R")
AT_MOST, AT_LEAST = in_list(CTR, ["<", "<="]), in_list(CTR, [">", ">="])
TYPICAL = [size(VARIABLES) > 1, range_(VARIABLES.var) > 1, CTR != "!="]

_NO_NEGATIVE, _NO_POSITIVE = minval(VARIABLES.var) >= 0, maxval(VARIABLES.var) <= 0
_INCREASING = every(VARIABLES, lambda a: a.var >= VARIABLES[max_(a.key - 1, 1)].var)

SIGNED_TERMS = [
    contractible(VARIABLES, when=[AT_MOST, _NO_NEGATIVE]),
    contractible(VARIABLES, when=[AT_LEAST, _NO_POSITIVE]),
]
"""The claims of a sum in which each term has the sign of its value."""
UNBOUNDED_NEW_TERM = [
    Erratum(
        "false claim",
        f"No value present is {sign}, but the value added may be.",
        claim=extensible(VARIABLES, when=condition),
        solutions=[witness],
    )
    for sign, condition, witness in [
        ("negative", [AT_LEAST, _NO_NEGATIVE], ([1], ">=", 1)),
        ("positive", [AT_MOST, _NO_POSITIVE], ([-1], "<=", -1)),
    ]
]

sum_ctr = Constraint(
    "sum_ctr",
    synonyms=["constant_sum", "sum", "linear", "scalar_product"],
    arguments=[VARIABLES, CTR, VAR],
    purpose="The values add up to a total that compares with VAR as CTR says.",
    origin="Ordinary arithmetic.",
    systems={"Choco": ["equation"], "Gecode": ["linear"], "SICStus": ["scalar_product"]},
    typical=TYPICAL,
    graph=Graph(VARIABLES, generator=SELF, properties=[CTR(SUM(VARIABLES.var), VAR)]),
    checker=lambda values, compare, bound: compare(sum(values), bound),
    claims=[
        permutable(VARIABLES),
        SIGNED_TERMS,
        implies("sum_squares_ctr", when=between(0, VARIABLES.var, 1)),
        implies("sum_cubes_ctr", when=between(-1, VARIABLES.var, 1)),
        implies("sum_powers5_ctr", when=between(-1, VARIABLES.var, 1)),
        implies("increasing_sum", VARIABLES, VAR, when=[CTR == "=", _INCREASING]),
    ],
    examples=[([3, -1, 5], "<=", 7)],
    counterexamples=[([3, 1, 5], "<=", 7)],
    errata=UNBOUNDED_NEW_TERM,
    keywords=["arithmetic constraint", "sum"],
)

product_ctr = Constraint(
    "product_ctr",
    arguments=[VARIABLES, CTR, VAR],
    purpose="The values multiply to a result that compares with VAR as CTR says.",
    origin="Ordinary arithmetic.",
    typical=[TYPICAL, size(VARIABLES) < 10, VARIABLES.var != 0, VAR != 0],
    graph=Graph(VARIABLES, generator=SELF, properties=[CTR(PROD(VARIABLES.var), VAR)]),
    checker=lambda values, compare, bound: compare(math.prod(values), bound),
    claims=[
        permutable(VARIABLES),
        contractible(VARIABLES, when=[AT_MOST, minval(VARIABLES.var) > 0]),
    ],
    examples=[([3, 2, 5], "=", 30)],
    counterexamples=[([3, -2, 5], "=", 30)],
    keywords=["arithmetic constraint", "product"],
)

range_ctr = Constraint(
    "range_ctr",
    arguments=[VARIABLES, CTR, R],
    purpose="The number of integers from the least value to the greatest, both included, "
    "compares with R as CTR says.",
    origin="Ordinary arithmetic.",
    restrictions=[size(VARIABLES) > 0],
    typical=TYPICAL,
    graph=Graph(VARIABLES, generator=SELF, properties=[CTR(RANGE(VARIABLES.var) + 1, R)]),
    checker=lambda values, compare, bound: compare(max(values) - min(values) + 1, bound),
    claims=[
        permutable(VARIABLES),
        swappable(VARIABLES.var, in_use=True),
        translatable(VARIABLES.var),
        contractible(VARIABLES, when=AT_MOST),
        extensible(VARIABLES, when=AT_LEAST),
    ],
    examples=[([4, 7, 3, 4], "=", 5)],
    counterexamples=[([4, 7, 3, 4], "<", 5)],
    errata=[
        Erratum(
            "wrong model",
            "RANGE is the greatest value minus the least, one short of what the purpose compares.",
            published=Graph(VARIABLES, generator=SELF, properties=[CTR(RANGE(VARIABLES.var), R)]),
            solutions=[([3, 5], "=", 3)],
            non_solutions=[([3, 5], "=", 2)],
        )
    ],
    keywords=["arithmetic constraint", "range"],
)
