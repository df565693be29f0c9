"""The `graphmodel` command: argument parsing and printing only.

Each command is the function `command` of the module with its name.
"""

import gc
import io
import os
import sys
import traceback
from collections.abc import Sequence
from importlib import import_module
from importlib.util import find_spec
from itertools import pairwise
from pathlib import Path
from typing import Annotated

import typer

from graphmodel.cli.common import Status, print_error, print_json
from graphmodel.errors import GraphModelError

COMMANDS = (
    "check",
    "render",
    "list",
    "show",
    "crosscheck",
    "count",
    "filter",
    "solve",
    "prove",
    "site",
)


def main() -> None:
    # Starting up and reading a large file make many objects and no garbage.
    gc.set_threshold(200_000, 20, 20)
    sys.stdout = sys.stdout or io.StringIO()  # None if it is closed
    sys.exit(run(sys.argv[1:]))


def run(arguments: Sequence[str]) -> int:
    """Run a command line, and return its exit status."""
    sys.set_int_max_str_digits(0)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        status = _reporting_errors(arguments)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return Status.INTERRUPTED
    except OSError as error:
        # Python flushes standard output again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return Status.BROKEN_PIPE
        print_error(f"cannot write the output: {error.strerror}")
        return Status.BAD_INPUT
    return status


def _reporting_errors(arguments: Sequence[str]) -> int:
    try:
        _invoke(arguments)
    except typer.Exit as stop:
        return stop.exit_code
    except BrokenPipeError:
        raise
    except Exception as error:
        message = _explanation(error, arguments)
        if message is None:
            traceback.print_exc()
        text = message or f"this is a fault in graphmodel; please report it: {error!r}"
        print_error(text)
        if "--json" in arguments:
            print_json({"error": text})
        return Status.BAD_INPUT if message else Status.FAULT
    return Status.HOLDS


def _invoke(arguments: Sequence[str]) -> None:
    """Import the command asked for and no other. Typer's own `main` exits 1 on a broken pipe."""
    app = typer.Typer(
        add_completion=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_options)
    for name in [name for name in COMMANDS if name in arguments[:1]] or COMMANDS:
        if find_spec(f"{__name__}.{name}"):
            app.command(name)(import_module(f"{__name__}.{name}").command)
    command = typer.main.get_command(app)
    with command.make_context("graphmodel", [*arguments] or ["--help"]) as context:
        command.invoke(context)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"graphmodel {version('graphmodel')}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """Global constraints declared as graphs: check, draw, cross-check, count and solve them."""


def _explanation(error: Exception, arguments: Sequence[str]) -> str | None:
    """Word an error for the user, unless it is a fault in graphmodel."""
    if isinstance(error, typer.TyperException):
        command = [name for name in COMMANDS if name in arguments[:1]]
        help_line = " ".join(["graphmodel", *command, "--help"])
        return f"{error.format_message()}\nSee '{help_line}'."
    if isinstance(error, GraphModelError):
        return str(error)
    if isinstance(error, MemoryError):
        return "out of memory: try a smaller instance"
    from graphmodel.specs import blamed_on

    words = [word for argument in arguments for word in argument.split("=", 1)]
    specs = [Path(value) for option, value in pairwise(words) if option == "--spec"]
    return blamed_on(error, specs) or (str(error) if isinstance(error, OSError) else None)
