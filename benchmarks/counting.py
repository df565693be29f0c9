"""Published tables against a plain loop, and long sequences against code written for each."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from itertools import accumulate, product
from random import Random
from time import process_time

from timing import best_times, duration, print_table

from graphmodel import Constraint, Domain, collection, derived, dvar, item
from graphmodel.constraints import (
    among_seq,
    atmost,
    increasing,
    min_nvalue,
    peak,
    soft_all_equal_min_var,
    stretch_path,
)
from graphmodel.filtering.layered import by_layers

SIZES = range(2, 9)
TARGET = 100

Table = dict[int, int]


def min_nvalue_loop(n: int) -> Table:
    assignments = product(range(n + 1), repeat=n)
    return dict(Counter(min(map(values.count, values)) for values in assignments))


def soft_all_equal_loop(n: int) -> Table:
    assignments = product(range(n + 1), repeat=n)
    commonest = Counter(max(map(values.count, values)) for values in assignments)
    return dict(enumerate(accumulate(commonest[n - changes] for changes in range(n + 1))))


def timed(table_of: Callable[[int], Table]) -> tuple[list[Table], float]:
    started = process_time()
    return list(map(table_of, SIZES)), process_time() - started


def row(constraint: Constraint, loop: Callable[[int], Table]) -> str:
    counted, ours = timed(lambda n: constraint.count(n).by_parameter)
    looped, theirs = timed(loop)
    assert counted == looped, f"{constraint.name}: the two tables differ"
    missed = "" if theirs / ours >= TARGET else " (missed)"
    return (
        f"| `{constraint.name}` | {theirs:.1f} s | {ours:.3f} s | {theirs / ours:,.0f}×{missed} |"
    )


DAYS = collection("DAYS", var=dvar)
SHIFTS = derived("SHIFTS", *(item(val=shift, lmin=2, lmax=4) for shift in range(4)))
RULES = [stretch_path(DAYS, SHIFTS), among_seq(2, 3, 7, DAYS, [0]), atmost(6, DAYS, 3)]
ROSTER = Constraint("roster", arguments=[DAYS], condition=RULES)


def rosters_by_hand(days: int) -> int:
    """A state is the last shift, its run, which of the last six days were off, and the nights."""
    ways = Counter({(shift, 1, (shift == 0,), int(shift == 3)): 1 for shift in range(4)})
    for _ in range(days - 1):
        before, ways = ways, Counter()
        for ((last, run, off, nights), count), shift in product(before.items(), range(4)):
            week, worked = (*off, shift == 0), nights + (shift == 3)
            stretches = run < 4 if shift == last else run >= 2
            if stretches and worked <= 6 and (len(week) < 7 or 2 <= sum(week) <= 3):
                ways[shift, run + 1 if shift == last else 1, week[-6:], worked] += count
    return sum(count for (_, run, _, _), count in ways.items() if run >= 2)


def peaks_by_hand(n: int, values: int) -> Table:
    """A state is the last value, whether the last change was a rise, and the peaks so far."""
    ways = Counter({(value, False, 0): 1 for value in range(values)})
    for _ in range(n - 1):
        before, ways = ways, Counter()
        for (last, rose, peaks), count in before.items():
            for value in range(values):
                rises = rose if value == last else value > last
                ways[value, rises, peaks + (rose and value < last)] += count
    table: Counter[int] = Counter()
    for (_, _, peaks), count in ways.items():
        table[peaks] += count
    return dict(table)


def increasing_by_hand(domains: list[Domain]) -> tuple[tuple[Domain, ...]]:
    """Raise the lower bounds from the left, then lower the upper bounds from the right."""
    raised = accumulate(domains, lambda last, own: own & Domain.between(last.low, own.high))
    lowered = accumulate(
        list(raised)[::-1], lambda last, own: own & Domain.between(own.low, last.high)
    )
    return (tuple(lowered)[::-1],)


def long_rows() -> Iterator[list[str]]:
    random = Random(0)
    holes = [Domain([key, *random.sample(range(200), 100)]) for key in range(200)]
    wide = [Domain(range(1000))] * 200
    cases = {
        "count the roster, 28 days": (
            lambda: ROSTER.count(28, range(4)).total,
            partial(rosters_by_hand, 28),
        ),
        "count `peak`, n = 100 over 0..9": (
            lambda: peak.count(100, range(10)).by_parameter,
            partial(peaks_by_hand, 100, 10),
        ),
        "filter `increasing`, 200 items, each with half of 0..199": (
            partial(by_layers, increasing, [tuple(holes)]),
            partial(increasing_by_hand, holes),
        ),
        "filter `increasing`, 200 items over 0..999": (
            partial(by_layers, increasing, [tuple(wide)]),
            partial(increasing_by_hand, wide),
        ),
    }
    for name, (derived_way, by_hand) in cases.items():
        assert derived_way() == by_hand(), f"{name}: the two results differ"
        ours, theirs = best_times(derived_way, by_hand, rounds=2)
        yield [name, duration(theirs), duration(ours), f"{ours / theirs:,.1f}×"]


if __name__ == "__main__":
    print_table("Layered graphs", ["task", "by hand", "graphmodel", "ratio"], long_rows())
    print(f"\n| table for n = 2..8 | loop | `count` | speed-up (target {TARGET}×) |")
    print("| --- | --- | --- | --- |")
    print(row(min_nvalue, min_nvalue_loop), flush=True)
    print(row(soft_all_equal_min_var, soft_all_equal_loop))
