"""All values equal, some of them, or nearly all."""

from collections import Counter

from graphmodel import (
    CLIQUE,
    MAX_NSCC,
    NARC,
    NARC_INITIAL,
    NSCC,
    PATH,
    Automaton,
    Constraint,
    Erratum,
    Graph,
    Picture,
    can_decrease,
    can_increase,
    contractible,
    dvar,
    extensible,
    implies,
    integer,
    minval,
    nval,
    permutable,
    same_as,
    size,
    swappable,
    transition,
)

from .._vocabulary import VARIABLES, between
from ..counting._shared import CONTIGUOUS, negative_value
from ._all_equal_filtering import sweep, two_phase

N = dvar("N")

all_equal = Constraint(
    "all_equal",
    synonyms=["rel"],
    arguments=[VARIABLES],
    purpose="The variables share one value.",
    origin="The hard form of soft_all_equal_min_ctr.",
    systems={"Choco": ["atMostNValue"], "Gecode": ["rel"], "MiniZinc": ["all_equal"]},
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
    typical=[size(VARIABLES) > 2, minval(VARIABLES.var) != 0],
    claims=[
        permutable(VARIABLES),
        swappable(VARIABLES.var),
        contractible(VARIABLES),
        implies("increasing"),
        implies("decreasing"),
        implies("some_equal", when=size(VARIABLES) > 1),
        implies("consecutive_values"),
        CONTIGUOUS,
    ],
    picture=Picture.bins(VARIABLES),
    examples=[([3, 3, 3, 3],)],
    counterexamples=[([3, 3, 8, 3],)],
    errata=[negative_value([-1, -1])],
    keywords=["value constraint"],
)

not_all_equal = Constraint(
    "not_all_equal",
    arguments=[VARIABLES],
    purpose="Some two variables differ.",
    origin="First offered by the CHIP system.",
    systems={"Gecode": ["rel"]},
    restrictions=[size(VARIABLES) > 1],
    graph=Graph(
        VARIABLES,
        generator=CLIQUE,
        arc=lambda a, b: a.var == b.var,
        properties=[NSCC > 1],
    ),
    checker=lambda values: min(values) < max(values),
    automaton=Automaton(
        VARIABLES,
        transitions=lambda a, b: [
            transition("equal", "equal", when=a.var == b.var),
            transition("equal", "mixed", when=a.var != b.var),
            transition("mixed", "mixed"),
        ],
        accepting=["mixed"],
    ),
    typical=[size(VARIABLES) > 2, nval(VARIABLES.var) > 2],
    claims=[permutable(VARIABLES), swappable(VARIABLES.var), extensible(VARIABLES)],
    picture=Picture.bins(VARIABLES),
    examples=[([3, 3, 8, 3],)],
    counterexamples=[([3, 3, 3, 3],)],
    keywords=["value constraint", "disequality"],
)

some_equal = Constraint(
    "some_equal",
    synonyms=["some_eq", "not_alldifferent", "not_alldiff", "not_alldistinct", "not_distinct"],
    arguments=[VARIABLES],
    purpose="Some value occurs more than once.",
    origin="The negation of alldifferent.",
    restrictions=[size(VARIABLES) > 1],
    graph=Graph(
        VARIABLES,
        generator=CLIQUE("<"),
        arc=lambda a, b: a.var == b.var,
        properties=[NARC > 0],
    ),
    checker=lambda values: len(set(values)) < len(values),
    typical=[size(VARIABLES) > 2, nval(VARIABLES.var) > 2],
    claims=[permutable(VARIABLES), swappable(VARIABLES.var), extensible(VARIABLES)],
    picture=Picture.bins(VARIABLES),
    examples=[([4, 2, 7, 2],)],
    counterexamples=[([4, 2, 7, 0],)],
    keywords=["value constraint", "sort based reformulation"],
)

FEW_CHANGES = [N > 0, N < size(VARIABLES), N < size(VARIABLES) // 10 + 2, size(VARIABLES) > 1]

soft_all_equal_min_var = Constraint(
    "soft_all_equal_min_var",
    arguments=[N, VARIABLES],
    purpose="Changing at most N variables makes them all equal.",
    origin="From a taxonomy of difference and equality (Hebrard et al., 2009).",
    restrictions=[N >= 0],
    graph=Graph(
        VARIABLES,
        generator=CLIQUE,
        arc=lambda a, b: a.var == b.var,
        properties=[MAX_NSCC >= size(VARIABLES) - N],
    ),
    checker=lambda n, values: len(values) - max(Counter(values).values(), default=0) <= n,
    filtering=[sweep, two_phase],
    typical=FEW_CHANGES,
    claims=[
        can_increase(N),
        permutable(VARIABLES),
        swappable(VARIABLES.var),
        same_as("all_equal", VARIABLES, when=[N == 0, size(VARIABLES) > 0]),
    ],
    picture=Picture.bins(VARIABLES, level=size(VARIABLES) - N),
    examples=[(1, [5, 1, 5, 5])],
    counterexamples=[(1, [5, 1, 5, 2])],
    keywords=["soft constraint", "value constraint", "relaxation", "sweep"],
)

soft_all_equal_max_var = Constraint(
    "soft_all_equal_max_var",
    arguments=[N, VARIABLES],
    purpose="Making the variables all equal takes at least N changes.",
    origin="From a taxonomy of difference and equality (Hebrard et al., 2009).",
    restrictions=between(0, N, size(VARIABLES)),
    graph=Graph(
        VARIABLES,
        generator=CLIQUE,
        arc=lambda a, b: a.var == b.var,
        properties=[MAX_NSCC <= size(VARIABLES) - N],
    ),
    checker=lambda n, values: all(len(values) - kept >= n for kept in Counter(values).values()),
    typical=FEW_CHANGES,
    claims=[can_decrease(N), permutable(VARIABLES), swappable(VARIABLES.var)],
    picture=Picture.bins(VARIABLES, level=size(VARIABLES) - N),
    examples=[(2, [6, 2, 6, 0, 6])],
    counterexamples=[(2, [6, 2, 6, 6, 6])],
    keywords=["soft constraint", "value constraint", "variable-based violation measure"],
)

N_PAIRS = integer("N")

soft_all_equal_min_ctr = Constraint(
    "soft_all_equal_min_ctr",
    synonyms=["soft_alldiff_max_ctr", "soft_alldifferent_max_ctr", "soft_alldistinct_max_ctr"],
    arguments=[N_PAIRS, VARIABLES],
    purpose="At least N ordered pairs of variables are equal: two equal variables count twice.",
    origin="Introduced by Hebrard et al. (2008).",
    restrictions=between(0, N_PAIRS, size(VARIABLES) * size(VARIABLES) - size(VARIABLES)),
    graph=Graph(
        VARIABLES,
        generator=CLIQUE("!="),
        arc=lambda a, b: a.var == b.var,
        properties=[NARC >= N_PAIRS],
    ),
    checker=lambda n, values: sum(times * (times - 1) for times in Counter(values).values()) >= n,
    typical=[
        N_PAIRS > 0,
        N_PAIRS < size(VARIABLES) * size(VARIABLES) - size(VARIABLES),
        size(VARIABLES) > 1,
    ],
    claims=[can_decrease(N_PAIRS), permutable(VARIABLES), swappable(VARIABLES.var)],
    examples=[(4, [6, 2, 6, 2])],
    counterexamples=[(4, [6, 2, 6, 0])],
    errata=[
        Erratum(
            "ambiguous",
            "The purpose does not say whether two variables make one equality or two; we follow "
            "the graph and the bound on N, which count two.",
            solutions=[(2, [6, 6])],
        )
    ],
    keywords=["soft constraint", "value constraint", "decomposition-based violation measure"],
)
