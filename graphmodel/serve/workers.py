"""Processes that answer questions, each of which is ended and replaced if it takes too long."""

import multiprocessing
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from queue import Empty, SimpleQueue
from threading import Lock
from typing import Any

from graphmodel.errors import LimitError
from graphmodel.support.packing import pack
from graphmodel.support.parallel import follow_parent, interrupt_deferred
from graphmodel.support.watch import memory_cap

PATIENCE = 120
"""The seconds to wait for a worker to be free, and for one to start."""


class Workers:
    """Each process calls `prepare` once, and answers with the function that this returns."""

    def __init__(self, prepare: Callable[[], Callable[[Any], Any]], count: int) -> None:
        self._prepare = pack(prepare, "a declaration")
        self._idle: SimpleQueue[_Worker] = SimpleQueue()
        self._running: set[_Worker] = set()
        self._lock, self._closed = Lock(), False
        for _ in range(count):
            self._idle.put(self._started())

    def _started(self) -> "_Worker":
        self._running.add(worker := _Worker(self._prepare))
        return worker

    def ask(self, question: object, seconds: float) -> Any:
        """Return the answer, or raise `LimitError`. Any thread may call this."""
        try:
            worker = self._idle.get(timeout=PATIENCE)
        except Empty:
            raise LimitError("The server is busy: try again.") from None
        try:
            return worker.ask(question, seconds)
        except LimitError:
            with self._lock:
                if not self._closed:
                    self._running.remove(worker)
                    worker.end()
                    worker = self._started()
            raise
        finally:
            self._idle.put(worker)

    def close(self) -> None:
        """End the processes. Questions that are waiting, or come later, fail at once."""
        with self._lock:
            self._closed = True
            for worker in self._running:
                worker.end()


class _Worker:
    def __init__(self, prepare: bytes) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_work, args=(theirs, prepare))
        with interrupt_deferred(), theirs:
            self._process.start()
        self._is_ready = False

    def ask(self, question: object, seconds: float) -> Any:
        try:
            self._is_ready = self._is_ready or self._received(PATIENCE)
            self._pipe.send(question)
            return self._received(seconds)
        except (EOFError, OSError):
            raise LimitError("The process that worked on this has ended.") from None

    def _received(self, seconds: float) -> Any:
        if not self._pipe.poll(seconds):
            raise LimitError(
                f"This took over {seconds:g} s and was stopped. Try a smaller instance, or the "
                "command line."
            )
        return self._pipe.recv()

    def end(self) -> None:
        self._process.kill()
        self._process.join()


def _work(pipe: Connection, prepare: bytes) -> None:
    follow_parent()
    sys.set_int_max_str_digits(0)
    answer = pickle.loads(prepare)()
    pipe.send(True)
    with suppress(EOFError):
        while True:
            question = pipe.recv()
            with memory_cap():
                pipe.send(answer(question))
