"""`graphmodel render`: draw instances, or a constraint's example or automaton."""

import os
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Annotated, Any, NamedTuple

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
from graphmodel.cli.streams import print_warning
from graphmodel.errors import GraphModelError
from graphmodel.instances.ground import ground
from graphmodel.instances.reading import Instance
from graphmodel.instances.source import ReadError
from graphmodel.language.constraint import Constraint
from graphmodel.language.types import Value
from graphmodel.support.files import require_writable
from graphmodel.support.lengths import width_in_points
from graphmodel.support.progress import progress


class Panel(StrEnum):
    BOTH = "both"
    INITIAL = "initial"
    FINAL = "final"


class Drawn(NamedTuple):
    """A file that was written. An automaton has no verdict."""

    constraint: str
    file: str
    holds: bool | None
    warning: str = ""

    def __str__(self) -> str:
        verdict = {True: " holds", False: " is violated", None: "'s automaton"}[self.holds]
        return f"{self.file}: {self.constraint}{verdict}"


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
    automaton: Annotated[
        bool, typer.Option("--automaton", help="Draw NAME's automaton, or its run on an instance.")
    ] = False,
    picture: Annotated[
        bool, typer.Option("--picture", help="Draw what the constraint means, not its graphs.")
    ] = False,
    published: Annotated[
        bool, typer.Option("--published", help="Use the published graphs, faults included.")
    ] = False,
    width: Annotated[
        str | None,
        typer.Option(metavar="12.2cm", help="Lay it out for print, this wide: cm, mm, in or pt."),
    ] = None,
    no_title: Annotated[
        bool, typer.Option("--no-title", help="Leave the title off, for a caption.")
    ] = False,
    spec: Spec = None,
    as_json: Json = False,
) -> None:
    """Draw the graphs, a run, a condition or a picture. Exit 1 if an instance is violated."""
    from graphmodel.figures import automaton_figure
    from graphmodel.figures.figure import format_of

    if picture:
        from graphmodel.support.charts import chart_format

        chart_format(output)
    format_of(output)
    if width is not None:
        width_in_points(width)
    registry = registry_of(spec)
    is_name = given.isidentifier() and not os.path.isfile(given)
    if automaton and (published or panel is not Panel.BOTH):
        raise GraphModelError("--automaton takes neither --panel nor --published")
    if picture and (automaton or panel is not Panel.BOTH):
        raise GraphModelError("--picture takes neither --panel nor --automaton")
    page: dict[str, Any] = {"width": width, "title": not no_title}
    subject = "picture" if picture else "automaton" if automaton else panel
    draw = partial(_draw, panel=subject, published=published, page=page)
    outcomes: list[Drawn | ReadError]
    if is_name:
        constraint = registry.lookup(given)
        model = constraint.as_published() if published else constraint
        if automaton or (model.automaton and not model.declared_graphs and not picture):
            warning = _save(partial(automaton_figure, constraint, **page), output)
            outcomes = [Drawn(constraint.name, str(output), None, warning)]
        else:
            outcomes = [draw(constraint, _example(constraint), output)]
    else:
        found, outcomes = list(instances_of(given, registry)), []
        with progress("drawing", len(found)) as advance:
            for outcome in _draw_each(found, output, draw):
                outcomes.append(outcome)
                advance()
    _report(outcomes, as_json=as_json)


def _draw_each(
    found: Sequence[Instance | ReadError], output: Path, draw: Callable[..., Drawn]
) -> Iterator[Drawn | ReadError]:
    """Draw what can be drawn. A file's number is its instance's place among all of them."""
    for number, each in enumerate(found, 1):
        path = output.with_stem(f"{output.stem}-{number}") if len(found) > 1 else output
        try:
            yield draw(each.constraint, each.values, path) if isinstance(each, Instance) else each
        except GraphModelError as error:
            yield ReadError(str(error), each.place)


def _example(constraint: Constraint) -> tuple[Value, ...]:
    if not constraint.examples:
        raise GraphModelError(
            f"{constraint.name} declares no example: draw an instance, '{constraint.signature}' "
            "with values for the arguments"
        )
    return ground(constraint, constraint.examples[0])


def _draw(
    constraint: Constraint,
    values: tuple[Value, ...],
    path: Path,
    panel: str,
    published: bool,
    page: Mapping[str, Any],
) -> Drawn:
    from graphmodel.evaluation.report import evaluate
    from graphmodel.figures.limits import require_small_arguments

    model = constraint.as_published() if published else constraint
    require_writable(path)
    with progress(f"drawing {path.name}"):
        if panel == "picture":
            from graphmodel.pictures import require_drawable

            require_drawable(model, values)
        else:
            require_small_arguments(model, values, panel)
        evaluation = evaluate(model, values)
        figure = evaluation.picture if panel == "picture" else partial(evaluation.figure, panel)
        warning = _save(partial(figure, **page), path)
    return Drawn(constraint.name, str(path), evaluation.holds, warning)


def _save(figure: Callable[[], Any], path: Path) -> str:
    """Write a figure, and return what its layout warned of."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        figure().save_as(path)
    return "; ".join(str(each.message) for each in caught)


def _report(outcomes: Sequence[Drawn | ReadError], *, as_json: bool) -> None:
    if as_json:
        print_json({"results": list(map(_result_json, outcomes))})
    for outcome in () if as_json else outcomes:
        (print if isinstance(outcome, Drawn) else print_error)(outcome)
        if isinstance(outcome, Drawn) and outcome.warning:
            print_warning(f"{outcome.file}: {outcome.warning}")
    if any(isinstance(outcome, ReadError) for outcome in outcomes):
        raise typer.Exit(Status.BAD_INPUT)
    if any(isinstance(outcome, Drawn) and outcome.holds is False for outcome in outcomes):
        raise typer.Exit(Status.VIOLATED)


def _result_json(outcome: Drawn | ReadError) -> dict[str, object]:
    if isinstance(outcome, ReadError):
        return outcome.place._asdict() | {"error": outcome.message}
    return {field: value for field, value in outcome._asdict().items() if value != ""}
