"""Running CP-SAT, so that a search that was cut short is never taken for a finished one."""

import signal
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from math import inf
from threading import current_thread, main_thread
from time import monotonic

import cpmpy as cp
from cpmpy.solvers.solver_interface import ExitStatus

from graphmodel.errors import GraphModelError
from graphmodel.language.domains import Domain
from graphmodel.solving.lowering import Expression


class TimeLimitError(GraphModelError):
    """The time ran out before the solver had an answer."""


class DisagreementError(GraphModelError):
    """The evaluator contradicts the solver, which is a fault in graphmodel."""

    def __init__(self, instance: str) -> None:
        super().__init__(
            f"the solver and the evaluator disagree on {instance}; "
            "this is a fault in graphmodel, so please report that instance"
        )


class Search:
    """One CP-SAT worker, so that answers repeat. All its runs must end by the `deadline`."""

    def __init__(self, constraints: Iterable[Expression], deadline: float = inf) -> None:
        self._deadline = deadline
        self.solver = cp.SolverLookup.get("ortools")
        # CPMpy reports no solution of a model without variables, so give it one that is true.
        self.solver.add([cp.boolvar(), *constraints])

    def find(self) -> bool:
        """Tell whether there is a solution, and give the variables its values."""
        with self._running(ExitStatus.FEASIBLE) as options:
            return bool(self.solver.solve(**options))

    def find_all(self, found: Callable[[], None]) -> None:
        """Call a function on each solution, while the variables have its values."""
        with self._running(ExitStatus.OPTIMAL) as options:
            self.solver.solveAll(display=found, **options)

    @contextmanager
    def _running(self, success: ExitStatus) -> Iterator[dict[str, object]]:
        if (left := self._deadline - monotonic()) <= 0:
            raise TimeLimitError("the time limit was reached")
        # CP-SAT stops on Ctrl-C by taking over the signal, and does not hand it back.
        interruptible = (
            current_thread() is main_thread()
            and signal.getsignal(signal.SIGINT) is signal.default_int_handler
        )
        try:
            yield {"time_limit": left, "num_workers": 1, "catch_sigint_signal": interruptible}
        finally:
            if interruptible:
                signal.signal(signal.SIGINT, signal.default_int_handler)
        status = self.solver.status()
        if status.exitstatus not in (success, ExitStatus.UNSATISFIABLE):
            if status.solve_time < left / 2:
                raise KeyboardInterrupt
            raise TimeLimitError("the time limit was reached")


def within(variable: Expression, domain: Domain) -> Expression:
    return cp.any([(variable >= low) & (variable <= high) for low, high in domain.intervals])


def deadline_in(seconds: float | None) -> float:
    return inf if seconds is None else monotonic() + seconds
