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
    Erratum,
    Graph,
    Picture,
    contractible,
    derived,
    distinct,
    exchangeable,
    implies,
    item,
    per,
    permutable,
    size,
    sorted_,
)

from .._vocabulary import OUR_GRAPH
from .lex import RECTANGULAR, SEVERAL_EACH_WAY, VECTOR, VECTOR1, VECTOR2, VECTORS


def _none_fits_in_another(*vectors: list[int]) -> bool:
    return not any(all(map(le, one, other)) for one, other in permutations(map(sorted, vectors), 2))


incomparable = Constraint(
    "incomparable",
    synonyms=["incomparables"],
    arguments=[VECTOR1, VECTOR2],
    purpose="Once both are sorted, each vector exceeds the other at some position.",
    origin="After two rectangles of which neither fits in the other.",
    restrictions=[size(VECTOR1) >= 1, size(VECTOR2) >= 1, size(VECTOR1) == size(VECTOR2)],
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
    checker=_none_fits_in_another,
    typical=size(VECTOR1) > 1,
    claims=[
        permutable(VECTOR1),
        permutable(VECTOR2),
        exchangeable([VECTOR1, VECTOR2]),
        implies("lex_different"),
        implies("disjoint", when=size(VECTOR1) == 2),
        implies("int_value_precede_chain", when=[size(VECTOR1) == 2, distinct(VECTOR1.var)]),
    ],
    picture=Picture.matrix(VECTOR1, VECTOR2),
    examples=[([1, 9], [7, 3])],
    counterexamples=[([4, 8], [7, 3])],
    errata=[
        Erratum(
            "false claim",
            "VECTOR1 may repeat a value, which the chain of int_value_precede_chain may not.",
            claim=implies("int_value_precede_chain", when=size(VECTOR1) == 2),
            solutions=[([2, 2], [1, 3])],
        )
    ],
    keywords=["vector", OUR_GRAPH],
)

PAIRS = derived("PAIRS", per(VECTORS, lambda v: item(x=v.vec[1].var, y=v.vec[2].var)))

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
        arc=lambda a, b: incomparable(a.vec, b.vec),
        properties=[NARC == NARC_INITIAL],
        classes=[NO_LOOP, SYMMETRIC],
    ),
    checker=lambda vectors: _none_fits_in_another(*vectors),
    typical=[SEVERAL_EACH_WAY, size(VECTORS) > size(VECTOR)],
    claims=[
        permutable(VECTORS),
        contractible(VECTORS),
        implies("lex_alldifferent"),
        implies("k_disjoint", when=[size(VECTORS.vec) == 2, size(VECTORS) > 1]),
        implies("twin", PAIRS, when=size(VECTORS.vec) == 2),
    ],
    picture=Picture.matrix(VECTORS),
    examples=[([[1, 9], [7, 3], [4, 5]],)],
    counterexamples=[([[1, 9], [7, 3], [4, 8]],)],
    errata=[
        Erratum(
            "false claim",
            "A single vector is a solution, but k_disjoint asks for two sets.",
            claim=implies("k_disjoint", when=size(VECTORS.vec) == 2),
            solutions=[([[1, 9]],)],
        )
    ],
    keywords=["system of constraints", "decomposition", "vector"],
)
