"""Running a function that may never end, or may take all the memory, in this process.

Steps are lines of Python run, which no load on the machine changes. The alarm and the memory
cap are for what steps cannot see, and work only in the main thread of a Unix process.
"""

from __future__ import annotations

import gc
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from types import FrameType
from typing import Any, TypeVar

if sys.platform != "win32":
    import resource

T = TypeVar("T")

SPARE_BYTES = 1 << 29


class Overrun(BaseException):
    """Work was cut short. No `except Exception` in that work can swallow this."""


def counting_steps(function: Callable[[], T], most: float) -> tuple[T, int]:
    """Return a function's result and its steps, or raise `Overrun` after the `most`."""
    steps, modules = 0, len(sys.modules)

    def trace(frame: FrameType, event: str, argument: object) -> Any:
        nonlocal steps, modules
        steps += 1
        if steps > most:
            if len(sys.modules) == modules:
                raise Overrun
            steps, modules = 0, len(sys.modules)  # an import must not be left half done
        return trace

    before, collecting = sys.gettrace(), gc.isenabled()
    gc.disable()  # or else the finalizers of other objects would count
    sys.settrace(trace)
    try:
        return function(), steps
    finally:
        sys.settrace(before)
        if collecting:
            gc.enable()


def _in_charge() -> bool:
    return sys.platform != "win32" and threading.current_thread() is threading.main_thread()


@contextmanager
def alarm(seconds: float) -> Iterator[None]:
    """Raise `Overrun` in the block after so long, unless it is being debugged."""

    def ring(*_: object) -> None:
        if not hasattr(getattr(sys.gettrace(), "__self__", None), "set_continue"):
            raise Overrun

    if not _in_charge() or (handler := signal.getsignal(signal.SIGALRM)) is None:
        yield
        return
    started = time.monotonic()
    signal.signal(signal.SIGALRM, ring)
    pending, interval = signal.setitimer(signal.ITIMER_REAL, seconds, 1)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, handler)
        if pending:
            left = max(pending - (time.monotonic() - started), 1e-3)
            signal.setitimer(signal.ITIMER_REAL, left, interval)


@contextmanager
def memory_cap() -> Iterator[None]:
    """Let the block allocate `SPARE_BYTES`, on Linux; more is a `MemoryError`."""
    before = None
    if sys.platform == "linux" and _in_charge():
        with suppress(OSError, ValueError), open("/proc/self/statm", "rb", buffering=0) as status:
            cap = int(status.read(200).split()[5]) * resource.getpagesize() + SPARE_BYTES
            soft, hard = resource.getrlimit(resource.RLIMIT_DATA)
            if soft == resource.RLIM_INFINITY or cap < soft:
                resource.setrlimit(resource.RLIMIT_DATA, (cap, hard))
                before = soft, hard
    try:
        yield
    finally:
        if before:
            resource.setrlimit(resource.RLIMIT_DATA, before)


def stopwatch() -> Callable[[], float]:
    """Return a function that gives the seconds since now, less those lost to other programs.

    That is processor time, unless the thread has chosen to wait, as for another process.
    """
    wall, processor, waits = time.perf_counter(), time.thread_time(), _waits()
    return lambda: (
        time.thread_time() - processor if _waits() == waits else time.perf_counter() - wall
    )


def _waits() -> float:
    if sys.platform == "win32":
        return time.perf_counter()
    return resource.getrusage(getattr(resource, "RUSAGE_THREAD", resource.RUSAGE_SELF)).ru_nvcsw


def children_used() -> float:
    """Return a number that grows whenever a child process has been run to its end."""
    return 0 if sys.platform == "win32" else resource.getrusage(resource.RUSAGE_CHILDREN).ru_minflt
