"""Changing an instance until it meets some conditions, by reading each one that fails."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, product

from graphmodel.crosscheck.generation.bounds import Interval, Side, Term
from graphmodel.crosscheck.generation.mutation import mutated, reduced
from graphmodel.crosscheck.generation.sampling import Sampler, Space
from graphmodel.crosscheck.places import Instance, Path, Place, get, put, put_all
from graphmodel.errors import GraphModelError
from graphmodel.evaluation.expressions import (
    Scope,
    scope_of,
    slot,
    value_of,
)
from graphmodel.fast import compiled
from graphmodel.language import nodes
from graphmodel.language.binding import for_every
from graphmodel.language.expressions import node_of
from graphmodel.language.nodes import Apply, Collect, Each, Node, Pattern
from graphmodel.language.operators import Op
from graphmodel.language.traversal import conjuncts, walk, without_shorthands
from graphmodel.language.types import INTEGERS, SETS, Value

_STEPS, _GUESSES = 60, 12


def separate(conditions: Iterable[Node]) -> list[Node]:
    """Return conditions in the form that `repaired` takes."""
    return [part for each in conditions for part in conjuncts(without_shorthands(each))]


def calls_last(conditions: Iterable[Node]) -> tuple[list[Node], list[Node]]:
    """Return the conditions that can be read, then the calls, which are met by guessing."""
    groups: tuple[list[Node], list[Node]] = [], []
    for condition in conditions:
        groups[any(isinstance(node, nodes.Call) for node in walk(condition))].append(condition)
    return groups


def span_links(space: Space) -> list[Node]:
    """Return `end = start + length - less` for each span: most instances should be consistent."""
    links: list[Node] = []
    for (start, length, end), less in space.layout.spans.items():
        total = Apply(Op.ADD, (start.node, length.node))
        value = Apply(Op.SUBTRACT, (total, node_of(less))) if less else total
        links.append(for_every(Apply(Op.EQ, (end.node, value))))
    return links


def proper_intervals(space: Space) -> list[Node]:
    """Return `start < end` for each interval: an empty one makes most constraints trivial."""
    conditions: list[Node] = []
    for place in space.layout.places:
        for ends in space.bounds.intervals(place):
            less = Apply(Op.LT, tuple(place.columns[end].node for end in ends))
            conditions.append(for_every(less))
    return conditions


def repaired(sampler: Sampler, instance: Instance, conditions: Sequence[Node]) -> Instance | None:
    """Return an instance near this one that meets the conditions, if one is soon found.

    Conditions are mended in turn, pass after pass. A guess starts the pass again, so that what
    can be read off the trees is in place before the next one.
    """
    constraint = sampler.space.constraint
    scope, position, unchanged = scope_of(constraint, instance), 0, True
    guesses, steps = _GUESSES, _STEPS
    while guesses and steps:
        if position == len(conditions):
            if unchanged:
                return instance
            position, unchanged = 0, True
        repair = _Repair(sampler, instance)
        try:
            if _met(conditions[position], scope):
                position += 1
                continue
            instance = repair.mend(conditions[position], scope)
        except GraphModelError:
            instance = repair.at_random(conditions[position])
        scope, steps, unchanged = scope_of(constraint, instance), steps - 1, repair.guessed
        if repair.guessed:
            position, guesses = 0, guesses - 1
    return None


def _met(condition: Node, scope: Scope) -> bool:
    """Evaluate a condition, with calls on the fast path: repair makes a great many."""
    if isinstance(condition, nodes.Call):
        return compiled(condition.constraint)(*(value_of(a, scope) for a in condition.arguments))
    return bool(value_of(condition, scope))


class _Repair:
    """One step towards meeting a condition that fails."""

    def __init__(self, sampler: Sampler, instance: Instance) -> None:
        self.sampler, self.instance, self.random = sampler, instance, sampler.random
        self.layout, self.bounds = sampler.space.layout, sampler.space.bounds
        self.space, self.guessed, self._moved = sampler.space, False, False

    def mend(self, condition: Node, scope: Scope) -> Instance:
        mended = None
        match condition:
            case nodes.Every():
                return self._mend_each(condition, scope)
            case Apply(Op.NOT, (nodes.Every(_, Apply(Op.NOT, (wanted,))) as every,)):
                if choices := list(map(dict, self.space.chooser(every)(scope))):
                    return self.mend(wanted, self.random.choice(choices))
            case Apply(Op.AND, parts):
                return self.mend(next(part for part in parts if not value_of(part, scope)), scope)
            case Apply(Op.OR, parts) if parts:
                return self.mend(self.random.choice(parts), scope)
            case Apply(Op.IMPLIES, (_, conclusion)):
                return self.mend(conclusion, scope)
            case Apply(Op.MEMBER, (element, whole)):
                mended = self._set(element, scope, sorted(value_of(whole, scope)))
            case Apply(Op.EQ, (node, nodes.Literal(value, kind))) if kind not in INTEGERS:
                mended = self._set(node, scope, [value])
            case Apply(Op.DISTINCT | Op.INCREASING as operator, (Collect((pattern,)),)):
                mended = self._tell_apart(pattern, scope, ordered=operator is Op.INCREASING)
            case Apply(Op.NON_INCREASING, (rows,)) if place := self._sized(rows):
                mended = self._longest_first(place)
            case Apply(Op.LE, (Apply(Op.NVAL, (rows,)), _)) if place := self._sized(rows):
                mended = self._equalise(place)
            case _:
                mended = self._compare(self.space.sides(condition), scope)
        return self.at_random(condition) if mended is None else mended

    def _mend_each(self, condition: nodes.Every, scope: Scope) -> Instance:
        """Mend each item that fails, for as long as the items stay where they are."""
        for each in self.space.chooser(condition)(scope):
            if not _met(condition.condition, each):
                self.instance = self.mend(condition.condition, each)
                if self.guessed or self._moved:
                    break
        return self.instance

    def at_random(self, condition: Node) -> Instance:
        self.guessed = True
        change = reduced if self.sampler.chance(0.4) else mutated
        return change(self.sampler, self.instance, self.space.mentioned(condition))

    def _set(self, node: Node, scope: Scope, options: Sequence[Value]) -> Instance | None:
        if not options or not self.layout.find(node):
            return None
        return put(self.instance, self.layout.path(node, scope), self.random.choice(options))

    def _compare(self, options: list[Side], scope: Scope) -> Instance | None:
        """Set one side, within all its bounds if possible: mostly the left, and last a size."""
        options = options if self.sampler.chance(0.8) else options[::-1]
        options = sorted(options, key=lambda side: side.term.sized)
        for thorough, side in product((True, False), options):
            term, path = side.term, self.layout.path(side.node, scope)
            known = (
                self.bounds.at(self.instance, term, path) if thorough else self.bounds.fixed(term)
            )
            interval = known.narrowed(side.comparison, value_of(side.limit, scope))
            if term.sized:
                most = self.space.most_items(term.place)
                interval = Interval(interval.low, min(interval.high, most))
            if not interval.empty:
                return self._move_into(interval, side, path, scope)
        return None

    def _move_into(self, interval: Interval, side: Side, path: Path, scope: Scope) -> Instance:
        place, old = side.term.place, get(self.instance, path)
        if side.term.sized:
            size = len(old) + self.random.choice((-1, 1))
            new = self._resized(place, old, int(max(interval.low, min(size, interval.high))))
        elif place.type in SETS:
            new = frozenset(filter(interval.admits, old - {scope[slot(Each(side.node))]}))
        else:
            new = self.sampler.integer(interval)
        return put(self.instance, path, new)

    def _resized(self, place: Place, old: Value, size: int) -> Value:
        self._moved = True
        if place.type in SETS:
            spare = self.sampler.candidates(self.bounds.fixed(Term(place)), size)
            return frozenset(islice(dict.fromkeys([*sorted(old), *spare]), size))
        return (*old[:size], *(self.sampler.row(place) for _ in range(size - len(old))))

    def _sized(self, rows: Node) -> Place | None:
        """Return the nested collection whose sizes these rows are."""
        match rows:
            case Collect((Pattern(values=(Apply(Op.SIZE, (node,)),)),)):
                return self.layout.find(node)
        return None

    def _equalise(self, place: Place) -> Instance | None:
        if not (values := place.values(self.instance)):
            return None
        size = len(self.random.choice(values))
        resized = [self._resized(place, value, size) for value in values]
        return put_all(self.instance, zip(place.paths(self.instance), resized, strict=True))

    def _longest_first(self, place: Place) -> Instance:
        self._moved = True
        ordered = sorted(place.values(self.instance), key=len, reverse=True)
        return put_all(self.instance, zip(place.paths(self.instance), ordered, strict=True))

    def _tell_apart(self, pattern: Pattern, scope: Scope, ordered: bool) -> Instance | None:
        """Give each repeated row of some columns unused values, and sort them if asked to."""
        places = [place for place in map(self.layout.find, pattern.values) if place]
        if len(places) < len(pattern.values) or any(each.type not in INTEGERS for each in places):
            return None
        cells = [
            [self.layout.path(column, each) for column in pattern.values]
            for each in self.space.chooser(pattern)(scope)
        ]
        rows = [tuple(get(self.instance, path) for path in paths) for paths in cells]
        for index, paths in enumerate(cells):
            if rows[index] in rows[:index]:
                unused = [row for row in self._rows(places, paths, len(rows)) if row not in rows]
                if not unused:
                    return None
                rows[index] = self.random.choice(unused)
        pairs = zip(cells, sorted(rows) if ordered else rows, strict=True)
        return put_all(self.instance, (cell for pair in pairs for cell in zip(*pair, strict=True)))

    def _rows(self, places: list[Place], paths: list[Path], count: int) -> Iterator[Instance]:
        intervals = (
            self.bounds.at(self.instance, Term(place), path)
            for place, path in zip(places, paths, strict=True)
        )
        return islice(product(*(self.sampler.candidates(each, count) for each in intervals)), 400)
