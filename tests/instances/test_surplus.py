"""Whatever is advised for a call with too many arguments must work."""

import numpy as np
import pytest

from graphmodel import GraphModelError, dvar, lookup
from graphmodel import constraints as catalogue
from graphmodel.instances.reading import read_instances
from graphmodel.instances.source import Source


def typed(text):
    (found,) = read_instances(Source.of_text(text), lookup)
    return found


@pytest.mark.parametrize(
    ("call", "holds"),
    [
        ("cumulative([0, 2, 4, 6], [2, 2, 2, 2], [1, 1, 1, 1], 1)", True),
        ("cumulative([0, 1], [2, 2], [2, 3], [1, 1], 1)", False),
        ("disjunctive([0, 2], [2, 2])", True),
        ("global_cardinality([3, 3, 8], [3, 8], [2, 1])", True),
        ("bin_packing(5, [1, 1, 2], [2, 3, 5])", True),
        ("knapsack([1, 2], [3, 4], [0, 1], 2, 4)", True),
    ],
)
def test_parallel_arrays_are_written_out_as_a_table(call, holds):
    advice = typed(call).message
    assert "brackets" not in advice
    hint = advice.partition("as a dict of them: ")[2]
    instance = typed(hint)
    assert instance.constraint.holds(*instance.values) is holds
    methods = {instance.constraint.name: instance.constraint.holds}
    assert eval(hint, methods) is holds
    with pytest.raises(GraphModelError) as raised:
        eval(call, methods)
    assert str(raised.value) == advice


def test_long_arrays_are_not_written_out():
    with pytest.raises(GraphModelError, match=r"dict of them, with the keys origin, duration$"):
        catalogue.disjunctive.holds(np.arange(50), np.ones(50, int))


@pytest.mark.parametrize(
    ("call", "advice"),
    [
        ("alldifferent(1, 2, 3)", "put the items of VARIABLES in brackets"),
        ("k_alldifferent([1, 2], [3])", "put the items of VARS in brackets"),
        ("among(1, 4, 5, [4])", "put the items of VARIABLES in brackets"),
        ("inverse([2, 1], [2, 1])", "NODES is one collection(index-int, succ-dvar, pred-dvar)"),
        ("diffn([0, 1], [0, 1], [1, 1], [1, 1])", "ORTHOTOPES is one collection(orth-ORTHOTOPE)"),
    ],
)
def test_brackets_are_advised_only_where_they_fit(call, advice):
    assert typed(call).message.endswith(advice)


def test_a_call_in_a_declaration():
    with pytest.raises(GraphModelError, match="put the items of VARIABLES in brackets"):
        catalogue.alldifferent(dvar("A"), dvar("B"))


def test_a_file_is_not_taken_for_one_item():
    (error,) = read_instances(Source.of_text("alldifferent(@t.csv, 3)"), lookup, files=True)
    assert error.message.endswith("takes 1 argument, not 2")
