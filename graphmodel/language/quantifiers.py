"""`every`, `some` and `how_many`, over named items or the columns that a condition mentions."""

from collections.abc import Callable
from typing import TypeAlias

from graphmodel.errors import DeclarationError
from graphmodel.language.binding import (
    check_closed,
    columns_in,
    is_function,
    on_named_items,
    warn_if_rebound,
)
from graphmodel.language.expressions import Conditions, Expr, condition_node, node_of
from graphmodel.language.nodes import Apply, Collect, Each, Every, Named, Node, Pattern
from graphmodel.language.notation import ranges_notation
from graphmodel.language.operators import Op
from graphmodel.language.traversal import outermost, walk
from graphmodel.language.types import Collection, Scalar

Quantified: TypeAlias = Expr | set[int] | Callable[..., Conditions]


def every(condition: Conditions | set[int], *more: Quantified) -> Expr:
    """The condition holds of all the items: those named, or else those its columns stand for.

    >>> from graphmodel import collection, dvar
    >>> A, B = collection("A", var=dvar), collection("B", var=dvar)
    >>> every(A, lambda a: some(B, lambda b: a.var == b.var))
    every(a in A: some(b in B: a.var = b.var))
    """
    text, variables, inner = _quantified("every", condition, *more)
    return Expr(Named(text, Every(variables, inner)))


def some(condition: Conditions | set[int], *more: Quantified) -> Expr:
    """The condition holds for some choice of the items, which are given as to `every`."""
    text, variables, inner = _quantified("some", condition, *more)
    return Expr(Named(text, Apply(Op.NOT, (Every(variables, Apply(Op.NOT, (inner,))),))))


def how_many(condition: Conditions | set[int], *more: Quantified) -> Expr:
    """The number of choices of the items, given as to `every`, on which the condition holds."""
    text, variables, inner = _quantified("how_many", condition, *more)
    ones = Pattern(variables, (node_of(1),), None, inner)
    return Expr(Named(text, Apply(Op.SUM, (Collect((ones,), Collection((("var", Scalar.INT),))),))))


def _quantified(word: str, *given: object) -> tuple[str, tuple[Each, ...], Node]:
    if len(given) > 1 or is_function(given[0]):
        variables, (result,) = on_named_items(word, given)
        inner = condition_node(result)
        check_closed(word, variables, inner)
        return f"{word}({ranges_notation(variables)}: {inner})", variables, inner
    inner = condition_node(given[0])
    if not (variables := columns_in([inner])):
        raise DeclarationError(_nothing_to_bind(word, inner))
    warn_if_rebound(variables, [inner])
    return f"{word}({inner})", variables, inner


def _nothing_to_bind(word: str, inner: Node) -> str:
    binders = (node for node in walk(inner) if isinstance(node, Every | Pattern))
    taken = next((each for node in binders if len(each := outermost(node.variables)) > 1), None)
    if taken is None:
        return (
            f"{word}({inner}) has no column left to range over: write the condition alone, "
            f"or name the items, as in {word}(A, lambda a: a.var > 0)"
        )
    first, second, *_ = taken
    return (
        f"{word}({inner}) has no column left to range over, since what is inside it takes both "
        f"{first} and {second}: name the items, as in "
        f"{word}({first}, lambda a: some({second}, lambda b: ...))"
    )
