"""A declared constraint as a global constraint of CPMpy."""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy, deepcopy
from typing import Any
from uuid import uuid4

from cpmpy.expressions.globalconstraints import GlobalConstraint
from cpmpy.expressions.utils import argvals

from graphmodel.language.constraint import Constraint
from graphmodel.language.types import Value
from graphmodel.solving.inputs import Inputs, instance, is_solution
from graphmodel.solving.logic import all_of
from graphmodel.solving.lowering import Expression, Lowering
from graphmodel.solving.translation import naming, requirements


def to_cpmpy(constraint: Constraint, given: Sequence[object]) -> Posted:
    """Return a constraint on arguments in which CPMpy expressions may stand for variables."""
    with naming(constraint):
        return Posted(constraint, given)


class Posted(GlobalConstraint):  # type: ignore[misc]
    """Its `args` are the CPMpy expressions among the arguments, which CPMpy may rewrite."""

    def __init__(self, constraint: Constraint, given: Sequence[object]) -> None:
        inputs = Inputs()
        self._constraint = constraint
        self._arguments = inputs.arguments(constraint, given)
        self._condition = all_of(requirements(constraint, self._arguments, inputs.circuit))
        self._gates = tuple(inputs.expressions)
        # CPMpy takes a name for its own global's, and two that print alike for one expression.
        name = f"{constraint.name}#{uuid4().hex[:12]}"
        super().__init__(name, tuple(inputs.expressions.values()))

    def instance(self) -> tuple[Value, ...] | None:
        """Return the ground arguments, once the variables have values."""
        values = dict(zip(self._gates, argvals(self.args), strict=True))
        if None in values.values():
            return None
        return instance(self._constraint, self._arguments, values)

    def value(self) -> bool | None:
        values = self.instance()
        return None if values is None else is_solution(self._constraint, values)

    def decompose(self) -> tuple[list[Expression], list[Expression]]:
        lowering = self._lowering()
        return [lowering.literal(self._condition)], lowering.definitions()

    def decompose_positive(self) -> tuple[list[Expression], list[Expression]]:
        lowering = self._lowering()
        return lowering.constraints(self._condition), lowering.definitions()

    def _lowering(self) -> Lowering:
        return Lowering(dict(zip(self._gates, self.args, strict=True)))

    def __deepcopy__(self, memo: dict[int, Any]) -> Posted:
        """Share the circuit, which is too deep to copy, and never changes its meaning."""
        twin = copy(self)
        twin.update_args(deepcopy(self.args, memo))
        return twin
