"""Each declaration is complete, and agrees with its own examples and errata."""

import pytest

from graphmodel.evaluation.automata import run
from graphmodel.evaluation.verdict import broken_restriction, holds
from graphmodel.instances.ground import ground
from graphmodel.instances.plain import plain_arguments
from graphmodel.registry import INSTALLED

each_constraint = pytest.mark.parametrize("constraint", list(INSTALLED), ids=lambda each: each.name)
each_erratum = pytest.mark.parametrize(
    ("constraint", "erratum"),
    [
        pytest.param(constraint, erratum, id=f"{constraint.name}-{erratum.kind}")
        for constraint in INSTALLED
        for erratum in constraint.errata
    ],
)


def verdicts(solutions, non_solutions):
    return [(given, True) for given in solutions] + [(given, False) for given in non_solutions]


def assert_all_definitions_give(expected, constraint, given):
    values = ground(constraint, given)
    assert constraint.holds(*given) is expected, given
    assert constraint.evaluate(*given).holds is expected, given
    assert holds(constraint, values) is expected, given
    if not broken_restriction(constraint, values):
        assert bool(constraint.checker(*plain_arguments(constraint, values))) is expected, given
        if constraint.automaton:
            assert run(constraint, values).accepted is expected, given


@each_constraint
def test_declaration_is_complete(constraint):
    assert constraint.purpose.endswith(".")
    assert constraint.keywords
    assert constraint.checker
    assert constraint.examples
    assert constraint.counterexamples


@each_constraint
def test_examples_get_their_verdicts(constraint):
    for given, expected in verdicts(constraint.examples, constraint.counterexamples):
        assert_all_definitions_give(expected, constraint, given)


@each_constraint
def test_first_counterexample_is_decided_by_the_graph(constraint):
    assert constraint.evaluate(*constraint.counterexamples[0]).broken is None


@each_erratum
def test_witnesses_get_their_verdicts(constraint, erratum):
    for given, expected in verdicts(erratum.solutions, erratum.non_solutions):
        assert_all_definitions_give(expected, constraint, given)
    if erratum.kind == "wrong model":
        published = constraint.replace(graph=erratum.published_graphs)
        witnesses = verdicts(erratum.solutions, erratum.non_solutions)
        assert any(published.evaluate(*given).holds is not right for given, right in witnesses)
