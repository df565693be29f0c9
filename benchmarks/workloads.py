"""For each timed constraint: a seeded solution of any size, and a checker written by hand.

The checkers are as quick as plain Python allows. They trust their input: they test no type and
no restriction. On a solution, none of them can stop early.
"""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Callable
from itertools import accumulate, pairwise
from operator import eq, le
from typing import Any, NamedTuple

import numpy as np

VALUES = 1000
"""How many distinct values there are where values repeat: few enough to keep a dict in cache."""


class Workload(NamedTuple):
    """`arguments` makes an instance of n items, with a numpy array for each large collection."""

    arguments: Callable[[np.random.Generator, int], list[Any]]
    checker: Callable[..., bool]


def as_lists(arguments: list[Any]) -> list[Any]:
    """Turn each array into a list of integers, or of tuples."""
    return [
        (x.tolist() if x.ndim == 1 else list(zip(*x.T.tolist(), strict=True)))
        if isinstance(x, np.ndarray)
        else x
        for x in arguments
    ]


def _repeating(chance, n):
    return chance.integers(1, min(VALUES, n // 2) + 1, n)


def _counts(values):
    return np.unique(values, return_counts=True)[1]


def _unmatched(first, second):
    surplus = np.bincount(first, minlength=VALUES + 1) - np.bincount(second, minlength=VALUES + 1)
    return int(surplus.clip(0).sum())


def _nodes(*columns):
    return np.column_stack([np.arange(len(columns[0])), *columns]) + 1


def _soft_all_equal_min_var(chance, n):
    values = _repeating(chance, n)
    return [n - int(_counts(values).max()), values]


def _min_nvalue(chance, n):
    values = _repeating(chance, n)
    return [int(_counts(values).min()), values]


def _soft_same_var(chance, n):
    first, second = _repeating(chance, n), _repeating(chance, n)
    return [_unmatched(first, second), first, second]


def _alldifferent_same_value(chance, n):
    new = chance.permutation(n)
    old = np.where(chance.random(n) < 0.5, new, chance.permutation(n))
    return [int((new == old).sum()), new, old]


def _soft_same_partition_var(chance, n):
    first, second = _repeating(chance, n), _repeating(chance, n)
    width = 10 if n > VALUES else 2
    count = max(2, min(VALUES, n // 2) * 9 // 10 // width)
    classes = np.arange(1, count * width + 1).reshape(count, width).tolist()
    inside = [(values[values <= count * width] - 1) // width for values in (first, second)]
    return [n - len(inside[0]) + _unmatched(*inside), first, second, classes]


def _check_soft_same_partition_var(cost, first, second, classes):
    class_of = {value: number for number, members in enumerate(classes) for value in members}
    shared = Counter(map(class_of.get, first)) & Counter(map(class_of.get, second))
    return len(first) - shared.total() + shared[None] == cost


def _nvalue(chance, n):
    values = _repeating(chance, n)
    return [len(_counts(values)), values]


def _same(chance, n):
    values = _repeating(chance, n)
    return [values, chance.permutation(values)]


def _global_cardinality(chance, n):
    values = _repeating(chance, n)
    return [values, np.column_stack(np.unique(values, return_counts=True))]


def _check_global_cardinality(values, wanted):
    counts = Counter(values)
    return all(counts[value] == count for value, count in wanted)


def _lex_lesseq(chance, n):
    first = chance.integers(0, n, n)
    return [first, np.append(first[:-1], n)]


def _cycle(chance, n):
    tour, successors = chance.permutation(n), np.empty(n, int)
    successors[tour] = np.roll(tour, -1)
    return [1, _nodes(successors)]


def _successors(nodes):
    successors = [0] * (len(nodes) + 1)
    for index, successor in nodes:
        successors[index] = successor
    return successors


def _check_cycle(wanted, nodes):
    successors, cycles = _successors(nodes), 0
    for start in range(1, len(successors)):
        if node := successors[start]:
            cycles += 1
            successors[start] = 0
            while node != start:
                if not (following := successors[node]):
                    return False
                successors[node], node = 0, following
    return cycles == wanted


def _tree(chance, n):
    """Each node but ten roots hangs from an earlier one; then all are renamed."""
    fathers = (chance.random(n) * np.arange(n)).astype(int)
    fathers[:10] = np.arange(10)
    names, successors = chance.permutation(n), np.empty(n, int)
    successors[names] = names[fathers]
    return [10, _nodes(successors)]


def _check_tree(wanted, nodes):
    successors, roots = _successors(nodes), 0
    walk = [0] * len(successors)
    for start in range(1, len(successors)):
        node = start
        while not walk[node]:
            walk[node], node = start, successors[node]
        if walk[node] == start:
            if successors[node] != node:
                return False
            roots += 1
    return roots == wanted


def _inverse(chance, n):
    successors = chance.permutation(n)
    return [_nodes(successors, np.argsort(successors))]


def _check_inverse(nodes):
    predecessors = [0] * (len(nodes) + 1)
    for index, _, predecessor in nodes:
        predecessors[index] = predecessor
    return all(predecessors[successor] == index for index, successor, _ in nodes)


def _cumulative(chance, n):
    origins, durations, heights = chance.integers(0, n, n), *chance.integers(1, 20, (2, n))
    ends = origins + durations
    load = np.bincount(origins, heights, n + 20) - np.bincount(ends, heights, n + 20)
    return [np.column_stack([origins, durations, ends, heights]), int(load.cumsum().max())]


def _check_cumulative(tasks, limit):
    changes = defaultdict(int)
    for origin, duration, end, height in tasks:
        if origin + duration != end:
            return False
        changes[origin] += height
        changes[end] -= height
    return max(accumulate(map(changes.get, sorted(changes)))) <= limit


def _disjunctive(chance, n):
    durations, gaps = chance.integers(0, 20, (2, n))
    origins = np.cumsum(durations + gaps) - durations
    return [chance.permutation(np.column_stack([origins, durations]))]


def _check_disjunctive(tasks):
    origins = sorted([origin for origin, duration in tasks if duration])
    ends = sorted([origin + duration for origin, duration in tasks if duration])
    return all(map(le, ends, origins[1:]))


def _diffn(chance, n):
    """Cut a square again and again, across the longer side of a piece, into n boxes."""
    starts, sizes = np.zeros((1, 2), int), np.full((1, 2), 10**9)
    while (count := min(len(starts), n - len(starts))) > 0:
        cut, axis = np.arange(count), sizes[:count].argmax(axis=1)
        kept = (sizes[cut, axis] * chance.uniform(0.3, 0.7, count)).astype(int)
        new_starts, new_sizes = starts[:count].copy(), sizes[:count].copy()
        new_starts[cut, axis] += kept
        new_sizes[cut, axis] -= kept
        sizes[cut, axis] = kept
        starts, sizes = np.vstack([starts, new_starts]), np.vstack([sizes, new_sizes])
    boxes = chance.permutation(np.stack([starts, sizes, starts + sizes], axis=2))
    return [[[tuple(side) for side in box] for box in boxes.tolist()]]


def _check_diffn(boxes):
    """Sweep along x, keeping the sides on the line in order."""
    if any(x[0] + x[1] != x[2] or y[0] + y[1] != y[2] for x, y in boxes):
        return False
    events = [(x[0], 1, y[0], y[2]) for x, y in boxes if x[1] and y[1]]
    events += [(x[2], 0, y[0], y[2]) for x, y in boxes if x[1] and y[1]]
    lows, highs = [], []
    for _, enters, low, high in sorted(events):
        place = bisect_left(lows, low)
        if not enters:
            del lows[place], highs[place]
        elif (place and highs[place - 1] > low) or (place < len(lows) and lows[place] < high):
            return False
        else:
            lows.insert(place, low)
            highs.insert(place, high)
    return True


def _bin_packing(chance, n):
    bins, weights = _repeating(chance, n), chance.integers(1, 20, n)
    return [int(np.bincount(bins, weights).max()), np.column_stack([bins, weights])]


def _check_bin_packing(capacity, items):
    loads = defaultdict(int)
    for where, weight in items:
        loads[where] += weight
    return max(loads.values()) <= capacity


def _peak(chance, n):
    values = _repeating(chance, n)
    slopes = np.sign(np.diff(values))
    return [int(np.sum(np.diff(slopes[slopes != 0]) < 0)), values]


def _check_peak(wanted, values):
    peaks, rising = 0, False
    for before, after in pairwise(values):
        if before < after:
            rising = True
        elif rising and before > after:
            peaks, rising = peaks + 1, False
    return peaks == wanted


def _regular(chance, n):
    states, symbols = 8, 4
    table = chance.integers(1, states + 1, (states, symbols)).tolist()
    return [chance.integers(1, symbols + 1, n), states, symbols, table, 1, {*range(1, states + 1)}]


def _check_regular(word, _states, _symbols, table, state, accepting):
    for symbol in word:
        if not (state := table[state - 1][symbol - 1]):
            return False
    return state in accepting


WORKLOADS = {
    "soft_all_equal_min_var": Workload(
        _soft_all_equal_min_var, lambda n, xs: len(xs) - max(Counter(xs).values()) <= n
    ),
    "min_nvalue": Workload(_min_nvalue, lambda least, xs: min(Counter(xs).values()) == least),
    "soft_same_var": Workload(
        _soft_same_var, lambda cost, xs, ys: (Counter(xs) - Counter(ys)).total() == cost
    ),
    "alldifferent_same_value": Workload(
        _alldifferent_same_value,
        lambda same, xs, ys: len(set(xs)) == len(xs) and sum(map(eq, xs, ys)) == same,
    ),
    "soft_same_partition_var": Workload(_soft_same_partition_var, _check_soft_same_partition_var),
    "alldifferent": Workload(
        lambda chance, n: [chance.permutation(n)], lambda xs: len(set(xs)) == len(xs)
    ),
    "nvalue": Workload(_nvalue, lambda count, xs: len(set(xs)) == count),
    "same": Workload(_same, lambda xs, ys: Counter(xs) == Counter(ys)),
    "global_cardinality": Workload(_global_cardinality, _check_global_cardinality),
    "minimum": Workload(
        lambda chance, n: [0, chance.permutation(n)], lambda least, xs: min(xs) == least
    ),
    "lex_lesseq": Workload(_lex_lesseq, le),
    "cycle": Workload(_cycle, _check_cycle),
    "tree": Workload(_tree, _check_tree),
    "inverse": Workload(_inverse, _check_inverse),
    "cumulative": Workload(_cumulative, _check_cumulative),
    "disjunctive": Workload(_disjunctive, _check_disjunctive),
    "diffn": Workload(_diffn, _check_diffn),
    "bin_packing": Workload(_bin_packing, _check_bin_packing),
    "peak": Workload(_peak, _check_peak),
    "regular": Workload(_regular, _check_regular),
}
