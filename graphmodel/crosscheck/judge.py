"""The reference verdict, which every other definition and every claim is held against."""

from functools import lru_cache

from graphmodel.crosscheck.places import Instance
from graphmodel.evaluation.verdict import broken_restriction, holds
from graphmodel.fast import compiled
from graphmodel.language.constraint import Constraint

_REMEMBERED = 1 << 16


def described(error: BaseException) -> str:
    return f"{type(error).__name__}: {error}"


class Judge:
    """The networkx evaluator, remembering its answers and never raising."""

    def __init__(self, constraint: Constraint) -> None:
        self.constraint = constraint
        self.admissible = lru_cache(_REMEMBERED)(self._admissible)
        self.verdict = lru_cache(_REMEMBERED)(self._verdict)

    def _admissible(self, instance: Instance) -> bool:
        """Tell whether no restriction is known to fail."""
        try:
            return broken_restriction(self.constraint, instance) is None
        except Exception:
            return True

    def _verdict(self, instance: Instance) -> bool | str:
        """Return the verdict, or the error that stands in its way."""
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

    def accepts(self, instance: Instance) -> bool:
        return self.verdict(instance) is True

    def rejects(self, instance: Instance) -> bool:
        return self.verdict(instance) is False
