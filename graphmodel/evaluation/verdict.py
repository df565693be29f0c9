"""Whether a ground instance is a solution, by the definition."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache

from graphmodel.errors import LimitError, UndefinedError
from graphmodel.evaluation.expressions import scope_of, value_of
from graphmodel.evaluation.graphs import instantiate
from graphmodel.language.constraint import Constraint
from graphmodel.language.restrictions import Restriction
from graphmodel.language.types import Value

BUILT_CALLS = 2_000_000
"""What a report may spend on calls whose graphs are built; each costs its size cubed."""
PLANNED_CALLS = 5_000_000
"""What it may spend on the others, which the planner answers; each costs its size."""


def holds(constraint: Constraint, values: Sequence[Value]) -> bool:
    """Tell whether the restrictions hold, and then every graph."""
    if broken_restriction(constraint, values):
        return False
    scope = scope_of(constraint, values)
    with blaming(constraint):
        return all(
            each.holds() for model in constraint.graphs for each in instantiate(model, scope)
        )


_remembered = lru_cache(maxsize=1 << 14)(holds)


class _Allowance:
    """Answers the calls of one report, by the planner once building their graphs gets dear."""

    def __init__(self, subject: str) -> None:
        self.subject, self.built, self.planned = subject, 0, 0
        self.answer = lru_cache(maxsize=1 << 14)(self._answer)

    def _answer(self, constraint: Constraint, values: tuple[Value, ...]) -> bool:
        size = 8 + sum(len(value) for value in values if isinstance(value, tuple))
        if self.built + size**3 <= BUILT_CALLS:
            self.built += size**3
            return _remembered(constraint, values)
        self.planned += size
        if self.planned > PLANNED_CALLS:
            raise LimitError(
                f"{self.subject}: its graphs call {constraint.name} too often to be built; "
                "holds and check give the verdict without building them"
            )
        return constraint.holds(*values)


_allowance: ContextVar[_Allowance | None] = ContextVar("allowance", default=None)


def called(constraint: Constraint, values: tuple[Value, ...]) -> bool:
    """`holds` for a call in an expression: a graph makes the same call on many arcs."""
    allowance = _allowance.get()
    return (allowance.answer if allowance else _remembered)(constraint, values)


@contextmanager
def sparing_calls(constraint: Constraint) -> Iterator[None]:
    """Bound the work of the calls that a report makes, since it shows none of their graphs."""
    token = _allowance.set(_Allowance(constraint.name))
    try:
        yield
    finally:
        _allowance.reset(token)


def broken_restriction(constraint: Constraint, values: Sequence[Value]) -> Restriction | None:
    """Return the first restriction that fails. Each may count on those before it."""
    scope = scope_of(constraint, values)
    with blaming(constraint):
        broken = (each for each in constraint.restrictions if not value_of(each.condition, scope))
        return next(broken, None)


@contextmanager
def blaming(constraint: Constraint) -> Iterator[None]:
    """Say which constraint has an undefined expression, and what to do about it."""
    try:
        yield
    except UndefinedError as error:
        advice = "" if error.__cause__ else "; add a restriction that rules this out"
        raise UndefinedError(f"{constraint.name}: {error}{advice}") from error
