"""A collection from a CSV file, with its rows numbered as a spreadsheet shows them."""

import csv
import io
import os
import re
from array import array
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import compress, count, islice
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple

from graphmodel.errors import InstanceError, suggest
from graphmodel.instances.cells import cell_value, integer_in
from graphmodel.instances.foreign import format_besides_csv
from graphmodel.instances.ground import OpenValue, ShapeError, by_attribute, ground_item
from graphmodel.instances.headers import LAST_RESORTS, SEPARATORS, Header, Row, header_of, rows_of
from graphmodel.instances.labels import LabelledRows, Labels
from graphmodel.instances.references import Reference
from graphmodel.instances.source import MAX_BYTES, Source
from graphmodel.instances.tables import Labelled
from graphmodel.language.types import INTEGERS, Collection, Value
from graphmodel.support.progress import progress

BATCH = 1 << 10

_WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods", ".numbers")
_DECLARED_SEPARATOR = re.compile(r'"?sep=([^"\n])"?\n', re.IGNORECASE)
_TOTAL = re.compile(r"(?:grand |sub)?total[es]?:?|sum:?|summe:?|gesamt:?", re.IGNORECASE)
_BLANK_LINE = re.compile(r"^[^\S\n]+$", re.MULTILINE)


def read_sheet(reference: Reference, kind: Collection, open_value: OpenValue | None) -> Value:
    """Return the items of a file, labelled with their row numbers."""
    if reference.column is not None and len(kind.names) > 1:
        raise ShapeError(
            f"{reference} is one column, and an item has {', '.join(kind.names)}: "
            f"write {Reference(reference.path)}"
        )
    text = _text_of(reference.path)
    choices: Sequence[str] = (SEPARATORS, LAST_RESORTS)
    if declared := _DECLARED_SEPARATOR.match(text):
        text, choices = text[declared.end() :], declared[1]
    try:
        with _cells_of_any_length():
            header = _header(text, choices, reference, kind)
            return _Sheet(reference, header, _positions(header, kind), kind, open_value).items(text)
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


@contextmanager
def _cells_of_any_length() -> Iterator[None]:
    usual = csv.field_size_limit(MAX_BYTES)
    try:
        yield
    finally:
        csv.field_size_limit(usual)


def _header(text: str, choices: Sequence[str], reference: Reference, kind: Collection) -> Header:
    """Find the header, unless the text is in another format. A table's title may look like one."""
    if (other := format_besides_csv(text)) is None:
        return header_of(text, choices, reference, kind)
    with suppress(ShapeError):
        if (header := header_of(text, choices, reference, kind)).heads_a_table:
            return header
    raise ShapeError(f"this is {other}, and @FILE reads only CSV")


def _positions(header: Header, kind: Collection) -> dict[str, int]:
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

    reference: Reference
    header: Header
    positions: dict[str, int]
    kind: Collection
    open_value: OpenValue | None

    def items(self, text: str) -> LabelledRows:
        items: list[Value] = []
        last: Row = []
        numbers, gaps = array("q"), array("q")
        with progress("reading rows", text.count("\n")) as advance:
            for first, rows in self._batches(text):
                is_item = self._are_items(rows)
                kept = list(compress(count(first), is_item))
                if filled := list(compress(rows, is_item)):
                    items += self._in_bulk(filled) or map(self._item, kept, filled)
                    numbers.extend(kept)
                    last = filled[-1]
                if len(filled) < len(rows):
                    gaps.extend(self._gaps(first, rows, is_item))
                advance(len(rows))
        if total := next(filter(_TOTAL.fullmatch, map(str.strip, last)), None):
            raise ShapeError(
                f"row {numbers[-1]} says {total!r}, and may be an item or the totals: "
                "rename it, or delete it"
            )
        for doubt in self._doubts(numbers, gaps):
            self.reference.warn(f"{self.reference.path}: {doubt}")
        return LabelledRows.of(items, Labels(numbers, "row {}"))

    @property
    def _is_one_column(self) -> bool:
        return len(self.header.cells) == 1

    def _are_items(self, rows: list[Row]) -> Sequence[object]:
        """An empty row is no item. In a lone column `""` is one, whose value is missing."""
        contents = map(str.strip, map("".join, rows))
        if self._is_one_column:
            return [content or len(row) == 1 for row, content in zip(rows, contents, strict=True)]
        return list(contents)

    def _gaps(self, first: int, rows: list[Row], is_item: Sequence[object]) -> Iterator[int]:
        """Yield the empty rows that some programs write for an item with no values."""
        for number, row, kept in zip(count(first), rows, is_item):
            if not kept and (self._is_one_column or len(row) > 1):
                yield number

    def _doubts(self, numbers: Sequence[int], gaps: Sequence[int]) -> Iterator[str]:
        header = self.header
        if header.may_be_data:
            yield f"row {header.number} is read as the header, though it may be data"
        if not numbers:
            yield f"no row follows the header in row {header.number}: the collection is empty"
        elif inner := [number for number in gaps if number < numbers[-1]]:
            others = f" (the first of {len(inner):,})" * (len(inner) > 1)
            yield (
                f"row {inner[0]} is empty{others}: that is read as no item, "
                "and not as one whose values are missing"
            )

    def _batches(self, text: str) -> Iterator[tuple[int, list[Row]]]:
        """Yield rows, with the number of the first. An unclosed quote must not swallow any."""
        if self._is_one_column and (" " in text or "\t" in text):
            text = _BLANK_LINE.sub("", text)  # or it would look like ""
        stream, separator = io.StringIO(text), self.header.separator
        first = 1 + len(list(islice(rows_of(stream, separator), self.header.number)))
        rows = rows_of(stream, separator, strict=True)
        while True:
            batch: list[Row] = []
            try:
                batch.extend(islice(rows, BATCH))
            except csv.Error as error:
                raise ShapeError(f"row {first + len(batch)}: {_cause(error)}") from None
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


def _cause(error: csv.Error) -> str:
    if "end of data" in str(error):
        return "a cell opens with a quote and does not end with one"
    if "expected after" in str(error):
        return 'a cell opens with a quote and has more after the next one: write "" for a quote'
    return str(error)
