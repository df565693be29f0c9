"""Vectors that are 0 throughout or nowhere."""

from graphmodel import Constraint, Erratum, Picture, contractible, every, permutable, size, some

from .lex import RECTANGULAR, SEVERAL_EACH_WAY, VECTORS

zero_or_not_zero_vectors = Constraint(
    "zero_or_not_zero_vectors",
    synonyms=[
        "zeros_or_not_zeros_vectors",
        "not_zero_or_zero_vectors",
        "not_zeros_or_zeros_vectors",
    ],
    arguments=[VECTORS],
    purpose="Each vector is 0 at every position or at none, and at least one is 0 throughout.",
    origin="From the scheduling of tournaments.",
    restrictions=[RECTANGULAR, size(VECTORS) >= 1],
    condition=[
        every(VECTORS, lambda v: every(v.vec.var == 0) | every(v.vec.var != 0)),
        some(VECTORS.vec.var == 0),
    ],
    checker=lambda vectors: {each.count(0) for each in vectors} - {0} == {len(vectors[0])},
    typical=SEVERAL_EACH_WAY,
    claims=[permutable(VECTORS), permutable(VECTORS.vec), contractible(VECTORS.vec)],
    picture=Picture.matrix(VECTORS),
    examples=[([[3, 1], [0, 0], [2, 4]],)],
    counterexamples=[([[3, 1], [0, 0], [2, 0]],), ([[3, 1], [2, 4]],)],
    errata=[
        Erratum(
            "false claim",
            "Removing the only vector of zeros leaves no 0, where the purpose asks for one.",
            claim=contractible(VECTORS),
            solutions=[([[0], [1]],)],
        )
    ],
    keywords=["arithmetic constraint", "vector"],
)
