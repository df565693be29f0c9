"""The places where a sequence turns, from going up to going down or the reverse."""

from itertools import pairwise
from typing import Any

from graphmodel import (
    Automaton,
    Constraint,
    Erratum,
    Expr,
    Picture,
    assign,
    counter,
    determined,
    dvar,
    if_then_else,
    implies,
    increment,
    integer,
    max_,
    min_,
    reversible,
    size,
    transition,
    translatable,
)

from .._vocabulary import VARIABLES, between
from ._shapes import NOT_CONSTANT
from .peak import peak, valley

N, MINDIST = dvar("N"), integer("MINDIST")
C, LAST, CLOSEST = counter("C"), counter("LAST"), counter("CLOSEST")


def _at_each_inflexion(a: Expr, b: Expr, *updates: Any) -> list[Any]:
    return [
        transition("start", "up", when=a.var < b.var),
        transition("start", "down", when=a.var > b.var),
        transition("start", "start"),
        transition("up", "down", *updates, when=a.var > b.var),
        transition("up", "up"),
        transition("down", "up", *updates, when=a.var < b.var),
        transition("down", "down"),
    ]


def _inflexions(values: list[int]) -> list[int]:
    """Return the position of each step that goes against the last one that moved."""
    moves = [(i, u < v) for i, (u, v) in enumerate(pairwise(values)) if u != v]
    return [i for (_, was_up), (i, is_up) in pairwise(moves) if was_up != is_up]


inflexion = Constraint(
    "inflexion",
    arguments=[N, VARIABLES],
    purpose="The sequence changes direction N times. A step between equal values has no direction.",
    origin="Due to Beldiceanu.",
    restrictions=between(0, N, max_(0, size(VARIABLES) - 2)),
    automaton=Automaton(
        VARIABLES, transitions=lambda a, b: _at_each_inflexion(a, b, increment(C)), accept=C == N
    ),
    checker=lambda count, values: count == len(_inflexions(values)),
    typical=[N > 0, size(VARIABLES) > 2, NOT_CONSTANT],
    claims=[
        reversible(VARIABLES),
        translatable(VARIABLES.var),
        determined(N, by=VARIABLES),
        implies("atleast_nvalue", 2, VARIABLES, when=N > 0),
        implies(peak, when=valley(0, VARIABLES)),
        implies(valley, when=peak(0, VARIABLES)),
    ],
    picture=Picture.sequence(VARIABLES, turns="both"),
    examples=[(2, [1, 5, 5, 2, 3, 3, 7])],
    counterexamples=[(2, [1, 5, 5, 2, 3, 3, 0])],
    keywords=["sequence", "functional dependency"],
)

min_dist_between_inflexion = Constraint(
    "min_dist_between_inflexion",
    arguments=[MINDIST, VARIABLES],
    purpose="Some two changes of direction are at most MINDIST apart, each being placed at the "
    "first step in the new direction. With fewer than two, MINDIST is the number of items.",
    origin="A variant of inflexion.",
    restrictions=between(0, MINDIST, size(VARIABLES)),
    automaton=Automaton(
        VARIABLES,
        initially=[assign(CLOSEST, size(VARIABLES))],
        transitions=lambda a, b: _at_each_inflexion(
            a,
            b,
            assign(CLOSEST, if_then_else(LAST == 0, CLOSEST, min_(CLOSEST, b.key - LAST))),
            assign(LAST, b.key),
        ),
        accept=MINDIST >= CLOSEST,
    ),
    checker=lambda distance, values: (
        distance >= min((j - i for i, j in pairwise(_inflexions(values))), default=len(values))
    ),
    typical=[MINDIST > 1, size(VARIABLES) > 3, NOT_CONSTANT],
    claims=[translatable(VARIABLES.var)],
    picture=Picture.sequence(VARIABLES, turns="both"),
    examples=[(2, [1, 5, 4, 2, 3, 6, 7, 0])],
    counterexamples=[(1, [1, 5, 4, 2, 3, 6, 7, 0])],
    errata=[
        Erratum(
            "false claim",
            "A change of direction is placed at the far end of a flat run, so reversing moves it.",
            claim=reversible(VARIABLES),
            solutions=[(1, [0, 1, 1, 0, 1])],
        )
    ],
    keywords=["sequence"],
)
