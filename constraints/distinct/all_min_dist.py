"""Values kept at a distance, or at distances that all differ."""

from itertools import combinations, pairwise

from graphmodel import (
    ACYCLIC,
    CLIQUE,
    MAX_NSCC,
    NARC,
    NARC_INITIAL,
    NO_LOOP,
    Constraint,
    Erratum,
    Graph,
    can_decrease,
    contractible,
    derived,
    implies,
    integer,
    item,
    nval,
    range_,
    size,
    translatable,
)

from .._vocabulary import VARIABLES
from ..counting.set_of_consecutive import SPACING_SYMMETRIES
from ..sequences.increasing import strictly_increasing

MINDIST = integer("MINDIST")

all_min_dist = Constraint(
    "all_min_dist",
    synonyms=["minimum_distance", "inter_distance"],
    arguments=[MINDIST, VARIABLES],
    purpose="Any two variables are at least MINDIST apart.",
    origin="Introduced by Régin (1997).",
    restrictions=[MINDIST > 0, (size(VARIABLES) < 2) | (MINDIST < range_(VARIABLES.var))],
    graph=Graph(
        VARIABLES,
        generator=CLIQUE("<"),
        arc=lambda a, b: abs(a.var - b.var) >= MINDIST,
        properties=[NARC == NARC_INITIAL],
        classes=[ACYCLIC, NO_LOOP],
    ),
    checker=lambda gap, values: all(high - low >= gap for low, high in pairwise(sorted(values))),
    typical=[MINDIST > 1, size(VARIABLES) > 1],
    claims=[
        SPACING_SYMMETRIES,
        can_decrease(MINDIST),
        contractible(VARIABLES),
        implies("alldifferent_interval", VARIABLES, MINDIST),
        implies("soft_alldifferent_var"),
        implies("soft_all_equal_max_var", size(VARIABLES) - 1, VARIABLES, when=size(VARIABLES) > 0),
    ],
    examples=[(3, [7, 0, 11, 4])],
    counterexamples=[(3, [6, 0, 11, 4])],
    errata=[
        Erratum(
            "false claim",
            "It implies soft_all_equal_max_var for N up to |VARIABLES| - 1, not from there on: "
            "one variable can always keep its value.",
            claim=implies("soft_all_equal_max_var", size(VARIABLES), VARIABLES),
            solutions=[(2, [0, 2])],
        )
    ],
    keywords=["value constraint", "decomposition", "scheduling constraint"],
)


def _measures_each_length_once(marks: list[int]) -> bool:
    lengths = [high - low for low, high in combinations(marks, 2)]
    return len(set(lengths)) == len(lengths)


golomb = Constraint(
    "golomb",
    arguments=[VARIABLES],
    purpose="The variables are the marks of a ruler, from left to right, on which no two pairs of "
    "marks are the same distance apart.",
    origin="After the numbering of graphs by Golomb (1972).",
    restrictions=[VARIABLES.var >= 0, strictly_increasing(VARIABLES)],
    graph=Graph(
        derived("PAIRS", item(x=VARIABLES.var, y=VARIABLES.var).positions(">")),
        generator=CLIQUE,
        arc=lambda a, b: a.y - a.x == b.y - b.x,
        properties=[MAX_NSCC <= 1],
    ),
    checker=_measures_each_length_once,
    typical=[size(VARIABLES) > 2],
    claims=[
        translatable(VARIABLES.var),
        contractible(VARIABLES),
        implies("strictly_increasing"),
        implies("increasing_nvalue", nval(VARIABLES.var), VARIABLES),
        implies("soft_alldifferent_ctr", 0, VARIABLES),
    ],
    examples=[([0, 2, 3, 7],)],
    counterexamples=[([0, 2, 3, 5],)],
    keywords=["Golomb ruler", "all different", "difference", "derived collection"],
)
