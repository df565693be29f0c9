"""The search for near misses around the solutions of one size."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from graphmodel.crosscheck.cuts import without_last
from graphmodel.crosscheck.generation import near_misses, variations
from graphmodel.crosscheck.generation.batch import Batch
from graphmodel.crosscheck.generation.near_misses import Change
from graphmodel.crosscheck.places import Instance

_CHANGES_AT_A_SITE = 3
_UNTRIED = 5
_END = 0.9999
_SCORES = {None: 0.05, True: 0.3, False: 1}


@dataclass
class _Start:
    """A solution to change, which of those given it came from, and how often it has broken."""

    solution: Instance
    origin: int
    misses: int = 0
    tries: int = 0

    @property
    def weight(self) -> float:
        """Favour a solution with no slack: any change to it tests the constraint."""
        return ((self.misses + 1) / (self.tries + 2)) ** 2


class Stages:
    """Learns, from one size to the next, which changes break a solution of this constraint."""

    def __init__(self, batch: Batch) -> None:
        self._batch, self._layout, self._random = batch, batch.layout, batch.random
        self._weights: dict[Change, float] = {}

    def searched(self, solutions: Sequence[Instance], tries: int) -> list[Instance]:
        """Try about so many changes. Return for each solution one to go on with."""
        random = self._random
        starts = [_Start(self._batch.tightened(each), at) for at, each in enumerate(solutions)]
        others = random.choices(variations.OTHERS, k=tries // 8)
        made = (
            (variations.varied(self._layout, start.solution, variation, random), start)
            for variation in (*variations.EXTREMES, *others)
            for start in [random.choice(starts[: len(solutions)])]
        )
        for varied, start in islice((x for x in made if x[0] != x[1].solution), 2 * tries // 3):
            if found := self._solution_from(varied):
                starts.append(_Start(found, start.origin))
        for start in self._chosen(starts, 1 + tries // 30):
            if shorter := self.shortened(start.solution):
                starts.append(_Start(shorter, start.origin, start.misses + 1, start.tries))
        sites = self._sites(max(1, *map(self._layout.size, solutions)))
        while tries > 0:
            (start,) = self._chosen(starts, 1)
            if self._batch.chance(0.08):
                self._batch.tried(
                    near_misses.with_argument_changed(self._layout, start.solution, random)
                )
            tries -= self._miss(starts, start, next(sites))
        families = ([each for each in starts if each.origin == at] for at in range(len(solutions)))
        return [self._chosen(family, 1)[0].solution for family in families]

    def tightest(self, solutions: Sequence[Instance]) -> list[Instance]:
        """Order small solutions, with those first that a change is likely to break."""
        starts = [_Start(each, at) for at, each in enumerate(solutions)]
        for start in starts:
            for site in islice(self._sites(4), 4):
                changed = self._changed(start.solution, site)[1]
                start.tries += 1
                start.misses += self._batch.judge.estimate(changed) is False
        ranked = sorted(starts, key=lambda each: -each.weight / (8 + each.origin))
        return [each.solution for each in ranked]

    def _chosen(self, starts: list[_Start], count: int) -> list[_Start]:
        return self._random.choices(starts, [each.weight for each in starts], k=count)

    def _sites(self, size: int) -> Iterator[float]:
        """Yield each position as a share of the length, and often an end or the middle."""
        while True:
            for count, position in enumerate(self._random.sample(range(size), size)):
                if count % 6 == 0:
                    yield from (_END, 0.5, _END, 0)[: 4 if count % 12 == 0 else 2]
                yield (position + 0.5) / size

    def _solution_near(self, instance: Instance) -> Instance | None:
        found = instance if self._batch.tried(instance) else self._batch.fitted(instance)
        return found and self._batch.tightened(found)

    def _solution_from(self, varied: Instance) -> Instance | None:
        """Where a variation is no solution, one item may be all that it lacks."""
        found = self._solution_near(varied)
        if not found and self._batch.tried(varied) is False:
            site = self._random.choice((_END, self._random.random()))
            found = self._solution_near(self._changed(varied, site)[1])
        return found

    def shortened(self, solution: Instance) -> Instance | None:
        """Return a solution without the last item: doubling gives even sizes."""
        for shorter in islice(without_last(self._layout, solution), 6):
            admissible = shorter != solution and self._batch.judge.estimate(shorter) is not None
            if admissible and (found := self._solution_near(shorter)):
                return found
        return None

    def _miss(self, starts: list[_Start], start: _Start, site: float) -> int:
        """Change one site until the solution breaks, and return how many changes that took."""
        batch, solution = self._batch, start.solution
        for count in range(1, _CHANGES_AT_A_SITE + 1):
            change, changed = self._changed(solution, site)
            verdict = None if changed == solution else batch.tried(changed)
            if change:
                self._weights[change] = 0.6 * self._weights.get(change, 1) + 0.4 * _SCORES[verdict]
            start.tries += verdict is not None
            if verdict is False:
                start.misses += 1
                edge = batch.chance(0.4) and batch.fitted(changed)
                if edge or solution is not start.solution:
                    starts.append(_Start(edge or solution, start.origin, 1, 2))
                return count
            solution = changed if verdict else solution
        return _CHANGES_AT_A_SITE

    def _changed(self, instance: Instance, site: float) -> tuple[Change | None, Instance]:
        """Make a change, favouring long columns and the changes that have broken solutions."""
        layout, random = self._layout, self._random
        if not (options := near_misses.changes(layout, instance)):
            return None, instance
        sizes = {x: len(x.values(instance)) for x in {each.columns[0] for each in options}}
        weights = [
            self._weights.get(x, _UNTRIED) * (1 + sizes[x.columns[0]]) ** 0.7 for x in options
        ]
        for change in random.choices(options, weights, k=6):
            size = sizes[change.columns[0]] or 1
            there = near_misses.partner(here := int(site * size), size, random)
            if (changed := change.made(layout, instance, here, there, random)) != instance:
                return change, changed
        return None, instance
