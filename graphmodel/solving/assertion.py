"""A constraint that must hold, which may then be stated with the solver's own constraints.

Each part may count on those before it, and none of their negations is needed.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from graphmodel.analysis.guarantees import CACHE_SIZE
from graphmodel.analysis.structures import Found, is_finite, structures_in
from graphmodel.language.constraint import Constraint
from graphmodel.language.graph import Graph, VoidGraph
from graphmodel.language.nodes import Accepts, Call, Every, Named, Node
from graphmodel.language.traversal import conjuncts
from graphmodel.solving.expressions import Scope, Translator
from graphmodel.solving.globals import METHODS, REGULAR, Global, Items, Parts, UnfitError, regular
from graphmodel.solving.logic import all_of, any_of, conjuncts_of, negation
from graphmodel.solving.terms import Circuit, Condition
from graphmodel.solving.translation import graph_verdict, require_supported, verdict
from graphmodel.solving.values import Open


class Step(NamedTuple):
    """The `method` that a `part` of a declaration has, and the reason if it was `unfit` here."""

    part: str
    method: str
    unfit: str | None = None

    def __str__(self) -> str:
        if self.unfit:
            return f"{self.part}: by its definition and not as {self.method}, since {self.unfit}"
        return f"{self.part}: as {self.method}"


REFORMULATION = "its reformulation"


@lru_cache(CACHE_SIZE)
def methods_of(constraint: Constraint) -> tuple[str, ...]:
    """Name the ways, other than by its definition, in which a constraint may be stated."""
    found = [REFORMULATION] * bool(_reformulation(constraint))
    for part in _parts(constraint):
        if isinstance(part, Graph):
            found += (METHODS[type(x.structure)].name for x in structures_in(constraint, part))
        else:
            found += _methods_in(part)
    return tuple(dict.fromkeys(found))


def _methods_in(condition: Node) -> Iterator[str]:
    for part in conjuncts(condition):
        match part:
            case Named(meaning=inner) | Every(condition=inner):
                yield from _methods_in(inner)
            case Call(callee):
                yield from methods_of(callee)
            case Accepts(automaton) if is_finite(automaton):
                yield REGULAR


def _reformulation(constraint: Constraint) -> Sequence[Node]:
    return next((each.conditions for each in constraint.reformulations if each.posted), ())


def _parts(constraint: Constraint) -> list[Graph | Node]:
    """Return the graphs and conditions to state, after the restrictions."""
    parts: list[Graph | Node] = [*_reformulation(constraint)]
    for graph in () if parts else constraint.graphs:
        parts += graph.properties if isinstance(graph, VoidGraph) else [graph]
    return parts


class Assertion:
    """The constraint holds where the `condition` and all the `globals` do; `steps` says how."""

    def __init__(self, constraint: Constraint, arguments: Sequence[Open], circuit: Circuit) -> None:
        require_supported(constraint)
        self.globals: list[Global] = []
        self.steps: list[Step] = []
        self._translator = Translator(circuit, verdict)
        self._known: dict[Condition, None] = {}
        self._constraint(constraint, arguments)
        self.condition = all_of(self._known)

    def _add(self, *parts: Condition | Global) -> None:
        """Post some parts, and that whatever was read to make them is defined."""
        undefined = self._translator.undefined
        for part in (*parts, negation(any_of(undefined))):
            if isinstance(part, Global):
                self.globals.append(part)
            else:
                self._known.update(dict.fromkeys(conjuncts_of(part)))
        undefined.clear()

    def _is_known(self, condition: Condition) -> bool:
        return all(part in self._known for part in conjuncts_of(condition))

    def _constraint(self, constraint: Constraint, arguments: Sequence[Open]) -> None:
        scope: Scope = dict(zip(constraint.arguments, arguments, strict=True))
        for restriction in constraint.restrictions:
            if 0 not in self._known:
                self._add(self._translator.value(restriction.condition, scope))
        if _reformulation(constraint):
            self.steps.append(Step(constraint.name, REFORMULATION))
        for part in _parts(constraint):
            if not isinstance(part, Graph):
                self._condition(constraint, part, scope)
            elif 0 not in self._known:
                self._graph(constraint, part, scope)

    def _condition(self, constraint: Constraint, condition: Node, scope: Scope) -> None:
        translator = self._translator
        for part in conjuncts(condition):
            match part if any(_methods_in(part)) else None:
                case _ if 0 in self._known:
                    return
                case Named(meaning=meaning):
                    self._condition(constraint, meaning, scope)
                case Every(variables, inner):
                    for exists, chosen in translator.combinations(variables, scope):
                        if exists == 1:
                            self._condition(constraint, inner, chosen)
                        else:
                            self._add(translator.provided(exists, chosen, inner))
                    self._add()
                case Call(callee, arguments):
                    self._constraint(callee, translator.values(arguments, scope))
                    self._add()
                case Accepts(automaton):
                    step = Step(f"the automaton of {constraint.name}", REGULAR)
                    if not self._tried(step, regular(automaton, scope, translator)):
                        self._add(translator.value(part, scope))
                case _:
                    self._add(translator.value(part, scope))

    def _graph(self, constraint: Constraint, graph: Graph, scope: Scope) -> None:
        rest: Graph | None = graph
        place = f"graph {constraint.graphs.index(graph) + 1} of {constraint.name}"
        for found in structures_in(constraint, graph):
            step = Step(place, METHODS[type(found.structure)].name)
            if self._tried(step, self._structure(found, graph, scope)):
                rest = found.rest
                break
        if rest:
            self._add(graph_verdict(constraint, rest, self._translator, scope))

    def _structure(self, found: Found, graph: Graph, scope: Scope) -> Parts:
        items = Items(graph, self._translator, scope, self._is_known)
        for condition in conjuncts(found.given):
            if not self._is_known(items.value(condition)):
                raise UnfitError(f"{condition} is not certain")
        yield from METHODS[type(found.structure)].state(found.structure, items)

    def _tried(self, step: Step, parts: Parts) -> bool:
        """Post all the parts, unless the instance turns out not to fit."""
        self._add()
        try:
            self._add(*parts)
        except UnfitError as error:
            self._translator.undefined.clear()
            step = step._replace(unfit=str(error))
        self.steps.append(step)
        return not step.unfit
