"""A grid of values, with how each row compares with the next."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from graphmodel.figures import style
from graphmodel.language.pictures import Matrix
from graphmodel.pictures.axes import keys_along
from graphmodel.pictures.canvas import (
    AT_FAULT,
    FAULTY,
    Box,
    Canvas,
    Look,
    numeral,
    runs,
    shade,
    width_of,
)
from graphmodel.pictures.reading import Reading

DEPTH = 15
TINTS = ("#ffffff", "#eaf3fb", "#d3e6f7", "#b0d2f0", "#8fbde6")
CELL = shade(0) | {"edgecolor": style.FAINT}
SIGN: Look = {"linestyle": "none", "markersize": 5, "color": style.BLUE, "zorder": 8}
HOLLOW: Look = {**SIGN, "markerfacecolor": "white"}

Lines = Sequence[Sequence[int]]


def draw_matrix(canvas: Canvas, picture: Matrix, reading: Reading) -> None:
    rows = reading.rows(picture)
    if not rows:
        canvas.paragraph("no row", style.MUTED)
        return
    lines = [tuple(cell.value for cell in row.cells) for row in rows]
    values = sorted({value for line in lines for value in line})
    classes = list(dict.fromkeys(lines)) if picture.compare == "classes" else []
    left = min(max(width_of(row.name) for row in rows) + 6, canvas.width / 2)
    most, top = max(map(len, lines)), canvas.bottom + 11
    gap = 0 if picture.compare in (None, "classes") else 8
    aside = gap if picture.compare == "order both ways" else 0
    wanted = max([20, *(width_of(numeral(value)) + 6 for value in values)]) + aside
    pitch = min(wanted, (canvas.width - left - 1 - 20 * bool(classes)) / (most or 1))

    def box(row: int, column: int) -> Box:
        x, y = left + column * pitch, top + row * (DEPTH + gap)
        return Box(x, y, x + max(pitch - aside, pitch / 2), y + DEPTH)

    keys_along(canvas, range(1, most + 1), lambda index: box(0, index).centre[0], top - 6)
    for depth, (row, line) in enumerate(zip(rows, lines, strict=True)):
        name = box(depth, 0)._replace(left=0, right=left - 3)
        canvas.label([name], row.name, style.FAULT if row.at_fault else style.INK)
        for index, value in enumerate(line):
            if classes:
                look, means = shade(classes.index(line)), "equal rows have one shade and one number"
            else:
                tint = TINTS[values.index(value) * (len(TINTS) - 1) // max(len(values) - 1, 1)]
                look, means = CELL | {"facecolor": tint}, "a value, darker if greater"
            canvas.box(box(depth, index), look, means)
            canvas.label([box(depth, index)], numeral(value))
        if classes:
            beside = box(depth, most).left + 3, name.centre[1]
            canvas.text(beside, f"#{classes.index(line) + 1}", style.BLUE, "left")
        for first, last in runs(cell.at_fault for cell in row.cells):
            canvas.box(Box(*box(depth, first)[:2], *box(depth, last)[2:]), FAULTY, AT_FAULT)
    canvas.bottom = box(len(rows) - 1, 0).bottom + 2
    for depth, column, sign, means in _signs(lines, picture.compare, "row", "^v"):
        place = box(depth, column)
        canvas.line([(place.centre[0], place.bottom + gap / 2)], sign, means)
    columns = list(zip(*lines, strict=False)) if aside else []
    for column, depth, sign, means in _signs(columns, "order", "column", "<>"):
        between = Box.between(box(depth, column)[2:], box(depth, column + 1)[:2])
        canvas.line([between.centre], sign, means)


def _signs(
    lines: Lines, compare: str | None, noun: str, markers: str
) -> Iterator[tuple[int, int, Look, str]]:
    """Yield the marks to put after each line. A triangle points at the lesser value."""
    for number, pair in enumerate(pairwise(lines)):
        for index, (a, b) in enumerate(zip(*pair, strict=False)):
            if compare == "differences" and a != b:
                yield number, index, {**SIGN, "marker": "X", "markeredgewidth": 0}, "they differ"
            elif compare == "agreements" and a == b:
                yield number, index, {**SIGN, "marker": "o"}, "they agree"
            elif compare in ("order", "order both ways") and a != b:
                look = {**(SIGN if a < b else HOLLOW), "marker": markers[a > b]}
                way = "greater" if a < b else "less"
                yield number, index, look, f"first difference: the next {noun} is {way}"
                break
