"""How many segments, or arcs of a drawing, cross."""

from collections.abc import Callable
from fractions import Fraction
from itertools import combinations
from typing import Any

from graphmodel import (
    ACYCLIC,
    CLIQUE,
    NARC,
    NO_LOOP,
    Constraint,
    Erratum,
    Expr,
    Graph,
    collection,
    derived,
    determined,
    distinct,
    dvar,
    exchangeable,
    item,
    max_,
    min_,
    permutable,
    range_,
    sign,
    size,
    translatable,
)

from .._nodes import Items, indexed, numbered
from .._vocabulary import Instance, between

Point = tuple[Any, Any]
Segment = tuple[Point, Point]

NCROSS = dvar("NCROSS")

_CROSSING = ["geometrical constraint", "line segments intersection", "functional dependency"]


def _side(line: Segment, point: Point) -> Expr:
    """Positive on one side of the line, negative on the other, and 0 on it."""
    (ox, oy), (ex, ey), (x, y) = *line, point
    return sign((ex - ox) * (y - oy) - (ey - oy) * (x - ox))


def _straddling(a: Segment, b: Segment) -> list[Expr]:
    """For the line of each segment: -1 if the other crosses it, and 0 if it has an end on it."""
    return [_side(a, b[0]) * _side(a, b[1]), _side(b, a[0]) * _side(b, a[1])]


def _bounds_meet(a: Segment, b: Segment) -> list[Expr]:
    return [
        max_(one[0][axis], one[1][axis]) >= min_(other[0][axis], other[1][axis])
        for axis in (0, 1)
        for one, other in ((a, b), (b, a))
    ]


def _published_turns(a: Segment, b: Segment) -> tuple[Expr, Expr]:
    ((ox1, oy1), (ex1, ey1)), ((ox2, oy2), (ex2, ey2)) = a, b
    return (
        (ox2 - ex1) * (ey1 - oy1) - (ex1 - ox1) * (oy2 - ey1),
        (ex2 - ex1) * (oy2 - oy1) - (ox2 - ox1) * (ey2 - ey1),
    )


def _muddled_turns(published: Graph, solution: Instance, non_solution: Instance) -> Erratum:
    return Erratum(
        "wrong model",
        "One cross product takes the wrong points, and only one segment is asked to straddle the "
        "other, so the count may be too high or too low.",
        solutions=[solution],
        non_solutions=[non_solution],
        published=published,
    )


def _meeting(a: Segment, b: Segment) -> tuple[Fraction, Fraction] | None:
    """Return how far along each segment their lines meet, unless they are parallel."""
    ((ax, ay), (bx, by)), ((cx, cy), (dx, dy)) = a, b
    if not (determinant := (bx - ax) * (dy - cy) - (by - ay) * (dx - cx)):
        return None
    return (
        Fraction((cx - ax) * (dy - cy) - (cy - ay) * (dx - cx), determinant),
        Fraction((cx - ax) * (by - ay) - (cy - ay) * (bx - ax), determinant),
    )


def in_line(p: Point, q: Point, r: Point) -> bool:
    return _meeting((p, q), (p, r)) is None


def _share_a_point(a: Segment, b: Segment) -> bool:
    if along := _meeting(a, b):
        return all(0 <= part <= 1 for part in along)
    return any(
        in_line(*one, end) and min(one) <= end <= max(one)
        for one, other in ((a, b), (b, a))
        for end in other
    )


SEGMENTS = collection("SEGMENTS", ox=dvar, oy=dvar, ex=dvar, ey=dvar)


def _count_pairs(
    items: Expr, ends: Callable[[Expr], Segment], meet: Callable[[Segment, Segment], list[Expr]]
) -> Graph:
    return Graph(
        items,
        generator=CLIQUE("<"),
        arc=lambda a, b: meet(ends(a), ends(b)),
        properties=[NARC == NCROSS],
        classes=[ACYCLIC, NO_LOOP],
    )


def _ends(segment: Any) -> Segment:
    return (segment.ox, segment.oy), (segment.ex, segment.ey)


def _published_touching(a: Segment, b: Segment) -> list[Expr]:
    one, other = _published_turns(a, b)
    return [*_bounds_meet(a, b), (one == 0) | (other == 0) | (sign(one) != sign(other))]


crossing = Constraint(
    "crossing",
    arguments=[NCROSS, SEGMENTS],
    purpose="NCROSS pairs of segments have a point in common, be it only an end.",
    origin="After a textbook on algorithms (Cormen et al., 1990).",
    restrictions=between(0, NCROSS, (size(SEGMENTS) * size(SEGMENTS) - size(SEGMENTS)) // 2),
    graph=_count_pairs(
        SEGMENTS,
        _ends,
        lambda a, b: [*_bounds_meet(a, b), *(sides <= 0 for sides in _straddling(a, b))],
    ),
    checker=lambda count, segments: (
        sum(_share_a_point(a, b) for a, b in combinations(map(_ends, segments), 2)) == count
    ),
    claims=[
        permutable(SEGMENTS),
        exchangeable([SEGMENTS.ox, SEGMENTS.oy], [SEGMENTS.ex, SEGMENTS.ey]),
        translatable(SEGMENTS.ox, SEGMENTS.ex),
        translatable(SEGMENTS.oy, SEGMENTS.ey),
        determined(NCROSS, by=SEGMENTS),
    ],
    typical=size(SEGMENTS) > 1,
    examples=[(2, [(0, 0, 4, 4), (0, 4, 4, 0), (3, 3, 6, 3), (5, 0, 6, 1)])],
    counterexamples=[(1, [(0, 0, 4, 4), (0, 4, 4, 0), (3, 3, 6, 3), (5, 0, 6, 1)])],
    errata=[
        _muddled_turns(
            _count_pairs(SEGMENTS, _ends, _published_touching),
            (0, [(0, 0, 2, 2), (0, 2, 2, 6)]),
            (0, [(1, 0, 1, 1), (0, 0, 1, 0)]),
        )
    ],
    keywords=_CROSSING,
)

NODES = collection("NODES", succ=dvar, x=int, y=int)


def _arc_from(node: Expr) -> Segment:
    return (node.x, node.y), (NODES[node.succ].x, NODES[node.succ].y)


def _published_crossing(a: Segment, b: Segment) -> list[Expr]:
    one, other = _published_turns(a, b)
    return [*_bounds_meet(a, b), one != 0, other != 0, sign(one) != sign(other)]


def _check_drawing(count: int, nodes: Items) -> bool:
    places = [(node.x, node.y) for node in nodes]
    arcs = [((node.x, node.y), places[node.succ - 1]) for node in nodes]
    meetings = filter(None, (_meeting(a, b) for a, b in combinations(arcs, 2)))
    return sum(all(0 < part < 1 for part in along) for along in meetings) == count


graph_crossing = Constraint(
    "graph_crossing",
    synonyms=["crossing", "ncross"],
    arguments=[NCROSS, NODES],
    purpose="Draw a segment from each node to its successor: NCROSS pairs of them cross, at one "
    "point that is an end of neither.",
    origin="Due to Beldiceanu.",
    restrictions=[NCROSS >= 0, between(1, NODES.succ, size(NODES))],
    graph=_count_pairs(NODES, _arc_from, lambda a, b: [sides < 0 for sides in _straddling(a, b)]),
    checker=_check_drawing,
    claims=[
        exchangeable([NODES.x, NODES.y]),
        translatable(NODES.x),
        translatable(NODES.y),
        determined(NCROSS, by=NODES),
    ],
    typical=[size(NODES) > 1, range_(NODES.succ) > 1, range_(NODES.x) > 1, range_(NODES.y) > 1],
    examples=[(1, [(2, 0, 0), (3, 3, 3), (4, 3, 0), (1, 0, 3)])],
    counterexamples=[(1, [(3, 0, 0), (4, 3, 3), (2, 3, 0), (1, 0, 3)])],
    errata=[
        _muddled_turns(
            _count_pairs(NODES, _arc_from, _published_crossing).replace(classes=()),
            (1, [(2, 0, 0), (2, 2, 2), (4, 0, 2), (4, 2, 0)]),
            (0, [(2, 0, 0), (2, 2, 2), (4, 0, 2), (4, 2, 0)]),
        )
    ],
    keywords=[_CROSSING, "graph constraint"],
)

VERTICES_LAYER1 = collection("VERTICES_LAYER1", id=int, pos=dvar)
VERTICES_LAYER2 = collection("VERTICES_LAYER2", id=int, pos=dvar)
EDGES = collection("EDGES", id=int, vertex1=int, vertex2=int)


def _check_layers(count: int, upper: Items, lower: Items, edges: Items) -> bool:
    top, bottom = dict(upper), dict(lower)
    ends = sorted((top[edge.vertex1], bottom[edge.vertex2]) for edge in edges)
    return count == sum(left > right for (_, left), (_, right) in combinations(ends, 2))


two_layer_edge_crossing = Constraint(
    "two_layer_edge_crossing",
    arguments=[NCROSS, VERTICES_LAYER1, VERTICES_LAYER2, EDGES],
    purpose="Put the vertices of each layer along a line of its own, each at its pos: NCROSS pairs "
    "of edges then cross between the two lines.",
    origin="After a crossing number of bipartite graphs (Harary and Schwenk, 1972).",
    restrictions=[
        NCROSS >= 0,
        [numbered(VERTICES_LAYER1, VERTICES_LAYER1.id), distinct(VERTICES_LAYER1.pos)],
        [numbered(VERTICES_LAYER2, VERTICES_LAYER2.id), distinct(VERTICES_LAYER2.pos)],
        numbered(EDGES, EDGES.id),
        between(1, EDGES.vertex1, size(VERTICES_LAYER1)),
        between(1, EDGES.vertex2, size(VERTICES_LAYER2)),
    ],
    graph=Graph(
        derived(
            "EDGES_EXTREMITIES",
            item(layer1=VERTICES_LAYER1.pos, layer2=VERTICES_LAYER2.pos).where(
                [EDGES.vertex1 == VERTICES_LAYER1.id, EDGES.vertex2 == VERTICES_LAYER2.id]
            ),
        ),
        generator=CLIQUE("<"),
        arc=lambda a, b: (
            ((a.layer1 < b.layer1) & (a.layer2 > b.layer2))
            | ((a.layer1 > b.layer1) & (a.layer2 < b.layer2))
        ),
        properties=[NARC == NCROSS],
    ),
    checker=_check_layers,
    claims=[
        permutable(VERTICES_LAYER1),
        permutable(VERTICES_LAYER2),
        determined(NCROSS, by=[VERTICES_LAYER1, VERTICES_LAYER2, EDGES]),
    ],
    typical=[
        [size(VERTICES_LAYER1) > 1, size(EDGES) >= size(VERTICES_LAYER1)],
        [size(VERTICES_LAYER2) > 1, size(EDGES) >= size(VERTICES_LAYER2)],
    ],
    examples=[(1, indexed(1, 2, 3), indexed(2, 1), indexed((1, 1), (2, 2), (3, 1)))],
    counterexamples=[(0, indexed(1, 2, 3), indexed(2, 1), indexed((1, 1), (2, 2), (3, 1)))],
    errata=[
        Erratum(
            "false claim",
            "The layers cannot be exchanged unless the two ends of each edge are too.",
            claim=exchangeable([VERTICES_LAYER1, VERTICES_LAYER2]),
            solutions=[(0, indexed(1, 2, 3), indexed(2, 1, 3), indexed((1, 2), (2, 3)))],
        )
    ],
    keywords=[_CROSSING, "derived collection"],
)
