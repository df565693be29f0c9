"""Two collections that hold the same values, with a count for each listed value."""

from graphmodel import (
    Claim,
    Constraint,
    Erratum,
    Expr,
    Picture,
    contractible,
    every,
    exchangeable,
    implies,
    permutable,
    range_,
    replaceable,
    size,
    swappable,
)

from .._vocabulary import TWO_COLLECTIONS, VARIABLES1, VARIABLES2, both_unlisted
from ..counting.global_cardinality import (
    BOUNDED,
    COUNTED,
    EXACTLY,
    LOOSER_BOUNDS,
    WITHIN_BOUNDS,
    counted_exactly,
    counted_within,
    possible_bounds,
    possible_counts,
    typical_bounds,
    typical_counts,
)
from .same import EQUAL_SIZES, same


def _same_symmetries(listed: Expr) -> list[Claim]:
    return [
        exchangeable([VARIABLES1, VARIABLES2]),
        permutable(VARIABLES1),
        permutable(VARIABLES2),
        permutable(listed),
        swappable(VARIABLES1.var, VARIABLES2.var, when=both_unlisted(listed)),
        swappable(VARIABLES1.var, VARIABLES2.var, listed.val),
        contractible(listed),
    ]


def _unlisted_value(listed: Expr, *witness: object) -> list[Erratum]:
    return [
        Erratum(
            "ambiguous",
            "The purpose wants every value listed, which the graph and the symmetries do not; "
            "we allow others.",
            solutions=[witness],
        ),
        Erratum(
            "false claim",
            "Replacing one occurrence of an unlisted value makes the two collections differ: "
            "all its occurrences must change together.",
            claim=replaceable(VARIABLES1.var, VARIABLES2.var, when=both_unlisted(listed)),
            solutions=[witness],
        ),
    ]


same_and_global_cardinality = Constraint(
    "same_and_global_cardinality",
    synonyms=["sgcc", "same_gcc", "same_and_gcc", "swc", "same_with_cardinalities"],
    arguments=[VARIABLES1, VARIABLES2, COUNTED],
    purpose="VARIABLES2 is a reordering of VARIABLES1, in which each val of VALUES occurs "
    "noccurrence times. Other values may occur too.",
    origin="Both same and global_cardinality.",
    restrictions=[EQUAL_SIZES, possible_counts(VARIABLES1)],
    graph=[same.graphs, EXACTLY.replace(inputs=[VARIABLES1])],
    checker=lambda first, second, wanted: (
        sorted(first) == sorted(second) and counted_exactly(first, wanted)
    ),
    typical=[typical_counts(VARIABLES1), range_(VARIABLES2.var) > 1],
    claims=[
        _same_symmetries(COUNTED),
        implies("same", VARIABLES1, VARIABLES2),
        implies("global_cardinality", VARIABLES1, COUNTED),
    ],
    picture=Picture.matching(VARIABLES1, VARIABLES2),
    examples=[([2, 4, 2], [4, 2, 2], [(2, 2), (4, 1)])],
    counterexamples=[([2, 4, 2], [4, 2, 4], [(2, 2), (4, 1)])],
    errata=_unlisted_value(COUNTED, [7], [7], [(2, 0)]),
    keywords=[TWO_COLLECTIONS, "value constraint", "permutation", "assignment"],
)

_WITHOUT_LOOPS = ("global_cardinality_low_up_no_loop", 0, size(VARIABLES1), VARIABLES1, BOUNDED)

same_and_global_cardinality_low_up = Constraint(
    "same_and_global_cardinality_low_up",
    arguments=[VARIABLES1, VARIABLES2, BOUNDED],
    purpose="VARIABLES2 is a reordering of VARIABLES1, in which each val of VALUES occurs from "
    "omin to omax times. Other values may occur too.",
    origin="Both same and global_cardinality_low_up.",
    restrictions=[EQUAL_SIZES, possible_bounds(VARIABLES1)],
    graph=[same.graphs, WITHIN_BOUNDS.replace(inputs=[VARIABLES1])],
    checker=lambda first, second, wanted: (
        sorted(first) == sorted(second) and counted_within(first, wanted)
    ),
    typical=[typical_bounds(VARIABLES1), range_(VARIABLES2.var) > 1],
    claims=[
        _same_symmetries(BOUNDED),
        LOOSER_BOUNDS,
        implies("same", VARIABLES1, VARIABLES2),
        implies("global_cardinality_low_up", VARIABLES1, BOUNDED, when=size(BOUNDED) > 0),
        implies(*_WITHOUT_LOOPS, when=[size(BOUNDED) > 0, every(VARIABLES1.var != VARIABLES1.key)]),
    ],
    picture=Picture.matching(VARIABLES1, VARIABLES2),
    examples=[([2, 4, 2], [4, 2, 2], [(2, 1, 2), (4, 1, 3)])],
    counterexamples=[([2, 2, 2], [2, 2, 2], [(2, 1, 2), (4, 1, 3)])],
    errata=[
        _unlisted_value(BOUNDED, [7], [7], [(2, 0, 1)]),
        Erratum(
            "false claim",
            "It does not imply global_cardinality_low_up_no_loop, where a variable that equals "
            "its position does not count towards omin.",
            claim=implies(*_WITHOUT_LOOPS),
            solutions=[([1], [1], [(1, 1, 1)])],
        ),
    ],
    keywords=same_and_global_cardinality.keywords,
)
