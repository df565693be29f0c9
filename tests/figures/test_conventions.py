"""The catalogue's conventions, and the highlights of solutions and of violations."""

from cmath import phase
from itertools import pairwise
from math import tau

import numpy as np
import pytest
from figures import specimens
from figures.pictures import Picture

from graphmodel import CLIQUE, NARC, GraphModelError, Measure, collection, dvar, lookup
from graphmodel.figures import graph_figure, style
from graphmodel.language.measures import ArcGraph


def picture(name, *arguments, panels="both"):
    return Picture(lookup(name).evaluate(*arguments).figure(panels))


def specimen(kind):
    return Picture(specimens.evaluated(kind).figure())


def items(*keys, side=0):
    return [(side, key) for key in keys]


def arcs(*pairs):
    return {((0, tail), (0, head)) for tail, head in pairs}


def test_labels_are_key_and_value_and_the_witnessing_component_is_boxed():
    drawn = picture("soft_all_equal_min_var", 1, [5, 1, 5, 5])
    for graph in ("initial1", "final1"):
        labels = {vertex: node.lines for vertex, node in drawn.vertices(graph).items()}
        assert labels == {(0, 1): ["1:5"], (0, 2): ["2:1"], (0, 3): ["3:5"], (0, 4): ["4:5"]}
    assert drawn.boxed() == [items(1, 3, 4)]
    assert drawn.boxed("initial1") == []
    assert "MAX_NSCC = 3" in drawn.lines


def test_opposite_arcs_are_merged():
    drawn = picture("alldifferent", [1, 2, 3], panels="initial")
    between = [edge for edge in drawn.edges if edge.tail != edge.head]
    assert [edge.arrowheads for edge in between] == [2, 2, 2]
    assert len(drawn.arcs("initial1")) == 9


def test_opposite_arcs_stay_apart_where_only_one_is_counted():
    graph = ArcGraph.of(items(1, 2), sorted(arcs((1, 2), (2, 1))))
    drawn = Picture(graph_figure(graph, Measure(1, arcs=graph.arcs[:1]), name="FIRST"))
    there, back = drawn.edges
    assert drawn.counted("graph") == arcs((1, 2))
    assert abs(there.points[20] - back.points[20]) > 6
    assert "FIRST = 1" in drawn.lines


def test_a_clique_is_on_a_circle_in_key_order():
    vertices = picture("alldifferent", range(7)).vertices("initial1")
    centres = [vertices[vertex].centre for vertex in items(*range(1, 8))]
    spokes = [centre - sum(centres) / 7 for centre in centres]
    assert [abs(spoke) for spoke in spokes] == pytest.approx([abs(spokes[0])] * 7, abs=0.2)
    assert [phase(b / a) for a, b in pairwise(spokes)] == pytest.approx([tau / 7] * 6, abs=0.01)


def test_a_product_has_a_row_and_a_colour_per_collection_and_circled_sources_and_sinks():
    drawn = picture("soft_same_var", 4, [9, 9, 9, 9, 9, 1], [9, 1, 1, 1, 1, 8])
    vertices = drawn.vertices("initial1")
    rows = [[vertices[vertex] for vertex in items(*range(1, 7), side=side)] for side in (0, 1)]
    for row in rows:
        assert len({(node.fill, node.centre.imag) for node in row}) == 1
        assert all(a.centre.real < b.centre.real for a, b in pairwise(row))
    assert rows[0][0].fill != rows[1][0].fill
    assert drawn.circled() == set(vertices) - {(1, 6)}
    assert drawn.marked("dropped") == {(1, 6)}
    assert "NSINK_NSOURCE = min(5,1) + min(1,4) = 2" in drawn.lines


def test_counted_arcs_are_marked_in_the_final_graph():
    drawn = picture("alldifferent_same_value", 2, [7, 3, 1, 5], [1, 3, 1, 7])
    assert drawn.counted() == {((0, 2), (1, 2)), ((0, 3), (1, 3))}
    assert drawn.counted("initial1") == set()


# Linear RGB as seen with no red, green or blue cones.
COLOUR_BLINDNESS = [
    [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
]


GREYSCALE = [[0.213, 0.715, 0.072]] * 3


def contrast(first, second, vision):
    first, second = (np.array(list(bytes.fromhex(each[1:]))) / 255 for each in (first, second))
    return np.linalg.norm(np.array(vision) @ (first**2.2 - second**2.2))


@pytest.mark.parametrize("vision", COLOUR_BLINDNESS)
def test_nothing_rests_on_a_hue_that_colour_blindness_hides(vision):
    vertices = picture("same", [1], [1]).vertices("final1")
    assert contrast(vertices[0, 1].fill, vertices[1, 1].fill, vision) > 0.3
    assert contrast(style.COUNTED_ARC["color"], style.FAULT, vision) > 0.3


def test_the_marks_differ_in_greyscale():
    def weights(*looks):
        return pairwise(float(look.get("penwidth", 1)) for look in looks)

    steps = [
        *weights(style.EDGES, style.COUNTED_ARC, style.FAULTY_ARC),
        *weights(style.collection(0), style.FAULTY_VERTEX),
        *weights(style.GROUP, style.FAULTY_GROUP),
    ]
    assert all(heavier > 1.5 * lighter for lighter, heavier in steps)
    assert contrast(*(style.collection(at)["fillcolor"] for at in (0, 1)), GREYSCALE) > 0.4
    assert style.MISSING_ARC["style"] == "dashed"
    looks = {}, style.COUNTED_ARC, style.FAULTY_ARC, style.MISSING_ARC
    assert len({(cell["shape"], cell["style"]) for _, cell in map(style.cell, looks)}) == 4
    for shades in (style.BANDS, style.FAULT_BANDS):
        assert all(contrast(*pair, GREYSCALE) > 0.2 for pair in pairwise(shades))
    assert contrast(style.GROUP["color"], style.FAULT, GREYSCALE) > 0.5


def test_many_missing_arcs_are_counted_and_the_first_drawn():
    many = specimens.digraph(NARC > 0).evaluate([set()] * 12)
    drawn = Picture(many.figure("final"))
    assert len(drawn.dashed()) == 100
    assert "the first 100 of 144 missing arcs are drawn" in drawn.lines


@pytest.mark.parametrize(
    ("kind", "note"),
    [
        ("complete", "81 arcs: from each item to each item"),
        ("complete at fault", "45 arcs: from each item to itself and each later item"),
        ("complete rows", "49 arcs: from each item above to each item below"),
    ],
)
def test_a_complete_graph_is_drawn_in_outline(kind, note):
    drawn = Picture(specimens.evaluated(kind).figure("final"))
    assert note in drawn.words and not drawn.edges


def test_so_is_a_complete_graph_of_longer_arcs():
    assert "35 arcs: one on every 3 items, in their order" in specimen("complete triples").words


@pytest.mark.parametrize("kind", [kind for kind in specimens.INSTANCES if "matrix" in kind])
def test_any_other_dense_graph_is_a_matrix(kind):
    drawn = Picture(specimens.evaluated(kind).figure("final"))
    assert sum("cell" in node.classes for node in drawn.nodes) > 40 and not drawn.edges


def test_a_matrix_boxes_the_rows_of_a_group():
    assert specimen("matrix with groups").boxed() == [
        items(1, 3, 5, 7, 9),
        items(2, 4, 6, 8, 10),
        items(11),
    ]


def test_panels_are_side_by_side_or_alone():
    both, initial, final = (
        picture("alldifferent", [1, 2], panels=panels) for panels in ("both", "initial", "final")
    )
    left, right = (both.vertices(graph).values() for graph in ("initial1", "final1"))
    assert max(node.high.real for node in left) < min(node.low.real for node in right)
    assert {"(A) initial graph", "(B) final graph"} <= set(both.lines)
    assert (len(initial.vertices("initial1")), len(initial.vertices("final1"))) == (2, 0)
    assert (len(final.vertices("initial1")), len(final.vertices("final1"))) == (0, 2)
    with pytest.raises(GraphModelError, match="did you mean final"):
        picture("alldifferent", [1, 2], panels="finale")


def test_a_users_parameter_is_highlighted_by_its_witness():
    drawn = specimen("own witness")
    assert drawn.boxed() == [items(1, 4)]
    assert (drawn.circled(), drawn.counted()) == ({(0, 4)}, arcs((1, 2)))
    assert "FIRST_AND_LAST = 3 + 4 = 7" in drawn.lines


@pytest.mark.parametrize(
    ("kind", "groups"),
    [
        ("boxes on a line", [(1, 2, 3), (4,), (5, 6)]),
        ("strong components", [(1, 3, 5), (2, 4), (6,)]),
        ("nested groups", [(1, 2), (1, 2, 3, 4, 5)]),
        ("component sets", [(1, 3, 5), (2, 4), (6,)]),
    ],
)
def test_a_box_holds_its_group_and_nothing_else(kind, groups):
    assert specimen(kind).boxed() == [items(*group) for group in groups]


def test_a_property_of_each_component_boxes_them_all():
    boxed = picture("same", [3, 7, 3], [7, 3, 3]).boxed()
    assert boxed == [[(0, 1), (0, 3), (1, 2), (1, 3)], [(0, 2), (1, 1)]]


def test_groups_that_no_box_can_hold_are_shaded_or_listed():
    assert sum("band" in node.classes for node in specimen("flat grid").nodes) == 9
    chips = [
        node.lines[0] for node in specimen("overlapping groups").nodes if "chip" in node.classes
    ]
    assert chips == ["1", "2", "2", "3", "1", "3"]


@pytest.mark.parametrize(
    ("kind", "caption", "box", "vertices", "missing"),
    [
        ("strong component at fault", "MAX_NSCC ≤ 1 fails (3 ≤ 1)", [1, 2, 3], [], []),
        ("each component", "for_all(CC, NARC ≤ 2) fails (3 ≤ 2)", [3, 4, 5], [], []),
        ("component sets", "fails on 1 of 3 sets", [1, 3, 5], [], []),
        ("overlapping sets", "9 ≤ 7", [], [2, 3, 4], []),
        ("path with a missing arc", "NARC = |V| - 1 fails (2 = 3)", [], [], [(2, 3)]),
        ("vertices needed", "NVERTEX = |NODES| fails (2 = 3)", [], [3], []),
        ("graph class", "ONE_SUCC fails", [], [1, 4], []),
        ("broken restriction", "restriction V.var ≥ 0 fails (-3 ≥ 0), at V[2] = -3", [], [2], []),
        ("nested items", "at VECTORS[2].vec[2] = -5", [], [2], []),
    ],
)
def test_a_violation_shows_what_is_at_fault(kind, caption, box, vertices, missing):
    drawn = specimen(kind)
    assert caption in drawn.words
    assert drawn.boxed(kind="fault") == ([items(*box)] if box else [])
    assert drawn.marked("fault") == set(items(*vertices))
    assert drawn.dashed() == arcs(*missing)


def test_a_failing_neighbour_set_is_shown_with_the_arcs_from_its_vertex():
    drawn = specimen("neighbour sets")
    assert drawn.marked("fault") == {(1, 2), (1, 4)}
    assert drawn.counted() == {((0, owner), (1, key)) for owner in (2, 4) for key in (2, 4)}


def test_dropped_vertices_are_not_blamed_for_a_value_that_counts_no_vertices():
    degree = picture("cardinality_atmost", 2, [6, 2, 6, 0], [0, 2, 5])
    assert degree.marked("fault") == set(items(1, 2, side=1))
    total = picture("sum_set", {1, 2}, [(1, 2), (2, 0), (3, 9)], "=", 3)
    assert total.marked("fault") == set(items(1, 2))


def test_for_each_draws_one_initial_graph_and_a_final_one_per_item():
    drawn = specimen("for each")
    assert drawn.vertices("initial1") and not drawn.vertices("initial2")
    assert [drawn.circled(f"final{n}") for n in (1, 2, 3)] == [{(0, 1), (0, 2)}, set(), set()]
    assert drawn.marked("fault", "final3") == set(items(1, 2, 3))
    assert "for VALUES[3] = val-6 times-2" in drawn.lines


def test_distance_marks_the_arcs_of_either_graph_alone():
    drawn = specimen("distance")
    assert (drawn.counted("final1"), drawn.counted("final2")) == (arcs((4, 1)), arcs((1, 4)))


def test_a_long_arc_is_a_bar_with_a_dot_under_each_item():
    drawn = Picture(specimens.evaluated("windows").figure("final"))
    key_at = {round(node.centre.real): key for (_, key), node in drawn.vertices().items()}
    dots = [node.centre for node in drawn.nodes if "dot" in node.classes]

    def keys(bar):
        start, end = bar.points[0], bar.points[-1]
        on_bar = (dot for dot in dots if abs(dot - start) + abs(dot - end) < abs(end - start) + 0.1)
        return [key_at[min(key_at, key=lambda x: abs(x - dot.real))] for dot in on_bar]

    assert sorted(keys(bar) for bar in drawn.edges if not bar.dashed) == [
        [1, 2, 3],
        [4, 5, 6],
        [5, 6, 7],
    ]
    assert sorted(keys(bar) for bar in drawn.edges if bar.dashed) == [[2, 3, 4], [3, 4, 5]]
    assert "3,1,2" in specimen("arcs out of key order").lines


def test_empty_graphs_and_several_graphs_are_named():
    assert "no vertex" in specimen("no item").lines
    assert "no graph is built on this instance" in specimen("for none").lines
    assert {"(B) final graph 1", "(B) final graph 2"} <= set(specimen("two graphs").lines)


def test_the_legend_names_the_fields_of_the_labels():
    shapes = collection("SHAPES", id=dvar, sides=collection("SIDES", x=dvar, y=dvar))
    constraint = specimens.declared("c", [shapes], shapes, generator=CLIQUE, properties=[NARC > 0])
    drawn = Picture(constraint.evaluate([(7, [(1, 2), (3, 4)])]).figure("final"))
    assert drawn.vertices()[0, 1].lines == ["1:7,<1,2; 3,4>"]
    assert "SHAPES (key:id,sides<x,y>)" in drawn.lines
