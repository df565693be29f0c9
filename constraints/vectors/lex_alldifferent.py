"""Vectors that are all different."""

from graphmodel import (
    CLIQUE,
    MAX_NSCC,
    NARC,
    NARC_INITIAL,
    Constraint,
    Graph,
    Picture,
    contractible,
    extensible,
    implies,
    permutable,
    some,
    swappable,
)

from .._vocabulary import OUR_GRAPH
from .lex import RECTANGULAR, SEVERAL_EACH_WAY, VECTORS, lex_different, lex_equal

lex_alldifferent = Constraint(
    "lex_alldifferent",
    synonyms=[
        "lex_alldiff",
        "lex_alldistinct",
        "alldiff_on_tuples",
        "alldifferent_on_tuples",
        "alldistinct_on_tuples",
    ],
    arguments=[VECTORS],
    purpose="No vector occurs twice.",
    origin="Due to Pearson.",
    restrictions=RECTANGULAR,
    graph=Graph(
        VECTORS,
        generator=CLIQUE("<"),
        arc=lambda a, b: lex_different(a.vec, b.vec),
        properties=[NARC == NARC_INITIAL],
    ),
    checker=lambda vectors: len(set(map(tuple, vectors))) == len(vectors),
    typical=SEVERAL_EACH_WAY,
    claims=[
        permutable(VECTORS),
        permutable(VECTORS.vec, in_step=True),
        swappable(VECTORS.vec),
        contractible(VECTORS),
        extensible(VECTORS.vec),
        implies("lex_alldifferent_except_0"),
    ],
    picture=Picture.matrix(VECTORS, compare="classes"),
    examples=[([[3, 2], [2, 3], [3, 5]],)],
    counterexamples=[([[3, 2], [2, 3], [3, 2]],)],
    keywords=["system of constraints", "decomposition", "vector"],
)

lex_alldifferent_except_0 = Constraint(
    "lex_alldifferent_except_0",
    synonyms=[f"{synonym}_except_0" for synonym in lex_alldifferent.synonyms],
    arguments=[VECTORS],
    purpose="No vector occurs twice, unless all its values are 0.",
    origin="Due to Simonis.",
    restrictions=RECTANGULAR,
    graph=Graph(
        VECTORS,
        generator=CLIQUE,
        arc=lambda a, b: [some(a.vec.var != 0), lex_equal(a.vec, b.vec)],
        properties=[MAX_NSCC <= 1],
    ),
    checker=lambda vectors: all(vectors.count(each) == 1 for each in vectors if any(each)),
    typical=SEVERAL_EACH_WAY,
    claims=[permutable(VECTORS), permutable(VECTORS.vec, in_step=True), contractible(VECTORS)],
    picture=Picture.matrix(VECTORS, compare="classes"),
    examples=[([[0, 0], [3, 0], [0, 0], [0, 3]],)],
    counterexamples=[([[0, 0], [3, 0], [0, 0], [3, 0]],)],
    keywords=["vector", "joker value", OUR_GRAPH],
)
