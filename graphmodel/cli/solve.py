"""`graphmodel solve`: the solutions of an instance with domains."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from graphmodel.cli import sheets
from graphmodel.cli.common import (
    Input,
    Json,
    Spec,
    Status,
    Width,
    inches_of,
    instance_of,
    print_json,
    registry_of,
)
from graphmodel.instances.writing import instance_json, instance_text
from graphmodel.language.types import Value

_STATUSES = {"solved": Status.HOLDS, "no solution": Status.VIOLATED, "unknown": Status.UNKNOWN}
_ALL, _ALL_ELSE = "every part: by its definition", "any other part: by its definition"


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
        Path | None,
        typer.Option(metavar="OUT.svg|png|pdf|dot", help="Draw the solution; with --all, a sheet."),
    ] = None,
    width: Width = None,
    minimize: Annotated[
        str | None, typer.Option(metavar="NAME", help="Make this dvar as small as it can be.")
    ] = None,
    maximize: Annotated[
        str | None, typer.Option(metavar="NAME", help="Make this dvar as large as it can be.")
    ] = None,
    solver: Annotated[
        str | None, typer.Option(metavar="NAME", help="Use this solver of CPMpy's, not CP-SAT.")
    ] = None,
    plan: Annotated[
        bool, typer.Option("--plan", help="Show which of the solver's own constraints are used.")
    ] = False,
    time_limit: TimeLimit = None,
    spec: Spec = None,
    as_json: Json = False,
) -> None:
    """Choose values from domains, such as 1..3, {1,5} or {}..{1,5}, that are a solution."""
    constraint, values, *_ = instance_of(given, registry_of(spec), domains=True)
    if draw:
        from graphmodel.figures.figure import format_of
        from graphmodel.support.files import require_writable

        format_of(draw)
        require_writable(draw)
    inches_of(width, draw, "--draw")
    printed: list[tuple[Value, ...]] = []

    def show(solution: tuple[Value, ...]) -> None:
        if len(printed) < sheets.MAX_SOLUTIONS:
            printed.append(solution)
        print(instance_text(constraint, solution), flush=True)

    solved = constraint.solve(
        *values,
        all_solutions=everything,
        time_limit=time_limit,
        on_solution=None if as_json else show,
        minimize=minimize,
        maximize=maximize,
        solver=solver,
    )
    status = _STATUSES[solved.outcome]
    lines = [*solved.plan, _ALL_ELSE if solved.plan else _ALL] * plan
    if lines and not as_json:
        print(*lines, sep="\n", file=sys.stderr)
    if as_json:
        solutions = [instance_json(constraint, each) for each in solved.solutions]
        more = {"reason": solved.reason, "optimum": solved.optimum, "plan": lines or None}
        known = {name: value for name, value in more.items() if value is not None}
        print_json({"outcome": solved.outcome, "solutions": solutions, **known})
    elif everything or status is not Status.HOLDS:
        print(solved.summary + "; raise --time-limit" * (status is Status.UNKNOWN), file=sys.stderr)
    if draw and solved and everything:
        sheets.draw_all(solved, printed or solved.solutions, draw, width)
    elif draw and solved:
        sheets.draw_first(solved, draw, width)
    raise typer.Exit(status)
