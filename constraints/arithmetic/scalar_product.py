"""Sums of variables with coefficients."""

from graphmodel import (
    Constraint,
    Erratum,
    collection,
    contractible,
    derived,
    determined,
    dvar,
    exchangeable,
    extensible,
    implies,
    item,
    minval,
    permutable,
    range_,
    size,
    sum_,
)

from .._vocabulary import BEYOND_THE_CATALOGUE
from .sum_ctr import AT_LEAST, AT_MOST, CTR

LINEARTERM, VAL = collection("LINEARTERM", coeff=int, var=dvar), dvar("VAL")

_NO_NEGATIVE = [minval(LINEARTERM.coeff) >= 0, minval(LINEARTERM.var) >= 0]

scalar_product = Constraint(
    "scalar_product",
    synonyms=["linear_sum", "equation", "linear", "sum_weight", "weightedSum"],
    arguments=[LINEARTERM, CTR, VAL],
    purpose="The values, each times its coefficient, add up to a total that compares with VAL as "
    "CTR says.",
    origin="Ordinary arithmetic.",
    systems={
        "Choco": ["equation"],
        "Gecode": ["linear"],
        "JaCoP": ["sumweight"],
        "SICStus": ["scalar_product"],
    },
    typical=[
        size(LINEARTERM) > 1,
        range_(LINEARTERM.coeff) > 1,
        range_(LINEARTERM.var) > 1,
        CTR != "!=",
    ],
    condition=CTR(sum_(LINEARTERM.coeff * LINEARTERM.var), VAL),
    checker=lambda terms, compare, bound: compare(sum(c * value for c, value in terms), bound),
    claims=[
        permutable(LINEARTERM),
        exchangeable([LINEARTERM.coeff, LINEARTERM.var], in_step=False),
        contractible(LINEARTERM, when=[AT_MOST, _NO_NEGATIVE]),
    ],
    examples=[([(2, 5), (-3, 1), (4, 2)], "=", 15)],
    counterexamples=[([(2, 5), (-3, 1), (4, 2)], "<=", 14)],
    errata=[
        Erratum(
            "false claim",
            "The condition bounds the sign of the terms present, and not that of the term added.",
            claim=extensible(LINEARTERM, when=[AT_LEAST, _NO_NEGATIVE]),
            solutions=[([(1, 1)], ">=", 1)],
        )
    ],
    keywords=["arithmetic constraint", "sum"],
)

ITEMS = collection("ITEMS", weight=int, profit=int, var=dvar)
WEIGHT, PROFIT = dvar("WEIGHT"), dvar("PROFIT")


def _check_knapsack(items: list[tuple[int, int, int]], weight: int, profit: int) -> bool:
    for unit_weight, unit_profit, copies in items:
        weight, profit = weight - copies * unit_weight, profit - copies * unit_profit
    return weight == profit == 0


knapsack = Constraint(
    "knapsack",
    arguments=[ITEMS, WEIGHT, PROFIT],
    purpose="With var copies of each item packed, the weights add up to WEIGHT and the profits to "
    "PROFIT.",
    origin="The knapsack problem, as MiniZinc states it.",
    systems={"MiniZinc": ["knapsack"]},
    restrictions=[ITEMS.weight >= 0, ITEMS.profit >= 0, ITEMS.var >= 0, WEIGHT >= 0, PROFIT >= 0],
    typical=[size(ITEMS) > 1, ITEMS.weight > 0, ITEMS.profit > 0],
    condition=[sum_(ITEMS.weight * ITEMS.var) == WEIGHT, sum_(ITEMS.profit * ITEMS.var) == PROFIT],
    checker=_check_knapsack,
    claims=[
        permutable(ITEMS),
        determined(WEIGHT, by=ITEMS),
        determined(PROFIT, by=ITEMS),
        implies(
            scalar_product, derived("TERMS", item(coeff=ITEMS.weight, var=ITEMS.var)), "=", WEIGHT
        ),
    ],
    examples=[([(3, 4, 2), (5, 9, 0), (2, 1, 1)], 8, 9)],
    counterexamples=[([(3, 4, 1), (5, 9, 1), (2, 1, 0)], 8, 9)],
    keywords=[BEYOND_THE_CATALOGUE, "arithmetic constraint", "sum", "functional dependency"],
)
