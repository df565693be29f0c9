"""Graphs with too many arcs to follow: a complete one in outline, any other as a matrix."""

import operator
from collections.abc import Callable, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from graphmodel.figures import enclosures, style
from graphmodel.figures.enclosures import Layout
from graphmodel.figures.geometry import Point, Rectangle
from graphmodel.figures.labels import Label, snug
from graphmodel.figures.marks import Group
from graphmodel.figures.placement import Edge, Positions
from graphmodel.figures.scene import Scene, Shape, chip, column, packed, paragraph, rule
from graphmodel.figures.style import Style
from graphmodel.language.generators import Vertex

MOST_LINKS = 3
"""A graph is dense if it links more pairs of vertices than this many times its vertices."""
GAP, MARGIN = 2, 8
NOTE_ROOM = 180

_ORDERS: dict[str, Callable[[Vertex, Vertex], bool]] = {
    "each item": lambda *_: True,
    "each other item": operator.ne,
    "each later item": operator.lt,
    "itself and each later item": operator.le,
    "each earlier item": operator.gt,
    "itself and each earlier item": operator.ge,
}


class Dense(NamedTuple):
    """Some vertices, with the arcs and the groups among them."""

    vertices: Sequence[Vertex]
    edges: Mapping[Edge, Style]
    groups: Sequence[Group]
    labels: Mapping[Vertex, Label]
    names: Mapping[Vertex, str]
    shape: Callable[[Vertex, Label], Scene]
    """Draws a vertex with its marks."""

    @property
    def inner_groups(self) -> list[Group]:
        return [group for group in self.groups if len(group.members) < len(self.vertices)]

    def outline(self, room: float) -> Scene | None:
        """Frame the vertices with a note of their arcs, if those are complete and look alike."""
        look, *others = self.edges.values()
        if self.inner_groups or look == style.MISSING_ARC or any(x != look for x in others):
            return None
        if (pattern := self._pattern()) is None:
            return None
        sides, words = pattern
        return self.framed(sides, f"{len(self.edges):,} arcs: {words}", look, room)

    def framed(
        self, sides: Sequence[Sequence[Vertex]], words: str, look: Style, room: float
    ) -> Scene:
        """Frame one or two rows of vertices, with some words under the first."""
        room -= 2 * MARGIN + 2 * enclosures.MARGIN * len(self.groups)
        first, *rest = (
            packed([self.shape(v, self.labels[v]) for v in side], 6, min(room, 300), room)
            for side in sides
        )
        note = paragraph(
            words,
            min(room, max(first.bounds.width, NOTE_ROOM)),
            style.SMALL_SIZE,
            look.get("color", style.INK),
        )
        content = column([first, note, *rest], 6)
        frame = Shape(content.bounds.grown(MARGIN), style.BOX | style.outline(look))
        return self._boxed(Scene.of([frame, content]))

    def _pattern(self) -> tuple[list[Sequence[Vertex]], str] | None:
        """Return the rows of a complete graph, and its arcs in words."""
        upper = [vertex for vertex in self.vertices if vertex[0] == self.vertices[0][0]]
        if lower := self.vertices[len(upper) :]:
            down, up = set(product(upper, lower)), set(product(lower, upper))
            across = {
                "from each item above to each item below": down,
                "from each item below to each item above": up,
                "each way between each item above and each below": down | up,
            }
            return next((([upper, lower], x) for x in across if across[x] == set(self.edges)), None)
        for heads, is_arc in _ORDERS.items():
            if all(is_arc(*pair) == (pair in self.edges) for pair in product(upper, upper)):
                return [upper], f"from each item to {heads}"
        return None

    def matrix(self) -> Scene:
        """Give each tail a row and each head a column. A vertex with both is drawn in its row."""
        tails, heads = map(set, zip(*self.edges, strict=True))
        order = sorted(self.vertices, key=self._nesting)
        if self.inner_groups or tails & heads:
            rows, tops = order, {vertex: chip(vertex) for vertex in order}
        else:
            rows = [vertex for vertex in order if vertex not in heads]
            tops = {v: self.shape(v, _upright(self.labels[v])) for v in order if v in heads}
        side, levels = self._side(rows)
        step = max(top.bounds.width for top in tops.values()) + GAP
        left, ceiling = side.bounds.right + GAP, side.bounds.top + GAP
        places = {vertex: left + (index + 0.5) * step for index, vertex in enumerate(tops)}
        right, floor = left + len(tops) * step, side.bounds.bottom
        guides = [
            *(rule(Rectangle(left, at.imag, right, at.imag)) for at in levels.values()),
            *(rule(Rectangle(x, floor, x, ceiling)) for x in places.values()),
        ]
        cells = [
            cell(levels[tail] + places[head], look, f"{self.names[tail]}>{self.names[head]}")
            for (tail, head), look in self.edges.items()
        ]
        top = Scene.at(
            (complex(places[vertex], ceiling - each.bounds.bottom), each)
            for vertex, each in tops.items()
        )
        return self._boxed(Scene.of([*guides, side, top, *cells]))

    def _nesting(self, vertex: Vertex) -> list[Vertex]:
        """A key that sorts the members of each group next to one another."""
        own = (group.members for group in self.inner_groups if vertex in group.members)
        return [*map(min, sorted(own, key=len, reverse=True)), vertex]

    def _side(self, rows: Sequence[Vertex]) -> tuple[Scene, Positions]:
        """Put vertices one under another, in the boxes of their groups."""
        outline = snug([self.labels[vertex].lines for vertex in rows])
        shapes = {v: self.shape(v, Label(self.labels[v].lines, outline)) for v in rows}
        ends = [(g, [v for v in rows if v in g.members]) for g in self.inner_groups]
        levels, top = {}, 0.0
        for vertex, shape in shapes.items():
            top -= sum(enclosures.headroom(g) for g, members in ends if members[0] == vertex)
            levels[vertex] = 1j * (top - shape.bounds.top)
            top -= shape.bounds.height + GAP
            top -= sum(enclosures.MARGIN + GAP for _, members in ends if members[-1] == vertex)
        outlines = {v: outline.grown((shapes[v].bounds.width - outline.width) / 2) for v in rows}
        boxes = enclosures.every_box(self.inner_groups, Layout(levels, outlines, {}))
        backdrop = [(0j, box) for box in boxes.values()]
        return Scene.at([*backdrop, *((levels[v], shapes[v]) for v in rows)]), levels

    def _boxed(self, content: Scene) -> Scene:
        whole = [group for group in self.groups if len(group.members) == len(self.vertices)]
        boxes = [enclosures.box(group, content.bounds) for group in whole]
        return Scene.of([*boxes, content]).centred()


def cell(centre: Point, look: Style, name: str = "") -> Shape:
    """Return the mark in a matrix of an arc that has this look."""
    size, paint = style.cell(look)
    return Shape(Rectangle.centred(centre, size, size), paint, name=name)


def _upright(label: Label) -> Label:
    """Put a label's key over its value, for a narrow column."""
    key, colon, value = label.lines[0].partition(":")
    lines = [key + colon, *filter(None, [value]), *label.lines[1:]]
    return Label(lines, snug([lines]))
