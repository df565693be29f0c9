"""A Graphviz graph that is drawn in this process, by the Graphviz inside pygraphviz."""

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import graphviz

from graphmodel.errors import GraphModelError
from graphmodel.support.files import write_whole

FORMATS = ("svg", "png", "pdf", "dot")
PNG_DPI, PNG_INCHES = "192", "40,40"
"""Sharp on a dense screen, and scaled down beyond 40 inches."""


class Figure(graphviz.Digraph):  # type: ignore[misc]
    """A `graphviz.Digraph` whose `pipe`, `render` and display in Jupyter run no program."""

    def save_as(self, path: str | os.PathLike[str]) -> Path:
        """Write the figure in the format of the path's suffix: svg, png, pdf or dot."""
        target = Path(path)
        kind = format_of(target)
        write_whole(target, self.source.encode() if kind == "dot" else self.pipe(format=kind))
        return target

    # graphviz.Digraph starts the `dot` program through the next three.

    def _pipe_lines(self, engine: str, format: str, lines: Iterable[str], **_: object) -> bytes:
        return _drawn("".join(lines), engine, format)

    def _pipe_lines_string(
        self, engine: str, format: str, lines: Iterable[str], **_: object
    ) -> str:
        return self._pipe_lines(engine, format, lines).decode()

    def _render(
        self, engine: str, format: str, filepath: str, outfile: Path | None = None, **_: object
    ) -> str:
        target = outfile or Path(f"{filepath}.{format}")
        write_whole(target, self._pipe_lines(engine, format, self))
        return str(target)


def format_of(path: Path) -> str:
    """Return the format that a file's name asks for."""
    if (kind := path.suffix.lower().removeprefix(".")) not in FORMATS:
        raise GraphModelError(f"cannot draw to {path}: end its name in .{', .'.join(FORMATS)}")
    return kind


def _drawn(source: str, engine: str, kind: str) -> bytes:
    from pygraphviz import AGraph

    if not _has_fonts() and kind in ("png", "pdf"):
        raise GraphModelError(
            f"a {kind} figure needs a font, and this machine has none: install one, such as "
            "Liberation Sans or DejaVu Sans, or draw to svg"
        )
    try:
        graph = AGraph(string=source)
        if kind == "png" and not graph.graph_attr.get("dpi"):
            graph.graph_attr.update(dpi=PNG_DPI, size=graph.graph_attr.get("size") or PNG_INCHES)
        drawn: bytes = graph.draw(format=kind, prog=engine)
    except ValueError as error:
        raise GraphModelError(f"Graphviz cannot draw this figure as {kind}: {error}") from None
    return _undated(drawn) if kind == "pdf" else drawn


def _undated(pdf: bytes) -> bytes:
    """Blank the time of writing out, in place, since a PDF indexes its parts by offset."""
    return re.sub(rb"/CreationDate \(D:[^)]*\)", lambda date: b" " * len(date[0]), pdf)


@cache
def _has_fonts() -> bool:
    """Load the fonts, and tell whether there are any: without, all letters look the same."""
    from pygraphviz import AGraph

    with _stderr_silenced():
        first, second = (
            AGraph(string=f"digraph {{ {letter} }}").draw(format="png", prog="dot")
            for letter in "ab"
        )
    return bool(first != second)


@contextmanager
def _stderr_silenced() -> Iterator[None]:
    """The bundled fontconfig warns, as it starts, of system settings that are newer than it."""
    with open(os.devnull, "wb") as nowhere:
        stderr = os.dup(2)
        os.dup2(nowhere.fileno(), 2)
        try:
            yield
        finally:
            os.dup2(stderr, 2)
            os.close(stderr)
