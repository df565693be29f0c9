import runpy
import subprocess
import sys
from collections import namedtuple

import numpy as np
import pytest
from reference import ROOT

from graphmodel import Constraint, GraphModelError, collection, dvar, implies, seek, sum_
from graphmodel import constraints as catalogue
from graphmodel.fast.small.graphs import SmallGraph
from graphmodel.registry import INSTALLED
from graphmodel.seeking import read_examples, telling_apart
from graphmodel.seeking.fitting import fits

DISTINCT = [[3, 1, 8, 5, 4], [9, 2, 4, 7, 5], [6, 7, 1, 3, 2]]
SCHEDULE = [(1, 3, 10), (2, 9, 20), (3, 10, 10), (6, 6, 10), (7, 2, 30)]


def names(matches):
    return [match.constraint.name for match in matches]


def match_of(name, *examples):
    (match,) = (each for each in seek(*examples) if each.constraint.name == name)
    return match


def test_the_plain_constraint_comes_before_its_disguises():
    matches = seek(DISTINCT)
    assert matches[0].call == "alldifferent(<3, 1, 8, 5, 4>)"
    assert all(match.constraint.holds(*match.arguments) for match in matches)


def test_the_stronger_comes_first():
    ranked = names(seek([[1, 3, 4, 8], [2, 5, 6, 7, 9], [0, 4, 6]]))
    assert ranked[0] == "strictly_increasing"
    assert ranked.index("alldifferent") < ranked.index("not_all_equal")


def test_a_claim_decides_where_chance_cannot():
    X = collection("X", var=dvar)
    weak = Constraint("a_weak", arguments=[X], condition=sum_(X.var) < 1001)
    strong = Constraint("b_strong", arguments=[X], condition=sum_(X.var) < 1000)
    for claims, first in (((), "a_weak"), (implies(weak), "b_strong")):
        ranked = names(seek([[1, 2]], own=[weak, strong.replace(claims=claims)]))
        assert min("a_weak", "b_strong", key=ranked.index) == first


def test_a_non_solution_rules_out_what_accepts_it():
    ranked = names(seek([[1, 2, 2, 5], [0, 3, 4]], [[2, 1, 3]]))
    assert "increasing" in ranked
    assert "not_all_equal" not in ranked


def test_nothing_fits_a_contradiction():
    assert seek([(1, [4, 4])], [(1, [4, 4])]) == []


def test_arguments_come_in_any_order():
    match = match_of("among", [([4, 5, 5, 4, 1], [1, 5, 8], 3), ([2, 2, 7], [2, 3], 2)])
    assert match.call == "among(3, <4, 5, 5, 4, 1>, <1, 5, 8>)"
    assert match.notes == ("arguments read as VARIABLES, VALUES, NVAR",)


def test_attributes_come_in_any_order():
    rows = [(height, o + d, o, d) for o, d, height in SCHEDULE]
    match = match_of("cumulative", [(rows, 70)], [(rows, 69)])
    assert match.notes == ("items of TASKS read as height, end, origin, duration",)


Task = namedtuple("Task", "height origin duration")


@pytest.mark.parametrize(
    "tasks",
    [
        SCHEDULE,
        np.array(SCHEDULE),
        [Task(h, o, d) for o, d, h in SCHEDULE],
        [{"Height": h, "origin": o, "end": o + d} for o, d, h in SCHEDULE],
        dict(zip(["origin", "duration", "height"], zip(*SCHEDULE, strict=True), strict=True)),
    ],
)
def test_a_schedule_gets_its_least_capacity(tasks):
    assert match_of("cumulative", [(tasks,)]).arguments[1] == 70


def test_a_determined_argument_is_supplied():
    lists = [[5, 1, 9, 1, 5, 5], [4, 8, 4, 2], [7, 3, 3, 6, 7, 6, 3]]
    assert "nvalue(3, <5, 1, 9, 1, 5, 5>)" in map(str, seek(lists)[:5])


def test_a_comparison_is_supplied_with_a_value_far_from_any_given():
    match = match_of("sum_ctr", [[100, 250, 31], [7, 370, 4], [381, 0], [90, 91, 200]])
    assert match.arguments[1:] == ("=", 381)


@pytest.mark.parametrize("first", [0, 1])
@pytest.mark.parametrize("numbered", [False, True])
def test_successors_count_from_0_or_1_with_or_without_an_index(first, numbered):
    tours = [[each + first for each in tour] for tour in ([2, 3, 1, 0], [3, 0, 4, 2, 1])]
    best = seek([list(enumerate(tour, first)) if numbered else tour for tour in tours])[0]
    assert (best.constraint, best.arguments) == (
        catalogue.circuit,
        (((1, 3), (2, 4), (3, 2), (4, 1)),),
    )


THREE_RUNS = tuple(x for x in range(1000, 1502) if x not in (1100, 1300))
PAIRS_SWAPPED = tuple((x ^ 1) + 1 for x in range(500))


@pytest.mark.parametrize(
    ("name", "values", "supplied"),
    [
        ("maximum", THREE_RUNS, 1501),
        ("max_size_set_of_consecutive_var", THREE_RUNS, 201),
        ("size_max_seq_alldifferent", THREE_RUNS, 500),
        ("cycle", PAIRS_SWAPPED, 250),
    ],
)
def test_a_long_list_gets_its_integer_with_no_graph_built(name, values, supplied, monkeypatch):
    monkeypatch.delattr(SmallGraph, "__init__")
    (fit,) = fits(getattr(catalogue, name), [(values,)], [])
    assert fit.supplied == {0: supplied}


def test_what_cannot_be_judged_is_said():
    X = collection("X", var=dvar)
    huge = Constraint("huge", arguments=[X], condition=3 ** sum_(X.var) > 0)
    with pytest.warns(UserWarning, match="what huge cannot judge .* a power may have"):
        assert not list(fits(huge, [((10**9,),)], []))


def test_the_question_tells_two_matches_apart():
    matches = seek([[1, 3, 4, 8], [2, 5, 6, 7, 9]])
    question = telling_apart(matches)
    assert {question.accepted_by, question.rejected_by} == set(matches[:2])
    (example,) = read_examples(question.text).solutions
    assert question.accepted_by.constraint.holds(*example)
    assert not question.rejected_by.constraint.holds(*example)


@pytest.mark.parametrize(
    ("solutions", "message"),
    [
        ([], "at least one solution"),
        ("1, 2", "expected a list of solutions"),
        ([()], "solution 1: expected at least one argument"),
        ([[1], [2.5]], "solution 2: expected an integer.* got 2.5"),
        ([(1, [2]), ([2],)], "solution 2 has 1 argument"),
        ([range(10**12)], "at most 500 values"),
        ([[1, [2], [[3]]], [[1, 2], None]], "solution 2: expected an integer.* got None"),
        ([[{"a": 1}, {"b": 2}]], "the items differ in their attributes: a, and b"),
    ],
)
def test_bad_examples_are_named(solutions, message):
    with pytest.raises(GraphModelError, match=message):
        seek(solutions)


def test_only_what_could_fit_is_loaded():
    code = (
        "import sys, graphmodel; assert 'graphmodel.seeking' not in sys.modules;"
        "graphmodel.seek([[1, 2, 3]]); print(*sys.modules)"
    )
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert "graphmodel.constraints.distinct.alldifferent" in run.stdout.split()
    assert not {"graphmodel.constraints.geometry.geost", "numpy"} & set(run.stdout.split())


@pytest.mark.sweep
def test_generated_solutions_lead_back_to_their_entry():
    benchmark = runpy.run_path(str(ROOT / "benchmarks" / "seeking.py"))
    sample = list(INSTALLED)[::8]
    ranks = [benchmark["rank_of"](each, benchmark["solutions_of"](each, 2)) for each in sample]
    assert max(ranks) < float("inf")
    assert sum(rank <= 5 for rank in ranks) >= 0.9 * len(sample)
