"""The planner and its kernels: the reference's verdicts, without the n² arcs.

A small instance runs a function compiled from the declaration, and never imports numpy.
"""

from collections.abc import Sequence, Sized
from functools import lru_cache
from typing import TypeGuard

from graphmodel.fast.facts import REMEMBERED
from graphmodel.fast.small.models import compiled
from graphmodel.instances.ground import ground
from graphmodel.language.constraint import Constraint
from graphmodel.language.types import Collection, Value

__all__ = ["compiled", "holds", "plan_text", "violation"]

SMALL = 100
"""The most items, nested ones included, for which the compiled function is chosen."""


def holds(constraint: Constraint, given: Sequence[object]) -> bool:
    """Tell whether the arguments, in order and as the user gave them, are a solution."""
    if sum([len(value) for value in given if _is_sized(value)]) <= SMALL:
        given = ground(constraint, given)
        if sum([_items(given[at], kind) for at, kind in _nested_arguments(constraint)]) <= SMALL:
            return compiled(constraint)(*given)
    from graphmodel.fast.vector import models

    return models.holds(constraint, given)


def violation(constraint: Constraint, given: Sequence[object]) -> str | None:
    """Say in one line why an instance of any size is violated; None if it holds.

    >>> from graphmodel.constraints import alldifferent
    >>> violation(alldifferent, [[*range(100_000), 7]])
    'MAX_NSCC <= 1 fails (2 <= 1), at VARIABLES[8] = 7, VARIABLES[100001] = 7'
    """
    from graphmodel.fast.vector import reasons

    return reasons.violation(constraint, given)


def plan_text(constraint: Constraint) -> str:
    """Describe, in a few lines, the kernels that the planner chose and how their time grows."""
    from graphmodel.fast.wording import plan_lines

    return "\n".join(plan_lines(constraint))


def _is_sized(value: object) -> TypeGuard[Sized]:
    if isinstance(value, int | list | tuple):
        return not isinstance(value, int)
    return isinstance(value, Sequence) or (
        hasattr(value, "__array__") and getattr(value, "ndim", 0) > 0
    )


@lru_cache(REMEMBERED)
def _nested_arguments(constraint: Constraint) -> list[tuple[int, Collection]]:
    kinds = enumerate(argument.type for argument in constraint.arguments)
    return [(at, x) for at, x in kinds if isinstance(x, Collection) and _nested_attributes(x)]


def _nested_attributes(kind: Collection) -> list[tuple[int, Collection]]:
    return [(at, inner) for at, inner in enumerate(kind.types) if isinstance(inner, Collection)]


def _items(rows: Value, kind: Collection) -> int:
    nested = _nested_attributes(kind)
    return len(rows) + sum([_items(kind.cells(row)[at], x) for at, x in nested for row in rows])
