"""Open values: what the translation has where the evaluator has ground ones.

A collection is `Rows`, a set is `Elements`, and an atom is its position in `atoms_of`, so
that any of them may depend on the solver's choices.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import Any, TypeAlias

from graphmodel.language.types import SETS, Collection, Comparison, Type, Value, atoms_of
from graphmodel.solving.arithmetic import select
from graphmodel.solving.logic import all_of, any_of, at_most, both, equal, implication, less
from graphmodel.solving.terms import Condition, Integer, high, total

Open: TypeAlias = Any
"""An `Integer`, `Rows`, `Elements`, or a tuple of those for a row of several attributes."""

ATOMS = tuple(Comparison)


@dataclass(frozen=True)
class Rows:
    """The rows that a collection may have, each with the condition under which it does.

    It is `packed` if no absent row comes before a present one, so that keys are constant.
    """

    rows: tuple[Open, ...]
    present: tuple[Condition, ...]
    packed: bool

    @classmethod
    def of(cls, options: Iterable[tuple[Condition, Open]]) -> Rows:
        possible = [option for option in options if option[0] != 0]
        present, rows = zip(*possible, strict=True) if possible else ((), ())
        return cls(rows, present, all(condition == 1 for condition in present[:-1]))

    @classmethod
    def certain(cls, rows: Iterable[Open]) -> Rows:
        return cls.of((1, row) for row in rows)

    @classmethod
    def prefix(cls, rows: Sequence[Open], size: Integer) -> Rows:
        """The first `size` of these rows."""
        kept = tuple(rows[: high(size)])
        return cls(kept, tuple(less(position, size) for position in range(len(kept))), True)

    def __iter__(self) -> Iterator[tuple[Condition, Open]]:
        return zip(self.present, self.rows, strict=True)

    @cached_property
    def size(self) -> Integer:
        return total(self.present)

    @cached_property
    def keys(self) -> Sequence[Integer]:
        """The key that each row has where it is present."""
        if self.packed:
            return range(1, len(self.rows) + 1)
        return list(accumulate(self.present[:-1], initial=1))

    def items(self) -> list[tuple[Condition, tuple[Integer, Open]]]:
        """Return each row with its key, and the condition under which it is present."""
        return list(zip(self.present, zip(self.keys, self.rows, strict=True), strict=True))

    def has_key(self, key: Integer) -> Condition:
        return both(less(0, key), at_most(key, self.size))

    def with_key(self, key: Integer) -> list[tuple[Condition, Open]]:
        """Return the rows that may have a key, each with the condition under which it does."""
        if self.packed and isinstance(key, int):
            return [(self.present[key - 1], self.rows[key - 1])] if key in self.keys else []
        return [(both(present, equal(own, key)), row) for present, (own, row) in self.items()]

    def pack(self) -> Rows:
        """Return the same collection with its present rows moved to the front."""
        if self.packed:
            return self
        rows = [pick(self.with_key(key), row) for key, row in enumerate(self.rows, 1)]
        return Rows.prefix(rows, self.size)


class Elements(Rows):
    """A set: its rows are constants, in increasing order."""


def elements(present: Mapping[int, Condition]) -> Rows:
    return Elements.of((present[element], element) for element in sorted(present))


def members(whole: Rows) -> dict[int, Condition]:
    return dict(zip(whole.rows, whole.present, strict=True))


def pick(options: Sequence[tuple[Condition, Open]], otherwise: Open) -> Open:
    """Return the value whose condition holds: `select`, for values of any type."""
    options = [option for option in options if option[0] != 0]
    if not options or options[0][0] == 1:
        return options[0][1] if options else otherwise
    if isinstance(otherwise, tuple):
        return tuple(
            pick([(condition, row[position]) for condition, row in options], cell)
            for position, cell in enumerate(otherwise)
        )
    if not isinstance(otherwise, Rows):
        return select(options, otherwise)
    cases = [*options, (1 - any_of(condition for condition, _ in options), otherwise)]
    if isinstance(otherwise, Elements):
        offers: dict[int, list[Condition]] = {}
        for condition, whole in cases:
            for present, element in whole:
                offers.setdefault(element, []).append(both(condition, present))
        return elements({element: any_of(offers[element]) for element in offers})
    packed = [(condition, whole.pack().rows) for condition, whole in cases]
    rows = []
    for position in range(max(len(own) for _, own in packed)):
        offered = [(condition, own[position]) for condition, own in packed if position < len(own)]
        rows.append(pick(offered[:-1], offered[-1][1]))
    sizes = [(condition, whole.size) for condition, whole in options]
    return Rows.prefix(rows, select(sizes, otherwise.size))


def same(left: Open, right: Open) -> Condition:
    """Tell whether two values of one type are equal."""
    if isinstance(left, tuple):
        return all_of(map(same, left, right))
    if isinstance(left, Elements):
        mine, theirs = members(left), members(right)
        return all_of(equal(mine.get(each, 0), theirs.get(each, 0)) for each in mine | theirs)
    if isinstance(left, Rows):
        pairs = zip(left.pack(), right.pack(), strict=False)
        alike = (implication(present, same(row, other)) for (present, row), (_, other) in pairs)
        return both(equal(left.size, right.size), *alike)
    return equal(left, right)


def blank(kind: Type) -> Open:
    """Return some value of a type, to stand for one that is undefined."""
    if isinstance(kind, Collection):
        return Rows.certain([])
    return elements({}) if kind in SETS else 0


def opened(value: Value, kind: Type) -> Open:
    """Return a ground value as an open one. Parts that are open already stay as they are."""
    if isinstance(kind, Collection):
        return Rows.certain(
            kind.row(tuple(map(opened, kind.cells(row), kind.types))) for row in value
        )
    if isinstance(value, frozenset):
        return elements(dict.fromkeys(value, 1))
    return atoms_of(kind).index(value) if isinstance(value, str) else value


def settled(value: Open, kind: Type, chosen: Callable[[Integer], int]) -> Value:
    """Return the ground value that an open one has, given the value of each integer."""
    if isinstance(kind, Collection):
        cells = (zip(kind.cells(row), kind.types, strict=True) for on, row in value if chosen(on))
        return tuple(kind.row(tuple(settled(*cell, chosen) for cell in row)) for row in cells)
    if kind in SETS:
        return frozenset(element for present, element in value if chosen(present))
    return atoms[chosen(value)] if (atoms := atoms_of(kind)) else chosen(value)
