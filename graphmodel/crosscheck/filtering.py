"""Holding each declared or derived filtering method against the search for supports."""

from collections.abc import Iterator
from random import Random

from graphmodel.crosscheck.boxes import Box, Opener, decided_integers, narrowed
from graphmodel.crosscheck.generation.exploration import Explorer
from graphmodel.crosscheck.judge import Judge, described
from graphmodel.crosscheck.places import Instance
from graphmodel.crosscheck.probes import Probe, Trial
from graphmodel.crosscheck.report import Exhibit, Finding
from graphmodel.errors import LimitError
from graphmodel.filtering.methods import Method, declared_methods, derived_methods
from graphmodel.filtering.supports import by_supports
from graphmodel.instances.writing import instance_text

_MOST_POINTS, _PATIENCE = 300, 100


def filtering_probes(judge: Judge, random: Random) -> Iterator[Probe]:
    constraint = judge.constraint
    derived = {name: each.run for name, each in derived_methods(constraint).items()}
    for name, method in (declared_methods(constraint) | derived).items():
        may_refuse = name in derived
        comparison = _Comparison(Explorer(constraint), name, method, random, may_refuse)
        yield Probe(
            "definition",
            comparison.name,
            comparison.test,
            share=0.05 if may_refuse else 0.1,
            patience=_PATIENCE,
            optional=may_refuse,
        )


class _Comparison:
    def __init__(
        self, explorer: Explorer, name: str, method: Method, random: Random, may_refuse: bool
    ) -> None:
        self.name, self._may_refuse = f"filtering {name}", may_refuse
        self._constraint, self._method, self._random = explorer.constraint, method, random
        self._opener = Opener(explorer, decided_integers(explorer), _MOST_POINTS)

    def test(self, instance: Instance, most: int) -> Finding | Trial:
        """Open the variables to small domains. A finding shows those, and keeps the instance.

        Where the method refuses, fewer are opened.
        """
        trial = Trial.DOES_NOT_APPLY
        for _ in range(most // 4):
            box = self._opener.around(instance, self._random)
            while (fault := self._fault(box.domains)) is None and box.variables[1:]:
                left_out = self._random.choice(box.variables)
                box = Box(box.centre, tuple(x for x in box.variables if x != left_out))
            if fault is not None:
                trial = Trial.AGREES
            if fault:
                box = narrowed(box, lambda b: b if self._fault(b.domains) else None, _PATIENCE)
                text = instance_text(self._constraint, box.domains)
                exhibit = Exhibit(self._constraint.name, instance, text, ground=False)
                summary = f"{self.name} differs from the search for supports"
                return Finding(summary, exhibit, detail=self._fault(box.domains))
        return trial

    def _fault(self, opened: Instance) -> str | None:
        """Say what is wrong: nothing, if the text is empty. None is for domains that it refuses."""
        try:
            found = self._method(opened)
            expected = by_supports(self._constraint, opened)
        except Exception as error:
            refuses = self._may_refuse and isinstance(error, LimitError)
            return None if refuses else f"it raises {described(error)}"
        if found == expected:
            return ""
        return f"it leaves {self._text(found)}, where the search leaves {self._text(expected)}"

    def _text(self, left: Instance | None) -> str:
        return "no solution" if left is None else instance_text(self._constraint, left)
