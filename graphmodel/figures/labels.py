"""What a vertex says, `key:value`, and the outline that holds it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from graphmodel.evaluation.results import Input
from graphmodel.figures import style, text
from graphmodel.figures.geometry import Outline
from graphmodel.language.generators import Vertex
from graphmodel.language.notation import scalar_notation
from graphmodel.language.types import Collection, Type, Value

SMALLEST_CIRCLE, LARGEST_CIRCLE = 32, 46
WIDEST_LINE = 84
MOST_ELEMENTS = 12


class Label(NamedTuple):
    lines: list[str]
    outline: Outline


def item_labels(inputs: Sequence[Input]) -> dict[Vertex, Label]:
    """Label the vertex of each item."""
    return fitted(
        {
            (position, key): f"{key}:{row_label(row, each.type)}"
            for position, each in enumerate(inputs)
            for key, row in enumerate(each.rows, 1)
        }
    )


def fitted(texts: Mapping[Vertex, str]) -> dict[Vertex, Label]:
    """Wrap labels, and give those of one input the same outline; all circles are alike."""
    lines = {v: text.wrapped(words, style.TEXT_SIZE, WIDEST_LINE) for v, words in texts.items()}
    outlines = {
        position: outline_for([each for vertex, each in lines.items() if vertex[0] == position])
        for position in {position for position, _ in texts}
    }
    circles = [outline for outline in outlines.values() if outline.is_circle]
    outlines |= {position: max(circles) for position in outlines if outlines[position].is_circle}
    return {vertex: Label(each, outlines[vertex[0]]) for vertex, each in lines.items()}


def outline_for(labels: Sequence[Sequence[str]]) -> Outline:
    """Return a circle that holds each label if they are short, and else a rounded box."""
    width = round(max(text.width(line, style.TEXT_SIZE) for lines in labels for line in lines))
    depth = max(map(len, labels))
    if depth == 1 and (diameter := max(width + 10, SMALLEST_CIRCLE)) <= LARGEST_CIRCLE:
        return Outline(diameter, diameter, diameter / 2)
    height = round(depth * style.TEXT_SIZE * text.LEADING) + 14
    return Outline(width + 12, height, min(12, height / 3))


def fields(kind: Collection) -> str:
    """Name the fields of an item's label in their order, as in `index,succ` or `<var>`."""
    return ",".join(
        f"{name}<{fields(inner)}>" if isinstance(inner, Collection) else name
        for name, inner in kind.attributes
    )


def row_label(row: Value, kind: Collection) -> str:
    return ",".join(map(_value, kind.cells(row), kind.types))


def _value(value: Value, kind: Type) -> str:
    if isinstance(kind, Collection):
        separator = "," if len(kind.names) == 1 else "; "
        rows = [row_label(row, kind) for row in value[: MOST_ELEMENTS + 1]]
        return f"<{_abridged(rows, separator)}>"
    if isinstance(value, frozenset):
        return f"{{{_abridged(list(map(str, sorted(value))), ',')}}}"
    return scalar_notation(value)


def _abridged(parts: list[str], separator: str) -> str:
    return separator.join(parts[:MOST_ELEMENTS] + ["…"] * (len(parts) > MOST_ELEMENTS))
