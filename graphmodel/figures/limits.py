"""How much one figure may hold."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import islice

from graphmodel.errors import LimitError, UndefinedError
from graphmodel.evaluation.expressions import scope_of
from graphmodel.evaluation.graphs import instantiate, total_length
from graphmodel.evaluation.verdict import broken_restriction
from graphmodel.language.constraint import Constraint
from graphmodel.language.measures import ArcGraph
from graphmodel.language.types import Value

MAX_VERTICES = 500
"""The most vertices in a figure, over all its graphs; an empty graph counts as one."""
MAX_ARCS = 5_000
"""The most arcs in a figure; a longer arc counts once per pair of consecutive items."""


def require_small_graphs(subject: str, graphs: Iterable[ArcGraph]) -> None:
    vertices = arcs = 0
    for graph in graphs:
        vertices += len(graph) + len(graph.dropped_vertices) or 1
        arcs += total_length(graph.arcs)
    _require(subject, vertices, MAX_VERTICES, "vertices")
    _require(subject, arcs, MAX_ARCS, "arcs")


def require_small_arguments(
    constraint: Constraint, values: Sequence[Value], panels: str = "both"
) -> None:
    """Refuse, before any arc is tested, an instance with more items or arcs than can be drawn."""
    given = dict(zip(constraint.arguments, values, strict=True))
    if panels == "automaton" or not constraint.declared_graphs:
        require_few_items(constraint, values)
        return
    for model in constraint.declared_graphs:
        items = sum(
            len(value) for each in model.inputs for name, value in given.items() if name == each
        )
        _require(constraint.name, items, MAX_VERTICES, "vertices")
    if broken_restriction(constraint, values):
        return  # the graphs may be undefined, and the figure then leaves them out
    vertices = arcs = 0
    with suppress(UndefinedError):
        for model in constraint.declared_graphs:
            graphs = instantiate(model, scope_of(constraint, values))
            for number, built in enumerate(islice(graphs, 1 if panels == "initial" else None)):
                vertices += sum(map(len, built.rows)) or 1
                arcs += built.length if panels != "final" and not number else 0
                _require(constraint.name, vertices, MAX_VERTICES, "vertices")
                _require(constraint.name, arcs, MAX_ARCS, "arcs")


def require_few_items(constraint: Constraint, values: Sequence[Value]) -> None:
    """Refuse an instance whose arguments cannot be drawn item by item."""
    require_short_run(constraint, sum(len(each) for each in values if isinstance(each, tuple)))


def require_short_run(constraint: Constraint, items: int) -> None:
    if items > MAX_VERTICES:
        raise LimitError(
            f"{constraint.name}: {items:,} items are more than the {MAX_VERTICES:,} that a figure "
            "may have; draw a smaller instance"
        )


def _require(subject: str, count: int, limit: int, parts: str) -> None:
    if count > limit:
        raise LimitError(
            f"{subject}: {count:,} {parts} are more than the {limit:,} that a figure may have; "
            "draw a smaller instance, or one panel alone"
        )
