"""How many values of each collection occur in the other: `common` and its variants."""

from typing import Any

from graphmodel import (
    NSINK,
    NSOURCE,
    PRODUCT,
    Constraint,
    Expr,
    Graph,
    Picture,
    determined,
    dvar,
    exchangeable,
    size,
)

from .._groupings import BY_INTERVAL, BY_MODULO, BY_PARTITION, BY_VALUE, Grouping
from .._vocabulary import (
    ONE_WAY,
    TWO_COLLECTIONS,
    VARIABLES1,
    VARIABLES2,
    between,
    overlapping_classes,
    truncated_division,
)
from ..counting._shared import coarser, varied

NCOMMON1, NCOMMON2 = dvar("NCOMMON1"), dvar("NCOMMON2")


def matches(*properties: Expr, by: Grouping = BY_VALUE) -> Graph:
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
        graph=matches(NSOURCE == NCOMMON1, NSINK == NCOMMON2, by=by),
        checker=lambda in_first, in_second, first, second, *extra: (
            by.shared(first, second, *extra) == in_first
            and by.shared(second, first, *extra) == in_second
        ),
        typical=[varied(VARIABLES1, VARIABLES2), coarser(by, VARIABLES1, VARIABLES2)],
        claims=[
            exchangeable([NCOMMON1, NCOMMON2], [VARIABLES1, VARIABLES2]),
            by.pair_symmetries,
            determined(NCOMMON1, by=[VARIABLES1, VARIABLES2, *by.arguments]),
            determined(NCOMMON2, by=[VARIABLES1, VARIABLES2, *by.arguments]),
        ],
        keywords=[TWO_COLLECTIONS, "functional dependency", by.keywords],
        picture=Picture.matching(VARIABLES1, VARIABLES2, alike=by.arc, one_to_one=False),
        **entry,
    )


common = _common(
    BY_VALUE,
    purpose="NCOMMON1 items of VARIABLES1 have a value that VARIABLES2 uses too, and NCOMMON2 "
    "counts the same the other way round.",
    origin="Due to Beldiceanu.",
    examples=[(3, 2, [3, 7, 3, 0], [0, 5, 3])],
    counterexamples=[(2, 2, [3, 7, 3, 0], [0, 5, 3])],
)

common_interval = _common(
    BY_INTERVAL,
    purpose="Cut the integers at each multiple of SIZE_INTERVAL: the pieces that both collections "
    "use hold NCOMMON1 items of the first and NCOMMON2 of the second.",
    origin="A variant of common.",
    examples=[(3, 2, [0, 4, 5, 9], [6, 13, 2], 4)],
    counterexamples=[(3, 2, [0, 4, 5, 9], [6, 11, 2], 4)],
    errata=[truncated_division((0, 0, [-1], [1], 2), (1, 1, [-1], [1], 2))],
)

common_modulo = _common(
    BY_MODULO,
    purpose="The remainders modulo M that occur in both collections account for NCOMMON1 items of "
    "the first and NCOMMON2 of the second.",
    origin="A variant of common.",
    examples=[(3, 2, [1, 5, 6, 8], [9, 3, 2], 4)],
    counterexamples=[(3, 2, [1, 5, 6, 8], [9, 4, 2], 4)],
)

common_partition = _common(
    BY_PARTITION,
    purpose="The classes of PARTITIONS that both collections use hold NCOMMON1 items of the first "
    "and NCOMMON2 of the second.",
    origin="A variant of common.",
    examples=[(2, 1, [1, 2, 5, 9], [2, 9, 0], [[1, 2], [5, 6]])],
    counterexamples=[(2, 1, [1, 2, 5, 9], [2, 9, 6], [[1, 2], [5, 6]])],
    errata=[overlapping_classes((0, 0, [1], [1], [[1, 2], [1]]))],
)
