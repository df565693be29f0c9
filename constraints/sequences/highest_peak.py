"""The levels of the peaks, or valleys, of a sequence: the most extreme, and how they compare."""

from collections.abc import Callable
from itertools import pairwise, starmap
from operator import eq, ge, le
from typing import Any

from graphmodel import (
    Automaton,
    Claim,
    Constraint,
    Erratum,
    Expr,
    assign,
    contractible,
    counter,
    determined,
    dvar,
    implies,
    maxval,
    minval,
    range_,
    reversible,
    size,
    transition,
    translatable,
)

from .._vocabulary import VARIABLES
from ._shapes import NOT_CONSTANT, PEAK, VALLEY, Turn
from .peak import has_more_than

HEIGHT, DEPTH = dvar("HEIGHT"), dvar("DEPTH")
LEVEL = counter("LEVEL")


def _level_by_level(
    turn: Turn,
    kept: Callable[[Expr], Expr] = lambda level: level,
    allowed: Callable[[Expr], Expr | bool] = lambda level: True,
    **ends: Any,
) -> Automaton:
    """Put the first turn in LEVEL. Each later one must be `allowed`, and leaves `kept` there."""
    first, into, out_of = f"first_{turn.into}", turn.into, turn.out_of
    return Automaton(
        VARIABLES,
        transitions=lambda a, b: [
            transition("start", first, when=turn.enters(a, b)),
            transition("start", "start"),
            transition(first, out_of, assign(LEVEL, a.var), when=turn.leaves(a, b)),
            transition(first, first),
            transition(out_of, into, when=turn.enters(a, b)),
            transition(out_of, out_of),
            transition(into, into, when=~turn.leaves(a, b)),
            transition(into, out_of, assign(LEVEL, kept(a.var)), when=allowed(a.var)),
        ],
        **ends,
    )


def _extreme(name: str, turn: Turn, result: Expr, none: int, **entry: Any) -> Constraint:
    most = max if turn is PEAK else min
    return Constraint(
        f"{name}_{turn.name}",
        arguments=[result, VARIABLES],
        purpose=f"{result} is the value of the {name} {turn.name}, or {none} if there is none. "
        + turn.meaning,
        origin=f"A variant of {turn.name}.",
        automaton=_level_by_level(
            turn,
            kept=lambda level: turn.furthest(LEVEL, level),
            initially=[assign(LEVEL, none)],
            accept=result == LEVEL,
        ),
        checker=lambda level, values: level == most(turn.levels(values), default=none),
        typical=[size(VARIABLES) > 2, range_(VARIABLES.var) > 2, has_more_than(0, turn)],
        claims=[
            reversible(VARIABLES),
            determined(result, by=VARIABLES),
            implies("between_min_max", when=has_more_than(0, turn)),
        ],
        errata=[
            Erratum(
                "edge case",
                f"The purpose gives no number for a sequence with no {turn.name}. The counts use "
                f"{none}, which must not hide a {turn.name} that lies further out.",
                solutions=[(none, [4, 4]), (2 * none, [3 * none, 2 * none, 3 * none])],
                non_solutions=[(none, [3 * none, 2 * none, 3 * none])],
            ),
            Erratum(
                "false claim",
                f"With no {turn.name}, {result} need not lie among the values.",
                claim=implies("between_min_max"),
                solutions=[(none, [4, 4])],
            ),
        ],
        keywords=["sequence", "functional dependency"],
        picture=turn.picture(level=result),
        **entry,
    )


highest_peak = _extreme(
    "highest",
    PEAK,
    HEIGHT,
    none=-1_000_000,
    examples=[(6, [1, 4, 2, 6, 6, 3, 9])],
    counterexamples=[(9, [1, 4, 2, 6, 6, 3, 9])],
)

deepest_valley = _extreme(
    "deepest",
    VALLEY,
    DEPTH,
    none=1_000_000,
    examples=[(3, [8, 5, 7, 3, 3, 6, 0])],
    counterexamples=[(0, [8, 5, 7, 3, 3, 6, 0])],
)


def _compared(name: str, turn: Turn, purpose: str, *claims: Claim, **entry: Any) -> Constraint:
    return Constraint(
        name,
        arguments=[VARIABLES],
        purpose=f"{purpose} {turn.meaning}",
        restrictions=size(VARIABLES) > 0,
        claims=[
            translatable(VARIABLES.var),
            contractible(VARIABLES, where="prefix"),
            contractible(VARIABLES, where="suffix"),
            implies("not_all_equal", when=has_more_than(0, turn)),
            claims,
        ],
        keywords=["sequence"],
        picture=turn.picture(),
        **entry,
    )


def _in_order(turn: Turn, order: Callable[[Any, Any], Any]) -> dict[str, Any]:
    return {
        "automaton": _level_by_level(turn, allowed=lambda level: order(LEVEL, level)),
        "checker": lambda values: all(starmap(order, pairwise(turn.levels(values)))),
    }


def _monotone(way: str, turn: Turn, **entry: Any) -> Constraint:
    order, never = (le, "lower") if way == "increasing" else (ge, "higher")
    return _compared(
        f"{way}_{turn.name}",
        turn,
        f"No {turn.name} is {never} than the one before it.",
        origin=f"Combines {turn.name} and {way}.",
        typical=[size(VARIABLES) >= 7, NOT_CONSTANT, has_more_than(2, turn)],
        **_in_order(turn, order),
        **entry,
    )


increasing_peak = _monotone(
    "increasing",
    PEAK,
    examples=[([1, 4, 2, 4, 3, 6, 0],)],
    counterexamples=[([1, 4, 2, 6, 3, 4, 0],)],
)

decreasing_peak = _monotone(
    "decreasing",
    PEAK,
    examples=[([0, 6, 3, 4, 2, 4, 1],)],
    counterexamples=[([0, 4, 3, 6, 2, 4, 1],)],
)

increasing_valley = _monotone(
    "increasing",
    VALLEY,
    examples=[([9, 3, 6, 5, 7, 5, 8],)],
    counterexamples=[([9, 5, 6, 3, 7, 5, 8],)],
)

decreasing_valley = _monotone(
    "decreasing",
    VALLEY,
    examples=[([8, 5, 7, 5, 6, 3, 9],)],
    counterexamples=[([8, 5, 7, 3, 6, 5, 9],)],
)


def _level(name: str, turn: Turn, purpose: str, *implied: str, **entry: Any) -> Constraint:
    return _compared(
        name,
        turn,
        purpose,
        reversible(VARIABLES),
        implies("some_equal", when=has_more_than(1, turn)),
        *map(implies, implied),
        origin=f"Combines {turn.name} and all_equal.",
        typical=[size(VARIABLES) >= 5, NOT_CONSTANT, has_more_than(1, turn)],
        **entry,
    )


all_equal_peak = _level(
    "all_equal_peak",
    PEAK,
    "All the peaks have one value.",
    "decreasing_peak",
    "increasing_peak",
    **_in_order(PEAK, eq),
    examples=[([2, 6, 3, 6, 6, 1, 8],)],
    counterexamples=[([2, 6, 3, 5, 5, 1, 8],)],
)

all_equal_valley = _level(
    "all_equal_valley",
    VALLEY,
    "All the valleys have one value.",
    "decreasing_valley",
    "increasing_valley",
    **_in_order(VALLEY, eq),
    examples=[([7, 3, 6, 3, 3, 8, 1],)],
    counterexamples=[([7, 3, 6, 4, 4, 8, 1],)],
)


def _all_at(turn: Turn, level: Expr) -> Automaton:
    return Automaton(
        VARIABLES,
        initially=[assign(LEVEL, level)],
        transitions=lambda a, b: [
            transition(turn.out_of, turn.into, when=turn.enters(a, b)),
            transition(turn.out_of, turn.out_of),
            transition(turn.into, turn.into, when=~turn.leaves(a, b)),
            transition(turn.into, turn.out_of, when=a.var == LEVEL),
        ],
    )


def _start_overlooked(turn: Turn, witness: list[int]) -> Erratum:
    return Erratum(
        "wrong count",
        f"From n = 4 the counts include sequences that start {turn.side} their {turn.name}s. "
        "The totals for n = 4 and 5 are 585 and 6188.",
        non_solutions=[(witness,)],
    )


all_equal_peak_max = _level(
    "all_equal_peak_max",
    PEAK,
    "Every peak has the greatest value of the sequence.",
    "all_equal_peak",
    automaton=_all_at(PEAK, maxval(VARIABLES.var)),
    checker=lambda values: set(PEAK.levels(values)) <= {max(values)},
    examples=[([2, 6, 3, 6, 6, 1, 4],)],
    counterexamples=[([2, 6, 3, 6, 6, 1, 8],)],
    errata=[_start_overlooked(PEAK, [4, 1, 3, 2])],
)

all_equal_valley_min = _level(
    "all_equal_valley_min",
    VALLEY,
    "Every valley has the least value of the sequence.",
    "all_equal_valley",
    automaton=_all_at(VALLEY, minval(VARIABLES.var)),
    checker=lambda values: set(VALLEY.levels(values)) <= {min(values)},
    examples=[([7, 3, 6, 3, 3, 8, 5],)],
    counterexamples=[([7, 3, 6, 3, 3, 8, 1],)],
    errata=[_start_overlooked(VALLEY, [0, 3, 1, 2])],
)
