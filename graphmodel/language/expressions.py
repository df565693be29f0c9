"""`Expr`: the handle through which Python's operators build expression trees.

An `Expr` has no public member, so that an item's attributes may have any name.
"""

from __future__ import annotations

import keyword
from collections.abc import Callable, Container, Iterable, Iterator
from functools import reduce
from inspect import signature
from math import inf
from numbers import Integral
from operator import mul
from typing import NoReturn, TypeAlias

from graphmodel.errors import DeclarationError, suggest
from graphmodel.language import nodes
from graphmodel.language.depth import make_room, regrouped
from graphmodel.language.nodes import Apply, Each, Literal, Node, collection_type, type_of
from graphmodel.language.operators import OPERATOR_OF, Op
from graphmodel.language.types import (
    INTEGERS,
    SETS,
    Collection,
    Comparison,
    Item,
    Scalar,
    Type,
    Words,
    atoms_of,
)

_LONGEST_PRODUCT = 8
"""A power with a constant exponent up to this is a product, which every back end knows."""


class UnknownAttributeError(DeclarationError, AttributeError):
    """An expression asks for an attribute that its collection lacks."""


def _arithmetic(operator: Op, *, reflected: bool = False) -> Callable[[Expr, Term], Expr]:
    def method(self: Expr, other: Term) -> Expr:
        return on_integers(operator, *((other, self) if reflected else (self, other)))

    return method


def _comparison(comparison: Comparison) -> Callable[[Expr, object], Expr]:
    return lambda self, other: compare(comparison, self, other)


def _connective(operator: Op, *, reflected: bool = False) -> Callable[[Expr, Joinable], Expr]:
    def method(self: Expr, other: Joinable) -> Expr:
        operands = [node_of(part) for part in ((other, self) if reflected else (self, other))]
        if all(type_of(operand) in SETS for operand in operands):
            return Expr(Apply(Op.INTERSECTION if operator is Op.AND else Op.UNION, tuple(operands)))
        for operand in operands:
            if type_of(operand) is not Scalar.BOOL:
                raise DeclarationError(
                    f"& and | join conditions, and {operand} is not one: they bind more tightly "
                    "than comparisons, so write brackets, as in (a.x == 1) & (b.x == 2)"
                )
        return Expr(joined(operator, operands))

    return method


def _refused(advice: str) -> Callable[..., NoReturn]:
    def method(self: Expr, *_: object) -> NoReturn:
        raise DeclarationError(f"{self} is symbolic: {advice}")

    return method


class Expr:
    """A symbolic integer, set, comparison, item, collection or condition."""

    __slots__ = ("_node",)
    __array_ufunc__ = None  # so that a numpy integer on the left defers to our operators

    def __init__(self, node: Node) -> None:
        make_room(node)
        self._node = node

    def __repr__(self) -> str:
        return str(self._node)

    def __getattr__(self, name: str) -> Expr:
        if name.startswith("_"):
            raise AttributeError(name)
        node, kind, name = self._node, type_of(self._node), attribute_name(name)
        if not isinstance(kind, Collection | Item):
            raise UnknownAttributeError(f"{node} is of type {kind}, so has no attribute {name!r}")
        item = Each(node) if isinstance(kind, Collection) else node
        known = ("key", *collection_type(node).names)
        if name not in known:
            raise UnknownAttributeError(
                f"{node} has no attribute {name!r}, only {', '.join(known)}{suggest(name, known)}"
            )
        return Expr(nodes.Key(item) if name == "key" else nodes.Attribute(item, name))

    def __getitem__(self, index: Term) -> Expr:
        return Expr(nodes.At(collection_node(self), integer_node(index)))

    def __call__(self, left: Term, right: Term) -> Expr:
        comparison = typed_node(self, [Scalar.ATOM], "a comparison to call")
        return Expr(Apply(Op.COMPARE, (comparison, integer_node(left), integer_node(right))))

    __add__, __radd__ = _arithmetic(Op.ADD), _arithmetic(Op.ADD, reflected=True)
    __sub__, __rsub__ = _arithmetic(Op.SUBTRACT), _arithmetic(Op.SUBTRACT, reflected=True)
    __mul__, __rmul__ = _arithmetic(Op.MULTIPLY), _arithmetic(Op.MULTIPLY, reflected=True)
    __floordiv__, __rfloordiv__ = _arithmetic(Op.DIVIDE), _arithmetic(Op.DIVIDE, reflected=True)
    __mod__, __rmod__ = _arithmetic(Op.MODULO), _arithmetic(Op.MODULO, reflected=True)
    __and__, __rand__ = _connective(Op.AND), _connective(Op.AND, reflected=True)
    __or__, __ror__ = _connective(Op.OR), _connective(Op.OR, reflected=True)
    __lt__, __le__ = _comparison(Comparison.LT), _comparison(Comparison.LE)
    __gt__, __ge__ = _comparison(Comparison.GT), _comparison(Comparison.GE)

    def __eq__(self, other: object) -> Expr:  # type: ignore[override]
        return compare(Comparison.EQ, self, other)

    def __ne__(self, other: object) -> Expr:  # type: ignore[override]
        return compare(Comparison.NE, self, other)

    def __neg__(self) -> Expr:
        return 0 - self

    def __pow__(self, exponent: Term) -> Expr:
        power = on_integers(Op.POWER, self, exponent)
        if not isinstance(exponent, int) or not 1 <= exponent <= _LONGEST_PRODUCT:
            return power
        return Expr(nodes.Named(str(power), node_of(reduce(mul, [self] * exponent))))

    __rpow__ = _arithmetic(Op.POWER, reflected=True)

    def __abs__(self) -> Expr:
        return on_integers(Op.ABS, self)

    def __invert__(self) -> Expr:
        return Expr(Apply(Op.NOT, (condition_node(self),)))

    def __bool__(self) -> bool:
        advice = (
            "write (p) & (q) for 'and', (p) | (q) for 'or', ~(p) for 'not', (1 <= x) & (x <= 3) "
            "for '1 <= x <= 3', in_list(x, [1, 2]) for 'in', if_then_else(p, x, y) for 'if', "
            "and min_ or max_ for min or max"
        )
        if isinstance(self._node, nodes.Call):
            advice += f"; to check an instance, call {self._node.constraint.name}.holds(...)"
        raise DeclarationError(f"{self} is symbolic and has no truth value in Python: {advice}")

    __truediv__ = __rtruediv__ = _refused("write // for integer division")
    __xor__ = __rxor__ = _refused("write ~iff(p, q) for exclusive or, and x.a for an attribute")
    __len__ = _refused("write size(x) for len(x)")
    __contains__ = _refused("write in_set(x, s) for 'x in s'")
    __iter__ = _refused("use sum_, minval, maxval, every or some on a column, not a Python loop")
    __index__ = _refused("it has no value until an instance is checked")


Term: TypeAlias = Expr | int
Joinable: TypeAlias = Expr | bool | set[int]
Conditions: TypeAlias = Expr | bool | Iterable["Conditions"]
"""A condition, or a list of conditions that must all hold; lists may nest."""

MININT = Expr(Literal(-inf, Scalar.INT))
MAXINT = Expr(Literal(inf, Scalar.INT))


def attribute_name(spelt: str) -> str:
    """Return the attribute that a Python identifier stands for: `from_` is `from`."""
    return spelt[:-1] if spelt.endswith("_") and keyword.iskeyword(spelt[:-1]) else spelt


def node_of(value: object) -> Node:
    """Return the tree behind an expression or a Python constant."""
    match value:
        case Expr():
            return value._node
        case Node():
            return value
        case bool():
            return Literal(value, Scalar.BOOL)
        case Integral() if _is_integer(value):
            return Literal(int(value), Scalar.INT)
        case str():
            return Literal(Comparison.declared(value), Scalar.ATOM)
        case set() | frozenset() if all(map(_is_integer, value)):
            return Literal(frozenset(map(int, value)), Scalar.SINT)
    advice = ", which must be called first" if callable(value) else ""
    raise DeclarationError(f"expected an expression or an integer, got {value!r}{advice}")


def _is_integer(value: object) -> bool:
    """numpy's durations count as `Integral` too, but have no `__index__`."""
    return isinstance(value, Integral) and hasattr(value, "__index__")


def typed_node(value: object, kinds: Container[Type], expected: str) -> Node:
    """Return the tree behind a value, which must have one of these types."""
    node = node_of(value)
    if (kind := type_of(node)) not in kinds:
        raise DeclarationError(f"expected {expected}, but {node} is {_described(node, kind)}")
    return node


def _described(node: Node, kind: Type) -> str:
    if isinstance(kind, Collection | Item):
        noun = "an item" if isinstance(kind, Item) else "a collection"
        return f"{noun}: name an attribute, as in {node}.{collection_type(node).names[0]}"
    return f"of type {kind}"


def bound_node(value: object) -> Node:
    """Return an integer, `MININT` or `MAXINT`."""
    return typed_node(value, INTEGERS, "an integer")


def integer_node(value: object) -> Node:
    return finite(bound_node(value))


def finite(node: Node) -> Node:
    if isinstance(node, Literal) and isinstance(node.value, float):
        raise DeclarationError(f"{node} is no integer: only compare with it, or give it to ORDER")
    return node


def collection_node(value: object) -> Node:
    node = node_of(value)
    if not isinstance(type_of(node), Collection):
        raise DeclarationError(f"expected a collection, but {node} is of type {type_of(node)}")
    return node


def condition_nodes(conditions: object) -> tuple[Node, ...]:
    """Return the conditions of a nested list, in order."""
    return tuple(typed_node(part, [Scalar.BOOL], "a condition") for part in flattened(conditions))


def condition_node(conditions: object) -> Node:
    """Return the conjunction of a nested list of conditions."""
    return joined(Op.AND, condition_nodes(conditions))


def flattened(nested: object) -> Iterator[object]:
    """Yield the leaves of nested lists, tuples and iterators."""
    if isinstance(nested, list | tuple | Iterator):
        for part in nested:
            yield from flattened(part)
    else:
        yield nested


def joined(connective: Op, conditions: Iterable[Node]) -> Node:
    """Return one flat conjunction or disjunction."""
    parts: list[Node] = []
    for condition in conditions:
        if isinstance(condition, Apply) and condition.operator is connective:
            parts.extend(condition.operands)
        else:
            parts.append(condition)
    if not parts:
        return Literal(connective is Op.AND, Scalar.BOOL)
    return parts[0] if len(parts) == 1 else Apply(connective, tuple(parts))


def on_integers(operator: Op, *operands: object) -> Expr:
    return Expr(regrouped(Apply(operator, tuple(map(integer_node, operands)))))


def compare(comparison: Comparison, left: object, right: object) -> Expr:
    """Compare two values. Against an integer, a set stands for each of its elements."""
    if isinstance(words := type_of(node_of(left)), Words) and isinstance(right, str):
        right = Literal(words.declared(right), words)
    sides = node_of(left), node_of(right)
    kinds = [type_of(side) for side in sides]
    if Scalar.CHOICE in kinds:
        choice, other = sides if kinds[0] is Scalar.CHOICE else sides[::-1]
        if comparison is not Comparison.EQ:
            raise DeclarationError(f"{choice} may have several values: compare it with == only")
        return Expr(Apply(Op.CHOOSES, (choice, bound_node(other))))
    whole = all(kind in SETS for kind in kinds) or (kinds[0] == kinds[1] and atoms_of(kinds[0]))
    if whole and comparison in (Comparison.EQ, Comparison.NE):
        return Expr(Apply(OPERATOR_OF[comparison], sides))
    elements = [Each(side) if type_of(side) in SETS else side for side in sides]
    return Expr(Apply(OPERATOR_OF[comparison], tuple(map(bound_node, elements))))


def arity_of(function: object, role: str) -> int:
    """Return how many symbolic values a function expects."""
    if isinstance(function, Expr) or not callable(function):
        raise DeclarationError(f"{role} must be a function, such as lambda a, b: a.var == b.var")
    code = getattr(function, "__code__", None)
    if code and not hasattr(function, "__self__"):  # far cheaper than `signature`
        return int(code.co_argcount) - len(getattr(function, "__defaults__", None) or ())
    return sum(each.default is each.empty for each in signature(function).parameters.values())
