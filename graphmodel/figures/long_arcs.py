"""Arcs of more than two items: a bar under the row of vertices, with a dot under each item."""

from collections.abc import Callable, Iterator, Mapping

from graphmodel.figures import style
from graphmodel.figures.geometry import Point, Rectangle
from graphmodel.figures.placement import Positions
from graphmodel.figures.scene import Curve, Route, Scene, Shape, paragraph
from graphmodel.figures.style import Style
from graphmodel.language.generators import Arc, Vertex

LANE = 10
DOT = 4.5


def bars(
    looks: Mapping[Arc, Style], positions: Positions, top: float, node: Callable[[Vertex], str]
) -> Scene:
    """Draw each arc on the first lane under `top` where it meets no other."""
    lanes: list[list[Rectangle]] = []
    depths: dict[Vertex, float] = {}
    placed = []
    for arc in sorted(looks, key=lambda arc: (len(arc), arc)):
        bar = Scene.of(_bar(arc, looks[arc], positions, node))
        free = (lane for lane in lanes if not any(map(bar.bounds.grown(6).overlaps, lane)))
        if (lane := next(free, None)) is None:
            lanes.append(lane := [])
        lane.append(bar.bounds)
        level = top - LANE * (lanes.index(lane) + 1)
        depths |= {vertex: min(level, depths.get(vertex, level)) for vertex in arc}
        placed.append((level * 1j, bar))
    guides = [
        Shape(Rectangle(x - 0.4, depth, x + 0.4, top - 1), style.GUIDE)
        for vertex, depth in sorted(depths.items())
        for x in [positions[vertex].real]
    ]
    return Scene.at([(0j, Scene.of(guides)), *placed])


def _bar(
    arc: Arc, look: Style, positions: Positions, node: Callable[[Vertex], str]
) -> Iterator[Shape | Curve | Scene]:
    colour = look.get("color", style.ARC)
    places = [positions[vertex].real for vertex in arc]
    for x in dict.fromkeys(places):
        dot = style.DISC | {"color": colour, "fillcolor": colour, "class": "dot"}
        yield Shape(Rectangle.centred(x, DOT, DOT), dot)
    left, right = min(places), max(places)
    if left < right:
        yield Curve(node(arc[0]), node(arc[-1]), _straight(left, right), look)
    if list(arc) != sorted(set(arc)):
        order = paragraph(",".join(str(key) for _, key in arc), 200, style.TAG_SIZE, colour)
        yield Scene.at([(right + DOT - order.bounds.left, order)])


def _straight(start: Point, end: Point) -> Route:
    return Route((start, start, end, end))
