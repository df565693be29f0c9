"""At how many positions two collections compare in a given way."""

from graphmodel import (
    NARC,
    PRODUCT,
    Constraint,
    Graph,
    atom,
    contractible,
    extensible,
    in_list,
    permutable,
    range_,
    size,
    translatable,
)

from .._vocabulary import LIMIT, OUR_GRAPH, TWO_COLLECTIONS, VARIABLES1, VARIABLES2
from ._shared import proper_part, usual

COMPARE, COUNT = atom("COMPARE"), atom("COUNT")

compare_and_count = Constraint(
    "compare_and_count",
    arguments=[VARIABLES1, VARIABLES2, COMPARE, COUNT, LIMIT],
    purpose="Count the positions at which VARIABLES1 compares with VARIABLES2 as COMPARE says: "
    "that number compares with LIMIT as COUNT says.",
    origin="A generalisation of discrepancy.",
    restrictions=[size(VARIABLES1) == size(VARIABLES2), LIMIT >= 0],
    graph=Graph(
        VARIABLES1,
        VARIABLES2,
        generator=PRODUCT("="),
        arc=lambda a, b: COMPARE(a.var, b.var),
        properties=[COUNT(NARC, LIMIT)],
    ),
    checker=lambda left, right, compare, count, limit: count(sum(map(compare, left, right)), limit),
    typical=[
        proper_part(LIMIT, VARIABLES1),
        range_(VARIABLES1.var) > 1,
        range_(VARIABLES2.var) > 1,
        COMPARE == "=",
        usual(COUNT),
    ],
    claims=[
        permutable(VARIABLES1, VARIABLES2, in_step=True),
        translatable(VARIABLES1.var, VARIABLES2.var),
        contractible(VARIABLES1, VARIABLES2, when=in_list(COUNT, ["<", "<="])),
        extensible(VARIABLES1, VARIABLES2, when=in_list(COUNT, [">", ">="])),
    ],
    examples=[([3, 7, 2, 0], [5, 7, 6, 0], "<", ">=", 2)],
    counterexamples=[([3, 7, 6, 0], [5, 7, 6, 0], "<", ">=", 2)],
    keywords=["counting constraint", TWO_COLLECTIONS, OUR_GRAPH],
)
