"""`graphmodel generate`: instances with their verdicts, as a conformance suite."""

import json
from pathlib import Path
from typing import Annotated

import typer

from graphmodel.cli import common
from graphmodel.cli.crosscheck import MaxItems, Values
from graphmodel.errors import GraphModelError
from graphmodel.support.files import require_writable, write_whole
from graphmodel.support.progress import progress


def command(
    name: Annotated[str, typer.Argument(metavar="NAME", help="A constraint.")],
    instances: Annotated[int, typer.Option(min=1, help="Write up to this many.")] = 500,
    seed: Annotated[int, typer.Option(help="The same seed and count give the same lines.")] = 0,
    values: Values = None,
    max_items: MaxItems = None,
    restrictions: Annotated[
        bool, typer.Option("--restrictions", help="Add instances that break a restriction.")
    ] = False,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Instead of stdout.")
    ] = None,
    spec: common.Spec = None,
) -> None:
    """Write instances with their verdicts as JSON Lines, which check reads back."""
    from graphmodel.cli.ranges import integers_of
    from graphmodel.crosscheck.generation.exploration import Explorer
    from graphmodel.crosscheck.generation.limits import Limits
    from graphmodel.crosscheck.generation.stream import judged
    from graphmodel.instances.writing import instance_json

    limits = Limits.of(None if values is None else integers_of(values, "--values"), max_items)
    constraint = common.registry_of(spec).lookup(name)
    if output:
        require_writable(output)
    lines: list[str] = []
    verdicts = []
    write = lines.append if output else print
    with progress(f"generating {constraint.name}", instances) as advance:
        explorer = Explorer(constraint, limits)
        for instance, holds in judged(explorer, instances, seed, restrictions=restrictions):
            write(json.dumps(instance_json(constraint, instance) | {"holds": holds}))
            verdicts.append(holds)
            advance()
    if not verdicts:
        raise GraphModelError(f"{constraint.name}: no instance was found within the limits")
    if output:
        write_whole(output, "".join(f"{line}\n" for line in lines).encode())
    if output or len(verdicts) < instances or len(set(verdicts)) == 1:
        counts = f"{verdicts.count(True):,} satisfied, {verdicts.count(False):,} violated"
        typer.echo(f"wrote {len(verdicts):,} instances: {counts}", err=True)
