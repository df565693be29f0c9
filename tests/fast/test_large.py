"""Medium and large instances: against checkers, with huge integers, and when violated."""

import random
import runpy
from pathlib import Path

import numpy as np
import pytest
from fast.variants import changed

import graphmodel as g
from graphmodel import constraints as known
from graphmodel.errors import LimitError, UndefinedError
from graphmodel.evaluation.verdict import broken_restriction, holds
from graphmodel.fast import violation
from graphmodel.fast.vector import models
from graphmodel.fast.vector.frames import Settings
from graphmodel.instances.ground import ground
from graphmodel.instances.plain import plain_arguments

BENCHMARK = runpy.run_path(str(Path(__file__).parents[2] / "benchmarks" / "workloads.py"))
N = g.dvar("N")
ITEMS = g.collection("ITEMS", x=g.dvar)
SIZE = 5000
RING = [(index, index % SIZE + 1) for index in range(1, SIZE + 1)]


def declared(arc, wanted, generator=g.CLIQUE):
    graph = g.Graph(ITEMS, generator=generator, arc=arc, properties=wanted)
    return g.Constraint("own", arguments=[N, ITEMS], graph=graph)


@pytest.mark.parametrize("name", BENCHMARK["WORKLOADS"])
def test_the_benchmark_s_checkers_the_declared_ones_and_the_kernels_agree(name):
    constraint, workload, chance = g.lookup(name), BENCHMARK["WORKLOADS"][name], random.Random(0)
    solution = ground(constraint, workload.arguments(np.random.default_rng(0), 200))
    verdicts = []
    for attempt in range(16):
        values, at = list(solution), attempt % len(solution)
        if attempt:
            values[at] = changed(values[at], constraint.arguments[at].type, chance)
        verdicts.append(constraint.holds(*values))
        if broken_restriction(constraint, values):
            assert not verdicts[-1]
        else:
            plain = plain_arguments(constraint, values)
            assert verdicts[-1] == constraint.checker(*plain) == workload.checker(*plain)
    assert verdicts[0]
    assert not all(verdicts)


@pytest.mark.parametrize(
    "arc",
    [
        lambda a, b: (a.x < b.x) & (b.x < a.x + 9) | (a.x == b.x + 20),
        lambda a, b: a.x * (b.x + 1) % 101 < 2,
        lambda a, b: (a.x // 40 <= b.x // 40) & ((a.x + b.x) % 3 > 0),
    ],
)
def test_components_of_medium_graphs_whether_or_not_their_arcs_are_stored(arc):
    items = tuple(random.Random(1).choices(range(300), k=120))
    wanted = [g.NSCC, g.MAX_NSCC, g.NCC, g.NTREE, g.NARC, g.MAX_ID]
    code = sum(parameter * 10 ** (5 * place) for place, parameter in enumerate(wanted))
    constraint = declared(arc, code == N)
    values = constraint.evaluate(0, items).graphs[0].parameters
    right = sum(values[str(each)] * 10 ** (5 * place) for place, each in enumerate(wanted))
    for settings in (Settings(), Settings(chunk=1000, stored=10, stored_per_vertex=0)):
        assert models.holds(constraint, [right, items], settings)
        assert not models.holds(constraint, [right + 1, items], settings)


def test_arithmetic_that_would_overflow_stays_exact():
    big = [2**62 + value for value in range(200)]
    assert known.sum_ctr.holds(big, "=", sum(big))
    assert known.sum_ctr.holds(np.array(big), "!=", sum(big) % 2**64)
    assert known.product_ctr.holds([2] * 200, "=", 2**200)
    assert known.bin_packing.holds(sum(big), [(1, weight) for weight in big])
    assert not known.bin_packing.holds(sum(big) - 1, [(1, weight) for weight in big])
    assert known.range_ctr.holds([-(2**63), *big], ">", 2**63)
    assert known.alldifferent_cst.holds([(2**63 - 1, 1), (-(2**63), 0), *((x, 0) for x in big)])
    assert not known.disjunctive.holds([(2**63 - 2, 5), (2**63 - 1, 1), *((x, 1) for x in big)])
    assert declared(lambda a, b: a.x * b.x == 0, g.NARC == N).holds(0, [2**32] * 200)


def test_integers_beyond_64_bits_are_told_apart():
    huge = [10**40 + value for value in range(200)]
    assert known.alldifferent.holds(huge)
    assert known.minimum.holds(10**40, huge[::-1])
    assert known.nset_of_consecutive_values.holds(2, [*huge, 10**40 + 201])
    assert not known.same.holds(huge, [*huge[1:], 10**40 + 2**64])


def test_an_undefined_expression_raises_only_where_the_reference_does():
    items = tuple(range(150))
    unguarded = declared(lambda a, b: 7 // a.x == 7 // b.x, g.NSCC == N)
    with pytest.raises(UndefinedError) as expected:
        holds(unguarded, (0, items))
    with pytest.raises(UndefinedError) as found:
        unguarded.holds(0, items)
    assert str(found.value) == str(expected.value)
    never_a_tail = declared(lambda a, b: 7 // a.x == b.x, g.NARC == N, g.CLIQUE(">"))
    assert never_a_tail.holds(147, items) is holds(never_a_tail, (147, items)) is True


def test_a_parameter_of_the_user_s_own_gets_only_the_kept_arcs():
    @g.parameter
    def NPAIR(graph):
        return sum(tail < head for tail, head in graph.edges)

    constraint = declared(lambda a, b: a.x == b.x, NPAIR == N)
    assert constraint.holds(1, [*range(SIZE), 7])
    with pytest.raises(LimitError, match="NPAIR is measured on networkx"):
        constraint.holds(1, [0] * SIZE)


def test_a_few_items_with_too_many_arcs_to_list():
    arc = lambda a, b, c, d: a.x + b.x == c.x + d.x  # noqa: E731
    assert declared(arc, g.NARC == N, g.CLIQUE(arity=4)).holds((2 * 38**3 + 38) // 3, range(38))


@pytest.mark.parametrize(
    ("constraint", "given", "reason"),
    [
        (
            known.alldifferent,
            [[*range(SIZE), 7]],
            "(2 <= 1); MAX_NSCC is too high: at VARIABLES[8] = 7, VARIABLES[5001] = 7",
        ),
        (
            known.cycle,
            [1, [*RING[:-1], (SIZE, 0)]],
            "restriction NODES.succ >= 1 fails (0 >= 1), at NODES[5000] = index-5000 succ-0",
        ),
        (
            known.cycle,
            [1, [*RING[:-1], (9, 1)]],
            "distinct(NODES, index) fails, at NODES[9] = index-9 succ-10, NODES[5000] = index-9",
        ),
        (known.cycle, [2, RING], "NCC = NCYCLE fails (1 = 2)"),
        (
            known.increasing,
            [[*range(SIZE), 7]],
            "fails on VARIABLES[5000] = 4999 -> VARIABLES[5001] = 7",
        ),
        (known.disjunctive, [[(0, 1)] * 10**5], "TASKS[1] = origin-0 duration-1 -> TASKS[2] ="),
        (
            known.global_cardinality,
            [range(SIZE), [(value, 1 + (value == 9)) for value in range(SIZE)]],
            "for VALUES[10] = val-9 noccurrence-2: NVERTEX = VALUES.noccurrence fails (1 = 2)",
        ),
        (
            known.cumulative,
            [[(x, 2, x + 2, 1 + (x == 50)) for x in range(SIZE)], 2],
            "fails (3 <= 2), on the set of TASKS[51] = origin-50",
        ),
        (known.sliding_sum, [0, 9, 3, [1] * SIZE + [8]], "fails on VARIABLES[4999..5001]"),
        (known.same, [[0] * SIZE + [1], [0] + [1] * SIZE], "VARIABLES1[3] = 0, and 4,998 more"),
    ],
    ids=lambda value: getattr(value, "name", ""),
)
def test_a_violated_instance_gets_a_short_reason(constraint, given, reason):
    found = violation(constraint, given)
    assert reason in found
    assert len(found) < 300
