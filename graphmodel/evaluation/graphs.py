"""Building the initial and final graph of a model, and measuring the final one."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, islice
from math import comb
from numbers import Integral

from graphmodel.errors import DeclarationError, GraphModelError, LimitError
from graphmodel.evaluation.expressions import MEASURER, Scope, reader, slot, value_of
from graphmodel.language import nodes
from graphmodel.language.generators import Arc, Vertex
from graphmodel.language.graph import Graph
from graphmodel.language.measures import ArcGraph, Measure, Parameter
from graphmodel.language.nodes import Measured, Node, collection_type, type_of
from graphmodel.language.parameters import components
from graphmodel.language.types import Comparison, Scalar, Value
from graphmodel.language.vertex_sets import VertexSet

MAX_ARCS = 2_000_000
"""The most arcs in an initial graph; a longer arc counts once per pair of its items."""


def instantiate(model: Graph, scope: Scope) -> Iterator[BuiltGraph]:
    """Yield the model's graph, or one per item of its `for_each`."""
    if model.for_each is None:
        yield BuiltGraph(model, scope, model.inputs)
        return
    for item in enumerate(value_of(model.for_each.collection, scope), 1):
        yield BuiltGraph(model, scope | {slot(model.for_each): item}, model.inputs)


def rows_of(collection: Node, scope: Scope, most: int) -> Sequence[Value]:
    """Return the items of an input, and stop listing a derived one once they are too many."""
    if not isinstance(collection, nodes.Collect):
        rows: Sequence[Value] = value_of(collection, scope)
        return rows
    if sum(_fewest_rows(pattern, scope) for pattern in collection.patterns) <= most:
        listed = chain.from_iterable(value_of(pattern, scope) for pattern in collection.patterns)
        if len(rows := tuple(islice(listed, most + 1))) <= most:
            return rows
    raise LimitError(
        f"{collection} has more than the {most:,} items that a built graph may have; "
        "holds and check build no graph"
    )


def _fewest_rows(pattern: nodes.Pattern, scope: Scope) -> int:
    """Bound from below the rows of a pattern that only compares the keys of some arguments."""
    wholes = [each.collection for each in pattern.variables]
    plain = wholes and all(isinstance(whole, nodes.Argument) for whole in wholes)
    if not plain or pattern.where or pattern.positions is Comparison.EQ:
        return 0
    return comb(min(len(value_of(whole, scope)) for whole in wholes), len(wholes))


class BuiltGraph:
    """A graph model on ground inputs."""

    def __init__(self, model: Graph, scope: Scope, inputs: tuple[Node, ...]) -> None:
        self.model, self.inputs = model, inputs
        self.scope = scope
        self.rows: list[Sequence[Value]] = [rows_of(each, scope, MAX_ARCS) for each in inputs]
        self.arcs = self._generate()

    @cached_property
    def vertices(self) -> list[list[Vertex]]:
        return [[(i, key + 1) for key in range(len(rows))] for i, rows in enumerate(self.rows)]

    def _generate(self) -> list[Arc]:
        generator, sizes = self.model.generator, list(map(len, self.rows))

        def value(node: Node) -> int:
            return int(value_of(node, self.scope))

        def too_many() -> LimitError:
            return LimitError(
                f"{generator} on {' and '.join(f'{size:,}' for size in sizes)} items makes more "
                f"than the {MAX_ARCS:,} arcs that a built graph may have; holds and check "
                "give the verdict without building it"
            )

        if max(generator.most_arcs(sizes, value) or 0, *sizes) > MAX_ARCS:
            raise too_many()
        arcs: dict[Arc, None] = {}
        room = MAX_ARCS
        for arc in generator.arcs(self.vertices, value):
            arcs[arc] = None
            if (room := room - (len(arc) - 1 or 1)) < 0:
                raise too_many()
        return list(arcs)

    @property
    def length(self) -> int:
        """The total length of the initial arcs, with those of a graph that it is compared with."""
        return total_length(self.arcs) + (self.against.length if self.against else 0)

    def item(self, vertex: Vertex) -> tuple[int, Value]:
        position, key = vertex
        return key, self.rows[position][key - 1]

    def on_arcs(self, expression: Node, arcs: Sequence[Arc]) -> Iterator[Value]:
        """Yield the value of an expression over the ends, on each arc."""
        read, scope, ends = reader(expression), dict(self.scope), list(map(slot, self.model.ends))
        items = {vertex: self.item(vertex) for side in self.vertices for vertex in side}
        whole = self.model.generator.arity is None
        for arc in arcs:
            if whole:
                scope[ends[0]] = tuple(items[vertex][1] for vertex in arc)
            else:
                scope.update(zip(ends, map(items.__getitem__, arc), strict=True))
            yield read(scope)

    @cached_property
    def against(self) -> BuiltGraph | None:
        if not self.model.against or self.inputs is self.model.against:
            return None
        return BuiltGraph(self.model, self.scope, self.model.against)

    @cached_property
    def initial(self) -> ArcGraph:
        return ArcGraph.of((vertex for side in self.vertices for vertex in side), self.arcs)

    @cached_property
    def final(self) -> ArcGraph:
        """The arcs that satisfy the arc constraint, and the vertices on them."""
        verdicts = list(zip(self.arcs, self.on_arcs(self.model.arc, self.arcs), strict=True))
        kept = [arc for arc, holds in verdicts if holds]
        remaining = {vertex for arc in kept for vertex in arc}
        graph = ArcGraph.of(sorted(remaining), kept)
        graph.dropped_arcs = [arc for arc, holds in verdicts if not holds]
        graph.dropped_vertices = [v for side in self.vertices for v in side if v not in remaining]
        graph.against = self.against.final if self.against else None
        return graph

    def judging(self, graph: ArcGraph) -> Scope:
        """Return the scope in which properties read the parameters of a graph."""

        def measurer(node: Measured | nodes.PerComponent, scope: Scope) -> Value:
            if isinstance(node, Measured):
                return self.measure(node, graph).value
            total = all if type_of(node) is Scalar.BOOL else sum
            return total(value_of(node.condition, self.judging(part)) for part in split(graph))

        return self.scope | {MEASURER: measurer}

    def measure(self, node: Measured, graph: ArcGraph) -> Measure:
        operands = [self.operand(each, graph) for each in node.operands]
        return _measured(node.parameter, graph, operands)

    def operand(self, operand: Node, graph: ArcGraph) -> Value:
        """Return a parameter's operand as its function receives it."""
        match operand:
            case nodes.PerArc(weight):
                return dict(zip(graph.arcs, self.on_arcs(weight, graph.arcs), strict=True))
            case nodes.PerVertex(name, only):
                values = {}
                for vertex in graph:
                    source = self.model.inputs[vertex[0]]
                    kind, (key, row) = collection_type(source), self.item(vertex)
                    cells = dict(zip(kind.names, kind.cells(row), strict=True), key=key)
                    if name in cells and only in (None, source):
                        values[vertex] = cells[name]
                return values
        return value_of(operand, self.judging(graph))

    def vertex_sets(self) -> Iterator[tuple[VertexSet, Scope]]:
        """Yield each set of vertices, with the scope in which its condition is read."""
        if (sets := self.model.sets) is None:
            return
        operands = [value_of(operand, self.scope) for operand in sets.generator.operands]
        for found in sets.generator.find(self.final, *operands):
            scope = self.scope | {slot(sets.members): tuple(self.item(v)[1] for v in found.members)}
            if sets.owner and found.owner:
                scope[slot(sets.owner)] = self.item(found.owner)
            yield found, scope

    def holds(self) -> bool:
        model, judged = self.model, self.judging(self.final)
        return all(value_of(each, judged) for each in model.properties) and (
            model.sets is None
            or all(value_of(model.sets.condition, scope) for _, scope in self.vertex_sets())
        )


def total_length(arcs: Iterable[Arc]) -> int:
    """Count arcs, a longer one once per pair of consecutive items."""
    return sum(len(arc) - 1 or 1 for arc in arcs)


def split(graph: ArcGraph) -> list[ArcGraph]:
    """Return each connected component as a graph of its own."""
    groups = components(graph)
    group_of = {vertex: index for index, group in enumerate(groups) for vertex in group}
    arcs: list[list[Arc]] = [[] for _ in groups]
    for arc in graph.arcs:
        arcs[group_of[arc[0]]].append(arc)
    return list(map(ArcGraph.of, groups, arcs))


def _measured(parameter: Parameter, graph: ArcGraph, operands: list[Value]) -> Measure:
    """Run a parameter's function, which may be a user's."""
    try:
        result = parameter.function(graph, *operands)
    except GraphModelError:
        raise
    except Exception as error:
        raise DeclarationError(
            f"parameter {parameter.name} raised {error!r} on a final graph of "
            f"{len(graph)} vertices and {len(graph.arcs)} arcs"
        ) from error
    measure = result if isinstance(result, Measure) else Measure(result)
    if parameter.result is Scalar.CHOICE or isinstance(measure.value, int):
        return measure
    if not isinstance(measure.value, Integral):
        raise DeclarationError(
            f"parameter {parameter.name} must return an integer or a Measure, not {result!r}"
        )
    return measure._replace(value=int(measure.value))
