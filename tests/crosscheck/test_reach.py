"""Wide and large instances: what they find, where they stop, and what the report says."""

import sys
import time
from itertools import permutations

import networkx as nx
import pytest

import graphmodel as gm
from graphmodel.cli import run
from graphmodel.constraints import alldifferent, circuit, increasing, nvalue, proper_forest
from graphmodel.crosscheck import judge, pace
from graphmodel.crosscheck.generation.exploration import Explorer
from graphmodel.crosscheck.generation.stream import judged
from graphmodel.evaluation.verdict import holds
from graphmodel.instances.plain import plain_arguments
from graphmodel.support import watch
from graphmodel.testing import assert_agrees


def distinct(values):
    return len(set(values)) == len(values)


def checked(constraint, checker, instances=200, **options):
    """Return the row of a checker."""
    report = constraint.replace(checker=checker).crosscheck(
        only="checker", instances=instances, **options
    )
    return report.outcomes[-1]


def shown(constraint, checker, **options):
    return checked(constraint, checker, **options).finding.instance


@pytest.mark.parametrize("bits", [8, 32, 64])
def test_wrapping_is_shrunk_to_its_modulus(bits):
    (values,) = shown(alldifferent, lambda values: distinct([v % 2**bits for v in values])).values
    assert sorted(values) == [0, 2**bits]


def test_fixed_buffer_is_shrunk_to_one_item_too_many():
    (values,) = shown(increasing, lambda values: values[:100] == sorted(values[:100])).values
    assert len(values) == 101 and set(values) == {0, 1}


def test_skipped_run():
    def checker(values):
        return distinct(values[:6] + values[6:][-6:])

    assert len(shown(alldifferent, checker).values[0]) == 13


@pytest.mark.sweep
def test_two_long_cycles_are_found_and_shrunk():
    def no_short_cycle(nodes):
        graph = nx.DiGraph([(node.index, node.succ) for node in nodes])
        parts = nx.strongly_connected_components(graph)
        return all(len(part) >= min(8, len(nodes)) for part in parts) and distinct(
            [node.succ for node in nodes]
        )

    assert len(shown(circuit, no_short_cycle).values[0]) == 16


@pytest.mark.sweep
def test_counting_edges_accepts_a_triangle_beside_an_edge():
    def counts_edges(trees, nodes):
        edges = {(node.index, other) for node in nodes for other in node.neighbour}
        simple = all(a != b and (b, a) in edges for a, b in edges)
        covered = all(node.neighbour for node in nodes)
        return (
            (trees > 0 or not nodes)
            and simple
            and covered
            and len(edges) == 2 * (len(nodes) - trees)
        )

    trees, nodes = shown(proper_forest, counts_edges, instances=500).values
    graph = nx.Graph([(index, other) for index, neighbours in nodes for other in neighbours])
    assert list(map(len, nx.cycle_basis(graph))) == [3] and len(nodes) == 3 + 2 * trees


@pytest.mark.sweep
def test_sudoku_without_its_boxes():
    def clash(a, b):
        i, j = a.key - 1, b.key - 1
        box = (i // 27 == j // 27) & (i % 9 // 3 == j % 9 // 3)
        return [a.var == b.var, (i // 9 == j // 9) | (i % 9 == j % 9) | box]

    def latin(cells):
        return all(distinct(cells[k::9]) and distinct(cells[9 * k : 9 * k + 9]) for k in range(9))

    cells = gm.collection("CELLS", var=gm.dvar)
    sudoku = gm.Constraint(
        "sudoku",
        arguments=[cells],
        restrictions=[gm.size(cells) == 81, cells.var >= 1, cells.var <= 9],
        graph=gm.Graph(cells, generator=gm.CLIQUE("<"), arc=clash, properties=gm.NARC == 0),
        examples=[([(3 * (k // 9) + k // 27 + k) % 9 + 1 for k in range(81)],)],
    )
    (grid,) = shown(sudoku, latin, instances=300).values
    assert latin(grid) and not holds(sudoku, (grid,))


@pytest.mark.parametrize(
    ("values", "max_items", "most"),
    [(range(-128, 128), 50, 50), ({0, 3, 700, 701, 2**40}, 4, 4), (range(1000, 2000), None, 500)],
)
def test_limits_are_kept_and_reached(values, max_items, most):
    given = []

    def recording(items):
        given.append(items)
        return distinct(items)

    assert_agrees(alldifferent, recording, values=values, max_items=max_items, instances=200)
    used, sizes = {value for each in given for value in each}, set(map(len, given))
    assert used <= set(values) and {min(values), max(values)} <= used
    assert most <= max(sizes) <= (max_items or 1000)


def test_attributes_do_not_count_as_items():
    report = gm.lookup("cumulative").crosscheck(only="checker", instances=60, max_items=2)
    assert report.passed and report.reached[:2] == (2, 2)


def test_flags_set_the_limits(capsys):
    options = ["--only", "checker", "--instances", "100", "--values", "0..99", "--max-items", "20"]
    assert run(["crosscheck", "alldifferent", *options]) == 0
    assert (
        "solutions of 20 items, non-solutions of 20 items, values 0..99" in capsys.readouterr().out
    )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"values": []}, "values is empty"),
        ({"values": 256}, "values takes integers"),
        ({"values": (0, 255)}, r"write range\(0, 256\) or \{0, 255\}"),
        ({"max_items": -1}, "max_items takes"),
        ({"instances": 0}, "instances takes"),
        ({"seconds": float("nan")}, "seconds takes"),
        ({"only": "cheker"}, "did you mean checker"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(gm.GraphModelError, match=message):
        alldifferent.crosscheck(**options)


def test_limits_that_leave_nothing_are_no_pass():
    report = circuit.crosscheck(only="checker", instances=20, values=range(-9, -5))
    assert not report.passed and not report.findings


def test_method_prints_as_the_command_does(capsys):
    report = nvalue.crosscheck(instances=60, only="checker,claims", seed=3)
    run(["crosscheck", "nvalue", "--instances", "60", "--only", "checker,claims", "--seed", "3"])
    assert report.passed and capsys.readouterr().out.startswith(f"{report}\n")
    reached = report.as_json()["reached"]
    assert min(reached["solution_items"], reached["non_solution_items"]) > 100
    assert reached["low"] < -(2**31) and reached["high"] > 2**31


def by_every_order(values):
    return sum(order == tuple(values) for order in permutations(values)) == 1


def by_every_value(values):
    return all(values.count(v) < 2 for v in range(min([0, *values]), max([0, *values]) + 1))


def by_a_table(values):
    return len(set(range(min([0, *values]), max([0, *values]) + 1))) > 0 and distinct(values)


def by_waiting(values):
    time.sleep(0.3 * (len(values) > 30))
    return distinct(values)


@pytest.mark.parametrize(
    ("checker", "cause", "items", "high"),
    [
        (by_every_order, "items", range(7, 12), range(2**32, 2**72)),
        (by_every_value, "values near", range(100, 1000), range(1000, 2**20)),
        (by_a_table, "values near", range(100, 1000), range(1000, 2**26)),
        (by_waiting, "items", range(20, 60), range(2**32, 2**72)),
    ],
)
def test_growth_stops_where_the_function_gets_slow(checker, cause, items, high):
    row = checked(alldifferent, checker, instances=100)
    assert row.status == "passed" and cause in row.stopped
    assert row.reached.solution_items in items and row.reached.high in high
    assert row.stopped in "\n".join(row.lines())


def test_slow_python_gives_the_same_row_whatever_the_clock_says(monkeypatch):
    usual = checked(alldifferent, by_every_value, instances=100)
    monkeypatch.setattr(pace, "stopwatch", lambda: lambda: 0)
    assert checked(alldifferent, by_every_value, instances=100) == usual


@pytest.mark.skipif(sys.platform != "linux", reason="memory is capped only on Linux")
def test_sudden_allocation_is_refused():
    def checker(values):
        return len(bytes(4 * watch.SPARE_BYTES * (len(values) > 50))) >= 0 and distinct(values)

    row = checked(alldifferent, checker, instances=100)
    assert row.status == "passed" and row.stopped.startswith("out of memory at")
    assert len(bytes(4 * watch.SPARE_BYTES))


def test_endless_loop_on_a_small_instance_is_a_finding(monkeypatch):
    def checker(values):
        while len(values) == 2:
            pass
        return distinct(values)

    monkeypatch.setattr(pace, "HANG_SECONDS", 1)
    finding = checked(alldifferent, checker).finding
    assert finding.summary == "checker does not return" and len(finding.instance.values[0]) == 2


def test_wrong_fast_path_is_not_blamed_on_the_function(monkeypatch):
    monkeypatch.setattr(judge, "compiled", lambda _: lambda values: distinct(values[:15]))
    report = alldifferent.crosscheck(only="checker", instances=100, max_items=40)
    assert [finding.summary for finding in report.findings] == [
        "fast path accepts what the graph rejects"
    ]
    assert report.outcomes[-1].status == "passed"


def test_a_handful_of_solutions_is_said_to_be_one():
    row = checked(alldifferent, distinct, values={0, 1})
    assert row.few and "passed on only 5 solutions" in "\n".join(row.lines())
    assert not checked(alldifferent, distinct, max_items=4).few
    with pytest.warns(UserWarning, match="passed on only 5 solutions"):
        assert_agrees(alldifferent, distinct, values={0, 1}, instances=50)


@pytest.mark.parametrize("name", ["inverse", "cumulative", "tour", "group", "lex_chain_less"])
def test_large_instances_have_the_verdict_of_the_checker(name):
    constraint = gm.lookup(name)
    made = list(judged(explorer := Explorer(constraint), 120))
    extent = explorer.space.layout.extent
    assert len(made) == len(set(made)) == 120
    assert {each.holds for each in made if extent(each.values).items > 30} == {True, False}
    for values, verdict in made:
        if extent(values).magnitude < 2000 and extent(values).items < 100:
            assert constraint.checker(*plain_arguments(constraint, values)) == verdict
