"""Tracing an item of a made collection, or a term, back to the items of the arguments."""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice
from typing import Any

from graphmodel.errors import LimitError
from graphmodel.evaluation.explanation import labels_in
from graphmodel.evaluation.expressions import Scope, chooser, slot, value_of
from graphmodel.evaluation.results import Involved, item_of
from graphmodel.instances.labels import Labels
from graphmodel.language import nodes
from graphmodel.language.nodes import (
    Apply,
    At,
    Attribute,
    Collect,
    Each,
    Literal,
    Named,
    Node,
    Pattern,
    collection_type,
    type_of,
)
from graphmodel.language.operators import Op
from graphmodel.language.traversal import children, free_variables
from graphmodel.language.types import Collection, Item, Scalar, Value


class Reader:
    """Evaluates for an explanation, by the reference. A large instance has one that uses kernels.

    An explanation names `most_items`, and stops looking for them after `most_rows` made rows.
    """

    most_items: int | None = None
    most_rows = 3_000

    def __init__(self) -> None:
        self._known: dict[object, Value] = {}
        self._rows = 0

    def compute(self, node: Node, scope: Scope) -> Value:
        return value_of(node, scope)

    def first_failure(self, each: Each, condition: Node, scope: Scope) -> Scope:
        """Bind a variable to the first item, or element, on which a condition fails."""
        return next(x for x in chooser((each,))(scope) if not value_of(condition, x))

    def can_list(self, pattern: Pattern) -> bool:
        """Tell whether the terms of an aggregate are few enough to look at."""
        return True

    def labels(self, whole: Node, scope: Scope) -> Labels | None:
        return labels_in(whole, scope)

    def value(self, node: Node, scope: Scope) -> Value:
        bound = (scope[slot(each)] for each in free_variables([node]))
        key = node, *(each[0] if isinstance(each, tuple) else each for each in bound)
        if key not in self._known:
            self._known[key] = self.compute(node, scope)
        return self._known[key]

    def choices(self, pattern: Pattern, scope: Scope) -> Sequence[Any]:
        """Return, for each row of a pattern, the keys or elements that its variables take."""
        keys = [nodes.Key(x) if _is_item(x) else x for x in pattern.variables]
        cells = (*keys, Literal(0, Scalar.INT)) if len(keys) != 1 else tuple(keys)
        rows = Pattern(pattern.variables, cells, pattern.positions, pattern.where)
        found: Sequence[Any] = self.value(integers(rows), scope)
        return found

    def chosen(self, pattern: Pattern, choice: Any, scope: Scope) -> Scope:
        """Bind the variables of a pattern as one of its `choices` says."""
        self._rows += 1
        if self._rows > self.most_rows:
            raise LimitError("an explanation has looked at enough rows")
        scope = dict(scope)
        keys = choice if isinstance(choice, tuple) else [choice]
        for each, key in zip(pattern.variables, keys, strict=False):
            is_item = _is_item(each)
            scope[slot(each)] = self.value(item_at(each.collection, key), scope) if is_item else key
        return scope

    def row(self, whole: Collect, key: int, scope: Scope) -> tuple[Pattern, Scope]:
        """Return the pattern that makes an item, and the scope in which it does."""
        for pattern in whole.patterns:
            if key <= len(choices := self.choices(pattern, scope)):
                break
            key -= len(choices)
        return pattern, self.chosen(pattern, choices[key - 1], scope)


def integers(pattern: Pattern) -> Collect:
    """Return the rows of a pattern whose values are integers."""
    names = (f"var{position}" for position in range(len(pattern.values)))
    return Collect((pattern,), Collection(tuple((name, Scalar.INT) for name in names)))


def item_at(whole: Node, key: int) -> At:
    return At(whole, Literal(key, Scalar.INT))


def _is_item(node: Node) -> bool:
    return isinstance(type_of(node), Item)


def origins(node: Node, scope: Scope, reader: Reader) -> Iterator[Involved]:
    """Yield the items of the arguments that an item, a made collection or a term comes from."""
    match node:
        case Each(whole) | At(whole) if _is_item(node):
            yield from _of_item(whole, reader.value(nodes.Key(node), scope), scope, reader)
        case Apply(Op.IF, [test, then, otherwise]):
            yield from origins(then if reader.value(test, scope) else otherwise, scope, reader)
            yield from origins(test, scope, reader)
        case Apply(Op.AND | Op.OR | Op.IMPLIES, [first, *_]):  # the others may be undefined
            yield from origins(first, scope, reader)
        case Apply(Op.SIZE, [whole]) if isinstance(whole, nodes.Argument):
            return
        case Apply(operator, [Collect() as rows]) if operator in _TELLING:
            yield from _of_telling_terms(node, rows, scope, reader)
        case Collect(patterns):
            for pattern in filter(reader.can_list, patterns):
                for choice in reader.choices(pattern, scope):
                    yield from _of_row(pattern, reader.chosen(pattern, choice, scope), reader)
        case nodes.Argument(type=Collection()):
            for key in range(len(reader.value(node, scope))):
                yield from _of_item(node, key + 1, scope, reader)
        case nodes.Every() | nodes.Call():
            return
        case _:
            for child in children(node):
                yield from origins(child, scope, reader)


_TELLING = (Op.SUM, Op.MINVAL, Op.MAXVAL, Op.RANGE, Op.FIRST, Op.LAST)


def _of_telling_terms(
    node: Apply, rows: Collect, scope: Scope, reader: Reader
) -> Iterator[Involved]:
    """An aggregate comes from its terms other than 0, or from those that it selects."""
    if not all(map(reader.can_list, rows.patterns)) or not (terms := reader.value(rows, scope)):
        return
    keys: Iterator[int] | list[int]
    if node.operator in (Op.FIRST, Op.LAST):
        keys = [1 if node.operator is Op.FIRST else len(terms)]
    elif node.operator is Op.SUM:
        telling = any(terms)
        keys = (key for key, term in enumerate(terms, 1) if term or not telling)
    else:
        is_range = node.operator is Op.RANGE
        extremes = (min(terms), max(terms)) if is_range else (reader.value(node, scope),)
        keys = (key for key, term in enumerate(terms, 1) if term in extremes)
    for key in keys:
        yield from _of_item(rows, key, scope, reader)


def _of_row(pattern: Pattern, scope: Scope, reader: Reader) -> Iterator[Involved]:
    """A row comes from what its values read, or else from the items that were chosen for it."""
    is_named = False
    for parts in (pattern.values, pattern.variables):
        for part in () if is_named else parts:
            for item in origins(part, scope, reader):
                is_named = True
                yield item


def _of_item(whole: Node, key: int, scope: Scope, reader: Reader) -> Iterator[Involved]:
    whole, key, scope = _located(whole, key, scope, reader)
    if isinstance(whole, Collect):
        yield from _of_row(*reader.row(whole, key, scope), reader)
    elif isinstance(whole, Apply) and whole.operator is Op.SUBSETS:
        for member in _subset(whole, key, scope, reader):
            yield from _of_item(whole.operands[0], member, scope, reader)
    elif not isinstance(whole, nodes.Local):
        _, row = reader.value(item_at(whole, key), scope)
        yield item_of(str(whole), key, row, collection_type(whole), reader.labels(whole, scope))


def _located(whole: Node, key: int, scope: Scope, reader: Reader) -> tuple[Node, int, Scope]:
    """Follow an item into the collection that it was taken from, such as `VECTORS[2].vec`."""
    match whole:
        case Named(meaning=meaning):
            return _located(meaning, key, scope, reader)
        case Apply(Op.SORTED, [source]):
            values = reader.value(source, scope)
            ordered = reader.value(whole, scope)
            equals = (at for at, value in enumerate(values, 1) if value == ordered[key - 1])
            key = next(islice(equals, key - 1 - ordered.index(ordered[key - 1]), None))
            return _located(source, key, scope, reader)
        case Attribute(Each(parent) | At(parent) as item, name):
            parent, at, scope = _located(
                parent, reader.value(nodes.Key(item), scope), scope, reader
            )
            if isinstance(parent, Collect):
                pattern, scope = reader.row(parent, at, scope)
                return _located(pattern.values[parent.type.names.index(name)], key, scope, reader)
            if isinstance(parent, Apply) and parent.operator is Op.SUBSETS:
                key = _subset(parent, at, scope, reader)[key - 1]
                return _located(parent.operands[0], key, scope, reader)
            whole = Attribute(item_at(parent, at), name)
    return whole, key, scope


def _subset(subsets: Apply, key: int, scope: Scope, reader: Reader) -> tuple[int, ...]:
    whole, length = (reader.value(each, scope) for each in subsets.operands)
    return next(islice(combinations(range(1, len(whole) + 1), length), key - 1, None))
