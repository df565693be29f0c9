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
TAG_ROOM = 150


class Layout(NamedTuple):
    """Placed vertices, and the routes of the arcs among them."""

    positions: Positions
    outlines: Mapping[Vertex, Outline]
    routes: Mapping[Edge, Route]

    def extent(self, vertex: Vertex) -> Rectangle:
        return self.outlines[vertex].at(self.positions[vertex])


def boxes(groups: Sequence[Group], layout: Layout) -> list[Scene] | None:
    """Return a box per group, outer ones first; None if one would touch what is not its own."""
    drawn = every_box(groups, layout)
    frames = {members: box.bounds.grown(2) for members, box in drawn.items()}
    extents = {vertex: layout.extent(vertex) for vertex in layout.positions}
    if any(
        frame.overlaps(extent)
        for members, frame in frames.items()
        for vertex, extent in extents.items()
        if vertex not in members
    ) or any(not a & b and frames[a].overlaps(frames[b]) for a, b in combinations(frames, 2)):
        return None
    return list(drawn.values())


def every_box(groups: Sequence[Group], layout: Layout) -> dict[frozenset[Vertex], Scene]:
    """Return the box of each group's members, outer ones first, whatever else it touches."""
    drawn: dict[frozenset[Vertex], Scene] = {}
    for group in sorted(groups, key=lambda group: len(group.members)):
        inner = [box.bounds for members, box in drawn.items() if members < group.members]
        own = {e: route for e, route in layout.routes.items() if group.members.issuperset(e)}
        others = [route for edge, route in layout.routes.items() if edge not in own]
        content = [*map(layout.extent, group.members), *(x.bounds for x in own.values()), *inner]
        is_inner = any(group.members < other.members for other in groups)
        drawn[group.members] = box(group, Rectangle.union(content), others, is_inner=is_inner)
    return dict(reversed(drawn.items()))


def box(
    group: Group, content: Rectangle, passing: Sequence[Route] = (), *, is_inner: bool = False
) -> Scene:
    """Return a group's box round some content, with its tags clear of the arcs `passing` by."""
    tags = [_placed(_tags(group), content, passing)] if group.tags else []
    frame = Rectangle.union([content, *(tag.bounds for tag in tags)]).grown(MARGIN)
    look = style.FAULTY_GROUP if group.at_fault else style.INNER_GROUP if is_inner else style.GROUP
    return Scene.of([Shape(frame, style.BOX | look), *tags])


def headroom(group: Group) -> float:
    """Return how much a box needs above its content, with its tags there."""
    return MARGIN + 2 + (_tags(group).bounds.height + 2 if group.tags else 0)


def _tags(group: Group) -> Scene:
    colour = style.FAULT if group.at_fault else style.MUTED
    return column((paragraph(tag, TAG_ROOM, style.SMALL_SIZE, colour) for tag in group.tags), 0)


def _placed(tags: Scene, content: Rectangle, passing: Sequence[Route]) -> Scene:
    """Put the tags above what the box holds, or on another side if fewer arcs cross there."""
    across = (content.width + tags.bounds.width) / 2 + 3
    up = (content.height + tags.bounds.height) / 2 + 2
    centre = content.centre - tags.bounds.centre
    options = [Scene.at([(centre + side, tags)]) for side in (up * 1j, -up * 1j, -across, across)]
    points = [route.at(step / 24) for route in passing for step in range(25)]
    return min(options, key=lambda option: sum(map(option.bounds.grown(3).holds, points)))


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
