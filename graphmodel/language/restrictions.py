"""Restrictions: the conditions on arguments that come before the graph model."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from graphmodel.errors import DeclarationError
from graphmodel.language.binding import columns_in, for_every
from graphmodel.language.derived import rows_of
from graphmodel.language.expressions import Expr, Term, integer_node, joined, node_of
from graphmodel.language.functions import in_set, nval, size
from graphmodel.language.nodes import Apply, Argument, Attribute, Each, Named, Node, type_of
from graphmodel.language.notation import columns_notation
from graphmodel.language.operators import Op
from graphmodel.language.traversal import substitute, walk
from graphmodel.language.types import Collection


def distinct(*columns: Expr) -> Expr:
    """No two items agree on all these attributes; `C.a.b` compares across nested collections."""
    return _over_rows(Op.DISTINCT, list(map(node_of, columns)))


def increasing_seq(*columns: Expr) -> Expr:
    """The items increase strictly, comparing these attributes lexicographically."""
    return _over_rows(Op.INCREASING, list(map(integer_node, columns)))


def _over_rows(operator: Op, columns: list[Node]) -> Expr:
    if not columns or not all(columns_in([column]) for column in columns):
        raise DeclarationError(f"{operator.symbol} takes columns, such as VALUES.val")
    return Expr(Apply(operator, (rows_of(*columns),)))


def same_size(column: Expr) -> Expr:
    """The nested collections all have the same number of items."""
    return _shorthand("same_size", [column], nval(size(column)) <= 1)


def non_increasing_size(column: Expr) -> Expr:
    """No nested collection is larger than the one before it."""
    meaning = Apply(Op.NON_INCREASING, (rows_of(size(column)),))
    return _shorthand("non_increasing_size", [column], meaning)


def in_attr(column: Expr, allowed: Expr) -> Expr:
    """Each value of one column occurs in the other."""
    return _shorthand("in_attr", [column, allowed], for_every(node_of(in_set(column, allowed))))


def in_list(value: Expr, allowed: Sequence[Term | str]) -> Expr:
    """An integer or a comparison is one of those listed."""
    meaning = joined(Op.OR, [node_of(value == option) for option in allowed])
    return Expr(Named(f"in_list({value}, [{', '.join(map(str, allowed))}])", meaning))


def _shorthand(name: str, columns: list[Expr], meaning: Expr | Node) -> Expr:
    written = ", ".join(columns_notation(node_of(column)) for column in columns)
    return Expr(Named(f"{name}({written})", node_of(meaning)))


class Restriction(NamedTuple):
    """A restriction as written, and as a condition on the arguments alone."""

    written: Node
    condition: Node

    def __str__(self) -> str:
        return str(self.written)


def restriction(written: Node, arguments: Sequence[Argument]) -> Restriction:
    """Close a condition over every item, and every collection of a named type, it mentions."""
    strangers = {
        node: [place for place in nested_places(arguments) if _has_type(place, node.name)]
        for node in walk(written)
        if isinstance(node, Argument) and node not in arguments
    }
    types = {node: places for node, places in strangers.items() if places}
    cases = [
        substitute(written, dict(zip(types, places, strict=True))) if types else written
        for places in product(*types.values())
    ]
    return Restriction(written, joined(Op.AND, map(for_every, cases)))


def nested_places(roots: Iterable[Node]) -> Iterator[Node]:
    """Yield the roots and every column below them, parents first."""
    for root in roots:
        yield root
        if isinstance(kind := type_of(root), Collection):
            yield from nested_places(Attribute(Each(root), name) for name in kind.names)


def _has_type(place: Node, name: str) -> bool:
    return isinstance(kind := type_of(place), Collection) and kind.name == name
