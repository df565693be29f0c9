"""A limit on the tasks that run at once: `cumulative` and its variants.

A task runs from its origin up to, but not at, its end.
"""

from collections import Counter
from collections.abc import Callable
from itertools import accumulate
from math import prod

from graphmodel import (
    NARC,
    PRODUCT,
    SELF,
    SUCC,
    Claim,
    Constraint,
    Erratum,
    Expr,
    Graph,
    atom,
    can_decrease,
    can_increase,
    collection,
    contractible,
    derived,
    distinct,
    dvar,
    implies,
    in_attr,
    in_list,
    increasing_seq,
    integer,
    item,
    minval,
    permutable,
    size,
    swappable,
    translatable,
)

from ._nodes import Items
from ._tasks import END, KEYWORDS, LIMIT, busy_periods, consistent_ends, ends_add_up, forwards
from ._vocabulary import ONE_WAY, between
from .arithmetic import product_ctr, sum_ctr
from .difference import alldifferent
from .distinct_values import nvalue, nvalues
from .extrema import between_min_max


def _runs_at(task: Expr, instant: Expr) -> list[Expr]:
    return [task.origin <= instant, instant < task.end]


def _at_each_origin(tasks: Expr, condition: Callable[[Expr], Expr]) -> Graph:
    """Ask a condition of the tasks that are running as each one starts."""
    return Graph(
        tasks,
        tasks,
        generator=PRODUCT,
        arc=lambda a, b: [a.duration > 0, _runs_at(b, a.origin)],
        sets=SUCC(condition),
        classes=ONE_WAY,
    )


def _symmetries(tasks: Expr) -> list[Claim]:
    return [permutable(tasks), translatable(tasks.origin, tasks.end), contractible(tasks)]


def _peak(tasks: Items) -> int:
    change: Counter[int] = Counter()
    for task in tasks:
        change[task.origin] += task.height
        change[task.end] -= task.height
    return max(accumulate(change[instant] for instant in sorted(change)), default=0)


def _most_colours(tasks: Items) -> int:
    return max((len({task.colour for task in each}) for each in busy_periods(tasks)), default=0)


TASKS = collection("TASKS", origin=dvar, duration=dvar, end=END, height=dvar)

cumulative = Constraint(
    "cumulative",
    synonyms=["cumulative_max"],
    arguments=[TASKS, LIMIT],
    purpose="The heights of the tasks that run at any instant add up to LIMIT at most. A task "
    "runs from its origin up to, but not at, its end, which is origin + duration.",
    restrictions=[forwards(TASKS), TASKS.height >= 0, LIMIT >= 0],
    graph=[
        consistent_ends(TASKS),
        _at_each_origin(TASKS, lambda running: sum_ctr(running.height, "<=", LIMIT)),
    ],
    checker=lambda tasks, limit: ends_add_up(tasks) and _peak(tasks) <= limit,
    claims=[
        _symmetries(TASKS),
        can_decrease(TASKS.height),
        can_increase(LIMIT),
        implies("coloured_cumulative", when=TASKS.height > 0),
    ],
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

cumulative_product = Constraint(
    "cumulative_product",
    arguments=[TASKS, LIMIT],
    purpose="As cumulative, but the heights of the running tasks are multiplied.",
    restrictions=[forwards(TASKS), TASKS.height >= 1, LIMIT >= 1],
    graph=[
        consistent_ends(TASKS),
        _at_each_origin(TASKS, lambda running: product_ctr(running.height, "<=", LIMIT)),
    ],
    checker=lambda tasks, limit: (
        ends_add_up(tasks)
        and all(prod(task.height for task in each) <= limit for each in busy_periods(tasks))
    ),
    claims=[_symmetries(TASKS), can_decrease(TASKS.height), can_increase(LIMIT)],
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

TASKS = collection("TASKS", origin=dvar, duration=dvar, end=END, colour=dvar)

coloured_cumulative = Constraint(
    "coloured_cumulative",
    synonyms=["colored_cumulative"],
    arguments=[TASKS, LIMIT],
    purpose="As cumulative, but what LIMIT bounds is how many colours the running tasks have.",
    restrictions=[forwards(TASKS), LIMIT >= 0],
    graph=[
        consistent_ends(TASKS),
        _at_each_origin(TASKS, lambda running: nvalues(running.colour, "<=", LIMIT)),
    ],
    checker=lambda tasks, limit: ends_add_up(tasks) and _most_colours(tasks) <= limit,
    claims=[_symmetries(TASKS), swappable(TASKS.colour), can_increase(LIMIT)],
    examples=[([(0, 3, 3, 7), (1, 4, 5, 8), (2, 2, 4, 7), (4, 2, 6, 9)], 2)],
    counterexamples=[([(0, 3, 3, 7), (1, 4, 5, 8), (2, 2, 4, 7), (3, 2, 5, 9)], 2)],
    keywords=[KEYWORDS, "coloured", "number of distinct values"],
)

CTR = atom("CTR")
MACHINES = collection("MACHINES", id=int, capacity=int)
TASKS = collection("TASKS", machine=dvar, origin=dvar, duration=dvar, end=END, height=dvar)


def _on(machine: int, tasks: Items) -> Items:
    return [task for task in tasks if task.machine == machine]


cumulatives = Constraint(
    "cumulatives",
    arguments=[TASKS, MACHINES, CTR],
    purpose="Whenever a machine runs some tasks, their total height is CTR its capacity. Tasks "
    "run as in cumulative, and their heights may be negative.",
    restrictions=[
        in_attr(TASKS.machine, MACHINES.id),
        forwards(TASKS),
        size(MACHINES) > 0,
        distinct(MACHINES.id),
        in_list(CTR, ["<=", ">="]),
    ],
    graph=[
        consistent_ends(TASKS),
        Graph(
            derived(
                "TIME_POINTS",
                item(idm=TASKS.machine, duration=TASKS.duration, point=TASKS.origin),
                item(idm=TASKS.machine, duration=TASKS.duration, point=TASKS.end),
            ),
            TASKS,
            for_each=MACHINES,
            generator=PRODUCT,
            arc=lambda time, task: [
                time.idm == MACHINES.id,
                time.idm == task.machine,
                time.duration > 0,
                _runs_at(task, time.point),
            ],
            sets=SUCC(lambda running: sum_ctr(running.height, CTR, MACHINES.capacity)),
            classes=ONE_WAY,
        ),
    ],
    checker=lambda tasks, machines, compare: (
        ends_add_up(tasks)
        and all(
            compare(sum(task.height for task in running), machine.capacity)
            for machine in machines
            for running in busy_periods(_on(machine.id, tasks))
        )
    ),
    claims=[
        permutable(TASKS),
        permutable(MACHINES),
        swappable(TASKS.machine, MACHINES.id),
        contractible(TASKS, when=[CTR == "<=", minval(TASKS.height) >= 0]),
    ],
    examples=[([(1, 0, 4, 4, 3), (1, 1, 2, 3, -2), (2, 1, 3, 4, 2)], [(1, 1), (2, 2)], ">=")],
    counterexamples=[
        ([(1, 0, 2, 2, 3), (1, 1, 2, 3, -2), (2, 1, 3, 4, 2)], [(1, 1), (2, 2)], ">=")
    ],
    keywords=[KEYWORDS, "producer-consumer", "workload covering"],
)

TASKS = collection("TASKS", machine=dvar, origin=dvar, duration=dvar, end=END, colour=dvar)

coloured_cumulatives = Constraint(
    "coloured_cumulatives",
    synonyms=["colored_cumulatives"],
    arguments=[TASKS, MACHINES],
    purpose="coloured_cumulative holds on each of MACHINES, with its capacity as the limit. A "
    "machine that is not listed has no limit.",
    restrictions=[forwards(TASKS), distinct(MACHINES.id), MACHINES.capacity >= 0],
    graph=[
        consistent_ends(TASKS),
        Graph(
            TASKS,
            TASKS,
            for_each=MACHINES,
            generator=PRODUCT,
            arc=lambda a, b: [
                a.machine == MACHINES.id,
                a.machine == b.machine,
                a.duration > 0,
                _runs_at(b, a.origin),
            ],
            sets=SUCC(lambda running: nvalues(running.colour, "<=", MACHINES.capacity)),
            classes=ONE_WAY,
        ),
    ],
    checker=lambda tasks, machines: (
        ends_add_up(tasks)
        and all(_most_colours(_on(each.id, tasks)) <= each.capacity for each in machines)
    ),
    claims=[
        _symmetries(TASKS),
        permutable(MACHINES),
        can_increase(MACHINES.capacity),
        swappable(TASKS.machine, MACHINES.id),
    ],
    examples=[([(1, 0, 3, 3, 7), (1, 1, 3, 4, 7), (2, 2, 2, 4, 8)], [(1, 1), (2, 2)])],
    counterexamples=[([(1, 0, 3, 3, 7), (2, 1, 3, 4, 7), (1, 2, 2, 4, 8)], [(1, 1), (2, 2)])],
    keywords=[KEYWORDS, "coloured", "assignment dimension"],
)

PRIORITIES = collection("PRIORITIES", id=int, capacity=int)
TASKS = collection("TASKS", priority=int, origin=dvar, duration=dvar, end=END, height=dvar)


def _each_level(relevant: Callable[[Expr, Expr], list[Expr]]) -> list[Graph]:
    levels = Graph(
        derived(
            "TIME_POINTS",
            item(idp=TASKS.priority, duration=TASKS.duration, point=TASKS.origin),
            item(idp=TASKS.priority, duration=TASKS.duration, point=TASKS.end),
        ),
        TASKS,
        for_each=PRIORITIES,
        generator=PRODUCT,
        arc=lambda time, task: [
            relevant(time.idp, task.priority),
            time.duration > 0,
            _runs_at(task, time.point),
        ],
        sets=SUCC(lambda running: sum_ctr(running.height, "<=", PRIORITIES.capacity)),
        classes=ONE_WAY,
    )
    return [consistent_ends(TASKS), levels]


cumulative_with_level_of_priority = Constraint(
    "cumulative_with_level_of_priority",
    arguments=[TASKS, PRIORITIES],
    purpose="For each level of PRIORITIES, cumulative holds of the tasks whose priority is that "
    "id or less, with that capacity as the limit.",
    restrictions=[
        between(1, TASKS.priority, size(PRIORITIES)),
        forwards(TASKS),
        TASKS.height >= 0,
        between(1, PRIORITIES.id, size(PRIORITIES)),
        increasing_seq(PRIORITIES.id),
        increasing_seq(PRIORITIES.capacity),
        PRIORITIES.capacity >= 0,
    ],
    graph=_each_level(lambda idp, priority: [idp <= PRIORITIES.id, priority <= PRIORITIES.id]),
    checker=lambda tasks, levels: (
        ends_add_up(tasks)
        and all(
            _peak([task for task in tasks if task.priority <= level.id]) <= level.capacity
            for level in levels
        )
    ),
    claims=[
        _symmetries(TASKS),
        can_increase(TASKS.priority),
        can_decrease(TASKS.height),
        can_increase(PRIORITIES.capacity),
    ],
    examples=[([(1, 0, 2, 2, 2), (2, 1, 3, 4, 1), (1, 2, 2, 4, 2)], [(1, 2), (2, 3)])],
    counterexamples=[([(1, 0, 2, 2, 2), (1, 1, 3, 4, 1), (2, 2, 2, 4, 2)], [(1, 2), (2, 3)])],
    errata=[
        Erratum(
            "wrong model",
            "A level is measured only when one of its own tasks starts or ends, which misses an "
            "overload that a task of a lower level brings.",
            non_solutions=[([(2, 0, 3, 3, 3), (1, 1, 1, 2, 1)], [(1, 1), (2, 3)])],
            published=_each_level(lambda idp, priority: [idp == PRIORITIES.id, idp >= priority]),
        ),
        Erratum(
            "negative values",
            "A negative capacity is allowed, although the load is 0 whenever no task runs.",
            non_solutions=[([], [(1, -1)])],
        ),
    ],
    keywords=[KEYWORDS, "temporal constraint", "derived collection"],
)

POINTS = collection("POINTS", var=dvar)
TASKS = collection("TASKS", points=POINTS, height=dvar)


def _check_convex(tasks: Items, limit: int) -> bool:
    def load(instant: int) -> int:
        return sum(height for points, height in tasks if min(points) <= instant <= max(points))

    distinct_points = all(len(set(task.points)) == len(task.points) for task in tasks)
    return distinct_points and all(load(min(task.points)) <= limit for task in tasks)


cumulative_convex = Constraint(
    "cumulative_convex",
    arguments=[TASKS, LIMIT],
    purpose="A task has points that all differ, and runs from the least to the greatest, both "
    "included. The heights of the tasks that run at any instant add up to LIMIT at most.",
    restrictions=[size(POINTS) > 0, TASKS.height >= 0, LIMIT >= 0],
    graph=[
        Graph(
            TASKS,
            generator=SELF,
            arc=lambda task: alldifferent(task.points),
            properties=[NARC == size(TASKS)],
        ),
        Graph(
            derived("INSTANTS", item(instant=TASKS.points.var)),
            TASKS,
            generator=PRODUCT,
            arc=lambda time, task: between_min_max(time.instant, task.points),
            sets=SUCC(lambda running: sum_ctr(running.height, "<=", LIMIT)),
            classes=ONE_WAY,
        ),
    ],
    checker=_check_convex,
    claims=[
        permutable(TASKS),
        permutable(TASKS.points),
        can_decrease(TASKS.height),
        can_increase(LIMIT),
        contractible(TASKS),
    ],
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
TASKS = collection("TASKS", trail=int, origin=dvar, end=dvar)


def _trails(second_point: Expr) -> list[Graph]:
    return [
        Graph(
            TASKS,
            generator=SELF,
            arc=lambda task: task.origin <= task.end,
            properties=[NARC == size(TASKS)],
        ),
        Graph(
            derived(
                "TIME_POINTS",
                item(origin=TASKS.origin, end=TASKS.end, point=TASKS.origin),
                item(origin=TASKS.origin, end=TASKS.end, point=second_point),
            ),
            TASKS,
            generator=PRODUCT,
            arc=lambda time, task: [time.end > time.origin, _runs_at(task, time.point)],
            sets=SUCC(lambda running: nvalue(NTRAIL, running.trail)),
        ),
    ]


track = Constraint(
    "track",
    arguments=[NTRAIL, TASKS],
    purpose="Whenever some tasks are running, they are on exactly NTRAIL different trails.",
    restrictions=[NTRAIL > 0, NTRAIL <= size(TASKS), size(TASKS) > 0, TASKS.origin <= TASKS.end],
    graph=_trails(TASKS.end),
    checker=lambda count, tasks: all(
        len({task.trail for task in running}) == count for running in busy_periods(tasks)
    ),
    claims=[permutable(TASKS), swappable(TASKS.trail), translatable(TASKS.origin, TASKS.end)],
    examples=[(2, [(1, 0, 5), (2, 0, 2), (3, 2, 5)])],
    counterexamples=[(2, [(1, 0, 5), (2, 0, 3), (3, 2, 5)])],
    errata=[
        Erratum(
            "wrong model",
            "Trails are counted at the last instant of each task and not just after it, which "
            "misses a gap between two tasks.",
            non_solutions=[(2, [(1, 0, 3), (2, 0, 1), (2, 2, 3)])],
            published=_trails(TASKS.end - 1),
        )
    ],
    keywords=["timetabling constraint", "resource constraint", "temporal constraint"],
)
