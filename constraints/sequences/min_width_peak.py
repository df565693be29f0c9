"""The width of the narrowest peak, or valley, of a sequence."""

import re
from itertools import pairwise
from typing import Any

from graphmodel import (
    Automaton,
    Constraint,
    Erratum,
    assign,
    counter,
    determined,
    dvar,
    max_,
    min_,
    reversible,
    size,
    transition,
    translatable,
)

from .._vocabulary import VARIABLES, between
from ._shapes import PEAK, VALLEY, Turn

MIN_WIDTH = dvar("MIN_WIDTH")
FOOT, WIDTH, NARROWEST = counter("FOOT"), counter("WIDTH"), counter("NARROWEST")


def narrowest_peak(values: list[int]) -> int:
    steps = "".join("<" if u < v else ">" if u > v else "=" for u, v in pairwise(values))
    return min((len(peak) - 1 for peak in re.findall("<[<=]*[>=]*>", steps)), default=0)


def _narrowest(turn: Turn, **entry: Any) -> Constraint:
    into, out_of = turn.into, turn.out_of
    slopes = [2, 3, 5, 4, 2] if turn is PEAK else [5, 4, 2, 3, 5]
    return Constraint(
        f"min_width_{turn.name}",
        synonyms=[f"min_base_{turn.name}"],
        arguments=[MIN_WIDTH, VARIABLES],
        purpose=f"The narrowest {turn.name} has MIN_WIDTH items, or 0 if there is none. Both its "
        f"slopes count: it has the items between its first step {into} and its last step {out_of}.",
        origin=f"A variant of {turn.name}.",
        restrictions=between(0, MIN_WIDTH, max_(0, size(VARIABLES) - 2)),
        automaton=Automaton(
            VARIABLES,
            initially=[assign(NARROWEST, size(VARIABLES))],
            transitions=lambda a, b: [
                transition("start", into, assign(FOOT, a.key), when=turn.enters(a, b)),
                transition("start", "start"),
                transition(into, out_of, assign(WIDTH, a.key - FOOT), when=turn.leaves(a, b)),
                transition(into, into),
                transition(out_of, out_of, assign(WIDTH, a.key - FOOT), when=turn.leaves(a, b)),
                transition(
                    out_of,
                    into,
                    assign(NARROWEST, min_(NARROWEST, WIDTH)),
                    assign(FOOT, a.key),
                    when=turn.enters(a, b),
                ),
                transition(out_of, out_of),
            ],
            accept=min_(NARROWEST, WIDTH) == MIN_WIDTH,
        ),
        checker=lambda width, values: width == narrowest_peak(turn.upright(values)),
        typical=[MIN_WIDTH > 1, size(VARIABLES) > 2],
        claims=[
            reversible(VARIABLES),
            translatable(VARIABLES.var),
            determined(MIN_WIDTH, by=VARIABLES),
        ],
        errata=[
            Erratum(
                "wrong purpose",
                "The purpose does not say what a width is. The counts take in both slopes.",
                solutions=[(3, slopes)],
                non_solutions=[(1, slopes)],
            ),
            Erratum(
                "wrong restriction",
                "MIN_WIDTH <= |VARIABLES| - 2 leaves no width for fewer than two items.",
                solutions=[(0, [4]), (0, [])],
            ),
        ],
        keywords=["sequence", "functional dependency"],
        picture=turn.picture(),
        **entry,
    )


min_width_peak = _narrowest(
    PEAK,
    examples=[(2, [1, 3, 6, 4, 2, 2, 5, 5, 0])],
    counterexamples=[(1, [1, 3, 6, 4, 2, 2, 5, 5, 0])],
)

min_width_valley = _narrowest(
    VALLEY,
    examples=[(2, [8, 6, 3, 5, 7, 7, 4, 4, 9])],
    counterexamples=[(1, [8, 6, 3, 5, 7, 7, 4, 4, 9])],
)
