"""`graphmodel prove`: whether two declarations agree on every instance within a bound."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated

import typer

from graphmodel.cli.common import Json, Spec, Status, print_json, registry_of
from graphmodel.cli.ranges import integers_of, setting_of
from graphmodel.cli.solve import TimeLimit
from graphmodel.errors import InstanceError
from graphmodel.instances.writing import instance_json
from graphmodel.language.constraint import Constraint
from graphmodel.language.types import Collection

if TYPE_CHECKING:
    from graphmodel.solving.proof import Proof

_STATUSES = {"proved": Status.HOLDS, "refuted": Status.VIOLATED, "unknown": Status.UNKNOWN}


def command(
    first_name: Annotated[str, typer.Argument(metavar="A", help="A constraint.")],
    second_name: Annotated[str, typer.Argument(metavar="B", help="One with the same arguments.")],
    n: Annotated[int, typer.Option("--n", min=0, help="Items per collection.")],
    domain: Annotated[
        str | None, typer.Option(metavar="0..4", help="Every integer's values; 0..n by default.")
    ] = None,
    implies: Annotated[
        bool, typer.Option("--implies", help="Only show that each solution of A is one of B.")
    ] = False,
    sizes: Annotated[
        list[str] | None,
        typer.Option("--size", metavar="ARGUMENT=ITEMS", help="Give a collection another size."),
    ] = None,
    fixed: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="ARGUMENT=VALUE", help="Fix an argument, or give its range."),
    ] = None,
    time_limit: TimeLimit = 60,
    spec: Spec = None,
    as_json: Json = False,
) -> None:
    """Show that A and B agree on every instance of one size, or print a counterexample."""
    first, second = map(registry_of(spec).lookup, (first_name, second_name))
    proof = first.prove(
        second,
        n,
        None if domain is None else integers_of(domain, "--domain"),
        implies=implies,
        sizes=dict(_size(first, text) for text in sizes or ()),
        fixed=dict(setting_of(first, text) for text in fixed or ()),
        time_limit=time_limit,
    )
    if as_json:
        print_json(_json(proof))
    else:
        print(proof.text("--n, --domain, --size or --set", "raise --time-limit, or lower --n"))
    raise typer.Exit(_STATUSES[proof.outcome])


def _size(constraint: Constraint, text: str) -> tuple[str, int]:
    name, _, items = map(str.strip, text.partition("="))
    if not items.isdecimal():
        raise InstanceError(f"--size takes ARGUMENT=ITEMS, as in VALUES=2, not {text!r}")
    argument = constraint.argument(name)
    if not isinstance(argument.type, Collection):
        raise InstanceError(f"--size takes a collection; for {argument}, use --set")
    return argument.name, int(items)


def _json(proof: Proof) -> dict[str, object]:
    found = proof.counterexample
    return {
        "constraints": [each.name for each in proof.constraints],
        "implies": proof.implies,
        "bound": proof.bound,
        "outcome": proof.outcome,
        "vacuous": proof.vacuous,
        "counterexample": found and instance_json(found.accepting, found.values),
    }
