"""The options and the output conventions that commands share."""

import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from graphmodel.registry import Registry

FORMAT_VERSION = 1

Spec = Annotated[
    list[Path] | None,
    typer.Option("--spec", metavar="FILE.py", help="Add the declarations of this file."),
]
Json = Annotated[bool, typer.Option("--json", help="Report as JSON.")]
Jobs = Annotated[int, typer.Option("--jobs", "-j", min=1, help="Use this many local processes.")]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Use the workers of this Dask scheduler.")
]


def registry_of(specs: Sequence[Path] | None) -> Registry:
    """Return the installed constraints, and those of the user's files."""
    if not specs:
        return Registry()
    from graphmodel.specs import load_spec

    return Registry(constraint for path in specs for constraint in load_spec(path))


def print_json(report: Mapping[str, object]) -> None:
    print(json.dumps({"format_version": FORMAT_VERSION, **report}, indent=2))


@contextmanager
def progress(description: str, total: int) -> Iterator[Callable[[], None]]:
    """Show a bar on a terminal's standard error; call what is yielded to advance it."""
    from rich.console import Console
    from rich.progress import Progress

    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task(description, total=total)
        yield lambda: bar.advance(task)
