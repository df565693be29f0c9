"""How many peaks, or valleys, a sequence has."""

from typing import Any

from graphmodel import (
    Automaton,
    Constraint,
    Erratum,
    Expr,
    assign,
    contractible,
    counter,
    determined,
    dvar,
    implies,
    increment,
    integer,
    max_,
    reversible,
    size,
    transition,
    translatable,
)

from .._vocabulary import VARIABLES
from ._shapes import NOT_CONSTANT, OPPOSITE, PEAK, VALLEY, Turn, turns_of

N, TOLERANCE = dvar("N"), integer("TOLERANCE")
C, LEVEL = counter("C"), counter("LEVEL")

_ROOM_FOR_N = [N >= 0, 2 * N <= max_(size(VARIABLES) - 1, 0)]
_SYMMETRIES = [reversible(VARIABLES), translatable(VARIABLES.var)]


def _counted(turn: Turn, **entry: Any) -> Constraint:
    return Constraint(
        turn.name,
        arguments=[N, VARIABLES],
        purpose=f"The sequence has N {turn.name}s. {turn.meaning}",
        origin="A variant of inflexion.",
        restrictions=_ROOM_FOR_N,
        automaton=Automaton(
            VARIABLES,
            transitions=lambda a, b: [
                transition(turn.out_of, turn.into, when=turn.enters(a, b)),
                transition(turn.out_of, turn.out_of),
                transition(turn.into, turn.out_of, increment(C), when=turn.leaves(a, b)),
                transition(turn.into, turn.into),
            ],
            accept=C == N,
        ),
        checker=lambda count, values: count == len(turn.levels(values)),
        typical=[size(VARIABLES) > 2, NOT_CONSTANT],
        claims=[
            _SYMMETRIES,
            determined(N, by=VARIABLES),
            contractible(VARIABLES, when=N == 0),
            implies("atleast_nvalue", 2, VARIABLES, when=N > 0),
            implies("inflexion", N + size(turns_of(OPPOSITE[turn], VARIABLES)), VARIABLES),
        ],
        keywords=["sequence", "functional dependency"],
        picture=turn.picture(),
        **entry,
    )


peak = _counted(
    PEAK, examples=[(2, [1, 5, 5, 2, 3, 7, 4])], counterexamples=[(2, [1, 5, 5, 6, 3, 3, 4])]
)

valley = _counted(
    VALLEY, examples=[(2, [7, 3, 3, 6, 5, 1, 4])], counterexamples=[(2, [7, 3, 3, 2, 5, 5, 4])]
)


def has_more_than(count: int, turn: Turn) -> list[Expr]:
    counted = peak if turn is PEAK else valley
    return [~counted(fewer, VARIABLES) for fewer in range(count + 1)]


def _absent(turn: Turn, implied: str, **entry: Any) -> Constraint:
    return Constraint(
        f"no_{turn.name}",
        arguments=[VARIABLES],
        purpose=f"The sequence has no {turn.name}: once it has gone {turn.into}, it never goes "
        f"{turn.out_of}.",
        origin=f"A special case of {turn.name}.",
        restrictions=size(VARIABLES) > 0,
        automaton=Automaton(
            VARIABLES,
            transitions=lambda a, b: [
                transition(turn.out_of, turn.into, when=turn.enters(a, b)),
                transition(turn.out_of, turn.out_of),
                transition(turn.into, turn.into, when=~turn.leaves(a, b)),
            ],
        ),
        checker=lambda values: not turn.levels(values),
        typical=[size(VARIABLES) > 3, NOT_CONSTANT],
        claims=[_SYMMETRIES, contractible(VARIABLES), implies(implied)],
        keywords=["sequence"],
        picture=turn.picture(),
        **entry,
    )


no_peak = _absent(
    PEAK,
    "all_equal_peak_max",
    examples=[([6, 2, 2, 3, 7],)],
    counterexamples=[([6, 2, 4, 4, 3],)],
)

no_valley = _absent(
    VALLEY,
    "all_equal_valley_min",
    examples=[([2, 6, 6, 5, 1],)],
    counterexamples=[([2, 6, 4, 4, 5],)],
)


def _big_peaks(values: list[int], tolerance: int) -> int:
    def falls_away(top: int, side: list[int], ceiling: int) -> bool:
        return next((v < ceiling for v in side if not top - tolerance <= v < ceiling), False)

    # Of equal tops with no deep fall between them, only the first is counted.
    return sum(
        falls_away(top, values[:i][::-1], top) and falls_away(top, values[i + 1 :], top + 1)
        for i, top in enumerate(values)
    )


def _big(turn: Turn, **entry: Any) -> Constraint:
    into, out_of, opposite = turn.into, turn.out_of, OPPOSITE[turn]

    def moves(a: Expr, way: Turn) -> Expr:
        return (a.var - LEVEL if way is PEAK else LEVEL - a.var) > TOLERANCE

    def witness(count: int, *values: int) -> tuple[int, list[int], int]:
        return count, [value if turn is PEAK else 9 - value for value in values], 1

    return Constraint(
        f"big_{turn.name}",
        arguments=[N, VARIABLES, TOLERANCE],
        purpose=f"N times over, the sequence goes {into} by more than TOLERANCE and then {out_of} "
        f"by more than TOLERANCE, in any number of steps. So equal {turn.name}s with only a "
        "smaller move between them count once, and a move may start or finish at an end of the "
        "sequence.",
        origin=f"A generalisation of {turn.name}.",
        restrictions=[_ROOM_FOR_N, TOLERANCE >= 0],
        automaton=Automaton(
            VARIABLES,
            transitions=lambda a: [
                transition("start", out_of, assign(LEVEL, a.var)),
                transition(out_of, into, assign(LEVEL, a.var), when=moves(a, turn)),
                transition(out_of, out_of, assign(LEVEL, opposite.furthest(LEVEL, a.var))),
                transition(
                    into, out_of, assign(LEVEL, a.var), increment(C), when=moves(a, opposite)
                ),
                transition(into, into, assign(LEVEL, turn.furthest(LEVEL, a.var))),
            ],
            accept=C == N,
        ),
        checker=lambda count, values, tolerance: (
            count == _big_peaks(turn.upright(values), tolerance)
        ),
        typical=[N >= 1, size(VARIABLES) > 6, NOT_CONSTANT, TOLERANCE > 1],
        claims=[
            _SYMMETRIES,
            determined(N, by=[VARIABLES, TOLERANCE]),
            contractible(VARIABLES, when=[N == 0, TOLERANCE == 0]),
            implies(turn.name, N, VARIABLES, when=TOLERANCE == 0),
        ],
        errata=[
            Erratum(
                "wrong purpose",
                f"With no {opposite.name} to the right, the purpose moves the left end of the "
                "interval to the last item, where the right end is meant.",
                solutions=[witness(1, 1, 4, 2)],
                non_solutions=[witness(1, 1, 4, 3)],
            ),
            Erratum(
                "ambiguous",
                f"Two equal {turn.name}s with a small move between them count twice or not at all "
                "by the purpose, and once by the authors' checker, which we follow.",
                solutions=[witness(1, 2, 1, 6, 5, 6, 1, 2), witness(1, 1, 6, 5, 6, 1)],
                non_solutions=[witness(2, 2, 1, 6, 5, 6, 1, 2), witness(0, 1, 6, 5, 6, 1)],
            ),
            Erratum(
                "edge case",
                f"After a small first {turn.name} the published automaton overlooks the "
                f"{opposite.name} that follows, and so misses a big {turn.name}.",
                solutions=[witness(1, 5, 6, 1, 6, 1)],
                non_solutions=[witness(0, 5, 6, 1, 6, 1)],
            ),
        ],
        keywords=["sequence", "functional dependency"],
        picture=turn.picture(tolerance=TOLERANCE),
        **entry,
    )


big_peak = _big(
    PEAK,
    examples=[(2, [1, 5, 4, 6, 2, 3, 2, 7, 3], 2)],
    counterexamples=[(2, [1, 5, 4, 6, 2, 3, 2, 7, 5], 2)],
)

big_valley = _big(
    VALLEY,
    examples=[(2, [8, 4, 5, 3, 7, 6, 7, 2, 6], 2)],
    counterexamples=[(2, [8, 4, 5, 3, 7, 6, 7, 2, 4], 2)],
)
