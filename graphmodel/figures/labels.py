"""What a vertex says, `key:value`, and the outline that holds it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from graphmodel.evaluation.results import Input
from graphmodel.figures import style, text
from graphmodel.figures.geometry import Outline
from graphmodel.figures.page import SCREEN, Page
from graphmodel.language.generators import Vertex
from graphmodel.language.notation import scalar_notation
from graphmodel.language.types import Collection, Type, Value

TIGHT_CIRCLE, SMALLEST_CIRCLE, LARGEST_CIRCLE = 20, 32, 46
WIDEST_LINE = 96
MOST_ELEMENTS = 12


class Label(NamedTuple):
    lines: list[str]
    outline: Outline


def item_labels(inputs: Sequence[Input], page: Page = SCREEN) -> dict[Vertex, Label]:
    """Label the vertex of each item."""
    texts: dict[Vertex, str] = {}
    for position, each in enumerate(inputs):
        own = map(str, range(1, len(each.rows) + 1)) if is_keyed(each, page) else _texts(each)
        texts |= {(position, key): words for key, words in enumerate(own, 1)}
    return fitted(texts, tight=page.tight)


def is_keyed(whole: Input, page: Page) -> bool:
    """Tell whether a collection's vertices show their keys alone, and a table their values."""
    return any(text.width(words, style.TEXT_SIZE) > page.widest_label for words in _texts(whole))


def _texts(whole: Input) -> list[str]:
    return [f"{key}:{row_label(row, whole.type)}" for key, row in enumerate(whole.rows, 1)]


def fitted(texts: Mapping[Vertex, str], *, tight: bool = False) -> dict[Vertex, Label]:
    """Wrap labels, and give those of one input the same outline; all circles are alike."""
    lines = {v: text.wrapped(words, style.TEXT_SIZE, WIDEST_LINE) for v, words in texts.items()}
    outlines = {
        position: outline_for([lines[v] for v in lines if v[0] == position], tight=tight)
        for position in {position for position, _ in texts}
    }
    circles = [outline for outline in outlines.values() if outline.is_circle]
    outlines |= {position: max(circles) for position in outlines if outlines[position].is_circle}
    return {vertex: Label(each, outlines[vertex[0]]) for vertex, each in lines.items()}


def outline_for(labels: Sequence[Sequence[str]], *, tight: bool = False) -> Outline:
    """Return a circle that holds each label if they are short, and else a rounded box."""
    least = snug(labels)
    if max(map(len, labels)) == 1 and least.width <= LARGEST_CIRCLE:
        diameter = max(least.width, TIGHT_CIRCLE if tight else SMALLEST_CIRCLE)
        return Outline(diameter, diameter, diameter / 2)
    width, height = least.width + 2 * (not tight), least.height + (4 if tight else 10)
    return Outline(width, height, min(12, height / 3))


def snug(labels: Sequence[Sequence[str]]) -> Outline:
    """Return the smallest rounded box that holds each label."""
    width = round(max(text.width(line, style.TEXT_SIZE) for lines in labels for line in lines))
    height = round(max(map(len, labels)) * style.TEXT_SIZE * text.LEADING)
    return Outline(max(width + 7, 18), height + 4, 6)


def fields(kind: Collection) -> str:
    """Name the fields of an item's label in their order, as in `index,succ` or `<var>`."""
    return ",".join(
        f"{name}<{fields(inner)}>" if isinstance(inner, Collection) else name
        for name, inner in kind.attributes
    )


def row_label(row: Value, kind: Collection) -> str:
    return ",".join(map(value_label, kind.cells(row), kind.types))


def value_label(value: Value, kind: Type) -> str:
    if isinstance(kind, Collection):
        separator = "," if len(kind.names) == 1 else "; "
        rows = [row_label(row, kind) for row in value[: MOST_ELEMENTS + 1]]
        return f"<{_abridged(rows, separator)}>"
    if isinstance(value, frozenset):
        return f"{{{_abridged(list(map(str, sorted(value))), ',')}}}"
    return scalar_notation(value)


def _abridged(parts: list[str], separator: str) -> str:
    return separator.join(parts[:MOST_ELEMENTS] + ["…"] * (len(parts) > MOST_ELEMENTS))
