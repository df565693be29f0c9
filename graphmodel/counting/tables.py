"""Running a count, and the table that it gives."""

from __future__ import annotations

import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence, Sized
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import cached_property
from numbers import Number
from typing import Any

from graphmodel.counting.layers import METHOD, count_by_layers
from graphmodel.counting.plain import Enumeration
from graphmodel.counting.search import Search
from graphmodel.counting.space import Choices, Space, space_of, space_of_instance
from graphmodel.counting.steps import Effort
from graphmodel.errors import LimitError
from graphmodel.language.constraint import Constraint
from graphmodel.language.domains import Domain
from graphmodel.support.parallel import run_tasks

QUICK_SIZE = 200_000
"""A count of fewer instances than this is neither timed beforehand nor split further."""
FEW_INSTANCES = 20_000
"""Judging fewer instances than this is as quick as making a layered graph."""
LARGE_INSTANCE = 100
"""How many small instances take as long to judge as a large one, at least."""
SECONDS_PER_SHARE = 3
MOST_SHARES = 1024
LONG_SECONDS = 1800


@dataclass(frozen=True)
class CountTable:
    """The solutions with `n` items over a domain.

    `by_parameter` splits the `total` by the value of the argument named `parameter`, which
    ranged over `parameter_domain`; values with no solution are left out. `assignments` is the
    number of instances for each of those values. Where each item has a domain of its own,
    `domain` is their union.
    """

    n: int
    domain: Domain
    total: int
    by_parameter: dict[int, int]
    parameter: str | None
    parameter_domain: Domain
    assignments: int

    def _repr_html_(self) -> str:
        from graphmodel.notebook import html_of

        return html_of(self)


class Count:
    """A count that is planned and not yet run."""

    def __init__(self, space: Space, *, plain: bool = False) -> None:
        self.space = space
        self.counter = Enumeration(space) if plain else Search(space)
        is_large = isinstance(self.counter, Search) and self.counter.is_large
        self.work = self.counter.size * (LARGE_INSTANCE if is_large else 1)
        self.parameters: list[int | None] = [None]
        if space.parameter is not None:
            factor = space.factors[space.parameter]
            assert isinstance(factor, Choices)
            self.parameters = list(factor.values)

    @cached_property
    def layered(self) -> Mapping[int | None, int] | None:
        """The counts by a layered graph, if one takes fewer steps than there are instances.

        Only making the graph tells whether it fits, so this is the whole of such a count.
        """
        if isinstance(self.counter, Enumeration) or self.work < FEW_INSTANCES:
            return None
        try:
            return count_by_layers(self.space, Effort(self.space.constraint, self.work))
        except LimitError:
            return None

    @cached_property
    def chosen(self) -> Enumeration | Search:
        """The counter to run. A long count without layers repays the search for alike values."""
        is_long = self.work >= FEW_INSTANCES and self.layered is None
        if is_long and isinstance(self.counter, Search):
            return Search(self.space, by_class=True)
        return self.counter

    @property
    def method(self) -> str:
        return self.chosen.method if self.layered is None else METHOD

    @cached_property
    def seconds(self) -> float:
        """The processor time that it will take, roughly."""
        quick = self.work < QUICK_SIZE or self.layered is not None
        return 0 if quick else self.chosen.seconds(self.parameters)

    @property
    def warning(self) -> str | None:
        if self.seconds < LONG_SECONDS:
            return None
        return (
            f"counting {self.space.constraint.name} at n = {self.space.n} will take "
            f"{_duration(self.seconds)} of processor time; lower n, narrow the domain, "
            "fix an argument, or spread the work"
        )

    @cached_property
    def tasks(self) -> list[tuple[int | None, tuple[int, int]]]:
        if self.layered is not None:
            return []
        wanted = self.seconds / SECONDS_PER_SHARE / max(len(self.parameters), 1)
        shares = int(min(max(wanted, 1), MOST_SHARES))
        return [(value, (part, shares)) for value in self.parameters for part in range(shares)]

    def run(
        self, executor: Executor | None = None, advance: Callable[[], None] = lambda: None
    ) -> CountTable:
        """Count, calling `advance` after each of the `tasks`."""
        found: Counter[int | None] = Counter(self.layered)
        results = run_tasks(executor, self.chosen.count, self.tasks)
        for (value, _), solutions in zip(self.tasks, results, strict=True):
            found[value] += solutions
            advance()
        space, at = self.space, self.space.parameter
        return CountTable(
            space.n,
            space.domain,
            found.total(),
            {
                value: found[value]
                for value in self.parameters
                if value is not None and found[value]
            },
            None if at is None else space.constraint.arguments[at].name,
            Domain(value for value in self.parameters if value is not None),
            space.assignments,
        )


def count(
    constraint: Constraint,
    positional: Sequence[Any],
    named: Mapping[str, object],
    executor: Executor | None = None,
) -> CountTable:
    """Count by a size, a domain (None if left out) and fixed arguments, or else by an instance."""
    if _is_size_and_domain(*positional):
        space = space_of(constraint, positional[0], positional[1], named)
    else:
        given = [each for each in positional if each is not None]
        space = space_of_instance(constraint, constraint.in_order(given, named))
    planned = Count(space)
    if planned.warning:
        warnings.warn(planned.warning, stacklevel=3)
    return planned.run(executor)


def _is_size_and_domain(n: object, domain: Any, *more: object) -> bool:
    if more or not isinstance(n, Number):
        return not more and n is None and domain is not None
    listed = isinstance(domain, Sized) and not isinstance(domain, range | str)
    return not listed or not any(isinstance(each, Iterable) for each in domain)


def _duration(seconds: float) -> str:
    if seconds > 1000 * 365 * 86400:
        return "over a thousand years"
    for unit, length in (("years", 365 * 86400), ("days", 86400), ("hours", 3600)):
        if seconds >= 2 * length:
            return f"about {seconds / length:.0f} {unit}"
    return f"about {seconds / 60:.0f} minutes"
