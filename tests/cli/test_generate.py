"""`generate`, and `check` on what it writes."""

import json
from pathlib import Path

from graphmodel import lookup


def lines_of(outcome):
    assert outcome.status == 0, outcome.err
    return list(map(json.loads, outcome.out.splitlines()))


def test_the_lines_are_seeded_different_and_rightly_judged(graphmodel):
    first, again, other = (
        graphmodel("generate", "nvalue", "--instances", 60, "--seed", seed) for seed in (1, 1, 2)
    )
    assert first.out == again.out != other.out
    assert len(set(first.out.splitlines())) == 60
    assert {line["holds"] for line in lines_of(first)} == {True, False}
    for line in lines_of(first):
        count, values = line["args"]
        assert line["holds"] == (count == len(set(values)))


def test_limits(graphmodel):
    done = graphmodel("generate", "alldifferent", "--values", "0..1", "--max-items", 2)
    found = sorted(line["args"][0] for line in lines_of(done))
    assert found == [[], [0], [0, 0], [0, 1], [1], [1, 0], [1, 1]]
    assert done.err == "wrote 7 instances: 5 satisfied, 2 violated\n"


def test_restrictions_are_broken_only_if_asked(graphmodel):
    def breaks_one(*options):
        lines = lines_of(graphmodel("generate", "element", "--instances", 200, *options))
        return any(not 1 <= line["args"][0] <= len(line["args"][1]) for line in lines)

    assert not breaks_one() and breaks_one("--restrictions")


def test_check_verifies_the_stored_verdicts(graphmodel):
    assert graphmodel("generate", "cumulative", "--instances", 40, "-o", "suite.jsonl").status == 0
    assert graphmodel("check", "suite.jsonl").status == 0
    suite = Path("suite.jsonl")
    first = json.loads(suite.read_text().splitlines()[0])
    assert lookup("cumulative").holds(*first["args"]) == first["holds"]
    suite.write_text(suite.read_text().replace('"holds": true', '"holds": false', 1))
    changed = graphmodel("check", "suite.jsonl")
    assert changed.status == 1 and "stored verdict" in changed.out


def test_limits_that_leave_nothing(graphmodel):
    done = graphmodel("generate", "element", "--max-items", 0, "--instances", 5)
    assert done.status == 2 and "no instance was found" in done.err
