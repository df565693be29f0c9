"""`assert_propagates`."""

from itertools import product

import pytest

from graphmodel import Domain, GraphModelError
from graphmodel.testing import assert_propagates


def by_supports(domains):
    solutions = [each for each in product(*domains) if len(set(each)) == len(each)]
    return [[{each[at] for each in solutions} for at in range(len(domains))]]


def by_bounds(domains):
    (left,) = by_supports([range(each.low, each.high + 1) for each in domains])
    if all(left):
        return [[d & Domain.between(min(s), max(s)) for d, s in zip(domains, left, strict=True)]]
    return None


def by_fixed_values(domains):
    def taken(at):
        return Domain(d.low for other, d in enumerate(domains) if d.size == 1 and other != at)

    return [[domain - taken(at) for at, domain in enumerate(domains)]]


def run(propagator, consistency=None, **options):
    options = {"instances": 100, "max_items": 4} | options
    return assert_propagates("alldifferent", propagator, consistency, **options)


def failure(propagator):
    with pytest.raises(AssertionError) as caught:
        run(propagator)
    return str(caught.value)


@pytest.mark.parametrize(
    ("propagator", "asked", "strength"),
    [
        (by_supports, "domain", "domain"),
        pytest.param(by_bounds, "bounds", "bounds", marks=pytest.mark.sweep),
        (by_fixed_values, None, "weaker"),
    ],
)
def test_a_sound_propagator_passes_with_its_strength(propagator, asked, strength):
    report = run(propagator, asked, instances=500)
    assert report.strength == strength and "strength seen" in str(report)


@pytest.mark.sweep
def test_weakness_fails_only_if_asked():
    with pytest.raises(AssertionError, match="too weak: weaker than domain consistency"):
        run(by_bounds, "domain", instances=500)


def test_a_removed_solution_is_shrunk_and_needs_a_hole():
    def fills_no_hole(domains):
        return by_fixed_values([Domain.between(*each.intervals[0]) for each in domains])

    text = failure(fills_no_hole)
    assert "wrong: removed a value of a solution" in text and "strength seen" not in text
    assert "alldifferent(<{" in text and "has the solution" in text


def test_an_accepted_non_solution():
    text = failure(lambda domains: [domains])
    assert "wrong: accepted a fixed non-solution\n        alldifferent(<0, 0>)" in text
    assert "removed" not in text


def test_a_widened_domain():
    def hulls(domains):
        return by_fixed_values([Domain.between(each.low, each.high) for each in domains])

    assert "wrong: widened a domain" in failure(hulls)


def test_an_error_is_a_crash():
    text = failure(lambda domains: domains[0] and by_supports(domains))
    assert "crashed: stops with an error: IndexError" in text and "alldifferent(<>)" in text


def test_a_result_of_the_wrong_shape_is_explained():
    assert "must return its arguments" in failure(lambda domains: True)


def test_limits_bound_the_domains():
    seen = []
    run(lambda domains: seen.append(domains) or by_supports(domains), values=range(3), max_items=2)
    assert {value for domains in seen for each in domains for value in each} == {0, 1, 2}
    assert max(map(len, seen)) == 2


def test_an_unknown_consistency():
    with pytest.raises(GraphModelError, match='"bounds", "domain" or None'):
        run(by_supports, "arc")


def test_a_propagator_that_refuses_every_box_does_not_pass():
    def refusing(domains):
        raise NotImplementedError

    with pytest.raises(AssertionError, match="UNREACHED"):
        assert_propagates("alldifferent", refusing, instances=20)
