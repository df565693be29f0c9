"""The planner and its kernels: the reference's verdicts, without the n² arcs.

A small instance runs a function compiled from the declaration, and never imports numpy.
"""

from collections.abc import Sequence, Sized

from graphmodel.fast.small.models import compiled
from graphmodel.instances.ground import ground
from graphmodel.language.constraint import Constraint
from graphmodel.language.types import Collection, Type, Value

__all__ = ["compiled", "holds", "plan_text", "violation"]

SMALL = 100
"""The most items, nested ones included, for which the compiled function is chosen."""


def holds(constraint: Constraint, given: Sequence[object]) -> bool:
    """Tell whether the arguments, in order and as the user gave them, are a solution."""
    if _outer_items(given) <= SMALL:
        given = ground(constraint, given)
        if _is_small(constraint, given):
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


def _outer_items(given: Sequence[object]) -> int:
    return sum(
        [len(value) for value in given if isinstance(value, Sized) and getattr(value, "ndim", 1)]
    )


def _is_small(constraint: Constraint, values: Sequence[Value]) -> bool:
    pairs = zip(values, constraint.arguments, strict=True)
    return sum([_items(value, argument.type) for value, argument in pairs]) <= SMALL


def _items(value: Value, kind: Type) -> int:
    if not isinstance(kind, Collection):
        return 0
    nested = [(at, inner) for at, inner in enumerate(kind.types) if isinstance(inner, Collection)]
    return len(value) + sum(_items(kind.cells(row)[at], x) for at, x in nested for row in value)
