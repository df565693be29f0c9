"""Fitting integer arguments by watching what the compiled form compares them with.

This needs no graph, so it suits large instances, and conditions and automata too.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from graphmodel.crosscheck.judge import Judge
from graphmodel.crosscheck.places import Instance, Layout
from graphmodel.errors import LimitError

_ROUNDS = 6
_MOST_COMPARISONS = 400


@dataclass
class _Log:
    """Of the last comparison, the argument's position and a change that turns the outcome round."""

    latest: tuple[int, int] | None = None
    count: int = 0


def _comparison(compare: Callable[[int, int], bool]) -> Callable[[_Watched, Any], bool]:
    def method(self: _Watched, other: Any) -> bool:
        if not isinstance(other, int):
            return bool(compare(int(self), other))
        value, limit = int(self), int(other)
        outcome = compare(value, limit)
        turning = next(x for x in (limit, limit + 1, limit - 1) if compare(x, limit) != outcome)
        self.log.latest = self.position, self.sign * (turning - value)
        self.log.count += 1
        if self.log.count == _MOST_COMPARISONS:
            raise LimitError("the argument is compared on every arc")
        return outcome

    return method


class _Watched(int):
    """A constant plus `sign` times the argument at `position`, whose comparisons are logged."""

    position: int
    sign: int
    log: _Log

    @classmethod
    def of(cls, value: int, position: int, sign: int, log: _Log) -> _Watched:
        made = cls(value)
        made.position, made.sign, made.log = position, sign, log
        return made

    def __add__(self, other: int) -> _Watched:
        return self.of(int(self) + int(other), self.position, self.sign, self.log)

    def __sub__(self, other: int) -> _Watched:
        return self + -int(other)

    def __rsub__(self, other: int) -> _Watched:
        return self.of(int(other) - int(self), self.position, -self.sign, self.log)

    __radd__, __hash__ = __add__, int.__hash__
    __eq__, __ne__ = _comparison(operator.eq), _comparison(operator.ne)
    __lt__, __le__ = _comparison(operator.lt), _comparison(operator.le)
    __gt__, __ge__ = _comparison(operator.gt), _comparison(operator.ge)


def solved(judge: Judge, layout: Layout, instance: Instance) -> Instance | None:
    """Return a solution that differs in integer arguments alone, if one is soon found.

    The last comparison before a rejection is the likely cause, so it is turned round.
    """
    positions = [place.steps[0] for place in layout.scalars]
    if not positions or not judge.compiles(instance):
        return None
    values, tried = list(instance), set()
    for _ in range(_ROUNDS + 2 * len(positions)):
        log = _Log()
        watched = (
            _Watched.of(value, position, 1, log) if position in positions else value
            for position, value in enumerate(values)
        )
        if judge.guess(tuple(watched)):
            return tuple(values)
        if not log.latest or log.count >= _MOST_COMPARISONS:
            return None
        position, change = log.latest
        values[position] += change
        if (position, values[position]) in tried:
            return None
        tried.add((position, values[position]))
    return None
