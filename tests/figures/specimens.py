"""Declarations as a user would write them, one for each kind of figure."""

from graphmodel import (
    ACYCLIC,
    CC,
    CIRCUIT,
    CLIQUE,
    DISTANCE,
    GRID,
    LOOP,
    MAX_NCC,
    MAX_NSCC,
    NARC,
    NARC_INITIAL,
    NCC,
    NSCC,
    NSINK,
    NVERTEX,
    ONE_SUCC,
    PATH,
    PATH_LENGTH,
    PATH_N,
    PRODUCT,
    SELF,
    SUCC,
    Constraint,
    Graph,
    Measure,
    collection,
    distinct,
    dvar,
    for_all,
    generator,
    in_set,
    integer,
    lookup,
    parameter,
    size,
    sum_,
    svar,
)

N = dvar("N")
V = collection("V", var=dvar)
W = collection("W", var=dvar)
NODES = collection("NODES", succ=svar)
VALUES = collection("VALUES", val=integer, times=dvar)
VECTORS = collection("VECTORS", vec=collection("VECTOR", var=dvar))


def declared(name, arguments, *inputs, restrictions=(), **model):
    graph = Graph(*inputs, **model)
    return Constraint(name, arguments=arguments, graph=graph, restrictions=restrictions)


def equal(a, b):
    return a.var == b.var


def less(a, b):
    return a.var < b.var


def linked(a, b):
    return in_set(b.key, a.succ)


def digraph(*properties):
    """Return a constraint whose final graph is whatever its successor sets say."""
    return declared("digraph", [NODES], NODES, generator=CLIQUE, arc=linked, properties=properties)


@parameter
def NEIGHBOURHOODS(graph):
    return Measure(len(graph), groups=[[vertex, *graph[vertex]] for vertex in graph])


@parameter
def FIRST_AND_LAST(graph):
    first, *_, last = graph
    return Measure(7, groups=[[first, last]], vertices=[last], arcs=graph.arcs[:1], formula="3 + 4")


@generator(arity=3)
def ZIGZAG(items):
    return [(items[2], items[0], items[1]), (items[1], items[2], items[3])]


rising = declared(
    "rising",
    [V],
    V,
    generator=PATH,
    arc=less,
    properties=[NARC == size(V) - 1],
    restrictions=[V.var >= 0],
)
runs = declared(
    "runs", [N, V], V, generator=PATH + LOOP, arc=equal, properties=[NCC == N, MAX_NCC <= 3]
)
ring = declared("ring", [N, V], V, generator=CIRCUIT + LOOP, arc=equal, properties=[NCC == N])
board = declared("board", [N, V], V, generator=GRID([3, 3, N]), arc=equal, properties=[NSCC <= 4])
windows = declared(
    "windows",
    [N, V],
    V,
    generator=PATH(N),
    arc=lambda w: sum_(w.var) <= 6,
    properties=[NARC == NARC_INITIAL],
)
stretches = declared(
    "stretches", [N, V], V, generator=PATH_N, arc=lambda w: sum_(w.var) <= 6, properties=[NARC >= N]
)
zigzag = declared("zigzag", [V], V, generator=ZIGZAG, properties=[NARC == 2])
tally = declared(
    "tally",
    [V, VALUES],
    V,
    for_each=VALUES,
    generator=SELF,
    arc=lambda a: a.var == VALUES.val,
    properties=[NVERTEX == VALUES.times],
    restrictions=[distinct(VALUES.val)],
)
apart = declared(
    "apart", [N, V, W], V, against=W, generator=CLIQUE("!="), arc=less, properties=[DISTANCE == N]
)
loads = declared(
    "loads", [N, V], V, V, generator=PRODUCT, arc=equal, sets=SUCC(lambda s: sum_(s.var) <= N)
)
blocks = declared("blocks", [N, V], V, generator=CLIQUE, arc=equal, sets=CC(lambda s: size(s) <= N))
steps = declared(
    "steps", [N, V], V, generator=PATH, sets=PATH_LENGTH(3)(lambda s: sum_(s.var) <= N)
)
nested = declared(
    "nested",
    [VECTORS],
    VECTORS,
    generator=CLIQUE("<"),
    properties=[NARC >= 1],
    restrictions=[VECTORS.vec.var >= 0],
)
witnessed = declared("witnessed", [V], V, generator=PATH, properties=[FIRST_AND_LAST == 7])
twice = Constraint("twice", arguments=[N, V], graph=[*runs.graphs, *blocks.graphs])

INSTANCES = {
    "path with a missing arc": (rising, [[1, 3, 2, 5]]),
    "long path": (rising, [list(range(40))]),
    "broken restriction": (rising, [[1, -3, 4]]),
    "no item": (rising, [[]]),
    "boxes on a line": (runs, [3, [4, 4, 4, 1, 2, 2]]),
    "ring": (ring, [3, [1, 1, 2, 2, 2, 3, 3, 1]]),
    "flat grid": (board, [1, [1, 1, 1, 1, 2, 2, 1, 3, 3]]),
    "deep grid": (board, [2, [1, 1, 1, 1, 2, 2, 1, 3, 3] * 2]),
    "windows": (windows, [3, [1, 2, 3, 4, 0, 1, 2]]),
    "every run": (stretches, [3, [1, 2, 3, 4, 0]]),
    "arcs out of key order": (zigzag, [[5, 6, 7, 8]]),
    "for each": (tally, [[3, 3, 8, 6], [(3, 2), (5, 0), (6, 2)]]),
    "for none": (tally, [[3], []]),
    "distance": (apart, [3, [3, 4, 6, 2], [2, 6, 9, 3]]),
    "neighbour sets": (loads, [5, [2, 3, 2, 3]]),
    "component sets": (blocks, [2, [2, 3, 2, 3, 2, 7]]),
    "overlapping sets": (steps, [7, [1, 2, 3, 4, 0]]),
    "nested items": (nested, [[[1, 2, 3], [4, -5, 6], list(range(100, 130))]]),
    "own witness": (witnessed, [[5, 6, 7, 8]]),
    "wide rows": (loads, [99, [1, 2] * 7]),
    "two graphs": (twice, [2, [1, 1, 2, 2]]),
    "tree": (digraph(NCC == 1), [[{1}, {1}, {1}, {2}, {2}, {3}, {6}, {2}]]),
    "circuit with trees": (digraph(NCC == 1), [[{3}, {1}, {5}, {1}, {2}, {4}, {4}, {5}]]),
    "layers": (digraph(ACYCLIC), [[{3, 4}, {4}, {5}, {5, 6}, set(), set()]]),
    "strong components": (digraph(NSCC == 3), [[{3, 2}, {4}, {5}, {2, 6}, {1}, set()]]),
    "strong component at fault": (digraph(MAX_NSCC <= 1), [[{3}, {1, 4}, {2}, {5}, set()]]),
    "nested groups": (digraph(NCC == 1, MAX_NSCC <= 2), [[{2}, {1}, {1}, {2}, {3}]]),
    "graph class": (digraph(ONE_SUCC), [[{2, 3}, {1}, {3}, set()]]),
    "each component": (digraph(for_all(CC, NARC <= 2)), [[{2}, {1}, {4}, {5}, {3}]]),
    "overlapping groups": (digraph(NEIGHBOURHOODS == 3), [[{2}, {3}, {1}]]),
    "complete": (digraph(NARC > 0), [[set(range(1, 10))] * 9]),
    "complete at fault": (digraph(NARC < 9), [[set(range(key, 10)) for key in range(1, 10)]]),
    "complete triples": (lookup("orchard"), [0, [(x, x, x * x) for x in range(1, 8)]]),
    "complete rows": (loads, [99, [1] * 7]),
    "matrix": (digraph(NARC > 0), [[set(range(1, 10)) - {key % 3} for key in range(9)]]),
    "matrix with groups": (
        digraph(NSCC == 3, MAX_NSCC <= 9, NSINK == 1),
        [[{1, 3, 5, 7, 9}, set(range(1, 11))] * 4 + [{1, 3, 5, 7, 11}, {2, 4}, set()]],
    ),
    "matrix at fault": (digraph(MAX_NSCC <= 4), [[{1, 3, 5, 7, 9}, set(range(1, 11))] * 5]),
    "matrix of missing arcs": (digraph(NARC == 81), [[{1, 2, 3, 5, 8}] * 9]),
    "matrix of two rows": (
        declared("under", [V, W], V, W, generator=PRODUCT, arc=less, properties=[NSINK == 9]),
        [range(9), range(5, 14)],
    ),
    "vertices needed": (digraph(NVERTEX == size(NODES)), [[{2}, {1}, set()]]),
}


def evaluated(kind):
    constraint, arguments = INSTANCES[kind]
    return constraint.evaluate(*arguments)
