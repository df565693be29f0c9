"""Values spread out so that no short interval holds too many."""

from graphmodel import (
    CLIQUE,
    MAX_OD,
    Constraint,
    Graph,
    can_decrease,
    can_increase,
    contractible,
    integer,
    permutable,
    range_,
    same_as,
    size,
    translatable,
)

from .._vocabulary import OUR_GRAPH, VARIABLES

LIMIT, DIST = integer("LIMIT"), integer("DIST")


def _spread_out(values: list[int], limit: int, dist: int) -> bool:
    ordered = sorted(values)
    return all(high - low >= dist for low, high in zip(ordered, ordered[limit:], strict=False))


multi_inter_distance = Constraint(
    "multi_inter_distance",
    synonyms=["multi_all_min_distance", "multi_all_min_dist", "sliding_atmost", "atmost_sliding"],
    arguments=[VARIABLES, LIMIT, DIST],
    purpose="No interval of DIST integers holds the values of more than LIMIT variables.",
    origin="Introduced by Ouellet and Quimper (2011).",
    restrictions=[LIMIT > 0, DIST > 0],
    # A variable points to the others in the interval that starts at its value.
    graph=Graph(
        VARIABLES,
        generator=CLIQUE("!="),
        arc=lambda a, b: [a.var <= b.var, b.var < a.var + DIST],
        properties=[MAX_OD < LIMIT],
    ),
    checker=_spread_out,
    typical=[LIMIT > 1, LIMIT < size(VARIABLES), DIST > 1, DIST < range_(VARIABLES.var)],
    claims=[
        permutable(VARIABLES),
        translatable(VARIABLES.var),
        can_increase(LIMIT),
        can_decrease(DIST),
        contractible(VARIABLES),
        same_as("all_min_dist", DIST, VARIABLES, when=LIMIT == 1),
    ],
    examples=[([5, 1, 2, 8, 6], 2, 3)],
    counterexamples=[([5, 1, 2, 7, 6], 2, 3)],
    keywords=["value constraint", "at most", "scheduling constraint", OUR_GRAPH],
)
