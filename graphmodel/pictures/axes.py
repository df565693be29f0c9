"""Axes over integers of any size."""

from collections.abc import Callable, Iterable, Sequence
from itertools import count
from typing import NamedTuple

from graphmodel.figures import style
from graphmodel.pictures.canvas import AXIS, GRID, SMALL, Canvas, lines_of, numeral, width_of

CAPTION_ROOM = 11


class Extent(NamedTuple):
    """The integers that an axis covers: at least two."""

    low: int
    high: int

    @classmethod
    def of(cls, values: Iterable[int]) -> "Extent":
        known = list(values) or [0]
        return cls(min(known), max(*known, min(known) + 1))

    @property
    def span(self) -> int:
        return self.high - self.low

    @property
    def label_width(self) -> float:
        """The room that the longest numeral may take."""
        ends = (self.low, self.low + 1, self.high - 1, self.high)
        return max(width_of(numeral(each)) for each in ends)

    def length(self, unit: float, most: float) -> float:
        """Return so many points for each unit, up to a most."""
        return most if self.span > most / unit else self.span * unit


class Scale(NamedTuple):
    """Puts the lowest integer of an extent at `start`, and the highest at `stop`."""

    extent: Extent
    start: float
    stop: float

    def __call__(self, value: int) -> float:
        return self.start + (value - self.extent.low) / self.extent.span * (self.stop - self.start)

    def ticks(self, apart: float) -> Sequence[int]:
        """Return round integers, at least so many points apart."""
        low, high = self.extent
        least = -(-self.extent.span * round(apart) // max(round(abs(self.stop - self.start)), 1))
        steps = (m * 10**power for power in count(least.bit_length() // 4) for m in (1, 2, 5))
        step = next(each for each in steps if each >= least)
        return range(-(-low // step) * step, high + 1, step) or [low]


def margin_for(extent: Extent) -> float:
    """Return the room that a vertical axis takes on the left."""
    return CAPTION_ROOM + extent.label_width + 4


def vertical_axis(canvas: Canvas, y: Scale, left: float, right: float, caption: str) -> None:
    for tick in y.ticks(SMALL + 2):
        canvas.line([(left, y(tick)), (right, y(tick))], GRID, "")
        canvas.text((left - 3, y(tick)), numeral(tick), style.MUTED, "right")
    canvas.line([(left, y.start), (left, y.stop)], AXIS, "")
    (words,) = lines_of(caption, abs(y.stop - y.start) + 26, most=1)
    canvas.text((SMALL / 2, (y.start + y.stop) / 2), words, style.MUTED, upright=True)


def horizontal_axis(canvas: Canvas, x: Scale, top: float, bottom: float, caption: str) -> None:
    for tick in x.ticks(x.extent.label_width + 5):
        canvas.line([(x(tick), top), (x(tick), bottom + 2)], GRID, "")
        canvas.text((x(tick), bottom + 7), numeral(tick), style.MUTED)
    canvas.line([(x.start, bottom), (x.stop, bottom)], AXIS, "")
    canvas.bottom = bottom + 12
    caption_under(canvas, (x.start + x.stop) / 2, caption)


def caption_under(canvas: Canvas, centre: float, caption: str) -> None:
    for line in lines_of(caption, canvas.width, most=2):
        half = width_of(line) / 2
        x = min(max(centre, half), canvas.width - half)
        canvas.text((x, canvas.bottom + 5), line, style.MUTED)
        canvas.bottom += 10


def keys_along(canvas: Canvas, keys: Sequence[int], x: Callable[[int], float], y: float) -> None:
    """Write keys at the places of their indices: every one, or as many as have room."""
    room = max((width_of(numeral(key)) for key in keys), default=0) + 2
    stride = next(n for n in count(1) if n * (x(1) - x(0)) >= room)
    for index in range(0, len(keys), stride):
        words = numeral(keys[index])
        if x(index) + width_of(words) / 2 <= canvas.width + 2:
            canvas.text((x(index), y), words, style.MUTED)
