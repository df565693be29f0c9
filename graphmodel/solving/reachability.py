"""Which vertex reaches which, in any graph whose edges are open."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Generic, TypeVar

from graphmodel.solving.logic import any_of, both, either
from graphmodel.solving.terms import Condition

V = TypeVar("V", bound=Hashable)


class Reachability(Generic[V]):
    """Eliminates the vertices in order, as Gauss would; a sparse graph stays sparse.

    `onward[v][w]` says that `v` reaches the later vertex `w` through earlier ones only, and
    `inward[v][w]` that `w` so reaches `v`.
    """

    def __init__(self, vertices: Iterable[V], edges: Mapping[tuple[V, V], Condition]) -> None:
        self._rank = {vertex: rank for rank, vertex in enumerate(vertices)}
        self.onward: dict[V, dict[V, Condition]] = {vertex: {} for vertex in self._rank}
        self.inward: dict[V, dict[V, Condition]] = {vertex: {} for vertex in self._rank}
        for (tail, head), condition in edges.items():
            self._link(tail, head, condition)
        for vertex in self._rank:
            for tail, entering in self.inward[vertex].items():
                for head, leaving in self.onward[vertex].items():
                    self._link(tail, head, both(entering, leaving))

    def _link(self, tail: V, head: V, condition: Condition) -> None:
        if tail != head and condition != 0:
            forwards = self._rank[tail] < self._rank[head]
            links, later = (self.onward[tail], head) if forwards else (self.inward[head], tail)
            links[later] = either(links.get(later, 0), condition)

    def __call__(self, tail: V, head: V) -> Condition:
        """Tell whether there is a path, perhaps of no edge."""
        return self._closure[tail, head]

    @cached_property
    def _closure(self) -> dict[tuple[V, V], Condition]:
        paths: dict[tuple[V, V], Condition] = {}
        later: Sequence[V] = []
        for vertex in reversed(self._rank):
            onward, inward = self.onward[vertex].items(), self.inward[vertex].items()
            for other in later:
                paths[vertex, other] = any_of(both(on, paths[via, other]) for via, on in onward)
                paths[other, vertex] = any_of(both(on, paths[other, via]) for via, on in inward)
            paths[vertex, vertex] = 1
            later = [vertex, *later]
        return paths
