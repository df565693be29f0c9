"""Divisors, multiples and remainders."""

import graphmodel
from graphmodel import (
    Constraint,
    Erratum,
    determined,
    dvar,
    exchangeable,
    implies,
    integer,
    max_,
    min_,
)

C, D, Q, R = dvar("C"), dvar("D"), dvar("Q"), dvar("R")
X, Y, Z, FACTOR = dvar("X"), dvar("Y"), dvar("Z"), integer("C")


def _divides(divisor: int, number: int) -> bool:
    return number // divisor * divisor == number


divisible = Constraint(
    "divisible",
    synonyms=["div"],
    arguments=[Q, D],
    purpose="D divides Q.",
    origin="Ordinary arithmetic.",
    restrictions=[Q >= 0, D > 0],
    typical=[Q > 1, D < Q],
    condition=Q % D == 0,
    checker=lambda q, d: _divides(d, q),
    claims=[implies("divisible_or", when=Q > 0)],
    examples=[(15, 5)],
    counterexamples=[(15, 4)],
    errata=[
        Erratum(
            "false claim",
            "Every number divides 0, which divisible_or does not admit.",
            claim=implies("divisible_or"),
            solutions=[(0, 1)],
        )
    ],
    keywords=["arithmetic constraint", "binary constraint"],
)

divisible_or = Constraint(
    "divisible_or",
    synonyms=["div_or"],
    arguments=[C, D],
    purpose="One of C and D divides the other.",
    origin="Ordinary arithmetic.",
    restrictions=[C > 0, D > 0],
    condition=(C % D == 0) | (D % C == 0),
    checker=lambda c, d: _divides(min(c, d), max(c, d)),
    claims=map(implies, ["same_sign", "zero_or_not_zero"]),
    examples=[(5, 15)],
    counterexamples=[(6, 15)],
    keywords=["arithmetic constraint", "binary constraint"],
)

multiple = Constraint(
    "multiple",
    arguments=[X, Y, FACTOR],
    purpose="Signs aside, one of X and Y is C times the other.",
    origin="Ordinary arithmetic.",
    restrictions=[X != 0, Y != 0, FACTOR > 0],
    typical=[FACTOR > 1],
    condition=max_(abs(X), abs(Y)) == FACTOR * min_(abs(X), abs(Y)),
    checker=lambda x, y, c: x in (c * y, -c * y) or y in (c * x, -c * x),
    claims=[determined(FACTOR, by=[X, Y])],
    examples=[(-5, 15, 3)],
    counterexamples=[(-5, 15, 5)],
    keywords=["arithmetic constraint", "binary constraint", "functional dependency"],
)

remainder = Constraint(
    "remainder",
    synonyms=["modulo", "mod"],
    arguments=[Q, D, R],
    purpose="Dividing Q by D leaves R.",
    origin="Ordinary arithmetic.",
    restrictions=[Q >= 0, D > 0, R >= 0, R < D],
    condition=R == Q % D,
    checker=lambda q, d, r: _divides(d, q - r),
    claims=[determined(R, by=[Q, D])],
    examples=[(17, 5, 2)],
    counterexamples=[(17, 5, 3)],
    keywords=["arithmetic constraint", "ternary constraint", "functional dependency"],
)


def _check_gcd(x: int, y: int, z: int) -> bool:
    while y:
        x, y = y, x % y
    return x == z


gcd = Constraint(
    "gcd",
    arguments=[X, Y, Z],
    purpose="Z is the greatest number that divides both X and Y.",
    origin="From work on modelling while loops (Denmat et al., 2007).",
    restrictions=[X > 0, Y > 0, Z > 0],
    typical=[X > 1, Y > 1],
    condition=Z == graphmodel.gcd(X, Y),
    checker=_check_gcd,
    claims=[exchangeable([X, Y]), determined(Z, by=[X, Y])],
    examples=[(18, 30, 6)],
    counterexamples=[(18, 30, 3)],
    errata=[
        Erratum(
            "false claim",
            "It is Z that the other two arguments determine, and not X.",
            claim=determined(X, by=[Y, Z]),
            solutions=[(1, 1, 1), (2, 1, 1)],
        )
    ],
    keywords=["arithmetic constraint", "ternary constraint", "functional dependency"],
)
