"""Tables, records and Booleans, as every entrance of a constraint reads them."""

import sqlite3
import subprocess
import sys
from collections import namedtuple
from contextlib import closing
from dataclasses import make_dataclass
from types import SimpleNamespace

import cpmpy as cp
import numpy as np
import pandas as pd
import polars as pl
import pytest

from graphmodel import NARC, SELF, Constraint, Domain, Graph, collection, dvar
from graphmodel import constraints as known
from graphmodel.errors import DeclarationError, InstanceError
from graphmodel.fast.small.intake import SMALL
from graphmodel.fast.vector.columns import ground_values
from graphmodel.fast.vector.loading import load
from graphmodel.instances.ground import ground


def rows(columns):
    return list(zip(*columns.values(), strict=True))


def structured(columns):
    return np.array(rows(columns), [(name, np.array(x).dtype) for name, x in columns.items()])


def records(make):
    def table(columns):
        kind = make("Row", list(columns))
        return [kind(*row) for row in rows(columns)]

    return table


def selected(columns):
    with closing(sqlite3.connect(":memory:")) as database:
        database.row_factory = sqlite3.Row
        query = "select " + ", ".join(f'? as "{name}"' for name in columns)
        return [database.execute(query, row).fetchone() for row in rows(columns)]


FORMS = {
    "dict": dict,
    "dict of arrays": lambda columns: {name: np.array(x) for name, x in columns.items()},
    "pandas": pd.DataFrame,
    "pandas, nullable": lambda columns: pd.DataFrame(columns).convert_dtypes(),
    "pandas, indexed": lambda columns: pd.DataFrame(columns).set_index(list(columns)[-1]),
    "itertuples": lambda columns: list(pd.DataFrame(columns).itertuples()),
    "iterrows": lambda columns: [row for _, row in pd.DataFrame(columns).iterrows()],
    "pandas, two levels": lambda columns: pd.DataFrame({(x, "max"): columns[x] for x in columns}),
    "polars": pl.DataFrame,
    "polars structs": lambda columns: pl.DataFrame(columns).to_struct(),
    "structured array": structured,
    "numpy records": lambda columns: list(structured(columns).view(np.recarray)),
    "named tuples": records(namedtuple),
    "dataclasses": records(make_dataclass),
    "objects": lambda columns: [
        SimpleNamespace(**dict(zip(columns, row, strict=True))) for row in rows(columns)
    ],
    "sqlite": selected,
}
each_form = pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
each_size = pytest.mark.parametrize("size", [2, SMALL + 1])


def assert_read_as(constraint, given, expected):
    columns = zip(load(constraint, given), constraint.arguments, strict=True)
    assert [ground_values(column, each.type, 1)[0] for column, each in columns] == expected
    assert repr(list(ground(constraint, given))) == repr(expected)


@each_form
@each_size
def test_columns_are_read_by_name(form, size):
    origins = list(range(size))
    table = form({"Duration": [5] * size, "job": ["x"] * size, "ORIGIN": origins})
    assert_read_as(known.disjunctive, [table], [tuple((origin, 5) for origin in origins)])
    assert known.disjunctive.holds(table) is False


@each_form
def test_evaluate_and_filter_read_them_too(form):
    table = form({"duration": [5, 5], "origin": [0, 1]})
    assert not known.disjunctive.evaluate(table)
    assert not known.disjunctive.filter(table)


@each_form
@pytest.mark.parametrize("absent", ["origin", "duration", "end"])
def test_one_column_of_a_span_may_be_absent(form, absent):
    columns = {"height": [1, 2], "end": [5, 7], "duration": [3, 4], "origin": [2, 3]}
    del columns[absent]
    assert_read_as(known.cumulative, [form(columns), 3], [((2, 3, 5, 1), (3, 4, 7, 2)), 3])


def test_a_derived_column_does_not_overflow():
    table = pd.DataFrame({"origin": [2**62], "duration": [2**62], "height": [1]})
    assert_read_as(known.cumulative, [table, 1], [((2**62, 2**62, 2**63, 1),), 1])


@each_form
@each_size
def test_a_missing_column_is_named(form, size):
    table = form({"duration": [5] * size, "start": list(range(size))})
    with pytest.raises(InstanceError, match=r"TASKS.*missing attribute origin: the .*'duration'"):
        known.disjunctive.holds(table)


@pytest.mark.parametrize("form", [pd.DataFrame, pl.DataFrame, FORMS["named tuples"]])
@pytest.mark.parametrize("labels", [("start", "length"), ("start", "duration")])
def test_labels_that_say_nothing_else_leave_the_positions(form, labels):
    table = form(dict(zip(labels, [[0, 1], [5, 6]], strict=True)))
    assert_read_as(known.disjunctive, [table], [((0, 5), (1, 6))])


@each_size
@pytest.mark.parametrize(
    "form",
    [
        dict,
        lambda columns: pd.DataFrame(columns, dtype="Int64"),
        pl.DataFrame,
        lambda columns: {
            name: np.ma.masked_equal([v or 0 for v in x], 0) for name, x in columns.items()
        },
    ],
)
def test_a_missing_value_is_placed(form, size):
    table = form({"duration": [1] * (size - 1) + [None], "origin": [1] * size})
    with pytest.raises(InstanceError, match=rf"TASKS\[{size}\].duration: expected an integer"):
        known.disjunctive.holds(table)


@pytest.mark.parametrize(
    ("table", "error"),
    [
        ({"origin": [1, 2], "duration": [1]}, "origin has 2, duration has 1"),
        ({"origin": 1, "duration": 1}, "expected a column of values for origin, got 1"),
        ({"Origin": [1], "ORIGIN": [2], "duration": [1]}, "two columns are named origin"),
        ({"a": [1], "b": [1]}, "expected a collection"),
        (structured({"a": [1], "b": [1]}), "expected a collection"),
        ([{"origin": 1, "duration": 1, "end": 2}], "unknown attribute 'end'"),
    ],
)
def test_a_table_that_does_not_fit(table, error):
    with pytest.raises(InstanceError, match=error):
        known.disjunctive.holds(table)


def test_the_exact_spelling_wins():
    nodes = list(pd.DataFrame({"succ": [2, 1], "index": [1, 2]}).itertuples())
    assert nodes[0]._fields == ("Index", "succ", "index")
    assert known.circuit.holds(nodes)


@pytest.mark.parametrize("form", [dict, pd.DataFrame, pl.DataFrame])
def test_single_columns_sets_nested_and_empty_tables(form):
    assert_read_as(known.alldifferent, [form({"id": [7, 7], "Var": [1, 2]})], [(1, 2)])
    assert_read_as(known.alldifferent, [form({"x": [1, 2]})["x"]], [(1, 2)])
    assert_read_as(known.disjunctive, [form({"duration": [], "origin": []})], [()])
    assert_read_as(known.nvector, [1, form({"vec": [[1, 2], [1, 3]]})], [1, ((1, 2), (1, 3))])
    assert_read_as(known.nvector, [1, [{"vec": form({"id": [7], "var": [1]})}]], [1, ((1,),)])
    assert known.dag.holds(form({"succ": [[2], []], "index": [1, 2]}))


@pytest.mark.parametrize(
    "name", ["name", "lb", "args", "index", "count", "real", "start", "intervals"]
)
def test_a_value_is_not_taken_for_a_record(name):
    items = collection("ITEMS", **{name: dvar})
    graph = Graph(items, generator=SELF, arc=lambda a: getattr(a, name) > 0, properties=NARC == 5)
    positive = Constraint("positive", arguments=[items], graph=graph)
    assert positive.holds([1, np.int8(1), (1,), True, SimpleNamespace(**{name: 1})])
    assert positive.filter([range(2), Domain([0, 1]), {1}, 1, 1])
    x, y = cp.intvar(0, 1, shape=2)
    assert cp.Model(positive.to_cpmpy([x, y, x + y, 1, 1])).solveAll() == 1


def test_items_written_as_dicts_take_any_letter_case():
    assert_read_as(known.disjunctive, [[{"Duration": 5, "ORIGIN": 0}]], [((0, 5),)])


def test_neither_library_is_imported():
    program = (
        "import sys; from graphmodel.constraints import alldifferent as c; "
        "c.holds({'var': [1]}), c.holds({'var': list(range(999))}); "
        "sys.exit('pandas' in sys.modules or 'polars' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", program], check=True)


@each_size
@pytest.mark.parametrize(
    "form", [list, np.array, lambda x: list(np.array(x)), pd.Series, pl.Series]
)
def test_booleans_are_integers(form, size):
    low, high = form([False, True] * size), form([True, False] * size)
    assert known.lex_less.holds(low, high) is True
    assert known.lex_less.holds(high, low) is False
    assert_read_as(known.lex_less, [low, high], [(0, 1) * size, (1, 0) * size])


@pytest.mark.parametrize("true", [True, np.True_, np.array(True)])
def test_a_boolean_as_an_argument_a_cell_or_an_element(true):
    assert repr(known.nvalue.evaluate(true, [true, 1])) == "nvalue(1, <1, 1>) holds"
    assert_read_as(known.disjunctive, [[(true, true)]], [((1, 1),)])
    assert_read_as(known.open_alldifferent, [[true], [4]], [frozenset({1}), (4,)])


@pytest.mark.parametrize("form", [list, np.array])
def test_booleans_in_domains(form):
    assert known.alldifferent.count(2, form([False, True])).total == 2
    filtered = known.alldifferent.filter([set(form([False, True])), True])
    assert str(filtered) == str(known.alldifferent.filter([{0, 1}, 1]))


@pytest.mark.parametrize("form", [dict, pd.DataFrame])
def test_a_table_of_domains_or_of_variables(form):
    tasks = form({"duration": [2, 2], "origin": [range(3), {0}]})
    by_position = [(range(3), 2), ({0}, 2)]
    assert str(known.disjunctive.filter(tasks)) == str(known.disjunctive.filter(by_position))
    origins = cp.intvar(0, 2, shape=2)
    tasks = form({"duration": [2, 2], "origin": list(origins)})
    assert cp.Model(known.disjunctive.to_cpmpy(tasks)).solveAll() == 2


@pytest.mark.parametrize("size", [3, SMALL + 1])
@pytest.mark.parametrize("unit", ["M8[ns]", "m8[ns]", "M8[ps]", "m8[Y]", "M8[s]"])
def test_times_are_not_integers(unit, size):
    times = np.arange(size).astype(unit)
    records = np.zeros(size, [("origin", unit), ("duration", int)])
    for constraint, given in [
        *((known.alldifferent, form(times)) for form in (np.array, np.ma.array, list)),
        (known.k_alldifferent, [times]),
        (known.disjunctive, np.c_[times, times]),
        (known.disjunctive, records),
        (known.disjunctive, {"origin": times, "duration": [1] * size}),
    ]:
        for entrance in (constraint.holds, constraint.evaluate, constraint.filter):
            with pytest.raises(InstanceError, match=r"expected an integer, got np\.(date|time)"):
                entrance(given)


def test_a_duration_is_no_constant_of_a_declaration():
    with pytest.raises(DeclarationError, match="expected an expression or an integer"):
        dvar("N") + np.timedelta64(5, "ns")
