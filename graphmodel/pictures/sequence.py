"""Values by position, with their marked items, steps, stretches, turns and windows."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from graphmodel.figures import style
from graphmodel.language.pictures import Series
from graphmodel.pictures.axes import (
    Extent,
    Scale,
    caption_under,
    keys_along,
    margin_for,
    vertical_axis,
)
from graphmodel.pictures.canvas import (
    AT_FAULT,
    AXIS,
    COUNTED,
    LEVEL,
    Box,
    Canvas,
    Look,
    Point,
    numeral,
    shade,
    width_of,
)
from graphmodel.pictures.reading import Cell, Reading

Across = Callable[[float], float]
"""Where an index is."""

PATH: Look = {"color": style.PALE, "linewidth": 0.9, "zorder": 3.5}
DOT: Look = {"marker": "o", "linestyle": "none", "markersize": 3.5, "zorder": 5} | {
    "markerfacecolor": style.INK,
    "markeredgecolor": "none",
}
RING: Look = {**DOT, "markersize": 7, "markerfacecolor": "none", "markeredgecolor": style.BLUE}
FAULTY_DOT: Look = {**RING, "marker": "s", "markersize": 9} | {
    "markeredgecolor": style.FAULT,
    "markeredgewidth": 1.8,
}
STRETCH: Look = {"facecolor": style.PAPER, "edgecolor": style.FAINT, "linewidth": 0.5, "zorder": 0}
OUTSIDE = shade(0) | {"facecolor": "white", "edgecolor": style.PALE, "linestyle": (0, (3, 2))}
FAULTY_WINDOW = (
    shade(0) | {"facecolor": style.FAULT_PAPER, "edgecolor": style.FAULT} | {"linewidth": 1.8}
)
WINDOW_DEPTH = 13


def draw_sequence(canvas: Canvas, picture: Series, reading: Reading) -> None:
    (row,) = reading.rows(picture)
    cells, values = row.cells, [cell.value for cell in row.cells]
    extent = Extent.of(values)
    left = margin_for(extent)
    pitch = min(max(canvas.width - left, 1) / (len(cells) or 1), max(28, extent.label_width + 6))
    right, top = left + pitch * (len(cells) or 1), canvas.bottom + 10 * bool(picture.stretches)
    y = Scale(extent, top + 16 + extent.length(15, max(canvas.width * 0.27, 50)), top + 16)
    floor = y.start + 16

    def x(index: float) -> float:
        return left + (index + 0.5) * pitch

    vertical_axis(canvas, y, left, right, "value")
    canvas.line([(left, top), (left, floor), (right, floor)], AXIS, "")
    points = [(x(index), y(value)) for index, value in enumerate(values)]
    is_roomy = all(width_of(numeral(value)) + 1 < pitch for value in values)
    is_marked = [reading.passes(picture.marked, cell) for cell in cells]
    if picture.stretches:
        for first, last in _stretches(picture, reading, cells, is_marked):
            band = Box(x(first - 0.45), top - 10, x(last + 0.45), floor)
            canvas.box(band, STRETCH, "a stretch, with its length")
            canvas.label([band._replace(bottom=top + 1)], str(last - first + 1), style.BLUE)
    _shade_turns(canvas, picture, reading, values, points)
    level = reading.value(picture.level)
    if level is not None and extent.low <= level <= extent.high:
        canvas.line([(left, y(level)), (right, y(level))], LEVEL, str(picture.level))
    if points:
        canvas.line(points, PATH, "")
        canvas.line(points, DOT, "an item, with its value" if is_roomy else "an item")
    for index, pair in enumerate(pairwise(cells)):
        if picture.steps and reading.passes(picture.steps, *pair):
            means = f"from a to b, {picture.steps.tree}"
            canvas.line(points[index : index + 2], COUNTED, means)
    for index, (cell, point) in enumerate(zip(cells, points, strict=True)):
        if picture.marked and is_marked[index]:
            canvas.line([point], RING, f"an item a with {picture.marked.tree}")
        if cell.at_fault:
            canvas.line([point], FAULTY_DOT, AT_FAULT)
        around = values[max(index - 1, 0) : index + 2]
        side = 10 if sum(around) > len(around) * cell.value else -10  # away from the line
        if is_roomy:
            canvas.text((point[0], point[1] + side), numeral(cell.value))
    keys_along(canvas, [cell.key for cell in cells], x, floor + 7)
    canvas.bottom = floor + 12
    caption_under(canvas, (left + right) / 2, row.name if cells else f"{row.name}: no item")
    terms = list(map(int, is_marked)) if picture.marked else values
    _windows(canvas, picture, reading, cells, terms, x)


def _stretches(
    picture: Series, reading: Reading, cells: Sequence[Cell], is_marked: Sequence[bool]
) -> list[tuple[int, int]]:
    found: list[tuple[int, int]] = []
    for index, cell in enumerate(cells):
        if is_marked[index] or not picture.marked:
            follows = bool(found) and found[-1][1] == index - 1
            joins = follows and reading.passes(picture.stretches, cells[index - 1], cell)
            found.append((found.pop()[0] if joins else index, index))
    return found


def peaks(values: Sequence[int], tolerance: int) -> Iterator[tuple[int, int, int]]:
    """Yield where each peak starts to rise, is highest and has fallen, both by over a tolerance.

    >>> list(peaks([1, 1, 4, 8, 6, 2, 7, 1], 0))
    [(1, 3, 5), (5, 6, 7)]
    """
    foot, summit, fallen = 0, None, None
    for index, value in enumerate(values):
        if summit is None:
            if value <= values[foot]:
                foot = index
            elif value - values[foot] > tolerance:
                summit = index
        elif fallen is None:
            if value > values[summit]:
                summit = index
            elif values[summit] - value > tolerance:
                fallen = lowest = index
        elif value <= values[lowest]:
            fallen, lowest = index if value < values[lowest] else fallen, index
        elif value - values[lowest] > tolerance:
            yield foot, summit, fallen
            foot, summit, fallen = lowest, index, None
    if summit is not None and fallen is not None:
        yield foot, summit, fallen


def _shade_turns(
    canvas: Canvas, picture: Series, reading: Reading, values: list[int], points: list[Point]
) -> None:
    tolerance = max(reading.value(picture.tolerance) or 0, 0)
    for kind, sign, means in (("peaks", 1, "a peak"), ("valleys", -1, "a valley")):
        if picture.turns not in (kind, "both"):
            continue
        for first, summit, last in peaks([sign * value for value in values], tolerance):
            top = points[summit][1]
            depth = min(abs(points[foot][1] - top) for foot in (first, last))
            depth /= 2 if picture.turns == "both" else 1  # they share their slopes
            before = _slope(points[first : summit + 1][::-1], depth)
            after = _slope(points[summit : last + 1], depth)
            canvas.area(before[::-1] + after, shade(sign < 0) | {"linewidth": 0}, means)


def _slope(points: Sequence[Point], depth: float) -> list[Point]:
    """Follow a line until it is so far above or below its start."""
    top, found = points[0][1], [points[0]]
    for (x0, y0), (x1, y1) in pairwise(points):
        reached, rest = abs(y0 - top), abs(y1 - top)
        if rest >= depth > reached:
            share = (depth - reached) / (rest - reached)
            return [*found, (x0 + share * (x1 - x0), y0 + share * (y1 - y0))]
        found.append((x1, y1))
    return found


def _windows(
    canvas: Canvas,
    picture: Series,
    reading: Reading,
    cells: Sequence[Cell],
    terms: Sequence[int],
    x: Across,
) -> None:
    """Draw each window as a bar under its items, in as few lines as keep them apart."""
    length, top = reading.value(picture.window) or 0, canvas.bottom + 2
    bounds = reading.bounds(picture.limits)[None]
    what = "count of marked items" if picture.marked else "sum"
    wanted = " and".join(f" {bound.words}" for bound in bounds)
    for first in range(len(cells) - length + 1 if length > 0 else 0):
        total, y = sum(terms[first : first + length]), top + first % length * WINDOW_DEPTH
        bar = Box(x(first - 0.4), y, x(first + length - 0.6), y + WINDOW_DEPTH - 3)
        if all(bound.admits(total) for bound in bounds):
            canvas.box(bar, shade(0), f"a window, with its {what}{wanted}")
        elif all(cell.at_fault for cell in cells[first : first + length]):
            canvas.box(bar, FAULTY_WINDOW, "a window at fault")
        else:
            canvas.box(bar, OUTSIDE, "a window out of bounds")
        canvas.label([bar], numeral(total))
        canvas.bottom = max(canvas.bottom, bar.bottom + 2)
