"""Points, rectangles and the outlines of vertices. Lengths are in points, and y grows upwards."""

from __future__ import annotations

from collections.abc import Iterable
from math import hypot
from typing import NamedTuple, TypeAlias

Point: TypeAlias = complex


class Rectangle(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[Point]) -> Rectangle:
        known = list(points) or [0j]
        xs, ys = [point.real for point in known], [point.imag for point in known]
        return cls(min(xs), min(ys), max(xs), max(ys))

    @classmethod
    def centred(cls, centre: Point, width: float, height: float) -> Rectangle:
        x, y = centre.real, centre.imag
        return cls(x - width / 2, y - height / 2, x + width / 2, y + height / 2)

    @classmethod
    def union(cls, parts: Iterable[Rectangle]) -> Rectangle:
        return cls.around(corner for part in parts for corner in part.corners)

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def corners(self) -> tuple[Point, Point]:
        return complex(self.left, self.bottom), complex(self.right, self.top)

    @property
    def centre(self) -> Point:
        return sum(self.corners) / 2

    def moved(self, offset: Point) -> Rectangle:
        return Rectangle.centred(self.centre + offset, self.width, self.height)

    def grown(self, margin: float) -> Rectangle:
        return Rectangle.centred(self.centre, self.width + 2 * margin, self.height + 2 * margin)

    def holds(self, point: Point) -> bool:
        return self.left < point.real < self.right and self.bottom < point.imag < self.top

    def overlaps(self, other: Rectangle) -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.bottom < other.top and other.bottom < self.top


class Outline(NamedTuple):
    """A rectangle with rounded corners, about the origin; at the extreme, a circle."""

    width: float
    height: float
    rounding: float

    @property
    def is_circle(self) -> bool:
        return self.width == self.height == 2 * self.rounding

    @property
    def diameter(self) -> float:
        return 2 * (abs(self._corner) + self.rounding)

    @property
    def _corner(self) -> Point:
        return complex(self.width / 2 - self.rounding, self.height / 2 - self.rounding)

    def grown(self, margin: float) -> Outline:
        return Outline(self.width + 2 * margin, self.height + 2 * margin, self.rounding + margin)

    def at(self, centre: Point) -> Rectangle:
        return Rectangle.centred(centre, self.width, self.height)

    def reach(self, direction: Point) -> float:
        """Return how far it extends along a unit vector."""
        corner = self._corner
        return corner.real * abs(direction.real) + corner.imag * abs(direction.imag) + self.rounding

    def contains(self, point: Point) -> bool:
        beyond = complex(abs(point.real), abs(point.imag)) - self._corner
        return hypot(max(beyond.real, 0), max(beyond.imag, 0)) < self.rounding


def unit(vector: Point) -> Point:
    return vector / abs(vector)
