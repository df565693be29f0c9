"""`graphmodel check`: the verdict on each instance, and why."""

from typing import Annotated

import typer

from graphmodel.cli.check_report import check_instances
from graphmodel.cli.common import Input, Json, Spec, registry_of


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
    flags = {"--json": as_json, "--trace": trace, "--plan": plan, "--published": published}
    chosen = {flag for flag, wanted in flags.items() if wanted}
    raise typer.Exit(check_instances(given, registry_of(spec), chosen))
