"""What each symmetry, contraction or extension makes of a solution, in random order."""

from collections.abc import Callable, Iterator, Sequence
from itertools import permutations, product
from random import Random
from typing import Any, TypeVar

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
from graphmodel.evaluation.expressions import scope_of, slot, value_of
from graphmodel.language import claims
from graphmodel.language.nodes import Node
from graphmodel.language.types import Value

T = TypeVar("T")
_OLD, _NEW = slot(claims.OLD), slot(claims.NEW)


def _shuffled(options: Sequence[T], random: Random) -> list[T]:
    return random.sample(options, len(options))


def _located(
    sampler: Sampler, solution: Instance, nodes: Sequence[Node]
) -> list[tuple[Place, Path]]:
    places = dict.fromkeys(map(sampler.space.layout.place, nodes))
    return [(place, path) for place in places for path in place.paths(solution)]


def _paths(sampler: Sampler, solution: Instance, nodes: Sequence[Node]) -> list[Path]:
    return [path for _, path in _located(sampler, solution, nodes)]


def _common_size(solution: Instance, paths: Sequence[Path]) -> int | None:
    sizes = {len(get(solution, path)) for path in paths}
    return sizes.pop() if len(sizes) == 1 else None


def _orders(order: claims.Order, size: int, random: Random) -> Sequence[Sequence[int]]:
    keys = list(range(size))
    if order == "reverse":
        return [keys[::-1]] if size > 1 else []
    if order == "shift":
        return [keys[shift:] + keys[:shift] for shift in keys[1:]]
    if size <= 4:
        return list(permutations(keys))[1:]
    return [each for _ in range(12) if (each := _shuffled(keys, random)) != keys]


def _reorderings(
    claim: claims.Reordering, sampler: Sampler, solution: Instance
) -> Iterator[Instance]:
    paths = _paths(sampler, solution, claim.places)
    if claim.in_step and claim.order == "reverse":  # the one order that suits all sizes at once
        if any(len(get(solution, path)) > 1 for path in paths):
            yield put_all(solution, [(path, get(solution, path)[::-1]) for path in paths])
        return
    options = [
        (group, order)
        for group in ([paths] if claim.in_step else [[path] for path in paths])
        for order in _orders(claim.order, _common_size(solution, group) or 0, sampler.random)
    ]
    for group, order in _shuffled(options, sampler.random):
        changes = [(path, tuple(get(solution, path)[key] for key in order)) for path in group]
        yield put_all(solution, changes)


def _exchanges(claim: claims.Exchange, sampler: Sampler, solution: Instance) -> Iterator[Instance]:
    moves: dict[Path, list[tuple[Path, Value]]] = {}
    for group in claim.groups:
        columns = [_paths(sampler, solution, [node]) for node in group]
        if len(set(map(len, columns))) > 1:
            return
        for cycle in zip(*columns, strict=True):
            item = () if claim.in_step else cycle[0][:-1]
            values = [get(solution, path) for path in cycle]
            moves.setdefault(item, []).extend(zip(cycle[1:] + cycle[:1], values, strict=True))
    for changes in _shuffled(list(moves.values()), sampler.random):
        yield put_all(solution, changes)


def _translations(
    claim: claims.Translation, sampler: Sampler, solution: Instance
) -> Iterator[Instance]:
    paths = _paths(sampler, solution, claim.places)
    for offset in _shuffled([-7, -3, -2, -1, 1, 2, 3, 7], sampler.random) if paths else ():
        yield renamed(solution, paths, offset.__add__)


def _value_changes(
    claim: claims.ValueChange, sampler: Sampler, solution: Instance
) -> Iterator[Instance]:
    if sampler.space.layout.place(claim.places[0]).columns:
        yield from _collection_swaps(claim, sampler, solution)
        return
    paths = _paths(sampler, solution, claim.places)
    occurrences = [([path], old) for path in paths for old in integers_in(get(solution, path))]
    used = sorted({old for _, old in occurrences})
    targets = used if claim.in_use else sampler.widened().palette
    sources = [(paths, old) for old in used] if claim.everywhere else occurrences
    scope = scope_of(sampler.space.constraint, solution)
    for (where, old), new in _shuffled(list(product(sources, targets)), sampler.random):
        taken = [old] if claim.everywhere else integers_in(get(solution, where[0]))
        if new not in taken and value_of(claim.condition, scope | {_OLD: old, _NEW: new}):
            yield renamed(solution, where, swapping(old, new))


def _collection_swaps(
    claim: claims.ValueChange, sampler: Sampler, solution: Instance
) -> Iterator[Instance]:
    located = _located(sampler, solution, claim.places)
    used = {get(solution, path): place for place, path in located}
    fresh = [tuple(sampler.row(place) for _ in value) for value, place in used.items()]
    pairs = list(product(used, [*used] if claim.in_use else [*used, *fresh]))
    for old, new in _shuffled(pairs, sampler.random):
        if old != new:
            swap = swapping(old, new)
            yield put_all(solution, [(path, swap(get(solution, path))) for _, path in located])


def _resizings(claim: claims.Resizing, sampler: Sampler, solution: Instance) -> Iterator[Instance]:
    located = _located(sampler, solution, claim.places)
    size = _common_size(solution, [path for _, path in located])
    if size is None or not value_of(claim.condition, scope_of(sampler.space.constraint, solution)):
        return
    sampler = sampler.widened()
    every = list(range(size + claim.grows))
    positions = {"any": every, "prefix": every[:1], "suffix": every[-1:]}[claim.where]
    for position in _shuffled(positions * (12 if claim.grows else 1), sampler.random):
        changed = solution
        for place, path in located:
            rows = get(solution, path)
            if claim.grows:
                changed = _extended(sampler, changed, place, path, position)
            else:
                changed = put(changed, path, rows[:position] + rows[position + 1 :])
        yield changed


def _extended(
    sampler: Sampler, instance: Instance, place: Place, path: Path, position: int
) -> Instance:
    """Insert a random item: shaped like a neighbour, and within its bounds."""
    rows = get(instance, path)
    row = sampler.random.choice(rows) if rows and sampler.chance(0.7) else sampler.row(place)
    instance = put(instance, path, (*rows[:position], row, *rows[position:]))
    for column in sampler.space.layout.within([place]):
        for cell in [] if column.columns else column.paths(instance):
            if cell[: len(path) + 1] == (*path, position) and sampler.chance(0.7):
                interval = sampler.space.bounds.at(instance, Term(column), cell)
                instance = put(instance, cell, sampler.value(column, interval))
    return instance


VARIANTS: dict[type[claims.Claim], Callable[[Any, Sampler, Instance], Iterator[Instance]]] = {
    claims.Reordering: _reorderings,
    claims.Exchange: _exchanges,
    claims.Translation: _translations,
    claims.ValueChange: _value_changes,
    claims.Resizing: _resizings,
}
