"""A point at which the two sides of a sequence balance, by one of several measures."""

from collections.abc import Callable
from itertools import pairwise
from operator import ne
from typing import Any

from graphmodel import (
    Constraint,
    Erratum,
    Expr,
    atom,
    derived,
    dvar,
    every,
    how_many,
    if_then,
    if_then_else,
    in_list,
    integer,
    interval,
    item,
    last,
    maxval,
    minval,
    nval,
    per,
    size,
    sum_,
)

from .._vocabulary import VARIABLES, between
from ._shapes import PEAK, VALLEY, Turn, turns_of
from .change import longest_change, periods
from .increasing import increasing
from .min_width_peak import min_width_peak, min_width_valley, narrowest_peak
from .slope import DOWN, UP, Direction, longest_run

INDEX1, INDEX2 = dvar("INDEX1"), dvar("INDEX2")
EPSILON, TOLERANCE = integer("EPSILON"), integer("TOLERANCE")
COEF1, COEF2 = integer("COEF1"), integer("COEF2")
LEFT = derived("LEFT", item(var=VARIABLES.var).where(VARIABLES.key <= INDEX1))
RIGHT = derived("RIGHT", item(var=VARIABLES.var).where(VARIABLES.key >= INDEX2))


def _gains(way: Direction, side: Expr) -> Expr:
    """Return how far each step that goes this way does so."""

    def gain(a: Expr) -> Any:
        return way.gain(side[a.key - 1].var, a.var)

    steps = per(side, gain, where=lambda a: [a.key > 1, gain(a) > 0])
    return derived(f"{side}_{way.move.upper()}S", steps).var


def _longest_run(way: Direction, side: Expr) -> Expr:
    def foot(a: Expr) -> Expr:
        return last(side, lambda b: b.var, where=lambda b: [b.key <= a.key, starts_a_run(b)])

    def starts_a_run(b: Expr) -> Any:
        return (b.key == 1) | (way.gain(side[b.key - 1].var, b.var) < 0)

    return maxval(side, lambda a: way.gain(foot(a), a.var))


def _extreme(turn: Turn, side: Expr, most: Callable[[Expr], Expr], none: int) -> Expr:
    turns = turns_of(turn, side)
    return if_then_else(size(turns) > 0, most(turns.var), none)


def _length(side: Expr, holds: Callable[[Expr], Expr]) -> Expr:
    """Return the one number of items on which another constraint holds."""
    return maxval(interval(0, size(side)), lambda length: length, where=holds)


def _measures(side: Expr) -> dict[str, Expr]:
    rises, falls = _gains(UP, side), _gains(DOWN, side)
    peaks, valleys = size(turns_of(PEAK, side)), size(turns_of(VALLEY, side))
    return {
        "among_diff_0": how_many(side.var != 0),
        "and": minval(side.var),
        "change": how_many(rises > 0) + how_many(falls > 0),
        "deepest_valley": _extreme(VALLEY, side, minval, 1_000_000),
        "highest_peak": _extreme(PEAK, side, maxval, -1_000_000),
        "increasing_nvalue": nval(side.var),
        "inflexion": peaks + valleys,
        "longest_change": _length(side, lambda length: longest_change(length, side, "!=")),
        "longest_decreasing_sequence": _longest_run(DOWN, side),
        "longest_increasing_sequence": _longest_run(UP, side),
        "max_decreasing_slope": maxval(falls),
        "max_increasing_slope": maxval(rises),
        "min_decreasing_slope": minval(falls),
        "min_increasing_slope": minval(rises),
        "min_width_peak": _length(side, lambda width: min_width_peak(width, side)),
        "min_width_valley": _length(side, lambda width: min_width_valley(width, side)),
        "peak": peaks,
        "sum_ctr": sum_(side.var),
        "valley": valleys,
    }


_C1, _C2 = _measures(LEFT), _measures(RIGHT)
CTR = atom("CTR", list(_C1))


def _has_a_measure(side: Expr) -> list[Expr]:
    return [
        if_then(CTR == "and", [size(side) >= 2, every(between(0, side.var, 1))]),
        if_then(CTR == "increasing_nvalue", increasing(side)),
    ]


def _slope(way: Direction, pick: Any) -> Callable[[list[int]], int]:
    return lambda side: pick((gain for gain in way.gains(side) if gain > 0), default=0)


_IN_PYTHON: dict[str, Callable[[list[int]], int | None]] = {
    "among_diff_0": lambda side: len(side) - side.count(0),
    "and": lambda side: all(side) if side[1:] and set(side) <= {0, 1} else None,
    "change": lambda side: sum(map(ne, side, side[1:])),
    "deepest_valley": lambda side: min(VALLEY.levels(side), default=1_000_000),
    "highest_peak": lambda side: max(PEAK.levels(side), default=-1_000_000),
    "increasing_nvalue": lambda side: len(set(side)) if side == sorted(side) else None,
    "inflexion": lambda side: len(PEAK.levels(side) + VALLEY.levels(side)),
    "longest_change": lambda side: max([0, *periods([u != v for u, v in pairwise(side)], True)]),
    "longest_decreasing_sequence": lambda side: longest_run(DOWN, side),
    "longest_increasing_sequence": lambda side: longest_run(UP, side),
    "max_decreasing_slope": _slope(DOWN, max),
    "max_increasing_slope": _slope(UP, max),
    "min_decreasing_slope": _slope(DOWN, min),
    "min_increasing_slope": _slope(UP, min),
    "min_width_peak": narrowest_peak,
    "min_width_valley": lambda side: narrowest_peak(VALLEY.upright(side)),
    "peak": lambda side: len(PEAK.levels(side)),
    "sum_ctr": sum,
    "valley": lambda side: len(VALLEY.levels(side)),
}


def _balances(values: list[int], *arguments: Any) -> bool:
    index1, index2, _, coef1, coef2, tolerance, name = arguments
    left, right = map(_IN_PYTHON[name], (values[:index1], values[index2 - 1 :]))
    return left is not None and right is not None and abs(coef1 * left - coef2 * right) <= tolerance


equilibrium = Constraint(
    "equilibrium",
    synonyms=["balanced"],
    arguments=[VARIABLES, INDEX1, INDEX2, EPSILON, COEF1, COEF2, TOLERANCE, CTR],
    purpose="The constraint that CTR names measures the items up to INDEX1, and those from INDEX2 "
    "on. COEF1 times the first measure is within TOLERANCE of COEF2 times the second. change and "
    "longest_change compare by !=, and sum_ctr gives the sum. A side on which the named "
    "constraint cannot hold has no measure, and nothing balances it.",
    origin="Inspired by the equilibrium index, a problem set in an Irish programming competition.",
    restrictions=[
        size(VARIABLES) >= 1,
        between(1, INDEX1, INDEX2),
        INDEX2 <= size(VARIABLES),
        between(0, EPSILON, 2),
        EPSILON == INDEX2 - INDEX1,
        COEF1 != 0,
        COEF2 != 0,
        TOLERANCE >= 0,
        in_list(CTR, list(_C1)),
    ],
    condition=[
        _has_a_measure(LEFT),
        _has_a_measure(RIGHT),
        [
            if_then(CTR == name, abs(COEF1 * _C1[name] - COEF2 * _C2[name]) <= TOLERANCE)
            for name in _C1
        ],
    ],
    checker=_balances,
    typical=[
        size(VARIABLES) > 2,
        [[index > 1, index < size(VARIABLES)] for index in (INDEX1, INDEX2)],
        [COEF1 == 1, COEF2 == 1, EPSILON == 1, TOLERANCE == 0],
    ],
    examples=[
        ([3, 4, 9, 2, 5], 2, 4, 2, 1, 1, 0, "sum_ctr"),
        ([1, 5, 2, 2, 6, 3, 7, 0], 3, 4, 1, 2, 1, 0, "peak"),
    ],
    counterexamples=[([3, 4, 9, 2, 6], 2, 4, 2, 1, 1, 0, "sum_ctr")],
    errata=[
        Erratum(
            "edge case",
            "The purpose is silent on a side that has no measure, which balances nothing, and on "
            "one with no peak or valley, whose default is an ordinary number.",
            solutions=[([4, 4], 1, 2, 1, 1, 1, 0, "highest_peak")],
            non_solutions=[([5, 4, 3], 2, 2, 0, 1, 1, 0, "increasing_nvalue")],
        ),
        Erratum(
            "ambiguous",
            "The authors' checker finds every width to be 0. We use the real widths, and 0 for a "
            "side with no peak or valley.",
            solutions=[([4, 4], 1, 2, 1, 1, 1, 0, "min_width_valley")],
            non_solutions=[([2, 5, 2, 2], 3, 4, 1, 1, 1, 0, "min_width_peak")],
        ),
    ],
    keywords=["sequence"],
)
