"""Calls of other constraints, replaced by expressions wherever the callee's structure allows.

A callee is inlined if each of its graphs has one of these shapes: it aggregates over single
items; it counts distinct values, or the items found in a column of distinct values; it asks that
a column be in order, or that a value be past its least or greatest; it compares two sequences
position by position; or it asks that one of some disjoint classes holds several values.
The result is an ordinary expression, which the reference evaluates to the same value.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import NamedTuple

from graphmodel.analysis.graph_properties import (
    KEEPS_ALL,
    KEEPS_SOME,
    MAX_NSCC,
    NARC,
    NARC_INITIAL,
    NSCC,
    NSINK,
    NSOURCE,
    NVERTEX,
)
from graphmodel.analysis.guarantees import CACHE_SIZE, Facts, always_defined, facts_of, names_in
from graphmodel.analysis.rewriting import (
    FALSE,
    ONE,
    ZERO,
    all_of,
    apply,
    column,
    compared,
    negated,
    unused_copy,
)
from graphmodel.language import parameters
from graphmodel.language.constraint import Constraint
from graphmodel.language.expressions import joined
from graphmodel.language.generators import CLIQUE, PATH, PRODUCT, SELF
from graphmodel.language.graph import Graph
from graphmodel.language.nodes import (
    TRUE,
    Apply,
    Attribute,
    Call,
    Collect,
    Each,
    Key,
    Literal,
    Measured,
    Named,
    Node,
    Pattern,
    PerComponent,
    PerVertex,
    collection_type,
    type_of,
)
from graphmodel.language.operators import COMPARISON_OF, Op
from graphmodel.language.traversal import conjuncts, map_children, substitute, walk
from graphmodel.language.types import INTEGERS, Scalar


def inlined(expression: Node, facts: Facts) -> Node:
    """Return an expression with shorthands written out, and calls inlined where they can be."""

    def rule(node: Node) -> Node:
        if isinstance(node, Named):
            return node.meaning
        if not isinstance(node, Call) or not facts.is_total(*node.arguments):
            return node
        if (body := _closed_form(node.constraint)) is None:
            return node
        actuals: dict[Node, Node] = dict(
            zip(node.constraint.arguments, node.arguments, strict=True)
        )
        parts = conjuncts(simplified(with_arguments(body, actuals, unused_copy(node))))
        return all_of(part for part in parts if not facts.imply(part))

    return _rewritten(expression, rule)


def written_out(expression: Node) -> Node:
    """As `inlined`, but leave the calls."""
    return _rewritten(expression, lambda node: node.meaning if isinstance(node, Named) else node)


def _rewritten(node: Node, rule: Callable[[Node], Node]) -> Node:
    """Apply a rule from the leaves up, but not inside a variable: its collection identifies it."""
    if isinstance(node, Each | PerVertex):
        return node
    return rule(map_children(node, lambda child: _rewritten(child, rule)))


class Lookup(NamedTuple):
    """The second value of the first row of `table` that starts with `probe`, or else 0."""

    probe: Node
    table: Collect


def lookup_in(node: Node) -> Lookup | None:
    """Recognise `first(C.x, where=C.y == probe)`, which is how the class of a value is written."""
    match node:
        case Apply(Op.FIRST, [Collect([Pattern(variables, [result], None, Node() as where)])]):
            *filters, last = conjuncts(where)
            match last:
                case Apply(Op.EQ, [entry, probe]) if names_in(probe).isdisjoint(variables):
                    return Lookup(probe, column(variables, entry, result, where=all_of(filters)))
    return None


def with_arguments(body: Node, actuals: Mapping[Node, Node], first_copy: int) -> Node:
    """Substitute the arguments and renumber the variables. Attributes match by position."""
    copies: dict[Each, int] = {}

    def bind(node: Node) -> Node:
        match node:
            case Each(whole, _, label):
                return Each(bind(whole), copies.setdefault(node, first_copy + len(copies)), label)
            case Attribute(item, name):
                position, actual = collection_type(item).names.index(name), bind(item)
                return Attribute(actual, collection_type(actual).names[position])
        return actuals.get(node) or map_children(node, bind)

    return bind(body)


def simplified(expression: Node) -> Node:
    """Decide comparisons of constants, and read derived collections from their own patterns."""
    return _rewritten(expression, _simplified)


def _simplified(node: Node) -> Node:
    match node:
        case Apply(Op.COMPARE, [Literal(comparison), left, right]):
            return _simplified(compared(left, comparison, right))
        case Apply(operator, [Literal(left), Literal(right)]) if operator in COMPARISON_OF:
            return Literal(COMPARISON_OF[operator](left, right), Scalar.BOOL)
        case Apply(operator, [Apply(Op.IF, [test, Literal(1), Literal(0)]), Literal(bound)]) if (
            operator in COMPARISON_OF
        ):
            if_false, if_true = (bool(COMPARISON_OF[operator](x, bound)) for x in (0, 1))
            if if_false == if_true:
                return Literal(if_true, Scalar.BOOL)
            return test if if_true else negated(test)
        case Apply(Op.AND | Op.OR as connective, parts):
            neutral, decisive = (TRUE, FALSE) if connective is Op.AND else (FALSE, TRUE)
            others = [part for part in parts if part != neutral]
            return decisive if decisive in parts else joined(connective, others)
        case Apply(Op.SUM, [Collect([Pattern([], [value], where=test)])]):
            return apply(Op.IF, test, value, ZERO) if test else value
        case Apply(Op.SIZE, [Collect([Pattern([each], where=None)])]):
            return apply(Op.SIZE, each.collection)
        case Collect(patterns, kind, name):
            return Collect(tuple(part for each in patterns for part in _fused(each)), kind, name)
    return node


def _fused(outer: Pattern) -> list[Pattern]:
    """Read the rows of a derived collection straight from its own patterns."""
    match outer.variables:
        case [Each(Collect(patterns)) as each] if Key(each) not in walk(outer):
            taken = {variable for inner in patterns for variable in inner.variables}
            if taken.isdisjoint(names_in(outer)):
                return [_composed(outer, each, inner) for inner in patterns]
    return [outer]


def _composed(outer: Pattern, item: Node, inner: Pattern) -> Pattern:
    values = tuple(_on_row(value, item, inner) for value in outer.values)
    where = all_of([inner.where, outer.where and _on_row(outer.where, item, inner)])
    return Pattern(inner.variables, values, inner.positions, None if where == TRUE else where)


def _on_row(expression: Node, item: Node, row: Pattern) -> Node:
    cells = zip(collection_type(item).names, row.values, strict=True)
    return substitute(expression, {Attribute(item, name): value for name, value in cells})


@lru_cache(CACHE_SIZE)
def _closed_form(callee: Constraint) -> Node | None:
    """Return an expression over the callee's arguments that says whether it holds, if any."""
    if not always_defined(callee):
        return None
    facts = facts_of(callee)
    restrictions = all_of(inlined(each.condition, facts) for each in callee.restrictions)
    forms = [_Callee(graph, facts, conjuncts(restrictions)).form() for graph in callee.graphs]
    return all_of([restrictions, *forms]) if all(forms) else None


class _Callee:
    """One graph of a callee, and the shapes that it may have."""

    def __init__(self, graph: Graph, facts: Facts, restrictions: tuple[Node, ...]) -> None:
        self.graph, self.facts, self.restrictions = graph, facts, restrictions
        self.arc = inlined(graph.arc, facts)
        self.properties = [inlined(each, facts) for each in graph.properties]
        copy = unused_copy(self.arc, *graph.inputs)
        self.items = [Each(whole, copy + index) for index, whole in enumerate(graph.inputs)]

    def form(self) -> Node | None:
        graph = self.graph
        if graph.sets or graph.for_each or graph.against:
            return None
        if graph.generator == SELF:
            return self._aggregates()
        if graph.generator == PRODUCT:
            return self._count_of_members() or self._one_class() or self._past_an_extreme()
        if graph.generator == CLIQUE:
            return self._distinct_values()
        if graph.generator == PATH:
            return self._monotone()
        return self._same_sequence() if graph.generator == PRODUCT("=") else None

    def _on_items(self, expression: Node) -> Node:
        return substitute(expression, dict(zip(self.graph.ends, self.items, strict=True)))

    def _judged(self, measures: Mapping[Node, Node]) -> Node | None:
        """Substitute expressions for the parameters in the properties; None if any is left."""
        condition = substitute(all_of(self.properties), measures)
        left = any(isinstance(node, Measured | PerComponent) for node in walk(condition))
        return None if left else simplified(condition)

    def _aggregates(self) -> Node | None:
        (item,), kept = self.items, self._on_items(self.arc)
        count = apply(Op.SUM, column((item,), ONE, where=kept))
        measures = {NARC: count, NVERTEX: count, NARC_INITIAL: apply(Op.SIZE, item.collection)}
        for node in walk(*self.properties):
            match node:
                case Measured(parameter, [PerVertex(name)]):
                    cell = Key(item) if name == "key" else Attribute(item, name)
                    values = column((item,), cell, where=kept)
                    extremes = apply(Op.MAXVAL, values), apply(Op.MINVAL, values)
                    measures[node] = {
                        parameters.SUM: apply(Op.SUM, values),
                        parameters.PROD: apply(Op.PRODUCT, values),
                        parameters.RANGE: apply(Op.SUBTRACT, *extremes),
                    }.get(parameter, node)
        return self._judged(measures)

    def _compared_column(self) -> tuple[Op, Node] | None:
        """Recognise an arc that compares one integer of its two ends; return it on an item."""
        match self.arc:
            case Apply(operator, [left, right]) if operator in COMPARISON_OF:
                tail, head = self.graph.ends
                alike = head not in names_in(left) and substitute(left, {tail: head}) == right
                if alike and type_of(left) in INTEGERS:
                    return operator, substitute(left, {tail: self.items[0]})
        return None

    def _distinct_values(self) -> Node | None:
        match self._compared_column():
            case Op.EQ, value:
                values = column((self.items[0],), value)
                count, differ = apply(Op.NVAL, values), apply(Op.DISTINCT, values)
                return self._judged({NSCC: count, apply(Op.LE, MAX_NSCC, ONE): differ})
        return None

    def _monotone(self) -> Node | None:
        match self._compared_column():
            case Op.LT | Op.LE | Op.GT | Op.GE as order, value:
                signed = value if order in (Op.LT, Op.GE) else apply(Op.SUBTRACT, ZERO, value)
                test = Op.INCREASING if order in (Op.LT, Op.GT) else Op.NON_INCREASING
                in_order = apply(test, column((self.items[0],), signed))
                return self._judged(dict.fromkeys(KEEPS_ALL, in_order))
        return None

    def _past_an_extreme(self) -> Node | None:
        (tail, head), (single, others) = self.items, self.graph.inputs
        match single, self._on_items(self.arc):
            case Collect([Pattern([], where=None) as row]), Apply(order, [bound, value]) if (
                order in (Op.LT, Op.LE, Op.GT, Op.GE)
            ):
                if head not in names_in(bound) and tail not in names_in(value):
                    extreme = Op.MAXVAL if order in (Op.LT, Op.LE) else Op.MINVAL
                    best, bound = apply(extreme, column((head,), value)), _on_row(bound, tail, row)
                    found = [apply(Op.GT, apply(Op.SIZE, others), ZERO), apply(order, bound, best)]
                    if tail not in names_in(bound):
                        return self._judged(dict.fromkeys(KEEPS_SOME, all_of(found)))
        return None

    def _count_of_members(self) -> Node | None:
        tail, head = self.items
        match self._on_items(self.arc):
            case Apply(Op.EQ, sides):
                for element, entry in (sides, sides[::-1]):
                    apart = head not in names_in(element) and tail not in names_in(entry)
                    if apart and head in names_in(entry) and self.facts.is_distinct(entry):
                        found = apply(Op.MEMBER, element, column((head,), entry))
                        count = apply(Op.SUM, column((tail,), ONE, where=found))
                        return self._judged({NARC: count, NSOURCE: count})
        return None

    def _same_sequence(self) -> Node | None:
        inputs = self.graph.inputs
        sizes = tuple(apply(Op.SIZE, whole) for whole in inputs)
        cells = tuple(Attribute(item, collection_type(item).names[0]) for item in self.items)
        bare = all(len(collection_type(whole).names) == 1 for whole in inputs)
        if not bare or not _among(Op.EQ, sizes, self.restrictions) or len(self.properties) != 1:
            return None
        arc, (wanted,) = (self._on_items(self.arc),), self.properties
        every_arc = [*KEEPS_ALL, *(apply(Op.EQ, NARC, size) for size in sizes)]
        if _among(Op.EQ, cells, arc) and wanted in every_arc:
            return Apply(Op.EQ, inputs)
        return Apply(Op.NE, inputs) if _among(Op.NE, cells, arc) and wanted in KEEPS_SOME else None

    def _one_class(self) -> Node | None:
        (tail, head), values = self.items, self.graph.inputs[0]
        if not isinstance(values, Collect) or any(r.variables or r.where for r in values.patterns):
            return None
        every_value = apply(Op.EQ, NSOURCE, Literal(len(values.patterns), Scalar.INT))
        if set(self.properties) != {every_value, apply(Op.EQ, NSINK, ONE)}:
            return None
        *filters, last = conjuncts(self._on_items(self.arc))
        match last:
            case Apply(Op.MEMBER, [element, Collect([Pattern([inner], [entry], where=None)])]):
                apart = tail not in names_in(all_of([*filters, entry])) and (
                    head not in names_in(element) and Key(tail) not in walk(element)
                )
                disjoint = not isinstance(entry, Key) and self.facts.is_distinct(entry)
                if apart and disjoint and head in names_in(inner):
                    tests = [
                        each for each in filters if not _implied_by_member(each, inner, self.facts)
                    ]
                    probes = [_on_row(element, tail, row) for row in values.patterns]
                    wheres = [all_of([*tests, apply(Op.EQ, entry, probe)]) for probe in probes]
                    first, *others = (
                        apply(Op.FIRST, column((head, inner), Key(head), where=where))
                        for where in wheres
                    )
                    agree = [apply(Op.EQ, first, other) for other in others]
                    return all_of([apply(Op.NE, first, ZERO), *agree])
        return None


def _among(operator: Op, sides: tuple[Node, ...], conditions: tuple[Node, ...]) -> bool:
    return Apply(operator, sides) in conditions or Apply(operator, sides[::-1]) in conditions


def _implied_by_member(condition: Node, member: Each, facts: Facts) -> bool:
    """Tell whether a condition on `member`'s collection holds whenever that is not empty."""
    match condition:
        case Apply(Op.DISTINCT, [Collect([Pattern([_], [entry])])]):
            return facts.is_distinct(entry)
    size = apply(Op.SIZE, member.collection)
    return condition in (apply(Op.GT, size, ZERO), apply(Op.GE, size, ONE))
