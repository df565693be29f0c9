"""Rows of values, each paired off with the next."""

from collections.abc import Sequence
from itertools import pairwise

import networkx as nx
import numpy as np
from scipy.optimize import linear_sum_assignment

from graphmodel.figures import style
from graphmodel.language.pictures import Matching
from graphmodel.pictures.axes import keys_along
from graphmodel.pictures.canvas import AT_FAULT, FAULTY, Box, Canvas, numeral, runs, shade, width_of
from graphmodel.pictures.reading import Reading, Row

MAX_PAIRS = 10_000
"""The most pairs of items that are tested."""
DEPTH, GAP = 15, 40
LINK = {"color": style.ARC, "linewidth": 0.9, "zorder": 2}
ALONE = shade(0) | {"facecolor": "white", "edgecolor": style.PALE}
LEFT_OVER = {"facecolor": style.PAPER, "edgecolor": style.INK, "linewidth": 0.7, "zorder": 1} | {
    "linestyle": (0, (3, 2))
}


def draw_matching(canvas: Canvas, picture: Matching, reading: Reading) -> None:
    rows = reading.rows(picture)
    if sum(len(a.cells) * len(b.cells) for a, b in pairwise(rows)) > MAX_PAIRS:
        raise reading.too_large(f"{MAX_PAIRS:,} pairs of items")
    alike: nx.Graph[tuple[int, int]] = nx.Graph()
    links: nx.Graph[tuple[int, int]] = nx.Graph()
    for depth, (upper, lower) in enumerate(pairwise(rows)):
        pairs = _alike(picture, reading, upper, lower)
        alike.add_edges_from(((depth, i), (depth + 1, j)) for i, j in pairs)
        chosen = _partners(pairs) if picture.one_to_one else pairs
        links.add_edges_from(((depth, i), (depth + 1, j)) for i, j in chosen)
    groups = sorted(nx.connected_components(alike), key=min)
    shades = {place: shade(number) for number, group in enumerate(groups) for place in group}

    is_nested = len(picture.tables) == 1
    left = max((width_of(row.name) for row in rows), default=0) + 6 if is_nested else 0
    left = min(left, canvas.width / 2)
    widest = max((width_of(numeral(x.value)) for row in rows for x in row.cells), default=0)
    most = max((len(row.cells) for row in rows), default=0)
    pitch = min((canvas.width - left) / max(most, 1), max(widest + 18, 34))
    breadth = min(max(widest + 4, DEPTH), pitch * 0.8)
    if not is_nested:
        _heading(canvas, picture, reading, rows, 0, links)
    top = canvas.bottom + 13

    def box(depth: int, index: int) -> Box:
        centre = left + (index + 0.5) * pitch, top + DEPTH / 2 + depth * (DEPTH + GAP)
        return Box.around(centre, breadth, DEPTH)

    for ends in links.edges:
        above, below = (box(*place) for place in sorted(ends))
        points = [(above.centre[0], above.bottom), (below.centre[0], below.top)]
        canvas.line(points, LINK, "partners" if picture.one_to_one else "alike")
    for depth, row in enumerate(rows):
        boxes = [box(depth, index) for index in range(len(row.cells))]
        for index, (cell, place) in enumerate(zip(row.cells, boxes, strict=True)):
            look = shades.get((depth, index))
            means = "a value, shaded as those like it" if look else "a value with none like it"
            canvas.box(place, look or ALONE, means)
            canvas.label([place], numeral(cell.value))
            if cell.at_fault:
                canvas.box(place, FAULTY, AT_FAULT)
        for first, last in runs((depth, index) not in links for index in range(len(boxes))):
            around = Box(*boxes[first][:2], *boxes[last][2:]).grown(min(3, pitch * 0.09))
            canvas.box(around, LEFT_OVER, "left over")
        if is_nested:
            name = Box(0, box(depth, 0).top, left, box(depth, 0).bottom)
            canvas.label([name], row.name, style.FAULT if row.at_fault else style.INK)
        if depth in (0, len(rows) - 1):
            y = box(depth, 0).bottom + 8 if depth else top - 8
            keys_along(canvas, [x.key for x in row.cells], lambda i: box(0, i).centre[0], y)
        canvas.bottom = box(depth, 0).bottom + 14
    if not is_nested:
        _heading(canvas, picture, reading, rows, 1, links)


def _alike(picture: Matching, reading: Reading, upper: Row, lower: Row) -> list[tuple[int, int]]:
    return [
        (i, j)
        for i, a in enumerate(upper.cells)
        for j, b in enumerate(lower.cells)
        if (reading.passes(picture.alike, a, b) if picture.alike else a.value == b.value)
    ]


def _partners(pairs: Sequence[tuple[int, int]]) -> list[tuple[int, int]]:
    """Return a largest matching, and of those the one whose lines are the most upright."""
    size = max(map(max, pairs), default=0) + 1
    gains = np.zeros([max((pair[side] for pair in pairs), default=0) + 1 for side in (0, 1)])
    for i, j in pairs:
        gains[i, j] = size**3 - (i - j) ** 2
    chosen = zip(*linear_sum_assignment(gains, maximize=True), strict=True)
    return [(int(i), int(j)) for i, j in chosen if gains[i, j]]


def _heading(
    canvas: Canvas,
    picture: Matching,
    reading: Reading,
    rows: Sequence[Row],
    depth: int,
    links: "nx.Graph[tuple[int, int]]",
) -> None:
    """Name a row, and set the number of its items left over beside what it should be."""
    row, wanted = rows[depth], picture.left_over[depth]
    alone = sum((depth, index) not in links for index in range(len(row.cells)))
    words = row.name + (f": {alone} left over" if row.cells else ": no item")
    if (value := reading.value(wanted)) is None:
        canvas.paragraph(words if alone or not row.cells else row.name)
    elif value != alone and reading.is_violated:
        canvas.paragraph(f"{words}, but {wanted} = {numeral(value)}", style.FAULT)
    else:
        canvas.paragraph(f"{words}, and {wanted} = {numeral(value)}")
