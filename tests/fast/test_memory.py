"""A derived collection too large to list is refused before it fills the memory."""

import pytest

from graphmodel import NARC, SELF, Constraint, Graph, collection, derived, dvar, item
from graphmodel.constraints import golomb
from graphmodel.errors import LimitError


def test_holds_compares_its_rows_with_the_memory(monkeypatch):
    marks = [2 * 1103 * k + k * k % 1103 for k in range(1100)]
    assert golomb.holds(marks)
    monkeypatch.setattr("graphmodel.fast.vector.columns.memory_limit", lambda: 1 << 26)
    with pytest.raises(LimitError, match="1,210,000 combinations"):
        golomb.holds(marks)


XS = collection("XS", var=dvar)


def over(pattern):
    graph = Graph(derived("ROWS", pattern), generator=SELF, properties=NARC > 0)
    return Constraint("over", arguments=[XS], graph=graph)


def test_a_hundred_items_can_be_too_many(monkeypatch):
    monkeypatch.setattr("graphmodel.fast.vector.columns.memory_limit", lambda: 3 << 30)
    fours = over(item(a=XS.var, b=XS.var, c=XS.var, d=XS.var).positions("!="))
    assert fours.holds([1, 2, 3])
    with pytest.raises(LimitError, match="100,000,000 combinations"):
        fours.holds(list(range(100)))


def test_evaluate_refuses_at_once():
    with pytest.raises(LimitError, match="PAIRS has more than the 2,000,000 items"):
        golomb.evaluate(list(range(10_000)))


@pytest.mark.parametrize("positions", ["<", "<=", "!="])
def test_evaluate_lists_rows_up_to_its_limit(monkeypatch, positions):
    pairs = over(item(a=XS.var, b=XS.var).positions(positions))
    rows = {"<": 45, "<=": 55, "!=": 90}[positions]
    monkeypatch.setattr("graphmodel.evaluation.graphs.MAX_ARCS", rows)
    assert pairs.evaluate(list(range(10))).graphs[0].parameters == {"NARC": rows}
    monkeypatch.setattr("graphmodel.evaluation.graphs.MAX_ARCS", rows - 1)
    with pytest.raises(LimitError, match=f"ROWS has more than the {rows - 1} items"):
        pairs.evaluate(list(range(10)))
