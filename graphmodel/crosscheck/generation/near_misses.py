"""Changes to a solution of any size that break it in one place.

A move changes the list of a column's values at a position `here`, with the help of one `there`.
"""

from collections.abc import Callable, Sequence
from math import isqrt
from random import Random
from typing import NamedTuple, TypeAlias

from graphmodel.crosscheck.places import Instance, Layout, Place, integers_in
from graphmodel.language.types import INTEGERS, SETS, Value


class Site(NamedTuple):
    """Where a move is made.

    `labels` are the numbers by which sets refer to the items, and `named` is a value from
    another place of the instance.
    """

    here: int
    there: int
    labels: Sequence[int]
    named: int
    random: Random


Move: TypeAlias = Callable[[list[Value], Site], None]


def _copy(values: list[Value], site: Site) -> None:
    values[site.here] = values[site.there]


def _swap(values: list[Value], site: Site) -> None:
    """Keep the multiset. On successors, this cuts a cycle in two or makes one of two."""
    values[site.here], values[site.there] = values[site.there], values[site.here]


def _nudge(values: list[Value], site: Site) -> None:
    values[site.here] += site.random.choice((-1, 1))


def _approach(values: list[Value], site: Site) -> None:
    values[site.here] = values[site.there] + site.random.choice((-1, 1))


def _borrow(values: list[Value], site: Site) -> None:
    values[site.here] = site.named


def _transfer(values: list[Value], site: Site) -> None:
    """Keep the sum."""
    step = site.random.choice((-1, 1, 2))
    values[site.here] += step
    values[site.there] -= step


def _extreme(values: list[Value], site: Site) -> None:
    low, high = min(values), max(values)
    values[site.here] = site.random.choice((low - 1, low, high, high + 1, 2 * high + 2))


def _run(values: list[Value], site: Site) -> None:
    length = site.random.choice((2, 3, 4, 6, 1 + len(values) // 4))
    for position in range(site.here, min(site.here + length, len(values))):
        values[position] = values[site.here]


def _reverse(values: list[Value], site: Site) -> None:
    start, stop = sorted((site.here, site.there))
    values[start : stop + 1] = reversed(values[start : stop + 1])


def _swap_lines(values: list[Value], site: Site) -> None:
    """Read the values as a matrix, and swap two of its rows or columns: each keeps its values."""
    size, random = len(values), site.random
    if not (widths := [width for width in range(2, size // 2 + 1) if size % width == 0]):
        return
    width = isqrt(size) if isqrt(size) ** 2 == size and random.random() < 0.7 else None
    width = width or random.choice(widths)
    if random.random() < 0.5:
        starts = (end - end % width for end in (site.here, site.there))
        first, second = (slice(start, start + width) for start in starts)
    else:
        first, second = (slice(end % width, size, width) for end in (site.here, site.there))
    values[first], values[second] = values[second], values[first]


def _toggle(values: list[Value], site: Site) -> None:
    values[site.here] ^= {site.random.choice([site.labels[site.there], *sorted(values[site.here])])}


def _toggle_edge(values: list[Value], site: Site) -> None:
    for here, there in {(site.here, site.there), (site.there, site.here)}:
        values[here] ^= {site.labels[there]}


def _neighbour(values: list[Value], site: Site, position: int) -> int | None:
    labels = [label for label in sorted(values[position]) if label in site.labels]
    return site.labels.index(site.random.choice(labels)) if labels else None


def _move_edge(values: list[Value], site: Site) -> None:
    """Keep the number of edges."""
    start = site.random.randrange(len(values))
    if (end := _neighbour(values, site, start)) is not None:
        _toggle_edge(values, site._replace(here=start, there=end))
        _toggle_edge(values, site)


def _close_cycle(values: list[Value], site: Site) -> None:
    """Move an edge to between two nodes that a short path joins already."""
    path = [site.here]
    for _ in range(site.random.choice((3, 6, 12))):
        if (step := _neighbour(values, site, path[-1])) is not None and step not in path:
            path.append(step)
    if path[2:]:
        _move_edge(values, site._replace(there=path[-1]))


def _switch_edges(values: list[Value], site: Site) -> None:
    """Keep every degree: a-b and c-d become a-c and b-d."""
    a, c = site.here, site.there
    b, d = _neighbour(values, site, a), _neighbour(values, site, c)
    if b is not None and d is not None:
        for here, there in ((a, b), (c, d), (a, c), (b, d)):
            _toggle_edge(values, site._replace(here=here, there=there))


_ON_ANY: list[Move] = [_copy, _swap]
_ON_INTEGERS = [
    *_ON_ANY,
    _copy,
    _nudge,
    _approach,
    _borrow,
    _transfer,
    _extreme,
    _run,
    _reverse,
    _swap_lines,
]
_ON_SETS = [*_ON_ANY, _toggle, _toggle_edge, _move_edge, _close_cycle, _switch_edges]


class Change(NamedTuple):
    """A move, made alike in some columns of one collection."""

    move: Move
    collection: Place
    columns: tuple[Place, ...]

    def made(
        self, layout: Layout, instance: Instance, here: int, there: int, random: Random
    ) -> Instance:
        count = len(self.columns[0].values(instance))
        if not count:
            return instance
        labels: Sequence[int] = range(1, count + 1)
        if self.columns[0].type in SETS and (found := layout.identifier(self.collection, instance)):
            labels = found.values(instance)
        others = [place for place in layout.numeric if place not in self.columns]
        named = random.choice((others and random.choice(others).integers(instance)) or [0])
        for column in self.columns:
            values = list(column.values(instance))
            self.move(values, Site(here % count, there % count, labels, named, random))
            instance = column.filled(instance, values)
        return layout.linked(instance)


def changes(layout: Layout, instance: Instance) -> list[Change]:
    """Return the changes to each column, and to whole items, that spare the numbering."""
    found, ends = [], [end for _, _, end in layout.spans]
    for collection in layout.places:
        spared = [layout.identifier(collection, instance), *ends]
        columns = tuple(each for each in collection.columns if each not in spared)
        for column in columns:
            kind = column.type
            moves = _ON_INTEGERS if kind in INTEGERS else _ON_SETS if kind in SETS else _ON_ANY
            found += [Change(move, collection, (column,)) for move in moves]
        found += [Change(move, collection, columns) for move in _ON_ANY if columns[1:]]
    return found


def partner(here: int, size: int, random: Random) -> int:
    """Return a position next to this one, or at an end, or anywhere."""
    beside = here + random.choice((-1, 1))
    return random.choice(
        (beside, beside, random.choice((0, -1)), *random.choices(range(size), k=3))
    )


def with_argument_changed(layout: Layout, instance: Instance, random: Random) -> Instance:
    """Move an integer argument by one, or let a set argument gain or lose an element."""
    places = [place for place in layout.arguments if place.holds_integers]
    if not places:
        return instance
    place = random.choice(places)
    (value,) = place.values(instance)
    if place.type in SETS:
        return place.filled(instance, [value ^ {random.choice(integers_in(instance) or [0])}])
    return place.filled(instance, [value + random.choice((-1, 1))])
