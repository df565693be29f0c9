"""`check`, `show` and `render` work on every entry, whatever defines it."""

from pathlib import Path

import pytest

from graphmodel import lookup
from graphmodel.figures.style import FAULT
from graphmodel.instances.ground import ground
from graphmodel.instances.writing import instance_text
from graphmodel.registry import INSTALLED

QUICK = ("peak", "regular", "knapsack", "lt", "atmost1")


@pytest.mark.parametrize(
    "constraint",
    [pytest.param(x, marks=() if x.name in QUICK else pytest.mark.sweep) for x in INSTALLED],
    ids=lambda each: each.name,
)
def test_each_command_takes_the_example_and_the_counterexample(graphmodel, constraint):
    slots = graphmodel("show", "--json", INSTALLED.spelling(constraint)).json
    assert len(slots["graphs"]) == len(constraint.declared_graphs)
    assert slots["conditions"] == list(map(str, constraint.conditions))
    for status, given in enumerate([constraint.examples, constraint.counterexamples]):
        for arguments in given[:1]:
            instance = instance_text(constraint, ground(constraint, arguments))
            checked = graphmodel("check", "--trace", "--plan", instance)
            assert checked.status == status, checked.err
            reasons = checked.out.partition("\n")[2].replace("layered graph", "")
            assert constraint.declared_graphs or "graph" not in reasons
            assert graphmodel("render", instance, "-o", "out.dot").status == status
            assert (FAULT in Path("out.dot").read_text()) == bool(status)


@pytest.mark.parametrize(
    ("instance", "kind", "sides", "keys"),
    [
        ("no_peak(<2, 4, 3>)", "automaton", [], [2, 3]),
        ("peak(0, <2, 4, 3>)", "automaton", [1, 0], []),
        ("sum_squares_ctr(<2, 0, 3>, =, 5)", "condition", [13, 5], [1, 3]),
    ],
)
def test_json_has_the_kind_of_a_violation_and_no_graph(graphmodel, instance, kind, sides, keys):
    (result,) = graphmodel("check", "--json", instance).json["results"]
    (found,) = result["violations"]
    assert (result["graphs"], found["graph"]) == ([], None)
    assert (found["kind"], found["sides"]) == (kind, sides)
    assert [item["key"] for item in found["items"]] == keys


def test_show_says_what_decides(graphmodel):
    assert "it decides" in graphmodel("show", "peak").out
    assert "Condition             VAR1 < VAR2" in graphmodel("show", "lt").out
    assert not graphmodel("show", "--json", "min_nvalue").json["automaton"]["decides"]
    assert "show leq_var" in graphmodel("show", "leq").err


def test_a_name_without_a_graph_draws_its_automaton(graphmodel):
    assert graphmodel("render", "peak", "-o", "out.svg").out == "out.svg: peak's automaton\n"
    assert graphmodel("render", "min_nvalue(1, <4>)", "--automaton", "-o", "out.svg").status == 0
    assert "the automaton accepts" in Path("out.svg").read_text()


def test_a_trace_gives_way_to_a_broken_restriction(graphmodel):
    regular = lookup("regular")
    instance = instance_text(regular, ground(regular, ([9], *regular.examples[0][1:])))
    outcome = graphmodel("check", "--trace", instance)
    assert outcome.status == 1 and "restriction" in outcome.out
