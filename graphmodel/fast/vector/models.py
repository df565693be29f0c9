"""Whether a constraint holds, on every row of a frame."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from graphmodel.analysis.graph_properties import DEPTHS, with_named_measures
from graphmodel.analysis.rewriting import all_of
from graphmodel.errors import UndefinedError
from graphmodel.evaluation.verdict import blaming
from graphmodel.fast.plans import GraphPlan, plan_of
from graphmodel.fast.searches import Kernel, Strategy
from graphmodel.fast.vector import blocks, fallback, parameters, tuples
from graphmodel.fast.vector.blocks import Blocks
from graphmodel.fast.vector.columns import take
from graphmodel.fast.vector.expressions import evaluate
from graphmodel.fast.vector.frames import AMPLE, Frame, Settings, by_halves, conjunction, for_all
from graphmodel.fast.vector.graphs import FinalGraphs
from graphmodel.fast.vector.integers import Column, chosen, negation
from graphmodel.fast.vector.loading import load
from graphmodel.fast.vector.sets import sets_hold
from graphmodel.fast.vector.vertices import Vertices
from graphmodel.language import nodes
from graphmodel.language.constraint import Constraint
from graphmodel.language.graph import VoidGraph
from graphmodel.language.nodes import Measured, Node, PerComponent, collection_type, type_of
from graphmodel.language.types import Scalar


def holds(constraint: Constraint, given: Sequence[object], settings: Settings = AMPLE) -> bool:
    return bool(take(satisfied(constraint, frame_of(constraint, given, settings)), 0))


def frame_of(constraint: Constraint, given: Sequence[object], settings: Settings) -> Frame:
    columns = zip(constraint.arguments, load(constraint, given), strict=True)
    return Frame(1, dict(columns), settings)


def callee_frame(call: nodes.Call, frame: Frame) -> Frame:
    columns = [evaluate(argument, frame) for argument in call.arguments]
    return Frame(
        frame.size, dict(zip(call.constraint.arguments, columns, strict=True)), frame.settings
    )


def called(call: nodes.Call, frame: Frame) -> Column:
    return satisfied(call.constraint, callee_frame(call, frame))


def satisfied(constraint: Constraint, frame: Frame) -> Column:
    plan = plan_of(constraint, frame.settings.strategy)
    restrictions = [partial(evaluate, each) for each in plan.restrictions]
    with blaming(constraint):
        return conjunction([*restrictions, *(partial(model_holds, x) for x in plan.graphs)], frame)


def model_holds(plan: GraphPlan, frame: Frame) -> Column:
    if (each := plan.graph.for_each) is None:
        return by_halves(partial(graph_holds, plan), frame)
    owners, items = frame.items_of(evaluate(plan.prepared(each.collection), frame))
    return for_all(partial(graph_holds, plan), frame.enter(owners, {each: items}), owners)


def graph_holds(plan: GraphPlan, frame: Frame) -> Column:
    if isinstance(plan.graph, VoidGraph):
        return evaluate(all_of(plan.properties), frame)
    if plan.kernel is Kernel.REFERENCE or not has_plain_shape(plan, frame):
        return fallback.holds_by_reference(plan, frame)
    properties = all_of(plan.properties)
    if plan.kernel is Kernel.TUPLES:
        return judged(properties, tuples.measures(plan, frame).__getitem__, frame)
    if plan.kernel is Kernel.COUNTS and (count := plan.count):
        evaluate(count, frame)  # an undefined arc is an error, whatever the properties read
        return judged(properties, lambda _: evaluate(count, frame), frame)
    if plan.kernel is Kernel.BLOCKS:
        return judged(properties, partial(measure, Blocks.of(Vertices(plan, frame))), frame)
    graphs = final_graphs(plan, frame)
    passed = judged(properties, partial(measure, graphs), frame)
    return passed & sets_hold(graphs) if plan.sets and np.any(passed) else passed


def has_plain_shape(plan: GraphPlan, frame: Frame) -> bool:
    """Tell whether the generator is defined, and any second graph has as many vertices."""
    return bool(np.all(evaluate(plan.shape, frame)))


def final_graphs(plan: GraphPlan, frame: Frame) -> FinalGraphs:
    """Where the arc constraint may be undefined, find out at once whether it is.

    A search reads filters and keys on items that the reference may never pair up, so an error
    counts only if testing each arc in turn raises one too.
    """
    vertices = Vertices(plan, frame)
    if (fitted := _for_lengths(vertices)) is not plan:
        vertices = Vertices(fitted, frame)
    graphs = FinalGraphs(vertices)
    try:
        if not plan.is_total:
            graphs.sums()
    except UndefinedError:
        if plan.strategy is Strategy.LITERAL:
            raise
        return final_graphs(plan.with_strategy(Strategy.LITERAL), frame)
    return graphs


def _for_lengths(vertices: Vertices) -> GraphPlan:
    """Return the unrolled plan, if there is one whose premise holds."""
    plan = vertices.plan
    if not plan.compared or not all(side.size for side in vertices.sides):
        return plan
    whole = plan.compared[0]
    position = vertices.ends.index(whole.item) if plan.graph.generator.one_way else 0
    first = vertices.on_side(position, whole.item).row()
    fitted = plan.for_length(int(take(evaluate(whole, first).sizes, 0)))
    fits = fitted.unrolled and np.all(evaluate(fitted.unrolled.premise, vertices.frame))
    return fitted if fits else plan


def judged(expression: Node, measurer: Callable[[Node], Column], frame: Frame) -> Column:
    """Evaluate an expression, measuring each of its parameters only if it is reached."""
    named, names = with_named_measures(expression)
    inner = frame.bind({name: partial(measurer, node) for node, name in names.items()})
    return evaluate(named, inner)


def measure(graphs: FinalGraphs | Blocks, node: Node) -> Column:
    if isinstance(node, PerComponent):
        parts, owners, counted = graphs.by_component()
        each = judged(node.condition, partial(measure, parts), parts.frame)
        if type_of(node) is Scalar.BOOL:
            return owners.tally(negation(each) & counted) == 0
        return owners.sum(chosen(counted, each, 0))
    if isinstance(graphs, Blocks):
        return blocks.MEASURES[node](graphs)
    assert isinstance(node, Measured)
    if graphs.plan.on_networkx(node):
        return fallback.measured_on_networkx(node, graphs)
    if node in DEPTHS:
        return parameters.depths(graphs)[DEPTHS.index(node)]
    operands = [operand(each, graphs) for each in node.operands]
    return parameters.MEASURES[node.parameter](graphs, *operands)


def operand(given: Node, graphs: FinalGraphs) -> Column:
    if isinstance(given, nodes.PerArc):
        return given.value
    if not isinstance(given, nodes.PerVertex):
        return judged(given, partial(measure, graphs), graphs.frame)
    columns = []
    for position, whole in enumerate(graphs.plan.graph.inputs):
        known = ("key", *collection_type(whole).names)
        if given.attribute in known and given.collection in (None, whole):
            side, place = graphs.vertices.sides[position], known.index(given.attribute)
            columns.append((side, side.items.attribute(place - 1) if place else side.items.keys))
    return parameters.ByVertex(graphs, columns)
