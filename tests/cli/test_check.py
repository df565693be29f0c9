import io
import json
import re
import sys
from pathlib import Path

import pytest
from terminal import terminal_as_stderr

from graphmodel.cli import verdicts
from graphmodel.cli.check_report import FLAGS
from graphmodel.registry import INSTALLED

HOLDS, VIOLATED, BAD = (
    "min_nvalue(2, <1, 8, 1, 8>)",
    "min_nvalue(2, <1, 8, 1>)",
    "min_nvalue(2.5, <>)",
)
TRIPLES = """
from graphmodel import *
XS = collection("XS", var=dvar)
ALL = derived("ALL", item(x=XS.var, y=XS.var, z=XS.var).positions("!="))
graph = Graph(ALL, generator=SELF, properties=NARC > 0)
triples = Constraint("triples", arguments=[XS], graph=graph)
"""


def test_verdict_and_why(graphmodel):
    assert graphmodel("check", VIOLATED) == (
        1,
        f"{VIOLATED} is violated\n  MIN_NSCC = MIN fails (1 = 2)\n"
        "  MIN_NSCC = 1 is too low: {VARIABLES[2] = 8}\n",
        "",
    )
    status, out, _ = graphmodel("check", HOLDS)
    assert (status, out.splitlines()[0]) == (0, f"{HOLDS} holds")


@pytest.mark.parametrize(
    ("lines", "status", "summary"),
    [
        ([HOLDS, HOLDS], 0, "2 instances: 2 satisfied, 0 violated, 0 in error"),
        ([VIOLATED, HOLDS], 1, "2 instances: 1 satisfied, 1 violated, 0 in error"),
        ([BAD, HOLDS, VIOLATED], 2, "3 instances: 1 satisfied, 1 violated, 1 in error"),
    ],
)
def test_a_file_exits_with_its_worst_status(graphmodel, lines, status, summary):
    Path("my (1).txt").write_text("\n".join(lines))
    outcome = graphmodel("check", "my (1).txt")
    assert (outcome.status, outcome.out.splitlines()[-1]) == (status, summary)
    assert f"my (1).txt:2:1: {HOLDS} holds" in outcome.out
    assert outcome.err.startswith("error: my (1).txt:1:12: min_nvalue: MIN") == (status == 2)


def test_quiet_prints_the_violations_and_the_count(graphmodel):
    large = f"min_nvalue(1, {list(range(2000))})"
    Path("a.txt").write_text("\n".join([HOLDS, VIOLATED, BAD, large]))
    full, quiet = graphmodel("check", "a.txt"), graphmodel("check", "a.txt", "--quiet")
    assert (quiet.status, quiet.err) == (2, full.err)
    reports = re.findall(r"^\S.*\n(?: .*\n)*", full.out, re.MULTILINE)
    assert quiet.out == reports[1] + "4 instances: 2 satisfied, 1 violated, 1 in error\n"
    report = graphmodel("check", "a.txt", "--quiet", "--json").json
    assert report["results"] == graphmodel("check", "a.txt", "--json").json["results"][1:3]
    assert report["counts"] == {"satisfied": 2, "violated": 1, "in_error": 1}


def test_quiet_builds_no_report_of_a_solution(graphmodel, monkeypatch):
    monkeypatch.delattr(verdicts, "evaluate")
    outcome = graphmodel("check", "--quiet", HOLDS)
    assert outcome == (0, "1 instance: 1 satisfied, 0 violated, 0 in error\n", "")


def stored(values, holds):
    return json.dumps({"constraint": "alldifferent", "args": [values], "holds": holds}) + "\n"


@pytest.mark.parametrize("flags", [[], ["--quiet"]])
def test_stored_verdicts_are_verified(graphmodel, flags):
    agreeing = stored([1, 2], True) + stored([1, 1], False)
    count = "2 instances: 1 satisfied, 1 violated, 0 in error; 2 stored verdicts agree, 0 differ\n"
    assert graphmodel("check", agreeing, *flags) == (0, count, "")
    status, out, _ = graphmodel("check", agreeing + stored([3, 4], False), *flags)
    assert status == 1
    assert out.startswith("<argument>:3:1: alldifferent(<3, 4>) holds\n")
    assert "\n  but the stored verdict says that it is violated\n" in out
    assert out.endswith("2 stored verdicts agree, 1 differ\n")
    (result,) = graphmodel("check", stored([3, 3], True), "--json", *flags).json["results"]
    assert (result["holds"], result["expected"]) == (False, True)


def test_a_long_check_shows_progress(graphmodel, monkeypatch):
    def judge(*arguments):
        terminal.wait_for("checking")
        return verdicts.judge(*arguments)

    monkeypatch.setattr("graphmodel.cli.check_report.judge", judge)
    with terminal_as_stderr() as terminal:
        assert graphmodel("check", HOLDS).status == 0


def test_a_quadratic_plan_is_announced_once_before_it_starts(graphmodel, monkeypatch):
    monkeypatch.setattr("graphmodel.fast.vector.columns.memory_limit", lambda: 3 << 30)
    marks = list(range(10_000))
    Path("a.txt").write_text(f"alldifferent({marks})\n" + f"golomb({marks})\n" * 2 + "golomb(<0>)")
    status, out, err = graphmodel("check", "--quiet", "a.txt")
    warning, *errors = err.splitlines()
    assert warning.startswith("warning: a.txt:2:1: this may take long: on n values, golomb takes")
    assert len(errors) == 2
    assert "100,000,000 combinations" in errors[0]
    assert errors[0].endswith("this process may use 3.0 GiB")
    assert (status, out) == (2, "4 instances: 2 satisfied, 0 violated, 2 in error\n")


def test_a_large_derived_collection_is_not_listed_to_find_that_it_is_large(graphmodel, monkeypatch):
    monkeypatch.setattr("graphmodel.fast.vector.columns.memory_limit", lambda: 1 << 28)
    Path("triples.py").write_text(TRIPLES)
    status, _, err = graphmodel("check", f"triples({list(range(900))})", "--spec", "triples.py")
    assert (status, "729,000,000 combinations" in err) == (2, True)


def test_standard_input(graphmodel, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(HOLDS.encode("utf-16"))))
    assert graphmodel("check", "-").status == 0


@pytest.mark.parametrize(
    ("given", "error"),
    [
        ("dat.txt", "there is no file dat.txt; did you mean data.txt?"),
        ("other (2).json", "there is no file other (2).json"),
        ("x" * 5000, "there is no file xxx"),
        ("min_nvalue", "there is no file min_nvalue; an instance is written as"),
        (".", "cannot read .: Is a directory"),
        ("data.txt", "data.txt:1:1: expected an instance"),
        ("", "<argument>:1:1: expected an instance"),
        ("min_nvalu(1, <1>)", "no constraint is named 'min_nvalu'; did you mean min_nvalue"),
        ("min_nvalue(1, <1..3>)", "filter and solve take domains"),
    ],
    ids=lambda text: text[:20],
)
def test_bad_input(graphmodel, given, error):
    Path("data.txt").touch()
    status, out, err = graphmodel("check", given)
    assert (status, out) == (2, "")
    assert error in err


def test_integers_of_any_length(graphmodel):
    huge = "9" * 6000
    assert graphmodel("check", f"in({huge}, <{huge}>)").out.startswith(f"in({huge}, ")
    text = f'{{"constraint": "in", "args": [{huge}, [{huge[:-1]}8]]}}'
    assert graphmodel("check", "--json", text).json["results"][0]["holds"] is False


def test_json_names_a_broken_restriction_with_its_items(graphmodel):
    outcome = graphmodel("check", "--json", "in(1, <4, 1, 4>)")
    (violation,) = outcome.json["results"][0]["violations"]
    assert (outcome.status, violation["kind"]) == (1, "restriction")
    assert [(item["collection"], item["key"]) for item in violation["items"]] == [
        ("VALUES", 1),
        ("VALUES", 3),
    ]


def test_json_gives_the_blame(graphmodel):
    (graph,) = graphmodel("check", "--json", "atmost(0, <1, 5, 7>, 1)").json["results"][0]["graphs"]
    (blame,) = graph["blame"]
    assert (blame["parameter"], blame["direction"], blame["missing"]) == ("NARC", "high", [])
    assert blame["arcs"] == [[[0, 1]]]


def test_json_names_a_violated_set(graphmodel):
    tasks = "<origin-1 duration-1 height-2, origin-1 duration-2 height-2>"
    result = graphmodel("check", "--json", f"cumulative({tasks}, 3)").json["results"][0]
    violation = result["violations"][0]
    assert (violation["kind"], violation["graph"], len(violation["items"])) == ("set", 1, 2)


@pytest.mark.parametrize("arguments", [["absent.txt"], [], ["--what"], [HOLDS, "--spec", "no.py"]])
def test_an_error_of_the_whole_command_is_json_too(graphmodel, arguments):
    outcome = graphmodel("check", "--json", *arguments)
    assert (outcome.status, list(outcome.json)) == (2, ["format_version", "error"])
    assert outcome.err == f"error: {outcome.json['error']}\n"


@pytest.mark.parametrize("flag", FLAGS)
def test_a_flag_means_the_same_with_and_without_typer(graphmodel, flag):
    instances = f"{HOLDS} {VIOLATED} alldifferent_partition(<3, 3>, <<1>, <2>>)"
    direct = graphmodel("check", flag, instances)
    assert direct == graphmodel("check", flag, "--", instances) != graphmodel("check", instances)


def test_trace(graphmodel):
    out = graphmodel("check", "--trace", f"{VIOLATED} cycle(1, <index-1 succ-1>)").out
    assert "    read 8: s -> s, C = {1: 1, 8: 1}\n" in out
    assert "    rejected in state s" in out
    assert "no automaton is declared" in out
    assert "leave out --trace" in graphmodel("check", "--trace", f"min_nvalue(1, {[1] * 2000})").err


def test_published(graphmodel):
    witness = "alldifferent_partition(<3, 3>, <<1>, <2>>)"
    assert graphmodel("check", witness).status == 1
    assert graphmodel("check", "--published", witness).status == 0
    assert graphmodel("check", "--published", HOLDS) == graphmodel("check", HOLDS)


@pytest.mark.parametrize(("least", "status"), [(2, 0), (3, 1)])
@pytest.mark.parametrize("size", [400, 50_000])
def test_a_large_instance_builds_no_graph(graphmodel, monkeypatch, size, least, status):
    monkeypatch.delattr(verdicts, "evaluate")
    Path("large").write_text(f"min_nvalue({least}, {[i // 2 for i in range(size)]})")
    outcome = graphmodel("check", "large")
    assert outcome.status == status
    assert len(outcome.out) < 400
    assert ("MIN_NSCC = MIN fails (2 = 3)" in outcome.out) == bool(status)


def test_plan(graphmodel):
    plan = graphmodel("check", "--plan", "--json", HOLDS).json["results"][0]["plan"]
    assert "var" in plan
    assert plan.splitlines()[-1] in graphmodel("check", "--plan", HOLDS).out


@pytest.mark.sweep
@pytest.mark.parametrize("constraint", list(INSTALLED), ids=lambda constraint: constraint.name)
def test_the_instances_that_show_prints_get_their_verdicts(graphmodel, constraint):
    shown = graphmodel("show", constraint.name).out
    assert shown.startswith("Constraint")
    assert not re.search(r"\w\(\w+=\S|<function", shown), "a Python repr leaks into the notation"
    slots = graphmodel("show", "--json", constraint.name).json
    for slot, verdict in (("examples", True), ("counterexamples", False)):
        report = graphmodel("check", "--json", "--trace", "--plan", "\n".join(slots[slot])).json
        assert {result.get("holds", result) is verdict for result in report["results"]} == {True}
