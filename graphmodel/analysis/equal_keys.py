"""Graphs on equal keys, read as a condition on how many variables take each key.

>>> from graphmodel.constraints import alldifferent_modulo
>>> reading = read_keys(alldifferent_modulo)
>>> str(reading.sides[0].key), reading.tally.name, str(reading.condition)
('x mod M', 'LARGEST', 'tally <= 1')
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from graphmodel.analysis.arc_conditions import Reading, read_arc
from graphmodel.analysis.graph_properties import (
    KEEPS_ALL,
    KEEPS_NONE,
    KEEPS_SOME,
    NARC,
    NSINK,
    NSOURCE,
    NVERTEX,
    measured_in,
)
from graphmodel.analysis.guarantees import CACHE_SIZE, always_defined, names_in
from graphmodel.analysis.inlining import written_out
from graphmodel.analysis.rewriting import ONE, ZERO, all_of, apply, column, unused_copy
from graphmodel.language import parameters
from graphmodel.language.constraint import Constraint
from graphmodel.language.expressions import node_of
from graphmodel.language.generators import CLIQUE, PRODUCT, SELF
from graphmodel.language.graph import Graph
from graphmodel.language.nodes import (
    TRUE,
    Apply,
    Argument,
    Attribute,
    Collect,
    Each,
    Every,
    Local,
    Node,
    Pattern,
    PerComponent,
    collection_type,
    type_of,
)
from graphmodel.language.operators import COMPARISON_OF, Op
from graphmodel.language.traversal import children, conjuncts, substitute, walk
from graphmodel.language.types import Comparison, Item, Scalar

UNKNOWN, TALLY = Local("x", Scalar.INT), Local("tally", Scalar.INT)
"""In a reading: the value of one variable, and the number that the graph measures."""

ITEM = "current item"
"""The name of the item whose attribute that variable is."""


class Tally(Enum):
    """What a graph measures. Changing one variable changes each by at most 1."""

    KEYED = "the number of variables with a key"
    LARGEST = "the most variables with one key"
    KEYS = "the number of keys in use"
    PAIRS = "the number of pairs matched on equal keys"
    EACH = "the number of variables with each listed key"


class Variables(NamedTuple):
    """A `dvar` argument, or a `dvar` attribute of one, and the restrictions on each value."""

    argument: Argument
    attribute: str | None = None
    allowed: Node = TRUE


class Side(NamedTuple):
    """An input of the graph. A variable has a key only where its value is `kept`."""

    variables: Variables
    kept: Node
    key: Node


@dataclass(frozen=True)
class KeyReading:
    """The constraint holds if `given` does, each value is allowed, and `condition` holds.

    The condition is on `TALLY`, and on `UNKNOWN` if a `counter` stands in it. With `Tally.EACH`
    it is asked of each item of a collection, whose key is `listed`; there `UNKNOWN` is the tally,
    which the item's `counter` equals. Any other `dvar` is taken to be fixed.
    """

    sides: tuple[Side, ...]
    tally: Tally
    condition: Node
    counter: Variables | None = None
    listed: tuple[Argument, Node] | None = None
    given: Node = TRUE

    @property
    def is_polynomial(self) -> bool:
        """False if the least number of keys or pairs may be needed: finding it is NP-hard."""
        if self.tally not in (Tally.KEYS, Tally.PAIRS):
            return True
        return all(map(_only_bounds_below, conjuncts(self.condition)))


class _UnsuitedError(Exception):
    """The declaration has another structure."""


def _require(condition: object) -> None:
    if not condition:
        raise _UnsuitedError


_MAX_NSCC, _NSCC = node_of(parameters.MAX_NSCC), node_of(parameters.NSCC)
_NCC, _NSINK_NSOURCE = node_of(parameters.NCC), node_of(parameters.NSINK_NSOURCE)
_ON_ITEMS = {NARC: Tally.KEYED, NVERTEX: Tally.KEYED}
_ON_CLIQUES = {
    NVERTEX: Tally.KEYED,
    _MAX_NSCC: Tally.LARGEST,
    node_of(parameters.MAX_NCC): Tally.LARGEST,
    _NSCC: Tally.KEYS,
    _NCC: Tally.KEYS,
}
_ON_TABLE = {NSOURCE: Tally.KEYED, node_of(parameters.MAX_ID): Tally.LARGEST, _NCC: Tally.KEYS}
_ON_DISTINCT_TABLE = _ON_TABLE | {NARC: Tally.KEYED, NSINK: Tally.KEYS}


@lru_cache(CACHE_SIZE)
def read_keys(constraint: Constraint) -> KeyReading | None:
    """Return the reading of a constraint that is one graph on equal keys, or else None."""
    try:
        _require(len(constraint.graphs) == 1 and always_defined(constraint))
        [graph] = constraint.graphs
        _require(not graph.sets and not graph.against and graph.generator.arity in (1, 2))
        _require(all(isinstance(each, Argument) for each in graph.inputs))
        return _restricted(_read(constraint, graph), constraint)
    except _UnsuitedError:
        return None


def _read(constraint: Constraint, graph: Graph) -> KeyReading:
    arc = read_arc(constraint, graph)
    properties = list(conjuncts(written_out(all_of(graph.properties))))
    if graph.for_each:
        return _read_for_each(graph, graph.for_each, arc, properties)
    first, last = graph.inputs[0], graph.inputs[-1]
    tail_filters = [*arc.guards, *arc.tail_filters]
    if graph.generator == SELF:
        return _tallied([_side(first, arc.tail, tail_filters, ZERO)], _ON_ITEMS, properties)
    if graph.generator in (CLIQUE("<"), CLIQUE(">"), CLIQUE("!=")):
        arc, properties = _as_whole_clique(arc, properties)
    else:
        _require(graph.generator in (CLIQUE, PRODUCT))
    _require(arc.only_keys and len(arc.keys) == 1)
    [key] = arc.keys
    if graph.generator != PRODUCT:
        _require(arc.is_equivalence)
        return _tallied([_side(first, arc.tail, tail_filters, key.tail)], _ON_CLIQUES, properties)
    if _decided(arc.head, [key.head, *arc.head_filters]):
        _require(first != last)
        sides = [
            _side(first, arc.tail, tail_filters, key.tail),
            _side(last, arc.head, arc.head_filters, key.head),
        ]
        return _tallied(sides, {_NSINK_NSOURCE: Tally.PAIRS}, _as_pairs(properties, first, last))
    row = Each(last, unused_copy(arc.condition))
    entry, where = (substitute(x, {arc.head: row}) for x in (key.head, all_of(arc.head_filters)))
    is_listed = apply(Op.MEMBER, key.tail, column((row,), entry, where=where))
    side = _side(first, arc.tail, [*tail_filters, is_listed], key.tail)
    return _tallied([side], _ON_DISTINCT_TABLE if key.distinct_heads else _ON_TABLE, properties)


def _as_whole_clique(arc: Reading, properties: list[Node]) -> tuple[Reading, list[Node]]:
    """Say on a whole clique that no two items have equal keys, or that some two have."""
    _require(len(properties) == 1)
    [asked] = properties
    if asked in KEEPS_ALL:
        _require(not (arc.keys or arc.guards or arc.tail_filters or arc.head_filters))
        arc = replace(arc, keys=arc.differences, differences=())
    else:
        _require(asked in KEEPS_NONE or asked in KEEPS_SOME)
    return arc, [apply(Op.GT if asked in KEEPS_SOME else Op.LE, _MAX_NSCC, ONE)]


def _as_pairs(properties: list[Node], first: Node, last: Node) -> list[Node]:
    """Where each component has a partner for all the items of one input, count the pairs."""
    stated = {form for each in properties for form in _both_ways(each)}
    balanced = PerComponent(apply(Op.EQ, NSOURCE, NSINK))
    pairs, replaced = [], set[Node]()
    for own, other, whole in (NSOURCE, NSINK, first), (NSINK, NSOURCE, last):
        count = apply(Op.SIZE, whole)
        covered, partnered = apply(Op.EQ, own, count), PerComponent(apply(Op.LE, own, other))
        if covered in stated and (partnered in stated or balanced in stated):
            pairs.append(apply(Op.GE, _NSINK_NSOURCE, count))
            replaced |= {covered, partnered}
    if len(pairs) == 2:
        replaced.add(balanced)
    return pairs + [each for each in properties if replaced.isdisjoint(_both_ways(each))]


def _both_ways(condition: Node) -> list[Node]:
    """Return a condition, and also its mirror image if it is a comparison."""
    match condition:
        case PerComponent(inner):
            return list(map(PerComponent, _both_ways(inner)))
        case Apply(operator, [left, right]) if operator in COMPARISON_OF:
            return [condition, apply(Op[COMPARISON_OF[operator].mirrored.name], right, left)]
    return [condition]


def _only_bounds_below(condition: Node) -> bool:
    return TALLY not in names_in(condition) or any(
        isinstance(form, Apply)
        and COMPARISON_OF.get(form.operator) in (Comparison.GE, Comparison.GT)
        and form.operands[0] == TALLY
        and TALLY not in names_in(form.operands[1])
        for form in _both_ways(condition)
    )


def _tallied(sides: list[Side], tallies: dict[Node, Tally], properties: list[Node]) -> KeyReading:
    """Read the properties as a condition on one parameter; others may ask that all have a key."""
    variables, kept, _ = sides[0]
    count = apply(Op.SIZE, variables.argument)
    all_keyed = {apply(Op.EQ, x, count) for x, tally in tallies.items() if tally is Tally.KEYED}
    others = [each for each in properties if all_keyed.isdisjoint(_both_ways(each))]
    if others != properties and any(measured_in(*others)):
        sides, properties = [sides[0]._replace(variables=variables._replace(allowed=kept))], others
    measured = set(measured_in(*properties))
    _require(measured <= tallies.keys() and len({tallies[each] for each in measured}) == 1)
    condition = substitute(all_of(properties), dict.fromkeys(measured, TALLY))
    reading = KeyReading(tuple(sides), tallies[measured.pop()], condition)
    for node in walk(condition):
        if isinstance(node, Argument) and node.type is Scalar.DVAR:
            condition = substitute(condition, {node: UNKNOWN})
            return replace(reading, condition=condition, counter=Variables(node))
    return reading


def _read_for_each(graph: Graph, each: Each, arc: Reading, properties: list[Node]) -> KeyReading:
    """Read one `SELF` graph for each listed key."""
    table, measured = each.collection, set(measured_in(*properties))
    _require(graph.generator == SELF and measured <= _ON_ITEMS.keys())
    if not isinstance(table, Argument):
        raise _UnsuitedError
    filters = [*arc.guards, *arc.tail_filters]
    joins = (
        (part, *form.operands)
        for part in filters
        for form in _both_ways(part)
        if isinstance(form, Apply) and form.operator is Op.EQ
        if each not in names_in(form.operands[0]) and arc.tail not in names_in(form.operands[1])
        if each in names_in(form.operands[1])
    )
    join, key, listed = next(joins, (TRUE, ZERO, ZERO))
    _require(join != TRUE and not _binds(each, *filters))
    filters = [substitute(part, {listed: key}) for part in filters if part != join]
    _require(each not in names_in(all_of(filters)))
    side = _side(graph.inputs[0], arc.tail, filters, key)
    condition, counter = substitute(all_of(properties), dict.fromkeys(measured, UNKNOWN)), None
    for name in _decided(each, [condition]):
        equal = apply(Op.EQ, UNKNOWN, Attribute(each, name))
        if any(equal in _both_ways(part) for part in conjuncts(condition)):
            counter = Variables(table, name)
    # Of its open attributes, the item may be asked only for its counter, and not as its key.
    _require(not (counter and _reads(listed, counter)))
    _require(not any(_reads(part, side.variables) for part in (condition, listed)))
    condition = _on_item(condition, each, counter and counter.attribute)
    return KeyReading((side,), Tally.EACH, condition, counter, (table, _on_item(listed, each)))


def _side(whole: Node, end: Node, filters: Sequence[Node], key: Node) -> Side:
    names = _decided(end, [key, *filters])
    _require(len(names) == 1 and type_of(key) in (Scalar.INT, Scalar.DVAR))
    assert isinstance(whole, Argument)
    [name] = names
    kept, key = (_on_item(each, end, name) for each in (all_of(filters), key))
    return Side(Variables(whole, name), kept, key)


def _decided(item: Node, nodes: Iterable[Node]) -> list[str]:
    """Return the `dvar` attributes of an item that some expressions read."""
    read, attributes = set(walk(*nodes)), collection_type(item).attributes
    return [x for x, kind in attributes if kind is Scalar.DVAR and Attribute(item, x) in read]


def _binds(item: Node, *nodes: Node) -> bool:
    return any(isinstance(x, Every | Pattern) and item in x.variables for x in walk(*nodes))


def _on_item(node: Node, item: Node, unknown: str | None = None) -> Node:
    """Write an expression over `ITEM`, with `UNKNOWN` for one of its attributes."""
    _require(not _binds(item, node))
    current = Local(ITEM, Item(collection_type(item)))
    return substitute(node, {item: current, Attribute(item, unknown or ""): UNKNOWN})


def _restricted(reading: KeyReading, constraint: Constraint) -> KeyReading:
    """Add the restrictions. Each must be on one variable at a time, or on none."""
    counters = [reading.counter] if reading.counter else []
    opened = {each.argument: each for each in [*(x.variables for x in reading.sides), *counters]}
    _require(len(opened) == len(reading.sides) + len(counters))
    allowed: dict[Argument, list[Node]] = {argument: [] for argument in opened}
    given = []
    for part in conjuncts(written_out(all_of(x.condition for x in constraint.restrictions))):
        read = [each for each in opened.values() if _reads(part, each)]
        if not read:
            given.append(part)
        elif not _follows(part, reading):
            allowed[read[0].argument].append(_on_one(part, read[0]))
    parts = [reading.condition, *(part for parts in allowed.values() for part in parts)]
    parts += [part for side in reading.sides for part in (side.kept, side.key)]
    parts += reading.listed[1:] if reading.listed else ()
    _require(not any(_reads(part, each) for part in parts for each in opened.values()))

    def narrowed(each: Variables) -> Variables:
        return each._replace(allowed=all_of([*allowed[each.argument], each.allowed]))

    sides = tuple(side._replace(variables=narrowed(side.variables)) for side in reading.sides)
    counter = reading.counter and narrowed(reading.counter)
    return replace(reading, sides=sides, counter=counter, given=all_of(given))


def _on_one(restriction: Node, variables: Variables) -> Node:
    if variables.attribute is None:
        return substitute(restriction, {variables.argument: UNKNOWN})
    match restriction:
        case Every([each], condition) if each.collection == variables.argument:
            return _on_item(condition, each, variables.attribute)
    raise _UnsuitedError


def _follows(restriction: Node, reading: KeyReading) -> bool:
    """Recognise `N <= range(C.x)`, where at least `N` keys, made of `C.x` alone, are in use."""
    (whole, name, _), _, key = reading.sides[0]
    match restriction:
        case Apply(Op.LE, [counter, Apply(Op.RANGE, [Collect([Pattern([each], [x], _, None)])])]):
            stated = {form for part in conjuncts(reading.condition) for form in _both_ways(part)}
            return (
                (reading.tally, reading.counter) == (Tally.KEYS, (counter, None, TRUE))
                and all(local == UNKNOWN for local in walk(key) if isinstance(local, Local))
                and (each.collection, x) == (whole, Attribute(each, name or ""))
                and any(apply(op, TALLY, UNKNOWN) in stated for op in (Op.GE, Op.EQ))
            )
    return False


def _reads(node: Node, variables: Variables) -> bool:
    """Tell whether an expression may depend on the values of some variables."""
    whole, name, _ = variables
    match node:
        case Attribute(Each(source), attribute) if source == whole:
            return attribute == name
        case Each(source) | Apply(Op.SIZE, [source]) if source == whole:
            return False
    return node == whole or any(_reads(child, variables) for child in children(node))
