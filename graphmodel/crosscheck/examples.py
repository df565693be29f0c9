"""The instances that a declaration gives, with their verdicts."""

from collections.abc import Iterator, Sequence

from graphmodel.crosscheck.judge import Judge
from graphmodel.crosscheck.places import Instance
from graphmodel.crosscheck.report import Exhibit, Finding, Outcome
from graphmodel.errors import InstanceError
from graphmodel.instances.ground import ground
from graphmodel.language.constraint import Constraint


def _declared(constraint: Constraint) -> Iterator[tuple[str, Sequence[Sequence[object]], bool]]:
    yield "an example", constraint.examples, True
    yield "a counterexample", constraint.counterexamples, False
    for erratum in constraint.errata:
        yield "an erratum's solution", erratum.solutions, True
        yield "an erratum's non-solution", erratum.non_solutions, False


def check_examples(judge: Judge) -> tuple[Outcome, list[Instance]]:
    """Return how the declared instances fare, and those that have the right shape."""
    constraint = judge.constraint
    instances, findings, verdicts = [], [], []
    for role, given, expected in _declared(constraint):
        for arguments in given:
            try:
                instance = ground(constraint, arguments)
            except InstanceError as error:
                findings.append(Finding(f"{role} has the wrong shape", detail=str(error)))
                continue
            instances.append(instance)
            verdicts.append(expected)
            if judge.verdict(instance) == (not expected):
                sides = ("examples", "graph") if expected else ("graph", "examples")
                summary = f"{role} {'does not hold' if expected else 'holds'}"
                findings.append(Finding(summary, Exhibit.of(constraint, instance), None, *sides))
    counts = verdicts.count(True), verdicts.count(False)
    return Outcome("examples", "examples", *counts, next(iter(findings), None)), instances
