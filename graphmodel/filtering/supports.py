"""Generic filtering: a search for a solution that supports each value."""

from collections.abc import Iterable, Sequence
from itertools import product
from math import prod

from graphmodel.errors import LimitError
from graphmodel.fast import compiled
from graphmodel.instances.scalars import mapped, placed
from graphmodel.language.constraint import Constraint
from graphmodel.language.domains import Domain
from graphmodel.language.types import Value

MAX_ASSIGNMENTS = 200_000


def domains_in(constraint: Constraint, values: Sequence[Value]) -> list[Domain]:
    return [each.value for each in placed(constraint, values) if isinstance(each.value, Domain)]


def assignments(constraint: Constraint, values: Sequence[Value]) -> int:
    """Count the ways to choose one value from each domain, up to just past the limit."""
    sizes = [domain.size for domain in domains_in(constraint, values) if domain.size != 1]
    return min(prod(sorted(sizes)[: MAX_ASSIGNMENTS.bit_length()]), MAX_ASSIGNMENTS + 1)


def filled(
    constraint: Constraint, values: Sequence[Value], choices: Iterable[Value]
) -> tuple[Value, ...]:
    """Return the instance with one choice in place of each domain."""
    remaining = iter(choices)
    return mapped(constraint, values, lambda v, _: next(remaining) if isinstance(v, Domain) else v)


def by_supports(constraint: Constraint, values: Sequence[Value]) -> tuple[Value, ...] | None:
    """Return the instance with arc-consistent domains, or None if it has no solution."""
    if (count := assignments(constraint, values)) > MAX_ASSIGNMENTS:
        raise LimitError(
            f"{constraint.name}: the domains allow more than the {MAX_ASSIGNMENTS:,} assignments "
            "that the search for supports tries: narrow them, or filter with the solver"
        )
    if not count:
        return None
    holds, left = compiled(constraint), list(map(list, domains_in(constraint, values)))
    if not left:
        return tuple(values) if holds(*values) else None
    supported: list[set[int]] = [set() for _ in left]
    for at, candidates in enumerate(left):
        for value in candidates:
            if value in supported[at]:
                continue
            for choice in product(*left[:at], [value], *left[at + 1 :]):
                if holds(*filled(constraint, values, choice)):
                    for seen, chosen in zip(supported, choice, strict=True):
                        seen.add(chosen)
                    break
        if not supported[at]:
            return None
        left[at] = sorted(supported[at])
    return filled(constraint, values, map(Domain, left))
