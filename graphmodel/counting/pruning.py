"""Deriving what every prefix of a solution satisfies, so that other prefixes can be dropped.

The graph of a prefix is a subgraph of the whole, so a parameter that can only grow with the
graph keeps its upper bound.
"""

from graphmodel.analysis.graph_properties import KEEPS_ALL
from graphmodel.language import generators, nodes
from graphmodel.language.constraint import Constraint
from graphmodel.language.expressions import Expr, joined
from graphmodel.language.graph import Graph
from graphmodel.language.nodes import Apply, Collect, Each, Literal, Node
from graphmodel.language.operators import COMPARISON_OF, Op
from graphmodel.language.traits import Trait
from graphmodel.language.traversal import children, conjuncts, substitute, walk, without_shorthands
from graphmodel.language.types import Comparison, Scalar

_UPPER_BOUND = {Comparison.EQ: Op.LE, Comparison.LE: Op.LE, Comparison.LT: Op.LT}


def prefix_tests(constraint: Constraint, argument: Node, n: int) -> list[Constraint]:
    """Return constraints that hold on each prefix of an argument of `n` items in a solution.

    The restrictions come first, and alone, so that the graphs are built on fewer prefixes.
    """
    sized: dict[Node, Node] = {Apply(Op.SIZE, (argument,)): Literal(n, Scalar.INT)}

    def parts(conditions: tuple[Node, ...]) -> list[Node]:
        plain = (substitute(without_shorthands(each), sized) for each in conditions)
        return [part for each in plain for part in conjuncts(each)]

    conditions = parts(tuple(each.condition for each in constraint.restrictions))
    restrictions = [kept for each in conditions if (kept := _restriction(each, argument, n))]
    graphs = []
    for graph in filter(lambda graph: _prefix_is_subgraph(graph, argument), constraint.graphs):
        if bounds := [kept for each in parts(graph.properties) if (kept := _bound(each, argument))]:
            graphs.append(graph.replace(properties=bounds, sets=None, classes=()))
    name, arguments = constraint.name, list(map(Expr, constraint.arguments))
    anything = Graph(Expr(argument), generator=generators.VOID, properties=True)
    tests = [Constraint(name, arguments=arguments, graph=graph) for graph in graphs]
    if restrictions:
        restricted = list(map(Expr, restrictions))
        tests.insert(
            0, Constraint(name, arguments=arguments, restrictions=restricted, graph=anything)
        )
    return tests


def _by_item(node: Node, argument: Node) -> bool:
    """Tell whether a node reads the argument only through its current item."""
    if isinstance(node, Each) and node.collection == argument:
        return True
    if isinstance(node, nodes.Every | nodes.Pattern):
        return argument not in walk(*node.variables) and all(
            _by_item(child, argument) for child in children(node)
        )
    return node != argument and all(_by_item(child, argument) for child in children(node))


def _is_subsequence(node: Node, argument: Node) -> bool:
    """Tell whether a collection, on a prefix, has some of the rows it has on the whole."""
    if isinstance(node, Collect):
        return all(_by_item(child, argument) for part in node.patterns for child in children(part))
    return node == argument or argument not in walk(node)


def _restriction(condition: Node, argument: Node, n: int) -> Node | None:
    match condition:
        case nodes.Every(variables, inner):
            kept = all(_by_item(part, argument) for part in (*variables, inner))
        case Apply(operator, [rows]) if Trait.HEREDITARY in operator.traits:
            kept = _is_subsequence(rows, argument)
        case nodes.Call(callee, given) if [g for g in given if argument in walk(g)] == [argument]:
            tests = prefix_tests(callee, callee.arguments[given.index(argument)], n)
            return joined(Op.AND, (nodes.Call(test, given) for test in tests))
        case _:
            kept = argument not in walk(condition)
    return condition if kept else None


def _prefix_is_subgraph(graph: Graph, argument: Node) -> bool:
    """Tell whether the final graph on a prefix is a subgraph of that on the whole."""
    fixed = [graph.arc, *graph.generator.operands, *filter(None, [graph.for_each])]
    if graph.against or argument in walk(*fixed) or argument not in walk(*graph.inputs):
        return False
    if not all(_is_subsequence(each, argument) for each in graph.inputs):
        return False
    keys_stay = all(each == argument or argument not in walk(each) for each in graph.inputs)
    reads_keys = any(isinstance(node, nodes.Key) for node in walk(graph.arc))
    if keys_stay:
        return Trait.MONOTONE in graph.generator.traits
    return Trait.HEREDITARY in graph.generator.traits and not reads_keys


def _is_monotone(node: Node) -> bool:
    return isinstance(node, nodes.Measured) and not node.operands and Trait.MONOTONE in node.traits


def _bound(condition: Node, argument: Node) -> Node | None:
    if not isinstance(condition, Apply) or condition.operator not in COMPARISON_OF:
        return None
    comparison = COMPARISON_OF[condition.operator]
    if condition in KEEPS_ALL:
        return condition
    grown, limit = condition.operands
    if _is_monotone(limit):
        comparison, grown, limit = comparison.mirrored, limit, grown
    constant = not any(node == argument or isinstance(node, nodes.Measured) for node in walk(limit))
    if comparison in _UPPER_BOUND and _is_monotone(grown) and constant:
        return Apply(_UPPER_BOUND[comparison], (grown, limit))
    return None
