"""The charts of `count --plot` and `filter --draw`."""

import re
from pathlib import Path

import pytest

from graphmodel import lookup
from graphmodel.filtering import plot

COMMANDS = [
    ["count", "min_nvalue", "--n", "2..3", "--plot"],
    ["filter", "alldifferent(<1..2, 2>)", "--draw"],
]


@pytest.mark.parametrize("command", COMMANDS)
def test_a_pdf_is_fit_for_a_publisher(graphmodel, command):
    assert graphmodel(*command, "out.pdf", "--width", "3.5in").status == 0
    content = Path("out.pdf").read_bytes()
    assert re.search(rb"/MediaBox \[ 0 0 252 ", content)
    assert b"/Type3" not in content and b"/FontFile2" in content


@pytest.mark.parametrize("command", COMMANDS)
def test_a_width_is_checked_first(graphmodel, command):
    assert "a width goes from 8cm" in graphmodel(*command, "out.pdf", "--width", "5cm").err
    assert f"give {command[-1]} too" in graphmodel(*command[:-1], "--width", "9cm").err


@pytest.mark.parametrize(
    ("name", "given", "heights"),
    [
        ("soft_all_equal_min_var", [1, [5, 5, "4..6", "1..2"]], [1, 1, 0, 1, 3, 1]),
        ("soft_all_equal_min_var", ["1..3", [1, 1, 3]], [2, 0, 1]),
        ("nvalue", ["1..2", [*[1] * 50, "1..2"]], [51, 1]),
        (
            "cumulative",
            [[{"origin": x, "duration": 1, "height": 1} for x in ("0..1", 1)], 1],
            [1, 2, 0],
        ),
    ],
)
def test_the_envelope_counts_one_attribute_whether_fixed_or_not(name, given, heights, monkeypatch):
    drawn = []
    monkeypatch.setattr(plot, "_envelope", lambda axes, found: drawn.append(found))
    monkeypatch.setattr(plot, "_domains", lambda *_: None)
    plot.filtering_plot(lookup(name).filter(*given), "svg")
    assert drawn == [heights]
