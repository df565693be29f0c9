"""Instances in JSON: one object, an array of them, or one after another as in JSON Lines."""

import json
import re
from collections.abc import Iterator, Sequence
from typing import Any

from graphmodel.errors import suggest
from graphmodel.instances.doubts import Doubt, thousands_in
from graphmodel.instances.source import ReadError, Source
from graphmodel.instances.written import TOO_DEEP, Repeated, Verbatim, Written, keeping_repeats

_FIELDS: dict[str, tuple[Any, str]] = {
    "constraint": (str, "a constraint's name"),
    "args": (list | dict, "the arguments, in a list or by name"),
    "holds": (bool, "true or false"),
}
_SHAPE = '{"constraint": NAME, "args": [...]}'
_DECODER = json.JSONDecoder(
    object_pairs_hook=keeping_repeats, parse_float=Verbatim, parse_constant=Verbatim
)
_BETWEEN_INSTANCES = re.compile(r"(?:[\s,]|(?:#|//).*)*+")
_BETWEEN_VALUES = re.compile(r"[\s,:]*")
_INSTANCE_START = re.compile(r"""\{\s*["']?(?:constraint|args)\b""")


def read_json(source: Source) -> Iterator[Written | ReadError | Doubt]:
    """Yield each instance; after a syntax error, go on from the next one."""
    if '"' not in source.text:  # as Python prints a dict
        source = source.with_text(source.text.replace("'", '"'))
    text, at, array = source.text, 0, None
    while (at := _after(_BETWEEN_INSTANCES, text, at)) < len(text):
        if text[at] == ("[" if array is None else "]"):
            at, array = at + 1, at if array is None else None
            continue
        try:
            value, end = _DECODER.raw_decode(text, at)
        except (json.JSONDecodeError, RecursionError) as error:
            end = _next_instance(text, at)
            yield _syntax_error(error, source, at, end)
        else:
            yield from thousands_in(text[at:end], at, source)
            yield _written(value, source, at)
            if isinstance(value, dict):
                at = end
                continue
            end = _next_instance(text, at)
        # What is skipped may have held the bracket that closes the array.
        at, array = end, array if end < len(text) else None
    if array is not None:
        yield source.error(array, "this array is not closed: expected ] after its last instance")


def _after(pattern: re.Pattern[str], text: str, at: int) -> int:
    match = pattern.match(text, at)
    return match.end() if match else at


def _next_instance(text: str, at: int) -> int:
    match = _INSTANCE_START.search(text, at + 1)
    return match.start() if match else len(text)


def _syntax_error(error: Exception, source: Source, start: int, end: int) -> ReadError:
    if not isinstance(error, json.JSONDecodeError):
        return source.error(start, TOO_DEEP)
    last = start + len(source.text[start:end].rstrip())
    if error.pos >= last:
        return source.error(last, "invalid JSON: the instance ends early; expected ] or }")
    cause = error.msg.replace("Expecting", "expected").removesuffix(" at").lower()
    return source.error(error.pos, f"invalid JSON: {cause}, at {source.text[error.pos]!r}")


def _written(value: Any, source: Source, start: int) -> Written | ReadError:
    if not isinstance(value, dict):
        return source.error(start, f"expected an instance, as {_SHAPE}")
    for position, (key, given) in enumerate(value.items()):
        if fault := _fault(key, given):
            return source.error(_offset(source.text, start, [position]), fault)
    if missing := [key for key in ("constraint", "args") if key not in value]:
        return source.error(start, f'"{missing[0]}" is missing: expected {_SHAPE}')
    args = list(value).index("args")
    return Written(
        value["constraint"],
        value["args"],
        start,
        lambda positions: _offset(source.text, start, [args, *positions]),
        expected=value.get("holds"),
    )


def _fault(key: str, given: object) -> str | None:
    if isinstance(key, Repeated):
        return f'"{key}" is given twice'
    if key not in _FIELDS:
        return f"unknown key {key!r}: expected {_SHAPE}{suggest(key, _FIELDS)}"
    kind, expected = _FIELDS[key]
    return None if isinstance(given, kind) else f'"{key}": expected {expected}'


def _offset(text: str, at: int, positions: Sequence[int]) -> int:
    """Find a part of the valid value that starts at an offset, by decoding those before it."""
    for position in positions:
        before = 2 * position + 1 if text[at] == "{" else position
        at = _after(_BETWEEN_VALUES, text, at + 1)
        for _ in range(before):
            at = _after(_BETWEEN_VALUES, text, _DECODER.raw_decode(text, at)[1])
    return at
