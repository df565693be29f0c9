"""How many vectors are distinct: `nvector` and its variants."""

from collections.abc import Sequence
from typing import Any

from graphmodel import (
    CLIQUE,
    EQUIVALENCE,
    NCC,
    NSCC,
    PATH,
    Claim,
    Constraint,
    Erratum,
    Expr,
    Graph,
    Picture,
    can_decrease,
    can_increase,
    contractible,
    determined,
    dvar,
    extensible,
    implies,
    in_list,
    min_,
    permutable,
    size,
    swappable,
)

from .._vocabulary import LIMIT, RELOP, Instance, between, monotone_count, no_item
from .lex import (
    PUBLISHED_CHAIN,
    RECTANGULAR,
    SEVERAL_EACH_WAY,
    VECTORS,
    lex_chain_lesseq,
    lex_equal,
    lex_less,
)

NVEC = dvar("NVEC")

_SYMMETRIES = [
    permutable(VECTORS),
    permutable(VECTORS.vec, in_step=True),
    swappable(VECTORS.vec),
]
_KEYWORDS = ["counting constraint", "number of distinct equivalence classes", "vector"]


def _equal_vectors(wanted: Expr) -> Graph:
    return Graph(
        VECTORS,
        generator=CLIQUE,
        arc=lambda a, b: lex_equal(a.vec, b.vec),
        properties=[wanted],
        classes=[EQUIVALENCE],
    )


def _distinct(vectors: list[list[int]]) -> int:
    return len(set(map(tuple, vectors)))


_ANY_COUNT = [*RECTANGULAR, *between(0, NVEC, size(VECTORS))]
_ANY_CEILING = [*RECTANGULAR, NVEC >= min_(1, size(VECTORS))]
_POSSIBLE_COUNT = [*_ANY_CEILING, NVEC <= size(VECTORS)]
_SOME_REPEATS = [*SEVERAL_EACH_WAY, NVEC > 1, NVEC < size(VECTORS)]

nvector = Constraint(
    "nvector",
    synonyms=["nvectors", "npoint", "npoints"],
    arguments=[NVEC, VECTORS],
    purpose="There are NVEC distinct vectors.",
    origin="Chabert's extension of nvalue to vectors.",
    restrictions=_POSSIBLE_COUNT,
    graph=_equal_vectors(NSCC == NVEC),
    checker=lambda count, vectors: _distinct(vectors) == count,
    typical=_SOME_REPEATS,
    claims=[
        _SYMMETRIES,
        determined(NVEC, by=VECTORS),
        contractible(VECTORS, when=NVEC == 1),
        implies("atleast_nvector"),
        implies("atmost_nvector"),
    ],
    picture=Picture.matrix(VECTORS, compare="classes"),
    examples=[(3, [[1, 4], [4, 1], [1, 4], [2, 2]])],
    counterexamples=[(2, [[1, 4], [4, 1], [1, 4], [2, 2]])],
    keywords=[_KEYWORDS, "functional dependency"],
)

atleast_nvector = Constraint(
    "atleast_nvector",
    arguments=[NVEC, VECTORS],
    purpose="There are NVEC distinct vectors or more.",
    origin="A variant of nvector.",
    restrictions=_ANY_COUNT,
    graph=_equal_vectors(NSCC >= NVEC),
    checker=lambda count, vectors: _distinct(vectors) >= count,
    typical=_SOME_REPEATS,
    claims=[_SYMMETRIES, can_decrease(NVEC), extensible(VECTORS)],
    picture=Picture.matrix(VECTORS, compare="classes"),
    examples=[(2, [[1, 4], [4, 1], [1, 4], [2, 2]])],
    counterexamples=[(4, [[1, 4], [4, 1], [1, 4], [2, 2]])],
    keywords=_KEYWORDS,
)

atmost_nvector = Constraint(
    "atmost_nvector",
    arguments=[NVEC, VECTORS],
    purpose="There are NVEC distinct vectors or fewer.",
    origin="A variant of nvector.",
    restrictions=_ANY_CEILING,
    graph=_equal_vectors(NSCC <= NVEC),
    checker=lambda count, vectors: _distinct(vectors) <= count,
    typical=_SOME_REPEATS,
    claims=[_SYMMETRIES, can_increase(NVEC), contractible(VECTORS)],
    picture=Picture.matrix(VECTORS, compare="classes"),
    examples=[(3, [[1, 4], [4, 1], [1, 4], [4, 1]])],
    counterexamples=[(2, [[1, 4], [4, 1], [1, 4], [2, 2]])],
    keywords=_KEYWORDS,
)

nvectors = Constraint(
    "nvectors",
    synonyms=["npoints"],
    arguments=[VECTORS, RELOP, LIMIT],
    purpose="The number of distinct vectors compares with LIMIT as RELOP says.",
    origin="A variant of nvector that takes a comparison, as count does.",
    restrictions=RECTANGULAR,
    graph=_equal_vectors(RELOP(NSCC, LIMIT)),
    checker=lambda vectors, compare, limit: compare(_distinct(vectors), limit),
    typical=[
        SEVERAL_EACH_WAY,
        in_list(RELOP, ["=", "<", ">=", ">", "<="]),
        LIMIT > 1,
        LIMIT < size(VECTORS),
    ],
    claims=[_SYMMETRIES, monotone_count(VECTORS)],
    picture=Picture.matrix(VECTORS, compare="classes"),
    examples=[([[1, 4], [4, 1], [1, 4], [2, 2]], ">", 2)],
    counterexamples=[([[1, 4], [4, 1], [1, 4], [4, 1]], ">", 2)],
    keywords=_KEYWORDS,
)


def _runs_for_vectors(
    wanted: Expr, solutions: Sequence[Instance] = (), non_solutions: Sequence[Instance] = ()
) -> Erratum:
    rises = Graph(
        VECTORS, generator=PATH, arc=lambda a, b: lex_less(a.vec, b.vec), properties=[wanted]
    )
    return Erratum(
        "wrong model",
        "The second graph counts the runs of strictly rising vectors, and not the distinct ones.",
        published=[PUBLISHED_CHAIN, rises],
        solutions=solutions,
        non_solutions=non_solutions,
    )


def _ordered(plain: Constraint, claims: list[Claim], erratum: Erratum, **entry: Any) -> Constraint:
    name = f"ordered_{plain.name}"
    return Constraint(
        name,
        synonyms=[name.replace("nvector", word) for word in ("nvectors", "npoint", "npoints")],
        arguments=[NVEC, VECTORS],
        graph=[lex_chain_lesseq.graphs, plain.graphs],
        claims=[implies(plain.name), implies("lex_chain_lesseq", VECTORS), claims],
        errata=[erratum, no_item(0, [])],
        keywords=["counting constraint", "symmetry", "vector", "order constraint"],
        picture=Picture.matrix(VECTORS, compare="classes"),
        **entry,
    )


ordered_nvector = _ordered(
    nvector,
    purpose="The vectors are in dictionary order, and NVEC of them are distinct.",
    origin="A variant of nvector.",
    restrictions=_POSSIBLE_COUNT,
    checker=lambda count, vectors: vectors == sorted(vectors) and _distinct(vectors) == count,
    typical=_SOME_REPEATS,
    claims=[
        determined(NVEC, by=VECTORS),
        contractible(VECTORS, when=NVEC == 1),
        implies("ordered_atleast_nvector"),
        implies("ordered_atmost_nvector"),
    ],
    examples=[(3, [[1, 4], [1, 4], [2, 2], [4, 1]])],
    counterexamples=[(3, [[1, 4], [2, 2], [1, 4], [4, 1]])],
    erratum=_runs_for_vectors(NCC == NVEC, [(2, [[3], [5]])], [(1, [[3], [5]])]),
)

ordered_atleast_nvector = _ordered(
    atleast_nvector,
    purpose="The vectors are in dictionary order, and NVEC or more of them are distinct.",
    origin="Both atleast_nvector and lex_chain_lesseq.",
    restrictions=_ANY_COUNT,
    checker=lambda count, vectors: vectors == sorted(vectors) and _distinct(vectors) >= count,
    typical=[SEVERAL_EACH_WAY, NVEC > 0, NVEC < size(VECTORS)],
    claims=[can_decrease(NVEC)],
    examples=[(2, [[1, 4], [1, 4], [2, 2], [4, 1]])],
    counterexamples=[(4, [[1, 4], [1, 4], [2, 2], [4, 1]])],
    erratum=_runs_for_vectors(NCC >= NVEC, solutions=[(2, [[3], [5]])]),
)

ordered_atmost_nvector = _ordered(
    atmost_nvector,
    purpose="The vectors are in dictionary order, and NVEC or fewer of them are distinct.",
    origin="Both atmost_nvector and lex_chain_lesseq.",
    restrictions=_ANY_CEILING,
    checker=lambda count, vectors: vectors == sorted(vectors) and _distinct(vectors) <= count,
    typical=_SOME_REPEATS,
    claims=[can_increase(NVEC), contractible(VECTORS)],
    examples=[(3, [[1, 4], [1, 4], [4, 1], [4, 1]])],
    counterexamples=[(2, [[1, 4], [1, 4], [2, 2], [4, 1]])],
    erratum=_runs_for_vectors(NCC <= NVEC, non_solutions=[(1, [[3], [5]])]),
)
