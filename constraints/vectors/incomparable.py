"""Vectors of which none dominates another."""

from itertools import permutations
from operator import le

from graphmodel import (
    CLIQUE,
    NARC,
    NARC_INITIAL,
    NO_LOOP,
    PRODUCT,
    SYMMETRIC,
    Constraint,
    Graph,
    contractible,
    implies,
    permutable,
    size,
    sorted_,
)

from .lex import RECTANGULAR, VECTOR1, VECTOR2, VECTORS

_incomparable = Constraint(
    "incomparable",
    arguments=[VECTOR1, VECTOR2],
    purpose="Once both are sorted, each vector exceeds the other at some position.",
    graph=[
        Graph(
            sorted_(VECTOR1),
            sorted_(VECTOR2),
            generator=PRODUCT("="),
            arc=side,
            properties=[NARC >= 1],
        )
        for side in (lambda a, b: a.var > b.var, lambda a, b: a.var < b.var)
    ],
)

all_incomparable = Constraint(
    "all_incomparable",
    synonyms=["all_incomparables"],
    arguments=[VECTORS],
    purpose="Sort the values within each vector: then every vector exceeds every other at some "
    "position.",
    origin="After rectangles of which none fits in another.",
    restrictions=[RECTANGULAR, size(VECTORS) >= 1],
    graph=Graph(
        VECTORS,
        generator=CLIQUE("!="),
        arc=lambda a, b: _incomparable(a.vec, b.vec),
        properties=[NARC == NARC_INITIAL],
        classes=[NO_LOOP, SYMMETRIC],
    ),
    checker=lambda vectors: (
        not any(all(map(le, one, other)) for one, other in permutations(map(sorted, vectors), 2))
    ),
    claims=[
        permutable(VECTORS),
        contractible(VECTORS),
        implies("lex_alldifferent"),
        implies("k_disjoint", when=[size(VECTORS.vec) == 2, size(VECTORS) > 1]),
    ],
    examples=[([[1, 9], [7, 3], [4, 5]],)],
    counterexamples=[([[1, 9], [7, 3], [4, 8]],)],
    keywords=["system of constraints", "decomposition", "vector"],
)
