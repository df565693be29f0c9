"""Choosing, for each collection, the coarsest orbits that provably keep the verdict."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphmodel.counting import orbits
from graphmodel.counting.alike import Profiles, profiles_in
from graphmodel.counting.item_order import order_is_irrelevant
from graphmodel.counting.orbits import Block, Orbits, Weights
from graphmodel.counting.space import Items, Space, passes, value_test
from graphmodel.counting.value_use import value_use
from graphmodel.language.constraint import Constraint
from graphmodel.language.nodes import Argument, Node
from graphmodel.language.types import INTEGERS, Value


class Varying(NamedTuple):
    """A collection, with the symbols that its restrictions leave, and how to enumerate it.

    The orbits are of the open items; `fixed` has the rows before, between and after those.
    Where a symbol stands for a class, `sizes` tells how many of that class each open item may have.
    """

    items: Items
    orbits: Orbits
    fixed: Sequence[Sequence[Value]] = ()
    sizes: Weights | None = None

    @property
    def method(self) -> str:
        return self.orbits.method + ", values by class" * (self.sizes is not None)

    def rows(self, cells: Iterable[tuple[Value, ...]]) -> tuple[Value, ...]:
        """Return the collection, up to the first open item that has no symbol yet."""
        chosen = self.items.rows(cells)
        if not self.fixed:
            return chosen
        rows = list(self.fixed[0])
        for row, following in zip(chosen, self.fixed[1:], strict=False):
            rows += row, *following
        return tuple(rows)

    def weights(self, block: Block) -> Weights:
        weights = self.orbits.weights(block)
        if self.sizes is None:
            return weights
        return np.asarray(weights * self.sizes[np.arange(self.orbits.n), block].prod(axis=1))


def plan(space: Space, *, by_class: bool = False) -> dict[int, Varying]:
    """Return how to enumerate each varying collection, by its position. Claims are not read."""
    profiles, planned = profiles_in(space) if by_class else {}, {}
    for at, argument in enumerate(space.constraint.arguments):
        if isinstance(items := space.factors[at], Items):
            ways = [_varying(space.constraint, argument, items)]
            if argument in profiles and ways[0].orbits.size > 1:
                ways.append(_by_class(space.constraint, argument, ways[0], profiles[argument]))
            planned[at] = min(ways, key=lambda each: each.orbits.size)
    return planned


def _by_class(
    constraint: Constraint, argument: Argument, plain: Varying, profiles: Profiles
) -> Varying:
    """Let the first symbol of each class of alike ones stand for them all."""
    items, n = plain.items, plain.orbits.n
    firsts: dict[Hashable, int] = {}
    rows = enumerate(items.rows(items.symbols))
    first_of = [firsts.setdefault(tuple(profiles[row]), at) for at, row in rows]
    kept, class_of = np.unique(np.array(first_of, int), return_inverse=True)
    items = replace(items, symbols=[items.symbols[at] for at in kept], allowed=None)
    if isinstance(plain.orbits, orbits.Listed):
        classes = [class_of[list(each)] for each in plain.orbits.allowed]
        chosen: Orbits = orbits.Listed(n, len(kept), tuple(tuple(np.unique(x)) for x in classes))
    else:
        classes, permutable = [class_of], order_is_irrelevant(constraint, argument)
        chosen = (orbits.Multisets if permutable else Orbits)(n, len(kept))
    sizes = np.array([np.bincount(each, minlength=len(kept)) for each in classes], object)
    return Varying(items, chosen, plain.fixed, np.broadcast_to(sizes, (n, len(kept))))


def _varying(constraint: Constraint, argument: Argument, items: Items) -> Varying:
    if items.allowed:
        return _listed(items, items.allowed)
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


def _listed(items: Items, allowed: Sequence[tuple[int, ...]]) -> Varying:
    fixed: list[list[Value]] = [[]]
    for each in allowed:
        if len(each) == 1:
            fixed[-1].append(items.type.row(items.symbols[each[0]]))
        else:
            fixed.append([])
    choices = tuple(each for each in allowed if len(each) != 1)
    return Varying(items, orbits.Listed(len(choices), len(items.symbols), choices), fixed)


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
