"""Which parameters make a property fail, and whether each is too high or too low."""

from collections.abc import Callable, Iterator
from enum import Enum
from functools import cache
from itertools import islice
from typing import NamedTuple

from graphmodel.analysis.graph_properties import NARC_INITIAL, measured_in
from graphmodel.errors import UndefinedError
from graphmodel.evaluation.expressions import MEASURER, Scope, chooser, value_of
from graphmodel.language import nodes
from graphmodel.language.nodes import Apply, Measured, Node
from graphmodel.language.operators import COMPARISON_OF, Op
from graphmodel.language.types import Comparison, Value

_STEPS = [2**power for power in range(32)]
"""Changes to try on a parameter, since a division may hide the small ones."""


class Direction(Enum):
    """How a value is wrong. `EITHER` is for `!=`, and for values that have no order."""

    HIGH = "too high"
    LOW = "too low"
    EITHER = ""


class Stray(NamedTuple):
    """A parameter with a wrong value. `rejects` tells if another would be wrong in the same way."""

    node: Measured
    value: Value
    direction: Direction
    rejects: Callable[[Value], bool]


def strays(condition: Node, scope: Scope) -> list[Stray]:
    """Return the parameters whose change would bring a failed property nearer to holding."""
    measured = cache(lambda node: scope[MEASURER](node, scope))
    found: dict[Measured, list[Stray]] = {}
    for stray in _strays(condition, scope | {MEASURER: lambda node, _: measured(node)}, True):
        found.setdefault(stray.node, []).append(stray)
    return list(map(_merged, found.values()))


def _merged(alike: list[Stray]) -> Stray:
    direction, *others = {stray.direction for stray in alike}
    return alike[0]._replace(
        direction=Direction.EITHER if others else direction,
        rejects=lambda value: all(stray.rejects(value) for stray in alike),
    )


def _strays(node: Node, scope: Scope, wanted: bool) -> Iterator[Stray]:
    """Go down to the comparisons that do not come out as wanted."""
    if _value(node, scope) in (wanted, None):
        return
    match node:
        case nodes.Named(meaning=meaning):
            yield from _strays(meaning, scope, wanted)
        case nodes.Every(variables, condition):
            wrong = (s for s in chooser(variables)(scope) if _value(condition, s) != wanted)
            for first in islice(wrong, 1):
                yield from _strays(condition, dict(first), wanted)
        case Apply(Op.NOT, [inner]):
            yield from _strays(inner, scope, not wanted)
        case Apply(Op.AND | Op.OR, parts):
            for part in parts:
                yield from _strays(part, scope, wanted)
        case Apply(Op.IMPLIES, [premise, conclusion]):
            yield from _strays(premise, scope, not wanted)
            yield from _strays(conclusion, scope, wanted)
        case Apply(Op.IFF, parts):
            for part in parts:
                yield from _strays(part, scope, not _value(part, scope))
        case _:
            for each in dict.fromkeys(measured_in(node)):
                if isinstance(each, Measured) and each != NARC_INITIAL:
                    yield from _stray(each, node, scope, wanted)


def _stray(parameter: Measured, condition: Node, scope: Scope, wanted: bool) -> Iterator[Stray]:
    """Try other values of a parameter, to see which way it should move, if any."""

    def supposing(other: Value, node: Node) -> Value:
        def measurer(asked: Node, inner: Scope) -> Value:
            return other if asked == parameter else scope[MEASURER](asked, inner)

        return _value(node, scope | {MEASURER: measurer})

    def fails(other: Value) -> bool:
        return bool(supposing(other, condition) != wanted)

    if (value := _value(parameter, scope)) is None:
        return
    if type(value) is not int or (compared := _compared(condition, scope)) is None:
        yield Stray(parameter, value, Direction.EITHER, fails)
        return
    comparison, difference = compared
    gap = value_of(difference, scope)
    aims = [-gap] if gap else [sign for sign in (-1, 1) if comparison(sign, 0) == wanted]

    def helps(other: int) -> bool:
        moved = supposing(other, difference)
        return moved is not None and any((moved - gap) * aim > 0 for aim in aims)

    def rejects(other: int) -> bool:
        return fails(other) and (supposing(other, difference) or 0) * gap >= 0

    is_count = value >= 0 and not parameter.operands
    for step in _STEPS:
        lower = max(value - step, 0) if is_count else value - step
        ways = {Direction.HIGH: lower, Direction.LOW: value + step}
        if wrong := [direction for direction, other in ways.items() if helps(other)]:
            yield Stray(parameter, value, Direction.EITHER if wrong[1:] else wrong[0], rejects)
            return


def _compared(condition: Node, scope: Scope) -> tuple[Comparison, Node] | None:
    """Return a comparison of two integers, with the left one minus the right one."""
    match condition:
        case Apply(Op.COMPARE, [given, left, right]):
            comparison = value_of(given, scope)
        case Apply(operator, [left, right]) if operator in COMPARISON_OF:
            comparison = COMPARISON_OF[operator]
        case _:
            return None
    are_integers = all(isinstance(value_of(side, scope), int) for side in (left, right))
    return (comparison, Apply(Op.SUBTRACT, (left, right))) if are_integers else None


def _value(node: Node, scope: Scope) -> Value:
    """Return None for what is undefined: a guard may have kept the verdict from reading it."""
    try:
        return value_of(node, scope)
    except UndefinedError:
        return None
