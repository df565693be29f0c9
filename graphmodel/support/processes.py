"""Running the user's programs, so that none of their processes is left behind."""

import os
import shlex
import signal
import subprocess
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

from graphmodel.errors import GraphModelError

_GRACE = 2.0
"""Seconds that a program has to end the processes it started in groups of their own."""


def words_of(command: str, option: str) -> list[str]:
    """Split a command line as a shell would, and do nothing else that a shell does."""
    try:
        return shlex.split(command)
    except ValueError as error:
        raise GraphModelError(f"{option}: {str(error).lower()} in {command!r}") from None


@contextmanager
def running(command: Sequence[str], **options: Any) -> Iterator[subprocess.Popen[bytes]]:
    """Start a program in a process group of its own, and end the whole group afterwards."""
    if not hasattr(os, "killpg"):
        raise GraphModelError(f"running {command[0]} needs a POSIX system; on Windows, use WSL")
    try:
        process = subprocess.Popen(command, start_new_session=True, **options)
    except OSError as error:
        raise GraphModelError(f"cannot start {command[0]}: {error.strerror}") from None
    with process:
        try:
            yield process
        finally:
            try:
                _signal(process, signal.SIGTERM)
                with suppress(subprocess.TimeoutExpired):
                    process.wait(_GRACE)
            finally:
                _signal(process, signal.SIGKILL)


def _signal(process: subprocess.Popen[bytes], number: int) -> None:
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(process.pid, number)


def ending(status: int) -> str:
    """Say how a process ended."""
    if status < 0:
        return f"was killed by signal {-status} ({signal.strsignal(-status)})"
    return f"exited with status {status}"


@contextmanager
def termination_as_interrupt() -> Iterator[None]:
    """Treat `kill` and a closed terminal as Ctrl-C, so that `running` can clean up."""
    numbers = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
    ours = threading.current_thread() is threading.main_thread()
    untouched = [each for each in numbers if ours and signal.getsignal(each) == signal.SIG_DFL]
    for each in untouched:
        signal.signal(each, signal.default_int_handler)
    try:
        yield
    finally:
        for each in untouched:
            signal.signal(each, signal.SIG_DFL)
