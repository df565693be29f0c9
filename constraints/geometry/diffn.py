"""Placing many boxes, or orthotopes: `diffn` and its variants."""

from itertools import combinations

from graphmodel import (
    CLIQUE,
    NARC,
    NARC_INITIAL,
    NCC,
    NSOURCE,
    PRODUCT,
    SELF,
    Constraint,
    Erratum,
    Expr,
    Graph,
    Picture,
    can_decrease,
    collection,
    contractible,
    implies,
    item,
    maxval,
    minval,
    permutable,
    same_size,
    size,
    translatable,
)

from .._nodes import Items, groups
from ._orthotopes import (
    DIM,
    KEYWORDS,
    ORTHOTOPE,
    SIDES,
    SOLID_SIDES,
    TYPICAL_BOX,
    VERTICAL_DIM,
    apart_or_equal,
    apart_or_nested,
    box,
    overlap,
    rests_on,
    sides_add_up,
    touch,
)
from .orth import (
    orth_link_ori_siz_end,
    orth_on_the_ground,
    orth_on_top_of_orth,
    two_orth_are_in_contact,
    two_orth_column,
    two_orth_do_not_overlap,
    two_orth_include,
)

ORTHOTOPES = collection("ORTHOTOPES", orth=ORTHOTOPE)

_BOXES = [*SIDES, same_size(ORTHOTOPES.orth)]
_SYMMETRIES = [permutable(ORTHOTOPES), translatable(ORTHOTOPES.orth.ori, ORTHOTOPES.orth.end)]
_ANY_AXES = permutable(ORTHOTOPES.orth, in_step=True)
_WIDTH, _HEIGHT = ORTHOTOPES.orth[1], ORTHOTOPES.orth[2]

_consistent_sides = Graph(
    ORTHOTOPES,
    generator=SELF,
    arc=lambda a: orth_link_ori_siz_end(a.orth),
    properties=[NARC == size(ORTHOTOPES)],
)

APART = Picture.boxes(ORTHOTOPES.orth.ori, ORTHOTOPES.orth.end, apart=True)

diffn = Constraint(
    "diffn",
    synonyms=["disjoint", "disjoint1", "disjoint2", "diff2"],
    arguments=[ORTHOTOPES],
    purpose="No two boxes share any volume, and each side ends at ori + siz. A box with a side of "
    "size 0 may lie anywhere.",
    origin="One of the first global constraints of CHIP (Beldiceanu and Contejean, 1994).",
    systems={
        "Choco": ["geost"],
        "Gecode": ["nooverlap"],
        "JaCoP": ["diff2", "diff", "disjoint", "disjointconditional"],
        "MiniZinc": ["diffn", "diffn_nonstrict", "diffn_nonstrict_k"],
        "SWI-Prolog": ["disjoint2"],
    },
    restrictions=_BOXES,
    graph=[
        _consistent_sides,
        Graph(
            ORTHOTOPES,
            generator=CLIQUE("!="),
            arc=lambda a, b: two_orth_do_not_overlap(a.orth, b.orth),
            properties=[NARC == NARC_INITIAL],
        ),
    ],
    checker=lambda boxes: (
        all(map(sides_add_up, boxes)) and not any(overlap(a, b) for a, b in combinations(boxes, 2))
    ),
    claims=[
        _SYMMETRIES,
        _ANY_AXES,
        contractible(ORTHOTOPES),
        implies(
            "cumulative",
            item(origin=_WIDTH.ori, duration=_WIDTH.siz, end=_WIDTH.end, height=_HEIGHT.siz),
            maxval(_HEIGHT.end) - minval(_HEIGHT.ori),
            when=size(ORTHOTOPES.orth) == 2,
        ),
    ],
    typical=[TYPICAL_BOX, size(ORTHOTOPES) > 1],
    picture=APART,
    examples=[([box((0, 3), (0, 2)), box((1, 5), (2, 4)), box((3, 5), (0, 2))],)],
    counterexamples=[([box((0, 3), (0, 2)), box((1, 5), (2, 4)), box((3, 5), (1, 3))],)],
    errata=[
        Erratum(
            "false claim",
            "A size cannot shrink alone: the end, or the origin, must move with it.",
            claim=can_decrease(ORTHOTOPES.orth.siz),
            solutions=[([box((0, 2))],)],
        )
    ],
    keywords=[KEYWORDS, "non-overlapping", "disjunction"],
)


def _each_pair(aligned: Constraint) -> Graph:
    return Graph(
        ORTHOTOPES,
        generator=CLIQUE("<"),
        arc=lambda a, b: aligned(a.orth, b.orth, DIM),
        properties=[NARC == NARC_INITIAL],
    )


def _inherited_fault(aligned: Constraint) -> Erratum:
    return Erratum(
        "wrong model",
        f"It calls {aligned.name}, whose published graph turns the verdict round in two "
        "dimensions.",
        solutions=[([box((0, 2), (0, 1)), box((0, 2), (1, 2))], 1)],
        non_solutions=[([box((0, 2), (0, 1)), box((1, 3), (1, 2))], 1)],
        published=_each_pair(aligned.as_published()).replace(
            properties=[NARC == size(ORTHOTOPES) * (size(ORTHOTOPES) - 1) // 2]
        ),
        fault_in=aligned.name,
    )


diffn_column = Constraint(
    "diffn_column",
    arguments=[ORTHOTOPES, DIM],
    purpose="diffn holds, and the boxes stand in columns: in dimension DIM, any two sides either "
    "share no length or coincide.",
    origin="One of the guillotine options that diffn has in CHIP.",
    restrictions=[_BOXES, DIM > 0, DIM <= size(ORTHOTOPE), diffn(ORTHOTOPES)],
    graph=_each_pair(two_orth_column),
    checker=lambda boxes, dim: all(apart_or_equal(a, b, dim) for a, b in combinations(boxes, 2)),
    claims=[_SYMMETRIES, contractible(ORTHOTOPES), implies("diffn_include")],
    typical=[TYPICAL_BOX, size(ORTHOTOPES) > 1],
    picture=APART,
    examples=[([box((0, 3), (0, 2)), box((0, 3), (2, 3)), box((3, 5), (1, 4))], 1)],
    counterexamples=[([box((0, 3), (0, 2)), box((0, 2), (2, 3)), box((3, 5), (1, 4))], 1)],
    errata=[_inherited_fault(two_orth_column)],
    keywords=[KEYWORDS, "positioning constraint", "guillotine cut"],
)

diffn_include = Constraint(
    "diffn_include",
    arguments=[ORTHOTOPES, DIM],
    purpose="diffn holds, and in dimension DIM any two sides share no length, or one lies within "
    "the other.",
    origin="One of the guillotine options that diffn has in CHIP.",
    restrictions=[_BOXES, DIM > 0, DIM <= size(ORTHOTOPE), diffn(ORTHOTOPES)],
    graph=_each_pair(two_orth_include),
    checker=lambda boxes, dim: all(apart_or_nested(a, b, dim) for a, b in combinations(boxes, 2)),
    claims=[_SYMMETRIES, contractible(ORTHOTOPES)],
    typical=[TYPICAL_BOX, size(ORTHOTOPES) > 1],
    picture=APART,
    examples=[([box((0, 3), (0, 2)), box((0, 2), (2, 3)), box((3, 5), (1, 4))], 1)],
    counterexamples=[([box((0, 3), (0, 2)), box((2, 4), (4, 5)), box((3, 5), (1, 4))], 1)],
    errata=[_inherited_fault(two_orth_include)],
    keywords=[KEYWORDS, "positioning constraint"],
)


def _check_contact(boxes: Items) -> bool:
    touching = groups(range(len(boxes)), lambda i, j: touch(boxes[i], boxes[j]))
    return all(map(sides_add_up, boxes)) and len(list(touching)) == 1


orths_are_connected = Constraint(
    "orths_are_connected",
    arguments=[ORTHOTOPES],
    purpose="The boxes form one group, held together by those that meet face to face. Boxes may "
    "also overlap, which does not join them.",
    origin="Due to Beldiceanu.",
    restrictions=[SOLID_SIDES, same_size(ORTHOTOPES.orth)],
    graph=[
        _consistent_sides,
        Graph(
            ORTHOTOPES,
            generator=CLIQUE,
            arc=lambda a, b: (a.key == b.key) | two_orth_are_in_contact(a.orth, b.orth),
            properties=[NCC == 1],
        ),
    ],
    checker=_check_contact,
    claims=[_SYMMETRIES, _ANY_AXES],
    typical=[size(ORTHOTOPE) > 1, size(ORTHOTOPES) > 1],
    picture=Picture.boxes(ORTHOTOPES.orth.ori, ORTHOTOPES.orth.end),
    examples=[([box((0, 3), (0, 2)), box((2, 5), (2, 4)), box((5, 6), (3, 6))],)],
    counterexamples=[([box((0, 3), (0, 2)), box((2, 5), (2, 4)), box((5, 6), (4, 6))],)],
    errata=[
        Erratum(
            "edge case",
            "A lone box touches nothing and vanishes, although it is one group.",
            solutions=[([box((0, 2), (0, 1))],)],
        ),
        Erratum(
            "false claim",
            "Two boxes may overlap while a third touches both, so diffn does not follow.",
            claim=implies("diffn"),
            solutions=[([box((0, 2)), box((1, 2)), box((2, 3))],)],
        ),
    ],
    keywords=[KEYWORDS, "contact", "touch"],
)


def _check_pyramid(boxes: Items, vertical: int) -> bool:
    return all(vertical <= len(sides) for sides in boxes) and all(
        upper[vertical - 1].ori == 1
        or any(rests_on(upper, lower, vertical) for lower in boxes[:at] + boxes[at + 1 :])
        for at, upper in enumerate(boxes)
    )


def _supported(a: Expr, b: Expr) -> Expr:
    grounded = (a.key == b.key) & orth_on_the_ground(a.orth, VERTICAL_DIM)
    return grounded | ((a.key != b.key) & orth_on_top_of_orth(a.orth, b.orth, VERTICAL_DIM))


place_in_pyramid = Constraint(
    "place_in_pyramid",
    arguments=[ORTHOTOPES, VERTICAL_DIM],
    purpose="diffn holds, and along VERTICAL_DIM each box stands on the ground, at level 1, or "
    "wholly on another box.",
    origin="Due to Beldiceanu.",
    restrictions=[_BOXES, VERTICAL_DIM >= 1, diffn(ORTHOTOPES)],
    graph=Graph(
        ORTHOTOPES,
        ORTHOTOPES,
        generator=PRODUCT,
        arc=_supported,
        properties=[NSOURCE == size(ORTHOTOPES)],
    ),
    checker=_check_pyramid,
    claims=[permutable(ORTHOTOPES)],
    typical=[TYPICAL_BOX, size(ORTHOTOPES) > 1],
    picture=APART,
    examples=[([box((0, 5), (1, 3)), box((0, 2), (3, 4)), box((3, 5), (3, 6))], 2)],
    counterexamples=[([box((0, 5), (1, 3)), box((0, 2), (3, 4)), box((4, 6), (3, 6))], 2)],
    errata=[
        Erratum(
            "wrong model",
            "NARC counts supports and not supported boxes, so a box with two is rejected, or makes "
            "up for a box with none.",
            solutions=[([box((1, 3)), box((3, 3)), box((3, 4))], 1)],
            non_solutions=[([box((-1, 1)), box((1, 3))], 1)],
            published=Graph(
                ORTHOTOPES, generator=CLIQUE, arc=_supported, properties=[NARC == size(ORTHOTOPES)]
            ),
        ),
    ],
    keywords=[KEYWORDS, "non-overlapping"],
)
