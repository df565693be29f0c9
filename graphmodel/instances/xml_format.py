"""Instances in the catalogue's XML: the elements of `<model><constraints>`."""

import re
from collections.abc import Generator, Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any
from xml.parsers.expat import errors

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser, ParseError

from graphmodel.instances.source import ReadError, Source
from graphmodel.instances.written import (
    MAX_NESTING,
    TOO_DEEP,
    PlacedDict,
    PlacedList,
    Verbatim,
    Written,
    offset_within,
)

_ENCLOSING = ("model", "constraints")
_VALUES = ("integer", "atom", "integerset", "collection")
_INTEGER = re.compile(r"\s*[-+]?[0-9]+\s*")
_REOPENING = "<model xmlns:xsi='-'><constraints>"
_NEXT_DOCUMENT = errors.codes[errors.XML_ERROR_JUNK_AFTER_DOC_ELEMENT]


@dataclass(slots=True)
class _Element:
    tag: str
    start: int
    value: str | None = None
    has_text: bool = False
    children: list["_Element"] = field(default_factory=list)


class _Document:
    """Parses from an offset, and keeps each constraint's element once it is closed."""

    def __init__(self, source: Source, start: int, reopening: str) -> None:
        self.source = source
        self.origin = source.place(start)
        self.shift = self.origin.column - len(reopening)
        self.open: list[_Element] = []
        self.closed: list[_Element] = []
        self.parser: Any = DefusedXMLParser(target=self, forbid_dtd=True)
        self.expat = self.parser.parser

    def offset(self, line: int, column: int) -> int:
        column += self.shift if line == 1 else 1
        return self.source.offset(self.origin.line + line - 1, column)

    def here(self) -> int:
        return self.offset(self.expat.CurrentLineNumber, self.expat.CurrentColumnNumber)

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition("}")[2]
        if len(self.open) >= MAX_NESTING:
            raise self.source.error(self.here(), TOO_DEEP)
        if self.open or tag not in _ENCLOSING:
            self.open.append(_Element(tag, self.here(), attributes.get("value")))

    def data(self, text: str) -> None:
        if self.open and not text.isspace():
            self.open[-1].has_text = True

    def end(self, tag: str) -> None:
        if self.open:
            element = self.open.pop()
            (self.open[-1].children if self.open else self.closed).append(element)


def read_xml(source: Source) -> Iterator[Written | ReadError]:
    """Yield each instance of one document, or of several one after another."""
    resumption: tuple[int, str] | None = len(source.text) - len(source.text.lstrip()), ""
    while resumption:
        resumption = yield from _read_from(source, *resumption)


def _read_from(
    source: Source, start: int, reopening: str
) -> Generator[Written | ReadError, None, tuple[int, str] | None]:
    """Read up to the first fault; return where to go on, and the tags to reopen there."""
    document = _Document(source, start, reopening)
    fault, resumption = None, None
    try:
        document.parser.feed(reopening + source.text[start:])
        document.parser.close()
    except DefusedXmlException:
        fault = source.error(document.here(), "a DTD is refused: remove the <!DOCTYPE ...>")
    except ReadError as error:
        fault = error
    except ParseError as error:
        at = document.offset(*error.position)
        if error.code == _NEXT_DOCUMENT:
            resumption = at, ""
        elif document.open:
            inside = f"in <{document.open[-1].tag}> of {document.open[0].tag}"
            fault = source.error(at, f"invalid XML: {errors.messages[error.code]}, {inside}")
        else:
            fault = source.error(at, f"invalid XML: {errors.messages[error.code]}")
    yield from (_written(element, source) for element in document.closed)
    if fault:
        yield fault
    if fault and document.open:
        broken = document.open[0]
        closing = re.compile(rf"</{re.escape(broken.tag)}\s*>").search(source.text, broken.start)
        return (closing.end(), _REOPENING) if closing else None
    return resumption


def _written(element: _Element, source: Source) -> Written | ReadError:
    try:
        arguments = _fields(element, source)
    except ReadError as error:
        return ReadError(f"{element.tag}: {error.message}", error.place)
    locate = partial(offset_within, arguments, element.start)
    return Written(element.tag, arguments, element.start, locate)


def _children(element: _Element, tags: tuple[str, ...] | None, source: Source) -> list[_Element]:
    """Return the children, which must have one of these tags if any are given."""
    expected = " or ".join(f"<{tag}>" for tag in tags) if tags else "elements"
    if element.has_text:
        raise source.error(element.start, f"expected {expected} in <{element.tag}>, got text")
    for child in element.children:
        if tags and child.tag not in tags:
            message = f"expected {expected} in <{element.tag}>, got <{child.tag}>"
            raise source.error(child.start, message)
    return element.children


def _fields(element: _Element, source: Source) -> PlacedDict:
    """Return the arguments of a constraint, or the attributes of an item."""
    pairs, starts = [], []
    for named in _children(element, None, source):
        values = _children(named, _VALUES, source)
        if len(values) != 1:
            message = f"expected one value in <{named.tag}>, got {len(values)}"
            raise source.error(named.start, message)
        pairs.append((named.tag, _value(values[0], source)))
        starts.append(values[0].start)
    return PlacedDict(pairs, starts)


def _value(element: _Element, source: Source) -> Any:
    if element.tag == "collection":
        items = _children(element, ("item",), source)
        return PlacedList([_fields(item, source) for item in items], [item.start for item in items])
    if element.tag == "integerset":
        return frozenset(_value(each, source) for each in _children(element, ("integer",), source))
    if element.value is None or element.children or element.has_text:
        raise source.error(element.start, f"expected <{element.tag} value='...'/>")
    if element.tag == "atom":
        return element.value.strip()
    if _INTEGER.fullmatch(digits := element.value.replace("−", "-")):
        return int(digits)
    return Verbatim(repr(element.value))
