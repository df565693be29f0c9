"""Arcs of more than two items: a bar under the row of vertices, with a dot under each item."""

from collections.abc import Iterator, Mapping
from itertools import groupby
from math import inf

from graphmodel.figures import style
from graphmodel.figures.geometry import Rectangle
from graphmodel.figures.placement import Positions
from graphmodel.figures.scene import Curve, Route, Scene, Shape, paragraph, rule
from graphmodel.figures.style import Style
from graphmodel.language.generators import Arc, Vertex

LANE = 10
DOT = 4.5


def bars(
    looks: Mapping[Arc, Style], positions: Positions, top: float, names: Mapping[Vertex, str]
) -> Scene:
    """Draw the arcs on lanes under `top`, short ones first; those that do not meet share a lane."""
    depths: dict[Vertex, float] = {}
    placed = []
    level = top
    for _, arcs in groupby(sorted(looks, key=lambda arc: (len(arc), arc)), len):
        drawn = {arc: Scene.of(_bar(arc, looks[arc], positions, names)) for arc in arcs}
        while drawn:
            level, end = level - LANE, -inf
            for arc, bar in list(drawn.items()):
                if bar.bounds.left > end + 2 * DOT:
                    end = bar.bounds.right
                    depths |= dict.fromkeys(arc, level)
                    placed.append((level * 1j, drawn.pop(arc)))
    guides = [
        rule(Rectangle.around(positions[vertex].real + 1j * y for y in (depth, top - 2)))
        for vertex, depth in sorted(depths.items())
    ]
    return Scene.at([(0j, Scene.of(guides)), *placed])


def _bar(
    arc: Arc, look: Style, positions: Positions, names: Mapping[Vertex, str]
) -> Iterator[Shape | Curve | Scene]:
    colour = look.get("color", style.ARC)
    places = [positions[vertex].real for vertex in arc]
    for x in dict.fromkeys(places):
        dot = style.DISC | {"color": colour, "fillcolor": colour, "class": "dot"}
        yield Shape(Rectangle.centred(x, DOT, DOT), dot)
    left, right = min(places), max(places)
    if left < right:
        yield Curve(names[arc[0]], names[arc[-1]], Route((left, left, right, right)), look)
    if list(arc) != sorted(set(arc)):
        order = paragraph(",".join(str(key) for _, key in arc), 200, style.SMALL_SIZE, colour)
        yield Scene.at([(right + DOT - order.bounds.left, order)])
