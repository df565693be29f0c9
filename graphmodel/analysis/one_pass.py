"""Reading a constraint as a recurrence, where it reads its open items in one pass."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice

from graphmodel.analysis.graph_properties import NARC, NARC_INITIAL, NVERTEX, measured_in
from graphmodel.analysis.guarantees import facts_of
from graphmodel.analysis.inlining import simplified, with_arguments
from graphmodel.analysis.recurrences import (
    MAX_RULES,
    Builder,
    Change,
    Given,
    Move,
    Recurrence,
    Unreadable,
    body_of,
    bound_on,
    changed,
    integer,
    replaced,
)
from graphmodel.analysis.rewriting import FALSE, ONE, all_of, apply, unused_copy
from graphmodel.language import nodes, parameters
from graphmodel.language.automata import Automaton, Update
from graphmodel.language.constraint import Constraint
from graphmodel.language.expressions import joined
from graphmodel.language.generators import PRODUCT, SELF, Path
from graphmodel.language.graph import Graph, VoidGraph
from graphmodel.language.measures import definition
from graphmodel.language.nodes import (
    Argument,
    At,
    Attribute,
    Each,
    Every,
    Local,
    Measured,
    Node,
    type_of,
)
from graphmodel.language.operators import Op
from graphmodel.language.restrictions import nested_places
from graphmodel.language.traversal import (
    conjuncts,
    substitute,
    without_shorthands,
)
from graphmodel.language.types import (
    INTEGERS,
    SETS,
    Collection,
    Scalar,
    Value,
)

MAX_WINDOW = 64
_WEIGHT = definition(parameters.SUM_WEIGHT_ARC)


def recurrence_of(constraint: Constraint, given: Given) -> Recurrence:
    reader = _Reader(given)
    reader.constraint(constraint, lambda node: node)
    return reader.recurrence()


def sequences_of(
    constraint: Constraint, trusts: Callable[[Constraint], bool]
) -> tuple[Argument, ...]:
    """Return collections that may be open in a recurrence, whatever the other arguments are."""
    fixed = facts_of(constraint).has_fixed_size
    decided = tuple(x for x in constraint.arguments if _has_variables(x) and not fixed(x))
    for sequences in dict.fromkeys([decided, *zip(decided)] if decided else []):
        with suppress(Unreadable):
            _Rehearsal(Given(sequences, 2, {}, lambda _: None, trusts)).constraint(
                constraint, lambda node: node
            )
            return sequences
    return ()


def _has_variables(argument: Argument) -> bool:
    places = islice(nested_places([argument]), 1, None)
    return any(type_of(place) is Scalar.DVAR for place in places)


def _is_array(counter: Local) -> bool:
    return isinstance(counter.type, Collection)


def _binding(formals: Iterable[Node], actuals: Sequence[Node]) -> Change:
    pairs = dict(zip(formals, actuals, strict=True))
    return lambda node: with_arguments(node, pairs, unused_copy(*actuals))


class _Reader(Builder):
    def constraint(self, constraint: Constraint, bind: Change) -> None:
        for restriction in constraint.restrictions:
            self._require(bind(restriction.condition))
        before = dict(self.counters), list(self.rules), list(self.accept), dict(self.memories)
        try:
            for graph in constraint.graphs:
                self._graphs(graph, bind)
        except Unreadable:
            second = constraint.automaton
            if not second or any(map(_is_array, second.counters)):
                raise  # an array has exponentially many values, and symmetries do better
            if not self.given.trusts(constraint):
                raise
            self.counters, self.rules, self.accept, self.memories = before
            self._require(bind(nodes.Accepts(second, second.arguments)))

    def _require(self, condition: Node) -> None:
        for part in conjuncts(without_shorthands(condition)):
            if FALSE in self.accept:  # what follows may be undefined
                return
            match part := self._folded(part):
                case _ if not self._reads_sequence(part):
                    self.accept += conjuncts(simplified(part))
                case nodes.Call(callee, actuals):
                    self.constraint(callee, _binding(callee.arguments, actuals))
                case nodes.Accepts(automaton, actuals):
                    self._automaton(automaton, _binding(automaton.arguments, actuals))
                case Every([each, *_]) if not self._reads_sequence(each):
                    for choose in self._choices(each):
                        self._require(choose(body_of(part)))
                case Every():
                    self._rule([Move(self._on_each(part))])
                case _:
                    self.accept += conjuncts(self._aggregated(self._plain(part)))

    def _choices(self, variable: Each) -> list[Change]:
        """Return a substitution for each item, or element, that a variable ranges over."""
        whole = variable.collection
        values = self._known(whole)
        if len(values) > MAX_RULES:
            raise Unreadable
        keys = map(integer, range(1, len(values) + 1))
        items = map(integer, values) if type_of(whole) in SETS else (At(whole, x) for x in keys)
        return [partial(replaced, item=variable, parts={variable: item}) for item in items]

    def _automaton(self, automaton: Automaton, bind: Change) -> None:
        own = {x: self._counter({} if _is_array(x) else 0, x.type) for x in automaton.counters}
        renamed: dict[Node, Node] = dict(own.items())
        for target, value in automaton.initially:
            if isinstance(target, nodes.Cell):
                index = self._known(bind(target.index))
                self.counters[own[target.array]][index] = self._known(bind(value))
            else:
                self.counters[own[target]] = self._known(bind(value))
        inputs = list(map(bind, automaton.inputs))
        on_items, state = self._on_items(automaton.reads, inputs), self._counter()
        numbers = {name: integer(at) for at, name in enumerate(automaton.states)}

        def read(node: Node) -> Node:
            return on_items(bind(substitute(node, renamed)))

        moves = []
        for source, goal, guard, updates in automaton.transitions:
            changes = [changed(each, read) for each in updates]
            test = all_of([apply(Op.EQ, state, numbers[source]), read(guard)])
            moves.append(Move(test, (*changes, Update(state, numbers[goal]))))
        self._rule(moves, 1 if inputs[1:] else len(automaton.reads))
        self._require(joined(Op.OR, (apply(Op.EQ, state, numbers[x]) for x in automaton.accepting)))
        self._require(bind(substitute(automaton.accept, renamed)))

    def _graphs(self, graph: Graph, bind: Change) -> None:
        if FALSE in self.accept:
            return
        if isinstance(graph, VoidGraph):
            self._require(bind(all_of(graph.properties)))
        elif graph.sets or graph.against:
            raise Unreadable
        elif each := graph.for_each:
            for key in range(1, len(self._known(bind(each.collection))) + 1):
                current: dict[Node, Node] = {each: At(each.collection, integer(key))}
                self._graph(graph, bind, partial(replaced, item=each, parts=current))
        else:
            self._graph(graph, bind, lambda node: node)

    def _graph(self, graph: Graph, bind: Change, choose: Change) -> None:
        inputs = [bind(choose(each)) for each in graph.inputs]
        width = 1
        if isinstance(graph.generator, Path):
            width = self._known(bind(choose(graph.generator.length)))
        elif graph.generator not in (SELF, PRODUCT("=")):
            raise Unreadable
        if not 1 <= width <= MAX_WINDOW:
            raise Unreadable
        if graph.generator.arity is None:
            on_items = self._on_window(graph.ends[0], inputs[0], width)
        else:
            on_items = self._on_items(graph.ends, inputs)

        def read(node: Node) -> Node:
            return on_items(bind(choose(node)))

        kept, arcs = read(graph.arc), integer(max(self.given.length - width + 1, 0))
        properties = []
        for each in conjuncts(without_shorthands(all_of(graph.properties))):
            each = substitute(each, {NARC_INITIAL: arcs})
            comparison, limit = bound_on(NARC, each) or (None, each)
            if comparison in ("=", ">=") and self._folded(bind(choose(limit))) == arcs:
                self._rule([Move(kept)], width)
            else:
                properties.append(each)
        measures: dict[Node, Node] = {}
        for node in dict.fromkeys(measured_in(*properties)):
            measures[node] = self._measure(node, graph, read, partial(self._fold, kept, width))
        self._require(bind(choose(substitute(all_of(properties), measures))))

    def _measure(
        self, node: Node, graph: Graph, read: Change, fold: Callable[[Op, Node], Node]
    ) -> Node:
        alone, end = graph.generator == SELF, graph.ends[0]
        match node:
            case _ if node == NARC or (alone and node == NVERTEX):
                return fold(Op.SUM, ONE)
            case Measured(parameter, [nodes.PerArc(weight)]) if parameter == _WEIGHT:
                return fold(Op.SUM, read(weight))
            case Measured(parameter, [nodes.PerVertex(name)]) if alone:
                value = read(nodes.Key(end) if name == "key" else Attribute(end, name))
                if parameter == parameters.RANGE:
                    return apply(Op.SUBTRACT, fold(Op.MAXVAL, value), fold(Op.MINVAL, value))
                if parameter in (parameters.SUM, parameters.PROD):
                    return fold(Op.SUM if parameter == parameters.SUM else Op.PRODUCT, value)
        raise Unreadable


class _Rehearsal(_Reader):
    """Reads a declaration with no instance: every size and every integer is taken to be 2."""

    def _known(self, node: Node) -> Value:
        self._refuse_open(self._folded(node))
        return 2 if type_of(node) in INTEGERS else (1, 2)
