"""Assignments that have a cost."""

from collections import Counter

from graphmodel import (
    CLIQUE,
    MAX_ID,
    NARC,
    NSOURCE,
    NTREE,
    PRODUCT,
    SUM,
    SUM_WEIGHT_ARC,
    Constraint,
    Erratum,
    Expr,
    Graph,
    collection,
    determined,
    distinct,
    dvar,
    implies,
    in_attr,
    increasing_seq,
    integer,
    permutable,
    size,
    some,
    swappable,
)

from ._nodes import Items
from ._vocabulary import VARIABLES, between
from .cardinality import COUNTED, EXACTLY

COST, UNDEFINED = dvar("COST"), integer("UNDEFINED")
MATRIX = collection("MATRIX", i=int, j=int, c=int)

_KEYWORDS = ["cost filtering constraint", "weighted assignment"]


def _full_matrix(rows: Expr, columns: Expr) -> list[Expr]:
    return [
        increasing_seq(MATRIX.i, MATRIX.j),
        *between(1, MATRIX.i, rows),
        *between(1, MATRIX.j, columns),
        size(MATRIX) == rows * columns,
    ]


def _cells(*rows: list[int]) -> list[tuple[int, int, int]]:
    """Write an example's matrix row by row."""
    return [(i, j, cost) for i, row in enumerate(rows, 1) for j, cost in enumerate(row, 1)]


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
    restrictions=[
        size(COUNTED) > 0,
        distinct(COUNTED.val),
        between(0, COUNTED.noccurrence, size(VARIABLES)),
        _full_matrix(size(VARIABLES), size(COUNTED)),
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
    claims=[
        determined(COUNTED.noccurrence, by=[VARIABLES, COUNTED.val]),
        determined(COST, by=[VARIABLES, COUNTED, MATRIX]),
        implies("global_cardinality", VARIABLES, COUNTED),
    ],
    examples=[([4, 7, 4], [(4, 2), (7, 1)], _cells([1, 5], [3, 2], [6, 0]), 9)],
    counterexamples=[([4, 4, 7], [(4, 2), (7, 1)], _cells([1, 5], [3, 2], [6, 0]), 9)],
    errata=[
        Erratum(
            "ambiguous",
            "A value outside VALUES has no price, and the graph lets it pass for free; we forbid "
            "it.",
            non_solutions=[([4, 9], [(4, 1)], _cells([2], [3]), 2)],
        ),
        Erratum(
            "false claim",
            "The variables alone do not determine the counts: the listed values are needed too.",
            claim=determined(COUNTED.noccurrence, by=VARIABLES),
            solutions=[
                ([4], [(4, 1), (7, 0)], _cells([1, 1]), 1),
                ([4], [(7, 0), (4, 1)], _cells([1, 1]), 1),
            ],
        ),
    ],
    keywords=[_KEYWORDS, "cost matrix", "assignment"],
)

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
    restrictions=[
        size(VARIABLES) > 0,
        between(1, VARIABLES.var, size(VARIABLES)),
        _full_matrix(size(VARIABLES), size(VARIABLES)),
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
    claims=[determined(COST, by=[VARIABLES, MATRIX])],
    examples=[([2, 3, 1], _cells([4, 1, 6], [5, 7, 2], [3, 9, 8]), 6)],
    counterexamples=[([2, 1, 1], _cells([4, 1, 6], [5, 7, 2], [3, 9, 8]), 9)],
    errata=[
        Erratum(
            "wrong purpose",
            "The purpose has i for the value and j for the variable, while the graph and the "
            "example read MATRIX the other way round.",
            solutions=[([2, 3, 1], _cells([0, 1, 0], [0, 0, 1], [1, 0, 0]), 3)],
        )
    ],
    keywords=[_KEYWORDS, "cost matrix", "assignment"],
)

WEIGHTED_VALUES = collection("VALUES", val=int, weight=int)

_LISTED_VALUES = [
    size(WEIGHTED_VALUES) > 0,
    distinct(WEIGHTED_VALUES.val),
    in_attr(VARIABLES.var, WEIGHTED_VALUES.val),
]

sum_of_weights_of_distinct_values = Constraint(
    "sum_of_weights_of_distinct_values",
    synonyms=["swdv"],
    arguments=[VARIABLES, WEIGHTED_VALUES, COST],
    purpose="The weights of the values in use add up to COST, each counted once however many "
    "variables take it.",
    restrictions=[_LISTED_VALUES, WEIGHTED_VALUES.weight >= 0, COST >= 0],
    graph=Graph(
        VARIABLES,
        WEIGHTED_VALUES,
        generator=PRODUCT,
        arc=lambda a, b: a.var == b.val,
        properties=[NSOURCE == size(VARIABLES), SUM(WEIGHTED_VALUES.weight) == COST],
    ),
    checker=lambda taken, values, cost: sum(v.weight for v in values if v.val in taken) == cost,
    claims=[
        permutable(VARIABLES),
        permutable(WEIGHTED_VALUES),
        swappable(VARIABLES.var, in_use=True),
        swappable(VARIABLES.var, WEIGHTED_VALUES.val),
        determined(COST, by=[VARIABLES, WEIGHTED_VALUES]),
    ],
    examples=[([2, 5, 2, 2], [(2, 4), (3, 9), (5, 1)], 5)],
    counterexamples=[([2, 5, 2, 2], [(2, 4), (3, 9), (5, 1)], 13)],
    keywords=[_KEYWORDS, "facilities location problem"],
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
    restrictions=[
        _LISTED_VALUES,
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
    keywords=[_KEYWORDS, "all different", "joker value"],
)
