"""Choosing, for each collection, the coarsest orbits that provably keep the verdict."""

from dataclasses import replace
from typing import NamedTuple

from graphmodel.counting import orbits
from graphmodel.counting.item_order import order_is_irrelevant
from graphmodel.counting.orbits import Orbits
from graphmodel.counting.space import Items, Space, passes, value_test
from graphmodel.counting.value_use import value_use
from graphmodel.language.constraint import Constraint
from graphmodel.language.nodes import Argument, Node
from graphmodel.language.types import INTEGERS


class Varying(NamedTuple):
    """A collection, with the symbols that its restrictions leave, and how to enumerate it."""

    items: Items
    orbits: Orbits


def plan(space: Space) -> dict[int, Varying]:
    """Return how to enumerate each varying collection, by its position. Claims are not read."""
    return {
        at: _varying(space.constraint, space.constraint.arguments[at], factor)
        for at, factor in enumerate(space.factors)
        if isinstance(factor, Items)
    }


def _varying(constraint: Constraint, argument: Argument, items: Items) -> Varying:
    if items.allowed:
        return Varying(items, orbits.Listed(items.n, len(items.symbols), tuple(items.allowed)))
    items, settled = _narrowed(constraint, argument, items)
    n, count = items.n, len(items.symbols)
    permutable = order_is_irrelevant(constraint, argument)
    by_order = permutable and items.position is None
    fallback = Varying(items, (orbits.Multisets if by_order else Orbits)(n, count))
    one_integer = all(kind in INTEGERS for kind in items.type.types) and (
        len(items.type.types) == 1 + (items.position is not None)
    )
    if not n or not one_integer or (use := value_use(constraint, argument, settled)).computed:
        return fallback
    constants = [symbol for symbol in items.symbols if use.singles_out(symbol[0])]
    if items.position is not None:
        labels = items.symbols == [(key + 1,) for key in range(n)]
        relabel = permutable and labels and not use.ordered and not constants
        return Varying(items, orbits.Relabellings(n, count)) if relabel else fallback
    if use.ordered:
        by_rank = not use.constants and not constants and not permutable
        return Varying(items, orbits.OrderPatterns(n, count)) if by_rank else fallback
    if permutable:
        return fallback if constants else Varying(items, orbits.Partitions(n, count))
    symbols = constants + [symbol for symbol in items.symbols if not use.singles_out(symbol[0])]
    patterns = orbits.EqualityPatterns(n, count, len(constants))
    return Varying(replace(items, symbols=symbols), patterns)


def _narrowed(constraint: Constraint, argument: Argument, items: Items) -> tuple[Items, list[Node]]:
    """Keep the symbols that the restrictions on single values allow, and list those."""
    symbols, settled = items.symbols, []
    for at, (name, kind) in enumerate(items.type.attributes):
        cell = at - (items.position is not None and at > items.position)
        for _, condition in constraint.restrictions if kind in INTEGERS else ():
            if test := value_test(condition, argument, name, items.n):
                settled.append(condition)
                if at != items.position:
                    symbols = [symbol for symbol in symbols if passes(test, symbol[cell])]
    return replace(items, symbols=symbols), settled
