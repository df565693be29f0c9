"""What a random declaration may name: the language, the catalogue, and a user's own parts."""

import graphmodel
from graphmodel import Measure, constraints, generator, graph_class, parameter
from graphmodel import parameter_with_operands as with_operands


@generator
def STAR(items):
    return [(items[0], other) for other in items[1:]]


@generator
def ZIGZAG(first, second):
    return [*zip(first, second, strict=False), *zip(second, first[1:], strict=False)]


@generator(arity=None)
def SUFFIXES(items):
    return [tuple(items[start:]) for start in range(len(items))]


@generator(arity=3)
def RETURNS(items):
    return [(items[0], other, items[0]) for other in items]


@parameter
def NLOOP(graph):
    loops = [(tail, head) for tail, head in graph.edges if tail == head]
    return Measure(len(loops), arcs=loops)


@parameter
def LAST_KEY(graph):
    return max((key for _, key in graph), default=0)


@with_operands
def ABOVE(graph, column, threshold):
    return sum(value > threshold for value in column.values())


@graph_class
def SPARSE(graph):
    return len(graph.arcs) <= len(graph)


VARIABLES = {"var": "dvar"}
CALLEES = [
    ("alldifferent", [VARIABLES]),
    ("all_equal", [VARIABLES]),
    ("increasing", [VARIABLES]),
    ("nvalue", ["dvar", VARIABLES]),
    ("minimum", ["dvar", VARIABLES]),
    ("in_", ["dvar", VARIABLES]),
    ("among", ["dvar", VARIABLES, VARIABLES]),
    ("same", [VARIABLES, VARIABLES]),
    ("lex_lesseq", [VARIABLES, VARIABLES]),
    ("sum_ctr", [VARIABLES, "atom", "dvar"]),
    ("change", ["dvar", VARIABLES, "atom"]),
    ("global_cardinality", [VARIABLES, {"val": "int", "noccurrence": "dvar"}]),
]

_OWN = (STAR, ZIGZAG, SUFFIXES, RETURNS, NLOOP, LAST_KEY, SPARSE)
NAMES = (
    {name: getattr(graphmodel, name) for name in graphmodel.__all__}
    | {name: getattr(constraints, name) for name, _ in CALLEES}
    | {str(each): each for each in _OWN}
    | {"ABOVE": ABOVE}
)
