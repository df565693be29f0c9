"""A limit on the tasks that run at once: `cumulative` and its variants.

A task runs from its origin up to, but not at, its end.
"""

import math
from collections.abc import Callable
from itertools import pairwise
from typing import Any

from graphmodel import (
    NARC,
    PRODUCT,
    SELF,
    SUCC,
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
    contractible,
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
    nval,
    per,
    permutable,
    prod,
    same_as,
    size,
    sorted_,
    sum_,
    swappable,
    transition,
    translatable,
    windows,
)

from .._nodes import Items
from .._vocabulary import BEYOND_THE_CATALOGUE, ONE_WAY, between
from ..arithmetic.minimum import between_min_max
from ..arithmetic.sum_ctr import product_ctr, sum_ctr
from ..counting.nvalue import nvalue, nvalues
from ..distinct.alldifferent import alldifferent
from ._tasks import (
    END,
    KEYWORDS,
    LIMIT,
    busy_periods,
    consistent_ends,
    ends_add_up,
    forwards,
    most_colours,
    peak,
    profile,
    runs_at,
    symmetries,
    varied,
    varied_tasks,
)


def _at_each_origin(tasks: Expr, condition: Callable[[Expr], Expr]) -> Graph:
    """Ask a condition of the tasks that are running as each one starts."""
    return Graph(
        tasks,
        tasks,
        generator=PRODUCT,
        arc=lambda a, b: [a.duration > 0, runs_at(b, a.origin)],
        sets=SUCC(condition),
        classes=ONE_WAY,
    )


TASKS = collection("TASKS", origin=dvar, duration=dvar, end=END, height=dvar)
INSTANTS = derived("INSTANTS", item(var=TASKS.origin), item(var=TASKS.end))
CHANGE, LOAD = counters("CHANGE"), counter("LOAD")

_REAL_TASKS = [*varied_tasks(TASKS, TASKS.height), TASKS.duration > 0, TASKS.height > 0]


def _within(limit: Expr) -> list[Graph]:
    return [
        consistent_ends(TASKS),
        _at_each_origin(TASKS, lambda running: sum_ctr(running.height, "<=", limit)),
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
        _at_each_origin(TASKS, lambda running: product_ctr(running.height, "<=", LIMIT)),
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

COLOURED_TASKS = collection("TASKS", origin=dvar, duration=dvar, end=END, colour=dvar)

coloured_cumulative = Constraint(
    "coloured_cumulative",
    synonyms=["colored_cumulative"],
    arguments=[COLOURED_TASKS, LIMIT],
    purpose="The tasks that run at any instant have LIMIT different colours at most. Tasks run as "
    "in cumulative.",
    origin="A variant of cumulative, with nvalues in place of the sum.",
    restrictions=[forwards(COLOURED_TASKS), LIMIT >= 0],
    graph=[
        consistent_ends(COLOURED_TASKS),
        _at_each_origin(COLOURED_TASKS, lambda running: nvalues(running.colour, "<=", LIMIT)),
    ],
    checker=lambda tasks, limit: ends_add_up(tasks) and most_colours(tasks) <= limit,
    claims=[symmetries(COLOURED_TASKS), swappable(COLOURED_TASKS.colour), can_increase(LIMIT)],
    typical=[
        varied_tasks(COLOURED_TASKS, COLOURED_TASKS.colour),
        LIMIT < nval(COLOURED_TASKS.colour),
    ],
    picture=Picture.timeline(
        COLOURED_TASKS.origin, COLOURED_TASKS.end, colour=COLOURED_TASKS.colour
    ),
    examples=[([(0, 3, 3, 7), (1, 4, 5, 8), (2, 2, 4, 7), (4, 2, 6, 9)], 2)],
    counterexamples=[([(0, 3, 3, 7), (1, 4, 5, 8), (2, 2, 4, 7), (3, 2, 5, 9)], 2)],
    keywords=[KEYWORDS, "coloured", "number of distinct values"],
)

POINTS = collection("POINTS", var=dvar)
CONVEX_TASKS = collection("TASKS", points=POINTS, height=dvar)


def _check_convex(tasks: Items, limit: int) -> bool:
    def load(instant: int) -> int:
        return sum(height for points, height in tasks if min(points) <= instant <= max(points))

    distinct_points = all(len(set(task.points)) == len(task.points) for task in tasks)
    return distinct_points and all(load(min(task.points)) <= limit for task in tasks)


cumulative_convex = Constraint(
    "cumulative_convex",
    arguments=[CONVEX_TASKS, LIMIT],
    purpose="A task has points that all differ, and runs from the least to the greatest, both "
    "included. The heights of the tasks that run at any instant add up to LIMIT at most.",
    origin="A variant of cumulative.",
    restrictions=[size(POINTS) > 0, CONVEX_TASKS.height >= 0, LIMIT >= 0],
    graph=[
        Graph(
            CONVEX_TASKS,
            generator=SELF,
            arc=lambda task: alldifferent(task.points),
            properties=[NARC == size(CONVEX_TASKS)],
        ),
        Graph(
            derived("INSTANTS", item(instant=CONVEX_TASKS.points.var)),
            CONVEX_TASKS,
            generator=PRODUCT,
            arc=lambda time, task: between_min_max(time.instant, task.points),
            sets=SUCC(lambda running: sum_ctr(running.height, "<=", LIMIT)),
            classes=ONE_WAY,
        ),
    ],
    checker=_check_convex,
    claims=[
        permutable(CONVEX_TASKS),
        permutable(CONVEX_TASKS.points),
        can_decrease(CONVEX_TASKS.height),
        can_increase(LIMIT),
        contractible(CONVEX_TASKS),
    ],
    typical=[size(CONVEX_TASKS) > 1, CONVEX_TASKS.height > 0, LIMIT < sum_(CONVEX_TASKS.height)],
    examples=[([([3, 0], 2), ([2, 6], 1), ([4, 7], 2)], 3)],
    counterexamples=[([([5, 0], 2), ([2, 6], 1), ([4, 7], 2)], 3)],
    errata=[
        Erratum(
            "ambiguous",
            "The purpose has a task run at its last point, and also stop short of its end; we "
            "follow the graph, in which it runs there.",
            non_solutions=[([([0, 1], 1), ([1, 2], 1)], 1)],
        )
    ],
    keywords=[KEYWORDS, "convex", "pattern sequencing"],
)

NTRAIL = integer("NTRAIL")
TRAIL_TASKS = collection("TASKS", trail=int, origin=dvar, end=dvar)


def _trails(second_point: Expr) -> list[Graph]:
    return [
        Graph(
            TRAIL_TASKS,
            generator=SELF,
            arc=lambda task: task.origin <= task.end,
            properties=[NARC == size(TRAIL_TASKS)],
        ),
        Graph(
            derived(
                "TIME_POINTS",
                item(origin=TRAIL_TASKS.origin, end=TRAIL_TASKS.end, point=TRAIL_TASKS.origin),
                item(origin=TRAIL_TASKS.origin, end=TRAIL_TASKS.end, point=second_point),
            ),
            TRAIL_TASKS,
            generator=PRODUCT,
            arc=lambda time, task: [time.end > time.origin, runs_at(task, time.point)],
            sets=SUCC(lambda running: nvalue(NTRAIL, running.trail)),
        ),
    ]


track = Constraint(
    "track",
    arguments=[NTRAIL, TRAIL_TASKS],
    purpose="Whenever some tasks are running, they are on exactly NTRAIL different trails.",
    origin="From work on running tasks in parallel (Marte, 2001).",
    restrictions=[
        NTRAIL > 0,
        NTRAIL <= size(TRAIL_TASKS),
        size(TRAIL_TASKS) > 0,
        TRAIL_TASKS.origin <= TRAIL_TASKS.end,
    ],
    graph=_trails(TRAIL_TASKS.end),
    checker=lambda count, tasks: all(
        len({task.trail for task in running}) == count for running in busy_periods(tasks)
    ),
    claims=[
        permutable(TRAIL_TASKS),
        swappable(TRAIL_TASKS.trail),
        translatable(TRAIL_TASKS.origin, TRAIL_TASKS.end),
    ],
    typical=[
        NTRAIL < size(TRAIL_TASKS),
        size(TRAIL_TASKS) > 1,
        varied(TRAIL_TASKS.trail),
        TRAIL_TASKS.origin < TRAIL_TASKS.end,
    ],
    picture=Picture.timeline(TRAIL_TASKS.origin, TRAIL_TASKS.end, colour=TRAIL_TASKS.trail),
    examples=[(2, [(1, 0, 5), (2, 0, 2), (3, 2, 5)])],
    counterexamples=[(2, [(1, 0, 5), (2, 0, 3), (3, 2, 5)])],
    errata=[
        Erratum(
            "wrong model",
            "Trails are counted at the last instant of each task and not just after it, which "
            "misses a gap between two tasks.",
            non_solutions=[(2, [(1, 0, 3), (2, 0, 1), (2, 2, 3)])],
            published=_trails(TRAIL_TASKS.end - 1),
        )
    ],
    keywords=["timetabling constraint", "resource constraint", "temporal constraint"],
)
