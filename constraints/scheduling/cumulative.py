"""A limit on the load of the tasks that run at once.

A task runs from its origin up to, but not at, its end.
"""

import math
from itertools import pairwise
from typing import Any

from graphmodel import (
    Automaton,
    Constraint,
    Erratum,
    Expr,
    Graph,
    Picture,
    assign,
    can_decrease,
    can_increase,
    collection,
    counter,
    counters,
    derived,
    determined,
    dvar,
    every,
    implies,
    integer,
    item,
    max_,
    per,
    permutable,
    prod,
    same_as,
    sorted_,
    sum_,
    transition,
    translatable,
    windows,
)

from .._nodes import Items
from .._vocabulary import BEYOND_THE_CATALOGUE, between
from ..arithmetic.sum_ctr import product_ctr, sum_ctr
from ._tasks import (
    END,
    KEYWORDS,
    LIMIT,
    at_each_origin,
    busy_periods,
    consistent_ends,
    ends_add_up,
    forwards,
    peak,
    profile,
    runs_at,
    symmetries,
    varied_tasks,
)

TASKS = collection("TASKS", origin=dvar, duration=dvar, end=END, height=dvar)
INSTANTS = derived("INSTANTS", item(var=TASKS.origin), item(var=TASKS.end))
CHANGE, LOAD = counters("CHANGE"), counter("LOAD")

_REAL_TASKS = [*varied_tasks(TASKS, TASKS.height), TASKS.duration > 0, TASKS.height > 0]


def _within(limit: Expr) -> list[Graph]:
    return [
        consistent_ends(TASKS),
        at_each_origin(TASKS, lambda running: sum_ctr(running.height, "<=", limit)),
    ]


def _book_then_sweep(step: Expr) -> list[Any]:
    """Book each change of the load at its instant, then add them up in the order of time."""
    change = CHANGE[step.instant]
    sweep, fits = (assign(LOAD, LOAD + change), assign(change, 0)), LOAD + change <= LIMIT
    return [
        transition("book", "book", assign(change, change + step.change), when=step.sweeping == 0),
        transition("book", "sweep", *sweep, when=fits),
        transition("sweep", "sweep", *sweep, when=fits),
    ]


def _check_cumulative(tasks: Items, limit: int) -> bool:
    return ends_add_up(tasks) and peak(tasks) <= limit


cumulative = Constraint(
    "cumulative",
    synonyms=["cumulative_max"],
    arguments=[TASKS, LIMIT],
    purpose="The heights of the tasks that run at any instant add up to LIMIT at most. A task "
    "runs from its origin up to, but not at, its end, which is origin + duration.",
    origin="Added to CHIP by Aggoun and Beldiceanu (1993).",
    systems={
        "Choco": ["cumulativeMax"],
        "Gecode": ["cumulative"],
        "JaCoP": ["cumulative"],
        "MiniZinc": ["cumulative"],
        "SICStus": ["cumulative"],
    },
    restrictions=[forwards(TASKS), TASKS.height >= 0, LIMIT >= 0],
    graph=_within(LIMIT),
    automaton=Automaton(
        derived(
            "STEPS",
            item(sweeping=0, instant=TASKS.origin, change=TASKS.height),
            item(sweeping=0, instant=TASKS.end, change=-TASKS.height),
            per(sorted_(INSTANTS), lambda time: item(sweeping=1, instant=time.var, change=0)),
        ),
        transitions=_book_then_sweep,
        accept=every(TASKS.origin + TASKS.duration == TASKS.end),
    ),
    checker=_check_cumulative,
    claims=[
        symmetries(TASKS),
        can_decrease(TASKS.height),
        can_increase(LIMIT),
        implies("coloured_cumulative", when=TASKS.height > 0),
    ],
    typical=[_REAL_TASKS, LIMIT < sum_(TASKS.height)],
    picture=Picture.timeline(TASKS.origin, TASKS.end, height=TASKS.height, limit=LIMIT),
    examples=[([(0, 3, 3, 2), (1, 4, 5, 1), (3, 2, 5, 2), (5, 1, 6, 3)], 3)],
    counterexamples=[([(0, 3, 3, 2), (1, 4, 5, 1), (2, 2, 4, 2), (5, 1, 6, 3)], 3)],
    errata=[
        Erratum(
            "false claim",
            "A duration cannot shrink alone: the end, or the origin, must move with it.",
            claim=can_decrease(TASKS.duration),
            solutions=[([(0, 2, 2, 1)], 1)],
        )
    ],
    keywords=[KEYWORDS, "temporal constraint", "producer-consumer"],
)

VARIABLE_LIMIT = dvar("LIMIT")

cumulative_variable_limit = Constraint(
    "cumulative_variable_limit",
    arguments=[TASKS, VARIABLE_LIMIT],
    purpose="cumulative holds, with a LIMIT that is a variable: the heights of the tasks that run "
    "at any instant add up to it at most.",
    origin="The form of cumulative that most solvers offer.",
    systems={"MiniZinc": ["cumulative"]},
    restrictions=[forwards(TASKS), TASKS.height >= 0, VARIABLE_LIMIT >= 0],
    graph=_within(VARIABLE_LIMIT),
    checker=_check_cumulative,
    claims=[
        symmetries(TASKS),
        can_decrease(TASKS.height),
        can_increase(VARIABLE_LIMIT),
        same_as("cumulative"),
    ],
    typical=[_REAL_TASKS, VARIABLE_LIMIT < sum_(TASKS.height)],
    picture=Picture.timeline(TASKS.origin, TASKS.end, height=TASKS.height, limit=VARIABLE_LIMIT),
    examples=[([(0, 4, 4, 2), (2, 3, 5, 3), (4, 2, 6, 1)], 5)],
    counterexamples=[([(0, 4, 4, 2), (2, 3, 5, 3), (4, 2, 6, 1)], 4)],
    keywords=[KEYWORDS, "temporal constraint", BEYOND_THE_CATALOGUE],
)

INTERMEDIATE_LEVEL, SURFACE_ON_TOP = integer("INTERMEDIATE_LEVEL"), dvar("SURFACE_ON_TOP")


def _surface_on_top(step: Expr) -> Expr:
    """The surface above the level between two instants in a row, where the load is constant."""
    start, end = step.vec[1].var, step.vec[2].var
    load = sum_(TASKS, lambda task: task.height, where=lambda task: runs_at(task, start))
    return (end - start) * max_(0, load - INTERMEDIATE_LEVEL)


def _check_surface(tasks: Items, limit: int, level: int, surface: int) -> bool:
    steps = pairwise(profile((task.origin, task.end, task.height) for task in tasks))
    above = [(end - start) * (load - level) for (start, load), (end, _) in steps if load > level]
    return _check_cumulative(tasks, limit) and sum(above) == surface


soft_cumulative = Constraint(
    "soft_cumulative",
    arguments=[TASKS, LIMIT, INTERMEDIATE_LEVEL, SURFACE_ON_TOP],
    purpose="cumulative holds, and SURFACE_ON_TOP is how far the total height of the running tasks "
    "exceeds INTERMEDIATE_LEVEL, added up over all instants.",
    origin="A relaxation of cumulative.",
    restrictions=[
        [forwards(TASKS), TASKS.height >= 0, LIMIT >= 0],
        [between(0, INTERMEDIATE_LEVEL, LIMIT), SURFACE_ON_TOP >= 0],
    ],
    condition=[
        cumulative(TASKS, LIMIT),
        SURFACE_ON_TOP == sum_(windows(sorted_(INSTANTS), 2), _surface_on_top),
    ],
    checker=_check_surface,
    claims=[
        permutable(TASKS),
        translatable(TASKS.origin, TASKS.end),
        can_increase(LIMIT),
        determined(SURFACE_ON_TOP, by=[TASKS, INTERMEDIATE_LEVEL]),
        same_as(
            "cumulative",
            TASKS,
            INTERMEDIATE_LEVEL,
            when=[SURFACE_ON_TOP == 0, INTERMEDIATE_LEVEL <= LIMIT],
        ),
    ],
    typical=[
        [_REAL_TASKS, LIMIT < sum_(TASKS.height)],
        [INTERMEDIATE_LEVEL > 0, INTERMEDIATE_LEVEL < LIMIT, SURFACE_ON_TOP > 0],
    ],
    picture=Picture.timeline(
        TASKS.origin, TASKS.end, height=TASKS.height, limit=LIMIT, level=INTERMEDIATE_LEVEL
    ),
    examples=[([(0, 4, 4, 2), (2, 3, 5, 3), (4, 2, 6, 1)], 5, 3, 5)],
    counterexamples=[([(0, 4, 4, 2), (2, 3, 5, 3), (4, 2, 6, 1)], 5, 3, 4)],
    keywords=[KEYWORDS, "soft constraint", "temporal constraint", "relaxation"],
)

cumulative_product = Constraint(
    "cumulative_product",
    arguments=[TASKS, LIMIT],
    purpose="The heights of the tasks that run at any instant multiply to LIMIT at most. Tasks "
    "run as in cumulative.",
    origin="A variant of cumulative.",
    restrictions=[forwards(TASKS), TASKS.height >= 1, LIMIT >= 1],
    graph=[
        consistent_ends(TASKS),
        at_each_origin(TASKS, lambda running: product_ctr(running.height, "<=", LIMIT)),
    ],
    checker=lambda tasks, limit: (
        ends_add_up(tasks)
        and all(math.prod(task.height for task in each) <= limit for each in busy_periods(tasks))
    ),
    claims=[symmetries(TASKS), can_decrease(TASKS.height), can_increase(LIMIT)],
    typical=[varied_tasks(TASKS, TASKS.height), TASKS.duration > 0, LIMIT < prod(TASKS.height)],
    examples=[([(0, 3, 3, 2), (1, 4, 5, 3), (3, 2, 5, 2)], 6)],
    counterexamples=[([(0, 3, 3, 2), (1, 4, 5, 3), (2, 2, 4, 2)], 7)],
    errata=[
        Erratum(
            "edge case",
            "A LIMIT of 0 is allowed, although the product is 1 whenever no task runs.",
            non_solutions=[([(0, 0, 0, 2)], 0)],
        )
    ],
    keywords=[KEYWORDS, "temporal constraint", "product"],
)
