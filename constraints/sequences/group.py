"""Maximal runs of listed values: how many there are, and how long."""

from collections.abc import Hashable, Iterable
from itertools import groupby
from typing import Any

from graphmodel import (
    CHAIN,
    LOOP,
    MAX_NCC,
    MAX_NSCC,
    MIN_NCC,
    MIN_NSCC,
    NARC,
    NCC,
    NSCC,
    NVERTEX,
    PATH,
    SELF,
    Automaton,
    Claim,
    Constraint,
    Erratum,
    Expr,
    Graph,
    Picture,
    assign,
    counter,
    determined,
    distinct,
    dvar,
    if_then_else,
    in_set,
    increment,
    max_,
    min_,
    permutable,
    replaceable,
    reversible,
    size,
    transition,
)

from .._vocabulary import VALUES, VARIABLES, between, equally_listed
from ..tables.in_ import in_, not_in
from ._runs import Runs, alternating
from ._shapes import NOT_CONSTANT


def run_lengths(marks: Iterable[Hashable], wanted: Hashable) -> list[int]:
    return [len(list(run)) for mark, run in groupby(marks) if mark == wanted]


def _extremes(lengths: list[int]) -> list[int]:
    return [min(lengths, default=0), max(lengths, default=0)]


NGROUP, NVAL = dvar("NGROUP"), dvar("NVAL")
MIN_SIZE, MAX_SIZE = dvar("MIN_SIZE"), dvar("MAX_SIZE")
MIN_DIST, MAX_DIST = dvar("MIN_DIST"), dvar("MAX_DIST")

_GROUP_RESTRICTIONS = [
    *between(0, NGROUP, NVAL),
    *between(0, MIN_SIZE, MAX_SIZE),
    *between(MAX_SIZE, NVAL, size(VARIABLES)),
    distinct(VALUES.val),
]
_SOME_GROUPS = [
    [NGROUP > 0, MIN_SIZE > 0, NVAL > MAX_SIZE, NVAL > NGROUP, NVAL < size(VARIABLES)],
    [size(VARIABLES) > 1, NOT_CONSTANT, size(VALUES) > 0, size(VARIABLES) > size(VALUES)],
]
_UNEVEN = [MAX_SIZE > MIN_SIZE, MIN_DIST > 0, MAX_DIST > MIN_DIST, MAX_DIST < size(VARIABLES)]
_GROUPS, _GAPS = Runs("group", MIN_SIZE, MAX_SIZE, NGROUP, NVAL), Runs("gap", MIN_DIST, MAX_DIST)


def _listed(a: Expr) -> Expr:
    return in_set(a.var, VALUES.val)


def _both_listed(a: Expr, b: Expr) -> Expr:
    return in_(a.var, VALUES) & in_(b.var, VALUES)


def _group_claims(*statistics: Expr) -> list[Claim]:
    return [
        reversible(VARIABLES),
        permutable(VALUES),
        replaceable(VARIABLES.var, when=equally_listed),
        *(determined(statistic, by=[VARIABLES, VALUES]) for statistic in statistics),
    ]


def _has_groups(*arguments: Any) -> bool:
    *statistics, values, listed = arguments
    marks = [value in listed for value in values]
    groups, gaps = run_lengths(marks, True), run_lengths(marks, False)
    return statistics == [len(groups), *_extremes(groups), *_extremes(gaps), sum(marks)]


RUNS = Picture.sequence(
    VARIABLES, marked=lambda a: in_set(a.var, VALUES.val), stretches=lambda a, b: True
)

group = Constraint(
    "group",
    arguments=[NGROUP, MIN_SIZE, MAX_SIZE, MIN_DIST, MAX_DIST, NVAL, VARIABLES, VALUES],
    purpose="The NVAL variables whose value is in VALUES form NGROUP maximal runs, the shortest "
    "of length MIN_SIZE and the longest of MAX_SIZE. MIN_DIST and MAX_DIST say the same of the "
    "runs of the others, those at either end included.",
    origin="First offered by the CHIP system.",
    restrictions=[_GROUP_RESTRICTIONS, between(0, MIN_DIST, MAX_DIST), MAX_DIST <= size(VARIABLES)],
    graph=[
        Graph(
            VARIABLES,
            generator=PATH + LOOP,
            arc=_both_listed,
            properties=[NCC == NGROUP, MIN_NCC == MIN_SIZE, MAX_NCC == MAX_SIZE, NVERTEX == NVAL],
        ),
        Graph(
            VARIABLES,
            generator=PATH + LOOP,
            arc=lambda a, b: not_in(a.var, VALUES) & not_in(b.var, VALUES),
            properties=[MIN_NCC == MIN_DIST, MAX_NCC == MAX_DIST],
        ),
    ],
    checker=_has_groups,
    automaton=Automaton(
        VARIABLES,
        initially=_GROUPS.initially() + _GAPS.initially(),
        transitions=lambda a: alternating(_listed(a), _GROUPS, _GAPS),
        accept=_GROUPS.accept() + _GAPS.accept(),
    ),
    typical=[_SOME_GROUPS, _UNEVEN],
    claims=_group_claims(NGROUP, MIN_SIZE, MAX_SIZE, MIN_DIST, MAX_DIST, NVAL),
    picture=RUNS,
    examples=[(2, 1, 2, 1, 2, 3, [3, 5, 0, 0, 5, 8], [3, 5])],
    counterexamples=[(2, 1, 2, 1, 2, 3, [3, 5, 0, 0, 8, 5], [3, 5])],
    keywords=["timetabling constraint", "sequence", "connected component", "functional dependency"],
)


def _has_long_groups(*arguments: Any) -> bool:
    *statistics, values, listed = arguments
    marks = [value in listed for value in values]
    groups = [length for length in run_lengths(marks, True) if length > 1]
    return statistics == [len(groups), *_extremes(groups), sum(marks)]


_LONG_GROUP_SIZES = [NSCC == NGROUP, MIN_NSCC == MIN_SIZE, MAX_NSCC == MAX_SIZE]
_LONG_GROUPS = Graph(VARIABLES, generator=CHAIN, arc=_both_listed, properties=_LONG_GROUP_SIZES)
_TWO_OR_MORE = Runs("group", MIN_SIZE, MAX_SIZE, NGROUP, opening=2)
LISTED = counter("LISTED")

group_skip_isolated_item = Constraint(
    "group_skip_isolated_item",
    arguments=[NGROUP, MIN_SIZE, MAX_SIZE, NVAL, VARIABLES, VALUES],
    purpose="NVAL variables have a value in VALUES. Leaving aside those that stand alone, they "
    "form NGROUP maximal runs, the shortest of length MIN_SIZE and the longest of MAX_SIZE.",
    origin="A variant of group.",
    restrictions=[_GROUP_RESTRICTIONS, 3 * NGROUP <= size(VARIABLES) + 1, MIN_SIZE != 1],
    graph=[
        _LONG_GROUPS,
        Graph(
            VARIABLES, generator=SELF, arc=lambda a: in_(a.var, VALUES), properties=[NARC == NVAL]
        ),
    ],
    checker=_has_long_groups,
    automaton=Automaton(
        VARIABLES,
        initially=_TWO_OR_MORE.initially(),
        transitions=lambda a: [
            transition("gap", "alone", increment(LISTED), when=_listed(a)),
            transition("gap", "gap"),
            transition(
                "alone", "group", increment(LISTED), *_TWO_OR_MORE.opened(), when=_listed(a)
            ),
            transition("alone", "gap"),
            transition(
                "group", "group", increment(LISTED), *_TWO_OR_MORE.extended(), when=_listed(a)
            ),
            transition("group", "gap", *_TWO_OR_MORE.closed()),
        ],
        accept=[_TWO_OR_MORE.accept(), LISTED == NVAL],
    ),
    typical=_SOME_GROUPS,
    claims=_group_claims(NGROUP, MIN_SIZE, MAX_SIZE, NVAL),
    picture=RUNS,
    examples=[(1, 3, 3, 4, [3, 5, 3, 0, 5, 8], [3, 5])],
    counterexamples=[(1, 3, 3, 4, [3, 5, 0, 3, 5, 8], [3, 5])],
    errata=[
        Erratum(
            "wrong model",
            "An isolated variable is on no arc, so NVERTEX misses it although NVAL counts it.",
            published=_LONG_GROUPS.replace(properties=[_LONG_GROUP_SIZES, NVERTEX == NVAL]),
            solutions=[(0, 0, 0, 1, [3, 8], [3])],
            non_solutions=[(0, 0, 0, 0, [3, 8], [3])],
        )
    ],
    keywords=["timetabling constraint", "sequence", "strongly connected component"],
)


def _has_full_groups(*arguments: Any) -> bool:
    *statistics, values, listed = arguments
    runs = [list(run) for _, run in groupby(value in listed for value in values)]
    marks = [mark for run in runs[1:-1] for mark in run]
    groups, gaps = run_lengths(marks, True), run_lengths(marks, False)
    return statistics == [len(groups), *_extremes(groups), *_extremes(gaps), sum(groups)]


START, FULL, ITEMS = counter("START"), counter("FULL"), counter("ITEMS")
GROUP_MIN, GROUP_MAX = counter("GROUP_MIN"), counter("GROUP_MAX")
GAP_MIN, GAP_MAX = counter("GAP_MIN"), counter("GAP_MAX")


def _between_borders(a: Expr, b: Expr) -> list[Any]:
    """Measure each run once the next one starts, except the first."""
    length, started = b.key - START, assign(START, b.key)

    def measured(shortest: Expr, longest: Expr) -> list[Any]:
        least = if_then_else(shortest == 0, length, min_(shortest, length))
        return [started, assign(shortest, least), assign(longest, max_(longest, length))]

    counted = [increment(FULL), assign(ITEMS, ITEMS + length)]
    return [
        transition("border", "group", started, when=[~_listed(a), _listed(b)]),
        transition("border", "gap", started, when=[_listed(a), ~_listed(b)]),
        transition("border", "border"),
        transition("group", "group", when=_listed(b)),
        transition("group", "gap", *measured(GROUP_MIN, GROUP_MAX), *counted),
        transition("gap", "group", *measured(GAP_MIN, GAP_MAX), when=_listed(b)),
        transition("gap", "gap"),
    ]


_INNER_ITEMS = max_(0, size(VARIABLES) - 2)

full_group = Constraint(
    "full_group",
    synonyms=["group_without_border"],
    arguments=[NGROUP, MIN_SIZE, MAX_SIZE, MIN_DIST, MAX_DIST, NVAL, VARIABLES, VALUES],
    purpose="As group, but the first run and the last are left out of every argument, whether or "
    "not their values are in VALUES. The shortest and the longest of no run are 0.",
    origin="Inspired by group.",
    restrictions=[
        between(0, NGROUP, NVAL),
        between(0, MIN_SIZE, MAX_SIZE),
        between(MAX_SIZE, NVAL, _INNER_ITEMS),
        between(0, MIN_DIST, MAX_DIST),
        MAX_DIST <= _INNER_ITEMS,
        distinct(VALUES.val),
    ],
    automaton=Automaton(
        VARIABLES,
        transitions=_between_borders,
        accept=[
            [FULL == NGROUP, GROUP_MIN == MIN_SIZE, GROUP_MAX == MAX_SIZE],
            [GAP_MIN == MIN_DIST, GAP_MAX == MAX_DIST, ITEMS == NVAL],
        ],
    ),
    checker=_has_full_groups,
    typical=[_SOME_GROUPS, _UNEVEN],
    claims=_group_claims(NGROUP, MIN_SIZE, MAX_SIZE, MIN_DIST, MAX_DIST, NVAL),
    picture=RUNS,
    examples=[(2, 1, 2, 1, 2, 3, [3, 0, 5, 5, 0, 8, 3, 0], [3, 5])],
    counterexamples=[(3, 1, 2, 1, 2, 4, [3, 0, 5, 5, 0, 8, 3, 0], [3, 5])],
    errata=[
        Erratum(
            "edge case",
            "The purpose gives no size to the shortest or the longest of no run. It is 0.",
            solutions=[(0, 0, 0, 2, 2, 0, [3, 8, 8, 3], [3])],
        ),
        Erratum(
            "wrong restriction",
            "The bound |VARIABLES| - 2 on NVAL and MAX_DIST leaves them no value for fewer than "
            "two items, where there is no full run to measure.",
            solutions=[(0, 0, 0, 0, 0, 0, [3], [3])],
        ),
    ],
    keywords=["timetabling constraint", "sequence", "functional dependency"],
)
