"""Instances in the catalogue's notation, and in the Prolog of its sources."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from lark import UnexpectedInput

from graphmodel.errors import InstanceError, UnknownConstraintError
from graphmodel.instances.notation_grammar import ReversedInterval, parser
from graphmodel.instances.notation_runs import Bracketed
from graphmodel.instances.source import ReadError, Source
from graphmodel.instances.written import (
    MAX_NESTING,
    TOO_DEEP,
    PlacedDict,
    PlacedList,
    Written,
    offset_within,
)
from graphmodel.language.constraint import Constraint
from graphmodel.language.domains import Domain
from graphmodel.language.expressions import attribute_name
from graphmodel.language.types import Collection, Scalar, Type

LONG_TEXT = 5_000

_ASCII = {"<": "⟨\u2329\u3008", ">": "⟩\u232a\u3009", "-": "−–‐‑"}
_COMMENT = re.compile(r"%.*|//.*|#(?![=\\<>]{1,2}\s*[,)]).*|/\*(?s:.*?)\*/")
_HEAD = re.compile(r"\b([^\W\d]\w*)\s*\(")
_CONTENT = re.compile(r"[^\s.,;]\S{0,19}")
_FOUND = re.compile(r"[-+.\w]{1,20}|\S")
_OPENING, _CLOSING = ("ANGLE", "SQUARE", "BRACE"), ("MORETHAN", "RSQB", "RBRACE")
_CLOSER_OF = {"(": ")", "<": ">", "[": "]", "{": "}"}


class _Fault(Exception):
    """A syntax error: its offset, the position of the argument that it is in, and its message."""


def read_notation(
    source: Source, lookup: Callable[[str], Constraint]
) -> Iterator[Written | ReadError]:
    """Yield each instance. A name before a parenthesis always starts one, whatever came before."""
    text, at = _plain(source.text), 0
    while content := _CONTENT.search(text, at):
        if not (head := _HEAD.match(text, content.start())):
            expected = "expected an instance, such as alldifferent(<5, 1, 9>)"
            yield source.error(content.start(), f"{expected}, got {content[0]!r}")
            at = _next_head(text, content.start())
            continue
        at = text.find(")", head.end()) + 1 or len(text)
        if text.find("(", head.end(), at) >= 0:
            at = min(at, _next_head(text, head.end()))
        try:
            found = _written(lookup(head[1]), text, head, at, source)
        except UnknownConstraintError as error:
            found = source.error(head.start(), str(error))
        if isinstance(found, ReadError):
            at = _next_head(text, head.end())
        yield found


def read_value(text: str, kind: Type) -> object:
    """Return the one value that a text holds, ready for `ground_value`."""
    try:
        values = _parse(f"({_plain(text)})")
    except _Fault as fault:
        offset, _, message = fault.args
        raise InstanceError(f"column {offset} of {text!r}: {message}") from None
    if len(values) != 1:
        raise InstanceError(f"expected one value, got {text!r}")
    return _as_type(values[0], kind)


def read_domain(text: str) -> Domain | None:
    """Return the domain that a text such as `{1..3, 7}` denotes, if it is one."""
    try:
        value = read_value(text, Scalar.DVAR)
    except InstanceError:
        return None
    if isinstance(value, int):
        return Domain([value])
    return Domain(value) if isinstance(value, Domain | frozenset) else None


def _plain(text: str) -> str:
    """Put ASCII for brackets and minus signs, and blanks for comments, keeping every offset."""
    for plain, others in _ASCII.items():
        for other in others:
            text = text.replace(other, plain)
    return _COMMENT.sub(lambda comment: " " * len(comment[0]), text)


def _next_head(text: str, at: int) -> int:
    head = _HEAD.search(text, at)
    return head.start() if head else len(text)


def _written(
    constraint: Constraint, text: str, head: re.Match[str], end: int, source: Source
) -> Written | ReadError:
    start = head.end() - 1
    try:
        arguments = _parse(text[start:end].rstrip())
    except _Fault as fault:
        offset, position, message = fault.args
        where = [constraint.name, *map(str, constraint.arguments[position : position + 1])]
        return source.error(start + offset, ": ".join([*where, message]))
    for position, formal in enumerate(constraint.arguments[: len(arguments)]):
        arguments[position] = _as_type(arguments[position], formal.type)
    within = partial(offset_within, arguments, 0)
    return Written(head[1], arguments, head.start(), lambda positions: start + within(positions))


def _parse(text: str) -> PlacedList:
    """Parse from one parenthesis to the other, keeping track of the brackets for the errors."""
    run: Any = parser(len(text) > LONG_TEXT).parse_interactive(text)
    brackets, position = ["("], 0
    try:
        for token in run.lexer_thread.lex(run.parser_state):
            run.feed_token(token)
            if token.type in _OPENING:
                brackets.append(token)
            elif token.type in _CLOSING:
                brackets.pop()
            elif token == "," and len(brackets) == 1:
                position += 1
            if len(brackets) > MAX_NESTING:
                raise _Fault(token.start_pos, position, TOO_DEEP)
        arguments: PlacedList = run.feed_eof()
    except ReversedInterval as error:
        message = "this interval is empty: expected low..high"
        raise _Fault(error.args[0].start_pos, position, message) from None
    except UnexpectedInput as error:
        ended = getattr(getattr(error, "token", None), "type", None) == "$END"
        offset = len(text) if ended else error.pos_in_stream or 0
        raise _Fault(offset, position, _expectation(text, offset, brackets[-1])) from None
    return arguments


def _expectation(text: str, offset: int, bracket: str) -> str:
    before = text[:offset].rstrip()
    if before.endswith("..") or (bracket == "{" and before.endswith(("{", ","))):
        expected = "an integer"
    elif before.endswith((bracket, ",", "-")):
        expected = "a value"
    else:
        expected = f"',' or '{_CLOSER_OF[bracket]}'"
    found = _FOUND.match(text, offset)
    if found and found[0] == "(" and bracket in "<[":
        return f"expected {expected}, got '(': write an item as a-1 b-2, or as [1, 2]"
    return f"expected {expected}, got {repr(found[0]) if found else 'the end of the instance'}"


def _as_type(value: Any, kind: Type) -> Any:
    """Settle what only the type can: `<>` as a comparison, and `[a-1, b-2]` as one item."""
    if not isinstance(value, list):
        return value
    if not isinstance(kind, Collection):
        return "!=" if kind is Scalar.ATOM and not value else value
    nested = {name: inner for name, inner in kind.attributes if isinstance(inner, Collection)}
    for index, item in enumerate(value):
        if nested or isinstance(item, list):
            item = value[index] = _item(item, kind)
        if nested and isinstance(item, dict):
            for name, cell in item.items():
                _as_type(cell, nested.get(attribute_name(name), Scalar.INT))
        elif nested and isinstance(item, list):
            for cell, inner in zip(kind.cells(item), kind.types, strict=False):
                _as_type(cell, inner)
    return value


def _item(written: Any, kind: Collection) -> Any:
    """Tell a list of attributes, as Prolog writes an item, from a bare nested collection."""
    cells = PlacedList([written]) if isinstance(written, Bracketed) else written
    if not (isinstance(cells, list) and cells and all(isinstance(cell, dict) for cell in cells)):
        return written
    may_be_bare = len(kind.types) == 1 and isinstance(kind.types[0], Collection)
    if may_be_bare and (len(cells) > 1 or tuple(cells[0]) != kind.names):
        return cells
    pairs = [pair for cell in cells for pair in cell.items()]
    starts = [
        start
        for cell, at in zip(cells, getattr(cells, "starts", ()), strict=False)
        for start in getattr(cell, "starts", [at] * len(cell))
    ]
    return PlacedDict(pairs, starts)
