"""`holds` on small instances, against each entry's own checker, as in docs/performance.md.

Every entry is timed on its first example and its first counterexample. `holds` gets them as they
are written, and validates them; the checker gets its plain arguments. The target is a median of 5.
Where those have named tuples, `holds` is timed on them too, with a target of 4.
"""

from collections.abc import Callable, Iterable, Sequence
from statistics import median, quantiles
from typing import NamedTuple

from timing import best_times, duration, print_table

from graphmodel.instances.ground import ground
from graphmodel.instances.plain import plain_arguments
from graphmodel.language.constraint import Constraint
from graphmodel.registry import INSTALLED

ROUNDS, CALLS = 3, 20
WORST = 5


class Timed(NamedTuple):
    """The seconds that one call takes."""

    name: str
    holds: float
    checker: float

    @property
    def ratio(self) -> float:
        return self.holds / self.checker


def calling(function: Callable, instances: Iterable[Sequence]) -> Callable[[], None]:
    """Return the work of many calls, with as little as can be around each."""
    calls = list(instances) * CALLS

    def work() -> None:
        for arguments in calls:
            function(*arguments)

    return work


def as_written(constraint: Constraint) -> list[Sequence]:
    return [*constraint.examples[:1], *constraint.counterexamples[:1]]


def as_plain(constraint: Constraint) -> list[Sequence]:
    return [plain_arguments(constraint, ground(constraint, x)) for x in as_written(constraint)]


def has_named_tuples(value: object) -> bool:
    if isinstance(value, list):
        return any(map(has_named_tuples, value))
    return hasattr(value, "_fields")


def timed(constraint: Constraint, given: Sequence[Sequence]) -> Timed:
    works = calling(constraint.holds, given), calling(constraint.checker, as_plain(constraint))
    times = best_times(*works, rounds=ROUNDS)
    return Timed(constraint.name, *(seconds / (CALLS * len(given)) for seconds in times))


def row(title: str, holds: float, checker: float, ratio: float) -> list[str]:
    return [title, duration(holds), duration(checker), f"{ratio:.1f}×"]


def columns(entries: Iterable[Timed]) -> Iterable[Sequence[float]]:
    return zip(*((x.holds, x.checker, x.ratio) for x in entries), strict=True)


def main() -> None:
    entries = [timed(each, as_written(each)) for each in INSTALLED]
    named = [timed(x, as_plain(x)) for x in INSTALLED if has_named_tuples(as_plain(x))]
    rows = [
        row("median", *map(median, columns(entries))),
        row("90th percentile", *(quantiles(column, n=10)[-1] for column in columns(entries))),
        row(f"median of {len(named)} on named tuples", *map(median, columns(named))),
    ]
    slowest = max(entries, key=lambda x: x.holds)
    worst = sorted(entries, key=lambda x: -x.ratio)[:WORST]
    rows += [
        row(f"`{x.name}`", x.holds, x.checker, x.ratio) for x in dict.fromkeys([*worst, slowest])
    ]
    print_table(
        f"Small instances of {len(entries)} entries", ["", "`holds`", "checker", "ratio"], rows
    )


if __name__ == "__main__":
    main()
