"""Quantifiers and aggregates that many rows share, against the reference."""

import random
from itertools import product

import numpy as np
import pytest
from fast.variants import disagreements

import graphmodel as g
from graphmodel import constraints as known
from graphmodel.errors import UndefinedError
from graphmodel.fast import plan_text
from graphmodel.fast.growth import Growth, cost_of

N, K = g.dvar("N"), g.integer("K")
A, B = (g.collection(name, x=g.dvar, y=g.dvar, s=g.svar) for name in "AB")

LINKS = [
    lambda a, b: a.x == b.y,
    lambda a, b: a.x + K < b.x,
    lambda a, b: (a.x == b.x) & (a.y >= b.y) & (b.y > 0),
    lambda a, b: (b.x <= a.x) & (a.x < b.y),
    lambda a, b: (a.x < b.y) & (b.x < a.y) & (a.key != b.key),
    lambda a, b: (abs(a.x - b.x) <= K) | (a.y == 0),
    lambda a, b: g.in_set(a.x, b.s),
    lambda a, b: (a.s == b.s) & (a.x * b.x > 1),
    lambda a, b: (b.y != 0) & (6 // b.y == a.x),
    lambda a, b: B[a.y].x < b.x,
    lambda a, b: (a.x == b.x) & g.some(A, lambda c: c.x == a.y + b.y),
]
AGGREGATES = [g.sum_, g.minval, g.maxval, g.nval, g.range_, g.first, g.last]
ON_WINDOWS = [
    *(lambda w, how=how: how(w.x) <= K for how in AGGREGATES),
    *(lambda w, how=how: how(w.x, where=w.y > 1) == K for how in AGGREGATES),
    lambda w: known.alldifferent(w.x),
    lambda w: known.increasing(w.x),
    lambda w: known.strictly_decreasing(w.y),
    lambda w: known.nvalues(w.x, "<=", K),
    lambda w: g.in_set(g.size(w), w.x),
    lambda w: g.every(w, lambda a: a.x <= g.last(w.y)),
    lambda w: g.how_many(w, lambda a: a.x == g.maxval(w.x)) == 1,
]


def own(**definition):
    return g.Constraint("own", arguments=[N, K, A, B], **definition)


def check(constraint, value, seed):
    """Try a few instances, each with the N that makes it a solution."""
    chance, instances = random.Random(seed), []
    for scale in (1, 1, 10**20):
        numbers = [*range(5), 4 * scale]
        a, b = (
            tuple((*chance.choices(numbers, k=2), frozenset(chance.sample(range(5), 2))) for _ in x)
            for x in (range(chance.randint(5, 9)), range(chance.randint(4, 9)))
        )
        try:
            wanted = value(constraint.evaluate(0, 2, a, b))
        except UndefinedError:
            wanted = 0
        instances.append((wanted, 2, a, b))
    assert disagreements(constraint, instances) == []


def measured(evaluation):
    return next(iter(evaluation.graphs[0].parameters.values()))


def check_term(term, seed):
    """Weigh each item's term by its key, so that no error makes up for another."""
    weights = g.SUM_WEIGHT_ARC(lambda a: term(a) * 7**a.key)
    check(own(graph=g.Graph(A, generator=g.SELF, properties=weights == N)), measured, seed)


def check_link(number, how):
    link = LINKS[number]
    check_term(lambda a: how(B, lambda b: b.y, where=lambda b: link(a, b)), number)


@pytest.mark.parametrize("number", range(len(LINKS)))
def test_an_aggregate_that_reads_an_outer_item(number):
    check_link(number, AGGREGATES[number % len(AGGREGATES)])


@pytest.mark.sweep
@pytest.mark.parametrize("number", range(len(LINKS)))
def test_every_aggregate_and_quantifier_that_reads_an_outer_item(number):
    for how in AGGREGATES:
        check_link(number, how)
    link = LINKS[number]
    for how in (g.some, g.every):
        check_term(lambda a, how=how: g.if_then_else(how(B, lambda b: link(a, b)), 1, 0), number)
    check_term(lambda _: g.how_many(A, B, link), number)


@pytest.mark.parametrize("generator", [g.PATH_1, g.PATH_N, g.PATH(K + 1)], ids=str)
@pytest.mark.parametrize(
    "number",
    [
        x if x in (3, 14) else pytest.param(x, marks=pytest.mark.sweep)
        for x in range(len(ON_WINDOWS))
    ],
)
def test_an_aggregate_on_each_window(generator, number):
    graph = g.Graph(A, generator=generator, arc=ON_WINDOWS[number], properties=g.NARC == N)
    check(own(graph=graph), measured, number)


@pytest.mark.sweep
@pytest.mark.parametrize("how", AGGREGATES[1:])
def test_an_aggregate_on_each_set_of_neighbours(how):
    for seed, (sets, link) in enumerate(product([g.SUCC, g.PRED], LINKS[2:5])):
        bounded = sets(lambda items: how(items.x, where=items.y != 1) <= N)
        constraint = own(graph=g.Graph(A, B, generator=g.PRODUCT, arc=link, sets=bounded))
        check(constraint, lambda _, seed=seed: 1 + seed % 3, seed)


@pytest.mark.parametrize(
    ("arc", "parameter"),
    [
        (lambda a, b: a.x == b.key, g.MIN_DRG),
        (lambda a, b: a.y + 2 == b.key, g.RANGE_DRG),
        (lambda a, b: a.x > b.x, g.ORDER(K, 0, "x")),
    ],
)
def test_distances_and_ranks_that_need_no_search(arc, parameter):
    def value(evaluation):
        found = measured(evaluation)
        return min(found) if isinstance(found, frozenset) else found

    constraint = own(graph=g.Graph(A, generator=g.CLIQUE, arc=arc, properties=parameter == N))
    assert cost_of(constraint).growth is Growth.NEAR_LINEAR
    for seed in range(3):
        check(constraint, value, seed)


@pytest.mark.parametrize(
    ("definition", "line"),
    [
        (
            {"condition": g.every(A, lambda a: g.some(B, lambda b: a.x == b.x))},
            "aggregate by join",
        ),
        ({"condition": g.some(A, B, lambda a, b: a.x < b.y)}, "aggregate by sweep"),
        (
            {"condition": g.how_many(A, B, lambda a, b: (a.x < b.x) & (a.y > b.y)) >= N},
            "aggregate by box sweep",
        ),
        (
            {"graph": g.Graph(A, generator=g.PATH_1, arc=ON_WINDOWS[3], properties=g.NARC >= N)},
            "sliding window",
        ),
    ],
)
def test_the_plan_names_the_kernel_and_a_large_instance_lists_no_pairs(definition, line):
    constraint = own(**definition)
    assert line in plan_text(constraint)
    assert cost_of(constraint).growth is Growth.NEAR_LINEAR
    items = [(x, y, ()) for x, y in np.random.default_rng(0).integers(0, 9, (30_000, 2)).tolist()]
    assert constraint.holds(1, 2, items, items)


def test_pairs_with_equal_values_may_be_many():
    weighed = g.sum_(A, B, lambda a, b: a.y * b.y, where=lambda a, b: a.x == b.x)
    assert cost_of(own(condition=weighed == N)).growth is Growth.DEPENDS
