"""The plan of a constraint: for each graph model, a representation and how to fill it."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

from graphmodel.analysis.aggregates import MONOTONE, JoinKey, Summary, join_keys, summarised
from graphmodel.analysis.arc_conditions import ArcReader, Order, Reading
from graphmodel.analysis.graph_properties import (
    DEPTHS,
    DISTANCE,
    KEEPS_ALL,
    KEEPS_NONE,
    KEEPS_SOME,
    MAX_ARITY,
    NARC,
    NARC_INITIAL,
    NVERTEX,
    measured_in,
)
from graphmodel.analysis.guarantees import CACHE_SIZE, Facts, names_in
from graphmodel.analysis.inlining import inlined, written_out
from graphmodel.analysis.key_conditions import pairings, requirements
from graphmodel.analysis.rewriting import (
    ONE,
    ZERO,
    all_of,
    apply,
    is_infinite,
    negated,
    unused_copy,
)
from graphmodel.analysis.unrolling import Unrolled, compared_collections, unrolled
from graphmodel.fast.searches import Effort, Kernel, Search, SearchPlanner, Strategy, effort_of
from graphmodel.fast.small.blocks import as_blocks
from graphmodel.language import generators, parameters, vertex_sets
from graphmodel.language.constraint import Constraint
from graphmodel.language.expressions import node_of
from graphmodel.language.graph import Graph
from graphmodel.language.graph_classes import ONE_SUCC
from graphmodel.language.measures import ArcGraph, built_in
from graphmodel.language.nodes import (
    TRUE,
    Apply,
    Attribute,
    Collect,
    Each,
    Local,
    Measured,
    Node,
    Pattern,
    PerComponent,
    PerVertex,
)
from graphmodel.language.operators import Op
from graphmodel.language.traits import Trait
from graphmodel.language.traversal import conjuncts, map_children, substitute, walk
from graphmodel.language.types import Scalar

MOST_UNROLLED = 4
"""Each dimension of a box doubles the cases of a box sweep."""


@built_in(parameters.INVARIANT, Scalar.BOOL)
def SOME_KEPT(graph: ArcGraph) -> bool:
    """`NARC > 0`, which the first arc found settles."""
    return bool(graph.arcs)


@built_in(parameters.INVARIANT, Scalar.BOOL)
def SOME_DROPPED(graph: ArcGraph) -> bool:
    """`NARC != NARC_INITIAL`, which the first pair found to fail settles."""
    return bool(graph.dropped_arcs)


_SHORTCUTS = (
    dict.fromkeys(KEEPS_ALL, negated(node_of(SOME_DROPPED)))
    | dict.fromkeys(KEEPS_NONE, negated(node_of(SOME_KEPT)))
    | dict.fromkeys(KEEPS_SOME, node_of(SOME_KEPT))
)


def needs_networkx(node: Node) -> bool:
    """Tell whether a parameter has no kernel, and runs on a networkx graph of the kept arcs."""
    from graphmodel.fast.vector.parameters import MEASURES  # the kernels import this module

    if not isinstance(node, Measured):
        return False
    if node.parameter == parameters.PATH_FROM_TO:
        return any(isinstance(each, PerVertex) for each in node.operands[1:])
    return node.parameter not in MEASURES


class SetsPlan(NamedTuple):
    """The condition on each set. If it is `summed`, it reads these `sums` and not the members.

    It is tested `once_per_block` where all the vertices of a block have the same neighbours.
    """

    condition: Node
    summed: bool
    sums: dict[Local, Summary]
    once_per_block: bool = False


@dataclass(frozen=True, eq=False)
class GraphPlan:
    """How one graph model is evaluated. Each part is worked out when it is first asked for."""

    owner: Constraint | None
    """None for the graph of a join, which no constraint declares."""
    graph: Graph
    facts: Facts
    strategy: Strategy
    unrolled: Unrolled | None = None
    _by_length: dict[int, GraphPlan] = field(default_factory=dict, init=False)

    @property
    def constraint(self) -> Constraint:
        assert self.owner
        return self.owner

    def prepared(self, node: Node) -> Node:
        return _prepared(node, self.facts, self.strategy)

    def with_strategy(self, strategy: Strategy) -> GraphPlan:
        return plan_of(self.constraint, strategy).graphs[self.constraint.graphs.index(self.graph)]

    def for_length(self, length: int) -> GraphPlan:
        """Return the plan for nested collections of one length, if unrolling gives a better one."""
        if length not in self._by_length:
            best = self
            if self.compared and 1 <= length <= MOST_UNROLLED:
                found = unrolled(self.graph, self.arc, length)
                plan = replace(self, facts=replace(self.facts, items=found.items), unrolled=found)
                best = min(self, plan, key=lambda x: effort_of(sum(x.searches.values(), ())))
            self._by_length[length] = best
        return self._by_length[length]

    @cached_property
    def compared(self) -> list[Attribute]:
        """The nested collections that the arc constraint compares position by position."""
        if self.kernel or self.unrolled or not self.is_total or self.strategy < Strategy.SWEEPS:
            return []
        return compared_collections(self.graph, self.arc)

    @cached_property
    def shape(self) -> Node:
        """The condition under which the kernels apply; elsewhere the reference decides."""
        graph = self.graph
        size = apply(Op.SIZE, graph.inputs[0])
        alike = [apply(Op.EQ, apply(Op.SIZE, other), size) for other in graph.against]
        return self.prepared(all_of([*requirements(graph.generator, graph.inputs), *alike]))

    @cached_property
    def inputs(self) -> tuple[Node, ...]:
        return tuple(map(self.prepared, self.graph.inputs))

    @cached_property
    def arc(self) -> Node:
        return self.unrolled.arc if self.unrolled else self.prepared(self.graph.arc)

    @cached_property
    def is_total(self) -> bool:
        """Whether the arc constraint has a value on every arc."""
        return self.facts.is_total(self.arc)

    @cached_property
    def reading(self) -> Reading:
        return ArcReader(self.graph, self.facts).read(self.arc)

    @cached_property
    def _measured(self) -> set[Node]:
        return {node for node in walk(*self.graph.properties) if isinstance(node, Measured)}

    @cached_property
    def kernel(self) -> Kernel | None:
        """The kernel of the whole graph, or None where its `searches` each have their own."""
        graph, generator = self.graph, self.graph.generator
        if any(map(is_infinite, (*graph.inputs, graph.arc))):
            return Kernel.REFERENCE
        if self.unrolled:
            return None
        if self.count and self.strategy > Strategy.LITERAL:
            return Kernel.COUNTS
        if pairings(graph) is not None:
            if self.strategy is Strategy.BLOCKS and self._suits_blocks:
                return Kernel.BLOCKS
            return None if self._suits_searches else Kernel.REFERENCE
        runs = generator in (generators.PATH_1, generators.PATH_N)
        known = runs or isinstance(generator, generators.Path | generators.Clique)
        counted = set(measured_in(*graph.properties)) <= {NARC, NARC_INITIAL, MAX_ARITY}
        plain = not graph.sets and not graph.against
        return Kernel.TUPLES if known and counted and plain else Kernel.REFERENCE

    @cached_property
    def count(self) -> Node | None:
        """The number of items kept, if that is all that a `for_each` asks and no grouping helps."""
        graph = self.graph
        if graph.generator != generators.SELF or not graph.for_each or graph.sets or graph.against:
            return None
        if any(self.groupings) or not set(measured_in(*graph.properties)) <= {NARC, NVERTEX}:
            return None
        item = Each(self.inputs[0], unused_copy(self.arc, *self.inputs))
        kept = substitute(self.arc, {graph.ends[0]: item})
        return Summary(Op.SUM, item, ONE, kept).node

    @cached_property
    def is_hereditary(self) -> bool:
        """Whether the arcs are all the runs of items, and each run within a kept one is kept."""
        window = self.graph.ends[0]

        def is_inherited(part: Node) -> bool:
            match part:
                case Apply(operator, [Collect([Pattern([each], [value], where=where)])]):
                    read = Summary(operator, each, value, where or TRUE)
                    alone = window not in read.other_names and not read.reads_keys
                    return Trait.HEREDITARY in part.traits and each.collection == window and alone
            return False

        runs = self.graph.generator == generators.PATH_N and self.strategy > Strategy.LITERAL
        return runs and self.is_total and all(map(is_inherited, conjuncts(self.arc)))

    @cached_property
    def ranking(self) -> Order | None:
        """A strict order on one column, if it gives all the arcs but the loops."""
        others = [x for x in self.kept if x.shift != ZERO or x.inputs != (0, 0)]
        if len(others) != 1 or len(self.inputs) != 1:
            return None
        (search,), used = others, others[0].used
        plain = search.residue == TRUE and not (
            used.guards or used.tail_filters or used.head_filters
        )
        alone = len(used.links) == len(used.orders) == 1
        return used.orders[0] if plain and alone and search.has_no_loop else None

    @cached_property
    def is_functional(self) -> bool:
        """Whether no vertex has two successors."""
        found = [(x.kernel, x.effort, x.backward, x.used.memberships) for x in self.kept]
        return found == [(Kernel.JOIN, Effort.SPARSE, False, ())]

    def on_networkx(self, node: Node) -> bool:
        """As `needs_networkx`, but distances have a kernel in a functional graph."""
        return needs_networkx(node) and not (node in DEPTHS and self.is_functional)

    @property
    def _suits_blocks(self) -> bool:
        from graphmodel.fast.vector.blocks import MEASURES

        known = self._measured <= MEASURES.keys()
        return known and as_blocks(self.graph, self.arc, self.facts) is not None

    @property
    def _suits_searches(self) -> bool:
        from graphmodel.fast.vector.sets import KERNELS

        graph = self.graph
        if graph.against:
            return self._measured == {DISTANCE} and len(graph.against) == 1 and not graph.sets
        per_component = [x for x in walk(*graph.properties) if isinstance(x, PerComponent)]
        return (
            self.facts.is_total(*per_component)
            and not any(map(needs_networkx, walk(*per_component)))
            and (not graph.sets or graph.sets.generator.find in KERNELS)
        )

    @cached_property
    def properties(self) -> tuple[Node, ...]:
        quick = self.kernel is None and self.is_total

        def rewritten(node: Node) -> Node:
            if isinstance(node, PerComponent):
                return substitute(node, {NARC_INITIAL: NARC})
            return (quick and _SHORTCUTS.get(node)) or map_children(node, rewritten)

        return tuple(rewritten(self.prepared(each)) for each in self.graph.properties)

    def _searches(self, condition: Node) -> tuple[Search, ...]:
        reader = ArcReader(self.graph, self.facts)
        planners = [SearchPlanner(reader, x, self.strategy) for x in pairings(self.graph) or ()]
        return tuple(search for planner in planners for search in planner.searches(condition))

    @cached_property
    def kept(self) -> tuple[Search, ...]:
        return self._searches(self.arc)

    @cached_property
    def dropped(self) -> tuple[Search, ...]:
        return self._searches(negated(self.arc))

    @cached_property
    def initial(self) -> tuple[Search, ...]:
        return self._searches(TRUE)

    @cached_property
    def counts_dropped(self) -> bool:
        """Whether `NARC` is better found as the initial arcs less the dropped ones."""
        if not self.is_total or any(self.groupings):
            return False
        return effort_of(self.dropped + self.initial) < effort_of(self.kept)

    @cached_property
    def searches(self) -> dict[str, tuple[Search, ...]]:
        """The searches that the properties and the sets will run, by the arcs that they find."""
        needs = {node_of(SOME_DROPPED): ["dropped"], NARC_INITIAL: ["initial"]}
        measured = list(measured_in(*self.properties))
        if NARC in measured and self.counts_dropped:
            needs[NARC] = ["initial", "dropped"]
        roles = [role for node in measured for role in needs.get(node, ["kept"])]
        roles += ["kept"] if self.graph.sets or not self.is_total else []
        return {role: getattr(self, role) for role in roles}

    @cached_property
    def groupings(self) -> tuple[JoinKey | None, ...]:
        """For each input, an equality between its items and the `for_each` item.

        Items that fail it are on no arc, so one group-by gives every graph its vertices.
        """
        graph, reading = self.graph, self.reading
        sees_dropped = {NARC_INITIAL, node_of(ONE_SUCC), DISTANCE} & self._measured
        hidden = sees_dropped or any(map(needs_networkx, self._measured))
        if not graph.for_each or hidden or not self.is_total or self.strategy is Strategy.LITERAL:
            return (None,) * len(graph.inputs)
        tails = self._join_keys(reading.tail_filters, reading.tail)
        heads = self._join_keys(reading.head_filters, reading.head)
        if graph.generator.one_way:
            return next(iter(tails), None), next(iter(heads), None)
        alone = reading.tail == reading.head
        both = (x for x in tails if alone or x._replace(own=reading.on_head(x.own)) in heads)
        return (next(both, None),) * len(graph.inputs)

    def _join_keys(self, filters: tuple[Node, ...], end: Node) -> list[JoinKey]:
        each = self.graph.for_each
        found = join_keys(end, all_of(filters))
        return [x for x in found if each in names_in(x.other) and each not in names_in(x.own)]

    @cached_property
    def sets(self) -> SetsPlan | None:
        if (sets := self.graph.sets) is None:
            return None
        condition = self.prepared(sets.condition)
        names: dict[Summary, Local] = {}

        def named(found: Summary) -> Node:
            return names.setdefault(found, Local(f"sum {len(names)}", Scalar.INT))

        def summed(node: Node) -> Node:
            if node == apply(Op.SIZE, sets.members):
                return named(Summary(Op.SUM, Each(sets.members), ONE))
            found = summarised(node)
            bound = any(isinstance(x, Each) and x != self.graph.for_each for x in names_in(node))
            if (
                found
                and not bound
                and all(
                    each.member.collection == sets.members
                    and each.other_names.isdisjoint([sets.members, sets.owner])
                    and self.facts.is_total(each.weight)
                    and not each.reads_keys
                    and each.operator not in MONOTONE
                    for each in found.summaries
                )
            ):
                return substitute(found.formula, {x.node: named(x) for x in found.summaries})
            return map_children(node, summed)

        by_sums = summed(condition)
        neighbours = sets.generator in (vertex_sets.SUCC, vertex_sets.PRED)
        if (
            neighbours
            and self.strategy > Strategy.LITERAL
            and sets.members not in names_in(by_sums)
        ):
            return SetsPlan(by_sums, True, {name: each for each, name in names.items()})
        kernels = [(x.kernel, x.residue, x.used.memberships) for x in self.kept]
        blocks = kernels == [(Kernel.JOIN, TRUE, ())] and sets.owner not in names_in(condition)
        return SetsPlan(condition, False, {}, neighbours and blocks)


class Plan(NamedTuple):
    """A constraint's restrictions, with calls inlined, and the plan of each graph."""

    restrictions: tuple[Node, ...]
    graphs: tuple[GraphPlan, ...]

    @property
    def in_the_plane(self) -> list[GraphPlan]:
        """The plans where any boxes have two dimensions, which are those that reports describe."""
        return [plan.for_length(2) for plan in self.graphs]


def _prepared(node: Node, facts: Facts, strategy: Strategy) -> Node:
    return written_out(node) if strategy is Strategy.LITERAL else inlined(node, facts)


@lru_cache(CACHE_SIZE)
def plan_of(constraint: Constraint, strategy: Strategy = Strategy.BLOCKS) -> Plan:
    facts, restrictions = Facts(), []
    for restriction in constraint.restrictions:
        restrictions.append(_prepared(restriction.condition, facts, strategy))
        facts = facts.given(restriction.condition)
    graphs = [GraphPlan(constraint, each, facts, strategy) for each in constraint.graphs]
    return Plan(tuple(restrictions), tuple(graphs))
