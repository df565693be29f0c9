"""`graphmodel solve`: the solutions of an instance with domains."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from graphmodel.cli.common import Input, Json, Spec, Status, instance_of, print_json, registry_of
from graphmodel.instances.writing import instance_json, instance_text
from graphmodel.language.types import Value


def _positive(seconds: float | None) -> float | None:
    if seconds is not None and not seconds > 0:
        raise typer.BadParameter(f"expected a number of seconds above 0, got {seconds:g}")
    return seconds


TimeLimit = Annotated[
    float | None,
    typer.Option(metavar="SECONDS", callback=_positive, help="Give up after this, and exit 3."),
]


def command(
    given: Input,
    everything: Annotated[bool, typer.Option("--all", help="Print every solution.")] = False,
    draw: Annotated[
        Path | None, typer.Option(metavar="OUT.svg|png|pdf|dot", help="Draw the first solution.")
    ] = None,
    time_limit: TimeLimit = None,
    spec: Spec = None,
    as_json: Json = False,
) -> None:
    """Choose values from domains, such as 1..3 or {1,5}, that satisfy the constraint."""
    from graphmodel.solving.search import TimeLimitError
    from graphmodel.solving.solutions import solve

    constraint, values, _ = instance_of(given, registry_of(spec), domains=True)
    if draw:
        from graphmodel.figures.figure import format_of

        format_of(draw)
    kept: list[tuple[Value, ...]] = []
    count = 0

    def report(solution: tuple[Value, ...]) -> None:
        nonlocal count
        count += 1
        if as_json or not kept:
            kept.append(solution)
        if not as_json:
            print(instance_text(constraint, solution), flush=True)

    try:
        solve(constraint, values, report, everything=everything, seconds=time_limit)
        status = Status.HOLDS if count else Status.VIOLATED
    except TimeLimitError:
        status = Status.UNKNOWN
    if as_json:
        solutions = [instance_json(constraint, each) for each in kept]
        print_json({"outcome": _OUTCOMES[status], "solutions": solutions})
    elif everything or not count:
        print(_summary(status, count), file=sys.stderr)
    if draw and kept:
        from graphmodel.evaluation.report import evaluate

        evaluate(constraint, kept[0]).figure().save_as(draw)
    raise typer.Exit(status)


_OUTCOMES = {Status.HOLDS: "solved", Status.VIOLATED: "no solution", Status.UNKNOWN: "unknown"}


def _summary(status: Status, count: int) -> str:
    found = f"{count:,} solution{'s' * (count > 1)}" if count else "no solution"
    if status is Status.UNKNOWN:
        return f"unknown: the time limit was reached with {found} so far; raise --time-limit"
    return found
