"""Fitting a figure to a page: its layouts are tried in turn, until the type is large enough."""

import warnings
from collections.abc import Callable, Sequence
from math import ceil, floor, inf
from operator import attrgetter
from typing import NamedTuple, TypeAlias

from graphmodel.figures import style
from graphmodel.figures.figure import Figure
from graphmodel.figures.scene import Scene, as_figure
from graphmodel.support.lengths import POINTS, width_in_points

USUAL_TYPE, SMALLEST_TYPE = 8.2, 7.02
"""The sizes in points of a printed figure's smallest text; the second spares a rounding."""
PAGE_WIDTH, PAGE_HEIGHT = 12.2 * POINTS["cm"], 19.3 * POINTS["cm"]
"""A wider page is taller in proportion, and a narrower one is a column of this one."""
MOST_ROOM = 800
"""On a page with more room than this, such as a poster, the type grows instead."""
WORTH_IT = 0.75
"""The smaller type is chosen if it cuts the height to this share."""
MARGIN = 3

Layout: TypeAlias = Callable[[float], Scene | Figure]
"""Draws a figure no wider than some room, if it can. On a screen the room is infinite."""


class Page(NamedTuple):
    """The room across a figure, and how it saves space."""

    room: float = inf
    widest_label: float = inf
    """If an item's label is wider, its collection's vertices show keys, and a table the values."""
    tight: bool = False
    """Vertices are small, complete graphs are in outline, and wide graphs are matrices."""

    def within(self, usual: float) -> float:
        """Return the room on paper, and on a screen the `usual` one."""
        return usual if self.room == inf else self.room


SCREEN = Page()


def laid_out(name: str, layouts: Sequence[Layout], width: str | None, stacklevel: int) -> Figure:
    """Return the first layout that is legible at this width, or with a warning, the best one."""
    if width is None:
        return _figure(layouts[0](inf), name)
    across = width_in_points(width)
    down = floor(PAGE_HEIGHT * max(1, across / PAGE_WIDTH))
    best = _best(layouts, across - 2 * MARGIN, down - 2 * MARGIN)
    if best.type_size < 7:
        warnings.warn(
            f"{name}: the smallest text is {floor(10 * best.type_size) / 10} pt, as no layout with "
            f"7 pt fits {width.strip()} by {down / POINTS['cm']:.1f}cm; draw it wider, one panel "
            "alone, or a smaller instance",
            stacklevel=stacklevel + 1,
        )
    figure = _figure(best.drawing, name)
    height, scale = min(ceil(best.height + 2 * MARGIN), down), best.type_size / style.SMALL_SIZE
    viewport = f"{across:.2f},{height},{scale:.4f}"
    if isinstance(scene := best.drawing, Scene):
        # Graphviz would centre the control points of the curves, which lie beyond the ink.
        viewport += f",{scene.bounds.width / 2:.1f},{scene.bounds.height / 2:.1f}"
        figure.graph_attr["notranslate"] = "true"
    figure.graph_attr.update(viewport=viewport, margin="0")
    return figure


class _Draft(NamedTuple):
    """A drawing, with its size on the page in points."""

    layout: Layout
    drawing: Scene | Figure
    height: float
    type_size: float

    @property
    def is_legible(self) -> bool:
        return self.type_size > 7.005


def _best(layouts: Sequence[Layout], across: float, down: float) -> _Draft:
    usual = max(USUAL_TYPE, style.SMALL_SIZE * across / MOST_ROOM)

    def draft(layout: Layout, type_size: float) -> _Draft:
        drawing = layout(across * style.SMALL_SIZE / type_size)
        width, height = _size(drawing)
        scale = min(usual / style.SMALL_SIZE, across / width, down / height)
        return _Draft(layout, drawing, height * scale, style.SMALL_SIZE * scale)

    drafts: list[_Draft] = []
    for layout in layouts:
        large, small = draft(layout, usual), draft(layout, SMALLEST_TYPE)
        drafts += large, small
        saves_room = usual == USUAL_TYPE and small.height < WORTH_IT * large.height
        if small.is_legible and (saves_room or not large.is_legible):
            return small
        if large.is_legible:
            return large
    nearest = max(drafts, key=attrgetter("type_size"))
    # Type that has to be smaller leaves more room across, which may win some of its size back.
    drafts += [draft(nearest.layout, nearest.type_size * gain) for gain in (1.05, 1.2)]
    return max(drafts, key=attrgetter("type_size"))


def _size(drawing: Scene | Figure) -> tuple[float, float]:
    if isinstance(drawing, Scene):
        return drawing.bounds.width, drawing.bounds.height
    _, _, width, height = drawing.pipe(format="plain").split(maxsplit=4)[:4]
    return 72 * float(width), 72 * float(height)


def _figure(drawing: Scene | Figure, name: str) -> Figure:
    return as_figure(drawing, name) if isinstance(drawing, Scene) else drawing
