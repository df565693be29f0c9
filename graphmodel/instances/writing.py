"""Writing ground values in the catalogue's notation and as JSON."""

from collections.abc import Sequence
from typing import Any

from graphmodel.instances.labels import Labels, labels_of
from graphmodel.language.constraint import Constraint
from graphmodel.language.domains import Domain
from graphmodel.language.notation import scalar_notation
from graphmodel.language.types import Collection, Comparison, Type, Value
from graphmodel.registry import INSTALLED


def instance_text(constraint: Constraint, values: Sequence[Value], most: int | None = None) -> str:
    """Return an instance as `check` reads it; `most` abridges collections with more items."""
    pairs = zip(constraint.arguments, values, strict=True)
    # Between two constraints of one name the arguments' shape decides, and `<>` shows none.
    name = INSTALLED.spelling(constraint) if () in values else constraint.name
    return f"{name}({', '.join(value_text(v, each.type, most) for each, v in pairs)})"


def value_text(value: Value, kind: Type, most: int | None = None) -> str:
    if not isinstance(kind, Collection):
        return repr(value) if isinstance(value, Domain) else scalar_notation(value)
    rows = [row_text(row, kind, most, labels_of(value)) for row in value[:most]]
    if len(rows) < len(value):
        rows.append(f"... {len(value) - len(rows):,} more")
    return f"<{', '.join(rows)}>"


def row_text(
    row: Value, kind: Collection, most: int | None = None, labels: Labels | None = None
) -> str:
    # Inside angle brackets a comparison is written as a word.
    texts = [
        cell.name if isinstance(cell, Comparison) else value_text(cell, inner, most)
        for inner, cell in zip(kind.types, kind.cells(row), strict=True)
    ]
    if labels:
        for at in labels.links:
            texts[at] = labels.link_text(kind.cells(row)[at])
    if len(texts) == 1:
        return texts[0]
    return " ".join(f"{name}-{text}" for name, text in zip(kind.names, texts, strict=True))


def instance_json(constraint: Constraint, values: Sequence[Value]) -> dict[str, Any]:
    """Return an instance as the JSON object that `check` reads."""
    pairs = zip(constraint.arguments, values, strict=True)
    arguments = [value_json(value, each.type) for each, value in pairs]
    return {"constraint": INSTALLED.spelling(constraint), "args": arguments}


def value_json(value: Value, kind: Type) -> Any:
    if isinstance(kind, Collection):
        if len(kind.names) == 1:
            return [value_json(row, kind.types[0]) for row in value]
        return [
            dict(zip(kind.names, map(value_json, row, kind.types), strict=True)) for row in value
        ]
    if isinstance(value, frozenset):
        return sorted(value)
    return value if isinstance(value, int) else str(value)
