"""Bounded proofs: the solver looks for an instance that tells two declarations apart."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import StrEnum
from itertools import compress, islice
from typing import NamedTuple

from graphmodel.errors import InstanceError
from graphmodel.instances.writing import instance_text
from graphmodel.language.constraint import Constraint
from graphmodel.language.types import Collection, Value, fits
from graphmodel.solving.bounds import Bound, Space
from graphmodel.solving.deadline import TimeLimitError, limited_to
from graphmodel.solving.inputs import instance, is_solution
from graphmodel.solving.logic import all_of, equal, implication, negation
from graphmodel.solving.lowering import Lowering
from graphmodel.solving.search import DisagreementError, Search
from graphmodel.solving.symmetry import in_order_of_appearance, symmetry
from graphmodel.solving.terms import Circuit, Condition
from graphmodel.solving.translation import naming, requirements
from graphmodel.support.progress import progress

FIRST_TRY_SECONDS = 2
MAX_RENAMED_VALUES = 100


class Outcome(StrEnum):
    PROVED = "proved"
    REFUTED = "refuted"
    UNKNOWN = "unknown"

    __repr__ = str.__repr__


_HEADLINES = {
    Outcome.PROVED: ("proved: {} and {} agree", "proved: {} implies {}"),
    Outcome.REFUTED: ("refuted: {} and {} differ", "refuted: {} does not imply {}"),
    Outcome.UNKNOWN: ("unknown: whether {} and {} agree", "unknown: whether {} implies {}"),
}


class Counterexample(NamedTuple):
    """Arguments that one constraint accepts and the other rejects."""

    values: tuple[Value, ...]
    accepting: Constraint
    rejecting: Constraint


@dataclass(frozen=True, repr=False)
class Proof:
    """Whether two `constraints` agree within a `bound`, or the first `implies` the second.

    It is true only if proved. A `vacuous` proof is one whose bound has no solution of the first.
    """

    constraints: tuple[Constraint, Constraint]
    implies: bool
    bound: tuple[str, ...]
    outcome: Outcome = Outcome.UNKNOWN
    vacuous: bool = False
    counterexample: Counterexample | None = None

    def __bool__(self) -> bool:
        return self.outcome is Outcome.PROVED

    def __repr__(self) -> str:
        return self.text("n, domain, sizes or fixed", "raise time_limit, or lower n")

    def _repr_html_(self) -> str:
        from graphmodel.notebook import html_of

        return html_of(self)

    def text(self, bound_options: str, time_advice: str) -> str:
        """Word the proof, with advice in terms of the options that its reader has."""
        first, second = (each.name for each in self.constraints)
        lines = [_HEADLINES[self.outcome][self.implies].format(first, second)]
        lines.append(f"bound: {', '.join(self.bound)}")
        if found := self.counterexample:
            lines.append(f"{instance_text(found.accepting, found.values)} holds")
            lines.append(f"{instance_text(found.rejecting, found.values)} is violated")
        if self.vacuous:
            lines.append(
                f"but {first} has no solution within this bound: change it with {bound_options}"
            )
        if self.outcome is Outcome.UNKNOWN:
            lines.append(f"the time limit was reached: {time_advice}")
        return "\n  ".join(lines)


def prove(
    first: Constraint,
    second: Constraint,
    bound: Bound,
    *,
    implies: bool = False,
    time_limit: float | None = None,
) -> Proof:
    """Show that two constraints agree within a bound, or that the first implies the second."""
    _require_same_arguments(first, second)
    proof = Proof((first, second), bool(implies), tuple(bound.clauses(first)))
    try:
        with limited_to(time_limit), progress("proving"):
            question = Question((first, second), bound, implies, Circuit())
            if (values := question.counterexample()) is None:
                return replace(proof, outcome=Outcome.PROVED, vacuous=not question.has_solution())
    except TimeLimitError:
        return proof
    verdicts = is_solution(first, values), is_solution(second, values)
    if question.claim([verdicts[0]], [verdicts[1]]):
        raise DisagreementError(f"{instance_text(first, values)}, or on {second.name} there")
    pair = (first, second) if verdicts[0] else (second, first)
    return replace(proof, outcome=Outcome.REFUTED, counterexample=Counterexample(values, *pair))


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

    def counterexample(self) -> tuple[Value, ...] | None:
        fails = negation(self.claim(self._first, self._second))
        with suppress(TimeLimitError), limited_to(FIRST_TRY_SECONDS):
            return self._instance([fails])
        return self._instance([fails, self._lemma()])

    def has_solution(self) -> bool:
        return self._instance(self._first) is not None

    def _lemma(self) -> Condition:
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
        if canonical == 1 or self._instance([negation(lemma), canonical]) is not None:
            return 1
        return lemma

    def _instance(self, wanted: Sequence[Condition]) -> tuple[Value, ...] | None:
        space, variables = self._space, self._space.inputs.expressions
        lowering = Lowering(variables)
        stated = lowering.constraints(all_of([*wanted, *space.inside]))
        mentioned = [each >= gate.low for gate, each in variables.items()]
        if not Search([*stated, *lowering.definitions(), *mentioned]).find():
            return None
        values = {gate: each.value() for gate, each in variables.items()}
        return instance(self._pair[0], space.arguments, values)


def _require_same_arguments(first: Constraint, second: Constraint) -> None:
    if not isinstance(second, Constraint):
        raise InstanceError(f"prove takes a constraint, as lookup returns one, not {second!r}")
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
