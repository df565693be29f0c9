"""Proving, from the expression trees alone, that the order of a collection's items is irrelevant.

A collection is *shuffled* if reordering the argument reorders it and changes nothing else.
The proof checks that nothing reads the order of a shuffled collection.
"""

from collections.abc import Set

from graphmodel.language import generators, nodes
from graphmodel.language.constraint import Constraint
from graphmodel.language.graph import Graph
from graphmodel.language.nodes import Apply, Each, Key, Measured, Node, Pattern
from graphmodel.language.operators import COMPARISON_OF, OPERATOR_OF, Op
from graphmodel.language.traits import Trait
from graphmodel.language.traversal import (
    children,
    key_rule,
    rewrite,
    substitute,
    walk,
    without_shorthands,
)


def order_is_irrelevant(constraint: Constraint, argument: Node) -> bool:
    """Tell whether every reordering of this argument's items provably keeps the verdict."""
    shuffled = {argument}
    conditions = (_ignores_order(each.condition, shuffled) for each in constraint.restrictions)
    return all(conditions) and all(_graph_ignores_order(x, shuffled) for x in constraint.graphs)


def _is_shuffled(node: Node, shuffled: Set[Node]) -> bool:
    """Tell whether a collection is shuffled, or an item belongs to one that is."""
    match node:
        case Each(inner) | nodes.Named(_, inner):
            return _is_shuffled(inner, shuffled)
        case nodes.Collect(patterns):
            return any(_is_shuffled(each, shuffled) for part in patterns for each in part.variables)
    return node in shuffled


def _ignores_order(node: Node, shuffled: Set[Node], same_keys: Set[Node] = frozenset()) -> bool:
    """Tell whether a node reads no order; the keys of the items `same_keys` may be equated."""
    touched = [part for part in children(node) if _is_shuffled(part, shuffled)]
    match node:
        case Apply(Op.EQ | Op.NE, [Key(left), Key(right)]) if {left, right} <= same_keys:
            return True
        case Pattern(values=values) if touched:
            rule = key_rule(node)
            if rule.in_step or rule.pairs or any(_is_shuffled(value, shuffled) for value in values):
                return False
        case nodes.Call(callee, arguments):
            pairs = zip(callee.arguments, arguments, strict=True)
            if not all(
                order_is_irrelevant(callee, name) for name, given in pairs if given in touched
            ):
                return False
        case _ if touched and Trait.IGNORES_ORDER not in node.traits:
            return False
    return all(_ignores_order(child, shuffled, same_keys) for child in children(node))


def _graph_ignores_order(graph: Graph, shuffled: Set[Node]) -> bool:
    same_keys: set[Node] = set()
    if any(_is_shuffled(each, shuffled) for each in (*graph.inputs, *graph.against)):
        measured = [node for node in walk(*graph.properties) if isinstance(node, Measured)]
        if graph.against or not all(map(_ignores_keys, measured)):
            return False
        if Trait.IGNORES_ORDER not in graph.generator_traits and not _is_undirected(
            graph, measured
        ):
            return False
        shuffled = {*shuffled, *graph.ends}
        if graph.sets:
            shuffled |= {graph.sets.members, graph.sets.owner or graph.sets.members}
        if len(set(graph.inputs)) == 1:
            same_keys.update(graph.ends)
    return all(_ignores_order(each, shuffled, same_keys) for each in graph.expressions)


def _ignores_keys(measured: Measured) -> bool:
    by_key = any(getattr(operand, "attribute", None) == "key" for operand in measured.operands)
    return Trait.IGNORES_ORDER in measured.traits and not by_key


def _is_undirected(graph: Graph, measured: list[Measured]) -> bool:
    """Tell whether each pair is taken once, in a direction that nothing depends on."""
    if not isinstance(graph.generator, generators.Clique) or len(graph.ends) != 2 or graph.sets:
        return False
    arc, (tail, head) = without_shorthands(graph.arc), graph.ends
    reverse = substitute(arc, {tail: head, head: tail})
    symmetric = rewrite(arc, _canonical) == rewrite(reverse, _canonical)
    return symmetric and all(Trait.UNDIRECTED in each.traits for each in measured)


def _canonical(node: Node) -> Node:
    match node:
        case Apply(operator, operands) if Trait.COMMUTATIVE in operator.traits:
            return Apply(operator, tuple(sorted(operands, key=str)))
        case Apply(Op.GT | Op.GE as operator, operands):
            return Apply(OPERATOR_OF[COMPARISON_OF[operator].mirrored], operands[::-1])
        case Apply(Op.ABS, [Apply(Op.SUBTRACT, operands)]):
            return Apply(Op.ABS, (Apply(Op.SUBTRACT, tuple(sorted(operands, key=str))),))
    return node
