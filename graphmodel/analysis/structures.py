"""The structures that solvers have a global constraint for, read off a graph or an automaton.

A structure is plain data: expressions over the two ends of the graph's arcs. Whether an instance
fits it, by having constant indices or heights that are never negative, is for its reader to check.

>>> from graphmodel.constraints import circuit
>>> (found,) = structures_in(circuit, circuit.graphs[0])
>>> type(found.structure).__name__, str(found.structure.link.condition), str(found.given)
('Tour', 'nodes1.succ = nodes2.index', '|NODES| = |NODES|')
"""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from graphmodel.analysis.aggregates import summands
from graphmodel.analysis.arc_conditions import ArcReader, Equality, Order, Reading
from graphmodel.analysis.graph_properties import (
    KEEPS_ALL,
    KEEPS_NONE,
    NARC,
    NSINK,
    NSOURCE,
    NVERTEX,
    measured_in,
)
from graphmodel.analysis.guarantees import CACHE_SIZE, Facts, facts_of, names_in
from graphmodel.analysis.inlining import inlined
from graphmodel.analysis.rewriting import (
    ONE,
    ZERO,
    all_of,
    apply,
    is_infinite,
    negated,
    signed_terms,
    total,
    unused_copy,
    without_negations,
)
from graphmodel.language import graph_classes, parameters
from graphmodel.language.automata import Automaton
from graphmodel.language.constraint import Constraint
from graphmodel.language.expressions import joined, node_of
from graphmodel.language.generators import CLIQUE, PRODUCT, SELF
from graphmodel.language.graph import Graph
from graphmodel.language.nodes import (
    TRUE,
    Apply,
    Each,
    Every,
    Key,
    Node,
    PerComponent,
    collection_type,
    type_of,
)
from graphmodel.language.operators import COMPARISON_OF, Op
from graphmodel.language.traversal import conjuncts, substitute, walk
from graphmodel.language.types import Collection, Comparison
from graphmodel.language.vertex_sets import SUCC


class Tour(NamedTuple):
    """Following `link` from any item visits all the others, and comes back."""

    link: Equality


class Bijection(NamedTuple):
    """Each tail names a head by `forwards`, which names it by `backwards`. It may be itself."""

    forwards: Equality
    backwards: Equality
    loops: bool


class Lookup(NamedTuple):
    """Each tail names a head by `link`, with whose values its own compare as `columns` say."""

    link: Equality
    columns: tuple[Order, ...]


class Relation(NamedTuple):
    """Each tail agrees with some head on all the `keys`."""

    keys: tuple[Equality, ...]


class Resource(NamedTuple):
    """At each head's `point`, the heights of those from `start` to `end` are within `limit`.

    A head whose `duration` is not positive is no such point.
    """

    point: Node
    start: Node
    duration: Node
    end: Node
    height: Node
    limit: Node


class Machine(NamedTuple):
    """Of two items, the tail is `before` the head or `after` it, unless either is `excused`."""

    before: Order
    after: Order
    tail_excused: Node
    head_excused: Node


class Tally(NamedTuple):
    """For each item of the `for_each`, its `value` is that of `counted` so many `times`."""

    counted: Node
    value: Node
    times: Node


Structure: TypeAlias = Tour | Bijection | Lookup | Relation | Resource | Machine | Tally


class Found(NamedTuple):
    """Where `given` holds, a graph holds if and only if its `structure` and the `rest` do."""

    structure: Structure
    given: Node = TRUE
    rest: Graph | None = None


@lru_cache(CACHE_SIZE)
def structures_in(constraint: Constraint, graph: Graph) -> tuple[Found, ...]:
    """Return the structures that a graph may have, given the restrictions; the best first."""
    facts, parts = facts_of(constraint), graph.deciding
    if not graph.inputs or graph.against or graph.generator.arity not in (1, 2):
        return ()
    if any(isinstance(each, PerComponent) for each in measured_in(*graph.properties)):
        return ()
    if not facts.is_total(graph.arc) or any(map(is_infinite, parts)):
        return ()
    return tuple(_Reader(graph, facts).structures())


def is_finite(automaton: Automaton) -> bool:
    """Tell whether it reads one integer at a time, with counters that may well be its state.

    A counter that is added to, and that no guard reads, takes too many values for that.
    """
    read, *others = automaton.reads
    if others or collection_type(read).types[1:] or Key(read) in walk(*automaton.expressions):
        return False
    guarded = set(walk(*(move.guard for move in automaton.transitions)))
    return not any(isinstance(each.type, Collection) for each in automaton.counters) and not any(
        target not in guarded and value != target and (1, target) in signed_terms(value)
        for move in automaton.transitions
        for target, value in move.updates
    )


_NCC, _NSCC, _NTREE = map(node_of, (parameters.NCC, parameters.NSCC, parameters.NTREE))
_STRONG_SIZES = tuple(map(node_of, (parameters.MIN_NSCC, parameters.MAX_NSCC)))
_SIZES = (NARC, NVERTEX, *_STRONG_SIZES, *map(node_of, (parameters.MIN_NCC, parameters.MAX_NCC)))
_DEGREES = (parameters.MIN_ID, parameters.MAX_ID, parameters.MIN_OD, parameters.MAX_OD)
_ON_A_TOUR: Mapping[Node, Node] = {
    **dict.fromkeys((_NTREE, NSOURCE, NSINK), ZERO),
    **dict.fromkeys((_NCC, _NSCC, *map(node_of, _DEGREES)), ONE),
    node_of(graph_classes.ONE_SUCC): TRUE,
}
"""The parameters of a circuit through two vertices or more, other than its `_SIZES`."""


class _Bound(NamedTuple):
    """The `property` that a parameter is `least` or more; or, if `exact`, no more than that."""

    property: Node
    least: Node
    exact: bool


class _Reader:
    def __init__(self, graph: Graph, facts: Facts) -> None:
        self.graph, self.facts, self.arcs = graph, facts, ArcReader(graph, facts)
        self.arc = inlined(graph.arc, facts)
        self.reading = self.arcs.read(self.arc)
        self.properties = [part for each in graph.properties for part in conjuncts(each)]
        self.size = apply(Op.SIZE, graph.inputs[0])

    def structures(self) -> Iterator[Found]:
        generator, reading = self.graph.generator, self.reading
        if self.graph.for_each:
            yield from self._tally()
            return
        if generator in (CLIQUE("<"), CLIQUE(">"), CLIQUE("!=")):
            yield from self._machine()
        if generator in (CLIQUE, PRODUCT) and len(set(self.graph.inputs)) == 1:
            yield from self._resource()
        if len(conjuncts(reading.condition)) != len(reading.keys) + len(reading.orders):
            return
        if generator in (CLIQUE, CLIQUE("!=")) and reading.only_keys:
            yield from self._tour()
        if generator in (CLIQUE, CLIQUE("!="), PRODUCT):
            yield from self._every_tail_linked()

    def _bounds(self, *measures: Node) -> Iterator[_Bound]:
        """Yield the properties that bound one of these parameters from below."""
        for each in self.properties:
            for subject, comparison, other in _both_ways(each):
                if subject not in measures or any(measured_in(other)):
                    continue
                if comparison in (Comparison.EQ, Comparison.GE, Comparison.GT):
                    least = apply(Op.ADD, other, ONE) if comparison is Comparison.GT else other
                    if self.facts.is_total(least):
                        yield _Bound(each, least, comparison is Comparison.EQ)

    def _values(self, measure: Node) -> list[Node]:
        return [bound.least for bound in self._bounds(measure) if bound.exact]

    def _without(self, stated: Node) -> Graph | None:
        left = [each for each in self.properties if each != stated]
        return self.graph.replace(properties=left) if left or self.graph.sets else None

    def _tour(self) -> Iterator[Found]:
        if (link := self.reading.successor) is None or self.reading.keys[1:]:
            return
        spanning = [_equal(each.least, self.size) for each in self._bounds(*_STRONG_SIZES)]
        spanning += [
            all_of([_equal(count, ONE), _equal(vertices.least, self.size)])
            for count in self._values(_NSCC)
            for vertices in self._bounds(NVERTEX)
        ]
        if self.graph.generator == CLIQUE and ZERO in self._values(_NTREE):
            numbered = self._numbered(link.tail), self._numbered(link.head)
            spanning += [all_of([_equal(each, ONE), *numbered]) for each in self._values(_NCC)]
        for given in spanning:
            known = {**_ON_A_TOUR, **dict.fromkeys(_SIZES, self.size)}
            rest = self.graph.replace(properties=[substitute(x, known) for x in self.properties])
            yield Found(Tour(link), given, rest)

    def _numbered(self, value: Node) -> Node:
        """Return the condition that each item has a value from 1 to the number of items."""
        item = Each(self.graph.inputs[0], unused_copy(value, *self.graph.inputs))
        own = substitute(value, dict.fromkeys(self.graph.ends, item))
        return Every((item,), all_of([apply(Op.GE, own, ONE), apply(Op.LE, own, self.size)]))

    def _every_tail_linked(self) -> Iterator[Found]:
        """With one successor at most, that is to have as many arcs as there are tails."""
        generator, reading, link = self.graph.generator, self.reading, self.reading.successor
        others = [key for key in reading.keys if key != link]
        for bound in self._bounds(NARC, NSOURCE) if generator == PRODUCT else self._bounds(NARC):
            given, rest = _equal(bound.least, self.size), self._without(bound.property)
            if link and reading.only_keys and len(others) == 1 and others[0].distinct_tails:
                yield Found(Bijection(link, others[0], generator != CLIQUE("!=")), given, rest)
            if generator != PRODUCT:
                continue
            if link and (others or reading.orders):
                columns = [Order(key.tail, Comparison.EQ, key.head) for key in others]
                yield Found(Lookup(link, (*columns, *reading.orders)), given, rest)
            elif reading.keys and reading.only_keys and not link:
                if NSOURCE in walk(bound.property):
                    yield Found(Relation(reading.keys), given, rest)
                elif not bound.exact:
                    yield Found(
                        Relation(reading.keys), all_of([given, _equal(self.size, ONE)]), rest
                    )

    def _resource(self) -> Iterator[Found]:
        reading, sets = self.reading, self.graph.sets
        if not sets or sets.generator != SUCC or self.properties or len(reading.links) != 2:
            return
        if reading.guards or reading.head_filters or not (span := _span(reading, Comparison.LT)):
            return
        since, until = span
        start, end = (_difference(each.head, each.offset) for each in span)
        if (duration := self._duration(start, end)) is None or since.tail != until.tail:
            return
        for load, comparison, limit in _both_ways(inlined(sets.condition, self.facts)):
            match comparison, summands(load):
                case Comparison.LE, [(member, weight)] if member.collection == sets.members:
                    height = substitute(weight, {member: reading.head})
                    alone = (names_in(height) | names_in(limit)).isdisjoint(sets[1:3])
                    if alone and self.facts.is_total(height, limit):
                        point = reading.on_head(since.tail)
                        yield Found(Resource(point, start, duration, end, height, limit))

    def _duration(self, start: Node, end: Node) -> Node | None:
        """Return what must be positive for the load to be measured where a task starts."""
        match [self.reading.on_head(each) for each in self.reading.tail_filters]:
            case []:
                return _difference(end, start)
            case [only]:
                for greater, comparison, less in _both_ways(only):
                    if comparison is Comparison.GT:
                        return _difference(greater, less)
        return None

    def _machine(self) -> Iterator[Found]:
        if self.graph.sets or len(self.properties) != 1:
            return
        if self.properties[0] in KEEPS_ALL:
            wanted = without_negations(self.arc)
        elif self.properties[0] in [*KEEPS_NONE, _equal(NARC, ZERO)]:
            wanted = negated(self.arc)
        else:
            return
        match conjuncts(self.arcs.read(wanted).condition):
            case [Apply(Op.OR, cases)]:
                # Read as if they were conjuncts, the cases are sorted by their form.
                parts = self.arcs.read(all_of(cases))
                simple = all(len(conjuncts(each)) == 1 for each in cases) and not parts.guards
                if simple and len(parts.links) == 2 and (span := _span(parts, Comparison.LE)):
                    excuses = parts.tail_filters, parts.head_filters
                    yield Found(Machine(span[1], span[0], *(joined(Op.OR, x) for x in excuses)))

    def _tally(self) -> Iterator[Found]:
        graph, (item, *_) = self.graph, self.graph.ends
        if graph.generator != SELF or graph.sets or len(self.properties) != 1:
            return
        for count in self._values(NVERTEX) + self._values(NARC):
            for counted, comparison, value in _both_ways(self.arc):
                apart = item not in names_in(value) and not any(
                    graph.for_each in names_in(each) for each in (counted, *graph.inputs)
                )
                if comparison is Comparison.EQ and apart:
                    yield Found(Tally(counted, value, count))


def _equal(left: Node, right: Node) -> Node:
    return apply(Op.EQ, left, right)


def _both_ways(condition: Node) -> list[tuple[Node, Comparison, Node]]:
    """Return a comparison of integers as it is written, and mirrored; or nothing."""
    match condition:
        case Apply(operator, [left, right]) if operator in COMPARISON_OF:
            if not isinstance(type_of(left), Collection):
                comparison = COMPARISON_OF[operator]
                return [(left, comparison, right), (right, comparison.mirrored, left)]
    return []


def _span(reading: Reading, upper: Comparison) -> tuple[Order, Order] | None:
    """Return two orders that go opposite ways as a `>=`, and an `upper` that is `<` or `<=`."""
    found = {}
    for order in reading.orders:
        wanted = upper if order.comparison in (Comparison.LT, Comparison.LE) else Comparison.GE
        if order.comparison is not wanted:
            shift = 1 if order.comparison is Comparison.LT else -1
            offset = total([*signed_terms(order.offset), (shift, ONE)])
            order = order._replace(comparison=wanted, offset=offset)
        found[wanted] = order
    return (found[Comparison.GE], found[upper]) if len(found) == 2 else None


def _difference(left: Node, right: Node) -> Node:
    return total([(1, left), *signed_terms(right, -1)])
