"""Counting by orbits: the last collection grows in blocks, under each choice of the rest."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property, partial
from itertools import chain, islice, starmap
from math import prod
from time import process_time
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from graphmodel.counting.batch_graphs import Unsupported
from graphmodel.counting.batches import LARGEST, Batch
from graphmodel.counting.orbits import Block, Orbits, Weights
from graphmodel.counting.plan import plan
from graphmodel.counting.pruning import prefix_tests
from graphmodel.counting.space import MAX_ITEMS, Choices, Space
from graphmodel.errors import UndefinedError
from graphmodel.fast import compiled
from graphmodel.fast.small.intake import SMALL
from graphmodel.language.constraint import Constraint
from graphmodel.language.types import Value

BLOCK_ROWS = 1 << 14
BATCH_ROWS = 200
"""Below this many rows, judging one at a time is quicker than setting up arrays."""
SAMPLE_ROWS = 500
PLANNED_PAIRS = 10
"""A verdict of the planner takes about as long as so many pairs of items take in a batch."""

Values: TypeAlias = list[Value]
Share: TypeAlias = tuple[int, int]
"""Which one of how many equal parts."""
Prune: TypeAlias = Callable[[Block], Block]


def complete_rows(
    orbits: Orbits, prune: Prune = lambda block: block, share: Share = (0, 1)
) -> Iterator[tuple[Block, Weights | None]]:
    """Yield the complete rows of one share, in blocks of bounded size."""
    part, parts = share
    step = max(1, BLOCK_ROWS // max(orbits.branching, 1))

    def grown(block: Block) -> Block:
        longer = orbits.extended(block)
        return prune(longer) if longer.shape[1] < orbits.n else longer

    for block, weights in orbits.roots():
        while parts > 1 and block.shape[1] < orbits.n and 0 < len(block) < min(32 * parts, step):
            block = grown(block)
        if weights is not None:
            yield block[part::parts], weights[part::parts]
            continue
        pending = [block[part::parts]]
        while pending:
            block = pending.pop()
            if block.shape[1] == orbits.n:
                yield block, None
            else:
                pending += [block[step:]] if len(block) > step else []
                pending.append(grown(block[:step]))


class Search:
    """The count of one space, in shares that add up to the same however many there are."""

    def __init__(self, space: Space, *, by_class: bool = False) -> None:
        self.space = space
        self.varying = plan(space, by_class=by_class)
        self.last = max(self.varying, default=None)
        self.prefix_tests: list[Constraint] = []
        if self.last is not None:
            argument = space.constraint.arguments[self.last]
            n = self.varying[self.last].items.n
            self.prefix_tests = prefix_tests(space.constraint, argument, n)

    @property
    def method(self) -> str:
        return "; ".join(dict.fromkeys(each.method for each in self.varying.values()))

    @property
    def size(self) -> int:
        """A bound on the number of instances to judge."""
        return prod(map(self._size, range(len(self.space.factors))))

    @cached_property
    def is_large(self) -> bool:
        """Whether so many items are fixed that their pairs cost more than planning each verdict."""
        rows = ((*chain(*each.fixed), *each.items.symbols[:1]) for each in self.varying.values())
        longest = max(map(_longest, rows), default=0)
        return longest > MAX_ITEMS or (longest > SMALL and longest**2 > PLANNED_PAIRS * self.size)

    @cached_property
    def _has_long_table(self) -> bool:
        """Whether a fixed collection is long enough to repay starting the planner each time."""
        factors = (each for each in self.space.factors if isinstance(each, Choices))
        table = _longest(tuple(chain(*(islice(each.values, 1) for each in factors))))
        return table > max(SMALL, min(self.size, MAX_ITEMS))

    def _evaluator(self, constraint: Constraint) -> Callable[..., bool]:
        return constraint.holds if self.is_large or self._has_long_table else compiled(constraint)

    def _size(self, at: int) -> int:
        return (self.varying[at].orbits if at in self.varying else self.space.factors[at]).size

    def count(self, task: tuple[int | None, Share]) -> int:
        """Count one share of the solutions with one value of the parameter."""
        parameter, share = task
        # Freeing a block this large raises glibc's threshold for returning memory to the system,
        # so batches reuse theirs: longest_change at n = 8 takes 3.2 CPU seconds, and 4.0 without.
        np.empty(30 << 20, np.uint8)
        settings = self._settings(parameter, 0)
        if self.last is None or self._size(self.last) < 32 * share[1]:
            settings, share = islice(settings, share[0], None, share[1]), (0, 1)
        return sum(weight * self._solutions(values, share) for values, weight in settings)

    def _settings(self, parameter: int | None, at: int) -> Iterator[tuple[Values, int]]:
        """Yield the values of the arguments from `at` on, the last collection left empty."""
        if at == len(self.space.factors):
            yield [], 1
            return
        for value, weight in self._options(parameter, at):
            for rest, rest_weight in self._settings(parameter, at + 1):
                yield [value, *rest], weight * rest_weight

    def _options(self, parameter: int | None, at: int) -> Iterator[tuple[Value, int]]:
        factor = self.space.factors[at]
        if isinstance(factor, Choices):
            values = [parameter] if at == self.space.parameter else factor.values
            yield from ((value, 1) for value in values)
        elif at == self.last:
            yield (), 1
        else:
            for block, given in complete_rows(self.varying[at].orbits):
                weights = self.varying[at].weights(block) if given is None else given
                yield from zip(self._collections(at, block), weights.tolist(), strict=True)

    def _collections(self, at: int, block: Block) -> Iterator[Value]:
        varying = self.varying[at]
        return (varying.rows(map(varying.items.symbols.__getitem__, row)) for row in block.tolist())

    def _solutions(self, values: Values, share: Share) -> int:
        constraint = self.space.constraint
        if self.last is None:
            return int(self._evaluator(constraint)(*values))
        varying, total = self.varying[self.last], 0
        for block, weights in complete_rows(varying.orbits, partial(self._pruned, values), share):
            solves = self._verdicts(constraint, values, block)
            total += sum(varying.weights(block[solves]) if weights is None else weights[solves])
        return total

    def _pruned(self, values: Values, block: Block) -> Block:
        # On a prefix, an expression may be undefined that the whole collection makes defined.
        with suppress(UndefinedError):
            for test in self.prefix_tests:
                block = block[self._verdicts(test, values, block)]
        return block

    def _verdicts(self, constraint: Constraint, values: Values, block: Block) -> NDArray[np.bool_]:
        assert self.last is not None
        before, after = values[: self.last], values[self.last + 1 :]
        if len(block) >= BATCH_ROWS and self._columns is not None and _is_small(values):
            cells = (tuple(column[symbols] for column in self._columns) for symbols in block.T)
            lanes = self.varying[self.last].rows(cells)
            # A batch also computes on instances that an earlier condition has ruled out.
            with suppress(Unsupported, UndefinedError):
                verdicts = Batch(len(block)).holds(constraint, [*before, lanes, *after])
                return np.broadcast_to(verdicts, len(block))
        holds = self._evaluator(constraint)
        instances = ((*before, rows, *after) for rows in self._collections(self.last, block))
        return np.fromiter(starmap(holds, instances), bool, len(block))

    @cached_property
    def _columns(self) -> list[NDArray[np.int64]] | None:
        """The last collection's symbols by attribute, if a batch can take them."""
        assert self.last is not None
        if self.is_large:
            return None
        symbols = self.varying[self.last].items.symbols
        if all(type(cell) is int and abs(cell) < LARGEST for each in symbols for cell in each):
            return [np.array(column, np.int64) for column in zip(*symbols, strict=True)]
        return None

    def seconds(self, parameters: Sequence[int | None]) -> float:
        """Estimate the processor time of the whole count, by timing random rows at each length."""
        settings = prod(self._size(at) for at in range(len(self.space.factors)) if at != self.last)
        middle = parameters[len(parameters) // 2 :]
        probes = [
            values
            for parameter in [*middle[:1], *middle[-1:]]
            for values, _ in islice(self._settings(parameter, 0), 0, 12, 6)
        ]
        costs = list(map(self._probe, probes))
        return sum(costs) / max(len(costs), 1) * min(settings, 10**200)

    def _probe(self, values: Values) -> float:
        if self.last is None:
            started = process_time()
            self._solutions(values, (0, 1))
            return process_time() - started
        orbits = self.varying[self.last].orbits
        random, (block, weights) = np.random.default_rng(0), next(orbits.roots())
        seconds, scale = 0.0, 1.0 if weights is None else max(orbits.size / len(block), 1.0)
        while len(block) and seconds < 1e100:
            if block.shape[1] < orbits.n:
                block = orbits.extended(block)
            if len(block) > (most := SAMPLE_ROWS * (8 if self._columns else 1)):
                scale *= len(block) / most
                block = block[random.choice(len(block), most, replace=False)]
            started, complete = process_time(), block.shape[1] == orbits.n
            if complete:
                self._verdicts(self.space.constraint, values, block)
            block = block[:0] if complete else self._pruned(values, block)
            seconds += (process_time() - started) * scale
        return seconds


def _longest(value: Value) -> int:
    """Return the length of the longest collection in a value, at any depth."""
    return max([len(value), *map(_longest, value)]) if isinstance(value, tuple) else 0


def _is_small(value: Value) -> bool:
    if isinstance(value, list | tuple | frozenset):
        return all(map(_is_small, value))
    return not isinstance(value, int) or abs(value) < LARGEST
