"""Turning the values that users pass into ground values, or saying exactly what is wrong."""

from __future__ import annotations

import reprlib
from collections.abc import Callable, Mapping, Sequence, Set
from operator import itemgetter
from typing import Any, TypeAlias

from graphmodel.errors import DeclarationError, InstanceError, suggest
from graphmodel.language.constraint import Constraint
from graphmodel.language.expressions import attribute_name
from graphmodel.language.types import INTEGERS, SETS, Collection, Comparison, Scalar, Type, Value

Path: TypeAlias = tuple[int | str, ...]
"""Where a value stands: the argument's position, then indices from 0 and attribute names."""
OpenValue: TypeAlias = Callable[[Any, Scalar], Value]
"""Converts what stands for a `dvar` or `svar` and is not ground; None if it cannot."""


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


def ground_value(given: Any, kind: Type, open_value: OpenValue | None = None) -> Value:
    """Return one ground value of a type."""
    if isinstance(kind, Collection):
        return _collection(given, kind, open_value)
    assert isinstance(kind, Scalar)
    if kind in INTEGERS and _is_integer(given):
        return int(given.__index__())
    if kind is Scalar.ATOM and isinstance(given, str) and (comparison := Comparison.spelt(given)):
        return comparison
    decided = kind in (Scalar.DVAR, Scalar.SVAR)
    if open_value and decided and (opened := open_value(given, kind)) is not None:
        return opened
    if kind in SETS and (isinstance(given, Set) or _is_sequence(given)):
        return frozenset(ground_value(element, Scalar.INT) for element in given)
    expected = {Scalar.ATOM: f"one of {' '.join(Comparison)}"} | dict.fromkeys(SETS, "a set")
    raise ShapeError(f"expected {expected.get(kind, 'an integer')}, got {_shown(given)}")


def _shown(given: object) -> str:
    return reprlib.repr(set(given) if isinstance(given, frozenset) else given)


def _is_integer(given: object) -> bool:
    if isinstance(given, bool) or not hasattr(given, "__index__"):
        return False
    try:
        given.__index__()
    except (TypeError, DeclarationError):  # an array of several values, or a symbol
        return False
    return True


def _is_sequence(given: object) -> bool:
    if isinstance(given, Sequence):
        return not isinstance(given, str | bytes | bytearray)
    return hasattr(given, "__array__") and getattr(given, "ndim", 0) > 0


def _collection(given: Any, kind: Collection, open_value: OpenValue | None) -> Value:
    if not _is_sequence(given):
        raise ShapeError(f"expected a {kind.definition}, got {_shown(given)}")
    if getattr(getattr(given, "dtype", None), "names", None):
        given = [dict(zip(given.dtype.names, row, strict=True)) for row in given.tolist()]
    elif hasattr(given, "__array__"):
        # A masked array's own `tolist` gives None where a value is missing.
        given = (given if hasattr(given, "tolist") else given.__array__()).tolist()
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
    if hasattr(item, "_asdict") and set(map(attribute_name, item._fields)) <= set(kind.names):
        item = item._asdict()
    # An open set is itself a mapping, from each possible element to a condition.
    if isinstance(item, Mapping) and not (
        kind.types == (Scalar.SVAR,) and all(map(_is_integer, item))
    ):
        return _named_row(item, kind, open_value)
    if len(kind.names) == 1:
        try:
            return ground_value(item, kind.types[0], open_value)
        except ShapeError as bare_error:
            if not _is_sequence(item) or len(item) != 1:
                raise
            try:
                return ground_value(item[0], kind.types[0], open_value)
            except ShapeError:
                raise bare_error from None
    if not _is_sequence(item) or len(item) != len(kind.names):
        attributes = ", ".join(kind.names)
        raise ShapeError(f"expected an item with {attributes}, got {_shown(item)}")
    return _named_row(dict(zip(kind.names, item, strict=True)), kind, open_value)


def _named_row(item: Mapping[Any, Any], kind: Collection, open_value: OpenValue | None) -> Value:
    types = dict(kind.attributes)
    cells = {}
    for spelt, given in item.items():
        name = attribute_name(str(spelt))
        if name not in types:
            raise ShapeError(
                f"unknown attribute {name!r}, expected {', '.join(types)}{suggest(name, types)}"
            )
        if name in cells:
            raise ShapeError(f"attribute {name} is given twice")
        try:
            cells[name] = ground_value(given, types[name], open_value)
        except ShapeError as error:
            raise error.within(name) from None
    if len(cells) < len(types):
        _complete(cells, kind)
    return kind.row(tuple(cells[name] for name in kind.names))


def _complete(cells: dict[str, Value], kind: Collection) -> None:
    """Fill in the one attribute of a span that an item may leave out."""
    missing = [name for name in kind.names if name not in cells]
    if kind.span is None or len(missing) > 1 or missing[0] not in kind.span:
        optional = f" (one of {', '.join(kind.span)} may be left out)" if kind.span else ""
        raise ShapeError(f"missing attribute {' and '.join(missing)}{optional}")
    start, length, end = (cells.get(name, 0) for name in kind.span)
    try:
        cells[missing[0]] = start + length if missing[0] == kind.span.end else end - start - length
    except TypeError:
        raise ShapeError(f"{missing[0]} cannot follow from domains: give it one too") from None
