"""Each kind draws what the instance means, and marks what is at fault."""

from itertools import product

import pytest
from pictures.looking import assert_sound, marks, prose, texts, written_in

from graphmodel import Constraint, Picture, collection, dvar, lookup
from graphmodel.errors import LimitError
from graphmodel.pictures.canvas import numeral
from graphmodel.pictures.sequence import peaks

V, W = collection("V", var=dvar), collection("W", var=dvar)


def drawn(name, *arguments, **options):
    result = lookup(name).evaluate(*arguments)
    figure = result.picture(**options)
    assert_sound(figure, holds=result.holds)
    return figure


def box(*sides):
    return [(start, end - start, end) for start, end in sides]


def test_a_matching_shows_the_items_left_over():
    figure = drawn("soft_same_var", 4, [9, 9, 9, 9, 9, 1], [9, 1, 1, 1, 1, 8])
    assert len(marks(figure, "partners")) == 2
    assert written_in(figure, "left over") == ["9 9 9 9", "1 1 1", "8"]
    assert "VARIABLES2: 4 left over, and C = 4" in texts(figure)


def test_a_wrong_cost_and_its_culprits_are_marked():
    figure = drawn("soft_same_var", 1, [2, 2, 5], [5, 7, 7])
    assert "VARIABLES1: 2 left over, but C = 1" in texts(figure)
    assert written_in(figure, "at fault") == ["2", "2", "7", "7"]


def test_a_matching_is_largest_where_likeness_is_no_equivalence():
    picture = Picture.matching(V, W, alike=lambda a, b: a.var <= b.var)
    below = Constraint("below", arguments=[V, W], condition=True, picture=picture)
    assert len(marks(below.evaluate([1, 5], [5, 1]).picture(), "partners")) == 2


def test_a_profile_marks_the_overload_and_the_tasks_in_it():
    tasks = [(0, 3, 3, 3), (2, 1, 3, 1), (6, 1, 7, 3)]
    figure = drawn("cumulative", tasks, 3)
    assert written_in(figure, "too much") == ["2"]
    assert set(written_in(figure, "at fault")) == {"1", "2"}
    assert not marks(drawn("cumulative", tasks, 4), "too much")


def test_an_empty_bin_can_hold_too_little():
    figure = drawn("global_cardinality_low_up", [2, 2, 2], [(2, 0, 2), (4, 1, 1)])
    assert [len(marks(figure, each)) for each in ("too much", "too little")] == [1, 1]


def test_an_idle_machine_is_not_at_fault():
    tasks = [(1, 0, 1, 1, 1), (1, 3, 1, 4, 2)]
    assert len(marks(drawn("cumulatives", tasks, [(1, 2)], ">="), "too little")) == 1


def test_boxes_that_overlap_only_in_projection_share_nothing():
    low, high, other = box((0, 2), (0, 2), (0, 1)), box((1, 3), (1, 3), (1, 2)), box(*[(1, 2)] * 3)
    assert not marks(drawn("diffn", [low, high]), "shared by two")
    assert len(marks(drawn("diffn", [low, high, other]), "shared by two")) == 3  # one in each plane


def test_an_object_is_not_blamed_for_having_the_shape_of_a_culprit():
    objects = [(1, 1, [0, 0]), (2, 1, [2, 2]), (3, 1, [7, 0])]
    figure = drawn("geost", 2, objects, [(1, [0, 0], [3, 3])])
    assert sorted(written_in(figure, "at fault")) == ["1", "2"]


def test_windows_show_their_sums():
    figure = drawn("sliding_sum", 4, 6, 3, [2, 0, 3, 1, 4])
    assert written_in(figure, "a window, with its sum >= LOW and <= UP") == ["5", "4"]
    assert written_in(figure, "a window at fault") == ["8"]
    allowed = drawn("relaxed_sliding_sum", 2, 2, 4, 6, 3, [2, 0, 3, 1, 4])
    assert written_in(allowed, "a window out of bounds") == ["8"]


def test_stretches_show_their_lengths():
    figure = drawn("stretch_path", [6, 6, 3, 1, 1, 1, 6], [(1, 1, 3), (6, 1, 2)])
    assert [x[0] for x in written_in(figure, "a stretch, with its length")] == ["2", "3", "1"]


@pytest.mark.parametrize("tolerance", [0, 1, 2])
def test_the_peaks_drawn_are_those_that_the_catalogue_counts(tolerance):
    for values in map(list, product(range(4), repeat=5)):
        assert lookup("big_peak").holds(len(list(peaks(values, tolerance))), values, tolerance)


def test_a_matrix_points_at_first_differences():
    figure = drawn("lex_chain_less", [[1, 2, 3], [1, 4, 0], [0, 9, 9]])
    for way in ("greater", "less"):
        assert len(marks(figure, f"first difference: the next row is {way}")) == 1
    assert written_in(figure, "at fault") == ["1 4 0", "0 9 9"]


def test_a_broken_restriction_marks_its_item():
    figure = drawn("bin_packing", 5, [(1, 2), (2, -1)])
    assert written_in(figure, "at fault") == ["2"]
    assert "violated: restriction ITEMS.weight ≥ 0 fails" in prose(figure)


def test_what_has_no_value_is_left_out_and_said_to_be():
    assert "has no value" in prose(drawn("alldifferent_modulo", [1, 2], 0))
    assert "has no value" not in prose(drawn("alldifferent_modulo", [1, 2], 2))


def test_labels_without_room_are_left_out_and_said_to_be():
    values = list(range(1000, 1040))
    assert "no room" in prose(drawn("same", values, values))
    assert "no room" not in prose(drawn("same", values, values, width="50cm"))


def test_huge_values_keep_their_differences():
    figure = drawn("increasing", [10**400 + each for each in (1, 2, 4)])
    heights = marks(figure, "an item, with its value")[0].get_ydata()
    assert heights[1] - heights[2] == pytest.approx(2 * (heights[0] - heights[1]))
    assert list(map(numeral, [-7, 25 * 10**30, 10**5000 + 2])) == ["−7", "25e30", "100…002"]


@pytest.mark.parametrize(
    ("name", "arguments", "limit"),
    [
        ("increasing", [range(501)], "500 items"),
        ("disjoint", [range(101), range(200, 300)], "10,000 pairs"),
        ("cumulative", [[(t, 110, t + 110, 1) for t in range(110)], 999], "5,000 pieces"),
        ("diffn", [[box(*[(0, 1)] * 9)]], "8 dimensions"),
        ("cumulatives", [[(m, 0, 1, 1, 1) for m in range(25)], [(0, 1)], "<="], "24 lanes"),
    ],
)
def test_limits(name, arguments, limit):
    with pytest.raises(LimitError, match=f"{name}: its picture has at most {limit}"):
        lookup(name).evaluate(*arguments).picture()
