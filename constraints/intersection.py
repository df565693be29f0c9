"""The values that two collections share: `common`, `disjoint`, and constraints on those values."""

from collections import Counter
from typing import Any

from graphmodel import (
    CC,
    MAX_NCC,
    NARC,
    NCC,
    NSINK,
    NSOURCE,
    PRODUCT,
    Constraint,
    Expr,
    Graph,
    contractible,
    determined,
    dvar,
    exchangeable,
    for_all,
    implies,
    range_,
    replaceable,
    size,
)

from ._groupings import BY_INTERVAL, BY_MODULO, BY_PARTITION, BY_VALUE, Grouping
from ._vocabulary import (
    ONE_WAY,
    TWO_COLLECTIONS,
    VARIABLES1,
    VARIABLES2,
    between,
    overlapping_classes,
    truncated_division,
)

NCOMMON1, NCOMMON2, NVAL = dvar("NCOMMON1"), dvar("NCOMMON2"), dvar("NVAL")

SYMMETRIES = [exchangeable([VARIABLES1, VARIABLES2]), *BY_VALUE.pair_symmetries]


def _matches(*properties: Expr, by: Grouping = BY_VALUE) -> Graph:
    return Graph(
        VARIABLES1,
        VARIABLES2,
        generator=PRODUCT,
        arc=by.arc,
        properties=properties,
        classes=ONE_WAY,
    )


def _common(by: Grouping, **entry: Any) -> Constraint:
    return Constraint(
        f"common{by.suffix}",
        arguments=[NCOMMON1, NCOMMON2, VARIABLES1, VARIABLES2, *by.arguments],
        restrictions=[
            between(0, NCOMMON1, size(VARIABLES1)),
            between(0, NCOMMON2, size(VARIABLES2)),
            by.restrictions,
        ],
        graph=_matches(NSOURCE == NCOMMON1, NSINK == NCOMMON2, by=by),
        checker=lambda in_first, in_second, first, second, *extra: (
            by.shared(first, second, *extra) == in_first
            and by.shared(second, first, *extra) == in_second
        ),
        claims=[
            exchangeable([NCOMMON1, NCOMMON2], [VARIABLES1, VARIABLES2]),
            by.pair_symmetries,
            determined(NCOMMON1, by=[VARIABLES1, VARIABLES2, *by.arguments]),
            determined(NCOMMON2, by=[VARIABLES1, VARIABLES2, *by.arguments]),
        ],
        keywords=[TWO_COLLECTIONS, "functional dependency", by.keywords],
        **entry,
    )


common = _common(
    BY_VALUE,
    purpose="NCOMMON1 items of VARIABLES1 have a value that VARIABLES2 uses too, and NCOMMON2 "
    "counts the same the other way round.",
    examples=[(3, 2, [3, 7, 3, 0], [0, 5, 3])],
    counterexamples=[(2, 2, [3, 7, 3, 0], [0, 5, 3])],
)

common_interval = _common(
    BY_INTERVAL,
    purpose="Cut the integers at each multiple of SIZE_INTERVAL: the pieces that both collections "
    "use hold NCOMMON1 items of the first and NCOMMON2 of the second.",
    examples=[(3, 2, [0, 4, 5, 9], [6, 13, 2], 4)],
    counterexamples=[(3, 2, [0, 4, 5, 9], [6, 11, 2], 4)],
    errata=[truncated_division((0, 0, [-1], [1], 2), (1, 1, [-1], [1], 2))],
)

common_modulo = _common(
    BY_MODULO,
    purpose="The remainders modulo M that occur in both collections account for NCOMMON1 items of "
    "the first and NCOMMON2 of the second.",
    examples=[(3, 2, [1, 5, 6, 8], [9, 3, 2], 4)],
    counterexamples=[(3, 2, [1, 5, 6, 8], [9, 4, 2], 4)],
)

common_partition = _common(
    BY_PARTITION,
    purpose="The classes of PARTITIONS that both collections use hold NCOMMON1 items of the first "
    "and NCOMMON2 of the second.",
    examples=[(2, 1, [1, 2, 5, 9], [2, 9, 0], [[1, 2], [5, 6]])],
    counterexamples=[(2, 1, [1, 2, 5, 9], [2, 9, 6], [[1, 2], [5, 6]])],
    errata=[overlapping_classes((0, 0, [1], [1], [[1, 2], [1]]))],
)

disjoint = Constraint(
    "disjoint",
    arguments=[VARIABLES1, VARIABLES2],
    purpose="The two collections have no value in common.",
    graph=_matches(NARC == 0),
    checker=lambda first, second: set(first).isdisjoint(second),
    claims=[
        SYMMETRIES,
        replaceable(VARIABLES1.var, in_use=True),
        replaceable(VARIABLES2.var, in_use=True),
        contractible(VARIABLES1),
        contractible(VARIABLES2),
        implies("alldifferent_on_intersection"),
        implies("lex_different", when=[size(VARIABLES1) == size(VARIABLES2), size(VARIABLES1) > 0]),
    ],
    examples=[([3, 7, 3], [0, 5, 5])],
    counterexamples=[([3, 7, 3], [0, 5, 3])],
    keywords=["value constraint", "empty intersection", "disequality"],
)


def _shared_counts(first: list[int], second: list[int]) -> list[tuple[int, int]]:
    """Say how often each list holds each value that both do."""
    in_first, in_second = Counter(first), Counter(second)
    return [(in_first[value], in_second[value]) for value in in_first & in_second]


same_intersection = Constraint(
    "same_intersection",
    arguments=[VARIABLES1, VARIABLES2],
    purpose="A value that both collections use is as frequent in one as in the other.",
    graph=_matches(for_all(CC, NSOURCE == NSINK)),
    checker=lambda first, second: all(one == other for one, other in _shared_counts(first, second)),
    claims=SYMMETRIES,
    examples=[([3, 7, 3, 0], [3, 3, 5])],
    counterexamples=[([3, 7, 3, 0], [0, 3, 5])],
    keywords=[TWO_COLLECTIONS, "constraint on the intersection"],
)

alldifferent_on_intersection = Constraint(
    "alldifferent_on_intersection",
    synonyms=["alldiff_on_intersection", "alldistinct_on_intersection"],
    arguments=[VARIABLES1, VARIABLES2],
    purpose="A value that both collections use occurs once in each.",
    graph=_matches(MAX_NCC <= 2),
    checker=lambda first, second: set(_shared_counts(first, second)) <= {(1, 1)},
    claims=[
        SYMMETRIES,
        contractible(VARIABLES1),
        contractible(VARIABLES2),
        implies("same_intersection"),
    ],
    examples=[([3, 7, 3, 0], [0, 5, 7])],
    counterexamples=[([3, 7, 3, 0], [0, 5, 3])],
    keywords=[TWO_COLLECTIONS, "constraint on the intersection", "all different"],
)

nvalue_on_intersection = Constraint(
    "nvalue_on_intersection",
    arguments=[NVAL, VARIABLES1, VARIABLES2],
    purpose="The two collections have exactly NVAL different values in common.",
    restrictions=[
        NVAL >= 0,
        [[NVAL <= size(each), NVAL <= range_(each.var)] for each in (VARIABLES1, VARIABLES2)],
    ],
    graph=_matches(NCC == NVAL),
    checker=lambda wanted, first, second: len(set(first) & set(second)) == wanted,
    claims=[
        SYMMETRIES,
        determined(NVAL, by=[VARIABLES1, VARIABLES2]),
        contractible(VARIABLES1, when=NVAL == 0),
        contractible(VARIABLES2, when=NVAL == 0),
    ],
    examples=[(2, [3, 7, 3, 0], [0, 5, 3])],
    counterexamples=[(3, [3, 7, 3, 0], [0, 5, 3])],
    keywords=["counting constraint", "number of distinct values", "constraint on the intersection"],
)
