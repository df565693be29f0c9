"""How high and how low each tally can be, and the choices that take it there.

Each function yields the most, and then the least. Where the least is NP-hard to find, it yields
better and better estimates, so that a caller pays only for what it needs.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from math import ceil, inf
from multiprocessing.pool import ThreadPool
from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import csr_array, eye_array, hstack

from graphmodel.filtering.networks import SINK, SOURCE, SPARE, Choices, Flow, Integers, Supports

MAX_PROGRAM_EDGES, MAX_PROGRAM_SECONDS = 100_000, 30


class End(NamedTuple):
    """Some choices have the tally `reached`, and none goes beyond `bound`."""

    reached: int
    bound: int
    supports: Callable[[], Supports] | None = None


class Assignment:
    """The ways for all variables to choose, with each block chosen from `low` to `high` times."""

    def __init__(self, choices: Choices, low: Integers, high: Integers) -> None:
        self._choices, self._low = choices, low
        spare = choices.size - int(low.sum())
        self._flow = Flow(
            choices.edges,
            (choices.variable_nodes[choices.keyless], SPARE, 1),
            (choices.block_nodes, SPARE, np.minimum(high, choices.size) - low),
            (choices.block_nodes, SINK, low),
            (SPARE, SINK, max(spare, 0)),
            (SOURCE, choices.variable_nodes, 1),
        )
        self.exists = spare >= 0 and self._flow.value == choices.size

    def supports(self) -> Supports:
        keyless = self._choices.keyless.copy()
        keyless[self._choices.keyless] = self._flow.can_be_used(1)
        return Supports(self._flow.can_be_used(0), keyless)

    def counts(self, block: int) -> range:
        """Return how many times a block can be chosen."""
        low, (least, most) = int(self._low[block]), self._flow.extent(2, block)
        return range(low + least, low + most + 1)


def keyed(choices: Choices) -> Iterator[End]:
    """The number of variables with a key."""
    edges, keyless = choices.everything
    able = choices.count(edges) > 0
    most, least = int(able.sum()), int((~keyless).sum())
    yield End(most, most, lambda: Supports(edges, ~able))
    yield End(least, least, lambda: Supports(~keyless[choices.variable], keyless))


def largest(choices: Choices) -> Iterator[End]:
    """The most variables with one key. The least is the capacity at which all can choose."""
    holders = np.bincount(choices.block, minlength=1)
    most = int(holders.max())

    def crowded() -> Supports:
        popular = holders[choices.block] == most
        unneeded = choices.count(popular) < (holders == most).sum()
        return Supports(popular | unneeded[choices.variable], choices.keyless & unneeded)

    def within(capacity: int) -> Assignment:
        return Assignment(choices, 0 * choices.widths, capacity * choices.widths)

    yield End(most, most, crowded)
    too_few, least = (-1, 0) if choices.keyless.all() else (0, 1)
    while not (spread := within(least)).exists:
        too_few, least = least, 2 * least
    while least - too_few > 1:
        middle = (too_few + least) // 2
        if (tighter := within(middle)).exists:
            least, spread = middle, tighter
        else:
            too_few = middle
    yield End(least, least, spread.supports)


def keys(choices: Choices) -> Iterator[End]:
    """The number of keys in use: at most a maximum matching, at least a minimum hitting set."""
    flow = Flow(
        choices.edges,
        (SOURCE, choices.variable_nodes, 1),
        (choices.block_nodes, SINK, choices.widths),
    )
    yield from _from_matching(choices, flow)
    incidence = _incidence(choices)[~choices.keyless]
    forced = np.unique(incidence[incidence.sum(axis=1) == 1].indices)
    unmet, taken = incidence[incidence[:, forced].sum(axis=1) == 0], len(forced)
    bound = taken + bool(unmet.shape[0])
    while unmet.shape[0]:
        unmet, taken = unmet[unmet[:, [unmet.sum(axis=0).argmax()]].sum(axis=1) == 0], taken + 1
    yield End(taken, bound)
    yield from _by_program(incidence, np.ones(len(choices.widths)), 1)


def pairs(choices: Choices, tails: int) -> Iterator[End]:
    """The number of disjoint pairs with equal keys, between the first `tails` and the others.

    For the least, give each key to one side: a variable is paired if its side has none of its keys.
    """
    variables, blocks, _ = choices.edges
    is_tail = np.arange(choices.size) < tails
    forth, nodes = is_tail[choices.variable], choices.variable_nodes
    flow = Flow(
        (np.where(forth, variables, blocks), np.where(forth, blocks, variables), 1),
        (np.where(is_tail, SOURCE, nodes), np.where(is_tail, nodes, SINK), 1),
    )
    yield from _from_matching(choices, flow)
    # A block of two keys has one for each side.
    exposed = ~choices.keyless & (choices.count(choices.widths[choices.block] > 1) == 0)
    incidence, sides = _incidence(choices)[exposed], np.where(is_tail, 1, -1)[exposed]
    yield End(min(flow.value, _left_without(incidence, sides)), 0)
    degrees, count = incidence.sum(axis=1), len(sides)
    clauses = hstack([incidence.multiply(sides[:, None]), eye_array(count)])
    costs = np.repeat([0, 1], [len(choices.widths), count])
    yield from _by_program(clauses, costs, np.where(sides > 0, 1, 1 - degrees))


def _from_matching(choices: Choices, flow: Flow) -> Iterator[End]:
    """Yield the most, and a first estimate of the least. An unmatched variable chooses freely."""

    def matched() -> Supports:
        idle = flow.can_be_idle(1)
        return Supports(flow.can_be_used(0) | idle[choices.variable], choices.keyless & idle)

    yield End(flow.value, flow.value, matched)
    yield End(flow.value, 0)


def _incidence(choices: Choices) -> Any:
    ones = np.ones(len(choices.block), np.int32)
    return csr_array((ones, (choices.variable, choices.block)), (choices.size, len(choices.widths)))


def _left_without(incidence: Any, sides: Integers) -> int:
    """Give each key to the side that needs it more, as Johnson's algorithm for MaxSAT does."""
    chances, served = incidence.sum(axis=1), np.zeros(len(sides), bool)
    by_block = incidence.tocsc()
    for start, stop in pairwise(by_block.indptr):
        holders = by_block.indices[start:stop]
        if len(holders := holders[~served[holders]]):
            need = sides[holders] @ 0.5 ** (chances[holders] - chances[holders].min())
            served[holders[sides[holders] == (1 if need > 0 else -1)]] = True
            chances[holders] -= 1
    return int((~served).sum())


def _by_program(rows: Any, costs: Any, lower: Any) -> Iterator[End]:
    """Yield the least cost of a 0-1 vector with `rows @ vector >= lower`, as far as it is found."""
    from scipy.optimize import Bounds, LinearConstraint, milp

    if rows.nnz > MAX_PROGRAM_EDGES:
        return
    solve = partial(
        milp,
        costs,
        constraints=LinearConstraint(rows, lower, inf),
        integrality=np.ones(len(costs), int),
        bounds=Bounds(0, 1),
        options={"time_limit": MAX_PROGRAM_SECONDS, "mip_rel_gap": 0},
    )
    with ThreadPool(1) as pool:  # in a thread, so that Ctrl-C is heard
        found = pool.apply(solve)
    if found.fun is not None and found.mip_dual_bound is not None:
        yield End(round(found.fun), ceil(max(0, found.mip_dual_bound - 1e-6)))
