"""Frames: the values of the names in scope, on many rows at once."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import NamedTuple, TypeAlias

import numpy as np

from graphmodel.errors import UndefinedError
from graphmodel.fast.searches import Strategy
from graphmodel.fast.vector.columns import Index, Items, Nested, selected, spread, take, varies
from graphmodel.fast.vector.integers import Array, Column, filled, joined, negation
from graphmodel.fast.vector.owners import Owners
from graphmodel.language.nodes import Node


class Settings(NamedTuple):
    """What the planner may do, and the bounds on memory.

    A step works on about `chunk` rows. Arcs are stored up to `stored`, or `stored_per_vertex`
    for each vertex if that is more; past that they are found again whenever they are needed.
    """

    strategy: Strategy = Strategy.BLOCKS
    chunk: int = 1 << 18
    stored: int = 1 << 22
    stored_per_vertex: int = 8


AMPLE = Settings()


class TooManyRowsError(Exception):
    """A step would be too large for these rows together, and should be tried on fewer."""


class Frame:
    """Some rows, and a column for each name. A function stands for a lazy column."""

    def __init__(
        self,
        size: int,
        columns: Mapping[Node, Column],
        settings: Settings,
        outer: tuple[Frame, Index] | None = None,
    ) -> None:
        self.size, self.settings = size, settings
        self._own, self._outer = columns, outer
        self.known: dict[Node, Column] = {}
        """The columns worked out so far."""

    def __getitem__(self, name: Node) -> Column:
        if name not in self.known:
            if name in self._own:
                column = self._own[name]
                self.known[name] = column() if callable(column) else column
            else:
                assert self._outer, f"{name} is not in scope"
                self.known[name] = take(self._outer[0][name], self._outer[1])
        return self.known[name]

    def varies(self, names: Iterable[Node]) -> bool:
        """Tell whether any of these names may differ from one row to another."""
        return self.size > 1 and any(map(self._varies, names))

    def _varies(self, name: Node) -> bool:
        if name in self._own:
            return callable(self._own[name]) or varies(self._own[name])
        return bool(self._outer and varies(self._outer[1]) and self._outer[0].varies([name]))

    def take(self, rows: Index, size: int, columns: Mapping[Node, Column] | None = None) -> Frame:
        """Return a frame on some of these rows, with more names."""
        return Frame(size, columns or {}, self.settings, (self, rows))

    def enter(self, owners: Owners, columns: Mapping[Node, Column]) -> Frame:
        """Return a frame whose rows each belong to one of these."""
        return self.take(owners.rows, owners.size, columns)

    def bind(self, columns: Mapping[Node, Column]) -> Frame:
        return self.take(slice(0, self.size), self.size, columns)

    def row(self, number: int = 0) -> Frame:
        return self.take(number, 1)

    def check_growth(self, rows: int, stored: int) -> None:
        """Raise if a step would make far more rows than are in memory already."""
        if self.size > 1 and rows > max(self.settings.chunk, 2 * (stored + self.size)):
            raise TooManyRowsError

    def items_of(self, whole: Nested, *, bounded: bool = True) -> tuple[Owners, Items]:
        """List the items of each row's collection."""
        if self.size == 1:
            start, stop = take(whole.starts, 0), take(whole.stops, 0)
            return Owners(0, stop - start, 1), Items(whole.table, slice(start, stop), start)
        starts, sizes = filled(whole.starts, self.size), filled(whole.sizes, self.size)
        if bounded:
            self.check_growth(int(sizes.sum()), whole.table.size)
        owners, rows = spread(starts, sizes)
        return Owners(owners, len(rows), self.size), Items(whole.table, rows, starts[owners])


Reader: TypeAlias = Callable[[Frame], Column]


def by_halves(read: Reader, frame: Frame) -> Column:
    """Read all rows together if that works. An error counts only if one row alone raises it."""
    try:
        return read(frame)
    except (TooManyRowsError, UndefinedError):
        if frame.size == 1:
            raise
    middle = frame.size // 2
    halves = [
        frame.take(slice(0, middle), middle),
        frame.take(slice(middle, frame.size), frame.size - middle),
    ]
    return joined([by_halves(read, half) for half in halves], [half.size for half in halves])


def only_where(mask: Column, read: Reader, frame: Frame, otherwise: Column) -> Column:
    """Read the rows where a mask is true, and no other."""
    rows, size = selected(mask, frame.size)
    if size in (0, frame.size):
        return read(frame) if size else otherwise
    values, others = filled(read(frame.take(rows, size)), size), filled(otherwise, frame.size)
    result = others.astype(np.result_type(values, others))
    result[rows] = values
    return result


def conjunction(tests: Iterable[Reader], frame: Frame) -> Column:
    """Run each test on the rows that passed those before it."""
    passed: Column = True
    for test in tests:
        passed = only_where(passed, test, frame, False)
    return passed


def for_all(test: Reader, frame: Frame, owners: Owners) -> Column:
    """Tell whether each owner's rows all pass. An error after its first failure is ignored."""
    try:
        return owners.tally(negation(test(frame)) if frame.size else False) == 0
    except (TooManyRowsError, UndefinedError):
        if frame.size == 1:
            raise
    rows = np.arange(frame.size)
    early, late = np.array_split(rows, 2)
    passed = for_all(test, frame.take(early, len(early)), owners.take(early, len(early)))
    late = late[filled(take(passed, take(owners.rows, late)), len(late))]
    return passed & for_all(test, frame.take(late, len(late)), owners.take(late, len(late)))


def batches(sizes: Array, most: int) -> Iterator[slice]:
    """Cut the rows into consecutive batches whose sizes add up to at most `most`, or of one row."""
    totals, start = np.cumsum(sizes), 0
    while start < len(sizes):
        room = most + (totals[start - 1] if start else 0)
        stop = max(start + 1, int(np.searchsorted(totals, room, "right")))
        yield slice(start, stop)
        start = stop
