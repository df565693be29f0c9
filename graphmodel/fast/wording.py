"""A plan in words, for `check --plan`."""

from collections.abc import Iterator

from graphmodel.analysis.graph_properties import DEPTHS
from graphmodel.analysis.rewriting import ZERO, all_of
from graphmodel.fast.growth import Cost, cost_of, cost_of_condition, joined_aggregates
from graphmodel.fast.plans import MOST_UNROLLED, GraphPlan, plan_of
from graphmodel.fast.searches import Kernel, Search
from graphmodel.language.constraint import Constraint
from graphmodel.language.nodes import TRUE, Measured, Node
from graphmodel.language.parameters import ORDER
from graphmodel.language.traversal import walk

_WHOLE_GRAPH = {
    Kernel.COUNTS: "counts: the kept items are counted, and no graph is built",
    Kernel.TUPLES: "tuples: each arc is tested, a chunk at a time",
    Kernel.REFERENCE: "reference: no kernel suits this graph, so it is built on networkx",
}


def plan_lines(constraint: Constraint) -> Iterator[str]:
    """Yield the kernels that a large instance goes through, and how their time grows."""
    graphs = plan_of(constraint).in_the_plane[: len(constraint.declared_graphs)]
    for number, plan in enumerate(graphs, 1):
        inputs = " and ".join(map(str, plan.graph.inputs))
        yield f"graph{f' {number}' if graphs[1:] else ''}: {plan.graph.generator} on {inputs}"
        yield from (f"  {line}" for line in _graph_lines(plan))
        yield from _join_lines(plan)
    for each in constraint.conditions:
        yield f"condition: {each}"
        yield f"  on whole columns, in time {_cost_text(cost_of_condition(constraint, each))}"
    if constraint.conditions:
        yield from _join_lines(plan_of(constraint).graphs[-1])
    if (automaton := constraint.automaton) and constraint.decider == "automaton":
        yield f"automaton: a single pass over {' and '.join(map(str, automaton.inputs))}"
    yield f"time: {_cost_text(cost_of(constraint))}"


def _cost_text(cost: Cost) -> str:
    return str(cost.growth) + (f", as it {cost.cause}" if cost.cause else "")


def _graph_lines(plan: GraphPlan) -> Iterator[str]:
    if each := plan.graph.for_each:
        join = next(filter(None, plan.groupings), None)
        how = f"one grouping on {join.own} = {join.other}" if join else "the graphs side by side"
        yield f"for each of {each.collection}: {how}"
    if plan.unrolled:
        yield f"calls are written out for up to {MOST_UNROLLED} dimensions; for 2:"
    if plan.kernel is Kernel.BLOCKS:
        reading = plan.reading
        keys = _clause(" on", *(key.condition for key in reading.keys))
        yield f"blocks{keys}{_clause(', where', *reading.tail_filters, *reading.head_filters)}"
    elif plan.is_hereditary:
        yield "bisection: the longest kept run from each item gives all the shorter ones"
    elif plan.kernel:
        yield _WHOLE_GRAPH[plan.kernel]
    else:
        for role, searches in plan.searches.items():
            yield from (f"{role} arcs: {_search_text(search)}" for search in searches)
        for node in dict.fromkeys(filter(plan.on_networkx, walk(*plan.properties))):
            yield f"{node}: on a networkx graph of the kept arcs"
        for node in dict.fromkeys(x for x in walk(*plan.properties) if isinstance(x, Measured)):
            if node in DEPTHS and plan.is_functional:
                yield f"{node}: by doubling, as no vertex has two successors"
            elif node.parameter == ORDER and plan.ranking and node.operands[0] != ZERO:
                yield f"{node}: from the sorted values of {plan.ranking.tail}"
        if plan.sets and (sets := plan.graph.sets):
            listed = "listed once per block" if plan.sets.once_per_block else "listed in chunks"
            yield f"{sets.generator}: {'summed, not listed' if plan.sets.summed else listed}"


def _join_lines(plan: GraphPlan) -> Iterator[str]:
    for node, kernels in joined_aggregates(plan).items():
        yield f"  {node}: {' + '.join(kernels)}"


def _search_text(search: Search) -> str:
    used = search.used
    filters = _clause(", where", *used.tail_filters, *used.head_filters)
    if search.without:
        rest = f", less a {search.without.kernel}{_clause(' on', *search.without.used.links)}"
    else:
        rest = _clause(", testing", search.residue)
    along = f" of keys {search.shift} apart" if search.shift not in (None, ZERO) else ""
    return f"{search.kernel}{along}{_clause(' on', *used.links)}{filters}{rest}"


def _clause(opening: str, *conditions: Node) -> str:
    condition = all_of(conditions)
    return "" if condition == TRUE else f"{opening} {condition}"
