"""Running a filtering algorithm that is declared beside a constraint."""

from collections.abc import Callable, Sequence
from typing import Any

from graphmodel.errors import DeclarationError, InstanceError
from graphmodel.instances.domains import as_domain, domains_in, filled
from graphmodel.instances.ground import ground
from graphmodel.instances.plain import plain_arguments
from graphmodel.instances.scalars import mapped, placed
from graphmodel.language.constraint import Constraint
from graphmodel.language.domains import Domain
from graphmodel.language.types import Scalar, Value
from graphmodel.support.progress import progress


def algorithm_name(algorithm: Callable[..., Any]) -> str:
    return str(getattr(algorithm, "__name__", algorithm)).strip("_")


def by_algorithm(
    constraint: Constraint, algorithm: Callable[..., Any], values: Sequence[Value]
) -> tuple[Value, ...] | None:
    """Return what an algorithm leaves of the domains, or None if it finds no solution.

    It receives what a checker does, with a `Domain` for every `dvar`, and returns the same.
    """
    if not all(domains_in(constraint, values)):
        return None
    opened = mapped(constraint, values, _opened)
    with progress("filtering"):
        result = algorithm(*plain_arguments(constraint, opened))
    if result is None:
        return None
    try:
        narrowed = mapped(constraint, ground(constraint, result, as_domain), _opened)
        pairs = list(zip(placed(constraint, values), placed(constraint, narrowed), strict=True))
    except (InstanceError, TypeError, ValueError) as error:
        raise DeclarationError(
            f"{constraint.name}: the filtering algorithm {algorithm_name(algorithm)} must return "
            f"its arguments with their domains narrowed, or None ({error})"
        ) from None
    if not all(domains_in(constraint, narrowed)):
        return None
    return filled(
        constraint, values, (new.value for old, new in pairs if isinstance(old.value, Domain))
    )


def _opened(value: Value, kind: Scalar) -> Value:
    return Domain([value]) if kind is Scalar.DVAR and isinstance(value, int) else value
