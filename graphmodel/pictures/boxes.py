"""Boxes in the plane; those of more dimensions are projected on several planes."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from graphmodel.language.pictures import Boxes
from graphmodel.pictures.axes import Extent, Scale, horizontal_axis, margin_for, vertical_axis
from graphmodel.pictures.canvas import (
    AT_FAULT,
    EXCESS,
    FAULTY,
    Box,
    Canvas,
    numeral,
    shade,
    width_of,
)
from graphmodel.pictures.reading import Reading, Row
from graphmodel.pictures.timeline import Bar, draw_bars

MAX_DIMENSIONS = 8
GAP = 10
MOST_STRETCH = 4
"""Both axes have one scale, unless a plane would be this much longer one way than the other."""

Sides = dict[str, tuple[int, int]]
"""Where a box starts and ends, by the name of the axis."""


class Solid(NamedTuple):
    name: str
    sides: Sides
    at_fault: bool


def draw_boxes(canvas: Canvas, picture: Boxes, reading: Reading) -> None:
    wanted = reading.value(picture.dimensions)
    rows = reading.rows(picture)
    solids = [_solid(row, wanted) for row in rows]
    axes = list(dict.fromkeys(axis for solid in solids for axis in solid.sides))
    if len(axes) > MAX_DIMENSIONS:
        raise reading.too_large(f"{MAX_DIMENSIONS} dimensions")
    names = list(dict.fromkeys(solid.name for solid in solids))
    if any(len(solid.sides) < max(len(axes), 1) for solid in solids):
        reading.is_partial = True
        solids = [solid for solid in solids if axes and len(solid.sides) == len(axes)]
    if len(axes) < 2:
        bars = [
            Bar(each.name, *each.sides[axes[0]], names.index(each.name), each.at_fault)
            for each in solids
        ]
        draw_bars(canvas, bars, "a box", "".join(axes) or "no box")
        return
    pairs = combinations(solids, 2) if picture.apart and reading.is_violated else ()
    shared = [both for a, b in pairs if a.name != b.name and (both := _shared(a.sides, b.sides))]
    planes = list(combinations(axes, 2)) if len(axes) < 4 else [(axes[0], x) for x in axes[1:]]
    columns = max(min(len(planes), int(canvas.width // 105)), 1)
    parts = [Canvas((canvas.width - GAP * (columns - 1)) / columns) for _ in planes]
    for part, (across, up) in zip(parts, planes, strict=True):
        _plane(part, solids, names, shared[: len(rows)], across, up)
    canvas.grid(parts, GAP)


def _solid(row: Row, wanted: frozenset[int] | None) -> Solid:
    first = 1 if wanted is None else 0
    sides = {
        f"dimension {cell.key - 1 + first}": (cell.roles["low"], cell.roles["high"])
        for cell in row.cells
        if wanted is None or cell.key - 1 in wanted
    }
    roles = row.cells[0].roles if row.cells else {}
    if "start" in roles:
        sides["time"] = roles["start"], roles["end"]
    name = numeral(roles["owner"]) if "owner" in roles else str(row.key or row.name)
    return Solid(name, sides, row.at_fault or any(cell.at_fault for cell in row.cells))


def _shared(one: Sides, other: Sides) -> Sides | None:
    sides = {x: (max(one[x][0], other[x][0]), min(one[x][1], other[x][1])) for x in one}
    return sides if all(low < high for low, high in sides.values()) else None


def _plane(
    canvas: Canvas,
    solids: Sequence[Solid],
    names: Sequence[str],
    shared: Sequence[Sides],
    across: str,
    up: str,
) -> None:
    wide, tall = (
        Extent.of(x for each in solids for x in each.sides[axis]) for axis in (across, up)
    )
    left, top = max(margin_for(tall), wide.label_width / 2), 9
    room = max(canvas.width - left - wide.label_width / 2 - 1, 1)
    unit = max(26, *(width_of(name) + 6 for name in names))
    width, height = wide.length(unit, room), tall.length(unit, min(room, 190))
    if max(wide.span, tall.span) <= MOST_STRETCH * min(wide.span, tall.span):
        ratio = tall.span / wide.span
        width, height = min(width, height / ratio), min(height, width * ratio)
    x, y = Scale(wide, left, left + width), Scale(tall, top + height, top)
    vertical_axis(canvas, y, x.start, x.stop, up if height > 30 else up.replace("ension", "."))
    horizontal_axis(canvas, x, y.stop, y.start, across)

    def seen(sides: Sides) -> Box:
        (x0, x1), (y0, y1) = sides[across], sides[up]
        return Box.between((x(x0), y(y0)), (x(x1), y(y1)))

    placed = [(seen(solid.sides), solid) for solid in solids]
    placed.sort(key=lambda each: -each[0].width * each[0].height)
    for box, solid in placed:  # small boxes go over large ones, and every outline over both
        look = shade(names.index(solid.name))
        canvas.box(box, look, "a box")
        canvas.box(box, look | {"facecolor": "none", "linewidth": 0.9, "zorder": 4}, "")
        if solid.at_fault:
            canvas.box(box, FAULTY, AT_FAULT)
    for sides in shared:
        canvas.box(seen(sides), EXCESS, "shared by two")
    for rank, (box, solid) in reversed(list(enumerate(placed))):
        smaller = [other for other, _ in placed[rank + 1 :]]
        backing = shade(names.index(solid.name))["facecolor"]
        canvas.label(_places(box, solid.name, smaller), solid.name, backing=backing)


def _places(box: Box, name: str, smaller: Sequence[Box]) -> list[Box]:
    """Return where a box's name may go: first the places that no smaller box covers."""
    width, height = width_of(name) + 4, 10
    if not (box.width and box.height):
        return [Box.around(box.centre, width, height)]
    (x, y), fits = box.centre, box.width >= width and box.height >= height
    xs = x, box.left + width / 2, box.right - width / 2
    ys = y, box.top + height / 2, box.bottom - height / 2
    spots = [Box.around((x, y), width - 2.9, 7.1) for x in xs for y in ys] if fits else []
    return [*(spot for spot in spots if not any(map(spot.meets, smaller))), box]
