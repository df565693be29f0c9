import json
import os
from pathlib import Path

import pytest

from graphmodel import lookup
from graphmodel.cli import run
from graphmodel.evaluation import report
from graphmodel.figures import automaton_figure
from graphmodel.registry import Registry

SPEC = """
from graphmodel import *
V = collection("V", var=dvar)
mine = Constraint("mine", arguments=[V], graph=Graph(V, generator=PATH, properties=[NARC > 0]))
"""


@pytest.fixture
def render(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: (run(["render", *arguments]), *capsys.readouterr())


def saved(name="out.dot"):
    return Path(name).read_text("utf-8")


@pytest.mark.parametrize("panel", ["both", "initial", "final"])
def test_an_instance_is_drawn(render, panel):
    outcome = render("alldifferent(<1, 2>)", "-o", "out.dot", "--panel", panel)
    assert outcome == (0, "out.dot: alldifferent holds\n", "")
    assert saved() == lookup("alldifferent").evaluate([1, 2]).figure(panel).source


def test_a_violated_instance_is_drawn_and_exits_1(render):
    assert render("alldifferent(<1, 1>)", "-o", "out.svg")[0] == 1
    assert "MAX_NSCC ≤ 1 fails" in saved("out.svg")


def test_a_name_draws_its_first_example_or_its_automaton(render):
    constraint = lookup("min_nvalue")
    assert render("Min_Nvalue", "-o", "out.dot")[0] == 0
    assert saved() == constraint.evaluate(*constraint.examples[0]).figure().source
    assert render("min_nvalue", "--automaton", "-o", "out.dot")[0] == 0
    assert saved() == automaton_figure(constraint).source


def test_published_draws_the_graph_that_an_erratum_keeps(render):
    ours = next(each for each in Registry() if each.as_published() is not each)
    repaired, published = (each.evaluate(*ours.examples[0]) for each in (ours, ours.as_published()))
    render(ours.name, "--published", "-o", "out.dot")
    assert saved() == published.figure().source != repaired.figure().source


def test_each_instance_of_a_file_gets_its_number_and_a_bad_one_hides_no_other(render):
    too_many = f"increasing({list(range(300))})"
    Path("many").write_text(f"in(1, <1>)\nin(2.5, <1>)\n{too_many}\nin(2, <1>)\n")
    status, out, err = render("many", "-o", "out.svg")
    assert (status, out) == (2, "out-1.svg: in holds\nout-4.svg: in is violated\n")
    assert "many:2:" in err and "many:3:1: increasing: 600 vertices" in err
    assert sorted(os.listdir()) == ["many", "out-1.svg", "out-4.svg"]
    results = json.loads(render("many", "-o", "out.svg", "--json")[1])["results"]
    assert results[0] == {"constraint": "in", "file": "out-1.svg", "holds": True}
    assert results[1]["line"] == 2 and "expected an integer" in results[1]["error"]


def test_a_users_constraint_is_drawn(render):
    Path("spec.py").write_text(SPEC)
    assert render("mine(<3, 4>)", "--spec", "spec.py", "-o", "out.dot")[0] == 0
    assert "2:4" in saved()
    assert "mine declares no example" in render("mine", "--spec", "spec.py", "-o", "out.dot")[2]


def test_too_many_items_are_refused_before_the_graph_is_built(render, monkeypatch):
    monkeypatch.setattr(report, "instantiate", None)
    status, _, err = render(f"alldifferent({list(range(1_000))})", "-o", "out.svg")
    assert status == 2 and "1,000 vertices are more than the 500" in err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["min_nvalu", "-o", "out.svg"], "did you mean min_nvalue"),
        (["min_nvalue", "-o", "out.jpg"], "end its name in .svg"),
        (["min_nvalue", "-o", "missing/out.svg"], "there is no folder missing"),
        (["cycle", "--automaton", "-o", "out.svg"], "cycle declares no automaton"),
        (["lt(1, 2)", "--automaton", "-o", "out.svg"], "lt declares no automaton"),
        (["min_nvalue", "--automaton", "--panel", "final", "-o", "out.svg"], "neither --panel"),
        (["absent.txt", "-o", "out.svg"], "there is no file absent.txt"),
    ],
)
def test_bad_input_is_named_and_writes_nothing(render, arguments, message):
    status, out, err = render(*arguments)
    assert (status, out, os.listdir()) == (2, "", [])
    assert message in err


def test_width_and_title_reach_graphs_runs_and_automata(render):
    options, page = ["--width", "9cm", "--no-title", "-o", "out.dot"], {"width": "9cm"}
    peak = lookup("peak")
    for given, figure in {
        "in(1, <1>)": lookup("in").evaluate(1, [1]).figure(title=False, **page),
        "peak(0, <1>)": peak.evaluate(0, [1]).figure(title=False, **page),
        "peak": automaton_figure(peak, title=False, **page),
    }.items():
        assert render(given, *options)[::2] == (0, "")
        assert saved() == figure.source


def test_small_text_is_a_warning_and_a_bad_width_an_error(render):
    arguments = [f"increasing({list(range(60))})", "-o", "out.dot", "--width"]
    status, _, err = render(*arguments, "4 furlongs")
    assert (status, os.listdir()) == (2, []) and "a width is a number and a unit" in err
    status, _, err = render(*arguments, "4cm")
    assert status == 0 and err.startswith("warning: out.dot: increasing: the smallest text is ")
    (result,) = json.loads(render(*arguments, "4cm", "--json")[1])["results"]
    assert result["warning"] in err
