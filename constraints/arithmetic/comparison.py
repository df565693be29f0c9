"""Two variables compared, outright or with a constant added to the second."""

from collections.abc import Callable
from typing import Any

from graphmodel import (
    Claim,
    Constraint,
    Erratum,
    Expr,
    determined,
    dvar,
    exchangeable,
    implies,
    integer,
    replaceable,
    swappable,
    translatable,
)

VAR1, VAR2, CST2 = dvar("VAR1"), dvar("VAR2"), integer("CST2")

_KEYWORDS = ["arithmetic constraint", "binary constraint"]


def _comparison(name: str, **entry: Any) -> Constraint:
    entry.setdefault("arguments", [VAR1, VAR2])
    entry.setdefault("keywords", _KEYWORDS)
    return Constraint(name, origin="Ordinary arithmetic.", **entry)


def _can_become(place: Expr, allowed: Callable[[Expr], Expr]) -> Claim:
    return replaceable(place, when=lambda _, new: allowed(new))


neq = _comparison(
    "neq",
    synonyms=["rel"],
    purpose="VAR1 and VAR2 differ.",
    systems={"Choco": ["neq"], "Gecode": ["rel"]},
    condition=VAR1 != VAR2,
    checker=lambda one, other: len({one, other}) == 2,
    claims=[exchangeable([VAR1, VAR2]), swappable(VAR1, VAR2)],
    examples=[(3, 5)],
    counterexamples=[(3, 3)],
)

leq = _comparison(
    "leq",
    synonyms=["leq_var", "rel", "xlteqy"],
    purpose="VAR1 is at most VAR2.",
    systems={"Choco": ["leq"], "Gecode": ["rel"], "JaCoP": ["xlteqy"]},
    condition=VAR1 <= VAR2,
    checker=lambda one, other: one == min(one, other),
    claims=[_can_become(VAR1, lambda v: v <= VAR2), _can_become(VAR2, lambda v: v >= VAR1)],
    examples=[(3, 5)],
    counterexamples=[(5, 3)],
)

geq = _comparison(
    "geq",
    synonyms=["geq_var", "rel", "xgteqy"],
    purpose="VAR1 is at least VAR2.",
    systems={"Choco": ["geq"], "Gecode": ["rel"], "JaCoP": ["xgteqy"]},
    condition=VAR1 >= VAR2,
    checker=lambda one, other: one == max(one, other),
    claims=[_can_become(VAR1, lambda v: v >= VAR2), _can_become(VAR2, lambda v: v <= VAR1)],
    examples=[(5, 3)],
    counterexamples=[(3, 5)],
)

lt = _comparison(
    "lt",
    synonyms=["rel", "xlty"],
    purpose="VAR1 is less than VAR2.",
    systems={"Choco": ["lt"], "Gecode": ["rel"], "JaCoP": ["xlty"]},
    condition=VAR1 < VAR2,
    checker=lambda one, other: one != max(one, other),
    claims=[
        _can_become(VAR1, lambda v: v < VAR2),
        _can_become(VAR2, lambda v: v > VAR1),
        map(implies, [neq, leq]),
    ],
    examples=[(3, 5)],
    counterexamples=[(3, 3)],
)

gt = _comparison(
    "gt",
    synonyms=["gt_var", "rel", "xgty"],
    purpose="VAR1 is greater than VAR2.",
    systems={"Choco": ["gt"], "Gecode": ["rel"], "JaCoP": ["xgty"]},
    condition=VAR1 > VAR2,
    checker=lambda one, other: one != min(one, other),
    claims=[
        _can_become(VAR1, lambda v: v > VAR2),
        _can_become(VAR2, lambda v: v < VAR1),
        map(implies, [neq, geq]),
    ],
    examples=[(5, 3)],
    counterexamples=[(3, 3)],
)

eq = _comparison(
    "eq",
    synonyms=["eq_var", "xeqy"],
    purpose="VAR1 and VAR2 are equal.",
    systems={"Choco": ["eq"], "Gecode": ["rel"], "JaCoP": ["xeqy"]},
    condition=VAR1 == VAR2,
    checker=lambda one, other: len({one, other}) == 1,
    claims=[
        exchangeable([VAR1, VAR2]),
        swappable(VAR1, VAR2),
        determined(VAR1, by=VAR2),
        determined(VAR2, by=VAR1),
        map(implies, [geq, leq]),
        map(implies, ["same_sign", "zero_or_not_zero"]),
        implies("abs_value", when=VAR1 >= 0),
    ],
    examples=[(3, 3)],
    counterexamples=[(3, 5)],
    errata=[
        Erratum(
            "false claim",
            "A negative number equals itself, and is not its own absolute value.",
            claim=implies("abs_value"),
            solutions=[(-1, -1)],
        )
    ],
    keywords=[_KEYWORDS, "functional dependency"],
)

_SHIFTS = [exchangeable([VAR2, CST2]), translatable(VAR1, VAR2), translatable(VAR1, CST2)]

eq_cst = _comparison(
    "eq_cst",
    arguments=[VAR1, VAR2, CST2],
    purpose="VAR1 is VAR2 plus CST2.",
    typical=[CST2 != 0],
    condition=VAR1 == VAR2 + CST2,
    checker=lambda one, other, gap: one - other == gap,
    claims=[
        _SHIFTS,
        determined(VAR1, by=[VAR2, CST2]),
        determined(VAR2, by=[VAR1, CST2]),
        determined(CST2, by=[VAR1, VAR2]),
        map(implies, ["leq_cst", "geq_cst"]),
    ],
    examples=[(7, 4, 3)],
    counterexamples=[(4, 7, 3)],
    keywords=[_KEYWORDS, "functional dependency"],
)

neq_cst = _comparison(
    "neq_cst",
    arguments=[VAR1, VAR2, CST2],
    purpose="VAR1 differs from VAR2 plus CST2.",
    typical=[CST2 != 0, VAR1 != VAR2 + CST2],
    condition=VAR1 != VAR2 + CST2,
    checker=lambda one, other, gap: one - other != gap,
    claims=_SHIFTS,
    examples=[(4, 7, 3)],
    counterexamples=[(7, 4, 3)],
    keywords=[_KEYWORDS, "disequality"],
)

leq_cst = _comparison(
    "leq_cst",
    arguments=[VAR1, VAR2, CST2],
    purpose="VAR1 is at most VAR2 plus CST2.",
    typical=[CST2 != 0, VAR1 < VAR2 + CST2],
    condition=VAR1 <= VAR2 + CST2,
    checker=lambda one, other, gap: one - other <= gap,
    claims=[
        exchangeable([VAR2, CST2]),
        _can_become(VAR1, lambda v: v <= VAR2 + CST2),
        _can_become(VAR2, lambda v: v >= VAR1 - CST2),
        _can_become(CST2, lambda v: v >= VAR1 - VAR2),
    ],
    examples=[(6, 4, 3)],
    counterexamples=[(8, 4, 3)],
)

geq_cst = _comparison(
    "geq_cst",
    arguments=[VAR1, VAR2, CST2],
    purpose="VAR1 is at least VAR2 plus CST2.",
    typical=[CST2 != 0, VAR1 > VAR2 + CST2],
    condition=VAR1 >= VAR2 + CST2,
    checker=lambda one, other, gap: one - other >= gap,
    claims=[
        exchangeable([VAR2, CST2]),
        _can_become(VAR1, lambda v: v >= VAR2 + CST2),
        _can_become(VAR2, lambda v: v <= VAR1 - CST2),
        _can_become(CST2, lambda v: v <= VAR1 - VAR2),
    ],
    examples=[(8, 4, 3)],
    counterexamples=[(6, 4, 3)],
)
