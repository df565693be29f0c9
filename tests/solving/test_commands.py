"""`graphmodel solve` and `graphmodel prove`."""

import json
import signal
import subprocess
import sys
from itertools import permutations

import pytest
from terminal import terminal_as_stderr

from graphmodel.cli import run
from graphmodel.solving import posting, proof, search

ENDLESS = f"alldifferent(<{', '.join(['1..99'] * 8)}>)"
SPEC = """
from graphmodel import *

N, V = dvar("N"), collection("V", var=dvar)

@parameter
def NLOOP(graph):
    return 0

def counting(name, generator, *properties, arc=lambda a, b: a.var == b.var):
    graph = Graph([V] * generator.inputs, generator=generator, arc=arc, properties=properties)
    return Constraint(name, arguments=[N, V], graph=graph)

repeats = counting("repeats", PRODUCT("<"), NSOURCE == size(V) - N)
neighbours = counting("neighbours", PATH, NARC == size(V) - N)
opaque = counting("opaque", PATH, NLOOP == N)
"""


@pytest.fixture
def graphmodel(capsys, tmp_path, monkeypatch):
    """Run a command line with the declarations above; return its status and both streams."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    (tmp_path / "own.py").write_text(SPEC)
    digits = sys.get_int_max_str_digits()
    yield lambda *words: (run([*map(str, words), "--spec", "own.py"]), *capsys.readouterr())
    sys.set_int_max_str_digits(digits)


def test_one_solution_is_printed_as_check_reads_it(graphmodel):
    status, out, err = graphmodel("solve", "soft_same_var(0, <1..3, {1,9}>, <9, 3..4>)")
    assert (status, out, err) == (0, "soft_same_var(0, <3, 9>, <9, 3>)\n", "")
    assert graphmodel("check", out)[0] == 0


def test_all_solutions_are_printed_once(graphmodel):
    status, out, err = graphmodel("solve", "alldifferent(<1..3, 1..3, 1..3>)", "--all")
    expected = [f"alldifferent(<{a}, {b}, {c}>)" for a, b, c in permutations([1, 2, 3])]
    assert (status, sorted(out.splitlines()), err) == (0, expected, "6 solutions\n")


def test_solutions_as_json(graphmodel):
    status, out, _ = graphmodel("solve", "repeats(1, <{2,7}, 0..9>)", "--all", "--json")
    report = json.loads(out)
    assert (status, report["outcome"]) == (0, "solved")
    assert sorted(each["args"] for each in report["solutions"]) == [[1, [2, 2]], [1, [7, 7]]]


@pytest.mark.parametrize("items", ["1..2, 1..2, 1..2", "{}, 1", "1, 1"])
def test_no_solution(graphmodel, items):
    assert graphmodel("solve", f"alldifferent(<{items}>)") == (1, "", "no solution\n")


def test_a_restriction_that_cannot_hold_is_named(graphmodel):
    instance = "circuit(<index-0 succ-0..1, index-1 succ-0..1>)"
    reason = (
        "restriction NODES.index >= 1 fails at NODES[1], whatever the values; "
        "positions count from 1, not from 0"
    )
    assert graphmodel("solve", instance) == (1, "", f"no solution\n  {reason}\n")
    assert graphmodel("filter", instance)[:2] == (1, f"{instance} has no solution\n  {reason}\n")
    for command in ("solve", "filter"):
        status, out, _ = graphmodel(command, instance, "--json")
        assert (status, json.loads(out)["reason"]) == (1, reason)


def test_the_end_of_a_task_may_be_left_out(graphmodel):
    tasks = "<origin-0..1 duration-2 height-1, origin-0..2 duration-2 height-1>"
    solution = "<origin-0 duration-2 end-2 height-1, origin-2 duration-2 end-4 height-1>"
    for command in ("solve", "filter"):
        status, out, _ = graphmodel(command, f"cumulative({tasks}, 1)")
        assert (status, out.splitlines()[0]) == (0, f"cumulative({solution}, 1)")


def test_a_domain_of_one_value_may_exceed_the_solver_s_integers(graphmodel):
    huge = 5 * 10**18
    status, out, _ = graphmodel("solve", f"increasing(<1..2, {{{huge}}}>)", "--all")
    assert sorted(out.splitlines()) == [f"increasing(<{first}, {huge}>)" for first in (1, 2)]
    assert status == graphmodel("prove", "nvalue", "repeats", "--n=2", f"--domain={huge}")[0] == 0
    status, _, err = graphmodel("solve", f"increasing(<1..2, {{1, {huge}}}>)")
    assert status == 2 and "narrow the domains" in err


def test_a_ground_solution_is_its_own(graphmodel):
    assert graphmodel("solve", "alldifferent(<1, 2>)", "--all")[:2] == (0, "alldifferent(<1, 2>)\n")


def test_a_solution_is_drawn(graphmodel, tmp_path):
    assert graphmodel("solve", "nvalue(1, <7..8, 6..7>)", "--draw", "out.svg")[0] == 0
    assert "NSCC" in (tmp_path / "out.svg").read_text()
    status, out, err = graphmodel("solve", "nvalue(1, <7>)", "--draw", "out.bmp")
    assert (status, out) == (2, "") and "svg" in err


def test_what_the_evaluator_rejects_is_never_printed(graphmodel, monkeypatch):
    monkeypatch.setattr(posting, "requirements", lambda *_: [1])
    for flags in ([], ["--all"]):
        status, out, err = graphmodel("solve", "alldifferent(<1, 1..1>)", *flags)
        assert (status, out) == (2, "") and "disagree on alldifferent(<1, 1>)" in err
    verdicts = iter([[1], [0]])
    monkeypatch.setattr(proof, "requirements", lambda *_: next(verdicts))
    status, out, err = graphmodel("prove", "nvalue", "repeats", "--n", 2)
    assert (status, out) == (2, "") and "the solver and the evaluator disagree" in err


def test_an_unfinished_enumeration_is_unknown(graphmodel):
    status, out, _ = graphmodel("solve", ENDLESS, "--all", "--json", "--time-limit", 0.2)
    assert (status, json.loads(out)["outcome"]) == (3, "unknown")


@pytest.mark.parametrize("flags", [[], ["--time-limit", "600"]])
def test_an_interrupt_is_not_taken_for_the_end(flags):
    command = [sys.executable, "-m", "graphmodel", "solve", ENDLESS, "--all", *flags]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        _, err = process.communicate()
    assert (process.returncode, err) == (130, b"")


@pytest.mark.parametrize(
    ("words", "shown"),
    [
        (["solve", "nvalue(1, <1..2>)"], "solving"),
        (["filter", "nvalue(1, <1..2>)", "--method=solver"], "filtering"),
        (["prove", "nvalue", "nvalue", "--n=1"], "proving"),
    ],
)
def test_a_long_search_shows_progress(graphmodel, monkeypatch, words, shown):
    with terminal_as_stderr() as terminal:
        monkeypatch.setattr(search.Search, "find", lambda _: bool(terminal.wait_for(shown)))
        graphmodel(*words)
        assert shown in terminal.text()


def test_a_proof_states_its_bound(graphmodel):
    assert graphmodel("prove", "nvalue", "repeats", "--n", 4, "--domain", "{-1, 1..3, 8}")[:2] == (
        0,
        "proved: nvalue and repeats agree\n"
        "  bound: |VARIABLES| = 4, each integer in {-1, 1..3, 8}\n",
    )


def test_a_counterexample_is_one_for_check_too(graphmodel):
    assert graphmodel("prove", "nvalue", "neighbours", "--n", 2)[0] == 0
    status, out, _ = graphmodel("prove", "nvalue", "neighbours", "--n", 3)
    headline, _, accepted, rejected = out.splitlines()
    assert (status, headline) == (1, "refuted: nvalue and neighbours differ")
    assert graphmodel("check", accepted.removesuffix(" holds"))[0] == 0
    assert graphmodel("check", rejected.removesuffix(" is violated"))[0] == 1


def test_an_implication_has_a_direction(graphmodel):
    assert graphmodel("prove", "nvalue", "atmost_nvalue", "--n", 3, "--implies")[0] == 0
    status, out, _ = graphmodel("prove", "atmost_nvalue", "nvalue", "--n", 3, "--implies", "--json")
    report = json.loads(out)
    assert (status, report["outcome"], report["implies"]) == (1, "refuted", True)
    assert report["counterexample"]["constraint"] == "atmost_nvalue"


def test_a_time_out_is_unknown(graphmodel):
    status, out, _ = graphmodel("prove", "nvalue", "repeats", "--n", 14, "--time-limit", 0.3)
    assert (status, out.splitlines()[0]) == (3, "unknown: whether nvalue and repeats agree")


@pytest.mark.parametrize(
    ("words", "status", "bound"),
    [
        ("lex_chain_less lex_chain_lesseq --implies", 0, "0 to 2 items in each nested collection"),
        ("lex_chain_lesseq lex_chain_less --implies", 1, "|VECTORS| = 2"),
        ("change circular_change", 1, "all six comparisons"),
        ("change circular_change --set CTR=< --set nchange=1", 1, "NCHANGE in 1"),
        ("strongly_connected connected --implies", 0, "each set a subset of 0..2"),
        ("same_modulo used_by_modulo", 0, "each integer in 0..2"),
        ("same_modulo used_by_modulo --size variables1=3", 1, "|VARIABLES1| = 3"),
        ("same_partition used_by_partition --set PARTITIONS=<<0>,<1,2>>", 0, "= <<0>, <1, 2>>"),
    ],
)
def test_arguments_of_every_type(graphmodel, words, status, bound):
    found, out, _ = graphmodel("prove", *words.split(), "--n", 2)
    assert found == status and bound in out.splitlines()[1]


def test_a_bound_without_solutions_is_pointed_out(graphmodel):
    status, out, _ = graphmodel(
        "prove", "alldifferent", "all_equal", "--n=3", "--domain=1..2", "--implies"
    )
    assert status == 0 and "alldifferent has no solution within this bound" in out


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("solve opaque(1,<1..2>)", "opaque: parameter NLOOP is a Python function"),
        ("solve nvalue(1,<1>) --time-limit 0", "seconds above 0"),
        ("prove nvalue opaque --n 2", "opaque: parameter NLOOP"),
        ("prove nvalue same --n 2", "do not have the same arguments"),
        ("prove nvalue nvalu --n 2", "did you mean nvalue"),
        ("prove nvalue nvalue --n 2 --domain x", "--domain takes integers"),
        ("prove nvalue nvalue --n 2 --size NVAL=1", "--size takes a collection"),
        ("prove nvalue nvalue --n 2 --size VARIABLES", "--size takes ARGUMENT=ITEMS"),
        ("prove nvalue nvalue --n 2 --set VARIABLES=3", "VARIABLES: expected a collection"),
        ("prove nvalue nvalue --n 2 --set VARIABLES=<1> --size VARIABLES=1", "both a size and"),
        ("prove dag dag --n 2 --domain 0..999999999999", "more than 100,000 integers"),
        ("prove nvalue nvalue --n 999999999999", "more than 100,000 integers"),
    ],
)
def test_bad_input(graphmodel, words, message):
    status, out, err = graphmodel(*words.split())
    assert (status, out) == (2, "") and message in err


def test_an_argument_is_minimized_or_maximized(graphmodel):
    instance = "nvalue(0..9, <1..2, 2..3, 2..4>)"
    assert graphmodel("solve", instance, "--minimize", "nval") == (0, "nvalue(1, <2, 2, 2>)\n", "")
    status, out, _ = graphmodel("solve", instance, "--maximize", "NVAL", "--all", "--json")
    report = json.loads(out)
    found = sorted(each["args"][1] for each in report["solutions"])
    assert (status, report["optimum"]) == (0, 3)
    assert found == [[1, 2, 3], [1, 2, 4], [1, 3, 2], [1, 3, 4], [2, 3, 4]]


@pytest.mark.parametrize(
    ("flags", "error"),
    [
        ("--minimize cost", "has no dvar 'cost' to optimize; name one such as NVAL"),
        ("--minimize VARIABLES", "did you mean VARIABLES[1]?"),
        ("--minimize NVAL --maximize NVAL", "either minimize or maximize"),
        ("--solver ortool", "no solver 'ortool'; did you mean ortools?"),
        ("--solver ortools:fast", "no solver 'ortools:fast'"),
    ],
)
def test_a_wrong_objective_or_solver_is_named(graphmodel, flags, error):
    status, out, err = graphmodel("solve", "nvalue(1..2, <1>)", *flags.split())
    assert (status, out) == (2, "") and error in err


def test_the_plan_says_what_is_posted_and_why_not(graphmodel):
    nodes = "<index-1 succ-1..2, index-2 succ-1..2>"
    plans = [graphmodel("solve", f"cycle({count}, {nodes})", "--plan")[2] for count in (1, 2)]
    assert [plan.splitlines()[0] for plan in plans] == [
        "graph 1 of cycle: as Circuit",
        "graph 1 of cycle: by its definition and not as Circuit, since NCYCLE = 1 is not certain",
    ]
    report = json.loads(graphmodel("solve", "nvalue(1, <1>)", "--plan", "--json")[1])
    assert report["plan"] == ["every part: by its definition"]


def test_solve_alone_takes_an_open_set(graphmodel):
    instance = "alldifferent_between_sets(<{1}..{1..2}, ∅..{1}, {}>)"
    assert graphmodel("solve", instance, "--all") == (
        0,
        "alldifferent_between_sets(<{1, 2}, {1}, {}>)\n",
        "1 solution\n",
    )
    for command in ("check", "filter"):
        status, _, err = graphmodel(command, instance)
        assert status == 2 and "the open set {1}..{1, 2}; only solve takes one" in err
    status, _, err = graphmodel("solve", "alldifferent_between_sets(<{1, 7}..{1, 2}>)")
    assert status == 2 and "most lacks {7}" in err
