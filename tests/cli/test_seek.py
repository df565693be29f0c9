from pathlib import Path

from graphmodel.constraints import strictly_increasing

RISING = "<1, 3, 4, 8>", "[2, 5, 6, 7, 9]", "<0, 4, 6>"
SPEC = """
from graphmodel import *
X = collection("X", var=dvar)
sevens = Constraint("sevens", arguments=[X], condition=X.var % 7 == 0)
"""


def test_matches_come_with_their_purpose_and_a_question(graphmodel):
    status, out, _ = graphmodel("seek", *RISING, "--top", 2)
    assert status == 0
    assert out.startswith(f"1. strictly_increasing(<1, 3, 4, 8>)\n   {strictly_increasing.purpose}")
    assert "\n3. " not in out
    assert "a solution?" in out


def test_each_call_of_the_report_holds(graphmodel):
    report = graphmodel("seek", "--json", "(-3, <-3, 1, 4>)", "2, <5, 2, 7>").json
    assert report["fits"] > len(report["matches"]) == 5
    assert "minimum" in [match["constraint"] for match in report["matches"]]
    assert all(graphmodel("check", match["call"]).status == 0 for match in report["matches"])


def test_no_fit_is_an_answer(graphmodel):
    status, out, err = graphmodel("seek", "<1, 2>", "--not", "<1, 2>")
    assert (status, err) == (1, "")
    assert out.startswith("no constraint fits")
    status, out, _ = outcome = graphmodel("seek", "<1, 2>", "--not", "<1, 2>", "--json")
    assert (status, outcome.json["matches"], outcome.json["question"]) == (1, [], None)


def test_files_and_a_spec(graphmodel):
    Path("mine.py").write_text(SPEC)
    Path("good.txt").write_text("[7, 21, 0]\n[14, 14, 49, 7]\n[35, 28]\n")
    Path("bad.txt").write_text("[7, 22, 0]\n")
    outcome = graphmodel("seek", "good.txt", "--not", "bad.txt", "--spec", "mine.py")
    assert outcome.out.startswith("1. sevens(<7, 21, 0>)")


def test_bad_input_is_placed(graphmodel):
    assert "<solution 2>:1:5: expected a value" in graphmodel("seek", "<1>", "<1, ?>").err
    status, _, err = graphmodel("seek", "absent.txt")
    assert status == 2
    assert "there is no file absent.txt" in err
