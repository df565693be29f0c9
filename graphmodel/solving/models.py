"""One graph model on open inputs: the choice of its encoding, and whether it holds."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache, cached_property, partial
from itertools import chain

from graphmodel.analysis.arc_conditions import Reading
from graphmodel.language import nodes
from graphmodel.language.generators import CLIQUE, PRODUCT, Arc, Generator, Product, Vertex
from graphmodel.language.graph import Graph
from graphmodel.language.nodes import Measured, Node, collection_type
from graphmodel.language.traits import Trait
from graphmodel.language.types import Scalar
from graphmodel.solving.arithmetic import when
from graphmodel.solving.blocks import Bicliques, Cliques, Keys, Layers
from graphmodel.solving.expressions import MEASURER, Scope, Translator
from graphmodel.solving.generators import arcs_by_case, hereditary_arcs
from graphmodel.solving.graphs import Arcs, Component, OpenGraph, Source, Vertices
from graphmodel.solving.logic import both
from graphmodel.solving.parameters import MEASURES
from graphmodel.solving.successors import SuccessorGraph
from graphmodel.solving.terms import Condition, total
from graphmodel.solving.values import Open, Rows
from graphmodel.solving.vertex_sets import VERTEX_SETS


class OpenModel:
    """`reading` is the planner's, for a binary arc constraint that is never undefined."""

    def __init__(
        self,
        model: Graph,
        reading: Reading | None,
        translator: Translator,
        scope: Scope,
        inputs: Sequence[Node],
    ) -> None:
        self.model, self.reading, self.translator, self.scope = model, reading, translator, scope
        self.inputs: Sequence[Rows] = translator.values(inputs, scope)
        if model.against or Trait.HEREDITARY not in model.generator.traits:
            self.inputs = [rows.pack() for rows in self.inputs]
        self.items: dict[Vertex, Open] = {}
        self.sides: list[dict[Vertex, Condition]] = [{} for _ in inputs]
        for position, rows in enumerate(self.inputs):
            for index, (present, item) in enumerate(rows.items(), 1):
                self.items[position, index], self.sides[position][position, index] = item, present

    def holds(self) -> Condition:
        final = self._encoded(self.model.generator, range(len(self.sides)))
        judged = self._judging(final)
        properties = (self.translator.value(each, judged) for each in self.model.properties)
        return self.translator.in_turn(chain(properties, self._set_conditions(final)))

    def _encoded(self, generator: Generator, positions: Sequence[int]) -> OpenGraph:
        """Return a generator's final graph on some inputs, as compactly as the reading allows."""
        source, reading = self._source(generator, positions), self.reading
        if reading is None:
            return OpenGraph(source)
        if generator == CLIQUE and reading.is_equivalence:
            return Cliques(source, self._keys(reading, source.vertices, as_head=False))
        if generator == PRODUCT and reading.only_keys:
            tails, heads = (self._keys(reading, self.sides[end], bool(end)) for end in (0, 1))
            return Bicliques(source, {**tails, **heads})
        if isinstance(generator, Product) and generator.inside and not generator.symmetric:
            inside = enumerate(generator.inside)
            return Layers(source, [self._encoded(part, [position]) for position, part in inside])
        if generator.inputs == 1 and self._has_one_successor(reading, source.vertices):
            return SuccessorGraph(source, self.translator.circuit)
        return OpenGraph(source)

    def _source(self, generator: Generator, positions: Sequence[int]) -> Source:
        vertices = {v: on for position in positions for v, on in self.sides[position].items()}
        initial = cache(partial(self._initial_arcs, generator, positions))
        kept = cache(lambda: self._kept_arcs(initial()))
        if self.reading is None or generator.operands:
            kept()  # now, to find where it is undefined even if no property reads it
        return Source(vertices, initial, kept, self._against)

    def _initial_arcs(self, generator: Generator, positions: Sequence[int]) -> Arcs:
        sides = [self.sides[position] for position in positions]
        if Trait.HEREDITARY in generator.traits:
            return hereditary_arcs(generator, sides)
        sizes = [self.inputs[position].size for position in positions]
        operands = {node: self.translator.value(node, self.scope) for node in generator.operands}
        arcs, undefined = arcs_by_case(generator, sides, sizes, operands)
        self.translator.undefined_if(undefined)
        return arcs

    def _kept_arcs(self, initial: Arcs) -> Arcs:
        # Where the reading has a successor, its own condition shows that no tail has two.
        successor = self.reading and self.reading.successor
        condition = self.reading.condition if self.reading and successor else self.model.arc
        verdicts = self._on_arcs(condition, initial)
        return {arc: both(present, verdicts[arc]) for arc, present in initial.items()}

    @cached_property
    def _against(self) -> Arcs | None:
        if not (inputs := self.model.against):
            return None
        other = OpenModel(self.model, None, self.translator, self.scope, inputs)
        return other._kept_arcs(other._initial_arcs(self.model.generator, range(len(inputs))))

    def _on_arcs(self, expression: Node, arcs: Arcs) -> dict[Arc, Open]:
        values, ends = {}, self.model.ends
        for arc, present in arcs.items():
            items = [self.items[vertex] for vertex in arc]
            if self.model.generator.arity is None:
                items = [Rows.certain(row for _, row in items)]
            with self.translator.only_if(present):
                scope = self.scope | dict(zip(ends, items, strict=True))
                values[arc] = self.translator.value(expression, scope)
        return values

    def _keys(self, reading: Reading, vertices: Vertices, as_head: bool) -> Keys:
        end = reading.head if as_head else reading.tail
        filters = (*reading.guards, *(reading.head_filters if as_head else reading.tail_filters))
        parts = [key.head if as_head else key.tail for key in reading.keys]
        keys = {}
        for vertex, present in vertices.items():
            scope = self.scope | {end: self.items[vertex]}
            passes = both(present, *self.translator.values(filters, scope))
            key = self.translator.values(parts, scope)
            keys[vertex] = passes, key[0] if len(key) == 1 else key
        return keys

    def _has_one_successor(self, reading: Reading, vertices: Vertices) -> bool:
        """Tell whether the heads differ in a key whether or not the restrictions hold."""
        if (key := reading.successor) is None:
            return False
        scopes = (self.scope | {reading.head: self.items[vertex]} for vertex in vertices)
        heads = {self.translator.value(key.head, scope) for scope in scopes}
        return len(heads) == len(vertices) and all(isinstance(head, int) for head in heads)

    def _judging(self, graph: OpenGraph) -> Scope:
        """Return the scope in which properties read the parameters of a graph."""

        def measurer(node: Measured | nodes.PerComponent) -> Open:
            if isinstance(node, Measured):
                operands = [self._operand(operand, graph) for operand in node.operands]
                return MEASURES[node.parameter](graph, *operands)
            if nodes.type_of(node) is not Scalar.BOOL:
                return total(self._term_of(node.condition, each) for each in graph.components)
            return self.translator.in_turn(
                self.translator.provided(each.exists, self._judging(each.graph), node.condition)
                for each in graph.components
            )

        return self.scope | {MEASURER: measurer}

    def _term_of(self, term: Node, component: Component) -> Open:
        with self.translator.only_if(component.exists):
            return when(
                component.exists, self.translator.value(term, self._judging(component.graph))
            )

    def _operand(self, operand: Node, graph: OpenGraph) -> Open:
        match operand:
            case nodes.PerArc(weight):
                return self._on_arcs(weight, graph.arcs)
            case nodes.PerVertex(name, only):
                values = {}
                for vertex, (key, row) in self.items.items():
                    kind = collection_type(source := self.model.inputs[vertex[0]])
                    cells = dict(zip(kind.names, kind.cells(row), strict=True), key=key)
                    if name in cells and only in (None, source):
                        values[vertex] = cells[name]
                return values
        return self.translator.value(operand, self._judging(graph))

    def _set_conditions(self, final: OpenGraph) -> Iterator[Condition]:
        if (sets := self.model.sets) is None:
            return
        operands = self.translator.values(sets.generator.operands, self.scope)
        find = VERTEX_SETS[sets.generator.name]
        for exists, members, owner in find(final, lambda vertex: self.items[vertex][1], *operands):
            scope = self.scope | {sets.members: members, sets.owner: owner and self.items[owner]}
            yield self.translator.provided(exists, scope, sets.condition)
