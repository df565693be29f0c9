import pytest
from instances.samples import read, warnings

from graphmodel.cli import run


@pytest.mark.parametrize(
    ("text", "values", "warning"),
    [
        (
            "bare(<1,000, 2,000>)",
            (1, 0, 2, 0),
            "1:7: 1,000 is read as the values 1 and 0, not as 1000",
        ),
        (
            "bare(<7,12,050>)",
            (7, 12, 50),
            "1:9: 12,050 is read as the values 12 and 50, not as 12050",
        ),
        (
            "bare(<3, 1,234,567>)",
            (3, 1, 234, 567),
            "1:10: 1,234,567 is read as the values 1, 234 and",
        ),
        ("bare(<var-1,500, var-2>)", (1, 500, 2), "1:11: 1,500 is read as the values 1 and 500"),
        ('{"constraint":"bare","args":[[1,500, 2]]}', (1, 500, 2), "1:31: 1,500 is read as"),
        (
            "bare(<var -1, var -3>)",
            (1, 3),
            "1:7: var -1 is read as the value 1, not as -1: write var-1 for 1, or var--1 for -1",
        ),
        ("\nbare(⟨2, 𝚟𝚊𝚛 −3⟩)", (2, 3), "2:10: var -3 is read as the value 3, not as -3"),
    ],
)
def test_the_reading_is_kept_and_one_warning_gives_both(text, values, warning):
    assert read(text) == [(values,)]
    assert [each[: len(warning)] for each in warnings(text)] == [warning]


@pytest.mark.parametrize(
    "text",
    [
        "bare(<1, 100, 200>)",
        "bare(<100,200,300>)",
        "bare(<100,200,\n  300,400>)",
        "bare(<1,2,100, 5>)",
        "bare(<001,002,003>)",
        "bare(<1,0,1000>)",
        "number(1, <1,500>)",
        "vectors([[100,200], [300,400]], <>)",
        "bare(<var - 1, var- -1, var --1, -2,\n  -3>)",
        "bare([ 1 -2])",
        "bare(<1>) % 1,000 or var -1",
    ],
)
def test_no_warning_for_what_has_one_likely_reading(text):
    assert isinstance(read(text)[0], tuple)
    assert warnings(text) == []


@pytest.mark.parametrize("command", ["check", "check --json", "filter", "solve", "render -o a.dot"])
def test_every_command_warns(command, capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    assert run([*command.split(), "alldifferent(<var -1, var -3>)"]) == 0
    assert capsys.readouterr().err.startswith("warning: <argument>:1:15: var -1 is read as the")
