"""Renaming values may speed a proof up, and must never hide a counterexample."""

import pytest

import graphmodel as gm
from graphmodel import Constraint, Graph, size
from graphmodel.constraints import nvalue
from graphmodel.solving import proof
from graphmodel.solving.proof import Outcome

N, V = gm.dvar("N"), gm.collection("V", var=gm.dvar)
REPEATS = Graph(
    V,
    V,
    generator=gm.PRODUCT("<"),
    arc=lambda a, b: a.var == b.var,
    properties=gm.NSOURCE == size(V) - N,
)


@pytest.fixture(autouse=True)
def no_first_try(monkeypatch):
    monkeypatch.setattr(proof, "FIRST_TRY_SECONDS", 1e-9)


def outcome(n, **declared):
    other = Constraint("other", arguments=[N, V], **{"graph": REPEATS} | declared)
    return nvalue.prove(other, n, time_limit=None).outcome


@pytest.mark.sweep
def test_nvalue_on_ten_items():
    assert outcome(10) is Outcome.PROVED


def test_nvalue_on_more_items_than_plain_search_settles():
    assert outcome(8) is Outcome.PROVED


@pytest.mark.parametrize(
    "exception",
    [
        V[1].var == 3,
        (V[1].var == 3) & (V[2].var == 1) & (V[3].var == 0),
        V[1].var > V[2].var,
        V[1].var == V[2].var + 1,
        V[1].var + V[2].var == 5,
        V[1].var % 2 == 1,
        V[1].var == N,
        V[1].var * V[2].var == 6,
        ~gm.distinct(V.var + V.key) & gm.distinct(V.var),
        gm.distinct(gm.derived("D", gm.item(var=V.var), gm.item(var=0)).var),
        (V[1].var == V[3].var) & (V[1].var != V[2].var),
    ],
    ids=str,
)
def test_a_difference_that_renaming_would_lose_is_found(exception):
    assert outcome(3, restrictions=~exception) is Outcome.REFUTED
    changed = REPEATS.replace(properties=(gm.NSOURCE == size(V) - N) & ~exception)
    assert outcome(3, graph=changed) is Outcome.REFUTED
