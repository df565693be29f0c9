"""The functions from a finite set to itself, up to relabelling, with their symmetries.

Such a function is a multiset of cycles, each a necklace of rooted trees.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import product
from math import factorial, prod
from typing import NamedTuple


class Shape(NamedTuple):
    """A successor for each vertex from 0, and how many relabellings leave that unchanged."""

    successors: tuple[int, ...]
    symmetries: int


Shapes = Callable[[int], Sequence[Shape]]


def mappings(size: int) -> Iterator[Shape]:
    """Yield one function on `size` vertices from each class; it stands for size!/symmetries."""
    return _multisets(size, _connected)


def _side_by_side(parts: Sequence[Shape]) -> list[int]:
    successors: list[int] = []
    for part in parts:
        offset = len(successors)
        successors += [offset + successor for successor in part.successors]
    return successors


def _multisets(size: int, shapes: Shapes) -> Iterator[Shape]:
    """Yield each multiset of shapes with `size` vertices in all."""

    def choose(left: int, largest: tuple[int, int]) -> Iterator[list[Shape]]:
        if left == 0:
            yield []
        for vertices in range(min(left, largest[0]), 0, -1):
            choices = shapes(vertices)[: largest[1] + 1 if vertices == largest[0] else None]
            for index, shape in enumerate(choices):
                yield from ([shape, *rest] for rest in choose(left - vertices, (vertices, index)))

    for parts in choose(size, (size + 1, 0)):
        swaps = prod(map(factorial, Counter(parts).values()))
        yield Shape(tuple(_side_by_side(parts)), swaps * prod(part.symmetries for part in parts))


@cache
def _trees(size: int) -> list[Shape]:
    """List the rooted trees; the root is the last vertex, and its own successor."""
    root = size - 1
    return [
        Shape((*(root if to == at else to for at, to in enumerate(forest)), root), symmetries)
        for forest, symmetries in _multisets(root, _trees)
    ]


def _compositions(total: int) -> Iterator[tuple[int, ...]]:
    if total == 0:
        yield ()
    for head in range(1, total + 1):
        yield from ((head, *rest) for rest in _compositions(total - head))


@cache
def _connected(size: int) -> list[Shape]:
    """List the functions with a single cycle."""
    found = []
    for sizes in _compositions(size):
        for trees in product(*map(_trees, sizes)):
            turns = [trees[turn:] + trees[:turn] for turn in range(len(trees))]
            if trees != min(turns):
                continue
            successors = _side_by_side(trees)
            roots = [vertex for vertex, successor in enumerate(successors) if vertex == successor]
            for root, following in zip(roots, roots[1:] + roots[:1], strict=True):
                successors[root] = following
            symmetries = turns.count(trees) * prod(tree.symmetries for tree in trees)
            found.append(Shape(tuple(successors), symmetries))
    return found
