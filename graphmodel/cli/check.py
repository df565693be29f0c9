"""`graphmodel check`: the verdict on each instance, and why."""

from contextlib import nullcontext
from inspect import Parameter, Signature, signature
from typing import Annotated

import typer

from graphmodel.cli.check_report import FLAGS, check_instances
from graphmodel.cli.common import Input, Spec
from graphmodel.cli.streams import registry_of, stdout_reserved


def command(given: Input, spec: Spec = None, **switches: bool) -> None:
    """Say whether each instance holds, and why."""
    flags = {f"--{name}" for name, wanted in switches.items() if wanted}
    with stdout_reserved() if "--json" in flags else nullcontext():
        raise typer.Exit(check_instances(given, registry_of(spec), flags))


def _switch(flag: str) -> Parameter:
    option = Annotated[bool, typer.Option(flag, help=FLAGS[flag])]
    return Parameter(flag[2:], Parameter.KEYWORD_ONLY, default=False, annotation=option)


# Typer reads the options off the signature, so the table's take the place of `switches`.
*_named, _ = signature(command).parameters.values()
vars(command)["__signature__"] = Signature([*_named, *map(_switch, FLAGS)])
