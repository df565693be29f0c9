"""How far a sequence rises, or falls: in one step, and in one unbroken run."""

from collections.abc import Callable
from itertools import pairwise
from typing import Any, NamedTuple

from graphmodel import (
    Automaton,
    Constraint,
    Erratum,
    Expr,
    Picture,
    assign,
    counter,
    determined,
    dvar,
    implies,
    max_,
    min_,
    nval,
    range_,
    size,
    transition,
    translatable,
)

from .._vocabulary import VARIABLES

MIN, MAX, L = dvar("MIN"), dvar("MAX"), dvar("L")
C, D = counter("C"), counter("D")

_RANGE = range_(VARIABLES.var)
_KEYWORDS = ["sequence", "functional dependency"]


class Direction(NamedTuple):
    name: str
    move: str
    gain: Callable[[Any, Any], Any]
    """How far a step from one value to another goes this way."""

    @property
    def picture(self) -> Picture:
        return Picture.sequence(VARIABLES, steps=lambda a, b: self.gain(a.var, b.var) > 0)

    def gains(self, values: list[int]) -> list[int]:
        return [self.gain(u, v) for u, v in pairwise(values)]


UP = Direction("increasing", "rise", lambda u, v: v - u)
DOWN = Direction("decreasing", "fall", lambda u, v: u - v)


def _slope(way: Direction, result: Expr, *, claims: list[Any], **entry: Any) -> Constraint:
    adjective, keep, pick = ("least", min_, min) if result is MIN else ("greatest", max_, max)

    def moves(gain: Expr) -> list[Any]:
        return [
            transition("none", "some", assign(C, gain), when=gain > 0),
            transition("none", "none"),
            transition("some", "some", assign(C, keep(C, gain)), when=gain > 0),
            transition("some", "some"),
        ]

    return Constraint(
        f"{pick.__name__}_{way.name}_slope",
        arguments=[result, VARIABLES],
        purpose=f"{result} is the {adjective} {way.move} from a value to the next, or 0 if the "
        f"sequence never {way.move}s.",
        origin="A feature of time series.",
        restrictions=[size(VARIABLES) > 0, result >= 0, result < _RANGE],
        automaton=Automaton(
            VARIABLES, transitions=lambda a, b: moves(way.gain(a.var, b.var)), accept=result == C
        ),
        checker=lambda slope, values: (
            slope == pick((gain for gain in way.gains(values) if gain > 0), default=0)
        ),
        claims=[translatable(VARIABLES.var), determined(result, by=VARIABLES), claims],
        keywords=_KEYWORDS,
        picture=way.picture,
        **entry,
    )


def _gentlest(way: Direction, **entry: Any) -> Constraint:
    return _slope(
        way,
        MIN,
        typical=[MIN > 1, size(VARIABLES) > 2, _RANGE > 2],
        claims=[implies(f"max_{way.name}_slope", when=_RANGE == MIN + 1)],
        **entry,
    )


def _steepest(way: Direction, **entry: Any) -> Constraint:
    return _slope(
        way,
        MAX,
        typical=[MAX > 0, MAX < _RANGE - 1, size(VARIABLES) > 2, _RANGE > 2],
        claims=[
            implies(f"longest_{way.name}_sequence", when=_RANGE == MAX + 1),
            implies(f"min_{way.name}_slope", when=MAX == 1),
        ],
        **entry,
    )


min_increasing_slope = _gentlest(
    UP, examples=[(2, [1, 6, 6, 5, 7])], counterexamples=[(1, [1, 6, 6, 5, 7])]
)

min_decreasing_slope = _gentlest(
    DOWN, examples=[(2, [7, 2, 2, 3, 1])], counterexamples=[(1, [7, 2, 2, 3, 1])]
)

max_increasing_slope = _steepest(
    UP, examples=[(3, [8, 1, 4, 6, 6])], counterexamples=[(5, [8, 1, 4, 6, 6])]
)

max_decreasing_slope = _steepest(
    DOWN, examples=[(3, [0, 7, 4, 2, 2])], counterexamples=[(5, [0, 7, 4, 2, 2])]
)


def longest_run(way: Direction, values: list[int]) -> int:
    cuts = [0, *(i for i, gain in enumerate(way.gains(values), 1) if gain < 0), len(values)]
    runs = (values[start:end] for start, end in pairwise(cuts))
    return max((abs(run[-1] - run[0]) for run in runs if run), default=0)


def _longest(way: Direction, *errata: Erratum, **entry: Any) -> Constraint:
    def moves(gain: Expr) -> list[Any]:
        return [
            transition("s", "s", assign(C, C + gain), assign(D, max_(D, C + gain)), when=gain >= 0),
            transition("s", "s", assign(C, 0)),
        ]

    return Constraint(
        f"longest_{way.name}_sequence",
        synonyms=[f"size_longest_{way.name}_sequence"],
        arguments=[L, VARIABLES],
        purpose=f"L is the greatest total {way.move} over a run of steps of which none goes the "
        "other way. It is a difference of values, not a number of items.",
        origin="A feature of sequences.",
        restrictions=[L >= 0, L < max_(1, _RANGE)],
        automaton=Automaton(
            VARIABLES, transitions=lambda a, b: moves(way.gain(a.var, b.var)), accept=D == L
        ),
        checker=lambda longest, values: longest == longest_run(way, values),
        typical=[L > 0, size(VARIABLES) > 1, nval(VARIABLES.var) > 2],
        claims=[translatable(VARIABLES.var), determined(L, by=VARIABLES)],
        errata=[
            *errata,
            Erratum(
                "wrong restriction",
                "With no item the range is 0, and no L is below it.",
                solutions=[(0, [])],
            ),
        ],
        keywords=_KEYWORDS,
        picture=way.picture,
        **entry,
    )


longest_increasing_sequence = _longest(
    UP, examples=[(5, [8, 1, 4, 4, 6, 2, 3])], counterexamples=[(4, [8, 1, 4, 4, 6, 2, 3])]
)

longest_decreasing_sequence = _longest(
    DOWN,
    Erratum(
        "wrong purpose",
        "The purpose tests a run's first position for being the last item, and so leaves out a "
        "run that reaches the end.",
        solutions=[(6, [2, 8, 5, 2])],
        non_solutions=[(0, [2, 8, 5, 2])],
    ),
    examples=[(5, [0, 7, 4, 4, 2, 6, 5])],
    counterexamples=[(4, [0, 7, 4, 4, 2, 6, 5])],
)
