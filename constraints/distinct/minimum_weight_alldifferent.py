"""Values that all differ, and what the assignment costs."""

from graphmodel import (
    CLIQUE,
    MAX_ID,
    NTREE,
    PRODUCT,
    SUM,
    SUM_WEIGHT_ARC,
    Constraint,
    Erratum,
    Graph,
    determined,
    dvar,
    integer,
    permutable,
    range_,
    size,
    some,
    swappable,
)

from .._costs import KEYWORDS, LISTED_VALUES, MATRIX, WEIGHTED_VALUES, cells_of, full_matrix
from .._nodes import Items
from .._vocabulary import VARIABLES, between

COST, UNDEFINED = dvar("COST"), integer("UNDEFINED")

minimum_weight_alldifferent = Constraint(
    "minimum_weight_alldifferent",
    synonyms=[
        "minimum_weight_alldiff",
        "minimum_weight_alldistinct",
        "min_weight_alldiff",
        "min_weight_alldifferent",
        "min_weight_alldistinct",
    ],
    arguments=[VARIABLES, MATRIX, COST],
    purpose="VARIABLES is a permutation of its positions. Cell (i, j) of MATRIX is the price of "
    "value j for variable i, and the prices paid add up to COST.",
    origin="From work on filtering by cost (Focacci et al., 1999).",
    systems={"SICStus": ["all_different", "all_distinct"]},
    restrictions=[
        size(VARIABLES) > 0,
        between(1, VARIABLES.var, size(VARIABLES)),
        full_matrix(size(VARIABLES), size(VARIABLES)),
    ],
    graph=Graph(
        VARIABLES,
        generator=CLIQUE,
        arc=lambda a, b: a.var == b.key,
        properties=[
            NTREE == 0,
            SUM_WEIGHT_ARC(lambda a, b: MATRIX[(a.key - 1) * size(VARIABLES) + a.var].c) == COST,
        ],
    ),
    checker=lambda taken, matrix, cost: (
        len(set(taken)) == len(taken)
        and sum(cell.c for cell in matrix if taken[cell.i - 1] == cell.j) == cost
    ),
    typical=[size(VARIABLES) > 1, range_(MATRIX.c) > 1, MATRIX.c > 0],
    claims=[determined(COST, by=[VARIABLES, MATRIX])],
    examples=[([2, 3, 1], cells_of([4, 1, 6], [5, 7, 2], [3, 9, 8]), 6)],
    counterexamples=[([2, 1, 1], cells_of([4, 1, 6], [5, 7, 2], [3, 9, 8]), 9)],
    errata=[
        Erratum(
            "wrong purpose",
            "The purpose has i for the value and j for the variable, while the graph and the "
            "example read MATRIX the other way round.",
            solutions=[([2, 3, 1], cells_of([0, 1, 0], [0, 0, 1], [1, 0, 0]), 3)],
        )
    ],
    keywords=[KEYWORDS, "cost matrix", "assignment"],
)


def _check_partial(taken: list[int], undefined: int, values: Items, cost: int) -> bool:
    weight = {value.val: value.weight for value in values}
    defined = [value for value in taken if value != undefined]
    return (
        weight.get(undefined) == 0
        and len(set(defined)) == len(defined)
        and sum(weight[value] for value in taken) == cost
    )


weighted_partial_alldiff = Constraint(
    "weighted_partial_alldiff",
    synonyms=["weighted_partial_alldifferent", "weighted_partial_alldistinct", "wpa"],
    arguments=[VARIABLES, UNDEFINED, WEIGHTED_VALUES, COST],
    purpose="No value repeats but UNDEFINED, which VALUES lists with weight 0, and the weights of "
    "the values taken add up to COST.",
    origin="From the thesis of Thiel (2004).",
    restrictions=[
        LISTED_VALUES,
        some([WEIGHTED_VALUES.val == UNDEFINED, WEIGHTED_VALUES.weight == 0]),
    ],
    graph=Graph(
        VARIABLES,
        WEIGHTED_VALUES,
        generator=PRODUCT,
        arc=lambda a, b: [a.var != UNDEFINED, a.var == b.val],
        properties=[MAX_ID <= 1, SUM(WEIGHTED_VALUES.weight) == COST],
    ),
    checker=_check_partial,
    typical=[
        size(VARIABLES) > 0,
        some(VARIABLES.var == UNDEFINED),
        size(VARIABLES) <= size(WEIGHTED_VALUES) + 2,
    ],
    claims=[
        permutable(VARIABLES),
        permutable(WEIGHTED_VALUES),
        swappable(
            VARIABLES.var, WEIGHTED_VALUES.val, when=lambda u, v: [u != UNDEFINED, v != UNDEFINED]
        ),
        determined(COST, by=[VARIABLES, WEIGHTED_VALUES]),
    ],
    examples=[([3, 0, 5, 0], 0, [(0, 0), (3, 6), (4, 1), (5, -2)], 4)],
    counterexamples=[([3, 0, 5, 3], 0, [(0, 0), (3, 6), (4, 1), (5, -2)], 4)],
    errata=[
        Erratum(
            "wrong restriction",
            "Nothing checks that VALUES lists UNDEFINED with weight 0, as the purpose demands.",
            non_solutions=[([3], 0, [(3, 6)], 6), ([3, 0], 0, [(0, 2), (3, 6)], 6)],
        ),
    ],
    keywords=[KEYWORDS, "all different", "joker value"],
)
