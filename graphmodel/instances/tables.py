"""Recognising tables and records by their methods, so that no data library is ever imported."""

import sys
from collections.abc import Mapping, Sequence
from dataclasses import fields, is_dataclass
from typing import Any, NamedTuple

from graphmodel.language.expressions import attribute_name
from graphmodel.language.types import Collection


class Labelled(NamedTuple):
    """The columns of a table or the cells of a record, each with its label.

    They are `ordered` if they also make sense by position.
    """

    labels: Sequence[object]
    parts: Sequence[Any]
    ordered: bool = False


def is_sequence(given: object) -> bool:
    if isinstance(given, Sequence):
        return not isinstance(given, str | bytes | bytearray)
    return hasattr(given, "__array__") and getattr(given, "ndim", hasattr(given, "__len__")) > 0


def listed(given: Any) -> Sequence[Any]:
    """Return the elements of a sequence or an array, as Python values where it can give them."""
    dtype = getattr(given, "dtype", None)
    if getattr(dtype, "names", None) or getattr(dtype, "kind", None) in ("m", "M"):
        return list(given)  # `tolist` would drop the names of records, and make integers of times
    # These keep missing values apart, where a plain array would hide them or turn all into floats.
    for method in ("tolist", "to_list", "to_pylist") if hasattr(given, "__array__") else ():
        if hasattr(type(given), method):
            return list(getattr(given, method)())
    return given if isinstance(given, Sequence) else listed(given.__array__())


def length_of(given: Any) -> int:
    """Return the number of rows of a table or a sequence, and 0 for anything else."""
    if isinstance(given, Mapping):
        return max(map(length_of, filter(is_sequence, given.values())), default=0)
    try:
        return len(given) if is_sequence(given) else 0
    except OverflowError:  # a range can be that long
        return sys.maxsize


def columns_of(given: Any, kind: Collection) -> Labelled | None:
    """Take apart a dict of columns, a structured array, or a table of pandas, polars or Arrow."""
    if isinstance(given, Mapping):
        return Labelled(list(given), list(given.values()))
    if hasattr(type(given), "column_names"):
        return Labelled(given.column_names, given.columns, True)
    if isinstance(getattr(getattr(given, "dtype", None), "fields", None), list):
        given = given.struct.unnest()  # a polars series of structs
    if hasattr(type(given), "get_columns"):
        return Labelled(given.columns, given.get_columns(), True)
    if hasattr(type(given), "itertuples"):
        return _with_index(given, kind)
    if getattr(given, "ndim", 0) == 1 and (names := getattr(given.dtype, "names", None)):
        return Labelled(names, [given[name] for name in names])
    return None


def _with_index(frame: Any, kind: Collection) -> Labelled:
    """Count a pandas index among the columns where it alone names an attribute."""
    labels, columns = list(frame.columns), [column for _, column in frame.items()]
    absent = set(kind.names) - {attribute_of(label, kind) for label in labels}
    levels = [name for name in frame.index.names if attribute_of(name, kind) in absent]
    columns += map(frame.index.get_level_values, levels)
    return Labelled(labels + levels, columns, ordered=not levels)


def cells_of(item: Any) -> Labelled | None:
    """Take apart a named tuple, a row of an array, a frame or a database, or a dataclass."""
    if isinstance(item, tuple):
        return Labelled(item._fields, item, True) if hasattr(item, "_fields") else None
    if is_sequence(item):
        named = hasattr(type(item), "keys") and getattr(item, "ndim", 1) == 1
        return Labelled(list(item.keys()), listed(item), True) if named else None
    if names := getattr(getattr(item, "dtype", None), "names", None):
        return Labelled(names, [item[name] for name in names])
    if is_dataclass(item):
        names = [field.name for field in fields(item)]
    else:
        names = [*getattr(item, "__dict__", ()), *getattr(type(item), "__slots__", ())]
    return Labelled(names, [getattr(item, name, None) for name in names]) if names else None


def attribute_of(label: object, kind: Collection) -> str | None:
    """Return the attribute that a label names, in any letter case and at any of its levels."""
    if isinstance(label, tuple):
        return next(filter(None, (attribute_of(level, kind) for level in label)), None)
    if not isinstance(label, str):
        return None
    if (exact := attribute_name(label)) in kind.names:
        return exact
    folded = attribute_name(label.strip().casefold())
    return next((name for name in kind.names if name.casefold() == folded), None)
