"""The number of positions at which vectors differ."""

from collections.abc import Sequence
from itertools import combinations
from operator import ne
from typing import Any

from graphmodel import (
    CLIQUE,
    NARC,
    NARC_INITIAL,
    NO_LOOP,
    PRODUCT,
    SYMMETRIC,
    Automaton,
    Claim,
    Constraint,
    Erratum,
    Expr,
    Graph,
    Picture,
    can_decrease,
    can_increase,
    collection,
    contractible,
    counter,
    determined,
    dvar,
    exchangeable,
    extensible,
    implies,
    increment,
    integer,
    permutable,
    same_size,
    size,
    transition,
)

from .._vocabulary import between

K = integer("K")
VECTOR = collection("VECTOR", var=dvar)
VECTOR1, VECTOR2 = collection("VECTOR1", VECTOR), collection("VECTOR2", VECTOR)
VECTORS = collection("VECTORS", vec=VECTOR)
C = counter("C")


def _distance(first: list[int], second: list[int]) -> int:
    return sum(map(ne, first, second))


def _distances(vectors: list[list[int]]) -> set[int]:
    return {_distance(*pair) for pair in combinations(vectors, 2)}


def _differ(name: str, wanted: Expr, claims: Sequence[Claim], **entry: Any) -> Constraint:
    return Constraint(
        name,
        arguments=[K, VECTOR1, VECTOR2],
        restrictions=[
            size(VECTOR) >= 1,
            between(0, K, size(VECTOR1)),
            size(VECTOR1) == size(VECTOR2),
        ],
        graph=Graph(
            VECTOR1,
            VECTOR2,
            generator=PRODUCT("="),
            arc=lambda a, b: a.var != b.var,
            properties=[wanted],
        ),
        claims=[
            exchangeable([VECTOR1, VECTOR2]),
            permutable(VECTOR1, VECTOR2, in_step=True),
            claims,
        ],
        keywords=["value constraint", "vector"],
        picture=Picture.matrix(VECTOR1, VECTOR2, compare="differences"),
        **entry,
    )


differ_from_at_least_k_pos = _differ(
    "differ_from_at_least_k_pos",
    NARC >= K,
    purpose="The two vectors disagree at K positions or more.",
    origin="After the design of words for DNA computing (Frutos et al., 1997).",
    checker=lambda k, first, second: _distance(first, second) >= k,
    automaton=Automaton(
        VECTOR1,
        VECTOR2,
        transitions=lambda a, b: [
            transition("s", "s", increment(C), when=a.var != b.var),
            transition("s", "s"),
        ],
        accept=C >= K,
    ),
    typical=[K > 0, K < size(VECTOR1), size(VECTOR1) > 1],
    claims=[can_decrease(K), extensible(VECTOR1, VECTOR2)],
    examples=[(2, [4, 1, 7, 2], [4, 3, 5, 8])],
    counterexamples=[(2, [4, 1, 7, 2], [4, 3, 7, 2])],
)

differ_from_at_most_k_pos = _differ(
    "differ_from_at_most_k_pos",
    NARC <= K,
    purpose="The two vectors disagree at K positions or fewer.",
    origin="A variant of differ_from_at_least_k_pos.",
    checker=lambda k, first, second: _distance(first, second) <= k,
    typical=[K > 0, K < size(VECTOR1), size(VECTOR1) > 1],
    claims=[can_increase(K), contractible(VECTOR1, VECTOR2)],
    examples=[(2, [4, 1, 7, 2], [4, 3, 7, 2])],
    counterexamples=[(2, [4, 1, 7, 2], [4, 3, 5, 8])],
)

differ_from_exactly_k_pos = _differ(
    "differ_from_exactly_k_pos",
    NARC == K,
    purpose="The two vectors disagree at K positions and agree at the rest.",
    origin="A variant of differ_from_at_least_k_pos.",
    checker=lambda k, first, second: _distance(first, second) == k,
    typical=[K > 0, K <= size(VECTOR1), size(VECTOR1) > 1],
    claims=[
        determined(K, by=[VECTOR1, VECTOR2]),
        implies("differ_from_at_least_k_pos"),
        implies("differ_from_at_most_k_pos"),
    ],
    examples=[(2, [4, 1, 7, 2], [4, 3, 7, 8])],
    counterexamples=[(2, [4, 1, 7, 2], [4, 3, 5, 8])],
)


def _all_differ(
    pair: Constraint, claims: Sequence[Claim], also: Sequence[Expr] = (), **entry: Any
) -> Constraint:
    return Constraint(
        f"all_{pair.name}",
        arguments=[K, VECTORS],
        restrictions=[size(VECTOR) >= 1, between(0, K, size(VECTOR)), same_size(VECTORS.vec)],
        graph=Graph(
            VECTORS,
            generator=CLIQUE("!="),
            arc=lambda a, b: pair(K, a.vec, b.vec),
            properties=[NARC == NARC_INITIAL, also],
            classes=[NO_LOOP, SYMMETRIC],
        ),
        claims=[permutable(VECTORS), permutable(VECTORS.vec, in_step=True), claims],
        keywords=["system of constraints", "decomposition", "disequality", "vector"],
        picture=Picture.matrix(VECTORS),
        **entry,
    )


all_differ_from_at_least_k_pos = _all_differ(
    differ_from_at_least_k_pos,
    purpose="Any two of the vectors disagree at K positions or more.",
    origin="After the design of words for DNA computing (Frutos et al., 1997).",
    checker=lambda k, vectors: all(distance >= k for distance in _distances(vectors)),
    typical=[K > 0, size(VECTORS) > 1],
    claims=[
        contractible(VECTORS),
        extensible(VECTORS.vec),
        implies("atleast_nvector", when=K <= size(VECTORS)),
    ],
    examples=[(2, [[0, 0, 0], [0, 1, 1], [1, 2, 1]])],
    counterexamples=[(2, [[0, 0, 0], [0, 1, 1], [1, 1, 1]])],
)

all_differ_from_at_most_k_pos = _all_differ(
    differ_from_at_most_k_pos,
    purpose="Any two of the vectors disagree at K positions or fewer.",
    origin="A variant of all_differ_from_at_least_k_pos.",
    checker=lambda k, vectors: all(distance <= k for distance in _distances(vectors)),
    typical=[K > 0, K < size(VECTOR), size(VECTORS) > 1],
    claims=[contractible(VECTORS), contractible(VECTORS.vec)],
    examples=[(2, [[0, 0, 0], [0, 1, 1], [0, 2, 1]])],
    counterexamples=[(2, [[0, 0, 0], [0, 1, 1], [1, 1, 1]])],
)

all_differ_from_exactly_k_pos = _all_differ(
    differ_from_exactly_k_pos,
    also=[(NARC_INITIAL > 0) | (K == 0)],
    purpose="Any two of the vectors disagree at exactly K positions. With no two to compare, "
    "K is 0.",
    origin="A variant of all_differ_from_at_least_k_pos.",
    checker=lambda k, vectors: (_distances(vectors) or {0}) == {k},
    typical=[K > 0, K < size(VECTOR), size(VECTORS) > 1],
    claims=[
        contractible(VECTORS, when=size(VECTORS) > 2),
        implies("all_differ_from_at_least_k_pos"),
        implies("all_differ_from_at_most_k_pos"),
        implies("atleast_nvector", when=K <= size(VECTORS)),
    ],
    examples=[(2, [[0, 0, 0], [0, 1, 1], [1, 0, 1]])],
    counterexamples=[(2, [[0, 0, 0], [0, 1, 1], [1, 2, 1]])],
    errata=[
        Erratum(
            "edge case",
            "With fewer than two vectors the graph accepts any K, where the purpose wants 0.",
            non_solutions=[(1, [[4]]), (2, [])],
        ),
        Erratum(
            "false claim",
            "Removing one of the last two vectors breaks a solution whose K is not 0.",
            claim=contractible(VECTORS),
            solutions=[(1, [[0], [1]])],
        ),
    ],
)
