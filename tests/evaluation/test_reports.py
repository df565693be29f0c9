"""Results, witnesses, limits and errors, through the public interface."""

from collections import namedtuple

import networkx as nx
import numpy as np
import pytest

import graphmodel as gm
from graphmodel import constraints as catalogue
from graphmodel.evaluation.automata import run

V = gm.collection("V", var=gm.dvar)
K = gm.integer("K")


def declared(**model):
    model = {"generator": gm.SELF, "properties": [gm.NARC >= 0]} | model
    return gm.Constraint("mine", arguments=[V, K], graph=gm.Graph(V, **model))


def test_result_has_graphs_parameters_and_witness():
    result = catalogue.min_nvalue.evaluate(2, [1, 8, 1, 8, 1])
    (graph,) = result.graphs
    assert result.holds
    assert isinstance(graph.initial, nx.DiGraph)
    assert list(graph.initial) == [(0, key) for key in range(1, 6)]
    assert (graph.initial.number_of_edges(), graph.final.number_of_edges()) == (25, 13)
    assert graph.parameters == {"MIN_NSCC": 2}
    assert graph.measures["MIN_NSCC"].groups == [[(0, 2), (0, 4)]]


def test_nsame_is_two_on_the_published_example():
    def evaluate(nsame):
        return catalogue.alldifferent_same_value.evaluate(nsame, [7, 3, 1, 5], [1, 3, 1, 7])

    assert [nsame for nsame in range(5) if evaluate(nsame)] == [2]
    counted = evaluate(2).graphs[0].measures["NARC_NO_LOOP"].arcs
    assert counted == [((0, 2), (1, 2)), ((0, 3), (1, 3))]


def test_violation_gives_the_property_both_sides_and_the_items():
    result = catalogue.soft_all_equal_min_var.evaluate(1, [5, 1, 5, 2])
    (violation,) = result.violations
    assert (violation.condition, violation.sides) == ("MAX_NSCC >= |VARIABLES| - N", (2, 3))
    assert "{VARIABLES[1] = 5, VARIABLES[3] = 5}" in str(result)


def test_broken_restriction_is_a_non_solution():
    result = catalogue.min_nvalue.evaluate(0, [4])
    assert not result
    assert "restriction MIN >= 1 fails (0 >= 1)" in str(result)


@pytest.mark.parametrize(
    "values",
    [
        [1, 1],
        (1, 1),
        [(1,), (1,)],
        [{"var": 1}] * 2,
        np.array([1, 1]),
        np.array([[1], [1]], np.uint8),
        [np.int8(1), np.array(1)],
    ],
    ids=repr,
)
def test_ways_to_give_a_collection(values):
    assert catalogue.min_nvalue.evaluate(variables=values, MIN=2).arguments == (2, (1, 1))
    assert catalogue.min_nvalue.holds(variables=values, MIN=2) is True


def test_ways_to_give_an_item():
    task = namedtuple("Task", "height origin duration")(3, 1, 2)
    record = np.array([(3, 2, 3)], [("end", int), ("duration", int), ("height", int)])
    for tasks in ([(1, 2, 3, 3)], [{"origin": 1, "end": 3, "height": 3}], [task], record):
        assert catalogue.cumulative.evaluate(tasks, 3).arguments == (((1, 2, 3, 3),), 3)


@pytest.mark.parametrize("method", ["holds", "evaluate"])
@pytest.mark.parametrize(
    ("name", "arguments", "message"),
    [
        ("min_nvalue", (2.0, [1]), "min_nvalue: MIN: expected an integer, got 2.0"),
        ("min_nvalue", (1, [1, None]), "VARIABLES[2]: expected an integer, got None"),
        ("min_nvalue", (1, np.array([1.5])), "VARIABLES[1]: expected an integer, got 1.5"),
        ("min_nvalue", (1, np.ma.masked_equal(range(200), 1)), "VARIABLES[2]: expected an integer"),
        ("min_nvalue", (1, "12"), "expected a collection(var-dvar), got '12'"),
        ("min_nvalue", (1, frozenset({1, 2})), "expected a collection(var-dvar), got {1, 2}"),
        ("min_nvalue", (1, [{"vra": 1}]), "unknown attribute 'vra'"),
        ("min_nvalue", (1,), "is missing VARIABLES"),
        ("min_nvalue", (1, [1], 2), "takes 2 arguments, not 3"),
        ("cumulative", ([{"origin": 1, "height": 1}], 1), "TASKS[1]: missing attribute duration"),
        ("cumulative", ([(1, 2)], 1), "expected an item with origin, duration, end, height"),
        ("arith", ([1], "=>", 1), "RELOP: expected one of = != < <= > >="),
    ],
)
def test_wrong_shape_is_an_error(method, name, arguments, message):
    with pytest.raises(gm.GraphModelError) as raised:
        getattr(gm.lookup(name), method)(*arguments)
    assert message in str(raised.value)


@pytest.mark.parametrize("method", ["holds", "evaluate"])
@pytest.mark.parametrize(
    ("arc", "message"),
    [(lambda a: a.var // K == 0, "divides by zero"), (lambda a: V[a.var].var == 0, "item 5 of 1")],
)
def test_undefined_expression_asks_for_a_restriction(method, arc, message):
    with pytest.raises(gm.GraphModelError, match=f"mine: .*{message}; add a restriction"):
        getattr(declared(arc=arc), method)([5], 0)


@pytest.mark.parametrize("generator", [gm.CLIQUE, gm.PATH_N, gm.PATH_1, gm.PATH(K)], ids=str)
def test_graph_past_the_limit_is_refused_before_any_arc_is_made(generator, monkeypatch):
    monkeypatch.setattr(type(generator), "arcs", None)
    with pytest.raises(gm.GraphModelError, match="2,000,000 arcs"):
        declared(generator=generator).evaluate(range(10_000), 5_000)


def test_users_generator_and_parameter():
    @gm.generator
    def STAR(items):
        return [(items[0], other) for other in items[1:]]

    @gm.parameter
    def NLEAF(graph):
        leaves = [vertex for vertex in graph if graph.degree(vertex) == 1]
        return gm.Measure(len(leaves), vertices=leaves)

    star = declared(generator=STAR, arc=lambda a, b: a.var < b.var, properties=[NLEAF == K])
    assert star.holds([2, 3, 1, 4], 2)
    assert "NLEAF = 2 is too low; it counts only V[2] = 3, V[4] = 4" in str(
        star.evaluate([2, 3, 1, 4], 3)
    )


@pytest.mark.parametrize(
    ("model", "message"),
    [
        ({"generator": gm.generator(lambda items: [(0, 1)])}, "gave \\(0, 1\\)"),
        ({"generator": gm.generator(lambda items: [items[5]])}, "raised IndexError"),
        ({"properties": gm.parameter(lambda graph: 0.5) == K}, "must return an integer"),
        ({"properties": gm.parameter(lambda graph: max([])) == K}, "raised ValueError"),
    ],
)
def test_faulty_generator_or_parameter_is_named(model, message):
    with pytest.raises(gm.GraphModelError, match=message):
        declared(**model).evaluate([1, 2], 0)


def test_automaton_trace():
    trace = run(catalogue.alldifferent_same_value, (1, (7, 3), (1, 3)))
    assert str(trace).splitlines()[:2] == [
        "read 7, 1: s -> s, C = {7: 1}, D = 0",
        "read 3, 3: s -> s, C = {3: 1, 7: 1}, D = 1",
    ]
    assert trace.accepted
    assert not run(catalogue.alldifferent_same_value, (1, (3, 3), (1, 3))).accepted


def test_lookup():
    assert gm.lookup("Soft_Same") is catalogue.soft_same_var
    assert gm.lookup("in") is gm.lookup("in_") is catalogue.in_
    with pytest.raises(gm.GraphModelError, match="did you mean min_nvalue"):
        gm.lookup("min_nvalu")
