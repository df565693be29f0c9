"""The value in a spreadsheet's cell, however the cell was formatted."""

import re
from contextlib import suppress
from decimal import Decimal
from functools import lru_cache

from graphmodel.errors import InstanceError
from graphmodel.instances.characters import in_ascii
from graphmodel.instances.ground import ShapeError
from graphmodel.instances.notation_format import read_value
from graphmodel.language.types import INTEGERS, SETS, Collection, Type

ROUNDED_FROM = 10**11
"""From here on a spreadsheet saves an integer with an exponent, and drops its last digits."""

_POINT_ZERO = re.compile(r"(-?[0-9]+)[.,]00?")
_AMBIGUOUS = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}([.,'\s])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)[.,][0-9]+)?")
_DECIMAL = re.compile(r"[-+]?[0-9]+(?:[.,][0-9]*)?([eE][-+]?[0-9]{1,3})?")
_TRUTHS = {"false": 0, "true": 1}


def cell_value(cell: str, kind: Type) -> object:
    """Return what a cell holds, ready for `ground_value`. What is no number is in the notation."""
    text = in_ascii(cell)[0].strip()
    if kind in SETS:
        text = text if text.startswith(("{", "[", "∅")) else f"{{{text}}}"
    elif not text:
        raise ShapeError("the cell is empty")
    elif kind in INTEGERS and ".." not in text and not text.startswith("{"):
        return integer_in(text)
    elif kind not in INTEGERS and not isinstance(kind, Collection):
        return text
    try:
        return read_value(text, kind)
    except InstanceError as error:
        raise ShapeError(str(error)) from None


@lru_cache(maxsize=1 << 12)
def integer_in(cell: str) -> int:
    """Read a whole number, unless it means another in another country.

    >>> [integer_in(cell) for cell in ["3.0", "3,00", "1 200", "1,200,000", "1.2E+03", "TRUE"]]
    [3, 3, 1200, 1200000, 1200, 1]
    """
    text = cell.strip()
    if whole := _POINT_ZERO.fullmatch(text):
        return int(whole[1])
    with suppress(ValueError):
        return int(text)
    if text.casefold() in _TRUTHS:
        return _TRUTHS[text.casefold()]
    if _AMBIGUOUS.fullmatch(text):
        small = text.replace(",", ".").rstrip("0").rstrip(".")
        raise ShapeError(
            f"{text} may be {re.sub('[.,]', '', text)} or {small}: "
            "save the column with no decimals and no thousands separator"
        )
    if grouped := _GROUPED.fullmatch(text):
        text = text.replace(grouped[1], "")
    written = _DECIMAL.fullmatch(text)
    if not written or (number := Decimal(text.replace(",", "."))) != int(number):
        raise ShapeError(f"expected an integer, got {cell[:40]!r}")
    if written[1] and abs(number) >= ROUNDED_FROM and int(number.as_tuple().exponent) > 0:
        raise ShapeError(f"{text} may have been rounded: save the column with all its digits")
    return int(number)
