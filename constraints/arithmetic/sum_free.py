"""A set that holds no sum of two of its elements."""

from graphmodel import Constraint, every, in_set, svar

S = svar("S")

sum_free = Constraint(
    "sum_free",
    arguments=[S],
    purpose="No element of S is the sum of two of its elements, or twice one.",
    origin="From work on modelling with sets (van Hoeve and Sabharwal, 2007).",
    condition=every(S, lambda i, j: ~in_set(i + j, S)),
    checker=lambda s: all(s.isdisjoint(total - part for part in s) for total in s),
    examples=[({2, 3, 7, 8},)],
    counterexamples=[({2, 3, 7, 9},), ({2, 4},)],
    keywords=["unary constraint", "constraint involving set variables", "Schur number"],
)
