"""All values equal, some of them, or nearly all."""

from collections import Counter

from graphmodel import (
    CLIQUE,
    MAX_NSCC,
    Constraint,
    Graph,
    can_increase,
    dvar,
    permutable,
    same_as,
    size,
    swappable,
)

from ._vocabulary import VARIABLES

N = dvar("N")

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
