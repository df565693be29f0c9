"""Graphs whose arcs join exactly the items with equal keys: only the keys are counted."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from graphmodel.analysis.rewriting import all_of
from graphmodel.fast.vector.columns import selected, take
from graphmodel.fast.vector.expressions import evaluate
from graphmodel.fast.vector.frames import Frame
from graphmodel.fast.vector.grouping import Keyed, located, packed_keys, tally
from graphmodel.fast.vector.integers import Array, Column
from graphmodel.fast.vector.owners import Owners
from graphmodel.fast.vector.patterns import key_columns
from graphmodel.fast.vector.vertices import Vertices
from graphmodel.language import parameters as p
from graphmodel.language.expressions import Expr, node_of
from graphmodel.language.nodes import Node


@dataclass(frozen=True, eq=False)
class Blocks:
    """Each block has an arc from each of its tails to each of its heads.

    In a `square` block the tails are the heads, so it is a clique.
    """

    frame: Frame
    owners: Owners
    tails: Array
    heads: Array
    square: bool

    @classmethod
    def of(cls, vertices: Vertices) -> Blocks:
        reading, count = vertices.plan.reading, vertices.frame.size
        frames = [
            vertices.on_side(*each) for each in enumerate(vertices.ends[: len(vertices.sides)])
        ]
        keys = key_columns([(key.tail, key.head)[: len(frames)] for key in reading.keys], *frames)
        filters = [(*reading.guards, *reading.tail_filters), reading.head_filters]
        owners, keyed = [], []
        for side, frame, own, tests in zip(vertices.sides, frames, keys, filters, strict=False):
            rows, size = selected(evaluate(all_of(tests), frame), frame.size)
            owners.append(side.owners.take(rows, size))
            columns = [take(key, rows) for key in own.keys]
            keyed.append(Keyed(size, columns if count == 1 else [owners[-1].rows, *columns]))
        codes = packed_keys(*keyed)
        values, tails = tally(codes[0])
        block_owners = _owners(owners[0], codes[0], values)
        if len(codes) == 1:
            return cls(vertices.frame, block_owners, tails, tails, square=True)
        others, heads = tally(codes[1])
        found = located(values, others)
        rows, size = selected(found >= 0, len(found))
        return cls(
            vertices.frame,
            block_owners.take(rows, size),
            tails[rows],
            heads[found[rows]],
            square=False,
        )

    @property
    def sizes(self) -> Array:
        return self.tails if self.square else self.tails + self.heads

    def by_component(self) -> tuple[Blocks, Owners, Column]:
        count = self.owners.size
        alone = (
            Owners.of(slice(0, count), count, count)
            if count < 2
            else _Alone(slice(0, count), count, count)
        )
        return (
            Blocks(self.frame.enter(self.owners, {}), alone, self.tails, self.heads, self.square),
            self.owners,
            True,
        )


class _Alone(Owners):
    """Each row is its own owner."""

    def sizes(self) -> Column:
        return 1

    def sum(self, values: Column) -> Column:
        return values

    least = greatest = sum


def _owners(owners: Owners, codes: Array, distinct: Array) -> Owners:
    if owners.count == 1:
        return Owners(0, len(distinct), 1)
    rows = np.zeros(len(distinct), np.int64)
    rows[located(codes, distinct)] = owners.rows
    return Owners(rows, len(distinct), owners.count)


BlockMeasure: TypeAlias = Callable[[Blocks], Column]
_MEASURES: list[tuple[list[Expr], BlockMeasure]] = [
    ([p.NCC, p.NSCC], lambda b: b.owners.sizes()),
    ([p.MIN_NCC, p.MIN_NSCC], lambda b: b.owners.least(b.sizes)),
    ([p.MAX_NCC, p.MAX_NSCC], lambda b: b.owners.greatest(b.sizes)),
    ([p.RANGE_NCC, p.RANGE_NSCC], lambda b: b.owners.greatest(b.sizes) - b.owners.least(b.sizes)),
    ([p.NVERTEX], lambda b: b.owners.sum(b.sizes)),
    ([p.NARC, p.NARC_NO_LOOP], lambda b: b.owners.sum(b.tails * b.heads)),
    ([p.NSOURCE], lambda b: b.owners.sum(b.tails)),
    ([p.NSINK], lambda b: b.owners.sum(b.heads)),
    ([p.NSINK_NSOURCE], lambda b: b.owners.sum(np.minimum(b.tails, b.heads))),
    ([p.MAX_ID], lambda b: b.owners.greatest(b.tails)),
    ([p.MAX_OD], lambda b: b.owners.greatest(b.heads)),
]
MEASURES: dict[Node, BlockMeasure] = {node_of(x): how for alike, how in _MEASURES for x in alike}
"""Each is right for the kind of block on which the planner allows it."""
