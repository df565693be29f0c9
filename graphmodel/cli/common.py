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
from graphmodel.errors import GraphModelError
from graphmodel.support.lengths import NARROWEST_CM, POINTS, width_in_points

__all__ = [
    "Input",
    "Jobs",
    "Json",
    "Scheduler",
    "Spec",
    "Status",
    "Width",
    "inches_of",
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
Width = Annotated[
    str | None, typer.Option(metavar="12.2cm", help="Draw this wide: cm, mm, in or pt.")
]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Use the workers of this Dask scheduler.")
]


def inches_of(
    width: str | None, drawing: Path | None, option: str, least_cm: int = NARROWEST_CM
) -> float | None:
    """Read `--width`, which goes with the option that asks for a drawing."""
    if width is None:
        return None
    if drawing is None:
        raise GraphModelError(f"--width is that of a drawing: give {option} too")
    return width_in_points(width, least_cm) / POINTS["in"]
