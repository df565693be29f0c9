"""Objects of any shape that keep out of each other's way, in space or in space and time."""

from collections.abc import Set
from itertools import combinations

from graphmodel import (
    NARC,
    SELF,
    Constraint,
    Erratum,
    Expr,
    Graph,
    can_decrease,
    contractible,
    every,
    if_then,
    interval,
    permutable,
    size,
    translatable,
)

from .._nodes import Items, numbered
from .._vocabulary import OUR_GRAPH, Instance
from ._shapes import (
    DIMS,
    OBJECTS,
    SBOXES,
    SOME_DIMENSIONS,
    TIMED_OBJECTS,
    Box,
    K,
    apart,
    boxes_of,
    coexist,
    collide,
    do_not_overlap,
    during,
    each_pair,
    fixed_axes,
    in_some,
    picture_of,
    placed,
    scene,
    shapes,
    unstated,
)

_KEYWORDS = ["geometrical constraint", "non-overlapping", "disjunction", "sweep", OUR_GRAPH]
_CORNER = [[(0, 4), (0, 1)], [(0, 1), (1, 4)]]


def _clear(a: Expr, b: Expr, dimensions: Expr) -> Expr:
    return every(a.boxes, b.boxes, lambda p, q: in_some(dimensions, apart)(p, q))


def _space(*objects: list[list[tuple[int, int]]]) -> Instance:
    k, _, items, sboxes = scene(*objects)
    return k, items, sboxes


geost = Constraint(
    "geost",
    arguments=[K, OBJECTS, SBOXES],
    purpose="No two objects share any volume in K dimensions. An object is made of the SBOXES "
    "with its sid, each from x + t to x + t + l.",
    origin="Extends diffn to shapes made of several boxes.",
    systems={"Choco": ["geost"], "JaCoP": ["geost"], "SICStus": ["geost"]},
    restrictions=[
        K > 0,
        numbered(OBJECTS, OBJECTS.oid),
        shapes(OBJECTS, SBOXES),
        do_not_overlap(SBOXES),
    ],
    graph=each_pair(placed(OBJECTS, SBOXES), lambda a, b: _clear(a, b, interval(0, K - 1))),
    checker=lambda k, objects, sboxes: (
        not any(collide(*pair) for pair in combinations(boxes_of(objects, sboxes, range(k)), 2))
    ),
    claims=[
        permutable(OBJECTS),
        permutable(SBOXES),
        permutable(OBJECTS.x, SBOXES.t, SBOXES.l, in_step=True),
        can_decrease(SBOXES.l.v),
        translatable(OBJECTS.x.v),
        contractible(OBJECTS),
    ],
    typical=size(OBJECTS) > 1,
    picture=picture_of(OBJECTS, apart=True),
    examples=[_space(_CORNER, [[(1, 3), (1, 3)]], [[(3, 4), (1, 4)], [(1, 3), (3, 4)]])],
    counterexamples=[_space(_CORNER, [[(1, 4), (1, 3)]], [[(3, 4), (1, 4)], [(1, 3), (3, 4)]])],
    errata=[unstated(_space([[(0, 4)], [(4, 5)]], []), _space([[(0, 4)], [(3, 5)]], [[(7, 8)]]))],
    keywords=[_KEYWORDS, "logic", "pentomino", "strip packing", "pallet loading"],
)


def _check_in_time(k: int, dims: Set[int], objects: Items, sboxes: Items) -> bool:
    solids: list[list[Box]] = [
        [[*box, (each.start, each.end)] for box in boxes]
        for each, boxes in zip(objects, boxes_of(objects, sboxes, dims), strict=True)
    ]
    return all(each.end - each.start == each.duration for each in objects) and not any(
        collide(*pair) for pair in combinations(solids, 2)
    )


geost_time = Constraint(
    "geost_time",
    arguments=[K, DIMS, TIMED_OBJECTS, SBOXES],
    purpose="No two objects that exist at the same instant share any volume, as seen in the "
    "dimensions of DIMS, counted from 0. An object is made as in geost, and exists from its "
    "start up to, but not at, its end, which is start + duration.",
    origin="Extends diffn to shapes made of several boxes, and to time.",
    systems={"Choco": ["geost"], "JaCoP": ["geost"]},
    restrictions=[
        K >= 0,
        SOME_DIMENSIONS,
        numbered(TIMED_OBJECTS, TIMED_OBJECTS.oid),
        TIMED_OBJECTS.duration >= 0,
        shapes(TIMED_OBJECTS, SBOXES),
        do_not_overlap(SBOXES),
    ],
    graph=[
        Graph(
            TIMED_OBJECTS,
            generator=SELF,
            arc=lambda a: a.start + a.duration == a.end,
            properties=[NARC == size(TIMED_OBJECTS)],
        ),
        each_pair(
            placed(TIMED_OBJECTS, SBOXES, "start", "duration", "end"),
            lambda a, b: if_then(coexist(a, b), _clear(a, b, DIMS)),
        ),
    ],
    checker=_check_in_time,
    claims=[
        permutable(TIMED_OBJECTS),
        permutable(SBOXES),
        can_decrease(SBOXES.l.v),
        translatable(TIMED_OBJECTS.start, TIMED_OBJECTS.end),
        contractible(TIMED_OBJECTS),
    ],
    typical=size(TIMED_OBJECTS) > 1,
    picture=picture_of(TIMED_OBJECTS, timed=True, dimensions=DIMS, apart=True),
    examples=[
        during(scene(_CORNER, [[(1, 3), (1, 3)]], [[(2, 4), (2, 4)]]), (0, 6), (0, 3), (3, 5))
    ],
    counterexamples=[
        during(scene(_CORNER, [[(1, 3), (1, 3)]], [[(2, 4), (2, 4)]]), (0, 6), (0, 4), (3, 5))
    ],
    errata=[
        unstated(
            during(scene([[(0, 4)], [(4, 5)]], []), (0, 2), (0, 2)),
            during(scene([[(0, 4)], [(3, 5)]]), (0, 2)),
        ),
        Erratum(
            "ambiguous",
            "The ways not to overlap are listed with no connective, and omit the object of "
            "duration 0; we take any one of them to be enough, and that object never to exist.",
            solutions=[during(scene([[(0, 2)]], [[(1, 3)]]), (0, 5), (3, 3))],
        ),
        fixed_axes(
            TIMED_OBJECTS,
            during(scene([[(0, 1), (0, 1)]], [[(1, 2), (0, 1)]], dims={0}), (0, 1), (0, 1)),
        ),
    ],
    keywords=[_KEYWORDS, "timetabling constraint", "assignment dimension"],
)
