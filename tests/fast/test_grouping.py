"""The tables and sorts under the kernels, at the edges of 64 bits, against plain Python."""

import random
from collections import Counter

import numpy as np
import pytest

from graphmodel.fast.vector.grouping import (
    MOST_SEARCHED,
    Keyed,
    located,
    packed_keys,
    sorting,
    tally,
)

LOWEST, HIGHEST = -(2**63), 2**63 - 1
POOLS = [
    range(9),
    range(1, 9),
    range(-9, 3),
    range(10**6, 10**6 + 9),
    range(LOWEST, LOWEST + 9),
    range(HIGHEST - 9, HIGHEST + 1),
    [LOWEST, -1, 0, 2**31, HIGHEST],
    range(0, 10**12, 10**12 // (3 * MOST_SEARCHED)),
]


@pytest.mark.parametrize("pool", POOLS)
def test_against_sorted_a_counter_and_a_dict(pool):
    chance = random.Random(0)
    values = chance.choices(pool, k=2 * len(pool))
    array = np.array(values)
    order, ordered = sorting(array)
    assert order.tolist() == sorted(range(len(values)), key=values.__getitem__)
    assert ordered.tolist() == sorted(values)
    assert list(zip(*tally(array), strict=True)) == sorted(Counter(values).items())
    for entries in (list(pool), list(dict.fromkeys(values))[1:]):
        places = {entry: place for place, entry in enumerate(entries)}
        for probes in (values, [*values, LOWEST, -1, 0, 1, HIGHEST]):
            found = located(np.array(probes), np.array(entries))
            assert found.tolist() == [places.get(probe, -1) for probe in probes]


@pytest.mark.parametrize("major", POOLS[:-1])
@pytest.mark.parametrize("minor", [*POOLS[-4:-1], [-(10**30), 10**30]])
def test_packed_keys_keep_the_order_of_their_tuples(major, minor):
    pairs = [(first, second) for first in major for second in minor]
    (keys,) = packed_keys(
        Keyed(len(pairs), [np.array(column) for column in zip(*pairs, strict=True)])
    )
    assert (keys[1:] > keys[:-1]).all()
