"""A limit on the work done in a window of time, or in one shift."""

from graphmodel import (
    CC,
    CLIQUE,
    NARC,
    PRODUCT,
    SELF,
    SUCC,
    SUM_WEIGHT_ARC,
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
    max_,
    min_,
    permutable,
    size,
    sum_,
    translatable,
)

from .._nodes import Items
from ..arithmetic.sum_ctr import range_ctr, sum_ctr
from ._tasks import LIMIT

WINDOW_SIZE, START = integer("WINDOW_SIZE"), dvar("START")
TASKS = collection("TASKS", origin=dvar, duration=dvar)

_WINDOW = [WINDOW_SIZE > 0, LIMIT >= 0]
_SYMMETRIES = [
    can_decrease(WINDOW_SIZE),
    can_increase(LIMIT),
    permutable(TASKS),
    can_decrease(TASKS.duration),
    contractible(TASKS),
]
_TYPICAL = [WINDOW_SIZE > 1, LIMIT > 0, size(TASKS) > 1, TASKS.duration > 0]
_KEYWORDS = ["sliding sequence constraint", "temporal constraint"]


def _work(tasks: Items, start: int, width: int) -> int:
    """Add up how long each task runs within a window."""

    def clipped(instant: int) -> int:
        return min(max(instant, start), start + width)

    return sum(clipped(origin + duration) - clipped(origin) for origin, duration in tasks)


def _turning_points(spans: list[tuple[int, int]], width: int) -> set[int]:
    """Return the starts at which an edge of a window is at, or next to, an edge of a span."""
    edges = {edge for span in spans for edge in span}
    return {edge - back + step for edge in edges for back in (0, width) for step in (-1, 0, 1)}


sliding_time_window_from_start = Constraint(
    "sliding_time_window_from_start",
    arguments=[WINDOW_SIZE, LIMIT, TASKS, START],
    purpose="Within the WINDOW_SIZE instants from START, the times for which the tasks run add up "
    "to LIMIT at most.",
    origin="A building block of sliding_time_window.",
    restrictions=[_WINDOW, TASKS.duration >= 0],
    graph=Graph(
        derived("S", item(var=START)),
        TASKS,
        generator=PRODUCT,
        properties=[
            SUM_WEIGHT_ARC(
                lambda s, task: max_(
                    0,
                    min_(s.var + WINDOW_SIZE, task.origin + task.duration)
                    - max_(s.var, task.origin),
                )
            )
            <= LIMIT
        ],
    ),
    checker=lambda width, limit, tasks, start: _work(tasks, start, width) <= limit,
    claims=[_SYMMETRIES, translatable(START, TASKS.origin)],
    typical=[_TYPICAL, LIMIT < WINDOW_SIZE],
    picture=Picture.timeline(TASKS.origin, TASKS.origin + TASKS.duration, height=1),
    examples=[(5, 4, [(0, 3), (4, 1), (5, 4)], 2)],
    counterexamples=[(5, 4, [(0, 3), (4, 1), (5, 4)], 4)],
    keywords=[_KEYWORDS, "derived collection"],
)


def _check_windows(width: int, limit: int, tasks: Items) -> bool:
    spans = [(task.origin, task.origin + task.duration) for task in tasks]
    return all(_work(tasks, start, width) <= limit for start in _turning_points(spans, width))


sliding_time_window = Constraint(
    "sliding_time_window",
    arguments=[WINDOW_SIZE, LIMIT, TASKS],
    purpose="Within any WINDOW_SIZE instants in a row, the times for which the tasks run add up "
    "to LIMIT at most.",
    origin="Due to Beldiceanu.",
    restrictions=[_WINDOW, TASKS.duration >= 0],
    graph=Graph(
        derived(
            "WINDOWS",
            item(start=TASKS.origin),
            item(start=TASKS.origin + TASKS.duration - WINDOW_SIZE),
        ),
        TASKS,
        generator=PRODUCT,
        arc=lambda window, task: [
            task.origin < window.start + WINDOW_SIZE,
            window.start < task.origin + task.duration,
        ],
        sets=SUCC(
            lambda tasks, window: sliding_time_window_from_start(
                WINDOW_SIZE, LIMIT, tasks, window.start
            )
        ),
    ),
    checker=_check_windows,
    claims=[_SYMMETRIES, translatable(TASKS.origin)],
    typical=[_TYPICAL, LIMIT < sum_(TASKS.duration)],
    picture=Picture.timeline(TASKS.origin, TASKS.origin + TASKS.duration, height=1),
    examples=[(5, 4, [(0, 3), (4, 1), (6, 3)])],
    counterexamples=[(5, 4, [(0, 3), (4, 1), (5, 4)])],
    errata=[
        Erratum(
            "wrong model",
            "A window is tried only at each origin, and leaves out the tasks already running.",
            non_solutions=[(2, 3, [(0, 3), (1, 2)])],
            published=Graph(
                TASKS,
                generator=CLIQUE,
                arc=lambda a, b: [a.origin <= b.origin, b.origin - a.origin < WINDOW_SIZE],
                sets=SUCC(
                    lambda tasks, source: sliding_time_window_from_start(
                        WINDOW_SIZE, LIMIT, tasks, source.origin
                    )
                ),
            ),
        )
    ],
    keywords=_KEYWORDS,
)

SCORED_TASKS = collection("TASKS", origin=dvar, end=dvar, npoint=dvar)


def _check_points(width: int, limit: int, tasks: Items) -> bool:
    def points(start: int) -> int:
        stop = start + width
        return sum(task.npoint for task in tasks if max(task.origin, start) < min(task.end, stop))

    spans = [(task.origin, task.end) for task in tasks]
    return all(points(start) <= limit for start in _turning_points(spans, width))


sliding_time_window_sum = Constraint(
    "sliding_time_window_sum",
    arguments=[WINDOW_SIZE, LIMIT, SCORED_TASKS],
    purpose="The tasks that run at some time within any WINDOW_SIZE instants in a row have LIMIT "
    "points at most between them.",
    origin="A variant of sliding_time_window.",
    restrictions=[_WINDOW, SCORED_TASKS.origin <= SCORED_TASKS.end, SCORED_TASKS.npoint >= 0],
    graph=[
        Graph(
            SCORED_TASKS,
            generator=SELF,
            arc=lambda task: task.origin <= task.end,
            properties=[NARC == size(SCORED_TASKS)],
        ),
        Graph(
            SCORED_TASKS,
            generator=CLIQUE,
            arc=lambda a, b: [
                a.origin < a.end,
                b.origin < b.end,
                a.end <= b.end,
                b.origin - a.end < WINDOW_SIZE - 1,
            ],
            sets=SUCC(lambda tasks: sum_ctr(tasks.npoint, "<=", LIMIT)),
        ),
    ],
    checker=_check_points,
    claims=[
        can_decrease(WINDOW_SIZE),
        can_increase(LIMIT),
        permutable(SCORED_TASKS),
        can_decrease(SCORED_TASKS.npoint),
        translatable(SCORED_TASKS.origin, SCORED_TASKS.end),
        contractible(SCORED_TASKS),
    ],
    typical=[
        [WINDOW_SIZE > 1, LIMIT > 0, LIMIT < sum_(SCORED_TASKS.npoint)],
        [size(SCORED_TASKS) > 1, SCORED_TASKS.origin < SCORED_TASKS.end, SCORED_TASKS.npoint > 0],
    ],
    examples=[(4, 7, [(0, 2, 3), (3, 4, 4), (5, 8, 2), (9, 10, 5)])],
    counterexamples=[(4, 7, [(0, 2, 3), (3, 4, 4), (4, 8, 2), (9, 10, 5)])],
    errata=[
        Erratum(
            "edge case",
            "A task that ends at its origin never runs, yet its points are counted.",
            solutions=[(3, 1, [(0, 1, 1), (1, 1, 5)])],
        )
    ],
    keywords=[_KEYWORDS, "time window", "sum"],
)

MIN_BREAK, MAX_RANGE = integer("MIN_BREAK"), integer("MAX_RANGE")
SHIFT_TASKS = collection("TASKS", origin=dvar, end=dvar)


def _check_shifts(pause: int, longest: int, tasks: Items) -> bool:
    shifts: list[list[int]] = []
    for origin, end in sorted(tasks):
        if shifts and origin - shifts[-1][1] <= pause:
            shifts[-1][1] = max(shifts[-1][1], end)
        else:
            shifts.append([origin, end])
    return all(end - origin <= longest for origin, end in shifts)


def _soon_after(first: Expr, second: Expr) -> Expr:
    return (second.origin >= first.end) & (second.origin - first.end <= MIN_BREAK)


def _shifts(most_instants: Expr) -> list[Graph]:
    return [
        Graph(
            SHIFT_TASKS,
            generator=SELF,
            arc=lambda task: [task.end >= task.origin, task.end - task.origin <= MAX_RANGE],
            properties=[NARC == size(SHIFT_TASKS)],
        ),
        Graph(
            SHIFT_TASKS,
            generator=CLIQUE,
            arc=lambda a, b: (
                _soon_after(a, b) | _soon_after(b, a) | ((b.origin < a.end) & (a.origin < b.end))
            ),
            sets=CC(lambda tasks: range_ctr([tasks.origin, tasks.end], "<=", most_instants)),
        ),
    ]


shift = Constraint(
    "shift",
    arguments=[MIN_BREAK, MAX_RANGE, SHIFT_TASKS],
    purpose="Each break of more than MIN_BREAK, in which no task runs, starts a new shift. From "
    "its first origin to its last end, no shift lasts more than MAX_RANGE.",
    origin="Due to Beldiceanu.",
    restrictions=[MIN_BREAK > 0, MAX_RANGE > 0, SHIFT_TASKS.origin < SHIFT_TASKS.end],
    graph=_shifts(MAX_RANGE + 1),
    checker=_check_shifts,
    claims=[permutable(SHIFT_TASKS), translatable(SHIFT_TASKS.origin, SHIFT_TASKS.end)],
    typical=[MIN_BREAK > 1, MAX_RANGE > 1, MIN_BREAK < MAX_RANGE, size(SHIFT_TASKS) > 2],
    picture=Picture.timeline(SHIFT_TASKS.origin, SHIFT_TASKS.end),
    examples=[(2, 6, [(0, 2), (4, 6), (9, 11), (12, 14)])],
    counterexamples=[(2, 6, [(0, 2), (4, 6), (8, 10), (13, 15)])],
    errata=[
        Erratum(
            "wrong model",
            "By its purpose range_ctr counts both ends of a range, which rejects a shift of "
            "exactly MAX_RANGE; the fault in the graph of range_ctr happens to cancel this one.",
            solutions=[(1, 2, [(0, 2)])],
            published=_shifts(MAX_RANGE),
        ),
        Erratum(
            "false claim",
            "Moving the origins without the ends changes how long the tasks last.",
            claim=translatable(SHIFT_TASKS.origin),
            solutions=[(1, 2, [(0, 2)])],
        ),
    ],
    keywords=["scheduling constraint", "timetabling constraint", "temporal constraint"],
)
