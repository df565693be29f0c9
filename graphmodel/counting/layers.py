"""The layered graph of a space: a node is a value of the counters, and a path an assignment."""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import chain, product, repeat
from math import prod
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from graphmodel.analysis.guarantees import names_in
from graphmodel.analysis.recurrences import KEY, Recurrence
from graphmodel.counting.space import MAX_CHOICES, Items, Space
from graphmodel.counting.steps import Box, Case, Effort, Ending, cases, start_of, step_of
from graphmodel.language.domains import Domain
from graphmodel.language.types import Value
from graphmodel.support.progress import progress

METHOD = "a layered graph"

Numbers: TypeAlias = NDArray[np.intp]
Symbol: TypeAlias = tuple[Value, ...]
"""The cells of the items at one position, sequence after sequence."""


class _Numbering(dict[Any, int]):
    """Numbers things as they come, and lists them as `listed`."""

    def __init__(self, *first: Any) -> None:
        self.listed: list[Any] = []
        for each in first:
            self.__missing__(each)

    def __missing__(self, key: Any) -> int:
        self[key] = number = len(self.listed)
        self.listed.append(key)
        return number


class _Table:
    """The successor of some nodes on each of some symbols: a row per node."""

    def __init__(self, symbols: Sequence[Symbol]) -> None:
        self.symbols, self.rows, self.cells = symbols, _Numbering(), array("i")


class Layer(NamedTuple):
    """The arcs of one position: from each of `nodes`, one per column of a table."""

    nodes: Numbers
    table: _Table
    rows: Numbers
    columns: Numbers

    @property
    def successors(self) -> NDArray[np.intc]:
        """A matrix with 0 where there is no arc."""
        whole = np.frombuffer(self.table.cells, np.intc).reshape(-1, len(self.table.symbols))
        return whole.take(self.rows, axis=0).take(self.columns, axis=1)


class Alphabets:
    """The symbols that each position allows, as `columns` into all the `symbols`."""

    def __init__(self, sequences: Sequence[Items], effort: Effort) -> None:
        numbers, known = _Numbering(), dict[tuple[int, ...], Numbers]()
        self.columns: list[Numbers] = []
        options = [each.options() for each in sequences]
        for items in zip(*options, strict=True):
            if (key := tuple(map(id, items))) not in known:
                effort.spend(steps=prod(map(len, items)))
                effort.require(len(numbers) + prod(map(len, items)) <= 2 * MAX_CHOICES)
                symbols = (tuple(chain(*cells)) for cells in product(*items))
                known[key] = np.fromiter(map(numbers.__getitem__, symbols), np.intp)
            self.columns.append(known[key])
        self.symbols: list[Symbol] = numbers.listed
        self.are_alike = len(self.symbols) * len(self.columns) <= 8 * sum(map(len, self.columns))


class LayeredGraph:
    """The graph of one case. Node 0 stands for rejection, and node 1 is the start."""

    def __init__(self, case: Case, alphabets: Alphabets, effort: Effort) -> None:
        self.case, self.alphabets, self.effort = case, alphabets, effort
        self.numbers = _Numbering(None, start_of(case))
        self.last: Numbers = np.array([1])
        self._step = step_of(case)

    def layers(self) -> Iterator[Layer]:
        """Yield the layers while some node is reached, and leave the `last` nodes.

        Positions share one table, unless the steps read the key or the domains differ widely.
        """
        symbols, shared = self.alphabets.symbols, None
        if self.alphabets.are_alike and not _reads_key(self.case.recurrence):
            shared = _Table(symbols)
        ahead = sum(map(len, self.alphabets.columns))
        for key, columns in enumerate(self.alphabets.columns, 1):
            if not len(self.last) or not len(columns):
                self.last = self.last[:0]
                return
            # Give up early where the layers to come, at half this one's size, would not fit.
            self.effort.require(len(self.last) * ahead // 2 <= self.effort.arcs)
            ahead -= len(columns)
            table = shared or _Table([symbols[at] for at in columns.tolist()])
            own = columns if shared else np.arange(len(columns))
            layer = Layer(self.last, table, self._rows(table, key), own)
            reached = np.zeros(len(self.numbers), bool)
            reached[layer.successors] = True
            self.last = np.flatnonzero(reached[1:]) + 1
            yield layer

    def _rows(self, table: _Table, key: int) -> Numbers:
        """Return the row of each of the last nodes, and fill those that are new."""
        numbers, filled, width = self.numbers, len(table.rows), len(table.symbols)
        rows = np.fromiter(map(table.rows.__getitem__, self.last.tolist()), np.intp)
        fresh = table.rows.listed[filled:]
        arcs = len(rows) * max(width, 16) + len(numbers) // 16
        weight = 1 + len(self.case.recurrence.counters) // 6
        self.effort.spend(steps=len(fresh) * width * weight, arcs=arcs)
        most = self.effort.most_nodes(numbers.listed[-1])
        for node in fresh:
            reached = map(self._step, repeat(numbers.listed[node]), repeat(key), table.symbols)
            table.cells.extend(map(numbers.__getitem__, reached))
            self.effort.require(len(numbers) <= most)
        return rows

    def endings(self) -> Iterator[tuple[list[int], Box]]:
        """Yield last nodes, with values of the open integers that make them accept."""
        ending, alike = Ending(self.case, self.effort), dict[Any, list[int]]()
        for node in self.last.tolist():
            counters = self.numbers.listed[node]
            alike.setdefault(tuple([counters[at] for at in ending.reads]), []).append(node)
        return ((nodes, box) for read, nodes in alike.items() for box in ending.boxes(read))

    def paths(self, advance: Callable[[], None]) -> NDArray[Any]:
        """Return the number of paths from the start to each last node, by the node's number."""
        counts = np.array([0, 1], object)
        for layer in self.layers():
            successors, before = layer.successors, counts[layer.nodes]
            tails, columns = successors.nonzero()
            counts = np.zeros(len(self.numbers), object)
            np.add.at(counts, successors[tails, columns], before[tails])
            advance()
        return counts


def _reads_key(recurrence: Recurrence) -> bool:
    moves = [move for rule in recurrence.rules for move in rule]
    terms = [move.guard for move in moves]
    terms += (part for move in moves for update in move.updates for part in update)
    return any(KEY in names_in(term) for term in terms)


def graphs_of(space: Space, effort: Effort) -> Iterator[LayeredGraph]:
    """Yield a graph for each value of the arguments that the steps read."""
    alphabets = None
    for case in cases(space, effort):
        alphabets = alphabets or Alphabets(list(space.sequences.values()), effort)
        yield LayeredGraph(case, alphabets, effort)


def count_by_layers(space: Space, effort: Effort) -> Mapping[int | None, int]:
    """Count the solutions by the value of the parameter, or raise a `LimitError`."""
    found: Counter[int | None] = Counter()
    at = space.parameter
    parameter = None if at is None else space.constraint.arguments[at]
    with effort, progress(f"n = {space.n}") as advance:
        for graph in graphs_of(space, effort):
            paths, known = graph.paths(advance), graph.case.known
            for nodes, box in graph.endings():
                ways = sum(paths[nodes]) * prod(box[x].size for x in box if x != parameter)
                if parameter is None:
                    found[None] += ways
                    continue
                values = box.get(parameter) or Domain([known[parameter]])
                effort.spend(arcs=values.size * 4)
                for value in values:
                    found[value] += ways
    return found
