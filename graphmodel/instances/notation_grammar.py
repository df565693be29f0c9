"""The grammar of one instance's arguments in the catalogue's notation, and what it builds."""

from __future__ import annotations

import re
from array import array
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from operator import itemgetter
from types import SimpleNamespace
from typing import Any, NamedTuple

from lark import Lark, Token, UnexpectedInput

from graphmodel.instances.notation_python import called, word
from graphmodel.instances.notation_runs import COMPARISON, RUN, read_runs
from graphmodel.instances.written import (
    MAX_NESTING,
    TOO_DEEP,
    Fault,
    PlacedDict,
    PlacedList,
    Verbatim,
)
from graphmodel.language.domains import Domain

LONG_TEXT = 5_000

_GRAMMAR = r"""
arguments: PAREN _arguments? ")"
_arguments: argument ("," argument)* ","?
argument: KEYWORD? (value | comparison)
comparison: COMPARISON

?value: _member | square
      | NUMBER -> number
      | WORD -> word
      | FILE -> file
      | braces
      | braces ".." braces -> bounds
      | BRACE KEY value ("," KEY value)* ","? "}" -> mapping
      | ANGLE _elements? ">" -> collection
      | PAREN element ")" -> parenthesised
      | PAREN (_leading+ element?)? ")" -> collection
braces: EMPTY_SET | BRACE (_member ("," _member)* ","?)? "}"
_member: integer | interval | call
integer: INTEGER
interval: INTEGER ".." INTEGER
call: CALL _arguments? ")"
square: SQUARE _elements? "]" -> collection
      | SQUARE square square+ "]" -> collection
      | SPACED -> spaced
_elements: _leading* element | _leading+
_leading: element ","
?element: value | (ATTRIBUTE value)+ -> item

INTEGER: /[-+]?[0-9]+/
NUMBER.2: /[-+]?[0-9]+(\.[0-9]+|[eE][-+]?[0-9]+|\.(?!\.))+/
ATTRIBUTE.2: /[^\W\d]\w*\s*-/
KEYWORD.2: /[^\W\d]\w*\s*=/
CALL.2: /[^\W\d][\w.]*\(/
KEY: /('\w+'|"\w+")\s*:/
WORD: /[^\W\d]\w*(\.[^\W\d]\w*)*|'[^'\n]*'|"[^"\n]*"|!?=|[≠≤≥⩽⩾]/
FILE: /@_*/
EMPTY_SET: "∅"
PAREN: "("
ANGLE: "<"
SQUARE: "["
BRACE: "{"
%ignore /\s+/
"""
# As numpy prints an array. It writes no leading zero, so that [1 000] is not one.
_PRINTED = r"(?:-?(?:0|[1-9][0-9]*)(?:\.[0-9]*)?|True|False)"
_GRAMMAR += rf"""
SPACED.2: /\[\s*{_PRINTED}(?:[ \t\n]+{_PRINTED})+\s*\]/
COMPARISON.2: /{COMPARISON}/
"""
_RUNS = f"%extend _leading: RUN\nRUN.3: /{RUN}/"

_OPENING = ("PAREN", "CALL", "ANGLE", "SQUARE", "BRACE")
_CLOSING = ("RPAR", "MORETHAN", "RSQB", "RBRACE")
_CLOSER_OF = {"(": ")", "<": ">", "[": "]", "{": "}"}
_FOUND = re.compile(r"[-+.\w]{1,20}|\S")
_ELLIPSIS = re.compile(r"\.\.\.|[…⋯⋮]")


class Part(NamedTuple):
    """A value, the offset at which it starts, and the name of an argument that has one."""

    value: Any
    start: int
    name: str | None = None


def parse(text: str, files: Mapping[int, object]) -> PlacedList | PlacedDict:
    """Parse from one parenthesis to the other, keeping track of the brackets for the errors.

    `files` has, by offset, the references that the text is allowed.
    """
    run: Any = _parser(len(text) > LONG_TEXT).parse_interactive(text)
    brackets: list[str] = []
    position, name = 0, None
    try:
        for token in run.lexer_thread.lex(run.parser_state):
            if token.type == "FILE":
                token.value = _file(token, files)
            run.feed_token(token)
            if token.type in _OPENING:
                brackets.append(token[-1])
            elif token.type in _CLOSING:
                brackets.pop()
            elif len(brackets) == 1 and token.type in ("COMMA", "KEYWORD"):
                position, name = position + (token == ","), _name(token)
            if len(brackets) > MAX_NESTING:
                raise Fault(token.start_pos, TOO_DEEP)
        arguments: PlacedList | PlacedDict = run.feed_eof()
    except UnexpectedInput as error:
        ended = getattr(getattr(error, "token", None), "type", None) == "$END"
        offset = len(text) if ended else error.pos_in_stream or 0
        fault = _unexpected(text, offset, brackets[-1] if brackets else "(")
    except Fault as raised:
        fault = raised
    else:
        return arguments
    fault.argument = name or position
    raise fault


@cache
def _parser(with_runs: bool) -> Lark:
    """Return the parser. Runs make it quicker on a long text, and slower to build."""
    return Lark(
        _GRAMMAR + _RUNS * with_runs,
        parser="lalr",
        start="arguments",
        transformer=SimpleNamespace(**_BUILDERS),
    )


def _unexpected(text: str, offset: int, bracket: str) -> Fault:
    if dots := _ELLIPSIS.search(text, max(offset - 2, 0)):
        advice = "write them all (numpy prints them with .tolist())"
        return Fault(dots.start(), f"{dots[0]!r} leaves values out: {advice}")
    before = text[:offset].rstrip()
    if before.endswith("..") or (bracket == "{" and before.endswith(("{", ","))):
        expected = "an integer"
    elif before.endswith((bracket, ",", "-")) or re.search(r"[^\W\d]['\"]?\s*[=:]$", before[-9:]):
        expected = "a value"
    else:
        expected = f"',' or '{_CLOSER_OF[bracket]}'"
    found = _FOUND.match(text, offset)
    got = repr(found[0]) if found else "the end of the instance"
    return Fault(offset, f"expected {expected}, got {got}")


def _file(token: Token, files: Mapping[int, object]) -> object:
    if _start(token) not in files:
        raise Fault(_start(token), "@FILE is read only in an instance that is a command's argument")
    return files[_start(token)]


def _start(token: Token) -> int:
    return token.start_pos or 0


def _name(token: Token) -> str:
    """Return the name in `var-`, `MIN=`, `'origin':` or `array(`."""
    return token[:-1].rstrip().strip("'\"")


def _token(convert: Callable[[str], object]) -> Callable[[list[Token]], Part]:
    return lambda tokens: Part(convert(tokens[0].value), _start(tokens[0]))


def _argument(children: list[Any]) -> Part:
    part: Part = children[-1]
    return part._replace(name=_name(children[0])) if len(children) > 1 else part


def _arguments(children: list[Any]) -> PlacedList | PlacedDict:
    parts: list[Part] = children[1:]
    if not any(part.name for part in parts):
        return _listed(parts)
    first_named = next(at for at, part in enumerate(parts) if part.name)
    if late := [part for part in parts[first_named:] if not part.name]:
        raise Fault(late[0].start, "an argument after a named one needs its name too")
    pairs = [(part.name or at, part.value) for at, part in enumerate(parts)]
    return PlacedDict(pairs, [part.start for part in parts])


def _call(children: list[Any]) -> Part:
    start = _start(children[0])
    return Part(called(_name(children[0]), _arguments(children), start), start)


def _listed(parts: Iterable[Part | Token]) -> PlacedList:
    values, starts = PlacedList(), array("q")
    for part in parts:
        if isinstance(part, Part):
            values.append(part.value)
            starts.append(part.start)
        else:
            read_runs(f"{part}]", 0, values, starts, _start(part))
    values.starts = starts
    return values


def _collection(children: list[Any]) -> Part:
    return Part(_listed(children[1:]), _start(children[0]))


def _spaced(tokens: list[Token]) -> Part:
    start, cells = _start(tokens[0]), re.finditer(r"[-.\w]+", tokens[0])
    return Part(_listed(Part(_printed(cell[0]), start + cell.start()) for cell in cells), start)


def _printed(text: str) -> object:
    return word(text) if text.isalpha() else Verbatim(text) if "." in text else int(text)


def _item(children: list[Any]) -> Part:
    names, parts = children[::2], children[1::2]
    pairs = [(_name(name), part.value) for name, part in zip(names, parts, strict=True)]
    return Part(PlacedDict(pairs, [part.start for part in parts]), _start(names[0]))


def _interval(ends: list[Token]) -> Part:
    low, high = map(int, ends)
    if low > high:
        raise Fault(_start(ends[0]), "this interval is empty: expected low..high")
    return Part(Domain.between(low, high), _start(ends[0]))


def _braces(children: list[Any]) -> Part:
    if others := [part for part in children[1:] if not isinstance(part.value, int | Domain)]:
        raise Fault(others[0].start, f"expected an integer, got {others[0].value!r}")
    members = [part.value for part in children[1:]]
    if not any(isinstance(member, Domain) for member in members):
        return Part(frozenset(members), _start(children[0]))
    ends = ((each.low, each.high) if isinstance(each, Domain) else (each, each) for each in members)
    return Part(Domain.of_intervals(ends), _start(children[0]))


_BUILDERS = {
    "arguments": _arguments,
    "argument": _argument,
    "comparison": _token(str),
    "integer": _token(int),
    "number": _token(Verbatim),
    "word": _token(word),
    "file": _token(lambda reference: reference),
    "interval": _interval,
    "call": _call,
    "braces": _braces,
    "bounds": lambda ends: Part((ends[0].value, ends[1].value), ends[0].start),
    "mapping": lambda children: _item(children[1:])._replace(start=_start(children[0])),
    "collection": _collection,
    "parenthesised": itemgetter(1),
    "spaced": _spaced,
    "item": _item,
}
