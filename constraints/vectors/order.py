"""The rank of each vector in dictionary order."""

from graphmodel import (
    ACYCLIC,
    CLIQUE,
    NARC,
    NARC_INITIAL,
    Constraint,
    Erratum,
    Graph,
    collection,
    derived,
    determined,
    dvar,
    implies,
    item,
    permutable,
    size,
)

from .._vocabulary import OUR_GRAPH, between
from .lex import RECTANGULAR, SEVERAL_EACH_WAY, VECTORS, lex_less

PERMUTATION = collection("PERMUTATION", var=dvar)


def _check_ranks(vectors: list[list[int]], ranks: list[int]) -> bool:
    ordered = sorted(vectors)
    return len(set(ranks)) == len(ranks) and ranks == [ordered.index(each) + 1 for each in vectors]


order = Constraint(
    "order",
    arguments=[VECTORS, PERMUTATION],
    purpose="The vectors are distinct, and PERMUTATION gives each its rank in dictionary order, "
    "from 1 for the least.",
    origin="A variant of sort_permutation for vectors.",
    restrictions=[
        RECTANGULAR,
        size(VECTORS) >= 1,
        between(1, PERMUTATION.var, size(PERMUTATION)),
        size(PERMUTATION) == size(VECTORS),
    ],
    graph=Graph(
        derived("RANKED", item(vec=VECTORS.vec, rank=PERMUTATION.var)),
        generator=CLIQUE("!="),
        arc=lambda a, b: [a.rank < b.rank, lex_less(a.vec, b.vec)],
        properties=[2 * NARC == NARC_INITIAL],
        classes=[ACYCLIC],
    ),
    checker=_check_ranks,
    typical=SEVERAL_EACH_WAY,
    claims=[
        permutable(VECTORS, PERMUTATION, in_step=True),
        determined(PERMUTATION, by=VECTORS),
        implies("lex_alldifferent", VECTORS),
    ],
    examples=[([[3, 5], [1, 8], [3, 2]], [3, 1, 2])],
    counterexamples=[([[3, 5], [1, 8], [3, 2]], [2, 3, 1])],
    errata=[
        Erratum(
            "ambiguous",
            "The purpose names no order, and assumes distinct vectors that no restriction asks "
            "for; we sort upwards, and reject a repeat.",
            solutions=[([[7], [4]], [2, 1])],
            non_solutions=[([[4], [4]], [1, 2]), ([[4], [4]], [1, 1])],
        )
    ],
    keywords=["sort", "permutation", "vector", "functional dependency", OUR_GRAPH],
)
