"""Figures as the SVG files that pages show."""

import re
from typing import NamedTuple

from graphmodel.figures import Figure

PIXELS_PER_POINT = 4 / 3
_SIZE = re.compile(r'<svg width="(\d+)pt" height="(\d+)pt"')
_FOR_GRAPHVIZ = re.compile(r"<!DOCTYPE[^>]*>|<!--.*?-->|<title>.*?</title>", re.DOTALL)


class Picture(NamedTuple):
    """An SVG file, with the size in pixels that a page keeps free for it."""

    svg: bytes
    width: int
    height: int

    @classmethod
    def of(cls, figure: Figure) -> "Picture":
        svg = _FOR_GRAPHVIZ.sub("", figure.pipe(format="svg", encoding="utf-8"))
        size = _SIZE.search(svg)
        assert size is not None
        width, height = (round(int(points) * PIXELS_PER_POINT) for points in size.groups())
        return cls(svg.encode(), width, height)
