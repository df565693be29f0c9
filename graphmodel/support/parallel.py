"""Spreading independent tasks over local processes or a Dask cluster."""

from __future__ import annotations

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from functools import lru_cache
from pickle import loads
from typing import Any, TypeVar

from graphmodel.errors import GraphModelError, MissingExtraError
from graphmodel.support.packing import pack

Task = TypeVar("Task")
Result = TypeVar("Result")

CONNECT_SECONDS = 10
MOST_PENDING = 1024


@contextmanager
def open_executor(jobs: int = 1, scheduler: str | None = None) -> Iterator[Executor | None]:
    """Give the executor that the options ask for, or None to work in this process."""
    if scheduler and jobs > 1:
        raise GraphModelError("give --jobs for local processes or --scheduler for Dask, not both")
    if not scheduler and jobs == 1:
        yield None
        return
    with _cluster(scheduler) if scheduler else _processes(jobs) as executor:
        yield executor


@contextmanager
def _processes(jobs: int) -> Iterator[Executor]:
    """A pool whose workers end with the block, even in the middle of a task."""
    others = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), follow_parent)
    try:
        yield pool
    finally:
        for worker in set(multiprocessing.active_children()) - others:
            worker.kill()
        pool.shutdown(cancel_futures=True)


def follow_parent() -> None:
    """Leave Ctrl-C to the parent process, and end when it does, however it ends."""

    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    sys.stdout = sys.stderr  # the report is the parent's to print
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with_parent, daemon=True).start()


@contextmanager
def _cluster(address: str) -> Iterator[Executor]:
    try:
        from distributed import Client
    except ImportError:
        raise MissingExtraError.needed_for("--scheduler", "dask") from None
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise GraphModelError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=CONNECT_SECONDS)
        except TimeoutError:
            raise GraphModelError(f"the Dask scheduler at {address} has no worker") from None
        yield client.get_executor(pure=False)


def run_tasks(
    executor: Executor | None, function: Callable[[Task], Result], tasks: Iterable[Task]
) -> Iterator[Result]:
    """Yield the function's result on each task, in order.

    Functions, tasks and results travel by `pack`, so they may hold a user's functions.
    """
    if executor is None:
        yield from map(function, tasks)
        return
    packed = pack(function)
    pending: deque[Future[bytes]] = deque()
    try:
        for task in tasks:
            with interrupt_deferred():
                pending.append(executor.submit(_run, packed, pack(task)))
            if len(pending) > MOST_PENDING:
                yield loads(pending.popleft().result())
        while pending:
            yield loads(pending.popleft().result())
    except BrokenExecutor:
        raise GraphModelError("a worker process died, perhaps for lack of memory") from None
    finally:
        if not isinstance(executor, ProcessPoolExecutor):  # which cancels its own on shutdown
            for future in pending:
                future.cancel()


@contextmanager
def interrupt_deferred() -> Iterator[None]:
    """Hold Ctrl-C back, so that a worker started meanwhile is never interrupted as it loads."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


@lru_cache(maxsize=8)
def _unpacked(function: bytes) -> Any:
    """Keep a function between tasks, and with it what was compiled for its declarations."""
    return loads(function)


def _run(function: bytes, task: bytes) -> bytes:
    return pack(_unpacked(function)(loads(task)), "a result")
