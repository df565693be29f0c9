"""Values that nearly all differ: `alldifferent` with a bound on its violation."""

from collections import Counter
from math import comb

from graphmodel import (
    CLIQUE,
    NARC,
    NSCC,
    Constraint,
    Graph,
    can_increase,
    contractible,
    dvar,
    implies,
    nval,
    permutable,
    same_as,
    size,
    swappable,
)

from .._vocabulary import VARIABLES

C = dvar("C")

RELAXATION = [
    can_increase(C),
    permutable(VARIABLES),
    swappable(VARIABLES.var),
    contractible(VARIABLES),
    same_as("alldifferent", VARIABLES, when=C == 0),
]

soft_alldifferent_ctr = Constraint(
    "soft_alldifferent_ctr",
    synonyms=[
        "soft_alldiff_ctr",
        "soft_alldistinct_ctr",
        "soft_alldiff_min_ctr",
        "soft_alldifferent_min_ctr",
        "soft_alldistinct_min_ctr",
        "soft_all_equal_max_ctr",
    ],
    arguments=[C, VARIABLES],
    purpose="At most C pairs of variables are equal.",
    origin="From work on over-constrained problems (Petit et al., 2001).",
    restrictions=[C >= 0],
    graph=Graph(
        VARIABLES,
        generator=CLIQUE("<"),
        arc=lambda a, b: a.var == b.var,
        properties=[NARC <= C],
    ),
    checker=lambda cost, values: sum(comb(times, 2) for times in Counter(values).values()) <= cost,
    typical=[C > 0, C <= size(VARIABLES) * (size(VARIABLES) - 1) // 2, size(VARIABLES) > 1],
    claims=[RELAXATION, implies("soft_alldifferent_var")],
    examples=[(2, [6, 2, 6, 2, 0])],
    counterexamples=[(2, [6, 2, 6, 6, 0])],
    keywords=["soft constraint", "all different", "decomposition-based violation measure"],
)

soft_alldifferent_var = Constraint(
    "soft_alldifferent_var",
    synonyms=[
        "soft_alldiff_var",
        "soft_alldistinct_var",
        "soft_alldiff_min_var",
        "soft_alldifferent_min_var",
        "soft_alldistinct_min_var",
    ],
    arguments=[C, VARIABLES],
    purpose="Changing at most C variables makes them all different.",
    origin="From work on over-constrained problems (Petit et al., 2001).",
    restrictions=[C >= 0],
    graph=Graph(
        VARIABLES,
        generator=CLIQUE,
        arc=lambda a, b: a.var == b.var,
        properties=[NSCC >= size(VARIABLES) - C],
    ),
    checker=lambda cost, values: sum(times - 1 for times in Counter(values).values()) <= cost,
    typical=[
        C > 0,
        2 * C <= size(VARIABLES),
        size(VARIABLES) > 1,
        nval(VARIABLES.var) < size(VARIABLES),
    ],
    claims=RELAXATION,
    examples=[(2, [6, 2, 6, 6, 0])],
    counterexamples=[(2, [6, 2, 6, 6, 2])],
    keywords=["soft constraint", "all different", "variable-based violation measure"],
)
