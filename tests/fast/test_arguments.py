"""Arguments in every form that `ground` accepts, and the same errors for the others."""

from collections import OrderedDict, namedtuple

import numpy as np
import pytest

from graphmodel import constraints as known
from graphmodel.errors import InstanceError
from graphmodel.fast.small import intake
from graphmodel.fast.small.intake import SMALL, small_values
from graphmodel.fast.vector.columns import ground_values
from graphmodel.fast.vector.loading import BATCH, load
from graphmodel.instances.ground import ground
from graphmodel.instances.labels import LabelledRows, Labels

SIZE = BATCH + 10
VALUES = list(range(SIZE))
PAIRS = [(index + 1, (index + 1) % SIZE + 1) for index in VALUES]
Node, Swapped = namedtuple("Node", "index succ"), namedtuple("Swapped", "succ index")


def loaded(constraint, given):
    columns = zip(load(constraint, given), constraint.arguments, strict=True)
    return tuple(ground_values(column, argument.type, 1)[0] for column, argument in columns)


@pytest.mark.parametrize(
    "values",
    [
        VALUES,
        tuple(VALUES),
        range(SIZE),
        [-value for value in VALUES],
        [*VALUES, 2**63],
        [*VALUES, -(2**63)],
        [-(10**30), *VALUES],
        [*VALUES, {"var": -1}, (-2,), np.int8(-3)],
        list(np.arange(SIZE)),
        np.arange(SIZE, dtype=np.int16)[::-1],
        np.arange(SIZE).reshape(-1, 1),
        np.array([*VALUES, 2**64 - 1], np.uint64),
        np.array([*VALUES, 10**30], object),
    ],
)
def test_forms_of_a_column(values):
    assert loaded(known.alldifferent, [values]) == ground(known.alldifferent, [values])
    assert known.alldifferent.holds(values)


@pytest.mark.parametrize(
    "nodes",
    [
        PAIRS,
        list(map(list, PAIRS)),
        [Node(*pair) for pair in PAIRS],
        [Swapped(*pair[::-1]) for pair in PAIRS],
        [{"succ": succ, "index": index} for index, succ in PAIRS],
        [*PAIRS[:-1], OrderedDict(succ=1, index=SIZE)],
        np.array(PAIRS),
        np.array([pair[::-1] for pair in PAIRS], [("succ", "i4"), ("index", "u2")]),
    ],
)
def test_forms_of_items(nodes):
    assert loaded(known.cycle, [1, nodes]) == (1, tuple(PAIRS))


@pytest.mark.parametrize(
    ("constraint", "given"),
    [
        (known.cumulative, [[{"origin": x, "end": x + 2, "height": 1} for x in VALUES], 2]),
        (known.nvector, [SIZE, [[x, -x] for x in VALUES]]),
        (known.nvector, [SIZE, np.arange(2 * SIZE).reshape(-1, 2)]),
        (known.k_same, [[VALUES, VALUES[::-1]]]),
        (known.strongly_connected, [[(a, {b} if a % 2 else [b, 1, b]) for a, b in PAIRS]]),
        (known.open_alldifferent, [set(range(1, SIZE)), [*VALUES, 0]]),
        (known.arith, [VALUES, "≥", 0]),
    ],
)
def test_spans_sets_comparisons_and_nested_collections(constraint, given):
    assert loaded(constraint, given) == ground(constraint, given)
    assert constraint.holds(*given)


@pytest.mark.parametrize(
    ("constraint", "given"),
    [
        (known.cycle, [1, [(1, 2), [2, 3], {"succ": 1, "index": 3}]]),
        (known.cycle, [True, [Swapped(2, 1), {"INDEX": 2, "succ": np.int8(1)}]]),
        (known.cycle, [1, LabelledRows.of([(1, 1)], Labels(["a"]))]),
        (known.cumulative, [[{"origin": 1, "end": 3, "height": 1}], 2]),
        (known.k_same, [[[1, 2], (2, 1)]]),
        (known.dag, [[(1, {2}), (2, [3, 3]), (3, ()), (4, frozenset([True]))]]),
        (known.arith, [[], "≥", 0]),
    ],
)
def test_forms_of_a_small_instance(constraint, given):
    assert repr(small_values(constraint, given)) == repr(ground(constraint, given))


def test_nested_items_count_towards_the_size_of_an_instance():
    half = VALUES[: SMALL // 2]
    assert small_values(known.k_same, [[half[1:], half[1:]]]) is not None
    assert small_values(known.k_same, [[half[1:], half]]) is None


@pytest.mark.parametrize(
    ("constraint", "given"),
    [
        (known.arith, [[1], "~", 0]),
        (known.arith, [[1], 1, 0]),
        (known.cycle, [1, [(1, 1, 1)]]),
        (known.cycle, [1, [{"index": 1, "next": 1}]]),
        (known.cycle, [1, [{1, 2}]]),
        (known.cycle, [1]),
        (known.dag, [[(1, 1)]]),
    ],
)
def test_a_wrong_small_instance_gets_the_error_of_ground(constraint, given):
    assert_same_error(constraint, given)


@pytest.mark.parametrize("size", [3, SMALL + 1])
@pytest.mark.parametrize("wrong", [2.0, "2", None, [1, 2], {"val": 1}, known])
def test_a_wrong_value_gets_the_error_of_ground(size, wrong):
    for constraint, given in [
        (known.alldifferent, [[*VALUES[:size], wrong]]),
        (known.alldifferent, [[*[0, 1] * size, wrong]]),
        (known.alldifferent, [[-1, 10**30, *VALUES[:size], wrong]]),
        (known.cycle, [1, [*PAIRS[:size], (1, wrong)]]),
        (known.cycle, [wrong, PAIRS[:size]]),
        (known.dag, [[*((a, [b]) for a, b in PAIRS[:size]), (1, [1, wrong])]]),
    ]:
        assert_same_error(constraint, given)


@pytest.mark.parametrize(
    "nodes",
    [
        [*PAIRS, (1,)],
        [(1, 2, 3)] * SIZE,
        [*PAIRS, {1, 2}],
        [*PAIRS, b"12"],
        [{"index": a, "next": b} for a, b in PAIRS],
        [{"index": a, "succ": b, "x": 0} for a, b in PAIRS],
        np.array(PAIRS, float),
        np.arange(SIZE),
        np.array(PAIRS, [("index", int), ("next", int)]),
        set(PAIRS),
        "x" * SIZE,
    ],
    ids=lambda nodes: type(nodes).__name__,
)
def test_a_wrong_shape_gets_the_error_of_ground(nodes):
    assert_same_error(known.cycle, [1, nodes])


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("size", [3, SMALL + 1])
@pytest.mark.parametrize("true", [True, np.True_])
def test_a_boolean_among_integers(size, true):
    assert loaded(known.alldifferent, [[*VALUES[:size], true]]) == ((*VALUES[:size], 1),)
    assert not known.alldifferent.holds([*VALUES[:size], true])


@pytest.mark.parametrize("given", [range(10**30), [range(10**30)]])
def test_a_range_too_long_to_have_a_length(given):
    assert_same_error(known.alldifferent, [given])
    assert_same_error(known.cycle, [1, given])


def assert_same_error(constraint, given):
    with pytest.raises(InstanceError) as expected:
        ground(constraint, given)
    with pytest.raises(InstanceError) as found:
        constraint.holds(*given)
    assert str(found.value) == str(expected.value)


def test_the_user_s_array_is_left_as_it_was():
    values = np.random.default_rng(0).permutation(SIZE) * 10**9
    values.flags.writeable = False
    assert known.alldifferent.holds(values)
    assert known.minimum.holds(0, values)


Spare, Cased = namedtuple("Spare", "name succ index"), namedtuple("Cased", "SUCC Index")
Both = namedtuple("Both", "INDEX succ index")


@pytest.mark.parametrize(
    ("constraint", "given"),
    [
        (known.cycle, [1, [Node(1, 2), Swapped(3, 2), (3, 1)]]),
        (known.cycle, [1, [Spare("a", 2, 1), Cased(3, 2), Both(9, 1, 3)]]),
        (known.dag, [[Swapped(frozenset([2]), 1), Node(2, frozenset())]]),
        (known.diffn, [[[namedtuple("Side", "end ori siz")(4, 1, 3)]]]),
    ],
)
def test_named_tuples_are_read_by_name_without_conversion(constraint, given, monkeypatch):
    expected = ground(constraint, given)
    monkeypatch.delattr(intake, "ground")
    assert small_values(constraint, given) == expected


def test_named_tuples_that_leave_attributes_unnamed():
    assert small_values(known.cycle, [1, [namedtuple("Pair", "a b")(1, 2)]]) == (1, ((1, 2),))
    task = namedtuple("Task", "height end origin")(5, 3, 1)
    assert small_values(known.cumulative, [[task], 5]) == (((1, 2, 3, 5),), 5)
    with pytest.raises(InstanceError, match="missing attribute index"):
        known.cycle.holds(1, [namedtuple("Misplaced", "succ other")(1, 1)])
    with pytest.raises(InstanceError, match=r"NODES\[1\].succ: expected an integer"):
        known.cycle.holds(1, [Swapped(1.0, 1)])
