"""Why a large instance is violated: the kernels find the fault, and the reference words it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache, partial

import numpy as np

from graphmodel.analysis.graph_properties import KEEPS_ALL, KEEPS_NONE, MAX_ARITY
from graphmodel.analysis.guarantees import names_in
from graphmodel.errors import LimitError, UndefinedError
from graphmodel.evaluation.automata import ending
from graphmodel.evaluation.conditions import Explainer
from graphmodel.evaluation.direction import Direction, Stray, strays
from graphmodel.evaluation.explanation import explain
from graphmodel.evaluation.expressions import MEASURER, Scope, slot
from graphmodel.evaluation.origins import Reader
from graphmodel.evaluation.results import Check, Involved, item_of
from graphmodel.evaluation.wording import condition_line, on_arcs, restriction_line
from graphmodel.fast.plans import GraphPlan, plan_of
from graphmodel.fast.searches import Kernel, Strategy
from graphmodel.fast.small.models import compiled_stop
from graphmodel.fast.vector import models, tuples
from graphmodel.fast.vector.aggregates import first_clash
from graphmodel.fast.vector.blame import Blamed, BlamedArc, arcs_of, blamed, first_arc
from graphmodel.fast.vector.columns import Items, Nested, column_of, ground_values, selected, take
from graphmodel.fast.vector.expressions import evaluate
from graphmodel.fast.vector.fallback import scopes
from graphmodel.fast.vector.frames import AMPLE, Frame, for_all
from graphmodel.fast.vector.graphs import FinalGraphs
from graphmodel.fast.vector.integers import Column
from graphmodel.fast.vector.owners import Owners
from graphmodel.fast.vector.sets import VertexSets
from graphmodel.instances.labels import Labels, place_text
from graphmodel.language.constraint import Constraint
from graphmodel.language.graph import VoidGraph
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
from graphmodel.language.traversal import free_variables, key_rule, outermost
from graphmodel.language.types import Item, Value

MOST_ITEMS = 3


def violation(constraint: Constraint, given: Sequence[object]) -> str | None:
    frame = models.frame_of(constraint, given, AMPLE)
    return None if take(models.satisfied(constraint, frame), 0) else _reason(constraint, frame)


def _reason(constraint: Constraint, frame: Frame) -> str:
    """Name the first restriction, property or set that fails on a frame's one row."""
    plan = plan_of(constraint, frame.settings.strategy)
    for written, condition in zip(constraint.restrictions, plan.restrictions, strict=True):
        if not _passes(condition, frame):
            return restriction_line(
                constraint, _fault(condition, frame, Check(str(written), False))
            )
    number, graph = next(
        x for x in enumerate(plan.graphs, 1) if not take(models.model_holds(x[1], frame), 0)
    )
    if isinstance(graph.graph, VoidGraph):
        return _definition_fault(graph, frame)
    title = [f"graph {number}"] if constraint.declared_graphs[1:] else []
    if each := graph.graph.for_each:
        owners, items = frame.items_of(evaluate(graph.prepared(each.collection), frame))
        frame = frame.enter(owners, {each: items})
        frame = frame.row(_first_failure(partial(models.graph_holds, graph), frame))
        title.append(f"for {_item(str(each.collection), each, frame[each])}")
    return ": ".join(filter(None, [" ".join(title), _graph_fault(graph, frame)]))


class _Kernels(Reader):
    """Reads for an explanation through the kernels, so that it takes no longer than the verdict."""

    most_items, most_rows = MOST_ITEMS + 1, 40

    def __init__(self, plan: GraphPlan, frame: Frame) -> None:
        super().__init__()
        self.plan, self.frame = plan, frame

    def frame_for(self, node: Node, scope: Scope) -> Frame:
        """Return the row of the arguments, with the variables that a node reads."""
        columns = {}
        for each in free_variables([node]):
            value = scope[slot(each)]
            if isinstance(kind := type_of(each), Item):
                key, row = value
                value = Items(column_of([(row,)], kind.of).table, 0, 1 - key)
            columns[self.plan.prepared(each)] = value
        arguments = {each: self.frame[each] for each in self.plan.constraint.arguments}
        return Frame(1, arguments | columns, self.frame.settings) if columns else self.frame

    def compute(self, node: Node, scope: Scope) -> Value:
        column = evaluate(self.plan.prepared(node), self.frame_for(node, scope))
        return ground_values(column, type_of(node), 1)[0]

    def first_failure(self, each: Each, condition: Node, scope: Scope) -> Scope:
        frame, variable = self.frame_for(Every((each,), condition), scope), self.plan.prepared(each)
        owners, items = frame.items_of(evaluate(self.plan.prepared(each.collection), frame))
        rows = frame.enter(owners, {variable: items if _is_item(each) else items.attribute(0)})
        row = rows.row(_first_failure(partial(evaluate, self.plan.prepared(condition)), rows))
        return scope | {slot(each): ground_values(row[variable], type_of(each), 1)[0]}

    def can_list(self, pattern: Pattern) -> bool:
        return len(outermost(pattern.variables)) - len(key_rule(pattern).in_step[1:]) <= 1

    def labels(self, whole: Node, scope: Scope) -> Labels | None:
        return _labels(self.frame[whole]) if whole in self.plan.constraint.arguments else None

    def refusal(self, call: Call, scope: Scope) -> tuple[str, Sequence[Involved]]:
        prepared = Call(call.constraint, tuple(map(self.plan.prepared, call.arguments)))
        frame = models.callee_frame(prepared, self.frame_for(call, scope))
        return _reason(call.constraint, frame), ()


def _is_item(each: Each) -> bool:
    return isinstance(type_of(each), Item)


def _definition_fault(plan: GraphPlan, frame: Frame) -> str:
    """Explain the first condition that fails, or the rejection by an automaton that decides."""
    constraint, kernels = plan.constraint, _Kernels(plan, frame)
    explainer = Explainer(kernels, kernels.refusal)
    if (automaton := constraint.automaton) and not constraint.conditions:
        scope = next(scopes(automaton.arguments, frame))
        stop = compiled_stop(automaton)(*scope.values())
        return str(ending(automaton, stop, scope, explainer))
    failed = next(x for x in constraint.conditions if not kernels.value(x.condition, {}))
    check = explainer.check(failed.condition, {}, str(failed))
    line = condition_line(check._replace(items=check.items[:MOST_ITEMS]))
    return line + ", and others" * (len(check.items) > MOST_ITEMS)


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
    return item_of(collection, key, row, kind.of, _labels(items))


def _labels(column: Items | Nested) -> Labels | None:
    """Return the labels of one row's items, unless their keys count from further down the table."""
    return None if take(column.starts, 0) else column.table.labels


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


def _judging(condition: Node, measurer: Callable[[Node], Column], frame: Frame) -> Scope:
    """Return the scope in which the reference reads a property, with the kernels' parameters."""
    value = cache(lambda node: ground_values(measurer(node), type_of(node), 1)[0])
    names = [name for name in names_in(condition) if not isinstance(name, Local)]
    return next(scopes(names, frame)) | {MEASURER: lambda node, _: value(node)}


def _property_fault(written: Node, graphs: FinalGraphs) -> str:
    plan = graphs.plan
    condition = plan.prepared(written)
    if plan.is_total and condition in (*KEEPS_ALL, *KEEPS_NONE):
        is_kept = condition in KEEPS_NONE
        arc = first_arc(
            arcs_of(graphs.run(plan.kept if is_kept else plan.dropped)), is_kept=is_kept
        )
        return f"{written} fails: {_named(graphs, arc)}"
    if isinstance(condition, PerComponent):
        parts, _, counted = graphs.by_component()
        passed = models.judged(condition.condition, partial(models.measure, parts), parts.frame)
        label = int(np.argmax(np.logical_not(passed) & counted))
        scope = _judging(
            condition.condition, lambda x: take(models.measure(parts, x), label), graphs.frame
        )
        part = explain(condition.condition, scope, str(written))
        return f"{part}, {_among(graphs, graphs.weak.of == label)}"
    scope = _judging(condition, partial(models.measure, graphs), graphs.frame)
    return _with_blame(written, condition, scope, partial(_blame_text, graphs))


def _with_blame(written: Node, condition: Node, scope: Scope, name: Callable[[Stray], str]) -> str:
    """Word a failed property, then what each of its wrong parameters blames."""
    texts = [str(explain(condition, scope, str(written)))]
    for stray in strays(condition, scope):
        if items := name(stray):
            way = stray.direction.value
            texts.append(f"{stray.node.parameter.name} is {way}: {items}" if way else items)
    return "; ".join(texts)


def _blame_text(graphs: FinalGraphs, stray: Stray) -> str:
    # The search for dropped arcs may read the arc constraint where the verdict never did.
    with suppress(UndefinedError, LimitError):
        return _named(graphs, blamed(stray, graphs))
    return ""


def _named(graphs: FinalGraphs, found: Blamed) -> str:
    if isinstance(found, BlamedArc):
        graph = graphs.plan.graph
        ends = " -> ".join(_vertices(graphs, found.ends[: len(graph.ends)]))
        return on_arcs(graph, ends, are_kept=found.is_kept)
    return _among(graphs, found) if found is not None and found.any() else ""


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
    if condition in KEEPS_ALL:
        return f"{written} fails: {_first_tuple(plan, frame, is_kept=False)}"
    scope = _judging(condition, measurer, frame)
    return _with_blame(written, condition, scope, partial(_blamed_tuple, plan, frame))


def _blamed_tuple(plan: GraphPlan, frame: Frame, stray: Stray) -> str:
    is_kept = stray.direction is not Direction.LOW
    if stray.node != MAX_ARITY:
        return _first_tuple(plan, frame, is_kept=is_kept)
    items = int(take(evaluate(plan.inputs[0], frame).sizes, 0))
    enough = (n for n in range(stray.value + 1, items + 1) if not stray.rejects(n))
    arity = stray.value if is_kept else next(enough, 0)
    return _first_tuple(plan, frame, is_kept=is_kept, arity=arity)


def _first_tuple(plan: GraphPlan, frame: Frame, *, is_kept: bool, arity: int | None = None) -> str:
    """Name the first kept or dropped arc, of any arity or of one."""
    for chunk in tuples.chunks(plan, frame, arity):
        rows, size = selected(arity is None or chunk.arities == arity, chunk.frame.size)
        arcs = chunk.frame.take(rows, size)
        if size and np.any(found := evaluate(plan.arc, arcs) == is_kept):
            place = _tuple_text(plan, frame, arcs.row(int(np.argmax(found))))
            return on_arcs(plan.graph, place, are_kept=is_kept)
    return ""


def _tuple_text(plan: GraphPlan, frame: Frame, row: Frame) -> str:
    whole = plan.graph.inputs[0]
    ends = [row[end] for end in plan.graph.ends]
    items = evaluate(plan.inputs[0], frame)
    place = partial(place_text, whole, _labels(items))
    if isinstance(window := ends[0], Nested):
        return place(window.starts - items.starts + 1, window.stops - items.starts)
    return " -> ".join(place(end.keys) for end in ends)
