"""Cumulative resources with several limits: one per machine, or per level of priority."""

from collections.abc import Callable

from graphmodel import (
    PRODUCT,
    SUCC,
    Constraint,
    Erratum,
    Expr,
    Graph,
    Picture,
    atom,
    can_decrease,
    can_increase,
    collection,
    contractible,
    derived,
    distinct,
    dvar,
    in_attr,
    in_list,
    increasing_seq,
    item,
    minval,
    nval,
    permutable,
    size,
    sum_,
    swappable,
)

from .._nodes import Items
from .._vocabulary import ONE_WAY, between
from ..arithmetic.sum_ctr import sum_ctr
from ..counting.nvalue import nvalues
from ._tasks import (
    END,
    KEYWORDS,
    busy_periods,
    consistent_ends,
    ends_add_up,
    forwards,
    most_colours,
    peak,
    runs_at,
    symmetries,
    varied_tasks,
)

CTR = atom("CTR")
MACHINES = collection("MACHINES", id=int, capacity=int)
TASKS = collection("TASKS", machine=dvar, origin=dvar, duration=dvar, end=END, height=dvar)


def _on(machine: int, tasks: Items) -> Items:
    return [task for task in tasks if task.machine == machine]


cumulatives = Constraint(
    "cumulatives",
    arguments=[TASKS, MACHINES, CTR],
    purpose="Whenever a machine runs some tasks, their total height compares with its capacity "
    "as CTR says. Tasks run as in cumulative, and their heights may be negative.",
    origin="Introduced by Beldiceanu and Carlsson (2002).",
    systems={"Gecode": ["cumulatives"], "SICStus": ["cumulatives"]},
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
                runs_at(task, time.point),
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
    typical=[
        varied_tasks(TASKS, TASKS.machine, TASKS.height),
        [TASKS.duration > 0, TASKS.height != 0],
        [size(MACHINES) > 1, size(TASKS) > size(MACHINES), MACHINES.capacity < sum_(TASKS.height)],
    ],
    picture=Picture.timeline(
        TASKS.origin,
        TASKS.end,
        height=TASKS.height,
        lane=TASKS.machine,
        limit=(CTR, MACHINES.capacity),
        of=MACHINES.id,
    ),
    examples=[([(1, 0, 4, 4, 3), (1, 1, 2, 3, -2), (2, 1, 3, 4, 2)], [(1, 1), (2, 2)], ">=")],
    counterexamples=[
        ([(1, 0, 2, 2, 3), (1, 1, 2, 3, -2), (2, 1, 3, 4, 2)], [(1, 1), (2, 2)], ">=")
    ],
    keywords=[KEYWORDS, "producer-consumer", "workload covering"],
)

COLOURED_TASKS = collection("TASKS", machine=dvar, origin=dvar, duration=dvar, end=END, colour=dvar)

coloured_cumulatives = Constraint(
    "coloured_cumulatives",
    synonyms=["colored_cumulatives"],
    arguments=[COLOURED_TASKS, MACHINES],
    purpose="coloured_cumulative holds on each of MACHINES, with its capacity as the limit. A "
    "machine that is not listed has no limit.",
    origin="A variant of cumulatives, with nvalues in place of the sum.",
    restrictions=[forwards(COLOURED_TASKS), distinct(MACHINES.id), MACHINES.capacity >= 0],
    graph=[
        consistent_ends(COLOURED_TASKS),
        Graph(
            COLOURED_TASKS,
            COLOURED_TASKS,
            for_each=MACHINES,
            generator=PRODUCT,
            arc=lambda a, b: [
                a.machine == MACHINES.id,
                a.machine == b.machine,
                a.duration > 0,
                runs_at(b, a.origin),
            ],
            sets=SUCC(lambda running: nvalues(running.colour, "<=", MACHINES.capacity)),
            classes=ONE_WAY,
        ),
    ],
    checker=lambda tasks, machines: (
        ends_add_up(tasks)
        and all(most_colours(_on(each.id, tasks)) <= each.capacity for each in machines)
    ),
    claims=[
        symmetries(COLOURED_TASKS),
        permutable(MACHINES),
        can_increase(MACHINES.capacity),
        swappable(COLOURED_TASKS.machine, MACHINES.id),
    ],
    typical=[
        varied_tasks(COLOURED_TASKS, COLOURED_TASKS.machine, COLOURED_TASKS.colour),
        COLOURED_TASKS.duration > 0,
        [size(MACHINES) > 1, size(COLOURED_TASKS) > size(MACHINES)],
        [MACHINES.capacity > 0, MACHINES.capacity < nval(COLOURED_TASKS.colour)],
    ],
    examples=[([(1, 0, 3, 3, 7), (1, 1, 3, 4, 7), (2, 2, 2, 4, 8)], [(1, 1), (2, 2)])],
    counterexamples=[([(1, 0, 3, 3, 7), (2, 1, 3, 4, 7), (1, 2, 2, 4, 8)], [(1, 1), (2, 2)])],
    keywords=[KEYWORDS, "coloured", "assignment dimension"],
)

PRIORITIES = collection("PRIORITIES", id=int, capacity=int)
RANKED_TASKS = collection("TASKS", priority=int, origin=dvar, duration=dvar, end=END, height=dvar)


def _each_level(relevant: Callable[[Expr, Expr], list[Expr]]) -> list[Graph]:
    levels = Graph(
        derived(
            "TIME_POINTS",
            item(
                idp=RANKED_TASKS.priority, duration=RANKED_TASKS.duration, point=RANKED_TASKS.origin
            ),
            item(idp=RANKED_TASKS.priority, duration=RANKED_TASKS.duration, point=RANKED_TASKS.end),
        ),
        RANKED_TASKS,
        for_each=PRIORITIES,
        generator=PRODUCT,
        arc=lambda time, task: [
            relevant(time.idp, task.priority),
            time.duration > 0,
            runs_at(task, time.point),
        ],
        sets=SUCC(lambda running: sum_ctr(running.height, "<=", PRIORITIES.capacity)),
        classes=ONE_WAY,
    )
    return [consistent_ends(RANKED_TASKS), levels]


cumulative_with_level_of_priority = Constraint(
    "cumulative_with_level_of_priority",
    arguments=[RANKED_TASKS, PRIORITIES],
    purpose="For each level of PRIORITIES, cumulative holds of the tasks whose priority is that "
    "id or less, with that capacity as the limit.",
    origin="Due to Simonis.",
    restrictions=[
        between(1, RANKED_TASKS.priority, size(PRIORITIES)),
        forwards(RANKED_TASKS),
        RANKED_TASKS.height >= 0,
        between(1, PRIORITIES.id, size(PRIORITIES)),
        increasing_seq(PRIORITIES.id),
        increasing_seq(PRIORITIES.capacity),
        PRIORITIES.capacity >= 0,
    ],
    graph=_each_level(lambda idp, priority: [idp <= PRIORITIES.id, priority <= PRIORITIES.id]),
    checker=lambda tasks, levels: (
        ends_add_up(tasks)
        and all(
            peak([task for task in tasks if task.priority <= level.id]) <= level.capacity
            for level in levels
        )
    ),
    claims=[
        symmetries(RANKED_TASKS),
        can_increase(RANKED_TASKS.priority),
        can_decrease(RANKED_TASKS.height),
        can_increase(PRIORITIES.capacity),
    ],
    typical=[
        varied_tasks(RANKED_TASKS, RANKED_TASKS.priority, RANKED_TASKS.height),
        [RANKED_TASKS.duration > 0, RANKED_TASKS.height > 0],
        [size(PRIORITIES) > 1, size(RANKED_TASKS) > size(PRIORITIES)],
        [PRIORITIES.capacity > 0, PRIORITIES.capacity < sum_(RANKED_TASKS.height)],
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
