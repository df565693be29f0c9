"""Sets of given sizes, of which no two share more than one element."""

from itertools import combinations

from graphmodel import (
    CLIQUE,
    NARC,
    Constraint,
    Graph,
    collection,
    contractible,
    determined,
    permutable,
    size,
    svar,
    swappable,
)

from .._vocabulary import OUR_GRAPH

SETS = collection("SETS", s=svar, c=int)

atmost1 = Constraint(
    "atmost1",
    synonyms=["pair_atmost1"],
    arguments=[SETS],
    purpose="Each set s has c elements, and no two of the sets share more than one.",
    origin="From work on global reasoning about sets (Sadler and Gervet, 2001).",
    systems={"MiniZinc": ["at_most1"]},
    restrictions=[SETS.c >= 1],
    graph=Graph(
        SETS, generator=CLIQUE("<"), arc=lambda a, b: size(a.s & b.s) > 1, properties=[NARC == 0]
    ),
    condition=size(SETS.s) == SETS.c,
    checker=lambda sets: (
        all(len(members) == wanted for members, wanted in sets)
        and all(len(one.s & other.s) < 2 for one, other in combinations(sets, 2))
    ),
    typical=[size(SETS) > 1],
    claims=[permutable(SETS), swappable(SETS.s), determined(SETS.c, by=SETS.s), contractible(SETS)],
    examples=[([({1, 2, 3}, 3), ({3, 4}, 2), ({1, 4, 6}, 3)],)],
    counterexamples=[([({1, 2, 3}, 3), ({3, 4}, 2), ({1, 3, 6}, 3)],), ([({1, 2}, 3)],)],
    keywords=["constraint involving set variables", "at most", OUR_GRAPH],
)
