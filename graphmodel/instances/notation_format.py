"""Instances in the catalogue's notation, and in the Prolog of its sources."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from graphmodel.errors import GraphModelError, InstanceError
from graphmodel.instances.characters import in_ascii
from graphmodel.instances.doubts import Doubt, signs_in, thousands_in
from graphmodel.instances.notation_python import PYTHON_CALL, ForeignTerm
from graphmodel.instances.notation_runs import Bracketed, read_plain_arguments
from graphmodel.instances.source import ReadError, Source
from graphmodel.instances.tables import attribute_of
from graphmodel.instances.written import Fault, PlacedDict, PlacedList, Written, offset_within
from graphmodel.language.constraint import Constraint
from graphmodel.language.domains import Domain
from graphmodel.language.types import Collection, Scalar, Type

_COMMENT = re.compile(r"%.*|//.*|#(?![=\\<>]{1,2}\s*[,)]).*|/\*(?s:.*?)\*/")
_HEAD = re.compile(r"\b([^\W\d]\w*)\s*\(")
_CONTENT = re.compile(r"[^\s.,;]\S{0,19}")
_PARENTHESIS = re.compile(rf"{_HEAD.pattern}|[()]")
_BEFORE_A_VALUE = tuple(",([<{=:-.")


def read_notation(
    source: Source, lookup: Callable[[str], Constraint], files: Mapping[int, object]
) -> Iterator[Written | ReadError | Doubt]:
    """Yield each instance; after a syntax error, go on from the next name before a parenthesis."""
    text, at = uncommented(source.text), 0
    while content := _CONTENT.search(text, at):
        if not (head := _HEAD.match(text, content.start())):
            yield source.error(content.start(), _no_instance(content[0]))
            nameless = content[0][0] == "("
            at = _next_head(text, _end(text, content.start()) if nameless else content.start())
            continue
        start = head.end() - 1
        at = _end(text, start)
        written = text[start:at].rstrip()
        try:
            arguments = parse_arguments(written, {at - start: x for at, x in files.items()})
        except Fault as fault:
            yield _syntax_error(fault, head, source, lookup)
            at = _next_head(text, at)
            continue
        yield from thousands_in(written, start, source)
        yield from signs_in(written, start, source)
        locate = partial(_offset, arguments, text, start)
        yield Written(head[1], arguments, head.start(), locate, _as_type)


def read_value(text: str, kind: Type) -> object:
    """Return the one value that a text holds, ready for `ground_value`."""
    try:
        values = parse_bare(uncommented(in_ascii(text)[0]), {})
    except Fault as fault:
        raise InstanceError(f"column {fault.offset + 1} of {text!r}: {fault.message}") from None
    if len(values) != 1 or isinstance(values, dict):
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
    return Domain(value) if isinstance(value, Domain | frozenset | range) else None


def uncommented(text: str) -> str:
    """Put blanks for comments, keeping every offset."""
    return _COMMENT.sub(lambda comment: " " * len(comment[0]), text)


def _no_instance(found: str) -> str:
    advice = ": put the constraint's name before its arguments" if found[0] == "(" else ""
    return f"expected an instance, such as alldifferent(<5, 1, 9>), got {found!r}{advice}"


def _next_head(text: str, at: int) -> int:
    head = _HEAD.search(text, at)
    return head.start() if head else len(text)


def _end(text: str, start: int) -> int:
    """Find the end of the parenthesis at an offset or, if it stays open, the next instance."""
    end = text.find(")", start) + 1
    if end and text.find("(", start + 1, end) < 0:
        return end
    depth = 0
    for found in _PARENTHESIS.finditer(text, start):
        if found[1] and not _is_value(found):
            return found.start()
        depth += -1 if found[0] == ")" else 1
        if depth == 0:
            return found.end()
    return len(text)


def _is_value(head: re.Match[str]) -> bool:
    """Tell a call among the arguments from an instance that follows a broken one."""
    before = head.string[max(head.start() - 200, 0) : head.start()]
    if not before.rstrip().endswith(_BEFORE_A_VALUE) or before.rstrip().endswith(")."):
        return False
    return not before.endswith("\n") or head[1] == "task" or bool(PYTHON_CALL.fullmatch(head[1]))


def parse_arguments(text: str, files: Mapping[int, object]) -> PlacedList | PlacedDict:
    if (arguments := read_plain_arguments(text)) is not None:
        return arguments
    from graphmodel.instances.notation_grammar import parse

    return parse(text, files)


def parse_bare(text: str, files: Mapping[int, object]) -> PlacedList | PlacedDict:
    """Parse arguments with no parentheses around them. No fault speaks of those that are added."""
    files = {at + 1: reference for at, reference in files.items()}
    with suppress(Fault):
        return parse_arguments(f"({text})", files)
    try:
        parse_arguments(f"({text}", files)
    except Fault as fault:
        before, message = text[: fault.offset - 1], fault.message
        if before.count("(") == before.count(")"):
            message = message.replace("',' or ')'", "',' or the end")
        if before.count("(") >= before.count(")"):
            raise Fault(
                len(before), message.replace("the end of the instance", "the end")
            ) from None
        text = before
    raise Fault(text.rindex(")"), "this ')' closes nothing")


def _offset(arguments: object, text: str, start: int, positions: Sequence[int]) -> int:
    at = start + offset_within(arguments, 0, positions)
    return next(_CONTENT.finditer(text, at)).start()


def _syntax_error(
    fault: Fault, head: re.Match[str], source: Source, lookup: Callable[[str], Constraint]
) -> ReadError:
    try:
        constraint = lookup(head[1])
    except GraphModelError as error:
        return source.error(head.start(), str(error))
    where, message = [constraint.name], fault.message
    if isinstance(fault.argument, str):
        where.append(fault.argument)
    elif fault.argument < len(constraint.arguments):
        formal = constraint.arguments[fault.argument]
        where.append(formal.name)
        if isinstance(fault, ForeignTerm) and isinstance(formal.type, Collection):
            item = " ".join(f"{name}-{at}" for at, name in enumerate(formal.type.names, 1))
            message += f"; write an item in the catalogue's notation, as {item}"
    return source.error(head.end() - 1 + fault.offset, ": ".join([*where, message]))


def _as_type(value: Any, kind: Type) -> Any:
    """Settle what only the type can: `<>` as a comparison, and `[a-1, b-2]` as one item."""
    if not isinstance(value, list):
        return value
    if not isinstance(kind, Collection):
        return "!=" if kind is Scalar.ATOM and not value else value
    nested = {name: inner for name, inner in kind.attributes if isinstance(inner, Collection)}
    if not nested and not any(issubclass(form, list) for form in set(map(type, value))):
        return value
    for index, item in enumerate(value):
        if nested or isinstance(item, list):
            item = value[index] = _item(item, kind)
        if nested and isinstance(item, dict):
            for name, cell in item.items():
                _as_type(cell, nested.get(attribute_of(name, kind) or "", Scalar.INT))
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
