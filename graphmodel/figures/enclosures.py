"""Setting groups of vertices apart: by a box, or where none can hold a group alone, by shading."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from graphmodel.figures import style
from graphmodel.figures.geometry import Outline, Rectangle
from graphmodel.figures.marks import Group
from graphmodel.figures.placement import Edge, Positions
from graphmodel.figures.scene import Curve, Route, Scene, Shape, column, outlined, paragraph
from graphmodel.language.generators import Vertex

MARGIN = 7
TAG_ROOM = 120


class Layout(NamedTuple):
    """Placed vertices, and the routes of the arcs among them."""

    positions: Positions
    outlines: Mapping[Vertex, Outline]
    routes: Mapping[Edge, Route]

    def extent(self, vertex: Vertex) -> Rectangle:
        return self.outlines[vertex].at(self.positions[vertex])


def boxes(groups: Sequence[Group], layout: Layout) -> list[Scene] | None:
    """Return a box per group, outer ones first; None if one would touch what is not its own."""
    drawn: dict[frozenset[Vertex], Scene] = {}
    for group in sorted(groups, key=lambda group: len(group.members)):
        inner = [box.bounds for members, box in drawn.items() if members < group.members]
        is_inner = any(group.members < other.members for other in groups)
        drawn[group.members] = _box(group, layout, inner, is_inner=is_inner)
    frames = {members: box.bounds.grown(2) for members, box in drawn.items()}
    extents = {vertex: layout.extent(vertex) for vertex in layout.positions}
    if any(
        frame.overlaps(extent)
        for members, frame in frames.items()
        for vertex, extent in extents.items()
        if vertex not in members
    ) or any(not a & b and frames[a].overlaps(frames[b]) for a, b in combinations(frames, 2)):
        return None
    return list(reversed(drawn.values()))


def _box(group: Group, layout: Layout, inner: list[Rectangle], *, is_inner: bool) -> Scene:
    routes = layout.routes.items()
    own = [route.bounds for edge, route in routes if group.members.issuperset(edge)]
    content = Rectangle.union([*map(layout.extent, group.members), *own, *inner])
    tags = _tags(group, content, layout) if group.tags else []
    frame = Rectangle.union([content, *(tag.bounds for tag in tags)]).grown(MARGIN)
    look = style.FAULTY_GROUP if group.at_fault else style.INNER_GROUP if is_inner else style.GROUP
    return Scene.of([Shape(frame, style.BOX | look), *tags])


def _tags(group: Group, content: Rectangle, layout: Layout) -> list[Scene]:
    """Put the tags above what the box holds, or on another side if fewer arcs cross there."""
    colour = style.FAULT if group.at_fault else style.MUTED
    tags = column((paragraph(tag, TAG_ROOM, style.TAG_SIZE, colour) for tag in group.tags), 0)
    across = (content.width + tags.bounds.width) / 2 + 3
    up = (content.height + tags.bounds.height) / 2 + 4
    centre = content.centre - tags.bounds.centre
    options = [Scene.at([(centre + side, tags)]) for side in (up * 1j, -up * 1j, -across, across)]
    passing = [
        route.at(step / 24)
        for edge, route in layout.routes.items()
        if not group.members.issuperset(edge)
        for step in range(25)
    ]
    return [min(options, key=lambda option: sum(map(option.bounds.grown(3).holds, passing)))]


def bands(
    group: Group, number: int, layout: Layout, names: Mapping[Vertex, str]
) -> Iterator[Shape | Curve]:
    """Shade a group's vertices, and the arcs between them."""
    shades = style.FAULT_BANDS if group.at_fault else style.BANDS
    shade = shades[number % len(shades)]
    look = {"color": shade, "fillcolor": shade, "class": "band fault" if group.at_fault else "band"}
    halo = look | {"color": style.FAULT, "penwidth": "2"} if group.at_fault else look
    positions, outlines, routes = layout
    for vertex in sorted(group.members):
        yield outlined(positions[vertex], outlines[vertex].grown(5), halo, name=names[vertex])
    for (tail, head), route in routes.items():
        if tail != head and tail in group.members and head in group.members:
            through = Route((positions[tail], *route.controls[1:3], positions[head]))
            yield Curve(names[tail], names[head], through, look | {"penwidth": "18"})
