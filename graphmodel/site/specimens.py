"""A declared example, evaluated and drawn."""

from collections.abc import Sequence
from typing import NamedTuple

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
from graphmodel.site.pictures import Picture

MOST_ITEMS_SHOWN = 40


class Specimen(NamedTuple):
    """`holds` is the verdict, whatever the example was declared as. `pictures` are by subject."""

    values: tuple[Value, ...]
    text: str
    holds: bool
    reasons: list[str]
    pictures: dict[str, Picture]


def evaluated(constraint: Constraint, given: Sequence[object]) -> Evaluation:
    """Evaluate an example, unless it is too large to draw."""
    values = ground(constraint, given)
    require_small_arguments(constraint, values)
    return evaluate(constraint, values)


def specimen_of(evaluation: Evaluation) -> Specimen:
    return Specimen(
        evaluation.arguments,
        instance_text(evaluation.constraint, evaluation.arguments, most=MOST_ITEMS_SHOWN),
        evaluation.holds,
        list(reasons(evaluation)),
        {
            subject: Picture.of(evaluation_figure(evaluation, panel, titled=False))
            for subject, panel in _panels(evaluation.constraint).items()
        },
    )


def _panels(constraint: Constraint) -> dict[str, str]:
    if constraint.declared_graphs:
        return {"initial graph": "initial", "final graph": "final"}
    return {"run" if constraint.automaton else "arguments": "both"}


def thumbnail_of(evaluation: Evaluation) -> Picture | None:
    """Draw the largest final graph alone, with its first witness; long labels become keys."""
    if not evaluation.constraint.declared_graphs:
        return Picture.of(evaluation_figure(evaluation, titled=False))
    if not evaluation.graphs:
        return None
    graph = max(evaluation.graphs, key=lambda each: len(each.final.edges))
    measure = next(iter(graph.measures.values()), None)
    labels = item_labels(graph.inputs)
    short = all(each.outline.is_circle for each in labels.values())
    texts = {vertex: each.lines[0] for vertex, each in labels.items()} if short else None
    return Picture.of(graph_figure(graph.final, measure, labels=texts))
