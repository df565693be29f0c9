"""The usual mistakes fail at declaration, and say what to write."""

import pytest

import graphmodel as gm
from graphmodel import CLIQUE, NARC, PRODUCT, SELF, Constraint, Graph, collection, dvar, size
from graphmodel.constraints import min_nvalue

N = dvar("N")
V = collection("VARIABLES", var=dvar)
T = collection("TASKS", origin=dvar, duration=dvar)


def graph(**changes):
    return Graph(V, **{"generator": CLIQUE, "properties": [NARC <= N]} | changes)


def constraint(**changes):
    return Constraint("mine", **{"arguments": [N, V], "graph": graph()} | changes)


MISTAKES = {
    "and": (lambda: graph(arc=lambda a, b: a.var > 0 and b.var > 0), "(p) & (q) for 'and'"),
    "or": (lambda: (N > 0) or (N < 0), "(p) | (q) for 'or'"),
    "not": (lambda: not N > 0, "~(p) for 'not'"),
    "if": (lambda: 1 if N == 0 else 2, "if_then_else"),
    "chain": (lambda: 1 <= N <= 3, "(1 <= x) & (x <= 3)"),
    "in list": (lambda: N in [1, 2], "in_list"),
    "min": (lambda: min(N, 3), "min_ or max_"),
    "call as bool": (lambda: bool(min_nvalue(1, [4])), "min_nvalue.holds"),
    "no brackets": (lambda: N == 1 & N == 2, "write brackets"),
    "len": (lambda: len(V), "size(x)"),
    "sum": (lambda: sum(V.var), "sum_"),
    "in": (lambda: 1 in V.var, "in_set"),
    "slash": (lambda: N / 2, "//"),
    "infinite sum": (lambda: N + gm.MAXINT, "MAXINT is no integer"),
    "infinite item": (lambda: gm.item(var=gm.MININT), "MININT is no integer"),
    "float": (lambda: N + 0.5, "got 0.5"),
    "attribute": (lambda: graph(arc=lambda a, b: a.vra == b.var), "did you mean var?"),
    "whole item": (lambda: graph(arc=lambda a, b: a == b), "as in variables1.var"),
    "is": (lambda: graph(arc=lambda a, b: a.var is b.var), "not 'is'"),
    "integer arc": (lambda: graph(arc=lambda a, b: a.var + b.var), "expected a condition"),
    "arc not a function": (lambda: graph(arc=N > 0), "must be a function"),
    "column in arc": (lambda: graph(arc=lambda a, b: V.var == 1), "without saying which"),
    "parameter in arc": (lambda: graph(arc=lambda a, b: NARC == 1), "in a graph's properties"),
    "arity": (lambda: graph(generator=SELF, arc=lambda a, b: a.var == 1), "SELF passes 1 item"),
    "inputs": (lambda: graph(generator=PRODUCT), "PRODUCT takes 2 input"),
    "generator name": (lambda: graph(generator="CLIQUE"), "generator=CLIQUE, not 'CLIQUE'"),
    "generator by position": (lambda: Graph(V, CLIQUE), "as in generator=CLIQUE"),
    "type as argument": (lambda: dvar >= 0, 'as in N = dvar("N")'),
    "argument before checker": (
        lambda: constraint(arguments=[V], checker=lambda n, v: n),
        "N is not",
    ),
    "comparison": (lambda: CLIQUE("=>"), "one of the comparisons"),
    "one inside": (lambda: PRODUCT(CLIQUE), "two generators"),
    "union": (lambda: CLIQUE + SELF, "differ in their inputs or their arity"),
    "mixed": (lambda: Graph(V, T, generator=gm.SYMMETRIC_PRODUCT), "same attributes"),
    "no property": (lambda: graph(properties=[]), "needs properties or sets"),
    "bare parameter": (lambda: graph(properties=[NARC]), "expected a condition"),
    "no operands": (lambda: graph(properties=[gm.SUM == N]), "SUM(column), which must be called"),
    "other input": (lambda: graph(properties=[gm.SUM(T.origin) == N]), "not an input"),
    "order": (lambda: gm.ORDER(0, 0, V.var) < N, "== only"),
    "distance": (lambda: graph(properties=[gm.DISTANCE == N]), "against="),
    "argument": (lambda: constraint(arguments=[V]), "mine: N is not among the arguments"),
    "twice": (lambda: constraint(arguments=[N, N, V]), "two arguments are named N"),
    "retyped": (lambda: constraint(arguments=[gm.integer("N"), V]), "listed with type int"),
    "name as argument": (lambda: constraint(arguments=["N", V]), "made by dvar"),
    "restricted parameter": (lambda: constraint(restrictions=[NARC > 0]), "graph's properties"),
    "example": (lambda: constraint(examples=(1, [2])), "a tuple (N, VARIABLES) in a list"),
    "checker arity": (lambda: constraint(checker=lambda values: True), "checker must take 2"),
    "call arity": (lambda: min_nvalue(V), "is missing VARIABLES"),
    "call type": (lambda: min_nvalue(N, T), "collection(var-dvar)"),
    "attribute type": (lambda: collection("X", var=dvar("var")), "with no brackets"),
    "no attribute": (lambda: collection("X"), "give its attributes"),
    "key": (lambda: collection("X", key=int), "every item already has"),
    "size of column": (lambda: size(V.var), "expected a collection"),
    "claim on values": (lambda: gm.swappable(V), "name an attribute"),
}


@pytest.mark.parametrize(("mistake", "advice"), MISTAKES.values(), ids=MISTAKES)
def test_mistake_is_explained(mistake, advice):
    with pytest.raises(gm.GraphModelError) as raised:
        mistake()
    assert advice in str(raised.value)


def test_arc_is_called_once():
    calls = []
    declared = constraint(graph=graph(arc=lambda a, b: calls.append(1) or a.var == b.var))
    assert declared.evaluate(2, [1, 2]).holds
    assert calls == [1]


def test_declaration_is_immutable():
    with pytest.raises(AttributeError):
        min_nvalue.name = "other"
