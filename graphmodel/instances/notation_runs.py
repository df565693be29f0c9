"""The usual kinds of value in the notation, read a column at a time and without the parser.

A run holds up to a thousand elements of a collection, each with the comma after it. Most
instances are runs and little else. In the others a run is one token of the grammar.
"""

import re
from array import array
from collections.abc import Iterable, MutableSequence, Sequence
from functools import cache, lru_cache
from itertools import accumulate, repeat
from operator import add
from typing import Any

from graphmodel.instances.written import PlacedList, keeping_repeats

_INTEGER = r"-?[0-9]++"
_INTEGERS = rf"\s*+(?:{_INTEGER}\s*+(?:,\s*+{_INTEGER}\s*+)*+)?"
_FLAT = rf"{_INTEGER}|<{_INTEGERS}>|\[{_INTEGERS}\]|\{{{_INTEGERS}\}}"
_CELL = rf"[^\W\d]\w*+-(?:{_FLAT})"
_END = r"\s*+(?:,\s*+|(?=[>\]]))"
_ELEMENT = rf"(?:{_FLAT}|{_CELL}(?:\s+{_CELL})*|\[{_CELL}(?:,\s*{_CELL})*\]){_END}"

RUN = rf"(?:{_ELEMENT}){{1,1000}}"
COMPARISON = r"(?!<[<>])[<>=!#\\:]{1,3}(?=\s*[,)])"

_BARE_INTEGERS = re.compile(rf"{_INTEGER}(?:\s*+,\s*+{_INTEGER}(?=\s*+[,>\]])){{0,999}}({_END})")
_ARGUMENT = re.compile(
    rf"\s*(?:({_INTEGER})|({COMPARISON}|[≠≤≥]|[A-Z]+)|(\{{{_INTEGERS}\}})|([<\[])\s*)"
)
_AFTER_ARGUMENT = re.compile(r"\s*(?:(,)|\)\Z)")
_CLOSERS = {"<": ">", "[": "]"}


class Bracketed(dict[str, Any]):
    """`[a-1, b-2]`: an item in Prolog, unless its type makes `[a-1]` a collection of one item."""


def read_plain_arguments(text: str) -> PlacedList | None:
    """Read from one parenthesis to the other, unless something there needs the grammar."""
    values: list[Any] = []
    starts, at = [], 1
    while found := _ARGUMENT.match(text, at):
        integer, comparison, members, bracket = found.groups()
        starts.append(found.start(found.lastindex or 0))
        at = found.end()
        if bracket:
            values.append(elements := PlacedList())
            elements.starts = array("q")
            at = read_runs(text, at, elements, elements.starts)
            if not text.startswith(_CLOSERS[bracket], at):
                break
            at += 1
        else:
            values.append(comparison or _flat(integer or members))
        if not (after := _AFTER_ARGUMENT.match(text, at)):
            break
        if not after[1]:
            return PlacedList(values, starts)
        at = after.end()
    return None


def read_runs(
    text: str, at: int, values: list[Any], starts: MutableSequence[int], shift: int = 0
) -> int:
    """Add the elements at an offset to `values`, and their offsets plus `shift` to `starts`.

    Return where they end. An offset may be that of the blanks before its element.
    """
    while text[at : at + 1] not in ">]":
        if bare := _BARE_INTEGERS.match(text, at):
            end = bare.end()
            texts: Sequence[str] = text[at : bare.start(1)].split(",")
            values += map(int, texts)
            lengths = map(add, map(len, texts), repeat(1))
        elif first := _element().match(text, at):
            names = tuple(re.findall(r"([^\W\d]\w*)-", first[0]))
            bracketed = bool(names) and text[at] == "["
            one, stretch = _patterns(names, bracketed)
            end = (stretch.match(text, at) or first).end()
            texts, *columns = zip(*one.findall(text[at:end] + "]"), strict=True)
            values += _elements(names, bracketed, list(map(_column, columns)))
            lengths = map(len, texts)
        else:
            break
        starts.extend(accumulate(lengths, initial=at + shift))
        starts.pop()
        at = end
    return at


@cache
def _element() -> re.Pattern[str]:
    return re.compile(_ELEMENT)


@lru_cache
def _patterns(names: tuple[str, ...], bracketed: bool) -> tuple[re.Pattern[str], re.Pattern[str]]:
    """Match one element with these attributes, and a stretch of them."""
    cells = [f"{name}-({_FLAT})" for name in names] or [f"({_FLAT})"]
    element = r"\[" + r"\s*,\s*".join(cells) + r"\]" if bracketed else r"\s+".join(cells)
    return re.compile(f"({element}{_END})"), re.compile(f"(?:{element}{_END}){{1,1000}}")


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
