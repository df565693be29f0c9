"""Whether a constraint holds on open arguments, as a condition of a circuit."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache

from graphmodel.analysis.arc_conditions import Reading, read_arc
from graphmodel.analysis.guarantees import CACHE_SIZE, facts_of
from graphmodel.errors import LimitError
from graphmodel.language.constraint import Constraint
from graphmodel.language.graph import Graph
from graphmodel.language.nodes import Accepts, Apply, Call, Measured
from graphmodel.language.traversal import walk
from graphmodel.solving.expressions import NODES, OPERATORS, Scope, Translator
from graphmodel.solving.logic import any_of, both, implication, negation
from graphmodel.solving.models import OpenModel
from graphmodel.solving.parameters import MEASURES
from graphmodel.solving.terms import Circuit, Condition, UnsupportedError
from graphmodel.solving.values import Open
from graphmodel.solving.vertex_sets import VERTEX_SETS


def requirements(
    constraint: Constraint, arguments: Sequence[Open], circuit: Circuit
) -> list[Condition]:
    """Return, for each restriction and graph, the condition that it is defined and holds."""
    require_supported(constraint)
    translator, found = Translator(circuit, verdict), []
    for holds in _conditions(constraint, arguments, translator):
        found.append(both(holds, negation(any_of(translator.undefined))))
        translator.undefined.clear()
        if found[-1] == 0:
            break
    return found


def require_supported(constraint: Constraint) -> None:
    if part := unsupported_part(constraint):
        if not part.startswith("parameter "):
            raise UnsupportedError(f"{part} has no translation for the solver")
        raise UnsupportedError(
            f"{part} is a Python function, which the solver cannot read; "
            "write the property with built-in parameters"
        )


@contextmanager
def naming(constraint: Constraint) -> Iterator[None]:
    """Say which constraint it is that the solver cannot take."""
    try:
        yield
    except (UnsupportedError, LimitError) as error:
        raise type(error)(f"{constraint.name}: {error}") from None


@lru_cache(CACHE_SIZE)
def unsupported_part(constraint: Constraint) -> str | None:
    """Name the first part of a declaration, or of one that it calls, that has no translation."""
    roots = [each.condition for each in constraint.restrictions]
    roots += (node for each in constraint.reformulations if each.posted for node in each.conditions)
    for graph in constraint.graphs:
        if graph.sets and graph.sets.generator.name not in VERTEX_SETS:
            return f"set generator {graph.sets.generator.name}"
        roots += graph.deciding
    for run in [node for node in walk(*roots) if isinstance(node, Accepts)]:
        roots += run.automaton.expressions
    for node in walk(*roots):
        if type(node) not in NODES:
            return f"expression {node}"
        if isinstance(node, Apply) and node.operator not in OPERATORS:
            return f"operator {node.operator.symbol}"
        if isinstance(node, Measured) and node.parameter not in MEASURES:
            return f"parameter {node.parameter.name}"
        if isinstance(node, Call) and (part := unsupported_part(node.constraint)):
            return f"{part} of {node.constraint.name}"
    return None


def verdict(
    circuit: Circuit, constraint: Constraint, arguments: tuple[Open, ...]
) -> tuple[Condition, Condition]:
    """Return the conditions under which a constraint holds, and under which it is undefined."""
    recipe = constraint, arguments
    if recipe not in circuit.built:
        translator = Translator(circuit, verdict)
        holds = translator.in_turn(_conditions(constraint, arguments, translator))
        circuit.built[recipe] = holds, any_of(translator.undefined)
    found: tuple[Condition, Condition] = circuit.built[recipe]
    return found


def _conditions(
    constraint: Constraint, arguments: Sequence[Open], translator: Translator
) -> Iterator[Condition]:
    scope: Scope = dict(zip(constraint.arguments, arguments, strict=True))
    for restriction in constraint.restrictions:
        yield translator.value(restriction.condition, scope)
    for model in constraint.graphs:
        yield graph_verdict(constraint, model, translator, scope)


def graph_verdict(
    constraint: Constraint, model: Graph, translator: Translator, scope: Scope
) -> Condition:
    return translator.in_turn(_graphs(model, _reading(constraint, model), translator, scope))


def _graphs(
    model: Graph, reading: Reading | None, translator: Translator, scope: Scope
) -> Iterator[Condition]:
    """Yield the verdict of the model's graph, or of one per item of its `for_each`."""
    each = model.for_each
    for present, item in translator.value(each.collection, scope).items() if each else [(1, None)]:
        with translator.only_if(present):
            holds = OpenModel(
                model, reading, translator, scope | {each: item}, model.inputs
            ).holds()
        yield implication(present, holds)


@lru_cache(CACHE_SIZE)
def _reading(constraint: Constraint, model: Graph) -> Reading | None:
    readable = model.generator.arity == 2 and facts_of(constraint).is_total(model.arc)
    return read_arc(constraint, model) if readable else None
