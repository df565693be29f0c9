"""What users call the items of a collection: the rows of their file, the nodes of their graph."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from graphmodel.language.types import Value


class Labels(NamedTuple):
    """A label for each item, and the `form` that writes one.

    `links` are the positions of the attributes that hold keys, which are written as labels too.
    """

    labels: Sequence[object]
    form: str = "{!r}"
    links: tuple[int, ...] = ()

    def text(self, key: int) -> str:
        return self.form.format(self.labels[key - 1])

    def link_text(self, link: int | frozenset[int]) -> str:
        if isinstance(link, int):
            return self.text(link)
        return f"{{{', '.join(map(self.text, sorted(link)))}}}"


class LabelledRows(tuple[Value, ...]):
    """A ground collection that keeps its labels. Only reports tell it from a plain tuple."""

    labels: Labels

    @classmethod
    def of(cls, rows: Iterable[Value], labels: Labels) -> LabelledRows:
        labelled = cls(rows)
        labelled.labels = labels
        return labelled


def place_text(collection: object, labels: Labels | None, *keys: int) -> str:
    """Name an item, as `TASKS[2]` or `TASKS[row 5]`, or the run from one item to another."""
    return f"{collection}[{'..'.join(map(labels.text if labels else str, keys))}]"


def labels_of(value: object) -> Labels | None:
    return value.labels if isinstance(value, LabelledRows) else None
