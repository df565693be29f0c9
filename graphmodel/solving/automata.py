"""An automaton on open inputs, unrolled: a condition per state and step, and open counters."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import TYPE_CHECKING, TypeAlias

from graphmodel.language.automata import Automaton, Update
from graphmodel.language.nodes import Cell, Local, Node
from graphmodel.language.types import Collection
from graphmodel.solving.arithmetic import select, when
from graphmodel.solving.logic import any_of, both, either, equal, negation
from graphmodel.solving.terms import Condition, Integer, Term, high, low, span
from graphmodel.solving.values import Open, Rows

if TYPE_CHECKING:
    from graphmodel.solving.expressions import Scope, Translator

MAX_TRANSITIONS = 20_000

States: TypeAlias = dict[str, Condition]
Fired: TypeAlias = Iterable[tuple[Condition, Sequence[Update]]]
"""The updates of each transition, with the condition that it is the one taken."""


@dataclass(frozen=True)
class Entries(Rows):
    """An array of counters from index `start`; as rows, from the first touched to the last."""

    start: int = 0
    touched: tuple[Condition, ...] = ()

    def entry(self, index: Integer) -> Integer:
        return select((equal(index, at), value) for at, value in enumerate(self.rows, self.start))

    def written(self, condition: Condition, index: Integer, value: Integer) -> Entries:
        """Return the array after a write that happens where the condition holds."""
        cells = dict(enumerate(zip(self.touched, self.rows, strict=True), self.start))
        for at in span(low(index), high(index)):
            hit, (touched, old) = both(condition, equal(index, at)), cells.get(at, (0, 0))
            cells[at] = either(touched, hit), when(hit, value, old)
        indices = span(min(cells), max(cells))
        marks, rows = zip(*(cells.get(at, (0, 0)) for at in indices), strict=True)
        before, after = accumulate(marks, either), list(accumulate(marks[::-1], either))[::-1]
        return Entries(rows, tuple(map(both, before, after)), False, indices.start, marks)


def accepts(automaton: Automaton, arguments: Sequence[Open], translator: Translator) -> Condition:
    scope: Scope = dict(zip(automaton.arguments, arguments, strict=True))
    states = _start(automaton, scope, translator)
    for present, items in _readings(automaton, scope, translator):
        scope.update(zip(automaton.reads, items, strict=True))
        states = _step(automaton, states, present, scope, translator)
    return _ends_well(automaton, states, scope, translator)


def table_of(
    automaton: Automaton, arguments: Scope, outer: Translator, symbols: range, length: int
) -> tuple[list[tuple[int, int, int]], list[int]] | None:
    """Run an automaton on constants, to number from 0 each state with its counters' values.

    Return the transitions that words of a length can take, and the accepting numbers; or None if
    they are too many, or depend on a variable. What is undefined is rejected.
    """
    translator, scope = replace(outer, undefined=[]), dict(arguments)
    numbers: dict[tuple[Open, ...], int] = {}
    pending: list[tuple[States, Scope, int]] = []
    transitions, accepting = [], []

    def settled(*values: Open) -> bool:
        return not any(isinstance(each, Term) for each in (*values, *translator.undefined))

    def number(state: str, scope: Scope, depth: int) -> int:
        found = state, *(scope[counter] for counter in automaton.counters)
        if found not in numbers:
            numbers[found] = len(numbers)
            pending.append(({state: 1}, scope, depth))
        return numbers[found]

    (initial,) = _start(automaton, scope, translator)
    number(initial, scope, 0)
    if translator.undefined:
        return None
    for source, (states, scope, depth) in enumerate(pending):  # grows as it goes
        accepted = _ends_well(automaton, states, scope, translator)
        counters = (scope[counter] for counter in automaton.counters)
        if not settled(accepted, *counters) or (source + 1) * len(symbols) > MAX_TRANSITIONS:
            return None
        if accepted and not translator.undefined:
            accepting.append(source)
        translator.undefined.clear()
        for symbol in symbols if depth < length else ():
            after = scope | {automaton.reads[0]: (depth + 1, symbol)}
            reached = _step(automaton, states, 1, after, translator)
            if not settled(*reached.values()):
                return None
            for state in (
                state for state in reached if reached[state] and not translator.undefined
            ):
                transitions.append((source, symbol, number(state, after, depth + 1)))
            translator.undefined.clear()
    return transitions, accepting


def _start(automaton: Automaton, scope: Scope, translator: Translator) -> States:
    """Put the counters in the scope, and return the initial state."""
    for counter in automaton.counters:
        scope[counter] = Entries((), (), True) if isinstance(counter.type, Collection) else 0
    scope |= _updated([(1, automaton.initially)], scope, translator)
    return {automaton.states[0]: 1}


def _step(
    automaton: Automaton, states: States, present: Condition, scope: Scope, translator: Translator
) -> States:
    """Read the items in the scope if they are present: update its counters, return the states."""
    arrivals, fired = defaultdict(list), []
    for state, here in states.items():
        arrivals[state].append(both(here, negation(present)))
        waiting = both(here, present)
        for move in automaton.moves_from(state):
            if waiting == 0:
                break
            with translator.only_if(waiting):
                guard = translator.value(move.guard, scope)
            taken, waiting = both(waiting, guard), both(waiting, negation(guard))
            arrivals[move.target].append(taken)
            fired.append((taken, move.updates))
    scope |= _updated(fired, scope, translator)
    return {state: any_of(ways) for state, ways in arrivals.items()}


def _ends_well(
    automaton: Automaton, states: States, scope: Scope, translator: Translator
) -> Condition:
    ended = any_of(states.get(state, 0) for state in automaton.accepting)
    return both(ended, translator.provided(ended, scope, automaton.accept))


def _readings(
    automaton: Automaton, scope: Scope, translator: Translator
) -> Iterator[tuple[Condition, Iterable[Open]]]:
    """Yield the items of each step, with the condition that the inputs are long enough for it."""
    tapes = [rows.pack().items() for rows in translator.values(automaton.inputs, scope)]
    if len(tapes) == 1:
        tapes = [tapes[0][offset:] for offset in range(len(automaton.reads))]
    for step in zip(*tapes, strict=False):
        present, items = zip(*step, strict=True)
        yield both(*present), items


def _updated(fired: Fired, scope: Scope, translator: Translator) -> dict[Node, Open]:
    """Return the counters that a step may change. At most one transition is taken."""
    options: dict[Local, list[tuple[Condition, Integer]]] = defaultdict(list)
    arrays: dict[Node, Open] = {}
    for taken, updates in fired:
        for target, expression in dict(updates if taken != 0 else ()).items():
            with translator.only_if(taken):
                value = translator.value(expression, scope)
                if isinstance(target, Cell):
                    array = (scope | arrays)[target.array]
                    index = translator.value(target.index, scope)
                    arrays[target.array] = array.written(taken, index, value)
                else:
                    options[target].append((taken, value))
    return {**arrays, **{name: select(each, scope[name]) for name, each in options.items()}}
