"""The translation of each set generator."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import NamedTuple, TypeAlias

from graphmodel.language.generators import Vertex
from graphmodel.language.vertex_sets import ALL_VERTICES, CC, PATH_LENGTH, PRED, SUCC
from graphmodel.solving.graphs import OpenGraph, Vertices
from graphmodel.solving.logic import all_of, any_of, at_most, both, equal
from graphmodel.solving.terms import Condition, Integer, high, low, total
from graphmodel.solving.values import Open, Rows, pick

RowOf: TypeAlias = Callable[[Vertex], Open]


class OpenSet(NamedTuple):
    """A candidate for a vertex set: when it is one, its members' rows, and their owner."""

    exists: Condition
    members: Rows
    owner: Vertex | None = None


def _rows(vertices: Vertices, row_of: RowOf) -> Rows:
    return Rows.of((member, row_of(vertex)) for vertex, member in vertices.items())


def _neighbour_sets(neighbours: Mapping[Vertex, Vertices], row_of: RowOf) -> Iterator[OpenSet]:
    for owner, members in neighbours.items():
        yield OpenSet(any_of(members.values()), _rows(members, row_of), owner)


def _paths(graph: OpenGraph, row_of: RowOf, length: Integer) -> Iterator[OpenSet]:
    forks = {
        vertex: total(on for head, on in heads.items() if head != vertex)
        for vertex, heads in graph.successors.items()
    }
    longest = min(high(length), len(forks))
    for start, remains in graph.remaining.items():
        path: list[Vertices] = [{start: remains}]
        while len(path) < longest:
            path.append(_step(graph, path[-1], forks))
        rows = [pick([(on, row_of(v)) for v, on in at.items()], row_of(start)) for at in path]
        for count in range(max(1, low(length)), longest + 1):
            visits = (total(at.get(vertex, 0) for at in path[:count]) for vertex in forks)
            elementary = all_of(at_most(times, 1) for times in visits)
            exists = both(equal(length, count), any_of(path[count - 1].values()), elementary)
            yield OpenSet(exists, Rows.certain(rows[:count]))


def _step(graph: OpenGraph, at: Vertices, forks: Mapping[Vertex, Integer]) -> Vertices:
    """Move from at most one vertex to its only successor, loops aside."""
    leaving = {vertex: both(on, equal(forks[vertex], 1)) for vertex, on in at.items()}
    return {
        vertex: any_of(both(leaving.get(v, 0), on) for v, on in tails.items() if v != vertex)
        for vertex, tails in graph.predecessors.items()
    }


VERTEX_SETS: dict[str, Callable[..., Iterable[OpenSet]]] = {
    ALL_VERTICES.name: lambda graph, row_of: [OpenSet(1, _rows(graph.remaining, row_of))],
    CC.name: lambda graph, row_of: [
        OpenSet(each.exists, _rows(each.graph.remaining, row_of)) for each in graph.components
    ],
    SUCC.name: lambda graph, row_of: _neighbour_sets(graph.successors, row_of),
    PRED.name: lambda graph, row_of: _neighbour_sets(graph.predecessors, row_of),
    PATH_LENGTH(0).name: _paths,
}
