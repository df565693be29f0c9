"""The least or the greatest of the values that a 0-1 variable selects."""

from collections.abc import Callable
from operator import gt, lt

from graphmodel import (
    CLIQUE,
    MAXINT,
    MININT,
    ORDER,
    Constraint,
    Expr,
    Graph,
    collection,
    dvar,
    permutable,
    range_,
    size,
    translatable,
)

from .._vocabulary import OUR_GRAPH, between
from ._extremum import attained

MIN, MAX = dvar("MIN"), dvar("MAX")
VARIABLES = collection("VARIABLES", var=dvar, bool=dvar)

_RESTRICTIONS = [size(VARIABLES) > 0, *between(0, VARIABLES.bool, 1)]
_TYPICAL = [size(VARIABLES) > 1, range_(VARIABLES.var) > 1]


def _ranking(precedes: Callable[[Expr, Expr], Expr], wanted: Expr) -> Graph:
    return Graph(
        VARIABLES,
        generator=CLIQUE,
        arc=lambda a, b: [a.bool == 1, b.bool == 1, (a.key == b.key) | precedes(a.var, b.var)],
        properties=[wanted],
    )


open_minimum = Constraint(
    "open_minimum",
    arguments=[MIN, VARIABLES],
    purpose="Some items have a bool of 1, and MIN is the least of their values.",
    origin="A variant of minimum.",
    restrictions=_RESTRICTIONS,
    typical=_TYPICAL,
    graph=_ranking(lt, ORDER(0, MAXINT, "var") == MIN),
    checker=lambda least, items: least == min((v for v, on in items if on), default=None),
    automaton=attained(VARIABLES, MIN, ignoring=lambda a: a.bool == 0),
    claims=[permutable(VARIABLES), translatable(MIN, VARIABLES.var)],
    examples=[(4, [(6, 1), (2, 0), (4, 1), (9, 0)])],
    counterexamples=[(2, [(6, 1), (2, 0), (4, 1), (9, 0)])],
    keywords=[OUR_GRAPH, "order constraint", "open constraint", "minimum"],
)

open_maximum = Constraint(
    "open_maximum",
    arguments=[MAX, VARIABLES],
    purpose="Some items have a bool of 1, and MAX is the greatest of their values.",
    origin="A variant of maximum.",
    restrictions=_RESTRICTIONS,
    typical=_TYPICAL,
    graph=_ranking(gt, ORDER(0, MININT, "var") == MAX),
    checker=lambda most, items: most == max((v for v, on in items if on), default=None),
    automaton=attained(VARIABLES, MAX, greatest=True, ignoring=lambda a: a.bool == 0),
    claims=[permutable(VARIABLES), translatable(MAX, VARIABLES.var)],
    examples=[(6, [(6, 1), (2, 0), (4, 1), (9, 0)])],
    counterexamples=[(9, [(6, 1), (2, 0), (4, 1), (9, 0)])],
    keywords=[OUR_GRAPH, "order constraint", "open constraint", "maximum"],
)
