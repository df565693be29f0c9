"""Whom `crosscheck --minizinc` blames when a run ends badly: the solver, the set-up or nobody."""

import json
import subprocess
from pathlib import Path

import pytest
from programs import require

from graphmodel import lookup
from graphmodel.crosscheck.boxes import Opener
from graphmodel.crosscheck.external import minizinc
from graphmodel.crosscheck.external.remarks import Examination, Note, Remark
from graphmodel.crosscheck.external.search import BoxProbe, Plan, search_boxes, small_explorer
from graphmodel.crosscheck.generation.limits import NO_LIMITS
from graphmodel.crosscheck.harness import Effort
from graphmodel.crosscheck.report import Finding

PARAMETERS = "(array[int] of var int: VARIABLES)"
EQUAL = "forall(v in VARIABLES)(v = VARIABLES[1])"
RIGHT = f"predicate under_test{PARAMETERS} = {EQUAL};"
NATIVE = f"predicate native{PARAMETERS};"
slow = pytest.mark.sweep

# A solver is a launcher around Gecode. Its last argument is the FlatZinc file.
LAUNCHER = """#!/bin/sh
for model; do :; done
{start}
if {condition}; then
  {fault}
fi
exec fzn-gecode "$@"
"""
THREE_VARIABLES = '[ "$(grep -c "^var.*x[0-9].*output_var" "$model")" -ge 3 ]'
CALLS_NATIVE = 'grep -q "^constraint native" "$model"'
SEGFAULT = "kill -SEGV $$"


def solver(condition, fault, start=""):
    """Write a solver that has a fault under a condition, and return the options that choose it."""
    launcher = Path("launcher").absolute()
    launcher.write_text(LAUNCHER.format(start=start, condition=condition, fault=fault))
    launcher.chmod(0o755)
    facts = {"id": "mock", "name": "mock", "version": "1", "stdFlags": ["-a"]}
    Path("mock.msc").write_text(json.dumps(facts | {"executable": str(launcher)}))
    return "--solver ./mock.msc"


def unless_empty(otherwise):
    """Return a predicate that is right, but for the empty array, which breaks a restriction."""
    body = f"if length(VARIABLES) > 0 then {EQUAL} else {otherwise} endif"
    return f"{NATIVE} predicate under_test{PARAMETERS} = {body};"


@pytest.fixture
def all_equal(crosscheck, monkeypatch):
    require("minizinc")
    monkeypatch.setattr(minizinc, "_PATIENCE", 0)

    def checked(source, arguments="", *options, instances=100):
        Path("mine.mzn").write_text(source)
        given = ["--minizinc", "mine.mzn", "--minizinc-args", f"-G std {arguments}"]
        return crosscheck("all_equal", *given, "--instances", instances, "--timeout", 120, *options)

    return checked


def plain_notes(done, kind):
    return [note for note in done.rows["plain"]["notes"] if note["kind"] == kind]


@slow
@pytest.mark.parametrize(
    ("fault", "start"),
    [
        ("sh -c 'kill -ABRT $$'; exit", ""),
        ("sh -c 'kill -ABRT $$'; exit 0", ""),
        ("echo 'Assertion failed: (n < 3), function post, file a.c, line 1.' >&2; exit 134", ""),
        (SEGFAULT, "echo 'note: half reification is not supported' >&2"),
        ("echo ----------", ""),
    ],
    ids=["launcher", "launcher that hides it", "macOS", "log", "solution without values"],
)
def test_a_solver_that_fails_on_three_variables_has_crashed(all_equal, fault, start):
    done = all_equal(RIGHT, solver(THREE_VARIABLES, fault, start))
    assert done.status == 1
    assert "crashed" in [note["kind"] for note in done.rows["reified"]["notes"]]


@slow
@pytest.mark.parametrize(
    "fault", [SEGFAULT, "echo no such thing; echo ----------; exit", "exec sleep 600"]
)
def test_a_broken_restriction_excuses_no_crash_of_the_solver(all_equal, fault):
    source = unless_empty("native(VARIABLES)")
    done = all_equal(source, solver(CALLS_NATIVE, fault), "--timeout", 5)
    (crash,) = plain_notes(done, "crashed")
    assert done.status == 1 and crash["instance"] == "all_equal(<>)"


def test_a_convention_hides_no_crash_of_the_same_summary():
    def examine(box):
        kinds = ("convention", "crashed")
        return Examination(1, 1, tuple(Remark(kind, "stops", box) for kind in kinds))

    probe = BoxProbe("plain", examine, lambda remark: Note(remark.kind, Finding(remark.summary)))
    opener = Opener(small_explorer(lookup("all_equal"), NO_LIMITS), {}, 1)
    assert not search_boxes(opener, [probe], Plan(1, 0), Effort(1)).passed


@slow
def test_a_crash_on_the_assumption_is_a_crash(all_equal):
    options = solver(THREE_VARIABLES, SEGFAULT)
    done = all_equal(f"{RIGHT} predicate assumed{PARAMETERS} = true;", options)
    (crash,) = plain_notes(done, "crashed")
    again = subprocess.run(["minizinc", "-a", *options.split(), crash["file"]], capture_output=True)
    assert done.status == 1 and b"=====ERROR=====" in again.stdout


@slow
@pytest.mark.parametrize(
    ("otherwise", "kind"),
    [
        ('assert(false, "empty")', "convention"),
        ("lb_array(VARIABLES) > 0", "convention"),
        ("let { var 0..1: v } in v + min(index_set(VARIABLES)) + 1 = 0", "convention"),
        ("native(VARIABLES)", "unsupported"),
    ],
)
def test_errors_of_the_compiler_and_exact_refusals_excuse_a_run(all_equal, otherwise, kind):
    done = all_equal(unless_empty(otherwise))
    assert done.status == 0 and plain_notes(done, kind) and not done.rows["plain"]["caveat"]


@slow
@pytest.mark.parametrize(
    "source",
    [
        RIGHT.replace(" = ", ' = assert(length(VARIABLES) < 3, "too long") /\\ ', 1),
        f"{RIGHT} predicate assumed{PARAMETERS} = length(VARIABLES) < 3;",
    ],
    ids=["refused", "assumed away"],
)
def test_a_pass_says_so_if_most_boxes_were_left_out(all_equal, source):
    done = all_equal(source, instances=500)
    assert done.status == 0 and "boxes were left out" in done.rows["plain"]["caveat"]


@slow
@pytest.mark.parametrize("names", ["var bool: b;", "int: x1 = 0;", "enum E = {x2, empty1};"])
def test_names_in_the_file_or_its_includes_never_clash_with_ours(all_equal, names):
    Path("names.mzn").write_text(names)
    done = all_equal(f'include "names.mzn"; {RIGHT}')
    assert {row["status"] for row in done.rows.values()} == {"passed"}


@slow
def test_a_saved_model_runs_beside_names_like_ours(all_equal):
    done = all_equal(f"int: b = 1; int: x1 = 1; {RIGHT.replace('v =', 'v >=')}")
    file = done.rows["reified"]["notes"][0]["file"]
    assert "graphmodel_b = true" in subprocess.check_output(["minizinc", "-a", file], text=True)


@slow
@pytest.mark.parametrize(
    "arguments", ["--output-mode dzn", "--time-limit 100000", "-n 100000", "--statistics"]
)
def test_options_that_do_no_harm(all_equal, arguments):
    assert all_equal(RIGHT, arguments, instances=48).status == 0


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        ("-n 2", [], "remove -n from --minizinc-args"),
        ("", ["--values", "0..3000000000"], "narrow --values: integers as wide as 3000000000"),
        pytest.param("", ["--values", f"-{2**70}..0"], "narrow --values", marks=slow),
        pytest.param("--fzn-flags '-node 4'", [], "remove -node", marks=slow),
        pytest.param("--time-limit 1", [], "remove --time-limit", marks=slow),
        pytest.param("-Werror", [], "remove -Werror", marks=slow),
    ],
)
def test_a_fault_of_the_set_up_is_an_error_of_usage(all_equal, arguments, options, message):
    done = all_equal(RIGHT, arguments, *options)
    assert done.status == 2 and message in done.error and not Path("findings").exists()


@slow
def test_values_whose_products_overflow_are_an_error_of_usage(all_equal):
    squares = RIGHT.replace("v = VARIABLES[1]", "v * v = VARIABLES[1] * VARIABLES[1]")
    done = all_equal(squares, "", "--values", "1000000..1000009")
    assert done.status == 2 and "narrow --values" in done.error


@slow
def test_an_overflow_on_small_values_is_a_crash(all_equal):
    done = all_equal(RIGHT.replace("v = VARIABLES[1]", f"{2**62} * (v - VARIABLES[1]) * 4 = 0"))
    assert done.status == 1 and "overflow" in plain_notes(done, "crashed")[0]["detail"]
