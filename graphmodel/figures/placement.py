"""Where vertices go, from the structure of their graph alone.

Each arrangement returns positions if the graph has its structure, and None otherwise.
"""

from __future__ import annotations

from cmath import rect
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from math import ceil, inf, pi, prod, sin, sqrt
from statistics import fmean
from typing import NamedTuple, TypeAlias

import networkx as nx

from graphmodel.figures.geometry import Outline, Point, Rectangle
from graphmodel.language.generators import Vertex

Positions: TypeAlias = dict[Vertex, Point]
Edge: TypeAlias = tuple[Vertex, Vertex]

LONGEST_LINE = 12
LEAST_SLOPE = 0.56
"""An arc between two rows is at least this steep, to clear the neighbours of its ends."""


class Spacing(NamedTuple):
    """The distances between centres that suit the largest vertex."""

    beside: float
    linked: float
    below: float
    around: float
    between_rows: float
    span: float
    """The furthest apart that the ends of a line may be."""

    @classmethod
    def of(
        cls, outlines: Iterable[Outline], longest_row: int, arrow: float, room: float = inf
    ) -> Spacing:
        sizes = [(each.width, each.height, each.diameter) for each in outlines] or [(0, 0, 0)]
        width, height, diameter = map(max, zip(*sizes, strict=True))
        rise = height + 32 + 0.18 * (longest_row - 1) * width
        span = max(room - width, 0)
        return cls(width + 12, width + arrow, height + 30, diameter + arrow, rise, span)


class Structure:
    """A graph without its loops, and its vertices in key order."""

    def __init__(self, vertices: Iterable[Vertex], edges: Iterable[Edge]) -> None:
        self.vertices = sorted(vertices)
        self.directed: nx.DiGraph[Vertex] = nx.DiGraph()
        self.directed.add_nodes_from(self.vertices)
        self.directed.add_edges_from(
            sorted((a, b) for a, b in edges if a != b and a in self.directed and b in self.directed)
        )
        self.links: nx.Graph[Vertex] = nx.Graph(self.directed)
        inputs = sorted({position for position, _ in self.vertices})
        self.sides = [[vertex for vertex in self.vertices if vertex[0] == i] for i in inputs]

    def only_joins_neighbours(self, order: Sequence[Vertex]) -> bool:
        joined = sum(self.links.has_edge(*pair) for pair in pairwise(order))
        return joined == self.links.subgraph(order).number_of_edges()


Arrangement: TypeAlias = Callable[[Structure, Spacing], Positions | None]


def frame(graph: Structure, spacing: Spacing) -> Positions | None:
    """Place an initial graph whose shape is worth seeing again in the final one."""
    return _first(graph, spacing, (_line, _grid, _sparse_rows, _sun, _ring_in_key_order))


def component(graph: Structure, spacing: Spacing) -> Positions:
    """Place a component, or a group of vertices that must stay together."""
    connected = (_path, _ring_with_trees, _tree) if nx.is_connected(graph.links) else ()
    arrangements = (_sun, _several_rows, _line, _grid, *connected, _layers)
    return _first(graph, spacing, arrangements) or circle(graph.vertices, spacing)


def _first(graph: Structure, spacing: Spacing, options: Iterable[Arrangement]) -> Positions | None:
    return next(filter(None, (arrange(graph, spacing) for arrange in options)), None)


def spread(vertices: Sequence[Vertex], step: float, level: float = 0) -> Positions:
    """Centre vertices on one row."""
    middle = (len(vertices) - 1) / 2
    return {vertex: complex((i - middle) * step, level) for i, vertex in enumerate(vertices)}


def side_by_side(blocks: Iterable[Positions], spacing: Spacing) -> Positions:
    """Put placed blocks from left to right, every other one lower so that arcs can pass."""
    positions: Positions = {}
    left = 0.0
    for index, block in enumerate(blocks):
        bounds = Rectangle.around(block.values())
        level = -bounds.top - spacing.below / 2 if index % 2 else -bounds.bottom
        positions |= {v: at + complex(left - bounds.left, level) for v, at in block.items()}
        left += bounds.width + 1.4 * spacing.linked
    return positions


def _snake(order: Sequence[Vertex], spacing: Spacing, *, linked: bool = True) -> Positions:
    """Fill rows from the left; where arcs must follow, every other row runs backwards."""
    step = spacing.linked if linked else spacing.beside
    longest = int(min(max(LONGEST_LINE, ceil(1.4 * sqrt(len(order)))), spacing.span / step + 1))
    length = ceil(len(order) / ceil(len(order) / longest))
    positions = {}
    for index, vertex in enumerate(order):
        level, place = divmod(index, length)
        place = length - 1 - place if linked and level % 2 else place
        positions[vertex] = complex(place * step, -level * (spacing.below + 10))
    return positions


def _line(graph: Structure, spacing: Spacing) -> Positions | None:
    if len(graph.sides) != 1 or not graph.only_joins_neighbours(graph.vertices):
        return None
    return _snake(graph.vertices, spacing, linked=bool(graph.links.edges))


def _path(graph: Structure, spacing: Spacing) -> Positions | None:
    """A directed or two-way path that visits the keys in some other order."""
    if not nx.is_tree(graph.links) or max(len(graph.links[v]) for v in graph.vertices) > 2:
        return None
    for end in (vertex for vertex in graph.vertices if len(graph.links[vertex]) == 1):
        if len(order := list(nx.dfs_preorder_nodes(graph.directed, end))) == len(graph.vertices):
            return _snake(order, spacing)
    return None


def _grid(graph: Structure, spacing: Spacing) -> Positions | None:
    """Two or three axes, read off the differences between linked keys; depth goes aslant."""
    count = len(graph.vertices)
    rank = {vertex: index for index, vertex in enumerate(graph.vertices)}
    strides = sorted({abs(rank[a] - rank[b]) for a, b in graph.links.edges})
    sides = [outer // inner for inner, outer in pairwise([*strides, count])]
    if len(graph.sides) != 1 or len(sides) not in (2, 3) or prod(sides) != count or 1 in sides:
        return None
    cells = {v: [rank[v] // s % n for s, n in zip(strides, sides, strict=True)] for v in rank}
    steps = [
        sum(abs(p - q) for p, q in zip(cells[a], cells[b], strict=True))
        for a, b in graph.links.edges
    ]
    if steps != [1] * sum(count // side * (side - 1) for side in sides):
        return None
    depth = sides[2] if len(sides) == 3 else 1
    slant = complex(spacing.beside, -0.8 * spacing.below) * (depth > 1)
    across, down = max(spacing.linked, depth * slant.real), max(spacing.below, -depth * slant.imag)
    axes = (across, -1j * down, slant)
    return {v: sum(i * axis for i, axis in zip(cells[v], axes, strict=False)) for v in cells}


def rows(graph: Structure, spacing: Spacing) -> Positions:
    """Give each input a row, the first at the top."""
    linked = any(a[0] == b[0] for a, b in graph.links.edges)
    step = spacing.linked if linked else spacing.beside
    longest = max(map(len, graph.sides), default=0)
    positions: Positions = {}
    for side in graph.sides:
        stretch = min(longest / len(side), 1.6) if graph.links.edges else 1
        positions |= spread(side, step * stretch)
    spans = (abs(positions[a] - positions[b]) for a, b in graph.links.edges if a[0] != b[0])
    rise = max(spacing.between_rows, LEAST_SLOPE * max(spans, default=0))
    return {vertex: at - 1j * vertex[0] * rise for vertex, at in positions.items()}


def _several_rows(graph: Structure, spacing: Spacing) -> Positions | None:
    return rows(graph, spacing) if len(graph.sides) > 1 else None


def _sparse_rows(graph: Structure, spacing: Spacing) -> Positions | None:
    """Several inputs that are matched by key, or of which one is a single item or a path."""
    matched = all(a[1] == b[1] for a, b in graph.links.edges if a[0] != b[0])
    inside = any(a[0] == b[0] for a, b in graph.links.edges)
    single = any(len(side) == 1 for side in graph.sides)
    if (matched or inside or single) and all(map(graph.only_joins_neighbours, graph.sides)):
        return _several_rows(graph, spacing)
    return None


def _radius(count: int, spacing: Spacing) -> float:
    return (spacing.around + 1.5 * min(count, 10)) / (2 * sin(pi / max(count, 2)))


def _angle(index: float, count: int) -> float:
    """Go clockwise from the top, or for an even count from its left, so the base is level."""
    return pi / 2 - (index - (count + 1) % 2 / 2) * 2 * pi / count


def circle(order: Sequence[Vertex], spacing: Spacing) -> Positions:
    radius = _radius(len(order), spacing)
    return {vertex: rect(radius, _angle(i, len(order))) for i, vertex in enumerate(order)}


def _ring_in_key_order(graph: Structure, spacing: Spacing) -> Positions | None:
    ring = list(pairwise([*graph.vertices, *graph.vertices[:1]]))
    if 3 < len(ring) == len(graph.links.edges) and all(graph.links.has_edge(*e) for e in ring):
        return circle(graph.vertices, spacing)
    return None


def _sun(graph: Structure, spacing: Spacing) -> Positions | None:
    """Two inputs matched by key: the one that is no mere path on a circle, the other outside."""
    if len(graph.sides) != 2 or any(a[0] != b[0] and a[1] != b[1] for a, b in graph.links.edges):
        return None
    inner, outer = sorted(graph.sides, key=graph.only_joins_neighbours)
    if graph.only_joins_neighbours(inner) or not graph.only_joins_neighbours(outer):
        return None
    keys = sorted({key for _, key in graph.vertices})
    radius = _radius(len(keys), spacing) + 8
    return {
        vertex: rect(
            radius + level * (spacing.around + 6), _angle(keys.index(vertex[1]), len(keys))
        )
        for level, side in enumerate((inner, outer))
        for vertex in side
    }


def _hanging(tree: nx.Graph[Vertex], root: Vertex) -> Positions:
    """Give each leaf a column and each depth a level; a parent is over its children."""
    depths = nx.single_source_shortest_path_length(tree, root)
    columns: dict[Vertex, float] = {}
    leaves = 0
    for vertex in nx.dfs_postorder_nodes(tree, root, sort_neighbors=sorted):
        under = [columns[child] for child in tree[vertex] if depths[child] > depths[vertex]]
        columns[vertex] = (min(under) + max(under)) / 2 if under else leaves
        leaves += not under
    return {vertex: complex(columns[vertex] - columns[root], depths[vertex]) for vertex in columns}


def _tree(graph: Structure, spacing: Spacing) -> Positions | None:
    """A tree under its only sink or its only source, or if arcs go both ways, its centre."""
    if not nx.is_tree(graph.links):
        return None
    sinks = [vertex for vertex in graph.vertices if not graph.directed.succ[vertex]]
    sources = [vertex for vertex in graph.vertices if not graph.directed.pred[vertex]]
    roots = [ends[0] for ends in (sinks, sources) if len(ends) == 1]
    if not roots and nx.is_directed_acyclic_graph(graph.directed):
        return None
    cells = _hanging(graph.links, roots[0] if roots else min(nx.center(graph.links)))
    return {
        v: complex(at.real * spacing.beside, -at.imag * spacing.below) for v, at in cells.items()
    }


def _ring_with_trees(graph: Structure, spacing: Spacing) -> Positions | None:
    """One circuit, in its own order, with whatever hangs from it pointing outwards."""
    core = graph.directed.subgraph(max(nx.strongly_connected_components(graph.directed), key=len))
    two_way = len(graph.directed.edges) - len(graph.links.edges)
    if len(core) > 2:
        is_one_circuit = len(graph.links.edges) == len(graph.vertices) and all(
            len(graph.links[vertex].keys() & core.nodes) == 2 for vertex in core
        )
    else:
        is_one_circuit = two_way == 1 and nx.is_tree(graph.links)
    if not is_one_circuit:
        return None
    ring = list(nx.dfs_preorder_nodes(core, min(core), sort_neighbors=sorted))
    forest = graph.links.copy()
    forest.remove_edges_from(core.edges)
    trees = [_hanging(forest, root) for root in ring]
    sector, radius = 2 * pi / len(ring), _radius(len(ring), spacing)
    positions = {}
    for index, cells in enumerate(trees):
        breadth = 2 * max(abs(at.real) for at in cells.values()) + 1
        first = max(radius + spacing.around, breadth * spacing.around / sector)
        for vertex, at in cells.items():
            distance = first + (at.imag - 1) * spacing.around if at.imag else radius
            turn = at.real * spacing.around / first
            positions[vertex] = rect(distance, _angle(index, len(ring)) - turn)
    return positions


def _layers(graph: Structure, spacing: Spacing) -> Positions | None:
    """A graph with no circuit, from its sources down, unless it is deep and nearly complete."""
    if not nx.is_directed_acyclic_graph(graph.directed):
        return None
    layers = [sorted(layer) for layer in nx.topological_generations(graph.directed)]
    if len(layers) > 2 and len(graph.links.edges) > 1.4 * (len(graph.vertices) - 1):
        return None
    positions: Positions = {}

    def pull(vertex: Vertex) -> float:
        return fmean([positions[above].real for above in graph.directed.pred[vertex]] or [0])

    for depth, layer in enumerate(layers):
        order = sorted(layer, key=lambda vertex: round(pull(vertex), 3))
        positions |= spread(order, spacing.linked, -depth * (spacing.below + 6))
    return positions
