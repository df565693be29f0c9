"""The orders in which runs of equal values may follow one another."""

from itertools import groupby

from graphmodel import (
    Automaton,
    Constraint,
    Erratum,
    Expr,
    Picture,
    assign,
    collection,
    contractible,
    counter,
    counters,
    every,
    if_then_else,
    increment,
    permutable,
    reversible,
    same_size,
    size,
    some,
    swappable,
    transition,
)

from .._vocabulary import VARIABLES
from ._shapes import NOT_CONSTANT
from .change import change

PATTERN = collection("PATTERN", var=int)
PATTERNS = collection("PATTERNS", pat=PATTERN)

RUNS, RECENT = counter("RUNS"), counters("RECENT")
"""The number of runs so far, and the values of the last k of them: run i, from 0, at i mod k."""
_K = size(PATTERNS[1].pat)


def _ends_a_pattern(value: Expr) -> Expr:
    def found(key: Expr) -> Expr:
        return if_then_else(key == _K, value, RECENT[(RUNS + key) % _K])

    return some(PATTERNS, lambda p: every(p.pat, lambda wanted: wanted.var == found(wanted.key)))


def _follows_patterns(values: list[int], patterns: list[list[int]]) -> bool:
    runs, k = [value for value, _ in groupby(values)], len(patterns[0])
    return all(runs[end - k : end] in patterns for end in range(k, len(runs) + 1))


pattern = Constraint(
    "pattern",
    arguments=[VARIABLES, PATTERNS],
    purpose="The PATTERNS have one length, k. Any k consecutive runs of equal values have the "
    "values of some pattern. With fewer than k runs there is nothing to check.",
    origin="From staff scheduling in hospitals (Bourdais, Galinier and Pesant, 2003).",
    restrictions=[
        PATTERN.var >= 0,
        size(PATTERN) > 1,
        change(0, PATTERN, "="),
        size(PATTERNS) > 0,
        same_size(PATTERNS.pat),
    ],
    automaton=Automaton(
        VARIABLES,
        transitions=lambda a: [
            transition("s", "s", when=[RUNS > 0, a.var == RECENT[(RUNS - 1) % _K]]),
            transition(
                "s",
                "s",
                assign(RECENT[RUNS % _K], a.var),
                increment(RUNS),
                when=(RUNS + 1 < _K) | _ends_a_pattern(a.var),
            ),
        ],
    ),
    checker=_follows_patterns,
    typical=[size(VARIABLES) > 2, NOT_CONSTANT],
    claims=[
        permutable(PATTERNS),
        reversible(VARIABLES, PATTERNS.pat, in_step=True),
        swappable(VARIABLES.var, PATTERNS.pat.var),
        contractible(VARIABLES, where="prefix"),
        contractible(VARIABLES, where="suffix"),
    ],
    picture=Picture.sequence(VARIABLES, stretches=lambda a, b: a.var == b.var),
    examples=[([4, 4, 0, 7, 7, 0], [[4, 0, 7], [0, 7, 0]])],
    counterexamples=[([4, 4, 0, 7, 7, 4], [[4, 0, 7], [0, 7, 0]])],
    errata=[
        Erratum(
            "edge case",
            "With fewer than k runs the published automaton wants them to begin a pattern, which "
            "neither the purpose nor the entry's claims allow.",
            solutions=[([0, 7], [[4, 0, 7]])],
        )
    ],
    keywords=["timetabling constraint", "sliding sequence constraint"],
)
