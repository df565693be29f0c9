"""Automata that measure the runs into which a test cuts a sequence."""

from dataclasses import dataclass
from typing import Any

from graphmodel import Expr, assign, counter, increment, max_, min_, size, transition

from .._vocabulary import VARIABLES


@dataclass(frozen=True, eq=False)
class Runs:
    """The runs of one kind, with the arguments that describe them. `name` is their state.

    A run is `opening` items long after its first step: 2 where a step reads a pair.
    """

    name: str
    shortest: Expr
    longest: Expr
    number: Expr | None = None
    steps: Expr | None = None
    opening: int = 1

    def _counter(self, role: str) -> Expr:
        return counter(f"{self.name.upper()}_{role}")

    def _tally(self, role: str, argument: Expr | None) -> list[Any]:
        return [] if argument is None else [increment(self._counter(role))]

    def _step(self, length: Expr | int) -> list[Any]:
        last, longest = self._counter("LAST"), self._counter("MAX")
        updates = [assign(last, length), assign(longest, max_(longest, length))]
        return updates + self._tally("STEPS", self.steps)

    def initially(self) -> list[Any]:
        return [assign(self._counter("MIN"), size(VARIABLES))]

    def opened(self) -> list[Any]:
        return self._step(self.opening) + self._tally("RUNS", self.number)

    def extended(self) -> list[Any]:
        return self._step(self._counter("LAST") + 1)

    def closed(self) -> list[Any]:
        return [assign(self._counter("MIN"), self._shortest_so_far())]

    def _shortest_so_far(self) -> Expr:
        return min_(self._counter("MIN"), self._counter("LAST"))

    def accept(self) -> list[Expr]:
        sides = [
            (self._counter("RUNS"), self.number),
            (self._shortest_so_far(), self.shortest),
            (self._counter("MAX"), self.longest),
            (self._counter("STEPS"), self.steps),
        ]
        return [found == argument for found, argument in sides if argument is not None]


def alternating(test: Expr, passed: Runs, failed: Runs) -> list[Any]:
    """Return the transitions between the runs of steps that pass a test and that fail it."""
    return [
        transition("start", passed.name, *passed.opened(), when=test),
        transition("start", failed.name, *failed.opened()),
        transition(passed.name, passed.name, *passed.extended(), when=test),
        transition(passed.name, failed.name, *passed.closed(), *failed.opened()),
        transition(failed.name, passed.name, *failed.closed(), *passed.opened(), when=test),
        transition(failed.name, failed.name, *failed.extended()),
    ]
