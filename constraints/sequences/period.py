"""The least shift under which a sequence matches itself."""

from collections.abc import Callable
from typing import Any

from graphmodel import (
    Claim,
    Constraint,
    Erratum,
    Expr,
    atom,
    contractible,
    determined,
    dvar,
    every,
    if_then,
    implies,
    in_set,
    interval,
    reversible,
    rotatable,
    size,
    swappable,
)

from .._vocabulary import VARIABLES, Instance, between
from ._shapes import NOT_CONSTANT
from ._vectors import CTRS, ONE_COMPARISON_EACH, VECTOR, VECTORS

PERIOD, CTR = dvar("PERIOD"), atom("CTR")

_KEYWORDS = ["periodic", "sequence", "functional dependency"]


def _least_shift(items: Expr, match: Callable[[Expr, Expr], Expr]) -> list[Expr]:
    def works(shift: Expr) -> Expr:
        return every(
            items, lambda a: if_then(a.key + shift <= size(items), match(a, items[a.key + shift]))
        )

    return [works(PERIOD), every(interval(1, PERIOD - 1), lambda shorter: ~works(shorter))]


def _period(items: list[Any], match: Callable[[Any, Any], bool]) -> int:
    return next(p for p in range(1, len(items) + 1) if all(map(match, items, items[p:])))


def _proper(items: Expr) -> list[Expr]:
    return [PERIOD > 1, PERIOD < size(items), size(items) > 2]


def _false(fault: str, claim: Claim, witness: Instance) -> Erratum:
    return Erratum("false claim", fault, claim=claim, solutions=[witness])


def _errata(items: Expr, instance: Callable[[int, list[int], str], Instance]) -> list[Erratum]:
    return [
        Erratum(
            "ambiguous",
            "The purpose asks for the least shift, while the authors' checker takes any that "
            "works. We follow the purpose, and count from 1.",
            solutions=[instance(1, [4, 4, 4], "=")],
            non_solutions=[instance(2, [4, 4, 4], "=")],
        ),
        _false(
            "Reversing the items turns an order round, so it keeps the period only for = and !=.",
            reversible(items),
            instance(1, [4, 5], "<"),
        ),
        _false(
            "Without its first item, a sequence may have a shorter period.",
            contractible(items, where="prefix"),
            instance(3, [4, 4, 5, 4], "="),
        ),
        _false(
            "Without its last item, a sequence may have a shorter period.",
            contractible(items, where="suffix"),
            instance(3, [4, 5, 4, 4], "="),
        ),
    ]


_ERRATA = [
    *_errata(VARIABLES, lambda *instance: instance),
    _false(
        "The last repetition may be cut short, so rotating the items can alter the period.",
        rotatable(VARIABLES),
        (2, [4, 5, 4], "="),
    ),
]
_ORDER_SWAPPED = "Swapping two values alters their order, so it keeps the period only for = and !=."
_CONSTANT = contractible(VARIABLES, when=[CTR == "=", PERIOD == 1])

period = Constraint(
    "period",
    arguments=[PERIOD, VARIABLES, CTR],
    purpose="PERIOD is the least shift, from 1 up, such that CTR holds between each value and the "
    "one that many places later. It need not divide the number of items.",
    origin="Due to Beldiceanu.",
    restrictions=between(1, PERIOD, size(VARIABLES)),
    condition=_least_shift(VARIABLES, lambda a, b: CTR(a.var, b.var)),
    checker=lambda shift, values, compare: shift == _period(values, compare),
    typical=[_proper(VARIABLES), NOT_CONSTANT, CTR == "="],
    claims=[
        determined(PERIOD, by=[VARIABLES, CTR]),
        _CONSTANT,
        implies("period_except_0", when=VARIABLES.var != 0),
    ],
    examples=[(3, [2, 7, 2, 2, 7, 2, 2], "="), (1, [6, 6, 6], "=")],
    counterexamples=[(3, [2, 7, 2, 2, 7, 5, 2], "=")],
    errata=[
        *_ERRATA,
        _false(_ORDER_SWAPPED, swappable(VARIABLES.var), (1, [4, 5], "<")),
        _false(
            "Once 0 matches anything, a shorter shift may work.",
            implies("period_except_0"),
            (2, [4, 0], "="),
        ),
    ],
    keywords=[_KEYWORDS, "timetabling constraint", "border"],
)

period_except_0 = Constraint(
    "period_except_0",
    arguments=[PERIOD, VARIABLES, CTR],
    purpose="As period, but a pair with a 0 in it always matches. A 0 need not stand for the same "
    "value in both its pairs.",
    origin="A variant of period.",
    restrictions=between(1, PERIOD, size(VARIABLES)),
    condition=_least_shift(VARIABLES, lambda a, b: (a.var == 0) | (b.var == 0) | CTR(a.var, b.var)),
    checker=lambda shift, values, compare: (
        shift == _period(values, lambda u, v: 0 in (u, v) or compare(u, v))
    ),
    typical=[_proper(VARIABLES), NOT_CONSTANT, in_set(0, VARIABLES.var), CTR == "="],
    claims=[determined(PERIOD, by=[VARIABLES, CTR])],
    examples=[(3, [2, 7, 5, 2, 0, 5, 2], "=")],
    counterexamples=[(3, [2, 7, 5, 2, 0, 4, 2], "=")],
    errata=[
        *_ERRATA,
        _false(
            _ORDER_SWAPPED,
            swappable(VARIABLES.var, when=lambda u, v: [u != 0, v != 0]),
            (1, [4, 5], "<"),
        ),
        _false(
            "Removing a 0 can bring two different values together.", _CONSTANT, (1, [4, 0, 5], "=")
        ),
    ],
    keywords=[_KEYWORDS, "timetabling constraint", "joker value"],
)


def _has_vector_period(shift: int, vectors: list[list[int]], comparisons: list[Any]) -> bool:
    def match(xs: list[int], ys: list[int]) -> bool:
        return all(compare(x, y) for compare, x, y in zip(comparisons, xs, ys, strict=True))

    return shift == _period(vectors, match)


period_vectors = Constraint(
    "period_vectors",
    arguments=[PERIOD, VECTORS, CTRS],
    purpose="As period, for vectors: two match if each component meets its own comparison of CTRS.",
    origin="A variant of period.",
    restrictions=[between(1, PERIOD, size(VECTORS)), ONE_COMPARISON_EACH],
    condition=_least_shift(
        VECTORS, lambda a, b: every(CTRS, lambda c: c.ctr(a.vec[c.key].var, b.vec[c.key].var))
    ),
    checker=_has_vector_period,
    typical=[CTRS.ctr == "=", size(VECTOR) > 1, _proper(VECTORS)],
    claims=[determined(PERIOD, by=[VECTORS, CTRS])],
    examples=[(2, [[1, 2], [5, 0], [1, 3], [5, 4], [1, 6]], ["=", "<"])],
    counterexamples=[(2, [[1, 2], [5, 0], [1, 3], [5, 4], [1, 3]], ["=", "<"])],
    errata=_errata(VECTORS, lambda shift, values, ctr: (shift, [[v] for v in values], [ctr])),
    keywords=[_KEYWORDS, "vector"],
)
