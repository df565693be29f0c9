"""The ground meaning of the operators that take more than a line, or can outgrow memory."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations
from math import comb

from graphmodel.errors import LimitError
from graphmodel.language.types import Value

MAX_ELEMENTS = 2_000_000
MAX_BITS = 1_000_000


def power(base: int, exponent: int) -> int:
    if exponent < 0:
        raise ValueError("the exponent is negative")
    if (abs(base).bit_length() - 1) * exponent > MAX_BITS:
        raise LimitError(f"a power may have {MAX_BITS:,} bits at most")
    return int(base**exponent)


def interval(low: int, high: int) -> frozenset[int]:
    if high - low >= MAX_ELEMENTS:
        raise LimitError(f"an interval may have {MAX_ELEMENTS:,} elements at most")
    return frozenset(range(low, high + 1))


def subsets(rows: Sequence[Value], size: int) -> tuple[tuple[Value, ...], ...]:
    if not 0 <= size <= len(rows):
        return ()
    if comb(len(rows), size) * size > MAX_ELEMENTS:
        raise LimitError(f"the subsets of a collection may have {MAX_ELEMENTS:,} items in all")
    return tuple(combinations(rows, size))


def reachable(source: int, arcs: Sequence[tuple[int, int]]) -> frozenset[int]:
    successors = defaultdict(list)
    for tail, head in arcs:
        successors[tail].append(head)
    reached, pending = {source}, [source]
    while pending:
        fresh = set(successors[pending.pop()]) - reached
        reached |= fresh
        pending += fresh
    return frozenset(reached)
