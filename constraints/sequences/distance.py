"""How far apart two sequences are, judged by the comparisons that hold within each."""

from itertools import pairwise, permutations

from graphmodel import (
    CLIQUE,
    DISTANCE,
    PATH,
    Automaton,
    Constraint,
    Graph,
    atom,
    counter,
    derived,
    determined,
    dvar,
    exchangeable,
    iff,
    in_list,
    increment,
    item,
    permutable,
    size,
    transition,
    translatable,
)

from .._vocabulary import VARIABLES1, VARIABLES2, between

DIST, CTR = dvar("DIST"), atom("CTR")
C = counter("C")
PAIRS = derived("PAIRS", item(var1=VARIABLES1.var, var2=VARIABLES2.var))

_BETWEEN_NEIGHBOURS = Graph(
    VARIABLES1,
    against=VARIABLES2,
    generator=PATH,
    arc=lambda a, b: CTR(a.var, b.var),
    properties=[DISTANCE == DIST],
)
_TYPICAL = [DIST > 0, size(VARIABLES1) > 1, in_list(CTR, ["=", "!="])]
_CLAIMS = [
    exchangeable([VARIABLES1, VARIABLES2]),
    translatable(VARIABLES1.var),
    translatable(VARIABLES2.var),
    determined(DIST, by=[VARIABLES1, VARIABLES2, CTR]),
]

distance_change = Constraint(
    "distance_change",
    synonyms=["distance"],
    arguments=[DIST, VARIABLES1, VARIABLES2, CTR],
    purpose="There are DIST positions at which CTR holds between a value and the next in one "
    "collection but not in the other.",
    origin="A variant of change.",
    restrictions=[DIST >= 0, DIST < size(VARIABLES1), size(VARIABLES1) == size(VARIABLES2)],
    graph=_BETWEEN_NEIGHBOURS,
    checker=lambda distance, xs, ys, compare: (
        distance
        == sum(compare(xs[i], xs[j]) != compare(ys[i], ys[j]) for i, j in pairwise(range(len(xs))))
    ),
    automaton=Automaton(
        PAIRS,
        transitions=lambda a, b: [
            transition("s", "s", when=iff(CTR(a.var1, b.var1), CTR(a.var2, b.var2))),
            transition("s", "s", increment(C)),
        ],
        accept=C == DIST,
    ),
    typical=_TYPICAL,
    claims=_CLAIMS,
    examples=[(1, [2, 2, 5, 1], [7, 7, 3, 3], "!=")],
    counterexamples=[(1, [2, 2, 5, 1], [7, 4, 3, 3], "!=")],
    keywords=["proximity constraint", "functional dependency"],
)

distance_between = Constraint(
    "distance_between",
    synonyms=["distance"],
    arguments=[DIST, VARIABLES1, VARIABLES2, CTR],
    purpose="There are DIST ordered pairs of distinct positions whose values satisfy CTR in one "
    "collection but not in the other.",
    origin="Due to Beldiceanu.",
    restrictions=[
        between(0, DIST, size(VARIABLES1) * size(VARIABLES2) - size(VARIABLES1)),
        size(VARIABLES1) == size(VARIABLES2),
    ],
    graph=_BETWEEN_NEIGHBOURS.replace(generator=CLIQUE("!=")),
    checker=lambda distance, xs, ys, compare: (
        distance
        == sum(
            compare(xs[i], xs[j]) != compare(ys[i], ys[j])
            for i, j in permutations(range(len(xs)), 2)
        )
    ),
    typical=[_TYPICAL, DIST < size(VARIABLES1) * size(VARIABLES2) - size(VARIABLES1)],
    claims=[_CLAIMS, permutable(VARIABLES1, VARIABLES2, in_step=True)],
    examples=[(2, [1, 4, 6], [2, 8, 5], "<")],
    counterexamples=[(2, [1, 4, 6], [2, 5, 5], "<")],
    keywords=["proximity constraint", "functional dependency"],
)
