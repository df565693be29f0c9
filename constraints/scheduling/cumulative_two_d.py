"""A limit on the rectangles that cover any one point of the plane."""

from graphmodel import (
    NARC,
    PRODUCT,
    SELF,
    SUCC,
    Constraint,
    Erratum,
    Expr,
    Graph,
    can_decrease,
    can_increase,
    collection,
    contractible,
    derived,
    dvar,
    exchangeable,
    item,
    per,
    permutable,
    size,
    sum_,
    sum_of,
    translatable,
)

from .._nodes import Items
from .._vocabulary import ONE_WAY, OUR_GRAPH, between
from ..arithmetic.sum_ctr import sum_ctr
from ._tasks import LIMIT, profile

RECTANGLES = collection(
    "RECTANGLES",
    start1=dvar,
    size1=dvar,
    last1=sum_of("start1", "size1", less=1),
    start2=dvar,
    size2=dvar,
    last2=sum_of("start2", "size2", less=1),
    height=dvar,
)


def _covers(rectangle: Expr, x: Expr, y: Expr) -> list[Expr]:
    return [
        *between(rectangle.start1, x, rectangle.last1),
        *between(rectangle.start2, y, rectangle.last2),
    ]


CORNERS = derived(
    "CORNERS",
    per(
        RECTANGLES,
        lambda a, b: item(x=a.start1, y=b.start2),
        where=lambda a, b: [
            between(b.start1, a.start1, b.last1),
            between(a.start2, b.start2, a.last2),
        ],
    ),
)
"""The lowest corner of each overlap of two rectangles: the load is greatest at one of them."""


def _check_plane(rectangles: Items, limit: int) -> bool:
    def within_limit(x: int) -> bool:
        crossed = (each for each in rectangles if 0 <= x - each.start1 < each.size1)
        steps = profile((each.start2, each.last2 + 1, each.height) for each in crossed)
        return all(load <= limit for _, load in steps)

    return all(
        (each.last1 - each.start1 + 1, each.last2 - each.start2 + 1) == (each.size1, each.size2)
        and within_limit(each.start1)
        for each in rectangles
    )


cumulative_two_d = Constraint(
    "cumulative_two_d",
    arguments=[RECTANGLES, LIMIT],
    purpose="The heights of the rectangles that cover any point of the plane add up to LIMIT at "
    "most. On each axis a rectangle covers start to last, both included, and last is "
    "start + size - 1.",
    origin="A cross between cumulative and diffn.",
    systems={"Choco": ["geost"]},
    restrictions=[RECTANGLES.size1 >= 0, RECTANGLES.size2 >= 0, RECTANGLES.height >= 0, LIMIT >= 0],
    graph=[
        Graph(
            RECTANGLES,
            generator=SELF,
            arc=lambda a: [a.start1 + a.size1 - 1 == a.last1, a.start2 + a.size2 - 1 == a.last2],
            properties=[NARC == size(RECTANGLES)],
        ),
        Graph(
            CORNERS,
            RECTANGLES,
            generator=PRODUCT,
            arc=lambda corner, rectangle: _covers(rectangle, corner.x, corner.y),
            sets=SUCC(lambda covering: sum_ctr(covering.height, "<=", LIMIT)),
            classes=ONE_WAY,
        ),
    ],
    checker=_check_plane,
    claims=[
        permutable(RECTANGLES),
        exchangeable(
            [RECTANGLES.start1, RECTANGLES.start2],
            [RECTANGLES.size1, RECTANGLES.size2],
            [RECTANGLES.last1, RECTANGLES.last2],
        ),
        can_decrease(RECTANGLES.height),
        translatable(RECTANGLES.start1, RECTANGLES.last1),
        translatable(RECTANGLES.start2, RECTANGLES.last2),
        can_increase(LIMIT),
        contractible(RECTANGLES),
    ],
    typical=[
        size(RECTANGLES) > 1,
        [RECTANGLES.size1 > 0, RECTANGLES.size2 > 0, RECTANGLES.height > 0],
        LIMIT < sum_(RECTANGLES.height),
    ],
    examples=[([(0, 4, 3, 1, 2, 2, 2), (2, 3, 4, 0, 2, 1, 1), (0, 2, 1, 3, 1, 3, 3)], 3)],
    counterexamples=[([(0, 4, 3, 1, 2, 2, 2), (2, 3, 4, 0, 2, 1, 1), (0, 2, 1, 2, 1, 2, 3)], 3)],
    errata=[
        Erratum(
            "ambiguous",
            "Nothing ties start, size and last together; we follow the example, in which last is "
            "start + size - 1.",
            solutions=[([(2, 3, 4, 0, 1, 0, 2), (3, 0, 2, 0, 1, 0, 9)], 2)],
            non_solutions=[([(2, 3, 5, 0, 1, 0, 2)], 2)],
        )
    ],
    keywords=["geometrical constraint", "resource constraint", "derived collection", OUR_GRAPH],
)
