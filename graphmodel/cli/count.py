"""`graphmodel count`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from graphmodel.cli.common import (
    Jobs,
    Json,
    Scheduler,
    Spec,
    Width,
    inches_of,
    instance_of,
    print_json,
    registry_of,
)
from graphmodel.cli.ranges import integers_of, setting_of
from graphmodel.errors import InstanceError
from graphmodel.language.constraint import Constraint
from graphmodel.support.lengths import NARROWEST_CHART_CM
from graphmodel.support.progress import announce, progress

if TYPE_CHECKING:
    from graphmodel.counting.space import Space
    from graphmodel.counting.tables import Count, CountTable
    from graphmodel.registry import Registry


def command(
    name: Annotated[
        str,
        typer.Argument(
            metavar="NAME|INSTANCE",
            help="A constraint, with --n; or an instance with domains, as filter takes.",
        ),
    ],
    n: Annotated[
        str | None, typer.Option("--n", metavar="2..8", help="Items per collection.")
    ] = None,
    domain: Annotated[
        str | None, typer.Option(metavar="0..4", help="The items' values; 0..n by default.")
    ] = None,
    fixed: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="ARGUMENT=VALUE", help="Fix an argument, or give its range."),
    ] = None,
    plain: Annotated[
        bool, typer.Option("--plain", help="Try every assignment with the reference evaluator.")
    ] = False,
    plot: Annotated[
        Path | None, typer.Option(metavar="OUT.svg|png|pdf", help="Plot the solution density.")
    ] = None,
    width: Width = None,
    jobs: Jobs = 1,
    scheduler: Scheduler = None,
    spec: Spec = None,
    as_json: Json = False,
) -> None:
    """Count the solutions with n items, or of an instance, in total and by the parameter."""
    from graphmodel.counting.tables import Count
    from graphmodel.support.files import require_writable, write_whole
    from graphmodel.support.parallel import open_executor

    spaces = _spaces(name, n, domain, fixed or [], registry_of(spec))
    constraint = spaces[0].constraint
    inches = inches_of(width, plot, "--plot", NARROWEST_CHART_CM)
    if plot:
        from graphmodel.counting.plot import density_plot
        from graphmodel.support.charts import chart_format

        file_format = chart_format(plot)
        require_writable(plot)
    counts = [Count(space, plain=plain) for space in spaces]
    if slow := next((each for each in counts if each.warning), None):
        announce(str(slow.warning))
    tables = []
    with open_executor(jobs, scheduler) as executor:
        for each in counts:
            with progress(f"n = {each.space.n}", len(each.tasks)) as advance:
                tables.append(each.run(executor, advance))
    if as_json:
        print_json({"constraint": constraint.name, "counts": list(map(_json, tables))})
    else:
        print("\n".join(_lines(constraint, counts, tables)))
    if plot:
        write_whole(plot, density_plot(constraint.name, tables, file_format, inches))


def _spaces(
    name: str, n: str | None, domain: str | None, fixed: Sequence[str], registry: Registry
) -> list[Space]:
    from graphmodel.counting.space import space_of, space_of_instance

    if n is None and name.isidentifier() and not Path(name).is_file():
        raise InstanceError(
            f"say what to count: give --n, as in --n 2..8, or an instance of "
            f"{registry.lookup(name).signature} with domains"
        )
    if (n is None or "(" in name) and (n or domain or fixed):
        raise InstanceError("--n, --domain and --set go with a name: an instance has its own")
    if n is None:
        constraint, arguments, *_ = instance_of(name, registry, domains=True)
        return [space_of_instance(constraint, arguments)]
    constraint = registry.lookup(name)
    values = None if domain is None else integers_of(domain, "--domain")
    given = dict(setting_of(constraint, text) for text in fixed)
    return [space_of(constraint, size, values, given) for size in integers_of(n, "--n")]


def _json(table: CountTable) -> dict[str, object]:
    return {
        "n": table.n,
        "domain": str(table.domain),
        "total": table.total,
        "parameter": table.parameter,
        "parameter_domain": str(table.parameter_domain) if table.parameter else None,
        "by_parameter": table.by_parameter,
        "assignments": table.assignments,
    }


def _lines(
    constraint: Constraint, counts: Sequence[Count], tables: Sequence[CountTable]
) -> Iterator[str]:
    rows = {"n": [str(table.n) for table in tables]}
    rows["domain"] = [str(table.domain) for table in tables]
    if parameter := tables[0].parameter:
        rows[f"{parameter} in"] = [str(table.parameter_domain) for table in tables]
    rows["solutions"] = [str(table.total) for table in tables]
    for value in sorted({value for table in tables for value in table.by_parameter}):
        rows[f"{parameter} = {value}"] = [
            str(table.by_parameter.get(value, "-")) for table in tables
        ]
    widths = [max(map(len, column)) for column in zip(*rows.values(), strict=True)]
    method = counts[-1].method
    yield f"{constraint.signature}: {method}" if method else constraint.signature
    for label, cells in rows.items():
        yield "  ".join([label.ljust(max(map(len, rows))), *map(str.rjust, cells, widths)])
