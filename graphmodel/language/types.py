"""The types of arguments and expressions, and the ground values that they describe."""

from __future__ import annotations

import operator
from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, StrEnum
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

from graphmodel.errors import DeclarationError

Value: TypeAlias = Any
"""A ground value: an int, a frozenset of ints, a `Comparison`, a word, or a tuple of rows.

A row is the item's bare value where the collection has one attribute, and otherwise the
tuple of its values in attribute order.
"""


class Comparison(StrEnum):
    """One of the six comparisons; calling it compares two values."""

    EQ = "="
    NE = "!="
    LT = "<"
    LE = "<="
    GT = ">"
    GE = ">="

    def __call__(self, left: Any, right: Any) -> Any:
        return _COMPARE[self](left, right)

    def __repr__(self) -> str:
        return repr(self.value)

    @property
    def mirrored(self) -> Comparison:
        """The comparison that holds once the two sides are swapped."""
        return Comparison(self.translate(str.maketrans("<>", "><")))

    @property
    def opposite(self) -> Comparison:
        """The comparison that holds wherever this one fails."""
        return Comparison({"=": "!=", "!=": "=", "<": ">=", ">=": "<", ">": "<=", "<=": ">"}[self])

    @classmethod
    def spelt(cls, text: str) -> Comparison | None:
        """Return the comparison written in ASCII, Unicode, Prolog or XML spelling, if any."""
        return _SPELLINGS.get(text.upper())

    @classmethod
    def declared(cls, text: object) -> Comparison:
        """Return the comparison that a declaration names."""
        if isinstance(text, str) and (found := cls.spelt(text)):
            return found
        raise DeclarationError(f"expected one of the comparisons {' '.join(cls)}, got {text!r}")


_COMPARE = {comparison: getattr(operator, comparison.name.lower()) for comparison in Comparison}
_SPELLINGS = {
    spelling: Comparison(spellings[0])
    for spellings in (
        ("=", "==", "=:=", "#=", "EQ"),
        ("!=", "≠", "=\\=", "\\=", "#\\=", "<>", "NEQ", "NE"),
        ("<", "#<", "LT"),
        ("<=", "≤", "⩽", "=<", "#=<", "LE", "LEQ"),
        (">", "#>", "GT"),
        (">=", "≥", "⩾", "#>=", "GE", "GEQ"),
    )
    for spelling in spellings
}


class Scalar(Enum):
    """A type with no attributes. `DVAR` and `SVAR` are what a solver decides."""

    INT = "int"
    DVAR = "dvar"
    SINT = "sint"
    SVAR = "svar"
    ATOM = "atom"
    BOOL = "condition"
    CHOICE = "choice of values"  # a graph parameter that equals each of several integers

    __hash__ = object.__hash__  # far quicker than that of Enum

    def __str__(self) -> str:
        return self.value


INTEGERS = (Scalar.INT, Scalar.DVAR)
SETS = (Scalar.SINT, Scalar.SVAR)


class Span(NamedTuple):
    """Three attributes with `start + length - less = end`, of which an item may leave one out."""

    start: str
    length: str
    end: str
    less: int = 0

    @property
    def names(self) -> tuple[str, str, str]:
        return self.start, self.length, self.end

    def solved_for(self, name: str) -> tuple[dict[str, int], int]:
        """Return what adds up to one attribute: the other two, each with a sign, and a constant."""
        if name == self.end:
            return {self.start: 1, self.length: 1}, -self.less
        return {self.end: 1, self.length if name == self.start else self.start: -1}, self.less

    def value_of(self, name: str, cells: Mapping[str, int]) -> int:
        """Return the value that the other two attributes give to this one."""
        signs, constant = self.solved_for(name)
        return sum((cells[each] * sign for each, sign in signs.items()), constant)


@dataclass(frozen=True)
class Collection:
    """A sequence of items with the same attributes; `name` is set on a named type."""

    attributes: tuple[tuple[str, Type], ...]
    name: str | None = None
    spans: tuple[Span, ...] = ()

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(name for name, _ in self.attributes)

    @cached_property
    def types(self) -> tuple[Type, ...]:
        return tuple(kind for _, kind in self.attributes)

    @cached_property
    def span_of(self) -> dict[str, Span]:
        """The span to which an attribute belongs, for those that belong to one."""
        return {name: span for span in self.spans for name in span.names}

    def cells(self, row: Value) -> tuple[Value, ...]:
        """Return the values of one row, in attribute order."""
        return (row,) if len(self.attributes) == 1 else tuple(row)

    def row(self, cells: tuple[Value, ...]) -> Value:
        """Return the row that holds these values: the inverse of `cells`."""
        return cells[0] if len(self.attributes) == 1 else cells

    @property
    def definition(self) -> str:
        return f"collection({', '.join(f'{name}-{kind}' for name, kind in self.attributes)})"

    def __str__(self) -> str:
        return self.name or self.definition


@dataclass(frozen=True)
class Item:
    """One item of a collection."""

    of: Collection

    def __str__(self) -> str:
        return f"item of {self.of}"


@dataclass(frozen=True)
class Words:
    """An atom that is one of some words, and no comparison."""

    words: tuple[str, ...]

    def __str__(self) -> str:
        return "atom"

    def declared(self, text: str) -> str:
        if text not in self.words:
            raise DeclarationError(f"expected one of {' '.join(self.words)}, got {text!r}")
        return text


Type: TypeAlias = Scalar | Words | Collection | Item


def atoms_of(kind: Type) -> tuple[str, ...]:
    """Return what an atom may be, and nothing for another type. Back ends number them so."""
    if isinstance(kind, Words):
        return kind.words
    return tuple(Comparison) if kind is Scalar.ATOM else ()


def fits(given: Type, expected: Type) -> bool:
    """Tell whether a ground value of one type is also one of the other.

    Attributes match by position, so their names may differ, but may not be reordered.
    """
    if isinstance(given, Collection) and isinstance(expected, Collection):
        reordered = given.names != expected.names and set(given.names) == set(expected.names)
        return (
            not reordered
            and len(given.types) == len(expected.types)
            and all(map(fits, given.types, expected.types))
        )
    return given == expected or any(given in kin and expected in kin for kin in (INTEGERS, SETS))
