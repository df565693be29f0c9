"""An arc constraint's conjuncts, classified as filters, join keys, bounds and the rest.

The result, a `Reading`, is plain data. Each of its expressions is in the declaration's own
language, over the graph's two ends, and together they mean what the arc constraint does.

>>> from graphmodel.constraints import soft_same_var
>>> reading = read_arc(soft_same_var, soft_same_var.graphs[0])
>>> [str(key.condition) for key in reading.keys], reading.only_keys
(['variables1.var = variables2.var'], True)
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from graphmodel.analysis.guarantees import Facts, facts_of, names_in
from graphmodel.analysis.inlining import inlined
from graphmodel.analysis.rewriting import (
    ZERO,
    all_of,
    apply,
    compared,
    is_infinite,
    signed_terms,
    total,
    without_negations,
)
from graphmodel.language.constraint import Constraint
from graphmodel.language.expressions import joined
from graphmodel.language.graph import Graph
from graphmodel.language.nodes import TRUE, Apply, Each, Literal, Node
from graphmodel.language.operators import COMPARISON_OF, Op
from graphmodel.language.traversal import conjuncts, free_variables, substitute, walk
from graphmodel.language.types import Comparison

MOST_EXTREMES = 3
"""Each `abs`, `min` or `max` that is taken apart doubles the bounds."""


class Equality(NamedTuple):
    """A value of the tail equals one of the head: two integers, two sets or two sequences.

    `distinct_heads` says that no two heads have the same value, by a restriction or because
    it is their key; so a tail has at most one successor. Likewise `distinct_tails`.
    """

    tail: Node
    head: Node
    distinct_tails: bool = False
    distinct_heads: bool = False

    @property
    def condition(self) -> Node:
        return apply(Op.EQ, self.tail, self.head)


class Membership(NamedTuple):
    """A value of one end is in a set, or a column, of the other."""

    element: Node
    container: Node
    tail_contains: bool
    distinct_elements: bool = False

    @property
    def condition(self) -> Node:
        return apply(Op.MEMBER, self.element, self.container)


class Order(NamedTuple):
    """`tail + offset` is below or above `head`. The offset mentions neither end."""

    tail: Node
    comparison: Comparison
    head: Node
    offset: Node = ZERO

    @property
    def condition(self) -> Node:
        shifted = total([(1, self.tail), *signed_terms(self.offset)])
        return compared(shifted, self.comparison, self.head)


@dataclass(frozen=True)
class Reading:
    """A condition on two ends, as a conjunction.

    `guards` mention neither end, and filters only one; the item of a `for_each` counts as a
    constant. A filter on a key is repeated on the other end. Each of `differences` is an
    equality that must fail. `residue` is all the rest, and is evaluated last, in order. Once
    a conjunct on both ends may be undefined, every later one goes into the residue.
    """

    tail: Node
    head: Node
    guards: tuple[Node, ...] = ()
    tail_filters: tuple[Node, ...] = ()
    head_filters: tuple[Node, ...] = ()
    keys: tuple[Equality, ...] = ()
    differences: tuple[Equality, ...] = ()
    memberships: tuple[Membership, ...] = ()
    orders: tuple[Order, ...] = ()
    residue: tuple[Node, ...] = ()

    @property
    def only_keys(self) -> bool:
        """Whether the arcs are all the pairs of filtered items with equal keys."""
        return not (self.differences or self.memberships or self.orders or self.residue)

    @property
    def is_equivalence(self) -> bool:
        """Whether, besides, both ends have the same filters and the same keys."""
        alike = set(map(self.on_head, self.tail_filters)) == set(self.head_filters)
        return self.only_keys and alike and all(self.on_head(k.tail) == k.head for k in self.keys)

    @property
    def successor(self) -> Equality | None:
        """A key that leaves each tail at most one head, such as `a.succ = b.index`."""
        return next((key for key in self.keys if key.distinct_heads), None)

    @property
    def links(self) -> tuple[Node, ...]:
        """Every conjunct but the guards and the filters."""
        parts: list[Equality | Membership | Order] = [*self.keys, *self.memberships, *self.orders]
        differences = [apply(Op.NE, each.tail, each.head) for each in self.differences]
        return (*(part.condition for part in parts), *differences, *self.residue)

    @property
    def condition(self) -> Node:
        return all_of([*self.guards, *self.tail_filters, *self.head_filters, *self.links])

    def on_head(self, expression: Node) -> Node:
        """Return an expression with the head in place of the tail."""
        return substitute(expression, {self.tail: self.head})


def read_arc(constraint: Constraint, graph: Graph) -> Reading:
    """Read the arc constraint of a graph of arity 1 or 2, given the restrictions.

    With arity 1, the head is the tail and every conjunct is a guard or a tail filter.
    """
    facts = facts_of(constraint)
    return ArcReader(graph, facts).read(inlined(graph.arc, facts))


@dataclass(frozen=True)
class ArcReader:
    """Reads any condition over the ends of one graph."""

    graph: Graph
    facts: Facts

    @property
    def ends(self) -> tuple[Node, Node]:
        return self.graph.ends[0], self.graph.ends[-1]

    def read(self, condition: Node) -> Reading:
        fields: dict[str, list[object]] = {}
        partial = in_order = False
        for part in conjuncts(self._without_distances(without_negations(condition))):
            if part == TRUE:
                continue
            field, found = ("residue", part) if in_order else self._classified(part)
            if field == "guards" and partial:
                field = "tail_filters"
            if found not in fields.setdefault(field, []):
                fields[field].append(found)
            if not self.facts.is_total(part):
                partial, in_order = True, in_order or all(self._reads(part))
        parts: dict[str, Any] = {field: tuple(found) for field, found in fields.items()}
        return self._with_shared_filters(Reading(*self.ends, **parts))

    def _reads(self, node: Node) -> tuple[bool, bool]:
        """Tell whether an expression mentions the tail, and whether the head."""
        tail, head = self.ends
        return tail in names_in(node), head != tail and head in names_in(node)

    def _without_distances(self, condition: Node) -> Node:
        """Write a bound on an `abs`, `min` or `max` that mentions both ends as two bounds."""
        match condition:
            case Apply(Op.AND | Op.OR as connective, parts):
                return joined(connective, map(self._without_distances, parts))
            case Apply(Op.EQ, [Apply(Op.MAX, [Literal() as floor, value]), Literal() as wanted]):
                if floor == wanted and self._extremes(value):
                    return self._without_distances(apply(Op.LE, value, floor))
            case Apply(Op.LT | Op.LE | Op.GT | Op.GE as bound, [left, right]):
                terms, extremes = [*signed_terms(left), *signed_terms(right, -1)], self._extremes
                for at, (sign, term) in enumerate(terms):
                    if term in extremes(term) and len(extremes(condition)) <= MOST_EXTREMES:
                        assert isinstance(term, Apply)
                        options = [*term.operands, total([(-1, term.operands[0])])][:2]
                        sides = (
                            apply(bound, total([*terms[:at], (sign, x), *terms[at + 1 :]]), ZERO)
                            for x in options
                        )
                        is_greatest = (term.operator is not Op.MIN) == (sign > 0)
                        both = is_greatest == (bound in (Op.LT, Op.LE))
                        return self._without_distances(joined(Op.AND if both else Op.OR, sides))
        return condition

    def _extremes(self, node: Node) -> list[Node]:
        """Return each `abs`, `min` and `max` of both ends whose operands can be read apart."""
        return [
            x
            for x in walk(node)
            if isinstance(x, Apply)
            and (
                x.operator is Op.ABS or (x.operator in (Op.MIN, Op.MAX) and self.facts.is_total(x))
            )
            and all(self._reads(x))
        ]

    def _classified(self, part: Node) -> tuple[str, object]:
        match self._reads(part), part:
            case (False, False), _:
                return "guards", part
            case (True, False), _:
                return "tail_filters", part
            case (False, True), _:
                return "head_filters", part
            case _, Apply(Op.MEMBER, [element, container]) if self._apart(element, container):
                tail_contains = self._reads(container)[0]
                distinct = self._is_distinct(element, end=tail_contains)
                return "memberships", Membership(element, container, tail_contains, distinct)
            case _, Apply(Op.EQ | Op.NE as operator, [left, right]):
                if equality := self._equality(left, right):
                    return "keys" if operator is Op.EQ else "differences", equality
            case _, Apply(operator, [left, right]) if operator in COMPARISON_OF:
                if order := self._separated(left, COMPARISON_OF[operator], right):
                    return "orders", order
        return "residue", part

    def _apart(self, first: Node, second: Node) -> bool:
        return {self._reads(first), self._reads(second)} == {(True, False), (False, True)}

    def _equality(self, left: Node, right: Node) -> Equality | None:
        if self._apart(left, right):
            tail, head = (left, right) if self._reads(left)[0] else (right, left)
        elif order := self._separated(left, Comparison.EQ, right):
            tail, head = total([(1, order.tail), *signed_terms(order.offset)]), order.head
        else:
            return None
        return Equality(tail, head, self._is_distinct(tail, 0), self._is_distinct(head, 1))

    def _separated(self, left: Node, comparison: Comparison, right: Node) -> Order | None:
        """Move the terms of the tail to the left, and those of the head to the right."""
        terms = [*signed_terms(left), *signed_terms(right, -1)]
        if any(all(self._reads(term)) or is_infinite(term) for _, term in terms):
            return None

        def side(reads: tuple[bool, bool], factor: int) -> Iterator[tuple[int, Node]]:
            return ((sign * factor, term) for sign, term in terms if self._reads(term) == reads)

        factor, _ = next(side((True, False), 1))
        return Order(
            total(side((True, False), factor)),
            comparison if factor > 0 else comparison.mirrored,
            total(side((False, True), -factor)),
            total(side((False, False), factor)),
        )

    def _is_distinct(self, value: Node, end: int) -> bool:
        inputs = self.graph.inputs
        if len(inputs) > 1 and not self.graph.generator.one_way:
            return False
        item = Each(inputs[-1 if end else 0])
        return self.facts.is_distinct(substitute(value, {self.ends[end]: item}))

    def _with_shared_filters(self, reading: Reading) -> Reading:
        """From `a.x = b.y` and `a.x != 0`, conclude `b.y != 0`."""

        def carried(filters: tuple[Node, ...], swaps: dict[Node, Node], end: Node) -> list[Node]:
            moved = (substitute(each, swaps) for each in filters)
            return [each for each in moved if end not in names_in(each)]

        if not self.facts.is_total(reading.condition):
            return reading
        keys = [key for key in reading.keys if not free_variables([key.condition])]
        tails, heads = reading.tail_filters, reading.head_filters
        to_head = carried(tails, {key.tail: key.head for key in keys}, reading.tail)
        to_tail = carried(heads, {key.head: key.tail for key in keys}, reading.head)
        return replace(
            reading,
            tail_filters=tuple(dict.fromkeys([*tails, *to_tail])),
            head_filters=tuple(dict.fromkeys([*heads, *to_head])),
        )
