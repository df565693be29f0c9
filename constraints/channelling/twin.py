"""Pairs whose two values determine each other."""

from graphmodel import (
    CLIQUE,
    EQUIVALENCE,
    NSCC,
    Constraint,
    Graph,
    collection,
    contractible,
    dvar,
    exchangeable,
    nval,
    permutable,
    size,
)

from .._vocabulary import OUR_GRAPH

PAIRS = collection("PAIRS", x=dvar, y=dvar)


def _check_twin(pairs: list[tuple[int, int]]) -> bool:
    y_of, x_of = dict(pairs), {y: x for x, y in pairs}
    return all(y_of[x] == y and x_of[y] == x for x, y in pairs)


twin = Constraint(
    "twin",
    arguments=[PAIRS],
    purpose="Two pairs have the same x exactly when they have the same y.",
    origin="Pairs of variables that element constraints link through one hidden table.",
    restrictions=[size(PAIRS) > 0],
    typical=[
        size(PAIRS) > 1,
        size(PAIRS) > nval(PAIRS.x),
        size(PAIRS) > nval(PAIRS.y),
        nval(PAIRS.x) > 1,
        nval(PAIRS.y) > 1,
        nval(PAIRS.x) == nval(PAIRS.y),
    ],
    graph=Graph(
        PAIRS,
        generator=CLIQUE,
        arc=lambda a, b: [a.x == b.x, a.y == b.y],
        properties=[NSCC == nval(PAIRS.x), NSCC == nval(PAIRS.y)],
        classes=[EQUIVALENCE],
    ),
    checker=_check_twin,
    claims=[permutable(PAIRS), exchangeable([PAIRS.x, PAIRS.y]), contractible(PAIRS)],
    examples=[([(2, 7), (4, 3), (2, 7), (5, 2)],)],
    counterexamples=[([(2, 7), (4, 3), (2, 7), (5, 3)],)],
    keywords=[OUR_GRAPH, "channelling constraint", "pair"],
)
