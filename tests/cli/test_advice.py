"""A new user's slips on the command line are answered with what to do."""

import pytest

from graphmodel.cli import run


@pytest.mark.parametrize(
    ("instance", "advice"),
    [
        ("mingle(0, <1, 2>)", "your own need --spec FILE.py"),
        ("alldifferent(1, 2, 3)", "put the items of VARIABLES in brackets"),
    ],
)
def test_advice(instance, advice, capsys):
    assert run(["check", instance]) == 2
    assert advice in capsys.readouterr().err


@pytest.mark.parametrize("size", [3, 2000])
@pytest.mark.parametrize(("start", "hinted"), [(0, True), (-1, False)])
def test_positions_that_count_from_0(size, start, hinted, capsys):
    nodes = [[start + at, start + (at + 1) % size] for at in range(size)]
    assert run(["check", f"circuit({nodes})"]) == 1
    assert ("positions count from 1, not from 0" in capsys.readouterr().out) is hinted


def test_a_count_of_0_is_not_taken_for_a_position(capsys):
    assert run(["check", "cycle(0, <<1, 1>>)"]) == 1
    assert "positions" not in capsys.readouterr().out
