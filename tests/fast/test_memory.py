"""A derived collection too large to list is refused before it fills the memory."""

import pytest

from graphmodel.constraints import golomb
from graphmodel.errors import LimitError


def test_holds_compares_its_rows_with_the_memory(monkeypatch):
    marks = [2 * 1103 * k + k * k % 1103 for k in range(1100)]
    assert golomb.holds(marks)
    monkeypatch.setattr("graphmodel.fast.vector.columns.memory_limit", lambda: 1 << 26)
    with pytest.raises(LimitError, match="1,210,000 combinations"):
        golomb.holds(marks)


def test_evaluate_stops_listing_at_its_limit(monkeypatch):
    monkeypatch.setattr("graphmodel.evaluation.graphs.MAX_ARCS", 2000)
    with pytest.raises(LimitError, match="PAIRS has more than the 2,000 items"):
        golomb.evaluate(list(range(1000)))
