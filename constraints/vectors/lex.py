"""Vectors compared as words in a dictionary are."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from operator import ge, gt, le, lt
from typing import Any

from graphmodel import (
    NARC,
    NARC_INITIAL,
    PATH,
    PATH_FROM_TO,
    PRODUCT,
    VOID,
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
    derived,
    dvar,
    every,
    exchangeable,
    extensible,
    how_many,
    implies,
    item,
    maxval,
    nval,
    permutable,
    range_,
    same_size,
    size,
    transition,
)

from .._vocabulary import ONE_WAY, no_item

VECTOR1, VECTOR2 = collection("VECTOR1", var=dvar), collection("VECTOR2", var=dvar)
VECTOR = collection("VECTOR", var=dvar)
VECTORS = collection("VECTORS", vec=VECTOR)
RECTANGULAR = [size(VECTOR) >= 1, same_size(VECTORS.vec)]
SEVERAL_EACH_WAY = [size(VECTOR) > 1, size(VECTORS) > 1]
_VARIED = [size(VECTOR1) > 1, range_(VECTOR1.var) > 1, range_(VECTOR2.var) > 1]

lex_equal = Constraint(
    "lex_equal",
    synonyms=["equal", "eq"],
    arguments=[VECTOR1, VECTOR2],
    purpose="The two vectors agree at every position.",
    origin="A building block of nvector.",
    restrictions=[size(VECTOR1) == size(VECTOR2)],
    graph=Graph(
        VECTOR1,
        VECTOR2,
        generator=PRODUCT("="),
        arc=lambda a, b: a.var == b.var,
        properties=[NARC == size(VECTOR1)],
        classes=ONE_WAY,
    ),
    checker=lambda first, second: first == second,
    automaton=Automaton(
        VECTOR1, VECTOR2, transitions=lambda a, b: [transition("tied", "tied", when=a.var == b.var)]
    ),
    typical=_VARIED,
    claims=[
        exchangeable([VECTOR1, VECTOR2]),
        permutable(VECTOR1, VECTOR2, in_step=True),
        contractible(VECTOR1, VECTOR2),
        map(implies, ["lex_lesseq", "lex_greatereq", "same"]),
    ],
    picture=Picture.matrix(VECTOR1, VECTOR2, compare="differences"),
    examples=[([4, 1, 7], [4, 1, 7])],
    counterexamples=[([4, 1, 7], [4, 7, 7])],
    keywords=["vector", "bipartite"],
)

lex_different = Constraint(
    "lex_different",
    synonyms=["different", "diff"],
    arguments=[VECTOR1, VECTOR2],
    purpose="The two vectors disagree at some position.",
    origin="A building block of lex_alldifferent.",
    restrictions=[size(VECTOR1) > 0, size(VECTOR1) == size(VECTOR2)],
    graph=Graph(
        VECTOR1,
        VECTOR2,
        generator=PRODUCT("="),
        arc=lambda a, b: a.var != b.var,
        properties=[NARC >= 1],
    ),
    checker=lambda first, second: first != second,
    automaton=Automaton(
        VECTOR1,
        VECTOR2,
        transitions=lambda a, b: [
            transition("tied", "tied", when=a.var == b.var),
            transition("tied", "apart"),
            transition("apart", "apart"),
        ],
        accepting=["apart"],
    ),
    typical=_VARIED,
    claims=[
        exchangeable([VECTOR1, VECTOR2]),
        permutable(VECTOR1, VECTOR2, in_step=True),
        extensible(VECTOR1, VECTOR2),
    ],
    picture=Picture.matrix(VECTOR1, VECTOR2, compare="differences"),
    examples=[([4, 1, 7], [4, 7, 7])],
    counterexamples=[([4, 1, 7], [4, 1, 7])],
    keywords=["vector", "disequality"],
)

COMPONENTS = derived("COMPONENTS", item(index=VECTOR1.key, x=VECTOR1.var, y=VECTOR2.var))
DESTINATION = derived("DESTINATION", item(index=0, x=0, y=0))
ARRIVES = PATH_FROM_TO("index", 1, 0) == 1
NO_COMPONENT = Erratum(
    "edge case",
    "Two empty vectors are equal, but leave no first vertex for the path to start from.",
    solutions=[([], [])],
)
BOTH = derived("BOTH", item(var=VECTOR1.var), item(var=VECTOR2.var))
_SOME_TIES = [
    size(VECTOR1) > 1,
    (size(VECTOR1) < 5) | (nval(BOTH.var) < 2 * size(VECTOR1)),
    (maxval(BOTH.var) <= 1) | every(BOTH, lambda a: how_many(BOTH.var != a.var) > 2),
]


def _lex(name: str, decides: Callable[[Expr], Expr], wanted: Expr, **entry: Any) -> Constraint:
    """Walk along equal components, and leave for DESTINATION at one that `decides` the order."""
    return Constraint(
        name,
        arguments=[VECTOR1, VECTOR2],
        restrictions=[size(VECTOR1) == size(VECTOR2)],
        graph=Graph(
            COMPONENTS,
            DESTINATION,
            generator=PRODUCT(PATH, VOID),
            arc=lambda a, b: ((b.index > 0) & (a.x == a.y)) | ((b.index == 0) & decides(a)),
            properties=[wanted],
        ),
        typical=_SOME_TIES,
        keywords=["order constraint", "vector", "lexicographic order", "matrix symmetry"],
        picture=Picture.matrix(VECTOR1, VECTOR2, compare="order"),
        **entry,
    )


def _tied_at_the_end(component: Expr) -> Expr:
    return (component.index == size(VECTOR1)) & (component.x == component.y)


def _up_to_a_difference(side: str, *, or_tied: bool = False) -> Automaton:
    compare = {"less": lt, "greater": gt}[side]
    return Automaton(
        VECTOR1,
        VECTOR2,
        transitions=lambda a, b: [
            transition("tied", "tied", when=a.var == b.var),
            transition("tied", side, when=compare(a.var, b.var)),
            transition(side, side),
        ],
        accepting=["tied", side] if or_tied else [side],
    )


lex_less = _lex(
    "lex_less",
    lambda a: a.x < a.y,
    ARRIVES,
    synonyms=["lex", "lex_chain", "rel", "less"],
    purpose="The vectors differ, and where they first do, VECTOR1 has the lesser value.",
    origin="First offered by the CHIP system.",
    systems={
        "Choco": ["lex"],
        "Gecode": ["rel"],
        "MiniZinc": ["lex_less"],
        "SICStus": ["lex_chain"],
    },
    checker=lambda first, second: first < second,
    automaton=_up_to_a_difference("less"),
    claims=[
        can_decrease(VECTOR1.var),
        can_increase(VECTOR2.var),
        extensible(VECTOR1, VECTOR2, where="suffix"),
        implies("lex_lesseq"),
        implies("lex_different"),
    ],
    examples=[([4, 1, 2, 8], [4, 1, 7, 3])],
    counterexamples=[([4, 6, 2, 8], [4, 1, 7, 3])],
)

lex_lesseq = _lex(
    "lex_lesseq",
    lambda a: (a.x < a.y) | _tied_at_the_end(a),
    ARRIVES | (size(VECTOR1) == 0),
    synonyms=["lexeq", "lex_chain", "rel", "lesseq", "leq", "lex_leq"],
    purpose="Where the vectors first differ, if they do, VECTOR1 has the lesser value.",
    origin="First offered by the CHIP system.",
    systems={
        "Choco": ["lexEq"],
        "Gecode": ["rel"],
        "MiniZinc": ["lex_lesseq"],
        "SICStus": ["lex_chain"],
    },
    checker=lambda first, second: first <= second,
    automaton=_up_to_a_difference("less", or_tied=True),
    claims=[
        can_decrease(VECTOR1.var),
        can_increase(VECTOR2.var),
        contractible(VECTOR1, VECTOR2, where="suffix"),
    ],
    examples=[([4, 1, 2, 8], [4, 1, 7, 3]), ([4, 1, 7], [4, 1, 7])],
    counterexamples=[([4, 6, 2, 8], [4, 1, 7, 3])],
    errata=[NO_COMPONENT],
)

lex_greater = _lex(
    "lex_greater",
    lambda a: a.x > a.y,
    ARRIVES,
    synonyms=["lex", "lex_chain", "rel", "greater", "gt"],
    purpose="The vectors differ, and where they first do, VECTOR1 has the greater value.",
    origin="First offered by the CHIP system.",
    systems={
        "Choco": ["lex"],
        "Gecode": ["rel"],
        "MiniZinc": ["lex_greater"],
        "SICStus": ["lex_chain"],
    },
    checker=lambda first, second: first > second,
    automaton=_up_to_a_difference("greater"),
    claims=[
        can_increase(VECTOR1.var),
        can_decrease(VECTOR2.var),
        extensible(VECTOR1, VECTOR2, where="suffix"),
        implies("lex_greatereq"),
        implies("lex_different"),
    ],
    examples=[([4, 1, 7, 3], [4, 1, 2, 8])],
    counterexamples=[([4, 1, 7, 3], [4, 6, 2, 8])],
)

lex_greatereq = _lex(
    "lex_greatereq",
    lambda a: (a.x > a.y) | _tied_at_the_end(a),
    ARRIVES | (size(VECTOR1) == 0),
    synonyms=["lexeq", "lex_chain", "rel", "greatereq", "geq", "lex_geq"],
    purpose="Where the vectors first differ, if they do, VECTOR1 has the greater value.",
    origin="First offered by the CHIP system.",
    systems={
        "Choco": ["lexEq"],
        "Gecode": ["rel"],
        "MiniZinc": ["lex_greatereq"],
        "SICStus": ["lex_chain"],
    },
    checker=lambda first, second: first >= second,
    automaton=_up_to_a_difference("greater", or_tied=True),
    claims=[
        can_increase(VECTOR1.var),
        can_decrease(VECTOR2.var),
        contractible(VECTOR1, VECTOR2, where="suffix"),
    ],
    examples=[([4, 1, 7, 3], [4, 1, 2, 8]), ([4, 1, 7], [4, 1, 7])],
    counterexamples=[([4, 1, 7, 3], [4, 6, 2, 8])],
    errata=[NO_COMPONENT],
)


def _links(order: Constraint) -> Graph:
    return Graph(
        VECTORS,
        generator=PATH,
        arc=lambda a, b: order(a.vec, b.vec),
        properties=[NARC == NARC_INITIAL],
    )


PUBLISHED_CHAIN = _links(lex_lesseq).replace(properties=[NARC == size(VECTORS) - 1])


def _chain(
    order: Constraint,
    compare: Callable[[list[int], list[int]], bool],
    claims: Sequence[Claim],
    errata: Sequence[Erratum] = (),
    **entry: Any,
) -> Constraint:
    return Constraint(
        order.name.replace("lex", "lex_chain"),
        arguments=[VECTORS],
        restrictions=RECTANGULAR,
        graph=_links(order),
        checker=lambda vectors: all(compare(*pair) for pair in pairwise(vectors)),
        typical=SEVERAL_EACH_WAY,
        claims=[contractible(VECTORS), claims],
        errata=[errata, no_item([])],
        keywords=["order constraint", "decomposition", "vector", "lexicographic order"],
        picture=Picture.matrix(VECTORS, compare="order"),
        **entry,
    )


lex_chain_less = _chain(
    lex_less,
    lt,
    synonyms=["lexchain"],
    purpose="The vectors are in dictionary order, and none is repeated.",
    origin="Introduced, with arc consistency, by Carlsson and Beldiceanu (2002).",
    systems={"Choco": ["lexChain"], "SICStus": ["lex_chain"]},
    claims=[
        extensible(VECTORS.vec, where="suffix"),
        implies("lex_alldifferent"),
        implies("lex_chain_lesseq"),
    ],
    examples=[([[1, 8], [3, 2], [3, 5]],)],
    counterexamples=[([[1, 8], [3, 2], [3, 2]],)],
)

lex_chain_lesseq = _chain(
    lex_lesseq,
    le,
    synonyms=["lexchaineq"],
    purpose="The vectors are in dictionary order, repeats allowed.",
    origin="Introduced, with arc consistency, by Carlsson and Beldiceanu (2002).",
    systems={"Choco": ["lexChainEq"], "SICStus": ["lex_chain"]},
    claims=[contractible(VECTORS.vec, where="suffix")],
    examples=[([[1, 8], [3, 2], [3, 2]],)],
    counterexamples=[([[1, 8], [3, 5], [3, 2]],)],
)

lex_chain_greater = _chain(
    lex_greater,
    gt,
    purpose="The vectors are in reverse dictionary order, and none is repeated.",
    origin="The mirror image of lex_chain_less.",
    claims=[
        extensible(VECTORS.vec, where="suffix"),
        implies("lex_alldifferent"),
        implies("lex_chain_greatereq"),
    ],
    examples=[([[3, 5], [3, 2], [1, 8]],)],
    counterexamples=[([[3, 2], [3, 2], [1, 8]],)],
)

lex_chain_greatereq = _chain(
    lex_greatereq,
    ge,
    purpose="The vectors are in reverse dictionary order, repeats allowed.",
    origin="The mirror image of lex_chain_lesseq.",
    claims=[contractible(VECTORS.vec, where="suffix")],
    examples=[([[3, 2], [3, 2], [1, 8]],)],
    counterexamples=[([[3, 2], [3, 5], [1, 8]],)],
    errata=[
        Erratum(
            "wrong model",
            "The arc calls lex_lesseq, which orders the vectors the other way round.",
            published=PUBLISHED_CHAIN,
            solutions=[([[5], [2]],)],
            non_solutions=[([[2], [5]],)],
        )
    ],
)
