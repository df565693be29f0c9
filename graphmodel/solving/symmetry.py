"""Conditions that only ask which integers are equal, so that renaming values changes nothing."""

from collections.abc import Iterable, Iterator, Sequence, Set
from itertools import pairwise
from typing import NamedTuple

from graphmodel.solving.logic import all_of, any_of, equal, implication
from graphmodel.solving.terms import Condition, Gate, Integer, Kind, Term


class Symmetry(NamedTuple):
    """Which conditions `allow` renaming the values of some integers, all but the `constants`."""

    positions: list[int]
    constants: set[int]
    allow: list[bool]


def symmetry(conditions: Sequence[Condition], integers: Sequence[Integer]) -> Symmetry:
    """Find the integers that are compared for equality, in a circuit that is not `by_value`."""
    position_of = {each.gate: i for i, each in enumerate(integers) if isinstance(each, Term)}
    cones = [list(_cone(condition)) for condition in conditions]
    compared = {
        each
        for cone in cones
        for gate in cone
        if len(sides := _compared(gate)) > 1 and position_of.keys() >= sides
        for each in sides
    }
    allow = [all(_only_compares(gate, compared) for gate in cone) for cone in cones]
    constants = {
        -operand.constant
        for cone, allowed in zip(cones, allow, strict=True)
        for gate in cone
        for operand in _terms(gate.operands)
        if allowed and gate.kind is Kind.ZERO and _compared(gate) == {operand.gate} <= compared
    }
    return Symmetry(sorted(position_of[gate] for gate in compared), constants, allow)


def in_order_of_appearance(integers: Sequence[Integer], values: Iterable[int]) -> Condition:
    """No value is used before the one that precedes it; some renaming always achieves that."""
    return all_of(
        implication(equal(integer, later), any_of(equal(each, earlier) for each in integers[:i]))
        for earlier, later in pairwise(values)
        for i, integer in enumerate(integers)
    )


def _terms(operands: Iterable[Integer]) -> list[Term]:
    return [each for each in operands if isinstance(each, Term)]


def _read_by(gate: Gate) -> set[Gate]:
    return {part for term in _terms([*gate.operands, gate.definition]) for part, _ in term.parts}


def _cone(condition: Condition) -> Iterator[Gate]:
    """Yield each gate that a condition depends on."""
    pending = [term.gate for term in _terms([condition])]
    seen = set(pending)
    while pending:
        yield (gate := pending.pop())
        pending += (new := _read_by(gate) - seen)
        seen |= new


def _compared(gate: Gate) -> set[Gate]:
    """Return the gates that a gate tests for equality, if it does nothing else with them."""
    match gate.kind, gate.operands:
        case Kind.ZERO, [Term(parts=[(_, 1)]) | Term(parts=[(_, 1), (_, -1)], constant=0)]:
            return _read_by(gate)
        case Kind.FREQUENCY, keys if {Term(((each, 1),), 0) for each in _read_by(gate)} == {*keys}:
            return _read_by(gate)
    return set()


def _only_compares(gate: Gate, renamed: Set[Gate]) -> bool:
    return renamed.isdisjoint(read := _read_by(gate)) or read == _compared(gate) <= renamed
