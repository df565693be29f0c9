"""How the time of a plan grows with the size of the instance, read off the plan itself."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from enum import IntEnum
from typing import NamedTuple

from graphmodel.analysis.aggregates import Summary, lookup_key, one_at_a_time, summarised
from graphmodel.analysis.guarantees import Facts, facts_of, names_in
from graphmodel.analysis.inlining import lookup_in
from graphmodel.analysis.rewriting import negated
from graphmodel.fast.joins import join_of
from graphmodel.fast.plans import GraphPlan, plan_of
from graphmodel.fast.searches import Effort, Kernel, Search, Strategy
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
    Each,
    Every,
    Literal,
    Measured,
    Node,
    Pattern,
    PerComponent,
    type_of,
)
from graphmodel.language.operators import Op
from graphmodel.language.restrictions import Restriction
from graphmodel.language.traversal import children, key_rule, walk
from graphmodel.language.types import Collection
from graphmodel.language.vertex_sets import CC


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


_COMPONENTS = {
    definition(x)
    for x in (
        *(parameters.NCC, parameters.MIN_NCC, parameters.MAX_NCC, parameters.RANGE_NCC),
        *(parameters.NSINK_NSOURCE, graph_classes.EQUIVALENCE),
    )
}
_CIRCUITS = {
    definition(x)
    for x in (
        *(parameters.NSCC, parameters.MIN_NSCC, parameters.MAX_NSCC, parameters.RANGE_NSCC),
        *(parameters.NTREE, parameters.PATH_FROM_TO, graph_classes.ACYCLIC),
    )
}


def cost_of(constraint: Constraint) -> Cost:
    """Return the steepest growth in a constraint's plan, and what causes it."""
    plan, place = plan_of(constraint), _Place(facts_of(constraint))
    costs = [cost for each in plan.restrictions for cost in _of_expression(each, place)]
    costs += [cost for graph in plan.in_the_plane for cost in _of_graph(graph)]
    return _steepest(costs)


def cost_of_condition(constraint: Constraint, condition: Restriction) -> Cost:
    plan = plan_of(constraint).graphs[-1]
    return _steepest(_of_expression(plan.prepared(condition.condition), _Place(plan.facts)))


def joined_aggregates(plan: GraphPlan) -> dict[Node, list[str]]:
    """Name the kernels of each aggregate in a plan that many rows get at once."""
    joins: dict[Node, list[str]] = {}
    list(_of_graph(plan, joins))
    return joins


class _Place(NamedTuple):
    """Where an expression is read.

    `rows` are the names that take many values, and the collections of `window` overlap.
    `joins` collects the aggregates that list no pairs.
    """

    facts: Facts
    rows: frozenset[Node] = frozenset()
    window: Node | None = None
    joins: dict[Node, list[str]] | None = None

    def on(self, *names: Node | None) -> _Place:
        return self._replace(rows=self.rows.union(filter(None, names)))


def _steepest(costs: Iterable[Cost]) -> Cost:
    return max(costs, key=lambda cost: cost.growth, default=Cost(Growth.NEAR_LINEAR))


def _of_graph(plan: GraphPlan, joins: dict[Node, list[str]] | None = None) -> Iterator[Cost]:
    graph = plan.graph
    outer = _Place(plan.facts, joins=joins).on(graph.for_each)
    yield from (cost for x in plan.properties for cost in _of_expression(x, outer))
    if isinstance(graph, VoidGraph):
        return
    if plan.kernel is Kernel.COUNTS and plan.count:
        yield from _of_expression(plan.count, outer)
        return
    for whole, grouping in zip(plan.inputs, plan.groupings, strict=True):
        if outer.rows and not grouping and outer.rows.isdisjoint(names_in(whole)):
            yield Cost(Growth.QUADRATIC, f"reads {whole} once for each item of another collection")
        yield from _of_expression(whole, outer)
    window = graph.ends[0] if graph.generator.arity is None else None
    on_arcs = list(_of_expression(plan.arc, outer.on(*graph.ends)._replace(window=window)))
    if plan.kernel is Kernel.REFERENCE:
        yield Cost(Growth.QUADRATIC, "builds its graph on networkx")
    elif plan.kernel is Kernel.TUPLES and isinstance(graph.generator, Clique):
        yield Cost(Growth.CUBIC, f"tests every tuple of {graph.generator.length} items")
    elif graph.generator == PATH_N and not plan.is_hereditary:
        slow = any(cost.growth for cost in on_arcs)
        yield Cost(Growth.CUBIC if slow else Growth.QUADRATIC, "tests every run of items")
    elif plan.kernel is None:
        yield from _of_searches(plan)
    yield from on_arcs
    if graph.sets and plan.sets:
        on_sets = outer.on(graph.sets.members, graph.sets.owner, *plan.sets.sums)
        yield from _of_expression(plan.sets.condition, on_sets)


def _of_searches(plan: GraphPlan) -> Iterator[Cost]:
    measured = [node for node in walk(*plan.properties) if isinstance(node, Measured)]
    sets = plan.graph.sets
    if sets and not all(isinstance(each, Literal) for each in sets.generator.operands):
        yield Cost(Growth.DEPENDS, f"lists each path of {sets.generator}")
    for role, searches in plan.searches.items():
        for search in searches:
            yield _of_search(search, _lister(plan, search, measured) if role == "kept" else "")
    for node in measured:
        if plan.on_networkx(node):
            yield Cost(Growth.DEPENDS, f"measures {node.parameter.name} on networkx")
        ranks = node.parameter == parameters.ORDER and not isinstance(node.operands[0], Literal)
        if ranks and not plan.ranking:
            yield Cost(Growth.DEPENDS, "makes one pass for each rank of ORDER")


def _lister(plan: GraphPlan, search: Search, measured: list[Measured]) -> str:
    """Name what needs each arc of a search, which could otherwise be counted."""
    listing = set(_LISTS_ARCS)
    if search.without or search.kernel is Kernel.BOXES:
        listing |= set() if plan.graph.generator.one_way else _CIRCUITS
    listing |= _COMPONENTS if search.without else set()
    if (sets := plan.graph.sets) and plan.sets:
        if sets.generator.neighbours is None:
            is_listed = bool(search.without) and sets.generator == CC
        elif plan.sets.summed:
            is_listed = any(_lists(each, plan.kept) for each in plan.sets.sums.values())
        else:
            is_listed = not plan.sets.once_per_block
        if is_listed:
            return f"the sets of {sets.generator}"
    if search.without and any(isinstance(x, PerComponent) for x in walk(*plan.properties)):
        return "the components"
    return next((x.parameter.name for x in measured if x.parameter in listing), "")


def _lists(summary: Summary, searches: Sequence[Search]) -> bool:
    """Tell whether an aggregate over each vertex's neighbours goes through them one by one."""
    if summary.operator is Op.SUM:
        return False
    one_run = not searches[1:] and all(
        x.kernel is not Kernel.BOXES and not x.used.memberships for x in searches
    )
    return any(x.without for x in searches) or (summary.operator is Op.NVAL and not one_run)


def _of_search(search: Search, lister: str) -> Cost:
    if search.effort is Effort.EXHAUSTIVE:
        return Cost(Growth.QUADRATIC, "tests all pairs")
    if search.effort is Effort.NARROWED:
        return Cost(Growth.DEPENDS, f"tests each pair that a {search.kernel} finds")
    if search.effort is Effort.COUNTED and lister:
        narrow = search.used.keys or search.used.memberships or len(search.used.orders) > 1
        return Cost(Growth.DEPENDS if narrow else Growth.QUADRATIC, f"lists every arc for {lister}")
    return Cost(Growth.NEAR_LINEAR)


def _of_expression(node: Node, place: _Place) -> Iterator[Cost]:
    if place.rows.isdisjoint(names_in(node)):
        place = place._replace(rows=frozenset())
    lookup = lookup_in(node)
    if lookup and place.rows.isdisjoint(names_in(lookup.table)):
        yield from _of_expression(lookup.probe, place)
        yield from _of_expression(lookup.table, place)
        return
    if (costs := _of_joins(node, place)) is not None:
        yield from costs
        return
    node = one_at_a_time(node)
    if isinstance(node, Every) and node.variables[1:]:
        node = Every(node.variables[:1], Every(node.variables[1:], node.condition))
    if place.rows and lacks_kernel(node) and any(map(_is_collection, (node, *children(node)))):
        yield Cost(Growth.DEPENDS, f"evaluates {node} for each of many items")
    if isinstance(node, Call):
        yield from _of_call(node, place.rows, place.window)
    if isinstance(node, Accepts):
        yield from _of_run(node.automaton, place.facts)
    if isinstance(node, Apply) and node.operator is Op.SUBSETS:
        yield Cost(Growth.CUBIC, f"lists {node}")
    if isinstance(node, Every | Pattern):
        yield from _of_loops(node, place)
        place = place.on(*node.variables)
    for child in () if isinstance(node, Each) else children(node):
        yield from _of_expression(child, place)
    if isinstance(node, Every | Pattern):
        yield from (cost for x in node.variables for cost in _of_expression(x.collection, place))


def _of_joins(node: Node, place: _Place) -> list[Cost] | None:
    """Return the costs of an aggregate over items that the rows share, unless it lists them."""
    found, costs = summarised(node), []
    kernels: list[str] = ["sliding window"] * (place.window in names_in(node))
    if not found or not place.rows:
        return None
    if isinstance(node, Apply) and place.rows.isdisjoint(names_in(node.operands[-1])):
        return None
    for each in found.summaries:
        whole, varying = each.member.collection, each.other_names & place.rows
        windows = whole == place.window
        if not windows and not place.rows.isdisjoint(names_in(whole)):
            return None
        if not (windows and not varying and each.slides):
            join = join_of(each, varying, windows=windows, strategy=Strategy.BLOCKS)
            if join is None or _is_bounded(each.member, each.where, (), place):
                return None
            lister = str(node) if _lists(each, join.plan.kept) else ""
            costs += [_of_search(search, lister) for search in join.plan.kept]
            kernels += [f"aggregate by {search.kernel}" for search in join.plan.kept if varying]
        for part in (whole, each.weight):
            costs += _of_expression(part, place.on(each.member))
    if place.joins is not None:
        place.joins[node] = list(dict.fromkeys(kernels))
    return costs


def _is_bounded(each: Each, wanted: Node, later: tuple[Each, ...], place: _Place) -> bool:
    """Tell whether each row meets a few items at most."""
    key = lookup_key(each, wanted, later)
    is_unique = key is not None and place.facts.is_distinct(key.own)
    return is_unique or place.facts.has_fixed_size(each.collection)


def _of_run(automaton: Automaton, facts: Facts) -> Iterator[Cost]:
    for whole in automaton.inputs:
        yield from _of_expression(whole, _Place(facts))
    changing = {*automaton.reads, *automaton.counters}
    for move in automaton.transitions:
        for node in walk(move.guard, *(update.value for update in move.updates)):
            if isinstance(node, Every | Pattern) and not changing.isdisjoint(names_in(node)):
                for each in node.variables:
                    if isinstance(each.collection, Argument):
                        yield Cost(Growth.DEPENDS, f"reads {each.collection} at each step")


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


def _of_loops(node: Every | Pattern, place: _Place) -> Iterator[Cost]:
    rows, window = place.rows, place.window
    wanted = negated(node.condition) if isinstance(node, Every) else node.where or TRUE
    followers = key_rule(node).in_step[1:] if isinstance(node, Pattern) else ()
    for position, each in enumerate(node.variables):
        read = names_in(each.collection)
        repeated = bool(rows and read) and rows.isdisjoint(read)
        later = node.variables[position + 1 :]
        key = lookup_key(each, wanted, later)
        if each.collection == window:
            yield Cost(Growth.QUADRATIC, "reads each window in full")
        elif repeated and each not in followers and not _is_bounded(each, wanted, later, place):
            if key and rows.isdisjoint(names_in(key.own)):
                yield Cost(Growth.DEPENDS, f"lists each pair with {key.own} = {key.other}")
            else:
                yield Cost(Growth.QUADRATIC, f"reads {each.collection} once for each of many items")
        rows |= {each}
