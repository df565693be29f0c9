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
    Claim,
    Constraint,
    Erratum,
    Expr,
    Graph,
    determined,
    distinct,
    dvar,
    permutable,
    replaceable,
    reversible,
    size,
)

from .._vocabulary import VALUES, VARIABLES, between, equally_listed
from ..tables.in_ import in_, not_in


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
    claims=_group_claims(NGROUP, MIN_SIZE, MAX_SIZE, MIN_DIST, MAX_DIST, NVAL),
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
    claims=_group_claims(NGROUP, MIN_SIZE, MAX_SIZE, NVAL),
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
