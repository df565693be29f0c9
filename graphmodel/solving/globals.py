"""Each structure of `analysis.structures` on open arguments, as the solver's own constraints."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from operator import sub
from typing import Any, NamedTuple, TypeAlias

from graphmodel.analysis.structures import (
    Bijection,
    Lookup,
    Machine,
    Relation,
    Resource,
    Tally,
    Tour,
)
from graphmodel.language.automata import Automaton
from graphmodel.language.graph import Graph
from graphmodel.language.nodes import Node
from graphmodel.solving.automata import table_of
from graphmodel.solving.deadline import check_time
from graphmodel.solving.expressions import Scope, Translator
from graphmodel.solving.logic import COMPARISONS, at_most, equal, less, negation
from graphmodel.solving.terms import Condition, Integer, Term, high, low
from graphmodel.solving.values import Elements, Open, Rows

MAX_MAGNITUDE = 2**40
"""Larger integers are left to the definition, which checks that its sums fit the solver's."""
MAX_PLAIN_SYMBOLS = 16
"""Without counters, an automaton on more values is smaller unrolled than as a table."""


class Global(NamedTuple):
    """A global constraint by its name in CPMpy. Lists among the arguments hold open integers."""

    name: str
    arguments: tuple[Any, ...]


Parts: TypeAlias = Iterator[Condition | Global]


class UnfitError(Exception):
    """On this instance, the solver's constraint would not say the same as the definition."""


class Items:
    """The items of a graph. `known` tells whether a condition is posted already, or always true."""

    def __init__(
        self, graph: Graph, translator: Translator, scope: Scope, known: Callable[[Condition], bool]
    ) -> None:
        self.graph, self.translator, self.scope, self.known = graph, translator, scope, known
        self._inputs = translator.values(graph.inputs, scope)

    def value(self, node: Node) -> Open:
        return self.translator.value(node, self.scope)

    def column(self, node: Node, name: Node, rows: Rows) -> list[Open]:
        """Return the value of an expression where a name stands for each row in turn."""
        check_time()
        _require(rows.size == len(rows.rows), "which items there are is open")
        return [self.translator.value(node, self.scope | {name: item}) for _, item in rows.items()]

    def of_tails(self, node: Node) -> list[Integer]:
        return _integers(self.column(node, self.graph.ends[0], self._inputs[0]))

    def of_heads(self, node: Node) -> list[Integer]:
        return _integers(self.column(node, self.graph.ends[-1], self._inputs[-1]))

    def rows(self, nodes: Sequence[Node], end: int) -> list[list[Integer]]:
        """Return the integers in some values of each tail, or of each head if `end` is -1."""
        columns = [self.column(node, self.graph.ends[end], self._inputs[end]) for node in nodes]
        return [_integers([*chain(*map(_cells, row))]) for row in zip(*columns, strict=True)]


def _require(fits: object, otherwise: str) -> None:
    if not fits:
        raise UnfitError(otherwise)


def _integers(values: Sequence[Open]) -> list[Integer]:
    for value in values:
        if type(value) is not int or abs(value) > MAX_MAGNITUDE:
            _require(isinstance(value, int | Term), "the values are not integers")
            _require(max(-low(value), high(value)) <= MAX_MAGNITUDE, "the values are too large")
    return list(values)


def _cells(value: Open) -> Sequence[Open]:
    """Return an integer alone, or the items of a sequence after its length."""
    if not isinstance(value, Rows) or isinstance(value, Elements):
        return [value]
    _require(value.size == len(value.rows), "which items there are is open")
    return [value.size, *value.rows]


def _constants(values: Sequence[Integer], what: str) -> list[int]:
    constants = [value for value in values if isinstance(value, int)]
    _require(len(constants) == len(values), f"the {what} are not constants")
    return constants


def _first_index(indices: Sequence[Integer]) -> int:
    ordered = sorted(_constants(indices, "indices"))
    _require(ordered, "there is no item")
    _require(ordered == [*range(ordered[0], ordered[0] + len(ordered))], "the indices have gaps")
    return ordered[0]


def _by_index(indices: Sequence[Integer], values: Sequence[Integer], base: int) -> list[Integer]:
    """Return the values in the order of the indices, each less a constant."""
    pairs = sorted(zip(indices, values, strict=True), key=lambda pair: low(pair[0]))
    return [value - base if base else value for _, value in pairs]


def _circuit(tour: Tour, items: Items) -> Parts:
    indices = items.of_heads(tour.link.head)
    _require(len(indices) > 1, "there are fewer than two items")
    successors = _by_index(indices, items.of_tails(tour.link.tail), _first_index(indices))
    yield Global("Circuit", (successors,))


def _inverse(bijection: Bijection, items: Items) -> Parts:
    forwards, backwards, loops = bijection
    tails, heads = items.of_tails(backwards.tail), items.of_heads(forwards.head)
    _require(len(tails) == len(heads), "the two sides differ in size")
    first_tail, first_head = _first_index(tails), _first_index(heads)
    images, origins = items.of_tails(forwards.tail), items.of_heads(backwards.head)
    if not loops:
        yield from map(negation, map(equal, images, heads))
    both_ways = _by_index(tails, images, first_head), _by_index(heads, origins, first_tail)
    yield Global("Inverse", both_ways)


def _element(lookup: Lookup, items: Items) -> Parts:
    indices = items.of_heads(lookup.link.head)
    first = _first_index(indices)
    positions = [index - first for index in items.of_tails(lookup.link.tail)]
    for position in positions:
        yield from (at_most(0, position), less(position, len(indices)))
    for own, comparison, entry, offset in lookup.columns:
        entries = _by_index(indices, items.of_heads(entry), 0)
        values = _integers([value + items.value(offset) for value in items.of_tails(own)])
        for position, value in zip(positions, values, strict=True):
            if isinstance(position, Term):
                yield Global("Element", (entries, position, comparison.mirrored, value))
            elif 0 <= position < len(entries):
                yield COMPARISONS[comparison](value, entries[position])


def _table(relation: Relation, items: Items) -> Parts:
    tails, heads = ([key.tail for key in relation.keys], [key.head for key in relation.keys])
    table = [_constants(row, "tuples") for row in items.rows(heads, -1)]
    for row in items.rows(tails, 0):
        check_time()
        fixed = [(at, cell) for at, cell in enumerate(row) if isinstance(cell, int)]
        free = [at for at, cell in enumerate(row) if isinstance(cell, Term)]
        allowed = [
            [other[at] for at in free]
            for other in table
            if len(other) == len(row) and all(other[at] == cell for at, cell in fixed)
        ]
        if allowed and free:
            yield Global("Table", ([row[at] for at in free], allowed))
        else:
            yield int(bool(allowed))


def _cumulative(resource: Resource, items: Items) -> Parts:
    points, starts, durations, ends, heights = map(items.of_heads, resource[:-1])
    (limit,) = _integers([items.value(resource.limit)])
    _require(points == starts, "the load is not measured where the tasks start")
    tasks = list(zip(starts, durations, ends, heights, strict=True))
    adding_up = all(items.known(equal(start + length, end)) for start, length, end, _ in tasks)
    _require(adding_up, "an end may not be the start plus the duration")
    signs = (at_most(0, each) for each in (limit, *durations, *heights))
    _require(all(map(items.known, signs)), "a duration, a height or the limit may be negative")
    if real := [task for task in tasks if task[1] != 0 and task[3] != 0]:
        starts, durations, ends, heights = map(list, zip(*real, strict=True))
        implied = all(start + length == end for start, length, end, _ in real)
        yield Global("Cumulative", (starts, durations, None if implied else ends, heights, limit))


def _no_overlap(machine: Machine, items: Items) -> Parts:
    before, after, tail_excused, head_excused = machine
    starts = items.of_heads(before.head)
    ends = _integers([end + items.value(before.offset) for end in items.of_tails(before.tail)])
    shifts = {
        *map(
            sub, [each + items.value(after.offset) for each in items.of_tails(after.tail)], starts
        ),
        *map(sub, items.of_heads(after.head), ends),
    }
    _require(len(shifts) <= 1, "the two orders are not between the same starts and ends")
    durations = [end - start for start, end in zip(starts, ends, strict=True)]
    excuses = zip(items.of_tails(tail_excused), items.of_heads(head_excused), strict=True)
    for duration, excused in zip(durations, excuses, strict=True):
        _require(items.known(at_most(0, duration)), "a duration may be negative")
        empty = {equal(duration, 0), at_most(duration, 0)}
        empty |= {0} if items.known(less(0, duration)) else set()
        _require(empty.issuperset(excused), "the tasks that may overlap are not those of no length")
    if len(real := [task for task in zip(starts, durations, strict=True) if task[1] != 0]) > 1:
        starts, durations = map(list, zip(*real, strict=True))
        if min(map(low, durations)) > 0:
            yield Global("NoOverlap", (starts, durations))
        else:  # solvers disagree on whether a task of no length may lie inside another
            yield Global("Cumulative", (starts, durations, None, [1] * len(real), 1))


def _cardinalities(tally: Tally, items: Items) -> Parts:
    each = items.graph.for_each
    assert each is not None
    listed, counted = items.value(each.collection), items.of_tails(tally.counted)
    values, counts = (_integers(items.column(node, each, listed)) for node in tally[1:])
    _require(counted and values, "there is no item")
    _require(len(set(_constants(values, "values"))) == len(values), "a value is listed twice")
    yield Global("GlobalCardinalityCount", (counted, values, counts))


def regular(automaton: Automaton, scope: Scope, translator: Translator) -> Parts:
    """State an automaton that `is_finite`, with its counters as part of its state."""
    word = translator.value(automaton.inputs[0], scope)
    _require(word.rows and word.size == len(word.rows), "the word is empty, or its length is open")
    letters = _integers(word.rows)
    symbols = range(min(map(low, letters)), max(map(high, letters)) + 1)
    _require(automaton.counters or len(symbols) <= MAX_PLAIN_SYMBOLS, "the values are too many")
    table = table_of(automaton, scope, translator, symbols, len(letters))
    if table is None:
        raise UnfitError("its states are too many, or depend on a variable")
    transitions, accepting = table
    yield Global("Regular", (letters, transitions, accepting)) if transitions and accepting else 0


class Method(NamedTuple):
    name: str
    state: Callable[[Any, Items], Parts]


METHODS: dict[type, Method] = {
    Tour: Method("Circuit", _circuit),
    Bijection: Method("Inverse", _inverse),
    Lookup: Method("Element", _element),
    Relation: Method("Table", _table),
    Resource: Method("Cumulative", _cumulative),
    Machine: Method("NoOverlap", _no_overlap),
    Tally: Method("GlobalCardinalityCount", _cardinalities),
}
REGULAR = "Regular"
