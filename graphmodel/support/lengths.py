"""Lengths on paper, as a user writes them."""

import re

from graphmodel.errors import GraphModelError

POINTS = {"cm": 72 / 2.54, "mm": 72 / 25.4, "in": 72.0, "pt": 1.0}
"""The points in each unit. A point is PDF's, 1/72 of an inch, which TeX calls `bp`."""
NARROWEST_CM, NARROWEST_CHART_CM, WIDEST_CM = 4, 8, 200

_LENGTH = re.compile(rf"\s*([0-9]+\.?[0-9]*|\.[0-9]+)\s*({'|'.join(POINTS)})\s*", re.IGNORECASE)


def width_in_points(width: object, least_cm: int = NARROWEST_CM) -> float:
    """Read the width of a figure.

    >>> width_in_points("3.5in")
    252.0
    """
    if not (isinstance(width, str) and (found := _LENGTH.fullmatch(width))):
        raise GraphModelError(
            f"a width is a number and a unit (cm, mm, in or pt), such as 12.2cm, not {width!r}"
        )
    points = float(found[1]) * POINTS[found[2].lower()]
    if not least_cm <= round(points / POINTS["cm"], 6) <= WIDEST_CM:
        raise GraphModelError(
            f"a width goes from {least_cm}cm to {WIDEST_CM}cm, and {width.strip()} does not"
        )
    return points
