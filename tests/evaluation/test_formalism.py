"""Generators, parameters, restrictions and sets, against values worked out from the definitions."""

from itertools import product

import pytest

import graphmodel as gm
from graphmodel import Constraint, Graph, collection, dvar

X, Y = collection("X", var=dvar), collection("Y", var=dvar)
K = gm.integer("K")
NODES = collection("NODES", succ=gm.svar, weight=int)


def initial_arcs(generator, *sizes):
    inputs = [X, Y][: len(sizes)]
    graph = Graph(*inputs, generator=generator, properties=[gm.NARC >= 0])
    result = Constraint("c", arguments=[*inputs, K], graph=graph).evaluate(*map(range, sizes), 3)
    arcs = result.graphs[0].initial.arcs
    return sorted("".join(("123456", "abc")[side][key - 1] for side, key in arc) for arc in arcs)


@pytest.mark.parametrize(
    ("generator", "sizes", "arcs"),
    [
        (gm.SELF, [2], "1 2"),
        (gm.LOOP, [2], "11 22"),
        (gm.VOID, [2], ""),
        (gm.PATH, [3], "12 23"),
        (gm.PATH(K), [4], "123 234"),
        (gm.PATH(K), [2], ""),
        (gm.PATH_1, [3], "1 12 123"),
        (gm.PATH_N, [3], "1 12 123 2 23 3"),
        (gm.CHAIN, [3], "12 21 23 32"),
        (gm.CIRCUIT, [3], "12 23 31"),
        (gm.CIRCUIT, [1], "11"),
        (gm.CIRCUIT, [0], ""),
        (gm.CYCLE, [3], "12 13 21 23 31 32"),
        (gm.CYCLE, [2], "12 21"),
        (gm.CIRCUIT + gm.LOOP, [1], "11"),
        (gm.CLIQUE, [2], "11 12 21 22"),
        (gm.CLIQUE(">"), [3], "21 31 32"),
        (gm.CLIQUE("<", arity=3), [4], "123 124 134 234"),
        (gm.CLIQUE("!=", arity=3), [2], "121 212"),
        (gm.GRID([K, 2]), [6], "12 14 21 23 25 32 36 41 45 52 54 56 63 65"),
        (gm.PRODUCT, [2, 2], "1a 1b 2a 2b"),
        (gm.PRODUCT("<"), [2, 3], "1b 1c 2c"),
        (gm.PRODUCT(gm.PATH, gm.VOID), [2, 1], "12 1a 2a"),
        (gm.PRODUCT(gm.CLIQUE, gm.LOOP, "="), [2, 2], "11 12 1a 21 22 2b aa bb"),
        (gm.SYMMETRIC_PRODUCT("="), [2, 2], "1a 2b a1 b2"),
    ],
    ids=str,
)
def test_generator(generator, sizes, arcs):
    assert initial_arcs(generator, *sizes) == arcs.split()


@pytest.mark.parametrize(
    ("comparison", "arity", "size"),
    list(product(["=", "!=", "<", "<=", ">", ">="], [2, 3], [0, 4])),
)
def test_clique_knows_its_number_of_arcs(comparison, arity, size):
    clique = gm.CLIQUE(comparison, arity=arity)
    assert clique.most_arcs([size], None) == len(initial_arcs(clique, size))


def on_nodes(successors, **model):
    graph = Graph(NODES, generator=gm.CLIQUE, arc=lambda a, b: gm.in_set(b.key, a.succ), **model)
    rows = [(each, 10 * key) for key, each in enumerate(successors, 1)]
    return Constraint("c", arguments=[NODES], graph=graph).evaluate(rows)


# 1 -> 2 -> 3 <-> 4 -> 5, and 6 -> 5; 7 has only a loop; 8 has no arc; 9 -> 10.
SAMPLE = [{2}, {3}, {4}, {3, 5}, set(), {5}, {7}, set(), {10}, set()]
VALUES = {
    "NVERTEX": 9,
    "NARC": 8,
    "NARC_INITIAL": 100,
    "NARC_NO_LOOP": 7,
    "MAX_ARITY": 2,
    "NCC": 3,
    "MIN_NCC": 1,
    "MAX_NCC": 6,
    "RANGE_NCC": 5,
    "NSCC": 8,
    "MIN_NSCC": 1,
    "MAX_NSCC": 2,
    "RANGE_NSCC": 1,
    "NSOURCE": 3,
    "NSINK": 2,
    "NSINK_NSOURCE": 2,
    "MIN_ID": 0,
    "MAX_ID": 2,
    "MIN_OD": 0,
    "MAX_OD": 2,
    "NTREE": 1,
    "MIN_DRG": 0,
    "MAX_DRG": 3,
    "RANGE_DRG": 3,
}


@pytest.mark.parametrize(("name", "value"), VALUES.items())
def test_parameter(name, value):
    properties = [getattr(gm, name) == value]
    result = on_nodes(SAMPLE, properties=properties)
    assert result.graphs[0].parameters == {name: value}
    assert result.constraint.holds(*result.arguments)
    assert on_nodes([], properties=properties).graphs[0].parameters == {name: 0}


@pytest.mark.parametrize(
    ("successors", "condition", "holds"),
    [
        (SAMPLE, gm.SUM(NODES.weight) == 470, True),
        (SAMPLE, gm.RANGE(NODES.weight) == 90, True),
        ([set()], gm.PROD(NODES.weight) == 1, True),
        ([{2}, {2}], gm.SUM_WEIGHT_ARC(lambda a, b: a.weight * b.key) == 60, True),
        ([{2, 3}, {3}, {3}], gm.ORDER(2, 0, "weight") == 30, True),
        ([{2, 3}, {3}, {3}], gm.ORDER(1, 0, "weight") == 30, False),
        ([{2, 3}, {3}, {3}], gm.ORDER(3, 7, "weight") == 7, True),
        ([{1}, {2}], (gm.ORDER(0, 0, "key") == 1) & (gm.ORDER(0, 0, "key") == 2), True),
        ([{1}], gm.ORDER(-1, 7, "key") == 7, True),
        (SAMPLE, gm.PATH_FROM_TO("key", 1, 5) == 1, True),
        (SAMPLE, gm.PATH_FROM_TO("key", 5, 1) == 0, True),
        (SAMPLE, gm.PATH_FROM_TO("key", 8, 8) == 0, True),
        (SAMPLE, gm.PATH_FROM_TO("key", "key", "succ") == 1, True),
        (SAMPLE, gm.PATH_FROM_TO("key", "succ", "key") == 1, False),
        (SAMPLE, gm.PATH_FROM_TO("key", "succ", "key") == 0, False),
        (SAMPLE, gm.for_all(gm.CC, gm.NSOURCE >= gm.NSINK), True),
        (SAMPLE, gm.for_all(gm.CC, gm.NSOURCE == gm.NSINK), False),
        (SAMPLE, gm.outside(gm.NCC, 1, 3), False),
        ([{2}, set()], gm.ACYCLIC & gm.BIPARTITE & gm.NO_LOOP & ~gm.SYMMETRIC, True),
        ([{1}], gm.ACYCLIC | gm.BIPARTITE | gm.NO_LOOP, False),
        ([{1, 2}, {1, 2}, {3}], gm.EQUIVALENCE & gm.SYMMETRIC, True),
        ([{2}, {1}], gm.EQUIVALENCE, False),
        ([{2}, {1}], gm.ONE_SUCC, True),
        ([{1}, set()], gm.ONE_SUCC, False),
    ],
    ids=str,
)
def test_property(successors, condition, holds):
    result = on_nodes(successors, properties=[condition])
    assert result.holds is holds
    assert result.constraint.holds(*result.arguments) is holds


@pytest.mark.parametrize(
    ("generator", "sets"),
    [
        (gm.ALL_VERTICES, [[1, 2, 3, 4]]),
        (gm.CC, [[1, 2, 3], [4]]),
        (gm.SUCC, [[2], [3], [1, 2], [4]]),
        (gm.PRED, [[3], [1, 3], [2], [4]]),
        (gm.PATH_LENGTH(2), [[1, 2], [2, 3]]),
        (gm.PATH_LENGTH(0), []),
    ],
    ids=str,
)
def test_vertex_sets(generator, sets):
    result = on_nodes([{2}, {3}, {1, 2}, {4}, set()], sets=generator(lambda s: gm.size(s) < 2))
    checks = result.graphs[0].set_checks
    assert [[key for _, key in check.vertices] for check in checks] == sets
    assert [check.holds for check in checks] == [len(each) < 2 for each in sets]


W = collection("W", vec=X)
T = collection("T", origin=dvar, end=dvar)


@pytest.mark.parametrize(
    ("argument", "restriction", "good", "bad", "items"),
    [
        (T, T.origin <= T.end, [(0, 1), (5, 6)], [(0, 1), (6, 5)], "T[2]"),
        (NODES, NODES.succ <= 2, [({1, 2}, 0)], [({1, 3}, 0)], "NODES[1]"),
        (X, gm.distinct(X.var), [1, 2], [1, 2, 1], "X[1] X[3]"),
        (X, gm.increasing_seq(X.var), [1, 2], [1, 3, 3], "X[2] X[3]"),
        (T, gm.in_attr(T.origin, T.end), [(1, 2), (2, 1)], [(1, 2)], "T[1]"),
        (W, gm.size(X) >= 1, [[1], [2]], [[1], []], "W[2]"),
        (W, gm.distinct(X.var), [[1], [1]], [[2, 2]], "W[1] W[1].vec[1] W[1].vec[2]"),
        (W, gm.same_size(W.vec), [[1], [2]], [[1], []], ""),
        (W, gm.non_increasing_size(W.vec), [[1], []], [[], [1]], "W[1] W[2]"),
        (X, gm.range_(X.var) + gm.first(X.var) + gm.last(X.var) + gm.prod(X.var) == 1, [], [1], ""),
        (X, gm.sum_(1, where=X.var > 0) == gm.nval(X.var), [1, 2], [1, 1], ""),
        (X, gm.some(X.var // 2 * 2 + X.var % 2 < 0), [3, -1], [0], ""),
        (X, gm.first(gm.sorted_(X).var) == gm.maxval(X.var) - 2, [3, 1], [3, 2], ""),
    ],
    ids=str,
)
def test_restriction(argument, restriction, good, bad, items):
    graph = Graph(argument, generator=gm.VOID, properties=[gm.NARC == 0])
    declared = Constraint("c", arguments=[argument], restrictions=restriction, graph=graph)
    assert declared.evaluate(good).holds
    assert (declared.holds(good), declared.holds(bad)) == (True, False)
    (violation,) = declared.evaluate(bad).violations
    assert violation.condition == str(restriction)
    assert [f"{each.collection}[{each.key}]" for each in violation.items] == items.split()


@pytest.mark.parametrize(
    ("patterns", "rows"),
    [
        ([gm.item(x=K, y=0)], [(9, 0)]),
        ([gm.item(x=X.var, y=Y.var)], [(1, 3), (2, 1)]),
        ([gm.item(x=X.var, y=X.key), gm.item(x=K, y=K)], [(1, 1), (2, 2), (3, 3), (9, 9)]),
        ([gm.item(x=X.var, y=X.var).positions(">")], [(2, 1), (3, 1), (3, 2)]),
        ([gm.item(x=X.key, y=Y.key).where(X.var == Y.var)], [(1, 2), (3, 1)]),
    ],
)
def test_derived_collection(patterns, rows):
    graph = Graph(gm.derived("D", *patterns), generator=gm.SELF, properties=[gm.NARC >= 0])
    result = Constraint("c", arguments=[X, Y, K], graph=graph).evaluate([1, 2, 3], [3, 1], 9)
    assert list(result.graphs[0].inputs[0].rows) == rows


def test_missing_path_still_marks_its_ends():
    result = on_nodes(SAMPLE, properties=[gm.PATH_FROM_TO("key", 5, 1) == 1])
    (measure,) = result.graphs[0].measures.values()
    assert (measure.vertices, measure.arcs) == ([(0, 1), (0, 5)], [])
