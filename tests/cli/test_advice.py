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
