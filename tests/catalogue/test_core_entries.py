"""Every slot of the five core entries is declared, and says what the printed entry does."""

from itertools import product

import pytest

from graphmodel import lookup
from graphmodel.constraints import (
    all_equal,
    min_nvalue,
    same,
    same_partition,
    soft_all_equal_min_var,
    soft_same_partition_var,
    soft_same_var,
)
from graphmodel.language.claims import Implication

LINKS = {
    "soft_all_equal_min_var": {"all_equal"},
    "min_nvalue": {"atleast_nvalue"},
    "alldifferent_same_value": {"differ_from_exactly_k_pos"},
    "soft_same_var": {"same", "soft_used_by_var"},
    "soft_same_partition_var": {"same_partition", "soft_used_by_partition_var"},
}
CLASSES = [[1, 2], [3]]
PAIRS = list(product(range(4), repeat=2))


@pytest.mark.parametrize("name", LINKS)
def test_links_and_typical_conditions_are_declared(name):
    constraint = lookup(name)
    links = {claim.other_name for claim in constraint.claims if isinstance(claim, Implication)}
    assert links == LINKS[name]
    assert constraint.typical
    assert not any(erratum.published_graphs for erratum in constraint.errata)


def test_cost_0_is_the_hard_version():
    for first, second in product(PAIRS, repeat=2):
        assert soft_all_equal_min_var.holds(0, first + second) == all_equal.holds(first + second)
        assert soft_same_var.holds(0, first, second) == same.holds(first, second)
        soft = soft_same_partition_var.holds(0, first, second, CLASSES)
        assert soft == same_partition.holds(first, second, CLASSES)


def test_a_value_in_no_class_costs_a_change_even_against_itself():
    costs = [c for c in range(3) if soft_same_partition_var.holds(c, [0, 1], [2, 0], CLASSES)]
    assert costs == [1]
    assert not same_partition.holds([0, 1], [2, 0], CLASSES)


def test_min_nvalue_is_reformulated_over_the_counts_of_its_values():
    (reformulation,) = min_nvalue.reformulations
    assert [call.constraint.name for call in reformulation.conditions] == [
        "global_cardinality",
        "min_n",
    ]
    ((_, counts),) = reformulation.auxiliaries
    assert counts(2, [8, 1, 8, 1, 1]) == [(1, 3), (8, 2)]


@pytest.mark.parametrize(
    "name", ["among", "atleast", "atmost", "exactly", "alldifferent", "nvalue", "all_equal"]
)
def test_the_counting_classics_have_an_automaton(name):
    assert lookup(name).automaton
