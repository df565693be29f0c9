"""Corner cases that have tripped solvers, written as a user would type them."""

import pytest

from graphmodel import lookup
from graphmodel.instances.plain import plain_arguments
from graphmodel.instances.reading import read_instances
from graphmodel.instances.source import Source

PITFALLS = {
    "increasing(<>)": True,
    "disjunctive(<>)": True,
    "inverse(<>)": True,
    "global_cardinality(<>, <val-1 noccurrence-0>)": True,
    "cumulative(<origin-0 duration-0 height-2>, 1)": True,
    "disjunctive(<origin-0 duration-2, origin-1 duration-0>)": True,
    "cumulative(<origin-1 duration-1 height-2, origin-2 duration-1 height-2>, 1)": False,
    "circuit(<index-1 succ-1, index-2 succ-2, index-3 succ-3>)": False,
}


@pytest.mark.parametrize(("text", "expected"), PITFALLS.items())
def test_verdict_comes_from_the_graph_and_the_checker_agrees(text, expected):
    [(constraint, values, *_)] = read_instances(Source.of_text(text), lookup)
    result = constraint.evaluate(*values)
    assert result.broken is None
    assert result.holds is expected
    assert constraint.holds(*values) is expected
    assert constraint.checker(*plain_arguments(constraint, values)) is expected
