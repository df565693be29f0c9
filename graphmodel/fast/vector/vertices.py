"""The vertices of one graph model on all the rows of a frame, numbered through the inputs."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphmodel.analysis.guarantees import names_in
from graphmodel.fast.plans import GraphPlan
from graphmodel.fast.vector.arcs import Limits, Listed
from graphmodel.fast.vector.columns import Index, Items, concatenated, shifted, varies
from graphmodel.fast.vector.expressions import evaluate
from graphmodel.fast.vector.frames import Frame
from graphmodel.fast.vector.integers import Column, joined
from graphmodel.fast.vector.owners import Owners
from graphmodel.fast.vector.patterns import matching
from graphmodel.language.nodes import Node


class Side(NamedTuple):
    """The vertices that come from one input; `first` is the number of the first."""

    owners: Owners
    items: Items
    first: int

    @property
    def size(self) -> int:
        return self.owners.size

    @property
    def vertices(self) -> slice:
        return slice(self.first, self.first + self.size)


class Vertices:
    """Each row of the frame owns one graph. Its vertices are numbered in key order."""

    def __init__(self, plan: GraphPlan, frame: Frame, inputs: Sequence[Node] = ()) -> None:
        self.plan, self.frame = plan, frame
        self.ends = plan.graph.ends[0], plan.graph.ends[-1]
        self.sides: list[Side] = []
        self.size = 0
        for position, whole in enumerate(inputs or plan.inputs):
            self.sides.append(Side(*self._items(position, whole), self.size))
            self.size += self.sides[-1].size
        settings = frame.settings
        stored = max(settings.stored, settings.stored_per_vertex * self.size)
        self.limits = Limits(self.size, settings.chunk, stored, settings.stored_per_vertex)

    def _items(self, position: int, whole: Node) -> tuple[Owners, Items]:
        frame, items = self.frame, evaluate(whole, self.frame)
        end = self.ends[position if self.plan.graph.generator.one_way else 0]
        join = self.plan.groupings[position] if frame.size > 1 and not varies(items) else None
        if join and not frame.varies(names_in(join.own) - {end}):
            return matching(items, end, join, frame, ordered=False)
        return frame.items_of(items)

    @cached_property
    def owners(self) -> Owners:
        if self.frame.size == 1:
            return Owners(0, self.size, 1)
        rows = joined([side.owners.rows for side in self.sides], [x.size for x in self.sides])
        return Owners(rows, self.size, self.frame.size)

    def on_side(self, position: int, end: Node) -> Frame:
        """Return a frame with a row for each vertex of an input, under the name of an end."""
        side = self.sides[position]
        return self.frame.enter(side.owners, {end: side.items})

    def on_arcs(self, arcs: Listed, inputs: tuple[int, int]) -> Frame:
        """Return a frame with a row for each arc."""
        pairs = zip(self.ends, (arcs.tails, arcs.heads), inputs, strict=True)
        ends: dict[Node, Column] = {end: self.items(rows, side) for end, rows, side in pairs}
        return self.frame.enter(self.owners.take(arcs.tails, arcs.size), ends)

    def items(self, vertices: Index, position: int | None) -> Items:
        """Return the items at some vertices of one input, or of any."""
        if position is None and len(self.sides) > 1:
            return self._all_items.take(vertices)
        side = self.sides[position or 0]
        return side.items.take(shifted(vertices, -side.first))

    @cached_property
    def _all_items(self) -> Items:
        tables = [side.items.table.take(side.items.rows, side.size) for side in self.sides]
        keys = joined([side.items.keys for side in self.sides], [x.size for x in self.sides])
        return Items(concatenated(tables), slice(0, self.size), np.arange(self.size) - keys + 1)
