"""What the constraints on tasks share."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate

from graphmodel import (
    NARC,
    PRODUCT,
    SELF,
    SUCC,
    Claim,
    Expr,
    Graph,
    contractible,
    integer,
    permutable,
    range_,
    size,
    sum_of,
    translatable,
)

from .._nodes import Items
from .._vocabulary import ONE_WAY

LIMIT = integer("LIMIT")
END = sum_of("origin", "duration")

KEYWORDS = ["scheduling constraint", "resource constraint"]


def forwards(tasks: Expr) -> list[Expr]:
    """Restrict tasks not to run backwards."""
    return [tasks.duration >= 0, tasks.origin <= tasks.end]


def consistent_ends(tasks: Expr) -> Graph:
    """The graph that ties the end of each task to its origin and duration."""
    return Graph(
        tasks,
        generator=SELF,
        arc=lambda task: task.origin + task.duration == task.end,
        properties=[NARC == size(tasks)],
    )


def runs_at(task: Expr, instant: Expr) -> list[Expr]:
    return [task.origin <= instant, instant < task.end]


def at_each_origin(tasks: Expr, condition: Callable[[Expr], Expr]) -> Graph:
    """Ask a condition of the tasks that are running as each one starts."""
    return Graph(
        tasks,
        tasks,
        generator=PRODUCT,
        arc=lambda a, b: [a.duration > 0, runs_at(b, a.origin)],
        sets=SUCC(condition),
        classes=ONE_WAY,
    )


def symmetries(tasks: Expr) -> list[Claim]:
    return [permutable(tasks), translatable(tasks.origin, tasks.end), contractible(tasks)]


def varied(*columns: Expr) -> list[Expr]:
    """Each column has more than one value, as in most typical instances."""
    return [range_(column) > 1 for column in columns]


def varied_tasks(tasks: Expr, *more: Expr) -> list[Expr]:
    return [size(tasks) > 1, *varied(tasks.origin, tasks.duration, tasks.end, *more)]


def ends_add_up(tasks: Items) -> bool:
    return all(task.origin + task.duration == task.end for task in tasks)


def busy_periods(tasks: Items) -> Iterator[Items]:
    """Yield the tasks that are running, after each change that leaves some."""
    for instant in {time for task in tasks for time in (task.origin, task.end)}:
        if running := [task for task in tasks if task.origin <= instant < task.end]:
            yield running


def profile(tasks: Iterable[tuple[int, int, int]]) -> list[tuple[int, int]]:
    """Return each instant at which an (origin, end, height) starts or ends, with the load there."""
    change: Counter[int] = Counter()
    for origin, end, height in tasks:
        change[origin] += height
        change[end] -= height
    instants = sorted(change)
    return list(zip(instants, accumulate(change[each] for each in instants), strict=True))


def peak(tasks: Items) -> int:
    """Return the greatest total height of the tasks that run at once."""
    steps = profile((task.origin, task.end, task.height) for task in tasks)
    return max((load for _, load in steps), default=0)


def most_colours(tasks: Items) -> int:
    return max((len({task.colour for task in each}) for each in busy_periods(tasks)), default=0)
