"""Variants of `cumulative` whose tasks have a colour or a trail, or are sets of points."""

from graphmodel import (
    NARC,
    PRODUCT,
    SELF,
    SUCC,
    Constraint,
    Erratum,
    Expr,
    Graph,
    Picture,
    can_decrease,
    can_increase,
    collection,
    contractible,
    derived,
    dvar,
    integer,
    item,
    nval,
    permutable,
    size,
    sum_,
    swappable,
    translatable,
)

from .._nodes import Items
from .._vocabulary import ONE_WAY
from ..arithmetic.minimum import between_min_max
from ..arithmetic.sum_ctr import sum_ctr
from ..counting.nvalue import nvalue, nvalues
from ..distinct.alldifferent import alldifferent
from ._tasks import (
    END,
    KEYWORDS,
    LIMIT,
    at_each_origin,
    busy_periods,
    consistent_ends,
    ends_add_up,
    forwards,
    most_colours,
    runs_at,
    symmetries,
    varied,
    varied_tasks,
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
        at_each_origin(COLOURED_TASKS, lambda running: nvalues(running.colour, "<=", LIMIT)),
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
