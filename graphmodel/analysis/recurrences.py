"""A constraint as a recurrence: counters that each item of a sequence updates, and a last test.

Automata, graphs on windows of items, aggregates and calls of other constraints all become rules
over one set of counters. An automaton's state is a counter, and so is each term that a window
remembers of an earlier item.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import NamedTuple, TypeAlias, cast

from graphmodel.analysis.graph_properties import measured_in
from graphmodel.analysis.guarantees import Facts, names_in
from graphmodel.analysis.inlining import inlined, simplified
from graphmodel.analysis.rewriting import FALSE, ONE, ZERO, all_of, apply, negated
from graphmodel.language import nodes
from graphmodel.language.automata import Update
from graphmodel.language.constraint import Constraint
from graphmodel.language.domains import Domain
from graphmodel.language.nodes import (
    TRUE,
    Apply,
    Argument,
    At,
    Attribute,
    Collect,
    Each,
    Every,
    Literal,
    Local,
    Node,
    Pattern,
    collection_type,
    type_of,
)
from graphmodel.language.operators import COMPARISON_OF, Op
from graphmodel.language.traversal import (
    key_rule,
    map_children,
    substitute,
    without_shorthands,
)
from graphmodel.language.types import (
    SETS,
    Collection,
    Comparison,
    Item,
    Scalar,
    Type,
    Value,
)

MAX_RULES = 1_000
KEY = Local("the key", Scalar.INT)

Change: TypeAlias = Callable[[Node], Node]


class Unreadable(Exception):
    """The constraint does not read its sequences in one pass."""


class NeedsValue(Exception):
    """An open integer is read before the last item, so each of its values needs a recurrence."""

    def __init__(self, argument: Argument) -> None:
        self.argument = argument


class Given(NamedTuple):
    """What is known of an instance.

    The `sequences` are the collections with open items, all of one `length`. `value` evaluates an
    expression over the arguments that are neither these nor open `integers`, and gives None where
    it is undefined. `trusts` tells whether an automaton may stand in for a constraint's graphs.
    """

    sequences: tuple[Argument, ...]
    length: int
    integers: Mapping[Argument, Domain]
    value: Callable[[Node], Value]
    trusts: Callable[[Constraint], bool]


class Move(NamedTuple):
    guard: Node
    updates: tuple[Update, ...] = ()


class Recurrence(NamedTuple):
    """At each position, every rule in turn takes its first move whose guard holds, or rejects.

    Moves read the counters, `KEY` and the `cells` of the current items. `accept` reads the last
    counters and the open integers. `counters` gives each one's first value, a dict for an array.
    """

    cells: tuple[Local, ...]
    counters: Mapping[Local, Value]
    rules: Sequence[Sequence[Move]]
    accept: Sequence[Node]


def bound_on(name: Node, condition: Node) -> tuple[Comparison, Node] | None:
    """Read a condition as a comparison of a name with something that does not depend on it."""
    if isinstance(condition, Apply) and (comparison := COMPARISON_OF.get(condition.operator)):
        left, right = condition.operands
        if left == name and name not in names_in(right):
            return comparison, right
        if right == name and name not in names_in(left):
            return comparison.mirrored, left
    return None


def integer(value: int) -> Node:
    return Literal(value, Scalar.INT)


def replaced(node: Node, item: Node, parts: Mapping[Node, Node]) -> Node:
    """Replace the parts of an item, except where a quantifier binds it anew."""
    if isinstance(node, Every | Pattern) and item in node.variables:
        return node
    return parts.get(node) or map_children(node, lambda child: replaced(child, item, parts))


def body_of(every: Every) -> Node:
    """Return the condition on a quantifier's first variable."""
    return Every(every.variables[1:], every.condition) if every.variables[1:] else every.condition


def changed(update: Update, change: Change) -> Update:
    return Update(cast("Local | nodes.Cell", change(update.target)), change(update.value))


_AGGREGATES = (Op.SUM, Op.PRODUCT, Op.MINVAL, Op.MAXVAL, Op.RANGE, Op.FIRST, Op.LAST)


class Builder:
    """Collects the counters and rules that stand for terms over the sequences."""

    def __init__(self, given: Given) -> None:
        self.given = given
        self.cells = {
            each: [Local(f"{each} {name}", kind) for name, kind in collection_type(each).attributes]
            for each in given.sequences
        }
        self.counters: dict[Local, Value] = {}
        self.rules: list[list[Move]] = []
        self.accept: list[Node] = []
        self.earlier: dict[Node, tuple[Local, int]] = {}
        """For the cell of an earlier item, that of the current one and how far back it is."""
        self.memories: dict[Node, tuple[Local, ...]] = {}
        """For a term, the counters that hold its value on the last items, the latest first."""
        self.items_read, self.widest = self._counter(), 1

    def recurrence(self) -> Recurrence:
        read = apply(Op.MIN, apply(Op.ADD, self.items_read, ONE), integer(self.widest - 1))
        shifts = [Update(self.items_read, read)] if self.widest > 1 else []
        for term, line in self.memories.items():
            shifts += map(Update, line, (term, *line))
        ceilings = [Move(all_of(map(self._ceiling, self.counters)), tuple(shifts))]
        rules = [[]] if FALSE in self.accept else [*self.rules, ceilings]
        cells = tuple(cell for each in self.cells.values() for cell in each)
        return Recurrence(cells, self.counters, rules, self.accept)

    def _ceiling(self, counter: Local) -> Node:
        """Return the upper bounds that the last test puts on a counter that never falls."""
        for move in (move for rule in self.rules for move in rule):
            for value in (value for target, value in move.updates if target == counter):
                match value:
                    case Apply(Op.ADD, [old, Literal(step)]) if old == counter and step >= 0:
                        continue
                return TRUE
        ceilings = []
        for comparison, limit in filter(None, (bound_on(counter, each) for each in self.accept)):
            if isinstance(limit, Argument):
                limit = integer(self.given.integers[limit].high)
            if isinstance(limit, Literal) and not comparison(1, 0):
                ceilings.append(apply(Op.LE, counter, limit))
        return all_of(ceilings)

    # Aggregates

    def _aggregated(self, node: Node) -> Node:
        """Put a counter for each aggregate over the sequences."""
        match node:
            case _ if not self._reads_sequence(node):
                return node
            case Every():
                fails = negated(self._on_each(node))
                return apply(Op.EQ, self._fold(fails, 1, Op.LAST, ONE), ZERO)
            case Apply(Op.SIZE, [whole]) if type_of(whole) not in SETS:
                return self._fold(self._row(whole)[1], 1, Op.SUM, ONE)
            case Apply(operator, [whole]) if operator in _AGGREGATES:
                (value,), where = self._row(whole)
                return self._fold(where, 1, operator, value)
            case Apply(Op.MEMBER, [element, whole]) if type_of(whole) not in SETS:
                (value,), where = self._row(whole)
                found = all_of([where, apply(Op.EQ, value, element)])
                return apply(Op.EQ, self._fold(found, 1, Op.LAST, ONE), ONE)
            case Attribute(At(whole, Literal(key)) as item) if 1 <= key <= self.given.length:
                value = self._on_items([item], [whole])(node)
                return self._fold(apply(Op.EQ, KEY, integer(key)), 1, Op.LAST, value)
            case Apply():
                return map_children(node, self._aggregated)
        raise Unreadable

    def _fold(self, where: Node, width: int, operator: Op, value: Node) -> Node:
        """Return an aggregate of a term, over the windows on which a condition holds."""
        fold = partial(self._fold, where, width)
        if operator is Op.RANGE:
            spread = apply(Op.SUBTRACT, fold(Op.MAXVAL, value), fold(Op.MINVAL, value))
            return apply(Op.ADD, spread, fold(Op.LAST, ONE))
        result = self._counter(int(operator is Op.PRODUCT), type_of(value))
        if operator in (Op.SUM, Op.PRODUCT):
            value = apply(Op.ADD if operator is Op.SUM else Op.MULTIPLY, result, value)
        updates = [Update(result, value)]
        if operator in (Op.MINVAL, Op.MAXVAL, Op.FIRST):
            begun, choose = self._counter(), Op.MIN if operator is Op.MINVAL else Op.MAX
            later = result if operator is Op.FIRST else apply(choose, result, value)
            best = apply(Op.IF, apply(Op.EQ, begun, ONE), later, value)
            updates = [Update(result, best), Update(begun, ONE)]
        self._rule([Move(where, tuple(updates)), Move(TRUE)], width)
        return result

    # Items

    def _row(self, whole: Node, back: int = 0) -> tuple[Sequence[Node], Node]:
        """Return a collection's cells, `back` items ago, and the condition that it has a row."""
        if type_of(whole) in SETS:
            raise Unreadable
        match whole:
            case Argument() if whole in self.cells:
                return [self._before(cell, back) for cell in self.cells[whole]], TRUE
            case _ if not self._reads_sequence(whole):
                if len(self._known(whole)) == self.given.length:
                    item = At(whole, self._key(back))
                    return [Attribute(item, name) for name in collection_type(whole).names], TRUE
            case Collect([Pattern(variables, values, _, where) as pattern]):
                if len(variables) == 1 or (variables and key_rule(pattern).in_step == variables):
                    read = self._on_items(variables, [x.collection for x in variables], back)
                    return list(map(read, values)), read(where or TRUE)
        raise Unreadable

    def _whole_row(self, whole: Node, back: int) -> Sequence[Node]:
        cells, where = self._row(without_shorthands(whole), back)
        if where != TRUE:
            raise Unreadable
        return cells

    def _on_items(self, items: Sequence[Node], inputs: Sequence[Node], back: int = 0) -> Change:
        """Return the substitution for one item of each input, or for consecutive items of one."""
        parts: list[dict[Node, Node]] = []
        for at, item in enumerate(items):
            whole, lag = (
                (inputs[at], back) if inputs[1:] else (inputs[0], back + len(items) - 1 - at)
            )
            cells = (Attribute(item, name) for name in self._names(item))
            parts.append(dict(zip(cells, self._whole_row(whole, lag), strict=True)))
            parts[-1][nodes.Key(item)] = self._key(lag)

        def read(node: Node) -> Node:
            for item, own in zip(items, parts, strict=True):
                node = replaced(node, item, own)
            return node

        return read

    def _on_each(self, every: Every) -> Node:
        """Return what a quantifier asks of the current item."""
        first = every.variables[0]
        return self._on_items([first], [first.collection])(body_of(every))

    def _on_window(self, window: Local, whole: Node, width: int) -> Change:
        rows = (Pattern((), tuple(self._whole_row(whole, back))) for back in range(width)[::-1])
        listed = Collect(tuple(rows), collection_type(window))
        return lambda node: substitute(node, {window: listed})

    @staticmethod
    def _names(item: Node) -> tuple[str, ...]:
        if not isinstance(type_of(item), Item):
            raise Unreadable
        return collection_type(item).names

    @staticmethod
    def _key(back: int) -> Node:
        return apply(Op.SUBTRACT, KEY, integer(back)) if back else KEY

    def _before(self, cell: Local, back: int) -> Node:
        if not back:
            return cell
        self.earlier[named := Local(f"{cell} {back} back", cell.type)] = cell, back
        return named

    # Steps

    def _counter(self, start: Value = 0, kind: Type = Scalar.INT) -> Local:
        self.counters[counter := Local(f"counter {len(self.counters)}", kind)] = start
        return counter

    def _rule(self, moves: Sequence[Move], width: int = 1) -> None:
        """Add a rule that waits until there are `width` items to read."""
        if len(self.rules) >= MAX_RULES:
            raise Unreadable
        self.widest = max(self.widest, width)
        waiting = [Move(apply(Op.LT, self.items_read, integer(width - 1)))] if width > 1 else []
        steps = (
            Move(self._in_step(guard), tuple(changed(each, self._in_step) for each in updates))
            for guard, updates in moves
        )
        self.rules.append([*waiting, *steps])

    def _in_step(self, node: Node) -> Node:
        self._refuse_open(node := self._plain(node))
        return self._remembered(node)

    def _remembered(self, node: Node) -> Node:
        """Put a counter for each largest term that reads one earlier item and nothing else."""
        names = [name for name in names_in(node) if not isinstance(name, Argument)]
        earlier = {name: self.earlier[name] for name in names if name in self.earlier}
        if not earlier:
            return node
        back, *others = {back for _, back in earlier.values()}
        alone = not others and len(earlier) == len(names) and Facts().is_total(node)
        if not alone or isinstance(node, Pattern):
            return map_children(node, self._remembered)
        term = substitute(node, {name: cell for name, (cell, _) in earlier.items()})
        while len(line := self.memories.get(term, ())) < back:
            self.memories[term] = (*line, self._counter(None, type_of(term)))
        return line[back - 1]

    # What is known

    def _reads_sequence(self, node: Node) -> bool:
        return not names_in(node).isdisjoint(self.cells)

    def _refuse_open(self, node: Node) -> None:
        if self._reads_sequence(node):
            raise Unreadable
        for argument in self.given.integers:
            if argument in names_in(node):
                raise NeedsValue(argument)

    def _known(self, node: Node) -> Value:
        self._refuse_open(node := self._folded(node))
        counted = any(isinstance(name, Local) for name in names_in(node))
        if counted or (value := self.given.value(node)) is None:
            raise Unreadable
        return value

    def _plain(self, node: Node) -> Node:
        return simplified(self._folded(inlined(self._folded(node), Facts())))

    def _folded(self, node: Node) -> Node:
        """Put its value for each scalar term that is known."""
        match node:
            case Literal() | nodes.Measured() | nodes.PerComponent():
                return node
            case Apply(Op.SIZE, [whole]) if whole in self.cells:
                return integer(self.given.length)
            case Apply(Op.SIZE, [Collect([Pattern([Each(whole)], where=None)])]):
                return self._folded(apply(Op.SIZE, whole))
        node = map_children(node, self._folded)
        if isinstance(node, Pattern) or isinstance(kind := type_of(node), Collection | Item):
            return node
        unknown = (
            not isinstance(name, Argument) or name in self.cells or name in self.given.integers
            for name in names_in(node)
        )
        if any(unknown) or any(measured_in(node)) or (value := self.given.value(node)) is None:
            return node
        return Literal(value, kind)
