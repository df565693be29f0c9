"""Plotting the density of solutions among all assignments."""

from __future__ import annotations

from collections.abc import Sequence
from io import BytesIO
from itertools import cycle
from pathlib import Path
from typing import TYPE_CHECKING, Any

from graphmodel.counting.tables import CountTable
from graphmodel.errors import GraphModelError, MissingExtraError

if TYPE_CHECKING:
    from matplotlib.axes import Axes

try:
    import matplotlib as mpl
    from matplotlib.figure import Figure
    from matplotlib.ticker import MaxNLocator, NullFormatter
except ImportError:
    raise MissingExtraError.needed_for("a density plot", "plot") from None

# Okabe and Ito's palette; the markers tell the sizes apart in black and white too.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
MARKERS = "os^DvPX"
UNDATED: dict[str, dict[str, None]] = {
    "svg": {"Date": None},
    "png": {},
    "pdf": {"CreationDate": None},
}
STYLE: dict[Any, Any] = {
    "axes.grid": True,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "font.size": 9,
    "grid.color": "#E4E4E4",
    "legend.frameon": False,
    "lines.markersize": 4.5,
    "svg.hashsalt": "graphmodel",
}


def plot_format(path: Path) -> str:
    """Return the format that a file's suffix asks for."""
    if (suffix := path.suffix.lower().lstrip(".")) not in UNDATED:
        raise GraphModelError(f"cannot plot to {path}: end its name in .svg, .png or .pdf")
    return suffix


def density_plot(name: str, tables: Sequence[CountTable], file_format: str) -> bytes:
    """Plot the density by size and, where there is a parameter, by its value."""
    by_parameter = any(table.by_parameter and table.n for table in tables)
    with mpl.rc_context(STYLE):
        figure = Figure(figsize=(7.4 if by_parameter else 3.8, 3.2), layout="constrained")
        figure.suptitle(f"Solution density of {name}", parse_math=False, fontsize=10)
        _by_size(figure.add_subplot(1, 1 + by_parameter, 1), tables)
        if by_parameter:
            _by_parameter(figure.add_subplot(1, 2, 2), tables)
        figure.savefig(out := BytesIO(), format=file_format, dpi=200, metadata=UNDATED[file_format])
    return out.getvalue()


def _by_size(axes: Axes, tables: Sequence[CountTable]) -> None:
    densities = {
        table.n: table.total / (table.assignments * max(table.parameter_domain.size, 1))
        for table in tables
        if table.total
    }
    axes.plot(list(densities), list(densities.values()), color=COLOURS[0], marker="o")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    _label(axes, "Number of items n", list(densities.values()))


def _by_parameter(axes: Axes, tables: Sequence[CountTable]) -> None:
    shown = [table for table in tables if table.by_parameter and table.n]
    densities = []
    for table, colour, marker in zip(shown, cycle(COLOURS), cycle(MARKERS)):
        fractions = [value / table.n for value in table.by_parameter]
        shares = [count / table.assignments for count in table.by_parameter.values()]
        axes.plot(fractions, shares, color=colour, marker=marker, label=f"n = {table.n}")
        densities += shares
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    _label(axes, f"{shown[0].parameter} as a fraction of n", densities)


def _label(axes: Axes, across: str, densities: Sequence[float]) -> None:
    axes.set_xlabel(across, parse_math=False)
    axes.set_ylabel("Share of assignments")
    if densities and 0 < 20 * min(densities) < max(densities):
        axes.set_yscale("log")
        axes.yaxis.set_minor_formatter(NullFormatter())
    else:
        axes.set_ylim(0, 1.08 * max(densities, default=1))
