"""The tables that give the items' values, where vertices show their keys alone."""

from collections.abc import Iterable, Sequence
from math import ceil

from graphmodel.evaluation.results import Input
from graphmodel.figures import style, text
from graphmodel.figures.labels import fields, is_keyed, value_label
from graphmodel.figures.page import Page
from graphmodel.figures.scene import Scene, chip, column, grid, packed, paragraph, row
from graphmodel.language.types import Collection

CELL_GAP, BLOCK_GAP = 7, 20
KEY_ROOM, NARROWEST_CELL = 24, 30
FEWEST_ROWS = 5


def item_tables(inputs: Iterable[Sequence[Input]], page: Page) -> Scene:
    """Return a table for each collection whose labels are keys, however many graphs use it."""
    keyed: dict[object, tuple[int, Input]] = {}
    for graph in inputs:
        for position, each in enumerate(graph):
            if is_keyed(each, page):
                keyed.setdefault((each.name, each.rows), (position, each))
    options = [
        packed(
            [_table(*each, room, 1 if page.tight else FEWEST_ROWS) for each in keyed.values()],
            BLOCK_GAP,
            page.room,
            page.room,
        )
        for room in (page.room, (page.room - BLOCK_GAP) / 2)
    ]
    return min(options, key=lambda x: (x.bounds.width > page.room, x.bounds.height))


def _table(position: int, whole: Input, room: float, fewest_rows: int) -> Scene:
    """Give each item a row and each attribute a column, in as many blocks as fit side by side."""
    kind = whole.type
    names = [f"{x}<{fields(t)}>" if isinstance(t, Collection) else x for x, t in kind.attributes]
    values = [list(map(value_label, kind.cells(each), kind.types)) for each in whole.rows]
    most = _cell_room([names, *values], room - KEY_ROOM - CELL_GAP * len(names))
    heading = [paragraph(name, most, style.SMALL_SIZE, style.MUTED) for name in ("key", *names)]
    lines = [
        [chip((position, key)), *(paragraph(cell, most, style.SMALL_SIZE) for cell in cells)]
        for key, cells in enumerate(values, 1)
    ]
    width = grid([heading, *lines], CELL_GAP, 1).bounds.width
    depth = ceil(len(lines) / max(1, (room + BLOCK_GAP) // (width + BLOCK_GAP)))
    depth = max(depth, fewest_rows)
    blocks = (
        grid([heading, *lines[start : start + depth]], CELL_GAP, 1)
        for start in range(0, len(lines), depth)
    )
    return column([paragraph(whole.name, room, style.SMALL_SIZE), row(blocks, BLOCK_GAP)], 2)


def _cell_room(rows: Sequence[Sequence[str]], room: float) -> float:
    """Return the width at which to wrap the widest columns, so that all of them fit."""
    columns = zip(*rows, strict=True)
    widths = sorted(max(text.width(cell, style.SMALL_SIZE) for cell in each) for each in columns)
    while len(widths) > 1 and widths[0] * len(widths) <= room:
        room -= widths.pop(0)
    return max(room / len(widths), NARROWEST_CELL)
