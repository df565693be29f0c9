"""`graphmodel.testing`, as a solver's author uses it."""

import pytest
from hypothesis import find, given, settings

from graphmodel import NARC, GraphModelError
from graphmodel.constraints import alldifferent, cumulative, inverse, min_nvalue
from graphmodel.testing import assert_agrees, instances, solutions

SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=60)


def rarest(least, values):
    return least == min(map(values.count, values), default=0)


def test_right_function_passes():
    assert_agrees(min_nvalue, rarest, instances=200)


def test_wrong_function_fails_with_a_small_instance():
    with pytest.raises(AssertionError, match=r"accepts what .*\n +alldifferent\(<0, 1, 0>\)"):
        assert_agrees("alldiff", lambda values: all(map(int.__ne__, values, values[1:])))


def test_restrictions_are_tested_on_request():
    with pytest.raises(AssertionError, match=r"min_nvalue\(0, <>\)"):
        assert_agrees(min_nvalue, rarest, restrictions=True)


def test_misuse_is_an_error():
    with pytest.raises(GraphModelError, match="a constraint or its name"):
        assert_agrees(rarest, min_nvalue)
    with pytest.raises(GraphModelError, match="a function to test"):
        assert_agrees(min_nvalue, True)
    never = alldifferent.replace(graph=alldifferent.graphs[0].replace(properties=NARC < 0))
    with pytest.raises(GraphModelError, match="no solution was found"):
        solutions(never)


def test_solutions_are_solutions():
    sizes = set()

    @SEEDED
    @given(solutions(inverse))
    def check(arguments):
        (nodes,) = arguments
        sizes.add(len(nodes))
        assert {(n.index, n.succ) for n in nodes} == {(n.pred, n.index) for n in nodes}

    check()
    assert len(sizes) >= 4


def test_instances_meet_the_restrictions_and_have_both_verdicts():
    verdicts = set()

    @SEEDED
    @given(instances(cumulative))
    def check(arguments):
        result = cumulative.evaluate(*arguments)
        verdicts.add(result.holds)
        assert result.broken is None

    check()
    assert verdicts == {True, False}


def test_strategies_shrink():
    least, values = find(solutions(min_nvalue), lambda found: len(found[1]) > 2, settings=SEEDED)
    assert len(values) == 3 and min_nvalue.holds(least, values)
