"""Evaluating an instance in full: graphs, parameters, witnesses and checks."""

from __future__ import annotations

from collections.abc import Container, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from typing import TYPE_CHECKING

from graphmodel.analysis.graph_properties import measured_in
from graphmodel.errors import LimitError, UndefinedError
from graphmodel.evaluation.automata import ending, stop_of
from graphmodel.evaluation.blame import blame, ties
from graphmodel.evaluation.direction import strays
from graphmodel.evaluation.explanation import explain, involved, place_name
from graphmodel.evaluation.expressions import Scope, scope_of, value_of
from graphmodel.evaluation.graphs import MAX_ARCS, BuiltGraph, instantiate, split
from graphmodel.evaluation.results import Blame, Check, Evaluation, GraphResult, Input, Involved
from graphmodel.evaluation.verdict import blaming, broken_restriction, sparing_calls
from graphmodel.evaluation.wording import reasons
from graphmodel.language.constraint import Constraint
from graphmodel.language.measures import ArcGraph, Measure
from graphmodel.language.nodes import Call, Measured, Node, PerComponent, collection_type, type_of
from graphmodel.language.types import Scalar, Value

if TYPE_CHECKING:
    from graphmodel.evaluation.conditions import Explainer

MOST_CALLEE_VALUES = 150
"""The most values and items in a failed call whose graphs are built to give its reason."""


def evaluate(constraint: Constraint, values: Sequence[Value]) -> Evaluation:
    """Evaluate a ground instance."""
    with sparing_calls(constraint):
        return _evaluation(constraint, values)


def _evaluation(constraint: Constraint, values: Sequence[Value]) -> Evaluation:
    scope = scope_of(constraint, values)
    failed = broken_restriction(constraint, values)
    graphs: list[GraphResult] = []
    conditions: list[Check] = []
    with blaming(constraint), suppress(*([UndefinedError, LimitError] if failed else [])):
        broken = failed and explain(failed.condition, scope, str(failed))
        room = MAX_ARCS
        for model in constraint.declared_graphs:
            with _excused_by(graphs):
                for built in instantiate(model, scope):
                    if (room := room - built.length) < 0:
                        raise LimitError(
                            f"{constraint.name}: the graphs together have more than {MAX_ARCS:,} "
                            "arcs; holds and check give the verdict without building them"
                        )
                    with _excused_by(graphs):
                        graphs.append(_result(built))
        for each in () if failed else constraint.conditions:
            with _excused_by([*graphs, *conditions], LimitError):
                conditions.append(explainer().check(each.condition, scope, str(each)))
        if constraint.automaton and constraint.decider == "automaton" and not failed:
            stop = stop_of(constraint.automaton, scope)
            conditions.append(ending(constraint.automaton, stop, scope, explainer()))
    return Evaluation(constraint, tuple(values), broken or None, tuple(graphs), tuple(conditions))


def explainer() -> Explainer:
    """Return the reference's explainer, which a constraint with graphs alone never loads."""
    from graphmodel.evaluation.conditions import Explainer
    from graphmodel.evaluation.origins import Reader

    return Explainer(Reader(), _refusal)


def _refusal(call: Call, scope: Scope) -> tuple[str, Sequence[Involved]]:
    values = [value_of(each, scope) for each in call.arguments]
    if not are_few(values, MOST_CALLEE_VALUES):
        return "", ()
    callee = _evaluation(call.constraint, values)
    items = [item for check in callee.violations for item in check.items]
    items += [item for graph in callee.graphs if not callee.broken for item in graph.culprits]
    return "; ".join(map(str.strip, reasons(callee))).replace(":; ", ": "), items


def are_few(values: Sequence[Value], most: int) -> bool:
    """Tell whether an instance has at most so many values and items, nested ones included."""
    parts = list(values)
    for part in parts:
        if isinstance(part, tuple):
            if len(parts) + len(part) > most:
                return False
            parts += part
    return True


@contextmanager
def _excused_by(
    earlier: Sequence[Check | GraphResult], also: type[Exception] = UndefinedError
) -> Iterator[None]:
    """Leave out what is undefined once something has failed, as the verdict never reads it."""
    try:
        yield
    except (UndefinedError, also):
        if all(each.holds for each in earlier):
            raise


def _result(built: BuiltGraph) -> GraphResult:
    model, other = built.model, built.against
    inputs, measures = _inputs(built), _measures(built)
    checks: list[Check] = []
    failed: list[Node] = []
    for condition in model.properties:
        with _excused_by(checks):
            checks.append(_property_check(built, condition, inputs, measures))
            failed += [] if checks[-1].holds else [condition]
    properties = len(checks)
    with _excused_by(checks):
        checks += _set_checks(built, inputs)
    return GraphResult(
        model,
        inputs,
        built.arcs,
        built.final,
        each=involved(model.for_each, built.scope) if model.for_each else None,
        measures={str(node): measure for node, measure in measures.items()},
        blame=_blame(built, failed, measures),
        ties={
            str(node): tie
            for node in measures
            if isinstance(node, Measured) and (tie := ties(node, built.final))
        },
        checks=tuple(checks[:properties]),
        set_checks=tuple(checks[properties:]),
        against=GraphResult(model, _inputs(other), other.arcs, other.final) if other else None,
    )


def _measures(built: BuiltGraph) -> dict[Node, Measure]:
    """Measure each parameter that is defined: a guard may keep the verdict from reading one."""
    measures: dict[Node, Measure] = {}
    for node in dict.fromkeys(
        node for each in built.model.properties for node in _parameters(each)
    ):
        with suppress(UndefinedError):
            if isinstance(node, Measured):
                measures[node] = built.measure(node, built.final)
            else:
                measures[node] = _sum_over(node, built)
    return measures


def _sum_over(node: PerComponent, built: BuiltGraph) -> Measure:
    """Add a term up over the components. Those that add something are the witness."""
    parts = list(split(built.final))
    terms = [value_of(node.condition, built.judging(part)) for part in parts]
    groups = [list(part) for part, term in zip(parts, terms, strict=True) if term or not any(terms)]
    return Measure(sum(terms), groups=groups, formula=" + ".join(map(str, terms)))


def _blame(
    built: BuiltGraph, failed: Sequence[Node], measures: Mapping[Node, Measure]
) -> tuple[Blame, ...]:
    scope = built.judging(built.final)
    found = {(x.node, x.direction): x for condition in failed for x in strays(condition, scope)}
    blames = [blame(stray, built, measures[stray.node]) for stray in found.values()]
    for node in measured_in(*failed):
        if isinstance(node, PerComponent) and node in measures:
            blames.append(Blame(str(node), groups=measures[node].groups))
        elif isinstance(node, PerComponent) and type_of(node) is Scalar.BOOL:
            with suppress(UndefinedError):
                blames.append(Blame(str(node), groups=list(map(list, _failing(node, built)))))
    return tuple(blames)


def _failing(node: PerComponent, built: BuiltGraph) -> Iterator[ArcGraph]:
    return (x for x in split(built.final) if not value_of(node.condition, built.judging(x)))


def _inputs(built: BuiltGraph) -> tuple[Input, ...]:
    return tuple(
        Input(place_name(node, built.scope), collection_type(node), rows)
        for node, rows in zip(built.inputs, built.rows, strict=True)
    )


def _parameters(node: Node) -> Iterator[Measured | PerComponent]:
    """Yield the parameters, and sums over components, that a property reads on the final graph."""
    for each in measured_in(node):
        is_sum = isinstance(each, PerComponent) and type_of(each) is not Scalar.BOOL
        if isinstance(each, Measured | PerComponent) and (is_sum or isinstance(each, Measured)):
            yield each


def _property_check(
    built: BuiltGraph, condition: Node, inputs: tuple[Input, ...], measured: Container[Node]
) -> Check:
    if isinstance(condition, PerComponent):
        for part in _failing(condition, built):
            items = tuple(inputs[position].item(key) for position, key in part)
            check = explain(condition.condition, built.judging(part), str(condition))
            return check._replace(items=items, vertices=list(part))
    check = explain(condition, built.judging(built.final))
    names = dict.fromkeys(str(node) for node in _parameters(condition) if node in measured)
    return check._replace(parameters=tuple(names))


def _set_checks(built: BuiltGraph, inputs: tuple[Input, ...]) -> Iterator[Check]:
    if (sets := built.model.sets) is None:
        return
    text = f"{sets.generator}: {sets.condition}"
    item = cache(lambda vertex: inputs[vertex[0]].item(vertex[1]))
    for found, scope in built.vertex_sets():
        items = tuple(map(item, found.members))
        check = explain(sets.condition, scope, text)
        yield check._replace(items=items, vertices=found.members, owner=found.owner)
