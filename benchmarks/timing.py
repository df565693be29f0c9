"""What the benchmarks share: CPU time, peak memory, and Markdown tables."""

import gc
import time
import tracemalloc
from collections.abc import Callable, Iterable, Sequence


def cpu_seconds(work: Callable[[], object], calls: int = 1) -> float:
    """Return the CPU time of one call, with the garbage collector off as in `timeit`."""
    gc.disable()
    try:
        start = time.process_time()
        for _ in range(calls):
            work()
        return (time.process_time() - start) / calls
    finally:
        gc.enable()


def best_times(*works: Callable[[], object], rounds: int, calls: int = 1) -> list[float]:
    """Run some functions in turn, so that they share any noise, and keep the least time of each."""
    times = [[cpu_seconds(work, calls) for work in works] for _ in range(rounds)]
    return [min(each) for each in zip(*times, strict=True)]


def peak_bytes(work: Callable[[], object]) -> int:
    """Return the most memory that Python and numpy hold during a call, beyond what they did."""
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def duration(seconds: float) -> str:
    scale, unit = next(
        x for x in ((1, "s"), (1e3, "ms"), (1e6, "µs")) if seconds * x[0] >= 1 or x[0] == 1e6
    )
    return f"{seconds * scale:.3g} {unit}"


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Print each row as soon as it is measured."""
    print(f"\n### {title}\n")
    for row in (header, ["---"] * len(header)):
        print(f"| {' | '.join(row)} |")
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)
