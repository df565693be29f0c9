"""Fitting integer arguments by watching what the compiled form compares them with.

This needs no graph, so it suits large instances, and conditions and automata too.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any

from graphmodel.crosscheck.judge import Judge
from graphmodel.crosscheck.places import Instance, Layout

_ROUNDS = 6


def _comparison(compare: Callable[[int, int], bool]) -> Callable[[_Watched, Any], bool]:
    def method(self: _Watched, other: Any) -> bool:
        if not isinstance(other, int):
            return bool(compare(int(self), other))
        value, limit = int(self), int(other)
        outcome = compare(value, limit)
        turning = next(x for x in (limit, limit + 1, limit - 1) if compare(x, limit) != outcome)
        self.latest[:] = self.position, self.sign * (turning - value)
        return outcome

    return method


class _Watched(int):
    """A constant plus `sign` times the argument at `position`.

    Each comparison puts in `latest` that position, and a change that turns its outcome round.
    """

    position: int
    sign: int
    latest: list[int]

    @classmethod
    def of(cls, value: int, position: int, sign: int, latest: list[int]) -> _Watched:
        made = cls(value)
        made.position, made.sign, made.latest = position, sign, latest
        return made

    def __add__(self, other: int) -> _Watched:
        return self.of(int(self) + int(other), self.position, self.sign, self.latest)

    def __sub__(self, other: int) -> _Watched:
        return self + -int(other)

    def __rsub__(self, other: int) -> _Watched:
        return self.of(int(other) - int(self), self.position, -self.sign, self.latest)

    __radd__, __hash__ = __add__, int.__hash__
    __eq__, __ne__ = _comparison(operator.eq), _comparison(operator.ne)  # type: ignore[assignment]
    __lt__, __le__ = _comparison(operator.lt), _comparison(operator.le)  # type: ignore[assignment]
    __gt__, __ge__ = _comparison(operator.gt), _comparison(operator.ge)  # type: ignore[assignment]


def solved(judge: Judge, layout: Layout, instance: Instance) -> Instance | None:
    """Return a solution that differs in integer arguments alone, if one is soon found.

    The last comparison before a rejection is the likely cause, so it is turned round.
    """
    positions = [place.steps[0] for place in layout.scalars]
    if not positions or not judge.compiles(instance):
        return None
    values, tried = list(instance), set()
    for _ in range(_ROUNDS + 2 * len(positions)):
        latest: list[int] = []
        watched = (
            _Watched.of(value, position, 1, latest) if position in positions else value
            for position, value in enumerate(values)
        )
        if judge.guess(tuple(watched)):
            return tuple(values)
        if not latest or (change := (latest[0], values[latest[0]] + latest[1])) in tried:
            return None
        tried.add(change)
        values[change[0]] = change[1]
    return None
