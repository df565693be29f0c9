"""The hint for an instance that counts positions from 0."""

from graphmodel.language.constraint import Constraint
from graphmodel.language.nodes import Apply, Literal, Node
from graphmodel.language.operators import Op
from graphmodel.language.traversal import walk
from graphmodel.language.types import Value


def counting_hint(constraint: Constraint, condition: Node, sides: tuple[Value, ...]) -> str:
    """Return the end of a message, given a restriction that fails and the values it compared."""
    for part in walk(condition):
        match part, sides:
            case (Apply(Op.GE, [subject, Literal(1)]), (0, 1)) | (
                Apply(Op.GT, [subject, Literal(0)]),
                (0, 0),
            ) if _is_position(constraint, subject):
                return "; positions count from 1, not from 0"
    return ""


def _is_position(constraint: Constraint, subject: Node) -> bool:
    """Guess whether what must be at least 1 is a position.

    A position has an upper bound too. So has a count or a length, but a generator takes that, or
    a property compares it with a parameter.
    """
    restricted = walk(*(each.condition for each in constraint.restrictions))
    bounds = [node for node in restricted if isinstance(node, Apply) and node.operator is Op.LE]
    lengths = [node for graph in constraint.graphs for node in graph.generator.operands]
    judged = walk(*(node for graph in constraint.graphs for node in graph.properties))
    counts = [each for node in judged if isinstance(node, Apply) for each in node.operands]
    return subject in (bound.operands[0] for bound in bounds) and subject not in lengths + counts
