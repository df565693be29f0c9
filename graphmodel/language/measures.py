"""What a graph parameter is: a function from the final graph to a value with its witness."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from inspect import signature
from itertools import pairwise
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import networkx as nx

from graphmodel.errors import DeclarationError
from graphmodel.language.expressions import (
    Expr,
    arity_of,
    attribute_name,
    bound_node,
    node_of,
)
from graphmodel.language.generators import Arc, Vertex
from graphmodel.language.nodes import Attribute, Each, Key, Measured, Node, PerVertex, Untraced
from graphmodel.language.traits import Trait
from graphmodel.language.types import Scalar

if TYPE_CHECKING:
    _DiGraph = nx.DiGraph[Vertex]
else:
    _DiGraph = nx.DiGraph


class ArcGraph(_DiGraph):
    """A networkx graph that remembers its arcs, of any arity.

    An arc of one item is a loop, and a longer one is the path through its items. On a final
    graph, `dropped_arcs` and `dropped_vertices` are what the initial graph had besides, and
    `against` is the final graph that this one is compared with, if any.
    """

    arcs: Sequence[Arc] = ()
    dropped_arcs: Sequence[Arc] = ()
    dropped_vertices: Sequence[Vertex] = ()
    against: ArcGraph | None = None

    @classmethod
    def of(cls, vertices: Iterable[Vertex], arcs: Sequence[Arc]) -> ArcGraph:
        graph = cls()
        graph.arcs = arcs
        graph.add_nodes_from(vertices)
        graph.add_edges_from(edge for arc in arcs for edge in edges_of(arc))
        return graph


def edges_of(arc: Arc) -> Iterable[tuple[Vertex, Vertex]]:
    """Return the networkx edges that stand for an arc."""
    return pairwise(arc if len(arc) > 1 else arc * 2)


class Measure(NamedTuple):
    """A parameter's value, and the witness that reports name and figures highlight.

    `groups` of vertices are boxed, `vertices` get a double circle, and `arcs` are drawn in
    blue. `formula` shows the computation, such as `min(5,1) + min(1,4)`.
    """

    value: Any
    groups: Sequence[Sequence[Vertex]] = ()
    vertices: Sequence[Vertex] = ()
    arcs: Sequence[Arc] = ()
    formula: str = ""


Measurer: TypeAlias = Callable[..., Measure | int]


@dataclass(frozen=True)
class Parameter:
    """A graph parameter. Its module and name identify it across processes."""

    name: str
    module: str
    result: Scalar
    function: Measurer = field(compare=False, repr=False)
    traits: Trait = field(default=Trait.NONE, compare=False)

    def __call__(self, *operands: object) -> Expr:
        if len(operands) != arity_of(self.function, self.name) - 1:
            raise DeclarationError(f"{self!r} was given {len(operands)} operand(s)")
        return Expr(Measured(self, tuple(map(_operand, operands))))

    def __repr__(self) -> str:
        operands = list(signature(self.function).parameters)[1:]
        return f"{self.name}({', '.join(operands)})" if operands else self.name


def _operand(given: object) -> Node:
    if isinstance(given, str):
        return PerVertex(attribute_name(given))
    if callable(given) and not isinstance(given, Expr):
        return Untraced(given)
    match node_of(given):
        case Attribute(Each(collection), name):
            return PerVertex(name, collection)
        case Key(Each(collection)):
            return PerVertex("key", collection)
    return bound_node(given)


def built_in_with_operands(
    traits: Trait, result: Scalar = Scalar.INT
) -> Callable[[Measurer], Parameter]:
    """Return a decorator for a parameter with operands. A `CHOICE` equals each of its values."""
    return lambda function: Parameter(
        function.__name__, function.__module__, result, function, traits
    )


def built_in(traits: Trait, result: Scalar = Scalar.INT) -> Callable[[Measurer], Expr]:
    """Return a decorator for a parameter without operands, or for a graph class."""
    return lambda function: built_in_with_operands(traits, result)(function)()


def parameter(function: Measurer) -> Expr:
    """Define a graph parameter by a function of the final graph, a `networkx.DiGraph`.

    It returns an integer, or a `Measure` to have its witness reported and drawn.

    >>> @parameter
    ... def NLOOP(graph):
    ...     loops = [(tail, head) for tail, head in graph.edges if tail == head]
    ...     return Measure(len(loops), arcs=loops)
    >>> NLOOP <= 1
    NLOOP <= 1
    """
    return built_in(Trait.NONE)(function)


def parameter_with_operands(function: Measurer) -> Parameter:
    """Define a graph parameter whose function takes operands after the graph.

    An integer expression arrives as its value. An attribute name, or a column of an input,
    arrives as a dict from vertex to value; a function of an arc's ends, as a dict from arc
    to value.
    """
    return built_in_with_operands(Trait.NONE)(function)


def graph_class(function: Measurer) -> Expr:
    """Define a condition on the final graph. Where it fails, the witness is what is at fault."""
    return built_in(Trait.NONE, Scalar.BOOL)(function)


def definition(exported: Expr | Parameter) -> Parameter:
    """Return the parameter behind a name such as `NARC` or `SUM`, to key a table with."""
    if isinstance(exported, Parameter):
        return exported
    node = node_of(exported)
    assert isinstance(node, Measured), f"{node} is not a graph parameter"
    return node.parameter
