"""Testing a propagator: whether it is sound, and how strong."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from math import prod
from random import Random
from typing import Any

from graphmodel.crosscheck.boxes import Box, Opener, Point, Variable, decided_integers
from graphmodel.crosscheck.external.forms import Refused, Stopped, stopping
from graphmodel.crosscheck.external.remarks import Annotated, Examination, Note, Remark
from graphmodel.crosscheck.external.search import (
    BoxProbe,
    Plan,
    conventions,
    search_boxes,
    small_explorer,
    witness,
)
from graphmodel.crosscheck.harness import Effort
from graphmodel.crosscheck.judge import described
from graphmodel.crosscheck.places import Instance, get, put_all
from graphmodel.crosscheck.report import Exhibit, Finding, Report
from graphmodel.filtering.dedicated import by_algorithm
from graphmodel.instances.writing import instance_text
from graphmodel.language.constraint import Constraint
from graphmodel.language.domains import Domain

CONSISTENCIES = ("bounds", "domain")
"""From the weaker to the stronger."""

_MOST_POINTS, _MOST_POINTS_BETWEEN_BOUNDS = 150, 1500
_FIXED_PER_BOX = 8
_PLAN = Plan(instances_per_box=1, patience=300)


@dataclass(frozen=True)
class PropagatorReport(Report):
    """`strength` is "domain", "bounds" or "weaker"; None if the propagator is wrong or untried."""

    strength: str | None = None

    def __str__(self) -> str:
        seen = _weaker("bounds") if self.strength == "weaker" else f"{self.strength} consistency"
        return super().__str__() + (f"\n  strength seen: {seen}" if self.strength else "")

    __repr__ = __str__


def check_propagator(
    constraint: Constraint, propagator: Callable[..., Any], consistency: str | None, effort: Effort
) -> PropagatorReport:
    explorer = small_explorer(constraint, effort.limits)
    opener = Opener(explorer, decided_integers(explorer), _MOST_POINTS)
    trial = _Trial(opener, propagator, consistency)
    report = search_boxes(
        opener, [BoxProbe("propagator", trial.examine, trial.note)], _PLAN, effort
    )
    (outcome,) = report.outcomes
    assert isinstance(outcome, Annotated)
    if outcome.missing or any(note.kind in ("wrong", "crashed") for note in outcome.notes):
        return PropagatorReport(**vars(report))
    seen = {note.finding.summary for note in outcome.notes}
    reached = [each for each in CONSISTENCIES if _weaker(each) not in seen]
    return PropagatorReport(**vars(report), strength=reached[-1] if reached else "weaker")


def _weaker(consistency: str) -> str:
    return f"weaker than {consistency} consistency"


class _Widened(Exception):
    """The propagator returned a value that it was not given."""


class _Trial:
    def __init__(
        self, opener: Opener, propagator: Callable[..., Any], consistency: str | None
    ) -> None:
        self._opener, self._propagator = opener, propagator
        self._constraint = opener.explorer.constraint
        self._asked = CONSISTENCIES[: CONSISTENCIES.index(consistency) + 1] if consistency else ()

    def examine(self, box: Box) -> Examination:
        """Propagate a box, and then a few of its points, each alone."""
        verdicts = self._opener.verdicts(box)
        if all(verdict is None for verdict in verdicts.values()):
            return Examination()
        remarks = list(self._remarks(box, verdicts))
        refused = any(each.kind == "unsupported" for each in remarks)
        fixed = Random(0).sample(list(verdicts), min(len(verdicts), _FIXED_PER_BOX))
        for point in fixed if box.variables else ():
            remarks += self._remarks(Box(box.at(point)), {(): verdicts[point]})
        if refused:
            return Examination(remarks=tuple(remarks))
        solutions = sum(verdict is True for verdict in verdicts.values())
        return Examination(solutions, sum(not verdicts[each] for each in fixed), tuple(remarks))

    def _remarks(self, box: Box, verdicts: dict[Point, bool | None]) -> Iterator[Remark]:
        try:
            left = self._fixpoint(box)
        except _Widened as error:
            yield Remark("wrong", "widened a domain", box, str(error))
            return
        except Stopped as error:
            yield stopping(box, error, verdicts, total=False)
            return
        detail = f"it leaves {self._text(left)}" if left is not None else "it fails"
        solutions = [point for point, holds in verdicts.items() if holds]
        lost = [point for point in solutions if not _has(box, left, point)]
        if centred := witness(self._opener, box, lost):
            yield Remark("wrong", "removed a value of a solution", centred, detail)
        if left is None:
            return
        if box.variables:
            yield from self._weaknesses(box, left, solutions, detail)
        elif verdicts[()] is None:
            yield from conventions(self._opener, box, [()])
        elif not solutions and witness(self._opener, box, [()]):
            yield Remark("wrong", "accepted a fixed non-solution", box)

    def _fixpoint(self, box: Box) -> Instance | None:
        """Run the propagator until it changes nothing, as a solver would."""
        paths = [path for place in self._opener.places for path in place.paths(box.centre)]
        given = put_all(box.domains, ((p, _domain(get(box.domains, p))) for p in paths))
        while True:
            try:
                left = by_algorithm(self._constraint, self._propagator, given)
            except NotImplementedError as error:
                raise Refused(described(error)) from None
            except (Exception, SystemExit) as error:
                raise Stopped(described(error)) from None
            if left is None or left == given:
                return left
            if not all(get(left, path) <= get(given, path) for path in paths):
                raise _Widened(f"it makes {self._text(left)} of {self._text(given)}")
            given = left

    def _weaknesses(
        self, box: Box, left: Instance, solutions: list[Point], detail: str
    ) -> Iterator[Remark]:
        domains = [get(left, each.paths[0]) for each in box.variables]
        if all(d <= Domain(each[at] for each in solutions) for at, d in enumerate(domains)):
            return
        if all(domain.size == 1 for domain in domains):
            point = tuple(domain.low for domain in domains)
            yield from self._remarks(Box(box.at(point)), self._opener.verdicts(Box(box.at(point))))
        failed = CONSISTENCIES[1:] if self._bounds_supported(box, domains) else CONSISTENCIES
        for each in failed:
            yield Remark("too weak" if each in self._asked else "weak", _weaker(each), box, detail)

    def _bounds_supported(self, box: Box, domains: list[Domain]) -> bool:
        """Tell whether each bound is in a solution between the bounds, holes or no holes."""
        hulls = [Domain.between(domain.low, domain.high) for domain in domains]
        if prod(hull.size for hull in hulls) > _MOST_POINTS_BETWEEN_BOUNDS:
            return True
        variables = map(Variable, (each.paths for each in box.variables), hulls)
        filled, judge = Box(box.centre, tuple(variables)), self._opener.explorer.judge
        wanted = {(at, end) for at, hull in enumerate(hulls) for end in (hull.low, hull.high)}
        for point in filled.points():
            if not wanted.isdisjoint(enumerate(point)) and judge.guess(filled.at(point)):
                wanted.difference_update(enumerate(point))
        return not wanted

    def _text(self, values: Instance) -> str:
        return instance_text(self._constraint, values)

    def note(self, remark: Remark) -> Note:
        box = remark.box
        given = Exhibit(self._constraint.name, box.centre, self._text(box.domains), ground=False)
        related = None
        if remark.summary == "removed a value of a solution" and box.variables:
            related = given._replace(text=f"has the solution {self._text(box.centre)}")
        return Note(remark.kind, Finding(remark.summary, given, related, detail=remark.detail))


def _domain(value: Domain | int) -> Domain:
    return Domain([value]) if isinstance(value, int) else value


def _has(box: Box, left: Instance | None, point: Point) -> bool:
    pairs = zip(box.variables, point, strict=True)
    return left is not None and all(value in get(left, each.paths[0]) for each, value in pairs)
