"""Graph parameters of many final graphs at once, all on the same initial graph."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from graphmodel.language import parameters as standard
from graphmodel.language.generators import Arc
from graphmodel.language.measures import Parameter, definition, edges_of

Lanes: TypeAlias = Any
"""A numpy array with one entry per instance of the batch, or one value that they all share."""
Masks: TypeAlias = NDArray[np.unsignedinteger[Any]]
"""One set of vertices, as bits, per vertex and per instance."""

MAX_VERTICES = 64


class Unsupported(Exception):
    """This batch must be judged one instance at a time."""


class BatchGraph:
    """The final graphs of a batch: `kept` tells, for each initial arc, which instances keep it."""

    def __init__(self, kept: Mapping[Arc, Lanes], lanes: int) -> None:
        self.kept, self.lanes = kept, lanes
        self.index = {vertex: at for at, vertex in enumerate(sorted(set().union(*kept)))}
        self.word = np.min_scalar_type((1 << min(len(self.index), MAX_VERTICES)) - 1).type

    def _masks(self, direction: int) -> Masks:
        if len(self.index) > MAX_VERTICES:
            raise Unsupported
        masks = np.zeros((len(self.index), self.lanes), self.word)
        for arc, kept in self.kept.items():
            for tail, head in edges_of(arc[::direction]) if np.any(kept) else ():
                masks[self.index[tail]] |= kept * self.word(1 << self.index[head])
        return masks

    @cached_property
    def successors(self) -> Masks:
        return self._masks(1)

    @cached_property
    def predecessors(self) -> Masks:
        return self._masks(-1)

    @cached_property
    def own(self) -> Masks:
        return np.array([1 << at for at in range(len(self.successors))], self.word).reshape(-1, 1)

    @cached_property
    def present(self) -> Lanes:
        return (self.successors | self.predecessors) != 0

    def _closure(self, masks: Masks) -> Masks:
        reached: Masks = masks | self.own * self.present
        linked = np.bitwise_or.reduce(masks & ~self.own, axis=None, initial=self.word(0))
        for via in range(len(reached)):
            if int(linked) >> via & 1:
                reached |= (reached >> self.word(via) & self.word(1)) * reached[via]
        return reached

    @cached_property
    def components(self) -> Masks:
        """The mask of each connected component at its first vertex, and 0 at the others."""
        return self._at_first(self._closure(self.successors | self.predecessors))

    @cached_property
    def strong_components(self) -> Masks:
        return self._at_first(self._closure(self.successors) & self._closure(self.predecessors))

    def _at_first(self, groups: Masks) -> Masks:
        return np.asarray(groups * (groups & (self.own - self.word(1)) == 0))

    def degrees(self, masks: Masks) -> Lanes:
        return _sizes(masks & ~self.own)

    def ends(self, masks: Masks) -> Lanes:
        """Return the set of remaining vertices that have nothing in these masks."""
        return (self.own * (self.present & (masks == 0))).sum(axis=0, dtype=self.word)


def _sizes(masks: Lanes) -> Lanes:
    return np.bitwise_count(masks).astype(np.int64)


def _most(values: Lanes) -> Lanes:
    return values.max(axis=0, initial=0)


def _least(values: Lanes, where: Lanes) -> Lanes:
    return values.min(axis=0, initial=MAX_VERTICES, where=where) * where.any(axis=0)


def _smallest(groups: Masks) -> Lanes:
    return _least(_sizes(groups), groups != 0)


def _count(conditions: Any) -> Lanes:
    return sum(conditions, np.int64(0))


def _matched_ends(graph: BatchGraph) -> Lanes:
    sources, sinks = graph.ends(graph.predecessors), graph.ends(graph.successors)
    groups = graph.components
    return np.minimum(_sizes(groups & sources), _sizes(groups & sinks)).sum(axis=0)


_MEASURES: list[tuple[Any, Callable[[BatchGraph], Lanes]]] = [
    (standard.NVERTEX, lambda g: g.present.sum(axis=0)),
    (standard.NARC, lambda g: _count(g.kept.values())),
    (standard.NARC_INITIAL, lambda g: len(g.kept)),
    (standard.NARC_NO_LOOP, lambda g: _count(g.kept[arc] for arc in g.kept if len(set(arc)) > 1)),
    (standard.NCC, lambda g: (g.components != 0).sum(axis=0)),
    (standard.MIN_NCC, lambda g: _smallest(g.components)),
    (standard.MAX_NCC, lambda g: _most(_sizes(g.components))),
    (standard.RANGE_NCC, lambda g: _most(_sizes(g.components)) - _smallest(g.components)),
    (standard.NSCC, lambda g: (g.strong_components != 0).sum(axis=0)),
    (standard.MIN_NSCC, lambda g: _smallest(g.strong_components)),
    (standard.MAX_NSCC, lambda g: _most(_sizes(g.strong_components))),
    (
        standard.RANGE_NSCC,
        lambda g: _most(_sizes(g.strong_components)) - _smallest(g.strong_components),
    ),
    (standard.NSOURCE, lambda g: _sizes(g.ends(g.predecessors))),
    (standard.NSINK, lambda g: _sizes(g.ends(g.successors))),
    (standard.NSINK_NSOURCE, _matched_ends),
    (standard.MIN_ID, lambda g: _least(g.degrees(g.predecessors), g.present)),
    (standard.MAX_ID, lambda g: _most(g.degrees(g.predecessors))),
    (standard.MIN_OD, lambda g: _least(g.degrees(g.successors), g.present)),
    (standard.MAX_OD, lambda g: _most(g.degrees(g.successors))),
]
MEASURES: dict[Parameter, Callable[[BatchGraph], Lanes]] = {
    definition(parameter): measure for parameter, measure in _MEASURES
}
