"""Filtering by a layered graph: a value stays if it is on a path from the start to acceptance."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING

from graphmodel.analysis.guarantees import CACHE_SIZE
from graphmodel.analysis.one_pass import sequences_of
from graphmodel.instances.domains import domains_in, filled
from graphmodel.language.constraint import Constraint
from graphmodel.language.domains import Domain
from graphmodel.language.nodes import Argument
from graphmodel.language.types import Value
from graphmodel.registry import is_catalogued
from graphmodel.support.progress import progress

if TYPE_CHECKING:
    from graphmodel.counting.layers import LayeredGraph


@lru_cache(CACHE_SIZE)
def layered_plan(constraint: Constraint) -> str | None:
    """Say which collections a layered graph would run along; None if there are none."""
    names = " and ".join(map(str, sequences_of(constraint, is_catalogued)))
    return f"a layered graph along {names}" if names else None


def by_layers(constraint: Constraint, values: Sequence[Value]) -> tuple[Value, ...] | None:
    """Return the instance with arc-consistent domains, or None if it has no solution.

    A `LimitError` says that it has no layered graph, or too large a one.
    """
    from graphmodel.counting.layers import graphs_of
    from graphmodel.counting.space import space_within
    from graphmodel.counting.steps import Effort

    if not all(domains_in(constraint, values)):
        return None
    space, effort = space_within(constraint, values), Effort(constraint)
    supports = _Supports()
    with effort, progress("filtering") as advance:
        for graph in graphs_of(space, effort):
            supports.add(graph)
            advance()
    if not supports.symbols:
        return None
    left, start = [], 0
    for argument, value in zip(constraint.arguments, values, strict=True):
        if isinstance(value, Domain):
            left.append(Domain.of_intervals(supports.integers[argument]))
        elif items := space.sequences.get(argument):
            for row, symbols in zip(value, supports.symbols, strict=True):
                left += _narrowed(items.type.cells(row), symbols, start)
            start += len(items.type.names)
    return filled(constraint, values, left)


class _Supports:
    """What is in some solution: the symbols of each position, and intervals of each integer."""

    def __init__(self) -> None:
        self.symbols: list[set[tuple[Value, ...]]] = []
        self.integers: dict[Argument, set[tuple[int, int]]] = defaultdict(set)

    def add(self, graph: LayeredGraph) -> None:
        import numpy as np

        layers, alphabets = list(graph.layers()), graph.alphabets
        alive = np.zeros(len(graph.numbers), bool)
        for nodes, box in graph.endings():
            alive[nodes] = True
            for argument, domain in box.items():
                self.integers[argument].update(domain.intervals)
        if not alive.any():
            return
        for argument, value in graph.case.known.items():
            if isinstance(value, int):
                self.integers[argument].add((value, value))
        self.symbols = self.symbols or [set() for _ in layers]
        for at, layer in reversed(list(enumerate(layers))):
            arcs = alive.take(layer.successors)
            used = alphabets.columns[at][arcs.any(axis=0)].tolist()
            self.symbols[at].update(map(alphabets.symbols.__getitem__, used))
            alive = np.zeros_like(alive)
            alive[layer.nodes] = arcs.any(axis=1)


def _narrowed(cells: Sequence[Value], rows: Iterable[Value], start: int = 0) -> Iterator[Domain]:
    """Yield, for each domain among the cells, the values that the rows have in its place."""
    for at, cell in enumerate(cells, start):
        if isinstance(cell, Domain):
            yield Domain({row[at] for row in rows})
        elif isinstance(cell, tuple):
            yield from _narrowed(cell, {row[at] for row in rows})
