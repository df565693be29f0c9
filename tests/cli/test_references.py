import io
import sys
from pathlib import Path

import pytest


def save(values):
    """The first value is in row 4."""
    Path("plan.csv").write_text("Plan\n\nname,shift\n" + "".join(f"x,{v}\n" for v in values))


@pytest.mark.parametrize("size", [5, 2000])
@pytest.mark.parametrize(
    ("instance", "blamed"),
    [
        ("alldifferent({})", "VARIABLES[row 5] = 1, VARIABLES[row 6] = 1"),
        ("strictly_increasing({})", "VARIABLES[row 5] = 1 -> VARIABLES[row 6] = 1"),
        ("sliding_sum(2, 9999, 2, {})", "VARIABLES[row 4..row 5]"),
        ("no_peak({})", "VARIABLES[row 8] = 3"),
    ],
)
def test_blame_gives_row_numbers(graphmodel, instance, blamed, size):
    save([0, 1, 1, 4, 3, *range(5, size)])
    status, out, _ = graphmodel("check", instance.format("@plan.csv:shift"))
    assert status == 1
    assert blamed in out


def test_json_gives_key_and_row(graphmodel):
    save([0, 7])
    (result,) = graphmodel("check", "--json", "and(0, @plan.csv:shift)").json["results"]
    (item,) = result["violations"][0]["items"]
    assert (item["key"], item["row"]) == (2, 5)


def test_other_commands(graphmodel):
    save(["1..2", 2])
    assert graphmodel("filter", "alldifferent(@plan.csv:shift)").out.startswith(
        "alldifferent(<1, 2>)"
    )


def test_seek_reads_a_column(graphmodel):
    save([5, 1, 9, 1])
    assert graphmodel("seek", "@plan.csv:shift") == graphmodel("seek", "<5, 1, 9, 1>")
    Path("examples").write_text("3, @plan.csv:shift")
    assert "@FILE is read only" in graphmodel("seek", "examples").err


def test_only_an_argument_names_files(graphmodel, monkeypatch):
    save([1, 2])
    instance = "alldifferent(@plan.csv:shift)"
    Path("instances").write_text(instance)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(instance.encode())))
    assert graphmodel("check", instance).status == 0
    for given in ("instances", "-"):
        status, _, err = graphmodel("check", given)
        assert status == 2
        assert "@FILE is read only in an instance that is a command's argument" in err
