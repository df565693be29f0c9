"""Small final graphs and their parameters, with each set of vertices as the bits of an integer."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import product
from math import prod
from typing import Any, TypeAlias

from graphmodel.language import graph_classes as classes
from graphmodel.language import parameters, vertex_sets
from graphmodel.language.measures import Parameter, definition, edges_of

Arc: TypeAlias = tuple[int, ...]
ByVertex: TypeAlias = Mapping[int, Any]


def members(bits: int) -> list[int]:
    return [vertex for vertex in range(bits.bit_length()) if bits >> vertex & 1]


class SmallGraph:
    """The kept arcs, on vertices numbered from 0 through the inputs, and what was dropped."""

    def __init__(self, arcs: Sequence[Arc], initial_arcs: int = 0, initial_vertices: int = 0):
        self.arcs, self.initial_arcs, self.initial_vertices = arcs, initial_arcs, initial_vertices
        successors: dict[int, int] = {}
        predecessors: dict[int, int] = {}
        self.are_pairs = set(map(len, arcs)) <= {2}
        edges: Any = arcs
        if not self.are_pairs:
            edges = [edge for arc in edges for edge in edges_of(arc)]
        left = entered = 0
        for tail, head in edges:
            tail_bit, head_bit = 1 << tail, 1 << head
            successors[tail] = successors.get(tail, 0) | head_bit
            predecessors[head] = predecessors.get(head, 0) | tail_bit
            if tail != head:
                left, entered = left | tail_bit, entered | head_bit
        self.successors, self.predecessors, self._inner = successors, predecessors, left & entered
        self.vertices = sorted(successors | predecessors)
        self._reached: dict[int, int] | None = None

    def reached(self) -> dict[int, int]:
        """Return what each vertex reaches by one arc or more, by Warshall's algorithm."""
        if self._reached is None:
            self._reached = reached = dict.fromkeys(self.vertices, 0) | self.successors
            for through in members(self._inner):
                bit, onward = 1 << through, reached[through]
                for vertex, bits in reached.items():
                    if bits & bit:
                        reached[vertex] = bits | onward
        return self._reached

    def reached_from(self, start: int) -> int:
        """Return a vertex with all that it reaches."""
        seen = pending = 1 << start
        while pending:
            vertex = pending.bit_length() - 1
            fresh = self.successors.get(vertex, 0) & ~seen
            seen, pending = seen | fresh, pending ^ 1 << vertex | fresh
        return seen

    def strong(self) -> list[int]:
        """Group the vertices that reach the same vertices, counting each as reaching itself."""
        if not self._inner:
            return [1 << vertex for vertex in self.vertices]
        groups: dict[int, int] = {}
        for vertex, bits in self.reached().items():
            bit = 1 << vertex
            groups[bits | bit] = groups.get(bits | bit, 0) | bit
        return list(groups.values())

    def proper_arcs(self) -> int:
        if self.are_pairs:
            return len([1 for tail, head in self.arcs if tail != head])
        return sum(len(set(arc)) > 1 for arc in self.arcs)

    def weak(self) -> list[int]:
        groups: list[int] = []
        for vertex, bits in self.successors.items():
            merged, apart = bits | 1 << vertex, []
            for group in groups:
                if group & merged:
                    merged |= group
                else:
                    apart.append(group)
            groups = [*apart, merged]
        return groups

    def split(self) -> Iterator[SmallGraph]:
        for group in sorted(self.weak(), key=members):
            arcs = [arc for arc in self.arcs if group >> arc[0] & 1]
            yield SmallGraph(arcs, len(arcs), group.bit_count())

    def degrees(self, neighbours: dict[int, int]) -> list[int]:
        return [
            (neighbours.get(vertex, 0) & ~(1 << vertex)).bit_count() for vertex in self.vertices
        ]

    def cyclic(self) -> int:
        return sum(bits & 1 << vertex for vertex, bits in self.reached().items())


def _spread(values: Iterable[int]) -> int:
    listed = list(values)
    return max(listed) - min(listed) if listed else 0


def _sizes(groups: list[int]) -> Iterator[int]:
    return map(int.bit_count, groups)


def _sinks_and_sources(graph: SmallGraph) -> int:
    left, entered = (sum(1 << v for v in ends) for ends in (graph.successors, graph.predecessors))
    return sum(min(_sizes([group & ~left, group & ~entered])) for group in graph.weak())


def _trees(graph: SmallGraph) -> int:
    cyclic = graph.cyclic()
    return sum(1 for v, bits in graph.successors.items() if bits & cyclic and not cyclic >> v & 1)


def _order(graph: SmallGraph, rank: int, default: int, attribute: ByVertex) -> set[int]:
    before, done = graph.predecessors, 0
    layer: list[int] = []
    for _ in range(min(rank, len(graph.vertices)) + 1):
        for vertex in layer:
            done |= 1 << vertex
        # A vertex is next if it is not done, and its other predecessors are.
        layer = [v for v in graph.vertices if (before.get(v, 0) | 1 << v) & ~done == 1 << v]
    return {attribute[vertex] for vertex in layer if vertex in attribute} or {default}


def _path_from_to(graph: SmallGraph, attribute: ByVertex, *endpoints: int | ByVertex) -> set[int]:
    def own(endpoint: int | ByVertex, vertex: int) -> Iterable[int]:
        value = endpoint.get(vertex, frozenset()) if isinstance(endpoint, Mapping) else endpoint
        return value if isinstance(value, frozenset) else [value]

    asked: Any = [endpoints]
    if dict in map(type, endpoints):
        asked = {pair for v in graph.vertices for pair in product(*(own(x, v) for x in endpoints))}
    answers = {0, 1}
    for start, end in asked:
        tails = [vertex for vertex, value in attribute.items() if value == start]
        heads = sum([1 << vertex for vertex, value in attribute.items() if value == end])
        if not (tails and heads):
            answers.discard(1)
        for tail in tails:
            found = graph.reached_from(tail) & heads
            if found:
                answers.discard(0)
            if found != heads:
                answers.discard(1)
    return answers


def _distances(graph: SmallGraph) -> Iterator[int]:
    """Yield the distance from each source of the condensation to each sink that it reaches."""
    groups = graph.strong()
    onward = {}
    for group in groups:
        heads = [graph.successors.get(vertex, 0) & ~group for vertex in members(group)]
        onward[group] = {other for other in groups if any(bits & other for bits in heads)}
    for source in set(groups).difference(*onward.values()):
        layer, seen, distance = {source}, {source}, 0
        while layer:
            if not all(onward[group] for group in layer):
                yield distance
            layer = {other for group in layer for other in onward[group]} - seen
            seen, distance = seen | layer, distance + 1


def _is_bipartite(graph: SmallGraph) -> bool:
    """In the graph with two copies of each vertex, only an odd cycle joins the two."""
    edges = [(tail, head) for tail, bits in graph.successors.items() for head in members(bits)]
    crossed = [(2 * a + side, 2 * b + 1 - side) for a, b in edges for side in (0, 1)]
    return len(SmallGraph(crossed).weak()) == 2 * len(graph.weak())


def _is_equivalence(graph: SmallGraph) -> bool:
    return all(graph.successors.get(v) == group for group in graph.weak() for v in members(group))


def _has_one_successor(graph: SmallGraph) -> bool:
    return Counter(_sizes(list(graph.successors.values())))[1] == graph.initial_vertices


_MEASURES: list[tuple[Any, Callable[..., Any]]] = [
    (parameters.NVERTEX, lambda g: len(g.vertices)),
    (parameters.NARC, lambda g: len(g.arcs)),
    (parameters.NARC_INITIAL, lambda g: g.initial_arcs),
    (parameters.NARC_NO_LOOP, SmallGraph.proper_arcs),
    (parameters.MAX_ARITY, lambda g: max(map(len, g.arcs), default=0)),
    (parameters.NCC, lambda g: len(g.weak())),
    (parameters.MIN_NCC, lambda g: min(_sizes(g.weak()), default=0)),
    (parameters.MAX_NCC, lambda g: max(_sizes(g.weak()), default=0)),
    (parameters.RANGE_NCC, lambda g: _spread(_sizes(g.weak()))),
    (parameters.NSCC, lambda g: len(g.strong())),
    (parameters.MIN_NSCC, lambda g: min(_sizes(g.strong()), default=0)),
    (parameters.MAX_NSCC, lambda g: max(_sizes(g.strong()), default=0)),
    (parameters.RANGE_NSCC, lambda g: _spread(_sizes(g.strong()))),
    (parameters.NSOURCE, lambda g: len(g.vertices) - len(g.predecessors)),
    (parameters.NSINK, lambda g: len(g.vertices) - len(g.successors)),
    (parameters.NSINK_NSOURCE, _sinks_and_sources),
    (parameters.MIN_ID, lambda g: min(g.degrees(g.predecessors), default=0)),
    (parameters.MAX_ID, lambda g: max(g.degrees(g.predecessors), default=0)),
    (parameters.MIN_OD, lambda g: min(g.degrees(g.successors), default=0)),
    (parameters.MAX_OD, lambda g: max(g.degrees(g.successors), default=0)),
    (parameters.NTREE, _trees),
    (parameters.MIN_DRG, lambda g: min(_distances(g), default=0)),
    (parameters.MAX_DRG, lambda g: max(_distances(g), default=0)),
    (parameters.RANGE_DRG, lambda g: _spread(_distances(g))),
    (parameters.ORDER, _order),
    (parameters.PATH_FROM_TO, _path_from_to),
    (parameters.SUM, lambda g, column: sum(column.values())),
    (parameters.PROD, lambda g, column: prod(column.values())),
    (parameters.RANGE, lambda g, column: _spread(column.values())),
    (parameters.SUM_WEIGHT_ARC, lambda g, weights: sum(weights)),
    (classes.ACYCLIC, lambda g: not g.cyclic()),
    (classes.BIPARTITE, _is_bipartite),
    (classes.NO_LOOP, lambda g: not any(bits >> v & 1 for v, bits in g.successors.items())),
    (classes.SYMMETRIC, lambda g: g.successors == g.predecessors),
    (classes.EQUIVALENCE, _is_equivalence),
    (classes.ONE_SUCC, _has_one_successor),
]
MEASURES: dict[Parameter, Callable[..., Any]] = {definition(x): how for x, how in _MEASURES}

OwnedSet: TypeAlias = tuple[list[int], int | None]


def _neighbour_sets(neighbours: dict[int, int]) -> list[OwnedSet]:
    return [(members(bits), owner) for owner, bits in sorted(neighbours.items())]


def _paths(graph: SmallGraph, length: int) -> Iterator[OwnedSet]:
    for start in graph.vertices if length > 0 else ():
        path = [start]
        while len(path) < length:
            onward = members(graph.successors.get(path[-1], 0) & ~(1 << path[-1]))
            if len(onward) != 1 or onward[0] in path:
                break
            path += onward
        else:
            yield path, None


VERTEX_SETS: dict[Callable[..., Any], Callable[..., Iterable[OwnedSet]]] = {
    vertex_sets.ALL_VERTICES.find: lambda g: [(g.vertices, None)],
    vertex_sets.CC.find: lambda g: [(group, None) for group in sorted(map(members, g.weak()))],
    vertex_sets.SUCC.find: lambda g: _neighbour_sets(g.successors),
    vertex_sets.PRED.find: lambda g: _neighbour_sets(g.predecessors),
    vertex_sets.PATH_LENGTH(0).find: _paths,
}
"""The members and owner of each set, by the function that finds them in the reference."""
