"""The functions of the expression language. A trailing underscore avoids a Python builtin."""

from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from typing import Any, Protocol, TypeAlias, cast

from graphmodel.errors import DeclarationError
from graphmodel.language.binding import is_function
from graphmodel.language.derived import ItemPattern, named_pattern, rows_of
from graphmodel.language.expressions import (
    Conditions,
    Expr,
    Term,
    collection_node,
    condition_node,
    integer_node,
    node_of,
    on_integers,
)
from graphmodel.language.nodes import Apply, Collect, Each, Named, type_of
from graphmodel.language.notation import call_notation
from graphmodel.language.operators import Op
from graphmodel.language.types import INTEGERS, SETS, Collection


def size(whole: Expr) -> Expr:
    """The number of items of a collection, or of elements of a set."""
    node = node_of(whole)
    return Expr(Apply(Op.SIZE, (node if type_of(node) in SETS else collection_node(node),)))


def sign(value: Term) -> Expr:
    """-1, 0 or 1."""
    return on_integers(Op.SIGN, value)


def gcd(left: Term, right: Term) -> Expr:
    """The greatest common divisor, which is never negative."""
    return on_integers(Op.GCD, left, right)


def min_(first: Term, second: Term, *more: Term) -> Expr:
    """The least of several integers; for a column, see `minval`."""
    return reduce(lambda a, b: on_integers(Op.MIN, a, b), more, on_integers(Op.MIN, first, second))


def max_(first: Term, second: Term, *more: Term) -> Expr:
    """The greatest of several integers; for a column, see `maxval`."""
    return reduce(lambda a, b: on_integers(Op.MAX, a, b), more, on_integers(Op.MAX, first, second))


def if_then_else(condition: Conditions, then: Term, otherwise: Term) -> Expr:
    """One of two integers, chosen by a condition."""
    operands = condition_node(condition), integer_node(then), integer_node(otherwise)
    return Expr(Apply(Op.IF, operands))


def if_then(premise: Conditions, conclusion: Conditions) -> Expr:
    """Implication between conditions."""
    return Expr(Apply(Op.IMPLIES, (condition_node(premise), condition_node(conclusion))))


def iff(left: Conditions, right: Conditions) -> Expr:
    """Equivalence between conditions."""
    return Expr(Apply(Op.IFF, (condition_node(left), condition_node(right))))


def in_set(element: Term, whole: Expr | set[int] | ItemPattern) -> Expr:
    """Membership of a set, or of the values of a column."""
    is_set = not isinstance(whole, ItemPattern) and type_of(node_of(whole)) in SETS
    container = node_of(whole) if is_set else _integers(whole)
    return Expr(Apply(Op.MEMBER, (integer_node(element), container)))


def outside(value: Expr, low: Term, high: Term) -> Expr:
    """The value is not in `low..high`."""
    meaning = node_of((value < low) | (value > high))
    return Expr(Named(call_notation("not_in", [value, low, high]), meaning))


def sorted_(whole: Expr) -> Expr:
    """A collection of integers in increasing order."""
    node = node_of(whole)
    if not isinstance(kind := type_of(node), Collection):
        node = _integers(node)
    elif len(kind.types) != 1 or kind.types[0] not in INTEGERS:
        raise DeclarationError(f"sorted_ needs a collection of integers, not {kind.definition}")
    return Expr(Apply(Op.SORTED, (node,)))


Columns: TypeAlias = Term | ItemPattern | Sequence[Term | ItemPattern]
Where: TypeAlias = Conditions | Callable[..., Conditions] | None


class Aggregate(Protocol):
    def __call__(self, columns: Columns, *more: object, where: Where = None) -> Expr: ...


def _aggregate(operator: Op, meaning: str) -> Aggregate:
    def aggregate(columns: Columns, *more: Any, where: Where = None) -> Expr:
        if more and is_function(more[-1]):
            pattern = named_pattern(operator.symbol, [columns, *more], where)
            return Expr(Apply(operator, (_integers(pattern),)))
        tests: list[Any] = [*more] if where is None else [*more, where]
        if len(tests) > 1 or any(map(is_function, tests)):
            raise DeclarationError(
                f"{operator.symbol} takes columns and where=condition, or named items, as in "
                "sum_(A, lambda a: a.weight, where=lambda a: a.bin == 1)"
            )
        return Expr(Apply(operator, (_integers(columns, *tests),)))

    aggregate.__doc__ = f"{meaning}, over columns or named items, `where` a condition holds."
    return aggregate


def _integers(columns: object, where: Conditions | None = None) -> Collect:
    """Gather columns, patterns and the elements of sets into one collection of integers."""
    several = isinstance(columns, list) or type(columns) is tuple
    listed = list(cast(Iterable[object], columns)) if several else [columns]
    if not listed:
        raise DeclarationError("expected a column, such as VARIABLES.var, but the list is empty")
    parts = [_integer_column(column, where) for column in listed]
    return Collect(tuple(part.patterns[0] for part in parts), parts[0].type)


def _integer_column(column: object, where: Conditions | None) -> Collect:
    if not isinstance(column, ItemPattern):
        node = node_of(column)
        return rows_of(Each(node) if type_of(node) in SETS else integer_node(node), where=where)
    value, *others = column.pattern.values
    if others or where is not None:
        raise DeclarationError(f"give {column!r} one attribute, and put any condition inside it")
    return Collect((column.pattern,), rows_of(integer_node(value)).type)


sum_ = _aggregate(Op.SUM, "The sum")
prod = _aggregate(Op.PRODUCT, "The product, or 1")
minval = _aggregate(Op.MINVAL, "The least value, or 0")
maxval = _aggregate(Op.MAXVAL, "The greatest value, or 0")
nval = _aggregate(Op.NVAL, "The number of distinct values")
range_ = _aggregate(Op.RANGE, "The greatest value minus the least plus 1, or 0")
first = _aggregate(Op.FIRST, "The first value, or 0")
last = _aggregate(Op.LAST, "The last value, or 0")
