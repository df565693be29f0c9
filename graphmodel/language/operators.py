"""The operators of expression trees, each with its meaning and its traits."""

import operator
from collections.abc import Callable
from enum import Enum
from itertools import pairwise, starmap
from math import gcd, prod
from typing import Any

from graphmodel.language import meanings
from graphmodel.language.traits import Trait
from graphmodel.language.types import Collection, Comparison, Scalar, Type, Value


class Operator(Enum):
    """The columns of a table of operators.

    `result` is a type, or a function of the operands' types. `meaning` maps the operands' ground
    values to a ground value, and raises `ValueError` or `ArithmeticError` where there is none.
    `precedence` is how tightly an infix operator binds; with 0 it is written as a call.
    """

    def __init__(
        self,
        symbol: str,
        result: Type | Callable[..., Type],
        meaning: Callable[..., Value],
        traits: Trait = Trait.NONE,
        precedence: int = 0,
    ) -> None:
        self.symbol, self.result, self.meaning = symbol, result, meaning
        self.traits, self.precedence = traits, precedence

    __hash__ = object.__hash__  # far quicker than that of Enum

    def __repr__(self) -> str:
        return f"{type(self).__name__}.{self.name}"

    def __reduce_ex__(self, protocol: object) -> tuple[Any, ...]:
        return getattr, (type(self), self.name)  # by name, since a lambda cannot be pickled


def _consecutive(comparison: Callable[[Value, Value], bool]) -> Callable[[Value], bool]:
    return lambda rows: all(starmap(comparison, pairwise(rows)))


_BOOL, _INT = Scalar.BOOL, Scalar.INT
_TOTAL = Trait.TOTAL
_COMMUTES = _TOTAL | Trait.COMMUTATIVE
_COMPARES = _TOTAL | Trait.ONLY_COMPARES
_SELECTS = _COMPARES | Trait.SELECTS
_ON_BAG = _TOTAL | Trait.IGNORES_ORDER
_EQUATES_IN_BAG = _ON_BAG | Trait.ONLY_EQUATES
_ALL_DIFFER = Trait.HEREDITARY | Trait.NO_REPEATS


class Op(Operator):
    """The operators. Each evaluator reads those of the first group lazily, from the left."""

    IMPLIES = "=>", _BOOL, lambda premise, conclusion: not premise or conclusion, _TOTAL, 2
    OR = "or", _BOOL, lambda *parts: any(parts), _COMMUTES, 3
    AND = "and", _BOOL, lambda *parts: all(parts), _COMMUTES, 4
    IF = "if_then_else", _INT, lambda test, then, otherwise: then if test else otherwise, _TOTAL

    IFF = "<=>", _BOOL, operator.eq, _COMMUTES, 1
    NOT = "not", _BOOL, operator.not_, _TOTAL

    # The first two also take two sets or two comparisons.
    EQ = "=", _BOOL, operator.eq, _COMMUTES | Trait.ONLY_EQUATES, 5
    NE = "!=", _BOOL, operator.ne, _COMMUTES | Trait.ONLY_EQUATES, 5
    LT = "<", _BOOL, operator.lt, _COMPARES, 5
    LE = "<=", _BOOL, operator.le, _COMPARES, 5
    GT = ">", _BOOL, operator.gt, _COMPARES, 5
    GE = ">=", _BOOL, operator.ge, _COMPARES, 5
    COMPARE = "compare", _BOOL, lambda comparison, left, right: comparison(left, right), _TOTAL
    CHOOSES = "chooses", _BOOL, operator.contains, _TOTAL  # (choice, integer), written with =
    MEMBER = "in_set", _BOOL, lambda element, whole: element in whole, _EQUATES_IN_BAG

    ADD = "+", _INT, operator.add, _COMMUTES, 6
    SUBTRACT = "-", _INT, operator.sub, _TOTAL, 6
    MULTIPLY = "*", _INT, operator.mul, _COMMUTES, 7
    DIVIDE = "/", _INT, operator.floordiv, Trait.DIVIDES, 7
    MODULO = "mod", _INT, operator.mod, Trait.DIVIDES, 7
    POWER = "^", _INT, meanings.power, Trait.NONE, 8
    GCD = "gcd", _INT, gcd, _COMMUTES
    ABS = "abs", _INT, abs, _TOTAL
    SIGN = "sign", _INT, lambda value: (value > 0) - (value < 0), _TOTAL
    MIN = "min", _INT, min, _COMMUTES | _SELECTS  # of two integers
    MAX = "max", _INT, max, _COMMUTES | _SELECTS
    SIZE = "size", _INT, len, _EQUATES_IN_BAG  # of a set or a collection

    INTERSECTION = "intersection", Scalar.SVAR, operator.and_, _COMMUTES
    UNION = "union", Scalar.SVAR, operator.or_, _COMMUTES
    INTERVAL = "interval", Scalar.SVAR, meanings.interval, _TOTAL
    REACHABLE = "reachable", Scalar.SVAR, meanings.reachable, _TOTAL  # (source, arcs)
    SUBSETS = "subsets", lambda kind, _: Collection((("vec", kind),)), meanings.subsets, _TOTAL

    # Over one collection of integers.
    SUM = "sum", _INT, sum, _ON_BAG
    PRODUCT = "prod", _INT, prod, _ON_BAG
    MINVAL = "minval", _INT, lambda rows: min(rows, default=0), _ON_BAG
    MAXVAL = "maxval", _INT, lambda rows: max(rows, default=0), _ON_BAG
    RANGE = "range", _INT, lambda rows: max(rows) - min(rows) + 1 if rows else 0, _ON_BAG
    FIRST = "first", _INT, lambda rows: rows[0] if rows else 0, _TOTAL
    LAST = "last", _INT, lambda rows: rows[-1] if rows else 0, _TOTAL
    SORTED = "sorted", lambda kind: kind, lambda rows: tuple(sorted(rows)), _ON_BAG | _SELECTS

    # Over one collection, whose rows may have several values.
    NVAL = "nval", _INT, lambda rows: len(set(rows)), _EQUATES_IN_BAG
    DISTINCT = "distinct", _BOOL, lambda x: len(set(x)) == len(x), _EQUATES_IN_BAG | _ALL_DIFFER
    INCREASING = "increasing_seq", _BOOL, _consecutive(operator.lt), _COMPARES | _ALL_DIFFER
    NON_INCREASING = (
        "non_increasing",
        _BOOL,
        _consecutive(operator.ge),
        _COMPARES | Trait.HEREDITARY,
    )


OPERATOR_OF = {comparison: Op[comparison.name] for comparison in Comparison}
COMPARISON_OF = {op: comparison for comparison, op in OPERATOR_OF.items()}
