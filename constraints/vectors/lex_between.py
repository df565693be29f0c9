"""A vector that lies between two others in dictionary order."""

from graphmodel import (
    Automaton,
    Constraint,
    Erratum,
    Picture,
    Reformulation,
    can_decrease,
    can_increase,
    collection,
    contractible,
    size,
    transition,
)

from .lex import VECTOR, lex_lesseq

LOWER_BOUND, UPPER_BOUND = collection("LOWER_BOUND", var=int), collection("UPPER_BOUND", var=int)

lex_between = Constraint(
    "lex_between",
    synonyms=["between"],
    arguments=[LOWER_BOUND, VECTOR, UPPER_BOUND],
    purpose="In dictionary order, VECTOR comes neither before LOWER_BOUND nor after UPPER_BOUND.",
    origin="Introduced, with arc consistency, by Carlsson and Beldiceanu (2002).",
    systems={"Choco": ["lexChainEq"], "SICStus": ["lex_chain"]},
    restrictions=[size(LOWER_BOUND) == size(VECTOR), size(UPPER_BOUND) == size(VECTOR)],
    # A state names the bounds with which the vector is still tied.
    automaton=Automaton(
        LOWER_BOUND,
        VECTOR,
        UPPER_BOUND,
        transitions=lambda low, a, up: [
            transition("both", "both", when=[low.var == a.var, a.var == up.var]),
            transition("both", "lower", when=[low.var == a.var, a.var < up.var]),
            transition("both", "upper", when=[low.var < a.var, a.var == up.var]),
            transition("both", "neither", when=[low.var < a.var, a.var < up.var]),
            transition("lower", "lower", when=low.var == a.var),
            transition("lower", "neither", when=low.var < a.var),
            transition("upper", "upper", when=a.var == up.var),
            transition("upper", "neither", when=a.var < up.var),
            transition("neither", "neither"),
        ],
    ),
    checker=lambda lower, vector, upper: lower <= vector <= upper,
    reformulation=Reformulation([lex_lesseq(LOWER_BOUND, VECTOR), lex_lesseq(VECTOR, UPPER_BOUND)]),
    typical=[size(LOWER_BOUND) > 1, lex_lesseq(LOWER_BOUND, UPPER_BOUND)],
    claims=[
        can_decrease(LOWER_BOUND.var),
        can_increase(UPPER_BOUND.var),
        contractible(LOWER_BOUND, VECTOR, UPPER_BOUND, where="suffix"),
    ],
    picture=Picture.matrix(LOWER_BOUND, VECTOR, UPPER_BOUND, compare="order"),
    examples=[([4, 1, 7], [4, 2, 0], [4, 2, 5])],
    counterexamples=[([4, 1, 7], [4, 2, 6], [4, 2, 5])],
    errata=[
        Erratum(
            "wrong restriction",
            "Two of the restrictions are the constraint itself, which leaves no valid instance "
            "that is not a solution.",
            non_solutions=[([3, 3], [3, 2], [4, 0]), ([3, 3], [4, 1], [4, 0])],
        )
    ],
    keywords=["order constraint", "vector", "symmetry", "lexicographic order"],
)
