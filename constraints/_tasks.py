"""What the constraints on tasks share."""

from collections.abc import Iterator

from graphmodel import NARC, SELF, Expr, Graph, integer, size, sum_of

from ._nodes import Items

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


def ends_add_up(tasks: Items) -> bool:
    return all(task.origin + task.duration == task.end for task in tasks)


def busy_periods(tasks: Items) -> Iterator[Items]:
    """Yield the tasks that are running, after each change that leaves some."""
    for instant in {time for task in tasks for time in (task.origin, task.end)}:
        if running := [task for task in tasks if task.origin <= instant < task.end]:
            yield running
