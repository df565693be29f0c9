"""Evaluating an instance in full: graphs, parameters, witnesses and checks."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from graphmodel.errors import LimitError, UndefinedError
from graphmodel.evaluation.explanation import explain, involved, place_name
from graphmodel.evaluation.expressions import scope_of, value_of
from graphmodel.evaluation.graphs import MAX_ARCS, BuiltGraph, instantiate, split
from graphmodel.evaluation.results import Check, Evaluation, GraphResult, Input
from graphmodel.evaluation.verdict import blaming, broken_restriction
from graphmodel.language.constraint import Constraint
from graphmodel.language.nodes import Measured, Node, PerComponent, collection_type
from graphmodel.language.traversal import children
from graphmodel.language.types import Value


def evaluate(constraint: Constraint, values: Sequence[Value]) -> Evaluation:
    """Evaluate a ground instance."""
    scope = scope_of(constraint, values)
    failed = broken_restriction(constraint, values)
    graphs: list[GraphResult] = []
    room = MAX_ARCS
    with blaming(constraint), suppress(*([UndefinedError, LimitError] if failed else [])):
        broken = failed and explain(failed.condition, scope, str(failed))
        for model in constraint.graphs:
            for built in instantiate(model, scope):
                if (room := room - len(built.arcs)) < 0:
                    raise LimitError(
                        f"{constraint.name}: the graphs together have more than {MAX_ARCS:,} "
                        "arcs; holds and check give the verdict without building them"
                    )
                try:
                    graphs.append(_result(built))
                except UndefinedError:
                    # A graph may count on those before it, as it does on the restrictions.
                    if all(graph.holds for graph in graphs):
                        raise
    return Evaluation(constraint, tuple(values), broken or None, tuple(graphs))


def _result(built: BuiltGraph) -> GraphResult:
    model, other = built.model, built.against
    measured = dict.fromkeys(node for each in model.properties for node in _parameters(each))
    return GraphResult(
        model,
        inputs := _inputs(built),
        built.initial,
        built.final,
        each=involved(model.for_each, built.scope) if model.for_each else None,
        measures={str(node): built.measure(node, built.final) for node in measured},
        checks=tuple(_property_check(built, each, inputs) for each in model.properties),
        set_checks=tuple(_set_checks(built, inputs)),
        against=GraphResult(model, _inputs(other), other.initial, other.final) if other else None,
    )


def _inputs(built: BuiltGraph) -> tuple[Input, ...]:
    return tuple(
        Input(place_name(node, built.scope), collection_type(node), rows)
        for node, rows in zip(built.inputs, built.rows, strict=True)
    )


def _parameters(node: Node) -> Iterator[Measured]:
    """Yield the parameters that a property reads on the whole final graph."""
    if isinstance(node, Measured):
        yield node
    elif not isinstance(node, PerComponent):
        for child in children(node):
            yield from _parameters(child)


def _property_check(built: BuiltGraph, condition: Node, inputs: tuple[Input, ...]) -> Check:
    if isinstance(condition, PerComponent):
        for part in split(built.final):
            if not value_of(condition.condition, scope := built.judging(part)):
                items = tuple(inputs[position].item(key) for position, key in part)
                check = explain(condition.condition, scope, str(condition))
                return check._replace(items=items, vertices=list(part))
    check = explain(condition, built.judging(built.final))
    return check._replace(parameters=tuple(dict.fromkeys(map(str, _parameters(condition)))))


def _set_checks(built: BuiltGraph, inputs: tuple[Input, ...]) -> Iterator[Check]:
    if (sets := built.model.sets) is None:
        return
    text = f"{sets.generator}: {sets.condition}"
    for found, scope in built.vertex_sets():
        items = tuple(inputs[position].item(key) for position, key in found.members)
        check = explain(sets.condition, scope, text)
        yield check._replace(items=items, vertices=found.members, owner=found.owner)
