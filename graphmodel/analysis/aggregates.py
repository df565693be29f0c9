"""Aggregates and quantifiers that running sums or a join can evaluate."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from graphmodel.analysis.guarantees import CACHE_SIZE, Facts, names_in
from graphmodel.analysis.rewriting import ONE, ZERO, all_of, apply, column, compared, negated, total
from graphmodel.language.nodes import TRUE, Apply, Collect, Each, Every, Key, Node, Pattern, type_of
from graphmodel.language.operators import Op
from graphmodel.language.traversal import children, conjuncts, key_rule, walk
from graphmodel.language.types import INTEGERS

MONOTONE = (Op.INCREASING, Op.NON_INCREASING)
_SUMMARIES = (Op.SUM, Op.MINVAL, Op.MAXVAL, Op.FIRST, Op.LAST, Op.NVAL, *MONOTONE)


class Summary(NamedTuple):
    """An aggregate of one integer, over each `member` of a collection that meets a condition."""

    operator: Op
    member: Each
    value: Node
    where: Node = TRUE

    @property
    def node(self) -> Node:
        return apply(self.operator, column((self.member,), self.value, where=self.where))

    @property
    def size(self) -> Summary:
        return self._replace(operator=Op.SUM, value=ONE)

    @property
    def weight(self) -> Node:
        """The value, or 0 where the condition fails."""
        return self.value if self.where == TRUE else apply(Op.IF, self.where, self.value, ZERO)

    @property
    def other_names(self) -> frozenset[Node]:
        """The names that the value and the condition read, other than through the member."""
        return self.names_in(self.weight)

    def names_in(self, node: Node) -> frozenset[Node]:
        return _names_beside(self.member, node)

    @property
    def reads_keys(self) -> bool:
        return Key(self.member) in walk(self.weight)

    @property
    def slides(self) -> bool:
        """Whether running sums give it on any window, if it reads nothing else that varies."""
        in_order = self.operator in MONOTONE and self.where == TRUE
        return (self.operator is Op.SUM or in_order) and not self.reads_keys


@lru_cache(16 * CACHE_SIZE)
def _names_beside(member: Each, node: Node) -> frozenset[Node]:
    if member not in names_in(node):
        return names_in(node)
    if node == member:
        return frozenset()
    names = frozenset().union(*(_names_beside(member, child) for child in children(node)))
    if isinstance(node, Each):
        return names | {node}
    return names.difference(node.variables) if isinstance(node, Every | Pattern) else names


class Summarised(NamedTuple):
    """A `formula` over the nodes of some summaries."""

    formula: Node
    summaries: tuple[Summary, ...]


@lru_cache(16 * CACHE_SIZE)
def summarised(node: Node) -> Summarised | None:
    """Write an aggregate, a membership or a quantifier on one variable in terms of summaries."""
    match node:
        case Every([_]):
            found = summarised(failures(node))
            return found and found._replace(formula=apply(Op.EQ, found.formula, ZERO))
        case Apply(operator, [*element, Collect(patterns)]) if patterns and all(
            len(x.variables) == 1 and len(x.values) == 1 and type_of(*x.values) in INTEGERS
            for x in patterns
        ):
            parts = [
                Summary(operator, x.variables[0], x.values[0], x.where or TRUE) for x in patterns
            ]
            if operator is Op.SUM:
                return Summarised(total((1, each.node) for each in parts), tuple(parts))
            return _summarised(parts[0], *element) if len(parts) == 1 else None
    return None


def _summarised(whole: Summary, *element: Node) -> Summarised | None:
    def by(operator: Op) -> Summary:
        return whole._replace(operator=operator)

    count = whole.size
    if whole.operator is Op.MEMBER and whole.member not in names_in(*element):
        count = count._replace(where=all_of([whole.where, apply(Op.EQ, whole.value, *element)]))
        return Summarised(apply(Op.GT, count.node, ZERO), (count,))
    if whole.operator is Op.DISTINCT:
        return Summarised(apply(Op.EQ, by(Op.NVAL).node, count.node), (by(Op.NVAL), count))
    if whole.operator is Op.RANGE:
        width = total([(1, by(Op.MAXVAL).node), (-1, by(Op.MINVAL).node), (1, ONE)])
        formula = apply(Op.IF, apply(Op.GT, count.node, ZERO), width, ZERO)
        return Summarised(formula, (by(Op.MAXVAL), by(Op.MINVAL), count))
    return Summarised(whole.node, (whole,)) if whole.operator in _SUMMARIES else None


def summands(node: Node) -> list[tuple[Each, Node]]:
    """Split a sum into a variable and a weight per collection, if the items' keys play no part."""
    found = summarised(node) if isinstance(node, Apply) and node.operator is Op.SUM else None
    if not found or any(each.reads_keys for each in found.summaries):
        return []
    return [(each.member, each.weight) for each in found.summaries]


def one_at_a_time(node: Node) -> Node:
    """Write a sum over pairs as a sum of sums, if the inner one could be a join."""
    match node:
        case Apply(Op.SUM, [Collect([Pattern([*outer, last], [value]) as pattern])]) if outer:
            in_step, pairs = key_rule(pattern)
            order = [
                compared(Key(a), pattern.positions, Key(b)) for a, b in pairs if pattern.positions
            ]
            tests = conjuncts(all_of([*order, pattern.where]))
            apart = not in_step and names_in(last.collection).isdisjoint(outer)
            if apart and Facts().is_total(pattern):
                late = all_of(x for x in tests if last in names_in(x))
                early = all_of(x for x in tests if last not in names_in(x))
                inner = Summary(Op.SUM, last, value, late).node
                return one_at_a_time(apply(Op.SUM, column(tuple(outer), inner, where=early)))
    return node


def failures(node: Every) -> Node:
    """Return the number of times that a condition on every item fails."""
    return apply(Op.SUM, column(node.variables, ONE, where=negated(node.condition)))


class JoinKey(NamedTuple):
    """An equality between an item's `own` value and an `other` that does not depend on it."""

    own: Node
    other: Node


def join_keys(item: Node, condition: Node) -> list[JoinKey]:
    equalities = [x for x in conjuncts(condition) if isinstance(x, Apply) and x.operator is Op.EQ]
    return [
        JoinKey(own, other)
        for equality in equalities
        for own, other in (equality.operands, equality.operands[::-1])
        if item in names_in(own) and item not in names_in(other)
    ]


@lru_cache(CACHE_SIZE)
def lookup_key(variable: Each, condition: Node, later: tuple[Each, ...]) -> JoinKey | None:
    """Return an equality by which to look up a variable's items, before later ones are bound."""
    if not Facts().is_total(condition, *later):
        return None
    usable = (
        x
        for x in join_keys(variable, condition)
        if not (names_in(x.own) | names_in(x.other)) & set(later)
    )
    return max(usable, key=lambda join: bool(names_in(join.other)), default=None)
