"""Boxes: instances in which some values are opened to small domains.

A *point* of a box gives each of its variables a value, and so is a ground instance.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, product
from random import Random
from typing import NamedTuple, TypeAlias

from graphmodel.crosscheck.generation.exploration import Explorer
from graphmodel.crosscheck.places import Instance, Path, Place, get, integers_in, put, put_all
from graphmodel.language.domains import Domain
from graphmodel.language.types import SETS, Scalar, Value

Point: TypeAlias = tuple[Value, ...]

_MOST_ELEMENTS = 3


class Variable(NamedTuple):
    """One variable, at one path or repeated at several. A set is any subset of its domain."""

    paths: tuple[Path, ...]
    domain: Domain
    is_set: bool = False

    @property
    def values(self) -> list[Value]:
        if not self.is_set:
            return list(self.domain)
        sizes = range(self.domain.size + 1)
        return [frozenset(each) for size in sizes for each in combinations(self.domain, size)]


class Box(NamedTuple):
    """`centre` is one of the points, and holds the constants."""

    centre: Instance
    variables: tuple[Variable, ...] = ()

    def points(self) -> Iterator[Point]:
        return product(*(each.values for each in self.variables))

    def at(self, parts: Iterable[Value]) -> Instance:
        """Return the arguments with one value, or any other object, for each variable."""
        pairs = zip(self.variables, parts, strict=True)
        return put_all(self.centre, ((path, part) for each, part in pairs for path in each.paths))

    @property
    def domains(self) -> Instance:
        return self.at(each.domain for each in self.variables)

    def cut_to(self, points: Sequence[Point]) -> Box:
        """Return the smallest box that has these points, centred on the first."""
        columns = zip(self.variables, zip(*points, strict=True), strict=True)
        variables = (each._replace(domain=Domain(integers_in(used))) for each, used in columns)
        return Box(self.at(points[0]), tuple(variables))

    def narrower(self) -> Iterator[Box]:
        """Make a variable a constant, or one of its repeats; or else drop a value."""
        for index, variable in enumerate(self.variables):
            yield self._with(index)
            for path in variable.paths if variable.paths[1:] else ():
                others = tuple(each for each in variable.paths if each != path)
                yield self._with(index, variable._replace(paths=others))
        for index, variable in enumerate(self.variables):
            central = get(self.centre, variable.paths[0])
            for value in variable.domain - Domain(integers_in(central)):
                rest = variable._replace(domain=variable.domain - Domain([value]))
                if rest.values[1:]:
                    yield self._with(index, rest)

    def _with(self, index: int, *replacement: Variable) -> Box:
        variables = self.variables
        return Box(self.centre, (*variables[:index], *replacement, *variables[index + 1 :]))


def narrowed(box: Box, failing: Callable[[Box], Box | None], patience: int) -> Box:
    """Narrow a box while it fails. `failing` gives it back then, centred on the fault."""
    tried: set[Box] = set()
    while len(tried) < patience:
        candidate = next((each for each in box.narrower() if each not in tried), None)
        if candidate is None:
            break
        tried.add(candidate)
        box = failing(candidate) or box
    return box


def decided_integers(explorer: Explorer) -> dict[Place, Domain | None]:
    """Return the places of every `dvar`, for an `Opener`."""
    return {each: None for each in explorer.space.layout.places if each.type is Scalar.DVAR}


@dataclass(frozen=True)
class Opener:
    """Opens boxes of up to `most` points around instances.

    Variables stand at `places`, each with the values that it is limited to, if it is. With
    `repeats` one may stand at several paths. `completed` sets what follows from the rest.
    """

    explorer: Explorer
    places: Mapping[Place, Domain | None]
    most: int
    repeats: bool = False
    completed: Callable[[Instance], Instance] = tuple

    def around(self, centre: Instance, random: Random) -> Box:
        """Draw a box.

        Some have holes. Some are tight: their domains are a few of the values in use, for which
        the variables compete. Some take only values that keep the centre within the restrictions.
        """
        holes, tight, inside = (random.random() < share for share in (0.5, 0.35, 0.5))
        if sharing := self.repeats and random.random() < 0.3:
            centre = self._with_a_repeat(centre, random)
        density, used = random.choice((1, 1, 1, 0.8, 0.5)), integers_in(centre)
        inside = inside and self.explorer.judge.admissible(centre)
        groups, room, variables = self._groups(centre, sharing, random), self.most, []
        for done, (place, paths) in enumerate(groups):
            central = integers_in(get(centre, paths[0]))
            nearby = [v for v in _nearby(central, used, holes, random) if self._allows(place, v)]
            if tight:
                nearby.sort(key=lambda value: value not in used)
            fair_share = 0 if tight else round(room ** (1 / (len(groups) - done)))
            size = min(room, random.randint(2, max(3, min(6, fair_share))))
            if place.type in SETS:
                size = min(room.bit_length() - 1, _MOST_ELEMENTS)
            if inside:
                nearby = [value for value in nearby if self._admissible(centre, paths, value)]
            variable = Variable(paths, Domain([*central, *nearby][:size]), place.type in SETS)
            if len(central) <= size and variable.values[1:] and random.random() < density:
                variables.append(variable)
                room //= len(variable.values)
        return Box(centre, tuple(sorted(variables, key=lambda each: each.paths)))

    def _with_a_repeat(self, centre: Instance, random: Random) -> Instance:
        """Copy one integer over another, unless two are equal already."""
        free = (place for place, limit in self.places.items() if not (limit or place.type in SETS))
        paths = [path for place in free for path in place.paths(centre)]
        if not 2 <= len(paths) == len({get(centre, path) for path in paths}):
            return centre
        source, target = random.sample(paths, 2)
        return self.completed(put(centre, target, get(centre, source)))

    def _groups(
        self, centre: Instance, sharing: bool, random: Random
    ) -> list[tuple[Place, tuple[Path, ...]]]:
        """Return the paths of each variable, in random order. Equal values may share one."""
        groups: dict[object, tuple[Place, tuple[Path, ...]]] = {}
        for place, limit in self.places.items():
            for path in place.paths(centre):
                key = (get(centre, path), limit) if sharing and random.random() < 0.85 else path
                groups[key] = place, (*groups.get(key, (place, ()))[1], path)
        return random.sample(list(groups.values()), len(groups))

    def _allows(self, place: Place, value: int) -> bool:
        limits = self.places[place], self.explorer.limits.values
        return all(limit is None or value in limit for limit in limits)

    def _admissible(self, centre: Instance, paths: Sequence[Path], value: int) -> bool:
        old = get(centre, paths[0])
        new = old | {value} if isinstance(old, frozenset) else value
        changed = put_all(centre, ((path, new) for path in paths))
        return self.explorer.judge.admissible(self.completed(changed))

    def moved(self, box: Box, centre: Instance) -> Box:
        """Carry a box over to a simpler centre. Each domain follows its value."""
        variable_at = {path: each for each in box.variables for path in each.paths}
        moved: dict[tuple[Variable, Value], Variable] = {}
        for place in self.places:
            for old, new in _matched(place, box.centre, centre):
                if variable := variable_at.get(old):
                    value = get(centre, new)
                    shift = 0 if variable.is_set else value - get(box.centre, old)
                    shifted = (each + shift for each in variable.domain)
                    allowed = [each for each in shifted if self._allows(place, each)]
                    paths = moved[variable, value].paths if (variable, value) in moved else ()
                    domain = Domain([*integers_in(value), *allowed])
                    moved[variable, value] = Variable((*paths, new), domain, variable.is_set)
        return Box(centre, tuple(sorted(moved.values(), key=lambda each: each.paths)))

    def instance(self, box: Box, point: Point) -> Instance:
        return self.completed(box.at(point))

    def verdicts(self, box: Box) -> dict[Point, bool | None]:
        """Judge the points by the fast path. None is for one that breaks a restriction."""
        judge, verdicts = self.explorer.judge, {}
        for point in box.points():
            instance = self.instance(box, point)
            guess = judge.guess(instance)
            if isinstance(holds := judge.verdict(instance) if guess is None else guess, bool):
                verdicts[point] = holds if holds or judge.admissible(instance) else None
        return verdicts


def _nearby(central: list[int], used: list[int], holes: bool, random: Random) -> list[int]:
    """Return other values for a variable. Without `holes`, the first few make an interval."""
    low = high = central[0] if central else 1
    values = [low]
    for _ in range(8):
        if random.random() < 0.5:
            values.append(low := low - 1)
        else:
            values.append(high := high + 1)
    if holes:
        values = random.sample([*values[:6], *used], 6 + len(used))
    return [value for value in dict.fromkeys(values) if value not in central]


def _matched(place: Place, old: Instance, new: Instance) -> Iterator[tuple[Path, Path]]:
    """Pair the paths of a place in order. Where items were removed, skip those that differ."""
    before, after = place.paths(old), place.paths(new)
    spare, remaining = len(before) - len(after), iter(before)
    for path in after:
        for source in remaining:
            if spare <= 0 or get(old, source) == get(new, path):
                yield source, path
                break
            spare -= 1
