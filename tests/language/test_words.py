"""An atom may be one of some words, and every reader takes it."""

from itertools import product

import cpmpy as cp
import pytest

import graphmodel as gm
from graphmodel import Constraint, atom, collection, dvar, if_then, maxval, sum_
from graphmodel.crosscheck.kernels import kernels
from graphmodel.evaluation.verdict import holds as reference

N, V, HOW = dvar("N"), collection("V", var=dvar), atom("HOW", ["sum", "max"])
MEASURES = {"sum": sum, "max": max}

measured = Constraint(
    "measured",
    arguments=[N, V, HOW],
    condition=[if_then(HOW == "sum", sum_(V.var) == N), if_then(HOW != "sum", maxval(V.var) == N)],
)


@pytest.mark.parametrize("how", MEASURES)
def test_each_reader_tells_the_words_apart(how):
    pairs = list(product(range(3), repeat=2))
    expected = [MEASURES[how](pair) == 2 for pair in pairs]
    assert [reference(measured, (2, pair, how)) for pair in pairs] == expected
    for name, kernel in kernels(measured).items():
        assert [kernel(2, pair, how) for pair in pairs] == expected, name
    assert measured.count(2, range(3), N=2, HOW=how).total == sum(expected)
    model = cp.Model(measured.to_cpmpy(2, cp.intvar(0, 2, shape=2), how))
    assert model.solveAll(solver="ortools", num_workers=1) == sum(expected)


def test_a_count_ranges_over_the_words():
    assert measured.count(2, range(3), N=2).total == 3 + 5


@pytest.mark.parametrize("given", ["min", "<", 0])
def test_an_instance_needs_a_listed_word(given):
    with pytest.raises(gm.GraphModelError, match="HOW: expected one of sum max, got"):
        measured.holds(2, [1, 1], given)


def test_a_declaration_needs_a_listed_word():
    with pytest.raises(gm.GraphModelError, match="expected one of sum max, got 'min'"):
        _ = HOW == "min"
    with pytest.raises(gm.GraphModelError, match="a comparison to call"):
        HOW(N, 1)


@pytest.mark.parametrize("words", [[], "sum", ["<"], [1]])
def test_words_are_a_list_of_identifiers(words):
    with pytest.raises(gm.GraphModelError, match="give a list of words"):
        atom("HOW", words)
