"""Verdicts on examples, by the quicker evaluator, and what an argument is compared with."""

import operator
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any
from warnings import warn

from graphmodel.errors import LimitError, UndefinedError
from graphmodel.fast import compiled
from graphmodel.instances.tables import length_of
from graphmodel.language.constraint import Constraint
from graphmodel.language.nodes import Node
from graphmodel.language.types import Value

_MOST_ARCS = 4_000
"""Beyond this many arcs the kernels are quicker than the compiled function, which lists them."""


def verdict(constraint: Constraint, *values: Value) -> bool:
    """Tell whether ground values are a solution. Past a limit, warn and say that they are not."""
    try:
        with suppress(LimitError):
            return compiled(constraint, _MOST_ARCS)(*values)
        return _by_kernels(constraint, values)
    except LimitError as error:
        message = f"seek takes what {constraint.name} cannot judge for a non-solution: {error}"
        warn(message, stacklevel=1)
        return False


def _by_kernels(constraint: Constraint, values: Sequence[Value]) -> bool:
    from graphmodel.fast.vector.columns import take
    from graphmodel.fast.vector.frames import AMPLE
    from graphmodel.fast.vector.models import frame_of, satisfied

    # Loading makes a watched integer plain, so it is put back.
    arguments = zip(constraint.arguments, values, strict=True)
    watched: dict[Node, Value] = {each: x for each, x in arguments if isinstance(x, Watched)}
    return bool(take(satisfied(constraint, frame_of(constraint, values, AMPLE).bind(watched)), 0))


def passes(test: Callable[..., bool], values: Sequence[Value]) -> bool:
    """Take an instance that has no verdict for a non-solution."""
    try:
        return test(*values)
    except (UndefinedError, LimitError):
        return False


def _watching(compare: Callable[[int, int], bool]) -> Any:
    def method(self: "Watched", other: object) -> Any:
        if not isinstance(other, int):
            return NotImplemented
        self.met.append(int(other))
        return compare(int(self), int(other))

    return method


class Watched(int):
    """An integer that remembers what it is compared with."""

    def __init__(self, _: int) -> None:
        self.met: list[int] = []

    __hash__ = int.__hash__
    __eq__, __ne__ = _watching(operator.eq), _watching(operator.ne)
    __lt__, __le__ = _watching(operator.lt), _watching(operator.le)
    __gt__, __ge__ = _watching(operator.gt), _watching(operator.ge)

    def __array_ufunc__(self, function: Any, method: str, *operands: Any, **options: Any) -> Any:
        """Numpy hands over each operation with a column. Note where a comparison first fails."""
        plain = [int(each) if each is self else each for each in operands]
        result = getattr(function, method)(*plain, **options)
        for column in filter(length_of, operands):
            if result.dtype == bool and isinstance(other := column.item(result.argmin()), int):
                self.met.append(int(other))
        return result
