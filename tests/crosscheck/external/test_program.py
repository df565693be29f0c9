"""`crosscheck --program`."""

import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest
from programs import require
from reference import ROOT

from graphmodel.cli import run

PROGRAM = """
import json, os, subprocess, sys, time
with open("pids", "a") as pids:
    print(os.getpid(), subprocess.Popen(["sleep", "600"]).pid, file=pids)
for line in sys.stdin:
    (values,) = json.loads(line)["args"]
    reply = json.dumps(len(set(values)) == len(values))
    if len(values) >= 2:
        {fault}
    print(reply, flush=True)
{end}
"""
FEW = ["--max-items", "2", "--values", "0..1"]


def command(fault, end=""):
    Path("my checker.py").write_text(PROGRAM.format(fault=fault, end=end))
    return shlex.join([sys.executable, "-S", "my checker.py"])


def starts():
    """Return how often the program was started, once none of its processes is left."""
    lines = Path("pids").read_text().splitlines()
    for pid in map(int, " ".join(lines).split()):
        deadline = time.monotonic() + 30
        while alive(pid):
            assert time.monotonic() < deadline, f"process {pid} was left behind"
            time.sleep(0.01)
    return len(lines)


def alive(pid):
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@pytest.fixture
def row(crosscheck):
    def checked(fault, end=""):
        options = ["--instances", 60, "--max-items", 4, "--timeout", 60]
        done = crosscheck("alldifferent", "--program", command(fault, end), *options)
        assert done.status == (done.rows["the program"]["status"] != "passed")
        return done.rows["the program"]

    return checked


def test_a_right_program_is_started_once_however_much_it_logs(row):
    passed = row("sys.stderr.write('.' * 100_000)")
    assert (passed["status"], passed["caveat"], starts()) == ("passed", None, 1)


def test_a_wrong_verdict_is_shrunk_without_a_restart(row):
    finding = row("reply = 'true'")["finding"]
    assert (finding["accepted_by"], finding["instance"]) == ("the program", "alldifferent(<0, 0>)")
    assert starts() == 1


@pytest.mark.parametrize(
    ("fault", "summary", "detail"),
    [
        ("sys.exit('no room')", "crashes", "exited with status 1, after writing 'no room'"),
        ("os.kill(os.getpid(), 9)", "crashes", "killed by signal 9"),
        ("reply = 'maybe'", "gives a garbled reply", "got 'maybe'"),
        ("reply = 'true\\ntrue'", "gives a garbled reply", "expected one line"),
        ("while True: os.write(1, b'\\xff' * 999)", "gives a garbled reply", "expected one line"),
    ],
)
def test_a_failure_is_a_finding_with_its_instance(row, fault, summary, detail):
    finding = row(fault)["finding"]
    assert finding["summary"] == f"the program {summary}" and detail in finding["detail"]
    assert finding["instance"] == "alldifferent(<0, 0>)"
    assert starts() > 1


def test_a_hang(crosscheck):
    done = crosscheck("alldifferent", "--program", "sleep 600", "--timeout", 0.2)
    finding = done.rows["the program"]["finding"]
    assert finding["summary"] == "the program hangs" and finding["instance"]
    assert [each for each in psutil.Process().children() if each.name() == "sleep"] == []


def test_unsupported_instances_do_not_count(row):
    assert row("reply = 'unsupported'")["status"] == "unreached"


def test_a_pass_says_so_if_little_was_tested(crosscheck, capsys):
    assert run(["crosscheck", "alldifferent", "--program", command("pass"), *FEW]) == 0
    assert capsys.readouterr().out.endswith("see the caveat above\n")
    program = command("reply = reply if len(values) == 2 else 'unsupported'")
    assert run(["crosscheck", "alldifferent", "--program", program, "--instances", "60"]) == 0
    printed = capsys.readouterr().out
    assert "instances were left out" in printed and printed.endswith("see the caveat above\n")


@pytest.mark.parametrize("end", ["os.kill(os.getpid(), 9)", "sys.exit(128 + 11)"])
def test_a_crash_at_the_end_of_the_input(row, end):
    finding = row("pass", end)["finding"]
    assert finding["summary"] == "the program crashes" and "its input ended" in finding["detail"]


def test_a_failing_status_at_the_end_of_the_input_is_a_caveat(row):
    assert row("pass", "sys.exit(3)")["caveat"] == "when its input ended, it exited with status 3"


@pytest.mark.sweep
def test_a_crash_on_the_first_instance_is_no_fault_of_the_command(crosscheck):
    done = crosscheck("alldifferent", "--program", "sh -c 'read line; exit 3'", "--instances", 5)
    assert done.status == 1 and "status 3" in done.rows["the program"]["finding"]["detail"]


def test_a_system_without_sighup(row, monkeypatch):
    monkeypatch.delattr(signal, "SIGHUP")
    assert row("pass")["status"] == "passed"


def test_a_system_without_process_groups(crosscheck, monkeypatch):
    monkeypatch.delattr("os.killpg")
    done = crosscheck("alldifferent", "--program", "cat")
    assert done.status == 2 and "needs a POSIX system" in done.error


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_leaves_no_process(tmp_path, monkeypatch, number):
    monkeypatch.chdir(tmp_path)
    program = command("open('stuck', 'w'); time.sleep(600)")
    arguments = ["crosscheck", "alldifferent", "--program", program, "--timeout", "600"]
    with subprocess.Popen(
        [sys.executable, "-m", "graphmodel", *arguments],
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while not Path("stuck").exists() and process.poll() is None:
            time.sleep(0.05)
        process.send_signal(number)
    assert (process.returncode, starts()) == (130, 1)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["nvalue", "--program", "./absent"], "cannot start ./absent: No such file"),
        (["nvalue", "--program", "sh absent.sh"], "sh absent.sh does not wait for an instance"),
        (["nvalue", "--program", "cat 'x"], "no closing quotation"),
        (["nvalue", "--program", ""], "needs a command"),
        (["nvalue", "among", "--program", "cat"], "tests one constraint"),
        (["nvalue", "--program", "cat", "--only", "fast"], "cannot be combined with --only"),
        (["nvalue", "--program", "cat", "--timeout", "0"], "--timeout takes"),
    ],
)
def test_bad_input(crosscheck, arguments, message):
    done = crosscheck(*arguments)
    assert done.status == 2 and message in done.error


def test_there_is_no_shell(crosscheck):
    assert crosscheck("nvalue", "--program", "true > made", "--instances", 5).status == 2
    assert not Path("made").exists()


IN_CLPFD = ["alldifferent", "element", "in_relation", "increasing", "lex_chain_lesseq", "sum_ctr"]


@pytest.mark.parametrize(
    "name", ["circuit", *(pytest.param(name, marks=pytest.mark.sweep) for name in IN_CLPFD)]
)
def test_the_clpfd_adapter(crosscheck, name):
    require("swipl")
    program = shlex.join(["swipl", str(ROOT / "examples" / "clpfd.pl")])
    options = ["--instances", 100, "--max-items", 12, "--timeout", 120]
    row = crosscheck(name, "--program", program, *options).rows["the program"]
    assert row["status"] == "passed", row
