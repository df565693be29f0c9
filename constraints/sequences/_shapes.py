"""What the constraints on the shape of a sequence share: its stretches, peaks and valleys."""

from collections.abc import Callable
from itertools import groupby
from operator import gt, lt
from typing import Any, NamedTuple

from graphmodel import Erratum, Expr, Picture, derived, implies, max_, min_, per, range_, size

from .._vocabulary import VARIABLES

NOT_CONSTANT = range_(VARIABLES.var) > 1


def needs_an_item(implied: str) -> Erratum:
    return Erratum(
        "false claim",
        f"The empty sequence is a solution, but {implied} asks for an item.",
        claim=implies(implied),
        solutions=[([],)],
    )


class Turn(NamedTuple):
    """A peak or a valley. Each is the other upside down, so one declaration serves for both."""

    name: str
    side: str
    beyond: Callable[[Any, Any], Any]
    furthest: Callable[[Expr, Expr], Expr]
    """The higher of two values for a peak, and the lower for a valley."""
    into: str
    out_of: str

    @property
    def meaning(self) -> str:
        return f"A {self.name} is a run of equal values {self.side} both its neighbours."

    def picture(self, **options: Any) -> Picture:
        return Picture.sequence(VARIABLES, turns=f"{self.name}s", **options)

    def enters(self, a: Expr, b: Expr) -> Any:
        return self.beyond(b.var, a.var)

    def leaves(self, a: Expr, b: Expr) -> Any:
        return self.beyond(a.var, b.var)

    def upright(self, values: list[int]) -> list[int]:
        """Return, for a checker, a sequence that has peaks where this one has these turns."""
        return values if self.beyond(1, 0) else [-value for value in values]

    def levels(self, values: list[int]) -> list[int]:
        """Return, for a checker, the value of each of these turns."""
        runs = [value for value, _ in groupby(values)]
        triples = zip(runs, runs[1:], runs[2:], strict=False)
        return [v for u, v, w in triples if self.beyond(v, u) and self.beyond(v, w)]


PEAK = Turn("peak", "above", gt, max_, into="up", out_of="down")
VALLEY = Turn("valley", "below", lt, min_, into="down", out_of="up")
OPPOSITE = {PEAK: VALLEY, VALLEY: PEAK}


def turns_of(turn: Turn, items: Expr) -> Expr:
    """Return the collection of the values of these turns."""
    starts = per(
        items, lambda a: a.var, where=lambda a: (a.key == 1) | (items[a.key - 1].var != a.var)
    )
    runs = derived(f"{items}_RUNS", starts)

    def is_turn(a: Expr) -> list[Expr]:
        inner = [a.key > 1, a.key < size(runs)]
        return [*inner, turn.enters(runs[a.key - 1], a), turn.leaves(a, runs[a.key + 1])]

    return derived(f"{items}_{turn.name.upper()}S", per(runs, lambda a: a.var, where=is_turn))
