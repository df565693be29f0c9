"""The figures of a run and of a condition mark what the report blames."""

import re

import pytest

from graphmodel import GraphModelError, lookup
from graphmodel.figures import style


def marked(figure, mark):
    """Return the nodes and edges that have a class."""
    return set(re.findall(rf'^\t([\w >-]+) \[.* class="?{mark}\b', figure.source, re.MULTILINE))


def cells(figure):
    rows = re.findall(r"<tr>(<td width.*?)</tr>", figure.source)
    return [[re.sub("<.*?>", "", cell) for cell in row.split("</td>")[:-1]] for row in rows]


def test_a_run_has_the_state_and_the_counters_under_each_item():
    figure = lookup("peak").evaluate(1, [1, 5, 3]).figure()
    assert cells(figure) == [
        ["key", "1", "2", "3"],
        ["VARIABLES", "1", "5", "3"],
        ["state", "down", "up", "down"],
        ["C", "0", "0", "1"],
    ]
    assert marked(figure, "counted") == {"state1 -> state2", "state2 -> state1"}
    assert style.FAULT not in figure.source


def test_a_rejection_marks_its_step_or_its_acceptance_condition():
    stuck = lookup("no_peak").evaluate([2, 4, 3, 1]).figure()
    assert cells(stuck)[2] == ["state", "down", "up", "none", ""]
    assert (marked(stuck, "counted"), marked(stuck, "fault")) == ({"state1 -> state2"}, {"state2"})
    assert marked(lookup("peak").evaluate(0, [1, 5, 3]).figure(), "group fault") == {"accept"}


def test_an_automaton_beside_a_graph_is_run_on_request():
    evaluation = lookup("min_nvalue").evaluate(1, [4, 4, 7])
    assert cells(evaluation.figure("automaton"))[-1] == [
        "C",
        "{}",
        "{4: 1}",
        "{4: 2}",
        "{4: 2, 7: 1}",
    ]
    assert not cells(evaluation.figure())


def test_a_condition_marks_its_culprits():
    period = lookup("period")
    assert marked(period.evaluate(2, [1, 2, 1, 3], "=").figure(), "fault") == {
        "item_0_2",
        "item_0_4",
    }
    assert style.FAULT not in period.evaluate(2, [1, 2, 1, 2], "=").figure().source


def test_a_long_run_is_refused():
    with pytest.raises(GraphModelError, match="501 items are more than the 500"):
        lookup("peak").evaluate(0, [1] * 501).figure()
