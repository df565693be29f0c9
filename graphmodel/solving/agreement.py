"""The compiled form as one more definition: its solutions against the evaluator's."""

from collections import Counter
from collections.abc import Sequence
from itertools import product
from random import Random
from typing import NamedTuple

from graphmodel.language.constraint import Constraint
from graphmodel.language.domains import Domain
from graphmodel.language.types import Scalar, Value
from graphmodel.solving.inputs import is_solution
from graphmodel.solving.lowering import Expression
from graphmodel.solving.search import Search
from graphmodel.solving.solutions import Problem, Values, mapped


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
    """Open some `dvar`s of a ground instance, each to its value and two others, and compare."""
    own: list[int] = []
    mapped(constraint, tuple(values), lambda v, kind: kind is Scalar.DVAR and own.append(v))
    chosen = random.sample(range(len(own)), min(variables, len(own)))
    positions = iter(range(len(own)))

    def widened(value: Value, kind: Scalar) -> Value:
        if kind is not Scalar.DVAR or next(positions) not in chosen:
            return value
        others = sorted({*own, value - 2, value - 1, value + 1, value + 2} - {value})
        return Domain([value, *random.sample(others, 2)])

    return compare(constraint, mapped(constraint, tuple(values), widened))


def compare(constraint: Constraint, values: Sequence[Value]) -> Agreement:
    """Enumerate an instance with domains by the solver, negated, and by the evaluator.

    The solver must give each assignment exactly once, and on the right side. Twice would
    mean that the arguments leave some auxiliary variable undetermined.
    """
    problem = Problem(constraint, values)
    accepted, rejected = (_enumerated(problem, each) for each in (problem.posted, ~problem.posted))
    counts, mismatch = [0, 0], None
    for choices in product(*problem.domains):
        holds = is_solution(constraint, ground := problem.filled(choices))
        counts[holds] += 1
        found = accepted[choices], rejected[choices]
        if found != (holds, not holds):
            mismatch = mismatch or Mismatch(ground, holds, *found)
    return Agreement(counts[True], counts[False], mismatch)


def _enumerated(problem: Problem, condition: Expression) -> Counter[tuple[int, ...]]:
    found: Counter[tuple[int, ...]] = Counter()
    Search([condition, *problem.in_domains]).find_all(lambda: found.update([problem.choices()]))
    return found
