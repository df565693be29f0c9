"""How many vectors have K values in common, as the blocks of a combinatorial design do."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import Any

from graphmodel import (
    CLIQUE,
    EQUIVALENCE,
    MAX_NSCC,
    Claim,
    Constraint,
    Expr,
    Graph,
    contractible,
    derived,
    determined,
    every,
    how_many,
    implies,
    in_set,
    integer,
    item,
    maxval,
    per,
    permutable,
    same_size,
    size,
    subsets,
    windows,
)

from .._vocabulary import OUR_GRAPH
from ..distinct.alldifferent import alldifferent
from ..sequences.increasing import strictly_increasing
from .lex import VECTOR, VECTORS, lex_equal

MAX, K = integer("MAX"), integer("K")
SUBSETS = derived(
    "SUBSETS", per(VECTORS, lambda v: per(subsets(v.vec, K), lambda s: item(vec=s.vec)))
)
WINDOWS = derived(
    "WINDOWS", per(VECTORS, lambda v: per(windows(v.vec, K), lambda w: item(vec=w.vec)))
)

_MOST_SHARED = maxval(
    SUBSETS, lambda s: how_many(VECTORS, lambda v: every(s.vec, lambda a: in_set(a.var, v.vec.var)))
)


def _most_frequent(tuples: Iterable[Sequence[int]]) -> int:
    return max(Counter(map(tuple, tuples)).values())


def _check_subsets(most: int, length: int, vectors: list[list[int]]) -> bool:
    return most == _most_frequent(
        part for each in vectors for part in combinations(sorted(each), length)
    )


def _check_windows(most: int, length: int, vectors: list[list[int]]) -> bool:
    return most == _most_frequent(
        way[start : start + length]
        for each in vectors
        for way in (each, each[::-1])
        for start in range(len(each) - length + 1)
    )


def _same_either_way(a: Expr, b: Expr) -> Expr:
    return lex_equal(a.vec, b.vec) | every(a.vec, lambda x: x.var == b.vec[K + 1 - x.key].var)


def _max_occ(
    name: str,
    shape: Constraint,
    claims: Sequence[Claim] = (),
    keywords: Sequence[str] = (),
    **entry: Any,
) -> Constraint:
    return Constraint(
        name,
        arguments=[MAX, K, VECTORS],
        origin="From the construction of combinatorial designs.",
        restrictions=[
            size(VECTOR) >= 2,
            shape(VECTOR),
            MAX >= 1,
            K >= 2,
            K < size(VECTOR),
            size(VECTORS) >= 1,
            same_size(VECTORS.vec),
        ],
        claims=[
            permutable(VECTORS),
            determined(MAX, by=[K, VECTORS]),
            contractible(VECTORS, when=MAX == 1),
            claims,
        ],
        keywords=["vector", "functional dependency", keywords],
        **entry,
    )


max_occ_of_tuples_of_values = _max_occ(
    "max_occ_of_tuples_of_values",
    strictly_increasing,
    purpose="MAX is the greatest number of vectors that have K values in common. Each vector "
    "increases strictly.",
    condition=MAX == _MOST_SHARED,
    checker=_check_subsets,
    typical=[MAX <= 2, size(VECTOR) < K + 5, (K == 2) | (K + 1 == size(VECTOR)), size(VECTORS) > 2],
    claims=[implies("max_occ_of_sorted_tuples_of_values")],
    examples=[(2, 2, [[1, 3, 6], [1, 4, 6], [3, 4, 8]]), (1, 2, [[1, 3, 6], [1, 4, 7], [3, 4, 8]])],
    counterexamples=[(1, 2, [[1, 3, 6], [1, 4, 6], [3, 4, 8]])],
)

max_occ_of_sorted_tuples_of_values = _max_occ(
    "max_occ_of_sorted_tuples_of_values",
    alldifferent,
    purpose="MAX is the greatest number of vectors that have K values in common, in any order. "
    "No vector repeats a value.",
    condition=MAX == _MOST_SHARED,
    checker=_check_subsets,
    typical=[MAX == 1, K + 1 == size(VECTOR), size(VECTORS) > 2],
    claims=[permutable(VECTORS.vec)],
    examples=[(1, 2, [[6, 1, 3], [1, 4, 7], [8, 4, 3]])],
    counterexamples=[(1, 2, [[6, 1, 3], [1, 4, 6], [8, 4, 3]])],
)

max_occ_of_consecutive_tuples_of_values = _max_occ(
    "max_occ_of_consecutive_tuples_of_values",
    alldifferent,
    purpose="MAX is the greatest number of vectors that have the same K values in a row, read "
    "forwards or backwards. No vector repeats a value.",
    graph=Graph(
        WINDOWS,
        generator=CLIQUE,
        arc=_same_either_way,
        properties=[MAX_NSCC == MAX],
        classes=[EQUIVALENCE],
    ),
    checker=_check_windows,
    typical=[MAX == 1, K == 2, size(VECTORS) > 2],
    examples=[(1, 2, [[6, 1, 3], [1, 4, 6], [8, 3, 4]])],
    counterexamples=[(1, 2, [[6, 1, 3], [4, 1, 6], [8, 3, 4]])],
    keywords=[OUR_GRAPH],
)
