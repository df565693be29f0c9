"""Running every probe of a constraint over generated instances."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from math import inf
from random import Random
from time import monotonic
from typing import NamedTuple

from graphmodel.crosscheck.claims import claim_probe, class_probes
from graphmodel.crosscheck.definitions import DEFINITIONS
from graphmodel.crosscheck.examples import check_examples
from graphmodel.crosscheck.generation.exploration import Explorer
from graphmodel.crosscheck.generation.limits import NO_LIMITS, Limits
from graphmodel.crosscheck.generation.small_scope import largest_scope, unrestricted
from graphmodel.crosscheck.generation.stream import USUAL_COUNT, far_instances
from graphmodel.crosscheck.places import Instance
from graphmodel.crosscheck.probes import Probe, graph_probe, misjudgement
from graphmodel.crosscheck.report import Outcome, Report
from graphmodel.crosscheck.rows import Row
from graphmodel.errors import GraphModelError, suggest
from graphmodel.language.constraint import Constraint
from graphmodel.registry import Registry
from graphmodel.support.progress import progress

_OVERTIME = 4
_MOST_SEEN = 500_000


class Effort(NamedTuple):
    """How far to search: for a number of `instances` or, if given, of `seconds`.

    Wide and large instances are made `far_passes` times, each from other solutions.
    """

    instances: int = USUAL_COUNT
    seconds: float | None = None
    seed: int = 0
    limits: Limits = NO_LIMITS
    far_passes: int = 1

    @classmethod
    def of(
        cls,
        instances: int,
        seconds: float | None = None,
        seed: int = 0,
        values: Iterable[int] | None = None,
        max_items: int | None = None,
    ) -> Effort:
        """Return the effort that a user asks for."""
        if type(instances) is not int or instances < 1:
            raise GraphModelError(f"instances takes a count of 1 or more, not {instances!r}")
        if seconds is not None and not (isinstance(seconds, int | float) and 0 <= seconds < inf):
            raise GraphModelError(f"seconds takes a number of seconds, not {seconds!r}")
        return cls(instances, seconds, seed, Limits.of(values, max_items))

    def random(self, *purpose: str) -> Random:
        """Return a generator of its own for each purpose, so that none disturbs another."""
        return Random(repr((self.seed, *purpose)))


USUAL_EFFORT = Effort()
OWN_PASSES = 2
"""The `far_passes` for a user's function: it is the only row, and where faults are expected."""


def chosen_kinds(only: str | Sequence[str] | None) -> list[str]:
    """Return the kinds of definition to test, and "claims": those asked for, or else all."""
    known = [*DEFINITIONS, "claims"]
    only = only.split(",") if isinstance(only, str) else only
    for kind in only or ():
        if kind not in known:
            advice = suggest(kind, known) or f"; choose among {', '.join(known)}"
            raise GraphModelError(f"there is no kind of check named {kind!r}{advice}")
    return list(only or known)


def crosscheck(
    constraint: Constraint,
    effort: Effort = USUAL_EFFORT,
    only: str | Sequence[str] | None = None,
    own: Sequence[Constraint] = (),
) -> Report:
    """Test the definitions and claims of a constraint against its graphs.

    `only` chooses among `DEFINITIONS` and "claims". Claims may name the user's `own` constraints.
    """
    explorer, chosen = Explorer(constraint, effort.limits), chosen_kinds(only)
    probes = [
        probe
        for kind, probes_of in DEFINITIONS.items()
        if kind in chosen
        for probe in probes_of(explorer.judge, effort.random(kind))
    ]
    if "claims" in chosen:
        lookup = Registry(own).lookup
        for claim in constraint.claims:
            probes.append(claim_probe(explorer, claim, lookup, effort.random(str(claim))))
        probes += class_probes(explorer.judge)
    return search(explorer, probes, effort)


class _Search:
    """Offers small instances to the rows, then wide and large ones; by time, again and again."""

    def __init__(self, explorer: Explorer, rows: Sequence[Row], effort: Effort) -> None:
        self._explorer, self._rows, self._effort = explorer, rows, effort
        self._started = monotonic()
        self._seen: set[Instance] = set()
        self.drawn = self.small = self.far = 0

    def run(self, known: Sequence[Instance]) -> None:
        explorer, effort = self._explorer, self._effort
        stream = explorer.explore(known, effort.random(explorer.constraint.name))
        far_random = effort.random(explorer.constraint.name, "far")
        by_count = effort.seconds is None
        with progress(f"cross-checking {explorer.constraint.name}") as self._advance:
            while self._offer_small(stream) and self._offer_far(far_random) and not by_count:
                pass

    def _over(self) -> bool:
        """Tell whether the time is up, or all rows but the graph's have their finding."""
        others = self._rows[1:]
        if others and all(row.outcome.finding for row in others) and not self._unreached():
            return True
        seconds = self._effort.seconds
        return seconds is not None and monotonic() - self._started >= seconds

    def _unreached(self) -> bool:
        return any(
            row.outcome.status == "unreached" and not row.probe.optional for row in self._rows
        )

    def _offer_small(self, stream: Iterator[Instance]) -> bool:
        """Offer one count of them, or more while a row is unreached; tell whether to go on."""
        drawn, small = self.drawn, self.small
        for instance in stream:
            self.drawn += 1
            if instance not in self._seen:
                if len(self._seen) == _MOST_SEEN:
                    self._seen.clear()
                self._seen.add(instance)
                self.small += 1
                self._offer(instance, far=False)
            if self._over():
                return False
            wanted = self._effort.instances * (_OVERTIME if self._unreached() else 1)
            if self.small - small >= wanted or self.drawn - drawn >= 2 * wanted:
                return True
        return False

    def _offer_far(self, random: Random) -> bool:
        def wanted() -> bool:
            return any(row.probe.far_share and not row.outcome.finding for row in self._rows)

        judge, count = self._explorer.judge, self._effort.instances
        passes = range(self._effort.far_passes if wanted() else 0)
        for instance in (
            each for _ in passes for each in far_instances(self._explorer, count, random)
        ):
            if instance not in self._seen:
                self.far += 1
                self._offer(instance, far=True)
                if self._over():
                    return False
                if judge.misjudged or not wanted():
                    break
        judge.forget_estimates()
        return True

    def _offer(self, instance: Instance, far: bool) -> None:
        extent = self._explorer.space.layout.extent(instance)
        for row in self._rows:
            if far:
                row.offer_far(instance, extent)
            else:
                row.offer(instance, extent, self.small)
        self._advance()


def search(explorer: Explorer, probes: Sequence[Probe | Outcome], effort: Effort) -> Report:
    """Offer instances to the probes until the effort is spent, or each has a finding.

    An outcome among the probes is settled already.
    """
    judge = explorer.judge
    listed = [
        Row(explorer, each) if isinstance(each, Probe) else each
        for each in (graph_probe(judge), *probes)
    ]
    run = _Search(explorer, [row for row in listed if isinstance(row, Row)], effort)
    examples, declared = check_examples(judge)
    scope, small = largest_scope(explorer.space, judge.admissible, effort.instances // 3)
    run.run([*small, *declared, *unrestricted(explorer.space, effort.instances // 30)])
    outcomes = [row.settled(run.small) if isinstance(row, Row) else row for row in listed]
    graph = outcomes[0]
    graph.finding = graph.finding or misjudgement(judge)
    if declared or examples.finding:
        outcomes.insert(1, examples)
    exhausted = scope if run.drawn >= len(small) else None
    name = explorer.constraint.name
    return Report(name, run.small, exhausted, tuple(outcomes), run.far, graph.reached)
