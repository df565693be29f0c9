"""Running CP-SAT, so that a search that was cut short is never taken for a finished one."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from functools import partial

from graphmodel.errors import GraphModelError
from graphmodel.language.domains import Domain
from graphmodel.solving.deadline import TimeLimitError, check_time
from graphmodel.solving.extra import ExitStatus, cp
from graphmodel.solving.lowering import Expression
from graphmodel.support.progress import progress

BATCH = 500
"""How many constraints CPMpy rewrites between two looks at the clock."""


class DisagreementError(GraphModelError):
    """The evaluator contradicts the solver on the instance given: a fault in graphmodel."""

    def __str__(self) -> str:
        return (
            f"the solver and the evaluator disagree on {self.args[0]}; "
            "this is a fault in graphmodel, so please report that instance"
        )


class Search:
    """One CP-SAT worker, so that answers repeat."""

    def __init__(self, constraints: Sequence[Expression]) -> None:
        self.solver = cp.SolverLookup.get("ortools")
        # CPMpy reports no solution of a model without variables, so give it one that is true.
        self.solver.add(cp.boolvar())
        with progress("passing the model to the solver", len(constraints)) as advance:
            for start in range(0, len(constraints), BATCH):
                check_time()
                self.solver.add(constraints[start : start + BATCH])
                advance(BATCH)

    def find(self) -> bool:
        """Tell whether there is a solution, and give the variables its values."""
        return self._run(self.solver.solve, ExitStatus.FEASIBLE)

    def find_all(self, found: Callable[[], None]) -> None:
        """Call a function on each solution, while the variables have its values."""
        self._run(partial(self.solver.solveAll, display=found), ExitStatus.OPTIMAL)

    def _run(self, solve: Callable[..., object], success: ExitStatus) -> bool:
        """Solve in a thread, so that Ctrl-C reaches Python; CP-SAT would call it a time-out."""
        left = check_time()
        with ThreadPoolExecutor(1) as thread:
            run = thread.submit(solve, time_limit=left, num_workers=1, catch_sigint_signal=False)
            try:
                run.result()
            finally:
                while wait([run], timeout=0.01).not_done:
                    self.solver.ort_solver.stop_search()
        status = self.solver.status().exitstatus
        if status not in (success, ExitStatus.UNSATISFIABLE):
            raise TimeLimitError
        return bool(status == success)


def within(variable: Expression, domain: Domain) -> Expression:
    return cp.any([(variable >= low) & (variable <= high) for low, high in domain.intervals])
