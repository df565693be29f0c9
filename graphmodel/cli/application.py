"""The Typer application. Each command is the function `command` of the module with its name."""

from collections.abc import Sequence
from importlib import import_module
from importlib.util import find_spec
from typing import Annotated

import typer

from graphmodel.errors import GraphModelError

COMMANDS = (
    "check",
    "render",
    "list",
    "seek",
    "show",
    "crosscheck",
    "generate",
    "count",
    "filter",
    "solve",
    "prove",
    "site",
    "serve",
)


def invoke(arguments: Sequence[str]) -> int:
    """Import the command asked for and no other, run it, and return its exit status."""
    named = [name for name in COMMANDS if name in arguments[:1]]
    app = typer.Typer(
        add_completion=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_options)
    for name in named or COMMANDS:
        if find_spec(f"graphmodel.cli.{name}"):
            app.command(name)(import_module(f"graphmodel.cli.{name}").command)
    command = typer.main.get_command(app)
    # Typer's own way to run it exits on a broken pipe with 1, which here means "violated".
    try:
        with command.make_context("graphmodel", list(arguments) or ["--help"]) as context:
            command.invoke(context)
    except typer.Exit as stop:
        return stop.exit_code
    except typer.TyperException as error:
        help_line = " ".join(["graphmodel", *named, "--help"])
        raise GraphModelError(f"{error.format_message()}\nSee '{help_line}'.") from None
    return 0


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
