"""A strip of paper of a given width, measured in points from its top left corner.

Each mark is drawn with what it means, so that the legend lists them all.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from functools import cache
from typing import Any, Literal, NamedTuple, TypeAlias

from graphmodel.figures import style
from graphmodel.figures.text import typeset, wrapped
from graphmodel.support import charts  # noqa: F401 (it says which extra is missing)

# isort: split
from matplotlib.artist import Artist
from matplotlib.font_manager import findfont
from matplotlib.ft2font import FT2Font
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.text import Text

Point: TypeAlias = tuple[float, float]
Look: TypeAlias = Mapping[str, Any]

FONT = "DejaVu Sans"
"""It comes with matplotlib, so a picture is laid out alike on every machine."""
TITLE, SMALL = 8.5, 7
LEADING = 1.3
MOST_DIGITS = 9

GRID: Look = {"color": style.BAND, "linewidth": 0.4, "zorder": 1}
AXIS: Look = {"color": style.MUTED, "linewidth": 0.6, "zorder": 2}
COUNTED: Look = {"color": style.BLUE, "linewidth": 2.2, "zorder": 4}
LEVEL: Look = {"color": style.BLUE, "linewidth": 1, "linestyle": (0, (1, 1.5)), "zorder": 5}
FAULTY: Look = {"facecolor": "none", "edgecolor": style.FAULT, "linewidth": 1.8, "zorder": 7}
EXCESS: Look = {**FAULTY, "hatch": "/////", "linewidth": 1.2}
AT_FAULT = "at fault"
_SHADES = [
    *((each["fillcolor"], each["color"]) for each in map(style.collection, range(3))),
    ("#dcd0ee", "#66509a"),
    (style.BAND, style.ARC),
]


def shade(number: int) -> dict[str, Any]:
    """Return the look of a box. Shades only help the eye: a label or a line says the same."""
    face, edge = _SHADES[number % len(_SHADES)]
    return {"facecolor": face, "edgecolor": edge, "linewidth": 0.6, "zorder": 3}


@cache
def _ems(letter: str) -> float | None:
    """Return the width of a letter, if the font has it."""
    font = FT2Font(findfont(FONT))
    font.set_size(100, 72)
    has_it = font.get_char_index(ord(letter))
    return font.load_char(ord(letter)).linearHoriAdvance / 65536 / 100 if has_it else None


def _legible(words: str) -> str:
    return "".join(c if _ems(c) is not None else ascii(c)[1:-1] for c in words)


def width_of(words: str, size: float = SMALL) -> float:
    return size * sum(_ems(letter) or 0 for letter in _legible(words))


def lines_of(words: str, room: float, size: float = SMALL, most: int = 3) -> list[str]:
    """Wrap a formula or a sentence, and abridge it past `most` lines."""
    words, allowed = typeset(_legible(words)), room
    if width_of(words, size) <= room:
        return [words]
    while True:
        lines = wrapped(words, size, allowed, most)
        if allowed < size or all(width_of(line, size) <= room for line in lines):
            return lines
        allowed *= 0.95


def numeral(value: int) -> str:
    """Write an integer in a few letters: `−7`, `25e30`, or `100…002`."""
    sign, digits = "−" * (value < 0), str(Decimal(abs(value)))  # an int has a limit
    if len(digits) <= MOST_DIGITS:
        return sign + digits
    if len(leading := digits.rstrip("0")) <= 3:
        return f"{sign}{leading}e{len(digits) - len(leading)}"
    return f"{sign}{digits[:3]}…{digits[-3:]}"


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def between(cls, one: Point, other: Point) -> Box:
        (left, right), (top, bottom) = map(sorted, zip(one, other, strict=True))
        return cls(left, top, right, bottom)

    @classmethod
    def around(cls, centre: Point, width: float, height: float) -> Box:
        x, y = centre
        return cls(x - width / 2, y - height / 2, x + width / 2, y + height / 2)

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def grown(self, by: float) -> Box:
        return Box.around(self.centre, max(self.width + 2 * by, 0), max(self.height + 2 * by, 0))

    def meets(self, other: Box) -> bool:
        across = min(self.right, other.right) > max(self.left, other.left)
        return across and min(self.bottom, other.bottom) > max(self.top, other.top)


class Canvas:
    """Drawn from the top down: `bottom` and `right` are how far the drawing goes.

    It `is_crowded` once a label has had no room.
    """

    def __init__(self, width: float) -> None:
        self.width, self.bottom, self.right = width, 0.0, 0.0
        self.artists: list[tuple[Artist, Point]] = []
        self.meanings: dict[str, tuple[str, Look]] = {}
        self.is_crowded = False
        self._labels: list[Box] = []

    def area(self, corners: Sequence[Point], look: Look, means: str) -> None:
        self.right = max(self.right, *(x for x, _ in corners))
        self._add(Polygon(corners, joinstyle="miter", **look), "area", look, means)

    def box(self, box: Box, look: Look, means: str) -> None:
        left, top, right, bottom = box
        self.area([(left, top), (right, top), (right, bottom), (left, bottom)], look, means)

    def line(self, points: Sequence[Point], look: Look, means: str) -> None:
        """Draw a line; a look with a marker draws that at each point instead."""
        xs, ys = zip(*points, strict=True)
        self.right = max(self.right, *xs)
        options = {"solid_capstyle": "butt", "marker": "none", "linestyle": "-", **look}
        self._add(Line2D(xs, ys, **options), "dot" if "marker" in look else "line", look, means)

    def _add(self, artist: Artist, shape: str, look: Look, means: str) -> None:
        artist.set_label(means)
        self.artists.append((artist, (0, 0)))
        if means:
            self.meanings.setdefault(means, (shape, look))

    def text(
        self,
        at: Point,
        words: str,
        colour: str = style.INK,
        align: Literal["left", "center", "right"] = "center",
        size: float = SMALL,
        *,
        upright: bool = False,
        backing: str | None = None,
    ) -> None:
        """Write one line, whose capitals are centred on the height of a point."""
        x, y, drop = *at, size * 0.36
        text = Text(
            *((x + drop, y) if upright else (x, y + drop)),
            _legible(words),
            color=colour,
            fontsize=size,
            fontfamily=[FONT, "sans-serif"],
            horizontalalignment=align,
            verticalalignment="baseline",
            rotation=90 * upright,
            rotation_mode="anchor",
            parse_math=False,
            usetex=False,
            zorder=9,
        )
        if backing:
            text.set_bbox({"boxstyle": "square,pad=0.05", "facecolor": backing, "linewidth": 0})
        self.artists.append((text, (0, 0)))
        share = 0 if upright else {"left": 1, "center": 0.5, "right": 0}[align]
        self.right = max(self.right, x + share * width_of(words, size))

    def label(
        self, boxes: Iterable[Box], words: str, colour: str = style.INK, backing: str | None = None
    ) -> None:
        """Write in the first box that has room, away from the other labels, over any line."""
        width, height = width_of(words) + 1, SMALL
        for box in boxes:
            if width > box.width or height > box.height:
                continue
            (x, y), inside = box.centre, box.grown(-1.5)
            xs = x, inside.left + width / 2, inside.right - width / 2
            ys = y, inside.top + height / 2, inside.bottom - height / 2
            for place in (Box.around((x, y), width, height) for x in xs for y in ys):
                if not any(map(place.meets, self._labels)):
                    self._labels.append(place)
                    self.text(place.centre, words, colour, backing=backing)
                    return
        self.is_crowded = True

    def paragraph(
        self, words: str, colour: str = style.INK, size: float = SMALL, most: int = 3
    ) -> None:
        for line in lines_of(words, self.width, size, most):
            self.text((0, self.bottom + size * LEADING / 2), line, colour, "left", size)
            self.bottom += size * LEADING

    def paste(self, other: Canvas, left: float, top: float) -> None:
        self.artists += [(artist, (x + left, y + top)) for artist, (x, y) in other.artists]
        self.meanings |= other.meanings
        self.is_crowded |= other.is_crowded
        self.bottom = max(self.bottom, top + other.bottom)
        self.right = max(self.right, left + other.right)

    def grid(self, parts: Sequence[Canvas], gap: float) -> None:
        """Paste canvases side by side, and start a row wherever the next would not fit."""
        left, top = 0.0, self.bottom
        for part in parts:
            if left and left + part.width > self.width + 0.01:
                left, top = 0, self.bottom + gap / 3
            self.paste(part, left, top)
            left += part.width + gap

    def legend(self) -> None:
        """Explain each mark drawn so far, faults last."""
        entries = []
        marks = sorted(self.meanings.items(), key=lambda x: style.FAULT in x[1][1].values())
        for means, (shape, look) in marks:
            lines = lines_of(means, self.width - 17)
            entry, middle = Canvas(17 + max(map(width_of, lines))), SMALL * LEADING / 2
            if shape == "area":
                entry.box(Box.around((7, middle), 12, 6), look, "")
            else:
                ends = [(7.0, middle)] if shape == "dot" else [(0.0, middle), (14.0, middle)]
                entry.line(ends, look, "")
            for line in lines:
                entry.text((17, entry.bottom + middle), line, style.MUTED, "left")
                entry.bottom += 2 * middle
            entries.append(entry)
        self.grid(entries, 9)


def runs(flags: Iterable[object]) -> list[tuple[int, int]]:
    """Return the first and last index of each run of true values."""
    found: list[tuple[int, int]] = []
    for index in (index for index, flag in enumerate(flags) if flag):
        first = found.pop()[0] if found and found[-1][1] == index - 1 else index
        found.append((first, index))
    return found
