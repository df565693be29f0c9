"""Each expression, generator, parameter and vertex set, against the evaluator."""

from itertools import count

import pytest

import graphmodel as gm
from graphmodel import Constraint, Domain, Graph, collection, dvar, size
from graphmodel.constraints import alldifferent, lex_less, sum_ctr
from graphmodel.instances.domains import Subsets
from graphmodel.instances.ground import ground
from graphmodel.language.measures import Parameter, definition
from graphmodel.language.nodes import Measured
from graphmodel.language.operators import Op
from graphmodel.solving.agreement import compare
from graphmodel.solving.operators import TRANSLATIONS
from graphmodel.solving.parameters import MEASURES

X, Y, N = dvar("X"), dvar("Y"), dvar("N")
V, W = collection("V", var=dvar), collection("W", var=dvar)
NODES = collection("NODES", index=int, succ=gm.svar)
ROWS = collection("ROWS", vec=V)
ONE = gm.derived("ONE", gm.item(var=0))
POSITIVE = gm.derived("POSITIVE", gm.item(var=V.var).where(V.var > 0))


def between(low, high):
    return Domain.between(low, high)


def agrees(arguments, graph, *given, restrictions=()):
    """Check an instance with domains, which must have solutions and non-solutions."""
    constraint = Constraint("tested", arguments=arguments, graph=graph, restrictions=restrictions)
    values = ground(constraint, given, lambda v, _: v if isinstance(v, Domain | Subsets) else None)
    agreement = compare(constraint, values)
    assert agreement.mismatch is None
    assert agreement.solutions > 0 and agreement.non_solutions > 0


def stating(condition):
    return Graph(ONE, generator=gm.SELF, properties=[condition])


def test_every_operator_and_parameter_has_a_translation():
    assert set(Op) - set(TRANSLATIONS) == {Op.AND, Op.OR, Op.IMPLIES, Op.IF}
    exported = [getattr(gm, name) for name in gm.__all__]
    assert set(MEASURES) == {
        definition(each)
        for each in exported
        if isinstance(each, Parameter) or isinstance(getattr(each, "_node", None), Measured)
    }


@pytest.mark.parametrize(
    "value",
    [
        X // Y,
        X % Y,
        X // 2 + Y % 3,
        X // -2 + Y % -3,
        -3 // Y + 5 % X,
        (X + 40) // 20 + (Y + 40) % 20,
        X * Y,
        X * X - 2 * Y,
        abs(X) - gm.sign(Y),
        gm.min_(X, Y, 1) + gm.max_(X, -Y),
        gm.if_then_else(Y == 0, 1, X // Y),
    ],
    ids=str,
)
def test_arithmetic_is_floored_and_undefined_is_no_solution(value):
    agrees([X, Y, N], stating(value == N), between(-3, 3), between(-2, 2), between(-2, 2))


@pytest.mark.parametrize(
    "condition",
    [
        (Y == 0) | (X // Y > 0),
        ~((Y != 0) & (X % Y == 0)),
        ~(X // Y > 0),
        gm.if_then(Y > 0, V[Y].var == X),
        V[X].var != V[Y].key,
        gm.iff(X < Y, gm.in_set(X, {0, 2})),
        ~gm.every(gm.if_then(V.key > 1, 2 // (V.var - X) > 0) & (V.var > Y)),
        ~sum_ctr([2 // X, Y], "<", 1),
        (X < gm.MAXINT) & (Y != gm.MININT) & gm.outside(X, Y, 1),
    ],
    ids=str,
)
def test_conditions_are_undefined_exactly_where_the_evaluator_says(condition):
    given = between(-1, 3), between(-1, 3), [between(1, 2), 3]
    agrees([X, Y, V], stating(condition), *given)


def test_a_restriction_guards_what_follows_it():
    graph = Graph(
        V, generator=gm.PATH(X), arc=lambda run: run[X].var // X > 0, properties=gm.NARC > 0
    )
    agrees([X, V], graph, between(-1, 3), [between(0, 2)] * 2, restrictions=X > 0)


AGGREGATES = [gm.sum_, gm.prod, gm.minval, gm.maxval, gm.nval, gm.range_, gm.first, gm.last]


@pytest.mark.parametrize(
    "condition",
    [
        *(aggregate(V.var, where=V.var != X) == N for aggregate in AGGREGATES),
        gm.first(V.key, where=V.key == X + N) == 2,
        gm.sorted_(POSITIVE)[N].var == X + 1,
        gm.sum_(POSITIVE.var * POSITIVE.key + V.var) == N + 2,
        gm.distinct(POSITIVE.var) & (size(POSITIVE) == N),
        gm.distinct(V.var + X, V.key % 2),
        gm.increasing_seq(POSITIVE.var // 2, -POSITIVE.key),
        alldifferent(gm.item(var=V.var - X * V.key)),
        lex_less(POSITIVE, [X + 1, N]),
    ],
    ids=str,
)
def test_collections_whose_items_are_open(condition):
    given = between(0, 1), between(0, 2), [Domain([-1, 1, 2]), between(0, 2), between(0, 1)]
    agrees([X, N, V], stating(condition), *given)


def test_an_open_index_chooses_among_nested_collections_and_sets():
    chosen = stating((gm.sum_(ROWS[X].vec.var) == Y) | ~gm.distinct(ROWS.vec))
    agrees([X, Y, ROWS], chosen, between(0, 4), between(0, 2), [[], [between(0, 1)], [1], [0, 2]])
    nodes = [(1, Subsets(frozenset({1}), (2,))), (2, Subsets(frozenset(), (1, 3)))]
    sets = stating(gm.in_set(Y, NODES[X].succ) & (NODES[1].succ != NODES[X].succ))
    agrees([X, Y, NODES], sets, between(1, 2), between(1, 3), nodes)


@gm.generator
def STAR(items):
    return [(items[0], other) for other in items[1:]]


ON_ONE = [gm.CLIQUE, gm.CLIQUE(">"), gm.PATH + gm.LOOP, gm.CHAIN, gm.CIRCUIT, gm.CYCLE, STAR]


@pytest.mark.parametrize("generator", [*ON_ONE, gm.GRID([X, 1])], ids=str)
def test_generators_on_an_input_of_open_size(generator):
    def arc(a, b):
        return a.var + a.key <= b.var + 1

    graph = Graph(POSITIVE, generator=generator, arc=arc, properties=gm.NARC + gm.NARC_INITIAL == N)
    agrees([X, N, V], graph, between(2, 3), between(2, 6), [between(0, 2)] * 3)


@pytest.mark.parametrize(
    "generator",
    [gm.PRODUCT, gm.PRODUCT("="), gm.SYMMETRIC_PRODUCT("<"), gm.PRODUCT(gm.CLIQUE, gm.CYCLE, "=")],
    ids=str,
)
def test_products_on_an_input_of_open_size(generator):
    properties = gm.NSCC + gm.MAX_NSCC - gm.NSINK == N
    graph = Graph(
        POSITIVE, W, generator=generator, arc=lambda a, b: a.var == b.var, properties=properties
    )
    agrees([N, V, W], graph, between(1, 4), [between(0, 2)] * 2, [1, between(1, 2)])


@pytest.mark.parametrize("generator", [gm.PATH_1, gm.PATH_N, gm.PATH(X)], ids=str)
def test_arcs_that_are_collections(generator):
    properties = gm.MAX_ARITY + gm.NCC + gm.MAX_OD == N
    graph = Graph(
        POSITIVE, generator=generator, arc=lambda run: alldifferent(run), properties=properties
    )
    agrees([X, N, V], graph, between(0, 2), between(2, 4), [between(0, 2)] * 3)


COUNTS = [
    getattr(gm, name)
    for name in gm.__all__
    if isinstance(node := getattr(getattr(gm, name), "_node", None), Measured)
    and str(node.parameter.result) == "int"
    and name not in ("DISTANCE", "NARC_INITIAL")
]
CLASSES = [gm.ACYCLIC, gm.BIPARTITE, gm.NO_LOOP, gm.SYMMETRIC, gm.EQUIVALENCE, gm.ONE_SUCC]
PROPERTIES = [
    *(parameter == N for parameter in COUNTS),
    *(gm.iff(graph_class, N == 1) for graph_class in CLASSES),
    gm.ORDER(N - 1, 2, "key") == 2,
    gm.PATH_FROM_TO("key", 1, 3) == N,
    gm.PATH_FROM_TO("key", "key", N) == 0,
    gm.for_all(gm.CC, gm.NSOURCE + gm.NARC - gm.NSCC >= N),
    gm.for_all(gm.CC, gm.SUM("key") - gm.NSINK > N),
    gm.PROD("key") - gm.RANGE("key") == N,
    gm.SUM_WEIGHT_ARC(lambda a, b: a.key - b.key + 1) == N,
]


def open_digraph(*heads):
    return [(index, Subsets(frozenset(), each)) for index, each in zip(count(1), heads)]


def on_digraph(**parts):
    def arc(a, b):
        return gm.in_set(b.index, a.succ)

    return Graph(NODES, generator=gm.CLIQUE, arc=arc, **parts)


@pytest.mark.sweep
@pytest.mark.parametrize("condition", PROPERTIES, ids=str)
def test_parameters_of_any_graph(condition):
    nodes = open_digraph((2, 3), (1,), (3, 4), (1,))
    agrees([N, NODES], on_digraph(properties=condition), between(1, 2), nodes)


ENCODINGS = {
    "cliques": ([V], gm.CLIQUE, lambda a, b: (a.var != 0) & (a.var == b.var)),
    "bicliques": ([V, W], gm.PRODUCT, lambda a, b: (a.var != 0) & (a.var == b.var)),
    "layers": ([V, W], gm.PRODUCT(gm.CLIQUE, gm.PATH, "="), lambda a, b: a.var == b.var),
    "successors": ([V], gm.CLIQUE, lambda a, b: a.var == b.key),
    "successors without loops": ([V], gm.CLIQUE("!="), lambda a, b: a.var == b.key),
}


@pytest.mark.sweep
@pytest.mark.parametrize("condition", PROPERTIES, ids=str)
@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("values", [[0, 1, 2, 3], [0, 2, 1000]], ids=["narrow", "wide"])
def test_parameters_of_compact_encodings(condition, encoding, values):
    inputs, generator, arc = ENCODINGS[encoding]
    graph = Graph(*inputs, generator=generator, arc=arc, properties=condition)
    constraint = Constraint("tested", arguments=[N, *inputs], graph=graph)
    some = Domain(values)
    given = [(some, some, some, 2)] if len(inputs) == 1 else [(some, some), (some, 2)]
    assert compare(constraint, [between(0, 2), *given]).mismatch is None


@pytest.mark.sweep
@pytest.mark.parametrize("condition", PROPERTIES, ids=str)
def test_parameters_of_every_graph_on_three_vertices(condition):
    nodes = open_digraph(*[(1, 2, 3)] * 3)
    agrees([N, NODES], on_digraph(properties=condition), between(1, 2), nodes)


@pytest.mark.parametrize(
    "sets", [gm.ALL_VERTICES, gm.CC, gm.SUCC, gm.PRED, gm.PATH_LENGTH(N)], ids=str
)
def test_vertex_sets(sets):
    graph = on_digraph(sets=sets(lambda items: gm.sum_(items.index * items.key) % 3 != 1))
    agrees([N, NODES], graph, between(0, 3), open_digraph((2, 3), (1,), (3, 4), (1,)))


def test_a_vertex_set_knows_its_owner():
    graph = on_digraph(sets=gm.PRED(lambda items, owner: size(items) < owner.index))
    agrees([NODES], graph, open_digraph((1, 2), (2, 3), (3,)))


def test_distance_and_for_each_on_inputs_of_open_size():
    distance = Graph(
        POSITIVE,
        generator=gm.CLIQUE("<"),
        arc=lambda a, b: a.var < b.var,
        against=W,
        properties=gm.DISTANCE == N,
    )
    agrees([N, V, W], distance, between(0, 1), [between(0, 2)] * 3, [1, between(1, 2)])
    each = Graph(
        W,
        generator=gm.SELF,
        for_each=POSITIVE,
        arc=lambda a: a.var == 2 // POSITIVE.var,
        properties=gm.NARC >= POSITIVE.key,
    )
    agrees([V, W], each, [between(0, 2)] * 2, [between(1, 2)] * 2)
