"""How the time of a plan grows with the size of the instance, read off the plan itself."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from enum import IntEnum
from typing import NamedTuple

from graphmodel.analysis.aggregates import failures, lookup_key, summands
from graphmodel.analysis.guarantees import names_in
from graphmodel.analysis.inlining import lookup_in
from graphmodel.analysis.rewriting import negated
from graphmodel.fast.plans import GraphPlan, needs_networkx, plan_of
from graphmodel.fast.searches import Effort, Kernel, Search
from graphmodel.fast.vector.expressions import lacks_kernel
from graphmodel.language import graph_classes, parameters
from graphmodel.language.automata import Automaton
from graphmodel.language.constraint import Constraint
from graphmodel.language.generators import PATH_N, Clique
from graphmodel.language.graph import VoidGraph
from graphmodel.language.measures import definition
from graphmodel.language.nodes import (
    TRUE,
    Accepts,
    Apply,
    Argument,
    Call,
    Every,
    Literal,
    Measured,
    Node,
    Pattern,
    type_of,
)
from graphmodel.language.operators import Op
from graphmodel.language.restrictions import Restriction
from graphmodel.language.traversal import children, key_rule, walk
from graphmodel.language.types import Collection


class Growth(IntEnum):
    """The time on n values in all, whichever collections hold them."""

    NEAR_LINEAR = 0
    DEPENDS = 1
    QUADRATIC = 2
    CUBIC = 3

    def __str__(self) -> str:
        return ("n log n", "n log n to n²", "n²", "n³ or more")[self]


class Cost(NamedTuple):
    growth: Growth
    cause: str = ""


_LISTS_ARCS = {
    parameters.SUM_WEIGHT_ARC,
    *map(definition, (parameters.DISTANCE, graph_classes.SYMMETRIC, graph_classes.BIPARTITE)),
}


def cost_of(constraint: Constraint) -> Cost:
    """Return the steepest growth in a constraint's plan, and what causes it."""
    plan = plan_of(constraint)
    costs = [cost for each in plan.restrictions for cost in _of_expression(each, frozenset())]
    costs += [cost for graph in plan.in_the_plane for cost in _of_graph(graph)]
    return _steepest(costs)


def cost_of_condition(constraint: Constraint, condition: Restriction) -> Cost:
    prepared = plan_of(constraint).graphs[-1].prepared(condition.condition)
    return _steepest(_of_expression(prepared, frozenset()))


def _steepest(costs: Iterable[Cost]) -> Cost:
    return max(costs, key=lambda cost: cost.growth, default=Cost(Growth.NEAR_LINEAR))


def _of_graph(plan: GraphPlan) -> Iterator[Cost]:
    graph = plan.graph
    if isinstance(graph, VoidGraph):
        yield from (cost for x in plan.properties for cost in _of_expression(x, frozenset()))
        return
    outer = frozenset([graph.for_each] if graph.for_each else [])
    for whole, grouping in zip(plan.inputs, plan.groupings, strict=True):
        if outer and not grouping and outer.isdisjoint(names_in(whole)):
            yield Cost(Growth.QUADRATIC, f"reads {whole} once for each item of another collection")
        yield from _of_expression(whole, outer)
    window = graph.ends[0] if graph.generator.arity is None else None
    on_arcs = list(_of_expression(plan.arc, outer | set(graph.ends), window))
    if plan.kernel is Kernel.REFERENCE:
        yield Cost(Growth.QUADRATIC, "builds its graph on networkx")
    elif plan.kernel is Kernel.TUPLES and isinstance(graph.generator, Clique):
        yield Cost(Growth.CUBIC, f"tests every tuple of {graph.generator.length} items")
    elif graph.generator == PATH_N:
        yield Cost(Growth.CUBIC if on_arcs else Growth.QUADRATIC, "tests every run of items")
    elif plan.kernel is None:
        yield from _of_searches(plan)
    yield from on_arcs
    if graph.sets and plan.sets:
        local = {name for name in (graph.sets.members, graph.sets.owner, *plan.sets.sums) if name}
        yield from _of_expression(plan.sets.condition, outer | local)


def _of_searches(plan: GraphPlan) -> Iterator[Cost]:
    measured = [node for node in walk(*plan.properties) if isinstance(node, Measured)]
    lister = next((x.parameter.name for x in measured if x.parameter in _LISTS_ARCS), "")
    if (sets := plan.graph.sets) and plan.sets:
        if sets.generator.neighbours is not None and not (
            plan.sets.summed or plan.sets.once_per_block
        ):
            lister = f"the sets of {sets.generator}"
        if not all(isinstance(each, Literal) for each in sets.generator.operands):
            yield Cost(Growth.DEPENDS, f"lists each path of {sets.generator}")
    for searches in plan.searches.values():
        for search in searches:
            yield _of_search(search, lister)
    for node in measured:
        if needs_networkx(node):
            yield Cost(Growth.DEPENDS, f"measures {node.parameter.name} on networkx")
        elif node.parameter == parameters.ORDER and not isinstance(node.operands[0], Literal):
            yield Cost(Growth.DEPENDS, "makes one pass for each rank of ORDER")


def _of_search(search: Search, lister: str) -> Cost:
    if search.effort is Effort.EXHAUSTIVE:
        return Cost(Growth.QUADRATIC, "tests all pairs")
    if search.effort is Effort.NARROWED:
        return Cost(Growth.DEPENDS, f"tests each pair that a {search.kernel} finds")
    if search.effort is Effort.COUNTED and lister:
        narrow = search.used.keys or search.used.memberships or len(search.used.orders) > 1
        return Cost(Growth.DEPENDS if narrow else Growth.QUADRATIC, f"lists every arc for {lister}")
    return Cost(Growth.NEAR_LINEAR)


def _of_expression(node: Node, rows: frozenset[Node], window: Node | None = None) -> Iterator[Cost]:
    """`rows` are the names that take many values; the collections of `window` overlap."""
    if rows.isdisjoint(names_in(node)):
        rows = frozenset()
    if lookup := lookup_in(node):
        yield from _of_expression(lookup.probe, rows, window)
        yield from _of_expression(lookup.table, rows, window)
        return
    if window and _slides(node, window):
        return
    if rows and lacks_kernel(node) and any(map(_is_collection, (node, *children(node)))):
        yield Cost(Growth.DEPENDS, f"evaluates {node} for each of many items")
    if isinstance(node, Call):
        yield from _of_call(node, rows, window)
    if isinstance(node, Accepts):
        yield from _of_run(node.automaton)
    if isinstance(node, Apply) and node.operator is Op.SUBSETS:
        yield Cost(Growth.CUBIC, f"lists {node}")
    if isinstance(node, Every | Pattern):
        yield from _of_loops(node, rows, window)
        rows |= set(node.variables)
    for child in children(node):
        yield from _of_expression(child, rows, window)


def _of_run(automaton: Automaton) -> Iterator[Cost]:
    for whole in automaton.inputs:
        yield from _of_expression(whole, frozenset())
    changing = {*automaton.reads, *automaton.counters}
    for move in automaton.transitions:
        for node in walk(move.guard, *(update.value for update in move.updates)):
            if isinstance(node, Every | Pattern) and not changing.isdisjoint(names_in(node)):
                for each in node.variables:
                    if isinstance(each.collection, Argument):
                        yield Cost(Growth.DEPENDS, f"reads {each.collection} at each step")


def _slides(node: Node, window: Node) -> bool:
    """Tell whether an expression over a window follows from running sums."""
    if isinstance(node, Every) and [each.collection for each in node.variables] == [window]:
        node = failures(node)
    sums = summands(node)
    return bool(sums) and all(window not in each.other_names for each in sums)


def _of_call(call: Call, rows: frozenset[Node], window: Node | None) -> Iterator[Cost]:
    callee = call.constraint
    if (cost := cost_of(callee)).growth:
        yield cost._replace(cause=f"calls {callee.name}, which {cost.cause}")
    inputs = {name for graph in callee.graphs for x in graph.inputs for name in names_in(x)}
    inputs |= {graph.for_each.collection for graph in callee.graphs if graph.for_each}
    if callee.decider != "graph":
        inputs |= set(callee.arguments)
    for formal, actual in zip(callee.arguments, call.arguments, strict=True):
        shared = rows.isdisjoint(names_in(actual))
        if window in names_in(actual):
            yield Cost(Growth.QUADRATIC, f"calls {callee.name} on each window")
        elif rows and formal in inputs and _is_collection(actual) and shared:
            yield Cost(Growth.QUADRATIC, f"reads {actual} in each call of {callee.name}")


def _is_collection(node: Node) -> bool:
    return isinstance(type_of(node), Collection)


def _of_loops(node: Every | Pattern, rows: frozenset[Node], window: Node | None) -> Iterator[Cost]:
    wanted = negated(node.condition) if isinstance(node, Every) else node.where or TRUE
    followers = key_rule(node).in_step[1:] if isinstance(node, Pattern) else ()
    for position, each in enumerate(node.variables):
        read = names_in(each.collection)
        repeated = bool(rows and read) and rows.isdisjoint(read)
        key = lookup_key(each, wanted, node.variables[position + 1 :])
        joined = each in followers or (key and rows.isdisjoint(names_in(key.own)))
        if each.collection == window:
            yield Cost(Growth.QUADRATIC, "reads each window in full")
        elif repeated and not joined:
            yield Cost(Growth.QUADRATIC, f"reads {each.collection} once for each of many items")
        rows |= {each}
