"""Rewritings of conditions that keep their meaning."""

from collections.abc import Iterable, Iterator

from graphmodel.language.expressions import joined
from graphmodel.language.nodes import TRUE, Apply, Collect, Each, Literal, Node, Pattern
from graphmodel.language.operators import COMPARISON_OF, OPERATOR_OF, Op
from graphmodel.language.traversal import walk
from graphmodel.language.types import Collection, Comparison, Scalar

FALSE = Literal(False, Scalar.BOOL)
ZERO, ONE = Literal(0, Scalar.INT), Literal(1, Scalar.INT)


def apply(operator: Op, *operands: Node) -> Node:
    return Apply(operator, operands)


def compared(left: Node, comparison: Comparison, right: Node) -> Node:
    return apply(OPERATOR_OF[comparison], left, right)


def all_of(conditions: Iterable[Node | None]) -> Node:
    return joined(Op.AND, (each for each in conditions if each and each != TRUE))


def column(variables: tuple[Each, ...], *values: Node, where: Node = TRUE) -> Collect:
    """Return the collection of some integers over every combination of the variables."""
    pattern = Pattern(variables, values, None, None if where == TRUE else where)
    attributes = tuple((f"var{index}", Scalar.INT) for index in range(len(values)))
    return Collect((pattern,), Collection(attributes))


def unused_copy(*nodes: Node) -> int:
    """Return a `copy` from which on no `Each` in the nodes is numbered."""
    return 1 + max((node.copy for node in walk(*nodes) if isinstance(node, Each)), default=0)


def is_infinite(node: Node) -> bool:
    """Tell whether an expression mentions `MININT` or `MAXINT`."""
    return any(isinstance(part, Literal) and isinstance(part.value, float) for part in walk(node))


def negated(condition: Node) -> Node:
    """Return the opposite condition, with the negation moved inwards."""
    match condition:
        case Literal(value):
            return Literal(not value, Scalar.BOOL)
        case Apply(Op.NOT, [inner]):
            return without_negations(inner)
        case Apply(Op.AND | Op.OR as connective, parts):
            return joined(Op.OR if connective is Op.AND else Op.AND, map(negated, parts))
        case Apply(Op.IMPLIES, [premise, conclusion]):
            return all_of([without_negations(premise), negated(conclusion)])
        case Apply(Op.IFF, [left, right]):
            cases = [(left, right), (right, left)]
            return joined(Op.OR, [negated(apply(Op.IMPLIES, *case)) for case in cases])
        case Apply(operator, operands) if operator in COMPARISON_OF:
            return Apply(OPERATOR_OF[COMPARISON_OF[operator].opposite], operands)
    return apply(Op.NOT, condition)


def without_negations(condition: Node) -> Node:
    """Move each negation inwards, and write an implication as a disjunction."""
    match condition:
        case Apply(Op.NOT, [inner]):
            return negated(inner)
        case Apply(Op.AND | Op.OR as connective, parts):
            return joined(connective, map(without_negations, parts))
        case Apply(Op.IMPLIES, [premise, conclusion]):
            return joined(Op.OR, [negated(premise), without_negations(conclusion)])
    return condition


def signed_terms(node: Node, sign: int = 1) -> Iterator[tuple[int, Node]]:
    """Yield the terms of a sum or difference, each with its sign."""
    match node:
        case Apply(Op.ADD | Op.SUBTRACT as operator, [left, right]):
            yield from signed_terms(left, sign)
            yield from signed_terms(right, sign if operator is Op.ADD else -sign)
        case _ if node != ZERO:
            yield sign, node


def total(terms: Iterable[tuple[int, Node]]) -> Node:
    """Return the sum of signed terms: the inverse of `signed_terms`."""
    result: Node = ZERO
    for sign, term in terms:
        if sign < 0:
            result = apply(Op.SUBTRACT, result, term)
        else:
            result = term if result is ZERO else apply(Op.ADD, result, term)
    return result
