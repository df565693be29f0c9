"""Turning the values that users pass into ground values, or saying exactly what is wrong."""

from __future__ import annotations

import reprlib
import sys
from collections.abc import Callable, Container, Mapping, Sequence, Set
from contextlib import suppress
from operator import itemgetter
from typing import Any, TypeAlias

from graphmodel.errors import InstanceError, suggest
from graphmodel.instances.references import Reference
from graphmodel.instances.tables import (
    Labelled,
    attribute_of,
    cells_of,
    columns_of,
    is_sequence,
    length_of,
    listed,
)
from graphmodel.language.constraint import Constraint
from graphmodel.language.domains import Domain, Implied, as_integer
from graphmodel.language.types import (
    INTEGERS,
    SETS,
    Collection,
    Comparison,
    Scalar,
    Type,
    Value,
    Words,
)

Path: TypeAlias = tuple[int | str, ...]
"""Where a value stands: the argument's position, then indices from 0 and attribute names."""
OpenValue: TypeAlias = Callable[[Any, Scalar], Value]
"""Converts what stands for a `dvar` or `svar` and is not ground; None if it cannot."""

MAX_SET_RANGE = 1_000_000
"""The most elements of a set that is written as ranges."""

_NO_RECORDS = (list, int, Domain, Mapping, Reference)


class ShapeError(InstanceError):
    """A value does not have its argument's type. `path` leads to the part at fault."""

    def __init__(self, message: str, path: Path = ()) -> None:
        super().__init__(message)
        self.path = path

    def within(self, step: int | str) -> ShapeError:
        return ShapeError(str(self), (step, *self.path))


def ground(
    constraint: Constraint, given: Sequence[object], open_value: OpenValue | None = None
) -> tuple[Value, ...]:
    """Return the ground values of a constraint's arguments, given in order.

    >>> from graphmodel.constraints import min_nvalue
    >>> ground(min_nvalue, [1, [{"var": 4}, (5,), 6]])
    (1, (4, 5, 6))
    """
    check_networks(constraint, given)
    values = []
    for position, value in enumerate(constraint.in_order(given, {})):
        argument = constraint.arguments[position]
        try:
            values.append(ground_value(value, argument.type, open_value))
        except ShapeError as error:
            steps = (f"[{s + 1}]" if isinstance(s, int) else f".{s}" for s in error.path)
            message = f"{constraint.name}: {argument}{''.join(steps)}: {error}"
            raise ShapeError(message, (position, *error.path)) from None
    return tuple(values)


def check_networks(constraint: Constraint, given: Sequence[object]) -> None:
    for graph in filter(_is_network, given):
        from graphmodel.instances.networks import check_labels

        check_labels(constraint, graph)


def _is_network(given: object) -> bool:
    return hasattr(type(given), "is_multigraph")


def ground_value(given: Any, kind: Type, open_value: OpenValue | None = None) -> Value:
    """Return one ground value of a type."""
    if isinstance(kind, Collection):
        return _collection(given, kind, open_value)
    if isinstance(kind, Words):
        if isinstance(given, str) and given in kind.words:
            return str(given)
        raise ShapeError(f"expected one of {' '.join(kind.words)}, got {_shown(given)}")
    assert isinstance(kind, Scalar)
    if kind in INTEGERS and (integer := as_integer(given)) is not None:
        return integer
    if kind is Scalar.ATOM and isinstance(given, str) and (comparison := Comparison.spelt(given)):
        return comparison
    decided = kind in (Scalar.DVAR, Scalar.SVAR)
    if open_value and decided and (opened := open_value(given, kind)) is not None:
        return opened
    if kind in SETS and isinstance(given, Domain):
        if given.size > MAX_SET_RANGE:
            raise ShapeError(f"a set written as ranges has at most {MAX_SET_RANGE:,} elements")
        return frozenset(given)
    if kind in SETS and (isinstance(given, Set) or is_sequence(given)):
        return frozenset(ground_value(element, Scalar.INT) for element in given)
    expected = {Scalar.ATOM: f"one of {' '.join(Comparison)}"} | dict.fromkeys(SETS, "a set")
    raise ShapeError(f"expected {expected.get(kind, 'an integer')}, got {_shown(given)}")


def _shown(given: object) -> str:
    return reprlib.repr(set(given) if isinstance(given, frozenset) else given)


def named_columns(given: object, kind: Collection) -> dict[str, Any] | None:
    """Return a table's columns by attribute, or None if it is no table or is read by position.

    Spare columns are dropped, and one attribute of each span may be absent.
    """
    table = None if type(given) in (list, tuple) else columns_of(given, kind)
    if table is None:
        return None
    if (columns := by_attribute(table, kind, "column")) is None:
        if table.ordered:
            return None
        raise ShapeError(f"expected a {kind.definition}, got {_shown(given)}")
    for name, column in columns.items():
        if not is_sequence(column):
            raise ShapeError(f"expected a column of values for {name}, got {_shown(column)}")
    if len(set(map(len, columns.values()))) > 1:
        lengths = ", ".join(f"{name} has {len(column):,}" for name, column in columns.items())
        raise ShapeError(f"the columns differ in length: {lengths}")
    return columns


def by_attribute(given: Labelled, kind: Collection, noun: str) -> dict[str, Any] | None:
    """Match labels to attributes; None if the labels say nothing that the positions do not."""
    names = [attribute_of(label, kind) for label in given.labels]
    found = {}
    for name in filter(names.__contains__, kind.names):
        positions = [position for position, each in enumerate(names) if each == name]
        exact = [position for position in positions if given.labels[position] == name]
        if len(exact or positions) > 1:
            raise ShapeError(f"two {noun}s are named {name}")
        found[name] = given.parts[(exact or positions)[0]]
    if not found:
        return None
    try:
        _left_out(found, kind)
    except ShapeError as error:
        in_place = all(name in (None, each) for name, each in zip(names, kind.names, strict=False))
        if given.ordered and in_place and len(names) == len(kind.names):
            return None
        raise ShapeError(f"{error}: the {noun}s are {_shown(list(given.labels))}") from None
    return found


def _collection(given: Any, kind: Collection, open_value: OpenValue | None) -> Value:
    if (columns := named_columns(given, kind)) is not None:
        cells = zip(*map(listed, columns.values()), strict=True)
        whole = len(columns) == len(kind.names) > 1
        given = [row if whole else dict(zip(columns, row, strict=True)) for row in cells]
    elif isinstance(given, range) and length_of(given) == sys.maxsize:
        raise ShapeError(f"{_shown(given)} has more items than memory can hold")
    elif is_sequence(given):
        given = listed(given)
    elif isinstance(given, Reference):
        from graphmodel.instances.spreadsheets import read_sheet

        return read_sheet(given, kind, open_value)
    elif _is_network(given):
        from graphmodel.instances.networks import read_network

        return read_network(given, kind, open_value)
    else:
        raise ShapeError(f"expected a {kind.definition}, got {_shown(given)}")
    if (plain := _plain_integers(given, kind)) is not None:
        return plain
    rows = []
    for index, item in enumerate(given):
        try:
            rows.append(_row(item, kind, open_value))
        except ShapeError as error:
            raise error.within(index) from None
    return tuple(rows)


def _plain_integers(items: Sequence[Any], kind: Collection) -> Value | None:
    """Convert, a column at a time, items that are all complete and made of Python integers."""
    if not all(inner in INTEGERS for inner in kind.types):
        return None
    forms, width = set(map(type, items)), len(kind.names)
    if forms <= {int} and width == 1:
        return tuple(items)
    keys: Sequence[str | int]
    if all(issubclass(form, dict) and not hasattr(form, "__missing__") for form in forms):
        keys = kind.names
    elif all(issubclass(form, list) or form is tuple for form in forms):
        keys = range(width)
    else:
        return None
    if set(map(len, items)) != {width}:
        return None
    try:
        columns = [tuple(map(itemgetter(key), items)) for key in keys]
    except KeyError:
        return None
    if any(set(map(type, column)) != {int} for column in columns):
        return None
    return columns[0] if width == 1 else tuple(zip(*columns, strict=True))


def _row(item: Any, kind: Collection, open_value: OpenValue | None) -> Value:
    # An open set is itself a mapping, from each possible element to a condition.
    if isinstance(item, Mapping) and not (
        kind.types == (Scalar.SVAR,) and None not in map(as_integer, item)
    ):
        return ground_item(item, kind, open_value)
    if len(kind.names) == 1 and not is_sequence(item):
        # A value comes before a record: a solver's variable has fields too, such as `name`.
        with suppress(ShapeError):
            return ground_value(item, kind.types[0], open_value)
    record = None if isinstance(item, _NO_RECORDS) else cells_of(item)
    if record and (cells := by_attribute(record, kind, "field")):
        return ground_item(cells, kind, open_value)
    if len(kind.names) == 1:
        try:
            return ground_value(item, kind.types[0], open_value)
        except ShapeError as bare_error:
            if length_of(item) != 1:
                raise
            try:
                return ground_value(listed(item)[0], kind.types[0], open_value)
            except ShapeError:
                raise bare_error from None
    if length_of(item) != len(kind.names):
        attributes = ", ".join(kind.names)
        raise ShapeError(f"expected an item with {attributes}, got {_shown(item)}")
    return ground_item(dict(zip(kind.names, item, strict=True)), kind, open_value)


def ground_item(item: Mapping[Any, Any], kind: Collection, open_value: OpenValue | None) -> Value:
    """Return the row of an item that is given by attribute."""
    types = dict(kind.attributes)
    cells = {}
    for spelt, given in item.items():
        if (name := spelt if spelt in types else attribute_of(spelt, kind)) is None:
            advice = f"expected {', '.join(types)}{suggest(str(spelt), types)}"
            raise ShapeError(f"unknown attribute {str(spelt)!r}, {advice}")
        if name in cells:
            raise ShapeError(f"attribute {name} is given twice")
        try:
            cells[name] = ground_value(given, types[name], open_value)
        except ShapeError as error:
            raise error.within(name) from None
    if len(cells) < len(types):
        _complete(cells, kind)
    return kind.row(tuple(cells[name] for name in kind.names))


def _left_out(given: Container[str], kind: Collection) -> list[str]:
    """Return the attributes that are not given, which only one of each span may be."""
    missing = [name for name in kind.names if name not in given]
    spans = [kind.span_of.get(name) for name in missing]
    if None in spans or len(set(spans)) < len(spans):
        groups = ", and ".join(f"one of {', '.join(span.names)}" for span in kind.spans)
        optional = f" ({groups} may be left out)" if groups else ""
        raise ShapeError(f"missing attribute {' and '.join(missing)}{optional}")
    return missing


def _complete(cells: dict[str, Value], kind: Collection) -> None:
    """Fill in the attributes that an item leaves out."""
    for name in _left_out(cells, kind):
        span = kind.span_of[name]
        if not any(isinstance(cells.get(each), Domain) for each in span.names):
            cells[name] = span.value_of(name, cells)
        elif dict(kind.attributes)[name] is Scalar.DVAR:
            cells[name] = Implied.of(span, name, cells)
        else:
            raise ShapeError(f"{name} is a constant, so it cannot follow from domains: give it too")
