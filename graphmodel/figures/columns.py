"""Putting panels in rows and columns, with their text wrapped to the room that each one gets."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from graphmodel.figures import style, text
from graphmodel.figures.captions import formula
from graphmodel.figures.geometry import Rectangle
from graphmodel.figures.scene import Scene, column, row, rule

NARROWEST_TEXT = 140
PRINT_GAP = 18

Words: TypeAlias = Callable[[float], Scene]
"""Text that is wrapped once its room is known."""


def _nothing(_: float) -> Scene:
    return Scene.of([])


class Panel(NamedTuple):
    name: str
    subtitle: str
    picture: Scene
    caption: Words = _nothing

    def parts(self, room: float) -> list[Scene]:
        subtitle = formula(self.subtitle, room, style.MUTED) if self.subtitle else _nothing(room)
        return [column([formula(self.name, room), subtitle], 2), self.picture, self.caption(room)]


def in_rows(panels: Sequence[Panel], across: int) -> list[Sequence[Panel]]:
    return [panels[start : start + across] for start in range(0, len(panels), across)]


def aligned(rows: Sequence[Sequence[Panel]], gap: float, text_room: float) -> list[Scene]:
    """Return rows whose columns are as wide as they need to be."""
    if not rows:
        return []
    cells = [[x.parts(max(x.picture.bounds.width, text_room)) for x in each] for each in rows]
    widths = _widest([[max(x.bounds.width for x in cell) for cell in each] for each in cells])
    return [_level(each, widths, gap) for each in cells]


def captioned(panels: Sequence[Panel], room: float) -> Scene:
    """Put the last panel's caption across the page, and its arc constraint too if that is long."""
    *others, last = panels
    bare, caption = last._replace(caption=_nothing), last.caption(room)
    options = [column([shortest([*others, bare], room), caption], 6)]
    if others and text.width(last.subtitle, style.SMALL_SIZE) > room:
        arc = formula(f"arc constraint: {last.subtitle}", room, style.MUTED)
        options.append(
            column([shortest([*others, bare._replace(subtitle="")], room), arc, caption], 6)
        )
    return min(options, key=lambda option: option.bounds.height)


def shortest(panels: Sequence[Panel], room: float) -> Scene:
    """Share the room between as many columns as make the panels least tall."""
    return min(_tables(panels, room), key=lambda table: table.bounds.height)


def _tables(panels: Sequence[Panel], room: float) -> Iterator[Scene]:
    for across in range(1, len(panels) + 1):
        rows = in_rows(panels, across)
        least = _widest([[max(x.picture.bounds.width, NARROWEST_TEXT) for x in r] for r in rows])
        spare = room - sum(least) - PRINT_GAP * (across - 1)
        if across > 1 and spare < 0:
            return
        widths = [width + spare / across for width in least]
        cells = [[x.parts(width) for x, width in zip(r, widths, strict=False)] for r in rows]
        widths = list(map(max, widths, least))
        yield column((_ruled(each, widths) for each in cells), PRINT_GAP * 2 / 3)


def _ruled(cells: Sequence[Sequence[Scene]], widths: Sequence[float]) -> Scene:
    """Draw a line between panels, which are too close on paper for the gap to part them."""
    panels = _level(cells, widths, PRINT_GAP)
    lefts = [offset.real + part.bounds.left - PRINT_GAP / 2 for offset, part in panels.parts[1:]]
    lines = (rule(Rectangle(x, panels.bounds.bottom + 1, x, panels.bounds.top - 1)) for x in lefts)
    return Scene.of([panels, *lines])


def _widest(rows: Sequence[Sequence[float]]) -> list[float]:
    return [max(each[at] for each in rows if at < len(each)) for at in range(len(rows[0]))]


def _level(cells: Sequence[Sequence[Scene]], widths: Sequence[float], gap: float) -> Scene:
    """Put panels side by side, with their headings level, and the origins of their pictures."""
    depth = max(heading.bounds.height for heading, _, _ in cells)
    span = Rectangle.union(picture.bounds for _, picture, _ in cells)
    columns = [
        [
            heading.padded(width, heading.bounds.top - depth, heading.bounds.top),
            picture.padded(width, max(span.bottom, picture.bounds.bottom - gap), span.top),
            caption,
        ]
        for (heading, picture, caption), width in zip(cells, widths, strict=False)
    ]
    return row((column(parts, gap / 3) for parts in columns), gap)
