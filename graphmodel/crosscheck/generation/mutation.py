"""Small random changes to an instance. They keep its types, but may break a restriction."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

from graphmodel.crosscheck.generation.bounds import Term
from graphmodel.crosscheck.generation.sampling import Sampler
from graphmodel.crosscheck.places import (
    Instance,
    Path,
    Place,
    get,
    integers_in,
    put,
    put_all,
    renamed,
    swapping,
)
from graphmodel.language.types import INTEGERS, SETS, Collection, Value, fits

Move: TypeAlias = Callable[[Sampler, Instance, Place, Path], Instance]

_MOST_STRETCHED = 20


def mutated(sampler: Sampler, instance: Instance, places: Sequence[Place]) -> Instance:
    """Return the instance after one move at one of these places."""
    random = sampler.random
    for _ in range(8 if places else 0):
        place = random.choice(places)
        if paths := place.paths(instance):
            move = random.choice(_moves(place))
            if (changed := move(sampler, instance, place, random.choice(paths))) != instance:
                return changed
    return instance


def reduced(sampler: Sampler, instance: Instance, places: Sequence[Place]) -> Instance:
    """Return the instance with an item removed, or an argument halved, at one of these places."""
    arguments = [
        each for each in places if not each.steps[1:] and (each.columns or each.type in INTEGERS)
    ]
    if not arguments:
        return instance
    place = sampler.random.choice(arguments)
    (path,) = place.paths(instance)
    if place.columns:
        return _delete(sampler, instance, place, path)
    return put(instance, path, (get(instance, path) + 1) // 2)


def _moves(place: Place) -> Sequence[Move]:
    if isinstance(place.type, Collection):
        return (
            _insert,
            _insert,
            _split,
            _split,
            _split,
            _delete,
            _delete,
            _sort,
            _shuffle,
            _copy_alike,
        )
    if place.type in SETS:
        return (_toggle, _toggle, _toggle_mutually, _toggle_mutually, _redraw, _swap, _relabel)
    if place.type not in INTEGERS:
        return (_redraw,)
    if len(place.steps) == 1:
        return (_nudge, _nudge, _redraw, _borrow)
    return (_nudge, _nudge, _redraw, _redraw, _borrow, _swap, _swap, _spread, _shift, _relabel)


def _redraw(sampler: Sampler, instance: Instance, place: Place, path: Path) -> Instance:
    interval = sampler.space.bounds.at(instance, Term(place), path)
    return put(instance, path, sampler.value(place, interval))


def _nudge(sampler: Sampler, instance: Instance, place: Place, path: Path) -> Instance:
    return put(instance, path, get(instance, path) + sampler.random.choice((-1, 1)))


def _borrow(sampler: Sampler, instance: Instance, place: Place, path: Path) -> Instance:
    return put(instance, path, sampler.random.choice(integers_in(instance)))


def _toggle(sampler: Sampler, instance: Instance, place: Place, path: Path) -> Instance:
    element = sampler.integer(sampler.space.bounds.at(instance, Term(place), path))
    return put(instance, path, get(instance, path) ^ {element})


def _toggle_mutually(sampler: Sampler, instance: Instance, place: Place, path: Path) -> Instance:
    """Let two items' sets gain, or lose, each other's first integer: an undirected edge."""
    sets = [other for other in sampler.space.layout.places if other.type in SETS]
    other = sampler.random.choice([each for column in sets for each in column.paths(instance)])
    for here, there in ((path, other), (other, path)):
        label = set(integers_in(get(instance, there[:-1]))[:1])
        instance = put(instance, here, get(instance, here) ^ label)
    return instance


def _relabel(sampler: Sampler, instance: Instance, place: Place, path: Path) -> Instance:
    """Swap two values in every item."""
    paths = sampler.space.layout.integer_paths(instance, in_items=True)
    old = sampler.random.choice(integers_in(get(instance, path)) or sampler.palette)
    return renamed(instance, paths, swapping(old, sampler.random.choice(sampler.palette)))


def _swap(sampler: Sampler, instance: Instance, place: Place, path: Path) -> Instance:
    other = sampler.random.choice(place.paths(instance))
    return put_all(instance, [(path, get(instance, other)), (other, get(instance, path))])


def _spread(sampler: Sampler, instance: Instance, place: Place, path: Path) -> Instance:
    """Make the whole column distinct: successors become a permutation."""
    paths = place.paths(instance)
    values = list(
        sampler.candidates(sampler.space.bounds.at(instance, Term(place), path), len(paths))
    )
    sampler.random.shuffle(values)
    return put_all(instance, zip(paths, values, strict=False))


def _shift(sampler: Sampler, instance: Instance, place: Place, path: Path) -> Instance:
    offset = sampler.random.choice((-3, -2, -1, 1, 2))
    return put_all(
        instance, [(each, get(instance, each) + offset) for each in place.paths(instance)]
    )


def _in_step(
    sampler: Sampler, instance: Instance, place: Place, path: Path
) -> list[tuple[Place, Path]]:
    """Return one collection or, half the time, all those of its size and depth."""
    if sampler.chance(0.5):
        return [(place, path)]
    return [
        (other, each)
        for other in sampler.space.layout.places
        if other.columns and other.steps.count(None) == place.steps.count(None)
        for each in other.paths(instance)
        if len(get(instance, each)) == len(get(instance, path))
    ]


def _insert(sampler: Sampler, instance: Instance, place: Place, path: Path) -> Instance:
    size = len(get(instance, path))
    if size >= sampler.space.most_items(place) - 4:
        return instance
    position, model = sampler.random.randint(0, size), sampler.random.randint(0, 2 * size)
    for other, each in _in_step(sampler, instance, place, path):
        rows = get(instance, each)
        row = rows[model] if model < size else sampler.row(other)
        instance = put(instance, each, (*rows[:position], row, *rows[position:]))
    return instance


def _split(sampler: Sampler, instance: Instance, place: Place, path: Path) -> Instance:
    """Cut an item that is an interval in two, with a gap or an overlap. Stretch all if need be."""
    rows, intervals = list(get(instance, path)), sampler.space.bounds.intervals(place)
    if not intervals or not 0 < len(rows) < sampler.space.most_items(place) - 4:
        return instance
    (start, end), position = sampler.random.choice(intervals), sampler.random.randrange(len(rows))
    short = rows[position][end] - rows[position][start] < 3
    if short and all(abs(row[side]) < _MOST_STRETCHED for row in rows for side in (start, end)):
        rows = [_spanning(place, row, {start: 3 * row[start], end: 3 * row[end]}) for row in rows]
    row = rows[position]
    if inside := range(row[start] + 1, row[end]):
        halves = ({side: sampler.random.choice(inside)} for side in (end, start))
        rows[position : position + 1] = (_spanning(place, row, half) for half in halves)
    return put(instance, path, tuple(rows))


def _spanning(place: Place, row: Instance, changes: dict[int, int]) -> Instance:
    """Move the ends of an item, and with them its length if it has one."""
    row = tuple(changes.get(position, cell) for position, cell in enumerate(row))
    if isinstance(kind := place.type, Collection):
        for span in kind.spans:
            value = span.value_of(span.length, dict(zip(kind.names, row, strict=True)))
            row = put(row, (kind.names.index(span.length),), value)
    return row


def _delete(sampler: Sampler, instance: Instance, place: Place, path: Path) -> Instance:
    position = sampler.random.randrange(len(get(instance, path)) or 1)
    for _, each in _in_step(sampler, instance, place, path):
        rows = get(instance, each)
        instance = put(instance, each, rows[:position] + rows[position + 1 :])
    return instance


def _sort(sampler: Sampler, instance: Instance, place: Place, path: Path) -> Instance:
    rows = sorted(get(instance, path), key=integers_in, reverse=sampler.chance(0.3))
    return put(instance, path, tuple(rows))


def _shuffle(sampler: Sampler, instance: Instance, place: Place, path: Path) -> Instance:
    rows = get(instance, path)
    return put(instance, path, tuple(sampler.random.sample(rows, len(rows))))


def _copy_alike(sampler: Sampler, instance: Instance, place: Place, path: Path) -> Instance:
    """Copy another collection of the same type here."""
    alike = [other for other in sampler.space.layout.places if fits(other.type, place.type)]
    sources: list[Value] = [value for other in alike for value in other.values(instance)]
    return put(instance, path, sampler.random.choice(sources))
