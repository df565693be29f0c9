"""From the arguments that users pass to columns, validating on the way.

The usual shapes are converted in bulk. Anything else goes through `ground`, which also words
every error.
"""

from __future__ import annotations

import struct
from array import array
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import reduce
from operator import iconcat, itemgetter
from typing import Any

import numpy as np

from graphmodel.errors import GraphModelError, InstanceError
from graphmodel.fast.vector.columns import Nested, Table, concatenated, take
from graphmodel.fast.vector.integers import LARGEST, Array, Column, add, multiply
from graphmodel.instances.ground import check_networks, ground, ground_value, named_columns
from graphmodel.instances.labels import LabelledRows, labels_of
from graphmodel.language.constraint import Constraint
from graphmodel.language.types import INTEGERS, SETS, Collection, Type, atoms_of

BATCH = 1 << 12
"""Rows converted at a time: few enough that each pass over them finds them in the cache."""


class _IrregularError(Exception):
    """Some values do not have one of the usual shapes."""


def load(constraint: Constraint, given: Sequence[object]) -> list[Column]:
    """Return each argument as a column that all rows share."""
    check_networks(constraint, given)
    pairs = zip(constraint.in_order(given, {}), constraint.arguments, strict=True)
    try:
        return [_argument(value, argument.type) for value, argument in pairs]
    except InstanceError:
        ground(constraint, given)
        raise


def _argument(given: Any, kind: Type) -> Column:
    if isinstance(kind, Collection):
        if (table := _from_columns(given, kind)) is None:
            is_listed = type(given) in (list, tuple, LabelledRows)
            rows = given if is_listed else ground_value(given, kind)
            table = replace(_table(rows, kind), labels=labels_of(rows))
        return Nested(table, 0, table.size)
    return take(_column([ground_value(given, kind)], kind), 0)


def _from_columns(given: Any, kind: Collection) -> Table | None:
    """Convert a table or an array of integers without visiting its rows."""
    if not all(cell in INTEGERS for cell in kind.types):
        return None
    try:
        named = named_columns(given, kind) or _by_position(given, kind)
        columns = {name: _integer_column(column) for name, column in named.items()}
    except _IrregularError:
        return None
    for name in set(kind.names) - set(columns):
        signs, constant = kind.span_of[name].solved_for(name)
        total = add(*(multiply(columns[each], sign) for each, sign in signs.items()))
        columns[name] = add(total, constant) if constant else total
    return Table(len(columns[kind.names[0]]), [columns[name] for name in kind.names])


def _by_position(given: Any, kind: Collection) -> dict[str, Array]:
    values = _as_array(given)
    if values.shape[1:] == (len(kind.names),):
        return dict(zip(kind.names, values.T, strict=True))
    if values.ndim == len(kind.names) == 1:
        return {kind.names[0]: values}
    raise _IrregularError


def _as_array(given: Any) -> Array:
    if hasattr(given, "__array__") and not isinstance(given, np.ma.MaskedArray):
        values = np.asarray(given)
        if values.dtype.kind in "iub":
            return values
    raise _IrregularError


def _integer_column(given: Any) -> Array:
    if type(given) in (list, tuple, range):
        return _integers(given)
    if (values := _as_array(given)).ndim != 1:
        raise _IrregularError
    return _widened(values)


def _widened(values: Array) -> Array:
    if values.dtype.kind == "u" and len(values) and int(values.max()) > LARGEST:
        return values.astype(object)
    return np.ascontiguousarray(values, np.int64)


def _table(rows: Sequence[Any], kind: Collection) -> Table:
    if len(kind.types) == 1 and rows and type(rows[0]) is int and kind.types[0] in INTEGERS:
        try:
            return Table(len(rows), [_integers(rows)])
        except _IrregularError:
            pass
    starts = range(0, len(rows) or 1, BATCH)
    return concatenated([_batch(rows[start : start + BATCH], kind) for start in starts])


def _batch(rows: Sequence[Any], kind: Collection) -> Table:
    try:
        return _regular(rows, kind)
    except _IrregularError:
        return _regular(ground_value(rows, kind), kind)


def _regular(rows: Sequence[Any], kind: Collection) -> Table:
    shapes, width = set(map(type, rows)), len(kind.names)
    cells: Sequence[Sequence[Any]]
    try:
        if shapes == {dict} and set(map(len, rows)) == {width}:
            cells = [list(map(itemgetter(name), rows)) for name in kind.names]
        elif width == 1:
            cells = [rows]
        elif all(_is_in_order(x, kind) for x in shapes) and set(map(len, rows)) <= {width}:
            flat = _flat(rows)
            cells = [flat[position::width] for position in range(width)]
        else:
            raise _IrregularError
        return Table(len(rows), [_column(*each) for each in zip(cells, kind.types, strict=True)])
    except (KeyError, InstanceError):
        raise _IrregularError from None


def _flat(rows: Sequence[Any]) -> list[Any]:
    return reduce(iconcat, rows, [])


def _is_in_order(shape: type, kind: Collection) -> bool:
    named = issubclass(shape, tuple) and getattr(shape, "_fields", None) == kind.names
    return named or shape in (tuple, list)


def _column(values: Sequence[Any], kind: Type) -> Column:
    if kind in INTEGERS:
        return _integers(values)
    if atoms := atoms_of(kind):
        return np.array([atoms.index(ground_value(x, kind)) for x in values], np.int64)
    allowed = {list, tuple, set, frozenset} if kind in SETS else {list, tuple}
    if not set(map(type, values)) <= allowed:
        raise _IrregularError
    flat = _flat(values)
    sizes = np.array(list(map(len, values)), np.int64)
    if isinstance(kind, Collection):
        return Nested.of(_table(flat, kind), sizes)
    _integers(flat)
    ordered = [sorted(set(each)) for each in values]
    elements = _integers(_flat(ordered))
    return Nested.of(Table(len(elements), [elements]), np.array(list(map(len, ordered)), np.int64))


def _integers(values: Sequence[Any]) -> Array:
    """Convert whatever has `__index__`. That of numpy's Booleans warns, where they have one."""
    try:
        return _packed(values).astype(np.int64, copy=False)
    except (TypeError, DeprecationWarning, GraphModelError, struct.error):
        if set(map(type, values)) != {int}:
            raise _IrregularError from None
        return np.array(values, object)


def _packed(values: Sequence[Any]) -> Array:
    """Python converts to unsigned integers twice as fast as to signed ones, so try those first."""
    with suppress(OverflowError):
        return np.frombuffer(array("I", values), np.uintc)
    converted = np.empty(len(values), np.int64)
    for start in range(0, len(values), BATCH):
        batch = values[start : start + BATCH]
        struct.Struct(f"{len(batch)}q").pack_into(converted.data, 8 * start, *batch)
    return converted
