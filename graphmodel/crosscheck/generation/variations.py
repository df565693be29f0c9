"""Changes to the whole of a large solution. Joins repeat themselves, and these do not."""

from collections.abc import Callable, Sequence
from random import Random
from typing import NamedTuple, TypeAlias

from graphmodel.crosscheck.places import Instance, Layout, Place, swapping
from graphmodel.language.types import INTEGERS, Value


class Column(NamedTuple):
    """The column to vary, with its values and those that the rest of the instance has."""

    layout: Layout
    instance: Instance
    place: Place
    values: Sequence[int]
    others: Sequence[int]
    random: Random

    def filled(self, values: Sequence[int]) -> Instance:
        if self.place.type not in INTEGERS:
            return self.instance
        return self.layout.linked(self.place.filled(self.instance, values))


Variation: TypeAlias = Callable[[Column], Instance]


def _constant(column: Column) -> Instance:
    return column.filled([column.random.choice(column.values)] * len(column.values))


def _named_constant(column: Column) -> Instance:
    """Give every item a value that another argument names, so that counts are high."""
    present = sorted(set(column.others).intersection(column.values))
    named = (
        column.random.choice((present, present, column.others)) or column.others or column.values
    )
    return column.filled([column.random.choice(named)] * len(column.values))


def _rising(column: Column) -> Instance:
    return column.filled(range(low := min(column.values), low + len(column.values)))


def _distinct(column: Column) -> Instance:
    rising = range(low := min(column.values), low + len(column.values))
    return column.filled(_shuffled(rising, column.random))


def _redrawn(column: Column) -> Instance:
    random, values = column.random, column.values
    palette = random.choices(values, k=random.choice((3, len(values))))
    return column.filled(random.choices(palette, k=len(values)))


def _sorted(column: Column) -> Instance:
    return column.filled(sorted(column.values))


def _copied(column: Column) -> Instance:
    """Make the column equal to another of its length."""
    columns = [
        each.values(column.instance) for each in column.layout.numeric if each.type in INTEGERS
    ]
    alike = [each for each in columns if len(each) == len(column.values) and each != column.values]
    return column.filled(column.random.choice(alike)) if alike else column.instance


def _linked_up(column: Column) -> Instance:
    """Let the links between numbered items form one path, one ring or one tree."""
    layout, instance, place, random = column.layout, column.instance, column.place, column.random
    owners = (each for each in layout.arguments if place in each.columns)
    if not (number := next((layout.identifier(each, instance) for each in owners), None)):
        return instance
    labels: Sequence[int] = number.values(instance)
    order, bushy = _shuffled(labels, random), random.random() < 0.3
    links: dict[int, int] = {
        b: order[random.randrange(at + 1) if bushy else at] for at, b in enumerate(order[1:])
    }
    if not bushy and random.random() < 0.5:
        links[order[0]] = order[-1]
    if place.type in INTEGERS:
        return column.filled([links.get(label, label) for label in labels])
    mutual = random.random() < 0.8
    arcs = [*links.items(), *(arc[::-1] for arc in links.items() if mutual)]
    heads: dict[int, set[int]] = {label: set() for label in labels}
    for tail, head in arcs:
        heads[tail].add(head)
    return place.filled(instance, map(frozenset, heads.values()))


def _shuffled(rows: Sequence[Value], random: Random) -> tuple[Value, ...]:
    return tuple(random.sample(rows, len(rows)))


def _rotated(rows: Sequence[Value], random: Random) -> tuple[Value, ...]:
    cut = random.randint(0, len(rows))
    return (*rows[cut:], *rows[:cut])


def _reordered(column: Column) -> Instance:
    random, instance = column.random, column.instance
    around = [each for each in column.layout.places if each.columns and each.contains(column.place)]
    whole, order = random.choice(around), random.choice((_shuffled, _shuffled, _rotated))
    return whole.filled(instance, [order(rows, random) for rows in whole.values(instance)])


def _relabelled(column: Column) -> Instance:
    instance, rename = column.instance, swapping(*column.random.choices(column.values, k=2))
    for place in column.layout.numeric:
        if place not in column.layout.scalars:
            instance = place.mapped(instance, rename)
    return column.layout.linked(instance)


EXTREMES: list[Variation] = [
    _linked_up,
    _named_constant,
    _rising,
    _copied,
    _linked_up,
    _named_constant,
]
"""These make counts as high as they go, paths as long, or two collections as close."""
OTHERS: list[Variation] = [_constant, _distinct, _redrawn, _sorted, _relabelled, *[_reordered] * 3]


def varied(layout: Layout, instance: Instance, variation: Variation, random: Random) -> Instance:
    """Vary one column, mostly a long one that does not number the items."""
    numbers = [layout.identifier(place, instance) for place in layout.arguments]
    held = {place: place.integers(instance) for place in layout.numeric if place not in numbers}
    if not (places := [place for place in held if place.steps[1:] and held[place]]):
        return instance
    (place,) = random.choices(places, [len(held[each]) for each in places])
    others = [value for each in held if each is not place for value in held[each]]
    return variation(Column(layout, instance, place, held[place], others, random))
