"""A declared constraint as a global constraint of CPMpy."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from copy import copy
from functools import cached_property
from typing import Any
from uuid import uuid4

from graphmodel.language.constraint import Constraint
from graphmodel.language.types import Value
from graphmodel.solving.assertion import Assertion, Step, methods_of
from graphmodel.solving.diagnosis import false_restriction
from graphmodel.solving.extra import GlobalConstraint, IncompleteFunctionError, argvals
from graphmodel.solving.inputs import Inputs, instance, is_solution
from graphmodel.solving.logic import all_of
from graphmodel.solving.lowering import Expression, Lowering
from graphmodel.solving.terms import Circuit, Condition, Gate
from graphmodel.solving.translation import naming, requirements
from graphmodel.solving.values import Open


def to_cpmpy(constraint: Constraint, given: Sequence[object]) -> Posted:
    """Return a constraint on arguments in which CPMpy expressions may stand for variables."""
    posted = Posted(constraint, given)
    if reason := posted.false_restriction():
        warnings.warn(f"{constraint.name} is always false here: {reason}", stacklevel=3)
    return posted


class Posted(GlobalConstraint):  # type: ignore[misc]
    """Its `args` are the CPMpy expressions among the arguments, which CPMpy may rewrite."""

    _at_top_level = False

    def __init__(self, constraint: Constraint, given: Sequence[object]) -> None:
        inputs = Inputs()
        with naming(constraint):
            arguments = inputs.arguments(constraint, given)
            self._compiled = _Compiled(constraint, arguments, inputs.circuit, [*inputs.expressions])
        # CPMpy takes a name for its own global's, and two that print alike for one expression.
        name = f"{constraint.name}#{uuid4().hex[:12]}"
        super().__init__(name, tuple(inputs.expressions.values()))

    def false_restriction(self) -> str | None:
        """Name the restriction, if any, that made the condition false while it was compiled."""
        compiled = self._compiled
        if (compiled.assertion or compiled).condition != 0:
            return None
        return false_restriction(compiled.constraint, compiled.arguments, compiled.circuit)

    def instance(self) -> tuple[Value, ...] | None:
        """Return the ground arguments, once the variables have values."""
        compiled = self._compiled
        values = dict(zip(compiled.gates, argvals(self.args), strict=True))
        if None in values.values():
            return None
        return instance(compiled.constraint, compiled.arguments, values)

    def value(self) -> bool | None:
        try:
            values = self.instance()
        except IncompleteFunctionError:
            return False
        return None if values is None else is_solution(self._compiled.constraint, values)

    def decompose(self) -> tuple[list[Expression], list[Expression]]:
        lowering = self._lowering()
        with naming(self._compiled.constraint):
            return [lowering.literal(self._compiled.condition)], lowering.definitions()

    def decompose_positive(self) -> tuple[list[Expression], list[Expression]]:
        """CPMpy asks this at the top level and after an implication, and only at the top twice.

        So the solver's own constraints, which it cannot reify, wait for the second time.
        """
        if self._compiled.assertion and not self._at_top_level:
            again = copy(self)
            again._at_top_level = True
            return [again], []
        return self.asserted()

    def asserted(self) -> tuple[list[Expression], list[Expression]]:
        """Return the constraints to post where it must hold, and the definitions that they need."""
        lowering, assertion = self._lowering(), self._compiled.assertion
        stated = lowering.constraints((assertion or self._compiled).condition)
        if assertion and assertion.condition != 0:
            stated += map(lowering.global_constraint, assertion.globals)
        return stated, lowering.definitions()

    @property
    def steps(self) -> Sequence[Step]:
        """The parts that the solver may have a constraint for, and how each is stated."""
        return self._compiled.steps

    def _lowering(self) -> Lowering:
        return Lowering(dict(zip(self._compiled.gates, self.args, strict=True)))


class _Compiled:
    """The `condition` under which a constraint holds, on the input `gates` of a circuit.

    Where an `assertion` can be posted in its place, the condition is not built until it is needed.

    The circuit is too deep to copy or to pickle. So copies share it, and unpickling compiles the
    constraint again from the inputs.
    """

    def __init__(
        self, constraint: Constraint, arguments: list[Open], circuit: Circuit, gates: list[Gate]
    ) -> None:
        self.constraint, self.arguments = constraint, arguments
        self.circuit, self.gates = circuit, gates
        circuit.gates = len(gates)  # an unpickled circuit has lost its count
        stated = Assertion(constraint, arguments, circuit) if methods_of(constraint) else None
        self.steps = list(dict.fromkeys(stated.steps)) if stated else []
        self.assertion = None if all(step.unfit for step in self.steps) else stated
        if not self.assertion:
            self.condition = stated.condition if stated else self._definition()

    def _definition(self) -> Condition:
        return all_of(requirements(self.constraint, self.arguments, self.circuit))

    @cached_property
    def condition(self) -> Condition:
        return self._definition()

    def __deepcopy__(self, _: dict[int, Any]) -> _Compiled:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return _Compiled, (self.constraint, self.arguments, self.circuit, self.gates)
