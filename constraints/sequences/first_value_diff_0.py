"""Finding the values other than 0 in a sequence."""

from graphmodel import (
    Automaton,
    Constraint,
    Picture,
    counter,
    determined,
    dvar,
    extensible,
    how_many,
    implies,
    in_set,
    increment,
    integer,
    maxval,
    minval,
    replaceable,
    size,
    transition,
)

from .._vocabulary import VARIABLES, between
from ._shapes import NOT_CONSTANT

VAR, ITH, POS = dvar("VAR"), integer("ITH"), dvar("POS")
C = counter("C")

_ZEROS = how_many(VARIABLES.var == 0)

first_value_diff_0 = Constraint(
    "first_value_diff_0",
    synonyms=["first_value_diff_from_0", "first_value_different_from_0"],
    arguments=[VAR, VARIABLES],
    purpose="Some value is not 0, and the first such is VAR.",
    origin="From the Paparazzi puzzle.",
    restrictions=[VAR != 0, size(VARIABLES) >= 1],
    automaton=Automaton(
        VARIABLES,
        transitions=lambda a: [
            transition("zeros", "zeros", when=a.var == 0),
            transition("zeros", "found", when=a.var == VAR),
            transition("found", "found"),
        ],
        accepting=["found"],
    ),
    checker=lambda wanted, values: wanted == next(filter(None, values), None),
    typical=[
        size(VARIABLES) > 1,
        (minval(VARIABLES.var) < 0) | (maxval(VARIABLES.var) > 1),
        _ZEROS >= 1,
        (size(VARIABLES) <= 4) | (_ZEROS > 1),
    ],
    claims=[determined(VAR, by=VARIABLES), implies("between_min_max")],
    picture=Picture.sequence(VARIABLES, marked=lambda a: a.var != 0),
    examples=[(6, [0, 6, 0, 0, 2])],
    counterexamples=[(2, [0, 6, 0, 0, 2])],
    keywords=["joker value", "functional dependency"],
)

ith_pos_different_from_0 = Constraint(
    "ith_pos_different_from_0",
    arguments=[ITH, POS, VARIABLES],
    purpose="Counting only the values other than 0, number ITH is at position POS.",
    origin="Due to Beldiceanu.",
    restrictions=[between(1, ITH, size(VARIABLES)), between(ITH, POS, size(VARIABLES))],
    automaton=Automaton(
        VARIABLES,
        transitions=lambda a: [
            transition("before", "before", when=a.var == 0),
            transition("before", "before", increment(C), when=C + 1 < ITH),
            transition("before", "found", when=a.key == POS),
            transition("found", "found"),
        ],
        accepting=["found"],
    ),
    checker=lambda rank, position, values: (
        values[position - 1] != 0 and rank == position - values[:position].count(0)
    ),
    typical=[size(VARIABLES) > 1, NOT_CONSTANT, in_set(0, VARIABLES.var)],
    claims=[
        replaceable(VARIABLES.var, when=lambda u, v: [u != 0, v != 0]),
        extensible(VARIABLES, where="suffix"),
    ],
    picture=Picture.sequence(VARIABLES, marked=lambda a: a.var != 0),
    examples=[(2, 5, [0, 6, 0, 0, 2, 7])],
    counterexamples=[(2, 6, [0, 6, 0, 0, 2, 7])],
    keywords=["data constraint", "table", "joker value"],
)
