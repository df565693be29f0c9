"""The long strides of shrinking, which bring a large or a wide instance near the small ones."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain

from graphmodel.crosscheck.generation.wide import EDGES
from graphmodel.crosscheck.places import Instance, Layout, Place
from graphmodel.language.types import SETS, Value

_MOST_RUNS = 16
_NARROW = 16


def _runs(size: int) -> Iterator[range]:
    """Yield halves, quarters and so on, from the end; of the shorter ones, a sample."""
    length = size
    while length > 1:
        length = (length + 1) // 2
        stops = range(size, 0, -length)
        for stop in stops[:: max(1, len(stops) // _MOST_RUNS)]:
            yield range(max(0, stop - length), stop)


def _sizes(layout: Layout, instance: Instance) -> dict[Place, int]:
    sized = (place for place in layout.places if place.columns or place.type in SETS)
    return {place: max(map(len, place.values(instance)), default=0) for place in sized}


def cuts(layout: Layout, instance: Instance) -> Iterator[Instance]:
    """Remove a run of items, the long runs first."""
    sizes = _sizes(layout, instance)
    runs = [(place, run) for place, size in sizes.items() for run in (range(size), *_runs(size))]
    for place, run in sorted(runs, key=lambda attempt: -len(attempt[1])):
        yield from _cut(layout, instance, place, run)


def without_last(layout: Layout, instance: Instance) -> Iterator[Instance]:
    """Remove the last item of the longest collection, in each way that may keep the rest whole."""
    if sizes := _sizes(layout, instance):
        place = max(sizes, key=sizes.__getitem__)
        yield from _cut(layout, instance, place, range(max(0, sizes[place] - 1), sizes[place]))


def _cut(layout: Layout, instance: Instance, place: Place, run: range) -> Iterator[Instance]:
    """Remove a run from all collections of one size, or from one alone."""
    sizes = _sizes(layout, instance)
    peers = [each for each, size in sizes.items() if size == sizes[place]]
    for group in [peers, [place]] if peers[1:] and place is peers[0] else [[place]]:
        cut = instance
        for each in group:
            cut = each.filled(cut, [_without(rows, run) for rows in each.values(cut)])
        yield cut
        yield from _renumbered(layout, instance, cut, group, run)


def _without(rows: Value, run: range) -> Value:
    if isinstance(rows, frozenset):
        return frozenset(_without(tuple(sorted(rows)), run))
    return rows[: run.start] + rows[run.stop :]


def _renumbered(
    layout: Layout, whole: Instance, cut: Instance, group: Sequence[Place], run: range
) -> Iterator[Instance]:
    """Close the gap in the numbering of the items, and in whatever may refer to them."""
    collection = group[0]
    if not collection.columns or collection.steps[1:]:
        return
    numbers = [found for each in group if (found := layout.identifier(each, whole))]
    labels = numbers[0].values(whole) if numbers else range(1, len(collection.values(whole)[0]) + 1)
    new = {old: number for number, old in enumerate(sorted(_without(tuple(labels), run)), 1)}
    links = [
        place
        for place in layout.numeric
        if place not in numbers and set(place.integers(whole)) <= set(labels)
    ]
    for each in group:
        if number := layout.identifier(each, whole):
            ranks = {old: rank for rank, old in enumerate(sorted(number.values(cut)), 1)}
            cut = number.mapped(cut, ranks.__getitem__)
    yield cut
    for chosen in [links, *([place] for place in links if links[1:])] if new else ():
        renamed = cut
        for place in chosen:
            own = dict(zip(labels, place.values(whole), strict=False))
            follow = partial(_followed, own if place in collection.columns else {}, new)
            renamed = place.filled(renamed, map(follow, place.values(cut)))
            if numbers and place.type in SETS and place in collection.columns:
                rows = zip(numbers[0].values(renamed), place.values(renamed), strict=True)
                yield renamed  # as it is, and then without the loops that it may have gained
                renamed = place.filled(renamed, [heads - {label} for label, heads in rows])
        yield renamed


def _followed(successors: dict[int, Value], new: dict[int, int], link: Value) -> Value:
    """Renumber a link. One to a removed item goes on to where that item led."""
    found: set[int] = set()
    seen: set[int] = set()
    waiting = [link]
    while waiting:
        if isinstance(label := waiting.pop(), frozenset):
            waiting += label
        elif label in new:
            found.add(new[label])
        elif label not in seen and label in successors:
            seen.add(label)
            waiting.append(successors[label])
    return frozenset(found) if isinstance(link, frozenset) else min(found, default=1)


def _groups(layout: Layout) -> list[tuple[Place, ...]]:
    in_items = tuple(place for place in layout.numeric if place not in layout.scalars)
    return list(dict.fromkeys([tuple(layout.numeric), in_items, *zip(layout.numeric)]))


def _renamed(instance: Instance, group: Sequence[Place], new: dict[int, int]) -> Instance:
    for place in group:
        instance = place.mapped(instance, new.__getitem__)
    return instance


def _used(instance: Instance, group: Sequence[Place]) -> list[int]:
    return sorted(set(chain(*(place.integers(instance) for place in group))))


def flattenings(layout: Layout, instance: Instance) -> Iterator[Instance]:
    """Replace values by their ranks or by 0 and 1, or a run by a constant or its positions."""
    for group in _groups(layout):
        used = _used(instance, group)
        for first in (0, 1):
            yield _renamed(instance, group, {old: new for new, old in enumerate(used, first)})
        for cut in used[:: 1 + len(used) // _MOST_RUNS]:
            yield _renamed(instance, group, {old: int(old > cut) for old in used})
    for place in layout.numeric:
        values = () if place.type in SETS else place.values(instance)
        for run in (range(len(values)), *_runs(len(values))) if values else ():
            for new in ([0] * len(run), [1] * len(run), run):
                if len(run) > len(values) // _MOST_RUNS:
                    yield place.filled(instance, [*values[: run.start], *new, *values[run.stop :]])


def narrowings(layout: Layout, instance: Instance) -> Iterator[Instance]:
    """Bring wide values to a lower edge, keeping what little they differ from the present one."""
    for group in _groups(layout):
        used = _used(instance, group)
        if (widest := max(map(abs, used), default=0)) < _NARROW:
            continue
        yield _renamed(instance, group, {old: new for new, old in enumerate(used)})
        least = min(abs(value) for value in used if 2**20 * abs(value) >= widest > 0)
        for unit in dict.fromkeys((min(EDGES, key=lambda edge: abs(edge - widest)), least, widest)):
            parts = {value: divmod(value + unit // 2, unit) for value in used}
            for edge in (1, *(edge for edge in EDGES if edge < unit), unit // 2):
                new = {old: n * edge + rest - unit // 2 for old, (n, rest) in parts.items()}
                yield _renamed(instance, group, new)
        for step in (widest >> bits for bits in (1, 2, 3, 5, 7, 10)):
            far = {value: step if value > 0 else -step for value in used if abs(value) > widest / 2}
            yield _renamed(instance, group, {old: old - far.get(old, 0) for old in used})
