"""Declarations that the catalogue lacks, put together at random, against the reference."""

import random
from itertools import count

import pytest
from fast.variants import disagreements

import graphmodel as g
from graphmodel import constraints as known
from graphmodel.errors import UndefinedError
from graphmodel.evaluation.verdict import holds
from graphmodel.language.types import Comparison

N, K, CMP = g.dvar("N"), g.integer("K"), g.atom("CMP")
A, B = (g.collection(name, x=g.dvar, y=g.dvar, s=g.svar) for name in "AB")
V = g.collection("V", val=int)
ARGUMENTS = [N, K, CMP, A, B, V]


@g.generator
def STAR(items):
    return [(items[0], other) for other in items[1:]]


@g.parameter
def NLEAF(graph):
    return sum(degree == 1 for _, degree in graph.degree) + len(graph.dropped_vertices)


@g.parameter
def NDROPPED(graph):
    return len(graph.dropped_arcs)


GENERATORS = [
    *[g.CLIQUE] * 6,
    *[g.PRODUCT] * 4,
    *(each(cmp) for each in (g.CLIQUE, g.PRODUCT, g.SYMMETRIC_PRODUCT) for cmp in Comparison),
    *(g.PATH, g.CHAIN, g.CIRCUIT, g.CYCLE, g.LOOP, g.VOID, g.SYMMETRIC_PRODUCT, STAR),
    *(g.PATH + g.LOOP, g.CYCLE + g.LOOP, g.CLIQUE("<") + g.CHAIN, g.PRODUCT + g.PRODUCT("=")),
    *(g.PRODUCT(g.PATH, g.VOID), g.PRODUCT(g.CLIQUE, g.CIRCUIT, "<=")),
    *(g.GRID([K, g.size(A) // 2]), g.GRID([1, g.size(A)]) + g.LOOP),
]
LINKS = [
    *[lambda a, b: a.x == b.x] * 4,
    lambda a, b: a.y == b.x,
    lambda a, b: a.y == b.key,
    lambda a, b: a.key == b.x,
    lambda a, b: a.key + K == b.key,
    lambda a, b: a.key == b.key,
    lambda a, b: a.x % 2 == b.x % 2,
    lambda a, b: a.x - b.y == K,
    lambda a, b: a.x * a.y == b.x * b.y,
    lambda a, b: a.s == b.s,
    lambda a, b: a.s != b.s,
    lambda a, b: a.x != b.x,
    lambda a, b: a.x < b.x,
    lambda a, b: a.y >= b.x + K,
    lambda a, b: K - a.y > 0 - b.y,
    lambda a, b: abs(a.x - b.x) <= K,
    lambda a, b: abs(a.x - b.y) > 1,
    lambda a, b: (b.x <= a.x) & (a.x < b.y),
    lambda a, b: (a.x < b.y) & (b.x < a.y),
    lambda a, b: (a.x <= b.x + 1) & (b.x < a.x + a.y) & (a.y > b.y),
    lambda a, b: abs(a.x - b.x) + abs(a.y - b.y) <= K,
    lambda a, b: g.min_(a.y, b.y) - g.max_(a.x, b.x) > 0,
    lambda a, b: g.max_(0, g.max_(a.x, b.x) - g.min_(a.y, b.y)) == 0,
    lambda a, b: g.in_set(b.key, a.s),
    lambda a, b: g.in_set(a.x, b.s),
    lambda a, b: g.in_set(b.x, a.x + V.val % 2),
    lambda a, b: CMP(a.x, b.y),
    lambda a, b: a.x * b.x > g.sign(a.y - b.y),
    lambda a, b: g.if_then_else(a.x > 1, b.x, g.max_(a.y, b.y)) == 2,
    lambda a, b: g.nval([a.x, b.x, b.y]) == 2,
    lambda a, b: a.x != 0,
    lambda a, b: b.y > 1,
    lambda a, b: g.size(a.s) == g.sum_(b.s),
    lambda a, b: g.some((V.val == a.x) & (V.key > 1)),
    lambda a, b: g.first(V.key, where=V.val == a.x) == g.last(V.key, where=V.val >= b.x),
    lambda a, b: known.in_(a.x, V),
    lambda a, b: known.not_in(b.y, [a.x, a.y]),
    lambda a, b: known.lex_less([a.x, a.y], [b.x, b.y]),
    lambda a, b: known.lex_equal([a.x, a.y], [b.x, b.y]),
    lambda a, b: known.alldifferent([a.x, b.x, a.y]),
    lambda a, b: K > 0,
]
MAY_BE_UNDEFINED = [
    lambda a, b: a.x // a.y == b.x // b.y,
    lambda a, b: a.x % K == b.x % K,
    lambda a, b: 6 // (a.x + b.y) > 1,
    lambda a, b: V[a.y].val <= b.x,
    lambda a, b: V[b.x].key == 1,
    lambda a, b: g.every(a.x // V.val > 0),
]
NUMBERS = [
    *(g.NVERTEX, g.NARC, g.NARC_INITIAL, g.NARC_NO_LOOP, g.MAX_ARITY, g.NTREE, NLEAF, NDROPPED),
    *(g.NCC, g.MIN_NCC, g.MAX_NCC, g.RANGE_NCC, g.NSCC, g.MIN_NSCC, g.MAX_NSCC, g.RANGE_NSCC),
    *(g.NSOURCE, g.NSINK, g.NSINK_NSOURCE, g.MIN_ID, g.MAX_ID, g.MIN_OD, g.MAX_OD),
    *(g.MIN_DRG, g.MAX_DRG, g.RANGE_DRG, g.SUM(A.x), g.PROD(A.y), g.RANGE("x"), g.SUM("key")),
    g.SUM_WEIGHT_ARC(lambda a, b: a.x * b.y),
]
PROPERTIES = [
    *(number == N for number in NUMBERS),
    *(g.for_all(g.CC, number <= N) for number in NUMBERS[::2]),
    g.for_all(g.CC, g.NSOURCE == g.NSINK),
    *(g.ORDER(rank, g.MAXINT, "y") == N for rank in (0, 1, K)),
    *(g.PATH_FROM_TO("key", 1, 3) == N, g.PATH_FROM_TO("x", K, 2) == N),
    g.PATH_FROM_TO("key", "key", "s") == N,
    *(g.ACYCLIC, g.BIPARTITE, g.NO_LOOP, g.SYMMETRIC, g.EQUIVALENCE, g.ONE_SUCC),
    *[g.NARC == g.NARC_INITIAL, g.NARC == 0, g.NARC > 0] * 2,
    (g.NSINK == 0) | (g.NARC // g.NSINK == N),
]
ON_MEMBERS = [
    lambda items: g.sum_(items.x) <= N,
    lambda items: known.sum_ctr(items.y, "<", N + K),
    lambda items: g.sum_(items.y, where=items.x > 1) + g.size(items) <= N,
    lambda items: g.nval(items.x) <= N,
    lambda items: g.sum_(items.key * items.y) <= N,
    lambda items: g.first(items.x) - g.last(items.y) <= N,
    lambda items: known.increasing(items.x) | (N > 3),
]
SETS = [
    *(sets(test) for sets in (g.SUCC, g.PRED) for test in ON_MEMBERS),
    *(sets(test) for sets in (g.CC, g.ALL_VERTICES, g.PATH_LENGTH(K)) for test in ON_MEMBERS[::3]),
    g.SUCC(lambda items, source: g.sum_(items.x) <= source.key + N),
    g.PRED(lambda items, sink: g.maxval(items.x) <= sink.y + N),
]


def arc_of(chance, links, depth=2):
    if not depth or chance.random() < 0.45:
        return chance.choice(links)
    first, second = (arc_of(chance, links, depth - 1) for _ in range(2))
    join = chance.choice(
        [*[lambda p, q: p & q] * 4, g.Expr.__or__, g.iff, g.if_then, lambda p, q: p & ~q]
    )
    return lambda a, b: join(first(a, b), second(a, b))


def declaration(chance):
    generator = chance.choice(GENERATORS)
    arc = arc_of(chance, LINKS + MAY_BE_UNDEFINED * 3 * (chance.random() < 0.2))
    parts = {"generator": generator, "arc": arc}
    if (kind := chance.random()) < 0.25:
        parts["sets"] = chance.choice(SETS)
    elif kind < 0.28 and generator.inputs == 1:
        parts |= {"properties": g.DISTANCE == N, "against": B}
    else:
        parts["properties"] = chance.choice(PROPERTIES)
    if chance.random() < 0.2:
        tied = chance.choice([lambda a, b: [a.x == V.val, b.x == V.val], lambda a, b: a.y == V.key])
        parts |= {"for_each": V, "arc": lambda a, b: [tied(a, b), arc(a, b)]}
    return g.Constraint(
        "own", arguments=ARGUMENTS, graph=g.Graph(*[A, B][: generator.inputs], **parts)
    )


def long_arcs(chance):
    generator, arc = chance.choice(
        [
            *((each, test) for each in (g.PATH(K), g.PATH_1, g.PATH_N) for test in ON_MEMBERS),
            (g.PATH(K), lambda items: g.every(items.x > 0)),
            *(
                (g.CLIQUE(x, arity=3), lambda a, b, c: a.x + b.key > c.y)
                for x in (None, *Comparison)
            ),
            (g.PATH(3), lambda a, b, c: a.x + b.key > c.y),
            *[(g.SELF, lambda a: a.x > a.key - 2)] * 5,
        ]
    )
    wanted = chance.choice([g.NARC, g.NARC_INITIAL, g.MAX_ARITY, g.NVERTEX, g.NCC]) == N
    return g.Constraint(
        "own",
        arguments=ARGUMENTS,
        graph=g.Graph(A, generator=generator, arc=arc, properties=wanted),
    )


def instance(chance, constraint):
    """Choose N where the verdict changes, if it does, so that a wrong value shows."""
    scale = chance.choice([*[1] * 8, 10**6, 2**62, 10**30])

    def number():
        return chance.randint(-1, 4) * chance.choice([1, scale])

    def items():
        size = chance.choice([0, 1, 2, 3, 4, 4, 6, 6, 8])
        return tuple(
            (number(), number(), frozenset(chance.sample(range(6), chance.randint(0, 2))))
            for _ in range(size)
        )

    rest = chance.randint(0, 3), chance.choice(list(Comparison)), items(), items()
    rest += (tuple(number() for _ in range(chance.randint(0, 4))),)
    try:
        measures = [
            x for each in constraint.evaluate(0, *rest).graphs for x in each.parameters.values()
        ]
        values = [x for each in measures for x in (each if isinstance(each, frozenset) else [each])]
        tried = [*(int(x) for x in values[:2] if x != float("inf")), *range(0 if values else 9)]
        least = next((n for n in tried if holds(constraint, (n, *rest))), 1)
    except UndefinedError:
        least = 1
    return (least - (chance.random() < 0.3), *rest)


def called_on_each(constraint):
    """Return a constraint that counts, by position, the rows on which another one holds."""
    rows = g.collection("ROWS", n=g.dvar, k=int, cmp=g.atom, a=A, b=B, v=V)
    weight = g.collection("WEIGHTS", weight=int)
    graph = g.Graph(
        rows,
        generator=g.SELF,
        arc=lambda row: constraint(row.n, row.k, row.cmp, row.a, row.b, row.v),
        properties=g.SUM_WEIGHT_ARC(lambda row: weight[row.key].weight) == N,
    )
    return g.Constraint("caller", arguments=[N, rows, weight], graph=graph)


def defined(constraint, values):
    try:
        return [(values, holds(constraint, values))]
    except UndefinedError:
        return []


def check(seed):
    chance = random.Random(seed)
    constraint = long_arcs(chance) if seed % 8 == 0 else declaration(chance)
    instances = [instance(chance, constraint) for _ in range(4)]
    assert disagreements(constraint, instances) == []
    rows = [row for values in instances for row in defined(constraint, values)]
    weights = tuple(2**position for position, _ in zip(count(), rows))
    wanted = sum(weight for weight, (_, verdict) in zip(weights, rows, strict=True) if verdict)
    together = (wanted, tuple(values for values, _ in rows), weights)
    assert disagreements(called_on_each(constraint), [together]) == []


def test_shorthands_and_calls_inside_derived_collections():
    small = g.if_then_else(g.outside(A.x, 0, 2) | known.in_(A.y, V), K, A.x)
    items, wanted = g.derived("ITEMS", g.item(x=small)), g.derived("WANTED", g.item(y=small))
    graph = g.Graph(
        items,
        generator=g.CIRCUIT,
        for_each=wanted,
        arc=lambda a, b: known.sum_ctr([a.x, b.x], ">", 1) | (b.x == wanted.y),
        properties=g.SUM(items.x) <= N,
    )
    constraint, chance = g.Constraint("own", arguments=ARGUMENTS, graph=graph), random.Random(0)
    assert disagreements(constraint, [instance(chance, constraint) for _ in range(8)]) == []


@pytest.mark.parametrize("seed", range(4, 18))
def test_every_kernel_agrees_with_the_reference(seed):
    check(seed)


@pytest.mark.sweep
@pytest.mark.parametrize("first", range(50, 300, 50))
def test_on_many_more_declarations(first):
    for seed in range(first, first + 50):
        check(seed)
