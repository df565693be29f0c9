"""Counting by orbits against plain enumeration, and against the published tables."""

from itertools import product

import pytest
import reference
from published_counts import TOO_LONG_FROM, assert_reproduced

import graphmodel as gm
from graphmodel import constraints as catalogue
from graphmodel.counting import search
from graphmodel.counting.mappings import mappings
from graphmodel.counting.space import space_of
from graphmodel.counting.tables import Count
from graphmodel.errors import LimitError
from graphmodel.registry import INSTALLED

N, V = gm.dvar("N"), gm.collection("V", var=gm.dvar)
NODES = gm.collection("NODES", index=int, succ=gm.dvar)


def assert_published(name, sizes, plain=False):
    rows = [row for row in reference.entry(name)["counts"] if row["n"] in sizes]
    for row in rows:
        if row["n"] < TOO_LONG_FROM.get(name, 25):
            assert_reproduced(name, row, plain)
    return len(rows)


def test_published_counts_up_to_four_items():
    assert sum(assert_published(name, range(5)) for name in reference.all_names()) == 3 * 90


@pytest.mark.parametrize("name", ["min_nvalue", "soft_all_equal_min_var"])
def test_published_tables_of_the_core(name):
    assert assert_published(name, range(9)) == 7


@pytest.mark.sweep
@pytest.mark.parametrize("name", ["min_nvalue", "soft_all_equal_min_var"])
def test_plain_enumeration_gives_the_published_tables(name):
    assert assert_published(name, range(6), plain=True) == 4


@pytest.mark.sweep
@pytest.mark.parametrize("part", range(8))
def test_published_counts(part):
    assert sum(assert_published(name, range(25)) for name in reference.all_names()[part::8]) > 0


def assert_search_is_exact(space, monkeypatch):
    expected = Count(space, plain=True).run()
    for batch_rows, shares in [(1, 1), (10**9, 3)]:
        monkeypatch.setattr(search, "BATCH_ROWS", batch_rows)
        count = Count(space)
        count.tasks = [(v, (part, shares)) for v in count.parameters for part in range(shares)]
        assert count.run() == expected


@pytest.mark.sweep
@pytest.mark.parametrize("constraint", list(INSTALLED), ids=lambda each: each.name)
def test_search_agrees_with_enumeration(constraint, monkeypatch):
    """Each collection varies in turn, the other arguments being those of an example."""
    example = dict(zip(constraint.arguments, constraint.examples[0], strict=True))
    compared = 0
    for varying, (n, domain) in product(
        example, [(1, [1]), (2, [0, 1]), (2, [1, 2]), (3, range(-1, 4))]
    ):
        fixed = {each.name: value for each, value in example.items() if each != varying}
        try:
            space = space_of(constraint, n, domain, fixed)
        except LimitError:
            continue
        if Count(space, plain=True).counter.size <= 130:
            assert_search_is_exact(space, monkeypatch)
            compared += 1
    assert compared


@gm.parameter
def FIRST_KEY(graph):
    return min((key for _, key in graph), default=0)


def equal(a, b):
    return a.var == b.var


def on_values(generator=gm.CLIQUE, arc=equal, properties=gm.NARC == N, **slots):
    graph = gm.Graph(V, generator=generator, arc=arc, properties=properties)
    return gm.Constraint("c", arguments=[N, V], graph=graph, **slots)


def on_nodes(arc, properties):
    numbered = [NODES.index >= 1, NODES.index <= gm.size(NODES), gm.distinct(NODES.index)]
    graph = gm.Graph(NODES, generator=gm.CLIQUE, arc=arc, properties=properties)
    return gm.Constraint("c", arguments=[N, NODES], restrictions=numbered, graph=graph)


ANY_ORDER, RENAMING = "items in any order", "values up to renaming"
RANKS, EVERY = "values up to their order", "every assignment"
DECLARATIONS = {
    "equal values": (on_values(), f"{ANY_ORDER}, {RENAMING}"),
    "arithmetic": (on_values(arc=lambda a, b: a.var + 1 == b.var), ANY_ORDER),
    "against an argument": (on_values(arc=lambda a, b: a.var == N), ANY_ORDER),
    "sum of values": (on_values(properties=gm.SUM(V.var) == N), ANY_ORDER),
    "weights": (on_values(properties=gm.SUM_WEIGHT_ARC(lambda a, b: a.var) == N), ANY_ORDER),
    "range": (on_values(restrictions=gm.range_(V.var) <= N), ANY_ORDER),
    "symmetric pairs": (on_values(gm.CLIQUE("<"), lambda a, b: abs(a.var - b.var) > 1), ANY_ORDER),
    "directed pairs": (on_values(gm.CLIQUE("<"), lambda a, b: a.var > b.var), RANKS),
    "sources of pairs": (on_values(gm.CLIQUE("<"), properties=gm.NSOURCE == N), RENAMING),
    "neighbours": (on_values(gm.PATH), RENAMING),
    "a constant": (on_values(gm.PATH, lambda a, b: [a.var != 2, equal(a, b)]), RENAMING),
    "order and constant": (on_values(gm.PATH, lambda a, b: [a.var != 2, a.var < b.var]), EVERY),
    "a threshold": (on_values(gm.PATH, lambda a, b: [a.var > 1, equal(a, b)]), RENAMING),
    "order and threshold": (on_values(gm.PATH, lambda a, b: [a.var < 2, a.var < b.var]), EVERY),
    "how many": (on_values(properties=gm.how_many(V, lambda a: a.var > a.key) == N), EVERY),
    "named items": (
        on_values(properties=gm.every(V, lambda a: gm.some(V, lambda b: a.var + N == b.var))),
        ANY_ORDER,
    ),
    "automaton": (on_values(properties=catalogue.nvisible_from_end(N, V)), EVERY),
    "round": (on_values(gm.CIRCUIT, lambda a, b: a.var < b.var), RANKS),
    "keys": (on_values(arc=lambda a, b: [a.key < b.key - 1, equal(a, b)]), RENAMING),
    "first item": (on_values(arc=lambda a, b: a.var == V[1].var), RENAMING),
    "last value": (on_values(restrictions=gm.last(V.var) == 1), EVERY),
    "user's parameter": (on_values(gm.CLIQUE("!="), properties=FIRST_KEY == N), RENAMING),
    "lower bound": (on_values(gm.PATH, properties=gm.NARC >= N), RENAMING),
    "size in the arc": (on_values(gm.SELF, lambda a: a.var < gm.size(V)), ANY_ORDER),
    "nested every": (on_values(restrictions=V.var < gm.sum_(V.var)), ANY_ORDER),
    "ordered call": (on_values(restrictions=catalogue.increasing(V)), RANKS),
    "false claim": (
        on_values(gm.PATH, lambda a, b: a.var + 1 == b.var, claims=gm.permutable(V)),
        EVERY,
    ),
    "overflow": (on_values(gm.PATH, lambda a, b: a.var * 2**45 * 2**45 > b.var), EVERY),
    "successors": (
        on_nodes(lambda a, b: a.succ == b.index, gm.NCC == N),
        "successor graphs up to relabelling",
    ),
    "forward successors": (on_nodes(lambda a, b: a.succ > b.index, gm.NSOURCE == N), EVERY),
    "successor keys": (on_nodes(lambda a, b: a.succ == b.key, gm.MIN_NSCC == N), EVERY),
}


@pytest.mark.parametrize(("constraint", "method"), DECLARATIONS.values(), ids=DECLARATIONS)
def test_only_proven_symmetries_are_used(constraint, method, monkeypatch):
    space = space_of(constraint, 3, range(1, 4), {"N": range(5)})
    assert Count(space).counter.method == method
    assert_search_is_exact(space, monkeypatch)
    assert_search_is_exact(space_of(constraint, 4, [0, 2], {}), monkeypatch)


@pytest.mark.parametrize(
    "parameter",
    [
        each
        for each in gm.__all__
        if each.startswith(("N", "MIN_", "MAX_", "RANGE_")) and each != "NO_LOOP"
    ],
)
def test_each_parameter_in_batches(parameter, monkeypatch):
    declared = on_values(
        arc=lambda a, b: (a.var * b.key + b.var) % 5 < 2, properties=getattr(gm, parameter) == N
    )
    assert_search_is_exact(space_of(declared, 4, [0, 1, 3], {"N": range(1, 3)}), monkeypatch)


def test_mappings_are_counted_once_each():
    assert [len(list(mappings(size))) for size in range(1, 9)] == [1, 3, 7, 19, 47, 130, 343, 951]
    assert sum(40320 // each.symmetries for each in mappings(8)) == 8**8


def test_fixed_arguments_and_large_counts():
    assert catalogue.among.count(3, range(3), VALUES=[0]).by_parameter == {0: 8, 1: 12, 2: 6, 3: 1}
    assert catalogue.min_nvalue.count(20).total == 21**20
    assert catalogue.minimum.count(2, domain=[7, 9]).by_parameter == {7: 3, 9: 1}
    assert catalogue.alldifferent.count(0).total == 1
    assert catalogue.alldifferent.count(2, domain=[]).total == 0


def test_long_count_is_announced_before_it_starts():
    count = Count(space_of(catalogue.period, 25, None, {}))
    assert "counting period at n = 25 will take over a thousand years" in count.warning
    assert Count(space_of(catalogue.min_nvalue, 8, None, {})).warning is None


@pytest.mark.parametrize(
    ("arguments", "fixed", "message"),
    [
        ((-1,), {}, "n is a number of items"),
        ((2, [0.5]), {}, "domain takes integers"),
        ((2, range(10**12)), {}, "more than 1,000,000 values"),
        ((2,), {"MINN": 1}, "did you mean MIN"),
    ],
)
def test_bad_request(arguments, fixed, message):
    with pytest.raises(gm.GraphModelError, match=message):
        catalogue.min_nvalue.count(*arguments, **fixed)
