"""The options and the conventions that commands share."""

from pathlib import Path
from typing import Annotated

import typer

from graphmodel.cli.streams import (
    Status,
    instance_of,
    instances_of,
    print_error,
    print_json,
    registry_of,
    stdout_reserved,
)

__all__ = [
    "Input",
    "Jobs",
    "Json",
    "Scheduler",
    "Spec",
    "Status",
    "instance_of",
    "instances_of",
    "print_error",
    "print_json",
    "registry_of",
]


def _reserve_stdout(context: typer.Context, wanted: bool) -> bool:
    if wanted:
        context.find_root().with_resource(stdout_reserved())
    return wanted


Input = Annotated[
    str,
    typer.Argument(
        metavar="INSTANCE|FILE|-",
        help="An instance such as 'alldifferent(<5, 1, 9>)' or 'alldifferent(@plan.csv:shift)', "
        "a file of them, or - for stdin.",
    ),
]
Spec = Annotated[
    list[Path] | None,
    typer.Option("--spec", metavar="FILE.py", help="Add the declarations of this file."),
]
Json = Annotated[bool, typer.Option("--json", callback=_reserve_stdout, help="Report as JSON.")]
Jobs = Annotated[int, typer.Option("--jobs", "-j", min=1, help="Use this many local processes.")]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Use the workers of this Dask scheduler.")
]
