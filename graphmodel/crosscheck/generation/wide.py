"""Small instances whose values lie at, around or apart by powers of two and of ten."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain
from typing import TypeAlias

from graphmodel.crosscheck.generation.batch import Batch
from graphmodel.crosscheck.places import Instance, Place
from graphmodel.support.watch import Overrun, alarm, counting_steps, memory_cap

EDGES = (2**7, 2**8, 10**3, 2**15, 2**16, 10**6, 2**24, 10**9, 2**31, 2**32, 2**53, 2**63, 2**64)
"""Where the usual integers and floats end, and the usual stand-ins for infinity."""
_OTHER_POWERS = {*(2**power for power in range(5, 64)), *(10**power for power in range(2, 20))}
_TRIES_AT_AN_EDGE = 22
_WIDEST = 2**72
_SEEDS, _GROUPS_TRIED = 40, 24
_MOST_STEPS, _STAGE_SECONDS = 100_000, 20

Rename: TypeAlias = Callable[[int], int]
Group: TypeAlias = tuple[Place, ...]


class Widener:
    """Translates, scales and spreads the values of known instances, by ever larger amounts."""

    def __init__(self, batch: Batch, effort: float) -> None:
        self._batch, self._effort = batch, effort
        self._layout, self._random = batch.layout, batch.random
        self._seeds = batch.seeds(_SEEDS)
        self._others = list(batch.explorer.non_solutions)
        self._translated: list[Group] = []
        self._scaled: list[Group] = []

    def instances(self) -> list[Instance]:
        """Return what was made until a verdict cost too much, the narrowest first."""
        if not self._layout.numeric or not (self._seeds or self._others):
            return []
        try:
            with alarm(_STAGE_SECONDS), memory_cap():
                self._translated = self._groups_that_keep((97).__add__)
                self._scaled = self._groups_that_keep((7).__mul__)
            for amount, tries in self._amounts():
                with alarm(_STAGE_SECONDS), memory_cap():
                    for _ in range(tries):
                        self._try(amount)
        except (Overrun, MemoryError):
            pass
        magnitudes = {each: self._layout.extent(each).magnitude for each in self._batch.drained()}
        narrow_enough = (each for each in magnitudes if magnitudes[each] <= _WIDEST)
        return sorted(narrow_enough, key=magnitudes.__getitem__)

    def _amounts(self) -> Iterator[tuple[int, int]]:
        """Yield each amount and its tries. The ends of the allowed values are edges too."""
        allowed = self._batch.explorer.limits.values
        ends = {abs(allowed.high + 1), abs(allowed.low)} - {0} if allowed else set()
        edges = {*EDGES, *ends}
        for amount in sorted(edges | _OTHER_POWERS):
            if amount <= 2 * max(ends, default=amount):
                tries = _TRIES_AT_AN_EDGE * (1 + 2 * (amount in ends)) if amount in edges else 0.7
                yield amount, int(tries * self._effort + self._random.random())

    def _drawn_group(self, instance: Instance) -> Group:
        layout, chance = self._layout, self._batch.chance
        numbers = [layout.identifier(place, instance) for place in layout.arguments]
        share = self._random.choice((0.5, 0.8, 1))
        places = [place for place in layout.numeric if place not in numbers]
        chosen = [each for each in places if chance(share if each.steps[1:] else 0.4)]
        return tuple(chosen or [self._random.choice(layout.numeric)])

    def _groups_that_keep(self, rename: Rename) -> list[Group]:
        """Return groups of places, once for each solution that stays one when they are renamed."""
        found: list[Group] = []
        for _ in range(_GROUPS_TRIED if self._seeds else 0):
            seed = self._random.choice(self._seeds)
            group = self._random.choice(found) if found and self._batch.chance(0.3) else None
            group = group or self._drawn_group(seed)
            changed = self._renamed(seed, group, rename)
            if changed != seed and self._batch.judge.guess(changed):
                found.append(group)
        return found

    def _renamed(self, instance: Instance, group: Group, rename: Rename) -> Instance:
        for place in group:
            instance = place.mapped(instance, rename)
        return self._layout.linked(instance)

    def _group(self, known: list[Group], instance: Instance) -> Group:
        if known and self._batch.chance(0.8):
            return self._random.choice(known)
        return self._drawn_group(instance)

    def _try(self, amount: int) -> None:
        """Widen an instance until it meets the restrictions, and at times make it a solution."""
        batch, random = self._batch, self._random
        for _ in range(3):
            from_solution = self._seeds and (not self._others or batch.chance(0.7))
            seed = random.choice(self._seeds if from_solution else self._others)
            move = random.choice((self._translate, self._scale, self._spread, self._displace) * 2)
            if batch.chance(0.15):
                seed = self._translate(seed, amount)
            changed = move(seed, amount)
            verdict, _ = counting_steps(partial(batch.tried, changed), _MOST_STEPS)
            if verdict is False and batch.chance(0.6):
                counting_steps(partial(batch.fitted, changed), 10 * _MOST_STEPS)
            if verdict is not None and changed != seed:
                return

    def _used(self, instance: Instance, group: Group) -> list[int]:
        return sorted(set(chain(*(place.integers(instance) for place in group)))) or [0]

    def _translate(self, instance: Instance, amount: int) -> Instance:
        """Put the values across an edge, or up against it from inside."""
        group = self._group(self._translated, instance)
        used = self._used(instance, group)
        inner = self._random.choice(used[1:] or used)
        offsets = (amount - inner, amount - inner, amount - 1 - used[-1], amount - used[0])
        offset = self._random.choice((*offsets, -amount - inner, -amount - used[0]))
        return self._renamed(instance, group, offset.__add__)

    def _scale(self, instance: Instance, amount: int) -> Instance:
        """Make all values equal modulo the amount, or let each fit below it but not their sum."""
        group = self._group(self._scaled, instance)
        largest = max(1, *map(abs, self._used(instance, group)))
        factor = amount if self._batch.chance(0.5) else max(2, (amount - 1) // largest)
        return self._renamed(instance, group, factor.__mul__)

    def _spread(self, instance: Instance, amount: int) -> Instance:
        """Keep the order, and open a gap: of the amount, of that less the span, or edge to edge."""
        group = self._group(self._translated, instance)
        used = self._used(instance, group)
        cut = self._random.choice(used[1:] or used)
        gap = amount - cut + self._random.choice([each for each in used if each < cut] or [cut])
        options = ((0, amount), (0, gap), (-gap, 0), (-amount - used[0], amount - 1 - used[-1]))
        down, up = self._random.choice(options)
        return self._renamed(instance, group, lambda value: value + (up if value >= cut else down))

    def _displace(self, instance: Instance, amount: int) -> Instance:
        """Move one value by the amount, which a narrow integer does not notice, or to the edge."""
        random = self._random
        place = random.choice(self._drawn_group(instance))
        count = len(values := place.integers(instance))
        if not count:
            return instance
        old = values[chosen := random.randrange(count)]
        new = random.choice((*[old + amount, old - amount] * 2, amount - 1, amount, -amount))
        turns = iter(range(count))
        return self._renamed(instance, (place,), lambda x: new if next(turns) == chosen else x)
