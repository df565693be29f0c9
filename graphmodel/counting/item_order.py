"""Proving, from the expression trees alone, that the order of a collection's items is irrelevant.

A collection is *shuffled* if reordering the argument reorders it and changes nothing else.
The proof checks that nothing reads the order of a shuffled collection.
"""

from collections.abc import Set

from graphmodel.language import generators, nodes
from graphmodel.language import parameters as standard
from graphmodel.language.constraint import Constraint
from graphmodel.language.generators import Generator
from graphmodel.language.graph import Graph
from graphmodel.language.measures import definition
from graphmodel.language.nodes import Apply, Each, Key, Measured, Node, Pattern
from graphmodel.language.operators import Op
from graphmodel.language.traversal import (
    children,
    outermost,
    rewrite,
    substitute,
    walk,
    without_shorthands,
)
from graphmodel.language.types import Comparison

_ORDER_BLIND = {
    *(Op.SIZE, Op.SUM, Op.PRODUCT, Op.MINVAL, Op.MAXVAL, Op.RANGE),
    *(Op.NVAL, Op.DISTINCT, Op.SORTED, Op.MEMBER),
}
_COMMUTATIVE = {Op.AND, Op.OR, Op.IFF, Op.EQ, Op.NE, Op.ADD, Op.MULTIPLY, Op.MIN, Op.MAX}
_MIRRORED = {Op.GT: Op.LT, Op.GE: Op.LE}
_DIRECTION_BLIND = {
    definition(each)
    for each in (
        *(standard.NVERTEX, standard.NARC, standard.NARC_INITIAL, standard.NARC_NO_LOOP),
        *(standard.NCC, standard.MIN_NCC, standard.MAX_NCC, standard.RANGE_NCC),
    )
}


def order_is_irrelevant(constraint: Constraint, argument: Node) -> bool:
    """Tell whether every reordering of this argument's items provably keeps the verdict."""
    shuffled = {argument}
    return all(_blind(each.condition, shuffled) for each in constraint.restrictions) and all(
        _graph_is_blind(graph, shuffled) for graph in constraint.graphs
    )


def _is_shuffled(node: Node, shuffled: Set[Node]) -> bool:
    """Tell whether a collection is shuffled, or an item belongs to one that is."""
    match node:
        case Each(collection):
            return _is_shuffled(collection, shuffled)
        case nodes.Collect(patterns):
            return any(_is_shuffled(each, shuffled) for part in patterns for each in part.variables)
    return node in shuffled


def _blind(node: Node, shuffled: Set[Node], same_keys: Set[Node] = frozenset()) -> bool:
    """Tell whether a node reads no order; the keys of the items `same_keys` may be equated."""
    touched = [part for part in children(node) if _is_shuffled(part, shuffled)]
    match node:
        case Apply(Op.EQ | Op.NE, [Key(left), Key(right)]) if {left, right} <= same_keys:
            return True
        case Key() | nodes.At() if touched:
            return False
        case Apply(operator) if touched and operator not in _ORDER_BLIND:
            return False
        case Pattern(variables, values, positions) if touched:
            in_step = positions is not None and len(outermost(variables)) > 1
            if in_step or any(_is_shuffled(value, shuffled) for value in values):
                return False
        case nodes.Call(callee, arguments):
            pairs = zip(callee.arguments, arguments, strict=True)
            if not all(
                order_is_irrelevant(callee, name) for name, given in pairs if given in touched
            ):
                return False
    return all(_blind(child, shuffled, same_keys) for child in children(node))


def _graph_is_blind(graph: Graph, shuffled: Set[Node]) -> bool:
    same_keys: set[Node] = set()
    if any(_is_shuffled(each, shuffled) for each in (*graph.inputs, *graph.against)):
        measured = [node for node in walk(*graph.properties) if isinstance(node, Measured)]
        if graph.against or not all(map(_ignores_keys, measured)):
            return False
        if not _treats_items_alike(graph.generator) and not _is_undirected(graph, measured):
            return False
        shuffled = {*shuffled, *graph.ends}
        if graph.sets:
            shuffled |= {graph.sets.members, graph.sets.owner or graph.sets.members}
        if len(set(graph.inputs)) == 1:
            same_keys.update(graph.ends)
    return all(_blind(each, shuffled, same_keys) for each in graph.expressions)


def _ignores_keys(measured: Measured) -> bool:
    """A user's parameter is handed the vertices, and so their keys."""
    by_key = any(getattr(operand, "attribute", None) == "key" for operand in measured.operands)
    return measured.parameter.module.startswith("graphmodel.language.") and not by_key


def _treats_items_alike(generator: Generator) -> bool:
    match generator:
        case generators.Clique(comparison):
            return comparison in (None, Comparison.EQ, Comparison.NE)
        case generators.Product(comparison, inside):
            return comparison is None and all(map(_treats_items_alike, inside))
        case generators.Union(first, second):
            return _treats_items_alike(first) and _treats_items_alike(second)
    return generator in (generators.SELF, generators.LOOP, generators.VOID)


def _is_undirected(graph: Graph, measured: list[Measured]) -> bool:
    """Tell whether each pair is taken once, in a direction that nothing depends on."""
    if not isinstance(graph.generator, generators.Clique) or len(graph.ends) != 2 or graph.sets:
        return False
    arc, (tail, head) = without_shorthands(graph.arc), graph.ends
    reverse = substitute(arc, {tail: head, head: tail})
    symmetric = rewrite(arc, _canonical) == rewrite(reverse, _canonical)
    return symmetric and all(each.parameter in _DIRECTION_BLIND for each in measured)


def _canonical(node: Node) -> Node:
    match node:
        case Apply(operator, operands) if operator in _COMMUTATIVE:
            return Apply(operator, tuple(sorted(operands, key=str)))
        case Apply(operator, operands) if operator in _MIRRORED:
            return Apply(_MIRRORED[operator], operands[::-1])
        case Apply(Op.ABS, [Apply(Op.SUBTRACT, operands)]):
            return Apply(Op.ABS, (Apply(Op.SUBTRACT, tuple(sorted(operands, key=str))),))
    return node
