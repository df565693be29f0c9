"""Small declarations on which a reader once went wrong."""

import pytest

import graphmodel as gm
from graphmodel import CC, CLIQUE, NARC, SELF, Constraint, Graph, size
from graphmodel.counting import search
from graphmodel.errors import DeclarationError, UndefinedError

N = gm.integer("N")
ITEMS = gm.collection("ITEMS", x=gm.dvar)
QUOTIENTS = gm.SUM_WEIGHT_ARC(lambda a: a.x // N)


def on(*graphs, arguments=(N, ITEMS), **slots):
    return Constraint("mine", arguments=arguments, graph=graphs, **slots)


@pytest.mark.parametrize(
    "graphs",
    [
        [Graph(ITEMS, generator=SELF, properties=[N != 0, QUOTIENTS == 1])],
        [Graph(ITEMS, generator=SELF, properties=(N != 0) & (QUOTIENTS == 1))],
        [Graph(ITEMS, generator=SELF, properties=N != 0, sets=CC(lambda cc: cc[N].x == 1))],
        [Graph(ITEMS, generator=SELF, sets=CC(lambda cc: 1 // (cc[1].x - 2) == 1))],
        [
            Graph(ITEMS, generator=SELF, properties=N != 0),
            Graph(ITEMS, generator=gm.PATH(N), properties=NARC == 1),
        ],
    ],
    ids=["property", "conjunct", "sets", "earlier set", "generator"],
)
def test_a_report_reads_no_further_than_the_verdict_does(graphs):
    assert "is violated" in str(on(*graphs).evaluate(0, [1, 2]))


def test_a_report_leaves_out_a_parameter_that_a_guard_skips():
    graph = Graph(ITEMS, generator=SELF, properties=(N == 0) | (QUOTIENTS == NARC))
    result = on(graph).evaluate(0, [1, 2])
    assert str(result).startswith("mine(0, <1, 2>) holds")
    assert result.graphs[0].parameters == {"NARC": 2}


def test_a_report_raises_where_nothing_guards():
    with pytest.raises(UndefinedError, match="divides by zero"):
        on(Graph(ITEMS, generator=SELF, properties=[QUOTIENTS == 1, N != 0])).evaluate(0, [1])


def test_distance_is_refused_on_one_component():
    with pytest.raises(DeclarationError, match="take it out of for_all"):
        gm.for_all(CC, gm.DISTANCE == 1)


def test_an_argument_named_members_is_not_the_vertex_set():
    given = gm.collection("members", x=gm.dvar)
    sets = CC(lambda members: gm.every(members.x < given.x))
    graph = Graph(ITEMS, generator=SELF, sets=sets)
    assert on(graph, arguments=[ITEMS, given]).evaluate([1, 2], [3]).holds


def test_counting_tells_an_argument_named_value_from_an_item_value():
    value = gm.integer("value")
    graph = Graph(ITEMS, generator=SELF, properties=NARC == size(ITEMS))
    below = on(graph, arguments=[value, ITEMS], restrictions=ITEMS.x < value)
    assert below.count(2, range(4), value=2).total == 4


def test_a_batch_does_not_raise_on_instances_that_are_ruled_out(monkeypatch):
    monkeypatch.setattr(search, "BATCH_ROWS", 1)
    never = on(
        Graph(ITEMS, generator=CLIQUE, properties=gm.first(ITEMS.x) == 0),
        Graph(ITEMS, generator=gm.GRID([5]), properties=NARC == 1),
        arguments=[ITEMS],
        restrictions=gm.first(ITEMS.x) == 1,
    )
    assert never.count(2, range(2)).total == 0


def test_a_report_names_an_arc_that_only_the_second_graph_has_items_for():
    longer = gm.collection("LONGER", ITEMS)
    graph = Graph(ITEMS, generator=SELF, against=longer, properties=gm.DISTANCE == 0)
    result = on(graph, arguments=[ITEMS, longer]).evaluate([1], [1, 5])
    assert "the graphs differ on LONGER[2] = 5" in str(result)
    assert result.figure().pipe(format="svg")


def test_a_window_of_very_negative_length_is_undefined_and_not_too_large():
    with pytest.raises(UndefinedError, match="no windows"):
        on(Graph(ITEMS, generator=gm.PATH(N), properties=NARC == 1)).evaluate(-(10**9), [1])


MIXED = gm.collection("MIXED", x=ITEMS, s=gm.svar, i=int)


@pytest.mark.parametrize(
    "condition",
    [
        gm.SUM(MIXED.s) == 1,
        gm.RANGE("x") == 1,
        gm.PROD(N) == 1,
        gm.SUM(lambda a, b: a.x) == 1,
        gm.SUM_WEIGHT_ARC(ITEMS.x) == 1,
        gm.ORDER("i", 0, "i") == 1,
        gm.ORDER(0, 0, "s") == 1,
        gm.PATH_FROM_TO("i", "x", 1) == 1,
    ],
    ids=str,
)
def test_an_operand_of_the_wrong_kind_is_refused_at_declaration(condition):
    with pytest.raises(DeclarationError, match=r"needs an? .* in place of"):
        Graph(ITEMS, MIXED, generator=gm.PRODUCT, properties=condition)


@pytest.mark.parametrize(
    "condition",
    [
        gm.every(gm.for_all(CC, NARC <= ITEMS.x)),
        gm.some(gm.ORDER(ITEMS.x - 1, 0, "x") == 1),
        gm.maxval(gm.SUM_WEIGHT_ARC(lambda a: a.x * NARC)) == 1,
    ],
    ids=["for_all", "operand", "weight"],
)
def test_a_parameter_that_varies_within_one_graph_is_refused(condition):
    with pytest.raises(DeclarationError, match=r"use for_each|out of the function"):
        Graph(ITEMS, generator=SELF, properties=condition)


def test_integers_of_thousands_of_digits_are_reported_and_drawn():
    graph = Graph(ITEMS, generator=SELF, properties=gm.PROD(ITEMS.x) < gm.RANGE(ITEMS.x) + N)
    result = on(graph).evaluate(0, [10**5000, 10])
    assert f"PROD(ITEMS, x) = 1{'0' * 5001} is too high:" in str(result)
    assert result.figure().pipe(format="svg")
