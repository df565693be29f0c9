"""Graphs in which no vertex has two successors: components in n² gates, where closure needs n³."""

from collections.abc import Mapping
from functools import cached_property, partial

from graphmodel.language.generators import Vertex
from graphmodel.solving.arithmetic import minimum, select, when
from graphmodel.solving.graphs import Component, OpenGraph, Piece, Source, Vertices, singletons
from graphmodel.solving.logic import (
    all_of,
    any_of,
    at_most,
    both,
    either,
    equal,
    implication,
    negation,
)
from graphmodel.solving.terms import Circuit, Condition, Integer, Kind, define, total


class SuccessorGraph(OpenGraph):
    """Every path ends on a circuit or at a vertex that leads nowhere else.

    The first vertex of that end is the *root* of the whole component.
    """

    def __init__(self, source: Source, circuit: Circuit) -> None:
        super().__init__(source)
        self._circuit = circuit
        self._number = {vertex: number for number, vertex in enumerate(source.vertices)}

    def _next(self, values: Mapping[Vertex, Integer], vertex: Vertex, otherwise: int) -> Integer:
        """Return the value of a vertex's successor, other than itself."""
        heads = self.successors[vertex].items()
        return select(((on, values[head]) for head, on in heads if head != vertex), otherwise)

    def _unknowns(self, high: int, boolean: bool = False) -> dict[Vertex, Integer]:
        return {v: self._circuit.add(Kind.DEFINED, (), 0, high, boolean) for v in self._number}

    @cached_property
    def _roots(self) -> Mapping[Vertex, Integer]:
        """The number of each vertex's root.

        Distances force a root onto each circuit. The least number met on the way to it, which
        from its successor is the whole circuit, makes it the first.
        """
        root, distance, lowest = (self._unknowns(len(self._number) - 1) for _ in range(3))
        rules = []
        for vertex, number in self._number.items():
            is_root, ahead = equal(root[vertex], number), self._next(lowest, vertex, number)
            rules += [
                equal(root[vertex], self._next(root, vertex, number)),
                equal(distance[vertex], when(is_root, 0, self._next(distance, vertex, 0) + 1)),
                equal(lowest[vertex], minimum([number, ahead])),
                implication(is_root, equal(ahead, number)),
            ]
        define([*root.values(), *distance.values(), *lowest.values()], all_of(rules))
        return root

    def _is_root(self, vertex: Vertex) -> Condition:
        return equal(self._roots[vertex], self._number[vertex])

    def _starts_circuit(self, vertex: Vertex) -> Condition:
        onward = (on for head, on in self.successors[vertex].items() if head != vertex)
        return both(self._is_root(vertex), any_of(onward))

    @cached_property
    def _on_long_circuit(self) -> Vertices:
        long = self._unknowns(1, boolean=True)
        rules = []
        for vertex, tails in self.predecessors.items():
            reached = total(both(on, long[tail]) for tail, on in tails.items() if tail != vertex)
            root_is_first = at_most(self._roots[vertex], self._number[vertex])
            rules += [
                equal(long[vertex], reached),
                implication(self._starts_circuit(vertex), long[vertex]),
                implication(long[vertex], root_is_first),
            ]
        define(long.values(), all_of([*rules, self._permutation_rule(long)]))
        return long

    def _permutation_rule(self, long: Vertices) -> Condition:
        """True in any case, and a great help: with no tree and no dead end, all is circuits."""
        cyclic = self._with_loops(long)
        dead_ends = (negation(any_of(heads.values())) for heads in self.successors.values())
        entered_once = (equal(total(tails.values()), 1) for tails in self.predecessors.values())
        return either(*self.entering(cyclic), *dead_ends, both(*cyclic.values(), *entered_once))

    def _with_loops(self, vertices: Vertices) -> Vertices:
        return {v: either(on, self.edges.get((v, v), 0)) for v, on in vertices.items()}

    def _rooted_at(self, root: Vertex, among: Vertices) -> Vertices:
        number = self._number[root]
        return {v: both(on, equal(self._roots[v], number)) for v, on in among.items()}

    @cached_property
    def cyclic(self) -> Vertices:
        return self._with_loops(self._on_long_circuit)

    @cached_property
    def components(self) -> list[Component]:
        def members(root: Vertex) -> Vertices:
            anyone: dict[Vertex, Condition] = dict.fromkeys(self._number, 1)
            return self._rooted_at(root, anyone | {root: self.remaining[root]})

        return [
            Component(Piece(self, partial(members, root)), both(remains, self._is_root(root)), 1)
            for root, remains in self.remaining.items()
        ]

    @cached_property
    def strong_components(self) -> list[Component]:
        long = self._on_long_circuit
        circuits = [
            Component(
                Piece(self, partial(self._rooted_at, root, long)), self._starts_circuit(root), 1
            )
            for root in self._number
        ]
        alone = {v: both(remains, negation(long[v])) for v, remains in self.remaining.items()}
        return circuits + singletons(self, alone)
