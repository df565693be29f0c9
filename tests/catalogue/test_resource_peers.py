"""The constraints on bins, and on a variable capacity, against MiniZinc's standard library."""

import json

import pytest
from programs import require

from graphmodel.cli import run

ITEMS = "array[int] of var int: bin, array[int] of int: weight"
TASKS = ", ".join(f"array[int] of var int: {each}" for each in ("origin", "duration", "height"))

# MiniZinc stops with an error on an empty array, so each of these assumes that there is an item.
PEERS = {
    "bin_packing_capa": (
        f"array[int] of int: capa, {ITEMS}",
        "bin_packing_capa(capa, bin, weight)",
        "length(bin) > 0 /\\ length(capa) > 0",
    ),
    "bin_packing_load": (
        f"array[int] of var int: load, {ITEMS}",
        "bin_packing_load(load, bin, weight)",
        "length(bin) > 0 /\\ length(load) > 0",
    ),
    "cumulative_variable_limit": (
        f"{TASKS}, var int: LIMIT",
        "cumulative(origin, duration, height, LIMIT)",
        "length(origin) > 0",
    ),
}


@pytest.mark.sweep
@pytest.mark.parametrize("name", PEERS)
def test_same_solutions_as_minizinc(name, tmp_path, monkeypatch, capsys):
    require("minizinc")
    parameters, call, assumed = PEERS[name]
    monkeypatch.chdir(tmp_path)
    (tmp_path / "peer.mzn").write_text(
        'include "globals.mzn";\n'
        f"predicate under_test({parameters}) = {call};\n"
        f"predicate assumed({parameters}) = {assumed};\n"
    )
    options = ["--minizinc-args", "-G std", "--instances", "48", "--timeout", "120", "--json"]
    run(["crosscheck", name, "--minizinc", "peer.mzn", *options])
    (report,) = json.loads(capsys.readouterr().out)["constraints"]
    (plain,) = (check for check in report["checks"] if check["name"] == "plain")
    assert plain["status"] == "passed", plain
    assert plain["solutions"] and plain["non_solutions"]
