"""Long collections in XML, where item after item differs from the last in its integers alone."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import repeat
from typing import Any

LONGEST_ITEM = 4_000

_INTEGER = re.compile(r"(?:(?<=<integer value=')|(?<=<integer value=\"))-?[0-9]+(?=['\"])")


def read_like(text: str, start: int, end: int, items: list[Any]) -> int:
    """Add the items that follow the last, written from `start` to `end`, and are written alike.

    Return where they end.
    """
    if end - start > LONGEST_ITEM or re.search(r"<[!?]|integerset", written := text[start:end]):
        return end
    literals, first = tuple(_INTEGER.split(written)), items[-1]
    if not 0 < len(literals) - 1 == written.count("<integer") == _integers_in(first):
        return end
    one, run = _patterns(literals)
    while found := run.match(text, end):
        rows = one.findall(text, end, found.end())
        columns = zip(*rows, strict=True) if one.groups > 1 else [rows]
        items += _like(first, (map(int, column) for column in columns), len(rows))
        end = found.end()
    return end


@lru_cache
def _patterns(literals: tuple[str, ...]) -> tuple[re.Pattern[str], re.Pattern[str]]:
    """Match one item with its integers, and up to a thousand items."""
    parts = list(map(re.escape, literals))
    run = rf"(?:[ \t\n]*+{'-?[0-9]++'.join(parts)}){{1,1000}}+"
    return re.compile("(-?[0-9]++)".join(parts)), re.compile(run)


def _integers_in(value: Any) -> int:
    if isinstance(value, dict | list):
        return sum(map(_integers_in, value.values() if isinstance(value, dict) else value))
    return isinstance(value, int)


def _like(value: Any, columns: Iterator[Iterator[int]], count: int) -> Iterator[Any]:
    """Yield copies of a value, each of whose integers is replaced from the next column."""
    if isinstance(value, int):
        return next(columns)
    if not value or not isinstance(value, dict | list):
        return repeat(value, count)
    parts = value.values() if isinstance(value, dict) else value
    rows = zip(*[_like(part, columns, count) for part in parts], strict=True)
    if isinstance(value, list):
        return map(list, rows)
    return map(dict, map(zip, repeat(tuple(value)), rows))
