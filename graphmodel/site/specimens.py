"""A declared example, evaluated and drawn."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from graphmodel.errors import LimitError, MissingExtraError
from graphmodel.evaluation.report import evaluate
from graphmodel.evaluation.results import Evaluation
from graphmodel.evaluation.wording import reasons
from graphmodel.figures import evaluation_figure, graph_figure
from graphmodel.figures.labels import item_labels
from graphmodel.figures.limits import require_small_arguments
from graphmodel.instances.ground import ground
from graphmodel.instances.writing import instance_text
from graphmodel.language.constraint import Constraint
from graphmodel.language.types import Value
from graphmodel.site.pictures import PHONE, Picture

MOST_ITEMS_SHOWN = 40
PICTURE_WIDTH, PICTURE_SCALE = "14cm", 1.2
"""A picture has type for print, which is enlarged to match that of the graphs."""


class Specimen(NamedTuple):
    """`holds` is the verdict, whatever the example was declared as. `pictures` are by subject.

    `notes` say what is not drawn.
    """

    values: tuple[Value, ...]
    text: str
    holds: bool
    reasons: list[str]
    pictures: dict[str, Picture]
    notes: list[str]


def evaluated(constraint: Constraint, given: Sequence[object]) -> Evaluation:
    """Evaluate an example, unless it is too large to draw."""
    values = ground(constraint, given)
    require_small_arguments(constraint, values)
    return evaluate(constraint, values)


def specimen_of(evaluation: Evaluation) -> Specimen:
    constraint, pictures, notes = evaluation.constraint, {}, []
    if constraint.picture:
        try:
            meaning = _meaning(evaluation, PICTURE_WIDTH, PICTURE_SCALE)
            pictures["picture"] = meaning._replace(narrow=_meaning(evaluation, PHONE))
        except (LimitError, MissingExtraError) as error:
            notes.append(f"The picture is left out: {error}")
    drawn = "run" if constraint.automaton else "arguments"
    figure = Picture.fitted(partial(evaluation_figure, evaluation, titled=False))
    pictures["graphs" if constraint.declared_graphs else drawn] = figure
    text = instance_text(constraint, evaluation.arguments, most=MOST_ITEMS_SHOWN)
    return Specimen(
        evaluation.arguments, text, evaluation.holds, list(reasons(evaluation)), pictures, notes
    )


def _meaning(evaluation: Evaluation, width: str, scale: float = 1) -> Picture:
    from graphmodel.pictures import picture

    return Picture.of_svg(picture(evaluation, width, titled=False).content("svg").decode(), scale)


def thumbnail_of(evaluation: Evaluation) -> Picture | None:
    """Draw the largest final graph alone, with its first witness; long labels become keys."""
    if not evaluation.constraint.declared_graphs:
        if evaluation.constraint.picture:
            with suppress(LimitError, MissingExtraError):
                return _meaning(evaluation, PHONE)
        return Picture.of(evaluation_figure(evaluation, titled=False))
    if not evaluation.graphs:
        return None
    graph = max(evaluation.graphs, key=lambda each: len(each.final.edges))
    measure = next(iter(graph.measures.values()), None)
    labels = item_labels(graph.inputs)
    short = all(each.outline.is_circle for each in labels.values())
    texts = {vertex: each.lines[0] for vertex, each in labels.items()} if short else None
    return Picture.of(graph_figure(graph.final, measure, labels=texts))
