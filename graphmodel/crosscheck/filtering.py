"""Holding each dedicated filtering algorithm against the search for supports."""

from collections.abc import Callable, Iterator
from random import Random
from typing import Any

from graphmodel.crosscheck.boxes import Opener, decided_integers, narrowed
from graphmodel.crosscheck.generation.exploration import Explorer
from graphmodel.crosscheck.judge import Judge, described
from graphmodel.crosscheck.places import Instance
from graphmodel.crosscheck.probes import Probe, Trial
from graphmodel.crosscheck.report import Exhibit, Finding
from graphmodel.filtering.dedicated import algorithm_name, by_algorithm
from graphmodel.filtering.supports import by_supports
from graphmodel.instances.writing import instance_text

_MOST_POINTS, _PATIENCE = 300, 100


def filtering_probes(judge: Judge, random: Random) -> Iterator[Probe]:
    for algorithm in judge.constraint.filtering:
        comparison = _Comparison(Explorer(judge.constraint), algorithm, random)
        yield Probe("definition", comparison.name, comparison.test, share=0.1, patience=_PATIENCE)


class _Comparison:
    def __init__(self, explorer: Explorer, algorithm: Callable[..., Any], random: Random) -> None:
        self.name = f"filtering {algorithm_name(algorithm)}"
        self._constraint, self._algorithm, self._random = explorer.constraint, algorithm, random
        self._opener = Opener(explorer, decided_integers(explorer), _MOST_POINTS)

    def test(self, instance: Instance, most: int) -> Finding | Trial:
        """Open the variables to small domains. A finding shows those, and keeps the instance."""
        for _ in range(most // 4):
            box = self._opener.around(instance, self._random)
            if self._fault(box.domains):
                box = narrowed(box, lambda b: b if self._fault(b.domains) else None, _PATIENCE)
                text = instance_text(self._constraint, box.domains)
                exhibit = Exhibit(self._constraint.name, instance, text, ground=False)
                summary = f"{self.name} differs from the search for supports"
                return Finding(summary, exhibit, detail=self._fault(box.domains))
        return Trial.AGREES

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
