"""A networkx graph as a collection of nodes, each with its `index` and its `succ`."""

from collections.abc import Hashable
from numbers import Integral
from typing import Any

from graphmodel.errors import InstanceError
from graphmodel.instances.ground import OpenValue, ShapeError, by_attribute, ground_item
from graphmodel.instances.labels import LabelledRows, Labels
from graphmodel.instances.tables import Labelled
from graphmodel.language.constraint import Constraint
from graphmodel.language.nodes import Apply, Measured
from graphmodel.language.operators import Op
from graphmodel.language.parameters import PATH_FROM_TO
from graphmodel.language.traversal import children, walk
from graphmodel.language.types import SETS, Collection, Value

LINKS = ("index", "succ")


def read_network(graph: Any, kind: Collection, open_value: OpenValue | None) -> LabelledRows:
    """Return an item for each node. Nodes 1..n keep their numbers; others are numbered in order."""
    if "succ" not in kind.names:
        raise ShapeError(f"expected a {kind.definition}, got a graph, which needs a succ attribute")
    has_sets = dict(kind.attributes)["succ"] in SETS
    if not has_sets and not graph.is_directed():
        raise ShapeError(
            "succ is one node, and an undirected graph does not say which: pass a directed one, "
            "such as nx.bfs_tree(G, root).reverse() for a tree"
        )
    nodes = sorted(graph) if _is_numbered(graph) else list(graph)
    keys = {node: key for key, node in enumerate(nodes, 1)}
    links = tuple(name for name in LINKS if name in kind.names)

    def item(node: Hashable) -> Value:
        heads = graph.adj[node]
        if len(heads) > 1 and not has_sets:
            first, second, *_ = heads
            raise ShapeError(
                f"succ is one node, and it has {len(heads):,} successors, {first!r} and {second!r}"
                f"{' among them' * (len(heads) > 2)}; "
                "if arcs lead from parents to children, pass G.reverse()"
            )
        succ = frozenset(map(keys.get, heads)) if has_sets else keys[next(iter(heads), node)]
        cells = {name: keys[node] if name == "index" else succ for name in links}
        if len(cells) == len(kind.names):
            return kind.row(tuple(cells[name] for name in kind.names))
        given = {**graph.nodes[node], **cells}
        data = Labelled(list(given), list(given.values()))
        return ground_item(by_attribute(data, kind, "attribute") or {}, kind, open_value)

    rows = []
    for node in nodes:
        try:
            rows.append(item(node))
        except ShapeError as error:
            attribute = f", attribute {error.path[0]}" if error.path else ""
            raise ShapeError(f"node {node!r}{attribute}: {error}") from None
    return LabelledRows.of(rows, Labels(nodes, links=tuple(map(kind.names.index, links))))


def _is_numbered(graph: Any) -> bool:
    return all(key in graph for key in range(1, len(graph) + 1))


def check_labels(constraint: Constraint, graph: Any) -> None:
    """Refuse integer labels that are numbered anew, where an argument could be either."""
    if _is_numbered(graph) or not any(isinstance(node, Integral) for node in graph):
        return
    for node in walk(*(tree for model in constraint.graphs for tree in model.deciding)):
        is_path = isinstance(node, Measured) and node.parameter == PATH_FROM_TO
        if is_path or (isinstance(node, Apply) and node.operator is Op.REACHABLE):
            for end in filter(constraint.arguments.__contains__, children(node)):
                raise InstanceError(
                    f"{constraint.name}: {end} is a node's number from 1, and the graph has other "
                    "integers as labels: pass nx.convert_node_labels_to_integers(G, 1, 'sorted'), "
                    f"and give {end} in those numbers"
                )
