"""The published tables for n = 2..8, against a plain loop over every assignment."""

from collections import Counter
from collections.abc import Callable
from itertools import accumulate, product
from time import process_time

from graphmodel import Constraint
from graphmodel.constraints import min_nvalue, soft_all_equal_min_var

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


if __name__ == "__main__":
    print(f"| table for n = 2..8 | loop | `count` | speed-up (target {TARGET}×) |")
    print("| --- | --- | --- | --- |")
    print(row(min_nvalue, min_nvalue_loop), flush=True)
    print(row(soft_all_equal_min_var, soft_all_equal_loop))
