"""Automata with counters and arrays of counters, and the product of several."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NamedTuple

from graphmodel.errors import DeclarationError, suggest
from graphmodel.language.arguments import checked_name
from graphmodel.language.binding import on_ends
from graphmodel.language.expressions import (
    Conditions,
    Expr,
    Term,
    arity_of,
    collection_node,
    condition_node,
    integer_node,
    joined,
    node_of,
)
from graphmodel.language.graph import item_names
from graphmodel.language.nodes import TRUE, Argument, Cell, Each, Local, Node
from graphmodel.language.operators import Op
from graphmodel.language.scope import check_scope
from graphmodel.language.traversal import walk
from graphmodel.language.types import Collection, Scalar


def counter(name: str) -> Expr:
    """An integer counter. It starts at 0, unless the automaton's `initially` says otherwise."""
    return Expr(Local(checked_name(name), Scalar.INT))


class Array(Expr):
    """Counters indexed by value. As a collection, its entries from first to last touched."""

    __slots__ = ()

    def __getitem__(self, index: Term) -> Expr:
        array = self._node
        assert isinstance(array, Local)
        return Expr(Cell(array, integer_node(index)))


def counters(name: str) -> Array:
    """An array of counters, all 0 at first: `C[i]` is one entry and `C.var` the column of them."""
    return Array(Local(checked_name(name), Collection((("var", Scalar.INT),))))


class Update(NamedTuple):
    """A new value for a counter. The updates of one transition all read the old values."""

    target: Local | Cell
    value: Node

    def __str__(self) -> str:
        return f"{self.target} <- {self.value}"


def assign(target: Expr, value: Term) -> Update:
    """Set a counter, or an entry of an array."""
    node = node_of(target)
    if not isinstance(node, Local | Cell):
        raise DeclarationError(f"only a counter or an array's entry can be updated, not {node}")
    integer_node(node)
    return Update(node, integer_node(value))


def increment(target: Expr) -> Update:
    """Add 1 to a counter, or to an entry of an array."""
    return assign(target, target + 1)


class Transition(NamedTuple):
    source: str
    target: str
    guard: Node
    updates: tuple[Update, ...]


def transition(source: str, target: str, *updates: Update, when: Conditions = ()) -> Transition:
    """A move between two states, taken `when` a condition holds of the items read."""
    if not all(isinstance(update, Update) for update in updates):
        raise DeclarationError("a transition takes assign or increment, and a guard as when=...")
    return Transition(checked_name(source), checked_name(target), condition_node(when), updates)


@dataclass(frozen=True, init=False, eq=False)
class Automaton:
    """An automaton that starts in the source of its first transition.

    `transitions` is called once on what a step reads: one item of each input, or, given one
    input and a function of several items, that many consecutive ones. A step takes the first
    transition whose guard holds, and rejects if there is none. The automaton accepts if it
    ends in an `accepting` state (by default any) and `accept` holds of the counters.
    """

    inputs: tuple[Node, ...]
    reads: tuple[Local, ...]
    transitions: tuple[Transition, ...]
    initially: tuple[Update, ...]
    accepting: tuple[str, ...]
    accept: Node

    def __init__(
        self,
        *inputs: Expr,
        transitions: Callable[..., Iterable[Transition]],
        initially: Sequence[Update] = (),
        accepting: Sequence[str] | None = None,
        accept: Conditions = (),
    ) -> None:
        sources = tuple(map(collection_node, inputs))
        width = arity_of(transitions, "transitions")
        if not sources or not width or len(sources) not in (1, width):
            raise DeclarationError(
                f"transitions takes {width} item(s), but the automaton has {len(sources)} input(s)"
            )
        reads = item_names(sources * width if len(sources) == 1 else sources)
        moves = on_ends(lambda *items: tuple(transitions(*items)), reads)
        if not moves or not all(isinstance(move, Transition) for move in moves):
            raise DeclarationError("transitions must return a list of transition(...)")
        vars(self).update(inputs=sources, reads=reads, transitions=moves)
        vars(self).update(initially=tuple(initially), accept=condition_node(accept))
        vars(self)["accepting"] = self.states if accepting is None else tuple(accepting)
        self._check()

    @cached_property
    def states(self) -> tuple[str, ...]:
        """The states, the initial one first."""
        return tuple(dict.fromkeys(state for move in self.transitions for state in move[:2]))

    @cached_property
    def counters(self) -> tuple[Local, ...]:
        """The counters and arrays."""
        found = (node for node in walk(*self.expressions) if isinstance(node, Local))
        return tuple(node for node in dict.fromkeys(found) if node not in self.reads)

    @property
    def expressions(self) -> tuple[Node, ...]:
        updates = [*self.initially, *(each for move in self.transitions for each in move.updates)]
        guards = (move.guard for move in self.transitions)
        return (*self.inputs, *guards, *(part for each in updates for part in each), self.accept)

    @cached_property
    def arguments(self) -> tuple[Argument, ...]:
        """The constraint's arguments that it reads."""
        found = (node for node in walk(*self.expressions) if isinstance(node, Argument))
        return tuple(dict.fromkeys(found))

    def moves_from(self, state: str) -> list[Transition]:
        return [move for move in self.transitions if move.source == state]

    def __and__(self, other: Automaton) -> Automaton:
        """Return the product: it runs both on the same items, and accepts where both do."""
        if (self.inputs, self.reads) != (other.inputs, other.reads):
            raise DeclarationError(
                "automata that run together must read the same items: give each the same inputs, "
                "and a function of as many items"
            )
        if shared := [each for each in self.counters if each in other.counters]:
            raise DeclarationError(f"two automata both have the counter {shared[0]}: rename one")
        pairs, moves = [(self.states[0], other.states[0])], []
        for source in pairs:
            for mine, theirs in product(self.moves_from(source[0]), other.moves_from(source[1])):
                if (target := (mine.target, theirs.target)) not in pairs:
                    pairs.append(target)
                guards = dict.fromkeys(each.guard for each in (mine, theirs) if each.guard != TRUE)
                updates = mine.updates + theirs.updates
                guard = joined(Op.AND, guards)
                moves.append(Transition(",".join(source), ",".join(target), guard, updates))
        ends = [pair for pair in pairs if pair[0] in self.accepting and pair[1] in other.accepting]
        both = object.__new__(Automaton)
        vars(both).update(
            inputs=self.inputs,
            reads=self.reads,
            transitions=tuple(moves),
            initially=self.initially + other.initially,
            accepting=tuple(map(",".join, ends)),
            accept=joined(Op.AND, (each.accept for each in (self, other) if each.accept != TRUE)),
        )
        return both

    def _check(self) -> None:
        for state in self.accepting:
            if state not in self.states:
                raise DeclarationError(f"no state is named {state!r}{suggest(state, self.states)}")
        counted: list[Local | Each] = list(self.counters)
        check_scope(self.expressions, "an automaton", bound=[*counted, *self.reads])
        outside_steps = [self.accept, *(part for update in self.initially for part in update)]
        check_scope(outside_steps, "accept or initially", bound=counted)
