"""Set generators: the sets of vertices of a final graph on which a constraint must hold."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeAlias

from graphmodel.errors import DeclarationError
from graphmodel.language.expressions import (
    Conditions,
    Expr,
    Term,
    condition_node,
    integer_node,
    node_of,
)
from graphmodel.language.generators import Vertex
from graphmodel.language.measures import ArcGraph
from graphmodel.language.nodes import Node, PerComponent
from graphmodel.language.notation import call_notation
from graphmodel.language.parameters import DISTANCE, INVARIANT, components
from graphmodel.language.traits import Trait
from graphmodel.language.traversal import walk


class VertexSet(NamedTuple):
    """Some vertices, in key or path order, and the vertex whose neighbours they are, if any."""

    members: Sequence[Vertex]
    owner: Vertex | None = None


@dataclass(frozen=True)
class SetGenerator:
    """Finds vertex sets. `neighbours` is the end of an arc that members are at, if only one."""

    name: str
    find: Callable[..., Iterable[VertexSet]] = field(compare=False, repr=False)
    traits: Trait = field(default=Trait.NONE, compare=False)
    neighbours: int | None = None
    operands: tuple[Node, ...] = ()

    def __call__(self, constraint: Callable[..., Conditions]) -> OnSets:
        """Ask a condition of each set: a function of its items, and optionally of their owner."""
        return OnSets(self, constraint)

    def __str__(self) -> str:
        return call_notation(self.name, self.operands) if self.operands else self.name


class OnSets(NamedTuple):
    """A set generator with its condition, until `Graph` traces it."""

    generator: SetGenerator
    constraint: Callable[..., Conditions]


Neighbours: TypeAlias = Callable[[Vertex], Iterable[Vertex]]


def _neighbour_sets(graph: ArcGraph, neighbours: Neighbours) -> list[VertexSet]:
    found = (VertexSet(sorted(neighbours(vertex)), vertex) for vertex in graph)
    return [vertex_set for vertex_set in found if vertex_set.members]


def _all_vertices(graph: ArcGraph) -> list[VertexSet]:
    """One set, of all the remaining vertices."""
    return [VertexSet(list(graph))]


def _components(graph: ArcGraph) -> Iterator[VertexSet]:
    """Each connected component."""
    return map(VertexSet, components(graph))


def _successors(graph: ArcGraph) -> list[VertexSet]:
    """The successors of each vertex that has any."""
    return _neighbour_sets(graph, graph.successors)


def _predecessors(graph: ArcGraph) -> list[VertexSet]:
    """The predecessors of each vertex that has any."""
    return _neighbour_sets(graph, graph.predecessors)


def _paths(graph: ArcGraph, length: int) -> Iterator[VertexSet]:
    """Each elementary path of a given length whose vertices, but the last, have one successor."""
    for start in graph if length > 0 else ():
        path = [start]
        while len(path) < length:
            onward = set(graph[path[-1]]) - {path[-1]}
            if len(onward) != 1 or onward.issubset(path):
                break
            path.extend(onward)
        else:
            yield VertexSet(path)


ALL_VERTICES = SetGenerator("ALL_VERTICES", _all_vertices, INVARIANT)
CC = SetGenerator("CC", _components, INVARIANT)
SUCC = SetGenerator("SUCC", _successors, INVARIANT, neighbours=1)
PRED = SetGenerator("PRED", _predecessors, INVARIANT, neighbours=0)
_PATH_LENGTH = SetGenerator("PATH_LENGTH", _paths, INVARIANT)


def PATH_LENGTH(length: Term) -> SetGenerator:
    """The elementary paths of this many vertices, all but the last with one successor."""
    return replace(_PATH_LENGTH, operands=(integer_node(length),))


def for_all(parts: SetGenerator, condition: Conditions) -> Expr:
    """`for_all(CC, p)`: the property holds of each connected component, measured alone."""
    return _per_component("for_all", parts, condition_node(condition))


def sum_over(parts: SetGenerator, term: Term) -> Expr:
    """`sum_over(CC, t)`: the sum of a term over the connected components, each measured alone."""
    return _per_component("sum_over", parts, integer_node(term))


def _per_component(word: str, parts: SetGenerator, inner: Node) -> Expr:
    if parts is not CC:
        raise DeclarationError(f"{word} takes CC, not {parts}; for other sets, use sets=...")
    if node_of(DISTANCE) in walk(inner):
        raise DeclarationError(f"DISTANCE compares two whole graphs: take it out of {word}")
    return Expr(PerComponent(inner))
