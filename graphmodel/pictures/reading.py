"""The values that a picture draws on one instance, and which of its items are at fault."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from graphmodel.errors import LimitError, UndefinedError
from graphmodel.evaluation.explanation import place_name
from graphmodel.evaluation.expressions import Scope, chooser, scope_of, slot, value_of
from graphmodel.evaluation.origins import Reader, item_at, origins
from graphmodel.evaluation.results import Evaluation
from graphmodel.language.nodes import Attribute, Each, Node, Pattern, collection_type
from graphmodel.language.pictures import Limit, OfItems, Picture
from graphmodel.language.traversal import free_variables
from graphmodel.language.types import Comparison, Value

MAX_ITEMS = 500
"""The most items in a picture, nested ones included; an empty row counts as one."""


class Cell(NamedTuple):
    """An item, with its key and row as a scope holds them, and its value in each role."""

    item: tuple[int, Value]
    roles: dict[str, int]
    at_fault: bool

    @property
    def key(self) -> int:
        return self.item[0]

    @property
    def value(self) -> int:
        return self.roles["value"]


class Row(NamedTuple):
    """The items of one collection. If it is nested, `key` is that of the item that holds it."""

    name: str
    key: int | None
    cells: list[Cell]
    at_fault: bool


class Bound(NamedTuple):
    """A limit on this instance, and how it was declared."""

    comparison: Comparison
    value: int
    words: str

    def admits(self, load: int) -> bool:
        return bool(self.comparison(load, self.value))


class Reading:
    """Evaluates the parts of a picture. Whatever has no value is left out, and `is_partial` set."""

    def __init__(self, evaluation: Evaluation) -> None:
        self.evaluation, self.is_violated = evaluation, not evaluation.holds
        self.scope = scope_of(evaluation.constraint, evaluation.arguments)
        self.is_partial = False
        self._tracer = Reader()
        self._tracer.most_rows = MAX_ITEMS**2

    def value(self, node: Node | None, scope: Scope | None = None) -> Value:
        try:
            return None if node is None else value_of(node, scope or self.scope)
        except UndefinedError:
            self.is_partial = True
            return None

    def passes(self, test: OfItems | None, *cells: Cell) -> bool:
        if test is None:
            return False
        items = {slot(name): cell.item for name, cell in zip(test.formals, cells, strict=True)}
        return bool(self.value(test.tree, self.scope | items))

    def rows(self, picture: Picture) -> list[Row]:
        rows, room = [], MAX_ITEMS
        for names, pattern in picture.tables:
            *outer, inner = pattern.variables
            for scope in self._scopes(outer, self.scope):
                cells = []
                for each in islice(self._scopes([inner], scope), room + 1):
                    values = [self.value(node, each) for node in pattern.values]
                    if None not in values:
                        roles = dict(zip(names, values, strict=True))
                        cells.append(Cell(each[slot(inner)], roles, self._is_blamed(inner, each)))
                if (room := room - (len(cells) or 1)) < 0:
                    raise self.too_large(f"{MAX_ITEMS} items")
                holder = outer[0] if outer else None
                name = place_name((holder or inner).collection, scope)
                key = scope[slot(holder)][0] if holder else None
                at_fault = bool(holder and self._is_blamed(holder, scope))
                name += f"[{key}]" * bool(key) + _qualifier(names, pattern)
                rows.append(Row(name, key, cells, at_fault))
        return rows

    def too_large(self, limit: str) -> LimitError:
        name = self.evaluation.constraint.name
        return LimitError(f"{name}: its picture has at most {limit}; draw a smaller instance")

    def bounds(
        self, limits: Sequence[Limit], of: Node | None = None
    ) -> dict[int | None, list[Bound]]:
        """Return the bounds of each lane or bin; those for all of them are under None."""
        found: dict[int | None, list[Bound]] = {}
        for scope in self._scopes(free_variables([of] if of else []), self.scope):
            if (owner := self.value(of, scope)) is None and of:
                continue
            bounds = found.setdefault(owner, [])
            for limit in limits:
                comparison, value = (self.value(node, scope) for node in limit)
                if value is not None:
                    bounds.append(Bound(comparison, value, f"{comparison} {limit.bound}"))
        if len(found) > MAX_ITEMS:
            raise self.too_large(f"{MAX_ITEMS} lanes or bins")
        return found

    def _scopes(self, variables: Sequence[Each], scope: Scope) -> Iterator[Scope]:
        try:
            yield from chooser(tuple(variables))(scope)
        except UndefinedError:
            self.is_partial = True

    def _is_blamed(self, variable: Each, scope: Scope) -> bool:
        """Tell whether an item is a culprit, is part of one, or holds one.

        A made item stands for the first item that it reads: others may read the rest too.
        """
        return self.is_violated and any(
            place.startswith(culprit) or culprit.startswith(place)
            for place in islice(self._places(variable, scope), 1)
            for culprit in self._culprits
        )

    def _places(self, item: Node, scope: Scope) -> Iterator[str]:
        """Yield the arguments' items that an item comes from, each as `VECTORS[2].vec[1].`."""
        with suppress(UndefinedError, LimitError):
            for each in origins(item, scope, self._tracer):
                yield f"{each.collection}[{each.key}]."

    @cached_property
    def _culprits(self) -> set[str]:
        """The places of what `check` blames."""
        named = (item for check in self.evaluation.violations for item in check.items)
        places = {f"{item.collection}[{item.key}]." for item in named}
        for graph in () if self.evaluation.broken else self.evaluation.graphs:
            scope = dict(self.scope)
            if graph.each and (each := graph.model.for_each):
                scope[slot(each)] = value_of(item_at(each.collection, graph.each.key), scope)
            inputs = zip(graph.inputs, graph.model.inputs, strict=True)
            wholes = {given.name: node for given, node in inputs}
            for item in graph.culprits:
                places.update(self._places(item_at(wholes[item.collection], item.key), scope))
        return places


def _qualifier(roles: Sequence[str], pattern: Pattern) -> str:
    """Say which value of its items a row shows, where the collection's name does not."""
    match roles, pattern.values:
        case ["value"], [Attribute(item, name)]:
            items = [item, *pattern.variables]
            return f".{name}" * any(len(collection_type(each).names) > 1 for each in items)
        case ["value"], [value]:
            return f": {value}"
    return ""
