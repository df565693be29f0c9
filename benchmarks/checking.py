"""`holds` against hand-written checkers, networkx and CPMpy, as the tables of docs/performance.md.

Name some constraints on the command line to time only those.
"""

import gc
import sys
from collections.abc import Iterator
from functools import partial
from importlib.util import find_spec

import numpy as np
from peers import CPMPY, NETWORKX
from timing import best_times, duration, peak_bytes, print_table
from workloads import WORKLOADS, as_lists

from graphmodel import CLIQUE, MAX_NSCC, Constraint, Graph, collection, dvar, lookup
from graphmodel.fast import plan_text

CORE = list(NETWORKX)
SCHEDULING = ["cumulative", "disjunctive", "diffn", "bin_packing"]
SLOWEST = ["cycle", "tree", "diffn"]
GROWTH, MEMORY_GROWTH, SPEEDUP, ALL_PAIRS_BYTES = 15, 12, 3, 2**30


def size_and_target(name: str) -> tuple[int, int]:
    return (10**5, 5) if name in SCHEDULING else (10**6, 2 if name in CORE else 3)


def instance(name: str, size: int) -> list:
    return WORKLOADS[name].arguments(np.random.default_rng(0), size)


def confirmed(function, arguments):
    """Return a call that fails unless its answer is that the instance holds."""

    def call() -> None:
        if not function(*arguments):
            raise SystemExit(f"{function} rejects a solution")

    return call


def ratio(value: float, met: bool) -> str:
    return f"{value:.2f}×" if met else f"**{value:.2f}× (missed)**"


def against_checker(name: str) -> list[str]:
    (size, target), holds = size_and_target(name), lookup(name).holds
    arrays = instance(name, size)
    lists = as_lists(arrays)
    calls = [(WORKLOADS[name].checker, lists), (holds, lists), (holds, arrays)]
    checker, *ours = best_times(*(confirmed(*call) for call in calls), rounds=5)
    from_lists, from_arrays = (seconds / checker for seconds in ours)
    return [
        f"`{name}`",
        f"{size:,}",
        duration(checker),
        ratio(from_lists, from_lists <= target),
        ratio(from_arrays, name not in CORE or from_arrays <= 1),
        f"{target}×, 1×" if name in CORE else f"{target}×",
        against_cpmpy(name, size),
    ]


def against_cpmpy(name: str, size: int) -> str:
    if name not in CPMPY or not find_spec("cpmpy"):
        return ""
    build, most = CPMPY[name]
    lists = as_lists(instance(name, min(size, most)))
    calls = confirmed(WORKLOADS[name].checker, lists), confirmed(build(*lists).value, [])
    checker, peer = best_times(*calls, rounds=2)
    return f"{peer / checker:,.1f}×" + (f" at {most:,} items" if most < size else "")


def growth(name: str) -> list[str]:
    """Time both sizes in turn, so that neither finds its input in the cache."""
    size, holds = size_and_target(name)[0], lookup(name).holds
    calls = [confirmed(holds, as_lists(instance(name, each))) for each in (size, 10 * size)]
    small, large = best_times(*calls, rounds=2 if name in SLOWEST else 7)
    less, more = map(peak_bytes, calls)
    return [
        f"`{name}`",
        f"{10 * size:,}",
        duration(large),
        ratio(large / small, large / small <= GROWTH),
        f"{more / 2**20:,.0f} MiB",
        ratio(more / less, more / less <= MEMORY_GROWTH),
    ]


def against_networkx(name: str) -> list[str]:
    lists = as_lists(instance(name, 10))
    calls = confirmed(NETWORKX[name], lists), confirmed(lookup(name).holds, lists)
    script, ours = best_times(*calls, rounds=7, calls=200)
    speedup = script / ours
    return [f"`{name}`", duration(script), duration(ours), ratio(speedup, speedup >= SPEEDUP)]


def all_pairs() -> Iterator[list[str]]:
    """No kernel can use either arc constraint. The first keeps nearly half of the 10⁸ pairs."""
    values, size = collection("VALUES", var=dvar), 10**4
    models = {
        "dense, `MAX_NSCC`": (lambda a, b: a.var * (b.var + 1) % 101 < 50, MAX_NSCC >= 1),
        "sparse, `MAX_NSCC`": (lambda a, b: a.var * (b.var + 1) % 10007 < 2, MAX_NSCC >= 1),
    }
    for title, (arc, wanted) in models.items():
        graph = Graph(values, generator=CLIQUE, arc=arc, properties=wanted)
        constraint = Constraint("opaque", arguments=[values], graph=graph)
        assert "all pairs" in plan_text(constraint)
        call, peaks = confirmed(constraint.holds, [list(range(size))]), []
        (seconds,) = best_times(partial(_record_peak, call, peaks), rounds=1)
        memory = f"{peaks[0] / 2**20:,.0f} MiB"
        yield [
            title,
            duration(seconds),
            memory if peaks[0] < ALL_PAIRS_BYTES else f"**{memory} (missed)**",
        ]


def _record_peak(call, peaks: list[int]) -> None:
    peaks.append(peak_bytes(call))


def main(names: list[str]) -> None:
    gc.disable()  # it would scan the inputs again and again while they are made
    print_table(
        "Against a hand-written checker",
        ["constraint", "items", "checker", "from lists", "from numpy", "target", "CPMpy"],
        map(against_checker, names),
    )
    print_table(
        f"At ten times the size, from lists (targets: time {GROWTH}×, memory {MEMORY_GROWTH}×)",
        ["constraint", "items", "time", "growth", "peak memory", "growth"],
        map(growth, names),
    )
    print_table(
        f"On 10 items, against a networkx script (target: {SPEEDUP}× faster)",
        ["constraint", "networkx", "`holds`", "faster by"],
        (against_networkx(name) for name in names if name in CORE),
    )
    if names == list(WORKLOADS):
        header = ["final graph", "time", "peak memory"]
        print_table("All pairs of 10,000 items (target: under 1 GiB)", header, all_pairs())


if __name__ == "__main__":
    main(sys.argv[1:] or list(WORKLOADS))
