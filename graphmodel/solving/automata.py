"""An automaton on open inputs, unrolled: a condition per state and step, and open counters."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import TYPE_CHECKING, TypeAlias

from graphmodel.language.automata import Automaton, Update
from graphmodel.language.nodes import Cell, Local, Node
from graphmodel.language.types import Collection
from graphmodel.solving.arithmetic import select, when
from graphmodel.solving.logic import any_of, both, either, equal, negation
from graphmodel.solving.terms import Condition, Integer, high, low, span
from graphmodel.solving.values import Open, Rows

if TYPE_CHECKING:
    from graphmodel.solving.expressions import Scope, Translator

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
    for counter in automaton.counters:
        scope[counter] = Entries((), (), True) if isinstance(counter.type, Collection) else 0
    scope |= _updated([(1, automaton.initially)], scope, translator)
    states: dict[str, Condition] = {automaton.states[0]: 1}
    for present, items in _readings(automaton, scope, translator):
        scope.update(zip(automaton.reads, items, strict=True))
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
        states = {state: any_of(ways) for state, ways in arrivals.items()}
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
