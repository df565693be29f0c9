"""Ones that make a single run."""

from graphmodel import (
    LOOP,
    NCC,
    PATH,
    Automaton,
    Constraint,
    Graph,
    contractible,
    implies,
    reversible,
    size,
    transition,
)

from .._vocabulary import VARIABLES, between

global_contiguity = Constraint(
    "global_contiguity",
    synonyms=["contiguity"],
    arguments=[VARIABLES],
    purpose="In a sequence of 0s and 1s, no 0 comes between two 1s.",
    origin="Introduced and analysed by Maher (2002).",
    restrictions=between(0, VARIABLES.var, 1),
    graph=Graph(
        VARIABLES,
        generator=PATH + LOOP,
        arc=lambda a, b: [a.var == b.var, a.var == 1],
        properties=[NCC <= 1],
    ),
    checker=lambda bits: "0" not in "".join(map(str, bits)).strip("0"),
    automaton=Automaton(
        VARIABLES,
        transitions=lambda a: [
            transition("before", "before", when=a.var == 0),
            transition("before", "within", when=a.var == 1),
            transition("within", "within", when=a.var == 1),
            transition("within", "after", when=a.var == 0),
            transition("after", "after", when=a.var == 0),
        ],
    ),
    claims=[
        reversible(VARIABLES),
        contractible(VARIABLES),
        implies("some_equal", when=size(VARIABLES) > 2),
    ],
    examples=[([0, 1, 1, 1, 0],)],
    counterexamples=[([0, 1, 1, 0, 1],)],
    keywords=["sequence", "connected component", "convex"],
)
