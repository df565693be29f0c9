"""Two collections that hold the same values, up to order: `same` and its soft versions."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from graphmodel import (
    CC,
    NSINK,
    NSINK_NSOURCE,
    NSOURCE,
    PRODUCT,
    Claim,
    Constraint,
    Graph,
    Picture,
    dvar,
    exchangeable,
    for_all,
    implies,
    permutable,
    range_,
    same_as,
    size,
    swappable,
)

from .._groupings import BY_INTERVAL, BY_MODULO, BY_PARTITION, BY_VALUE, Grouping
from .._vocabulary import (
    TWO_COLLECTIONS,
    VARIABLES1,
    VARIABLES2,
    between,
    overlapping_classes,
    truncated_division,
    value_in_no_class,
)
from ..counting._shared import coarser
from ._automata import PAIRING_OFF

C = dvar("C")


EQUAL_SIZES = size(VARIABLES1) == size(VARIABLES2)
BOTH_VARIED = [size(VARIABLES1) > 1, range_(VARIABLES1.var) > 1, range_(VARIABLES2.var) > 1]


def _same(by: Grouping, claims: Sequence[Claim] = (), **entry: Any) -> Constraint:
    return Constraint(
        f"same{by.suffix}",
        arguments=[VARIABLES1, VARIABLES2, *by.arguments],
        restrictions=[EQUAL_SIZES, by.restrictions],
        graph=Graph(
            VARIABLES1,
            VARIABLES2,
            generator=PRODUCT,
            arc=by.arc,
            properties=[
                for_all(CC, NSOURCE == NSINK),
                NSOURCE == size(VARIABLES1),
                NSINK == size(VARIABLES2),
            ],
        ),
        checker=lambda *arguments: by.unmatched(*arguments) == 0,
        typical=[BOTH_VARIED, coarser(by, VARIABLES1, VARIABLES2)],
        claims=[
            exchangeable([VARIABLES1, VARIABLES2]),
            by.pair_symmetries,
            implies(f"used_by{by.suffix}"),
            claims,
        ],
        keywords=[TWO_COLLECTIONS, "permutation", by.keywords],
        picture=Picture.matching(VARIABLES1, VARIABLES2, alike=by.arc),
        **entry,
    )


same = _same(
    BY_VALUE,
    purpose="VARIABLES2 is VARIABLES1 in some order.",
    origin="Due to Beldiceanu.",
    automaton=PAIRING_OFF,
    claims=[implies("same_intersection")],
    examples=[([3, 7, 3, 0], [0, 3, 3, 7])],
    counterexamples=[([3, 7, 3, 0], [0, 7, 3, 7])],
)

same_interval = _same(
    BY_INTERVAL,
    purpose="Cut the integers at each multiple of SIZE_INTERVAL: "
    "both collections have equally many values in each piece.",
    origin="A variant of same.",
    examples=[([0, 4, 5, 9], [8, 6, 7, 2], 4)],
    counterexamples=[([0, 4, 5, 9], [8, 3, 3, 2], 4)],
    errata=[truncated_division(([-2], [-1], 2), ([-1], [1], 2))],
)

same_modulo = _same(
    BY_MODULO,
    purpose="Each remainder modulo M is as frequent in one collection as in the other.",
    origin="A variant of same.",
    examples=[([1, 4, 6, 8], [2, 7, 0, 10], 3)],
    counterexamples=[([1, 4, 6, 8], [2, 7, 0, 9], 3)],
)

same_partition = _same(
    BY_PARTITION,
    purpose="The values of the two collections pair off, each pair within one class of "
    "PARTITIONS. A value in no class matches nothing.",
    origin="A variant of same.",
    examples=[([1, 2, 5], [6, 2, 2], [[1, 2], [5, 6]])],
    counterexamples=[([1, 2, 5], [6, 5, 2], [[1, 2], [5, 6]])],
    errata=[
        value_in_no_class(([0], [0], [[1], [2]])),
        overlapping_classes(([1], [1], [[1, 2], [2]])),
    ],
)


soft_same_var = Constraint(
    "soft_same_var",
    synonyms=["soft_same"],
    arguments=[C, VARIABLES1, VARIABLES2],
    purpose="It takes C changes of value, and no fewer, to make VARIABLES2 a reordering of "
    "VARIABLES1.",
    origin="From the thesis of van Hoeve (2005).",
    restrictions=[between(0, C, size(VARIABLES1)), EQUAL_SIZES],
    graph=Graph(
        VARIABLES1,
        VARIABLES2,
        generator=PRODUCT,
        arc=lambda a, b: a.var == b.var,
        properties=[NSINK_NSOURCE == size(VARIABLES1) - C],
    ),
    checker=lambda cost, first, second: (Counter(first) - Counter(second)).total() == cost,
    typical=[C > 0, BOTH_VARIED],
    claims=[
        exchangeable([VARIABLES1, VARIABLES2]),
        permutable(VARIABLES1),
        permutable(VARIABLES2),
        swappable(VARIABLES1.var, VARIABLES2.var),
        implies("soft_used_by_var"),
        same_as("same", VARIABLES1, VARIABLES2, when=C == 0),
    ],
    picture=Picture.matching(VARIABLES1, VARIABLES2, left_over=C),
    examples=[(4, [9, 9, 9, 9, 9, 1], [9, 1, 1, 1, 1, 8])],
    counterexamples=[(1, [2, 2, 5], [5, 7, 7])],
    keywords=["soft constraint", TWO_COLLECTIONS, "relaxation"],
)


def _soft_same(by: Grouping, **entry: Any) -> Constraint:
    """Declare `soft_same_var` again, on classes of values."""
    return Constraint(
        f"soft_same{by.suffix}_var",
        synonyms=[f"soft_same{by.suffix}"],
        arguments=[C, VARIABLES1, VARIABLES2, *by.arguments],
        restrictions=[between(0, C, size(VARIABLES1)), EQUAL_SIZES, by.restrictions],
        graph=soft_same_var.graphs[0].replace(arc=by.arc),
        checker=lambda cost, *arguments: by.unmatched(*arguments) == cost,
        typical=[C > 0, BOTH_VARIED, coarser(by, VARIABLES1, VARIABLES2)],
        claims=[
            exchangeable([VARIABLES1, VARIABLES2]),
            by.pair_symmetries,
            implies(f"soft_used_by{by.suffix}_var"),
            same_as(f"same{by.suffix}", VARIABLES1, VARIABLES2, *by.arguments, when=C == 0),
        ],
        keywords=[soft_same_var.keywords, by.keywords],
        picture=Picture.matching(VARIABLES1, VARIABLES2, alike=by.arc, left_over=C),
        **entry,
    )


soft_same_interval_var = _soft_same(
    BY_INTERVAL,
    purpose="It takes C changes of value, and no fewer, to make same_interval hold.",
    origin="A soft form of same_interval.",
    examples=[(1, [0, 4, 5, 9], [8, 3, 6, 2], 4)],
    counterexamples=[(0, [0, 4, 5, 9], [8, 3, 6, 2], 4)],
    errata=[truncated_division((0, [-2], [-1], 2), (0, [-1], [1], 2))],
)

soft_same_modulo_var = _soft_same(
    BY_MODULO,
    purpose="It takes C changes of value, and no fewer, to make same_modulo hold.",
    origin="A soft form of same_modulo.",
    examples=[(1, [1, 4, 6, 8], [2, 7, 0, 9], 3)],
    counterexamples=[(2, [1, 4, 6, 8], [2, 7, 0, 9], 3)],
)

soft_same_partition_var = _soft_same(
    BY_PARTITION,
    purpose="Pair off as many values of the two collections as possible, each pair within one "
    "class of PARTITIONS: C values of each are left over. A value in no class matches nothing.",
    origin="A soft form of same_partition.",
    examples=[(4, [9, 9, 9, 9, 9, 1], [9, 1, 1, 1, 1, 8], [[1, 2], [9], [7, 8]])],
    counterexamples=[(0, [1, 2, 5], [6, 5, 2], [[1, 2], [5, 6]])],
    errata=[
        value_in_no_class((0, [0], [0], [[1], [2]]), (1, [0], [0], [[1], [2]])),
        overlapping_classes((0, [1], [1], [[1, 2], [2]])),
    ],
)
