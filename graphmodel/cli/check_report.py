"""Printing the verdicts of `graphmodel check`."""

from collections import Counter
from collections.abc import Iterator, Set
from functools import cache
from itertools import chain, islice
from textwrap import indent
from typing import Any, NamedTuple

from graphmodel.cli.streams import (
    Status,
    instances_of,
    print_error,
    print_json,
)
from graphmodel.cli.verdicts import Verdict, judge, plan_of, run_json, trace_of, verdict_json
from graphmodel.errors import GraphModelError
from graphmodel.evaluation.automata import Run
from graphmodel.instances.reading import Instance
from graphmodel.instances.source import ReadError
from graphmodel.language.constraint import Constraint
from graphmodel.registry import Registry

FLAGS = frozenset({"--json", "--trace", "--plan", "--published"})

_as_published = cache(Constraint.as_published)


class _Checked(NamedTuple):
    """An instance with its verdict, and the `extras` asked for: its "trace" and its "plan"."""

    instance: Instance
    verdict: Verdict
    extras: dict[str, Run | str | None]


def check_instances(given: str, registry: Registry, flags: Set[str]) -> Status:
    """Print the verdict on each instance, and return the worst status."""
    outcomes = (
        _checked(found, flags) if isinstance(found, Instance) else found
        for found in instances_of(given, registry)
    )
    return max(_print_json(outcomes) if "--json" in flags else _print_text(outcomes))


def _checked(instance: Instance, flags: Set[str]) -> _Checked | ReadError:
    constraint, values, place, *_ = instance
    extras: dict[str, Run | str | None] = {}
    try:
        model = _as_published(constraint) if "--published" in flags else constraint
        if "--trace" in flags:
            extras["trace"] = trace_of(model, values)
        verdict = judge(model, values)
        if "--plan" in flags:
            extras["plan"] = plan_of(model, verdict)
    except GraphModelError as error:
        return ReadError(str(error), place)
    return _Checked(instance, verdict, extras)


def _status(outcome: _Checked | ReadError) -> Status:
    if isinstance(outcome, ReadError):
        return Status.BAD_INPUT
    return Status.HOLDS if outcome.verdict.holds else Status.VIOLATED


def _print_text(outcomes: Iterator[_Checked | ReadError]) -> Counter[Status]:
    first = list(islice(outcomes, 2))
    several, statuses = len(first) > 1, Counter[Status]()
    for outcome in chain(first, outcomes):
        statuses[_status(outcome)] += 1
        if isinstance(outcome, ReadError):
            print_error(outcome)
            continue
        print(f"{outcome.instance.place}: " * several + outcome.verdict.text)
        for title, extra in outcome.extras.items():
            text = "no automaton is declared" if extra is None else str(extra)
            print(f"  {title}:\n{indent(text, '    ')}")
    if several:
        print(
            f"{statuses.total():,} instances: {statuses[Status.HOLDS]:,} satisfied, "
            f"{statuses[Status.VIOLATED]:,} violated, {statuses[Status.BAD_INPUT]:,} in error"
        )
    return statuses


def _print_json(outcomes: Iterator[_Checked | ReadError]) -> Counter[Status]:
    results, statuses = [], Counter[Status]()
    for outcome in outcomes:
        statuses[_status(outcome)] += 1
        results.append(_result_json(outcome))
    print_json({"results": results})
    return statuses


def _result_json(outcome: _Checked | ReadError) -> dict[str, Any]:
    if isinstance(outcome, ReadError):
        return outcome.place._asdict() | {"error": outcome.message}
    instance, verdict, extras = outcome
    result = instance.place._asdict() | {"constraint": instance.constraint.name}
    result |= verdict_json(verdict)
    for title, extra in extras.items():
        result[title] = run_json(extra) if isinstance(extra, Run) else extra
    return result
