"""Instances in the catalogue's XML: the elements of `<model><constraints>`.

The text is parsed a piece at a time. An item is reduced to its values as it closes, and an
instance is handed on before the next piece is read.
"""

import re
from array import array
from collections.abc import Generator, Iterator
from contextlib import suppress
from functools import partial
from itertools import repeat
from typing import Any
from xml.parsers.expat import ExpatError, ParserCreate, errors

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
from graphmodel.instances.xml_runs import read_like

PIECE = 2**13
LONG_COLLECTION = 32
"""From this many items on, those written alike are read in bulk."""

_ENCLOSING = ("model", "constraints")
_VALUES = ("integer", "atom", "integerset", "collection")
_INTEGER = re.compile(r"\s*[-+]?[0-9]+\s*")
_CONTENT = re.compile(r"\S|\Z")
_REOPENING = "<model xmlns:xsi='-'><constraints>"
_LEVELS = 3  # from one item to those within it: an attribute, its collection, an item
_ITEM_END = "</item>"
_NEXT_DOCUMENT = errors.codes[errors.XML_ERROR_JUNK_AFTER_DOC_ELEMENT]


class _Element:
    """An element. A collection has its `items` read, and keeps as a child only a faulty one."""

    __slots__ = ("children", "has_text", "items", "start", "tag", "value")

    def __init__(self, tag: str, start: int, value: str | None) -> None:
        self.tag, self.start, self.value, self.has_text = tag, start, value, False
        self.children: list[_Element] = []
        self.items: Any = PlacedList((), array("q")) if tag == "collection" else None


class _Document:
    """Parses from an offset, and keeps each constraint's element once it is closed."""

    def __init__(self, source: Source, start: int, reopening: str) -> None:
        self.source, self.at = source, start
        self.open: list[_Element] = []
        self.closed: list[_Element] = []
        self.expat = ParserCreate("utf-8", "}")
        self.expat.buffer_text = True
        self.expat.StartElementHandler, self.expat.EndElementHandler = self._start, self._end
        self.expat.CharacterDataHandler = self._data
        self.expat.StartDoctypeDeclHandler = self._refuse_dtd
        # The piece being parsed: its bytes, and how many bytes and characters come before it.
        self._piece, self._bytes_before, self._before = b"", 0, start
        self._last_item_end = -1
        self._feed(reopening, start - len(reopening))

    def offset(self, byte: int) -> int:
        """Return the offset in the source of a byte that the parser was given."""
        within = byte - self._bytes_before
        if within > 0 and not self._is_ascii:
            within = len(self._piece[:within].decode(errors="ignore"))
        return self._before + within

    def read_piece(self) -> bool:
        """Parse on, up to the end of an item if one is near; tell whether text is left."""
        text, start = self.source.text, self.at
        # Inside an item, go item by item: its own end is where a run may start.
        size = 0 if len(self.open) > _LEVELS else PIECE
        # The parser starts an unfinished token again, so a long one needs ever longer pieces.
        size = max(size, self._bytes_before + len(self._piece) - self.expat.CurrentByteIndex - 1)
        if (end := text.find(_ITEM_END, start + size, start + size + PIECE)) >= 0:
            self.at = end + len(_ITEM_END)
        else:
            self.at = end if (end := text.find("<", start + size + PIECE)) >= 0 else len(text)
        self._feed(text[start : self.at], start)
        if self.at == len(text):
            self.expat.Parse(b"", True)
            return False
        if self._last_item_end == self._bytes_before + len(self._piece) - len(_ITEM_END):
            self._read_runs(self.open[-1].items)
        return True

    def _feed(self, text: str, start: int) -> None:
        self._bytes_before += len(self._piece)
        self._piece, self._before, self._is_ascii = text.encode(), start, text.isascii()
        self.expat.Parse(self._piece, False)

    def _read_runs(self, items: Any) -> None:
        """Read, past the parser, the items that are written as the one just closed is."""
        if len(items) >= LONG_COLLECTION:
            start, count = items.starts[-1], len(items)
            self.at = read_like(self.source.text, start, self.at, items)
            # What is wrong with one of these is wrong with the first, and reported there.
            items.starts.extend(repeat(start, len(items) - count))

    def _refuse_dtd(self, *_: object) -> None:
        at = self.offset(self.expat.CurrentByteIndex)
        raise self.source.error(at, "a DTD is refused: remove the <!DOCTYPE ...>")

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag, at = tag.rpartition("}")[2], self.offset(self.expat.CurrentByteIndex)
        if len(self.open) >= MAX_NESTING:
            raise self.source.error(at, TOO_DEEP)
        if self.open or tag not in _ENCLOSING:
            self.open.append(_Element(tag, at, attributes.get("value")))

    def _data(self, text: str) -> None:
        if self.open and not text.isspace():
            self.open[-1].has_text = True

    def _end(self, tag: str) -> None:
        if not self.open:
            return
        element = self.open.pop()
        if not self.open:
            self.closed.append(element)
            return
        parent = self.open[-1]
        if parent.items is None or len(self.open) % _LEVELS:
            parent.children.append(element)
        elif not parent.children:
            self._add_item(element, parent)

    def _add_item(self, element: _Element, collection: _Element) -> None:
        if element.tag == "item":
            with suppress(ReadError):  # it is raised again when the instance is read
                collection.items.append(_fields(element, self.source))
                collection.items.starts.append(element.start)
                self._last_item_end = self.expat.CurrentByteIndex
                return
        collection.children.append(element)

    def instances(self) -> Iterator[Written | ReadError]:
        """Yield, and forget, those closed so far."""
        closed, self.closed = self.closed, []
        return (_written(element, self.source) for element in closed)


def read_xml(source: Source) -> Iterator[Written | ReadError]:
    """Yield each instance of one document, or of several one after another."""
    resumption: tuple[int, str] | None = next(_CONTENT.finditer(source.text)).start(), ""
    while resumption:
        resumption = yield from _read_from(source, *resumption)


def _read_from(
    source: Source, start: int, reopening: str
) -> Generator[Written | ReadError, None, tuple[int, str] | None]:
    """Read up to the first fault; return where to go on, and the tags to reopen there."""
    document = _Document(source, start, reopening)
    fault, resumption = None, None
    try:
        while document.read_piece():
            yield from document.instances()
    except ReadError as error:
        fault = error
    except ExpatError as error:
        at = document.offset(document.expat.ErrorByteIndex)
        if error.code == _NEXT_DOCUMENT:
            resumption = at, ""
        elif document.open:
            inside = f"in <{document.open[-1].tag}> of {document.open[0].tag}"
            fault = source.error(at, f"invalid XML: {errors.messages[error.code]}, {inside}")
        else:
            fault = source.error(at, f"invalid XML: {errors.messages[error.code]}")
    yield from document.instances()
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
        for faulty in _children(element, ("item",), source):
            _fields(faulty, source)
        return element.items
    if element.tag == "integerset":
        return frozenset(_value(each, source) for each in _children(element, ("integer",), source))
    if element.value is None or element.children or element.has_text:
        raise source.error(element.start, f"expected <{element.tag} value='...'/>")
    if element.tag == "atom":
        return element.value.strip()
    if _INTEGER.fullmatch(digits := element.value.replace("−", "-")):
        return int(digits)
    return Verbatim(repr(element.value))
