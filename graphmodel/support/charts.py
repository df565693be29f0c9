"""The look and the file formats of charts, which matplotlib draws."""

from collections.abc import Callable
from io import BytesIO
from pathlib import Path
from textwrap import fill
from typing import Any

from graphmodel.errors import GraphModelError, MissingExtraError

try:
    import matplotlib as mpl
    from matplotlib.figure import Figure
except ImportError:
    raise MissingExtraError.needed_for("drawing a chart", "plot") from None

COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
"""Okabe and Ito's palette, which readers who are colour-blind can tell apart."""

UNDATED: dict[str, dict[str, None]] = {
    "svg": {"Date": None},
    "png": {},
    "pdf": {"CreationDate": None},
}
_TITLE_LETTERS_AN_INCH = 12
_STYLE: dict[Any, Any] = {
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlesize": 9,
    "figure.titlesize": 10,
    "font.size": 9,
    "grid.color": "#E4E4E4",
    "legend.frameon": False,
    "lines.markersize": 4.5,
    "pdf.fonttype": 42,  # TrueType: publishers reject the default, Type 3
    "pdf.use14corefonts": False,
    "savefig.bbox": None,
    "svg.hashsalt": "graphmodel",
}


def chart_format(path: Path) -> str:
    """Return the format that a file's suffix asks for."""
    if (suffix := path.suffix.lower().lstrip(".")) not in UNDATED:
        raise GraphModelError(f"cannot draw a chart to {path}: end its name in .svg, .png or .pdf")
    return suffix


def chart(title: str, draw: Callable[[Figure], None], file_format: str, inches: float) -> bytes:
    """Return the file of a figure so wide, that a function fills; it is the same on every run."""
    with mpl.rc_context(_STYLE):
        figure = Figure((inches, inches), layout="constrained")
        figure.suptitle(fill(title, int(_TITLE_LETTERS_AN_INCH * inches)), parse_math=False)
        draw(figure)
        figure.savefig(out := BytesIO(), format=file_format, dpi=200, metadata=UNDATED[file_format])
    return out.getvalue()
