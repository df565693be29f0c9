"""Making one instance of two. A recipe that gave a solution once mostly does at any size."""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum, auto
from math import lcm
from operator import add
from random import Random
from typing import TypeAlias

from graphmodel.crosscheck.places import Instance, Layout, Place
from graphmodel.language.types import INTEGERS, SETS, Collection, Value

_LONGEST_PERIOD = 60


class Shift(Enum):
    """What is added to the second instance's values at a place."""

    NONE = auto()
    ITEMS = auto()  # the size of the first's collection, as positions and node numbers need
    ALL_ITEMS = auto()
    ABOVE = auto()  # just enough to put the values above those of the first
    ABOVE_ALL = auto()  # above those of every column, by a multiple of any small argument
    BELOW_ALL = auto()


class Merge(Enum):
    """How two collections become one."""

    APPEND = auto()
    FIRST = auto()
    ITEM_BY_ITEM = auto()


def _first(first: int, second: int) -> int:
    return first


def _sum_and_one(first: int, second: int) -> int:
    return first + second + 1


def _sum_less_one(first: int, second: int) -> int:
    return first + second - 1


_Combine: TypeAlias = Callable[[int, int], int]
_COMBINATIONS: list[_Combine] = [*[_first, add] * 4, max, max, min, _sum_and_one, _sum_less_one]

Rule: TypeAlias = Merge | tuple[Shift, _Combine]
Recipe: TypeAlias = dict[Place, Rule]


def drawn_recipe(layout: Layout, instance: Instance, random: Random) -> Recipe:
    """Return a recipe in which most columns move together, and a numbering runs on."""
    numbers = [layout.identifier(place, instance) for place in layout.arguments]
    theme = Shift.ITEMS if any(numbers) and random.random() < 0.6 else random.choice(list(Shift))
    recipe = {place: drawn_rule(place, theme, random) for place in layout.places}
    return recipe | {place: (Shift.ITEMS, _first) for place in numbers if place}


def drawn_rule(place: Place, theme: Shift, random: Random) -> Rule:
    if place.columns:
        nested = any(column.columns for column in place.columns)
        return random.choices(list(Merge), (6, 2, 4 if nested else 0.7))[0]
    weights = (6, 3, 1) if place.steps[1:] or place.type in SETS else (2, 8, 0.5)
    (shift,) = random.choices((theme, Shift.NONE, random.choice(list(Shift))), weights)
    return shift, random.choice(_COMBINATIONS)


def revised(recipe: Recipe, random: Random) -> Recipe:
    place = random.choice(list(recipe))
    return recipe | {place: drawn_rule(place, random.choice(list(Shift)), random)}


def joined(layout: Layout, recipe: Recipe, first: Instance, second: Instance) -> Instance:
    offsets = _Offsets(layout, first, second)
    for place in layout.numeric:
        if isinstance(rule := recipe[place], tuple) and (offset := offsets.of(place, rule[0])):
            second = place.mapped(second, offset.__add__)
    parts = zip(layout.arguments, first, second, strict=True)
    return layout.linked(tuple(_merged(recipe, *part) for part in parts))


def _merged(recipe: Recipe, place: Place, first: Value, second: Value) -> Value:
    rule, kind = recipe[place], place.type
    if isinstance(rule, tuple):
        if kind in SETS:
            return first | second
        return rule[1](first, second) if kind in INTEGERS else first
    if rule is Merge.APPEND:
        return first + second
    if rule is Merge.FIRST or len(first) != len(second):
        return first
    assert isinstance(kind, Collection)
    pairs = zip(map(kind.cells, first), map(kind.cells, second), strict=True)
    cells = (zip(place.columns, *pair, strict=True) for pair in pairs)
    return tuple(kind.row(tuple(_merged(recipe, *cell) for cell in row)) for row in cells)


class _Offsets:
    def __init__(self, layout: Layout, first: Instance, second: Instance) -> None:
        self._layout, self._first, self._second = layout, first, second
        self._columns = [place for place in layout.numeric if place not in layout.scalars]

    def of(self, place: Place, shift: Shift) -> int:
        layout, first, second = self._layout, self._first, self._second
        sizes = [len(value) for value in first if isinstance(value, tuple)]
        match shift:
            case Shift.NONE:
                return 0
            case Shift.ITEMS:
                return len(place.values(first)) if place.steps[1:] else max(sizes, default=0)
            case Shift.ALL_ITEMS:
                return sum(sizes)
            case Shift.ABOVE:
                return self._gap(first, second, [place] if place.steps[1:] else self._columns)
        small = (v for each in layout.scalars for v in each.values(first) if 1 < v < 12)
        period = lcm(*small)
        period = period if period <= _LONGEST_PERIOD else 1
        lower, upper = (first, second) if shift is Shift.ABOVE_ALL else (second, first)
        gap = self._gap(lower, upper, self._columns) + period - 1
        return -(-gap // period) * period * (1 if shift is Shift.ABOVE_ALL else -1)

    @staticmethod
    def _gap(lower: Instance, upper: Instance, places: list[Place]) -> int:
        high = max((max(place.integers(lower), default=0) for place in places), default=0)
        low = min((min(place.integers(upper), default=high) for place in places), default=0)
        return high - low + 1
