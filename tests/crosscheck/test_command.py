"""The `crosscheck` command."""

import json

import pytest
from terminal import terminal_as_stderr

from graphmodel.cli import run

SPEC = """
from graphmodel import *

@parameter
def NALONE(graph):
    return sum(set(graph[vertex]) == {vertex} for vertex in graph)

N, V = dvar("N"), collection("V", var=dvar)
graph = Graph(V, generator=CLIQUE, arc=lambda a, b: a.var == b.var, properties=[NALONE == N])
singles = Constraint(
    "singles", arguments=[N, V], graph=graph, claims=[permutable(V), implies("sloppy")],
    checker=lambda n, values: n == sum(values.count(value) == 1 for value in values),
)
sloppy = singles.replace(name="sloppy", claims=[], checker=lambda n, values: n == len(set(values)))
"""
QUICK = ["--instances", "100", "--only", "checker,claims"]


@pytest.fixture
def spec(tmp_path):
    (path := tmp_path / "constraints.py").write_text(SPEC)
    return ["--spec", str(path)]


def reported(capsys, *arguments):
    status = run(["crosscheck", *arguments, *QUICK, "--json"])
    report = json.loads(capsys.readouterr().out)
    assert status == (0 if report["passed"] else 1)
    return report


def test_text_report(capsys):
    assert run(["crosscheck", "min_nvalue", "--instances", "60"]) == 0
    printed = capsys.readouterr().out
    for row in ("checker", "automaton", "reformulation", "fast path", "solver", "determined by"):
        assert any(row in line and "passed" in line for line in printed.splitlines()), row
    assert printed.endswith("1 of 1 passed with seed 0\n")


def test_spec_chooses_the_constraints_and_a_finding_pastes_into_check(capsys, spec):
    singles, sloppy = reported(capsys, *spec)["constraints"]
    assert singles["passed"] and singles["checks"][-1]["non_solutions"] is None
    (failed,) = (check for check in sloppy["checks"] if check["status"] == "failed")
    assert failed["finding"] == {
        "summary": "checker rejects what the graph accepts",
        "instance": "sloppy(0, <0, 0>)",
        "related": None,
        "accepted_by": "graph",
        "rejected_by": "checker",
        "detail": None,
    }
    assert run(["check", failed["finding"]["instance"], *spec]) == 0


def test_published(capsys):
    assert reported(capsys, "derangement")["passed"]
    assert not reported(capsys, "derangement", "--published")["passed"]


def test_draw(capsys, spec, tmp_path):
    figure = tmp_path / "finding.svg"
    assert run(["crosscheck", "singles", *spec, *QUICK, "--draw", str(figure)]) == 0
    assert "not written" in capsys.readouterr().err and not figure.exists()
    assert run(["crosscheck", *spec, *QUICK, "--draw", str(figure)]) == 1
    assert "NALONE" in figure.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["min_nvalu"], "did you mean min_nvalue"),
        (["same", "--only", "cheker"], "did you mean checker"),
        (["same", "--draw", "finding.bmp"], "svg"),
        (["same", "--instances", "0"], "--instances"),
        (["same", "--seconds", "nan"], "--seconds"),
    ],
)
def test_bad_input(capsys, arguments, message):
    assert run(["crosscheck", *arguments]) == 2
    printed = capsys.readouterr()
    assert message in printed.err and not printed.out


def test_seed_decides_the_report(capsys):
    first, again, other = (reported(capsys, "same", "--seed", seed) for seed in "112")
    assert first == again and first["constraints"] != other["constraints"]


def test_report_of_a_constraint_does_not_depend_on_the_others(capsys):
    together = reported(capsys, "among", "same")["constraints"]
    assert together[1:] == reported(capsys, "same")["constraints"]


def test_progress_bar_on_a_terminal(capsys, monkeypatch):
    def once_shown(report):
        terminal.wait_for("cross-checking")
        return report.constraint

    monkeypatch.setattr("graphmodel.crosscheck.report.Report.__str__", once_shown)
    with terminal_as_stderr() as terminal:
        assert run(["crosscheck", "same", *QUICK]) == 0
    assert capsys.readouterr().out.startswith("same\n")


@pytest.mark.sweep
def test_jobs_give_the_same_report(capsys, spec):
    chosen = ["singles", "sloppy", "cumulatives", "tour", *spec]
    assert reported(capsys, *chosen, "--jobs", "2") == reported(capsys, *chosen)


@pytest.mark.sweep
def test_dask_gives_the_same_report_with_a_worker_killed_midway(capsys, spec, tmp_path):
    from distributed import LocalCluster

    fuse = tmp_path / "fuse"
    with open(spec[1], "a") as declarations:
        declarations.write(f"""
def dying(n, values):
    import contextlib, os, signal
    with contextlib.suppress(FileNotFoundError):
        if len(values) > 2:
            os.unlink({str(fuse)!r})
            os.kill(os.getpid(), signal.SIGKILL)
    return singles.checker(n, values)
fatal = singles.replace(name="fatal", checker=dying)
""")
    chosen = ["singles", "fatal", "sloppy", "cumulatives", "tour", *spec]
    alone = reported(capsys, *chosen)
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "threads_per_worker": 1}
    with LocalCluster(n_workers=2, **options) as cluster:
        fuse.touch()
        assert reported(capsys, *chosen, "--scheduler", cluster.scheduler_address) == alone
    assert not fuse.exists()
