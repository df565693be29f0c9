"""Which keys each variable can take, as a bipartite graph; and maximum flows through it."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, maximum_flow

from graphmodel.errors import LimitError
from graphmodel.language.domains import Domain
from graphmodel.support.memory import memory_limit

MAX_EDGES, BYTES_PER_EDGE = 10_000_000, 80

Integers: TypeAlias = NDArray[np.integer[Any]]
Mask: TypeAlias = NDArray[np.bool_]
Arcs: TypeAlias = tuple[Integers | int, Integers | int, Integers | int]
"""Tails, heads and capacities; a single number stands for all."""

SOURCE, SINK, SPARE, _FIRST_FREE = range(4)


class Supports(NamedTuple):
    """The edges that some solution takes, and the variables that have no key in some solution."""

    edges: Mask
    keyless: Mask


class Choices:
    """An edge from each variable to each block of keys that it can take.

    A block is a run of keys that no domain tells apart, so a wide domain has few edges.
    `keyless` says which variables can also do without a key. A key in `alone` is a block.
    """

    def __init__(
        self, keys: Sequence[Domain], keyless: Sequence[bool], alone: Iterable[int] = ()
    ) -> None:
        ends = [end for each in keys for low, high in each.intervals for end in (low, high + 1)]
        self._cuts = sorted({*ends, *(end for key in alone for end in (key, key + 1))})
        self.block_at = {cut: block for block, cut in enumerate(self._cuts)}
        first, after = np.array([self.block_at[end] for end in ends], np.int64).reshape(-1, 2).T
        lengths = after - first
        total, most = int(lengths.sum()), min(MAX_EDGES, memory_limit() // 4 // BYTES_PER_EDGE)
        if total > most:
            raise LimitError(f"its network would have {total:,} edges, more than {most:,}")
        owners = np.repeat(np.arange(len(keys), dtype=np.int32), [len(x.intervals) for x in keys])
        self.variable = np.repeat(owners, lengths)
        self.block = np.repeat((after - lengths.cumsum()).astype(np.int32), lengths)
        self.block += np.arange(total, dtype=np.int32)
        self.keyless = np.array(keyless, bool)
        self.size = len(keys)
        # No more keys of a block can be in use than there are variables.
        self.widths = np.array([min(b - a, self.size) for a, b in pairwise(self._cuts)], np.int64)
        nodes = np.arange(_FIRST_FREE, _FIRST_FREE + self.size + len(self.widths), dtype=np.int32)
        self.variable_nodes, self.block_nodes = nodes[: self.size], nodes[self.size :]

    @property
    def everything(self) -> Supports:
        return Supports(np.ones(len(self.block), bool), self.keyless)

    @property
    def edges(self) -> tuple[Integers, Integers, int]:
        return self.variable_nodes[self.variable], self.block_nodes[self.block], 1

    def count(self, edges: Mask) -> Integers:
        """Return how many of some edges each variable has."""
        return np.bincount(self.variable[edges], minlength=self.size)

    def keys_left(self, edges: Mask) -> dict[int, Domain]:
        """Return the keys on some edges, for each variable that has other edges too."""
        narrowed = self.count(~edges) > 0
        edges = edges & narrowed[self.variable]
        variable, block = self.variable[edges], self.block[edges]
        starts = np.ones(len(block), bool)
        starts[1:] = (np.diff(variable) != 0) | (np.diff(block) != 1)
        runs = zip(block[starts].tolist(), block[np.roll(starts, -1)].tolist(), strict=True)
        intervals = [(self._cuts[first], self._cuts[last + 1] - 1) for first, last in runs]
        at = [0, *accumulate(np.bincount(variable[starts], minlength=self.size).tolist())]
        return {
            each: Domain.of_intervals(intervals[at[each] : at[each + 1]])
            for each in np.flatnonzero(narrowed).tolist()
        }


class Flow:
    """A maximum flow from `SOURCE` to `SINK`. Arcs come in groups, known by their position.

    Two maximum flows differ by cycles of the residual graph. So an arc can change only if its
    ends are in one strongly connected component of that graph.
    """

    def __init__(self, *groups: Arcs) -> None:
        spread = [np.broadcast_arrays(*map(np.atleast_1d, group)) for group in groups]
        self._tails, self._heads, self._capacities = (
            np.concatenate(column, dtype=np.int32, casting="unsafe")
            for column in zip(*spread, strict=True)
        )
        ends = accumulate((len(tails) for tails, *_ in spread), initial=0)
        self._groups = [slice(*each) for each in pairwise(ends)]
        size = 1 + int(max(self._tails.max(initial=SPARE), self._heads.max(initial=SPARE)))
        self._network = csr_array((self._capacities, (self._tails, self._heads)), (size, size))
        found = maximum_flow(self._network, SOURCE, SINK)
        self.value, self._flow = int(found.flow_value), found.flow

    @cached_property
    def _residual(self) -> Any:
        residual: Any = self._network - self._flow
        residual.eliminate_zeros()
        return residual

    @cached_property
    def _components(self) -> Integers:
        return connected_components(self._residual, connection="strong")[1]

    def _carried(self, arcs: slice) -> Integers:
        tails, heads = self._tails[arcs], self._heads[arcs]
        return np.asarray(self._flow[tails, heads], np.int32).ravel() if len(tails) else tails

    def _on_cycle(self, arcs: slice) -> Mask:
        on_cycle: Mask = self._components[self._tails[arcs]] == self._components[self._heads[arcs]]
        return on_cycle

    def can_be_used(self, group: int) -> Mask:
        """Tell which arcs of capacity 1 carry flow in some maximum flow."""
        arcs = self._groups[group]
        return (self._carried(arcs) > 0) | self._on_cycle(arcs)

    def can_be_idle(self, group: int) -> Mask:
        """Tell which arcs of capacity 1 carry none in some maximum flow."""
        arcs = self._groups[group]
        return (self._carried(arcs) < 1) | self._on_cycle(arcs)

    def extent(self, group: int, position: int) -> tuple[int, int]:
        """Return the least and the most that an arc carries in a maximum flow."""
        at = self._groups[group].start + position
        tail, head, capacity = (int(x[at]) for x in (self._tails, self._heads, self._capacities))
        carried = int(self._flow[tail, head])
        if not capacity or self._components[tail] != self._components[head]:
            return carried, carried
        # Each of these flows also fills the arc's own place in the residual graph.
        around = maximum_flow(self._residual, tail, head).flow_value if carried else capacity
        back = (
            maximum_flow(self._residual, head, tail).flow_value if carried < capacity else carried
        )
        return max(0, capacity - int(around)), min(capacity, int(back))
