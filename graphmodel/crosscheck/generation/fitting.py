"""Setting integers to what the graphs measure: the short way to a solution of `group`, say."""

from collections.abc import Iterator
from functools import cache
from random import Random
from typing import NamedTuple

from graphmodel.crosscheck.generation.repair import separate
from graphmodel.crosscheck.generation.sampling import Space
from graphmodel.crosscheck.places import Instance, get, put
from graphmodel.evaluation.expressions import MEASURER, Scope, scope_of, slot, value_of
from graphmodel.evaluation.graphs import instantiate
from graphmodel.language.graph import Graph
from graphmodel.language.nodes import Apply, Local, Measured, Node
from graphmodel.language.operators import COMPARISON_OF, Op
from graphmodel.language.traversal import substitute, walk
from graphmodel.language.types import INTEGERS, Scalar, Value

_UNKNOWN = Local("unknown", Scalar.INT)
_UNKNOWN_SLOT = slot(_UNKNOWN)


class _Equation(NamedTuple):
    """A property, with `_UNKNOWN` for the integer at one place."""

    term: Node
    condition: Apply


class Fitter:
    """Solves each property for an argument, or for an attribute of the `for_each` item."""

    def __init__(self, space: Space) -> None:
        self._space = space
        self._models = [
            (model, choices)
            for model in space.constraint.graphs
            if (choices := list(self._equations(model)))
        ]

    def _equations(self, model: Graph) -> Iterator[list[_Equation]]:
        layout = self._space.layout
        terms = [place.node for place in layout.arguments]
        if model.for_each and (owner := layout.find(model.for_each.collection)):
            terms += [column.node for column in owner.columns]
        for condition in separate(model.properties):
            match condition:
                case Apply(op) if op in (*COMPARISON_OF, Op.COMPARE, Op.CHOOSES):
                    found = [
                        _Equation(term, opened)
                        for term in terms
                        if layout.place(term).type in INTEGERS
                        if (opened := _opened(condition, term)) != condition
                    ]
                    if found:
                        yield found

    def fitted(self, instance: Instance, random: Random) -> Instance:
        """Return the instance with its properties only just met, as far as one value can do it."""
        for model, choices in self._models:
            for built in instantiate(model, scope_of(self._space.constraint, instance)):
                scope = _remembering(built.judging(built.final))
                for equations in choices:
                    term, condition = random.choice(equations)
                    path = self._space.layout.path(term, scope)
                    instance = put(instance, path, _solved(condition, scope, get(instance, path)))
        return instance


def _opened(condition: Apply, term: Node) -> Apply:
    """Put the unknown for a term, except in the operands of parameters."""
    kept: dict[Node, Node] = {node: node for node in walk(condition) if isinstance(node, Measured)}
    operands = tuple(substitute(part, kept | {term: _UNKNOWN}) for part in condition.operands)
    return Apply(condition.operator, operands)


def _remembering(scope: Scope) -> Scope:
    """Measure each parameter once, whatever the unknown is."""
    measure = cache(lambda node: scope[MEASURER](node, scope))
    return scope | {MEASURER: lambda node, _: measure(node)}


def _solved(condition: Apply, scope: Scope, current: int) -> int:
    def at(node: Node, unknown: int) -> Value:
        scope[_UNKNOWN_SLOT] = unknown
        return value_of(node, scope)

    left, right = condition.operands[-2:]
    if condition.operator is Op.CHOOSES:
        guesses = sorted(value for value in at(left, current) if type(value) is int)
    else:
        gap, next_gap = (at(left, value) - at(right, value) for value in (current, current + 1))
        root = current - gap // (next_gap - gap) if next_gap != gap else current
        guesses = [root, root - 1, root + 1]
    return next((guess for guess in guesses if at(condition, guess)), current)
