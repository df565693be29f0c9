"""The `count` command, alone and on several processes."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import suppress

import psutil
import pytest
from PIL import Image

from graphmodel.cli import run
from graphmodel.constraints import min_nvalue
from graphmodel.counting.space import space_of
from graphmodel.counting.tables import Count
from graphmodel.specs import load_specs
from graphmodel.support.parallel import open_executor

SPEC = """
from graphmodel import *

@parameter
def NISOLATED(graph):
    return sum(set(graph[vertex]) == {vertex} for vertex in graph)

N, V = dvar("N"), collection("V", var=dvar)
graph = Graph(V, generator=CLIQUE, arc=lambda a, b: a.var == b.var, properties=[NISOLATED == N])
singles = Constraint("singles", arguments=[N, V], graph=graph)
"""


@pytest.fixture
def spec(tmp_path):
    (path := tmp_path / "constraints.py").write_text(SPEC)
    return path


def counted(capsys, *arguments):
    assert run(["count", *map(str, arguments), "--json"]) == 0
    return json.loads(capsys.readouterr().out)["counts"]


def test_json_report(capsys):
    assert counted(capsys, "among", "--n", 2, "--domain", "0..1", "--set", "VALUES=<1>") == [
        {
            "n": 2,
            "domain": "0..1",
            "total": 4,
            "parameter": "NVAR",
            "parameter_domain": "0..2",
            "by_parameter": {"0": 1, "1": 2, "2": 1},
            "assignments": 4,
        }
    ]


def test_an_instance_with_domains(capsys):
    (table,) = counted(capsys, "among(1..2, <0..1, 1, {1, 5}>, <1>)")
    assert (table["n"], table["domain"], table["assignments"]) == (3, "{0, 1, 5}", 4)
    assert table["by_parameter"] == {"1": 1, "2": 2}
    assert run(["count", "peak", "--n", "40", "--domain", "0..1"]) == 0
    assert "peak(N, VARIABLES): a layered graph" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["peak"], "give --n, as in --n 2..8, or an instance of peak(N, VARIABLES)"),
        (["peak(1, <0..1>)", "--n", "3"], "an instance has its own"),
        (["peak(1, <0..1>)", "--domain", "3"], "an instance has its own"),
        (["peak(1, <0..9999999>)"], "more than 1,000,000 values"),
    ],
)
def test_bad_instance(arguments, message, capsys):
    assert run(["count", *arguments]) == 2
    assert message in capsys.readouterr().err


@pytest.mark.parametrize("name", ["min_nvalue", "alldifferent"])
def test_plot(name, tmp_path):
    assert run(["count", name, "--n", "0..6", "--plot", str(tmp_path / "density.png")]) == 0
    assert len(Image.open(tmp_path / "density.png").getcolors(1 << 24)) > 10


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--n", "8..2"], "--n takes integers"),
        (["--n", "2", "--set", "MIN"], "ARGUMENT=VALUE"),
        (["--n", "2", "--plot", "out.jpg"], ".svg, .png or .pdf"),
        (["--n", "2", "--jobs", "2", "--scheduler", "127.0.0.1:1"], "not both"),
    ],
)
def test_bad_option(options, message, capsys):
    assert run(["count", "min_nvalue", *options]) == 2
    assert message in capsys.readouterr().err


def test_users_declaration_on_two_processes(spec, capsys):
    arguments = "singles", "--n", "3..4", "--spec", spec
    alone = counted(capsys, *arguments)
    assert alone[0]["by_parameter"] == {"0": 4, "1": 36, "3": 24}
    assert counted(capsys, *arguments, "--jobs", 2) == alone


@pytest.mark.sweep
def test_dask_cluster_with_a_worker_killed_midway(spec):
    from distributed import LocalCluster

    (singles,) = load_specs([spec])
    spec.unlink()
    count = Count(space_of(singles, 5, range(4), {}), plain=True)
    count.tasks = [(value, (part, 16)) for value in count.parameters for part in range(16)]
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "threads_per_worker": 1}
    with LocalCluster(n_workers=2, **options) as cluster:
        victims = [cluster.workers[0].pid]
        with open_executor(scheduler=cluster.scheduler_address) as executor:
            table = count.run(executor, lambda: victims and os.kill(victims.pop(), signal.SIGKILL))
            assert min_nvalue.count(6, executor=executor) == min_nvalue.count(6)
    assert not victims
    assert table == singles.count(5, range(4))


def alive(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() != psutil.STATUS_ZOMBIE


def wait_until(condition):
    for _ in range(1200):
        if condition():
            return
        time.sleep(0.05)
    pytest.fail("gave up waiting")


@pytest.mark.parametrize("ending", ["interrupt", "kill"])
def test_no_process_is_left_behind(ending):
    command = [sys.executable, "-m", "graphmodel", "count", "period", "--n", "14", "--jobs", "2"]
    with psutil.Popen(
        command,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as counting:
        try:
            assert "will take" in counting.stderr.readline()
            wait_until(lambda: len(counting.children()) == 3)  # two workers and their tracker
            children = counting.children()
            if ending == "kill":
                counting.kill()
            else:
                os.killpg(counting.pid, signal.SIGINT)
                assert counting.wait(30) == 130
                assert counting.stderr.read() == ""
            wait_until(lambda: not any(map(alive, children)))
        finally:
            with suppress(ProcessLookupError):
                os.killpg(counting.pid, signal.SIGKILL)
