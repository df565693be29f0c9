"""Printing the verdicts of `graphmodel check`."""

from collections import Counter
from collections.abc import Iterable, Iterator, Set
from functools import cache
from itertools import chain, islice
from textwrap import indent
from typing import Any, NamedTuple

from graphmodel.cli.streams import Status, instances_of, print_error, print_json
from graphmodel.cli.verdicts import (
    Verdict,
    judge,
    plan_of,
    run_json,
    slowness_of,
    trace_of,
    verdict_json,
)
from graphmodel.errors import GraphModelError
from graphmodel.evaluation.automata import Run
from graphmodel.instances.reading import Instance
from graphmodel.instances.source import ReadError
from graphmodel.language.constraint import Constraint
from graphmodel.registry import Registry
from graphmodel.support.progress import announce, progress

FLAGS = {
    "--json": "Report as JSON.",
    "--quiet": "Print only the violations and the count.",
    "--trace": "Show the automaton's run.",
    "--plan": "Show what the planner chose.",
    "--published": "Use the published graphs, faults included.",
}
"""The switches of `check` with their help, for Typer and for the start that does without it."""

_as_published = cache(Constraint.as_published)


class _Checked(NamedTuple):
    """An instance with its verdict, and the `extras` asked for: its "trace" and its "plan"."""

    instance: Instance
    verdict: Verdict
    extras: dict[str, Run | str | None]


class _Checker:
    """Judges instances in turn, and counts the outcomes."""

    def __init__(self, flags: Set[str]) -> None:
        self._flags = flags
        self._announced: set[str] = set()
        self.counts = Counter[str]()
        self.status = Status.HOLDS

    def outcomes(
        self, found: Iterable[Instance | ReadError], several: bool
    ) -> Iterator[_Checked | ReadError]:
        """Yield what is to be reported. Among several, a stored verdict that agrees is not."""
        quiet, terse = "--quiet" in self._flags, several and "--json" not in self._flags
        with progress("checking") as advance:
            for each in found:
                outcome = (
                    self._checked(each, quiet or (terse and each.expected is not None))
                    if isinstance(each, Instance)
                    else each
                )
                if isinstance(outcome, ReadError):
                    self.counts["in_error"] += 1
                    self.status = Status.BAD_INPUT
                if outcome is not None:
                    yield outcome
                advance()

    def _checked(self, instance: Instance, only_surprises: bool) -> _Checked | ReadError | None:
        constraint, values, flags = instance.constraint, instance.values, self._flags
        unsaid = instance.expected is not False if only_surprises else None
        extras: dict[str, Run | str | None] = {}
        try:
            model = _as_published(constraint) if "--published" in flags else constraint
            if "--trace" in flags:
                extras["trace"] = trace_of(model, values)
            if (slowness := slowness_of(model, values)) and slowness not in self._announced:
                self._announced.add(slowness)
                announce(f"{instance.place}: {slowness}")
            verdict = judge(model, values, unsaid)
            if "--plan" in flags and verdict.holds != unsaid:
                extras["plan"] = plan_of(model, verdict)
        except GraphModelError as error:
            return ReadError(str(error), instance.place)
        except MemoryError:
            return ReadError(f"{constraint.name}: out of memory on this instance", instance.place)
        self._count(instance, verdict.holds)
        return None if verdict.holds == unsaid else _Checked(instance, verdict, extras)

    def _count(self, instance: Instance, holds: bool) -> None:
        self.counts["satisfied" if holds else "violated"] += 1
        if instance.expected is not None:
            self.counts["agree" if holds == instance.expected else "differ"] += 1
        if holds != (instance.expected is not False):
            self.status = max(self.status, Status.VIOLATED)

    def summary(self) -> str:
        counts = self.counts
        total = counts["satisfied"] + counts["violated"] + counts["in_error"]
        stored = f"; {counts['agree']:,} stored verdicts agree, {counts['differ']:,} differ"
        return (
            f"{total:,} instance{'s' * (total != 1)}: {counts['satisfied']:,} satisfied, "
            f"{counts['violated']:,} violated, {counts['in_error']:,} in error"
        ) + stored * bool(counts["agree"] + counts["differ"])


def check_instances(given: str, registry: Registry, flags: Set[str]) -> Status:
    """Print the verdict on each instance, and return the worst status."""
    found = instances_of(given, registry)
    with progress("reading"):
        first = list(islice(found, 2))
    checker, several = _Checker(flags), len(first) > 1
    outcomes = checker.outcomes(chain(first, found), several)
    if "--json" in flags:
        results = list(map(_result_json, outcomes))
        counts = {name: checker.counts[name] for name in ("satisfied", "violated", "in_error")}
        print_json({"results": results, **({"counts": counts} if "--quiet" in flags else {})})
    else:
        for outcome in outcomes:
            _print_text(outcome, several)
        if several or "--quiet" in flags:
            print(checker.summary())
    return checker.status


def _print_text(outcome: _Checked | ReadError, with_place: bool) -> None:
    if isinstance(outcome, ReadError):
        print_error(outcome)
        return
    instance, verdict, extras = outcome
    print(f"{instance.place}: " * with_place + verdict.text)
    if instance.expected not in (None, verdict.holds):
        stored = "holds" if instance.expected else "is violated"
        print(f"  but the stored verdict says that it {stored}")
    for title, extra in extras.items():
        text = "no automaton is declared" if extra is None else str(extra)
        print(f"  {title}:\n{indent(text, '    ')}")


def _result_json(outcome: _Checked | ReadError) -> dict[str, Any]:
    if isinstance(outcome, ReadError):
        return outcome.place._asdict() | {"error": outcome.message}
    instance, verdict, extras = outcome
    result = instance.place._asdict() | {"constraint": instance.constraint.name}
    result |= verdict_json(verdict)
    if instance.expected is not None:
        result["expected"] = instance.expected
    for title, extra in extras.items():
        result[title] = run_json(extra) if isinstance(extra, Run) else extra
    return result
