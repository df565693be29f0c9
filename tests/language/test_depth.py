"""Expressions that Python builds in a loop."""

from functools import reduce
from operator import add, mul, sub
from random import Random

import pytest

import graphmodel as gm
from graphmodel.description import describe
from graphmodel.errors import DeclarationError

N, X = gm.dvar("N"), gm.dvar("X")


def declared(term):
    return gm.Constraint("mine", arguments=[N, X], condition=term == N)


def assert_value(term, at, value):
    constraint = declared(term)
    assert constraint.holds(value, at)
    assert not constraint.holds(value + 1, at)
    assert constraint.evaluate(value + 1, at).violations[0].sides == (value, value + 1)
    assert constraint.filter(range(value - 2, value + 2), at).domains[0] == gm.Domain([value])
    assert describe(constraint)["conditions"]


def test_a_long_sum():
    assert_value(sum(X * each for each in range(600)), 3, 3 * sum(range(600)))
    assert str(sum([X] * 600)) == " + ".join(["0", *["X"] * 600])


@pytest.mark.parametrize("operators", [[add, sub], [sub], [mul]])
def test_regrouping_keeps_the_value(operators):
    random = Random(0)
    steps = [(random.choice(operators), random.randint(1, 9)) for _ in range(300)]

    def chain(x):
        return reduce(lambda total, step: step[0](total, x + step[1]), steps, x)

    assert_value(chain(X), 2, chain(2))


def test_the_greatest_of_many():
    assert_value(gm.max_(*(X * each % 401 for each in range(400))), 7, 400)


def cases(count):
    return reduce(lambda rest, key: gm.if_then_else(X == key, key * key, rest), range(count), -1)


def test_deep_nesting_works_up_to_a_stated_limit():
    assert_value(cases(240), 3, 9)
    with pytest.raises(DeclarationError, match="nests more than 250 levels deep"):
        cases(260)
