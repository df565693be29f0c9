"""A probe is one thing to test on each instance: a definition or a claim."""

from collections.abc import Callable
from enum import Enum, auto
from typing import NamedTuple, TypeAlias

from graphmodel.crosscheck.judge import Judge, described
from graphmodel.crosscheck.places import Instance
from graphmodel.crosscheck.report import Exhibit, Finding, Kind, Outcome
from graphmodel.errors import LimitError
from graphmodel.language.constraint import Constraint


class Trial(Enum):
    """How a test ends when it finds nothing."""

    AGREES = auto()
    DOES_NOT_APPLY = auto()


Test: TypeAlias = Callable[[Instance, int], Finding | Trial]
"""Takes an instance, and the most related instances to look at."""


class Probe(NamedTuple):
    """`share` is the most solutions, and non-solutions, to test per instance generated, after
    the first `head_start`. Shrinking may run the test `patience` times.

    `far_share` is the share of the wide and the large instances to test. A test that is not
    `watched` is never interrupted, and must see to it that it ends. One that is known to be quick
    up to a `far_size` gets nothing larger, and is not timed either. One that is `optional` is
    skipped, and does not fail, if it applies to too few instances.
    """

    kind: Kind
    name: str
    test: Test
    solutions_only: bool = False
    share: float = 1
    head_start: int = 0
    patience: int = 1500
    far_share: float = 0
    far_size: int | None = None
    watched: bool = True
    optional: bool = False


def skipped(name: str, reason: str) -> Outcome:
    """Return the outcome of a definition that cannot be tested here."""
    return Outcome("definition", name, skipped_because=reason)


def raised(name: str, error: BaseException, instance: Exhibit) -> Finding:
    return Finding(f"{name} raises", instance, detail=described(error))


def disagreement(name: str, accepts: bool, constraint: Constraint, values: Instance) -> Finding:
    """Return the finding that another definition gives a verdict that the deciding one does not."""
    instance = Exhibit.of(constraint, values)
    if accepts:
        summary = f"{name} accepts what the {constraint.decider} rejects"
        return Finding(summary, instance, accepted_by=name, rejected_by="graph")
    summary = f"{name} rejects what the {constraint.decider} accepts"
    return Finding(summary, instance, accepted_by="graph", rejected_by=name)


def comparing(
    judge: Judge, name: str, verdict: Callable[[Instance], object], *, everywhere: bool = False
) -> Probe:
    """Hold a definition against the judge: where the restrictions hold, or `everywhere`."""

    def test(instance: Instance, _: int) -> Finding | Trial:
        expected = judge.verdict(instance)
        if isinstance(expected, str) or not (everywhere or judge.admissible(instance)):
            return Trial.DOES_NOT_APPLY
        try:
            accepts = _truth(verdict(instance))
        except (MemoryError, LimitError):
            raise  # no fault of the definition, if the instance is wide or large
        except (Exception, SystemExit) as error:
            return raised(name, error, Exhibit.of(judge.constraint, instance))
        if accepts == expected:
            return Trial.AGREES
        return disagreement(name, accepts, judge.constraint, instance)

    return Probe("definition", name, test, far_share=1)


def _truth(answer: object) -> bool:
    if answer is None:
        raise TypeError("it returned None, where True or False is expected")
    return bool(answer)


def graph_probe(judge: Judge) -> Probe:
    """Test that there is a verdict wherever the restrictions hold."""
    name = judge.constraint.decider

    def test(instance: Instance, _: int) -> Finding | Trial:
        if isinstance(error := judge.verdict(instance), str):
            return Finding(f"{name} raises", Exhibit.of(judge.constraint, instance), detail=error)
        return Trial.AGREES if judge.admissible(instance) else Trial.DOES_NOT_APPLY

    return Probe("graph", name, test)


def misjudgement(judge: Judge) -> Finding | None:
    """Return the finding that the reference overturned one of the judge's estimates."""
    if not judge.misjudged:
        return None
    instance, estimate = judge.misjudged
    if isinstance(estimate, str):
        return Finding("fast path raises", Exhibit.of(judge.constraint, instance), detail=estimate)
    return disagreement("fast path", estimate, judge.constraint, instance)
