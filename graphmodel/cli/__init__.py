"""The `graphmodel` command: argument parsing and printing only.

Each command is the function `command` of the module with its name.
"""

import sys
from importlib import import_module
from importlib.util import find_spec

import typer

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
    app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
    app.callback()(lambda: None)
    for name in [name for name in COMMANDS if name in sys.argv[1:2]] or COMMANDS:
        if find_spec(f"{__name__}.{name}"):
            app.command(name)(import_module(f"{__name__}.{name}").command)
    try:
        app()
    except GraphModelError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
