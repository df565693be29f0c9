"""The translation of each operator that reads all its operands."""

import operator
from collections.abc import Callable
from itertools import pairwise

from graphmodel.language.operators import OPERATOR_OF, Op
from graphmodel.solving import sets
from graphmodel.solving.arithmetic import (
    Options,
    divide,
    first_where,
    gcd,
    greatest,
    in_order,
    least,
    maximum,
    minimum,
    multiply,
    power,
    product_where,
    spread,
    sum_where,
    when,
)
from graphmodel.solving.classes import class_count, largest_class
from graphmodel.solving.logic import (
    COMPARISONS,
    all_of,
    any_of,
    at_most,
    both,
    either,
    equal,
    implication,
    less,
    negation,
)
from graphmodel.solving.terms import Condition, Integer, high
from graphmodel.solving.values import ATOMS, Open, Rows, same


def _compare(atom: Integer, left: Integer, right: Integer) -> Condition:
    cases = ((equal(atom, code), COMPARISONS[each]) for code, each in enumerate(ATOMS))
    return any_of(both(chosen, test(left, right)) for chosen, test in cases if chosen != 0)


def _member(element: Integer, options: Options) -> Condition:
    return any_of(both(present, equal(element, value)) for present, value in options)


def _before(left: Open, right: Open) -> Condition:
    """Tell whether one integer, or row of integers, is lexicographically less than another."""
    if not isinstance(left, tuple):
        return less(left, right)
    verdict: Condition = 0
    for mine, theirs in zip(reversed(left), reversed(right), strict=True):
        verdict = either(less(mine, theirs), both(equal(mine, theirs), verdict))
    return verdict


def _consecutive(test: Callable[[Open, Open], Condition]) -> Callable[[Rows], Condition]:
    return lambda rows: all_of(
        implication(present, test(earlier, later))
        for (_, earlier), (present, later) in pairwise(rows.pack())
    )


def _sorted(rows: Rows) -> Rows:
    ceiling = max(map(high, rows.rows), default=0)
    return Rows.prefix(in_order([when(*row, ceiling) for row in rows]), rows.size)


TRANSLATIONS: dict[Op, Callable[..., Open]] = {
    **{OPERATOR_OF[comparison]: test for comparison, test in COMPARISONS.items()},
    Op.EQ: same,
    Op.NE: lambda left, right: negation(same(left, right)),
    Op.IFF: equal,
    Op.NOT: negation,
    Op.COMPARE: _compare,
    Op.CHOOSES: lambda choices, value: _member(value, choices),
    Op.MEMBER: _member,
    Op.ADD: operator.add,
    Op.SUBTRACT: operator.sub,
    Op.MULTIPLY: multiply,
    Op.DIVIDE: lambda dividend, divisor: divide(dividend, divisor)[0],
    Op.MODULO: lambda dividend, divisor: divide(dividend, divisor)[1],
    Op.POWER: power,
    Op.GCD: gcd,
    Op.ABS: lambda value: maximum([value, -value, 0]),
    Op.SIGN: lambda value: less(0, value) - less(value, 0),
    Op.MIN: lambda *values: minimum(values),
    Op.MAX: lambda *values: maximum(values),
    Op.SIZE: lambda rows: rows.size,
    Op.INTERSECTION: sets.intersection,
    Op.UNION: sets.union,
    Op.INTERVAL: sets.interval,
    Op.REACHABLE: sets.reachable,
    Op.SUBSETS: sets.subsets,
    Op.SUM: sum_where,
    Op.PRODUCT: product_where,
    Op.MINVAL: least,
    Op.MAXVAL: greatest,
    Op.RANGE: lambda rows: spread(rows) + any_of(rows.present),
    Op.FIRST: lambda rows: first_where(list(rows)),
    Op.LAST: lambda rows: first_where(list(rows)[::-1]),
    Op.NVAL: lambda rows: class_count(list(rows)),
    Op.DISTINCT: lambda rows: at_most(largest_class(list(rows)), 1),
    Op.INCREASING: _consecutive(_before),
    Op.NON_INCREASING: _consecutive(lambda earlier, later: negation(_before(earlier, later))),
    Op.SORTED: _sorted,
}
