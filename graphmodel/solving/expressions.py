"""The open value of an expression in a scope, and the conditions under which it has none."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from graphmodel.language import nodes
from graphmodel.language.constraint import Constraint
from graphmodel.language.nodes import Apply, Each, Node, Pattern, collection_type
from graphmodel.language.operators import Op
from graphmodel.language.traits import Trait
from graphmodel.language.traversal import key_rule
from graphmodel.solving.arithmetic import when
from graphmodel.solving.automata import accepts
from graphmodel.solving.logic import (
    COMPARISONS,
    all_of,
    any_of,
    both,
    equal,
    implication,
    less,
    negation,
)
from graphmodel.solving.operators import TRANSLATIONS
from graphmodel.solving.terms import Circuit, Condition, Term
from graphmodel.solving.values import Elements, Open, Rows, blank, opened, pick

Scope: TypeAlias = dict[Any, Open]
"""The value of each argument, local name and `Each`. That of an item is its key and its row."""

MEASURER = object()
"""The key, in a scope, of the function that gives a value to graph parameters and `for_all`."""

OPERATORS = {Op.AND, Op.OR, Op.IMPLIES, Op.IF, *TRANSLATIONS}
_TOTAL = {op: each for op, each in TRANSLATIONS.items() if Trait.TOTAL in op.traits}
NODES = {
    *(nodes.Literal, nodes.Argument, nodes.Local, Each, nodes.Attribute, nodes.Key, nodes.At),
    *(Apply, nodes.Every, Pattern, nodes.Collect, nodes.Call, nodes.Named),
    *(nodes.Accepts, nodes.Cell),
    *(nodes.Measured, nodes.PerVertex, nodes.PerArc, nodes.PerComponent),
}
"""The operators and the kinds of node that have a translation. Any other is refused by name."""


@dataclass
class Translator:
    """Translates expressions. `call` gives the verdict of a constraint, and when it has none.

    Every value is total. Where the evaluator would raise `UndefinedError` the value is
    arbitrary, and one of the conditions in `undefined` holds.
    """

    circuit: Circuit
    call: Callable[[Circuit, Constraint, tuple[Open, ...]], tuple[Condition, Condition]]
    undefined: list[Condition] = field(default_factory=list)

    def value(self, node: Node, scope: Scope) -> Open:
        match node:
            case nodes.Attribute(item, name):
                if (position := node.cache.get(_position)) is None:
                    position = node.cache[_position] = _position(item, name)
                row = self.value(item, scope)[1]
                return row if position < 0 else row[position]
            case nodes.Local() | nodes.Argument() | Each():
                return scope[node]
            case Apply():
                return self._application(node, scope)
            case nodes.Literal(value, scalar):
                return opened(value, scalar)
            case nodes.Key(item):
                return self.value(item, scope)[0]
            case nodes.At():
                return self._at(node, scope)
            case nodes.Every(variables, condition):
                choices = self.combinations(variables, scope)
                return self.in_turn(self.provided(*choice, condition) for choice in choices)
            case nodes.Collect(patterns):
                return Rows.of(row for pattern in patterns for row in self._rows(pattern, scope))
            case nodes.Call(constraint, arguments):
                holds, undefined = self.call(
                    self.circuit, constraint, self.values(arguments, scope)
                )
                self.undefined_if(undefined)
                return holds
            case nodes.Accepts(automaton, arguments):
                return accepts(automaton, self.values(arguments, scope), self)
            case nodes.Cell(array, index):
                return scope[array].entry(self.value(index, scope))
            case nodes.Named(meaning=meaning):
                return self.value(meaning, scope)
            case nodes.Measured() | nodes.PerComponent():
                return scope[MEASURER](node)
        raise TypeError(f"{node!r} has no value of its own")

    def values(self, roots: Iterable[Node], scope: Scope) -> tuple[Open, ...]:
        return tuple([self.value(node, scope) for node in roots])

    def undefined_if(self, condition: Condition) -> None:
        if condition != 0:
            self.undefined.append(condition)

    @contextmanager
    def only_if(self, condition: Condition) -> Iterator[None]:
        """Translate what the evaluator reads only where a condition holds."""
        mark = len(self.undefined)
        yield
        self._excuse(mark, [condition])

    def provided(self, premise: Condition, scope: Scope, condition: Node) -> Condition:
        """Return the condition where the premise holds, and truth elsewhere."""
        if not isinstance(premise, Term):
            return self.value(condition, scope) if premise else 1
        with self.only_if(premise):
            return implication(premise, self.value(condition, scope))

    def in_turn(self, conditions: Iterable[Condition]) -> Condition:
        """Conjoin conditions that are translated lazily; each may count on those before it."""
        passed: list[Condition] = []
        mark = len(self.undefined)
        for condition in conditions:
            self._excuse(mark, passed)
            if condition == 0:
                return 0
            passed.append(condition)
            mark = len(self.undefined)
        return all_of(passed)

    def _excuse(self, mark: int, premises: Sequence[Condition]) -> None:
        """Let what was found undefined since the mark count only where the premises hold."""
        if found := self.undefined[mark:]:
            del self.undefined[mark:]
            self.undefined_if(both(all_of(premises), any_of(found)))

    def _application(self, node: Apply, scope: Scope) -> Open:
        if translation := _TOTAL.get(node.operator):
            return translation(*[self.value(operand, scope) for operand in node.operands])
        lazily = (self.value(operand, scope) for operand in node.operands)
        match node.operator, node.operands:
            case Op.AND, _:
                return self.in_turn(lazily)
            case Op.OR, _:
                return negation(self.in_turn(map(negation, lazily)))
            case Op.IMPLIES, [_, conclusion]:
                return self.provided(next(lazily), scope, conclusion)
            case Op.IF, _:
                condition = next(lazily)
                with self.only_if(condition):
                    then = next(lazily)
                with self.only_if(negation(condition)):
                    return when(condition, then, next(lazily))
        operands = list(lazily)
        if Trait.DIVIDES in node.traits:
            self.undefined_if(equal(operands[1], 0))
        elif node.operator is Op.POWER:
            self.undefined_if(less(operands[1], 0))
        return TRANSLATIONS[node.operator](*operands)

    def _at(self, node: nodes.At, scope: Scope) -> Open:
        rows, key = self.values([node.collection, node.index], scope)
        self.undefined_if(negation(rows.has_key(key)))
        options = [option for option in rows.with_key(key) if option[0] != 0]
        if options:
            return key, pick(options[:-1], options[-1][1])
        kind = collection_type(node.collection)
        return key, kind.row(tuple(map(blank, kind.types)))

    def combinations(
        self, variables: Sequence[Each], scope: Scope, in_step: Sequence[Each] = ()
    ) -> list[tuple[Condition, Scope]]:
        """Return a scope per combination of the variables, with the condition that it exists.

        The variables `in_step` all take the key of the first.
        """
        found: list[tuple[Condition, Scope]] = [(1, scope)]
        for variable in variables:
            partial, found = found, []
            for exists, outer in partial:
                with self.only_if(exists):
                    whole = self.value(variable.collection, outer)
                key = outer[in_step[0]][0] if variable in in_step[1:] else None
                for present, choice in _choices(whole, key):
                    if (still := both(exists, present)) != 0:
                        found.append((still, outer | {variable: choice}))
        return found

    def _rows(self, pattern: Pattern, scope: Scope) -> Iterator[tuple[Condition, Open]]:
        positions, (in_step, pairs) = pattern.positions, key_rule(pattern)
        for exists, inner in self.combinations(pattern.variables, scope, in_step):
            if positions and pairs:
                tests = (COMPARISONS[positions](inner[a][0], inner[b][0]) for a, b in pairs)
                exists = both(exists, *tests)
            if pattern.where:
                exists = both(exists, self.provided(exists, inner, pattern.where))
            with self.only_if(exists):
                cells = self.values(pattern.values, inner)
            yield exists, cells[0] if len(cells) == 1 else cells


def _position(item: Node, name: str) -> int:
    """Return where an attribute is in a row, or -1 if it is the whole row."""
    names = collection_type(item).names
    return names.index(name) if names[1:] else -1


def _choices(whole: Rows, key: Open | None) -> Iterable[tuple[Condition, Open]]:
    """Return the elements of a set, the items of a collection, or those with one key."""
    if isinstance(whole, Elements):
        return whole
    if key is None:
        return whole.items()
    return [(present, (key, row)) for present, row in whole.with_key(key)]
