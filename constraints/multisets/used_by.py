"""One collection's values found in another: `used_by` and its variants."""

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
    contractible,
    dvar,
    extensible,
    for_all,
    implies,
    min_,
    same_as,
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
    value_in_no_class,
)
from ..counting._shared import coarser, varied
from ._automata import PAIRING_OFF

C = dvar("C")


def _used_by(by: Grouping, claims: Sequence[Claim] = (), **entry: Any) -> Constraint:
    return Constraint(
        f"used_by{by.suffix}",
        arguments=[VARIABLES1, VARIABLES2, *by.arguments],
        restrictions=[size(VARIABLES1) >= size(VARIABLES2), by.restrictions],
        graph=Graph(
            VARIABLES1,
            VARIABLES2,
            generator=PRODUCT,
            arc=by.arc,
            properties=[for_all(CC, NSOURCE >= NSINK), NSINK == size(VARIABLES2)],
        ),
        checker=lambda *arguments: by.unmatched(*arguments) == 0,
        typical=[varied(VARIABLES1, VARIABLES2), coarser(by, VARIABLES1, VARIABLES2)],
        claims=[by.pair_symmetries, extensible(VARIABLES1), contractible(VARIABLES2), claims],
        keywords=[TWO_COLLECTIONS, "inclusion", by.keywords],
        picture=Picture.matching(VARIABLES1, VARIABLES2, alike=by.arc),
        **entry,
    )


used_by = _used_by(
    BY_VALUE,
    purpose="No value occurs more often in VARIABLES2 than in VARIABLES1.",
    origin="Due to Beldiceanu.",
    automaton=PAIRING_OFF,
    claims=[implies("uses")],
    examples=[([3, 7, 3, 0], [3, 0, 3])],
    counterexamples=[([3, 7, 3, 0], [7, 0, 7])],
)

used_by_interval = _used_by(
    BY_INTERVAL,
    purpose="Cut the integers at each multiple of SIZE_INTERVAL: "
    "no piece holds more values of VARIABLES2 than of VARIABLES1.",
    origin="A variant of used_by.",
    examples=[([0, 4, 5, 9], [6, 7, 2], 4)],
    counterexamples=[([0, 4, 5, 9], [6, 3, 2], 4)],
    errata=[truncated_division(([-2], [-1], 2), ([-1], [1], 2))],
)

used_by_modulo = _used_by(
    BY_MODULO,
    purpose="No remainder modulo M is more frequent in VARIABLES2 than in VARIABLES1.",
    origin="A variant of used_by.",
    examples=[([1, 4, 6, 8], [7, 0, 10], 3)],
    counterexamples=[([1, 4, 6, 8], [7, 0, 9], 3)],
)

used_by_partition = _used_by(
    BY_PARTITION,
    purpose="Each item of VARIABLES2 has a partner of its own in VARIABLES1, within one class of "
    "PARTITIONS. A value in no class matches nothing.",
    origin="A variant of used_by.",
    examples=[([1, 2, 5, 9], [6, 2, 2], [[1, 2], [5, 6]])],
    counterexamples=[([1, 2, 5, 9], [6, 5, 2], [[1, 2], [5, 6]])],
    errata=[
        value_in_no_class(([0], [0], [[1], [2]])),
        overlapping_classes(([1], [1], [[1, 2], [2]])),
    ],
)

uses = Constraint(
    "uses",
    arguments=[VARIABLES1, VARIABLES2],
    purpose="Every value of VARIABLES2 occurs in VARIABLES1, if only once.",
    origin="From work on counting with range and roots (Bessière et al., 2005).",
    restrictions=[min_(1, size(VARIABLES1)) >= min_(1, size(VARIABLES2))],
    graph=Graph(
        VARIABLES1,
        VARIABLES2,
        generator=PRODUCT,
        arc=lambda a, b: a.var == b.var,
        properties=[NSINK == size(VARIABLES2)],
        classes=ONE_WAY,
    ),
    checker=lambda first, second: set(first) >= set(second),
    typical=[varied(VARIABLES1, VARIABLES2), size(VARIABLES1) <= size(VARIABLES2)],
    claims=[BY_VALUE.pair_symmetries, extensible(VARIABLES1), contractible(VARIABLES2)],
    picture=Picture.matching(VARIABLES1, VARIABLES2, one_to_one=False),
    examples=[([3, 7, 0], [7, 0, 7, 7])],
    counterexamples=[([3, 7, 0], [7, 0, 5, 7])],
    keywords=[TWO_COLLECTIONS, "inclusion"],
)


def _soft_used_by(by: Grouping, **entry: Any) -> Constraint:
    return Constraint(
        f"soft_used_by{by.suffix}_var",
        synonyms=[f"soft_used_by{by.suffix}"],
        arguments=[C, VARIABLES1, VARIABLES2, *by.arguments],
        restrictions=[
            between(0, C, size(VARIABLES2)),
            size(VARIABLES1) >= size(VARIABLES2),
            by.restrictions,
        ],
        graph=Graph(
            VARIABLES1,
            VARIABLES2,
            generator=PRODUCT,
            arc=by.arc,
            properties=[NSINK_NSOURCE == size(VARIABLES2) - C],
        ),
        checker=lambda cost, *arguments: cost == by.unmatched(*arguments),
        typical=[C > 0, varied(VARIABLES1, VARIABLES2), coarser(by, VARIABLES1, VARIABLES2)],
        claims=[
            by.pair_symmetries,
            same_as(f"used_by{by.suffix}", VARIABLES1, VARIABLES2, *by.arguments, when=C == 0),
        ],
        keywords=["soft constraint", TWO_COLLECTIONS, "relaxation", by.keywords],
        picture=Picture.matching(VARIABLES1, VARIABLES2, alike=by.arc, left_over=(None, C)),
        **entry,
    )


soft_used_by_var = _soft_used_by(
    BY_VALUE,
    purpose="It takes C changes of value, and no fewer, to make used_by hold.",
    origin="A soft form of used_by.",
    examples=[(1, [3, 7, 3, 0], [7, 0, 7])],
    counterexamples=[(0, [3, 7, 3, 0], [7, 0, 7])],
)

soft_used_by_interval_var = _soft_used_by(
    BY_INTERVAL,
    purpose="It takes C changes of value, and no fewer, to make used_by_interval hold.",
    origin="A soft form of used_by_interval.",
    examples=[(1, [0, 4, 5, 9], [6, 3, 2], 4)],
    counterexamples=[(0, [0, 4, 5, 9], [6, 3, 2], 4)],
    errata=[truncated_division((0, [-2], [-1], 2), (0, [-1], [1], 2))],
)

soft_used_by_modulo_var = _soft_used_by(
    BY_MODULO,
    purpose="It takes C changes of value, and no fewer, to make used_by_modulo hold.",
    origin="A soft form of used_by_modulo.",
    examples=[(1, [1, 4, 6, 8], [7, 0, 9], 3)],
    counterexamples=[(2, [1, 4, 6, 8], [7, 0, 9], 3)],
)

soft_used_by_partition_var = _soft_used_by(
    BY_PARTITION,
    purpose="Pair off as many values of the two collections as possible, each pair within one "
    "class of PARTITIONS: C values of VARIABLES2 are left over. "
    "A value in no class matches nothing.",
    origin="A soft form of used_by_partition.",
    examples=[(1, [1, 2, 5, 9], [6, 5, 2], [[1, 2], [5, 6]])],
    counterexamples=[(0, [1, 2, 5, 9], [6, 5, 2], [[1, 2], [5, 6]])],
    errata=[
        value_in_no_class((0, [0], [0], [[1], [2]]), (1, [0], [0], [[1], [2]])),
        overlapping_classes((0, [1], [1], [[1, 2], [2]])),
    ],
)
