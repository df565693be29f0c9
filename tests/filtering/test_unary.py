"""Expressions applied to whole domains, against their value on each element."""

from random import Random

import pytest

import graphmodel as gm
from graphmodel import Domain
from graphmodel.analysis.equal_keys import UNKNOWN
from graphmodel.evaluation.expressions import slot, value_of
from graphmodel.filtering.unary import Unary
from graphmodel.language.expressions import Expr, node_of

X = Expr(UNKNOWN)


def domains():
    random = Random(0)
    return [Domain(random.sample(range(-9, 10), random.randint(0, 15))) for _ in range(30)]


def at(node, value):
    return value_of(node, {slot(UNKNOWN): value})


@pytest.mark.parametrize("term", [X, 3 - X, (X - 2) // 3, (X + 1) % 4, X % -3, X // 2 % 3, X * X])
def test_image_and_preimage(term):
    node, unary = node_of(term), Unary({})
    for domain, wanted in zip(domains(), reversed(domains()), strict=True):
        assert unary.image(node, domain) == Domain(at(node, x) for x in domain)
        expected = Domain(x for x in domain if at(node, x) in wanted)
        assert unary.preimage(node, domain, wanted) == expected


@pytest.mark.parametrize(
    "condition",
    [X != 2, 5 - X > 20, (X < -3) | (X % 3 == 1), ~((X > 0) & (X // 2 <= 2)), X % 5 < X],
)
def test_where(condition):
    node = node_of(condition)
    for domain in domains():
        assert Unary({}).where(node, domain) == Domain(x for x in domain if at(node, x))


def test_wide_domains_are_not_listed():
    condition = node_of(gm.in_set(X // 10, gm.interval(1, 2)) | (X - 5 >= 10**20))
    found = Unary({}).where(condition, Domain(range(10**30)))
    assert found == Domain(range(10, 30)) | Domain(range(10**20 + 5, 10**30))
