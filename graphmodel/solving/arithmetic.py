"""The arithmetic on open integers that is not linear."""

from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import chain, product
from typing import TypeAlias

from graphmodel.solving.logic import (
    all_of,
    any_of,
    at_most,
    both,
    either,
    equal,
    exclusive,
    less,
    negation,
)
from graphmodel.solving.terms import (
    Condition,
    Integer,
    Kind,
    Term,
    circuit_of,
    define,
    gate,
    high,
    low,
    total,
)

Options: TypeAlias = Iterable[tuple[Condition, Integer]]
"""Values, each with the condition under which it counts."""


def select(options: Options, otherwise: Integer = 0) -> Integer:
    """Return the value whose condition holds. No two of the conditions may hold together."""
    open_options = []
    for condition, value in options:
        if condition == 1:
            return value
        if condition != 0 and value != otherwise:
            open_options.append((condition, value))
    if not open_options:
        return otherwise
    if len(open_options) == 1:
        ((condition, value),) = open_options
        if not isinstance(step := value - otherwise, Term):
            return otherwise + condition * step
    none = negation(any_of(condition for condition, _ in open_options))
    values = [otherwise, *(value for _, value in open_options)]
    bounds = min(map(low, values)), max(map(high, values))
    return gate(Kind.SELECT, chain(*open_options, (none, otherwise)), bounds)


def when(condition: Condition, value: Integer, otherwise: Integer = 0) -> Integer:
    return select([(condition, value)], otherwise)


def first_where(options: Sequence[tuple[Condition, Integer]]) -> Integer:
    """Return the first value whose condition holds, or 0 if none does."""
    if exclusive([condition for condition, _ in options]):
        return select(options)
    found: Integer = 0
    for condition, value in reversed(options):
        found = when(condition, value, found)
    return found


def maximum(values: Iterable[Integer]) -> Integer:
    """Return the greatest value, or 0 if there is none."""
    distinct = list(dict.fromkeys(values))
    floor = max(distinct, key=low, default=0)
    rivals = [value for value in distinct if value is floor or high(value) > low(floor)]
    if len(rivals) < 2:
        return floor
    return gate(Kind.MAXIMUM, rivals, (low(floor), max(map(high, rivals))))


def minimum(values: Iterable[Integer]) -> Integer:
    """Return the least value, or 0 if there is none."""
    return -maximum(-value for value in values)


def greatest(options: Options) -> Integer:
    """Return the greatest value whose condition holds, or 0 if none does."""
    possible = [(condition, value) for condition, value in options if condition != 0]
    floor = min((low(value) for _, value in possible), default=0)
    best = maximum(when(condition, value, floor) for condition, value in possible)
    return when(any_of(condition for condition, _ in possible), best) if floor else best


def least(options: Options) -> Integer:
    """Return the least value whose condition holds, or 0 if none does."""
    return -greatest((condition, -value) for condition, value in options)


def spread(options: Options) -> Integer:
    """Return the greatest value minus the least."""
    listed = list(options)
    return greatest(listed) - least(listed)


def sum_where(options: Options) -> Integer:
    return total(when(condition, value) for condition, value in options)


def product_where(options: Options) -> Integer:
    return reduce(multiply, [1, *(when(condition, value, 1) for condition, value in options)])


def multiply(left: Integer, right: Integer) -> Integer:
    if not isinstance(left, Term):
        return left * right
    if not isinstance(right, Term):
        return left * right
    corners = [a * b for a, b in product((left.low, left.high), (right.low, right.high))]
    return gate(Kind.PRODUCT, (left, right), (min(corners), max(corners)))


def divide(dividend: Integer, divisor: Integer) -> tuple[Integer, Integer]:
    """Return the floored quotient and the remainder, taking a divisor of 0 for 1.

    They are defined by their equation, because CPMpy's own division truncates.
    """
    divisor = when(equal(divisor, 0), 1, divisor)
    if not isinstance(dividend, Term) and not isinstance(divisor, Term):
        return divmod(dividend, divisor)
    circuit, recipe = circuit_of([dividend, divisor]), (divmod, dividend, divisor)
    if recipe not in circuit.built:
        circuit.built[recipe] = _division(dividend, divisor)
    found: tuple[Integer, Integer] = circuit.built[recipe]
    return found


def _division(dividend: Integer, divisor: Integer) -> tuple[Integer, Integer]:
    circuit, smallest, largest = circuit_of([dividend, divisor]), low(divisor), high(divisor)
    extremes = [each for each in (smallest, -1, 1, largest) if each and smallest <= each <= largest]
    corners = [a // b for a, b in product((low(dividend), high(dividend)), extremes)]
    quotient = circuit.add(Kind.DEFINED, (), min(corners), max(corners))
    if not isinstance(quotient, Term):
        return quotient, dividend - divisor * quotient
    remainder = circuit.add(Kind.DEFINED, (), min(0, smallest + 1), max(0, largest - 1))
    in_range = either(
        both(at_most(0, remainder), less(remainder, divisor)),
        both(less(divisor, remainder), at_most(remainder, 0)),
    )
    equation = equal(dividend, multiply(quotient, divisor) + remainder)
    define([quotient, remainder], all_of([equation, in_range]))
    return quotient, remainder


def power(base: Integer, exponent: Integer) -> Integer:
    """Return the power, by repeated squaring. A negative exponent is taken for 0."""
    result: Integer = 1
    exponent = maximum([exponent, 0])
    while high(exponent) > 0:
        exponent, odd = divide(exponent, 2)
        result = multiply(result, when(equal(odd, 1), base, 1))
        base = multiply(base, base) if high(exponent) > 0 else base
    return result


def gcd(left: Integer, right: Integer) -> Integer:
    """Return the greatest common divisor, by as many of Euclid's steps as the bounds may need."""
    left, right = (maximum([each, -each, 0]) for each in (left, right))
    # A divisor below the next Fibonacci number needs no further step.
    bound, fibonacci = high(right), (1, 2)
    while fibonacci[0] <= bound:
        left, right = when(equal(right, 0), left, right), divide(left, right)[1]
        fibonacci = fibonacci[1], sum(fibonacci)
    return when(equal(right, 0), left, right)


def in_order(values: Sequence[Integer]) -> list[Integer]:
    """Return the values sorted, by an insertion network."""
    ordered: list[Integer] = []
    for value in values:
        for position, other in enumerate(ordered):
            ordered[position], value = minimum([other, value]), maximum([other, value])
        ordered.append(value)
    return ordered
