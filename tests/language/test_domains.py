from hypothesis import given, settings
from hypothesis import strategies as st

from graphmodel import Domain

small_sets = st.sets(st.integers(-6, 6))


@settings(derandomize=True, database=None, deadline=None)
@given(small_sets, small_sets)
def test_domains_behave_as_sets(first, second):
    assert list(Domain(first) & Domain(second)) == sorted(first & second)
    assert Domain(first) | Domain(second) == Domain(first | second)
    assert Domain(first) - Domain(second) == Domain(first - second)
    assert (Domain(first) <= Domain(second)) == (first <= second)
    assert Domain(first & second) <= Domain(second)
    assert Domain(first).size == len(first)
    assert {value for value in range(-8, 9) if value in Domain(first)} == first
