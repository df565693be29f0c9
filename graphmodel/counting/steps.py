"""Running recurrences: the cases of a space, each with its step and its last test."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from sys import getsizeof
from typing import NamedTuple, TypeAlias

from graphmodel.analysis.guarantees import names_in
from graphmodel.analysis.one_pass import recurrence_of
from graphmodel.analysis.recurrences import (
    KEY,
    Given,
    NeedsValue,
    Recurrence,
    Unreadable,
    bound_on,
)
from graphmodel.counting.space import Choices, Space
from graphmodel.errors import LimitError, UndefinedError
from graphmodel.evaluation.automata import Entries
from graphmodel.evaluation.expressions import Scope, slot, value_of
from graphmodel.fast import compiled
from graphmodel.fast.small.expressions import Source
from graphmodel.language.automata import Update
from graphmodel.language.constraint import Constraint
from graphmodel.language.domains import Domain
from graphmodel.language.nodes import TRUE, Argument, Cell, Node
from graphmodel.language.types import INTEGERS, Comparison, Value
from graphmodel.registry import is_catalogued
from graphmodel.support.memory import memory_limit

MAX_STEPS = 20_000_000
"""The most transitions that are worked out."""
MAX_ARCS = 500_000_000
"""The most that are followed, over all the layers."""
MAX_NODES = 2_000_000
MAX_BYTES = 1 << 30
STEPS_PER_CASE, STEPS_PER_TEST = 4_000, 10
"""What reading a recurrence, and trying one condition of a last test, count for."""

Box: TypeAlias = Mapping[Argument, Domain]


class Effort:
    """The work that a layered graph may still do.

    As a context, it turns every reason to give up into a `LimitError`, so that another method
    can take over. That one also decides whether an undefined expression is the user's error.
    """

    def __init__(self, constraint: Constraint, steps: int = MAX_STEPS) -> None:
        self.name, self.memory = constraint.name, memory_limit()
        self.steps = min(steps, MAX_STEPS, self.memory // 200)
        self.arcs = min(MAX_ARCS, self.memory // 4)

    def spend(self, *, steps: int = 0, arcs: int = 0) -> None:
        self.steps -= steps
        self.arcs -= arcs
        self.require(self.steps >= 0 and self.arcs >= 0)

    def require(self, fits: bool) -> None:
        if not fits:
            raise LimitError(f"{self.name}: its layered graph is too large on these domains")

    def most_nodes(self, node: Sequence[Value]) -> int:
        """Return how many nodes there may be, if they are as large as this one."""
        parts = (8 + len(x.touched) * 2 if isinstance(x, _Array) else 1 for x in node)
        size = 300 + 40 * sum(parts) + sum(map(getsizeof, node))
        return min(MAX_NODES, min(self.memory // 4, MAX_BYTES) // size)

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: object, traceback: object) -> None:
        if isinstance(error, Unreadable):
            raise LimitError(
                f"{self.name} has no layered graph: it does not read its open items in one pass"
            ) from None
        if isinstance(error, UndefinedError):
            raise LimitError(f"{self.name} has no layered graph, since {error}") from None


class Case(NamedTuple):
    """A recurrence, the arguments that are `known` in it, and the `integers` left for the end."""

    recurrence: Recurrence
    known: Mapping[Argument, Value]
    integers: Box


def cases(space: Space, effort: Effort) -> Iterator[Case]:
    """Split a space on each value of the arguments that are read before the last item."""
    lengths = {items.n for items in space.sequences.values()}
    if len(lengths) != 1:
        raise Unreadable
    (length,) = lengths
    pairs = zip(space.constraint.arguments, space.factors, strict=True)
    choices = {argument: each for argument, each in pairs if isinstance(each, Choices)}
    if not all(each.size for each in choices.values()):
        return

    def split(known: dict[Argument, Value]) -> Iterator[Case]:
        left = [each for each in choices if each not in known]
        needed = next((each for each in left if each.type not in INTEGERS), None)
        if needed is None:
            effort.spend(steps=STEPS_PER_CASE)
            integers = {each: Domain(choices[each].values) for each in left}
            value = partial(_value, _scope(known))
            given = Given(tuple(space.sequences), length, integers, value, is_catalogued)
            try:
                recurrence = recurrence_of(space.constraint, given)
            except NeedsValue as need:
                needed = need.argument
            else:
                yield Case(recurrence, known, integers)
                return
        effort.require(choices[needed].size * STEPS_PER_CASE <= effort.steps)
        for each in choices[needed].values:
            yield from split(known | {needed: each})

    yield from split({x: next(iter(each.values)) for x, each in choices.items() if each.size == 1})


def _scope(known: Mapping[Argument, Value]) -> Scope:
    return {slot(argument): value for argument, value in known.items()}


def _value(scope: Scope, node: Node) -> Value:
    try:
        return value_of(node, scope)
    except UndefinedError:
        return None


def step_of(case: Case) -> Callable[[Value, int, Value], Value]:
    """Compile the function from the counters, a key and its cells to the next counters, or None."""
    source, recurrence = Source(compiled), case.recurrence
    outer: dict[Node, str] = {each: source.constant(value) for each, value in case.known.items()}
    own = (KEY, *recurrence.counters, *recurrence.cells)
    names = outer | {each: source.fresh("local") for each in own}

    def listed(nodes: Sequence[Node]) -> str:
        return "".join(f"{source.of(each, names)}, " for each in nodes)

    with source.block("if True:", outer):  # what is the same at every step is written here
        counters = listed(list(recurrence.counters))
        body = [f"{counters}= counters", f"{listed(recurrence.cells)}= cells"]
        for rule in recurrence.rules:
            body.append("if False: pass")
            for guard, updates in rule:
                body.append(f"elif {source.of(guard, names)}: {_effect(updates, source, names)}")
            body.append("else: return None")
        source.write(f"def step(counters, {names[KEY]}, cells):")
        for line in [*body, f"return {counters}"]:
            source.write(f"    {line}")
    exec(compile("\n".join(source.lines), "<step>", "exec"), source.constants)
    step: Callable[[Value, int, Value], Value] = source.constants["step"]
    return step


def _effect(updates: Sequence[Update], source: Source, names: Mapping[Node, str]) -> str:
    """Return one statement for all the updates, so that each reads the old values."""
    new: dict[str, str] = {}
    for target, value in updates:
        if isinstance(target, Cell):
            array, index = names[target.array], source.of(target.index, names)
            new[array] = f"{new.get(array, array)}.put({index}, {source.of(value, names)})"
        else:
            new[names[target]] = source.of(value, names)
    return f"{', '.join(new)} = {', '.join(new.values())}" if new else "pass"


class _Array(Entries):
    """An array of counters that never changes, so that it can be part of a node."""

    def put(self, index: int, value: int) -> _Array:
        return _Array({**self.touched, index: value})

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Array) and self.touched == other.touched

    def __hash__(self) -> int:
        return hash(frozenset(self.touched.items()))


def start_of(case: Case) -> tuple[Value, ...]:
    counters = case.recurrence.counters.values()
    return tuple(_Array(each) if isinstance(each, dict) else each for each in counters)


class Ending:
    """A case's last test, solved for the open integers one after another.

    `reads` are the positions of the counters that it depends on.
    """

    def __init__(self, case: Case, effort: Effort) -> None:
        self.case, self.effort, self.order = case, effort, list(case.integers)
        conditions = [each for each in case.recurrence.accept if each != TRUE]
        counters, read = case.recurrence.counters, set[Node]().union(*map(names_in, conditions))
        self.reads = [at for at, each in enumerate(counters) if each in read]
        self._slots = [slot(each) for each in counters if each in read]
        self._tests: dict[Argument | None, list[Node]] = {x: [] for x in (None, *self.order)}
        self._read_later: set[Argument] = set()
        for condition in conditions:
            *others, last = [None, *(x for x in self.order if x in names_in(condition))]
            self._tests[last].append(condition)
            self._read_later.update(filter(None, others))

    def boxes(self, counters: Sequence[Value]) -> Iterator[Box]:
        """Yield disjoint boxes of values for the open integers, which together are all that fit."""
        self.effort.spend(steps=STEPS_PER_TEST)
        scope = _scope(self.case.known) | dict(zip(self._slots, counters, strict=True))
        if all(value_of(each, scope) for each in self._tests[None]):
            yield from self._boxes(scope, {})

    def _boxes(self, scope: Scope, box: Box) -> Iterator[Box]:
        if len(box) == len(self.order):
            yield box
            return
        argument = self.order[len(box)]
        if not (domain := self._narrowed(argument, scope)):
            return
        if argument not in self._read_later:
            yield from self._boxes(scope, {**box, argument: domain})
            return
        self.effort.spend(steps=domain.size * STEPS_PER_TEST)
        for scope[slot(argument)] in domain:
            yield from self._boxes(scope, {**box, argument: Domain([scope[slot(argument)]])})

    def _narrowed(self, argument: Argument, scope: Scope) -> Domain:
        domain, others, key = self.case.integers[argument], [], slot(argument)
        self.effort.spend(steps=(1 + len(self._tests[argument])) * STEPS_PER_TEST)
        for condition in self._tests[argument]:
            if not (bound := bound_on(argument, condition)):
                others.append(condition)
            elif domain:
                domain = _compared(domain, bound[0], value_of(bound[1], scope))
        if not others:
            return domain
        self.effort.spend(steps=domain.size * STEPS_PER_TEST)
        return Domain(x for x in domain if all(value_of(c, scope | {key: x}) for c in others))


def _compared(domain: Domain, comparison: Comparison, limit: int) -> Domain:
    if comparison(domain.low - limit, 0) and domain.size == 1:
        return domain
    sides = {-1: (domain.low, limit - 1), 0: (limit, limit), 1: (limit + 1, domain.high)}
    return domain & Domain.of_intervals(sides[sign] for sign in sides if comparison(sign, 0))
