"""Why a large instance is violated: the kernels find the fault, and the reference words it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial

import numpy as np

from graphmodel.analysis.graph_properties import KEEPS_ALL, KEEPS_NONE, measured_in
from graphmodel.analysis.guarantees import names_in
from graphmodel.errors import LimitError
from graphmodel.evaluation.explanation import explain
from graphmodel.evaluation.expressions import MEASURER, Scope
from graphmodel.evaluation.results import Check, Involved
from graphmodel.fast.plans import GraphPlan, plan_of
from graphmodel.fast.searches import Kernel, Strategy
from graphmodel.fast.vector import models, tuples
from graphmodel.fast.vector.aggregates import first_clash
from graphmodel.fast.vector.columns import Items, Nested, ground_values, take
from graphmodel.fast.vector.expressions import evaluate
from graphmodel.fast.vector.fallback import scopes
from graphmodel.fast.vector.frames import AMPLE, Frame, for_all
from graphmodel.fast.vector.graphs import FinalGraphs
from graphmodel.fast.vector.integers import Column
from graphmodel.fast.vector.owners import Owners
from graphmodel.fast.vector.sets import VertexSets
from graphmodel.instances.writing import row_text
from graphmodel.language import parameters as p
from graphmodel.language.constraint import Constraint
from graphmodel.language.expressions import node_of
from graphmodel.language.nodes import (
    Apply,
    Call,
    Collect,
    Each,
    Every,
    Local,
    Node,
    Pattern,
    PerComponent,
    type_of,
)
from graphmodel.language.operators import Op
from graphmodel.language.types import Item

MOST_ITEMS = 3

_EXTREME_COMPONENTS = {
    node_of(p.MIN_NCC): (np.min, False),
    node_of(p.MAX_NCC): (np.max, False),
    node_of(p.MIN_NSCC): (np.min, True),
    node_of(p.MAX_NSCC): (np.max, True),
}


def violation(constraint: Constraint, given: Sequence[object]) -> str | None:
    frame = models.frame_of(constraint, given, AMPLE)
    return None if take(models.satisfied(constraint, frame), 0) else _reason(constraint, frame)


def _reason(constraint: Constraint, frame: Frame) -> str:
    """Name the first restriction, property or set that fails on a frame's one row."""
    plan = plan_of(constraint, frame.settings.strategy)
    for written, condition in zip(constraint.restrictions, plan.restrictions, strict=True):
        if not _passes(condition, frame):
            return f"restriction {_fault(condition, frame, Check(str(written), False))}"
    number, graph = next(
        x for x in enumerate(plan.graphs, 1) if not take(models.model_holds(x[1], frame), 0)
    )
    title = [f"graph {number}"] if plan.graphs[1:] else []
    if each := graph.graph.for_each:
        owners, items = frame.items_of(evaluate(graph.prepared(each.collection), frame))
        frame = frame.enter(owners, {each: items})
        frame = frame.row(_first_failure(partial(models.graph_holds, graph), frame))
        title.append(f"for {_item(str(each.collection), each, frame[each])}")
    return ": ".join(filter(None, [" ".join(title), _graph_fault(graph, frame)]))


def _passes(condition: Node, frame: Frame) -> bool:
    return bool(take(evaluate(condition, frame), 0))


def _first_failure(test: Callable[[Frame], Column], frame: Frame) -> int:
    """Find by bisection the first row that fails, since those after it may be undefined."""
    low, high = 0, frame.size
    while high - low > 1:
        size = (high - low) // 2
        if for_all(test, frame.take(slice(low, low + size), size), Owners(0, size, 1)):
            low += size
        else:
            high = low + size
    return low


def _item(collection: str, name: Node, items: Items) -> Involved:
    kind = type_of(name)
    assert isinstance(kind, Item)
    ((key, row),) = ground_values(items, kind, 1)
    return Involved(collection, key, row_text(row, kind.of, most=8))


def _scope(condition: Node, frame: Frame) -> Scope:
    return next(scopes(list(names_in(condition)), frame))


def _fault(condition: Node, frame: Frame, check: Check) -> Check:
    """Narrow a failed condition down to one row of each quantifier, and put its values in."""
    match condition:
        case Apply(Op.AND, parts):
            return _fault(next(x for x in parts if not _passes(x, frame)), frame, check)
        case Every([each, *later], inner) if isinstance(type_of(each), Item):
            owners, items = frame.items_of(evaluate(each.collection, frame))
            rest, rows = (
                Every(tuple(later), inner) if later else inner,
                frame.enter(owners, {each: items}),
            )
            row = rows.row(_first_failure(partial(evaluate, rest), rows))
            found = _item(str(each.collection), each, row[each])
            return _fault(rest, row, check._replace(items=(*check.items, found)))
        case Apply(Op.DISTINCT | Op.INCREASING, [Collect([Pattern([each], where=None)])]) if (
            isinstance(type_of(each), Item)
        ):
            _, items = frame.items_of(evaluate(each.collection, frame))
            clash = (items.take(row) for row in first_clash(condition, frame))
            named = [_item(str(each.collection), each, x) for x in clash]
            return check._replace(items=(*check.items, *named))
        case Call(callee):
            return check._replace(detail=_reason(callee, models.callee_frame(condition, frame)))
    with suppress(LimitError):
        told = explain(condition, _scope(condition, frame), check.condition)
        return told._replace(items=check.items + told.items)
    return check


def _graph_fault(plan: GraphPlan, frame: Frame) -> str:
    if plan.kernel is Kernel.REFERENCE or not models.has_plain_shape(plan, frame):
        return f"{' and '.join(map(str, plan.graph.properties)) or 'the condition on sets'} fails"
    if plan.kernel is Kernel.TUPLES:
        return _tuples_fault(plan, frame)
    graphs = models.final_graphs(plan.with_strategy(Strategy.SWEEPS), frame)
    measurer = partial(models.measure, graphs)
    for written, condition in zip(plan.graph.properties, graphs.plan.properties, strict=True):
        if not take(models.judged(condition, measurer, frame), 0):
            return _property_fault(written, graphs)
    return _set_fault(graphs)


def _told(
    written: Node, condition: Node, measurer: Callable[[Node], Column], frame: Frame
) -> Check:
    def value(node: Node, _: Scope) -> object:
        return ground_values(measurer(node), type_of(node), 1)[0]

    names = [name for name in names_in(condition) if not isinstance(name, Local)]
    return explain(condition, next(scopes(names, frame)) | {MEASURER: value}, str(written))


def _property_fault(written: Node, graphs: FinalGraphs) -> str:
    plan = graphs.plan
    condition = plan.prepared(written)
    if plan.is_total and condition in (*KEEPS_ALL, *KEEPS_NONE):
        verb, searches = ("fails", plan.dropped) if condition in KEEPS_ALL else ("holds", plan.kept)
        arc = next(x for found in graphs.run(searches) for x in found.arcs.chunks() if x.size)
        ends = _vertices(graphs, [int(end[0]) for end in arc.arrays[: len(plan.graph.ends)]])
        return f"{written} fails: {plan.graph.arc} {verb} on {' -> '.join(ends)}"
    if isinstance(condition, PerComponent):
        parts, _, counted = graphs.by_component()
        passed = models.judged(condition.condition, partial(models.measure, parts), parts.frame)
        label = int(np.argmax(np.logical_not(passed) & counted))
        part = _told(
            written,
            condition.condition,
            lambda x: take(models.measure(parts, x), label),
            graphs.frame,
        )
        return f"{part}, {_among(graphs, graphs.weak.of == label)}"
    check = _told(written, condition, partial(models.measure, graphs), graphs.frame)
    return ", ".join([str(check), *_components(condition, graphs)])


def _components(condition: Node, graphs: FinalGraphs) -> Iterator[str]:
    """Point at the component whose size a property reads."""
    for node in measured_in(condition):
        if node in _EXTREME_COMPONENTS and graphs.present.any():
            pick, strong = _EXTREME_COMPONENTS[node]
            labels = graphs.strong if strong else graphs.weak
            numbers = np.arange(graphs.size) if labels is None else labels.of
            sizes = np.bincount(numbers)[numbers]
            first = np.argmax(graphs.present & (sizes == pick(sizes[graphs.present])))
            yield _among(graphs, numbers == numbers[first])


def _among(graphs: FinalGraphs, mask: Column) -> str:
    vertices = np.flatnonzero(mask)
    more = [f"and {len(vertices) - MOST_ITEMS:,} more"] if len(vertices) > MOST_ITEMS else []
    return "at " + ", ".join([*_vertices(graphs, vertices[:MOST_ITEMS].tolist()), *more])


def _vertices(graphs: FinalGraphs, vertices: Sequence[int]) -> Iterator[str]:
    inputs, sides = graphs.plan.graph.inputs, graphs.vertices.sides
    for vertex in vertices:
        side = max(position for position, each in enumerate(sides) if each.first <= vertex)
        yield str(_item(str(inputs[side]), Each(inputs[side]), graphs.vertices.items(vertex, side)))


def _set_fault(graphs: FinalGraphs) -> str:
    sets = VertexSets(graphs)
    test = partial(evaluate, sets.plan.condition)
    batch = next(x for x in sets.batches() if not for_all(test, x.frame, x.owners))
    row = _first_failure(test, batch.frame)
    text = f"{sets.sets.generator}: {sets.sets.condition}"
    check = _fault(sets.plan.condition, batch.frame.row(row), Check(text, False))._replace(items=())
    if batch.vertices is None:
        return str(check)
    return f"{check}, on the set of {next(_vertices(graphs, [take(batch.vertices, row)]))}"


def _tuples_fault(plan: GraphPlan, frame: Frame) -> str:
    measurer = tuples.measures(plan, frame).__getitem__
    pairs = zip(plan.graph.properties, plan.properties, strict=True)
    written, condition = next(x for x in pairs if not take(models.judged(x[1], measurer, frame), 0))
    if condition not in KEEPS_ALL:
        return str(_told(written, condition, measurer, frame))
    test = partial(evaluate, plan.arc)
    chunk = next(x for x in tuples.chunks(plan, frame) if not for_all(test, x.frame, x.owners))
    row, whole = chunk.frame.row(_first_failure(test, chunk.frame)), plan.graph.inputs[0]
    ends = [row[end] for end in plan.graph.ends]
    if isinstance(window := ends[0], Nested):
        start = evaluate(plan.inputs[0], frame).starts
        place = f"{whole}[{window.starts - start + 1}..{window.stops - start}]"
    else:
        place = " -> ".join(f"{whole}[{end.keys}]" for end in ends)
    return f"{written} fails: {plan.graph.arc} fails on {place}"
