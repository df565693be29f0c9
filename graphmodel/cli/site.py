"""`graphmodel site`."""

import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from graphmodel.cli.common import Spec
from graphmodel.support.progress import progress

Cores = Annotated[
    int | None,
    typer.Option(
        "--jobs", "-j", min=1, help="Use this many local processes; one a core by default."
    ),
]
MOST_JOBS = 16
"""The most by default, since each process loads the libraries anew."""


def command(
    out: Annotated[
        Path, typer.Argument(metavar="OUT", help="A new or empty folder, or an earlier site.")
    ],
    jobs: Cores = None,
    spec: Spec = None,
) -> None:
    """Write the catalogue as web pages that open from disk."""
    from graphmodel.registry import Registry
    from graphmodel.site.build import build_site
    from graphmodel.site.snippets import origins
    from graphmodel.specs import load_bindings
    from graphmodel.support.parallel import open_executor

    own = load_bindings(spec or ())
    constraints = list(Registry(own))
    with (
        open_executor(jobs or min(_cores(), MOST_JOBS)) as executor,
        progress("Drawing and counting", len(constraints)) as advance,
    ):
        entries = build_site(out, constraints, origins(own), executor, advance)
    for entry in entries:
        for problem in entry.problems:
            print(f"warning: {entry.name}: {problem}", file=sys.stderr)
    print(f"{len(entries)} constraints: open {(out / 'index.html').resolve().as_uri()}")


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
