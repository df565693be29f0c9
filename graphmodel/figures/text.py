"""Measuring, wrapping and quoting text, without asking the machine's fonts."""

import re
from unicodedata import east_asian_width

import graphviz

LEADING = 1.25

_EMS = {
    letter: ems
    for letters, ems in {
        " .,:;!|'ijlI[]ft/\\": 0.3,
        '(){}-r*"': 0.36,
        "ABEFKLPSTVXYZ&": 0.68,
        "CDGHNOQRUw": 0.76,
        "MWm%@…←→⇒⇔": 0.95,
    }.items()
    for letter in letters
}
"""A little over the widths of Helvetica, where they are far from those of its digits."""
_SIGNS = {"<=": "≤", ">=": "≥", "!=": "≠", "=>": "⇒", "<=>": "⇔", "<-": "←"}


def width(line: str, size: float) -> float:
    """Return about how many points a line takes."""
    return size * sum(_EMS.get(c) or (1 if east_asian_width(c) in "WF" else 0.59) for c in line)


def typeset(text: str) -> str:
    """Write the operators of a formula as mathematical signs."""
    return re.sub(r"(?<= )[<>!=-]+(?=[ ,])", lambda sign: _SIGNS.get(sign[0], sign[0]), text)


def wrapped(text: str, size: float, room: float, most_lines: int = 4) -> list[str]:
    """Break a text after spaces, or failing that commas, and abridge it past `most_lines`."""
    lines = [""]
    for word in re.findall(r"[^ ]+ *", _printable(text)):
        fits = width(word.rstrip(), size) <= room
        for piece in [word] if fits else re.findall(r"[^,]{1,24},? *|,", word):
            if lines[-1] and width(lines[-1] + piece.rstrip(), size) > room:
                if len(lines) == most_lines:
                    return [*map(str.rstrip, lines[:-1]), lines[-1] + "…"]
                lines.append("")
            lines[-1] += piece
    return [line.rstrip() for line in lines]


def _printable(text: str) -> str:
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def label(lines: list[str]) -> str:
    """Quote lines so that Graphviz reads no markup, entity or escape in them."""
    quoted = [graphviz.escape(line.replace("&", "&amp;")) for line in lines]
    text: str = graphviz.nohtml(r"\n".join(quoted))
    return text
