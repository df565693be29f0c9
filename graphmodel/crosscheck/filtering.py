"""Holding each dedicated filtering algorithm against the search for supports."""

from collections.abc import Callable, Iterator
from random import Random
from typing import Any

from graphmodel.crosscheck.judge import Judge, described
from graphmodel.crosscheck.places import Instance, Layout, Path, get, integers_in, put
from graphmodel.crosscheck.probes import Probe, Trial
from graphmodel.crosscheck.report import Exhibit, Finding
from graphmodel.filtering.dedicated import algorithm_name, by_algorithm
from graphmodel.filtering.supports import by_supports
from graphmodel.instances.writing import instance_text
from graphmodel.language.domains import Domain
from graphmodel.language.types import Scalar

_MOST_ASSIGNMENTS = 300


def filtering_probes(judge: Judge, random: Random) -> Iterator[Probe]:
    for algorithm in judge.constraint.filtering:
        comparison = _Comparison(judge, algorithm, random)
        yield Probe("definition", comparison.name, comparison.test, share=0.1, patience=100)


class _Comparison:
    def __init__(self, judge: Judge, algorithm: Callable[..., Any], random: Random) -> None:
        self.name = f"filtering {algorithm_name(algorithm)}"
        self._constraint, self._algorithm, self._random = judge.constraint, algorithm, random
        self._places = [
            each for each in Layout(judge.constraint).places if each.type is Scalar.DVAR
        ]

    def test(self, instance: Instance, most: int) -> Finding | Trial:
        """Open the variables to small domains. A finding shows those, and keeps the instance."""
        paths = [path for place in self._places for path in place.paths(instance)]
        for _ in range(most // 4):
            if self._fault(opened := self._opened(instance, paths)):
                opened = self._narrowed(opened, paths)
                text = instance_text(self._constraint, opened)
                exhibit = Exhibit(self._constraint.name, instance, text, ground=False)
                summary = f"{self.name} differs from the search for supports"
                return Finding(summary, exhibit, detail=self._fault(opened))
        return Trial.AGREES

    def _opened(self, instance: Instance, paths: list[Path]) -> Instance:
        random, room = self._random, _MOST_ASSIGNMENTS
        used, holes, density = integers_in(instance), random.random() < 0.5, random.uniform(0.3, 1)
        for path in random.sample(paths, len(paths)):
            value = get(instance, path)
            if holes:
                domain = Domain([value, value + random.randint(-2, 2), *random.choices(used, k=2)])
            else:
                domain = Domain.between(value - random.randint(0, 2), value + random.randint(0, 2))
            if domain.size <= room and random.random() < density:
                instance, room = put(instance, path, domain), room // domain.size
        return instance

    def _narrowed(self, opened: Instance, paths: list[Path]) -> Instance:
        """Drop each value from the domains that the fault does not need."""
        for path in paths:
            for value in get(opened, path) if isinstance(get(opened, path), Domain) else ():
                rest = Domain(each for each in get(opened, path) if each != value)
                if rest and self._fault(narrower := put(opened, path, rest)):
                    opened = narrower
        return opened

    def _fault(self, opened: Instance) -> str | None:
        try:
            expected = by_supports(self._constraint, opened)
            found = by_algorithm(self._constraint, self._algorithm, opened)
        except Exception as error:
            return f"it raises {described(error)}"
        if found == expected:
            return None
        return f"it leaves {self._text(found)}, where the search leaves {self._text(expected)}"

    def _text(self, left: Instance | None) -> str:
        return "no solution" if left is None else instance_text(self._constraint, left)
