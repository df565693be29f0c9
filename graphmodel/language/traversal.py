"""Walking and rewriting expression trees."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import fields, replace
from functools import cache
from itertools import pairwise
from typing import Any, NamedTuple

from graphmodel.language.nodes import Apply, Each, Every, Named, Node, Pattern, type_of
from graphmodel.language.operators import Op
from graphmodel.language.types import SETS, Comparison


@cache
def _field_names(kind: Any) -> tuple[str, ...]:
    return tuple(field.name for field in fields(kind))


def children(node: Node) -> tuple[Node, ...]:
    """Return the nodes directly below this one."""
    found: tuple[Node, ...] | None = node.cache.get(children)
    if found is None:
        kind: type = type(node)
        found = ()
        for name in _field_names(kind):
            value = getattr(node, name)
            if isinstance(value, Node):
                found += (value,)
            elif isinstance(value, tuple):
                found += value
        node.cache[children] = found
    return found


def walk(*roots: Node) -> Iterator[Node]:
    """Yield the roots and every node below them, parents first; calls are not entered."""
    pending = list(reversed(roots))
    while pending:
        node = pending.pop()
        yield node
        pending += children(node)[::-1]


def map_children(node: Any, change: Callable[[Node], Node]) -> Node:
    """Return a copy of the node with each child changed."""
    changed: dict[str, object] = {}
    for name in _field_names(node.__class__):
        value = getattr(node, name)
        if isinstance(value, Node):
            changed[name] = change(value)
        elif isinstance(value, tuple):
            changed[name] = tuple(map(change, value))
    copy: Node = replace(node, **changed) if changed else node
    return copy


def rewrite(node: Node, rule: Callable[[Node], Node]) -> Node:
    """Apply a rule to every node, from the leaves up."""
    return rule(map_children(node, lambda child: rewrite(child, rule)))


def substitute(node: Node, replacements: Mapping[Node, Node]) -> Node:
    """Replace the outermost occurrences of some nodes, all at once."""
    if node in replacements:
        return replacements[node]
    return map_children(node, lambda child: substitute(child, replacements))


def without_shorthands(node: Node) -> Node:
    """Replace each shorthand by its meaning."""
    return rewrite(node, lambda part: part.meaning if isinstance(part, Named) else part)


def conjuncts(condition: Node) -> tuple[Node, ...]:
    """Return the conditions that must all hold for this one to hold."""
    if isinstance(condition, Apply) and condition.operator is Op.AND:
        return tuple(part for operand in condition.operands for part in conjuncts(operand))
    return (condition,)


def free_variables(nodes: Iterable[Node]) -> tuple[Each, ...]:
    """Return each `Each` that nothing in the nodes binds, outer collections first."""
    found: tuple[Each, ...] = ()
    for node in nodes:
        if free := _free_in(node):
            found = (*found, *(each for each in free if each not in found)) if found else free
    return found


def _free_in(node: Node) -> tuple[Each, ...]:
    free: tuple[Each, ...] | None = node.cache.get(_free_in)
    if free is None:
        free = free_variables(children(node))
        if isinstance(node, Each):
            free += (node,)
        elif free and isinstance(node, Every | Pattern):
            free = tuple(variable for variable in free if variable not in node.variables)
        node.cache[_free_in] = free
    return free


def outermost(variables: tuple[Each, ...]) -> tuple[Each, ...]:
    """Return the variables nested in no other."""
    return tuple(
        variable
        for variable in variables
        if not set(free_variables([variable.collection])).intersection(variables)
    )


class KeyRule(NamedTuple):
    """The variables of a pattern that share one key, or else the pairs whose keys it compares."""

    in_step: tuple[Each, ...] = ()
    pairs: tuple[tuple[Each, Each], ...] = ()


def key_rule(pattern: Pattern) -> KeyRule:
    """Apply `positions` to the outermost variables; the elements of a set have no key."""
    keyed = tuple(x for x in outermost(pattern.variables) if type_of(x.collection) not in SETS)
    if pattern.positions is None or len(keyed) < 2:
        return KeyRule()
    if pattern.positions is Comparison.EQ:
        return KeyRule(in_step=keyed)
    return KeyRule(pairs=tuple(pairwise(keyed)))
