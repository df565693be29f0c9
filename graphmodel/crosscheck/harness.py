"""Running every probe of a constraint over generated instances."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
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
from graphmodel.crosscheck.places import Instance
from graphmodel.crosscheck.probes import Probe, Trial, graph_probe
from graphmodel.crosscheck.report import Finding, Outcome, Report
from graphmodel.crosscheck.shrinking import shrunk
from graphmodel.errors import GraphModelError, suggest
from graphmodel.language.constraint import Constraint
from graphmodel.registry import Registry

_VARIANTS, _VARIANTS_WHEN_SHRINKING = 6, 24
_OVERTIME = 4
_MOST_REMEMBERED = 500_000


class Effort(NamedTuple):
    """How far to search: for a number of `instances` or, if given, of `seconds`."""

    instances: int = 500
    seconds: float | None = None
    seed: int = 0
    limits: Limits = NO_LIMITS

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


class _Trials:
    """A probe, and how it has fared so far. It is left alone after its first finding."""

    def __init__(self, probe: Probe) -> None:
        self.probe = probe
        self.outcome = Outcome(probe.kind, probe.name, 0, None if probe.solutions_only else 0)

    def offer(self, explorer: Explorer, instance: Instance, generated: int) -> None:
        probe, outcome = self.probe, self.outcome
        solution = explorer.judge.accepts(instance)
        tried = outcome.solutions if solution else outcome.non_solutions
        if outcome.finding or tried is None or tried >= probe.head_start + probe.share * generated:
            return
        if (result := probe.test(instance, _VARIANTS)) is Trial.DOES_NOT_APPLY:
            return
        if solution:
            outcome.solutions = tried + 1
        else:
            outcome.non_solutions = tried + 1
        if isinstance(result, Finding):
            outcome.finding = self._shrunk(explorer, result)

    def _shrunk(self, explorer: Explorer, finding: Finding) -> Finding:
        def test(instance: Instance) -> Finding | Trial:
            if self.probe.solutions_only and not explorer.judge.accepts(instance):
                return Trial.DOES_NOT_APPLY
            return self.probe.test(instance, _VARIANTS_WHEN_SHRINKING)

        return shrunk(explorer, finding, test, self.probe.patience)


def search(explorer: Explorer, probes: Sequence[Probe | Outcome], effort: Effort) -> Report:
    """Offer instances to the probes until the effort is spent, or each has a finding.

    An outcome among the probes is settled already. A search by count goes on for longer
    while a probe has not been reached.
    """
    judge, started = explorer.judge, monotonic()
    rows = [
        _Trials(each) if isinstance(each, Probe) else each for each in (graph_probe(judge), *probes)
    ]
    trials = [row for row in rows if isinstance(row, _Trials)]
    examples, declared = check_examples(judge)
    scope, small = largest_scope(explorer.space, judge.admissible, effort.instances // 3)

    def spent(drawn: int) -> bool:
        unreached = any(each.outcome.status == "unreached" for each in trials)
        if not unreached and trials[1:] and all(each.outcome.finding for each in trials[1:]):
            return True
        if effort.seconds is not None:
            return monotonic() - started >= effort.seconds
        wanted = effort.instances * (_OVERTIME if unreached else 1)
        return generated >= wanted or drawn >= 2 * wanted

    seen: set[Instance] = set()
    generated = drawn = 0
    known = [*small, *declared, *unrestricted(explorer.space, effort.instances // 30)]
    stream = explorer.explore(known, effort.random(explorer.constraint.name))
    for drawn, instance in enumerate(stream, 1):
        if instance not in seen:
            if len(seen) == _MOST_REMEMBERED:
                seen.clear()
            seen.add(instance)
            generated += 1
            for each in trials:
                each.offer(explorer, instance, generated)
        if spent(drawn):
            break
    outcomes = [row.outcome if isinstance(row, _Trials) else row for row in rows]
    if declared or examples.finding:
        outcomes.insert(1, examples)
    exhausted = scope if drawn >= len(small) else None
    return Report(explorer.constraint.name, generated, exhausted, tuple(outcomes))
