"""A matrix whose rows, and whose columns, are in dictionary order."""

from collections.abc import Callable
from itertools import combinations
from operator import le, lt
from typing import Any

from graphmodel import (
    Constraint,
    Erratum,
    Picture,
    collection,
    implies,
    same_size,
    size,
    translatable,
    transposed,
)

from .lex import VECTOR, lex_chain_less, lex_chain_lesseq

MATRIX = collection("MATRIX", vec=VECTOR)


def _both_ways(
    name: str, chain: Constraint, compare: Callable[[Any, Any], bool], *implied: str, **entry: Any
) -> Constraint:
    return Constraint(
        name,
        arguments=[MATRIX],
        origin="From work on the symmetries of matrix models (Flener et al., 2002).",
        systems={"MiniZinc": [name]},
        restrictions=[size(VECTOR) >= 1, same_size(MATRIX.vec)],
        condition=[chain(MATRIX), chain(transposed(MATRIX))],
        checker=lambda rows: all(
            compare(*pair)
            for lines in (rows, zip(*rows, strict=True))
            for pair in combinations(lines, 2)
        ),
        typical=[size(VECTOR) > 1, size(MATRIX) > 1],
        claims=[translatable(MATRIX.vec.var), map(implies, [*implied, chain.name])],
        keywords=["order constraint", "matrix", "matrix symmetry", "lexicographic order"],
        picture=Picture.matrix(MATRIX, compare="order both ways"),
        **entry,
    )


lex2 = _both_ways(
    "lex2",
    lex_chain_lesseq,
    le,
    synonyms=["double_lex", "row_and_column_lex"],
    purpose="The rows are in dictionary order, and so are the columns; either may repeat.",
    examples=[([[0, 0, 1], [0, 0, 1], [1, 1, 0]],)],
    counterexamples=[([[0, 0, 1], [0, 0, 1], [1, 0, 0]],)],
    errata=[
        Erratum(
            "edge case",
            "A matrix may have no row, of which the purpose says nothing; we take it as ordered.",
            solutions=[([],)],
        )
    ],
)

strict_lex2 = _both_ways(
    "strict_lex2",
    lex_chain_less,
    lt,
    "lex2",
    purpose="The rows are in dictionary order, and so are the columns; neither may repeat.",
    examples=[([[0, 0, 1], [0, 1, 0], [1, 1, 0]],)],
    counterexamples=[([[0, 0, 1], [0, 0, 1], [1, 1, 0]],)],
)
