"""Calls that compare two short collections position by position, written out for one length.

That is how boxes are compared, side by side. Written out, such a call is a condition on a few
columns, whose bounds a sweep can use.
"""

from __future__ import annotations

from typing import NamedTuple, TypeGuard

from graphmodel.analysis.graph_properties import (
    KEEPS_ALL,
    KEEPS_NONE,
    KEEPS_SOME,
    NARC,
    NARC_INITIAL,
    measured_in,
)
from graphmodel.analysis.guarantees import Facts, always_defined, facts_of, names_in
from graphmodel.analysis.inlining import inlined
from graphmodel.analysis.rewriting import ONE, ZERO, all_of, apply, negated, total, unused_copy
from graphmodel.language.expressions import joined, node_of
from graphmodel.language.generators import PRODUCT, SYMMETRIC_PRODUCT
from graphmodel.language.graph import Graph
from graphmodel.language.nodes import (
    Apply,
    Argument,
    At,
    Attribute,
    Call,
    Each,
    Every,
    Literal,
    Node,
    collection_type,
    type_of,
)
from graphmodel.language.operators import Op
from graphmodel.language.traversal import conjuncts, map_children, substitute, walk
from graphmodel.language.types import Collection

_IN_STEP = (PRODUCT("="), SYMMETRIC_PRODUCT("="))


class Unrolled(NamedTuple):
    """An `arc` that means what the graph's does if the `premise` holds.

    The premise says that each collection compared has the length, so that the `items` exist,
    and that it meets the callee's restrictions.
    """

    arc: Node
    premise: Node
    items: frozenset[Node]


def compared_collections(graph: Graph, arc: Node) -> list[Attribute]:
    """Return the attributes of the ends that an arc passes to calls that can be unrolled."""
    calls = (node for node in walk(arc) if isinstance(node, Call) and _can_unroll(node, graph))
    return [x for call in calls for x in call.arguments if _is_of_an_end(x, graph)]


def unrolled(graph: Graph, arc: Node, length: int) -> Unrolled:
    wholes = dict.fromkeys(compared_collections(graph, arc))
    lengths: dict[Node, Node] = {apply(Op.SIZE, whole): node_of(length) for whole in wholes}
    premises = [apply(Op.EQ, *pair) for pair in lengths.items()]

    def written(node: Node) -> Node:
        if not isinstance(node, Call) or not _can_unroll(node, graph):
            return map_children(node, written)
        callee = node.constraint
        on_both: list[Node] = []
        actuals: dict[Node, Node] = dict(zip(callee.arguments, node.arguments, strict=True))
        facts = facts_of(callee)
        for part in conjuncts(all_of(inlined(x.condition, facts) for x in callee.restrictions)):
            bound = substitute(substitute(part, actuals), lengths)
            (on_both if names_in(bound) >= set(graph.ends) else premises).append(bound)
        bodies = (_body(each, facts, actuals, lengths, length) for each in callee.graphs)
        return all_of([*on_both, *bodies])

    arc = written(arc)
    copy = unused_copy(arc, *premises, *graph.inputs)
    inputs = graph.inputs if graph.generator.one_way else graph.inputs * 2
    items = {end: Each(whole, copy) for end, whole in zip(graph.ends, inputs, strict=True)}
    on_items = (
        Every(each, substitute(part, dict(items.items()))) if each else part
        for part in premises
        for each in [tuple(item for end, item in items.items() if end in names_in(part))]
    )
    present = frozenset(At(x, node_of(key)) for x in wholes for key in range(1, length + 1))
    return Unrolled(arc, all_of(dict.fromkeys(on_items)), present)


def _is_of_an_end(node: Node, graph: Graph) -> TypeGuard[Attribute]:
    nested = isinstance(type_of(node), Collection)
    return nested and isinstance(node, Attribute) and node.item in graph.ends


def _can_unroll(call: Call, graph: Graph) -> bool:
    if len(graph.ends) != 2 or graph.for_each or graph.against:
        return False
    if len(graph.inputs) > 1 and not graph.generator.one_way:
        return False
    callee, wholes = call.constraint, set()
    for formal, actual in zip(callee.arguments, call.arguments, strict=True):
        if _is_of_an_end(actual, graph):
            wholes.add(formal)
            if collection_type(formal).names != collection_type(actual).names:
                return False
        elif not isinstance(actual, Argument | Literal):
            return False
    return always_defined(callee) and all(
        each.generator in _IN_STEP
        and set(each.inputs) <= wholes
        and not (each.sets or each.for_each)
        and set(measured_in(*each.properties)) <= {NARC, NARC_INITIAL}
        for each in callee.graphs
    )


def _body(
    graph: Graph, facts: Facts, actuals: dict[Node, Node], lengths: dict[Node, Node], length: int
) -> Node:
    """Write out the properties of one of the callee's graphs."""
    pairs = [[At(actuals[x], node_of(key + 1)) for x in graph.inputs] for key in range(length)]
    pairs += [] if graph.generator.one_way else [pair[::-1] for pair in pairs]
    arc = inlined(graph.arc, facts)
    arcs = [substitute(arc, actuals | dict(zip(graph.ends, x, strict=True))) for x in pairs]
    count = node_of(len(arcs))
    measures = {NARC: total((1, apply(Op.IF, x, ONE, ZERO)) for x in arcs), NARC_INITIAL: count}

    def written(wanted: Node) -> Node:
        wanted = substitute(substitute(inlined(wanted, facts), actuals), lengths)
        if wanted in (*KEEPS_ALL, Apply(Op.EQ, (NARC, count))):
            return all_of(arcs)
        if wanted in (*KEEPS_SOME, *KEEPS_NONE):
            return joined(Op.OR, arcs) if wanted in KEEPS_SOME else all_of(map(negated, arcs))
        return substitute(wanted, measures)

    return all_of(map(written, graph.properties))
