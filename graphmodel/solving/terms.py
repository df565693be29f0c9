"""Open integers: linear terms over the gates of a circuit.

A gate is a function of the circuit's inputs, made once however often it is asked for. A
condition is 0, 1, a Boolean gate `g`, or `1 - g`. Whatever is constant is a plain `int`.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any, TypeAlias

from graphmodel.errors import GraphModelError, LimitError
from graphmodel.solving.deadline import check_time

MAX_GATES = 1_000_000
MAX_MAGNITUDE = 2**61
"""CP-SAT wants each sum, and the total width of all its variables, to fit 64 bits with room."""


class UnsupportedError(GraphModelError):
    """A part of a declaration has no translation for the solver."""


class Kind(Enum):
    """What a gate computes from its operands."""

    INPUT = auto()
    DEFINED = auto()  # the only value that satisfies the gate's `definition`
    ALL = auto()
    NONNEGATIVE = auto()
    ZERO = auto()
    MAXIMUM = auto()
    PRODUCT = auto()
    SELECT = auto()  # conditions, of which exactly one holds, each followed by its value
    FREQUENCY = auto()  # how often the most frequent operand occurs


@dataclass(eq=False, repr=False, slots=True)
class Gate:
    circuit: Circuit
    serial: int
    kind: Kind
    operands: tuple[Integer, ...]
    low: int
    high: int
    boolean: bool
    definition: Condition = 1


@dataclass(eq=False, repr=False)
class Circuit:
    """The gates made so far, and what has been `built` from them, by the recipe.

    Without `by_value`, equal keys are only ever found by comparing them in pairs.
    """

    by_value: bool = True
    max_magnitude: float = MAX_MAGNITUDE
    built: dict[Hashable, Any] = field(default_factory=dict)
    gates: int = 0
    width: int = 0

    def add(
        self, kind: Kind, operands: tuple[Integer, ...], low: int, high: int, boolean: bool = False
    ) -> Integer:
        """Return a new gate, or its value if the bounds leave only one."""
        if low == high:
            return low
        return Term(((self.new_gate(kind, operands, low, high, boolean), 1),), 0)

    def new_gate(
        self, kind: Kind, operands: tuple[Integer, ...], low: int, high: int, boolean: bool
    ) -> Gate:
        check_time()
        self.gates += 1
        self.width += max(-low, high, high - low)
        if kind in (Kind.MAXIMUM, Kind.PRODUCT, Kind.FREQUENCY):
            self.width += sum(map(_magnitude, operands))  # CPMpy gives each a variable
        if self.gates > MAX_GATES:
            raise too_large("auxiliary variables")
        if (reached := max([self.width, *map(_magnitude, operands)])) > self.max_magnitude:
            raise LimitError(
                f"the model needs integers of {reached.bit_length()} bits, and CP-SAT has room "
                f"for {MAX_MAGNITUDE.bit_length() - 1}: narrow the domains or scale the values down"
            )
        return Gate(self, self.gates, kind, operands, low, high, boolean)

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle without what was built."""
        return Circuit, (self.by_value, self.max_magnitude)


def too_large(parts: str) -> LimitError:
    return LimitError(
        f"the model needs more than {MAX_GATES:,} {parts}: use fewer items or narrower domains"
    )


class Term:
    """A constant plus weighted gates, oldest first. `==` compares the structure."""

    __slots__ = ("_hash", "constant", "high", "low", "parts")

    def __init__(self, parts: tuple[tuple[Gate, int], ...], constant: int) -> None:
        self.parts, self.constant = parts, constant
        self._hash = hash((parts, constant))
        self.low = self.high = constant
        for gate, weight in parts:
            self.low += weight * (gate.low if weight > 0 else gate.high)
            self.high += weight * (gate.high if weight > 0 else gate.low)

    @property
    def gate(self) -> Gate:
        """The oldest gate: the only one, in a condition."""
        return self.parts[0][0]

    def __hash__(self) -> int:
        return self._hash

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle without the hash, which depends on where the gates are in memory."""
        return Term, (self.parts, self.constant)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Term)
            and self.constant == other.constant
            and self.parts == other.parts
        )

    def __add__(self, other: Integer) -> Integer:
        if isinstance(other, Term):
            return total((self, other))
        return Term(self.parts, self.constant + other) if other else self

    def __sub__(self, other: Integer) -> Integer:
        if isinstance(other, Term) and other.parts == self.parts:
            return self.constant - other.constant
        return self + -other

    def __rsub__(self, other: int) -> Term:
        negated = tuple([(gate, -weight) for gate, weight in self.parts])
        return Term(negated, other - self.constant)

    def __neg__(self) -> Term:
        return 0 - self

    def __mul__(self, factor: int) -> Integer:
        scaled = tuple([(gate, weight * factor) for gate, weight in self.parts])
        return Term(scaled, self.constant * factor) if factor else 0

    __radd__, __rmul__ = __add__, __mul__


Integer: TypeAlias = int | Term
Condition: TypeAlias = int | Term


def total(terms: Iterable[Integer]) -> Integer:
    """Return the sum, in time linear in the number of parts."""
    weights: dict[Gate, int] = {}
    constant = 0
    for term in terms:
        if isinstance(term, Term):
            constant += term.constant
            for gate, weight in term.parts:
                weights[gate] = weights.get(gate, 0) + weight
        else:
            constant += term
    parts = sorted((part for part in weights.items() if part[1]), key=lambda part: part[0].serial)
    return Term(tuple(parts), constant) if parts else constant


def low(value: Integer) -> int:
    return value.low if isinstance(value, Term) else value


def high(value: Integer) -> int:
    return value.high if isinstance(value, Term) else value


def candidates(value: Integer) -> range:
    """Return every integer within the bounds."""
    return range(low(value), high(value) + 1)


def span(least: int, greatest: int) -> range:
    """Return the integers between two bounds, for a translation that has a gate for each."""
    if greatest - least >= MAX_GATES:
        raise too_large("cases")
    return range(least, greatest + 1)


def circuit_of(operands: Iterable[Integer]) -> Circuit:
    return next(term.gate.circuit for term in operands if isinstance(term, Term))


def gate(kind: Kind, operands: Iterable[Integer], bounds: tuple[int, int] | None = None) -> Integer:
    """Return the gate on these operands, not all constant. Without bounds it is Boolean."""
    recipe = kind, tuple(operands)
    circuit = circuit_of(recipe[1])
    found: Integer | None = circuit.built.get(recipe)
    if found is None:
        found = circuit.built[recipe] = circuit.add(*recipe, *(bounds or (0, 1)), not bounds)
    return found


def define(unknowns: Iterable[Integer], definition: Condition) -> None:
    """Say what `DEFINED` gates are. Whatever the inputs, exactly one choice must satisfy it."""
    for unknown in unknowns:
        if isinstance(unknown, Term):
            unknown.gate.definition = definition


def _magnitude(value: Integer) -> int:
    if not isinstance(value, Term):
        return abs(value)
    sizes = (abs(weight) * max(-gate.low, gate.high) for gate, weight in value.parts)
    return abs(value.constant) + sum(sizes)
