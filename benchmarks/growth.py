"""The growth that plans claim, against the time at two sizes, as in docs/performance.md.

The instances are dense: most pairs of items are arcs, so a kernel that listed them would show.
Name some rows on the command line to time only those.
"""

import sys
from collections.abc import Iterator
from functools import partial

import numpy as np
from timing import best_times, duration, print_table

import graphmodel as g
from graphmodel import constraints as known
from graphmodel.fast.growth import Growth, cost_of

FACTOR = 4
"""A quadratic time grows 16 times; anything near linear is taken to stay below half of that."""

A, B = (g.collection(name, x=g.dvar, y=g.dvar) for name in "AB")


def draw(n: int, *limits: int) -> np.ndarray:
    return np.random.default_rng(0).integers(1, np.add(limits, 1), (n, len(limits)))


def tasks(n: int, *limits: int) -> np.ndarray:
    """Return an origin, a duration, an end and a value up to each limit."""
    origins, durations, *others = draw(n, n, n, *limits).T
    return np.column_stack([origins, durations, origins + durations, *others])


def strips(n: int) -> list:
    """Half of the boxes lie one above another, and half side by side."""
    across = [[(0, n, n), (y, 1, y + 1)] for y in range(n // 2)]
    return [across + [[(x, 1, x + 1), (n, n, 2 * n)] for x in range(n // 2)]]


def own(title: str, **definition) -> tuple:
    constraint = g.Constraint("own", arguments=[A, B], **definition)
    return title, constraint, lambda n: [draw(n, 100, n)] * 2


def on_prefixes(title: str, arc) -> tuple:
    graph = g.Graph(A, generator=g.PATH_1, arc=arc, properties=g.NARC >= 1)
    return own(f"`PATH_1`, `{title}`", graph=graph)


def entry(name: str, arguments) -> tuple:
    return f"`{name}`", g.lookup(name), arguments


CASES = [
    own(
        "`every` of `some`, on `=`",
        condition=g.every(A, lambda a: g.some(B, lambda b: a.x == b.x)),
    ),
    own(
        "`every` of `some`, on `=` and `<=`",
        condition=g.every(A, lambda a: g.some(B, lambda b: (a.x == b.x) & (a.y <= b.y))),
    ),
    own(
        "`how_many` pairs, on `<` and `>`",
        condition=g.how_many(A, B, lambda a, b: (a.x < b.x) & (a.y > b.y)) > 0,
    ),
    own(
        "`maxval` for each item, on `<=`",
        condition=g.every(
            A, lambda a: g.maxval(B, lambda b: b.x, where=lambda b: b.y <= a.y) >= a.x
        ),
    ),
    on_prefixes("nval", lambda prefix: g.nval(prefix.y) <= 50),
    on_prefixes("maxval", lambda prefix: g.maxval(prefix.y) == g.last(prefix.y)),
    on_prefixes("increasing", lambda prefix: known.increasing(prefix.y)),
    entry("diffn", strips),
    entry("soft_cumulative", lambda n: [tasks(n, 5), 5 * n, 5 * n, 0]),
    entry("coloured_cumulative", lambda n: [tasks(n, n), n]),
    entry("shift", lambda n: [5, 3 * n, tasks(n)[:, ::2]]),
    entry("size_max_seq_alldifferent", lambda n: [n, np.arange(n)]),
    entry("max_n", lambda n: [n // 2, n // 2, np.arange(1, n + 1)]),
    entry("tree_range", lambda n: [1, 0, np.c_[1 : n + 1, np.arange(n).clip(1)]]),
    entry("ordered_global_cardinality", lambda n: [draw(n, n), np.c_[1 : n + 1, [n] * n]]),
    entry("allperm", lambda n: [[[0] * 4, *draw(n, 9, 9, 9, 9).tolist()]]),
    entry("cumulative_convex", lambda n: [[(x, 1) for x in tasks(n)[:, ::2].tolist()], n]),
    entry("golomb", lambda n: [np.arange(n) + 2 * n * np.arange(n) ** 2]),
]


def rows(wanted: list[str]) -> Iterator[list[str]]:
    for title, constraint, arguments in CASES:
        if wanted and not any(name in title for name in wanted):
            continue
        claimed = cost_of(constraint).growth
        size = 10_000 if claimed is Growth.NEAR_LINEAR else 250
        calls = [partial(constraint.holds, *arguments(n)) for n in (size, FACTOR * size)]
        if not all(call() for call in calls):
            raise SystemExit(f"{title} rejects a solution")
        small, large = best_times(*calls, rounds=2)
        agrees = (large / small < FACTOR**2 / 2) == (claimed is Growth.NEAR_LINEAR)
        growth = f"{large / small:.1f}×" if agrees else f"**{large / small:.1f}× (missed)**"
        yield [title, str(claimed), f"{size:,}", duration(small), growth]


if __name__ == "__main__":
    header = ["declaration", "claimed", "items", "time", "growth"]
    print_table(f"At {FACTOR} times the size", header, rows(sys.argv[1:]))
