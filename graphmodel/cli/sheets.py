"""What `solve --draw` draws: the graphs of a solution, or a sheet of them all."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from graphmodel.cli.streams import print_warning
from graphmodel.errors import MissingExtraError
from graphmodel.instances.writing import instance_text
from graphmodel.language.types import Value
from graphmodel.support.progress import progress

if TYPE_CHECKING:
    from graphmodel.solving.solutions import Solved

MAX_SOLUTIONS = 60
"""The most solutions on a sheet."""


def draw_first(solved: Solved, path: Path, width: str | None) -> None:
    solved.constraint.evaluate(*solved.solutions[0]).figure(width=width).save_as(path)


def draw_all(
    solved: Solved, solutions: Sequence[Sequence[Value]], path: Path, width: str | None
) -> None:
    """Draw a sheet; where there can be none, the first solution."""
    if path.suffix.lower() == ".dot":
        return draw_first(solved, path, width)
    try:
        from graphmodel.pictures import sheet
    except MissingExtraError as error:
        print_warning(f"only the first solution is drawn, since {error}")
        return draw_first(solved, path, width)
    summary = solved.summary
    if solved.count > MAX_SOLUTIONS:
        summary += f", of which the first {MAX_SOLUTIONS} are drawn"
    titles = instance_text(solved.constraint, solved.given, most=16), summary
    with progress(f"drawing {path.name}"):
        sheet(solved.constraint, solutions[:MAX_SOLUTIONS], titles, width).save_as(path)
    return None
