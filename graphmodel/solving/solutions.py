"""The solutions of an instance in which some variables are given a `Domain`."""

from collections.abc import Callable, Sequence
from operator import sub
from typing import NamedTuple, TypeAlias

import cpmpy as cp

from graphmodel.errors import LimitError
from graphmodel.instances.scalars import mapped
from graphmodel.instances.writing import instance_text
from graphmodel.language.constraint import Constraint
from graphmodel.language.domains import Domain
from graphmodel.language.types import Scalar, Value
from graphmodel.solving.inputs import is_solution
from graphmodel.solving.lowering import Expression
from graphmodel.solving.posting import to_cpmpy
from graphmodel.solving.search import DisagreementError, Search, deadline_in, within

Values: TypeAlias = tuple[Value, ...]

MAX_FILTERED_VALUES = 10_000
"""The most values in all the domains together: each may take a run of the solver."""


class Subsets(NamedTuple):
    """What stands for an open `svar`: the elements that it has, and those that it may have."""

    required: frozenset[int]
    optional: tuple[int, ...]


class Problem:
    """An instance with domains as a CPMpy model: `posted`, on `variables` kept `in_domains`."""

    def __init__(self, constraint: Constraint, values: Sequence[Value]) -> None:
        self.constraint, self._values = constraint, values
        self.domains: list[Domain] = []
        self.variables: list[Expression] = []
        self.posted = to_cpmpy(constraint, mapped(constraint, self._values, self._opened))
        self.in_domains = list(map(within, self.variables, self.domains))

    def _opened(self, value: Value, _: Scalar) -> Value:
        if isinstance(value, Subsets):
            optional = {element: self._variable(Domain([0, 1])) == 1 for element in value.optional}
            return dict.fromkeys(value.required, True) | optional
        return self._variable(value) if isinstance(value, Domain) else value

    def _variable(self, domain: Domain) -> Expression:
        self.domains.append(domain)
        self.variables.append(cp.intvar(domain.low, domain.high) if domain else cp.intvar(0, 0))
        return self.variables[-1]

    def filled(self, choices: Sequence[Value]) -> Values:
        """Return the instance with one choice per variable in place of the domains."""
        remaining = iter(choices)

        def chosen(value: Value, _: Scalar) -> Value:
            if isinstance(value, Subsets):
                return value.required.union(each for each in value.optional if next(remaining))
            return next(remaining) if isinstance(value, Domain) else value

        return mapped(self.constraint, self._values, chosen)

    def choices(self) -> tuple[int, ...]:
        return tuple(variable.value() for variable in self.variables)

    def search(self, seconds: float | None) -> Search:
        return Search([self.posted, *self.in_domains], deadline_in(seconds))

    def solution(self) -> Values:
        """Return what the solver has just found, once the evaluator has accepted it too."""
        values = self.filled(self.choices())
        if not is_solution(self.constraint, values):
            raise DisagreementError(instance_text(self.constraint, values))
        return values


def solve(
    constraint: Constraint,
    values: Sequence[Value],
    found: Callable[[Values], None],
    *,
    everything: bool = False,
    seconds: float | None = None,
) -> None:
    """Call a function on one solution, if there is any, or once on each as it is found."""
    problem = Problem(constraint, values)
    search = problem.search(seconds)
    if everything:
        search.find_all(lambda: found(problem.solution()))
    elif search.find():
        found(problem.solution())


def supported_domains(
    constraint: Constraint, values: Sequence[Value], seconds: float | None = None
) -> Values | None:
    """Return the instance with its domains made arc-consistent, or None if it has no solution.

    Each run of the solver must use a value that no solution so far has.
    """
    problem = Problem(constraint, values)
    if (size := sum(domain.size for domain in problem.domains)) > MAX_FILTERED_VALUES:
        raise LimitError(
            f"{constraint.name}: the domains have {size:,} values together, and the solver "
            f"filters at most {MAX_FILTERED_VALUES:,}: narrow them"
        )
    search, unseen = problem.search(seconds), problem.domains
    if not search.find():
        return None
    while True:
        problem.solution()
        unseen = [left - Domain([v]) for left, v in zip(unseen, problem.choices(), strict=True)]
        if not any(unseen) or not _finds_one_of(search, problem.variables, unseen):
            return problem.filled(list(map(sub, problem.domains, unseen)))


def _finds_one_of(search: Search, variables: list[Expression], wanted: list[Domain]) -> bool:
    """Look for a solution with some wanted value, and try first to have one in each variable."""
    hopeful = [(each, domain) for each, domain in zip(variables, wanted, strict=True) if domain]
    search.solver.add(cp.any([within(*pair) for pair in hopeful]))
    search.solver.solution_hint([each for each, _ in hopeful], [left.low for _, left in hopeful])
    return search.find()
