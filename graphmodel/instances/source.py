"""The text that instances are read from: its encodings, its limits and places in it."""

from __future__ import annotations

import codecs
import re
from bisect import bisect_right
from collections.abc import Sequence
from pathlib import Path
from typing import BinaryIO, NamedTuple

from graphmodel.errors import InstanceError, LimitError
from graphmodel.instances.characters import in_ascii

MAX_BYTES = 256 * 2**20

# The mark of UTF-32 begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
# Left by joining files, and by copying from a terminal or from Markdown.
_RESIDUES = ("\ufeff", r"\x1b\[[0-9;]*m", r"```\w*(?=\s|$)")
_BINARY = re.compile(rb"[\0-\x08\x0e-\x19]")
_DECLARED = re.compile(rb"\s*<\?xml[^>]*encoding\s*=\s*['\"](?!(?i:utf))([\w.-]+)")


class Place(NamedTuple):
    """A line and a column, both from 1, in a file or the like."""

    source: str
    line: int
    column: int

    def __str__(self) -> str:
        return f"{self.source}:{self.line}:{self.column}"


class ReadError(InstanceError):
    """Something is wrong at a place in a source."""

    def __init__(self, message: str, place: Place) -> None:
        super().__init__(message, place)
        self.message = message
        self.place = place

    def __str__(self) -> str:
        return f"{self.place}: {self.message}"


class Source:
    """A named text whose lines end in a line feed.

    `gaps` has an offset for each character that was taken out, and that a column still counts.
    """

    def __init__(self, name: str, text: str, gaps: Sequence[int] = ()) -> None:
        self.name, self.text, self._gaps = name, text, gaps
        self._last_place = 0, 1, 0  # its offset, its line, and the offset of that line

    @classmethod
    def of_text(cls, text: str, name: str = "<argument>") -> Source:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
        for residue in _RESIDUES:
            text = re.sub(residue, "", text)
        return cls(name, text)

    @classmethod
    def of_bytes(cls, content: bytes | bytearray, name: str) -> Source:
        encoding = _encoding(content)
        try:
            return cls.of_text(_decoded(content, encoding), name)
        except LookupError:
            raise InstanceError(f"{name}: unknown encoding {encoding}: save it as UTF-8") from None
        except UnicodeDecodeError as error:
            before = cls.of_text(error.object[: error.start].decode(encoding, "replace"), name)
            message = f"this is not {encoding.removesuffix('-sig').upper()} text: save it as UTF-8"
            raise before.error(len(before.text), message) from None

    @classmethod
    def of_stream(cls, stream: BinaryIO, name: str) -> Source:
        content = bytearray()
        while chunk := stream.read(2**20):
            _check_size(len(content) + len(chunk), name)
            content += chunk
        return cls.of_bytes(content, name)

    @classmethod
    def of_file(cls, path: Path) -> Source:
        try:
            _check_size(path.stat().st_size, str(path))
            with path.open("rb") as stream:
                return cls.of_stream(stream, str(path))
        except OSError as error:
            raise InstanceError(f"cannot read {path}: {error.strerror}") from None

    def in_ascii(self) -> Source:
        """Return the source with ASCII for what is typeset, and with the same places."""
        return Source(self.name, *in_ascii(self.text))

    def with_text(self, text: str) -> Source:
        """Return the source with characters replaced, one for one."""
        return Source(self.name, text, self._gaps)

    def place(self, offset: int) -> Place:
        """Count lines from the place last asked for, which is seldom far."""
        last, line, line_start = self._last_place
        if offset < line_start:
            line -= self.text.count("\n", offset, last)
            line_start = self.text.rfind("\n", 0, offset) + 1
        elif lines := self.text.count("\n", last, offset):
            line, line_start = line + lines, self.text.rfind("\n", last, offset) + 1
        self._last_place = offset, line, line_start
        column = offset - line_start + 1
        if self._gaps:
            column += bisect_right(self._gaps, offset) - bisect_right(self._gaps, line_start - 1)
        return Place(self.name, line, column)

    def error(self, offset: int, message: str) -> ReadError:
        return ReadError(message, self.place(offset))


def _check_size(size: int, name: str) -> None:
    if size > MAX_BYTES:
        raise LimitError(
            f"{name} is larger than the limit of {MAX_BYTES >> 20} MiB: "
            "split it, or pass the values to holds in Python"
        )


def _decoded(content: bytes | bytearray, encoding: str) -> str:
    """Decode; a stray byte in UTF-8 text, as a rule in a comment, is taken for Windows-1252."""
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        if not encoding.startswith("utf-8") or _BINARY.search(content):
            raise
    strays = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
    return content.decode(encoding, "surrogateescape").translate(strays)


def _encoding(content: bytes | bytearray) -> str:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    # An instance begins in ASCII, where every other byte of UTF-16 is zero.
    if content[:2].count(0) == 1:
        return "utf-16-le" if content[0] else "utf-16-be"
    declared = _DECLARED.match(content)
    return declared[1].decode() if declared else "utf-8"
