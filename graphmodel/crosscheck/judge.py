"""The verdict that every other definition and every claim is held against."""

from collections.abc import Callable
from functools import lru_cache, partial
from math import inf

from graphmodel.crosscheck.places import Instance, Layout
from graphmodel.errors import LimitError
from graphmodel.evaluation.verdict import broken_restriction, holds
from graphmodel.fast.growth import Growth, cost_of
from graphmodel.fast.small.models import compiled, compiled_restrictions
from graphmodel.fast.vector import models
from graphmodel.language.constraint import Constraint
from graphmodel.support.watch import Overrun, alarm, counting_steps

REFERENCE_SIZE = 24
"""The size up to which the reference is quick."""
_CACHE_SIZE = 1 << 16
_CHEAP_STEPS, _MOST_STEPS = 4_000, 400_000
_REFERENCE_STEPS, _REFERENCE_SECONDS = 8_000_000, 60
_KERNEL_STEP = 3
"""What a line of a numpy kernel costs, in lines of the compiled form."""


def described(error: BaseException) -> str:
    return f"{type(error).__name__}: {error}"


class Judge:
    """The networkx evaluator, remembering its answers and never raising.

    An instance that was given to `estimate` has the fast path's verdict instead, until it is
    given to `confirm`. `misjudged` is the first on which the two differed, with what the fast
    path said.
    """

    def __init__(self, constraint: Constraint) -> None:
        self.constraint, self._layout = constraint, Layout(constraint)
        self._restricted = lru_cache(_CACHE_SIZE)(self._meets_restrictions)
        self._reference = lru_cache(_CACHE_SIZE)(self._by_reference)
        self._estimates: dict[Instance, bool | str] = {}
        self._compiled_up_to = inf
        self.misjudged: tuple[Instance, bool | str] | None = None

    def admissible(self, instance: Instance) -> bool:
        """Tell whether no restriction is known to fail."""
        return instance in self._estimates or self._restricted(instance)

    def verdict(self, instance: Instance) -> bool | str:
        """Return the verdict, or the error that stands in its way."""
        found = self._estimates.get(instance)
        return self._reference(instance) if found is None else found

    def accepts(self, instance: Instance) -> bool:
        return self.verdict(instance) is True

    def rejects(self, instance: Instance) -> bool:
        return self.verdict(instance) is False

    def _meets_restrictions(self, instance: Instance) -> bool:
        try:
            return broken_restriction(self.constraint, instance) is None
        except Exception:
            return True

    def _by_reference(self, instance: Instance) -> bool | str:
        try:
            return holds(self.constraint, instance)
        except Exception as error:
            return described(error)

    def guess(self, instance: Instance) -> bool | None:
        """Return the fast path's verdict, if it has one: a cheap way to choose what to ask."""
        try:
            return bool(compiled(self.constraint)(*instance))
        except Exception:
            return None

    def compiles(self, instance: Instance) -> bool:
        """Tell whether the compiled form is still quicker than the kernels at this size."""
        return self._layout.size(instance) <= self._compiled_up_to

    def estimate(self, instance: Instance) -> bool | str | None:
        """Judge by the fast path. Return None if a restriction fails, or if it is too large."""
        if (known := self._estimates.get(instance)) is not None:
            return known
        verdict: bool | str
        try:
            if not compiled_restrictions(self.constraint)(*instance):
                return None
            if self.compiles(instance):
                verdict = bool(compiled(self.constraint)(*instance))
            else:
                verdict = models.holds(self.constraint, instance)
        except (LimitError, MemoryError):
            return None
        except Exception as error:
            verdict = described(error)
        self._estimates[instance] = verdict
        return verdict

    def forget_estimates(self) -> None:
        self._estimates.clear()

    def cost(self, solution: Instance) -> float:
        """Return the steps that a verdict takes, and choose the quicker way from this size on."""
        size = self._layout.size(solution)
        by_compiled = inf
        if self.compiles(solution):
            by_compiled = _steps(partial(compiled(self.constraint), *solution))
        if by_compiled <= _CHEAP_STEPS:
            return by_compiled
        power = {Growth.QUADRATIC: 2, Growth.CUBIC: 3}.get(cost_of(self.constraint).growth, 1)
        by_kernels = _KERNEL_STEP * _steps(partial(models.holds, self.constraint, solution))
        by_kernels += size**power / 4
        if by_kernels < 2 * by_compiled:
            self._compiled_up_to = min(self._compiled_up_to, size + size // 4)
        return min(by_compiled, by_kernels)

    def confirm(self, instance: Instance) -> bool:
        """Put an estimate to the reference, if that can take it; tell whether it stands."""
        if (estimate := self._estimates.get(instance)) is None:
            return True
        try:
            with alarm(_REFERENCE_SECONDS):
                if self._layout.size(instance) > REFERENCE_SIZE:
                    counting_steps(partial(self._reference, instance), _REFERENCE_STEPS)
                verdict = self._reference(instance)
        except Overrun:
            return True
        if isinstance(verdict, str) and verdict.startswith((LimitError.__name__, "MemoryError")):
            return True
        del self._estimates[instance]
        stands = verdict == estimate or (isinstance(verdict, str) and isinstance(estimate, str))
        if not stands and not self.misjudged:
            self.misjudged = instance, estimate
        return stands


def _steps(function: Callable[[], object]) -> float:
    """Count the steps of a second call, which does not depend on what was cached before."""
    try:
        function()
        return counting_steps(function, _MOST_STEPS)[1]
    except (Exception, Overrun):
        return inf
