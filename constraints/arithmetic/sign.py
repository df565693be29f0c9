"""Signs, absolute values and distances."""

from graphmodel import Constraint, determined, dvar, exchangeable, iff, implies, sign

from .._vocabulary import between
from .comparison import VAR1, VAR2, geq

S, X, Y, Z = dvar("S"), dvar("X"), dvar("Y"), dvar("Z")

abs_value = Constraint(
    "abs_value",
    synonyms=["absolute_value"],
    arguments=[Y, X],
    purpose="Y is X without its sign.",
    origin="Ordinary arithmetic.",
    systems={"Choco": ["abs"], "Gecode": ["abs"]},
    restrictions=[Y >= 0],
    condition=Y == abs(X),
    checker=lambda y, x: x in (y, -y),
    claims=[determined(Y, by=X), implies(geq), implies("zero_or_not_zero")],
    examples=[(5, -5)],
    counterexamples=[(5, -4)],
    keywords=["arithmetic constraint", "binary constraint", "functional dependency"],
)

sign_of = Constraint(
    "sign_of",
    arguments=[S, X],
    purpose="S is -1 if X is negative, 0 if X is 0, and 1 if X is positive.",
    origin="Ordinary arithmetic.",
    restrictions=between(-1, S, 1),
    typical=[S != 0, X != 0],
    condition=S == sign(X),
    checker=lambda s, x: {-1: x < 0, 0: x == 0, 1: x > 0}[s],
    claims=[determined(S, by=X), map(implies, ["same_sign", "zero_or_not_zero"])],
    examples=[(-1, -5)],
    counterexamples=[(1, 0)],
    keywords=["arithmetic constraint", "binary constraint", "functional dependency"],
)

same_sign = Constraint(
    "same_sign",
    arguments=[VAR1, VAR2],
    purpose="The product of VAR1 and VAR2 is not negative, so 0 goes with either sign.",
    origin="Ordinary arithmetic.",
    typical=[VAR1 != 0, VAR2 != 0],
    condition=sign(VAR1) * sign(VAR2) >= 0,
    checker=lambda one, other: one * other >= 0,
    claims=[exchangeable([VAR1, VAR2])],
    examples=[(-2, -5)],
    counterexamples=[(2, -5)],
    keywords=["arithmetic constraint", "binary constraint"],
)

opposite_sign = Constraint(
    "opposite_sign",
    arguments=[VAR1, VAR2],
    purpose="The product of VAR1 and VAR2 is not positive, so 0 goes with either sign.",
    origin="Ordinary arithmetic.",
    typical=[VAR1 != 0],
    condition=sign(VAR1) * sign(VAR2) <= 0,
    checker=lambda one, other: one * other <= 0,
    claims=[exchangeable([VAR1, VAR2])],
    examples=[(2, -5)],
    counterexamples=[(-2, -5)],
    keywords=["arithmetic constraint", "binary constraint"],
)

zero_or_not_zero = Constraint(
    "zero_or_not_zero",
    synonyms=["zeros_or_not_zeros", "not_zero_or_zero", "not_zeros_or_zeros"],
    arguments=[VAR1, VAR2],
    purpose="VAR1 and VAR2 are both 0, or neither is.",
    origin="Ordinary arithmetic.",
    condition=iff(VAR1 == 0, VAR2 == 0),
    checker=lambda one, other: [one, other].count(0) != 1,
    claims=[exchangeable([VAR1, VAR2])],
    examples=[(2, -5)],
    counterexamples=[(2, 0)],
    keywords=["arithmetic constraint", "binary constraint"],
)

distance = Constraint(
    "distance",
    arguments=[X, Y, Z],
    purpose="X and Y are Z apart.",
    origin="Ordinary arithmetic.",
    systems={"Choco": ["distanceEQ"], "JaCoP": ["distance", "distance2"]},
    restrictions=[Z >= 0],
    typical=[Z > 0],
    condition=Z == abs(X - Y),
    checker=lambda x, y, z: min(x, y) + z == max(x, y),
    claims=[exchangeable([X, Y]), determined(Z, by=[X, Y]), implies("leq_cst")],
    examples=[(-1, 3, 4)],
    counterexamples=[(-1, 3, 2)],
    keywords=["arithmetic constraint", "ternary constraint", "functional dependency"],
)
