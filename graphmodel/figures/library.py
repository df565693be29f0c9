"""Drawing DOT source in this process, by the Graphviz library inside pygraphviz."""

import os
import re
import struct
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, nullcontext
from functools import cache
from tempfile import TemporaryFile, gettempdir
from threading import Lock

from graphmodel.errors import GraphModelError

PLACED = "nop2"
"""The layout that leaves every node and edge where the source puts it."""
BITMAP_DPI, BITMAP_INCHES = "192", "40,40"
"""Sharp on a dense screen, and scaled down beyond 40 inches."""
PRINT_DPI, MOST_PIXELS = 600, 7_680
"""The resolution of a figure that has a width, and the most pixels across it."""

_BITMAPS = ("png", "gif", "jpg", "jpeg", "jpe")
_DEVICES = {
    "svg": ("svg:core", "cairo:cairo"),
    "png": ("cairo:cairo", "cairo:gd", "gd:gd"),
    **dict.fromkeys(_BITMAPS[1:], ("cairo:gd", "gd:gd")),
    **dict.fromkeys(("pdf", "ps", "eps"), ("cairo:cairo",)),
    **dict.fromkeys(("svgz", "svg_inline"), ("svg:core",)),
    **dict.fromkeys(("dot", "gv", "canon", "plain", "plain-ext"), ("dot:core",)),
    **dict.fromkeys(("xdot", "xdot1.2", "xdot1.4"), ("xdot:core",)),
    **dict.fromkeys(("json", "json0", "dot_json", "xdot_json"), ("json:core",)),
    **dict.fromkeys(("cmap", "cmapx", "cmapx_np", "imap", "imap_np", "ismap"), ("map:core",)),
    **{kind: (f"{kind}:core",) for kind in ("fig", "pov", "tk")},
}
"""Each format's `renderer:formatter` pairs, the default first.

With the others, the library writes nothing, loses the mathematical signs, or crashes.
"""

_library = Lock()
"""Graphviz keeps its state in globals, and all threads share one standard error."""


def device_for(kind: str, renderer: str | None = None, formatter: str | None = None) -> str:
    """Return Graphviz's name for a way to write a format, such as `png:cairo:gd`."""
    if kind not in _DEVICES:
        raise GraphModelError(f"cannot draw as {kind}: the formats are {', '.join(_DEVICES)}")
    for pair in _DEVICES[kind]:
        own_renderer, own_formatter = pair.split(":")
        if renderer in (None, own_renderer) and formatter in (None, own_formatter):
            return f"{kind}:{pair}"
    raise GraphModelError(
        f"cannot draw as {kind} with {':'.join(filter(None, [renderer, formatter]))}: "
        f"its renderer:formatter is {' or '.join(_DEVICES[kind])}"
    )


def drawn(source: str, engine: str, device: str, *, quiet: bool = False) -> bytes:
    """Lay out a graph and draw it. If `quiet`, Graphviz's warnings are not shown."""
    kind = device.partition(":")[0]
    with _library, _naming_the_scratch_folder():
        if not _has_fonts() and kind in (*_BITMAPS, "pdf", "ps", "eps"):
            raise GraphModelError(
                f"a {kind} figure needs a font, and this machine has none: install one, such as "
                "Liberation Sans or DejaVu Sans, or draw to svg"
            )
        try:
            with _stderr_without(rb"Warning: ") if quiet else nullcontext():
                content = _draw(source, engine, device)
        except (ValueError, TypeError) as error:  # TypeError is pygraphviz's for a failed device
            raise GraphModelError(f"Graphviz cannot draw this figure as {kind}: {error}") from None
    return _undated(content) if kind == "pdf" else content


@contextmanager
def _naming_the_scratch_folder() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise GraphModelError(
            f"cannot write Graphviz's input to a temporary file in {gettempdir()}: {error.strerror}"
        ) from None


def _draw(source: str, engine: str, device: str) -> bytes:
    from pygraphviz import AGraph

    graph = AGraph(string=source)
    try:
        page = graph.graph_attr
        width = float((page.get("viewport") or "0").partition(",")[0])
        if device.startswith(_BITMAPS) and not page.get("dpi"):
            if width:
                page.update(dpi=str(min(PRINT_DPI, 72 * MOST_PIXELS / width)))
            else:
                page.update(dpi=BITMAP_DPI, size=page.get("size") or BITMAP_INCHES)
        # Given an engine, pygraphviz warns that a large graph takes long to lay out.
        graph.has_layout = graph.graph_attr.get("layout") == PLACED
        content: bytes = graph.draw(format=device, prog=None if graph.has_layout else engine)
    finally:
        graph.close()
    return _as_wide(content, width) if width else content


def _as_wide(content: bytes, points: float) -> bytes:
    """State the width on paper, which Graphviz rounds in a PDF and leaves out of a PNG."""
    if content.startswith(b"%PDF"):

        def exact(box: re.Match[bytes]) -> bytes:
            return (b"/MediaBox[0 0 %.2f %s]" % (points, box[1])).ljust(len(box[0]))

        return re.sub(rb"/MediaBox \[ 0 0 \d+ (\d+) \]", exact, content)
    if content.startswith(b"\x89PNG") and b"pHYs" not in content.partition(b"IDAT")[0]:
        header, rest = content[:33], content[33:]
        per_metre = round(int.from_bytes(header[16:20]) / (points / 72 * 0.0254))
        chunk = b"pHYs" + struct.pack(">IIB", per_metre, per_metre, 1)
        return header + struct.pack(">I13sI", 9, chunk, zlib.crc32(chunk)) + rest
    return content


def _undated(pdf: bytes) -> bytes:
    """Blank the time of writing out, in place, since a PDF indexes its parts by offset."""
    return re.sub(rb"/CreationDate \(D:[^)]*\)", lambda date: b" " * len(date[0]), pdf)


@cache
def _has_fonts() -> bool:
    """Load the fonts, and tell whether there are any: without, all letters look the same.

    The bundled fontconfig warns, as it starts, of system settings that are newer than it.
    """
    with _stderr_without(rb"Fontconfig |\(.*\): Pango-|Warning: |$"):
        first, second = (_draw(f"digraph {{ {letter} }}", "dot", "png") for letter in "ab")
    return first != second


@contextmanager
def _stderr_without(opening: bytes) -> Iterator[None]:
    """Hold back standard error, then pass on all but the lines that open with a pattern."""
    with ExitStack() as stack:
        try:
            stderr = stack.enter_context(open(os.dup(2), "wb"))
            held = stack.enter_context(TemporaryFile())
        except OSError:  # standard error is closed, or there is nowhere to hold it
            held = None
        if held is None:
            yield
            return
        os.dup2(held.fileno(), 2)
        try:
            yield
        finally:
            os.dup2(stderr.fileno(), 2)
            held.seek(0)
            stderr.writelines(line for line in held if not re.match(opening, line))
