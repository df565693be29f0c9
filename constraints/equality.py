"""All values equal, some of them, or nearly all."""

from collections import Counter

from graphmodel import (
    CLIQUE,
    MAX_NSCC,
    NARC,
    NARC_INITIAL,
    PATH,
    Automaton,
    Constraint,
    Graph,
    can_increase,
    contractible,
    dvar,
    implies,
    permutable,
    same_as,
    size,
    swappable,
    transition,
)

from ._vocabulary import VARIABLES

N = dvar("N")

all_equal = Constraint(
    "all_equal",
    synonyms=["rel"],
    arguments=[VARIABLES],
    purpose="The variables share one value.",
    restrictions=[size(VARIABLES) > 0],
    graph=Graph(
        VARIABLES,
        generator=PATH,
        arc=lambda a, b: a.var == b.var,
        properties=[NARC == NARC_INITIAL],
    ),
    checker=lambda values: len(set(values)) == 1,
    automaton=Automaton(
        VARIABLES, transitions=lambda a, b: [transition("s", "s", when=a.var == b.var)]
    ),
    claims=[
        permutable(VARIABLES),
        swappable(VARIABLES.var),
        contractible(VARIABLES),
        implies("increasing"),
        implies("decreasing"),
        implies("some_equal", when=size(VARIABLES) > 1),
    ],
    examples=[([3, 3, 3, 3],)],
    counterexamples=[([3, 3, 8, 3],)],
    keywords=["value constraint"],
)

soft_all_equal_min_var = Constraint(
    "soft_all_equal_min_var",
    arguments=[N, VARIABLES],
    purpose="Changing at most N variables makes them all equal.",
    restrictions=[N >= 0],
    graph=Graph(
        VARIABLES,
        generator=CLIQUE,
        arc=lambda a, b: a.var == b.var,
        properties=[MAX_NSCC >= size(VARIABLES) - N],
    ),
    checker=lambda n, values: len(values) - max(Counter(values).values(), default=0) <= n,
    typical=[N > 0, N < size(VARIABLES), N < size(VARIABLES) // 10 + 2, size(VARIABLES) > 1],
    claims=[
        can_increase(N),
        permutable(VARIABLES),
        swappable(VARIABLES.var),
        same_as("all_equal", VARIABLES, when=[N == 0, size(VARIABLES) > 0]),
    ],
    examples=[(1, [5, 1, 5, 5])],
    counterexamples=[(1, [5, 1, 5, 2])],
    keywords=["soft constraint", "value constraint", "relaxation", "sweep"],
)
