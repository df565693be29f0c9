"""Sets and collections made from others: intervals, windows, subsets, columns, reached vertices."""

from graphmodel.errors import DeclarationError
from graphmodel.language.derived import ItemPattern, item, per, rows_of
from graphmodel.language.expressions import (
    Conditions,
    Expr,
    Term,
    collection_node,
    integer_node,
    node_of,
    on_integers,
)
from graphmodel.language.functions import maxval, size
from graphmodel.language.nodes import Apply, Each, Named, collection_type, type_of
from graphmodel.language.notation import call_notation
from graphmodel.language.operators import Op
from graphmodel.language.types import SETS, Collection


def interval(low: Term, high: Term) -> Expr:
    """The set of the integers from `low` to `high`, both included."""
    return on_integers(Op.INTERVAL, low, high)


def windows(whole: Expr, length: Term) -> Expr:
    """Each run of `length` consecutive items, as the `vec` of an item."""
    collection_node(whole)

    def window(start: Expr) -> ItemPattern:
        keys = interval(start, start + length - 1)
        return item(vec=per(keys, lambda key: _copy(whole[key])))

    starts = interval(1, size(whole) - length + 1)
    return _shorthand("windows", [whole, length], per(starts, window))


def subsets(whole: Expr, length: Term) -> Expr:
    """Each choice of `length` items, in their order, as the `vec` of an item."""
    return Expr(Apply(Op.SUBSETS, (collection_node(whole), integer_node(length))))


def transposed(matrix: Expr) -> Expr:
    """The columns of a collection of equally long collections, in the shape of its rows."""
    kind = collection_type(collection_node(matrix))
    if len(kind.names) != 1 or not isinstance(kind.types[0], Collection):
        raise DeclarationError(
            f"transposed needs a collection whose one attribute is a collection, not {kind}"
        )
    (name,) = kind.names

    def column(key: Expr) -> ItemPattern:
        return item(**{name: per(matrix, lambda row: _copy(getattr(row, name)[key]))})

    keys = interval(1, maxval(matrix, lambda row: size(getattr(row, name))))
    return _shorthand("transposed", [matrix], per(keys, column))


def reachable(source: Term, tails: Expr, heads: Expr, where: Conditions | None = None) -> Expr:
    """The set of the vertices that `source` reaches, itself included.

    The arcs go from one column to another, as from `NODES.index` to `NODES.succ`, `where` a
    condition holds. A set stands for each of its elements.
    """
    columns = map(node_of, (tails, heads))
    ends = [Each(end) if type_of(end) in SETS else integer_node(end) for end in columns]
    return Expr(Apply(Op.REACHABLE, (integer_node(source), rows_of(*ends, where=where))))


def _copy(original: Expr) -> ItemPattern:
    names = collection_type(node_of(original)).names
    return item(**{name: getattr(original, name) for name in names})


def _shorthand(word: str, operands: list[Term], pattern: ItemPattern) -> Expr:
    return Expr(Named(call_notation(word, operands), pattern.collected()))
