"""Naming a restriction that fails whatever values the variables take. No solver is needed."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from math import inf

from graphmodel.errors import LimitError, UndefinedError
from graphmodel.evaluation.positions import counting_hint
from graphmodel.evaluation.verdict import broken_restriction
from graphmodel.instances.domains import (
    Subsets,
    assignments,
    domains_in,
    filled,
    ground_instances,
    linked,
    links_in,
)
from graphmodel.instances.scalars import placed
from graphmodel.language.constraint import Constraint
from graphmodel.language.nodes import Apply, Argument, Every, Literal, Named, Node, type_of
from graphmodel.language.operators import Op
from graphmodel.language.restrictions import Restriction
from graphmodel.language.types import Item, Value
from graphmodel.solving.expressions import Scope, Translator
from graphmodel.solving.logic import negation
from graphmodel.solving.terms import Circuit, Condition, Kind, high
from graphmodel.solving.translation import unsupported_part, verdict
from graphmodel.solving.values import Open, opened

MAX_TRIED_VALUES = 50_000
"""The most values, in all assignments together, on which the restrictions are evaluated."""


def failing_restriction(constraint: Constraint, values: Sequence[Value]) -> str | None:
    """Say which restriction leaves an instance with domains no solution, if one is seen to."""
    if all(domains_in(constraint, values)):
        with suppress(LimitError, UndefinedError):
            return _by_bounds(constraint, values) or _by_enumeration(constraint, values)
    return None


def false_restriction(
    constraint: Constraint, arguments: Sequence[Open], circuit: Circuit
) -> str | None:
    """Name the first restriction that constants and bounds make false, and the item at fault."""
    translator = Translator(circuit, verdict)
    scope: Scope = dict(zip(constraint.arguments, arguments, strict=True))
    earlier: dict[Condition, Restriction] = {}
    for restriction in constraint.restrictions:
        if (holds := translator.value(restriction.condition, scope)) == 0:
            *_, (part, inner) = _false_parts(restriction.condition, scope, translator)
            text = _failure([restriction], _place(inner))
            match part:
                case Apply(Op.GE | Op.GT, [subject, Literal(least)]):
                    most = high(translator.value(subject, inner))
                    text += counting_hint(constraint, part, (most, least))
            return text
        if opposite := earlier.get(negation(holds)):
            return _failure([opposite, restriction])
        earlier[holds] = restriction
    return None


def _failure(restrictions: Sequence[Restriction], place: str = "") -> str:
    *others, last = map(str, restrictions)
    if others:
        return f"restrictions {', '.join(others)} and {last} never hold together"
    return f"restriction {last} fails{place}, whatever the values"


def _by_bounds(constraint: Constraint, values: Sequence[Value]) -> str | None:
    open_sets = any(isinstance(each.value, Subsets) for each in placed(constraint, values))
    if open_sets or unsupported_part(constraint):
        return None
    circuit = Circuit(max_magnitude=inf)
    inputs = [circuit.add(Kind.INPUT, (), d.low, d.high) for d in domains_in(constraint, values)]
    given = filled(constraint, values, linked(inputs, links_in(constraint, values)))
    arguments = map(opened, given, (each.type for each in constraint.arguments))
    return false_restriction(constraint, list(arguments), circuit)


def _by_enumeration(constraint: Constraint, values: Sequence[Value]) -> str | None:
    """Try each assignment, if there are few: bounds see neither holes nor joint failures."""
    most = MAX_TRIED_VALUES // max(1, len(list(placed(constraint, values))))
    if assignments(domains_in(constraint, values), most) > most:
        return None
    broken = set()
    for instance in ground_instances(constraint, values):
        if (restriction := broken_restriction(constraint, instance)) is None:
            return None
        broken.add(restriction)
    return _failure([each for each in constraint.restrictions if each in broken])


def _false_parts(node: Node, scope: Scope, translator: Translator) -> Iterator[tuple[Node, Scope]]:
    """Yield a false condition, and then ever smaller parts of it that are false too."""
    yield node, scope
    match node:
        case Named(meaning=meaning):
            parts = [(meaning, scope)]
        case Every(variables, condition):
            choices = translator.combinations(variables, scope)
            parts = [(condition, inner) for exists, inner in choices if exists == 1]
        case Apply(Op.AND, operands):
            parts = [(operand, scope) for operand in operands]
        case _:
            return
    if false := next((part for part in parts if translator.value(*part) == 0), None):
        yield from _false_parts(*false, translator)


def _place(scope: Scope) -> str:
    """Name the items of the arguments that the variables of a scope stand for."""
    items = [
        f"{variable.collection}[{value[0]}]"
        for variable, value in scope.items()
        if isinstance(type_of(variable), Item) and isinstance(variable.collection, Argument)
    ]
    return f" at {' and '.join(items)}" if items else ""
