import pickle
import re

import networkx as nx
import pytest

from graphmodel import Constraint, collection, dvar, lookup
from graphmodel.constraints import circuit, connected, cycle_card_on_path, dag, increasing, tree
from graphmodel.errors import InstanceError
from graphmodel.fast import violation


@pytest.mark.parametrize("size", [4, 300])
@pytest.mark.parametrize("label", [int, str, lambda node: (node, "x"), lambda node: node + 1])
def test_verdicts_whatever_the_labels(label, size):
    path, ring = (
        nx.relabel_nodes(make(size, nx.DiGraph), label) for make in (nx.path_graph, nx.cycle_graph)
    )
    assert [tree.holds(1, path), dag.holds(path), circuit.holds(path)] == [True, True, False]
    assert [tree.holds(1, ring), dag.holds(ring), circuit.holds(ring)] == [False, False, True]


def test_numbers():
    assert tree.evaluate(1, nx.DiGraph([(3, 1), (2, 3)])).arguments[1] == ((1, 1), (2, 3), (3, 1))
    assert tree.evaluate(1, nx.DiGraph([(2, 0), (1, 2)])).arguments[1] == ((1, 2), (2, 2), (3, 1))


def test_blame_uses_labels():
    graph = nx.DiGraph([("a", "b"), ("b", "c"), ("c", "b")])
    evaluation = pickle.loads(pickle.dumps(dag.evaluate(graph)))
    blamed = "NODES['b'] = index-'b' succ-{'c'}, NODES['c'] = index-'c' succ-{'b'}"
    assert blamed in str(evaluation)
    assert blamed in violation(dag, [graph])
    assert [(x.label, x.key) for x in evaluation.graphs[1].culprits] == [("b", 2), ("c", 3)]


def test_a_callee_may_name_the_attributes_otherwise():
    pairs, nodes = collection("PAIRS", a=int, b=dvar), collection("NODES", index=int, succ=dvar)
    moves = Constraint("moves", arguments=[pairs], condition=pairs.a != pairs.b)
    caller = Constraint("caller", arguments=[nodes], condition=moves(nodes))
    assert "NODES['y'] = index-'y' succ-'y'" in str(caller.evaluate(nx.DiGraph(["xy"])))


def test_undirected_and_parallel_arcs():
    assert connected.holds(nx.path_graph(3))
    assert not connected.holds(nx.Graph([(0, 1), (2, 3)]))
    assert tree.holds(1, nx.MultiDiGraph([("a", "b"), ("a", "b")]))


def test_node_data():
    graph = nx.DiGraph([("a", "b"), ("b", "a")])
    graph.add_node("a", Colour=7, index=9, spare="x")
    arguments = 1, graph, 0, 2, 2, [7]
    with pytest.raises(InstanceError, match="node 'b': missing attribute colour"):
        cycle_card_on_path.holds(*arguments)
    graph.add_node("b", colour="red")
    with pytest.raises(InstanceError, match="node 'b', attribute colour: expected an integer"):
        cycle_card_on_path.holds(*arguments)
    graph.add_node("b", colour=8)
    assert cycle_card_on_path.evaluate(*arguments).arguments[1] == ((1, 2, 7), (2, 1, 8))


@pytest.mark.parametrize(
    ("constraint", "graph", "message"),
    [
        (circuit, nx.DiGraph(["ab", "ac"]), "node 'a': succ is one node, and it has 2 successors"),
        (circuit, nx.Graph(["ab"]), "an undirected graph does not say which"),
        (increasing, nx.DiGraph(["ab"]), "got a graph"),
    ],
)
def test_errors(constraint, graph, message):
    with pytest.raises(InstanceError, match=re.escape(message)):
        constraint.holds(graph)


@pytest.mark.parametrize("size", [4, 400])
def test_an_end_of_a_path_is_not_mistaken_for_a_label(size):
    path_from_to, from_zero = lookup("path_from_to"), nx.path_graph(size, nx.DiGraph)
    with pytest.raises(InstanceError, match="FROM is a node's number from 1"):
        path_from_to.holds(1, 2, from_zero)
    assert path_from_to.holds(1, size, nx.convert_node_labels_to_integers(from_zero, 1, "sorted"))
    assert lookup("dag").holds(from_zero)
