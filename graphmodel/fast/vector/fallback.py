"""What has no kernel: a parameter runs on networkx, and anything else on the reference."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from graphmodel.analysis.guarantees import names_in
from graphmodel.errors import LimitError
from graphmodel.evaluation.expressions import Scope, meaning_of, reader, slot
from graphmodel.evaluation.graphs import MAX_ARCS, BuiltGraph
from graphmodel.fast.plans import GraphPlan
from graphmodel.fast.small.models import compiled
from graphmodel.fast.vector.arcs import Listed
from graphmodel.fast.vector.columns import column_of, ground_values, take
from graphmodel.fast.vector.expressions import evaluate
from graphmodel.fast.vector.frames import Frame
from graphmodel.fast.vector.graphs import FinalGraphs
from graphmodel.fast.vector.integers import Column, filled
from graphmodel.language.generators import Arc
from graphmodel.language.measures import ArcGraph
from graphmodel.language.nodes import Accepts, Apply, Measured, Node, type_of
from graphmodel.language.traversal import children


def scopes(names: Sequence[Node], frame: Frame) -> Iterator[Scope]:
    """Yield the reference's scope on each row."""
    columns = [ground_values(frame[name], type_of(name), frame.size) for name in names]
    slots = list(map(slot, names))
    for row in range(frame.size):
        yield {key: column[row] for key, column in zip(slots, columns, strict=True)}


def by_reference(node: Node, frame: Frame) -> Column:
    """Evaluate an expression row by row. An operator's operands still go through the kernels."""
    if isinstance(node, Apply | Accepts) and (operands := list(children(node))):
        meaning = compiled(node.automaton) if isinstance(node, Accepts) else meaning_of(node)
        columns = [ground_values(evaluate(x, frame), type_of(x), frame.size) for x in operands]
        values = map(meaning, *columns)
    else:
        values = map(reader(node), scopes(list(names_in(node)), frame))
    column = column_of(list(values), type_of(node))
    return take(column, 0) if frame.size == 1 else column


def _scopes_of(plan: GraphPlan, frame: Frame) -> Iterator[Scope]:
    each = plan.graph.for_each
    return scopes([*plan.constraint.arguments, *([each] if each else [])], frame)


def holds_by_reference(plan: GraphPlan, frame: Frame) -> Column:
    """Judge a graph model by the reference, row by row."""
    try:
        built = (BuiltGraph(plan.graph, x, plan.graph.inputs) for x in _scopes_of(plan, frame))
        return np.array([each.holds() for each in built])
    except LimitError:
        raise LimitError(
            f"{plan.constraint.name}: no kernel suits its graph on {plan.graph.generator}, and "
            f"the reference builds at most {MAX_ARCS:,} arcs; see check --plan"
        ) from None


class _Dropped(Sequence[Arc]):
    """The arcs of the initial graph that were not kept, found only if a parameter reads them."""

    def __init__(self, built: _Kept) -> None:
        self._built = built

    @cached_property
    def _arcs(self) -> Sequence[Arc]:
        built = self._built
        return BuiltGraph(built.model, built.scope, built.inputs).final.dropped_arcs

    def __getitem__(self, index: Any) -> Any:
        return self._arcs[index]

    def __len__(self) -> int:
        return len(self._arcs)


class _Kept(BuiltGraph):
    """A built graph that is given its final arcs."""

    def _generate(self) -> list[Arc]:
        return []

    def with_arcs(self, arcs: list[Arc]) -> ArcGraph:
        remaining = {vertex for arc in arcs for vertex in arc}
        graph = ArcGraph.of(sorted(remaining), sorted(arcs))
        graph.dropped_arcs = _Dropped(self)
        graph.dropped_vertices = [v for side in self.vertices for v in side if v not in remaining]
        return graph


def measured_on_networkx(node: Measured, graphs: FinalGraphs) -> Column:
    """Run a parameter's own function on the arcs that the kernels found."""
    plan, values = graphs.plan, []
    for scope, arcs in zip(
        _scopes_of(plan, graphs.frame), _arcs_by_owner(node, graphs), strict=True
    ):
        built = _Kept(plan.graph, scope, plan.graph.inputs)
        values.append(built.measure(node, built.with_arcs(arcs)).value)
    return column_of(values, node.parameter.result)


def _arcs_by_owner(node: Measured, graphs: FinalGraphs) -> list[list[Arc]]:
    if (total := int(np.sum(graphs.count(graphs.kept)))) > MAX_ARCS:
        graphs.frame.check_growth(total, 0)
        raise LimitError(
            f"{graphs.plan.constraint.name}: {node} is measured on networkx, which takes at most "
            f"{MAX_ARCS:,} arcs; this final graph has {total:,}"
        )
    vertices, arity = graphs.vertices, len(graphs.plan.graph.ends)
    sides = enumerate(vertices.sides)
    names = [(at, key) for at, x in sides for key in filled(x.items.keys, x.size).tolist()]
    owners = filled(graphs.owners.rows, graphs.size).tolist()
    arcs = Listed.of(vertices.limits, (chunk for part in graphs.parts() for chunk in part.chunks()))
    found: list[list[Arc]] = [[] for _ in range(graphs.owners.count)]
    for tail, head in zip(*(ends.tolist() for ends in arcs.arrays), strict=True):
        found[owners[tail]].append((names[tail], names[head])[:arity])
    return found
