"""Values in columnar form. A comparison is its number, and a set the collection of its elements."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from graphmodel.errors import LimitError
from graphmodel.fast.vector.integers import LARGEST, Array, Column, filled, joined
from graphmodel.instances.labels import Labels
from graphmodel.language.types import (
    SETS,
    Collection,
    Comparison,
    Item,
    Scalar,
    Type,
    Value,
    atoms_of,
)
from graphmodel.support.memory import memory_limit

COMPARISONS = list(Comparison)

BYTES_PER_ROW = 72
"""About what a listed row takes, with the columns that are then computed on it."""
ALWAYS_FIT = 1 << 20

Index: TypeAlias = Any
"""Some rows: an array of them, a slice (which copies nothing), or one row for all."""


@dataclass(frozen=True, eq=False)
class Table:
    """Rows of items, as a column per attribute. Only an argument's rows have `labels`."""

    size: int
    columns: Sequence[Column]
    labels: Labels | None = None

    def take(self, rows: Index, size: int) -> Table:
        return Table(size, [take(column, rows) for column in self.columns])


@dataclass(frozen=True, eq=False)
class Nested:
    """A column of collections, each a run of a table's rows. Runs may overlap, or be shared."""

    table: Table
    starts: Column
    stops: Column

    @classmethod
    def of(cls, table: Table, sizes: Column) -> Nested:
        """Cut a table into consecutive runs; one size stands for the whole table."""
        if not isinstance(sizes, np.ndarray):
            return cls(table, 0, table.size)
        stops = np.cumsum(sizes)
        return cls(table, stops - sizes, stops)

    @property
    def sizes(self) -> Column:
        return self.stops - self.starts


@dataclass(frozen=True, eq=False)
class Items:
    """A column of items: their rows in a table, and the row where each one's collection starts."""

    table: Table
    rows: Index
    starts: Column

    def take(self, rows: Index) -> Items:
        return Items(self.table, take(self.rows, rows), take(self.starts, rows))

    def attribute(self, position: int) -> Column:
        return take(self.table.columns[position], self.rows)

    @property
    def keys(self) -> Column:
        return listed(shifted(self.rows, 1 - self.starts))


def varies(column: Column) -> bool:
    """Tell whether a column may have different values on different rows."""
    match column:
        case Nested():
            return varies(column.starts) or varies(column.stops)
        case Items():
            return varies(column.rows)
    return isinstance(column, np.ndarray | slice)


def take(column: Column, rows: Index) -> Column:
    """Return some rows of a column, or of an index."""
    match column:
        case np.ndarray():
            return column[rows] if varies(rows) else column.item(rows)
        case slice():
            return shifted(rows, column.start)
        case Nested():
            return Nested(column.table, take(column.starts, rows), take(column.stops, rows))
        case Items():
            return column.take(rows)
    return column


def shifted(rows: Index, distance: Column) -> Index:
    if isinstance(distance, np.ndarray):
        return listed(rows) + distance
    if isinstance(rows, slice):
        return slice(rows.start + distance, rows.stop + distance)
    return rows + distance if distance else rows


def listed(rows: Index) -> Column:
    """Return an index as a column of row numbers."""
    return np.arange(rows.start, rows.stop) if isinstance(rows, slice) else rows


def row_array(rows: Index, size: int) -> Array:
    return filled(listed(rows), size)


def selected(mask: Column, size: int) -> tuple[Index, int]:
    """Return the rows where a mask is true, as a slice if they are consecutive, and how many."""
    if not isinstance(mask, np.ndarray):
        return slice(0, size * mask), size * mask
    count = int(np.count_nonzero(mask))
    first = int(mask.argmax()) if count else 0
    if mask[first : first + count].all():
        return slice(first, first + count), count
    return np.flatnonzero(mask), count


def spread(starts: Array, sizes: Array) -> tuple[Array, Array]:
    """List some runs: for each row of each, the number of the run, and the row."""
    if (rows := int(np.sum(sizes))) > ALWAYS_FIT and rows * BYTES_PER_ROW > memory_limit():
        raise LimitError(
            f"a derived collection or a join would list {rows:,} combinations of items at once, "
            f"which takes about {rows * BYTES_PER_ROW / 2**30:,.1f} GiB; "
            f"this process may use {memory_limit() / 2**30:,.1f} GiB"
        )
    runs = np.repeat(np.arange(len(sizes)), sizes)
    return runs, np.arange(len(runs)) + (starts - np.cumsum(sizes) + sizes)[runs]


def concatenated(tables: Sequence[Table]) -> Table:
    if len(tables) == 1:
        return tables[0]
    sizes = [table.size for table in tables]
    by_attribute = zip(*(table.columns for table in tables), strict=True)
    return Table(sum(sizes), [_concatenated(parts, sizes) for parts in by_attribute])


def _concatenated(parts: Sequence[Column], sizes: list[int]) -> Column:
    if not isinstance(parts[0], Nested):
        return joined(parts, sizes)
    firsts = np.cumsum([0, *(part.table.size for part in parts)]).tolist()
    starts = joined([part.starts + x for part, x in zip(parts, firsts, strict=False)], sizes)
    stops = joined([part.stops + x for part, x in zip(parts, firsts, strict=False)], sizes)
    return Nested(concatenated([part.table for part in parts]), starts, stops)


def cell_types(kind: Type) -> tuple[Type, ...]:
    return kind.types if isinstance(kind, Collection) else (Scalar.INT,)


def placeholder(kind: Type) -> Column:
    """Return some value of a type, for a column with no row."""
    if isinstance(kind, Item):
        return Items(placeholder(kind.of).table, slice(0, 0), 0)
    if isinstance(kind, Collection) or kind in (*SETS, Scalar.CHOICE):
        return Nested(Table(0, list(map(placeholder, cell_types(kind)))), 0, 0)
    return False if kind is Scalar.BOOL else 0


def ground_values(column: Column, kind: Type, size: int) -> list[Value]:
    """Return the ground value on each row; that of an item is its key and its row."""
    if size > 1 and not varies(column):
        return ground_values(column, kind, 1) * size
    if isinstance(kind, Item):
        rows = ground_rows(column.table.take(column.rows, size), kind.of)
        return list(zip(filled(column.keys, size).tolist(), rows, strict=True))
    if isinstance(column, Nested):
        make = tuple if isinstance(kind, Collection) else frozenset
        if size == 1:
            start, stop = take(column.starts, 0), take(column.stops, 0)
            return [make(ground_rows(column.table.take(slice(start, stop), stop - start), kind))]
        sizes = filled(column.sizes, size)
        _, within = spread(filled(column.starts, size), sizes)
        rows = ground_rows(column.table.take(within, len(within)), kind)
        runs = zip(np.cumsum(sizes).tolist(), sizes.tolist(), strict=True)
        return [make(rows[stop - length : stop]) for stop, length in runs]
    values: list[Value] = filled(column, size).tolist()
    return [atoms[number] for number in values] if (atoms := atoms_of(kind)) else values


def column_of(values: Sequence[Value], kind: Type) -> Column:
    """Return ground values as a column: the inverse of `ground_values`, but for items."""
    if isinstance(kind, Collection) or kind in (*SETS, Scalar.CHOICE):
        runs = values if isinstance(kind, Collection) else map(sorted, values)
        rows, types = [row for run in runs for row in run], cell_types(kind)
        cells = [[row[at] for row in rows] for at in range(len(types))] if types[1:] else [rows]
        table = Table(len(rows), list(map(column_of, cells, types)))
        return Nested.of(table, np.array(list(map(len, values)), np.int64))
    if atoms := atoms_of(kind):
        values = list(map(atoms.index, values))
    exact = np.int64 if max(map(abs, values), default=0) <= LARGEST else object
    return np.array(values, bool if kind is Scalar.BOOL else exact)


def ground_rows(table: Table, kind: Type) -> list[Value]:
    pairs = zip(table.columns, cell_types(kind), strict=True)
    columns = [ground_values(column, cell, table.size) for column, cell in pairs]
    return columns[0] if len(columns) == 1 else list(zip(*columns, strict=True))
