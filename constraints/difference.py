"""Values that all differ: `alldifferent` and its variants."""

from operator import eq

from graphmodel import (
    CLIQUE,
    LOOP,
    MAX_NSCC,
    NARC_NO_LOOP,
    ONE_SUCC,
    PRODUCT,
    Automaton,
    Constraint,
    Erratum,
    Graph,
    contractible,
    counter,
    counters,
    determined,
    dvar,
    every,
    implies,
    increment,
    permutable,
    same_as,
    size,
    swappable,
    transition,
)

from ._vocabulary import VARIABLES, VARIABLES1, VARIABLES2, between

NSAME = dvar("NSAME")
C, D = counters("C"), counter("D")

alldifferent = Constraint(
    "alldifferent",
    synonyms=[
        "alldiff",
        "alldistinct",
        "distinct",
        "bound_alldifferent",
        "bound_alldiff",
        "bound_distinct",
        "rel",
    ],
    arguments=[VARIABLES],
    purpose="No two variables have the same value.",
    graph=Graph(
        VARIABLES,
        generator=CLIQUE,
        arc=lambda a, b: a.var == b.var,
        properties=[MAX_NSCC <= 1],
        classes=[ONE_SUCC],
    ),
    checker=lambda values: len(set(values)) == len(values),
    automaton=Automaton(
        VARIABLES,
        transitions=lambda a: [transition("s", "s", increment(C[a.var]))],
        accept=every(C.var < 2),
    ),
    claims=[
        permutable(VARIABLES),
        swappable(VARIABLES.var),
        contractible(VARIABLES),
        implies("alldifferent_except_0"),
        implies("not_all_equal", when=size(VARIABLES) > 1),
        same_as("soft_alldifferent_ctr", 0, VARIABLES),
    ],
    examples=[([4, 2, 7, 0],)],
    counterexamples=[([4, 2, 7, 2],)],
    keywords=["value constraint", "all different", "disequality", "permutation"],
)

alldifferent_same_value = Constraint(
    "alldifferent_same_value",
    synonyms=["alldiff_same_value", "alldistinct_same_value"],
    arguments=[NSAME, VARIABLES1, VARIABLES2],
    purpose="VARIABLES1 repeats no value, and agrees with VARIABLES2 at exactly NSAME positions.",
    restrictions=[between(0, NSAME, size(VARIABLES1)), size(VARIABLES1) == size(VARIABLES2)],
    graph=Graph(
        VARIABLES1,
        VARIABLES2,
        generator=PRODUCT(CLIQUE, LOOP, "="),
        arc=lambda a, b: a.var == b.var,
        properties=[MAX_NSCC <= 1, NARC_NO_LOOP == NSAME],
    ),
    checker=lambda nsame, new, old: len(set(new)) == len(new) and sum(map(eq, new, old)) == nsame,
    automaton=Automaton(
        VARIABLES1,
        VARIABLES2,
        transitions=lambda a, b: [
            transition("s", "s", increment(C[a.var]), when=a.var != b.var),
            transition("s", "s", increment(C[a.var]), increment(D), when=a.var == b.var),
        ],
        accept=[every(C.var < 2), D == NSAME],
    ),
    typical=[NSAME < size(VARIABLES1), size(VARIABLES1) > 2],
    claims=[
        permutable(VARIABLES1, VARIABLES2, in_step=True),
        swappable(VARIABLES1.var, VARIABLES2.var),
        determined(NSAME, by=[VARIABLES1, VARIABLES2]),
        implies("differ_from_exactly_k_pos", when=[2 * NSAME == size(VARIABLES1), NSAME > 0]),
    ],
    examples=[(2, [7, 3, 1, 5], [1, 3, 1, 7])],
    counterexamples=[(2, [7, 3, 3, 5], [1, 3, 1, 5])],
    errata=[
        Erratum(
            "false claim",
            "The conditional implication fails with no item, which differ_from_exactly_k_pos "
            "does not allow.",
            claim=implies("differ_from_exactly_k_pos", when=2 * NSAME == size(VARIABLES1)),
            solutions=[(0, [], [])],
        )
    ],
    keywords=["proximity constraint", "functional dependency"],
)
