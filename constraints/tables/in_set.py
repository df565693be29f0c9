"""Membership of a set, and equality of two."""

import graphmodel
from graphmodel import Constraint, dvar, exchangeable, svar, swappable

VAL, SET, SET1, SET2 = dvar("VAL"), svar("SET"), svar("SET1"), svar("SET2")

in_set = Constraint(
    "in_set",
    synonyms=["in_set_var", "dom", "member"],
    arguments=[VAL, SET],
    purpose="VAL is an element of SET.",
    origin="A building block of the constraints on sets.",
    systems={"Choco": ["member"], "Gecode": ["rel", "dom"]},
    condition=graphmodel.in_set(VAL, SET),
    checker=lambda value, members: {value} <= members,
    examples=[(4, {2, 4, 7})],
    counterexamples=[(5, {2, 4, 7})],
    keywords=["value constraint", "constraint involving set variables"],
)

eq_set = Constraint(
    "eq_set",
    arguments=[SET1, SET2],
    purpose="SET1 and SET2 have the same elements.",
    origin="A building block of alldifferent_between_sets.",
    systems={"Choco": ["eq"], "Gecode": ["rel"]},
    condition=SET1 == SET2,
    checker=lambda one, other: not one ^ other,
    claims=[exchangeable([SET1, SET2]), swappable(SET1, SET2)],
    examples=[({2, 4, 7}, {2, 4, 7})],
    counterexamples=[({2, 4, 7}, {2, 7})],
    keywords=["binary constraint", "equality", "constraint involving set variables"],
)
