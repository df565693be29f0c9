"""Offering boxes to an implementation, and shrinking those on which it fails."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import cycle, islice
from random import Random
from time import monotonic
from typing import NamedTuple

from graphmodel.crosscheck.boxes import Box, Opener, Point, narrowed
from graphmodel.crosscheck.external.remarks import FAULTS, Annotated, Examination, Note, Remark
from graphmodel.crosscheck.generation.exploration import Explorer
from graphmodel.crosscheck.generation.limits import NO_LIMITS, Limits
from graphmodel.crosscheck.generation.small_scope import unrestricted
from graphmodel.crosscheck.generation.stream import judged
from graphmodel.crosscheck.harness import Effort
from graphmodel.crosscheck.places import Instance, bulk
from graphmodel.crosscheck.reach import Reach
from graphmodel.crosscheck.report import Exhibit, Finding, Report
from graphmodel.crosscheck.shrinking import complexity, shrunk
from graphmodel.evaluation.verdict import broken_restriction
from graphmodel.language.constraint import Constraint
from graphmodel.language.domains import Domain
from graphmodel.support.progress import progress

USUAL_VALUES, _USUAL_ITEMS = Domain.between(-100, 100), 9
_LEAST_CENTRES, _FORBIDDEN_CENTRES = 100, 40
_MOST_REFUSALS = 5
_DRAWS_PER_BOX, _LEAST_DRAWS = 3, 30


class BoxProbe(NamedTuple):
    """One row of a report. An `optional` one is skipped if it turns out to be unsupported.

    Once it has met a solution and a non-solution, it gets only one box in `every` so many.
    """

    name: str
    examine: Callable[[Box], Examination]
    note: Callable[[Remark], Note]
    optional: bool = False
    every: int = 1


class Plan(NamedTuple):
    """How to spend an effort: one box for so many of its instances, and so many tests on
    each stage of shrinking. A `forbidden` centre breaks a restriction.
    """

    instances_per_box: int
    patience: int
    forbidden: bool = False
    fits: Callable[[Instance], bool] = lambda _: True


def small_explorer(constraint: Constraint, limits: Limits) -> Explorer:
    """Return an explorer that keeps to small instances, unless the limits say how far to go."""
    most = _USUAL_ITEMS if limits.max_items is None else limits.max_items
    return Explorer(constraint, Limits.of(limits.values or USUAL_VALUES, most))


def witness(opener: Opener, box: Box, points: Iterable[Point]) -> Box | None:
    """Centre a box on the simplest of these points whose verdict the reference confirms."""
    judge = opener.explorer.judge
    for instance in sorted((opener.instance(box, point) for point in points), key=complexity):
        if judge.confirm(instance) and judge.guess(instance) in (None, judge.verdict(instance)):
            return box._replace(centre=instance)
    return None


def conventions(opener: Opener, box: Box, accepted: Iterable[Point]) -> Iterator[Remark]:
    """Remark on each restriction that one of the accepted points breaks."""
    constraint, seen = opener.explorer.constraint, set()
    for instance in sorted((opener.instance(box, point) for point in accepted), key=complexity):
        if (broken := str(broken_restriction(constraint, instance))) not in seen:
            seen.add(broken)
            yield Remark("convention", f"does not ask that {broken}", Box(instance))


def search_boxes(opener: Opener, probes: Sequence[BoxProbe], plan: Plan, effort: Effort) -> Report:
    """Offer the same boxes to each probe, smallest first, and then shrink the faults.

    A search by count goes on for longer while a probe has not been reached.
    """
    name, started = opener.explorer.constraint.name, monotonic()
    wanted, random = max(1, effort.instances // plan.instances_per_box), effort.random(name)
    rows = list(map(_Row, probes))
    drawn = boxes = points = 0
    reached = Reach()

    def spent() -> bool:
        if any(row.hung for row in rows):
            return True
        if effort.seconds is not None:
            return monotonic() - started >= effort.seconds
        done = boxes >= wanted and not any(row.unreached for row in rows)
        return done or drawn >= max(wanted * _DRAWS_PER_BOX, _LEAST_DRAWS)

    with progress(f"testing {name}", wanted if effort.seconds is None else None) as advance:
        for centre in _centres(opener, plan, effort, wanted, random):
            box, drawn = opener.around(centre, random), drawn + 1
            if compared := max(row.offer(box, drawn) for row in rows):
                boxes, points = boxes + 1, points + compared
                reached = _including(reached, opener, box)
                advance()
            if spent():
                break
    shrinker, said = _Shrinker(opener, plan), set[tuple[str, str]]()
    outcomes = tuple(row.closed(shrinker, said) for row in rows)
    return Report(name, points, None, outcomes, reached=reached)


def _including(reached: Reach, opener: Opener, box: Box) -> Reach:
    ends = (box.at(each.values[end] for each in box.variables) for end in (0, -1))
    for instance in (box.centre, *map(opener.completed, ends)):
        extent = opener.explorer.space.layout.extent(instance)
        reached = reached.including(extent, bool(opener.explorer.judge.guess(instance)))
    return reached


def _centres(
    opener: Opener, plan: Plan, effort: Effort, stride: int, random: Random
) -> Iterator[Instance]:
    """Yield instances of each size in turn, mostly solutions, in runs that start small."""
    explorer, judge = opener.explorer, opener.explorer.judge
    count = max(_LEAST_CENTRES, effort.instances // 2)
    # The second half is wide or large, and is of use only where the user has set the limits.
    stream = judged(explorer, 2 * count, effort.seed)
    found = [each.values for each in islice(stream, count if effort.limits == NO_LIMITS else None)]
    if plan.forbidden:
        found += filter(explorer.space.admits, unrestricted(explorer.space, _FORBIDDEN_CENTRES))
    groups: dict[tuple[bool, int], list[Instance]] = defaultdict(list)
    for instance in filter(plan.fits, dict.fromkeys(map(opener.completed, found))):
        if (admissible := judge.admissible(instance)) or plan.forbidden:
            groups[admissible, bulk(instance)].append(instance)

    def drawn(group: list[Instance]) -> Instance:
        solutions = [each for each in group if judge.guess(each)]
        return random.choice(solutions if solutions and random.random() < 0.7 else group)

    # Sizes are taken in this order where there are few boxes; the small ones come up twice.
    order = sorted(groups, key=lambda key: (key[1], not key[0]))
    turns = cycle([*order, *(key for key in order if key[0])][: len(order) * 3 // 2])
    while groups:
        yield from sorted((drawn(groups[key]) for key in islice(turns, stride)), key=bulk)


def _topic(remark: Remark) -> tuple[str, str]:
    """Refusals that differ only in the numbers they quote are one."""
    kind, summary = remark.kind, remark.summary
    return kind, re.sub(r"\d+", "", summary) if kind == "unsupported" else summary


class _Row:
    """A probe, and how it has fared so far. It keeps the first remark on each topic."""

    def __init__(self, probe: BoxProbe) -> None:
        self._probe, self._outcome = probe, Annotated("definition", probe.name)
        self._remarks: dict[tuple[str, str], Remark] = {}
        self._refusals = self._offered = self._left_out = 0

    @property
    def hung(self) -> bool:
        return any(each.kind == "crashed" and each.hung for each in self._remarks.values())

    @property
    def unreached(self) -> bool:
        return bool(self._outcome.missing) and not self._given_up

    @property
    def _given_up(self) -> bool:
        return self._probe.optional and self._refusals >= _MOST_REFUSALS

    def offer(self, box: Box, number: int) -> int:
        """Examine a box, and return how many of its points were compared."""
        if self._given_up or (number % self._probe.every and not self.unreached):
            return 0
        solutions, non_solutions, remarks = self._probe.examine(box)
        self._offered += 1
        self._left_out += not solutions + non_solutions
        self._outcome.solutions += solutions
        self._outcome.non_solutions = (self._outcome.non_solutions or 0) + non_solutions
        if any(each.kind == "unsupported" for each in remarks):
            self._refusals += 1
        elif solutions + non_solutions > 1:
            self._refusals = 0
        for remark in remarks:
            self._remarks.setdefault(_topic(remark), remark)
        return solutions + non_solutions

    def closed(self, shrinker: _Shrinker, said: set[tuple[str, str]]) -> Annotated:
        """Shrink the faults, and add the other remarks unless an earlier row has `said` them."""
        outcome, probe = self._outcome, self._probe
        remarks = sorted(self._remarks.values(), key=lambda each: each.lesser)
        outcome.few = bool(outcome.handful)
        faults = [each for each in remarks if each.kind in FAULTS]
        for fault in faults:
            if not (fault.lesser and any(note.kind == fault.kind for note in outcome.notes)):
                outcome.add(probe.note(fault if fault.hung else shrinker.shrunk(probe, fault)))
        refusals = [each.summary for each in remarks if each.kind == "unsupported"]
        if refusals and not faults and probe.optional and (self._given_up or outcome.missing):
            outcome.skipped_because = f"unsupported: {refusals[-1]}"
            return outcome
        outcome.qualify(self._left_out, self._offered, "boxes")
        for topic, remark in self._remarks.items():
            if remark.kind not in FAULTS and topic not in said:
                said.add(topic)
                outcome.add(probe.note(remark))
        return outcome


class _Shrinker:
    """Shrinks the centre of a box, and then its domains."""

    def __init__(self, opener: Opener, plan: Plan) -> None:
        self._opener, self._plan = opener, plan
        self._smallest: dict[str, Box] = {}

    def shrunk(self, probe: BoxProbe, remark: Remark) -> Remark:
        opener, plan, explorer = self._opener, self._plan, self._opener.explorer
        best, hung = remark, False

        def repeated(box: Box) -> Remark | None:
            nonlocal hung
            remarks = () if hung else probe.examine(box).remarks
            hung = hung or any(each.hung for each in remarks)
            return next((each for each in remarks if each[:2] == remark[:2]), None)

        def finding() -> Finding:
            return Finding(best.summary, Exhibit.of(explorer.constraint, best.box.centre))

        def simpler(candidate: Instance) -> Finding | None:
            nonlocal best
            centre, limit = opener.completed(candidate), complexity(best.box.centre)
            if complexity(centre) >= limit or not plan.fits(centre):
                return None
            found = repeated(opener.moved(best.box, centre))
            if found is None or complexity(found.box.centre) >= limit:
                return None
            best = found
            return finding()

        def narrower(box: Box) -> Box | None:
            nonlocal best
            if found := repeated(box):
                best = found
            return found and found.box

        # Several rows often share one fault.
        if (known := self._smallest.get(remark.summary)) and (found := repeated(known)):
            return found
        with progress("shrinking"):
            shrunk(explorer, finding(), simpler, plan.patience)
            narrowed(best.box, narrower, plan.patience)
        self._smallest[remark.summary] = best.box
        return best
