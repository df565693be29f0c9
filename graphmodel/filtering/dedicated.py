"""Running a filtering algorithm that is declared beside a constraint."""

from collections.abc import Callable, Sequence
from typing import Any

from graphmodel.errors import DeclarationError, InstanceError
from graphmodel.filtering.supports import domains_in, filled
from graphmodel.instances.ground import ground, ground_value
from graphmodel.instances.plain import plain_arguments
from graphmodel.instances.scalars import mapped, placed
from graphmodel.language.constraint import Constraint
from graphmodel.language.domains import Domain
from graphmodel.language.types import Scalar, Value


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
        constraint, values, (new.value for old, new in pairs if type(old.value) is Domain)
    )


def _opened(value: Value, kind: Scalar) -> Value:
    return Domain([value]) if kind is Scalar.DVAR and isinstance(value, int) else value


def as_domain(given: object, kind: Scalar) -> Domain | None:
    """Return the domain that a range, a set or a text such as `1..3` stands for."""
    if kind is not Scalar.DVAR:
        return None
    if isinstance(given, str):
        from graphmodel.instances.notation_format import read_domain

        return read_domain(given)
    if isinstance(given, set | frozenset | list):
        return Domain(ground_value(given, Scalar.SINT))
    return Domain(given) if isinstance(given, Domain | range) else None
