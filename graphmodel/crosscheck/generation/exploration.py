"""The instances to try: a small scope in full, then random ones and mutations of solutions."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, cycle, pairwise, product
from random import Random

from graphmodel.crosscheck.generation.fitting import Fitter
from graphmodel.crosscheck.generation.limits import NO_LIMITS, Limits
from graphmodel.crosscheck.generation.mutation import mutated
from graphmodel.crosscheck.generation.repair import (
    calls_last,
    proper_intervals,
    repaired,
    separate,
    span_links,
)
from graphmodel.crosscheck.generation.sampling import Sampler, Space
from graphmodel.crosscheck.judge import Judge
from graphmodel.crosscheck.places import Instance, Path, bulk, get, put
from graphmodel.instances.plain import plain_arguments
from graphmodel.language.claims import Implication, Resizing
from graphmodel.language.constraint import Constraint
from graphmodel.language.nodes import TRUE, Node
from graphmodel.language.types import INTEGERS

_PER_NICHE = 6
_SCREENED = 5
_STRIDE = 80
_MOST_PUSHES = 6
_MOST_REFUSED = 1000
_UNLINKED = 0.08
"""The share of instances in which the start, length and end of a span need not add up."""


class _Pool:
    """Instances to mutate. It keeps a few per niche, so that trivial ones leave room for others.

    A niche is the integer arguments, then the size and how varied each column is.
    """

    def __init__(self, space: Space) -> None:
        self._columns = space.layout.numeric
        self._niches: dict[Hashable, dict[Hashable, list[Instance]]] = {}
        self.shown = 0

    def add(self, instance: Instance, random: Random) -> None:
        integers = tuple(max(-1, min(value, 3)) for value in instance if type(value) is int)
        shape = bulk(instance), *(len(set(place.values(instance))) for place in self._columns)
        niche = self._niches.setdefault(integers, {}).setdefault(shape, [])
        if instance not in niche:
            if len(niche) == _PER_NICHE:
                niche.pop(random.randrange(_PER_NICHE))
            niche.append(instance)
            self.shown += 1

    def choice(self, random: Random) -> Instance:
        by_shape = random.choice(list(self._niches.values()))
        return random.choice(random.choice(list(by_shape.values())))

    def __iter__(self) -> Iterator[Instance]:
        niches = (niche for by_shape in self._niches.values() for niche in by_shape.values())
        return chain(*niches)


class Explorer:
    """Makes instances of one constraint, and learns from the solutions that it is shown."""

    def __init__(self, constraint: Constraint, limits: Limits = NO_LIMITS) -> None:
        self.constraint, self.limits = constraint, limits
        self.space, self.judge = Space(constraint, limits), Judge(constraint)
        self._fitter = Fitter(self.space)
        restrictions = separate(each.condition for each in constraint.restrictions)
        self._readable, self._calls = calls_last(restrictions)
        self._links = span_links(self.space)
        self._proper = proper_intervals(self.space)
        self._typical = separate(each.condition for each in constraint.typical)
        self._premises = [
            separate([claim.condition])
            for claim in constraint.claims
            if isinstance(claim, Implication | Resizing) and claim.condition != TRUE
        ]
        self.solutions, self.non_solutions = _Pool(self.space), _Pool(self.space)

    def repaired(
        self, sampler: Sampler, instance: Instance, wishes: Sequence[Node] = ()
    ) -> Instance | None:
        """Return an admissible instance nearby, which meets the wishes too if that is easy."""
        attempts = [[*wishes, *self._links], self._links] if wishes else [self._links]
        if self._links and sampler.chance(_UNLINKED):
            attempts = [list(wishes), self._links]
        for extra in attempts:
            found = repaired(sampler, instance, [*self._readable, *extra, *self._calls])
            if found is not None:
                return found
        return None

    def fitted(self, instance: Instance, random: Random) -> Instance:
        """Return the instance with integers set to what the graphs measure, if admissible."""
        with suppress(Exception):  # the judge reports a graph that fails
            if self.judge.admissible(fitted := self._fitter.fitted(instance, random)):
                return fitted
        return instance

    def _wishes(self, sampler: Sampler, typical: float) -> list[Node]:
        """Steer towards the typical conditions, or towards the premise of a claim."""
        if self._premises and sampler.chance(0.2):
            return sampler.random.choice(self._premises)
        steered = self._typical if sampler.chance(typical) else []
        proper = self._proper if sampler.chance(0.7) else []
        return [*proper, *(condition for condition in steered if sampler.chance(0.8))]

    def afresh(self, random: Random) -> Instance:
        """Return a random instance, which is admissible unless repair fails."""
        sampler = Sampler.afresh(self.space, random)
        raw = sampler.instance()
        return self.repaired(sampler, raw, self._wishes(sampler, typical=0.5)) or raw

    def near(self, instance: Instance, random: Random) -> Instance:
        """Return a mutation of an instance, which is admissible unless repair fails."""
        sampler = Sampler.near(self.space, random, instance)
        for _ in range(random.choice((1, 1, 1, 2, 2, 3))):
            instance = mutated(sampler, instance, self.space.layout.places)
        return self.repaired(sampler, instance, self._wishes(sampler, typical=0.1)) or instance

    def _promising(self, solution: Instance, random: Random) -> Instance:
        """Look for a mutation that the checker accepts: it is far cheaper than the judge."""
        for _ in range(_SCREENED):
            candidate = self.near(solution, random)
            if candidate != solution and self._passes_checker(candidate):
                break
        return candidate

    def _passes_checker(self, instance: Instance) -> bool:
        checker = self.constraint.checker
        try:
            return self.judge.admissible(instance) and (
                checker is None or bool(checker(*plain_arguments(self.constraint, instance)))
            )
        except (Exception, SystemExit):
            return True  # so that its own probe sees the instance, and reports it

    def _mutation(self, random: Random) -> Instance:
        """Mutate a solution or, half the time if they are the rare ones, a non-solution."""
        if 0 < 3 * self.non_solutions.shown < self.solutions.shown and random.random() < 0.5:
            return self.near(self.non_solutions.choice(random), random)
        solution = self.solutions.choice(random)
        if (draw := random.random()) < 0.05:  # left unrepaired, to try the restrictions too
            sampler = Sampler.near(self.space, random, solution)
            return mutated(sampler, solution, self.space.layout.places)
        return self._promising(solution, random) if draw < 0.35 else self.near(solution, random)

    def _tightened(self, solution: Instance, random: Random) -> Instance:
        """Push a few integers of a solution as far as the graphs allow: faults lie at the edge."""
        places = [place for place in self.space.layout.places if place.type in INTEGERS]
        for place in random.sample(places, min(len(places), 4)):
            paths = place.paths(solution)
            for path, step in product(random.sample(paths, min(len(paths), 1)), (-1, 1)):
                solution = self._pushed(solution, path, step)
        return solution

    def _pushed(self, solution: Instance, path: Path, step: int) -> Instance:
        """Move one integer to the last solution before a nearby non-solution, if there is one."""
        start = get(solution, path)
        line = [put(solution, path, start + step * count) for count in range(_MOST_PUSHES + 1)]
        if self.judge.guess(line[-1]):
            return solution
        edge, beyond = next(pair for pair in pairwise(line) if not self.judge.guess(pair[1]))
        return edge if edge != solution and self.judge.admissible(beyond) else solution

    def _invented(self, random: Random) -> Iterator[Instance]:
        for afresh in cycle([True] * _STRIDE + [False] * 2 * _STRIDE):
            mutate = self.solutions.shown and not afresh
            instance = self._mutation(random) if mutate else self.afresh(random)
            if (draw := random.random()) < 0.35 and self.judge.admissible(instance):
                instance = self.fitted(instance, random)
            elif draw > 0.75 and self.judge.guess(instance):
                instance = self._tightened(instance, random)
            yield instance

    def explore(self, known: Iterable[Instance], random: Random) -> Iterator[Instance]:
        """Yield the known instances, then random ones and mutations in turns.

        An instance may come more than once. There is no end, unless the limits leave nothing.
        """
        refused = 0
        for instance in chain(known, self._invented(random)):
            refused = 0 if self.space.admits(instance) else refused + 1
            if refused == _MOST_REFUSED:
                return
            if refused:
                continue
            if self.judge.accepts(instance):
                self.solutions.add(instance, random)
            elif self.judge.admissible(instance):
                self.non_solutions.add(instance, random)
            yield instance
