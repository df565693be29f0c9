"""The planner and its kernels: the reference's verdicts, without the n² arcs.

A small instance runs a function compiled from the declaration, and never imports numpy.
"""

from collections.abc import Sequence

from graphmodel.errors import LimitError
from graphmodel.fast.small.intake import small_values
from graphmodel.fast.small.models import compiled
from graphmodel.language.constraint import Constraint

__all__ = ["compiled", "holds", "plan_text", "violation"]


def holds(constraint: Constraint, given: Sequence[object]) -> bool:
    """Tell whether the arguments, in order and as the user gave them, are a solution."""
    if (values := small_values(constraint, given)) is not None:
        try:
            return compiled(constraint)(*values)
        except LimitError:
            given = values  # a few items can still make too many arcs to list
    from graphmodel.fast.vector import models

    return models.holds(constraint, given)


def violation(constraint: Constraint, given: Sequence[object]) -> str | None:
    """Say in one line why an instance of any size is violated; None if it holds.

    >>> from graphmodel.constraints import alldifferent
    >>> print(violation(alldifferent, [[*range(100_000), 7]]).replace("; ", "\\n"))
    MAX_NSCC <= 1 fails (2 <= 1)
    MAX_NSCC is too high: at VARIABLES[8] = 7, VARIABLES[100001] = 7
    """
    from graphmodel.fast.vector import reasons

    return reasons.violation(constraint, given)


def plan_text(constraint: Constraint) -> str:
    """Describe, in a few lines, the kernels that the planner chose and how their time grows."""
    from graphmodel.fast.wording import plan_lines

    return "\n".join(plan_lines(constraint))
