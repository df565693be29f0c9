"""The length of the run of equal values at either end of a sequence."""

from collections.abc import Callable
from itertools import takewhile
from typing import Any

from graphmodel import (
    Automaton,
    Constraint,
    Expr,
    Picture,
    assign,
    counter,
    determined,
    dvar,
    increment,
    min_,
    size,
    swappable,
    transition,
)

from .._vocabulary import VARIABLES, between

LEN, C = dvar("LEN"), counter("C")


def _leading(values: list[int]) -> int:
    return len(list(takewhile(lambda value: value == values[0], values)))


def _length(end: str, transitions: Callable[[Expr, Expr], list[Any]], **entry: Any) -> Constraint:
    return Constraint(
        f"length_{end}_sequence",
        arguments=[LEN, VARIABLES],
        purpose=f"The {end} run of equal values has LEN items. LEN is 0 if there is no item.",
        origin="Inspired by stretch_path.",
        restrictions=between(0, LEN, size(VARIABLES)),
        automaton=Automaton(
            VARIABLES,
            initially=[assign(C, min_(1, size(VARIABLES)))],
            transitions=transitions,
            accept=C == LEN,
        ),
        typical=[LEN < size(VARIABLES), size(VARIABLES) > 1],
        claims=[swappable(VARIABLES.var), determined(LEN, by=VARIABLES)],
        keywords=["value constraint", "counting constraint", "sequence", "functional dependency"],
        picture=Picture.sequence(VARIABLES, stretches=lambda a, b: a.var == b.var),
        **entry,
    )


length_first_sequence = _length(
    "first",
    lambda a, b: [
        transition("within", "within", increment(C), when=a.var == b.var),
        transition("within", "after"),
        transition("after", "after"),
    ],
    checker=lambda length, values: length == _leading(values),
    examples=[(2, [7, 7, 3, 7, 7, 7])],
    counterexamples=[(3, [7, 7, 3, 7, 7, 7])],
)

length_last_sequence = _length(
    "last",
    lambda a, b: [
        transition("s", "s", increment(C), when=a.var == b.var),
        transition("s", "s", assign(C, 1)),
    ],
    checker=lambda length, values: length == _leading(values[::-1]),
    examples=[(3, [7, 7, 3, 7, 7, 7])],
    counterexamples=[(2, [7, 7, 3, 7, 7, 7])],
)
