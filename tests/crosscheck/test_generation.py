"""Instances come from types and restrictions alone."""

from itertools import islice, product
from random import Random

import pytest

import graphmodel as gm
from graphmodel.crosscheck.generation.exploration import Explorer
from graphmodel.crosscheck.generation.small_scope import largest_scope
from graphmodel.crosscheck.places import integers_in
from graphmodel.instances.ground import ground

AWKWARD = {
    "cycle_resource": "distinct identifiers that run on from one collection to the next",
    "element_matrix": "increasing_seq, and a size that is a product",
    "diffn_column": "nested spans of the same size, and calls as restrictions",
    "k_used_by_partition": "sizes that do not increase, and disjoint classes",
    "cumulatives": "in_attr and in_list",
    "stable_compatibility": "bounded sets",
    "weighted_partial_alldiff": "an item that must exist",
    "change_continuity": "ten arguments that depend on each other",
}


@pytest.mark.parametrize("name", AWKWARD)
def test_random_instances_meet_the_restrictions(name):
    explorer, random = Explorer(gm.lookup(name)), Random(0)
    made = [explorer.afresh(random) for _ in range(40)]
    assert all(ground(explorer.constraint, each) == each for each in made)
    assert sum(map(explorer.judge.admissible, made)) >= 32 and len(set(made)) >= 20


def test_small_scope_is_complete():
    explorer = Explorer(gm.lookup("min_nvalue"))
    scope, found = largest_scope(explorer.space, explorer.judge.admissible, 200)
    values = range(scope.low, scope.high + 1)
    assert scope.size == 3 and scope.low < 0
    assert sorted(found) == sorted(
        (least, each)
        for size in range(scope.size + 1)
        for each in product(values, repeat=size)
        for least in range(1, min(size, scope.high) + 1)
    )


def test_small_scope_starts_with_no_item():
    explorer = Explorer(gm.lookup("alldifferent"))
    assert largest_scope(explorer.space, explorer.judge.admissible, 50)[1][0] == ((),)


def test_fitting_sets_each_argument_to_what_the_graphs_measure():
    rest = (2, 8, 1, 7, 4, 5, 1, 1, 1), (0, 2, 4, 6, 8)
    fitted = Explorer(gm.lookup("group")).fitted((0, 0, 0, 0, 0, 0, *rest), Random(0))
    assert fitted == (2, 1, 2, 2, 4, 3, *rest)


def test_fitting_sets_an_attribute_of_each_item():
    explorer = Explorer(gm.lookup("global_cardinality"))
    assert explorer.fitted(((5, 5, 6), ((5, 0), (6, 0))), Random(0))[1] == ((5, 2), (6, 1))


def test_rare_solutions_are_reached_by_mutating_a_known_one():
    explorer = Explorer(gm.lookup("inverse"))
    known = tuple((index, index % 7 + 1, (index - 2) % 7 + 1) for index in range(1, 8))
    made = set(islice(explorer.explore([(known,)], Random(0)), 300)) - {(known,)}
    assert sum(len(each[0]) >= 7 and explorer.judge.accepts(each) for each in made) >= 3


def test_typical_conditions_steer():
    def typical_ones(constraint):
        explorer, random = Explorer(constraint), Random(0)
        return sum(len(explorer.afresh(random)[0]) > 7 for _ in range(100))

    plain = gm.lookup("alldifferent").replace(typical=())
    steered = plain.replace(typical=gm.size(gm.Expr(plain.arguments[0])) > 7)
    assert typical_ones(plain) == 0 and typical_ones(steered) > 25


def test_bounds_and_constants_far_from_zero_are_reached():
    items = gm.collection("ITEMS", var=gm.dvar)
    graph = gm.Graph(items, generator=gm.SELF, arc=lambda a: a.var == 5000, properties=gm.NARC > 0)
    far = gm.Constraint(
        "far",
        arguments=[items],
        restrictions=[items.var >= 1000, gm.size(items) >= 20],
        graph=graph,
    )
    explorer = Explorer(far)
    made = list(islice(explorer.explore([], Random(0)), 100))
    assert any(map(explorer.judge.accepts, made))
    assert any(explorer.judge.admissible(each) and 5000 not in integers_in(each) for each in made)
