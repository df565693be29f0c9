"""Bounded proofs: the solver looks for an instance that tells two declarations apart."""

from collections.abc import Sequence
from contextlib import suppress
from enum import StrEnum
from itertools import compress, islice
from typing import NamedTuple

from graphmodel.errors import InstanceError
from graphmodel.instances.writing import instance_text
from graphmodel.language.constraint import Constraint
from graphmodel.language.types import Collection, Value, fits
from graphmodel.solving.bounds import Bound, Space
from graphmodel.solving.inputs import instance, is_solution
from graphmodel.solving.logic import all_of, equal, implication, negation
from graphmodel.solving.lowering import Lowering
from graphmodel.solving.search import DisagreementError, Search, TimeLimitError, deadline_in
from graphmodel.solving.symmetry import in_order_of_appearance, symmetry
from graphmodel.solving.terms import Circuit, Condition
from graphmodel.solving.translation import naming, requirements

FIRST_TRY_SECONDS = 2
MAX_RENAMED_VALUES = 100


class Outcome(StrEnum):
    PROVED = "proved"
    REFUTED = "refuted"
    UNKNOWN = "unknown"


class Counterexample(NamedTuple):
    values: tuple[Value, ...]
    accepting: Constraint
    rejecting: Constraint


class Proof(NamedTuple):
    """A `vacuous` proof is one whose bound has no solution of the first constraint."""

    outcome: Outcome
    vacuous: bool = False
    counterexample: Counterexample | None = None


def prove(
    first: Constraint,
    second: Constraint,
    bound: Bound,
    *,
    implies: bool = False,
    seconds: float | None = None,
) -> Proof:
    """Show that two constraints agree within a bound, or that the first implies the second."""
    _require_same_arguments(first, second)
    deadline = deadline_in(seconds)
    question = Question((first, second), bound, implies, Circuit())
    try:
        values = question.counterexample(deadline)
        if values is None:
            return Proof(Outcome.PROVED, vacuous=not question.has_solution(deadline))
    except TimeLimitError:
        return Proof(Outcome.UNKNOWN)
    verdicts = is_solution(first, values), is_solution(second, values)
    if question.claim([verdicts[0]], [verdicts[1]]):
        raise DisagreementError(f"{instance_text(first, values)}, or on {second.name} there")
    pair = (first, second) if verdicts[0] else (second, first)
    return Proof(Outcome.REFUTED, counterexample=Counterexample(values, *pair))


class Question:
    """Two constraints on the same open arguments, each as the list of its requirements."""

    def __init__(
        self, pair: tuple[Constraint, Constraint], bound: Bound, implies: bool, circuit: Circuit
    ) -> None:
        self._pair, self._bound, self._implies = pair, bound, implies
        with naming(pair[0]):
            self._space = Space(pair[0], bound, circuit)
        self._first, self._second = (self._requirements(each, circuit) for each in pair)

    def _requirements(self, constraint: Constraint, circuit: Circuit) -> list[Condition]:
        with naming(constraint):
            return requirements(constraint, self._space.arguments, circuit)

    def claim(self, first: Sequence[Condition], second: Sequence[Condition]) -> Condition:
        return (implication if self._implies else equal)(all_of(first), all_of(second))

    def counterexample(self, deadline: float) -> tuple[Value, ...] | None:
        fails = negation(self.claim(self._first, self._second))
        with suppress(TimeLimitError):
            return self._instance([fails], min(deadline, deadline_in(FIRST_TRY_SECONDS)))
        return self._instance([fails, self._lemma(deadline)], deadline)

    def has_solution(self, deadline: float) -> bool:
        return self._instance(self._first, deadline) is not None

    def _lemma(self, deadline: float) -> Condition:
        """Try the claim on the requirements that allow renaming values, up to renaming.

        Return that claim if it is true, and otherwise nothing but truth.
        """
        in_pairs = Question(self._pair, self._bound, self._implies, Circuit(by_value=False))
        parts = [*in_pairs._first, *in_pairs._second]
        positions, constants, allow = symmetry(parts, in_pairs._space.integers)
        first = list(compress(self._first, allow[: len(in_pairs._first)]))
        second = list(compress(self._second, allow[len(in_pairs._first) :]))
        free = (value for value in self._bound.domain if value not in constants)
        renamed = [self._space.integers[position] for position in positions]
        canonical = in_order_of_appearance(renamed, islice(free, MAX_RENAMED_VALUES))
        lemma = self.claim(first, second)
        if canonical == 1 or self._instance([negation(lemma), canonical], deadline) is not None:
            return 1
        return lemma

    def _instance(self, wanted: Sequence[Condition], deadline: float) -> tuple[Value, ...] | None:
        space, variables = self._space, self._space.inputs.expressions
        lowering = Lowering(variables)
        stated = lowering.constraints(all_of([*wanted, *space.inside]))
        mentioned = [each >= gate.low for gate, each in variables.items()]
        if not Search([*stated, *lowering.definitions(), *mentioned], deadline).find():
            return None
        values = {gate: each.value() for gate, each in variables.items()}
        return instance(self._pair[0], space.arguments, values)


def _require_same_arguments(first: Constraint, second: Constraint) -> None:
    mine, theirs = ([argument.type for argument in each.arguments] for each in (first, second))
    if len(mine) != len(theirs) or not all(map(fits, mine, theirs)):
        raise InstanceError(
            f"{_typed(first)} and {_typed(second)} do not have the same arguments: "
            "declare one of them again, in a --spec file, with the arguments of the other"
        )


def _typed(constraint: Constraint) -> str:
    kinds = (argument.type for argument in constraint.arguments)
    texts = (kind.definition if isinstance(kind, Collection) else str(kind) for kind in kinds)
    return f"{constraint.name}({', '.join(texts)})"
