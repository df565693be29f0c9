"""Named items mean what the same nesting means in Python, for every reader."""

import warnings
from itertools import product

import pytest

import graphmodel as gm
from graphmodel import NARC, VOID, Constraint, Graph, collection, dvar, every, how_many, per, some
from graphmodel.constraints import alldifferent
from graphmodel.crosscheck.harness import Effort, crosscheck

A, B = collection("A", var=dvar), collection("B", var=dvar)
ROWS = collection("ROWS", vec=collection("VECTOR", var=dvar))
S = gm.svar("S")


def declared(condition, arguments=(A, B), **slots):
    graph = Graph(A, generator=VOID, properties=[NARC == 0, condition])
    return Constraint("mine", arguments=arguments, graph=graph, **slots)


def occurs(value):
    return some(A, lambda a: a.var == value)


CASES = {
    "every some": (
        every(A, lambda a: some(B, lambda b: a.var == b.var)),
        lambda xs, ys: set(xs) <= set(ys),
    ),
    "three deep": (
        some(A, lambda a: every(B, lambda b: some(A, lambda c: c.var == a.var + b.var))),
        lambda xs, ys: any(all(x + y in xs for y in ys) for x in xs),
    ),
    "one name twice": (
        every(A, lambda a: (a.var == 0) | occurs(a.var - 1)),
        lambda xs, _: all(x == 0 or x - 1 in xs for x in xs),
    ),
    "two of one collection": (
        every(A, lambda a, b: gm.if_then(a.key < b.key, a.var <= b.var)),
        lambda xs, _: xs == sorted(xs),
    ),
    "one of each": (
        how_many(A, B, lambda a, b: a.var < b.var) == 2,
        lambda xs, ys: sum(x < y for x, y in product(xs, ys)) == 2,
    ),
    "a column inside": (
        every(A, lambda a: gm.sum_(B.var, where=B.var < a.var) <= 1),
        lambda xs, ys: all(sum(y for y in ys if y < x) <= 1 for x in xs),
    ),
    "inside a column": (
        every(some(B, lambda b: b.var > A.var)),
        lambda xs, ys: all(any(y > x for y in ys) for x in xs),
    ),
    "an aggregate": (
        gm.sum_(A, lambda a: a.var * a.key, where=lambda a: gm.in_set(a.var, B.var)) == 2,
        lambda xs, ys: sum(x * key for key, x in enumerate(xs, 1) if x in ys) == 2,
    ),
    "a pattern in a call": (
        alldifferent(per(A, lambda a: per(B, lambda b: a.var + b.var))),
        lambda xs, ys: len({x + y for x, y in product(xs, ys)}) == len(xs) * len(ys),
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_every_reader_agrees_with_python(case):
    condition, checker = CASES[case]
    report = crosscheck(declared(condition, checker=checker), Effort(120))
    assert report.passed, str(report)


def test_each_item_needs_its_own_partner():
    subset = declared(CASES["every some"][0])
    assert not subset.holds([1, 3], [2, 1])
    assert subset.holds([1, 1], [2, 1])


def test_sets_and_nested_collections_supply_items():
    condition = every(S, lambda e: some(ROWS, lambda row: some(row.vec, lambda x: x.var == e)))
    covered = declared(condition, [A, S, ROWS])
    assert covered.holds([], {1, 4}, [[1, 2], [4]])
    assert not covered.holds([], {1, 3}, [[1, 2], [4]])


def test_items_are_printed_with_their_names():
    assert str(CASES["one name twice"][0]) == (
        "every(a in A: a.var = 0 or some(a' in A: a'.var = a.var - 1))"
    )
    assert str(gm.sum_(A, lambda a: a.var, where=lambda a: a.key > 1)) == (
        "sum(a.var for a in A where a.key > 1)"
    )


MISTAKES = {
    "both taken": (lambda: every(some(A.var == B.var)), "every(A, lambda a: some(B, lambda b:"),
    "taken by a sum": (lambda: some(gm.sum_(1, where=A.var == B.var) > 0), "takes both A and B"),
    "no column": (lambda: every(dvar("N") > 0), "no column left"),
    "no collection": (lambda: every(lambda a: a.var > 0), "every(A, lambda a: ...)"),
    "a column as collection": (lambda: some(A.var, lambda a: a > 0), "collection or a set"),
    "too few items": (lambda: every(A, B, lambda a: a.var > 0), "2 collection(s)"),
    "no function": (lambda: every(A, A.var > 0), "must be a function"),
    "is": (lambda: every(A, lambda a: a.var is a.key), "not 'is'"),
    "open column": (lambda: some(ROWS, lambda r: r.vec.var > 0), "reads r.vec without saying"),
    "where": (lambda: gm.sum_(A, lambda a: a.var, where=A.var > 0), "where=lambda a:"),
}


@pytest.mark.parametrize("mistake", MISTAKES)
def test_a_mistake_says_what_to_write(mistake):
    declare, advice = MISTAKES[mistake]
    with pytest.raises(gm.GraphModelError) as error:
        declare()
    assert advice in str(error.value)


def test_an_inner_quantifier_that_takes_the_outer_collection_too_is_warned_of():
    with pytest.warns(UserWarning, match=r"ranges over A anew.*every\(A, lambda a"):
        every((A.var > 0) & some(A.var == B.var))
    with pytest.warns(UserWarning, match="ranges over B anew"):
        declared(True, restrictions=[gm.sum_(A.var, where=A.key == B.key) <= B.var])
    with warnings.catch_warnings(action="error"):
        every(A.var <= gm.sum_(A.var))
