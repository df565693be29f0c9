"""A large instance with few assignments is solved, filtered and counted without its n² arcs."""

from itertools import product

import pytest

import graphmodel as gm
from graphmodel.constraints import alldifferent, cumulative, disjunctive, k_alldifferent, maximum
from graphmodel.errors import LimitError

K, JOBS = gm.dvar("K"), gm.collection("JOBS", start=gm.dvar, machine=gm.dvar)
clashes = gm.Constraint(
    "clashes",
    arguments=[K, JOBS],
    graph=gm.Graph(
        JOBS,
        generator=gm.CLIQUE("<"),
        arc=lambda a, b: [a.machine == b.machine, abs(a.start - b.start) <= 1],
        properties=[gm.NARC == K],
    ),
)
SPACED = [(3 * job, 1) for job in range(2100)]


def test_a_large_solution_is_confirmed():
    for solver in (None, "ortools"):
        solved = alldifferent.solve([range(3), *range(1, 1415)], solver=solver)
        assert solved.solution == (tuple(range(1415)),)
        assert ("by trying" in str(solved.plan)) is (solver is None)
    tasks = [(range(3), 1, range(1, 4), 1), *[(at, 1, at + 1, 1) for at in range(1, 1500)]]
    assert cumulative.solve(tasks, 1, solver="ortools").solution[0][0] == (0, 1, 1, 1)


def test_three_assignments_among_many_tasks():
    tasks = [(range(3), 1), *[(at, 1) for at in range(1, 2100)]]
    assert disjunctive.filter(tasks).removed == {"TASKS[1].origin": gm.Domain([1, 2])}
    assert disjunctive.count(tasks).total == 1


def test_a_declaration_whose_model_is_too_large_for_the_solver():
    jobs = [*SPACED[:1000], (range(3, 6), range(1, 3)), *SPACED[1000:]]
    assert clashes.count(range(3), jobs).by_parameter == {0: 3, 1: 3}
    assert clashes.filter(1, jobs).removed == {"JOBS[1001].machine": gm.Domain([2])}
    solved = clashes.solve(range(3), jobs, maximize="K", all_solutions=True)
    assert solved.optimum == 1
    assert [each[1][1000] for each in solved.solutions] == [(3, 1), (4, 1), (5, 1)]
    assert solved.plan == ("clashes: by trying each assignment, as few are open",)
    assert clashes.solve(2, jobs, solver="ortools").outcome == "no solution"
    with pytest.raises(LimitError, match="use fewer items or narrower domains"):
        maximum.solve(range(10**6), [range(9), *range(2000)])


def test_the_long_collection_may_be_nested_or_have_nothing_open():
    assert k_alldifferent.count([[range(3), *range(1, 1500)]]).total == 1
    assert clashes.count(range(3), SPACED).by_parameter == {0: 1}


def test_the_limit_of_a_count_is_on_the_items_that_vary():
    with pytest.raises(LimitError, match="at most 1,000 items that vary"):
        alldifferent.count([7, *[range(2)] * 1001])


@pytest.mark.sweep
def test_a_large_counterexample_is_confirmed():
    fixed = {"VARIABLES": [1, *range(1, 1415)]}
    proof = alldifferent.prove(gm.lookup("increasing"), fixed=fixed)
    assert proof.counterexample.rejecting is alldifferent


@pytest.mark.sweep
@pytest.mark.parametrize("fixed", [4, 150])
def test_open_items_among_fixed_ones_against_enumeration(fixed):
    def jobs(first, second, third):
        return [(first, 1), *SPACED[:fixed], (second, 1), (third, 1), (7, 1)]

    found = [
        k
        for k, *starts in product(range(4), *[range(-2, 6)] * 3)
        if clashes.holds(k, jobs(*starts))
    ]
    counted = clashes.count(range(4), jobs(*[range(-2, 6)] * 3))
    assert counted.by_parameter == {k: found.count(k) for k in set(found)}
    at_most = clashes.replace(graph=clashes.graphs[0].replace(properties=[gm.NARC <= K]))
    assert at_most.count(3, jobs(*[range(-2, 6)] * 3)).total == len(found)
