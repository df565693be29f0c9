"""The grammar of one instance's arguments in the catalogue's notation, and what it builds."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache
from itertools import accumulate
from types import SimpleNamespace
from typing import Any, NamedTuple

from lark import Lark, Token

from graphmodel.instances.notation_runs import RUN, read_run
from graphmodel.instances.written import PlacedDict, PlacedList, Verbatim
from graphmodel.language.domains import Domain

_GRAMMAR = r"""
arguments: "(" (argument ("," argument)*)? ")"
?argument: value | COMPARISON -> word

?value: INTEGER -> integer
      | NUMBER -> number
      | WORD -> word
      | INTEGER ".." INTEGER -> interval
      | BRACE (member ("," member)*)? "}" -> braces
      | ANGLE _elements? ">" -> collection
      | SQUARE _elements? "]" -> collection
?member: INTEGER -> integer
       | INTEGER ".." INTEGER -> interval
_elements: _leading* element
_leading: element ","
?element: value | (ATTRIBUTE value)+ -> item

INTEGER: /[-+]?[0-9]+/
NUMBER.2: /[-+]?[0-9]+(\.[0-9]+|[eE][-+]?[0-9]+)+/
ATTRIBUTE.2: /[^\W\d]\w*\s*-/
WORD: /[^\W\d]\w*|'[^'\n]*'|"[^"\n]*"|!?=|[≠≤≥⩽⩾]/
COMPARISON.2: /(?!<[<>])[<>=!#\\:]{1,3}(?=\s*[,)])/
ANGLE: "<"
SQUARE: "["
BRACE: "{"
%ignore /\s+/
"""

_RUNS = f"%extend _leading: RUN\nRUN.3: /{RUN}/"


class Part(NamedTuple):
    """A value, and the offset at which it starts."""

    value: Any
    start: int


class ReversedInterval(Exception):
    """An interval is written from its high end to its low one; the argument is its first token."""


@cache
def parser(with_runs: bool) -> Lark:
    """Return the parser. Runs make it quicker on a long text, and slower to build."""
    return Lark(
        _GRAMMAR + _RUNS * with_runs,
        parser="lalr",
        start="arguments",
        transformer=SimpleNamespace(**_BUILDERS),
    )


def _start(token: Token) -> int:
    return token.start_pos or 0


def _token(convert: Callable[[str], object]) -> Callable[[list[Token]], Part]:
    return lambda tokens: Part(convert(tokens[0].value), _start(tokens[0]))


def _listed(parts: Iterable[Part | Token]) -> PlacedList:
    values: list[Any] = []
    starts: list[int] = []
    for part in parts:
        if isinstance(part, Part):
            values.append(part.value)
            starts.append(part.start)
            continue
        start = _start(part)
        for elements, lengths in read_run(part.value):
            values += elements
            starts += accumulate(lengths, initial=start)
            start = starts.pop()
    return PlacedList(values, starts)


def _collection(children: list[Any]) -> Part:
    return Part(_listed(children[1:]), _start(children[0]))


def _item(children: list[Any]) -> Part:
    names, parts = children[::2], children[1::2]
    pairs = [(name[:-1].rstrip(), part.value) for name, part in zip(names, parts, strict=True)]
    return Part(PlacedDict(pairs, [part.start for part in parts]), _start(names[0]))


def _interval(ends: list[Token]) -> Part:
    low, high = map(int, ends)
    if low > high:
        raise ReversedInterval(ends[0])
    return Part(Domain.between(low, high), _start(ends[0]))


def _braces(children: list[Any]) -> Part:
    members = [part.value for part in children[1:]]
    if not any(isinstance(member, Domain) for member in members):
        return Part(frozenset(members), _start(children[0]))
    ends = ((each.low, each.high) if isinstance(each, Domain) else (each, each) for each in members)
    return Part(Domain.of_intervals(ends), _start(children[0]))


_BUILDERS = {
    "arguments": _listed,
    "integer": _token(int),
    "number": _token(Verbatim),
    "word": _token(lambda text: text.strip("'\"")),
    "interval": _interval,
    "braces": _braces,
    "collection": _collection,
    "item": _item,
}
