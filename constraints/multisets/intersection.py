"""The values that two collections share: none at all, or under a constraint."""

from collections import Counter

from graphmodel import (
    CC,
    MAX_NCC,
    NARC,
    NCC,
    NSINK,
    NSOURCE,
    Constraint,
    Picture,
    contractible,
    determined,
    dvar,
    exchangeable,
    for_all,
    implies,
    increment,
    range_,
    replaceable,
    size,
    transition,
)

from .._groupings import BY_VALUE
from .._vocabulary import TWO_COLLECTIONS, VARIABLES1, VARIABLES2
from ..counting._shared import varied
from ._automata import against_the_first
from .common import matches

NVAL = dvar("NVAL")

SYMMETRIES = [exchangeable([VARIABLES1, VARIABLES2]), *BY_VALUE.pair_symmetries]

disjoint = Constraint(
    "disjoint",
    arguments=[VARIABLES1, VARIABLES2],
    purpose="The two collections have no value in common.",
    origin="Carries alldifferent over to two collections.",
    graph=matches(NARC == 0),
    checker=lambda first, second: set(first).isdisjoint(second),
    automaton=against_the_first(lambda seen: [transition("s", "s", when=seen == 0)]),
    typical=[size(VARIABLES1) > 1, size(VARIABLES2) > 1],
    claims=[
        SYMMETRIES,
        replaceable(VARIABLES1.var, in_use=True),
        replaceable(VARIABLES2.var, in_use=True),
        contractible(VARIABLES1),
        contractible(VARIABLES2),
        implies("alldifferent_on_intersection"),
        implies("lex_different", when=[size(VARIABLES1) == size(VARIABLES2), size(VARIABLES1) > 0]),
    ],
    picture=Picture.matching(VARIABLES1, VARIABLES2, one_to_one=False),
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
    origin="Applies same to the shared values, which common counts.",
    graph=matches(for_all(CC, NSOURCE == NSINK)),
    checker=lambda first, second: all(one == other for one, other in _shared_counts(first, second)),
    typical=varied(VARIABLES1, VARIABLES2),
    claims=SYMMETRIES,
    picture=Picture.matching(VARIABLES1, VARIABLES2),
    examples=[([3, 7, 3, 0], [3, 3, 5])],
    counterexamples=[([3, 7, 3, 0], [0, 3, 5])],
    keywords=[TWO_COLLECTIONS, "constraint on the intersection"],
)

alldifferent_on_intersection = Constraint(
    "alldifferent_on_intersection",
    synonyms=["alldiff_on_intersection", "alldistinct_on_intersection"],
    arguments=[VARIABLES1, VARIABLES2],
    purpose="A value that both collections use occurs once in each.",
    origin="Applies alldifferent to the shared values, which common counts.",
    graph=matches(MAX_NCC <= 2),
    checker=lambda first, second: set(_shared_counts(first, second)) <= {(1, 1)},
    automaton=against_the_first(
        lambda seen: [
            transition("s", "s", when=seen == 0),
            transition("s", "s", increment(seen), when=seen == 1),
        ]
    ),
    typical=[size(VARIABLES1) > 1, size(VARIABLES2) > 1],
    claims=[
        SYMMETRIES,
        contractible(VARIABLES1),
        contractible(VARIABLES2),
        implies("same_intersection"),
    ],
    picture=Picture.matching(VARIABLES1, VARIABLES2, one_to_one=False),
    examples=[([3, 7, 3, 0], [0, 5, 7])],
    counterexamples=[([3, 7, 3, 0], [0, 5, 3])],
    keywords=[TWO_COLLECTIONS, "constraint on the intersection", "all different"],
)

nvalue_on_intersection = Constraint(
    "nvalue_on_intersection",
    arguments=[NVAL, VARIABLES1, VARIABLES2],
    purpose="The two collections have exactly NVAL different values in common.",
    origin="Applies nvalue to the shared values, which common counts.",
    restrictions=[
        NVAL >= 0,
        [[NVAL <= size(each), NVAL <= range_(each.var)] for each in (VARIABLES1, VARIABLES2)],
    ],
    graph=matches(NCC == NVAL),
    checker=lambda wanted, first, second: len(set(first) & set(second)) == wanted,
    typical=[
        NVAL > 0,
        [
            [size(each) > 1, NVAL < size(each), NVAL < range_(each.var)]
            for each in (VARIABLES1, VARIABLES2)
        ],
    ],
    claims=[
        SYMMETRIES,
        determined(NVAL, by=[VARIABLES1, VARIABLES2]),
        contractible(VARIABLES1, when=NVAL == 0),
        contractible(VARIABLES2, when=NVAL == 0),
    ],
    picture=Picture.matching(VARIABLES1, VARIABLES2, one_to_one=False),
    examples=[(2, [3, 7, 3, 0], [0, 5, 3])],
    counterexamples=[(3, [3, 7, 3, 0], [0, 5, 3])],
    keywords=["counting constraint", "number of distinct values", "constraint on the intersection"],
)
