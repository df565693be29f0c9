"""Points of a grid that hang together by value."""

from itertools import product
from math import dist

from graphmodel import (
    GRID,
    LOOP,
    NSCC,
    SYMMETRIC,
    Constraint,
    Erratum,
    Graph,
    collection,
    determined,
    dvar,
    integer,
    size,
    swappable,
)

from .._nodes import groups
from .._vocabulary import between

SIZE1, SIZE2, SIZE3, NGROUP = integer("SIZE1"), integer("SIZE2"), integer("SIZE3"), dvar("NGROUP")
POINTS = collection("POINTS", p=dvar)


def _check_groups(width: int, depth: int, height: int, count: int, points: list[int]) -> bool:
    places = list(product(range(height), range(depth), range(width)))
    found = groups(
        (at for at, value in enumerate(points) if value),
        lambda i, j: points[i] == points[j] and dist(places[i], places[j]) == 1,
    )
    return len(list(found)) == count


_equal_neighbours = Graph(
    POINTS,
    generator=GRID([SIZE1, SIZE2, SIZE3]) + LOOP,
    arc=lambda a, b: [a.p != 0, a.p == b.p],
    properties=[NSCC == NGROUP],
    classes=[SYMMETRIC],
)

connect_points = Constraint(
    "connect_points",
    arguments=[SIZE1, SIZE2, SIZE3, NGROUP, POINTS],
    purpose="POINTS fills a grid, along SIZE1 first. Joining neighbours of equal value gives "
    "NGROUP groups, those of value 0 aside; a group may be a single point.",
    origin="Due to Beldiceanu.",
    restrictions=[
        [SIZE1 > 0, SIZE2 > 0, SIZE3 > 0],
        between(0, NGROUP, size(POINTS)),
        SIZE1 * SIZE2 * SIZE3 == size(POINTS),
    ],
    graph=_equal_neighbours,
    checker=_check_groups,
    claims=[
        swappable(POINTS.p, when=lambda u, v: [u != 0, v != 0]),
        determined(NGROUP, by=[SIZE1, SIZE2, SIZE3, POINTS]),
    ],
    typical=[SIZE1 > 1, SIZE2 > 1, NGROUP > 0, NGROUP < size(POINTS), size(POINTS) > 3],
    examples=[(3, 2, 1, 2, [4, 4, 7, 4, 0, 7])],
    counterexamples=[(3, 2, 1, 2, [4, 4, 7, 7, 0, 7])],
    errata=[
        Erratum(
            "wrong model",
            "A point with no neighbour of its own value vanishes, and so is not counted as a "
            "group.",
            solutions=[(3, 1, 1, 2, [4, 4, 7])],
            non_solutions=[(3, 1, 1, 1, [4, 4, 7])],
            published=_equal_neighbours.replace(generator=GRID([SIZE1, SIZE2, SIZE3])),
        )
    ],
    keywords=["geometrical constraint", "channel routing", "joker value"],
)
