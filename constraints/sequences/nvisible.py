"""How many values can be seen from one end of a sequence, as skyscrapers are from a street."""

from itertools import accumulate
from typing import Any

from graphmodel import (
    Automaton,
    Constraint,
    Expr,
    assign,
    counter,
    derived,
    determined,
    dvar,
    implies,
    increment,
    min_,
    per,
    range_,
    size,
    transition,
    translatable,
)

from .._vocabulary import VARIABLES, between

N = dvar("N")
C, TALLEST = counter("C"), counter("TALLEST")
REVERSED = derived("REVERSED", per(VARIABLES, lambda a: VARIABLES[size(VARIABLES) + 1 - a.key].var))


def _nvisible(end: str, items: Expr, **entry: Any) -> Constraint:
    return Constraint(
        f"nvisible_from_{end}",
        arguments=[N, VARIABLES],
        restrictions=between(min_(1, size(VARIABLES)), N, size(VARIABLES)),
        automaton=Automaton(
            items,
            transitions=lambda a: [
                transition("start", "s", increment(C), assign(TALLEST, a.var)),
                transition("s", "s", increment(C), assign(TALLEST, a.var), when=a.var > TALLEST),
                transition("s", "s"),
            ],
            accept=C == N,
        ),
        typical=[size(VARIABLES) > 2, range_(VARIABLES.var) > 2],
        claims=[
            translatable(VARIABLES.var),
            determined(N, by=VARIABLES),
            implies("atleast_nvalue"),
        ],
        keywords=["sequence", "functional dependency"],
        **entry,
    )


nvisible_from_start = _nvisible(
    "start",
    VARIABLES,
    synonyms=["nvisible", "nvisible_from_left"],
    purpose="N values are greater than all those before them.",
    origin="From the skyscraper puzzle.",
    checker=lambda count, values: count == len(set(accumulate(values, max))),
    examples=[(3, [2, 5, 5, 3, 7, 4])],
    counterexamples=[(4, [2, 5, 5, 3, 7, 4])],
)

nvisible_from_end = _nvisible(
    "end",
    REVERSED,
    synonyms=["nvisible", "nvisible_from_right"],
    purpose="N values are greater than all those after them.",
    origin="The mirror image of nvisible_from_start.",
    checker=lambda count, values: count == len(set(accumulate(values[::-1], max))),
    examples=[(2, [2, 5, 5, 3, 7, 4])],
    counterexamples=[(3, [2, 5, 5, 3, 7, 4])],
)
