"""Solutions and near misses of tens and hundreds of items, grown from small solutions."""

from collections.abc import Iterator

from graphmodel.crosscheck.generation import joins, near_misses
from graphmodel.crosscheck.generation.batch import Batch
from graphmodel.crosscheck.generation.joins import Recipe
from graphmodel.crosscheck.generation.near_misses import Change
from graphmodel.crosscheck.generation.stage import Stages
from graphmodel.crosscheck.places import Instance
from graphmodel.support.watch import Overrun, alarm

_STAGES = {0: 40, 11: 60, 21: 80, 38: 60, 74: 36, 140: 24, 275: 12, 540: 6}
"""Sizes, each just past a power of two, and how many changes to try there at the usual effort."""
_LINES = 4
_STEPS_PER_STAGE, _MOST_STEPS = 400_000, 250_000
_RECIPES_TRIED = 60
_LAST_ROUNDS = 3
"""Solutions that do not grow, as those of a fixed size, get the effort that is left."""
_STAGE_SECONDS = 60


class _Line:
    """A solution that is being grown, the smaller ones that it came from, and how."""

    def __init__(self, seed: Instance) -> None:
        self.solution, self.parts = seed, [seed]
        self.method: tuple[Recipe, Change | None] | None = None


class Grower:
    """Doubles a few solutions again and again, and changes them at each size."""

    def __init__(self, batch: Batch, effort: float) -> None:
        self._batch, self._effort = batch, effort
        self._layout, self._random = batch.layout, batch.random
        self._search = Stages(batch)
        self._spare = self._search.tightest(batch.seeds(6 * _LINES))
        self._methods: list[tuple[Recipe, Change | None]] = []
        self._cost = 1.0

    def instances(self) -> Iterator[Instance]:
        """Yield each stage's instances, until nothing grows or a verdict costs too much."""
        batch, size = self._batch, self._layout.size
        lines = [_Line(seed) for seed in self._spare[:_LINES]]
        del self._spare[:_LINES]
        for stage, (target, tries) in enumerate(self._stages()):
            before = self._cost
            try:
                with alarm(_STAGE_SECONDS):
                    if stage == 1:
                        lines = [self._started(line, target) for line in lines]
                    grown = [line for line in lines if self._grew(line, target)]
                    if grown:
                        self._search_around(lines := grown, tries, rounds=1)
                    elif lines:
                        self._search_around(lines, tries, _LAST_ROUNDS if stage < 4 else 0)
            except Overrun:
                return
            yield from sorted(batch.drained(), key=size)
            next_cost = self._cost * min(self._cost / before, 8) if stage else 0
            if not grown or next_cost > _MOST_STEPS:
                return
            del lines[max(2, self._afforded(_LINES * 6) // 6) :]

    def _search_around(self, lines: list[_Line], tries: int, rounds: int) -> None:
        self._cost = max(self._batch.judge.cost(line.solution) for line in lines[:2])
        for _ in range(rounds):
            solutions = [line.solution for line in lines]
            solutions = self._search.searched(solutions, self._afforded(tries * self._effort))
            for line, solution in zip(lines, solutions, strict=True):
                line.solution = solution

    def _stages(self) -> list[tuple[int, int]]:
        """Make a stage of the most items allowed: faults lie at the edge."""
        room = self._batch.explorer.limits.room
        extra = {int(room): 30} if room < max(_STAGES) else {}
        return sorted((_STAGES | extra).items())

    def _afforded(self, tries: float) -> int:
        return int(max(4, min(tries, self._effort * _STEPS_PER_STAGE / self._cost)))

    def _started(self, line: _Line, target: int) -> _Line:
        """Return a line that can be grown, from another seed if need be."""
        for _ in range(3):
            if self._grew(line, target) or self._layout.size(line.solution) > target:
                break
            line = _Line(self._spare.pop(0)) if self._spare else line
        return line

    def _grew(self, line: _Line, target: int) -> bool:
        """Join the solution with its parts, the largest first; tell whether it is near the size."""
        size, exact = self._layout.size, target == self._batch.explorer.limits.room
        while exact and (shorter := self._search.shortened(min(line.parts, key=size))):
            if size(shorter) >= min(map(size, line.parts)):
                break
            line.parts.append(shorter)
        for _ in range(10 if exact else 5):
            if (room := target - size(line.solution)) <= 0:
                break
            parts = sorted([line.solution, *line.parts], key=size, reverse=True)
            fitting = [part for part in parts if 0 < size(part) <= room]
            part = fitting[0] if fitting else min(parts, key=size)
            if not (larger := self._joined(line, part)):
                if part is line.solution or size(line.solution) > 0.8 * target:
                    break
                if not (larger := self._joined(line, line.solution)):
                    break
            line.parts.append(line.solution)
            line.solution = larger
            if size(larger) > 0.96 * target and not exact:
                break
        return size(line.solution) >= 0.6 * target

    def _joined(self, line: _Line, part: Instance) -> Instance | None:
        """Try what worked for this line and for the others, and then recipes drawn at random."""
        layout, random, first = self._layout, self._random, line.solution
        known = [line.method] * 3 if line.method else []
        if line.method or self._batch.chance(0.5):
            known += random.sample(self._methods, min(3, len(self._methods)))
        fresh = self._afforded(_RECIPES_TRIED * 8 / max(layout.size(first), 8))
        if line.method and part is not first:
            fresh = 2
        splices, promising = near_misses.changes(layout, first), [each for each, _ in known]
        for attempt in range(len(known) + fresh):
            if attempt < len(known):
                recipe, splice = known[attempt]
            else:
                if promising and self._batch.chance(0.5):
                    recipe = joins.revised(random.choice(promising), random)
                else:
                    recipe = joins.drawn_recipe(layout, first, random)
                splice = None
            whole = joins.joined(layout, recipe, first, part)
            if layout.size(whole) <= layout.size(first):
                continue
            verdict = self._batch.tried(whole)
            found = whole if verdict else None if splice else self._batch.fitted(whole)
            if verdict is False and not found:
                promising.append(recipe)
                if not splice and splices and attempt >= len(known):
                    splice = random.choice(splices)
                found = splice and self._spliced(splice, first, whole)
            if found:
                line.method = recipe, splice
                if line.method not in self._methods:
                    self._methods.append(line.method)
                return found
        return None

    def _spliced(self, splice: Change, first: Instance, whole: Instance) -> Instance | None:
        """Make a change across the seam, as two cycles need in order to become one."""
        seam, end = (len(splice.columns[0].values(each)) for each in (first, whole))
        if not 0 < seam < end:
            return None
        here, there = self._random.randrange(seam), self._random.randrange(seam, end)
        changed = splice.made(self._layout, whole, here, there, self._random)
        return changed if self._batch.tried(changed) else None
