"""How objects made of shifted boxes stand to each other: the relations of the RCC-8 calculus."""

from collections.abc import Callable, Set
from itertools import combinations, product
from typing import Any

from graphmodel import (
    Constraint,
    Erratum,
    Expr,
    can_decrease,
    can_increase,
    contractible,
    distinct,
    every,
    implies,
    in_attr,
    increasing_seq,
    maxval,
    permutable,
    size,
    some,
)

from .._nodes import Items
from .._vocabulary import OUR_GRAPH, Instance, between
from ._shapes import (
    DIMS,
    OBJECTS,
    SBOXES,
    SOME_DIMENSIONS,
    Box,
    K,
    Relation,
    apart,
    boxes_of,
    collide,
    depth,
    do_not_overlap,
    each_pair,
    fixed_axes,
    in_all,
    in_some,
    overlapping,
    picture_of,
    placed,
    scene,
    shapes,
    unstated,
)

PLACED = placed(OBJECTS, SBOXES)

_ARGUMENTS = [K, DIMS, OBJECTS, SBOXES]
_ANY_SHAPES: list[Any] = [
    K > 0,
    SOME_DIMENSIONS,
    increasing_seq(OBJECTS.oid),
    between(1, OBJECTS.oid, size(OBJECTS)),
    shapes(OBJECTS, SBOXES),
]
_RESTRICTIONS: list[Any] = [_ANY_SHAPES, do_not_overlap(SBOXES)]
_CLAIMS = [permutable(SBOXES), contractible(OBJECTS, where="suffix")]
_TYPICAL = size(OBJECTS) > 1
_NESTING = [
    _TYPICAL,
    size(DIMS) > 0,
    size(DIMS) < K,
    in_attr(OBJECTS.sid, SBOXES.sid),
    distinct(OBJECTS.sid),
    maxval(SBOXES.l.v) > 2,
]
"""More than the published condition: nesting is so rare that most solutions would be vacuous."""
_RCC8 = "After the calculus of regions of Randell et al. (1992)."
_KEYWORDS = ["geometrical constraint", "logic", OUR_GRAPH]
_OBJECTS = (
    " An object is made of the SBOXES with its sid, each from x + t to x + t + l. Only the "
    "dimensions in DIMS, counted from 0, are looked at."
)


def _each_box(a: Expr, relation: Relation, b: Expr) -> Expr:
    """Each box of one object is so related to some box of the other."""
    return every(a.boxes, lambda p: some(b.boxes, lambda q: relation(p, q)))


def _all_boxes(a: Expr, relation: Relation, b: Expr) -> Expr:
    return every(a.boxes, b.boxes, lambda p, q: relation(p, q))


def _some_boxes(a: Expr, relation: Relation, b: Expr) -> Expr:
    return some(a.boxes, b.boxes, lambda p, q: relation(p, q))


_inside = in_all(DIMS, lambda u, v: (v.start < u.start) & (u.end < v.end))
_within = in_all(DIMS, lambda u, v: (v.start <= u.start) & (u.end <= v.end))
_flush = in_some(DIMS, lambda u, v: (u.start == v.start) | (u.end == v.end))
_equal = in_all(DIMS, lambda u, v: (u.start == v.start) & (u.end == v.end))
_separated = in_some(DIMS, lambda u, v: (u.end < v.start) | (v.end < u.start))
_in_contact = in_all(DIMS, lambda u, v: (u.start <= v.end) & (v.start <= u.end))


def _covered(p: Expr, q: Expr) -> Expr:
    return _within(p, q) & _flush(p, q)


def _pairwise(related: Callable[[list[Box], list[Box]], bool]) -> Callable[..., bool]:
    def check(k: int, dims: Set[int], objects: Items, sboxes: Items) -> bool:
        return all(related(*pair) for pair in combinations(boxes_of(objects, sboxes, dims), 2))

    return check


def _margins(inner: Box, outers: list[Box]) -> list[int]:
    """Return the least room that each outer box leaves around the inner one."""
    rooms = ((min(a - c, d - b) for (a, b), (c, d) in zip(inner, o, strict=True)) for o in outers)
    return [min(each, default=1) for each in rooms]


def _lies_inside(inners: list[Box], outers: list[Box]) -> bool:
    return all(any(margin > 0 for margin in _margins(box, outers)) for box in inners)


def _lies_flush(inners: list[Box], outers: list[Box]) -> bool:
    return all(0 in _margins(box, outers) for box in inners)


def _deepest(ones: list[Box], others: list[Box]) -> int:
    return max((depth(one, other) for one, other in product(ones, others)), default=-1)


def _fixed_order(solution: Instance) -> Erratum:
    return Erratum(
        "false claim",
        "The objects cannot be permuted, since a restriction keeps them in the order of their oid.",
        claim=permutable(OBJECTS),
        solutions=[solution],
    )


_PICTURE = picture_of(OBJECTS, dimensions=DIMS)
_PICTURE_APART = picture_of(OBJECTS, dimensions=DIMS, apart=True)

contains_sboxes = Constraint(
    "contains_sboxes",
    synonyms=["contains"],
    arguments=_ARGUMENTS,
    purpose="Each box of an object lies strictly inside some box of each earlier object."
    + _OBJECTS,
    origin=_RCC8,
    restrictions=_RESTRICTIONS,
    graph=each_pair(PLACED, lambda a, b: _each_box(b, _inside, a)),
    checker=_pairwise(lambda earlier, later: _lies_inside(later, earlier)),
    claims=_CLAIMS,
    typical=_NESTING,
    picture=_PICTURE,
    examples=[scene([[(0, 7), (0, 6)]], [[(1, 5), (1, 4)], [(5, 6), (1, 2)]], [[(2, 4), (2, 3)]])],
    counterexamples=[scene([[(0, 7), (0, 6)]], [[(1, 5), (1, 4)]], [[(2, 5), (2, 3)]])],
    errata=[
        unstated(scene([[(0, 4)], [(4, 5)]], []), scene([[(0, 4)], [(3, 5)]], [[(1, 2)]])),
        Erratum(
            "ambiguous",
            "The purpose asks it of each box of the inner object, and the published logic of each "
            "box of the outer one; we follow the purpose.",
            solutions=[scene([[(0, 4)], [(6, 8)]], [[(1, 3)]])],
            non_solutions=[scene([[(0, 4)]], [[(1, 3)], [(6, 8)]])],
        ),
        fixed_axes(OBJECTS, scene([[(0, 3), (0, 1)]], [[(1, 2), (0, 1)]], dims={0})),
    ],
    keywords=[_KEYWORDS, "rcc8"],
)

inside_sboxes = Constraint(
    "inside_sboxes",
    synonyms=["inside"],
    arguments=_ARGUMENTS,
    purpose="Each box of an object lies strictly inside some box of each later object." + _OBJECTS,
    origin=_RCC8,
    restrictions=_RESTRICTIONS,
    graph=each_pair(PLACED, lambda a, b: _each_box(a, _inside, b)),
    checker=_pairwise(_lies_inside),
    claims=_CLAIMS,
    typical=_NESTING,
    picture=_PICTURE,
    examples=[scene([[(2, 4), (2, 3)]], [[(1, 5), (1, 4)], [(5, 6), (1, 2)]], [[(0, 7), (0, 6)]])],
    counterexamples=[scene([[(2, 5), (2, 3)]], [[(1, 5), (1, 4)]], [[(0, 7), (0, 6)]])],
    errata=[
        unstated(scene([], [[(0, 4)], [(4, 5)]]), scene([[(1, 2)]], [[(0, 4)], [(3, 5)]])),
        fixed_axes(OBJECTS, scene([[(1, 2), (0, 1)]], [[(0, 3), (0, 1)]], dims={0})),
    ],
    keywords=[_KEYWORDS, "rcc8"],
)

covers_sboxes = Constraint(
    "covers_sboxes",
    synonyms=["covers"],
    arguments=_ARGUMENTS,
    purpose="Each box of an object lies within some box of each earlier object, and is flush with "
    "it on at least one face." + _OBJECTS,
    origin=_RCC8,
    restrictions=_RESTRICTIONS,
    graph=each_pair(PLACED, lambda a, b: _each_box(b, _covered, a)),
    checker=_pairwise(lambda earlier, later: _lies_flush(later, earlier)),
    claims=_CLAIMS,
    typical=_TYPICAL,
    picture=_PICTURE,
    examples=[scene([[(0, 5), (0, 4)]], [[(0, 3), (1, 3)], [(3, 5), (1, 2)]], [[(0, 1), (1, 2)]])],
    counterexamples=[scene([[(0, 5), (0, 4)]], [[(0, 3), (1, 3)]], [[(1, 2), (1, 2)]])],
    errata=[
        unstated(scene([[(0, 4)], [(4, 5)]], []), scene([[(0, 4)], [(3, 5)]], [[(0, 2)]])),
        fixed_axes(OBJECTS, scene([[(0, 2), (0, 1)]], [[(0, 1), (1, 2)]], dims={0})),
    ],
    keywords=[_KEYWORDS, "rcc8"],
)

coveredby_sboxes = Constraint(
    "coveredby_sboxes",
    synonyms=["coveredby"],
    arguments=_ARGUMENTS,
    purpose="Each box of an object lies within some box of each later object, and is flush with "
    "it on at least one face." + _OBJECTS,
    origin=_RCC8,
    restrictions=_RESTRICTIONS,
    graph=each_pair(PLACED, lambda a, b: _each_box(a, _covered, b)),
    checker=_pairwise(_lies_flush),
    claims=_CLAIMS,
    typical=_TYPICAL,
    picture=_PICTURE,
    examples=[scene([[(0, 1), (1, 2)]], [[(0, 3), (1, 3)], [(3, 5), (1, 2)]], [[(0, 5), (0, 4)]])],
    counterexamples=[scene([[(1, 2), (1, 2)]], [[(0, 3), (1, 3)]], [[(0, 5), (0, 4)]])],
    errata=[
        unstated(scene([], [[(0, 4)], [(4, 5)]]), scene([[(0, 2)]], [[(0, 4)], [(3, 5)]])),
        fixed_axes(OBJECTS, scene([[(0, 1), (1, 2)]], [[(0, 2), (0, 1)]], dims={0})),
    ],
    keywords=[_KEYWORDS, "rcc8"],
)

equal_sboxes = Constraint(
    "equal_sboxes",
    synonyms=["equal"],
    arguments=_ARGUMENTS,
    purpose="All the objects have the same set of boxes; one region cut in two ways does not do."
    + _OBJECTS,
    origin=_RCC8,
    restrictions=_RESTRICTIONS,
    graph=each_pair(PLACED, lambda a, b: _each_box(a, _equal, b), keys="!="),
    checker=_pairwise(lambda ones, others: {*map(tuple, ones)} == {*map(tuple, others)}),
    claims=_CLAIMS,
    typical=_TYPICAL,
    picture=_PICTURE,
    examples=[scene([[(0, 3), (0, 1)], [(0, 1), (1, 4)]], [[(0, 1), (1, 4)], [(0, 3), (0, 1)]])],
    counterexamples=[
        scene([[(0, 3), (0, 1)], [(0, 1), (1, 4)]], [[(0, 1), (0, 4)], [(1, 3), (0, 1)]])
    ],
    errata=[
        unstated(scene([[(0, 4)], [(4, 5)]]), scene([[(0, 4)], [(4, 5)]], [])),
        Erratum(
            "ambiguous",
            "The published logic lets a later object have more boxes, while the purpose asks it "
            "both ways; we follow the purpose.",
            non_solutions=[scene([[(0, 3)]], [[(0, 3)], [(5, 6)]])],
        ),
        _fixed_order(scene([[(0, 2)]], [[(0, 2)]])),
        fixed_axes(OBJECTS, scene([[(0, 1), (0, 1)]], [[(0, 1), (1, 2)]], dims={0})),
    ],
    keywords=[_KEYWORDS, "rcc8"],
)

disjoint_sboxes = Constraint(
    "disjoint_sboxes",
    synonyms=["disjoint"],
    arguments=_ARGUMENTS,
    purpose="No two objects have a point in common, not even a corner." + _OBJECTS,
    origin=_RCC8,
    restrictions=_RESTRICTIONS,
    graph=each_pair(PLACED, lambda a, b: _all_boxes(a, _separated, b)),
    checker=_pairwise(lambda ones, others: _deepest(ones, others) < 0),
    claims=[_CLAIMS, can_decrease(SBOXES.l.v), implies("non_overlap_sboxes")],
    typical=_TYPICAL,
    picture=_PICTURE_APART,
    examples=[scene([[(0, 4), (0, 1)], [(0, 1), (1, 4)]], [[(2, 4), (2, 3)]], [[(5, 6), (0, 3)]])],
    counterexamples=[scene([[(0, 4), (0, 1)], [(0, 1), (1, 4)]], [[(4, 6), (1, 3)]])],
    errata=[
        unstated(scene([[(0, 4)], [(4, 5)]], []), scene([[(0, 4)], [(3, 5)]], [[(7, 8)]])),
        _fixed_order(scene([[(0, 2)]], [[(3, 4)]])),
        fixed_axes(OBJECTS, scene([[(0, 1), (0, 1)]], [[(2, 3), (0, 1)]], dims={0})),
    ],
    keywords=[_KEYWORDS, "rcc8"],
)

meet_sboxes = Constraint(
    "meet_sboxes",
    synonyms=["meet"],
    arguments=_ARGUMENTS,
    purpose="Any two objects touch, be it only at a corner, and share no volume." + _OBJECTS,
    origin=_RCC8,
    restrictions=_RESTRICTIONS,
    graph=each_pair(
        PLACED,
        lambda a, b: [_all_boxes(a, in_some(DIMS, apart), b), _some_boxes(a, _in_contact, b)],
    ),
    checker=_pairwise(lambda ones, others: _deepest(ones, others) == 0),
    claims=[_CLAIMS, implies("non_overlap_sboxes")],
    typical=_TYPICAL,
    picture=_PICTURE_APART,
    examples=[scene([[(0, 4), (0, 1)], [(0, 1), (1, 4)]], [[(1, 4), (2, 3)]], [[(4, 6), (1, 3)]])],
    counterexamples=[scene([[(0, 4), (0, 1)], [(0, 1), (1, 4)]], [[(2, 4), (2, 3)]])],
    errata=[
        unstated(scene([[(0, 4)], [(4, 5)]], [[(5, 7)]]), scene([[(0, 4)], [(4, 5)]], [])),
        Erratum(
            "ambiguous",
            "In the published logic two boxes touch if one ends where the other starts in one "
            "dimension, however far apart they are in the rest; we follow the purpose, within "
            "DIMS.",
            solutions=[scene([[(0, 2), (0, 2)]], [[(2, 3), (2, 3)]])],
            non_solutions=[scene([[(0, 2), (0, 2)]], [[(2, 3), (4, 6)]])],
        ),
        _fixed_order(scene([[(0, 2)]], [[(2, 4)]])),
        fixed_axes(OBJECTS, scene([[(0, 1), (0, 1)]], [[(1, 2), (0, 1)]], dims={0})),
    ],
    keywords=[_KEYWORDS, "rcc8"],
)

overlap_sboxes = Constraint(
    "overlap_sboxes",
    synonyms=["overlap"],
    arguments=_ARGUMENTS,
    purpose="Any two objects share some volume." + _OBJECTS,
    origin=_RCC8,
    restrictions=_RESTRICTIONS,
    graph=each_pair(PLACED, lambda a, b: _some_boxes(a, in_all(DIMS, overlapping), b)),
    checker=_pairwise(collide),
    claims=[_CLAIMS, can_increase(SBOXES.l.v)],
    typical=_TYPICAL,
    picture=_PICTURE,
    examples=[scene([[(0, 4), (0, 1)], [(0, 1), (1, 4)]], [[(0, 4), (2, 3)]], [[(3, 5), (0, 3)]])],
    counterexamples=[scene([[(0, 4), (0, 1)], [(0, 1), (1, 4)]], [[(1, 4), (2, 3)]])],
    errata=[
        unstated(scene([[(0, 4)], [(4, 5)]], [[(3, 7)]]), scene([[(0, 4)], [(4, 5)]], [])),
        Erratum(
            "wrong purpose",
            "The purpose is content with an overlap in one dimension, and the published logic "
            "wants one of every box of the earlier object.",
            solutions=[scene([[(0, 3)], [(6, 8)]], [[(2, 4)]])],
            non_solutions=[scene([[(0, 2), (0, 2)]], [[(1, 3), (4, 6)]])],
        ),
        _fixed_order(scene([[(0, 2)]], [[(1, 4)]])),
        fixed_axes(OBJECTS, scene([[(0, 1), (0, 1)]], [[(0, 1), (1, 2)]], dims={0})),
    ],
    keywords=[_KEYWORDS, "rcc8"],
)

non_overlap_sboxes = Constraint(
    "non_overlap_sboxes",
    synonyms=["non_overlap", "non_overlapping"],
    arguments=_ARGUMENTS,
    purpose="No two objects share any volume, though the boxes of one object may." + _OBJECTS,
    origin="From a kernel for geometrical constraints (Beldiceanu et al., 2007).",
    restrictions=_ANY_SHAPES,
    graph=each_pair(PLACED, lambda a, b: _all_boxes(a, in_some(DIMS, apart), b)),
    checker=_pairwise(lambda ones, others: not collide(ones, others)),
    claims=[_CLAIMS, can_decrease(SBOXES.l.v)],
    typical=_TYPICAL,
    picture=_PICTURE_APART,
    examples=[scene([[(0, 4), (0, 1)], [(0, 1), (0, 4)]], [[(1, 3), (1, 3)]], [[(4, 6), (0, 3)]])],
    counterexamples=[scene([[(0, 4), (0, 1)], [(0, 1), (0, 4)]], [[(3, 6), (0, 3)]])],
    errata=[
        Erratum(
            "ambiguous",
            "Nothing says where a box ends, or what an unused sid gives. We end a box at "
            "x + t + l, and give such an object no box.",
            solutions=[scene([[(0, 4)], [(3, 5)]], [], [[(5, 6)]])],
        ),
        _fixed_order(scene([[(0, 2)]], [[(2, 4)]])),
        fixed_axes(OBJECTS, scene([[(0, 1), (0, 1)]], [[(1, 2), (0, 1)]], dims={0})),
    ],
    keywords=[_KEYWORDS, "non-overlapping"],
)
