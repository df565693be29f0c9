"""Every kernel on every declared constraint."""

import runpy
from pathlib import Path

import pytest
from fast.variants import CATALOGUE, enlarged, outcome, variants

from graphmodel.crosscheck.kernels import kernels
from graphmodel.evaluation.verdict import broken_restriction, holds
from graphmodel.fast import compiled, plan_text, violation
from graphmodel.instances.plain import plain_arguments

each_constraint = pytest.mark.parametrize("constraint", CATALOGUE, ids=lambda each: each.name)


@each_constraint
def test_the_compiled_and_the_planned_form_tell_examples_from_counterexamples(constraint):
    for values in variants(constraint, 0):
        expected = holds(constraint, values)
        assert compiled(constraint)(*values) == expected
        assert (violation(constraint, values) is None) == expected


@pytest.mark.sweep
@each_constraint
def test_each_forced_kernel_agrees_with_the_reference(constraint):
    assert "reference" not in plan_text(constraint)
    for values in variants(constraint, 10):
        expected = outcome(holds, constraint, values)
        found = {name: outcome(kernel, *values) for name, kernel in kernels(constraint).items()}
        assert found == dict.fromkeys(found, expected), values


@pytest.mark.sweep
@each_constraint
def test_the_planned_form_agrees_with_the_checker_on_a_hundred_items_or_more(constraint):
    for values in set(enlarged(constraint, 25)):
        if not broken_restriction(constraint, values):
            expected = constraint.checker(*plain_arguments(constraint, values))
            assert (violation(constraint, values) is None) == bool(expected)


def test_the_list_of_slow_constraints_is_current():
    script = runpy.run_path(str(Path(__file__).parents[2] / "docs" / "performance.py"))
    is_current = script["page"]() == script["PAGE"].read_text(encoding="utf-8")
    assert is_current, "run: python docs/performance.py"
