"""How often each listed value occurs, and what the assignment costs."""

from collections import Counter

from graphmodel import (
    NARC,
    PRODUCT,
    SUM_WEIGHT_ARC,
    Constraint,
    Erratum,
    Graph,
    determined,
    distinct,
    dvar,
    implies,
    range_,
    size,
)

from .._costs import KEYWORDS, MATRIX, cells_of, full_matrix
from .._nodes import Items
from .._vocabulary import VARIABLES, between
from .global_cardinality import COUNTED, EXACTLY, typical_counts

COST = dvar("COST")


def _check_cardinalities(taken: list[int], values: Items, matrix: Items, cost: int) -> bool:
    wanted = Counter({value.val: value.noccurrence for value in values})
    paid = sum(cell.c for cell in matrix if taken[cell.i - 1] == values[cell.j - 1].val)
    return Counter(taken) == wanted and paid == cost


global_cardinality_with_costs = Constraint(
    "global_cardinality_with_costs",
    synonyms=["gccc", "cost_gcc"],
    arguments=[VARIABLES, COUNTED, MATRIX, COST],
    purpose="Every variable takes one of VALUES, each of which is taken noccurrence times. Cell "
    "(i, j) of MATRIX is the price of value j for variable i, and the prices paid add up to COST.",
    origin="Introduced, with arc consistency, by Régin (1999).",
    systems={"SICStus": ["global_cardinality"]},
    restrictions=[
        size(COUNTED) > 0,
        distinct(COUNTED.val),
        between(0, COUNTED.noccurrence, size(VARIABLES)),
        full_matrix(size(VARIABLES), size(COUNTED)),
    ],
    graph=[
        EXACTLY,
        Graph(
            VARIABLES,
            COUNTED,
            generator=PRODUCT,
            arc=lambda a, b: a.var == b.val,
            properties=[
                NARC == size(VARIABLES),
                SUM_WEIGHT_ARC(lambda a, b: MATRIX[(a.key - 1) * size(COUNTED) + b.key].c) == COST,
            ],
        ),
    ],
    checker=_check_cardinalities,
    typical=[typical_counts(VARIABLES), range_(MATRIX.c) > 1],
    claims=[
        determined(COUNTED.noccurrence, by=[VARIABLES, COUNTED.val]),
        determined(COST, by=[VARIABLES, COUNTED, MATRIX]),
        implies("global_cardinality", VARIABLES, COUNTED),
    ],
    examples=[([4, 7, 4], [(4, 2), (7, 1)], cells_of([1, 5], [3, 2], [6, 0]), 9)],
    counterexamples=[([4, 4, 7], [(4, 2), (7, 1)], cells_of([1, 5], [3, 2], [6, 0]), 9)],
    errata=[
        Erratum(
            "ambiguous",
            "A value outside VALUES has no price, and the graph lets it pass for free; we forbid "
            "it.",
            non_solutions=[([4, 9], [(4, 1)], cells_of([2], [3]), 2)],
        ),
        Erratum(
            "false claim",
            "The variables alone do not determine the counts: the listed values are needed too.",
            claim=determined(COUNTED.noccurrence, by=VARIABLES),
            solutions=[
                ([4], [(4, 1), (7, 0)], cells_of([1, 1]), 1),
                ([4], [(7, 0), (4, 1)], cells_of([1, 1]), 1),
            ],
        ),
    ],
    keywords=[KEYWORDS, "cost matrix", "assignment"],
)
