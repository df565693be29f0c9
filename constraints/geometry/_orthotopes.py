"""What the constraints on boxes share. A box, or orthotope, has one side per dimension."""

from typing import Any

from graphmodel import collection, dvar, integer, size, sum_of

from .._nodes import Items

ORTHOTOPE = collection("ORTHOTOPE", ori=dvar, siz=dvar, end=sum_of("ori", "siz"))
DIM, VERTICAL_DIM = integer("DIM"), integer("VERTICAL_DIM")

SIDES = [size(ORTHOTOPE) > 0, ORTHOTOPE.siz >= 0, ORTHOTOPE.ori <= ORTHOTOPE.end]
SOLID_SIDES = [size(ORTHOTOPE) > 0, ORTHOTOPE.siz > 0, ORTHOTOPE.ori <= ORTHOTOPE.end]
TYPICAL_BOX = [size(ORTHOTOPE) > 1, ORTHOTOPE.siz > 0]

KEYWORDS = ["geometrical constraint", "orthotope"]


def box(*sides: tuple[int, int]) -> list[tuple[int, int, int]]:
    """Write an example's box by where each side starts and ends."""
    return [(start, end - start, end) for start, end in sides]


def sides_add_up(sides: Items) -> bool:
    return all(side.ori + side.siz == side.end for side in sides)


def shared_length(one: Any, other: Any) -> int:
    """Return how much two sides have in common, or minus the gap between them."""
    return int(min(one.end, other.end) - max(one.ori, other.ori))


def overlap(one: Items, other: Items) -> bool:
    return min(map(shared_length, one, other)) > 0


def touch(one: Items, other: Items) -> bool:
    least, *others = sorted(map(shared_length, one, other))
    return least == 0 and 0 not in others


def within(inner: Any, outer: Any) -> bool:
    return bool(outer.ori <= inner.ori and inner.end <= outer.end)


def rests_on(upper: Items, lower: Items, vertical: int) -> bool:
    return all(
        above.ori == below.end if dimension == vertical else within(above, below)
        for dimension, (above, below) in enumerate(zip(upper, lower, strict=True), 1)
    )


def apart_or_equal(one: Items, other: Items, dimension: int) -> bool:
    a, b = one[dimension - 1], other[dimension - 1]
    return shared_length(a, b) <= 0 or a == b


def apart_or_nested(one: Items, other: Items, dimension: int) -> bool:
    a, b = one[dimension - 1], other[dimension - 1]
    return shared_length(a, b) <= 0 or within(a, b) or within(b, a)
