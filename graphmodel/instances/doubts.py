"""Text that has one reading by the rules, and may have been meant in another."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

from graphmodel.instances.source import Place, Source

_GROUPED = re.compile(r"(?<!\w)[1-9][0-9]{0,2}(?:,[0-9]{3}){1,6}(?![0-9])")
_GROUP = re.compile(r",[0-9]{3}")
_ZEROS = re.compile(r",0[0-9]{2}")
_WITHIN_BRACKETS = re.compile(r"[^<>\[\](){}]+")
_SPACED_MINUS = re.compile(r"-(?<=\s-)(?<!,\s-)([0-9]+)")
_LAST_NAME = re.compile(r"\b([^\W\d]\w*)\s+$")


class Doubt(NamedTuple):
    """A warning that gives both readings."""

    message: str
    place: Place

    def __str__(self) -> str:
        return f"{self.place}: {self.message}"


Warn: TypeAlias = Callable[[Doubt], object]


def thousands_in(text: str, start: int, source: Source) -> Iterator[Doubt]:
    """Warn of the first integer that seems to have commas in it. `text` stands at `start`."""
    if _GROUP.search(text) and (found := _with_zeros(text) or _among_spaced_commas(text)):
        *others, last = map(str, map(int, found[0].split(",")))
        message = (
            f"{found[0]} is read as the values {', '.join(others)} and {last}, "
            f"not as {found[0].replace(',', '')}: write an integer without commas"
        )
        yield Doubt(message, source.place(start + found.start()))


def _with_zeros(text: str) -> re.Match[str] | None:
    """Find the like of `1,000`: nobody writes a value as 000."""
    if not _ZEROS.search(text):
        return None
    return next((found for found in _GROUPED.finditer(text) if ",0" in found[0]), None)


def _among_spaced_commas(text: str) -> re.Match[str] | None:
    """Find the like of `1,500, 2,500`, where a space follows every comma but those of thousands."""
    for stretch in _WITHIN_BRACKETS.finditer(text) if ", " in text else ():
        found = _GROUPED.search(text, *stretch.span())
        rest = _GROUPED.sub("0", stretch[0]) if found else ""
        if re.search(r", +\S", rest) and not re.search(r",\S", rest):
            return found
    return None


def signs_in(text: str, start: int, source: Source) -> Iterator[Doubt]:
    """Warn of the first attribute written as `var -1`, whose dash looks like a sign."""
    for found in _SPACED_MINUS.finditer(text):
        name = _LAST_NAME.search(text, max(found.start() - 80, 0), found.start())
        if name and found[1].strip("0"):
            attribute, digits = name[1], found[1]
            message = (
                f"{attribute} -{digits} is read as the value {digits}, not as -{digits}: "
                f"write {attribute}-{digits} for {digits}, or {attribute}--{digits} for -{digits}"
            )
            yield Doubt(message, source.place(start + name.start()))
            return
