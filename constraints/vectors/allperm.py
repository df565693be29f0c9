"""A vector that precedes every reordering of another, or of the other rows of a matrix."""

from graphmodel import (
    NARC,
    NARC_INITIAL,
    PRODUCT,
    Constraint,
    Erratum,
    Graph,
    Picture,
    collection,
    contractible,
    derived,
    implies,
    item,
    permutable,
    same_size,
    size,
    sorted_,
    swappable,
    translatable,
)

from .._vocabulary import ONE_WAY, no_item
from .lex import VECTOR, VECTOR1, VECTOR2, lex_lesseq

MATRIX = collection("MATRIX", vec=VECTOR)

allperm = Constraint(
    "allperm",
    synonyms=["all_perm", "all_permutations"],
    arguments=[MATRIX],
    purpose="However another row is reordered, it does not come before the first row in "
    "dictionary order.",
    origin="From work on the symmetries of matrix models (Flener et al., 2002).",
    restrictions=[size(VECTOR) >= 1, same_size(MATRIX.vec)],
    graph=Graph(
        derived("FIRST", item(vec=MATRIX.vec).where(MATRIX.key == 1)),
        derived("OTHERS", item(vec=MATRIX.vec).where(MATRIX.key > 1)),
        generator=PRODUCT,
        arc=lambda a, b: lex_lesseq(a.vec, sorted_(b.vec)),
        properties=[NARC == NARC_INITIAL],
        classes=ONE_WAY,
    ),
    checker=lambda rows: all(rows[0] <= sorted(row) for row in rows[1:]),
    typical=[size(VECTOR) > 1, size(MATRIX) > 1],
    claims=[translatable(MATRIX.vec.var), contractible(MATRIX.vec, where="suffix")],
    picture=Picture.matrix(MATRIX),
    examples=[([[1, 2, 6], [4, 1, 3], [2, 5, 2]],)],
    counterexamples=[([[1, 2, 6], [4, 1, 2], [2, 5, 2]],)],
    errata=[no_item([])],
    keywords=["order constraint", "matrix symmetry", "vector", "lexicographic order"],
)


def _precedes_every_reordering(first: list[int], second: list[int]) -> bool:
    left = list(second)
    for value in first:
        if value != min(left):
            return value < min(left)
        left.remove(value)
    return True


lex_lesseq_allperm = Constraint(
    "lex_lesseq_allperm",
    synonyms=["leximin"],
    arguments=[VECTOR1, VECTOR2],
    purpose="However VECTOR2 is reordered, it does not come before VECTOR1 in dictionary order.",
    origin="After work on the symmetries of matrix models (Flener et al., 2002).",
    systems={"Choco": ["leximin"]},
    restrictions=[size(VECTOR1) == size(VECTOR2)],
    condition=lex_lesseq(VECTOR1, sorted_(VECTOR2)),
    checker=_precedes_every_reordering,
    typical=size(VECTOR1) > 1,
    claims=[
        translatable(VECTOR1.var, VECTOR2.var),
        permutable(VECTOR2),
        contractible(VECTOR1, VECTOR2, where="suffix"),
        implies("lex_lesseq"),
    ],
    picture=Picture.matrix(VECTOR1, VECTOR2),
    examples=[([1, 2, 6], [4, 1, 3])],
    counterexamples=[([1, 2, 6], [4, 1, 2])],
    errata=[
        Erratum(
            "false claim",
            "Swapping two values can reverse the order of the vectors.",
            claim=swappable(VECTOR1.var, VECTOR2.var),
            solutions=[([1], [2])],
        )
    ],
    keywords=["order constraint", "matrix symmetry", "vector", "lexicographic order"],
)
