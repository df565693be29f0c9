"""What the values in use cost, each paid for once."""

from graphmodel import (
    NSOURCE,
    PRODUCT,
    SUM,
    Constraint,
    Graph,
    determined,
    dvar,
    maxval,
    permutable,
    range_,
    size,
    swappable,
)

from .._costs import KEYWORDS, LISTED_VALUES, WEIGHTED_VALUES
from .._vocabulary import VARIABLES
from ._shared import varied

COST = dvar("COST")

sum_of_weights_of_distinct_values = Constraint(
    "sum_of_weights_of_distinct_values",
    synonyms=["swdv"],
    arguments=[VARIABLES, WEIGHTED_VALUES, COST],
    purpose="The weights of the values in use add up to COST, each counted once however many "
    "variables take it.",
    origin="Introduced, with cost filtering, by Beldiceanu et al. (2002).",
    restrictions=[LISTED_VALUES, WEIGHTED_VALUES.weight >= 0, COST >= 0],
    graph=Graph(
        VARIABLES,
        WEIGHTED_VALUES,
        generator=PRODUCT,
        arc=lambda a, b: a.var == b.val,
        properties=[NSOURCE == size(VARIABLES), SUM(WEIGHTED_VALUES.weight) == COST],
    ),
    checker=lambda taken, values, cost: sum(v.weight for v in values if v.val in taken) == cost,
    typical=[
        varied(VARIABLES),
        size(WEIGHTED_VALUES) > 1,
        range_(WEIGHTED_VALUES.weight) > 1,
        maxval(WEIGHTED_VALUES.weight) > 0,
    ],
    claims=[
        permutable(VARIABLES),
        permutable(WEIGHTED_VALUES),
        swappable(VARIABLES.var, in_use=True),
        swappable(VARIABLES.var, WEIGHTED_VALUES.val),
        determined(COST, by=[VARIABLES, WEIGHTED_VALUES]),
    ],
    examples=[([2, 5, 2, 2], [(2, 4), (3, 9), (5, 1)], 5)],
    counterexamples=[([2, 5, 2, 2], [(2, 4), (3, 9), (5, 1)], 13)],
    keywords=[KEYWORDS, "facilities location problem"],
)
