"""One collection as a sorted, or permuted, copy of another."""

from graphmodel import (
    NARC,
    PRODUCT,
    Constraint,
    Erratum,
    Expr,
    Graph,
    Picture,
    collection,
    derived,
    determined,
    dvar,
    implies,
    item,
    permutable,
    range_,
    size,
    some,
    swappable,
    translatable,
)

from .._vocabulary import ONE_WAY, VARIABLES1, VARIABLES2, between, no_item
from ..counting._shared import varied
from ..distinct.alldifferent import alldifferent
from ..sequences.increasing import increasing
from .same import same

sort = Constraint(
    "sort",
    synonyms=["sortedness", "sorted", "sorting"],
    arguments=[VARIABLES1, VARIABLES2],
    purpose="VARIABLES2 is VARIABLES1 in increasing order.",
    origin="From applications of BNR Prolog (Older et al., 1995).",
    systems={
        "Choco": ["sorting"],
        "Gecode": ["sorted"],
        "MiniZinc": ["sort"],
        "SICStus": ["sorting"],
    },
    restrictions=[size(VARIABLES1) == size(VARIABLES2)],
    graph=[same.graphs, increasing.graphs[0].replace(inputs=[VARIABLES2])],
    checker=lambda given, result: sorted(given) == result,
    typical=varied(VARIABLES1),
    claims=[
        permutable(VARIABLES1),
        translatable(VARIABLES1.var, VARIABLES2.var),
        determined(VARIABLES2, by=VARIABLES1),
        implies("lex_greatereq"),
        implies("same"),
    ],
    picture=Picture.matching(VARIABLES1, VARIABLES2),
    examples=[([6, 2, 8, 2], [2, 2, 6, 8])],
    counterexamples=[([6, 2, 8, 2], [2, 6, 6, 8])],
    errata=[no_item([], [])],
    keywords=["core", "sort", "permutation", "functional dependency"],
)

PERMUTATION = collection("PERMUTATION", var=dvar)


def _permuting(origin: Expr, destination: Expr) -> list[Expr]:
    return [
        size(PERMUTATION) == size(origin),
        size(PERMUTATION) == size(destination),
        *between(1, PERMUTATION.var, size(PERMUTATION)),
        alldifferent(PERMUTATION),
    ]


def _sends(origin: list[int], places: list[int], destination: list[int]) -> bool:
    return origin == [destination[place - 1] for place in places]


FROM, TO = collection("FROM", var=dvar), collection("TO", var=dvar)

sort_permutation = Constraint(
    "sort_permutation",
    synonyms=["extended_sortedness", "sortedness", "sorted", "sorting"],
    arguments=[FROM, PERMUTATION, TO],
    purpose="TO is FROM in increasing order, and PERMUTATION says where each item of FROM went.",
    origin="From a model of the job shop (Zhou, 1997).",
    systems={"Gecode": ["sorted"], "SICStus": ["sorting"]},
    restrictions=_permuting(FROM, TO),
    graph=[
        Graph(
            derived("FROM_PERMUTATION", item(var=FROM.var, ind=PERMUTATION.var)),
            TO,
            generator=PRODUCT,
            arc=lambda a, b: [a.var == b.var, a.ind == b.key],
            properties=[NARC == size(PERMUTATION)],
        ),
        increasing.graphs[0].replace(inputs=[TO]),
    ],
    checker=lambda given, places, result: sorted(given) == result and _sends(given, places, result),
    typical=[varied(FROM), some(FROM, lambda a: a.var != TO[a.key].var)],
    claims=[
        translatable(FROM.var, TO.var),
        determined(TO, by=FROM),
        implies("correspondence"),
    ],
    examples=[([6, 2, 8, 2], [3, 1, 4, 2], [2, 2, 6, 8])],
    counterexamples=[([6, 2, 8, 2], [2, 4, 1, 3], [2, 2, 6, 8])],
    errata=[
        no_item([], [], []),
        Erratum(
            "false claim",
            "Equal values can trade places, so FROM and TO do not determine PERMUTATION.",
            claim=determined(PERMUTATION, by=[FROM, TO]),
            solutions=[([5, 5], [1, 2], [5, 5]), ([5, 5], [2, 1], [5, 5])],
        ),
    ],
    keywords=["constraint between three collections of variables", "sort", "permutation"],
)

ORIGIN, DESTINATION = collection("FROM", from_=dvar), collection("TO", tvar=dvar)

correspondence = Constraint(
    "correspondence",
    arguments=[ORIGIN, PERMUTATION, DESTINATION],
    purpose="Moving each item of FROM to the position that PERMUTATION gives it yields TO.",
    origin="What is left of sort_permutation when nothing need be sorted.",
    restrictions=_permuting(ORIGIN, DESTINATION),
    graph=Graph(
        derived("FROM_PERMUTATION", item(from_=ORIGIN.from_, var=PERMUTATION.var)),
        DESTINATION,
        generator=PRODUCT,
        arc=lambda a, b: [a.from_ == b.tvar, a.var == b.key],
        properties=[NARC == size(PERMUTATION)],
        classes=ONE_WAY,
    ),
    checker=_sends,
    typical=[size(ORIGIN) > 1, range_(ORIGIN.from_) > 1],
    claims=[swappable(ORIGIN.from_, DESTINATION.tvar)],
    examples=[([6, 2, 8], [2, 3, 1], [8, 6, 2])],
    counterexamples=[([6, 2, 8], [3, 2, 1], [8, 6, 2])],
    keywords=["constraint between three collections of variables", "permutation"],
)
