"""Choosing how to filter, and what comes out."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import TypeAlias

from graphmodel.errors import GraphModelError, MissingExtraError, suggest
from graphmodel.filtering.dedicated import algorithm_name, by_algorithm
from graphmodel.filtering.supports import MAX_ASSIGNMENTS, by_supports, is_small
from graphmodel.instances.domains import as_domain
from graphmodel.instances.ground import ground
from graphmodel.instances.scalars import placed
from graphmodel.instances.writing import instance_text
from graphmodel.language.constraint import Constraint
from graphmodel.language.domains import Domain
from graphmodel.language.types import Value

Values: TypeAlias = tuple[Value, ...]


@dataclass(frozen=True, repr=False)
class Filtered:
    """The arguments `given`, and as `domains` what filtering left of them: None on failure.

    It is true unless filtering failed.
    """

    constraint: Constraint
    given: Values
    domains: Values | None
    method: str

    def __bool__(self) -> bool:
        return self.domains is not None

    @property
    def removed(self) -> dict[str, Domain]:
        """The values taken from each domain that lost some; on failure, all of them."""
        before = list(placed(self.constraint, self.given))
        after = [each.value for each in placed(self.constraint, self.domains or self.given)]
        return {
            old.name: lost
            for old, new in zip(before, after, strict=True)
            if isinstance(old.value, Domain) and (lost := old.value - new if self else old.value)
        }

    @cached_property
    def reason(self) -> str | None:
        """On failure, the restriction that fails whatever the values, if there is one."""
        if self:
            return None
        from graphmodel.solving.diagnosis import failing_restriction

        return failing_restriction(self.constraint, self.given)

    def __repr__(self) -> str:
        if self.domains is None:
            headline = f"{instance_text(self.constraint, self.given)} has no solution"
            return f"{headline}\n  {self.reason}" if self.reason else headline
        return instance_text(self.constraint, self.domains)


def filter_domains(
    constraint: Constraint, given: Sequence[object], method: str | None = None
) -> Filtered:
    """Filter by the method named, or else the first declared algorithm, search, or the solver."""
    values = ground(constraint, given, as_domain)
    methods: dict[str, Callable[[Values], Values | None]] = {
        algorithm_name(each): partial(by_algorithm, constraint, each)
        for each in constraint.filtering
    }
    methods |= {
        "search": partial(by_supports, constraint),
        "solver": partial(_by_solver, constraint),
    }
    if method is None:
        small = constraint.filtering or is_small(constraint, values)
        method = next(iter(methods)) if small else "solver"
    if method not in methods:
        raise GraphModelError(
            f"{constraint.name} is filtered by {', '.join(methods)}, not by {method!r}"
            + suggest(method, methods)
        )
    return Filtered(constraint, values, methods[method](values), method)


def _by_solver(constraint: Constraint, values: Values) -> Values | None:
    try:
        from graphmodel.solving.solutions import supported_domains
    except MissingExtraError:
        feature = f"filtering with the solver, as past {MAX_ASSIGNMENTS:,} assignments,"
        raise MissingExtraError.needed_for(feature, "solve") from None
    return supported_domains(constraint, values)
