"""Several collections, in each of which the values all differ."""

from graphmodel import (
    CLIQUE,
    MAX_NSCC,
    Constraint,
    Graph,
    collection,
    contractible,
    dvar,
    permutable,
    size,
    swappable,
)

from ..multisets.k_same import KEYWORDS

X = collection("X", x=dvar)
VARS = collection("VARS", vars=X)

k_alldifferent = Constraint(
    "k_alldifferent",
    synonyms=["k_alldiff", "k_alldistinct", "some_different"],
    arguments=[VARS],
    purpose="No group of VARS repeats a value. Different groups may share values.",
    origin="From work on systems of alldifferent (Elbassioni et al., 2005).",
    restrictions=[size(X) >= 1, size(VARS) >= 1],
    graph=Graph(
        VARS.vars,
        for_each=VARS,
        generator=CLIQUE,
        arc=lambda a, b: a.x == b.x,
        properties=[MAX_NSCC <= 1],
    ),
    checker=lambda groups: all(len(set(group)) == len(group) for group in groups),
    typical=[size(X) > 1, size(VARS) > 1],
    claims=[permutable(VARS), permutable(VARS.vars), swappable(VARS.vars.x), contractible(VARS)],
    examples=[([[4, 2, 7], [2, 0, 4]],)],
    counterexamples=[([[4, 2, 7], [2, 0, 2]],)],
    keywords=[KEYWORDS, "overlapping alldifferent"],
)
