"""A collection from a CSV file, with its rows numbered as a spreadsheet shows them."""

import csv
import io
import os
import re
from array import array
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import compress, count, islice
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple, TypeAlias

from graphmodel.errors import InstanceError, suggest
from graphmodel.instances.cells import cell_value, integer_in
from graphmodel.instances.characters import in_ascii
from graphmodel.instances.ground import OpenValue, ShapeError, by_attribute, ground_item
from graphmodel.instances.labels import LabelledRows, Labels
from graphmodel.instances.references import Reference
from graphmodel.instances.source import Source
from graphmodel.instances.tables import Labelled, attribute_of
from graphmodel.language.types import INTEGERS, Collection, Value
from graphmodel.support.progress import progress

SEPARATORS, LAST_RESORTS = ",;\t|", ": "
"""The last resorts are common in a title, so they count only if no other gives a header."""
OPENING_ROWS, OPENING = 100, 100_000
"""The rows, and the characters, in which the header is sought."""
BATCH = 1 << 10

Row: TypeAlias = list[str]

_WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods", ".numbers")
_DECLARED_SEPARATOR = re.compile(r'"?sep=([^"\n])"?\n', re.IGNORECASE)
_TOTAL = re.compile(r"(?:grand |sub)?total[es]?:?|sum:?|summe:?|gesamt:?", re.IGNORECASE)


class _Header(NamedTuple):
    """A row that may name the columns, and the attribute that each of its cells stands for."""

    number: int
    separator: str
    cells: Row
    attributes: list[str | None]

    @property
    def merit(self) -> tuple[int, int]:
        return len(set(self.attributes) - {None}), len(self.cells)


def read_sheet(reference: Reference, kind: Collection, open_value: OpenValue | None) -> Value:
    """Return the items of a file, labelled with their row numbers."""
    if reference.column is not None and len(kind.names) > 1:
        raise ShapeError(
            f"{reference} is one column, and an item has {', '.join(kind.names)}: "
            f"write @{reference.path}"
        )
    text = _text_of(reference.path)
    choices: Sequence[str] = (SEPARATORS, LAST_RESORTS)
    if declared := _DECLARED_SEPARATOR.match(text):
        text, choices = text[declared.end() :], declared[1]
    try:
        header = _header(text[:OPENING], choices, reference, kind)
        return _Sheet(header, _positions(header, kind), kind, open_value).items(text)
    except ShapeError as error:
        raise ShapeError(f"{reference.path}: {error}") from None


def _text_of(name: str) -> str:
    path = Path(os.path.expanduser(name))
    if not os.path.exists(path):
        neighbours = map(str, path.parent.glob("*")) if os.path.isdir(path.parent) else ()
        raise ShapeError(f"there is no file {name}{suggest(str(path), neighbours)}")
    if path.suffix.lower() in _WORKBOOKS:
        raise ShapeError(f"{name} is a workbook: save the sheet as CSV")
    try:
        return Source.of_file(path).text
    except InstanceError as error:
        raise ShapeError(str(error)) from None


def _rows(stream: io.StringIO, separator: str, *, strict: bool = False) -> Iterator[Row]:
    return csv.reader(stream, delimiter=separator, skipinitialspace=True, strict=strict)


def _opening(text: str, separator: str) -> list[Row]:
    rows = islice(_rows(io.StringIO(text), separator), OPENING_ROWS)
    return [[" ".join(in_ascii(cell)[0].split()) for cell in row] for row in rows]


def _is_integer(cell: str) -> bool:
    with suppress(ShapeError):
        integer_in(cell)
        return True
    return False


def _header(text: str, choices: Sequence[str], reference: Reference, kind: Collection) -> _Header:
    """Find the separator, and the row, that name the most attributes."""
    for separators in choices:
        headers = (_header_by(separator, text, reference.column, kind) for separator in separators)
        if found := max(filter(None, headers), key=lambda header: header.merit, default=None):
            return found
    rows = [row for separator in choices[0] for row in _opening(text, separator) if any(row)]
    if not rows:
        raise ShapeError("the file is empty")
    widest = max(rows, key=len)
    is_bare = len(kind.names) == 1 and reference.column is None
    if is_bare and len(widest) == 1 and _is_integer(widest[0]):
        return _Header(0, ",", ["1"], [*kind.names])
    wanted = reference.column or ", ".join(kind.names)
    if all(map(_is_integer, filter(None, widest))):
        raise ShapeError(f"no row names the columns: add one at the top, with {wanted}")
    advice = f"; choose one, as in {reference}:{next(filter(None, widest))}" if is_bare else ""
    raise ShapeError(
        f"no column is named {wanted}{suggest(wanted, widest)}: the columns are {widest}{advice}"
    )


def _header_by(separator: str, text: str, column: str | None, kind: Collection) -> _Header | None:
    """Return the last row before the data that names the most attributes: a title may name one."""
    best = None
    for number, row in enumerate(_opening(text, separator), 1):
        if best and any(x and _is_integer(y) for x, y in zip(best.attributes, row, strict=False)):
            break
        header = _Header(number, separator, row, _attributes(row, column, kind))
        if header.merit[0] >= (best.merit[0] if best else 1):
            best = header
    return best


def _attributes(row: Row, column: str | None, kind: Collection) -> list[str | None]:
    if column is None:
        return [attribute_of(cell, kind) for cell in row]
    name = " ".join(in_ascii(column)[0].split())
    spelling = str if name in row else str.casefold
    return [kind.names[0] if spelling(cell) == spelling(name) else None for cell in row]


def _positions(header: _Header, kind: Collection) -> dict[str, int]:
    """Return the column of each attribute that has one."""
    named = [at for at, attribute in enumerate(header.attributes) if attribute]
    try:
        if len(kind.names) > 1:
            columns = Labelled(header.cells, range(len(header.cells)))
            return by_attribute(columns, kind, "column") or {}
        if named[1:]:
            raise ShapeError(f"two columns are named {header.cells[named[0]]}")
    except ShapeError as error:
        raise ShapeError(f"row {header.number}: {error}") from None
    return {kind.names[0]: named[0]}


class _Sheet(NamedTuple):
    """Reads the rows below a header."""

    header: _Header
    positions: dict[str, int]
    kind: Collection
    open_value: OpenValue | None

    def items(self, text: str) -> LabelledRows:
        items: list[Value] = []
        last: Row = []
        numbers = array("q")
        with progress("reading rows", text.count("\n")) as advance:
            for first, rows in self._batches(text):
                contents = list(map(str.strip, map("".join, rows)))
                kept = list(compress(count(first), contents))
                if filled := list(compress(rows, contents)):
                    items += self._in_bulk(filled) or map(self._item, kept, filled)
                    numbers.extend(kept)
                    last = filled[-1]
                advance(len(rows))
        if total := next(filter(_TOTAL.fullmatch, map(str.strip, last)), None):
            raise ShapeError(
                f"row {numbers[-1]} says {total!r}, and may be an item or the totals: "
                "rename it, or delete it"
            )
        return LabelledRows.of(items, Labels(numbers, "row {}"))

    def _batches(self, text: str) -> Iterator[tuple[int, list[Row]]]:
        """Yield rows, with the number of the first. An unclosed quote must not swallow any."""
        stream, separator = io.StringIO(text), self.header.separator
        first = 1 + len(list(islice(_rows(stream, separator), self.header.number)))
        rows = _rows(stream, separator, strict=True)
        while True:
            batch: list[Row] = []
            try:
                batch.extend(islice(rows, BATCH))
            except csv.Error:
                raise ShapeError(
                    f"row {first + len(batch)}: a cell opens with a quote and does not end with one"
                ) from None
            if not batch:
                return
            yield first, batch
            first += len(batch)

    def _in_bulk(self, rows: list[Row]) -> Sequence[Value] | None:
        """Convert a column at a time, if the cells are all integers."""
        kind = self.kind
        if max(map(len, rows)) > len(self.header.cells) or not set(kind.types) <= set(INTEGERS):
            return None
        try:
            columns = {name: _integers(rows, at) for name, at in self.positions.items()}
        except (IndexError, ShapeError):
            return None
        for name in set(kind.names) - set(columns):
            signs, constant = kind.span_of[name].solved_for(name)
            (one, first), (other, second) = signs.items()
            pairs = zip(columns[one], columns[other], strict=True)
            columns[name] = [first * x + second * y + constant for x, y in pairs]
        ordered = [columns[name] for name in kind.names]
        return list(zip(*ordered, strict=True)) if ordered[1:] else ordered[0]

    def _item(self, number: int, row: Row) -> Value:
        names, types = self.header.cells, dict(self.kind.attributes)
        if any(map(str.strip, row[len(names) :])):
            raise ShapeError(
                f"row {number} has {len(row)} cells, and the header {len(names)}: "
                f"a cell with {self.header.separator!r} in it needs quotes"
            )
        cells = {}
        try:
            for name, at in self.positions.items():
                cell = row[at] if at < len(row) else ""
                if cell.strip() or name not in self.kind.span_of:
                    try:
                        cells[name] = cell_value(cell, types[name])
                    except ShapeError as error:
                        raise error.within(name) from None
            return ground_item(cells, self.kind, self.open_value)
        except ShapeError as error:
            column = f", column {names[self.positions[str(error.path[0])]]}" if error.path else ""
            raise ShapeError(f"row {number}{column}: {error}") from None


def _integers(rows: list[Row], position: int) -> list[int]:
    try:
        return list(map(int, map(itemgetter(position), rows)))
    except ValueError:
        return list(map(integer_in, map(itemgetter(position), rows)))
