"""Long collections in the notation, read a column at a time.

A run is one token that holds up to a thousand elements of the usual kinds, each with the comma
after it. Whatever a run does not match is left to the rest of the grammar.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import repeat
from typing import Any

from graphmodel.instances.written import PlacedList, keeping_repeats

_INTEGER = r"-?[0-9]+"
_INTEGERS = rf"\s*(?:{_INTEGER}\s*(?:,\s*{_INTEGER}\s*)*)?"
_FLAT = rf"{_INTEGER}|<{_INTEGERS}>|\[{_INTEGERS}\]|\{{{_INTEGERS}\}}"
_CELL = rf"[^\W\d]\w*-(?:{_FLAT})"
_COMMA = r"\s*,\s*"
_ELEMENT = rf"(?:{_FLAT}|{_CELL}(?:\s+{_CELL})*|\[{_CELL}(?:,\s*{_CELL})*\]){_COMMA}"

RUN = rf"(?:{_ELEMENT}){{1,1000}}"


class Bracketed(dict[str, Any]):
    """`[a-1, b-2]`: an item in Prolog, unless its type makes `[a-1]` a collection of one item."""


def read_run(text: str) -> Iterator[tuple[Iterable[Any], Iterable[int]]]:
    """Yield each stretch of elements with the same attributes: their values and their lengths."""
    at = 0
    while first := re.compile(_ELEMENT).match(text, at):
        names = tuple(re.findall(r"([^\W\d]\w*)-", first[0]))
        bracketed = bool(names) and text[at] == "["
        one, stretch = _patterns(names, bracketed)
        end = (stretch.match(text, at) or first).end()
        elements, *columns = zip(*one.findall(text, at, end), strict=True)
        yield _elements(names, bracketed, list(map(_column, columns))), map(len, elements)
        at = end


@lru_cache
def _patterns(names: tuple[str, ...], bracketed: bool) -> tuple[re.Pattern[str], re.Pattern[str]]:
    cells = [f"{name}-({_FLAT})" for name in names] or [f"({_FLAT})"]
    element = r"\[" + _COMMA.join(cells) + r"\]" if bracketed else r"\s+".join(cells)
    return re.compile(f"({element}{_COMMA})"), re.compile(f"(?:{element}{_COMMA})+")


def _elements(names: tuple[str, ...], bracketed: bool, columns: list[list[Any]]) -> Iterable[Any]:
    if not names:
        return columns[0]
    rows = map(zip, repeat(names), zip(*columns, strict=True))
    if len(set(names)) == len(names):
        return map(Bracketed if bracketed else dict, rows)
    if bracketed:
        return (PlacedList({name: value} for name, value in row) for row in rows)
    return (keeping_repeats(list(row)) for row in rows)


def _column(texts: Sequence[str]) -> list[Any]:
    try:
        return list(map(int, texts))
    except ValueError:
        return list(map(_flat, texts))


def _flat(text: str) -> Any:
    if text[0] not in "<[{":
        return int(text)
    integers = map(int, text[1:-1].replace(",", " ").split())
    return frozenset(integers) if text[0] == "{" else PlacedList(integers)
