"""What a constraint's restrictions guarantee by the time its graphs are built."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

from graphmodel.language.constraint import Constraint
from graphmodel.language.nodes import (
    TRUE,
    Apply,
    Argument,
    At,
    Call,
    Collect,
    Each,
    Key,
    Literal,
    Local,
    Node,
    Pattern,
)
from graphmodel.language.operators import Op
from graphmodel.language.traits import Trait
from graphmodel.language.traversal import (
    conjuncts,
    free_variables,
    rewrite,
    walk,
    without_shorthands,
)

CACHE_SIZE = 1024
"""How many declarations keep their analysis, plan and compiled form at one time."""


@dataclass(frozen=True)
class Facts:
    """Known conditions, and the positive terms, distinct columns and fixed sizes they imply.

    `items` are those, such as `C[2]`, that are known to exist.
    """

    conditions: frozenset[Node] = frozenset()
    positive: frozenset[Node] = frozenset()
    distinct: frozenset[Node] = frozenset()
    fixed: frozenset[Node] = frozenset()
    items: frozenset[Node] = frozenset()

    def given(self, condition: Node) -> Facts:
        """Return what is known once a condition holds too."""
        positive, distinct, fixed = set(self.positive), set(self.distinct), set(self.fixed)
        parts = conjuncts(without_shorthands(condition))
        for part in parts:
            match part:
                case Apply(Op.GT, [term, Literal(least)]) if least >= 0:
                    positive.add(term)
                case Apply(Op.GE, [term, Literal(least)]) if least >= 1:
                    positive.add(term)
                case Apply(op, [Collect([Pattern(_, [x], _, None)])]) if (
                    Trait.NO_REPEATS in op.traits
                ):
                    distinct.add(x)
                case Apply(Op.EQ, [Apply(Op.SIZE, [whole]), Literal()]):
                    fixed.add(whole)
        known = self.conditions.union(map(_renumbered, parts))
        return Facts(known, frozenset(positive), frozenset(distinct), frozenset(fixed), self.items)

    def imply(self, condition: Node) -> bool:
        return _renumbered(condition) in self.conditions

    def has_fixed_size(self, whole: Node) -> bool:
        listed = isinstance(whole, Collect) and all(map(_has_one_row, whole.patterns))
        return listed or whole in self.fixed

    def is_distinct(self, column: Node) -> bool:
        """Tell whether no two items have the same value in a column."""
        plain = rewrite(column, lambda x: Each(x.collection) if isinstance(x, Each) else x)
        return isinstance(column, Key) or plain in self.distinct

    def is_total(self, *nodes: Node) -> bool:
        """Tell whether these expressions always have a value, so may be read in any order."""
        return not any(map(self._may_be_undefined, walk(*nodes)))

    def _may_be_undefined(self, node: Node) -> bool:
        match node:
            case Apply(_, [_, divisor]) if Trait.DIVIDES in node.traits:
                constant = isinstance(divisor, Literal) and divisor.value != 0
                return not constant and divisor not in self.positive
            case At():
                return node not in self.items
            case Call(constraint):
                return not always_defined(constraint)
        return Trait.TOTAL not in node.traits


def _has_one_row(pattern: Pattern) -> bool:
    """Tell whether a pattern has at most one row: its condition fixes the key of each variable."""
    tests = [x for x in conjuncts(pattern.where or TRUE) if isinstance(x, Apply)]
    fixed = [x.operands[0] for x in tests if x.operator is Op.EQ and not names_in(x.operands[1])]
    return all(Key(each) in fixed for each in pattern.variables)


def _renumbered(condition: Node) -> Node:
    """Number the variables in order and drop their names, to compare up to renaming."""
    copies: dict[Node, int] = {}

    def rule(node: Node) -> Node:
        if isinstance(node, Each):
            return Each(node.collection, copies.setdefault(node, len(copies)))
        return node

    return rewrite(condition, rule)


@lru_cache(CACHE_SIZE)
def facts_of(constraint: Constraint) -> Facts:
    facts = Facts()
    for restriction in constraint.restrictions:
        facts = facts.given(restriction.condition)
    return facts


@lru_cache(CACHE_SIZE)
def always_defined(constraint: Constraint) -> bool:
    """Tell whether the constraint has a verdict on every instance."""
    facts = Facts()
    for restriction in constraint.restrictions:
        if not facts.is_total(restriction.condition):
            return False
        facts = facts.given(restriction.condition)
    return all(
        facts.is_total(*graph.expressions) and Trait.TOTAL in graph.generator_traits
        for graph in constraint.graphs
    )


@lru_cache(16 * CACHE_SIZE)
def names_in(node: Node) -> frozenset[Node]:
    """Return the arguments, local names and unbound items that an expression reads."""
    named = (part for part in walk(node) if isinstance(part, Argument | Local))
    return frozenset([*named, *free_variables([node])])
