"""The compiled form as one more definition: its solutions against the evaluator's."""

from collections import Counter
from collections.abc import Sequence
from itertools import count, product
from random import Random
from typing import NamedTuple

from graphmodel.instances.domains import Subsets, filled
from graphmodel.instances.scalars import mapped, placed
from graphmodel.language.constraint import Constraint
from graphmodel.language.domains import Domain
from graphmodel.language.types import Scalar, Value
from graphmodel.solving.inputs import is_solution
from graphmodel.solving.lowering import Expression
from graphmodel.solving.search import Search
from graphmodel.solving.solutions import Problem, Values

OPENED = (Scalar.DVAR, Scalar.SVAR)


class Mismatch(NamedTuple):
    """An instance, the evaluator's verdict, and how often the solver gave it either way."""

    values: Values
    holds: bool
    as_solution: int
    as_non_solution: int


class Agreement(NamedTuple):
    """How many solutions and non-solutions the evaluator found, and the first mismatch."""

    solutions: int
    non_solutions: int
    mismatch: Mismatch | None


def compare_near(
    constraint: Constraint, values: Sequence[Value], random: Random, variables: int = 4
) -> Agreement:
    return compare(constraint, near(constraint, values, random, variables))


def is_stated_as(method: str, constraint: Constraint, values: Sequence[Value]) -> bool:
    """Tell whether an instance with domains fits one of the `methods_of` a constraint."""
    steps = Problem(constraint, values).posted.steps
    return any(step.method == method and not step.unfit for step in steps)


def near(constraint: Constraint, values: Sequence[Value], random: Random, variables: int) -> Values:
    """Open some variables of a ground instance to 3 values, or 4 sets, each."""
    decided = [each.value for each in placed(constraint, values) if each.kind in OPENED]
    in_use = {each for v in decided for each in (v if isinstance(v, frozenset) else [v])}
    chosen = random.sample(range(len(decided)), min(variables, len(decided)))
    positions = count()

    def widened(value: Value, kind: Scalar) -> Value:
        if kind not in OPENED or next(positions) not in chosen:
            return value
        if kind is Scalar.SVAR:
            optional = random.sample(sorted(in_use | {1, 2}), 2)
            return Subsets(value.difference(optional), tuple(optional))
        others = sorted({*in_use, *range(value - 2, value + 3)} - {value})
        return Domain([value, *random.sample(others, 2)])

    return mapped(constraint, values, widened)


def compare(constraint: Constraint, values: Sequence[Value]) -> Agreement:
    """Enumerate an instance with domains by the solver, negated, and by the evaluator.

    The solver must give each assignment exactly once, and on the right side. Twice would
    mean that the arguments leave some auxiliary variable undetermined.
    """
    problem = Problem(constraint, values)
    accepted, rejected = (_enumerated(problem, each) for each in (problem.posted, ~problem.posted))
    counts, mismatch = [0, 0], None
    for choices in product(*problem.domains):
        holds = is_solution(constraint, ground := filled(constraint, values, choices))
        counts[holds] += 1
        found = accepted[choices], rejected[choices]
        if found != (holds, not holds):
            mismatch = mismatch or Mismatch(ground, holds, *found)
    return Agreement(counts[True], counts[False], mismatch)


def _enumerated(problem: Problem, condition: Expression) -> Counter[tuple[int, ...]]:
    found: Counter[tuple[int, ...]] = Counter()
    Search([condition, *problem.in_domains]).find_all(lambda: found.update([problem.choices()]))
    return found
