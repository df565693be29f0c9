"""Running a solver, so that a search that was cut short is never taken for a finished one."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from functools import partial
from math import inf
from numbers import Integral

from graphmodel.errors import GraphModelError, LimitError, suggest
from graphmodel.language.domains import Domain
from graphmodel.solving.deadline import TimeLimitError, check_time
from graphmodel.solving.extra import CPMpyException, CpmpyExpression, ExitStatus, cp
from graphmodel.solving.lowering import Expression
from graphmodel.support.progress import progress

CP_SAT = "ortools"
_CP_SAT_OPTIONS = {
    "num_workers": 1,
    "catch_sigint_signal": False,
    "absolute_gap_limit": 0,  # any other gap is measured in floats, which are inexact past 2**53
}
IN_FLOATS = ("cplex", "gurobi", "highs", "scip")
MOST_IN_FLOATS = 2**19
"""These solvers allow an error of a millionth, which on larger integers hides a difference of 1."""
BATCH = 500
"""How many constraints CPMpy rewrites between two looks at the clock."""


class DisagreementError(GraphModelError):
    """The evaluator contradicts the solver on the instance given: a fault in graphmodel."""

    def __str__(self) -> str:
        return (
            f"the solver and the evaluator disagree on {self.args[0]}; "
            "this is a fault in graphmodel, so please report that instance"
        )


def installed(solver: object) -> str:
    """Return the name of a solver that CPMpy can run here, or raise."""
    known = dict(cp.SolverLookup.base_solvers())
    family, colon, _ = str(solver).partition(":")
    if family in known and not colon and known[family].supported():
        return family
    if solver in (usable := cp.SolverLookup.supported()):
        return str(solver)
    if family in known and not known[family].supported():
        problem = f'the solver {family} is not installed: run pip install "cpmpy[{family}]"'
    else:
        problem = f"CPMpy has no solver {solver!r}{suggest(str(solver), [*known, *usable])}"
    raise GraphModelError(f"{problem} (installed: {', '.join(usable)})")


class Search:
    """By default one CP-SAT worker, so that answers repeat."""

    def __init__(
        self, constraints: Sequence[Expression], solver: str = CP_SAT, cost: Expression = None
    ) -> None:
        self._name = solver
        self._largest_float = _magnitude(constraints) if solver in IN_FLOATS else 0
        with self._refusals():  # some solvers must know from the start that they are to optimize
            model = None if cost is None else cp.Model(minimize=cost)
            self.solver = cp.SolverLookup.get(solver, model)
        # CPMpy reports no solution of a model without variables, so give it one that is true.
        self.solver.add(cp.boolvar())
        with (
            progress("passing the model to the solver", len(constraints)) as advance,
            self._refusals(),
        ):
            for start in range(0, len(constraints), BATCH):
                check_time()
                self.solver.add(constraints[start : start + BATCH])
                advance(BATCH)

    def find(self) -> bool:
        """Tell whether there is a solution, and give the variables its values."""
        if not (solved := self._run(self.solver.solve, ExitStatus.FEASIBLE)):
            self._require_exact()
        return solved

    def find_best(self, found: Callable[[], None]) -> bool:
        """Call a function on a solution of least cost, or if time runs out on the best so far."""
        self._require_exact()
        try:
            solved = self._run(self.solver.solve, ExitStatus.OPTIMAL)
        except TimeLimitError:
            if self.solver.status().exitstatus == ExitStatus.FEASIBLE:
                found()
            raise
        if solved:
            found()
        return solved

    def find_all(self, found: Callable[[], None]) -> None:
        """Call a function on each solution, while the variables have its values."""
        self._require_exact()
        solve_all = partial(self.solver.solveAll, display=found, call_from_model=True)
        self._run(solve_all, ExitStatus.OPTIMAL)

    def _require_exact(self) -> None:
        """A solution can be checked, but the solver's word that there is no other cannot."""
        if self._largest_float > MOST_IN_FLOATS:
            raise LimitError(
                f"the solver {self._name} computes in floating point and is trusted up to "
                f"{MOST_IN_FLOATS:,}, but this model reaches {self._largest_float:,}, so it may "
                f"miss solutions: scale the values down, or use the solver {CP_SAT}"
            )

    def _run(self, solve: Callable[..., object], success: ExitStatus) -> bool:
        left = check_time()
        if self._name == CP_SAT:
            self._in_a_thread(solve, left)
        else:
            with self._refusals():
                solve(time_limit=None if left == inf else left)
        status = self.solver.status().exitstatus
        if status in (success, ExitStatus.OPTIMAL, ExitStatus.UNSATISFIABLE):
            return bool(status != ExitStatus.UNSATISFIABLE)
        if left == inf and self._name != CP_SAT:
            raise GraphModelError(f"the solver {self._name} stopped without an answer")
        raise TimeLimitError

    @contextmanager
    def _refusals(self) -> Iterator[None]:
        try:
            yield
        except (CPMpyException, NotImplementedError, OverflowError) as error:
            raise GraphModelError(f"the solver {self._name} cannot take this: {error}") from None

    def _in_a_thread(self, solve: Callable[..., object], left: float) -> None:
        """Let Ctrl-C reach Python; CP-SAT would call it a time-out."""
        with ThreadPoolExecutor(1) as thread:
            run = thread.submit(solve, time_limit=left, **_CP_SAT_OPTIONS)
            try:
                run.result()
            finally:
                while wait([run], timeout=0.01).not_done:
                    self.solver.ort_solver.stop_search()


def _magnitude(part: Expression) -> int:
    """Return the largest absolute value of a constant or a variable in some constraints."""
    if isinstance(part, CpmpyExpression):
        return _magnitude(part.get_bounds() if hasattr(part, "lb") else part.args)
    if isinstance(part, Iterable):
        return max(map(_magnitude, part), default=0)
    return abs(int(part)) if isinstance(part, Integral) else 0


def within(variable: Expression, domain: Domain) -> Expression:
    return cp.any([(variable >= low) & (variable <= high) for low, high in domain.intervals])
