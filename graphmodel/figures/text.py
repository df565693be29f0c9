"""Measuring, wrapping and quoting text, without asking the machine's fonts."""

import html
import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from unicodedata import east_asian_width

import graphviz

LEADING = 1.25
LONGEST_TEXT = 2_000
"""More than any label shows, so the rest need not be measured."""

_EMS = {
    letter: ems
    for letters, ems in {
        "'ijlI": 0.3,
        " ,./:;\\|": 0.34,
        "f-()[]t!r": 0.41,
        '"*J`szc?L_': 0.55,
        "EKPSYABVXZ": 0.69,
        "CRUNH&DGOQ": 0.78,
        "w#+<=>^~⇒⇔≤≥≠M": 0.85,
        "%mW@": 1,
    }.items()
    for letter in letters
}
"""The widths of DejaVu Sans, the widest font that a figure falls back on, or of Arial if wider."""
_USUAL_EM = 0.64
_JOINT = re.compile(
    r"""(?P<open>[(\[{]|<(?![ =,)-])|<(?=-\d))|(?P<close>[)\]}]|(?<![ (=])>)
    |(?P<verdict>\ (?=holds|fails))|(?P<alternative>\ (?=or\ |[⇒⇔]))|(?P<conjunct>\ (?=and\ ))
    |(?P<comma>[,;]\ ?)|(?P<relation>\ (?=[=≠<≤>≥]))|(?P<space>\ )""",
    re.VERBOSE,
)
"""Brackets, then the places to break a line, the best first."""
_SIGNS = {"<=": "≤", ">=": "≥", "!=": "≠", "=>": "⇒", "<=>": "⇔", "<-": "←"}


def width(line: str, size: float) -> float:
    """Return the most points that a line takes."""
    return size * sum(_EMS.get(c) or _em(c) for c in line)


def _em(letter: str) -> float:
    """Beyond ASCII, a letter is taken to be as wide as most capitals, and any other sign wider."""
    if letter.isascii():
        return _USUAL_EM
    return 0.8 if letter.isalpha() and east_asian_width(letter) not in "WF" else 1


def typeset(text: str) -> str:
    """Write the operators of a formula as mathematical signs."""
    return re.sub(r"(?<= )[<>!=-]+(?=[ ,])", lambda sign: _SIGNS.get(sign[0], sign[0]), text)


def wrapped(text: str, size: float, room: float, most_lines: int = 4) -> list[str]:
    """Break a text into even lines, at its loosest joints, and abridge it past `most_lines`."""
    pieces = list(_pieces(_printable(text[:LONGEST_TEXT]), size, room))
    lines = _filled(pieces, size, room)
    if len(lines) > most_lines:
        last = lines[most_lines - 1]
        while last and width(f"{last}…", size) > room:
            last = last[:-1]
        return [*map(str.rstrip, lines[: most_lines - 1]), f"{last}…"]
    for share in (0.9, 0.8, 0.7, 0.6) if len(lines) > 1 else ():
        if len(narrower := _filled(pieces, size, room * share)) == len(lines):
            lines = narrower
    return [line.rstrip() for line in lines]


def _pieces(text: str, size: float, room: float) -> Iterator[str]:
    """Cut at the best joints outside the most brackets, and again wherever a piece is too long.

    A piece with no joint is cut between its names, and a name between its letters.
    """
    if width(text.rstrip(), size) <= room or len(text) < 2:
        yield text
        return
    depth = 0
    joints: dict[tuple[int, int], list[int]] = {}
    for found in _JOINT.finditer(text.rstrip()[:-1]):
        depth += (found.lastgroup == "open") - (found.lastgroup == "close")
        if found.lastgroup not in ("open", "close") and text[found.end()] != " ":
            joints.setdefault((max(depth, 0), found.lastindex or 0), []).append(found.end())
    words = [found.end() for found in re.finditer(r"\w[(\[.](?=\w)", text)]
    cuts = joints[min(joints)] if joints else words or range(1, len(text))
    for start, end in pairwise([0, *cuts, len(text)]):
        yield from _pieces(text[start:end], size, room)


def _filled(pieces: Sequence[str], size: float, room: float) -> list[str]:
    lines = [""]
    for piece in pieces:
        if lines[-1] and width(lines[-1] + piece.rstrip(), size) > room:
            lines.append("")
        lines[-1] += piece
    return lines


def _printable(text: str) -> str:
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def label(lines: Sequence[str], *, flush_left: bool = False) -> str:
    """Quote lines so that Graphviz reads no markup, entity or escape in them."""
    quoted = [graphviz.escape(line.replace("&", "&amp;")) for line in lines]
    joined = "".join(rf"{line}\l" for line in quoted) if flush_left else r"\n".join(quoted)
    plain: str = graphviz.nohtml(joined)
    return plain


def markup(line: str) -> str:
    """Quote a line for a Graphviz HTML label, where a backslash still begins an escape."""
    return html.escape(line).replace("\\", "\\\\")
