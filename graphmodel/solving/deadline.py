"""A time limit that covers compiling as well as the search."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from math import inf
from numbers import Real
from time import monotonic

from graphmodel.errors import GraphModelError

_deadline = ContextVar("deadline", default=inf)


class TimeLimitError(GraphModelError):
    """The time ran out before the solver had an answer."""

    def __str__(self) -> str:
        return "the time limit was reached before the solver had an answer"


@contextmanager
def limited_to(seconds: float | None) -> Iterator[None]:
    """Give the block so many seconds, or what an enclosing limit leaves if that is less."""
    if seconds is not None and not (isinstance(seconds, Real) and seconds > 0):
        raise GraphModelError(f"time_limit takes a number of seconds above 0, not {seconds!r}")
    token = _deadline.set(min(_deadline.get(), monotonic() + (seconds or inf)))
    try:
        yield
    finally:
        _deadline.reset(token)


def check_time() -> float:
    """Return the seconds that are left, or raise `TimeLimitError`. Every long loop calls this."""
    if (left := _deadline.get() - monotonic()) <= 0:
        raise TimeLimitError
    return left
