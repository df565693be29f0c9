"""The nodes of expression trees: frozen, hashable, and equal when they have the same structure.

A column such as `TASKS.origin` is `Attribute(Each(TASKS), "origin")`. The `Each` is bound by
what surrounds it: an `Every`, a `Pattern`, or a graph's `for_each`.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

from graphmodel.language.operators import Op
from graphmodel.language.traits import Trait
from graphmodel.language.types import Collection, Comparison, Item, Scalar, Type, Value, Words

if TYPE_CHECKING:
    from graphmodel.language.automata import Automaton
    from graphmodel.language.constraint import Constraint
    from graphmodel.language.measures import Parameter


class Node:
    """The base of all nodes; `str` gives the catalogue's notation.

    A node reads an instance only through its children: the fields that hold a node or a tuple
    of nodes. One that no reader matches on must state its `result` and how to `compute` it.
    """

    @property
    def traits(self) -> Trait:
        return Trait.NONE

    def result(self) -> Type:
        raise TypeError(f"{type(self).__name__} does not state its type")

    def compute(self, *values: Any) -> Value:
        """Return the value, given those of the children. It may raise as an operator does."""
        raise TypeError(f"{type(self).__name__} has no value of its own")

    @cached_property
    def cache(self) -> dict[object, Any]:
        """What readers have worked out from this node, by the function that did so."""
        return {}

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "cache"}

    def __str__(self) -> str:
        from graphmodel.language.notation import notation

        return notation(self)


class _Total(Node):
    traits = Trait.TOTAL


class _Transparent(Node):
    """A node that is always defined, and reads no order from a collection or item below it."""

    traits = Trait.TOTAL | Trait.IGNORES_ORDER


@dataclass(frozen=True)
class Literal(_Total):
    """A constant."""

    value: Value
    type: Scalar | Words


@dataclass(frozen=True)
class Argument(_Total):
    """An argument of the constraint."""

    name: str
    type: Type = field(hash=False)


@dataclass(frozen=True)
class Local(_Total):
    """A name that a graph, an automaton or a claim binds: an arc's end, a counter, a value."""

    name: str
    type: Type = field(hash=False)


@dataclass(frozen=True)
class Each(_Transparent):
    """The current item of a collection, or element of a set.

    Two over the same collection are different variables if they differ in `copy` or in `name`.
    """

    collection: Node
    copy: int = 0
    name: str | None = None


@dataclass(frozen=True)
class Attribute(_Transparent):
    """An attribute of an item."""

    item: Node
    name: str


@dataclass(frozen=True)
class Key(_Total):
    """The position of an item, from 1."""

    item: Node


@dataclass(frozen=True)
class At(Node):
    """The item of a collection at a position, from 1; undefined outside the collection."""

    collection: Node
    index: Node


@dataclass(frozen=True)
class Cell(Node):
    """One entry of an automaton's array of counters."""

    array: Local
    index: Node


@dataclass(frozen=True)
class Apply(Node):
    """An operator applied to operands."""

    operator: Op
    operands: tuple[Node, ...]

    traits = property(lambda self: self.operator.traits)


@dataclass(frozen=True)
class Every(_Transparent):
    """A condition on every combination of the variables, which nest from the left."""

    variables: tuple[Each, ...]
    condition: Node


@dataclass(frozen=True)
class Pattern(_Total):
    """One row of `values` per combination of the variables that passes two tests.

    `positions` compares the keys of consecutive variables, skipping those nested in another
    one. `where` is any condition.
    """

    variables: tuple[Each, ...]
    values: tuple[Node, ...]
    positions: Comparison | None = Comparison.EQ
    where: Node | None = None


@dataclass(frozen=True)
class Collect(_Total):
    """The rows of several patterns, one after another; a derived collection has a name."""

    patterns: tuple[Pattern, ...]
    type: Collection = field(hash=False)
    name: str | None = None


@dataclass(frozen=True)
class Call(Node):
    """Another constraint, restrictions included, on these arguments."""

    constraint: Constraint
    arguments: tuple[Node, ...]


@dataclass(frozen=True)
class Accepts(Node):
    """An automaton accepts, given these values for the arguments that it reads."""

    automaton: Automaton
    arguments: tuple[Node, ...]


@dataclass(frozen=True)
class Measured(Node):
    """A graph parameter or graph class of the final graph."""

    parameter: Parameter
    operands: tuple[Node, ...] = ()

    traits = property(lambda self: self.parameter.traits)


@dataclass(frozen=True)
class PerVertex(_Transparent):
    """A parameter's operand: an attribute of each remaining vertex, or of those of one input."""

    attribute: str
    collection: Node | None = None


@dataclass(frozen=True)
class PerArc(_Total):
    """A parameter's operand: an expression over the graph's ends, on each kept arc."""

    value: Node


@dataclass(frozen=True)
class Untraced(Node):
    """A function of an arc's ends, until `Graph` turns it into a `PerArc`."""

    function: Callable[..., object]


@dataclass(frozen=True)
class PerComponent(_Total):
    """Over the connected components of the final graph: all of a condition, or a term's sum."""

    condition: Node


@dataclass(frozen=True)
class Named(_Transparent):
    """A shorthand: it is printed as `text` and means `meaning`."""

    text: str
    meaning: Node


TRUE = Literal(True, Scalar.BOOL)


def type_of(node: Node) -> Type:
    """Return the type of the node's value."""
    match node:
        case Literal(type=kind) | Argument(type=kind) | Local(type=kind) | Collect(type=kind):
            return kind
        case Each(collection) | At(collection):
            whole = type_of(collection)
            return Item(whole) if isinstance(whole, Collection) else Scalar.INT
        case Attribute(item, name):
            return dict(collection_type(item).attributes)[name]
        case Apply(operator, operands):
            result = operator.result
            return result(*map(type_of, operands)) if callable(result) else result
        case Measured(parameter):
            return parameter.result
        case Named(meaning=meaning):
            return type_of(meaning)
        case PerComponent(inner) if type_of(inner) is Scalar.BOOL:
            return Scalar.BOOL
        case Every() | Call() | Accepts():
            return Scalar.BOOL
        case Key() | Cell() | PerVertex() | PerArc() | PerComponent() | Untraced():
            return Scalar.INT
    return node.result()


def collection_type(node: Node) -> Collection:
    """Return the type of a collection, or of the collection that an item belongs to."""
    kind = type_of(node)
    whole = kind.of if isinstance(kind, Item) else kind
    assert isinstance(whole, Collection), f"{node} is neither a collection nor an item"
    return whole
