"""Final graphs whose arcs are open. Subclasses find the same things with smaller circuits."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from typing import NamedTuple, TypeAlias

from graphmodel.language.generators import Arc, Vertex
from graphmodel.language.measures import edges_of
from graphmodel.solving.arithmetic import maximum, minimum
from graphmodel.solving.logic import any_of, both, count, either, negation
from graphmodel.solving.reachability import Reachability
from graphmodel.solving.terms import Condition, Integer, total

Vertices: TypeAlias = Mapping[Vertex, Condition]
"""Some vertices: each that may be one of them, with the condition under which it is."""
Arcs: TypeAlias = Mapping[Arc, Condition]
Edges: TypeAlias = Mapping[tuple[Vertex, Vertex], Condition]


class Source(NamedTuple):
    """The vertices of an initial graph. Its arcs are made on demand, for they may be n²."""

    vertices: Vertices
    initial_arcs: Callable[[], Arcs]
    kept_arcs: Callable[[], Arcs]
    against: Arcs | None = None


class Component(NamedTuple):
    """A candidate for a component. Each real one is the `graph` of one that `exists`.

    Elsewhere the graph is part of a real component, and empty if it is `counted` all the same.
    """

    graph: OpenGraph
    exists: Condition
    counted: Condition


class OpenGraph:
    """The general case: one condition per arc, and components by reachability."""

    def __init__(self, source: Source) -> None:
        self.source = source

    @cached_property
    def arcs(self) -> Arcs:
        return {arc: kept for arc, kept in self.source.kept_arcs().items() if kept != 0}

    @cached_property
    def edges(self) -> Edges:
        """The arcs as networkx has them: a loop for one item, and a path for more than two."""
        found: dict[tuple[Vertex, Vertex], list[Condition]] = {}
        for arc, kept in self.arcs.items():
            for edge in edges_of(arc):
                found.setdefault(edge, []).append(kept)
        return {edge: any_of(conditions) for edge, conditions in found.items()}

    @cached_property
    def successors(self) -> Mapping[Vertex, Vertices]:
        return self._neighbours(self.edges.items())

    @cached_property
    def predecessors(self) -> Mapping[Vertex, Vertices]:
        return self._neighbours(((head, tail), on) for (tail, head), on in self.edges.items())

    def _neighbours(
        self, edges: Iterable[tuple[tuple[Vertex, Vertex], Condition]]
    ) -> Mapping[Vertex, Vertices]:
        found: dict[Vertex, dict[Vertex, Condition]] = {v: {} for v in self.source.vertices}
        for (vertex, neighbour), condition in sorted(edges):
            found[vertex][neighbour] = condition
        return found

    @cached_property
    def remaining(self) -> Vertices:
        return {
            vertex: any_of([*self.successors[vertex].values(), *self.predecessors[vertex].values()])
            for vertex in self.source.vertices
        }

    @cached_property
    def size(self) -> Integer:
        return total(self.remaining.values())

    @cached_property
    def sources(self) -> Vertices:
        return self._without(self.predecessors, self.successors)

    @cached_property
    def sinks(self) -> Vertices:
        return self._without(self.successors, self.predecessors)

    def _without(
        self, lacks: Mapping[Vertex, Vertices], has: Mapping[Vertex, Vertices]
    ) -> Vertices:
        return {
            vertex: both(negation(any_of(lacks[vertex].values())), any_of(has[vertex].values()))
            for vertex in self.source.vertices
        }

    @cached_property
    def source_count(self) -> Integer:
        return total(self.sources.values())

    @cached_property
    def sink_count(self) -> Integer:
        return total(self.sinks.values())

    @cached_property
    def sources_or_sinks(self) -> Integer:
        """The lesser of the two counts."""
        return minimum([self.source_count, self.sink_count])

    @cached_property
    def reaches(self) -> Reachability[Vertex]:
        return Reachability(self.source.vertices, self.edges)

    @cached_property
    def cyclic(self) -> Vertices:
        """The vertices on a circuit; a loop is one."""
        return {
            vertex: any_of(both(on, self.reaches(head, vertex)) for head, on in heads.items())
            for vertex, heads in self.successors.items()
        }

    def entering(self, inside: Vertices) -> list[Condition]:
        """Tell of each vertex whether it is outside a set and has a successor in it."""
        return [
            both(negation(inside[vertex]), any_of(both(on, inside[v]) for v, on in heads.items()))
            for vertex, heads in self.successors.items()
        ]

    def together(self, one: Vertex, other: Vertex) -> Condition:
        """Tell whether two vertices reach each other."""
        return both(self.reaches(one, other), self.reaches(other, one))

    @cached_property
    def undirected(self) -> Edges:
        edges = {(head, tail): on for (tail, head), on in self.edges.items()}
        return edges | {edge: either(on, edges.get(edge, 0)) for edge, on in self.edges.items()}

    @cached_property
    def components(self) -> list[Component]:
        linked = Reachability(self.source.vertices, self.undirected)
        return [
            self._ending_at(vertex, linked, negation(any_of(linked.onward[vertex].values())))
            for vertex in self.source.vertices
        ]

    @cached_property
    def strong_components(self) -> list[Component]:
        vertices = list(self.source.vertices)
        followed = (
            any_of(self.together(vertex, other) for other in vertices[position + 1 :])
            for position, vertex in enumerate(vertices)
        )
        return [
            self._ending_at(vertex, self.together, negation(later))
            for vertex, later in zip(vertices, followed, strict=True)
        ]

    def _ending_at(
        self, last: Vertex, joined: Callable[[Vertex, Vertex], Condition], is_last: Condition
    ) -> Component:
        def members() -> Vertices:
            earlier = {v: joined(v, last) for v in self.source.vertices if v < last}
            return earlier | {last: self.remaining[last]}

        return Component(Piece(self, members), both(self.remaining[last], is_last), is_last)

    @cached_property
    def largest_strong_component(self) -> Integer:
        return maximum(each.graph.size for each in self.strong_components)


class Piece(OpenGraph):
    """A component as a graph of its own. Of a strong one, only the vertices are meaningful."""

    def __init__(self, whole: OpenGraph, members: Callable[[], Vertices]) -> None:
        self._whole, self._members = whole, members

    @cached_property
    def remaining(self) -> Vertices:
        return {vertex: member for vertex, member in self._members().items() if member != 0}

    @cached_property
    def size(self) -> Integer:
        return count(self.remaining.values())

    @cached_property
    def source(self) -> Source:  # type: ignore[override]
        return Source(self.remaining, lambda: self.arcs, self._inside)

    def _inside(self) -> Arcs:
        arcs, members = self._whole.arcs.items(), self.remaining
        return {arc: both(kept, members[arc[0]]) for arc, kept in arcs if members.keys() >= {*arc}}

    @cached_property
    def sources(self) -> Vertices:
        return {v: both(member, self._whole.sources[v]) for v, member in self.remaining.items()}

    @cached_property
    def sinks(self) -> Vertices:
        return {v: both(member, self._whole.sinks[v]) for v, member in self.remaining.items()}


def singletons(whole: OpenGraph, vertices: Vertices) -> list[Component]:
    """Return each of these vertices as a strong component."""
    return [
        Component(Piece(whole, {vertex: alone}.copy), alone, 1)
        for vertex, alone in vertices.items()
        if alone != 0
    ]
