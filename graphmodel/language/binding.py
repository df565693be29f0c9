"""Binding the variables of an expression: the columns that it mentions, and named items."""

import warnings
from collections.abc import Callable, Iterable, Sequence
from contextvars import ContextVar
from inspect import signature
from typing import Any

from graphmodel.errors import DeclarationError
from graphmodel.language.expressions import Expr, arity_of, node_of
from graphmodel.language.nodes import Each, Every, Local, Node, Pattern, type_of
from graphmodel.language.traversal import free_variables, outermost, walk
from graphmodel.language.types import SETS, Collection

_ENCLOSING: ContextVar[tuple[Each, ...]] = ContextVar("named items", default=())
_ENDS: ContextVar[tuple[Local, ...]] = ContextVar("ends", default=())


def columns_in(nodes: Iterable[Node]) -> tuple[Each, ...]:
    """Return the free variables that have no name. Only the function that names one binds it."""
    return tuple(variable for variable in free_variables(nodes) if variable.name is None)


def for_every(condition: Node) -> Node:
    """Bind the columns of a condition."""
    variables = columns_in([condition])
    if not variables:
        return condition
    warn_if_rebound(variables, [condition])
    return Every(variables, condition)


def warn_if_rebound(variables: Sequence[Each], body: Iterable[Node]) -> None:
    """Warn of an inner quantifier that seems to read the outer one's item, but has its own."""
    for inner in walk(*body):
        if not isinstance(inner, Every | Pattern):
            continue
        own = outermost(inner.variables)
        shared = [variable for variable in own if variable in variables]
        if shared and len(shared) < len(own):
            warnings.warn(
                f"{inner} ranges over {shared[0]} anew, and does not read the item of "
                f"{shared[0]} that the condition around it reads; to share an item, name it, "
                f"as in every({shared[0]}, lambda a: ...)",
                stacklevel=4,
            )


def is_function(value: object) -> bool:
    return callable(value) and not isinstance(value, Expr)


def on_ends(function: Callable[..., Any], ends: tuple[Local, ...]) -> Any:
    """Call a function on what an arc or a transition reads; no item in it takes their names."""
    token = _ENDS.set(ends)
    try:
        return function(*map(Expr, ends))
    finally:
        _ENDS.reset(token)


def on_named_items(
    word: str, given: Sequence[Any], *others: Callable[..., object]
) -> tuple[tuple[Each, ...], list[object]]:
    """Call the function that ends `given`, and any others, on named items of what precedes it.

    One collection may supply all the items. A set supplies its elements.
    """
    *wholes, function = given
    count = arity_of(function, f"the last argument of {word}")
    if not count or len(wholes) not in (1, count):
        raise DeclarationError(
            f"{word} has {len(wholes)} collection(s) and a function of {count} item(s): "
            f"write {word}(A, lambda a: ...) or {word}(A, B, lambda a, b: ...)"
        )
    sources = [_source(word, whole) for whole in wholes] * (count // len(wholes))
    enclosing = scope = _ENCLOSING.get()
    for source, name in zip(sources, signature(function).parameters, strict=False):
        while name in [outer.name for outer in scope] + [end.name for end in _ENDS.get()]:
            name += "'"
        scope += (Each(source, len(scope) + 1, name),)
    variables = scope[len(enclosing) :]
    token = _ENCLOSING.set(scope)
    try:
        results = [each(*map(Expr, variables)) for each in (function, *others)]
    finally:
        _ENCLOSING.reset(token)
    if any(result is None or isinstance(result, bool) for result in results):
        raise DeclarationError(
            f"the function of {word} must return an expression over its items: "
            "compare with == and not 'is'"
        )
    return variables, results


def _source(word: str, whole: object) -> Node:
    node = node_of(whole)
    if not isinstance(kind := type_of(node), Collection) and kind not in SETS:
        raise DeclarationError(
            f"{word} ranges over a collection or a set, but {node} is of type {kind}: "
            f"write {word}(A, lambda a: a.var ...)"
        )
    return node


def check_closed(word: str, variables: Sequence[Each], body: Node) -> None:
    """Refuse a column of a named item, such as `a.vec.var`, that nothing in the body binds."""
    for column in columns_in([body]):
        if set(free_variables([column.collection])).intersection(variables):
            raise DeclarationError(
                f"{word} reads {column} without saying which of its items or elements: "
                f"write every({column}, lambda b: ...), some, or an aggregate such as sum_"
            )
