"""Judging many instances at once: they share their sizes, and each integer is a numpy array."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import reduce
from itertools import combinations, pairwise
from typing import Any

import numpy as np

from graphmodel.analysis.rewriting import ZERO, apply
from graphmodel.counting.batch_graphs import MEASURES, BatchGraph, Lanes, Unsupported
from graphmodel.evaluation.expressions import (
    Scope,
    chooser,
    pattern_chooser,
    scope_of,
    slot,
    value_of,
)
from graphmodel.language import nodes
from graphmodel.language import parameters as standard
from graphmodel.language.automata import Automaton
from graphmodel.language.constraint import Constraint
from graphmodel.language.generators import Arc
from graphmodel.language.graph import Graph
from graphmodel.language.measures import definition
from graphmodel.language.nodes import Apply, Measured, Node, collection_type
from graphmodel.language.operators import Op
from graphmodel.language.traversal import walk
from graphmodel.language.types import Scalar, Value

LARGEST = 1 << 46
"""Integers stay below this, so that no sum over a small graph can overflow."""


def _exact(value: Lanes) -> Lanes:
    if np.max(np.abs(value)) >= LARGEST:
        raise Unsupported
    return value


def _times(left: Lanes, right: Lanes) -> Lanes:
    _exact(int(np.max(np.abs(left))) * int(np.max(np.abs(right))))
    return left * right


def _dividing(operation: Callable[[Lanes, Lanes], Lanes]) -> Callable[[Lanes, Lanes], Lanes]:
    def divide(left: Lanes, right: Lanes) -> Lanes:
        if np.any(right == 0):
            raise Unsupported
        return operation(left, right)

    return divide


def _all(conditions: Iterable[Lanes]) -> Lanes:
    """Conjoin, and stop once no instance is left: earlier conditions may guard later ones."""
    result: Lanes = np.True_
    for condition in conditions:
        if not (result := result & condition).any():
            break
    return result


def _any(conditions: Iterable[Lanes]) -> Lanes:
    return ~_all(map(np.logical_not, conditions))


def _integers(function: Callable[[Sequence[Lanes]], Lanes]) -> Callable[[Sequence[Lanes]], Lanes]:
    def over(rows: Sequence[Lanes]) -> Lanes:
        if any(isinstance(row, tuple | frozenset) for row in rows):
            raise Unsupported
        return function(rows)

    return over


def _greatest(rows: Sequence[Lanes]) -> Lanes:
    return reduce(np.maximum, rows) if rows else 0


def _least(rows: Sequence[Lanes]) -> Lanes:
    return reduce(np.minimum, rows) if rows else 0


def _distinct_values(rows: Sequence[Lanes]) -> Lanes:
    fresh = (_all(row != other for other in rows[:at]) for at, row in enumerate(rows))
    return sum(fresh, np.int64(0))


_UNCHANGED = (
    *(Op.IFF, Op.EQ, Op.NE, Op.LT, Op.LE, Op.GT, Op.GE, Op.COMPARE),
    *(Op.ADD, Op.SUBTRACT, Op.ABS, Op.SIZE, Op.SUM, Op.FIRST, Op.LAST),
)
_OPERATIONS: dict[Op, Callable[..., Lanes]] = {op: op.meaning for op in _UNCHANGED} | {
    Op.NOT: np.logical_not,
    Op.IMPLIES: lambda premise, conclusion: np.logical_not(premise) | conclusion,
    Op.MEMBER: lambda element, whole: _any(element == each for each in whole),
    Op.MULTIPLY: _times,
    Op.DIVIDE: _dividing(operator.floordiv),
    Op.MODULO: _dividing(operator.mod),
    Op.SIGN: np.sign,
    Op.MIN: np.minimum,
    Op.MAX: np.maximum,
    Op.IF: np.where,
    Op.PRODUCT: lambda rows: reduce(_times, rows, 1),
    Op.MINVAL: _least,
    Op.MAXVAL: _greatest,
    Op.RANGE: lambda rows: _greatest(rows) - _least(rows) + bool(rows),
    Op.NVAL: _integers(_distinct_values),
    Op.DISTINCT: _integers(lambda rows: _all(a != b for a, b in combinations(rows, 2))),
    Op.INCREASING: _integers(lambda rows: _all(a < b for a, b in pairwise(rows))),
    Op.NON_INCREASING: _integers(lambda rows: _all(a >= b for a, b in pairwise(rows))),
}
_SUM, _WEIGHT = definition(standard.SUM), definition(standard.SUM_WEIGHT_ARC)
_GRAPH = object()


class Batch:
    """An evaluator of `lanes` instances. It raises `Unsupported` where it cannot be exact."""

    def __init__(self, lanes: int) -> None:
        self.lanes = lanes

    def holds(self, constraint: Constraint, values: Sequence[Value]) -> Lanes:
        scope = scope_of(constraint, values)
        allowed = _all(self.value(each.condition, scope) for each in constraint.restrictions)
        if not allowed.any():
            return allowed
        return allowed & _all(self._graphs_hold(graph, scope) for graph in constraint.graphs)

    def value(self, node: Node, scope: Scope) -> Any:
        match node:
            case Apply(Op.AND | Op.OR as connective, operands):
                join = _all if connective is Op.AND else _any
                return join(self.value(operand, scope) for operand in operands)
            case Apply(Op.SUM, [nodes.Collect(patterns) as rows]):
                return sum(self.value(replace(rows, patterns=tuple(map(_padded, patterns))), scope))
            case Apply(op, operands) if op in _OPERATIONS:
                return _OPERATIONS[op](*[self.value(operand, scope) for operand in operands])
            case nodes.Attribute(nodes.Local() | nodes.Each()) | nodes.Key(
                nodes.Local() | nodes.Each()
            ):
                return value_of(node, scope)
            case nodes.Attribute(nodes.At(whole, index), name):
                rows, key = self.value(whole, scope), self.value(index, scope)
                if not np.ndim(key) and 1 <= key <= len(rows):
                    kind = collection_type(whole)
                    return kind.cells(rows[int(key) - 1])[kind.names.index(name)]
            case nodes.Argument() | nodes.Local() | nodes.Each():
                return value_of(node, scope)
            case nodes.Literal(constant):
                return _exact(constant) if isinstance(constant, int) else constant
            case nodes.Named(meaning=meaning):
                return self.value(meaning, scope)
            case nodes.Every(variables, condition) if _are_plain(variables):
                return _all(self.value(condition, each) for each in chooser(variables)(scope))
            case nodes.Collect(patterns, kind) if all(
                not part.where and _are_plain(part.variables) for part in patterns
            ):
                return tuple(
                    kind.row(tuple(self.value(cell, each) for cell in part.values))
                    for part in patterns
                    for each in pattern_chooser(part)(scope)
                )
            case nodes.Call(callee, arguments):
                return self.holds(callee, [self.value(each, scope) for each in arguments])
            case nodes.Accepts(automaton, arguments):
                given = (self.value(each, scope) for each in arguments)
                names = map(slot, automaton.arguments)
                return self._accepts(automaton, dict(zip(names, given, strict=True)))
            case Measured():
                return scope[_GRAPH](node)
        raise Unsupported

    def _accepts(self, automaton: Automaton, scope: Scope) -> Lanes:
        if any(each.type is not Scalar.INT for each in automaton.counters):
            raise Unsupported
        scope |= dict.fromkeys(map(slot, automaton.counters), 0)
        scope |= {slot(x): _exact(self.value(first, scope)) for x, first in automaton.initially}
        tapes = [list(enumerate(self.value(each, scope), 1)) for each in automaton.inputs]
        if len(tapes) == 1:
            tapes = [tapes[0][offset:] for offset in range(len(automaton.reads))]
        inside: dict[str, Lanes] = {automaton.states[0]: np.True_}
        for items in zip(*tapes, strict=False):
            scope.update(zip(map(slot, automaton.reads), items, strict=True))
            waiting, inside, before = inside, {}, dict(scope)
            for source, target, guard, updates in automaton.transitions:
                if source not in waiting:
                    continue
                taken = waiting[source] & self.value(guard, before)
                waiting[source] = waiting[source] & ~taken
                inside[target] = inside.get(target, np.False_) | taken
                for counter, value in updates:
                    new = _exact(self.value(value, before))
                    scope[slot(counter)] = np.where(taken, new, scope[slot(counter)])
        ended = _any(inside[state] for state in automaton.accepting if state in inside)
        return ended & self.value(automaton.accept, scope)

    def _graphs_hold(self, model: Graph, scope: Scope) -> Lanes:
        if model.sets or model.against:
            raise Unsupported
        if model.for_each is None:
            return self._graph_holds(model, scope)
        items = enumerate(self.value(model.for_each.collection, scope), 1)
        return _all(self._graph_holds(model, scope | {slot(model.for_each): i}) for i in items)

    def _graph_holds(self, model: Graph, scope: Scope) -> Lanes:
        rows = [self.value(each, scope) for each in model.inputs]
        vertices = [[(side, key + 1) for key in range(len(each))] for side, each in enumerate(rows)]
        ends = list(map(slot, model.ends))

        def shared(node: Node) -> int:
            if np.ndim(value := self.value(node, scope)) or value < 1:
                raise Unsupported
            return int(value)

        def on_arc(expression: Node, arc: Arc) -> Lanes:
            items: list[Value] = [(key, rows[side][key - 1]) for side, key in arc]
            if model.generator.arity is None:
                items = [tuple(row for _, row in items)]
            return self.value(expression, scope | dict(zip(ends, items, strict=True)))

        arcs = model.generator.arcs(vertices, shared)
        graph = BatchGraph({arc: on_arc(model.arc, arc) for arc in arcs}, self.lanes)

        def measure(node: Measured) -> Lanes:
            match node.operands:
                case [] if node.parameter in MEASURES:
                    return MEASURES[node.parameter](graph)
                case [nodes.PerArc(weight)] if node.parameter == _WEIGHT:
                    return sum(kept * on_arc(weight, arc) for arc, kept in graph.kept.items())
                case [nodes.PerVertex(name, only)] if (
                    node.parameter == _SUM and only and name != "key"
                ):
                    kind = collection_type(only)
                    return sum(
                        graph.present[at] * kind.cells(rows[side][key - 1])[kind.names.index(name)]
                        for (side, key), at in graph.index.items()
                        if model.inputs[side] == only
                    )
            raise Unsupported

        return _all(self.value(each, scope | {_GRAPH: measure}) for each in model.properties)


def _padded(pattern: nodes.Pattern) -> nodes.Pattern:
    """Return a pattern that has a 0 for each row that this one leaves out."""
    if pattern.where is None:
        return pattern
    return replace(
        pattern, values=(apply(Op.IF, pattern.where, *pattern.values, ZERO),), where=None
    )


def _are_plain(variables: Iterable[nodes.Each]) -> bool:
    """Tell whether the reference evaluator can walk these collections without computing."""
    simple = nodes.Argument | nodes.Local | nodes.Each | nodes.Attribute
    return all(isinstance(node, simple) for node in walk(*variables))
