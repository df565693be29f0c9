"""Running an automaton on a ground instance, with a trace."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from graphmodel.errors import DeclarationError, LimitError
from graphmodel.evaluation.explanation import explain
from graphmodel.evaluation.expressions import Scope, scope_of, slot, value_of
from graphmodel.evaluation.results import Check, RunCheck, listed
from graphmodel.evaluation.verdict import blaming
from graphmodel.instances.writing import row_text
from graphmodel.language.automata import Automaton, Transition, Update
from graphmodel.language.constraint import Constraint
from graphmodel.language.nodes import TRUE, Cell, Node, collection_type
from graphmodel.language.notation import scalar_notation
from graphmodel.language.traversal import conjuncts
from graphmodel.language.types import Collection, Value

if TYPE_CHECKING:
    from graphmodel.evaluation.conditions import Explainer

MAX_ARRAY_WIDTH = 1_000_000


class Entries(Sequence[int]):
    """An array of counters; as a sequence, its entries from the first to the last touched."""

    def __init__(self, touched: Mapping[int, int]) -> None:
        self.touched = touched

    def entry(self, index: int) -> int:
        return self.touched.get(index, 0)

    def _indices(self) -> range:
        low, high = min(self.touched, default=0), max(self.touched, default=-1)
        if high - low >= MAX_ARRAY_WIDTH:
            raise LimitError(f"an array of counters may span {MAX_ARRAY_WIDTH:,} values at most")
        return range(low, high + 1)

    def __len__(self) -> int:
        return len(self._indices())

    def __iter__(self) -> Iterator[int]:
        return map(self.entry, self._indices())

    def __getitem__(self, position: Value) -> Value:
        return tuple(self)[position]

    def __repr__(self) -> str:
        return repr(dict(sorted(self.touched.items())))


class Step(NamedTuple):
    """The items read, the transition taken (None if no guard held), and the counters after it."""

    read: tuple[str, ...]
    state: str
    transition: Transition | None
    counters: Mapping[str, Value]

    def __str__(self) -> str:
        move = f"-> {self.transition.target}" if self.transition else "has no transition"
        counters = "".join(f", {name} = {value}" for name, value in self.counters.items())
        return f"read {', '.join(self.read)}: {self.state} {move}{counters}"


class Run(NamedTuple):
    """The trace of an automaton. `acceptance` is None unless it ended in an accepting state.

    `start` has the counters before the first step.
    """

    steps: Sequence[Step]
    state: str
    acceptance: Check | None
    start: Mapping[str, Value]

    @property
    def accepted(self) -> bool:
        return self.acceptance is not None and self.acceptance.holds

    def __bool__(self) -> bool:
        return self.accepted

    def __str__(self) -> str:
        verdict = f"{'accepted' if self.accepted else 'rejected'} in state {self.state}"
        if self.acceptance and self.acceptance.condition != "TRUE":
            verdict += f": {self.acceptance}"
        return "\n".join([*map(str, self.steps), verdict])


def run(constraint: Constraint, values: Sequence[Value]) -> Run:
    """Run the constraint's automaton. Its restrictions are not looked at."""
    if (automaton := constraint.automaton) is None:
        raise DeclarationError(f"{constraint.name} declares no automaton")
    with blaming(constraint):
        return _run(automaton, scope_of(constraint, values))


def accepts(automaton: Automaton, *values: Value) -> bool:
    """Tell whether an automaton accepts, given the values of the arguments that it reads."""
    scope = dict(zip(map(slot, automaton.arguments), values, strict=True))
    stop = stop_of(automaton, scope)
    is_final = stop.step is None and stop.state in automaton.accepting
    return is_final and bool(value_of(automaton.accept, _with_counters(automaton, stop, scope)))


class Stop(NamedTuple):
    """Where a run ends: at the `step`, from 1, that has no transition, or else after the last."""

    step: int | None
    state: str
    counters: Sequence[Value]


def stop_of(automaton: Automaton, scope: Scope) -> Stop:
    scope, state, stuck = dict(scope), automaton.states[0], None
    _initialise(automaton, scope)
    for step, (_, move) in enumerate(_moves(automaton, scope), 1):
        state, stuck = (move.target, None) if move else (state, step)
    return Stop(stuck, state, [scope[slot(each)] for each in automaton.counters])


def _with_counters(automaton: Automaton, stop: Stop, scope: Scope) -> Scope:
    return scope | dict(zip(map(slot, automaton.counters), stop.counters, strict=True))


def ending(automaton: Automaton, stop: Stop, scope: Scope, explainer: Explainer) -> RunCheck:
    """Say how a run ends: the step that rejects, the final state, or the acceptance condition."""
    from graphmodel.evaluation.origins import item_at, origins

    pairs = zip(automaton.counters, stop.counters, strict=True)
    counters = ", ".join(f"{name} = {counter_text(value)}" for name, value in pairs)
    state = f"state {stop.state}" + (counters and f", with {counters}")
    rejection = RunCheck("the automaton accepts", False)
    if stop.step:
        read = [item_at(*each) for each in read_at(automaton, stop.step)]
        items = explainer.named(x for each in read for x in origins(each, scope, explainer.reader))
        own = (row_text(explainer.reader.value(x, scope)[1], collection_type(x), 8) for x in read)
        detail = f"in {state}, no transition reads {listed(items) or ', '.join(own)}"
        return rejection._replace(
            detail=f"the automaton rejects at step {stop.step:,}: {detail}", items=items
        )
    if stop.state not in automaton.accepting:
        wanted = listed(automaton.accepting, separator=" or ") or "an accepting one"
        return rejection._replace(detail=f"the automaton ends in {state}, and not in {wanted}")
    final = _with_counters(automaton, stop, scope)
    failed = (each for each in conjuncts(automaton.accept) if not value_of(each, final))
    check = explain(next(failed, automaton.accept), final)
    detail = f"the automaton {'accepts' if check.holds else 'ends'} in {state}"
    detail += "" if automaton.accept == TRUE else f": {check}"
    return rejection._replace(holds=check.holds, detail=detail, sides=check.sides)


def read_at(automaton: Automaton, step: int) -> list[tuple[Node, int]]:
    """Return the input and the key of each item that a step reads."""
    if len(automaton.inputs) > 1:
        return [(each, step) for each in automaton.inputs]
    return [(automaton.inputs[0], step + offset) for offset in range(len(automaton.reads))]


def counter_text(value: Value) -> str:
    if not isinstance(value, Entries):
        return scalar_notation(value)
    entries = sorted(value.touched.items())
    return "{" + listed(entries, write=lambda entry: f"{entry[0]}: {entry[1]}") + "}"


def _run(automaton: Automaton, scope: Scope) -> Run:
    _initialise(automaton, scope)
    state, steps, start = automaton.states[0], [], _counters(automaton, scope)
    for items, move in _moves(automaton, scope):
        rows = zip(items, map(collection_type, automaton.reads), strict=True)
        read = tuple(row_text(row, kind) for (_, row), kind in rows)
        steps.append(Step(read, state, move, _counters(automaton, scope)))
        if move is None:
            return Run(steps, state, None, start)
        state = move.target
    acceptance = explain(automaton.accept, scope) if state in automaton.accepting else None
    return Run(steps, state, acceptance, start)


def _counters(automaton: Automaton, scope: Scope) -> dict[str, Value]:
    return {each.name: scope[slot(each)] for each in automaton.counters}


def _initialise(automaton: Automaton, scope: Scope) -> None:
    for each in automaton.counters:
        scope[slot(each)] = Entries({}) if isinstance(each.type, Collection) else 0
    _apply(automaton.initially, scope)


def _moves(
    automaton: Automaton, scope: Scope
) -> Iterator[tuple[tuple[Value, ...], Transition | None]]:
    """Yield the items read and the transition taken, with the counters in the scope updated."""
    state = automaton.states[0]
    for items in _readings(automaton, scope):
        scope.update(zip(map(slot, automaton.reads), items, strict=True))
        move = next((x for x in automaton.moves_from(state) if value_of(x.guard, scope)), None)
        _apply(move.updates if move else (), scope)
        yield items, move
        if move is None:
            return
        state = move.target


def _readings(automaton: Automaton, scope: Scope) -> Iterable[tuple[Value, ...]]:
    tapes = [list(enumerate(value_of(each, scope), 1)) for each in automaton.inputs]
    if len(tapes) == 1:
        tapes = [tapes[0][offset:] for offset in range(len(automaton.reads))]
    return zip(*tapes, strict=False)


def _apply(updates: Sequence[Update], scope: Scope) -> None:
    before = dict(scope)
    for target, expression in updates:
        value = value_of(expression, before)
        if isinstance(target, Cell):
            array = slot(target.array)
            scope[array] = Entries({**scope[array].touched, value_of(target.index, before): value})
        else:
            scope[slot(target)] = value
