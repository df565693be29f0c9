"""Components and reachability. A dense graph is never held in memory."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from graphmodel.fast.vector.arcs import Arcs, Listed
from graphmodel.fast.vector.integers import Array

SHORTCUT_ROUNDS = 3


@dataclass(frozen=True)
class Labels:
    """The number, from 0, of each vertex's component."""

    of: Array
    count: int


def _matrix(size: int, tails: Array, heads: Array) -> Any:
    from scipy.sparse import csr_array

    return csr_array((np.ones(len(tails)), (tails, heads)), shape=(size, size))


def _components(size: int, tails: Array, heads: Array, *, strong: bool) -> Labels:
    from scipy.sparse.csgraph import connected_components

    matrix = _matrix(size, tails, heads)
    count, labels = connected_components(matrix, connection="strong" if strong else "weak")
    return Labels(labels.astype(np.int64), int(count))


def weak_labels(size: int, links: Iterable[tuple[Array, Array]]) -> Labels:
    """Merge components along each batch of links in turn."""
    labels = Labels(np.arange(size), size)
    for tails, heads in links:
        if labels.count < size:
            tails, heads = labels.of[tails], labels.of[heads]
        if (tails != heads).any():
            merged = _components(labels.count, tails, heads, strong=False)
            labels = Labels(merged.of[labels.of], merged.count) if labels.count < size else merged
    return labels


def _skeleton(size: int, parts: Sequence[Arcs]) -> tuple[int, Array, Array] | None:
    found = []
    for part in parts:
        if (skeleton := part.skeleton(size)) is None:
            return None
        found.append(skeleton[0])
        size += skeleton[1]
    return size, *Listed.of(parts[0].limits, found).arrays


def strong_labels(size: int, parts: Sequence[Arcs]) -> Labels:
    """Some labels may be left unused."""
    if (skeleton := _skeleton(size, parts)) is None:
        return _tarjan(size, parts)
    labels = _components(*skeleton, strong=True)
    return Labels(labels.of[:size], labels.count)


def _onward(vertices: Array, parts: Sequence[Arcs]) -> Array:
    heads = np.zeros(len(vertices), bool)
    for part in parts:
        for chunk in part.out_of(vertices).chunks():
            chunk.reversed().mark_tails(heads)
    return heads


def _tarjan(size: int, parts: Sequence[Arcs]) -> Labels:
    """Tarjan's algorithm, finding a vertex's successors anew each time the search is at it."""
    labels, low = np.full(size, -1), np.full(size, -1)
    waiting: list[int] = []
    count = 0
    for root in range(size):
        path = [(root, len(waiting))] if low[root] < 0 else []
        while path:
            vertex, depth = path[-1]
            if low[vertex] < 0:
                low[vertex] = depth
                waiting.append(vertex)
            successors = _onward(np.arange(size) == vertex, parts)
            if (unseen := successors & (low < 0)).any():
                path.append((int(unseen.argmax()), len(waiting)))
                continue
            path.pop()
            low[vertex] = low[successors & (labels < 0)].min(initial=depth)
            if low[vertex] == depth:
                labels[waiting[depth:]] = count
                del waiting[depth:]
                count += 1
    return Labels(labels, count)


def reachable(seeds: Array, parts: Sequence[Arcs]) -> Array:
    """Return the vertices that some in a mask reach, themselves included.

    A chain of consecutive vertices is followed in one step, which settles shallow graphs and
    paths in a few rounds. Any other graph is searched by scipy, if it fits.
    """
    chains = [x.tails for x in parts if isinstance(x, Listed) and x.step == 1]
    reached, frontier, rounds = np.zeros_like(seeds), seeds.copy(), 0
    while frontier.any():
        if rounds == SHORTCUT_ROUNDS and (skeleton := _skeleton(len(seeds), parts)):
            return _searched(seeds, *skeleton)
        for chain in chains:
            if frontier[chain].any():
                frontier[chain.start + int(frontier[chain].argmax()) : chain.stop + 1] = True
        reached |= frontier
        frontier, rounds = _onward(frontier, parts), rounds + 1
        frontier &= ~reached
    return reached


def _searched(seeds: Array, size: int, tails: Array, heads: Array) -> Array:
    from scipy.sparse.csgraph import breadth_first_order

    starts = np.flatnonzero(seeds)
    from_root = np.append(tails, np.full(len(starts), size)), np.append(heads, starts)
    reached = np.zeros(size + 1, bool)
    matrix = _matrix(size + 1, *from_root)
    reached[breadth_first_order(matrix, size, return_predecessors=False)] = True
    return reached[: len(seeds)]
