"""Figures are faithful to their graphs and free of overlaps, whatever the graph."""

import random

import pytest
import reference
from figures import specimens
from figures.pictures import assert_faithful

from graphmodel import MAX_ID, MAX_NSCC, MIN_NCC, NARC, NCC, NSCC, NSINK
from graphmodel.registry import Registry

CONSTRAINTS = list(Registry())
PUBLISHED = list(filter(reference.is_published, CONSTRAINTS))


@pytest.mark.parametrize("kind", specimens.INSTANCES)
def test_each_kind_of_figure(kind):
    assert_faithful(specimens.evaluated(kind))


def random_digraph(seed):
    chance = random.Random(seed)
    keys = range(1, chance.randint(1, 12) + 1)
    degrees = chance.choice([[1], [0, 1], [0, 1, 2], [1, 2, 3]])
    pool = (lambda key: keys) if seed % 3 else (lambda key: keys[key - 1 :])
    successors = [set(chance.choices(pool(key), k=chance.choice(degrees))) for key in keys]
    parameters = chance.sample([NCC, NSCC, MAX_NSCC, MIN_NCC, NARC, NSINK, MAX_ID], 2)
    return specimens.digraph(*(each >= 0 for each in parameters)).evaluate(successors)


@pytest.mark.parametrize(
    "first", [0, *(pytest.param(seed, marks=pytest.mark.sweep) for seed in range(40, 400, 40))]
)
def test_random_graphs_and_their_boxes(first):
    for seed in range(first, first + 40):
        evaluation = random_digraph(seed)
        measures = evaluation.graphs[0].measures.values()
        groups = [sorted(group) for measure in measures for group in measure.groups]
        assert all(held in groups for held in assert_faithful(evaluation).boxed()), seed


@pytest.mark.sweep
@pytest.mark.parametrize("constraint", CONSTRAINTS, ids=lambda each: each.name)
def test_every_constraint_on_a_solution_and_a_non_solution(constraint):
    for arguments in (*constraint.examples[:1], *constraint.counterexamples[:1]):
        assert_faithful(constraint.evaluate(*arguments))


@pytest.mark.sweep
@pytest.mark.parametrize("constraint", PUBLISHED, ids=lambda each: each.name)
def test_every_published_example(constraint):
    for arguments in reference.entry(constraint.name)["examples"]:
        assert_faithful(constraint.evaluate(*arguments))
