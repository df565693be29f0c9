"""The planner and its kernels: the reference's verdicts, without the n² arcs."""

from collections.abc import Sequence

from graphmodel.fast.small.models import compiled
from graphmodel.instances.ground import ground
from graphmodel.language.constraint import Constraint

__all__ = ["compiled", "holds"]


def holds(constraint: Constraint, given: Sequence[object]) -> bool:
    """Tell whether the arguments, in order and as the user gave them, are a solution."""
    return compiled(constraint)(*ground(constraint, given))
