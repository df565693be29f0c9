"""Ground values as the plain Python that checkers receive."""

import keyword
from collections import namedtuple
from collections.abc import Sequence
from functools import cache
from typing import Any

from graphmodel.language.constraint import Constraint
from graphmodel.language.types import Collection, Type, Value


def plain_arguments(constraint: Constraint, values: Sequence[Value]) -> list[Any]:
    """Return fresh lists of bare values, or of named tuples where items have several attributes."""
    return [
        plain(value, each.type) for each, value in zip(constraint.arguments, values, strict=True)
    ]


def plain(value: Value, kind: Type) -> Any:
    if not isinstance(kind, Collection):
        return value
    flat = not any(isinstance(inner, Collection) for inner in kind.types)
    if len(kind.types) == 1:
        return list(value) if flat else [plain(row, kind.types[0]) for row in value]
    rows = value if flat else (map(plain, row, kind.types) for row in value)
    return list(map(_item_class(kind.names)._make, rows))


@cache
def _item_class(names: tuple[str, ...]) -> Any:
    return namedtuple("Item", [name + "_" * keyword.iskeyword(name) for name in names])
