"""Plotting the density of solutions among all assignments."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import cycle
from typing import TYPE_CHECKING

from graphmodel.counting.tables import CountTable
from graphmodel.support.charts import COLOURS, chart

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

MARKERS = "os^DvPX"
SIDE_BY_SIDE = 5.5
"""The least width, in inches, at which two panels share a row."""


def density_plot(
    name: str, tables: Sequence[CountTable], file_format: str, inches: float | None = None
) -> bytes:
    """Plot the density by size and, where there is a parameter, by its value."""
    by_parameter = any(table.by_parameter and table.n for table in tables)
    width = inches or (7.4 if by_parameter else 4.4)
    rows, columns = (1, 1 + by_parameter) if width >= SIDE_BY_SIDE else (1 + by_parameter, 1)

    def draw(figure: Figure) -> None:
        figure.set_figheight(0.4 + 2.8 * rows)
        _by_size(figure.add_subplot(rows, columns, 1), tables)
        if by_parameter:
            _by_parameter(figure.add_subplot(rows, columns, 2), tables)

    return chart(f"Solution density of {name}", draw, file_format, width)


def _by_size(axes: Axes, tables: Sequence[CountTable]) -> None:
    densities = {
        table.n: table.total / (table.assignments * max(table.parameter_domain.size, 1))
        for table in tables
        if table.total
    }
    axes.plot(list(densities), list(densities.values()), color=COLOURS[0], marker="o")
    axes.locator_params(axis="x", integer=True, min_n_ticks=1)
    _label(
        axes,
        "Number of items n",
        "Solutions / all instances with n items",
        list(densities.values()),
    )


def _by_parameter(axes: Axes, tables: Sequence[CountTable]) -> None:
    shown = [table for table in tables if table.by_parameter and table.n]
    densities = []
    for table, colour, marker in zip(shown, cycle(COLOURS), cycle(MARKERS)):
        fractions = [value / table.n for value in table.by_parameter]
        shares = [count / table.assignments for count in table.by_parameter.values()]
        axes.plot(fractions, shares, color=colour, marker=marker, label=f"n = {table.n}")
        densities += shares
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    share = f"Solutions / instances with that {shown[0].parameter}"
    _label(axes, f"{shown[0].parameter} as a fraction of n", share, densities)


def _label(axes: Axes, across: str, up: str, densities: Sequence[float]) -> None:
    axes.set_xlabel(across, parse_math=False)
    axes.grid()
    axes.set_ylabel(up, parse_math=False)
    if densities and 0 < 20 * min(densities) < max(densities):
        axes.set_yscale("log")
        axes.minorticks_off()
    else:
        axes.set_ylim(0, 1.08 * max(densities, default=1))
