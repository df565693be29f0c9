"""Objects that must be in sight as they come and go."""

from collections.abc import Set
from typing import Any

from graphmodel import (
    Constraint,
    Erratum,
    Expr,
    collection,
    distinct,
    every,
    if_then,
    permutable,
    size,
    some,
    translatable,
)

from .._nodes import Items, numbered
from .._vocabulary import Instance, between
from ._shapes import (
    DIMS,
    INTEGERS,
    POSITIVES,
    SOME_DIMENSIONS,
    TIMED_OBJECTS,
    Box,
    K,
    boxes_of,
    coexist,
    depth,
    do_not_overlap,
    during,
    overlapping,
    placed,
    scene,
    shapes,
    unstated,
)

DIMDIR = collection("DIMDIR", dim=int, dir=int)
FROM = collection("FROM", DIMDIR)
SBOXES = collection("SBOXES", sid=int, t=INTEGERS, l=POSITIVES, f=DIMDIR)
PLACED = placed(TIMED_OBJECTS, SBOXES, "start", "duration", "end", of_box=["f"])


def _faces(p: Expr, place: Expr) -> Expr:
    return some(p.f, lambda face: [face.dim == place.dim, face.dir == place.dir])


def _in_front(q: Expr, p: Expr, place: Expr) -> list[Expr]:
    screen, hidden = q.sides[place.dim + 1], p.sides[place.dim + 1]
    return [
        if_then(place.dir == 0, screen.end <= hidden.start),
        if_then(place.dir == 1, hidden.end <= screen.start),
        every(DIMS, lambda d: (d == place.dim) | overlapping(p.sides[d + 1], q.sides[d + 1])),
    ]


def _masks(b: Expr, a: Expr, place: Expr) -> list[Expr]:
    return [
        coexist(a, b),
        (b.start < a.start) | (a.end < b.end),
        some(a.boxes, b.boxes, lambda p, q: [_faces(p, place), _in_front(q, p, place)]),
    ]


def _in_sight(a: Expr, place: Expr) -> list[Expr]:
    return [some(a.boxes, lambda p: _faces(p, place)), ~some(PLACED, lambda b: _masks(b, a, place))]


def _check_visible(k: int, dims: Set[int], places: Items, objects: Items, sboxes: Items) -> bool:
    def seen(one: Any, place: Any) -> bool:
        axes = [place.dim, *dims - {place.dim}]
        (shown,) = boxes_of([one], [box for box in sboxes if place in box.f], axes)
        others = [
            other
            for other in objects
            if depth([(one.start, one.end)], [(other.start, other.end)]) > 0
            and not one.start <= other.start <= other.end <= one.end
        ]
        screens = [box for boxes in boxes_of(others, sboxes, axes) for box in boxes]
        return bool(shown) and not any(hides(q, p, place.dir) for p in shown for q in screens)

    def hides(screen: Box, box: Box, from_above: int) -> bool:
        low, high = (box, screen) if from_above else (screen, box)
        return low[0][1] <= high[0][0] and depth(screen[1:], box[1:]) > 0

    return all(
        one.end - one.start == one.duration and any(seen(one, place) for place in places)
        for one in objects
    )


def _from_the_right(timed: tuple[Any, ...]) -> Instance:
    """Have a scene watched from the high side of dimension 0, to which every box shows a face."""
    k, dims, objects, sboxes = timed
    return k, dims, [(0, 1)], objects, [(*box, [(0, 1)]) for box in sboxes]


_QUEUE = scene([[(0, 2), (0, 2)]], [[(3, 4), (1, 4)]], [[(0, 3), (4, 5)]])
_PAIR = scene([[(0, 2)]], [[(3, 4)]])

visible = Constraint(
    "visible",
    arguments=[K, DIMS, FROM, TIMED_OBJECTS, SBOXES],
    purpose="Each object is in sight from some place of FROM, which looks along dim from the low "
    "side (dir 0) or the high side (dir 1). It is if some of its boxes list that place in f, and "
    "none of those is masked. A box is masked by one that is wholly in front of it, overlaps it in "
    "the other dimensions of DIMS, and belongs to an object that exists at the same time but "
    "starts earlier or ends later. Objects are as in geost_time.",
    origin="Extends the accessibility option of diffn.",
    restrictions=[
        K >= 0,
        SOME_DIMENSIONS,
        [size(DIMDIR) > 0, size(DIMDIR) <= K + K, distinct(DIMDIR.dim, DIMDIR.dir)],
        [DIMDIR.dim >= 0, DIMDIR.dim < K, between(0, DIMDIR.dir, 1)],
        numbered(TIMED_OBJECTS, TIMED_OBJECTS.oid),
        TIMED_OBJECTS.duration >= 0,
        shapes(TIMED_OBJECTS, SBOXES),
        do_not_overlap(SBOXES),
    ],
    condition=[
        TIMED_OBJECTS.start + TIMED_OBJECTS.duration == TIMED_OBJECTS.end,
        every(PLACED, lambda a: some(FROM, lambda place: _in_sight(a, place))),
    ],
    checker=_check_visible,
    claims=[
        permutable(TIMED_OBJECTS),
        permutable(SBOXES),
        translatable(TIMED_OBJECTS.start, TIMED_OBJECTS.end),
    ],
    typical=size(TIMED_OBJECTS) > 1,
    examples=[_from_the_right(during(_QUEUE, (0, 9), (2, 6), (4, 7)))],
    counterexamples=[_from_the_right(during(_QUEUE, (3, 9), (2, 6), (4, 7)))],
    errata=[
        Erratum(
            "wrong example",
            "Three of the five examples show an object masked by one that is there before it, or "
            "stays after it, and so are no solutions.",
            non_solutions=[
                _from_the_right(during(_PAIR, (2, 6), (0, 6))),
                _from_the_right(during(_PAIR, (0, 4), (0, 6))),
            ],
        ),
        unstated(
            _from_the_right(during(scene([[(0, 4)], [(4, 5)]]), (0, 2))),
            _from_the_right(during(scene([[(0, 4)], [(4, 5)]], []), (0, 2), (0, 2))),
        ),
        Erratum(
            "ambiguous",
            "The prose wants each box seen at the first and last instants of its object. The "
            "formal definitions, which we follow, want one place for the whole object, and ignore "
            "an object in front that comes no earlier and goes no later.",
            solutions=[_from_the_right(during(_PAIR, (0, 6), (0, 6)))],
        ),
    ],
    keywords=["geometrical constraint", "decomposition", "sweep"],
)
