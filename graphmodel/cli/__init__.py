"""The `graphmodel` command: argument parsing and printing only."""

import errno
import gc
import io
import os
import signal
import sys
import traceback
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from threading import Event
from typing import NoReturn

from graphmodel.cli.check_report import FLAGS, check_instances
from graphmodel.cli.streams import Status, print_error, print_json, registry_of
from graphmodel.errors import GraphModelError
from graphmodel.support.progress import showing_progress

_WRITE_ERRORS = (errno.EPIPE, errno.EFBIG, errno.ENOSPC, errno.EDQUOT)

_interrupted = Event()


def main() -> None:
    sys.stdout = sys.stdout or io.StringIO()  # None if it is closed
    try:
        if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
            signal.signal(signal.SIGINT, _interrupt)
        status = run(sys.argv[1:])
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # only Python's own exit is left
    except KeyboardInterrupt:
        status = Status.INTERRUPTED
    gc.freeze()  # or Python searches all objects for garbage as it exits
    sys.exit(status)


def _interrupt(*_: object) -> NoReturn:
    _interrupted.set()
    raise KeyboardInterrupt


def run(arguments: Sequence[str]) -> int:
    """Run a command line, and return its exit status."""
    sys.set_int_max_str_digits(0)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        with showing_progress():
            status = _reporting_errors(arguments)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return Status.INTERRUPTED
    except OSError as error:
        # Python flushes standard output again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return Status.BROKEN_PIPE
        print_error(f"cannot write to standard output: {error.strerror}")
        return Status.BAD_INPUT
    return status


def _reporting_errors(arguments: Sequence[str]) -> int:
    try:
        return _invoke(arguments)
    except Exception as error:
        if isinstance(error, OSError) and error.errno in _WRITE_ERRORS and not error.filename:
            raise  # it is that of standard output: whatever writes a file names it
        if _interrupted.is_set():  # a library that is interrupted as it loads raises something else
            return Status.INTERRUPTED
        message = _explanation(error, arguments)
        if message is None:
            traceback.print_exc()
        text = message or f"this is a fault in graphmodel; please report it: {error!r}"
        print_error(text)
        if "--json" in arguments:
            print_json({"error": text})
        return Status.BAD_INPUT if message else Status.FAULT


def _invoke(arguments: Sequence[str]) -> int:
    """Run a plain `check` directly, since starting Typer would take longer than the check."""
    match [word for word in arguments if word not in FLAGS]:
        case ["check", given] if arguments[0] == "check" and (given == "-" or given[:1] != "-"):
            return check_instances(given, registry_of(None), FLAGS.keys() & arguments)
    from graphmodel.cli.application import invoke

    return invoke(arguments)


def _explanation(error: Exception, arguments: Sequence[str]) -> str | None:
    """Word an error for the user, unless it is a fault in graphmodel."""
    if isinstance(error, GraphModelError):
        return str(error)
    if isinstance(error, MemoryError):
        return "out of memory: try a smaller instance"
    from graphmodel.specs import blamed_on

    words = [word for argument in arguments for word in argument.split("=", 1)]
    specs = [Path(value) for option, value in pairwise(words) if option == "--spec"]
    return blamed_on(error, specs) or (str(error) if isinstance(error, OSError) else None)
