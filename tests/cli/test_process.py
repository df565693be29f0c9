"""What only a real process shows: pipes, signals, locales and imports."""

import os
import signal
import subprocess
import sys
import tempfile
from subprocess import PIPE

import pytest

from graphmodel.cli import verdicts

COMMAND = [sys.executable, "-m", "graphmodel"]
INSTANCE = "min_nvalue(2, ⟨1, 8, 1, 8⟩)"

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX pipes and signals")


@posix_only
@pytest.mark.parametrize("copies", [1, 300])
def test_a_broken_pipe_is_quiet_and_is_no_verdict(copies):
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([*COMMAND, "check", INSTANCE * copies], stdout=writing, stderr=PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_is_an_error():
    with open("/dev/full", "w") as full:
        done = subprocess.run([*COMMAND, "check", INSTANCE], stdout=full, stderr=PIPE, text=True)
    assert (done.returncode, len(done.stderr.splitlines())) == (2, 1)
    assert "No space left on device" in done.stderr


@posix_only
def test_ctrl_c_is_quiet(tmp_path):
    (spec := tmp_path / "slow.py").write_text("print('ready', flush=True)\ninput()")
    with subprocess.Popen(
        [*COMMAND, "list", "--spec", spec],
        stdin=PIPE,
        stderr=PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert process.stderr.readline() == b"ready\n"
        process.send_signal(signal.SIGINT)
        assert (process.wait(60), process.stderr.read()) == (130, b"")


INTERRUPTING = """
import signal, sys

class Interrupter:
    def find_spec(self, name, *_):
        if name == {module!r}:
            try:
                signal.raise_signal(signal.SIGINT)
            except KeyboardInterrupt:
                raise {raised} from None

signal.signal(signal.SIGINT, signal.default_int_handler)
sys.meta_path.insert(0, Interrupter())
"""


def interrupted_at(module, command, folder, raised="KeyboardInterrupt"):
    (folder / "sitecustomize.py").write_text(INTERRUPTING.format(module=module, raised=raised))
    path = os.pathsep.join(filter(None, [str(folder), os.environ.get("PYTHONPATH")]))
    return subprocess.run(command, capture_output=True, env=os.environ | {"PYTHONPATH": path})


@posix_only
@pytest.mark.parametrize(
    ("command", "module", "raised"),
    [
        (COMMAND, "networkx", "KeyboardInterrupt"),
        ([os.path.join(os.path.dirname(sys.executable), "graphmodel")], "networkx", "Exception"),
        (COMMAND, "typer", "ImportError"),
    ],
)
def test_ctrl_c_is_quiet_while_libraries_load(tmp_path, command, module, raised):
    done = interrupted_at(module, [*command, "list"], tmp_path, raised)
    assert (done.returncode, done.stderr) == (130, b"")


@posix_only
def test_a_program_that_imports_the_package_keeps_its_ctrl_c(tmp_path):
    command = [sys.executable, "-c", "import graphmodel", "graphmodel"]
    assert b"KeyboardInterrupt" in interrupted_at("networkx", command, tmp_path).stderr


def test_an_ascii_terminal(tmp_path):
    (tmp_path / "é.txt").write_text(INSTANCE * 2, encoding="utf-8")
    ascii_only = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    for given in (INSTANCE, tmp_path / "é.txt"):
        done = subprocess.run([*COMMAND, "check", given], capture_output=True, env=ascii_only)
        assert (done.returncode, done.stderr, done.stdout.isascii()) == (0, b"", True)


def test_a_small_check_imports_nothing_heavy():
    traced = [sys.executable, "-X", "importtime", *COMMAND[1:], "check", INSTANCE]
    done = subprocess.run(traced, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "graphmodel.instances.notation_format" in imported
    assert not imported & {
        "lark",
        "typer",
        "rich",
        "numpy",
        "scipy",
        "hypothesis",
        "graphviz",
        "cpmpy",
    }


def test_a_fault_of_ours_is_no_verdict(graphmodel, monkeypatch):
    monkeypatch.setattr(verdicts, "evaluate", None)
    status, _, err = graphmodel("check", INSTANCE)
    assert status == 70
    assert "Traceback" in err


def test_help_version_and_a_misspelt_command(graphmodel):
    assert "check" in graphmodel().out
    assert graphmodel("--version").out.startswith("graphmodel 0.")
    status, _, err = graphmodel("chek")
    assert (status, "'check'" in err) == (2, True)


@pytest.mark.skipif(sys.platform == "win32", reason="there is no limit on a file's size")
@pytest.mark.parametrize(
    ("arguments", "place"),
    [
        ("render alldifferent -o out.svg", f"a temporary file in {tempfile.gettempdir()}"),
        ("generate alldifferent --instances 300 > out.jsonl", "standard output"),
    ],
    ids=["figure", "output"],
)
def test_a_write_past_the_size_limit_says_where(tmp_path, arguments, place):
    command = ["sh", "-c", f'ulimit -f 1; "$0" -m graphmodel {arguments}', sys.executable]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 2
    assert f"{place}: File too large" in done.stderr
