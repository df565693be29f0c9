"""The graph parameters, and the properties, that the planner looks for in a declaration."""

from collections.abc import Iterator

from graphmodel.analysis.rewriting import ONE, ZERO, apply, negated
from graphmodel.language import parameters
from graphmodel.language.expressions import node_of
from graphmodel.language.nodes import Local, Measured, Node, PerComponent, type_of
from graphmodel.language.operators import Op
from graphmodel.language.traversal import children, substitute

NARC, NARC_INITIAL = node_of(parameters.NARC), node_of(parameters.NARC_INITIAL)
NVERTEX, MAX_ARITY = node_of(parameters.NVERTEX), node_of(parameters.MAX_ARITY)
NSOURCE, NSINK = node_of(parameters.NSOURCE), node_of(parameters.NSINK)
NSCC, MAX_NSCC = node_of(parameters.NSCC), node_of(parameters.MAX_NSCC)
DISTANCE = node_of(parameters.DISTANCE)
DEPTHS = [node_of(x) for x in (parameters.MIN_DRG, parameters.MAX_DRG, parameters.RANGE_DRG)]

KEEPS_ALL = [apply(Op.EQ, NARC, NARC_INITIAL), apply(Op.EQ, NARC_INITIAL, NARC)]
KEEPS_SOME = [apply(Op.GT, NARC, ZERO), apply(Op.GE, NARC, ONE), apply(Op.NE, NARC, ZERO)]
KEEPS_NONE = list(map(negated, KEEPS_SOME))


def measured_in(*nodes: Node) -> Iterator[Node]:
    """Yield the outermost parameters and `for_all`s of some expressions."""
    for node in nodes:
        if isinstance(node, Measured | PerComponent):
            yield node
        else:
            yield from measured_in(*children(node))


def with_named_measures(expression: Node) -> tuple[Node, dict[Node, Node]]:
    """Put a local name for each parameter and `for_all`; also return the name of each."""
    measured = dict.fromkeys(measured_in(expression))
    names: dict[Node, Node] = {x: Local(f"measure {n}", type_of(x)) for n, x in enumerate(measured)}
    return substitute(expression, names), names
