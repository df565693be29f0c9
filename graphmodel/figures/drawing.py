"""One graph as a scene: its vertices, its arcs and the boxes round its groups."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import combinations
from math import comb

import networkx as nx

from graphmodel.figures import enclosures, placement, style, text
from graphmodel.figures.dense import MOST_LINKS, Dense
from graphmodel.figures.enclosures import Layout
from graphmodel.figures.geometry import Point, Rectangle
from graphmodel.figures.labels import Label
from graphmodel.figures.long_arcs import bars
from graphmodel.figures.marks import Group, Marks
from graphmodel.figures.page import SCREEN, Page
from graphmodel.figures.placement import Edge, Positions, Spacing, Structure
from graphmodel.figures.routing import Router
from graphmodel.figures.scene import Curve, Scene, Shape, column, outlined, packed, paragraph, row
from graphmodel.figures.style import Style
from graphmodel.language.generators import Arc, Vertex
from graphmodel.language.measures import ArcGraph, edges_of

RING = 4
"""How far outside the first Graphviz draws a second periphery."""
ARROW, DASHED_ARROW = 24, 36
COMPONENT_GAP = 26
ROOM, ROOM_FOR_ROWS = 480, 720
_STRETCHES = (1, 1.15, 1.3, 1.5, 1.75)


class Drawing:
    """A graph with its marks. Its dropped vertices are drawn too, faintly.

    A vertex becomes the Graphviz node `{name}_{input position}_{key}`.
    """

    def __init__(
        self,
        name: str,
        graph: ArcGraph,
        labels: Mapping[Vertex, Label],
        marks: Marks,
        page: Page = SCREEN,
    ) -> None:
        self.graph, self.labels, self.marks, self.page = graph, labels, marks, page
        self.vertices = sorted([*graph, *graph.dropped_vertices])
        self.names = {vertex: f"{name}_{vertex[0]}_{vertex[1]}" for vertex in self.vertices}
        self.outlines = {v: labels[v].outline.grown(RING * (v in marks.circled)) for v in labels}
        self.groups = marks.groups if marks.groups_nest else []
        initial = [*graph.arcs, *graph.dropped_arcs]
        self.has_long_arcs = any(len(arc) > 2 for arc in initial)
        self.initial = Structure(self.vertices, _edges(initial))
        self.edges = {} if self.has_long_arcs else self._edge_looks()
        self.reserved: list[Edge] = []

    def scene(self, *, in_place: bool = False) -> Scene:
        """Draw the graph where its initial graph is if that helps, and else by components.

        The origin is in the middle of the vertices, so that panels can be put level.
        """
        if not self.vertices:
            return paragraph("no vertex", ROOM, colour=style.MUTED)
        spacing = self._spacing([self.vertices])
        if self.has_long_arcs:
            step = spacing.beside - 8 * (self.page.tight and not self.groups)
            return self._all_subsets() or self._with_bars(placement.spread(self.vertices, step))
        if self._links(self.vertices) > MOST_LINKS * len(self.vertices):
            return self._dense(self.vertices).matrix() if in_place else self._by_component()
        frame = placement.frame(self.initial, spacing)
        frame = frame or (placement.circle(self.vertices, spacing) if in_place else None)
        scene = self._in_frame(frame) if frame else None
        return scene if scene and (in_place or self._fits(scene)) else self._by_component()

    def _fits(self, scene: Scene) -> bool:
        return scene.bounds.width <= self.page.room

    def _links(self, vertices: Collection[Vertex]) -> int:
        inside = set(vertices)
        return len({frozenset(e) for e in self.edges if e[0] != e[1] and inside.issuperset(e)})

    def _dense(self, vertices: list[Vertex]) -> Dense:
        def shape(vertex: Vertex, label: Label) -> Scene:
            room = label.outline.grown(RING * (vertex in self.marks.circled)).at(0j)
            return Scene([(0j, self._vertex(vertex, 0j, label))], room)

        inside = set(vertices)
        edges = {edge: look for edge, look in self.edges.items() if inside.issuperset(edge)}
        return Dense(vertices, edges, self._groups_in(inside), self.labels, self.names, shape)

    def _edge_looks(self) -> dict[Edge, Style]:
        marked = {edge: look for arc, look in self.marks.arc_looks() for edge in edges_of(arc)}
        missing = dict.fromkeys(_edges(self.marks.drawn_missing), style.MISSING_ARC)
        return {**missing, **{edge: marked.get(edge, {}) for edge in sorted(self.graph.edges)}}

    def _spacing(self, parts: Sequence[Collection[Vertex]]) -> Spacing:
        rows = [count for part in parts for count in Counter(v[0] for v in part).values()]
        arrow = DASHED_ARROW if self.marks.missing else ARROW
        room = self.page.room - 2 * enclosures.MARGIN * bool(self.groups)
        return Spacing.of(self.outlines.values(), max(rows, default=1), arrow, room)

    def _in_frame(self, frame: Positions) -> Scene | None:
        """Draw at these positions, unless a group that needs its tag cannot be boxed there."""
        middle = Rectangle.around(frame.values()).centre
        positions = {vertex: position - middle for vertex, position in frame.items()}
        self.reserved = list(self.initial.links.edges)
        scene = self._boxed(positions)
        if scene is None and not any(group.tags for group in self.groups):
            scene = self._banded(positions)
        self.reserved = []
        return scene

    def _by_component(self) -> Scene:
        together: nx.Graph[Vertex] = nx.Graph(list(self.edges))
        together.add_nodes_from(self.graph)
        for group in self.groups:
            nx.add_path(together, sorted(group.members))
        parts = sorted(map(sorted, nx.connected_components(together)))
        spacing = self._spacing(parts)
        scenes = [self._component(part, spacing) for part in parts]
        dropped = Structure((vertex for vertex in self.vertices if vertex not in together), ())
        room = ROOM
        if len(self.initial.sides) > 1:
            room = ROOM_FOR_ROWS
            beside = row([*scenes, self._plain(placement.rows(dropped, spacing))], COMPONENT_GAP)
            if beside.bounds.width <= self.page.within(room):
                return beside.centred()
        rest = [
            self._plain(placement.frame(Structure(side, ()), spacing) or {})
            for side in dropped.sides
        ]
        kept = packed(scenes, COMPONENT_GAP, self.page.within(room), self.page.room)
        return column([kept, *rest], COMPONENT_GAP / 2).centred()

    def _component(self, vertices: list[Vertex], spacing: Spacing) -> Scene:
        """Draw arcs as arrows if they can be followed, and on a tight page, if they fit."""
        links, tight = self._links(vertices), self.page.tight
        is_dense = links > MOST_LINKS * len(vertices)
        saves_room = is_dense or (tight and links > len(vertices))
        if saves_room and (outline := self._dense(vertices).outline(self.page.within(ROOM))):
            return outline
        if is_dense:
            return self._dense(vertices).matrix()
        arrows = self._arrows(vertices, spacing)
        if tight and links and not self._fits(arrows):
            dense = self._dense(vertices)
            narrow = dense.outline(self.page.room) or dense.matrix()
            return min(arrows, narrow, key=lambda scene: scene.bounds.width)
        return arrows

    def _arrows(self, vertices: list[Vertex], spacing: Spacing) -> Scene:
        positions = placement.component(Structure(vertices, self.edges), spacing)
        return (
            self._boxed(positions)
            or self._boxed(self._group_by_group(frozenset(vertices), spacing))
            or self._banded(positions)
        )

    def _group_by_group(self, vertices: frozenset[Vertex], spacing: Spacing) -> Positions:
        """Place each largest group among these vertices on its own, and the rest together."""
        inside = [group.members for group in self.groups if group.members < vertices]
        if not inside:
            return placement.component(Structure(vertices, self.edges), spacing)
        blocks = [block for block in inside if not any(block < other for other in inside)]
        blocks += filter(None, [vertices.difference(*blocks)])
        placed = [self._group_by_group(block, spacing) for block in sorted(blocks, key=min)]
        return placement.side_by_side(placed, spacing)

    def _all_subsets(self) -> Scene | None:
        """Outline a large unmarked graph that has an arc on every choice of so many items."""
        arcs, count = self.graph.arcs, len(self.vertices)
        if self.marks != Marks() or len(arcs) <= MOST_LINKS * count:
            return None
        arity = len(arcs[0])
        if len(arcs) != comb(count, arity) or set(arcs) != set(combinations(self.vertices, arity)):
            return None
        words = f"{len(arcs):,} arcs: one on every {arity} items, in their order"
        return self._dense(self.vertices).framed([self.vertices], words, {}, self.page.within(ROOM))

    def _with_bars(self, positions: Positions) -> Scene:
        line = self._boxed(positions, stretches=[1]) or self._banded(positions)
        looks: dict[Arc, Style] = dict.fromkeys(self.marks.drawn_missing, style.MISSING_ARC)
        marked = dict(self.marks.arc_looks())
        looks |= {arc: marked.get(arc, {}) for arc in self.graph.arcs}
        return Scene.of([bars(looks, positions, line.bounds.bottom, self.names), line])

    def _groups_in(self, vertices: Collection[Vertex]) -> list[Group]:
        return [group for group in self.groups if all(v in vertices for v in group.members)]

    def _boxed(self, positions: Positions, stretches: Iterable[float] = _STRETCHES) -> Scene | None:
        """Box the groups, with more room if need be; None if a box would take in a stranger."""
        for stretch in stretches:
            layout = self._layout({vertex: stretch * at for vertex, at in positions.items()})
            if (boxes := enclosures.boxes(self._groups_in(positions), layout)) is not None:
                return self._over(boxes, layout)
        return None

    def _plain(self, positions: Positions) -> Scene:
        return self._over([], self._layout(positions))

    def _banded(self, positions: Positions) -> Scene:
        layout, groups = self._layout(positions), self._groups_in(positions)
        innermost = [one for one in groups if not any(g.members < one.members for g in groups)]
        names = {vertex: f"{name}_band" for vertex, name in self.names.items()}
        bands = (enclosures.bands(group, i, layout, names) for i, group in enumerate(innermost))
        return self._over([part for band in bands for part in band], layout)

    def _layout(self, positions: Positions) -> Layout:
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
        return Layout(positions, self.outlines, routes)

    def _over(self, backdrop: Sequence[Shape | Curve | Scene], layout: Layout) -> Scene:
        shapes = [self._vertex(v, at, self.labels[v]) for v, at in sorted(layout.positions.items())]
        curves = [
            Curve(self.names[tail], self.names[head], route, self.edges[tail, head])
            for (tail, head), route in layout.routes.items()
        ]
        drawn = Scene.of([*backdrop, *shapes, *curves])
        rings = [layout.extent(vertex) for vertex in layout.positions]
        return drawn._replace(bounds=Rectangle.union([drawn.bounds, *rings]))

    def _vertex(self, vertex: Vertex, centre: Point, label: Label) -> Shape:
        lines, outline = label
        is_faulty = vertex in self.marks.faulty
        if vertex in self.graph:
            look = style.collection(vertex[0]) | (style.FAULTY_VERTEX if is_faulty else {})
        else:
            look = style.DROPPED_FAULTY_VERTEX if is_faulty else style.DROPPED_VERTEX
        look = look | ({"peripheries": "2"} if vertex in self.marks.circled else {})
        return outlined(centre, outline, look, text.label(lines), self.names[vertex])


def _edges(arcs: Iterable[Arc]) -> list[Edge]:
    return [edge for arc in arcs for edge in edges_of(arc)]
