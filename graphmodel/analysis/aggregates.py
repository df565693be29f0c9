"""Aggregates and quantifiers that running sums or a join can evaluate."""

from functools import lru_cache
from typing import NamedTuple

from graphmodel.analysis.guarantees import CACHE_SIZE, Facts, names_in
from graphmodel.analysis.rewriting import ONE, ZERO, apply, column, negated
from graphmodel.language.nodes import Apply, Collect, Each, Every, Key, Node, type_of
from graphmodel.language.operators import Op
from graphmodel.language.traversal import conjuncts, substitute, walk
from graphmodel.language.types import Scalar


class Sum(NamedTuple):
    """The total of `weight`, where `member` is each item of its collection."""

    member: Each
    weight: Node

    @property
    def other_names(self) -> frozenset[Node]:
        """The names that the weight reads, other than through the member."""
        return names_in(substitute(self.weight, {self.member: ZERO}))


def summands(node: Node) -> list[Sum]:
    """Split a sum into totals over one collection each, if the items' keys play no part."""
    match node:
        case Apply(Op.SUM, [Collect(patterns)]) if all(len(x.variables) == 1 for x in patterns):
            found = [
                Sum(
                    x.variables[0],
                    apply(Op.IF, x.where, *x.values, ZERO) if x.where else x.values[0],
                )
                for x in patterns
            ]
            if not any(Key(x) in walk(weight) or type_of(x) is Scalar.INT for x, weight in found):
                return found
    return []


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
