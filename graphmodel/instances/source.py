"""The text that instances are read from: its encodings, its limits and places in it."""

from __future__ import annotations

import codecs
import re
from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import BinaryIO, NamedTuple

from graphmodel.errors import InstanceError, LimitError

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


@dataclass(frozen=True)
class Source:
    """A named text whose lines end in a line feed."""

    name: str
    text: str

    @classmethod
    def of_text(cls, text: str, name: str = "<argument>") -> Source:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
        for residue in _RESIDUES:
            text = re.sub(residue, "", text)
        return cls(name, text)

    @classmethod
    def of_bytes(cls, content: bytes, name: str) -> Source:
        encoding = _encoding(content)
        try:
            return cls.of_text(content.decode(encoding), name)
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
        return cls.of_bytes(bytes(content), name)

    @classmethod
    def of_file(cls, path: Path) -> Source:
        try:
            _check_size(path.stat().st_size, str(path))
            with path.open("rb") as stream:
                return cls.of_stream(stream, str(path))
        except OSError as error:
            raise InstanceError(f"cannot read {path}: {error.strerror}") from None

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(match.end() for match in re.finditer("\n", self.text))]

    def place(self, offset: int) -> Place:
        line = bisect_right(self._line_starts, offset)
        return Place(self.name, line, offset - self._line_starts[line - 1] + 1)

    def offset(self, line: int, column: int) -> int:
        return self._line_starts[line - 1] + column - 1

    def error(self, offset: int, message: str) -> ReadError:
        return ReadError(message, self.place(offset))


def _check_size(size: int, name: str) -> None:
    if size > MAX_BYTES:
        raise LimitError(
            f"{name} is larger than the limit of {MAX_BYTES >> 20} MiB: "
            "split it, or pass the values to holds in Python"
        )


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    # An instance begins in ASCII, where every other byte of UTF-16 is zero.
    if content[:2].count(0) == 1:
        return "utf-16-le" if content[0] else "utf-16-be"
    declared = _DECLARED.match(content)
    return declared[1].decode() if declared else "utf-8"
