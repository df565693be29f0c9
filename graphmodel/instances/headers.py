"""Finding the separator of a CSV file and its header, and telling a header from a row of data."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import NamedTuple, TypeAlias

from graphmodel.errors import suggest
from graphmodel.instances.cells import integer_in
from graphmodel.instances.characters import in_ascii
from graphmodel.instances.ground import ShapeError
from graphmodel.instances.references import Reference
from graphmodel.instances.tables import attribute_of
from graphmodel.language.types import Collection

SEPARATORS, LAST_RESORTS = ",;\t|", ": "
"""The last resorts are common in a title, so they count only if no other gives a header."""
OPENING_ROWS, OPENING = 100, 100_000
"""The rows, and the characters, in which the header is sought."""

Row: TypeAlias = list[str]

_VALUE = re.compile(r"\W*\d[\W\d]*|true|false", re.IGNORECASE)


class Header(NamedTuple):
    """A row that may name the columns, and the attribute that each of its cells stands for.

    `above` and `below` are the other rows of the opening; `below` has no empty one.
    """

    number: int
    separator: str
    cells: Row
    attributes: list[str | None]
    above: Sequence[Row] = ()
    below: Sequence[Row] = ()

    @property
    def merit(self) -> tuple[int, int]:
        return len(set(self.attributes) - {None}), len(self.cells)

    @property
    def heads_a_table(self) -> bool:
        """Tell whether it has several columns and values under them, as no other format would."""
        has_values = any(map(self.names_a_value, self.below))
        return has_values and self.separator not in LAST_RESORTS and _width(self.cells) > 1

    def named(self, row: Row) -> Row:
        """Return the cells of a row in the columns that are read."""
        return [cell for cell, attribute in zip(row, self.attributes, strict=False) if attribute]

    def names_a_value(self, row: Row) -> bool:
        return any(map(_is_value, self.named(row)))

    @property
    def is_data(self) -> bool:
        """Tell whether the name that was asked for is a cell of the table, and not its heading."""
        values, width = list(filter(_is_value, self.cells)), _width(self.cells)
        if self.names_a_value(self.cells):
            repeats = len(set(values)) < len(values)
            return self._has_a_header or repeats or (len(values) == width and not _in_order(values))
        mostly_values = 2 * len(values) >= width
        if not self.below:
            return mostly_values or (self._has_a_header and width > 1)
        labels = [cell for row in self.below for cell in self.named(row)]
        return mostly_values and all(cell and not _is_value(cell) for cell in labels)

    @property
    def may_be_data(self) -> bool:
        """A number is plainly a heading only in the first row of a table, after a label."""
        at_the_top = all(_width(row) <= 1 for row in self.above)
        return self.names_a_value(self.cells) and not (at_the_top and self._looks_like_a_header)

    @property
    def _looks_like_a_header(self) -> bool:
        return not _is_value(self.cells[0]) and _in_order(self.cells)

    @property
    def _has_a_header(self) -> bool:
        """Tell whether a row above is as full. An empty row, or spaces, may set a title apart."""
        above = self.above
        if self._looks_like_a_header:
            above = () if self.separator in LAST_RESORTS else above[-1:]
        # A table whose rows have labels may leave its corner empty.
        corner = len(self.cells) > 2 and self.attributes[0] is not None
        width = _width(self.cells) + (not self.cells[0])
        return any(_width(row) >= width - corner for row in above)


def rows_of(stream: io.StringIO, separator: str, *, strict: bool = False) -> Iterator[Row]:
    return csv.reader(stream, delimiter=separator, skipinitialspace=True, strict=strict)


def header_of(text: str, choices: Sequence[str], reference: Reference, kind: Collection) -> Header:
    """Find the separator, and the row, that name the most attributes."""
    openings: list[list[Row]] = []
    data = None
    for separators in choices:
        headers: list[Header | None] = []
        for separator in separators:
            openings.append(rows := _opening(text, separator))
            candidates = list(_candidates(rows, separator, reference.column, kind))
            headers.append(_last_before_values(rows, (x for x in candidates if not x.is_data)))
            data = data or next(iter(candidates), None)
        if found := max(filter(None, headers), key=lambda header: header.merit, default=None):
            return found
    if data:
        raise ShapeError(_is_no_header(data))
    tables = ([row for row in rows if any(row)] for rows in openings[: len(choices[0])])
    return _unnamed(max(tables, key=lambda rows: _width(_widest(rows))), reference, kind)


def _opening(text: str, separator: str) -> list[Row]:
    rows = islice(rows_of(io.StringIO(text[:OPENING]), separator), 2 * OPENING_ROWS)
    return [list(map(_plain, row)) for row in rows]


def _candidates(
    rows: list[Row], separator: str, column: str | None, kind: Collection
) -> Iterator[Header]:
    for at, row in enumerate(rows[:OPENING_ROWS]):
        if any(attributes := _attributes(row, column, kind)):
            below = list(filter(any, rows[at + 1 :]))
            yield (header := Header(at + 1, separator, row, attributes, rows[:at], below))
            if header.names_a_value(row):
                return  # below it, that number is data


def _attributes(row: Row, column: str | None, kind: Collection) -> list[str | None]:
    if column is None:
        return [attribute_of(cell, kind) for cell in row]
    name = _plain(column)
    spelling = str if name in row else str.casefold
    return [kind.names[0] if spelling(cell) == spelling(name) else None for cell in row]


def _last_before_values(rows: list[Row], headers: Iterable[Header]) -> Header | None:
    """Return the last row before the data that names the most attributes: a title may name one."""
    best = None
    for header in headers:
        if best and any(map(best.names_a_value, rows[best.number : header.number])):
            break
        if not best or header.merit[0] >= best.merit[0]:
            best = header
    return best


def _is_no_header(data: Header) -> str:
    fault = f"row {data.number} has {data.named(data.cells)[0]} among data, and is no header"
    columns = _widest(data.above)
    if _width(columns) < _width(data.cells) - 1 or not columns or _is_value(columns[0]):
        return f"{fault}: values are read down a column, and no row above names the columns"
    return f"{fault}: values are read down a column, and the columns are {_listed(columns)}"


def _unnamed(rows: list[Row], reference: Reference, kind: Collection) -> Header:
    """Take a lone column of integers as it is, or say what the columns are."""
    if not rows:
        raise ShapeError("the file is empty")
    widest, wanted = _widest(rows), reference.column or ", ".join(kind.names)
    is_bare = len(kind.names) == 1 and reference.column is None
    if is_bare and max(map(len, rows)) == 1 and _is_integer(widest[0]):
        return Header(0, ",", [kind.names[0]], [kind.names[0]])
    if all(map(_is_integer, filter(None, widest))):
        raise ShapeError(f"no row names the columns: add one at the top, with {wanted}")
    columns = f"{suggest(wanted, widest)}: the columns are {_listed(widest)}"
    below = rows[rows.index(widest) + 1 :]
    choice = next(_columns_of_values(widest, below), None) if is_bare else None
    advice = f"; choose one, as in {replace(reference, column=choice)}" if choice else ""
    raise ShapeError(f"no column is named {wanted}{columns}{advice}")


def _columns_of_values(names: Row, rows: list[Row]) -> Iterator[str]:
    """Yield the names that `@FILE:COLUMN` would take, and under which there are only integers."""
    for at, name in enumerate(names):
        header = Header(0, ",", names, [name if each == name else None for each in names], (), rows)
        usable = name and names.count(name) == 1 and rows and not header.is_data
        if usable and all(row[at:] and _is_integer(row[at]) for row in rows):
            yield name


def _plain(cell: str) -> str:
    return " ".join(in_ascii(cell)[0].split())


def _width(row: Row) -> int:
    return sum(map(bool, row))


def _widest(rows: Sequence[Row]) -> Row:
    return max(rows, key=lambda row: len(row) if _width(row) > 1 else 0, default=[])


def _listed(row: Row) -> str:
    return str([cell[:40] for cell in row[:30]]) + ", and more" * (len(row) > 30)


def _is_value(cell: str) -> bool:
    """Tell a number, a domain, a set or a list from a name."""
    return _VALUE.fullmatch(cell) is not None


def _is_integer(cell: str) -> bool:
    with suppress(ShapeError):
        integer_in(cell)
        return True
    return False


def _in_order(cells: Row) -> bool:
    """Tell whether the integers among some cells rise or fall strictly, as days and years do."""
    numbers = [integer_in(cell) for cell in cells if _is_integer(cell)]
    return sorted(set(numbers)) in (numbers, numbers[::-1])
