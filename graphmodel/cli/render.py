"""`graphmodel render`: draw instances, or a constraint's example or automaton."""

import os
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from graphmodel.cli.common import (
    Json,
    Spec,
    Status,
    instances_of,
    print_error,
    print_json,
    registry_of,
)
from graphmodel.errors import GraphModelError
from graphmodel.instances.ground import ground
from graphmodel.instances.source import ReadError
from graphmodel.language.constraint import Constraint
from graphmodel.language.types import Value


class Panel(StrEnum):
    BOTH = "both"
    INITIAL = "initial"
    FINAL = "final"


Subject = Annotated[
    str,
    typer.Argument(
        metavar="INSTANCE|FILE|NAME",
        help="An instance, a file of them (- for stdin), or a name, to draw its first example.",
    ),
]
Output = Annotated[
    Path,
    typer.Option(
        "--output",
        "-o",
        metavar="OUT.svg|png|pdf|dot",
        help="The file to write. Several instances go to OUT-1.svg, OUT-2.svg and so on.",
    ),
]


def command(
    given: Subject,
    output: Output,
    panel: Annotated[Panel, typer.Option(help="Which graphs to draw.")] = Panel.BOTH,
    automaton: Annotated[bool, typer.Option("--automaton", help="Draw NAME's automaton.")] = False,
    published: Annotated[
        bool, typer.Option("--published", help="Use the published graphs, faults included.")
    ] = False,
    spec: Spec = None,
    as_json: Json = False,
) -> None:
    """Draw the initial and final graphs. Exit 1 if an instance that was drawn is violated."""
    from graphmodel.figures import automaton_figure
    from graphmodel.figures.figure import format_of

    format_of(output)
    registry = registry_of(spec)
    is_name = given.isidentifier() and not os.path.isfile(given)
    if automaton and (not is_name or published or panel is not Panel.BOTH):
        raise GraphModelError(
            "--automaton takes a constraint's name, and no --panel or --published"
        )

    def drawn(constraint: Constraint, values: tuple[Value, ...], path: Path) -> dict[str, Any]:
        return _draw(constraint.as_published() if published else constraint, values, panel, path)

    reports = []
    if automaton:
        automaton_figure(constraint := registry.lookup(given)).save_as(output)
        reports.append({"constraint": constraint.name, "file": str(output)})
    elif is_name:
        reports.append(drawn(constraint := registry.lookup(given), _example(constraint), output))
    else:
        found = list(instances_of(given, registry))
        for number, each in enumerate(found, 1):
            try:
                if isinstance(each, ReadError):
                    raise each
                path = output.with_stem(f"{output.stem}-{number}") if len(found) > 1 else output
                reports.append(drawn(each.constraint, each.values, path))
            except GraphModelError as error:
                if len(found) == 1:
                    raise
                reports.append({"error": str(error) if error is each else f"{each.place}: {error}"})
    _report(reports, as_json=as_json)


def _example(constraint: Constraint) -> tuple[Value, ...]:
    if not constraint.examples:
        raise GraphModelError(
            f"{constraint.name} declares no example: draw an instance, '{constraint.signature}' "
            "with values for the arguments"
        )
    return ground(constraint, constraint.examples[0])


def _draw(
    constraint: Constraint, values: tuple[Value, ...], panel: Panel, path: Path
) -> dict[str, Any]:
    from graphmodel.evaluation.report import evaluate
    from graphmodel.figures.limits import require_small_arguments

    require_small_arguments(constraint, values)
    evaluation = evaluate(constraint, values)
    evaluation.figure(panel).save_as(path)
    return {"constraint": constraint.name, "file": str(path), "holds": evaluation.holds}


def _report(reports: list[dict[str, Any]], *, as_json: bool) -> None:
    if as_json:
        print_json({"figures": reports})
    for report in () if as_json else reports:
        if "error" in report:
            print_error(report["error"])
        else:
            verdict = {True: " holds", False: " is violated", None: "'s automaton"}
            print(f"{report['file']}: {report['constraint']}{verdict[report.get('holds')]}")
    if any("error" in report for report in reports):
        raise typer.Exit(Status.BAD_INPUT)
    if any(report.get("holds") is False for report in reports):
        raise typer.Exit(Status.VIOLATED)
