"""What the constraints on objects share. An object is a shape, made of boxes, at a position."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence, Set
from typing import Any

from graphmodel import (
    CLIQUE,
    NARC,
    NARC_INITIAL,
    Erratum,
    Expr,
    Graph,
    Picture,
    collection,
    derived,
    dvar,
    every,
    if_then,
    integer,
    item,
    per,
    permutable,
    sint,
    size,
    some,
    sum_of,
)

from .._nodes import Items
from .._vocabulary import Instance, between

Box = Sequence[tuple[int, int]]
"""Where a box starts and ends, in each dimension."""
Relation = Callable[[Expr, Expr], Expr]

K, DIMS = integer("K"), sint("DIMS")
VARIABLES = collection("VARIABLES", v=dvar)
INTEGERS, POSITIVES = collection("INTEGERS", v=int), collection("POSITIVES", v=int)
OBJECTS = collection("OBJECTS", oid=int, sid=dvar, x=VARIABLES)
TIMED_OBJECTS = collection(
    "OBJECTS",
    oid=int,
    sid=dvar,
    x=VARIABLES,
    start=dvar,
    duration=dvar,
    end=sum_of("start", "duration"),
)
SBOXES = collection("SBOXES", sid=int, t=INTEGERS, l=POSITIVES)

SOME_DIMENSIONS = [DIMS >= 0, DIMS < K]


def shapes(objects: Expr, sboxes: Expr) -> list[Any]:
    """Restrict each vector to K dimensions, and each sid to the range of the shapes."""
    vectors = VARIABLES, INTEGERS, POSITIVES
    return [
        [size(vector) >= 1 for vector in vectors],
        [size(vector) == K for vector in vectors],
        POSITIVES.v > 0,
        between(1, objects.sid, size(sboxes)),
        size(sboxes) >= 1,
        between(1, sboxes.sid, size(sboxes)),
    ]


def do_not_overlap(sboxes: Expr) -> Expr:
    """Restrict the boxes of one shape to share no volume."""

    def before(p: Expr, q: Expr, key: Expr) -> Expr:
        return p.t[key].v + p.l[key].v <= q.t[key].v

    return every(
        sboxes,
        lambda p, q: if_then(
            [p.sid == q.sid, p.key < q.key],
            some(p.t, lambda axis: before(p, q, axis.key) | before(q, p, axis.key)),
        ),
    )


def _sides(o: Expr, s: Expr) -> Any:
    """The sides of a box of an object's shape, moved into place."""

    def side(axis: Expr) -> Any:
        start = o.x[axis.key].v + s.t[axis.key].v
        return item(start=start, end=start + s.l[axis.key].v)

    return per(s.t, side)


def picture_of(objects: Expr, *, timed: bool = False, **options: Any) -> Picture:
    """Draw each box of each object, under the object's oid."""

    def box(o: Expr, s: Expr) -> Any:
        period = {"start": o.start, "end": o.end} if timed else {}
        return item(oid=o.oid, sides=_sides(o, s), **period)

    boxes = derived("BOXES", per(objects, SBOXES, box, where=lambda o, s: o.sid == s.sid))
    time = (boxes.start, boxes.end) if timed else None
    return Picture.boxes(boxes.sides.start, boxes.sides.end, owner=boxes.oid, time=time, **options)


def placed(objects: Expr, sboxes: Expr, *of_object: str, of_box: Sequence[str] = ()) -> Expr:
    """Each object with the `boxes` of its shape, moved into place, and the attributes named."""

    def box(o: Expr, s: Expr) -> Any:
        kept = {name: getattr(s, name) for name in of_box}
        return item(sides=_sides(o, s), **kept)

    def whole(o: Expr) -> Any:
        boxes = per(sboxes, lambda s: box(o, s), where=lambda s: s.sid == o.sid)
        return item(oid=o.oid, **{name: getattr(o, name) for name in of_object}, boxes=boxes)

    return derived("PLACED", per(objects, whole))


def each_pair(objects: Expr, arc: Callable[[Expr, Expr], Any], keys: str = "<") -> Graph:
    return Graph(objects, generator=CLIQUE(keys), arc=arc, properties=[NARC == NARC_INITIAL])


def in_all(dimensions: Expr, relation: Relation) -> Relation:
    """The relation between two boxes whose sides are so related in all these dimensions."""
    return lambda p, q: every(dimensions, lambda d: relation(p.sides[d + 1], q.sides[d + 1]))


def in_some(dimensions: Expr, relation: Relation) -> Relation:
    return lambda p, q: some(dimensions, lambda d: relation(p.sides[d + 1], q.sides[d + 1]))


def apart(one: Expr, other: Expr) -> Expr:
    return (one.end <= other.start) | (other.end <= one.start)


def overlapping(one: Expr, other: Expr) -> Expr:
    return (one.start < other.end) & (other.start < one.end)


def coexist(a: Expr, b: Expr) -> Expr:
    return (a.duration > 0) & (b.duration > 0) & overlapping(a, b)


def boxes_of(objects: Items, sboxes: Items, dimensions: Iterable[int]) -> list[list[Box]]:
    """Return, for a checker, the boxes of each object as seen in some dimensions."""
    axes, shape = list(dimensions), defaultdict(list)
    for box in sboxes:
        shape[box.sid].append(box)
    return [
        [[(o.x[d] + s.t[d], o.x[d] + s.t[d] + s.l[d]) for d in axes] for s in shape[o.sid]]
        for o in objects
    ]


def depth(one: Box, other: Box) -> int:
    """Return the least length that two boxes share in a dimension: 0 if they only touch."""
    shared = (min(a[1], b[1]) - max(a[0], b[0]) for a, b in zip(one, other, strict=True))
    return min(shared, default=1)


def collide(ones: list[Box], others: list[Box]) -> bool:
    return any(depth(one, other) > 0 for one in ones for other in others)


def scene(*objects: Sequence[Box], dims: Set[int] | None = None) -> tuple[Any, ...]:
    """Write an example's K, DIMS, OBJECTS and SBOXES by the boxes that each object occupies."""
    k = next(len(box) for boxes in objects for box in boxes)
    items, sboxes = [], []
    for sid, boxes in enumerate(objects, 1):
        origin = [start for start, _ in boxes[0]] if boxes else [0] * k
        items.append((sid, sid, origin))
        for box in boxes:
            offset = [start - x for (start, _), x in zip(box, origin, strict=True)]
            sboxes.append((sid, offset, [end - start for start, end in box]))
    return k, set(range(k)) if dims is None else dims, items, sboxes


def during(still: tuple[Any, ...], *periods: tuple[int, int]) -> tuple[Any, ...]:
    """Give each object of a `scene` the start and the end of its time."""
    k, dims, objects, sboxes = still
    pairs = zip(objects, periods, strict=True)
    return k, dims, [(*each, start, end - start, end) for each, (start, end) in pairs], sboxes


def unstated(solution: Instance, non_solution: Instance) -> Erratum:
    return Erratum(
        "ambiguous",
        "Nothing says where a box ends, what do_not_overlap asks, or what an unused sid gives. We "
        "end a box at x + t + l, let the boxes of a shape touch but share no volume, and give "
        "such an object no box.",
        solutions=[solution],
        non_solutions=[non_solution],
    )


def fixed_axes(objects: Expr, solution: Instance) -> Erratum:
    return Erratum(
        "false claim",
        "The dimensions cannot be permuted unless DIMS, which names some of them, is too.",
        claim=permutable(objects.x, SBOXES.t, SBOXES.l, in_step=True),
        solutions=[solution],
    )
