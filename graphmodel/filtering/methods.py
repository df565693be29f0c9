"""Choosing how to filter, and what comes out."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple, TypeAlias

from graphmodel.analysis.equal_keys import read_keys
from graphmodel.errors import GraphModelError, LimitError, MissingExtraError, suggest
from graphmodel.filtering.dedicated import algorithm_name, by_algorithm
from graphmodel.filtering.layered import by_layers, layered_plan
from graphmodel.filtering.supports import MAX_ASSIGNMENTS, by_supports
from graphmodel.instances.domains import as_domain, assignments, domains_in
from graphmodel.instances.ground import ground
from graphmodel.instances.scalars import placed
from graphmodel.instances.writing import instance_text
from graphmodel.language.constraint import Constraint
from graphmodel.language.domains import Domain
from graphmodel.language.types import Value

Values: TypeAlias = tuple[Value, ...]
Method: TypeAlias = Callable[[Values], Values | None]

FEW_ASSIGNMENTS = 1_000
"""The search tries so many in less time than scipy takes to load."""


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

    def _repr_html_(self) -> str:
        from graphmodel.notebook import html_of

        return html_of(self)


def declared_methods(constraint: Constraint) -> dict[str, Method]:
    algorithms = constraint.filtering
    return {algorithm_name(each): partial(by_algorithm, constraint, each) for each in algorithms}


class Derived(NamedTuple):
    """A method that is read off the declaration. It raises `LimitError` on what is beyond it."""

    plan: str
    run: Method


def derived_methods(constraint: Constraint) -> dict[str, Derived]:
    """Return the methods that the structure of a declaration allows, by name, best first."""
    found = {}
    if reading := read_keys(constraint):
        hard = "" if reading.is_polynomial else ", whose least is NP-hard to find"
        found["flow"] = Derived(f"on {reading.tally.value}{hard}", partial(_by_flow, constraint))
    if plan := layered_plan(constraint):
        found["layers"] = Derived(f"on {plan}", partial(by_layers, constraint))
    return {name: each for name, each in found.items() if name not in declared_methods(constraint)}


def filtering_plan(constraint: Constraint) -> str:
    """Say in one line which methods `filter` tries on a large instance."""
    if constraint.filtering:
        return f"filter: by the declared algorithm {algorithm_name(constraint.filtering[0])}"
    derived = [f"by {name}, {each.plan}" for name, each in derived_methods(constraint).items()]
    return f"filter: {'; or else '.join([*derived, 'by search or the solver'])}"


def filter_domains(
    constraint: Constraint, given: Sequence[object], method: str | None = None
) -> Filtered:
    """Filter by the method named, or else by the first that suits the instance."""
    values = ground(constraint, given, as_domain)
    declared, derived = declared_methods(constraint), derived_methods(constraint)
    methods = declared | {name: each.run for name, each in derived.items()}
    methods |= {
        "search": partial(by_supports, constraint),
        "solver": partial(_by_solver, constraint),
    }
    if method is not None and method not in methods:
        raise GraphModelError(
            f"{constraint.name} is filtered by {', '.join(methods)}, not by {method!r}"
            + suggest(method, methods)
        )
    count = assignments(domains_in(constraint, values), MAX_ASSIGNMENTS)
    if chosen := method or next(iter(declared), None):
        tried = [chosen]
    elif count <= FEW_ASSIGNMENTS:
        tried = ["search"]
    else:
        tried = [*derived, "search" if count <= MAX_ASSIGNMENTS else "solver"]
    refusals = []
    for name in tried:
        try:
            return Filtered(constraint, values, methods[name](values), name)
        except LimitError as error:
            reason = str(error).removeprefix(f"{constraint.name}: ")
            refusals.append(f"by {name}: {reason}")
    raise LimitError("\n  ".join([f"{constraint.name}: this cannot be filtered", *refusals]))


def _by_flow(constraint: Constraint, values: Values) -> Values | None:
    from graphmodel.filtering.flows import by_flow

    return by_flow(constraint, values)


def _by_solver(constraint: Constraint, values: Values) -> Values | None:
    try:
        from graphmodel.solving.solutions import supported_domains
    except MissingExtraError:
        feature = f"filtering with the solver, as past {MAX_ASSIGNMENTS:,} assignments,"
        raise MissingExtraError.needed_for(feature, "solve") from None
    return supported_domains(constraint, values)
