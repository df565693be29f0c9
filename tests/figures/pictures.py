"""Reading a figure back from its SVG, so that tests judge what Graphviz really drew."""

import operator
import re
from itertools import combinations, pairwise, product
from typing import NamedTuple
from xml.etree import ElementTree

from graphmodel.figures import style
from graphmodel.figures.marks import MOST_MISSING

VERTEX = r"[a-z]+\d*_\d+_\d+"


class Node(NamedTuple):
    name: str
    classes: set
    lines: list
    fill: str
    rings: int
    is_round: bool
    low: complex
    high: complex

    @property
    def centre(self):
        return (self.low + self.high) / 2

    def covers(self, point):
        """Tell whether a point is inside the outline; a box's rounded corners are spared."""
        half, offset = (self.high - self.low) / 2, point - self.centre
        if self.is_round:
            return abs(complex(offset.real / half.real, offset.imag / half.imag)) < 1
        room = half.real - abs(offset.real), half.imag - abs(offset.imag)
        return min(room) > 0 and sum(room) > 7

    def meets(self, other):
        reach = (self.high - self.low + other.high - other.low) / 2
        apart = self.centre - other.centre
        if self.is_round and other.is_round:
            return abs(apart) < reach.real
        if self.is_round or other.is_round:
            disc, box = (self, other) if self.is_round else (other, self)
            nearest = complex(
                min(max(disc.centre.real, box.low.real), box.high.real),
                min(max(disc.centre.imag, box.low.imag), box.high.imag),
            )
            return disc.covers(nearest)
        return abs(apart.real) < reach.real and abs(apart.imag) < reach.imag


class Edge(NamedTuple):
    tail: str
    head: str
    colour: str
    dashed: bool
    arrowheads: int
    points: list

    @property
    def pairs(self):
        ends = vertex_of(self.tail), vertex_of(self.head)
        return {ends, ends[::-1]} if self.arrowheads == 2 else {ends}


def vertex_of(name):
    return tuple(map(int, name.split("_")[1:]))


def _points(text):
    return [complex(*map(float, pair)) for pair in re.findall(r"(-?[\d.]+),(-?[\d.]+)", text)]


def _node(group):
    outlines = [each for each in group if each.get("rx") or each.get("d") or each.get("points")]
    corners = [0j] * (not outlines)
    for each in outlines:
        corners += _points(each.get("d") or each.get("points") or "")
        if each.get("rx"):
            centre, half = (complex(*(float(each.get(x + axis)) for axis in "xy")) for x in "cr")
            corners += [centre - half, centre + half]
    xs, ys = [point.real for point in corners], [point.imag for point in corners]
    return Node(
        group.findtext("{*}title"),
        set(group.get("class").split()),
        [text.text for text in group.findall("{*}text")],
        outlines[0].get("fill") if outlines else "",
        len(outlines),
        any(each.get("rx") for each in outlines),
        complex(min(xs), min(ys)),
        complex(max(xs), max(ys)),
    )


def _edge(group):
    path = group.find("{*}path")
    a, b, c, d = _points(path.get("d"))[:4]
    steps = [step / 40 for step in range(41)]
    return Edge(
        *group.findtext("{*}title").split("->"),
        path.get("stroke"),
        "stroke-dasharray" in path.attrib,
        len(group.findall("{*}polygon")),
        [(1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t**3 * d for t in steps],
    )


COMPLETE = {
    "from each item to each item": lambda *_: True,
    "from each item to each other item": operator.ne,
    "from each item to each later item": operator.lt,
    "from each item to itself and each later item": operator.le,
    "from each item to each earlier item": operator.gt,
    "from each item to itself and each earlier item": operator.ge,
    "from each item above to each item below": lambda tail, head: tail[0] < head[0],
    "from each item below to each item above": lambda tail, head: tail[0] > head[0],
    "each way between each item above and each below": lambda tail, head: tail[0] != head[0],
}


def _implied_edges(nodes):
    """Yield the arcs that the cells of a matrix and the outlines of complete graphs stand for."""
    vertices = {node.name: node for node in nodes if re.fullmatch(VERTEX, node.name)}
    for place, node in enumerate(nodes):
        colour = style.COUNTED_ARC["color"] if "counted" in node.classes else style.ARC
        look = style.FAULT if "fault" in node.classes else colour, "missing" in node.classes, 1, []
        if "cell" in node.classes:
            tail, head = node.name.split(">")
            assert abs(node.centre.imag - vertices[tail].centre.imag) < 1
            key = re.compile(rf"{vertex_of(head)[1]}\b")
            over = (x for x in nodes if x.lines and abs(x.centre.real - node.centre.real) < 1)
            top = max((x for x in over if x.high.imag < node.centre.imag), key=lambda x: x.low.imag)
            assert key.match(top.lines[0])
            yield Edge(tail, head, *look)
        if "complete" in node.classes:
            note = next(" ".join(each.lines) for each in nodes[place:] if "text" in each.classes)
            count, words = note.split(" arcs: ")
            if words.startswith("one on every"):
                continue  # longer arcs are no edges
            inside = [name for name in vertices if node.covers(vertices[name].centre)]
            arcs = [x for x in product(inside, inside) if COMPLETE[words](*map(vertex_of, x))]
            assert count == f"{len(arcs):,}"
            yield from (Edge(*arc, *look) for arc in arcs)


class Picture:
    def __init__(self, figure):
        self.svg = figure if isinstance(figure, str) else figure.pipe(format="svg").decode()
        root = ElementTree.fromstring(self.svg)
        groups = [(group.get("class", "").split(), group) for group in root.iterfind(".//{*}g")]
        self.nodes = [_node(group) for classes, group in groups if "node" in classes]
        self.edges = [
            _edge(g) for classes, g in groups if "edge" in classes and "band" not in classes
        ]
        self.implied = list(_implied_edges(self.nodes))
        self.lines = [text.text for text in root.iterfind(".//{*}text")]
        self.words = " ".join(self.lines)

    def vertices(self, graph=r"\w+?"):
        named = (node for node in self.nodes if re.fullmatch(rf"{graph}_\d+_\d+", node.name))
        return {vertex_of(node.name): node for node in named}

    def arcs(self, graph, wanted=lambda edge: not edge.dashed):
        edges = (edge for edge in self.edges + self.implied if edge.tail.startswith(f"{graph}_"))
        return {pair for edge in filter(wanted, edges) for pair in edge.pairs}

    def counted(self, graph="final1"):
        return self.arcs(graph, lambda edge: edge.colour == style.COUNTED_ARC["color"])

    def red(self, graph="final1"):
        return self.arcs(graph, lambda edge: edge.colour == style.FAULT and not edge.dashed)

    def dashed(self, graph="final1"):
        return self.arcs(graph, lambda edge: edge.dashed)

    def circled(self, graph="final1"):
        return {vertex for vertex, node in self.vertices(graph).items() if node.rings == 2}

    def marked(self, kind, graph="final1"):
        return {vertex for vertex, node in self.vertices(graph).items() if kind in node.classes}

    def boxed(self, graph="final1", kind="group"):
        """Return the vertices that each box holds or so much as touches."""
        vertices = self.vertices(graph).items()
        boxes = (node for node in self.nodes if {"group", kind} <= node.classes)
        held = (sorted(vertex for vertex, node in vertices if box.meets(node)) for box in boxes)
        return sorted(filter(None, held))

    def overlaps(self):
        """Return the vertices that touch, and the arcs that run through a third vertex."""
        vertices = [node for node in self.nodes if re.fullmatch(VERTEX, node.name)]
        touching = [(a.name, b.name) for a, b in combinations(vertices, 2) if a.meets(b)]
        return touching + [
            (edge.tail, edge.head, node.name)
            for edge in self.edges
            for near in [abs(edge.points[0] - edge.points[-1]) + 100]
            for node in vertices
            if node.name not in (edge.tail, edge.head)
            and abs(node.centre - edge.points[20]) < near
            and any(map(node.covers, edge.points))
        ]


def drawn_graphs(evaluation):
    """Yield the name of each final graph in the figure, with the graph."""
    results = [each for result in evaluation.graphs for each in (result, result.against) if each]
    return [(f"final{number}", each.final) for number, each in enumerate(results, 1)]


def assert_faithful(evaluation, width=None):
    """Every vertex and arc of each final graph is drawn, nothing else is, and nothing overlaps."""
    if evaluation.constraint.automaton and not evaluation.constraint.declared_graphs:
        svg = evaluation.figure(width=width).pipe(format="svg", encoding="utf-8")  # a run
        assert ("violated" in svg) == (style.FAULT in svg) == (not evaluation.holds)
        return None
    picture = Picture(evaluation.figure(width=width))
    assert picture.overlaps() == []
    for name, graph in drawn_graphs(evaluation):
        assert picture.marked("dropped", name) <= set(graph.dropped_vertices)
        assert set(picture.vertices(name)) == {*graph, *graph.dropped_vertices}
        if all(len(arc) <= 2 for arc in (*graph.arcs, *graph.dropped_arcs)):
            assert picture.arcs(name) == set(graph.edges)
            dropped = {pair for arc in graph.dropped_arcs for pair in pairwise((arc * 2)[:2])}
            assert picture.dashed(name) <= dropped
    assert ("violated" in picture.words) == (not evaluation.holds)
    assert ("fails" in picture.words) == (not evaluation.holds)
    assert (style.FAULT in picture.svg) == (not evaluation.holds)
    assert_legend_is_exact(picture)
    if not evaluation.broken:
        names = (name for name, _ in drawn_graphs(evaluation))
        for result in evaluation.graphs:
            assert_blame_is_drawn(picture, next(names), result)
            if result.against:
                next(names)
    return picture


def assert_legend_is_exact(picture):
    nodes = [node for node in picture.nodes if "legend" not in node.classes]
    kinds = [node.classes - {"node"} for node in nodes]
    arcs = {(edge.colour, edge.dashed) for edge in picture.edges}
    used = {
        "an arc each way": any(edge.arrowheads == 2 for edge in picture.edges),
        "dropped": {"dropped"} in kinds,
        "counted vertex": any(node.rings == 2 for node in nodes),
        "counted arc": (style.COUNTED_ARC["color"], False) in arcs,
        "component or set": {"group"} in kinds,
        "item at fault": {"fault"} in kinds,
        "component or set at fault": {"group", "fault"} in kinds,
        "missing arc": (style.FAULT, True) in arcs,
        "arc, from its row to its column": {"cell"} in kinds,
        "counted arc, from its row to its column": {"cell", "counted"} in kinds,
        "kept arc at fault, from its row to its column": {"cell", "kept", "fault"} in kinds,
        "missing arc, from its row to its column": {"cell", "missing", "fault"} in kinds,
        "complete graph, in outline": {"complete"} in kinds,
        "complete graph, in outline, all counted": {"complete", "counted"} in kinds,
        "complete graph, in outline, all at fault": {"complete", "kept", "fault"} in kinds,
    }
    has_bars = {"dot"} in kinds  # a bar of one item is a dot, and no edge
    entries = {" ".join(node.lines) for node in nodes}
    for words, is_used in used.items():
        assert (words in entries) == is_used or (has_bars and not is_used), words


def assert_blame_is_drawn(picture, name, result):
    """What is red is what the report blames."""
    kept = {arc for blame in result.blame for arc in blame.arcs}
    missing = {arc for blame in result.blame for arc in blame.missing}
    named = {vertex for blame in result.blame for vertex in blame.vertices}
    named |= {arc[0] for arc in kept | missing if len(arc) == 1}
    grouped = {vertex for blame in result.blame for group in blame.groups for vertex in group}
    grouped |= {vertex for check in result.violations for vertex in check.vertices}
    red = picture.marked("fault", name)
    assert named <= red <= named | grouped
    enclosures = [
        x for x in picture.nodes if "fault" in x.classes and {"group", "band"} & x.classes
    ]
    vertices = picture.vertices(name).items()
    enclosed = {v for v, node in vertices if any(each.covers(node.centre) for each in enclosures)}
    assert enclosed <= grouped
    assert grouped <= enclosed | red or any("chip" in node.classes for node in picture.nodes)
    if all(len(arc) <= 2 for arc in result.initial.arcs):
        assert picture.red(name) == {(arc * 2)[:2] for arc in kept} & set(result.final.edges)
        assert picture.dashed(name) == {(arc * 2)[:2] for arc in sorted(missing)[:MOST_MISSING]}
