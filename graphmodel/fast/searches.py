"""Choosing how to find the pairs of items that meet a condition, as a database plans a join."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import IntEnum, StrEnum

from graphmodel.analysis.arc_conditions import ArcReader, Equality, Order, Reading
from graphmodel.analysis.guarantees import names_in
from graphmodel.analysis.key_conditions import Pairing
from graphmodel.analysis.rewriting import ZERO, all_of, negated, signed_terms, total
from graphmodel.language.nodes import TRUE, Apply, Key, Node
from graphmodel.language.operators import Op
from graphmodel.language.traversal import conjuncts
from graphmodel.language.types import Comparison

MOST_CASES = 8
MOST_SPLITS = 3


class Kernel(StrEnum):
    """A way to get from a graph model to its parameters."""

    BLOCKS = "blocks"
    SCAN = "scan"
    JOIN = "join"
    SWEEP = "sweep"
    BOXES = "box sweep"
    ALL_PAIRS = "all pairs"
    COUNTS = "counts"
    TUPLES = "tuples"
    REFERENCE = "reference"


class Strategy(IntEnum):
    """How much the planner may do; each level allows what those below it do."""

    LITERAL = 0  # every arc is tested, and every call made
    JOINS = 1
    SWEEPS = 2
    BLOCKS = 3


class Effort(IntEnum):
    """What a search costs on n items, best first."""

    SPARSE = 0  # a few candidates per item
    COUNTED = 1  # any number of arcs, which are counted without being listed
    NARROWED = 2  # each pair with equal keys, or within two bounds, is tested
    EXHAUSTIVE = 3


@dataclass(frozen=True)
class Search:
    """The pairs that meet `condition`: the kernel finds those of `used`, and tests `residue`.

    A sweep sorts the heads, or the tails if `backward`. `without` finds the candidates that
    the residue rejects, so that the arcs can be counted by subtraction.
    """

    kernel: Kernel
    effort: Effort
    inputs: tuple[int, int]
    condition: Node
    used: Reading
    residue: Node
    shift: Node | None = None
    backward: bool = False
    without: Search | None = None

    @property
    def has_no_loop(self) -> bool:
        strict = (Comparison.LT, Comparison.GT)
        return self.inputs[0] != self.inputs[1] or any(
            each.comparison in strict
            and each.offset == ZERO
            and self.used.on_head(each.tail) == each.head
            for each in self.used.orders
        )


def effort_of(searches: list[Search] | tuple[Search, ...]) -> Effort:
    return max((each.effort for each in searches), default=Effort.SPARSE)


@dataclass(frozen=True)
class SearchPlanner:
    """Plans searches within one part of a graph's initial arcs."""

    reader: ArcReader
    pairing: Pairing
    strategy: Strategy

    def searches(self, condition: Node) -> list[Search]:
        """Return searches for disjoint sets of pairs: together, those that meet the condition."""
        whole, shift = all_of([self.pairing.condition, condition]), self.pairing.shift
        if shift:
            return [self._scan(whole, shift)]
        inputs = [self.reader.graph.inputs[side] for side in self.pairing.inputs]
        if any(map(self.reader.facts.has_fixed_size, inputs)):
            return [replace(self._all_pairs(whole), effort=Effort.SPARSE)]
        if self.strategy is Strategy.LITERAL:
            return [self._all_pairs(whole)]
        return self._best(whole, MOST_SPLITS if self.reader.facts.is_total(whole) else 0)

    def _scan(self, condition: Node, shift: Node) -> Search:
        return replace(
            self._all_pairs(condition), kernel=Kernel.SCAN, effort=Effort.SPARSE, shift=shift
        )

    def _all_pairs(self, condition: Node) -> Search:
        effort = Effort.COUNTED if condition == TRUE else Effort.EXHAUSTIVE
        nothing = Reading(*self.reader.ends)
        return Search(Kernel.ALL_PAIRS, effort, self.pairing.inputs, condition, nothing, condition)

    def _best(self, condition: Node, splits: int) -> list[Search]:
        reading = self.reader.read(condition)
        best = [self._direct(condition, reading)]
        for cases in self._case_splits(reading) if splits else ():
            if effort_of(best) <= Effort.COUNTED:
                break
            found = [search for case in cases for search in self._best(case, splits - 1)]
            if effort_of(found) < effort_of(best) and len(found) <= MOST_CASES:
                best = found
        return best

    def _case_splits(self, reading: Reading) -> Iterator[list[Node]]:
        """Yield ways to cut a condition into disjoint cases that may be easier."""
        parts = conjuncts(reading.condition)
        for part in reading.residue:
            if (
                isinstance(part, Apply)
                and part.operator is Op.OR
                and len(part.operands) <= MOST_CASES
            ):
                rest = [each for each in parts if each != part]
                options = sorted(part.operands, key=lambda x: self._rank(all_of([x, *rest]), x))
                yield [
                    all_of([option, *rest, *map(negated, options[:index])])
                    for index, option in enumerate(options)
                ]

    def _rank(self, case: Node, option: Node) -> tuple[bool, bool]:
        """Put first the cases that are cheapest to negate, since each later case excludes them."""
        sparse = self._direct(case, self.reader.read(case)).effort is Effort.SPARSE
        return bool(self.reader.read(option).links), sparse

    def _direct(self, condition: Node, reading: Reading) -> Search:
        if self.reader.facts.is_total(condition):
            for key in reading.keys:
                if shift := self._shift(key):
                    rest = all_of(part for part in conjuncts(condition) if part != key.condition)
                    return self._scan(rest, shift)
        used, kernel, backward, effort = self._choice(reading)
        residue = all_of(part for part in reading.links if part not in used.links)
        search = Search(
            kernel, effort, self.pairing.inputs, condition, used, residue, None, backward
        )
        if effort is Effort.SPARSE:
            return search
        if residue == TRUE:
            return replace(search, effort=Effort.COUNTED)
        for difference in reading.differences:
            if residue == negated(difference.condition) and self.reader.facts.is_total(condition):
                equal = all_of([used.condition, difference.condition])
                without = self._direct(equal, self.reader.read(equal))
                if without.effort <= Effort.COUNTED:
                    return replace(search, effort=Effort.COUNTED, without=without)
        return search

    def _choice(self, reading: Reading) -> tuple[Reading, Kernel, bool, Effort]:
        """Choose the conjuncts for a kernel, and say what testing the others would cost."""
        keyed = replace(reading, differences=(), memberships=(), orders=(), residue=())
        effort = Effort.NARROWED if reading.keys else Effort.EXHAUSTIVE
        for key in reading.keys:
            forward = key.distinct_heads or key.head == Key(reading.head)
            if forward or key.distinct_tails or key.tail == Key(reading.tail):
                return replace(keyed, keys=(key,)), Kernel.JOIN, not forward, Effort.SPARSE
        for membership in sorted(reading.memberships, key=lambda x: not x.distinct_elements):
            effort = Effort.SPARSE if membership.distinct_elements else Effort.NARROWED
            used = replace(keyed, memberships=(membership,))
            return used, Kernel.JOIN, not membership.tail_contains, effort
        if reading.orders and self.strategy >= Strategy.SWEEPS:
            columns = [
                (tuple(x for x in reading.orders if _column(x, back) == _column(order, back)), back)
                for order in reading.orders
                for back in (False, True)
            ]
            orders, backward = max(columns, key=lambda column: _selectivity(column[0]))
            if _selectivity(tuple(x for x in reading.orders if not _compares_keys(x)))[0] == 2:
                effort = Effort.NARROWED
            if len(orders) < len(reading.orders):
                return replace(keyed, orders=reading.orders), Kernel.BOXES, False, effort
            if _selectivity(orders)[0] == 2:
                effort = Effort.NARROWED
            return replace(keyed, orders=orders), Kernel.SWEEP, backward, effort
        return keyed, Kernel.JOIN if reading.keys else Kernel.ALL_PAIRS, False, effort

    def _shift(self, key: Equality) -> Node | None:
        """Return `c` if the equality says that the head's key is the tail's plus `c`."""
        tail, head = self.reader.ends
        terms = [*signed_terms(key.tail), *signed_terms(key.head, -1)]
        constants = [term for term in terms if names_in(term[1]).isdisjoint([tail, head])]
        others = [term for term in terms if term not in constants]
        return total(constants) if others == [(1, Key(tail)), (-1, Key(head))] else None


def _column(order: Order, backward: bool) -> Node:
    return order.tail if backward else order.head


def _compares_keys(order: Order) -> bool:
    return isinstance(order.tail, Key) and isinstance(order.head, Key)


def _selectivity(orders: tuple[Order, ...]) -> tuple[int, bool, int]:
    """Rank the bounds on one column: on both sides, on values and not positions, and many."""
    directions = {each.comparison(0, 1) for each in orders}
    return len(directions), not all(map(_compares_keys, orders)), len(orders)


def bound_on_column(order: Order, backward: bool) -> tuple[Node, Comparison, Node]:
    """Write an order as `column comparison bound`, for the column that a sweep sorts."""
    if backward:
        return (
            order.tail,
            order.comparison,
            total([(1, order.head), *signed_terms(order.offset, -1)]),
        )
    return (
        order.head,
        order.comparison.mirrored,
        total([(1, order.tail), *signed_terms(order.offset)]),
    )
