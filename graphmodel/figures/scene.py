"""A picture as shapes and curves at known places, and the ways to put pictures together."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from math import inf, sqrt
from typing import NamedTuple

from graphmodel.figures import style, text
from graphmodel.figures.figure import Figure
from graphmodel.figures.geometry import Outline, Point, Rectangle
from graphmodel.figures.library import PLACED
from graphmodel.figures.style import Style
from graphmodel.language.generators import Vertex


class Shape(NamedTuple):
    """A Graphviz node. It needs a name only if a curve, or a user, is to refer to it."""

    bounds: Rectangle
    style: Style
    label: str = ""
    name: str = ""


class Route(NamedTuple):
    """A cubic Bézier curve, and the tips of the arrowheads that continue it at either end."""

    controls: Sequence[Point]
    head_tip: Point | None = None
    tail_tip: Point | None = None

    def at(self, t: float) -> Point:
        a, b, c, d = self.controls
        return (1 - t) ** 3 * a + 3 * (1 - t) * t * ((1 - t) * b + t * c) + t**3 * d

    @property
    def bounds(self) -> Rectangle:
        return Rectangle.around(self.at(step / 6) for step in range(7))


class Curve(NamedTuple):
    """A Graphviz edge between two named shapes."""

    tail: str
    head: str
    route: Route
    style: Style

    @property
    def bounds(self) -> Rectangle:
        return self.route.bounds


class Scene(NamedTuple):
    """Parts, each at an offset. Later parts are drawn over earlier ones."""

    parts: Sequence[tuple[Point, Shape | Curve | Scene]]
    bounds: Rectangle

    @classmethod
    def of(cls, parts: Iterable[Shape | Curve | Scene]) -> Scene:
        return cls.at((0j, part) for part in parts)

    @classmethod
    def at(cls, parts: Iterable[tuple[Point, Shape | Curve | Scene]]) -> Scene:
        placed = list(parts)
        return cls(placed, Rectangle.union(part.bounds.moved(offset) for offset, part in placed))

    def centred(self) -> Scene:
        """Return it with the origin in the middle."""
        return Scene.at([(-self.bounds.centre, self)]) if self.parts else self

    def padded(self, width: float, bottom: float, top: float) -> Scene:
        """Return it in more room: this wide about its middle, and between these levels."""
        middle = self.bounds.centre.real
        return Scene(self.parts, Rectangle(middle - width / 2, bottom, middle + width / 2, top))

    def flattened(self, origin: Point = 0j) -> Iterator[tuple[Point, Shape | Curve]]:
        for offset, part in self.parts:
            if isinstance(part, Scene):
                yield from part.flattened(origin + offset)
            else:
                yield origin + offset, part


def outlined(
    centre: Point, outline: Outline, look: Style, label: str = "", name: str = ""
) -> Shape:
    form = style.DISC if outline.is_circle else style.BOX
    return Shape(outline.at(centre), {**form, **look}, label, name)


def paragraph(
    words: str,
    room: float,
    size: int = style.TEXT_SIZE,
    colour: str = style.INK,
    *,
    most_lines: int = 4,
    flush_left: bool = False,
) -> Scene:
    """Return lines of text about the origin."""
    lines = text.wrapped(words, size, room, most_lines)
    width = max(text.width(line, size) for line in lines)
    bounds = Rectangle.centred(0j, width, len(lines) * size * text.LEADING)
    look = {"shape": "none", "class": "text"}
    look |= {} if size == style.TEXT_SIZE else {"fontsize": str(size)}
    look |= {} if colour == style.INK else {"fontcolor": colour}
    return Scene.of([Shape(bounds, look, text.label(lines, flush_left=flush_left))])


def chip(vertex: Vertex) -> Scene:
    """Return a vertex's key in the colours of its collection, to refer to it."""
    key = str(vertex[1])
    look = style.collection(vertex[0]) | {"fontsize": str(style.SMALL_SIZE), "class": "chip"}
    outline = Outline(max(17, round(text.width(key, style.SMALL_SIZE)) + 4), 17, 8.5)
    return Scene.of([outlined(0j, outline, look, key)])


def rule(bounds: Rectangle) -> Scene:
    """Return a faint level or upright line."""
    return Scene.of([Shape(bounds.grown(0.4), style.GUIDE)])


def column(scenes: Iterable[Scene], gap: float) -> Scene:
    """Centre scenes one under another, from the origin down."""
    placed, top = [], 0.0
    for scene in scenes:
        if scene.parts:
            placed.append((complex(-scene.bounds.centre.real, top - scene.bounds.top), scene))
            top -= scene.bounds.height + gap
    return Scene.at(placed)


def row(scenes: Iterable[Scene], gap: float) -> Scene:
    """Put scenes from left to right, with their origins level."""
    placed, left = [], 0.0
    for scene in scenes:
        if scene.parts:
            placed.append((complex(left - scene.bounds.left), scene))
            left += scene.bounds.width + gap
    return Scene.at(placed)


def grid(rows: Sequence[Sequence[Scene]], across: float, down: float) -> Scene:
    """Centre scenes in the cells of a table, from the origin down. Rows may be short."""
    widths = [
        max(cells[index].bounds.width for cells in rows if index < len(cells))
        for index in range(max(map(len, rows)))
    ]
    placed, top = [], 0.0
    for cells in rows:
        height, left = max(cell.bounds.height for cell in cells), 0.0
        for cell, width in zip(cells, widths, strict=False):
            placed.append((complex(left + width / 2, top - height / 2) - cell.bounds.centre, cell))
            left += width + across
        top -= height + down
    return Scene.at(placed)


def packed(scenes: Sequence[Scene], gap: float, room: float = 0, most: float = inf) -> Scene:
    """Put scenes in order on rows of like lengths: within `room`, or if many, a landscape page.

    No row of several is longer than `most`.
    """
    area = sum((each.bounds.width + gap) * (each.bounds.height + gap) for each in scenes)
    room = min(max(room, 1.5 * sqrt(area)), most)
    rows = shelved(scenes, gap, room)
    while len(rows) > 1 and room > gap:
        if len(narrower := shelved(scenes, gap, room := room * 0.95)) > len(rows):
            break
        rows = narrower
    return column((row(each, gap) for each in rows), gap)


def shelved(scenes: Sequence[Scene], gap: float, room: float) -> list[list[Scene]]:
    """Break scenes into rows, each as full as the room allows."""
    rows: list[list[Scene]] = []
    left = 0.0
    for scene in scenes:
        if not rows or left + scene.bounds.width > room:
            rows.append([])
            left = 0
        rows[-1].append(scene)
        left += scene.bounds.width + gap
    return rows


def as_figure(scene: Scene, name: str) -> Figure:
    """Return a graph in which everything has its position, so that Graphviz only draws."""
    figure = Figure(
        text.label([name]),
        engine="neato",
        graph_attr={"layout": PLACED, "pad": "0.15"},
        node_attr=style.NODES | {"fixedsize": "shape", "margin": "0"},
        edge_attr=style.EDGES,
    )
    for number, (offset, part) in enumerate(scene.flattened(-scene.bounds.corners[0])):
        if isinstance(part, Shape):
            figure.node(
                part.name or f"_{number}",
                part.label,
                pos=_coordinates(part.bounds.centre + offset),
                width=f"{part.bounds.width / 72:.3f}",
                height=f"{part.bounds.height / 72:.3f}",
                **part.style,
            )
        else:
            figure.edge(part.tail, part.head, **_spline(part.route, offset), **part.style)
    return figure


def _spline(route: Route, offset: Point) -> dict[str, str]:
    ends = {"s": route.tail_tip, "e": route.head_tip}
    tips = [f"{end},{_coordinates(tip + offset)}" for end, tip in ends.items() if tip is not None]
    controls = [_coordinates(point + offset) for point in route.controls]
    return {"pos": " ".join(tips + controls), "dir": ("none", "forward", "both")[len(tips)]}


def _coordinates(point: Point) -> str:
    # The nudge keeps round numbers off the ties, which machines' last bits would decide.
    return f"{point.real + 1e-4:.1f},{point.imag + 1e-4:.1f}"
