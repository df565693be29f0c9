"""`graphmodel filter`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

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
from graphmodel.instances.writing import instance_json
from graphmodel.support.lengths import NARROWEST_CHART_CM


def command(
    given: Input,
    method: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="flow, layers, search, solver, or a declared algorithm."),
    ] = None,
    draw: Annotated[
        Path | None,
        typer.Option(metavar="OUT.svg|png|pdf", help="Draw the envelope and the pruned values."),
    ] = None,
    width: Width = None,
    spec: Spec = None,
    as_json: Json = False,
) -> None:
    """Remove from domains, such as 1..3 or {1,5}, each value that is in no solution."""
    from graphmodel.filtering import filter_domains
    from graphmodel.support.files import require_writable, write_whole

    constraint, values, *_ = instance_of(given, registry_of(spec), domains=True)
    inches = inches_of(width, draw, "--draw", NARROWEST_CHART_CM)
    if draw:
        from graphmodel.support.charts import chart_format

        file_format = chart_format(draw)
        require_writable(draw)
    filtered = filter_domains(constraint, values, method)
    if draw:
        from graphmodel.filtering.plot import filtering_plot

        write_whole(draw, filtering_plot(filtered, file_format, inches))
    removed = {name: str(lost) for name, lost in filtered.removed.items()}
    if as_json:
        left = None if filtered.domains is None else instance_json(constraint, filtered.domains)
        reason = {"reason": filtered.reason} if filtered.reason else {}
        print_json({"method": filtered.method, "instance": left, "removed": removed, **reason})
    elif filtered:
        lines = [f"{name} loses {lost}" for name, lost in removed.items()] or [
            "no value is removed"
        ]
        print("\n  ".join([str(filtered), *lines]))
    else:
        print(filtered)
    if not as_json:
        sys.stdout.flush()
        print(f"method: {filtered.method}", file=sys.stderr)
    raise typer.Exit(Status.HOLDS if filtered else Status.VIOLATED)
