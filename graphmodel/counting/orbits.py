"""Enumerating the assignments of a collection up to a symmetry, with the weight of each.

An assignment is a row of indices into the symbols, and a block is a matrix of such rows.
Rows grow from the left, so that a prefix that leads to no solution can be dropped.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from math import comb, factorial, perm, prod
from typing import Any, ClassVar, TypeAlias

import numpy as np
from numpy.typing import NDArray

from graphmodel.counting.mappings import mappings
from graphmodel.errors import LimitError

Block: TypeAlias = NDArray[np.int32]
Weights: TypeAlias = NDArray[Any]
"""Python integers, which do not overflow."""

MAX_RELABELLED = 16


@dataclass(frozen=True)
class Orbits:
    """Every sequence of `n` out of `symbols` symbols, each standing for itself."""

    n: int
    symbols: int
    method: ClassVar[str] = "every assignment"

    @property
    def size(self) -> int:
        """The number of orbits, or a bound on it."""
        return int(self.symbols**self.n)

    @property
    def branching(self) -> int:
        """About how many longer rows one row gives."""
        return self.symbols

    def roots(self) -> Iterator[tuple[Block, Weights | None]]:
        """Yield the rows to grow; those that are complete may come with their weights."""
        yield np.zeros((1, 0), np.int32), None

    def extended(self, block: Block) -> Block:
        """Return the rows with each possible next symbol."""
        return _appended(block, 0, self.symbols)

    def weights(self, block: Block) -> Weights:
        """Return how many assignments each complete row stands for."""
        return np.ones(len(block), object)


def _appended(block: Block, start: Any, stop: Any) -> Block:
    """Repeat each row with each symbol from its `start` to before its `stop`."""
    start = np.broadcast_to(start, len(block))
    counts = np.maximum(stop - start, 0)
    grown = np.empty((counts.sum(), block.shape[1] + 1), np.int32)
    grown[:, :-1] = np.repeat(block, counts, axis=0)
    grown[:, -1] = np.arange(len(grown)) - np.repeat(np.cumsum(counts) - counts - start, counts)
    return grown


def _used(block: Block) -> Block:
    """Return one more than each row's greatest symbol."""
    return np.asarray(block.max(axis=1, initial=-1) + 1)


def _lookup(table: Iterable[int], indices: Block) -> Weights:
    return np.array(list(table), object)[indices]


def _arrangements(block: Block) -> Weights:
    """Count the distinct reorderings of each sorted row."""
    weights, run = np.full(len(block), factorial(block.shape[1]), object), np.ones(len(block), int)
    for at in range(1, block.shape[1]):
        run = np.where(block[:, at] == block[:, at - 1], run + 1, 1)
        weights //= run.astype(object)
    return weights


@dataclass(frozen=True)
class Listed(Orbits):
    """Every sequence of the symbols that are `allowed` at each position."""

    allowed: tuple[tuple[int, ...], ...] = ()

    @property
    def size(self) -> int:
        return prod(map(len, self.allowed))

    @property
    def branching(self) -> int:
        return max(map(len, self.allowed), default=1)

    def extended(self, block: Block) -> Block:
        symbols = np.array(self.allowed[block.shape[1]], np.int32)
        grown = _appended(block, 0, len(symbols))
        grown[:, -1] = symbols[grown[:, -1]]
        return grown


class Multisets(Orbits):
    """Sorted rows."""

    method = "items in any order"

    @property
    def size(self) -> int:
        return comb(max(self.symbols + self.n - 1, 0), self.n)

    def extended(self, block: Block) -> Block:
        return _appended(block, block.max(axis=1, initial=0), self.symbols)

    def weights(self, block: Block) -> Weights:
        return _arrangements(block)


@dataclass(frozen=True)
class EqualityPatterns(Orbits):
    """Rows whose symbols first appear in increasing order, but for the first few `constants`."""

    constants: int = 0
    method = "values up to renaming"

    @property
    def size(self) -> int:
        return min(super().size, perm(self.n + self.constants, self.n))

    def extended(self, block: Block) -> Block:
        fresh = np.maximum(_used(block), self.constants)
        return _appended(block, 0, np.minimum(fresh + 1, self.symbols))

    def weights(self, block: Block) -> Weights:
        namings = (perm(self.symbols - self.constants, used) for used in range(self.n + 1))
        return _lookup(namings, np.maximum(_used(block) - self.constants, 0))


class OrderPatterns(Orbits):
    """Rows of ranks with no gap."""

    method = "values up to their order"

    @property
    def size(self) -> int:
        return min(super().size, 2**self.n * factorial(self.n))

    def extended(self, block: Block) -> Block:
        used = _used(block)
        between = _appended(block, 0, np.where(used < self.symbols, used + 1, 0))
        between[:, :-1] += between[:, :-1] >= between[:, -1:]
        return np.concatenate([_appended(block, 0, used), between])

    def weights(self, block: Block) -> Weights:
        return _lookup((comb(self.symbols, used) for used in range(self.n + 1)), _used(block))


class Partitions(Orbits):
    """Sorted rows with no gap, in which no symbol is more frequent than the one before."""

    method = "items in any order, values up to renaming"

    @property
    def size(self) -> int:
        ways = [1] + [0] * self.n
        for part in range(1, min(self.n, self.symbols) + 1):
            for total in range(part, self.n + 1):
                ways[total] += ways[total - part]
        return ways[self.n]

    def extended(self, block: Block) -> Block:
        used = _used(block)
        last, before = ((block == (used - back)[:, None]).sum(axis=1) for back in (1, 2))
        may_repeat = (used == 1) | (last < before)
        return _appended(block, used - may_repeat, np.minimum(used + 1, self.symbols))

    def weights(self, block: Block) -> Weights:
        namings = []
        for row in block:
            frequencies = np.bincount(row)
            naming = perm(self.symbols, len(frequencies))
            for alike in np.bincount(frequencies).tolist():
                naming //= factorial(alike)
            namings.append(naming)
        return np.asarray(_arrangements(block) * np.array(namings, object))


class Relabellings(Orbits):
    """One successor function from each class of isomorphic ones."""

    method = "successor graphs up to relabelling"

    @property
    def size(self) -> int:
        return int(3**self.n)

    def roots(self) -> Iterator[tuple[Block, Weights | None]]:
        if self.n > MAX_RELABELLED:
            raise LimitError(f"successor graphs are counted on {MAX_RELABELLED} items at most")
        shapes = mappings(self.n)
        while some := list(islice(shapes, 1 << 14)):
            weights = np.array([factorial(self.n) // each.symmetries for each in some], object)
            yield np.array([each.successors for each in some], np.int32), weights
