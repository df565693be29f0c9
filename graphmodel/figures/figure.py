"""A Graphviz graph that honours or refuses each option of `graphviz.Digraph`, with no program."""

import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeAlias

import graphviz

from graphmodel.errors import GraphModelError
from graphmodel.figures.library import PLACED, device_for, drawn
from graphmodel.support.files import require_writable, write_whole

FORMATS = ("svg", "png", "pdf", "dot")

Name: TypeAlias = str | os.PathLike[str]


class Figure(graphviz.Digraph):  # type: ignore[misc]
    """A `graphviz.Digraph` whose `pipe`, `render` and display in Jupyter run no program."""

    filename: Name
    directory: Name

    def save_as(self, path: Name) -> Path:
        """Write the figure in the format of the path's suffix: svg, png, pdf or dot."""
        target = Path(path)
        kind = format_of(target)
        write_whole(target, self.source.encode() if kind == "dot" else self.pipe(format=kind))
        return target

    def save(
        self,
        filename: Name | None = None,
        directory: Name | None = None,
        *,
        skip_existing: bool | None = False,
    ) -> str:
        """Write the DOT source, as `graphviz.Digraph.save` does."""
        path = self._source_path(filename, directory)
        if not (skip_existing and os.path.exists(path)):
            try:
                _write(path, self.source.encode(self.encoding or "utf-8"))
            except UnicodeEncodeError as error:
                raise GraphModelError(f"cannot write {path}: {error}") from None
        return path

    def render(
        self,
        filename: Name | None = None,
        directory: Name | None = None,
        view: bool = False,
        cleanup: bool = False,
        format: str | None = None,
        renderer: str | None = None,
        formatter: str | None = None,
        neato_no_op: bool | int | None = None,
        quiet: bool = False,
        quiet_view: bool = False,
        *,
        outfile: Name | None = None,
        engine: str | None = None,
        raise_if_result_exists: bool = False,
        overwrite_source: bool = False,
    ) -> str:
        """Write the source and the drawing, as `graphviz.Digraph.render` does.

        A refusal comes before either file is touched.
        """
        if raise_if_result_exists and overwrite_source:
            raise ValueError("overwrite_source cannot be combined with raise_if_result_exists")
        if outfile is not None:
            format = self._get_format(Path(outfile), format=format)
            outfile = Path(self.directory if directory is None else "", outfile)
            filename = outfile.with_suffix(".gv") if filename is None else filename
        source = self._source_path(filename, directory)
        suffixes = formatter or self.formatter, renderer or self.renderer, format or self.format
        result = os.fspath(outfile or ".".join(filter(None, [source, *suffixes])))
        if raise_if_result_exists and os.path.exists(result):
            raise graphviz.FileExistsError(f"output file exists: {result!r}")
        if not overwrite_source and os.path.realpath(result) == os.path.realpath(source):
            raise ValueError(f"{result} is also the source file: pass overwrite_source=True")
        require_writable(Path(result))
        options = {"renderer": renderer, "formatter": formatter, "neato_no_op": neato_no_op}
        content = self.pipe(format=format, engine=engine, quiet=quiet, **options)
        if not cleanup:
            self.save()
        _write(result, content)
        if view or quiet_view:
            _show(result, quiet=quiet_view)
        return result

    def unflatten(self, *arguments: Any, **options: Any) -> graphviz.Source:
        """Run the system's `unflatten`, on a figure that Graphviz lays out."""
        self._require_free_layout("unflatten")
        try:
            return super().unflatten(*arguments, **options)
        except graphviz.ExecutableNotFound:
            raise GraphModelError("unflatten needs Graphviz's program of that name") from None

    def _source_path(self, filename: Name | None, directory: Name | None) -> str:
        self.filename = self.filename if filename is None else filename
        self.directory = self.directory if directory is None else directory
        return os.path.join(self.directory, self.filename)

    def _require_free_layout(self, option: str) -> None:
        if self.graph_attr.get("layout") == PLACED:
            raise GraphModelError(f"{option} cannot apply: this figure's positions are fixed")

    # graphviz.Digraph.pipe starts the `dot` program through the next two.

    def _pipe_lines(
        self,
        engine: str,
        format: str,
        lines: Iterable[str],
        *,
        renderer: str | None = None,
        formatter: str | None = None,
        neato_no_op: bool | int | None = None,
        quiet: bool = False,
        **_: object,
    ) -> bytes:
        if engine != "neato":
            self._require_free_layout(f"the engine {engine}")
            if neato_no_op:
                raise GraphModelError(f"neato_no_op needs the engine neato, not {engine}")
        elif neato_no_op:
            engine = "nop" if neato_no_op == 1 else PLACED
        return drawn("".join(lines), engine, device_for(format, renderer, formatter), quiet=quiet)

    def _pipe_lines_string(self, engine: str, format: str, *lines: Any, **options: Any) -> str:
        try:
            return self._pipe_lines(engine, format, *lines, **options).decode()
        except UnicodeDecodeError:
            raise GraphModelError(f"{format} is not text: leave out the encoding") from None


def format_of(path: Path) -> str:
    """Return the format that a file's name asks for."""
    if (kind := path.suffix.lower().removeprefix(".")) not in FORMATS:
        raise GraphModelError(f"cannot draw to {path}: end its name in .{', .'.join(FORMATS)}")
    return kind


def _write(path: str, content: bytes) -> None:
    with suppress(OSError):  # writing says what is wrong
        Path(path).parent.mkdir(parents=True, exist_ok=True)
    write_whole(Path(path), content)


def _show(path: str, *, quiet: bool) -> None:
    try:
        graphviz.view(path, quiet=quiet)
    except (OSError, RuntimeError) as error:
        raise GraphModelError(f"{path} is written, but no viewer opens it: {error}") from None
