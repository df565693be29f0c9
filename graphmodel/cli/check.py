"""`graphmodel check`: the verdict on each instance, and why."""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import chain, islice
from textwrap import indent
from typing import Annotated, Any, NamedTuple

import typer

from graphmodel.cli.common import (
    Input,
    Json,
    Spec,
    Status,
    instances_of,
    print_error,
    print_json,
    registry_of,
)
from graphmodel.errors import GraphModelError
from graphmodel.evaluation.automata import Run
from graphmodel.instances.reading import Instance
from graphmodel.instances.source import ReadError
from graphmodel.language.constraint import Constraint
from graphmodel.verdicts import Verdict, judge, run_json, trace_of, verdict_json

_as_published = cache(Constraint.as_published)


class _Checked(NamedTuple):
    """An instance with its verdict, and the `extras` asked for: its "trace" and its "plan"."""

    instance: Instance
    verdict: Verdict
    extras: dict[str, Run | str | None]


def command(
    given: Input,
    spec: Spec = None,
    as_json: Json = False,
    trace: Annotated[bool, typer.Option("--trace", help="Show the automaton's run.")] = False,
    plan: Annotated[bool, typer.Option("--plan", help="Show what the planner chose.")] = False,
    published: Annotated[
        bool, typer.Option("--published", help="Use the published graphs, faults included.")
    ] = False,
) -> None:
    """Say whether each instance holds, and why."""
    outcomes = (
        _checked(found, published, trace, plan) if isinstance(found, Instance) else found
        for found in instances_of(given, registry_of(spec))
    )
    statuses = _print_json(outcomes) if as_json else _print_text(outcomes)
    raise typer.Exit(max(statuses))


def _checked(instance: Instance, published: bool, trace: bool, plan: bool) -> _Checked | ReadError:
    constraint, values, place = instance
    try:
        model = _as_published(constraint) if published else constraint
        extras: dict[str, Run | str | None] = {"trace": trace_of(model, values)} if trace else {}
        return _Checked(instance, judge(model, values), extras)
    except GraphModelError as error:
        return ReadError(str(error), place)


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
