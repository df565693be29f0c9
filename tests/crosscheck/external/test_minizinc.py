"""`crosscheck --minizinc`, with the real program."""

import subprocess
from pathlib import Path

import pytest
from programs import require
from reference import ROOT

from graphmodel.crosscheck.external import minizinc

EXAMPLES = ROOT / "examples" / "minizinc"
HEADER = "predicate under_test(array[int] of var int: VARIABLES) ="
RISING = "forall(i in 2..length(VARIABLES))(VARIABLES[i - 1] <= VARIABLES[i])"
slow = pytest.mark.sweep


@pytest.fixture
def check(crosscheck):
    require("minizinc")

    def checked(name, file, instances=48, library="std", *options):
        effort = ["--instances", instances, "--timeout", 120, *options]
        return crosscheck(name, "--minizinc", file, "--minizinc-args", f"-G {library}", *effort)

    return checked


@pytest.fixture
def increasing(check):
    def checked(source, *options):
        Path("mine.mzn").write_text(source)
        return check("increasing", "mine.mzn", 48, "std", *options)

    return checked


def notes(done, form, kind):
    return [note for note in done.rows[form]["notes"] if note["kind"] == kind]


def output_of(file, library="std"):
    command = ["minizinc", "--all-solutions", "-G", library, file]
    return subprocess.run(command, capture_output=True, text=True)


@slow
def test_the_sliding_sum_fault_is_found_and_shown_without_graphmodel(check):
    done = check("sliding_sum", EXAMPLES / "sliding_sum.mzn", 100)
    assert done.status == 1 and done.rows["plain"]["status"] == "passed"
    (fault,) = notes(done, "reified", "wrong")
    assert fault["summary"] == "accepts a non-solution"
    assert fault["instance"] == "sliding_sum(0, 0, 1, <1>)"
    assert "b = true" in output_of(fault["file"]).stdout


def test_a_wrong_predicate_is_shrunk_and_no_file_is_overwritten(increasing):
    Path("findings").mkdir()
    (mine := Path("findings/increasing-plain.mzn")).write_text("mine")
    done = increasing(f"{HEADER} {RISING.replace('<=', '<')};")
    (fault,) = notes(done, "plain", "wrong")
    assert (fault["summary"], fault["instance"]) == ("rejects a solution", "increasing(<0, 0>)")
    assert "UNSATISFIABLE" in output_of(fault["file"]).stdout
    assert done.status == 1 and mine.read_text() == "mine"


@slow
def test_a_crash_fails_unless_it_is_assumed_away(increasing):
    source = f"{HEADER} min(index_set(VARIABLES)) + 1 = 2 /\\ {RISING};"
    (fault,) = notes(increasing(source), "plain", "crashed")
    assert fault["instance"] == "increasing(<>)" and output_of(fault["file"]).returncode
    assumed = HEADER.replace("under_test", "assumed") + " length(VARIABLES) > 0;"
    assert increasing(source + assumed).status == 0


@slow
def test_an_assumption_on_variables_limits_the_points(increasing):
    assumed = HEADER.replace("under_test", "assumed") + RISING.replace("<=", "!=")
    assert increasing(f"{HEADER} {RISING.replace('<=', '<')}; {assumed};").status == 0


@slow
def test_an_unsupported_reification_is_skipped(increasing):
    done = increasing(f"{HEADER} let {{ var 0..1: free }} in free >= 0 /\\ {RISING};")
    statuses = {name: row["status"] for name, row in done.rows.items()}
    assert statuses == {"plain": "passed", "reified": "skipped", "half-reified": "passed"}
    assert done.status == 0 and "free variable" in done.rows["reified"]["skipped_because"]


@slow
def test_a_convention_passes_unless_the_forms_contradict_each_other(check):
    same = "forall(v in VARIABLES)(v = VARIABLES[1])"
    Path("mine.mzn").write_text(f"{HEADER} {same};")
    done = check("all_equal", "mine.mzn")
    (convention,) = notes(done, "plain", "convention")
    assert done.status == 0 and convention["summary"] == "does not ask that |VARIABLES| > 0"
    Path("mine.mzn").write_text(
        f"predicate same(array[int] of var int: VARIABLES) = {same};"
        "predicate same_reif(array[int] of var int: VARIABLES, var bool: b) ="
        f"  b <-> (length(VARIABLES) > 0 /\\ {same}); {HEADER} same(VARIABLES);"
    )
    done = check("all_equal", "mine.mzn")
    (fault,) = notes(done, "reified", "wrong")
    assert done.status == 1 and fault["summary"] == "contradicts the plain form"


@slow
@pytest.mark.parametrize("name", ["maximum", "sort"])
def test_gecode_may_refuse_arrays_that_break_a_restriction(check, name):
    done = check(name, EXAMPLES / f"{name}.mzn", 130, "gecode")
    assert done.rows["plain"]["status"] == "passed"
    assert any("Gecode" in (note["detail"] or "") for note in notes(done, "plain", "convention"))


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (f"{HEADER}\nnonsense(VARIABLES);", "no function or predicate with name `nonsense'"),
        (f"{HEADER}\n(;", "(mine.mzn:2)"),
        (f'include "absent.mzn"; {HEADER} true;', "absent.mzn"),
        (
            "predicate other(int: x) = true;",
            "mine.mzn: it must define a predicate named under_test",
        ),
        (f"{HEADER} true; constraint false;", "the file must hold no constraint"),
        (f"{HEADER} true; predicate assumed(int: x) = true;", "must have the same parameters"),
    ],
)
def test_a_bad_file_gets_one_error(increasing, source, message):
    done = increasing(source)
    assert done.status == 2 and message in done.error and "\n" not in done.error


def test_a_bad_option_of_minizinc(increasing):
    done = increasing(f"{HEADER} true;", "--minizinc-args", "--solver absent")
    assert done.status == 2 and "no solver with tag absent" in done.error


def test_a_missing_file_or_program(crosscheck, monkeypatch):
    assert "cannot read no.mzn" in crosscheck("increasing", "--minizinc", "no.mzn").error
    monkeypatch.setenv("PATH", "")
    done = crosscheck("increasing", "--minizinc", EXAMPLES / "increasing.mzn")
    assert done.status == 2 and "not on the PATH" in done.error


KNOWN_FAULTS = {
    "bin_packing": "crashed",
    "circuit": "crashed",
    "disjunctive": "crashed",
    "inverse_within_range": "crashed",
    "nvalue": "crashed",
    "regular": "crashed",
    "sort": "crashed",
    "sliding_sum": "wrong",
    "symmetric_alldifferent": "wrong",
}
COMPILER_FAULT = "id->decl() == vd"


def require_the_documented_version():
    require("minizinc")
    if "2.6.4" not in subprocess.check_output(["minizinc", "--version"], text=True):
        pytest.skip("the manual lists the faults of MiniZinc 2.6.4")


@slow
@pytest.mark.parametrize("name", sorted(path.stem for path in EXAMPLES.glob("*.mzn")))
def test_the_standard_library_has_no_fault_but_those_in_the_manual(check, monkeypatch, name):
    require_the_documented_version()
    monkeypatch.setattr(minizinc, "_PATIENCE", 0)
    done = check(name, EXAMPLES / f"{name}.mzn", 64)
    plain = done.rows["plain"]
    assert plain["solutions"] and plain["non_solutions"]
    faults = [
        note
        for form in done.rows
        for note in notes(done, form, "wrong") + notes(done, form, "crashed")
        if COMPILER_FAULT not in (note["detail"] or "")
    ]
    assert {note["kind"] for note in faults} <= {KNOWN_FAULTS.get(name)}, faults


@slow
@pytest.mark.parametrize(
    ("name", "library", "shown"),
    [
        ("sliding_sum-reified", "std", "b = true"),
        ("symmetric_alldifferent-half-reified", "std", "b = true"),
        ("roots-plain", "gecode", "UNSATISFIABLE"),
        ("cumulative-plain", "gecode", "UNSATISFIABLE"),
        ("lex_less-reified", "std", COMPILER_FAULT),
    ],
)
def test_the_models_in_the_manual_show_their_faults(name, library, shown):
    require_the_documented_version()
    done = output_of(EXAMPLES / "findings" / f"{name}.mzn", library)
    assert shown in done.stdout + done.stderr
