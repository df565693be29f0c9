"""An optimum is exact at any magnitude that is accepted, whatever gap the solver allows itself."""

from itertools import product
from random import Random

import pytest

from graphmodel.constraints import element, maximum, minimum, scalar_product
from graphmodel.errors import GraphModelError, LimitError
from graphmodel.solving import search
from graphmodel.solving.extra import ExitStatus, cp

BEST = {"minimize": min, "maximize": max}


@pytest.mark.parametrize("base", [2**53, 2**57])
def test_optimum_where_floats_skip_integers(base):
    above = [range(base + 1, base + 5), range(base + 3, base + 7)]
    assert maximum.solve(range(base, base + 9), above, minimize="MAX").optimum == base + 3
    below = [[-value for value in each] for each in above]
    solved = minimum.solve(range(-base - 9, -base), below, maximize="MIN", all_solutions=True)
    assert (solved.optimum, solved.count) == (-base - 3, 3)


@pytest.mark.sweep
@pytest.mark.parametrize("base", [2**53, -(2**53), 2**55, -(2**57)])
def test_optima_of_large_integers_against_enumeration(base):
    random = Random(base)
    for constraint, (goal, best) in [*product([maximum, minimum], BEST.items())] * 10:
        first, *rest = ([base + x for x in random.sample(range(9), size)] for size in (7, 3, 3, 3))
        values = [x for x, *others in product(first, *rest) if constraint.holds(x, others)]
        name = constraint.arguments[0].name
        solved = constraint.solve(first, rest, all_solutions=True, **{goal: name})
        assert solved.optimum == best(values, default=None)
        assert solved.count == values.count(solved.optimum)


def install(monkeypatch, name, solver):
    monkeypatch.setattr(cp.SolverLookup, "base_solvers", lambda: [(name, solver)])


class Lenient(cp.solvers.CPM_ortools):
    """Finds the worst solution, and calls it optimal."""

    def objective(self, expr, minimize):
        super().objective(expr, not minimize)


def test_another_solver_is_asked_until_it_has_nothing_better(monkeypatch):
    install(monkeypatch, "lenient", Lenient)
    solved = element.solve(range(1, 4), [7, 3, 5], range(9), minimize="VALUE", solver="lenient")
    assert (solved.optimum, solved.solutions) == (3, ((2, (7, 3, 5), 3),))


def test_an_optimum_that_was_not_confirmed_in_time_is_only_the_best_so_far(monkeypatch):
    in_time = iter([True])

    class Slow(Lenient):
        def solve(self, time_limit):
            if next(in_time, False):
                return super().solve(time_limit)
            self.status().exitstatus = ExitStatus.UNKNOWN
            return False

    install(monkeypatch, "slow", Slow)
    options = {"minimize": "VALUE", "solver": "slow", "time_limit": 60}
    solved = element.solve(range(1, 4), [7, 3, 5], range(9), **options)
    assert (solved.outcome, solved.optimum, solved.solution[2]) == ("unknown", None, 7)


def test_a_solver_in_floating_point_is_not_believed_on_large_integers(monkeypatch):
    install(monkeypatch, "highs", cp.solvers.CPM_ortools)
    most = search.MOST_IN_FLOATS
    given = range(1, 3), [0, 9]
    assert element.solve(*given, range(most + 1), minimize="VALUE", solver="highs").optimum == 0
    assert element.solve(*given, range(-most - 1, 1), solver="highs").solution[2] == 0
    for claim in ({"minimize": "VALUE"}, {"all_solutions": True}):
        with pytest.raises(LimitError, match="floating point and is trusted up to 524,288, but"):
            element.solve(*given, range(-most - 1, 1), solver="highs", **claim)
    terms = [(2 * most + 1, range(3)), (-2 * most, range(3))]
    with pytest.raises(LimitError, match="floating point"):
        scalar_product.solve(terms, "=", 3, solver="highs")


def test_a_solver_of_narrower_integers_is_named(monkeypatch):
    class Narrow(cp.solvers.CPM_ortools):
        def solver_var(self, variable):
            if getattr(variable, "ub", 0) >= 2**31:
                raise OverflowError("out of range")
            return super().solver_var(variable)

    install(monkeypatch, "narrow", Narrow)
    with pytest.raises(GraphModelError, match="the solver narrow cannot take this: out of range"):
        maximum.solve(range(2**33), [range(3), 1], solver="narrow")
