"""Holding the count by a layered graph against the verdicts on every point of a box."""

from collections.abc import Iterator
from random import Random

from graphmodel.crosscheck.boxes import Opener, decided_integers
from graphmodel.crosscheck.generation.exploration import Explorer
from graphmodel.crosscheck.judge import Judge
from graphmodel.crosscheck.places import Instance
from graphmodel.crosscheck.probes import Probe, Trial, raised
from graphmodel.crosscheck.report import Exhibit, Finding
from graphmodel.errors import LimitError
from graphmodel.filtering.layered import layered_plan
from graphmodel.instances.writing import instance_text

_NAME = "counting layers"
_MOST_POINTS, _PATIENCE = 30, 25


def counting_probes(judge: Judge, random: Random) -> Iterator[Probe]:
    if not layered_plan(constraint := judge.constraint):
        return
    from graphmodel.counting.layers import count_by_layers
    from graphmodel.counting.space import space_within
    from graphmodel.counting.steps import Effort

    explorer = Explorer(constraint)
    opener = Opener(explorer, decided_integers(explorer), _MOST_POINTS)

    def test(instance: Instance, _: int) -> Finding | Trial:
        box = opener.around(instance, random)
        text = instance_text(constraint, box.domains)
        exhibit = Exhibit(constraint.name, instance, text, ground=False)
        try:
            space = space_within(constraint, box.domains)
            found = sum(count_by_layers(space, Effort(constraint)).values())
        except LimitError:
            return Trial.DOES_NOT_APPLY
        except Exception as error:
            return raised(_NAME, error, exhibit)
        if found == (expected := sum(judge.accepts(box.at(each)) for each in box.points())):
            return Trial.AGREES
        detail = f"it counts {found} solution(s), and there are {expected}"
        return Finding(f"{_NAME} differs from enumeration", exhibit, detail=detail)

    yield Probe("definition", _NAME, test, share=0.006, patience=_PATIENCE)
