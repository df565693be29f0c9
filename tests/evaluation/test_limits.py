"""A report on a large graph is built without the graphs of its calls, or refused."""

import pytest

from graphmodel import lookup
from graphmodel.errors import LimitError
from graphmodel.evaluation import graphs, report, verdict
from graphmodel.figures.limits import require_small_arguments
from graphmodel.instances.ground import ground

WINDOWS = lookup("size_max_seq_alldifferent")


def test_the_planner_answers_the_calls_past_the_allowance(monkeypatch):
    generate, sizes = graphs.BuiltGraph._generate, []

    def counted(built):
        sizes.append(len(arcs := generate(built)))
        return arcs

    monkeypatch.setattr(graphs.BuiltGraph, "_generate", counted)
    evaluation = WINDOWS.evaluate(50, [*range(50), *range(10)])
    assert evaluation.holds and evaluation.graphs[0].parameters == {"MAX_ARITY": 50}
    assert sum(sizes) < 60_000  # of 1,100,000 in the graphs of all the windows


def test_too_many_calls_are_refused(monkeypatch):
    monkeypatch.setattr(verdict, "BUILT_CALLS", 0)
    monkeypatch.setattr(verdict, "PLANNED_CALLS", 100)
    assert WINDOWS.evaluate(3, range(3)).holds
    with pytest.raises(LimitError, match="call alldifferent too often"):
        WINDOWS.evaluate(9, range(9))


def test_the_limit_over_all_graphs_counts_the_length_of_arcs(monkeypatch):
    twice = WINDOWS.replace(graph=WINDOWS.graphs * 2, errata=())
    monkeypatch.setattr(report, "MAX_ARCS", 200)
    assert WINDOWS.evaluate(9, range(9)).holds
    with pytest.raises(LimitError, match="the graphs together"):
        twice.evaluate(9, range(9))


@pytest.mark.parametrize(
    ("name", "given", "panels", "message"),
    [
        ("size_max_seq_alldifferent", (200, range(200)), "both", "1,333,500 arcs"),
        ("size_max_starting_seq_alldifferent", (200, range(200)), "initial", "19,901 arcs"),
        ("sliding_sum", (0, 9, 100, range(200)), "both", "9,999 arcs"),
        ("global_cardinality", (range(300), [(x, 1) for x in range(300)]), "final", "vertices"),
    ],
)
def test_a_figure_is_refused_before_any_arc_is_tested(name, given, panels, message, monkeypatch):
    monkeypatch.delattr(graphs.BuiltGraph, "on_arcs")
    with pytest.raises(LimitError, match=message):
        require_small_arguments(lookup(name), ground(lookup(name), given), panels)
