"""`assert_decomposes`."""

from itertools import combinations, pairwise

import cpmpy as cp
import pytest

from graphmodel.testing import assert_decomposes


def run(name, function, reified=False):
    return assert_decomposes(name, function, reified, instances=120, max_items=4)


def failure(name, function, reified=False):
    with pytest.raises(AssertionError) as caught:
        run(name, function, reified)
    return str(caught.value)


def different(values):
    return [a != b for a, b in combinations(values, 2)]


def gaps(values):
    """Return a variable for each step, and the constraints that define them."""
    steps = [cp.intvar(-300, 300) for _ in values[1:]]
    return steps, [s == b - a for s, (a, b) in zip(steps, pairwise(values), strict=True)]


def test_a_right_decomposition_passes_in_both_forms():
    report = run("alldifferent", different, reified=True)
    assert [(each.name, each.status) for each in report.outcomes] == [
        ("plain", "passed"),
        ("reified", "passed"),
    ]


def test_a_missing_constraint_is_shrunk():
    text = failure("alldifferent", lambda values: [a != b for a, b in pairwise(values)])
    assert "wrong: accepts a non-solution\n        alldifferent(<0, 1, 0>)" in text


def test_a_lost_solution():
    text = failure("increasing", lambda values: [a < b for a, b in pairwise(values)])
    assert "wrong: rejects a solution\n        increasing(<0, 0>)" in text


def test_a_repeated_variable():
    def once_each(values):
        return different({getattr(v, "name", at): v for at, v in enumerate(values)}.values())

    with pytest.raises(AssertionError, match=r"posted as alldifferent\(<x1, x1>\)"):
        assert_decomposes("alldifferent", once_each, instances=300, max_items=4)


def test_an_empty_collection_and_a_constant():
    assert "alldifferent(<>)" in failure("alldifferent", lambda v: [v[0] == v[0], different(v)])
    bounded = failure("alldifferent", lambda v: [[x >= x.lb for x in v], different(v)])
    assert "crashed: stops with an error: AttributeError" in bounded


def test_free_auxiliary_variables_are_projected_out():
    def with_slack(values):
        return [different(values), cp.sum(cp.intvar(0, 1000, shape=3)) >= 1]

    assert assert_decomposes("alldifferent", with_slack, instances=30, max_items=2).passed


def test_auxiliary_variables_must_be_defined_outside_the_reification():
    def together(values):
        steps, definitions = gaps(values)
        return [step >= 0 for step in steps] + definitions

    def apart(values):
        steps, definitions = gaps(values)
        return [step >= 0 for step in steps], definitions

    options = {"reified": True, "instances": 30, "max_items": 2}
    with pytest.raises(AssertionError, match=r"(?s)passed.*plain.*lets b be false on a solution"):
        assert_decomposes("increasing", together, **options)
    assert assert_decomposes("increasing", apart, **options).passed


def test_a_restriction_left_out_is_a_convention():
    def pairs(nodes):
        return [
            (a.succ == b.index) == (b.succ == a.index) if a is not b else a.succ != a.index
            for a in nodes
            for b in nodes
        ]

    assert "convention: does not ask that NODES.succ" in str(run("symmetric_alldifferent", pairs))


def test_a_function_that_returns_nothing():
    assert "it returned None" in failure("alldifferent", lambda values: None)
