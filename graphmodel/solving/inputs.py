"""The CPMpy expressions that a circuit reads, and the ground instance that their values make."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from graphmodel.errors import LimitError, UndefinedError
from graphmodel.evaluation.verdict import holds
from graphmodel.instances.ground import ShapeError, ground, ground_value
from graphmodel.instances.scalars import placed
from graphmodel.language.constraint import Constraint
from graphmodel.language.domains import as_integer
from graphmodel.language.types import Scalar, Value
from graphmodel.solving.extra import CpmpyExpression, Operator, is_boolexpr, no_partial_functions
from graphmodel.solving.lowering import Expression
from graphmodel.solving.terms import Circuit, Condition, Gate, Integer, Kind, Term
from graphmodel.solving.values import Open, elements, opened, settled

MOST_FOR_REFERENCE = 100
"""The most values in an instance whose graphs are built to confirm a solution."""


@dataclass
class Inputs:
    """Makes one input gate per distinct expression, even where the bounds leave it one value."""

    circuit: Circuit = field(default_factory=Circuit)
    expressions: dict[Gate, Expression] = field(default_factory=dict)

    def term(self, expression: Expression, boolean: bool = False) -> Integer:
        built, recipe = self.circuit.built, (Kind.INPUT, repr(expression), boolean)
        if recipe not in built:
            low, high = map(int, _bounds(expression))
            built[recipe] = self.circuit.new_gate(Kind.INPUT, (), low, high, boolean)
            self.expressions[built[recipe]] = expression
        gate: Gate = built[recipe]
        return gate.low if gate.low == gate.high else Term(((gate, 1),), 0)

    def arguments(self, constraint: Constraint, given: Sequence[object]) -> list[Open]:
        """Read what a user passes for the arguments of a constraint."""
        values = ground(constraint, given, self._open_value)
        return [opened(v, each.type) for each, v in zip(constraint.arguments, values, strict=True)]

    def _open_value(self, given: Any, kind: Scalar) -> Open:
        if kind is Scalar.DVAR:
            return self._shifted(given) if isinstance(given, CpmpyExpression) else None
        if not isinstance(given, Mapping):
            return None
        return elements({ground_value(key, Scalar.INT): self._member(given[key]) for key in given})

    def _shifted(self, given: Expression) -> Integer:
        """See through `x + 1`, so that counting from 0 or from 1 costs no variable."""
        if isinstance(given, Operator) and given.name == "sum" and len(given.args) == 2:
            for inner, other in (given.args, given.args[::-1]):
                if isinstance(inner, CpmpyExpression) and (shift := as_integer(other)) is not None:
                    return self.term(inner) + shift
        return self.term(given)

    def _member(self, given: object) -> Condition:
        if not is_boolexpr(given):
            raise ShapeError(f"an open set maps each element to a CPMpy condition, not to {given}")
        return self.term(given, True) if isinstance(given, CpmpyExpression) else int(bool(given))


def _bounds(expression: Expression) -> Any:
    """Return its bounds. A division by a variable fixed at 0 has none until CPMpy guards it."""
    try:
        return expression.get_bounds()
    except ZeroDivisionError:
        guarded, *_ = no_partial_functions([expression == 0], safen_toplevel={"div", "mod"})
        return guarded.args[0].get_bounds()


def instance(
    constraint: Constraint, arguments: Sequence[Open], values: Mapping[Gate, int]
) -> tuple[Value, ...]:
    """Return the ground values of open arguments, given the value of each input."""

    def chosen(term: Integer) -> int:
        if not isinstance(term, Term):
            return term
        return term.constant + sum(weight * int(values[gate]) for gate, weight in term.parts)

    pairs = zip(constraint.arguments, arguments, strict=True)
    return tuple(settled(value, each.type, chosen) for each, value in pairs)


def is_solution(constraint: Constraint, values: Sequence[Value]) -> bool:
    """Ask the reference, or the planner if the instance is large. Undefined is no solution."""
    try:
        if not is_large(constraint, values):
            with suppress(LimitError):
                return holds(constraint, values)
        return constraint.holds(*values)
    except UndefinedError:
        return False


def is_large(constraint: Constraint, values: Sequence[Value]) -> bool:
    return next(islice(placed(constraint, values), MOST_FOR_REFERENCE, None), None) is not None
