"""A matrix whose first row precedes every reordering of the others."""

from graphmodel import (
    NARC,
    NARC_INITIAL,
    PRODUCT,
    Constraint,
    Graph,
    collection,
    contractible,
    derived,
    item,
    same_size,
    size,
    sorted_,
    translatable,
)

from .._vocabulary import ONE_WAY, no_item
from .lex import VECTOR, lex_lesseq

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
    claims=[translatable(MATRIX.vec.var), contractible(MATRIX.vec, where="suffix")],
    examples=[([[1, 2, 6], [4, 1, 3], [2, 5, 2]],)],
    counterexamples=[([[1, 2, 6], [4, 1, 2], [2, 5, 2]],)],
    errata=[no_item([])],
    keywords=["order constraint", "matrix symmetry", "vector", "lexicographic order"],
)
