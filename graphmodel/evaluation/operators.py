"""The meaning of each operator that reads all its operands."""

import operator
from collections.abc import Callable
from itertools import pairwise
from math import prod
from typing import Any

from graphmodel.language.operators import Op

MEANINGS: dict[Op, Callable[..., Any]] = {
    Op.IFF: operator.eq,
    Op.NOT: operator.not_,
    Op.EQ: operator.eq,
    Op.NE: operator.ne,
    Op.LT: operator.lt,
    Op.LE: operator.le,
    Op.GT: operator.gt,
    Op.GE: operator.ge,
    Op.COMPARE: lambda comparison, left, right: comparison(left, right),
    Op.CHOOSES: operator.contains,
    Op.MEMBER: lambda element, whole: element in whole,
    Op.ADD: operator.add,
    Op.SUBTRACT: operator.sub,
    Op.MULTIPLY: operator.mul,
    Op.DIVIDE: operator.floordiv,
    Op.MODULO: operator.mod,
    Op.ABS: abs,
    Op.SIGN: lambda value: (value > 0) - (value < 0),
    Op.MIN: min,
    Op.MAX: max,
    Op.SIZE: len,
    Op.SUM: sum,
    Op.PRODUCT: prod,
    Op.MINVAL: lambda rows: min(rows, default=0),
    Op.MAXVAL: lambda rows: max(rows, default=0),
    Op.RANGE: lambda rows: max(rows) - min(rows) + 1 if rows else 0,
    Op.FIRST: lambda rows: rows[0] if rows else 0,
    Op.LAST: lambda rows: rows[-1] if rows else 0,
    Op.NVAL: lambda rows: len(set(rows)),
    Op.DISTINCT: lambda rows: len(set(rows)) == len(rows),
    Op.INCREASING: lambda rows: all(a < b for a, b in pairwise(rows)),
    Op.NON_INCREASING: lambda rows: all(a >= b for a, b in pairwise(rows)),
    Op.SORTED: lambda rows: tuple(sorted(rows)),
}
