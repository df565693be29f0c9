"""One graph as a scene: its vertices, its arcs and the boxes round its groups."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import combinations

import networkx as nx

from graphmodel.figures import placement, style, text
from graphmodel.figures.geometry import Outline, Point, Rectangle
from graphmodel.figures.labels import Label
from graphmodel.figures.long_arcs import bars
from graphmodel.figures.marks import Group, Marks, are_apart
from graphmodel.figures.placement import Edge, Positions, Spacing, Structure
from graphmodel.figures.routing import Router
from graphmodel.figures.scene import Curve, Route, Scene, Shape, column, packed, paragraph
from graphmodel.figures.style import Style
from graphmodel.language.generators import Vertex
from graphmodel.language.measures import ArcGraph, edges_of

RING = 4
"""How far outside the first Graphviz draws a second periphery."""
BOX_MARGIN = 7
COMPONENT_GAP = 14
ROOM = 400


class Drawing:
    """A graph with its marks. Its dropped vertices are drawn too, faintly.

    A vertex becomes the Graphviz node `{name}_{input position}_{key}`.
    """

    def __init__(
        self, name: str, graph: ArcGraph, labels: Mapping[Vertex, Label], marks: Marks
    ) -> None:
        self.name, self.graph, self.labels, self.marks = name, graph, labels, marks
        self.vertices = sorted([*graph, *graph.dropped_vertices])
        self.outlines = {v: labels[v].outline.grown(RING * (v in marks.circled)) for v in labels}
        self.groups = marks.groups if are_apart(each.members for each in marks.groups) else []
        self.reserved: list[Edge] = []
        counted = {edge for arc in marks.counted for edge in edges_of(arc)}
        self.edges: dict[Edge, Style] = {
            edge: style.MISSING_ARC for arc in sorted(marks.missing) for edge in edges_of(arc)
        } | {edge: style.COUNTED_ARC if edge in counted else {} for edge in sorted(graph.edges)}

    def scene(self, *, in_place: bool = False) -> Scene:
        """Draw the graph where its initial graph is, if that helps; else component by component."""
        if not self.vertices:
            return paragraph("no vertex", ROOM, colour=style.MUTED)
        arcs = [*self.graph.arcs, *self.graph.dropped_arcs]
        if any(len(arc) > 2 for arc in arcs):
            return self._with_long_arcs()
        initial = Structure(self.vertices, (edge for arc in arcs for edge in edges_of(arc)))
        spacing = self._spacing([self.vertices])
        positions = placement.frame(initial, spacing)
        if in_place and not positions:
            positions = placement.circle(self.vertices, spacing)
        if positions:
            self.reserved = list(initial.links.edges)
            return self._boxed(positions) or self._banded(positions)
        return self._by_component()

    def _spacing(self, parts: Sequence[Collection[Vertex]]) -> Spacing:
        rows = [count for part in parts for count in Counter(v[0] for v in part).values()]
        return Spacing.of(self.outlines.values(), max(rows, default=1))

    def _by_component(self) -> Scene:
        together: nx.Graph[Vertex] = nx.Graph(list(self.edges))
        together.add_nodes_from(self.graph)
        for group in self.groups:
            nx.add_path(together, sorted(group.members))
        parts = sorted(map(sorted, nx.connected_components(together)))
        spacing = self._spacing(parts)
        scenes = [self._component(part, spacing) for part in parts]
        dropped = Structure((vertex for vertex in self.vertices if vertex not in together), ())
        if len({position for position, _ in self.vertices}) > 1:
            scenes += [self._plain(placement.rows(dropped, spacing))] if dropped.vertices else []
            return packed(scenes, COMPONENT_GAP, 1.7 * ROOM)
        rest = self._plain(placement.frame(dropped, spacing) or {})
        return column([packed(scenes, COMPONENT_GAP, ROOM), rest], COMPONENT_GAP)

    def _component(self, vertices: list[Vertex], spacing: Spacing) -> Scene:
        positions = placement.component(Structure(vertices, self.edges), spacing)
        return (
            self._boxed(positions)
            or self._boxed(self._group_by_group(vertices, spacing))
            or self._banded(positions)
        )

    def _group_by_group(self, vertices: list[Vertex], spacing: Spacing) -> Positions:
        """Place each group on its own, and each other vertex, side by side."""
        blocks = [each.members for each in self.groups if each.members <= set(vertices)]
        blocks += [frozenset([v]) for v in vertices if not any(v in block for block in blocks)]
        placed = [placement.component(Structure(b, self.edges), spacing) for b in blocks]
        return placement.side_by_side(sorted(placed, key=min), spacing)

    def _with_long_arcs(self) -> Scene:
        positions = placement.spread(self.vertices, self._spacing([self.vertices]).beside)
        self.edges = {}
        line = self._boxed(positions) or self._banded(positions)
        looks: dict[tuple[Vertex, ...], Style] = dict.fromkeys(self.graph.arcs, {})
        looks |= dict.fromkeys(sorted(self.marks.counted), style.COUNTED_ARC)
        looks |= dict.fromkeys(sorted(self.marks.missing), style.MISSING_ARC)
        return Scene.of([line, bars(looks, positions, line.bounds.bottom, self._node)])

    def _node(self, vertex: Vertex) -> str:
        return f"{self.name}_{vertex[0]}_{vertex[1]}"

    def _plain(self, positions: Positions) -> Scene:
        return self._over([], positions, self._routes(positions))

    def _over(
        self,
        backdrop: Sequence[Shape | Curve | Scene],
        positions: Positions,
        routes: Mapping[Edge, Route],
    ) -> Scene:
        shapes = [self._vertex(vertex, positions[vertex]) for vertex in sorted(positions)]
        curves = [
            Curve(self._node(tail), self._node(head), route, self.edges[tail, head])
            for (tail, head), route in routes.items()
        ]
        return Scene.of([*backdrop, *shapes, *curves])

    def _vertex(self, vertex: Vertex, centre: Point) -> Shape:
        lines, outline = self.labels[vertex]
        look = style.collection(vertex[0]) if vertex in self.graph else style.DROPPED_VERTEX
        look = look | (style.FAULTY_VERTEX if vertex in self.marks.faulty else {})
        look = look | ({"peripheries": "2"} if vertex in self.marks.circled else {})
        return outlined(centre, outline, look, text.label(lines), self._node(vertex))

    def _routes(self, positions: Positions) -> dict[Edge, Route]:
        """Route the arcs among these vertices; opposite arcs that look alike are merged."""
        router, routes = Router(positions, self.outlines, self.reserved), {}
        inside = [edge for edge in self.edges if edge[0] in positions and edge[1] in positions]
        for tail, head in sorted(inside, key=lambda edge: edge[0] == edge[1]):
            back = self.edges.get((head, tail))
            alike = back == self.edges[tail, head]
            if tail == head:
                routes[tail, head] = router.loop(tail)
            elif not alike or tail < head:
                aside = back is not None and not alike
                routes[tail, head] = router.arc(tail, head, both_ways=alike, aside=aside)
        return routes

    def _boxed(self, positions: Positions) -> Scene | None:
        """Box the groups, with more room if need be; None if a box would take in a stranger."""
        groups = [each for each in self.groups if each.members <= positions.keys()]
        for scale in (1, 1.15, 1.3, 1.5, 1.75):
            spaced = {vertex: scale * position for vertex, position in positions.items()}
            routes = self._routes(spaced)
            extents = {v: _extent(spaced[v], self.outlines[v]) for v in spaced}
            boxes = [_box(group, extents, routes) for group in groups]
            others = [extents[v] for v in spaced if not any(v in g.members for g in groups)]
            frames = [box.bounds.grown(1.5) for box in boxes]
            pairs = [*combinations(frames, 2), *((a, b) for a in frames for b in others)]
            if not any(first.overlaps(second) for first, second in pairs):
                return self._over(boxes, spaced, routes)
        return None

    def _banded(self, positions: Positions) -> Scene:
        """Shade each group along its own arcs, where no box can hold it alone."""
        routes = self._routes(positions)
        groups = [each for each in self.groups if each.members <= positions.keys()]
        bands = [part for group in groups for part in self._band(group, positions, routes)]
        return self._over(bands, positions, routes)

    def _band(
        self, group: Group, positions: Positions, routes: Mapping[Edge, Route]
    ) -> Iterator[Shape | Curve]:
        shade = style.FAULT_BAND if group.at_fault else style.BAND
        look = {"color": shade, "fillcolor": shade, "class": "group"}
        for vertex in sorted(group.members):
            halo = self.outlines[vertex].grown(5)
            yield outlined(positions[vertex], halo, look, name=f"{self._node(vertex)}_band")
        for edge, route in routes.items():
            if edge[0] != edge[1] and group.members.issuperset(edge):
                tail, head = (f"{self._node(vertex)}_band" for vertex in edge)
                through = Route((positions[edge[0]], *route.controls[1:3], positions[edge[1]]))
                yield Curve(tail, head, through, look | {"penwidth": "18"})


def outlined(
    centre: Point, outline: Outline, look: Style, label: str = "", name: str = ""
) -> Shape:
    form = style.DISC if outline.is_circle else style.BOX
    return Shape(_extent(centre, outline), {**form, **look}, label, name)


def _extent(centre: Point, outline: Outline) -> Rectangle:
    return Rectangle.centred(centre, outline.width, outline.height)


def _box(group: Group, extents: Mapping[Vertex, Rectangle], routes: Mapping[Edge, Route]) -> Scene:
    """Return the box round a group's vertices and arcs, with its tags inside at the top."""
    arcs = [route.bounds for edge, route in routes.items() if group.members.issuperset(edge)]
    inside = Rectangle.union([*(extents[vertex] for vertex in group.members), *arcs])
    colour = style.FAULT if group.at_fault else style.MUTED
    tags = column((paragraph(tag, ROOM, style.TAG_SIZE, colour) for tag in group.tags), 0)
    corner = complex(inside.centre.real, inside.top + tags.bounds.height + 3 * bool(group.tags))
    frame = Rectangle.union([inside, tags.bounds.moved(corner)]).grown(BOX_MARGIN)
    look = style.BOX | (style.FAULTY_GROUP if group.at_fault else style.GROUP)
    return Scene.at([(0j, Shape(frame, look)), (corner, tags)])
