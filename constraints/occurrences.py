"""How often the rarest and the most frequent values occur."""

from collections import Counter

from graphmodel import (
    CLIQUE,
    MIN_NSCC,
    Automaton,
    Constraint,
    Graph,
    counters,
    determined,
    dvar,
    implies,
    increment,
    minval,
    permutable,
    range_,
    size,
    swappable,
    transition,
)

from ._vocabulary import VARIABLES, between

MIN = dvar("MIN")
C = counters("C")

min_nvalue = Constraint(
    "min_nvalue",
    arguments=[MIN, VARIABLES],
    purpose="The rarest value in use occurs MIN times.",
    restrictions=between(1, MIN, size(VARIABLES)),
    graph=Graph(
        VARIABLES,
        generator=CLIQUE,
        arc=lambda a, b: a.var == b.var,
        properties=[MIN_NSCC == MIN],
    ),
    checker=lambda least, values: min(Counter(values).values()) == least,
    automaton=Automaton(
        VARIABLES,
        transitions=lambda a: [transition("s", "s", increment(C[a.var]))],
        accept=minval(C.var, where=C.var != 0) == MIN,
    ),
    typical=[2 * MIN <= size(VARIABLES), size(VARIABLES) > 1, range_(VARIABLES.var) > 1],
    claims=[
        permutable(VARIABLES),
        swappable(VARIABLES.var),
        determined(MIN, by=VARIABLES),
        implies("atleast_nvalue", 2, VARIABLES, when=MIN < size(VARIABLES)),
    ],
    examples=[(2, [9, 1, 7, 1, 1, 7, 7, 7, 7, 9]), (5, [8, 8, 8, 8, 8]), (2, [1, 8, 1, 8, 1])],
    counterexamples=[(2, [1, 8, 1, 8, 4])],
    keywords=["value constraint", "counting constraint", "minimum", "assignment"],
)
