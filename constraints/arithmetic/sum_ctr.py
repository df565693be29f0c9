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
    extensible,
    in_list,
    maxval,
    minval,
    permutable,
    size,
    swappable,
    translatable,
)

from .._vocabulary import VARIABLES

CTR, VAR, R = atom("CTR"), dvar("VAR"), dvar("R")
AT_MOST, AT_LEAST = in_list(CTR, ["<", "<="]), in_list(CTR, [">", ">="])

sum_ctr = Constraint(
    "sum_ctr",
    synonyms=["constant_sum", "sum", "linear", "scalar_product"],
    arguments=[VARIABLES, CTR, VAR],
    purpose="The values add up to a total that compares with VAR as CTR says.",
    origin="Ordinary arithmetic.",
    systems={"Choco": ["equation"], "Gecode": ["linear"], "SICStus": ["scalar_product"]},
    graph=Graph(VARIABLES, generator=SELF, properties=[CTR(SUM(VARIABLES.var), VAR)]),
    checker=lambda values, compare, bound: compare(sum(values), bound),
    claims=[
        permutable(VARIABLES),
        contractible(VARIABLES, when=[AT_MOST, minval(VARIABLES.var) >= 0]),
        contractible(VARIABLES, when=[AT_LEAST, maxval(VARIABLES.var) <= 0]),
    ],
    examples=[([3, -1, 5], "<=", 7)],
    counterexamples=[([3, 1, 5], "<=", 7)],
    errata=[
        Erratum(
            "false claim",
            "Both claims of extensibility bound the sign of the values present, and not that of "
            "the value added.",
            claim=extensible(VARIABLES, when=[AT_LEAST, minval(VARIABLES.var) >= 0]),
            solutions=[([1], ">=", 1)],
        )
    ],
    keywords=["arithmetic constraint", "sum"],
)

product_ctr = Constraint(
    "product_ctr",
    arguments=[VARIABLES, CTR, VAR],
    purpose="The values multiply to a result that compares with VAR as CTR says.",
    origin="Ordinary arithmetic.",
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
