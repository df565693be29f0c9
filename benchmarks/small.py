"""`holds` on small instances, against each entry's own checker, as in docs/performance.md.

Every entry is timed on its first example and its first counterexample. `holds` gets them as they
are written, and validates them; the checker gets its plain arguments. The target is a median of 5.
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


def timed(constraint: Constraint) -> Timed:
    given = [*constraint.examples[:1], *constraint.counterexamples[:1]]
    plain = [plain_arguments(constraint, ground(constraint, each)) for each in given]
    works = calling(constraint.holds, given), calling(constraint.checker, plain)
    times = best_times(*works, rounds=ROUNDS)
    return Timed(constraint.name, *(seconds / (CALLS * len(given)) for seconds in times))


def row(title: str, holds: float, checker: float, ratio: float) -> list[str]:
    return [title, duration(holds), duration(checker), f"{ratio:.1f}×"]


def main() -> None:
    entries = [timed(each) for each in INSTALLED]
    columns = list(zip(*((x.holds, x.checker, x.ratio) for x in entries), strict=True))
    rows = [
        row("median", *map(median, columns)),
        row("90th percentile", *(quantiles(column, n=10)[-1] for column in columns)),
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
