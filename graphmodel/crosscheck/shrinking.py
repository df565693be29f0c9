"""Making the instance of a finding as small as it can be made."""

from collections.abc import Callable, Iterator
from functools import partial
from random import Random

from graphmodel.crosscheck.cuts import cuts, flattenings, narrowings
from graphmodel.crosscheck.generation.comparisons import solved
from graphmodel.crosscheck.generation.exploration import Explorer
from graphmodel.crosscheck.generation.sampling import Sampler
from graphmodel.crosscheck.places import (
    SMALL,
    Instance,
    Layout,
    Path,
    bulk,
    get,
    integers_in,
    put,
    renamed,
    swapping,
)
from graphmodel.crosscheck.report import Finding
from graphmodel.language.types import SETS

_VALUES_PER_TEST, _MOST_LOWERED = 100, 40


def complexity(instance: Instance) -> tuple[int, int, list[int]]:
    """Order instances: fewer items first, then values early in 0, 1, 2, -1, 3, 4, -2 and so on."""
    ranks = [2 * value if value >= 0 else 1 - 4 * value for value in integers_in(instance)]
    return bulk(instance), sum(ranks), ranks


def shrunk(
    explorer: Explorer, finding: Finding, test: Callable[[Instance], object], patience: int
) -> Finding:
    """Return a finding with the same summary, after running the test `patience` times at most.

    A large candidate counts as several, and has the judge's estimate when it is tested.
    """
    seen: set[Instance] = set()
    spent = 0
    while finding.instance:
        limit = complexity(finding.instance.values)
        for candidate in _simpler(explorer, finding.instance.values):
            if candidate in seen or complexity(candidate) >= limit:
                continue
            if not explorer.space.admits(candidate):
                continue
            if spent >= patience:
                return finding
            seen.add(candidate)
            size = explorer.space.layout.size(candidate)
            spent += 1 + size // _VALUES_PER_TEST
            if size > SMALL and explorer.judge.estimate(candidate) is None:
                continue
            result = test(candidate)
            if isinstance(result, Finding) and result.summary == finding.summary:
                finding = result
                break
        else:
            break
    return finding


def _simpler(explorer: Explorer, instance: Instance) -> Iterator[Instance]:
    """Yield each simplification as it is, then with whatever depends on it brought in line."""
    layout, admissible, random = explorer.space.layout, explorer.judge.admissible, Random(0)
    extent = layout.extent(instance)
    if extent.size > SMALL:
        steps = [cuts, narrowings, flattenings, *[_lowerings] * (extent.size <= _MOST_LOWERED)]
    else:
        steps = [_removals, narrowings, _lowerings, _sortings, *[cuts] * (extent.size > 6)]
    for simplify in steps:
        for candidate in simplify(layout, instance):
            if extent.size > SMALL or simplify in (cuts, narrowings):
                if explorer.judge.estimate(linked := layout.linked(candidate)) is not None:
                    yield linked
                    if simplify is cuts:
                        yield from _counted_down(layout, linked)
                if fitted := solved(explorer.judge, layout, linked):
                    yield fitted
                continue
            if admissible(candidate) or not admissible(instance):
                yield candidate
            if simplify is _removals:
                yield from filter(admissible, _adjusted(layout, candidate))
            sampler = Sampler.near(explorer.space, random, candidate)
            if mended := explorer.repaired(sampler, candidate):
                yield mended
                yield explorer.fitted(mended, random)


def _without(instance: Instance, paths: list[Path], position: int) -> Instance:
    for path in paths:
        rows = get(instance, path)
        instance = put(instance, path, rows[:position] + rows[position + 1 :])
    return instance


def _removals(layout: Layout, instance: Instance) -> Iterator[Instance]:
    """Remove an item from one collection, from all of its size, or one from each of two."""
    paths = [path for place in layout.places if place.columns for path in place.paths(instance)]
    for path in paths:
        size = len(get(instance, path))
        peers = [
            each for each in paths if len(each) == len(path) and len(get(instance, each)) == size
        ]
        for position in reversed(range(size)):
            yield _without(instance, [path], position)
            if peers[1:] and path == peers[0]:
                yield _without(instance, peers, position)
                for other in range(size):
                    yield _without(_without(instance, [path], position), peers[1:], other)
    for place in layout.places:
        for path in place.paths(instance) if place.type in SETS else ():
            elements = get(instance, path)
            yield from (put(instance, path, elements - {each}) for each in sorted(elements))


def _counted_down(layout: Layout, instance: Instance) -> Iterator[Instance]:
    for place in layout.scalars:
        yield place.mapped(instance, (-1).__add__)


def _adjusted(layout: Layout, instance: Instance) -> Iterator[Instance]:
    """After a removal, lower an integer argument, or close a gap in the numbering of items."""
    yield from _counted_down(layout, instance)
    paths = layout.integer_paths(instance, in_items=True)
    for gap in range(1, min(max(integers_in(instance), default=0), 12)):
        yield renamed(instance, paths, partial(_closing, gap))


def _closing(gap: int, value: int) -> int:
    return value - (value > gap)


def _sortings(layout: Layout, instance: Instance) -> Iterator[Instance]:
    for place in layout.places:
        for path in place.paths(instance) if place.columns else ():
            rows = sorted(get(instance, path), key=lambda row: complexity((row,))[-1])
            yield put(instance, path, tuple(rows))


def _towards_zero(value: int) -> list[int]:
    nearer = [0, 1, 2, abs(value), value // 2, value - (value > 0) + (value < 0)]
    return [each for each in dict.fromkeys(nearer) if complexity((each,)) < complexity((value,))]


def _lowerings(layout: Layout, instance: Instance) -> Iterator[Instance]:
    """Bring a value nearer 0: everywhere, in every item, in one column, or at one path."""
    everywhere = layout.integer_paths(instance)
    columns = [place.paths(instance) for place in layout.places if place.holds_integers]
    groups = [everywhere, layout.integer_paths(instance, in_items=True), *columns]
    for paths in [*groups, *([path] for path in everywhere)]:
        used = sorted(set(integers_in(tuple(get(instance, path) for path in paths))))
        for offset in (-used[0], -1, 1) if used[1:] else ():
            yield renamed(instance, paths, offset.__add__)
        for old in used:
            yield from (renamed(instance, paths, swapping(old, new)) for new in _towards_zero(old))
