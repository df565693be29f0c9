"""The solutions of an instance in which some variables are given a `Domain`."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from operator import sub
from typing import TypeAlias

from graphmodel.errors import GraphModelError, InstanceError, LimitError, suggest
from graphmodel.instances.domains import (
    Subsets,
    as_open,
    assignments,
    domains_in,
    filled,
    ground_instances,
    links_in,
)
from graphmodel.instances.ground import ground
from graphmodel.instances.scalars import mapped, placed
from graphmodel.instances.writing import instance_text
from graphmodel.language.constraint import Constraint
from graphmodel.language.domains import Domain
from graphmodel.language.types import Scalar, Value
from graphmodel.solving.deadline import TimeLimitError, check_time, limited_to
from graphmodel.solving.diagnosis import failing_restriction
from graphmodel.solving.extra import argvals, cp
from graphmodel.solving.inputs import is_large, is_solution
from graphmodel.solving.lowering import Expression
from graphmodel.solving.posting import Posted
from graphmodel.solving.search import CP_SAT, DisagreementError, Search, installed, within
from graphmodel.support.progress import progress

Values: TypeAlias = tuple[Value, ...]

MAX_FILTERED_VALUES = 10_000
"""The most values in all the domains together: each may take a run of the solver."""
FEW_ASSIGNMENTS, MAX_TRIED_ASSIGNMENTS = 200, 10_000
"""Of a large instance, so many are tried in turn: at once, or if its model is too large."""
MOST_PRINTED = 10


class Problem:
    """An instance with domains as a CPMpy model: `posted`, on `variables` kept `in_domains`.

    A domain of one value is a constant, which may be larger than the solver's integers.
    """

    def __init__(self, constraint: Constraint, values: Sequence[Value]) -> None:
        self.constraint, self._values = constraint, values
        self.domains = domains_in(constraint, values)
        self.variables = [d.low if d.size == 1 else cp.intvar(d.low, d.high) for d in self.domains]
        self.in_domains = [
            within(variable, domain)
            for variable, domain in zip(self.variables, self.domains, strict=True)
            if domain.size > 1
        ]
        self.in_domains += [
            self.variables[link.position] == link.value(self.variables)
            for link in links_in(constraint, values)
        ]
        remaining = iter(self.variables)

        def opened(value: Value, _: Scalar) -> Value:
            if isinstance(value, Subsets):
                optional = {element: next(remaining) == 1 for element in value.optional}
                return dict.fromkeys(value.required, True) | optional
            return next(remaining) if isinstance(value, Domain) else value

        self.arguments = mapped(constraint, values, opened)
        self.posted = Posted(constraint, self.arguments)

    def choices(self) -> tuple[int, ...]:
        return tuple(argvals(self.variables))

    def search(
        self, solver: str = CP_SAT, also: Sequence[Expression] = (), cost: Expression = None
    ) -> Search:
        stated, definitions = self.posted.asserted()
        return Search([*self.in_domains, *definitions, *stated, *also], solver, cost)

    def solution(self, choices: Sequence[int] | None = None) -> Values:
        """Return what the solver found, by default just now, once the evaluator accepts it too."""
        values = filled(self.constraint, self._values, choices or self.choices())
        if not is_solution(self.constraint, values):
            raise DisagreementError(instance_text(self.constraint, values))
        return values


@dataclass(frozen=True, repr=False)
class Solved:
    """The `solutions` of the arguments `given`, each a tuple of arguments. True if there is one.

    `outcome` is "solved", "no solution", or "unknown" if the time ran out. `count` includes the
    solutions that were not kept. `reason` names a restriction that fails whatever the values.
    `optimum` is the value that was to be least or greatest, once that is proved. `plan` has a line
    for each part that the solver may have a constraint of its own for.
    """

    constraint: Constraint
    given: Values
    outcome: str
    solutions: tuple[Values, ...]
    count: int
    reason: str | None
    optimum: int | None = None
    plan: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.solutions)

    @property
    def solution(self) -> Values | None:
        """The first solution."""
        return self.solutions[0] if self.solutions else None

    @property
    def summary(self) -> str:
        """How many solutions were found, and whether the search was cut short."""
        found = f"{self.count:,} solution{'s' * (self.count > 1)}" if self else "no solution"
        if self.outcome == "unknown":
            return f"unknown: the time limit was reached with {found} so far"
        return f"{found}\n  {self.reason}" if self.reason else found

    def __repr__(self) -> str:
        if self.outcome == "no solution":
            return f"{instance_text(self.constraint, self.given)} has {self.summary}"
        lines = [instance_text(self.constraint, each) for each in self.solutions[:MOST_PRINTED]]
        if self.count > len(lines):
            lines.append("...")
        if self.count > 1 or self.outcome == "unknown":
            lines.append(self.summary)
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        from graphmodel.notebook import html_of

        return html_of(self)


def solve(
    constraint: Constraint,
    given: Sequence[object],
    all_solutions: bool,
    time_limit: float | None,
    on_solution: Callable[[Values], object] | None,
    *,
    minimize: str | None = None,
    maximize: str | None = None,
    solver: str | None = None,
) -> Solved:
    """Find one solution, or all. Where `on_solution` receives them, only the first is kept.

    Given an objective, only the optimal ones count; if time runs out, the best so far.
    """
    chosen = solver is not None
    values, solver = ground(constraint, given, as_open), installed(solver or CP_SAT)
    goal, sign = _goal(constraint, values, minimize, maximize), -1 if maximize else 1
    kept: list[Values] = []
    outcome, reason, optimum, plan = "unknown", None, None, []
    with limited_to(time_limit), suppress(TimeLimitError), progress("solving") as counted:

        def found(solution: Values) -> None:
            counted()
            if not on_solution or not kept:
                kept.append(solution)
            if on_solution:
                on_solution(solution)

        if all(domains_in(constraint, values)):
            if problem := _problem(constraint, values, chosen=chosen):
                plan = list(map(str, problem.posted.steps))
                objective = 0 if goal is None else _scalar(constraint, problem.arguments, goal)
                _search(problem, solver, objective * sign, all_solutions, found)
            else:
                plan = [f"{constraint.name}: by trying each assignment, as few are open"]
                solutions = _by_trying(constraint, values, goal, sign)
                for solution in islice(solutions, None if all_solutions else 1):
                    found(solution)
            if kept and goal is not None:
                optimum = _scalar(constraint, kept[0], goal)
        outcome = "solved" if kept else "no solution"
        reason = None if kept else failing_restriction(constraint, values)
    return Solved(constraint, values, outcome, tuple(kept), counted.done, reason, optimum, (*plan,))


def _problem(constraint: Constraint, values: Values, *, chosen: bool) -> Problem | None:
    """Return the model, or None if it is better to try each assignment.

    A solver that the user has `chosen` gets any model that is within the limits.
    """
    if not is_large(constraint, values):
        return Problem(constraint, values)
    count = assignments(domains_in(constraint, values), MAX_TRIED_ASSIGNMENTS)
    if count <= FEW_ASSIGNMENTS and not chosen:
        return None
    try:
        return Problem(constraint, values)
    except LimitError:
        if count > MAX_TRIED_ASSIGNMENTS:
            raise
        return None


def _goal(constraint: Constraint, values: Values, minimize: object, maximize: object) -> int | None:
    """Return the position, among all the scalars, of the integer that is to be optimal."""
    if minimize is not None and maximize is not None:
        raise GraphModelError("give either minimize or maximize, not both")
    if (name := maximize if minimize is None else minimize) is None:
        return None
    scalars = placed(constraint, values)
    decided = {each.name: at for at, each in enumerate(scalars) if each.kind is Scalar.DVAR}
    folded = {known.casefold(): at for known, at in decided.items()}
    if (found := decided.get(str(name), folded.get(str(name).casefold()))) is None:
        advice = suggest(str(name), decided) or "".join(
            f"; name one such as {x}" for x in [*decided][:1]
        )
        raise InstanceError(f"{constraint.signature} has no dvar {str(name)!r} to optimize{advice}")
    return found


def _scalar(constraint: Constraint, values: Values, position: int) -> Value:
    return list(placed(constraint, values))[position].value


def _search(
    problem: Problem,
    solver: str,
    cost: Expression,
    all_solutions: bool,
    found: Callable[[Values], None],
) -> None:
    """Report one solution of the least cost, or all of them."""
    first, optimal = None, []
    if not isinstance(cost, int):
        best = _least_cost(problem, solver, cost, found)
        if not (best and all_solutions):
            return
        least, first = best
        optimal = [cost == least]
    search = problem.search(solver, optimal)
    if all_solutions:
        search.find_all(lambda: None if problem.choices() == first else found(problem.solution()))
    elif search.find():
        found(problem.solution())


def _least_cost(
    problem: Problem, solver: str, cost: Expression, found: Callable[[Values], None]
) -> tuple[int, tuple[int, ...]] | None:
    """Report the best solution, even if time runs out, and return its cost and its choices.

    Solvers other than CP-SAT may call a cost optimal within a gap, so they are asked for a lower.
    """
    seen: list[tuple[int, tuple[int, ...]]] = []

    def improves() -> bool:
        search = problem.search(solver, [cost < value for value, _ in seen[-1:]], cost)
        return search.find_best(lambda: seen.append((cost.value(), problem.choices())))

    try:
        while improves() and solver != CP_SAT:
            pass
    finally:
        if seen:
            found(problem.solution(seen[-1][1]))
    return seen[-1] if seen else None


def _by_trying(
    constraint: Constraint, values: Values, goal: int | None, sign: int
) -> Iterator[Values]:
    """Yield the solutions, or the optimal ones, by judging each assignment."""
    by_cost = defaultdict(list)
    for tried in ground_instances(constraint, values):
        check_time()
        if is_solution(constraint, tried):
            if goal is None:
                yield tried
            else:
                by_cost[sign * _scalar(constraint, tried, goal)].append(tried)
    yield from by_cost[min(by_cost, default=0)]


def supported_domains(constraint: Constraint, values: Sequence[Value]) -> Values | None:
    """Return the instance with its domains made arc-consistent, or None if it has no solution.

    Each run of the solver must use a value that no solution so far has.
    """
    unseen = domains_in(constraint, values)
    if not all(unseen):
        return None
    if (size := sum(domain.size for domain in unseen)) > MAX_FILTERED_VALUES:
        shown = f"{size:,}" if size < 10**30 else "at least 10^30"
        raise LimitError(
            f"{constraint.name}: the domains have {shown} values together, and the solver "
            f"filters at most {MAX_FILTERED_VALUES:,}: narrow them"
        )
    with progress("filtering", size) as work:
        problem = Problem(constraint, values)
        search = problem.search()
        if not search.find():
            return None
        while True:
            problem.solution()
            unseen = [left - Domain([v]) for left, v in zip(unseen, problem.choices(), strict=True)]
            work.done = size - sum(domain.size for domain in unseen)
            if not any(unseen) or not _finds_one_of(search, problem.variables, unseen):
                return filled(constraint, values, map(sub, problem.domains, unseen))


def _finds_one_of(search: Search, variables: list[Expression], wanted: list[Domain]) -> bool:
    """Look for a solution with some wanted value, and try first to have one in each variable."""
    hopeful = [(each, domain) for each, domain in zip(variables, wanted, strict=True) if domain]
    search.solver.add(cp.any([within(*pair) for pair in hopeful]))
    search.solver.solution_hint([each for each, _ in hopeful], [left.low for _, left in hopeful])
    return search.find()
