"""Graphs that join the items with equal keys: their components are counted without any arc."""

from collections.abc import Mapping, Sequence
from functools import cached_property, partial
from typing import TypeAlias

from graphmodel.language.generators import Vertex
from graphmodel.solving.arithmetic import maximum, minimum, sum_where, when
from graphmodel.solving.classes import classes, largest_class
from graphmodel.solving.graphs import Component, OpenGraph, Piece, Source, Vertices, singletons
from graphmodel.solving.logic import any_of, both, count, negation
from graphmodel.solving.terms import Condition, Integer
from graphmodel.solving.values import Open

Keys: TypeAlias = Mapping[Vertex, tuple[Condition, Open]]
"""For each vertex, the condition under which it passes the filters, and its key."""


class Cliques(OpenGraph):
    """All the arcs, loops included, among the items of each key."""

    def __init__(self, source: Source, keys: Keys) -> None:
        super().__init__(source)
        self._keys = keys

    @cached_property
    def remaining(self) -> Vertices:
        return {vertex: passes for vertex, (passes, _) in self._keys.items()}

    @cached_property
    def components(self) -> list[Component]:
        return [
            Component(
                Piece(self, partial(dict, members)),
                both(counted, any_of(members.values())),
                counted,
            )
            for counted, members in classes(self._keys)
        ]

    @cached_property
    def strong_components(self) -> list[Component]:
        return self.components

    @cached_property
    def largest_strong_component(self) -> Integer:
        return largest_class(list(self._keys.values()))


class Biclique(Piece):
    """All the arcs from some items of the first input to some of the second."""

    def __init__(self, whole: OpenGraph, members: Vertices) -> None:
        tails, heads = ([on for v, on in members.items() if v[0] == side] for side in (0, 1))
        self.occupied = both(any_of(tails), any_of(heads))
        self.tails, self.heads = count(tails), count(heads)
        self._opposite = any_of(heads), any_of(tails)
        super().__init__(
            whole, lambda: {v: both(on, self._opposite[v[0]]) for v, on in members.items()}
        )

    @cached_property
    def size(self) -> Integer:
        return self.source_count + self.sink_count

    @cached_property
    def source_count(self) -> Integer:
        return when(self._opposite[0], self.tails)

    @cached_property
    def sink_count(self) -> Integer:
        return when(self._opposite[1], self.heads)

    @cached_property
    def sources_or_sinks(self) -> Integer:
        return minimum([self.tails, self.heads])


class Bicliques(OpenGraph):
    """The arcs from the first input to the second between items of the same key."""

    def __init__(self, source: Source, keys: Keys) -> None:
        super().__init__(source)
        self._keys = keys

    @cached_property
    def components(self) -> list[Component]:
        blocks = [(Biclique(self, members), counted) for counted, members in classes(self._keys)]
        return [
            Component(block, both(counted, block.occupied), counted)
            for block, counted in blocks
            if block.occupied != 0
        ]

    @cached_property
    def source_count(self) -> Integer:
        return sum_where((each.counted, each.graph.source_count) for each in self.components)

    @cached_property
    def sink_count(self) -> Integer:
        return sum_where((each.counted, each.graph.sink_count) for each in self.components)


class Layers(OpenGraph):
    """A graph on each input, and arcs from the first to the second, which are on no circuit."""

    def __init__(self, source: Source, layers: Sequence[OpenGraph]) -> None:
        super().__init__(source)
        self._layers = layers

    @cached_property
    def _only_across(self) -> Vertices:
        return {
            vertex: both(negation(inside), self.remaining[vertex])
            for layer in self._layers
            for vertex, inside in layer.remaining.items()
            if inside != 1
        }

    @cached_property
    def strong_components(self) -> list[Component]:
        inside = [each for layer in self._layers for each in layer.strong_components]
        return inside + singletons(self, self._only_across)

    @cached_property
    def largest_strong_component(self) -> Integer:
        inside = [layer.largest_strong_component for layer in self._layers]
        return maximum([*inside, any_of(self._only_across.values())])
