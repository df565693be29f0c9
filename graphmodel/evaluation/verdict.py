"""Whether a ground instance is a solution, by the definition."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache

from graphmodel.errors import UndefinedError
from graphmodel.evaluation.expressions import scope_of, value_of
from graphmodel.evaluation.graphs import instantiate
from graphmodel.language.constraint import Constraint
from graphmodel.language.restrictions import Restriction
from graphmodel.language.types import Value

CALL_ALLOWANCE = 2_000_000
"""How much a report spends on building the graphs of calls; a call costs its size cubed."""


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
_allowance: ContextVar[int | None] = ContextVar("allowance", default=None)


def called(constraint: Constraint, values: tuple[Value, ...]) -> bool:
    """`holds` for a call in an expression: a graph makes the same call on many arcs."""
    if (left := _allowance.get()) is not None:
        items = sum(len(value) for value in values if isinstance(value, tuple))
        if (cost := (items + 4) ** 3) > left:
            return constraint.holds(*values)
        _allowance.set(left - cost)
    return _remembered(constraint, values)


@contextmanager
def sparing_calls() -> Iterator[None]:
    """Leave to the planner the calls past `CALL_ALLOWANCE`, since no report shows their graphs."""
    token = _allowance.set(CALL_ALLOWANCE)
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
