"""Generic filtering: a search for a solution that supports each value."""

from collections.abc import Sequence
from itertools import product

from graphmodel.errors import LimitError
from graphmodel.fast import compiled
from graphmodel.fast.small.intake import small_values
from graphmodel.instances.domains import (
    assignments,
    domains_in,
    filled,
    free_values,
    linked,
    links_in,
)
from graphmodel.language.constraint import Constraint
from graphmodel.language.domains import Domain, Implied
from graphmodel.language.types import Value
from graphmodel.support.progress import progress

MAX_ASSIGNMENTS = 200_000


def is_small(constraint: Constraint, values: Sequence[Value]) -> bool:
    return assignments(domains_in(constraint, values), MAX_ASSIGNMENTS) <= MAX_ASSIGNMENTS


def by_supports(constraint: Constraint, values: Sequence[Value]) -> tuple[Value, ...] | None:
    """Return the instance with arc-consistent domains, or None if it has no solution."""
    if not is_small(constraint, values):
        raise LimitError(
            f"{constraint.name}: the domains allow more than the {MAX_ASSIGNMENTS:,} assignments "
            "that the search for supports tries: narrow them, or filter with the solver"
        )
    domains, links = domains_in(constraint, values), links_in(constraint, values)
    if not all(domains):
        return None
    left, first = free_values(domains), filled(constraint, values, (x.low for x in domains))
    holds = constraint.holds if small_values(constraint, first) is None else compiled(constraint)
    if not left:
        return tuple(values) if holds(*values) else None
    supported: list[set[int]] = [set() for _ in left]

    def supports(choices: Sequence[int]) -> bool:
        """Tell whether an assignment is a solution, and if so count its values as supported."""
        if not holds(*filled(constraint, values, choices)):
            return False
        for seen, chosen in zip(supported, choices, strict=True):
            seen.add(chosen)
        return True

    free = [at for at, domain in enumerate(domains) if not isinstance(domain, Implied)]
    with progress("filtering", sum(len(left[at]) for at in free)) as advance:
        for at in free:
            for value in left[at]:
                if value not in supported[at]:
                    tried = product(*left[:at], [value], *left[at + 1 :])
                    any(supports(linked(choices, links)) for choices in tried)
                advance()
            if not supported[at]:
                return None
            left[at] = sorted(supported[at])
        # An implied value cannot be chosen, so one pass tries each assignment that has a new one.
        for choices in product(*left) if links else ():
            chosen = linked(choices, links)
            if any(chosen[link.position] not in supported[link.position] for link in links):
                supports(chosen)
    return filled(constraint, values, map(Domain, supported))
