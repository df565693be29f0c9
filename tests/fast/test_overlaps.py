"""The box sweep, against testing every pair."""

import random

import numpy as np
import pytest
from fast.variants import disagreements

from graphmodel import constraints as known
from graphmodel.fast import violation
from graphmodel.fast.vector.arcs import Limits
from graphmodel.fast.vector.overlaps import Bound, Side, overlapping


@pytest.mark.parametrize("seed", range(24))
def test_each_pair_within_the_bounds_is_found_once(seed):
    chance, size = np.random.default_rng(seed), 40
    shortest, longest = [(0, 9), (2, 3), (-4, 9), (-3, -2)][seed % 4]
    scale = np.array(10**20, object) if seed % 5 == 0 else 1
    starts = chance.integers(0, 20, (1 + seed % 3, 2, size))
    ends = (starts + chance.integers(shortest, longest, starts.shape)) * scale
    at_most = [Bound(x[0], y[1]) for x, y in zip(starts * scale, ends, strict=True)]
    at_least = [Bound(y[0], x[1]) for x, y in zip(starts * scale, ends, strict=True)][seed % 2 :]
    keys = chance.integers(0, 2, (2, size))
    wanted = keys[0][:, None] == keys[1]
    for tails, heads in at_most:
        wanted &= tails[:, None] <= heads
    for tails, heads in at_least:
        wanted &= tails[:, None] >= heads

    sides = [Side(np.arange(size), each) for each in keys]
    arcs = overlapping(Limits(size, 64, 64, seed // 18), sides, at_most, at_least)
    found = [pair for chunk in arcs.chunks() for pair in np.transpose(chunk.arrays).tolist()]
    assert sorted(found) == np.argwhere(wanted).tolist()
    assert arcs.reversed().sums().tolist() == wanted.sum(axis=0).tolist()


@pytest.mark.parametrize("dimensions", [1, 2, 3, 5])
@pytest.mark.parametrize(
    "constraint", [known.diffn, known.orths_are_connected], ids=lambda x: x.name
)
def test_boxes_of_any_dimension(constraint, dimensions):
    chance = random.Random(dimensions)

    def side():
        start, size = chance.randint(0, 3), chance.choice([0, 1, 1, 1, 2, 2])
        return start, size, start + size

    def box():
        return tuple(side() for _ in range(dimensions))

    instances = [(tuple(box() for _ in range(count)),) for count in (0, 1, 2, 2, 3, 4)]
    assert disagreements(constraint, instances) == []


def test_the_two_boxes_that_overlap_among_many_are_named():
    boxes = [[(x, 1, x + 1), (y, 1, y + 1)] for x in range(150) for y in range(150)]
    assert known.diffn.holds(boxes)
    reason = violation(known.diffn, [[*boxes, boxes[776]]])
    assert "ORTHOTOPES[777]" in reason and "ORTHOTOPES[22501]" in reason
