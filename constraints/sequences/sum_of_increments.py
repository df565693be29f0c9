"""A limit on how much a sequence rises in all."""

from itertools import pairwise

from graphmodel import (
    PATH,
    SUM_WEIGHT_ARC,
    Constraint,
    Erratum,
    Graph,
    Picture,
    can_increase,
    contractible,
    first,
    maxval,
    range_,
    reversible,
    size,
    translatable,
)

from .._vocabulary import LIMIT, OUR_GRAPH, VARIABLES
from ._shapes import NOT_CONSTANT

sum_of_increments = Constraint(
    "sum_of_increments",
    synonyms=["increments_sum", "incr_sum", "sum_incr", "sum_increments"],
    arguments=[VARIABLES, LIMIT],
    purpose="Starting from 0, the rises from each value to the next add up to at most LIMIT.",
    origin="From the decomposition of matrices in radiotherapy (Brand, 2009).",
    restrictions=[VARIABLES.var >= 0, LIMIT >= 0],
    graph=Graph(
        VARIABLES,
        generator=PATH,
        arc=lambda a, b: a.var < b.var,
        properties=[first(VARIABLES.var) + SUM_WEIGHT_ARC(lambda a, b: b.var - a.var) <= LIMIT],
    ),
    checker=lambda values, limit: sum(max(v - u, 0) for u, v in pairwise([0, *values])) <= limit,
    typical=[
        size(VARIABLES) > 2,
        NOT_CONSTANT,
        maxval(VARIABLES.var) > 0,
        LIMIT > 0,
        LIMIT <= size(VARIABLES) * range_(VARIABLES.var) // 2,
    ],
    claims=[
        translatable(VARIABLES.var, LIMIT),
        reversible(VARIABLES),
        can_increase(LIMIT),
        contractible(VARIABLES, where="prefix"),
        contractible(VARIABLES, where="suffix"),
    ],
    picture=Picture.sequence(VARIABLES, steps=lambda a, b: a.var < b.var),
    examples=[([2, 5, 1, 1, 3], 7)],
    counterexamples=[([2, 5, 1, 1, 4], 7)],
    errata=[
        Erratum(
            "edge case",
            "The formula reads a first value, although there may be none. The sum is then 0.",
            solutions=[([], 0)],
        ),
        Erratum(
            "ambiguous",
            "The counts stop LIMIT at half the square of n, a bound that the constraint lacks.",
            solutions=[([3, 1, 3], 5)],
        ),
    ],
    keywords=["difference", "sum", OUR_GRAPH],
)
