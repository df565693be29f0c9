"""Drawing a filtering: the domains, their envelope, and the values that were pruned.

A long stretch of values that all belong to the same domains takes a single column.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from math import ceil
from typing import TYPE_CHECKING, NamedTuple

from graphmodel.errors import GraphModelError, LimitError
from graphmodel.filtering.methods import Filtered
from graphmodel.instances.scalars import placed
from graphmodel.instances.writing import instance_text
from graphmodel.language.domains import Domain
from graphmodel.language.types import Scalar
from graphmodel.support.charts import COLOURS, chart

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

MAX_ROWS, MAX_COLUMNS = 40, 80
KEPT, PRUNED, ENVELOPE, PEAK = "#9ECAE9", "#F1F1F1", "#D5D9DE", "#F6C9A8"
NAMES, COLUMN, LABEL = 1.6, 0.36, 0.24
"""In inches: the room for the rows' names, a column's usual width, and the least between labels."""
ALERT = COLOURS[1]


class Row(NamedTuple):
    """A variable. The envelope is that of the rows which are `counted`."""

    name: str
    domain: Domain
    removed: Domain
    counted: bool


def filtering_plot(filtered: Filtered, file_format: str, inches: float | None = None) -> bytes:
    """Draw (A) the domains, (B) how many of them hold each value, and (C) what is left."""
    rows, attribute = _rows(filtered)
    counted, columns = [row for row in rows if row.counted], _columns(rows)
    if len(rows) > MAX_ROWS:
        rows = [row for row in rows if row.domain.size != 1]
    if not rows or len(rows) > MAX_ROWS or len(columns) > MAX_COLUMNS:
        raise LimitError(
            f"a filtering is drawn with at most {MAX_ROWS} domains and {MAX_COLUMNS} columns of "
            f"values; this one has {len(rows or counted)} and {len(columns)}"
        )
    heights = [sum(column.low in row.domain for row in counted) for column in columns]

    def draw(figure: Figure) -> None:
        bands = [len(rows), min(max(heights), MAX_ROWS) + 1, len(rows)]
        figure.set_figheight(2.2 + 0.27 * sum(bands))
        first, second, third = figure.subplots(3, height_ratios=bands)
        _domains(first, [row._replace(removed=Domain()) for row in rows], columns)
        _envelope(second, heights)
        _domains(third, rows, columns)
        envelope = "envelope" if counted == rows or not attribute else f"envelope of {attribute}"
        outcome = "pruned values, crossed out" if filtered.removed else "no value is pruned"
        titles = "initial domains", envelope, outcome if filtered else "there is no solution"
        for axes, letter, title in zip((first, second, third), "ABC", titles, strict=True):
            axes.set_title(f"({letter}) {title}", loc="left", parse_math=False)
            _values_axis(axes, columns, (figure.get_figwidth() - NAMES) / len(columns))

    title = instance_text(filtered.constraint, filtered.given, most=6)
    width = inches or max(5.5, NAMES + COLUMN * len(columns))
    return chart(title if len(title) < 70 else filtered.constraint.name, draw, file_format, width)


def _rows(filtered: Filtered) -> tuple[list[Row], str | None]:
    """Return the open variables and the fixed ones of the envelope, and the envelope's attribute.

    That is the first attribute with a domain: the values of two could not be compared.
    """
    variables = [x for x in placed(filtered.constraint, filtered.given) if x.kind is Scalar.DVAR]
    opened = [each for each in variables if isinstance(each.value, Domain)]
    if not any(each.value for each in opened):
        raise GraphModelError("there is no domain to draw: write one as 1..3 or {1,5}")
    attribute = next((each.attribute for each in [*opened, *variables] if each.attribute), None)
    removed = filtered.removed
    rows = [
        Row(
            name,
            value if isinstance(value, Domain) else Domain([value]),
            removed.get(name, Domain()),
            holder == attribute,
        )
        for name, value, _, holder in variables
        if isinstance(value, Domain) or holder == attribute
    ]
    return rows, attribute


def _columns(rows: Sequence[Row]) -> list[Domain]:
    intervals = [each for row in rows for each in row.domain.intervals + row.removed.intervals]
    events = sorted({event for low, high in intervals for event in (low, high + 1)})
    longest = 3 if events[-1] - events[0] > 30 else 30
    columns = []
    for start, stop in pairwise(events):
        one_by_one = stop - start <= longest
        stretch = Domain(range(start, stop))
        columns += [Domain([value]) for value in stretch] if one_by_one else [stretch]
    return columns


def _domains(axes: Axes, rows: Sequence[Row], columns: Sequence[Domain]) -> None:
    for y, row in enumerate(rows):
        held = [x for x, column in enumerate(columns) if column.low in row.domain]
        pruned = [x for x in held if columns[x].low in row.removed]
        colours = [PRUNED if x in pruned else KEPT for x in held]
        axes.bar(held, 0.86, 0.92, y - 0.43, color=colours)
        axes.plot(pruned, [y] * len(pruned), "x", color=ALERT, markersize=8, markeredgewidth=1.6)
    axes.set_yticks(range(len(rows)), [row.name for row in rows], parse_math=False)
    axes.set_ylim(len(rows) - 0.4, -0.5)
    axes.spines["left"].set_visible(False)


def _envelope(axes: Axes, heights: Sequence[int]) -> None:
    peak, edges = max(heights), [x - 0.5 for x in range(len(heights) + 1)]
    colours = [PEAK if height == peak else ENVELOPE for height in heights]
    axes.bar(range(len(heights)), heights, 0.92, color=colours)
    axes.stairs(heights, edges, color=ALERT, linewidth=1.6)
    axes.axhline(peak, color=ALERT, linewidth=0.7, linestyle="--")
    claim = f"at most {peak} domains share a value" if peak > 1 else "no two domains share a value"
    axes.text(-0.45, peak + 0.1, claim, color=ALERT, va="bottom")
    axes.set_ylim(0, peak + 1)
    axes.set_yticks(range(0, peak + 1, 1 + peak // 10))
    axes.set_ylabel("domains")


def _values_axis(axes: Axes, columns: Sequence[Domain], pitch: float) -> None:
    """Label as many columns as there is room for; `pitch` is the width of one, in inches."""
    labels, step = list(map(str, columns)), ceil(LABEL / pitch)
    slanted = {"rotation": 40, "ha": "right"} if max(map(len, labels)) > 3 else {}
    axes.set_xticks(range(0, len(columns), step), labels[::step], minor=False, **slanted)
    axes.set_xlim(-0.6, len(columns) - 0.4)
    axes.tick_params(length=0)
