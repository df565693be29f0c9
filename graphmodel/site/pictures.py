"""Figures as the SVG files that pages show."""

import re
import warnings
from collections.abc import Callable
from typing import NamedTuple

from graphmodel.figures import Figure

PIXELS_PER_POINT = 4 / 3
PHONE, DESKTOP = "9cm", "23cm"
"""The widths that fill a page's column."""
PHONE_PIXELS, DESKTOP_PIXELS = 340, 870
LEAST_SCALE = 0.8
"""A figure is laid out again for a column in which it would shrink further."""
_SIZE = re.compile(r'<svg [^>]*?width="([\d.]+)pt" height="([\d.]+)pt"')
_UNSEEN = re.compile(r"<!DOCTYPE[^>]*>|<!--.*?-->|<(title|metadata)>.*?</\1>", re.DOTALL)


class Picture(NamedTuple):
    """An SVG file, with the size in pixels that a page keeps free for it.

    `narrow` is what a phone shows instead.
    """

    svg: bytes
    width: int
    height: int
    narrow: "Picture | None" = None

    @classmethod
    def of(cls, figure: Figure) -> "Picture":
        return cls.of_svg(figure.pipe(format="svg", encoding="utf-8"))

    @classmethod
    def of_svg(cls, svg: str, scale: float = 1) -> "Picture":
        svg = _UNSEEN.sub("", svg)
        size = _SIZE.search(svg)
        assert size is not None
        width, height = (round(float(x) * PIXELS_PER_POINT * scale) for x in size.groups())
        return cls(svg.encode(), width, height)

    @classmethod
    def fitted(cls, draw: Callable[..., Figure]) -> "Picture":
        """Draw for a desktop and for a phone, with a function that takes a `width`."""
        whole = cls.of(draw())

        def within(width: str, pixels: int) -> Picture | None:
            if whole.width * LEAST_SCALE <= pixels:
                return None
            with warnings.catch_warnings(record=True, action="always") as too_small:
                figure = draw(width=width)
            return None if too_small else cls.of(figure)

        wide = within(DESKTOP, DESKTOP_PIXELS) or whole
        return wide._replace(narrow=within(PHONE, PHONE_PIXELS))
