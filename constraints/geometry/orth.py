"""One box, or orthotope, and how two of them stand to each other."""

from collections.abc import Callable

from graphmodel import (
    BIPARTITE,
    NARC,
    NO_LOOP,
    PRODUCT,
    SELF,
    SYMMETRIC_PRODUCT,
    Automaton,
    Constraint,
    Erratum,
    Expr,
    Graph,
    Picture,
    can_decrease,
    collection,
    contractible,
    determined,
    exchangeable,
    if_then,
    implies,
    max_,
    min_,
    permutable,
    size,
    transition,
    translatable,
)

from .._vocabulary import between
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

ORTHOTOPE1, ORTHOTOPE2 = collection("ORTHOTOPE1", ORTHOTOPE), collection("ORTHOTOPE2", ORTHOTOPE)

orth_link_ori_siz_end = Constraint(
    "orth_link_ori_siz_end",
    arguments=[ORTHOTOPE],
    purpose="Each side of the box ends at ori + siz.",
    origin="A building block of the constraints on boxes.",
    restrictions=SIDES,
    graph=Graph(
        ORTHOTOPE,
        generator=SELF,
        arc=lambda side: side.ori + side.siz == side.end,
        properties=[NARC == size(ORTHOTOPE)],
    ),
    checker=sides_add_up,
    claims=[
        permutable(ORTHOTOPE),
        translatable(ORTHOTOPE.ori, ORTHOTOPE.end),
        translatable(ORTHOTOPE.siz, ORTHOTOPE.end),
        determined(ORTHOTOPE.ori, by=[ORTHOTOPE.siz, ORTHOTOPE.end]),
        determined(ORTHOTOPE.siz, by=[ORTHOTOPE.ori, ORTHOTOPE.end]),
        determined(ORTHOTOPE.end, by=[ORTHOTOPE.ori, ORTHOTOPE.siz]),
        contractible(ORTHOTOPE),
    ],
    typical=TYPICAL_BOX,
    examples=[([(0, 3, 3), (2, 1, 3), (4, 2, 6)],)],
    counterexamples=[([(0, 3, 3), (2, 2, 3), (4, 2, 6)],)],
    keywords=["decomposition", "orthotope", "functional dependency"],
)

orth_on_the_ground = Constraint(
    "orth_on_the_ground",
    arguments=[ORTHOTOPE, VERTICAL_DIM],
    purpose="The box starts at 1, the level of the ground, in dimension VERTICAL_DIM.",
    origin="A building block of place_in_pyramid.",
    restrictions=[
        SIDES,
        between(1, VERTICAL_DIM, size(ORTHOTOPE)),
        orth_link_ori_siz_end(ORTHOTOPE),
    ],
    graph=Graph(
        ORTHOTOPE,
        generator=SELF,
        arc=lambda side: [side.key == VERTICAL_DIM, side.ori == 1],
        properties=[NARC == 1],
    ),
    checker=lambda sides, vertical: sides[vertical - 1].ori == 1,
    typical=TYPICAL_BOX,
    examples=[(box((4, 6), (2, 5), (1, 3)), 3)],
    counterexamples=[(box((1, 6), (2, 5), (2, 3)), 3)],
    keywords=KEYWORDS,
)

_TWO_BOXES = [
    size(ORTHOTOPE1) == size(ORTHOTOPE2),
    orth_link_ori_siz_end(ORTHOTOPE1),
    orth_link_ori_siz_end(ORTHOTOPE2),
]
_EITHER_WAY = exchangeable([ORTHOTOPE1, ORTHOTOPE2])
_ANY_AXES = permutable(ORTHOTOPE1, ORTHOTOPE2, in_step=True)


def _dimensions(count: Expr | int, arc: Callable[[Expr, Expr], Expr]) -> Graph:
    """Ask that the sides of the two boxes meet a condition in this many dimensions."""
    return Graph(
        ORTHOTOPE1, ORTHOTOPE2, generator=PRODUCT("="), arc=arc, properties=[NARC == count]
    )


def _both_boxes(*, apart: bool = False) -> Picture:
    lows, highs = [ORTHOTOPE1.ori, ORTHOTOPE2.ori], [ORTHOTOPE1.end, ORTHOTOPE2.end]
    return Picture.boxes(lows, highs, apart=apart)


orth_on_top_of_orth = Constraint(
    "orth_on_top_of_orth",
    arguments=[ORTHOTOPE1, ORTHOTOPE2, VERTICAL_DIM],
    purpose="The first box starts where the second ends in dimension VERTICAL_DIM, and overhangs "
    "it in no other.",
    origin="A building block of place_in_pyramid.",
    restrictions=[SIDES, _TWO_BOXES, between(1, VERTICAL_DIM, size(ORTHOTOPE1))],
    graph=[
        _dimensions(
            size(ORTHOTOPE1) - 1,
            lambda a, b: (a.key != VERTICAL_DIM) & (b.ori <= a.ori) & (a.end <= b.end),
        ),
        _dimensions(1, lambda a, b: (a.key == VERTICAL_DIM) & (a.ori == b.end)),
    ],
    checker=rests_on,
    typical=TYPICAL_BOX,
    picture=_both_boxes(),
    examples=[(box((1, 3), (4, 5)), box((0, 3), (1, 4)), 2)],
    counterexamples=[(box((1, 4), (4, 5)), box((0, 3), (1, 4)), 2)],
    keywords=[KEYWORDS, "non-overlapping"],
)


def _overlapping(a: Expr, b: Expr) -> Expr:
    return (a.end > b.ori) & (b.end > a.ori)


two_orth_are_in_contact = Constraint(
    "two_orth_are_in_contact",
    arguments=[ORTHOTOPE1, ORTHOTOPE2],
    purpose="The boxes meet face to face: one ends where the other starts in one dimension, and "
    "their sides overlap in all the rest.",
    origin="A building block of orths_are_connected, from rectangle placement (Roach, 1985).",
    restrictions=[SOLID_SIDES, _TWO_BOXES],
    graph=[
        _dimensions(size(ORTHOTOPE1) - 1, _overlapping),
        _dimensions(
            size(ORTHOTOPE1), lambda a, b: max_(0, max_(a.ori, b.ori) - min_(a.end, b.end)) == 0
        ),
    ],
    automaton=Automaton(
        ORTHOTOPE1,
        ORTHOTOPE2,
        transitions=lambda a, b: [
            transition("overlap", "overlap", when=_overlapping(a, b)),
            transition("overlap", "contact", when=(a.end == b.ori) | (b.end == a.ori)),
            transition("contact", "contact", when=_overlapping(a, b)),
        ],
        accepting=["contact"],
    ),
    checker=touch,
    claims=[_EITHER_WAY, _ANY_AXES, implies("two_orth_do_not_overlap")],
    typical=size(ORTHOTOPE) > 1,
    picture=_both_boxes(apart=True),
    examples=[(box((0, 2), (0, 3)), box((2, 5), (1, 4)))],
    counterexamples=[(box((0, 2), (0, 3)), box((2, 5), (3, 4)))],
    keywords=[KEYWORDS, "contact", "non-overlapping"],
)

two_orth_do_not_overlap = Constraint(
    "two_orth_do_not_overlap",
    arguments=[ORTHOTOPE1, ORTHOTOPE2],
    purpose="The boxes share no volume: in some dimension their sides share no length.",
    origin="A building block of diffn.",
    restrictions=[SIDES, _TWO_BOXES],
    graph=Graph(
        ORTHOTOPE1,
        ORTHOTOPE2,
        generator=SYMMETRIC_PRODUCT("="),
        arc=lambda a, b: (a.end <= b.ori) | (a.siz == 0),
        properties=[NARC >= 1],
        classes=[BIPARTITE, NO_LOOP],
    ),
    automaton=Automaton(
        ORTHOTOPE1,
        ORTHOTOPE2,
        transitions=lambda a, b: [
            transition("overlap", "overlap", when=[a.siz > 0, b.siz > 0, _overlapping(a, b)]),
            transition("overlap", "apart"),
            transition("apart", "apart"),
        ],
        accepting=["apart"],
    ),
    checker=lambda one, other: not overlap(one, other),
    claims=[_EITHER_WAY, _ANY_AXES],
    typical=size(ORTHOTOPE) > 1,
    picture=_both_boxes(apart=True),
    examples=[(box((0, 3), (0, 2)), box((1, 5), (2, 4)))],
    counterexamples=[(box((0, 3), (0, 3)), box((1, 5), (2, 4)))],
    errata=[
        Erratum(
            "false claim",
            f"A size of {one} cannot shrink alone, since a restriction ties it to ori and end.",
            claim=can_decrease(one.siz),
            solutions=[(box((0, 2)), box((2, 4)))],
        )
        for one in (ORTHOTOPE1, ORTHOTOPE2)
    ],
    keywords=[KEYWORDS, "non-overlapping"],
)


def _where_sides_overlap(conclusion: Callable[[Expr, Expr, Expr], Expr]) -> Graph:
    """Ask a condition of the two sides along DIM and of their shared length, if they have one."""

    def arc(a: Expr, b: Expr) -> Expr:
        overlapping = [a.key == DIM, a.ori < b.end, b.ori < a.end, a.siz > 0, b.siz > 0]
        return if_then(overlapping, conclusion(a, b, min_(a.end, b.end) - max_(a.ori, b.ori)))

    return _dimensions(size(ORTHOTOPE1), arc)


def _one_arc(graph: Graph) -> Erratum:
    return Erratum(
        "wrong model",
        "Every dimension but DIM keeps its arc, so NARC = 1 turns the verdict round in two "
        "dimensions and always fails in more.",
        solutions=[(box((0, 2), (0, 1)), box((0, 2), (1, 2)), 1)],
        non_solutions=[(box((0, 2), (0, 1)), box((1, 3), (1, 2)), 1)],
        published=graph.replace(properties=[NARC == 1]),
    )


_column = _where_sides_overlap(lambda a, b, shared: (shared == a.siz) & (a.siz == b.siz))

two_orth_column = Constraint(
    "two_orth_column",
    arguments=[ORTHOTOPE1, ORTHOTOPE2, DIM],
    purpose="In dimension DIM, the sides of the two boxes either share no length or coincide.",
    origin="A building block of diffn_column.",
    restrictions=[SIDES, _TWO_BOXES, DIM > 0, DIM <= size(ORTHOTOPE1)],
    graph=_column,
    checker=apart_or_equal,
    claims=[_EITHER_WAY, implies("two_orth_include")],
    typical=size(ORTHOTOPE) > 1,
    picture=_both_boxes(),
    examples=[(box((1, 4), (0, 2)), box((1, 4), (3, 4)), 1)],
    counterexamples=[(box((1, 4), (0, 2)), box((2, 4), (3, 4)), 1)],
    errata=[_one_arc(_column)],
    keywords=[KEYWORDS, "positioning constraint", "guillotine cut"],
)

_inclusion = _where_sides_overlap(lambda a, b, shared: shared == min_(a.siz, b.siz))

two_orth_include = Constraint(
    "two_orth_include",
    arguments=[ORTHOTOPE1, ORTHOTOPE2, DIM],
    purpose="In dimension DIM, the sides of the two boxes share no length, or one lies within the "
    "other.",
    origin="A building block of diffn_include.",
    restrictions=[SIDES, _TWO_BOXES, DIM > 0, DIM <= size(ORTHOTOPE1)],
    graph=_inclusion,
    checker=apart_or_nested,
    claims=[_EITHER_WAY],
    typical=size(ORTHOTOPE) > 1,
    picture=_both_boxes(),
    examples=[(box((1, 4), (0, 2)), box((2, 4), (3, 4)), 1)],
    counterexamples=[(box((1, 4), (0, 2)), box((2, 5), (3, 4)), 1)],
    errata=[_one_arc(_inclusion)],
    keywords=[KEYWORDS, "positioning constraint"],
)
