"""`Constraint.solve` and `Constraint.prove`, and their time limits."""

import pickle
from itertools import count, permutations

import pytest

from graphmodel import GraphModelError, lookup
from graphmodel.constraints import (
    all_equal,
    alldifferent,
    atmost_nvalue,
    change,
    circular_change,
    element,
    nvalue,
    same,
    tree_range,
    used_by,
)
from graphmodel.solving import deadline, search


def test_a_solution_is_a_tuple_of_arguments():
    solved = nvalue.solve(VARIABLES=[range(3), "2..5", {2, 7}], nval=1)
    assert solved and (solved.outcome, solved.solution) == ("solved", (1, (2, 2, 2)))
    assert repr(solved) == "nvalue(1, <2, 2, 2>)"
    assert pickle.loads(pickle.dumps(solved)) == solved


def test_all_solutions_are_kept_and_some_printed():
    solved = alldifferent.solve([range(4)] * 4, all_solutions=True)
    assert sorted(solved.solutions) == [(each,) for each in permutations(range(4))]
    assert repr(solved).splitlines()[10:] == ["...", "24 solutions"]


def test_solutions_that_are_handed_over_are_not_kept():
    seen = []
    solved = alldifferent.solve([range(3)] * 3, all_solutions=True, on_solution=seen.append)
    assert (len(set(seen)), solved.count, solved.solutions) == (6, 6, (seen[0],))


def test_no_solution_is_false():
    solved = element.solve(3, [4, 5], {4, 5})
    assert not solved and (solved.outcome, solved.solution) == ("no solution", None)
    assert repr(solved).splitlines() == [
        "element(3, <4, 5>, 4..5) has no solution",
        "  restriction INDEX <= |TABLE| fails, whatever the values",
    ]


def test_a_proof_is_true_only_if_proved():
    proof = nvalue.prove(atmost_nvalue, n=3, implies=True)
    assert proof and repr(proof).splitlines() == [
        "proved: nvalue implies atmost_nvalue",
        "  bound: |VARIABLES| = 3, each integer in 0..3",
    ]
    refuted = nvalue.prove(atmost_nvalue, n=3)
    values, accepting, rejecting = refuted.counterexample
    assert not refuted and refuted.outcome == "refuted"
    assert accepting.holds(*values) and not rejecting.holds(*values)


def test_the_bound_of_a_proof():
    assert same.prove(used_by, 2, [1, 5]).bound[-1] == "each integer in {1, 5}"
    assert not same.prove(used_by, 2, sizes={"variables1": 3})
    proof = change.prove(circular_change, 2, fixed={"ctr": "<", "NCHANGE": 1})
    assert proof.bound[:3] == ("NCHANGE in 1", "|VARIABLES| = 2", "CTR = <")
    vacuous = alldifferent.prove(all_equal, 3, "1..2", implies=True)
    assert vacuous.vacuous and "change it with n, domain, sizes or fixed" in repr(vacuous)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"other": "nvalue"}, "prove takes a constraint"),
        ({"n": -1}, "n takes a number of items"),
        ({"n": 2.5}, "n takes a number of items"),
        ({"domain": range(0)}, "domain takes integers"),
        ({"domain": [0.5]}, "domain takes integers"),
        ({"sizes": {"NVAL": 1}}, "NVAL is no collection"),
        ({"fixed": {"NVALS": 1}}, "did you mean NVAL"),
        ({"fixed": {"NVAL": "x"}}, "NVAL takes integers"),
        ({"time_limit": 0}, "seconds above 0"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(GraphModelError, match=message):
        nvalue.prove(**{"other": nvalue, "n": 2} | options)


@pytest.fixture
def ticks(monkeypatch):
    """A clock that gains a millisecond whenever it is read."""
    counter = count()
    monkeypatch.setattr(deadline, "monotonic", lambda: next(counter) / 1000)
    return counter


def test_a_time_limit_covers_compiling(ticks, monkeypatch):
    monkeypatch.setattr(search.Search, "__init__", lambda *_: pytest.fail("compiled in full"))
    proof = tree_range.prove(tree_range, n=25, time_limit=1)
    assert not proof and proof.outcome == "unknown"
    nodes = [(index, range(1, 26)) for index in range(1, 26)]
    solved = tree_range.solve(1, 2, nodes, time_limit=1)
    assert repr(solved) == "unknown: the time limit was reached with no solution so far"
    assert next(ticks) < 2010


def test_a_time_limit_covers_passing_the_model_to_the_solver(ticks):
    with deadline.limited_to(0.002), pytest.raises(deadline.TimeLimitError):
        search.Search([True] * 3 * search.BATCH)


def test_the_optimum_is_that_of_any_dvar():
    solved = element.solve(range(1, 4), [4, "5..8", 6], range(9), maximize="table[2]")
    assert (solved.outcome, solved.optimum, solved.solution[1]) == ("solved", 8, (4, 8, 6))
    assert solved.plan == ("graph 1 of element: as Element",)
    assert element.solve(range(1, 3), [4, 5], 5, minimize="VALUE").optimum == 5
    none = element.solve(range(1, 3), [4, 5], range(3), minimize="VALUE", all_solutions=True)
    assert (none.outcome, none.optimum) == ("no solution", None)


def test_a_solution_not_proved_best_is_kept_but_is_no_optimum(monkeypatch):
    solve = search.cp.solvers.CPM_ortools.solve

    def cut_short(solver, **options):
        solve(solver, **options)
        solver.status().exitstatus = search.ExitStatus.FEASIBLE

    monkeypatch.setattr(search.cp.solvers.CPM_ortools, "solve", cut_short)
    solved = nvalue.solve(range(9), [range(2), 1], minimize="NVAL", time_limit=600)
    assert (solved.outcome, solved.optimum, solved.solution) == ("unknown", None, (1, (1, 1)))


def test_another_solver_gets_none_of_the_options_of_cp_sat(monkeypatch):
    class Other(search.cp.solvers.CPM_ortools):
        solveAll = search.cp.solvers.solver_interface.SolverInterface.solveAll

        def solve(self, time_limit):
            return super().solve(time_limit, num_workers=1)

    class Absent:
        supported = bool

    solvers = [("other", Other), ("absent", Absent)]
    monkeypatch.setattr(search.cp.SolverLookup, "base_solvers", lambda: solvers)
    options = {"solver": "other", "minimize": "NVAL", "all_solutions": True}
    solved = nvalue.solve(range(9), [range(3), range(1, 4)], **options)
    assert sorted(solved.solutions) == [(1, (1, 1)), (1, (2, 2))]
    with pytest.raises(GraphModelError, match=r'pip install "cpmpy\[absent\]" \(installed: other'):
        nvalue.solve(1, [1], solver="absent")


def test_an_open_set_is_a_pair_of_sets_or_a_text():
    sets = lookup("alldifferent_between_sets")
    solved = sets.solve([(set(), range(1, 2)), "{1}..{1, 2}"], all_solutions=True)
    assert sorted(tuple(map(sorted, each)) for (each,) in solved.solutions) == [
        ([], [1]),
        ([], [1, 2]),
        ([1], [1, 2]),
    ]
    none = sets.solve([(set(), {1}), {1}, set()])
    assert repr(none) == "alldifferent_between_sets(<{}..{1}, {1}, {}>) has no solution"
