"""The value of an expression on every row of a frame."""

from __future__ import annotations

import operator
from collections.abc import Callable
from functools import lru_cache, partial

import numpy as np

from graphmodel.analysis.guarantees import CACHE_SIZE, Facts, names_in
from graphmodel.errors import UndefinedError
from graphmodel.fast.vector import integers
from graphmodel.fast.vector.columns import COMPARISONS, Items, Nested, Table, placeholder, take
from graphmodel.fast.vector.frames import Frame, by_halves, only_where
from graphmodel.fast.vector.grouping import numbered
from graphmodel.fast.vector.integers import Column, chosen, filled, negation
from graphmodel.language import nodes
from graphmodel.language.nodes import Apply, Node, collection_type, type_of
from graphmodel.language.operators import COMPARISON_OF, Op
from graphmodel.language.traits import Trait
from graphmodel.language.traversal import walk
from graphmodel.language.types import SETS, Scalar, Type, atoms_of


def _compare(numbers: Column, left: Column, right: Column) -> Column:
    if not isinstance(numbers, np.ndarray):
        return COMPARISONS[numbers](left, right)
    return np.choose(numbers, [each(left, right) for each in COMPARISONS])


_ROW_BY_ROW: dict[Op, Callable[..., Column]] = {
    Op.IFF: operator.eq,
    Op.NOT: negation,
    Op.COMPARE: _compare,
    Op.ADD: integers.add,
    Op.SUBTRACT: integers.subtract,
    Op.MULTIPLY: integers.multiply,
    Op.DIVIDE: integers.divide,
    Op.MODULO: integers.modulo,
    Op.ABS: integers.absolute,
    Op.SIGN: integers.sign,
    Op.MIN: integers.least,
    Op.MAX: integers.greatest,
    Op.SIZE: lambda whole: whole.sizes,
    **COMPARISON_OF,
}
_LAZY = (Op.AND, Op.OR, Op.IMPLIES, Op.IF)


def evaluate(node: Node, frame: Frame) -> Column:
    """Return the column of an expression, raising only if the reference would on some row."""
    if not frame.size:
        return placeholder(type_of(node))
    match node:
        case nodes.Literal(value, kind):
            return _literal(value, kind)
        case nodes.Argument() | nodes.Local() | nodes.Each():
            return frame[node]
        case nodes.Named(meaning=meaning):
            return evaluate(meaning, frame)
        case Apply(operation) if operation in _LAZY:
            return _lazily(node, frame)
        case Apply(operation, operands) if operation in _ROW_BY_ROW:
            return _applied(node, [evaluate(each, frame) for each in operands], frame)
    if node not in frame.known:
        frame.known[node] = _computed(node, frame)
    return frame.known[node]


def lacks_kernel(node: Node) -> bool:
    """Tell whether a node is an operator that `evaluate` hands to the reference."""
    from graphmodel.fast.vector.aggregates import OPERATORS

    known = {*_LAZY, *_ROW_BY_ROW, *OPERATORS, Op.SORTED}
    return isinstance(node, Apply) and node.operator not in known


def _literal(value: Column, kind: Type) -> Column:
    if kind in SETS:
        elements = integers.joined(sorted(value), [1] * len(value))
        return Nested(Table(len(value), [elements]), 0, len(value))
    return atoms.index(value) if (atoms := atoms_of(kind)) else value


def _applied(node: Apply, operands: list[Column], frame: Frame) -> Column:
    if Trait.DIVIDES in node.traits and np.any(operands[1] == 0):
        raise UndefinedError(f"{node} divides by zero")
    if node.operator in COMPARISON_OF and isinstance(operands[0], Nested):
        kind = type_of(node.operands[0])

        def compare(rows: Frame) -> Column:
            sides = [evaluate(each, rows) for each in node.operands]
            longest = max(int(np.sum(filled(side.sizes, rows.size))) for side in sides)
            rows.check_growth(longest, max(side.table.size for side in sides))
            return _ROW_BY_ROW[node.operator](*numbered(sides, [rows.size] * 2, kind))

        return by_halves(compare, frame)
    return _ROW_BY_ROW[node.operator](*operands)


def _computed(node: Node, frame: Frame) -> Column:
    # The operations on collections, and calls, evaluate expressions in their turn.
    from graphmodel.fast.vector import aggregates, fallback, models, patterns

    match node:
        case nodes.Attribute(item, name):
            return evaluate(item, frame).attribute(collection_type(item).names.index(name))
        case nodes.Key(item):
            return evaluate(item, frame).keys
        case nodes.At(whole, key):
            return _item_at(node, evaluate(whole, frame), evaluate(key, frame))
    if frame.size > 1 and not frame.varies(names_in(node)):
        return take(evaluate(node, frame.row()), 0)
    match node:
        case nodes.Collect():
            return patterns.collected(node, frame)
        case Apply(Op.SORTED, [whole]):
            return aggregates.in_order(whole, frame)
        case nodes.Every():
            return by_halves(partial(aggregates.every, node), frame)
        case nodes.Call():
            return by_halves(partial(models.called, node), frame)
        case Apply(operation) if operation in aggregates.OPERATORS:
            return by_halves(partial(aggregates.aggregate, node), frame)
    return fallback.by_reference(node, frame)


def _item_at(node: Node, whole: Nested, keys: Column) -> Items:
    outside = (keys < 1) | (keys > whole.sizes)
    if np.any(outside):
        row = int(np.argmax(outside))
        raise UndefinedError(f"{node} asks for item {take(keys, row)} of {take(whole.sizes, row)}")
    keys = keys.astype(np.int64, copy=False) if isinstance(keys, np.ndarray) else keys
    return Items(whole.table, whole.starts + keys - 1, whole.starts)


@lru_cache(16 * CACHE_SIZE)
def _is_cheap(node: Node) -> bool:
    """Tell whether reading an expression on every row is safe, and quicker than picking rows."""
    loops = any(isinstance(x, nodes.Call | nodes.Every | nodes.Collect) for x in walk(node))
    lazy = any(isinstance(x, nodes.Local) and isinstance(x.type, Scalar) for x in walk(node))
    return not loops and not lazy and Facts().is_total(node)


def _where(mask: Column, node: Node, frame: Frame, otherwise: Column) -> Column:
    if isinstance(mask, np.ndarray) and _is_cheap(node):
        return chosen(mask, evaluate(node, frame), otherwise)
    return only_where(mask, partial(evaluate, node), frame, otherwise)


def _lazily(node: Apply, frame: Frame) -> Column:
    first, *others = node.operands
    result = evaluate(first, frame)
    if node.operator is Op.IF:
        then, otherwise = others
        return _where(result, then, frame, _where(negation(result), otherwise, frame, 0))
    either = node.operator is not Op.AND
    result = negation(result) if node.operator is Op.IMPLIES else result
    for part in others:
        if np.all(result) if either else not np.any(result):
            return either
        if not isinstance(result, np.ndarray):
            result = evaluate(part, frame)
        elif not _is_cheap(part):
            result = only_where(
                ~result if either else result, partial(evaluate, part), frame, either
            )
        elif isinstance(truths := evaluate(part, frame), np.ndarray):
            result = result | truths if either else result & truths
        elif truths == either:
            return either
    return result
