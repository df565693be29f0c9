"""Writing the gates that a condition depends on as flat CPMpy constraints."""

from collections.abc import Iterator, Sequence
from typing import Any, TypeAlias

from graphmodel.solving.arithmetic import maximum
from graphmodel.solving.classes import class_sizes
from graphmodel.solving.deadline import check_time
from graphmodel.solving.extra import Comparison, Operator, cp, eval_comparison
from graphmodel.solving.globals import Global
from graphmodel.solving.logic import any_of, negation, nonnegative
from graphmodel.solving.terms import Condition, Gate, Integer, Kind, Term

Expression: TypeAlias = Any
"""A CPMpy expression, or a constant."""

_RELATIONS = {Kind.NONNEGATIVE: ("<", ">="), Kind.ZERO: ("!=", "==")}
"""How a gate's operand compares with 0, where the gate is false and where it is true."""

_WIDEST_DISJUNCTION = 10_000
"""Split into cases, a wider maximum can leave CP-SAT narrowing its bounds one value at a time."""


class Lowering:
    """Gives gates their variables. `inputs` has the CPMpy expression behind each input gate."""

    def __init__(self, inputs: dict[Gate, Expression]) -> None:
        self._inputs = inputs
        self._variables: dict[Gate, Expression] = {}
        self._pending: list[Gate] = []
        self._stated: set[Condition] = set()

    def constraints(self, condition: Condition) -> list[Expression]:
        """Return constraints that all hold exactly where the condition does."""
        parts = list(dict.fromkeys(_conjuncts(condition)))
        different = [set(keys) for keys in map(_all_different, parts) if keys]
        return [self._constraint(part, different) for part in parts]

    def definitions(self) -> list[Expression]:
        """Return what gives each variable made so far its one value, whatever the inputs are."""
        # An input that no condition reads may still be undefined, as an index out of range is.
        for gate in self._inputs:
            self._variable(gate)
        found: list[Expression] = []
        for gate in self._pending:  # grows as it goes
            check_time()
            found += self._definition(gate, self._variables[gate])
        return found

    def literal(self, condition: Condition) -> Expression:
        if not isinstance(condition, Term):
            return cp.BoolVal(bool(condition))
        variable = self._variable(condition.gate)
        return ~variable if condition.constant else variable

    def global_constraint(self, stated: Global) -> Expression:
        check_time()
        match stated:
            case Global("Element", [entries, position, comparison, value]):
                entry = cp.Element(self._integers(entries), self._integer(position))
                return comparison(entry, self._integer(value))
            case Global("Table", [row, allowed]):
                return cp.Table(self._integers(row), allowed)
            case Global("Regular", [word, transitions, accepting]):
                return cp.Regular(self._expressions(word), transitions, 0, accepting)
            case Global("Circuit" | "Inverse"):
                return getattr(cp, stated.name)(*map(self._expressions, stated.arguments))
        return getattr(cp, stated.name)(*map(self._integers, stated.arguments))

    def _integers(self, terms: Any) -> Any:
        return list(map(self._integer, terms)) if isinstance(terms, list) else self._integer(terms)

    def _expressions(self, terms: Sequence[Integer]) -> list[Expression]:
        """Return the integers with a variable for each constant, where CPMpy takes none."""
        return [self._integer(x) if isinstance(x, Term) else cp.intvar(x, x) for x in terms]

    def _constraint(self, condition: Condition, different: Sequence[set[Integer]]) -> Expression:
        check_time()
        if not isinstance(condition, Term):
            return self.literal(condition)
        gate, wanted = condition.gate, not condition.constant
        if keys := _all_different(condition):
            return cp.AllDifferent([self._integer(key) for key in keys])
        if gate.kind is Kind.ALL:
            return Operator("or", [self.literal(negation(each)) for each in gate.operands])
        if gate.kind in _RELATIONS:
            term = _given_different(gate.operands[0], different)
            return self._compared(term, _RELATIONS[gate.kind][wanted])
        return self.literal(condition)

    def _variable(self, gate: Gate) -> Expression:
        if gate not in self._variables:
            fresh = cp.boolvar() if gate.boolean else cp.intvar(gate.low, gate.high)
            if type(given := self._inputs.get(gate)) is type(fresh):
                self._variables[gate] = given
            else:
                self._variables[gate] = fresh
                self._pending.append(gate)
        return self._variables[gate]

    def _compared(self, term: Integer, relation: str) -> Expression:
        """Return `term relation 0`."""
        if not isinstance(term, Term):
            return cp.BoolVal(eval_comparison(relation, term, 0))
        variables = [self._variable(gate) for gate, _ in term.parts]
        weights = [weight for _, weight in term.parts]
        if not any(gate.boolean for gate, _ in term.parts):
            if weights == [1]:
                return Comparison(relation, variables[0], -term.constant)
            if weights == [1, -1] and not term.constant:
                return Comparison(relation, *variables)
        return Comparison(relation, Operator("wsum", [weights, variables]), -term.constant)

    def _integer(self, term: Integer) -> Expression:
        """Return a constant, an integer variable or a weighted sum."""
        if not isinstance(term, Term):
            return term
        if term == Term(((term.gate, 1),), 0) and not term.gate.boolean:
            return self._variable(term.gate)
        weights = [weight for _, weight in term.parts]
        variables = [self._variable(gate) for gate, _ in term.parts]
        return Operator("wsum", [weights, variables]) + term.constant

    def _definition(self, gate: Gate, variable: Expression) -> list[Expression]:
        operands, own = gate.operands, Term(((gate, 1),), 0)
        match gate.kind:
            case Kind.INPUT:
                return [variable == self._inputs[gate]]
            case Kind.DEFINED:
                stated = gate.definition in self._stated
                self._stated.add(gate.definition)
                return [] if stated else self.constraints(gate.definition)
            case Kind.ALL:
                literals = list(map(self.literal, operands))
                clause = Operator("or", [variable, *(~each for each in literals)])
                return [clause, *map(variable.implies, literals)]
            case Kind.NONNEGATIVE | Kind.ZERO:
                fails, holds = (self._compared(operands[0], each) for each in _RELATIONS[gate.kind])
                return [variable.implies(holds), (~variable).implies(fails)]
            case Kind.MAXIMUM:
                return [cp.Maximum(list(map(self._integer, operands))) == variable]
            case Kind.PRODUCT:
                return [self._integer(operands[0]) * self._integer(operands[1]) == variable]
            case Kind.SELECT:
                return [
                    self.literal(condition).implies(self._compared(value - own, "=="))
                    for condition, value in zip(operands[::2], operands[1::2], strict=True)
                    if condition != 0
                ]
            case Kind.FREQUENCY:
                return [self._compared(maximum(_rivals(gate)) - own, "==")]


def _conjuncts(condition: Condition) -> Iterator[Condition]:
    """Split conjunctions, and a bound on a maximum into one on each of its operands."""
    pending = [condition]
    while pending:
        part = pending.pop()
        if isinstance(part, Term) and part.gate.kind is Kind.ALL and not part.constant:
            pending += reversed(part.gate.operands)
        elif each := _bounded_operands(part):
            pending += reversed(each)
        elif part != 1:
            yield part


def _slack(condition: Condition) -> Term | None:
    """Return the term that a condition asks not to be negative, if that is what it asks."""
    if not isinstance(condition, Term) or condition.gate.kind is not Kind.NONNEGATIVE:
        return None
    (term,) = condition.gate.operands
    assert isinstance(term, Term)
    return -1 - term if condition.constant else term


def _bounded_operands(condition: Condition) -> list[Condition]:
    """A maximum is small if each operand is, and large if some is: far better for search."""
    slack = _slack(condition)
    if slack is None or len(slack.parts) > 2 or _all_different(condition):
        return []
    for gate, weight in slack.parts:
        narrow = gate.high - gate.low <= _WIDEST_DISJUNCTION
        if gate.kind in (Kind.MAXIMUM, Kind.FREQUENCY) and (weight < 0 or narrow):
            rest = slack - Term(((gate, weight),), 0)
            bounds = [nonnegative(rest + each * weight) for each in _rivals(gate)]
            return bounds if weight < 0 else [any_of(bounds)]
    return []


def _rivals(gate: Gate) -> Sequence[Integer]:
    """Return the terms that a gate is the greatest of."""
    if gate.kind is Kind.FREQUENCY:
        return class_sizes([(1, key) for key in gate.operands])
    return gate.operands


def _all_different(condition: Condition) -> tuple[Integer, ...]:
    """Return the keys that a condition asks to differ, if that is what it asks."""
    slack = _slack(condition)
    if slack and slack.gate.kind is Kind.FREQUENCY and slack == Term(((slack.gate, -1),), 1):
        return slack.gate.operands
    return ()


def _given_different(term: Integer, different: Sequence[set[Integer]]) -> Integer:
    """Drop from a sum the equalities between keys that are known to differ."""
    if not different or not isinstance(term, Term):
        return term

    def refuted(gate: Gate) -> bool:
        match gate.kind, gate.operands:
            case Kind.ZERO, [Term(parts=[(one, 1), (other, -1)], constant=0)]:
                pair = {Term(((one, 1),), 0), Term(((other, 1),), 0)}
                return any(pair <= keys for keys in different)
        return False

    kept = tuple(part for part in term.parts if not refuted(part[0]))
    return Term(kept, term.constant) if kept else term.constant
