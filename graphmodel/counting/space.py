"""The assignments that a count ranges over."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, combinations, product
from math import prod
from numbers import Integral
from typing import Any, NamedTuple

from graphmodel.errors import InstanceError, LimitError, UndefinedError
from graphmodel.evaluation.expressions import slot, value_of
from graphmodel.instances.domains import as_domain
from graphmodel.instances.ground import ShapeError, ground, ground_value
from graphmodel.language.constraint import Constraint
from graphmodel.language.derived import rows_of
from graphmodel.language.domains import Domain, Implied
from graphmodel.language.expressions import node_of
from graphmodel.language.graph import Graph, VoidGraph
from graphmodel.language.nodes import Apply, Argument, Attribute, Each, Every, Literal, Local, Node
from graphmodel.language.operators import Op
from graphmodel.language.parameters import NARC
from graphmodel.language.traits import Trait
from graphmodel.language.traversal import substitute, walk
from graphmodel.language.types import (
    INTEGERS,
    SETS,
    Collection,
    Scalar,
    Type,
    Value,
    atoms_of,
)

MAX_ITEMS = 1_000
MAX_CHOICES = 1_000_000
"""The most values that one argument, or one item, may range over."""


class Choices(NamedTuple):
    """The values of an argument that is not a varying collection."""

    values: Any
    """A list or, for an integer, a `Domain`."""

    @property
    def size(self) -> int:
        return self.values.size if isinstance(self.values, Domain) else len(self.values)


@dataclass(frozen=True)
class Items:
    """A collection of `n` items, each any of the `symbols`.

    A symbol holds the item's values in attribute order, less the attribute at `position`,
    which is the item's key. Where the items differ, `allowed` lists the symbols of each, by index.
    """

    type: Collection
    n: int
    symbols: Sequence[tuple[Value, ...]]
    position: int | None = None
    allowed: Sequence[tuple[int, ...]] | None = None

    @property
    def size(self) -> int:
        return prod(map(len, self.allowed)) if self.allowed else int(len(self.symbols) ** self.n)

    def options(self) -> list[Sequence[tuple[Value, ...]]]:
        """List the values that each item may have, its key included; alike items share a list."""
        if self.allowed:
            listed = {each: [self.symbols[at] for at in each] for each in set(self.allowed)}
            return [listed[each] for each in self.allowed]
        if (at := self.position) is None:
            return [self.symbols] * self.n
        _check_choices(self.n * len(self.symbols) // 2, f"the items of {self.type}")
        return [[(*x[:at], key + 1, *x[at:]) for x in self.symbols] for key in range(self.n)]

    def rows(self, cells: Iterable[tuple[Value, ...]]) -> tuple[Value, ...]:
        """Return the collection whose items have these symbols."""
        if (at := self.position) is not None:
            cells = ((*cell[:at], key, *cell[at:]) for key, cell in enumerate(cells, 1))
        return tuple(map(self.type.row, cells))


class Space(NamedTuple):
    """What each argument ranges over; `parameter` is the one that splits the count, if any."""

    constraint: Constraint
    n: int
    domain: Domain
    factors: tuple[Choices | Items, ...]
    parameter: int | None

    @property
    def sequences(self) -> dict[Argument, Items]:
        """The collections that vary."""
        pairs = zip(self.constraint.arguments, self.factors, strict=True)
        return {argument: each for argument, each in pairs if isinstance(each, Items)}

    @property
    def assignments(self) -> int:
        """The number of assignments for one value of the parameter."""
        return prod(each.size for at, each in enumerate(self.factors) if at != self.parameter)


def space_of(
    constraint: Constraint, n: int, domain: Iterable[int] | None, fixed: Mapping[str, object]
) -> Space:
    """Give each collection `n` items over a domain, but for the arguments that are `fixed`."""
    if not isinstance(n, Integral) or isinstance(n, bool) or n < 0:
        raise InstanceError(f"{constraint.name}: n is a number of items, 0 or more, not {n!r}")
    _check_items(constraint, n)
    n = int(n)
    values = _domain(range(n + 1) if domain is None else domain, "domain")
    given = _fixed(constraint, fixed)
    sizes = {name: len(each.values[0]) for name, each in given.items() if _is_collection(name)}
    sizes |= {
        each: n for each in constraint.arguments if _is_collection(each) and each not in given
    }
    factors: list[Choices | Items] = []
    for argument in constraint.arguments:
        if argument in given:
            factors.append(given[argument])
        elif isinstance(argument.type, Collection):
            factors.append(_items(constraint, argument, argument.type, n, values))
        elif argument.type in INTEGERS:
            factors.append(Choices(list(_integer_range(constraint, argument, sizes, n, values))))
        else:
            factors.append(Choices(_values(argument.type, n, values, argument.name)))
    integers = (
        at
        for at, argument in enumerate(constraint.arguments)
        if argument.type in INTEGERS and (argument not in given or factors[at].size != 1)
    )
    return Space(constraint, n, values, tuple(factors), next(integers, None))


def _check_items(constraint: Constraint, n: int) -> None:
    if n > MAX_ITEMS:
        raise LimitError(f"{constraint.name}: a count takes at most {MAX_ITEMS:,} items that vary")


def space_of_instance(constraint: Constraint, given: Sequence[object]) -> Space:
    """Let each domain of an instance vary, within the limits of a count."""
    space = space_within(constraint, ground(constraint, given, as_domain))
    for items in space.sequences.values():
        _check_items(constraint, items.n - sum(len(each) == 1 for each in items.allowed or ()))
    for argument, factor in zip(constraint.arguments, space.factors, strict=True):
        if isinstance(factor, Choices):
            _check_choices(factor.size, argument.name)
    return space


def space_within(constraint: Constraint, values: Sequence[Value]) -> Space:
    """Return the assignments of an instance's domains.

    Its `n` is the size of the longest collection, one with a domain if there is any, and its
    `domain` has the values of all the items' domains.
    """
    factors: list[Choices | Items] = []
    for argument, value in zip(constraint.arguments, values, strict=True):
        if isinstance(argument.type, Collection) and list(_domains(value)):
            factors.append(_open_items(argument, argument.type, value))
        else:
            factors.append(Choices(value if isinstance(value, Domain) else [value]))
    lengths = [each.n for each in factors if isinstance(each, Items)]
    n = max(lengths or [len(each) for each in values if isinstance(each, tuple)], default=0)
    inside = {x for each in values if isinstance(each, tuple) for x in _domains(each)}
    domain = Domain.of_intervals(part for each in inside for part in each.intervals)
    integers = (at for at, x in enumerate(values) if isinstance(x, Domain) and x.size != 1)
    return Space(constraint, n, domain, tuple(factors), next(integers, None))


def _domains(value: Value) -> Iterator[Domain]:
    if isinstance(value, Domain):
        yield value
    elif isinstance(value, tuple):
        yield from chain.from_iterable(map(_domains, value))


def _open_items(argument: Argument, kind: Collection, rows: Sequence[Value]) -> Items:
    numbers: dict[tuple[Value, ...], int] = {}
    allowed, listed, role = {}, 0, f"the items of {argument}"
    for row in dict.fromkeys(rows):
        symbols = _symbols(row, kind, role)
        allowed[row] = tuple([numbers.setdefault(each, len(numbers)) for each in symbols])
        _check_choices(max(len(numbers), (listed := listed + len(symbols)) // 10), role)
    differing = [allowed[row] for row in rows] if len(allowed) > 1 else None
    return Items(kind, len(rows), list(numbers), allowed=differing)


def _symbols(row: Value, kind: Collection, role: str) -> list[tuple[Value, ...]]:
    """List the values of an item's cells; one that was left out follows from two others."""
    cells = dict(zip(kind.names, kind.cells(row), strict=True))
    implied = [name for name in kind.span_of if isinstance(cells[name], Implied)]
    columns = []
    for name, inner in kind.attributes:
        cell: Value = 0 if name in implied else cells[name]
        if isinstance(inner, Collection):
            items = [list(map(inner.row, _symbols(each, inner, role))) for each in cell]
            _check_choices(prod(map(len, items)), role)
            columns.append(Choices(list(product(*items))))
        else:
            columns.append(Choices(cell if isinstance(cell, Domain) else [cell]))
    _check_choices(prod(max(each.size, 1) for each in columns), role)
    symbols = list(product(*(each.values for each in columns)))
    for name in implied:
        at, (signs, constant) = kind.names.index(name), kind.span_of[name].solved_for(name)
        terms = [(kind.names.index(other), sign) for other, sign in signs.items()]
        symbols = [
            (*x[:at], constant + sum(x[i] * sign for i, sign in terms), *x[at + 1 :])
            for x in symbols
        ]
    return symbols


def _is_collection(argument: Argument) -> bool:
    return isinstance(argument.type, Collection)


def _domain(values: Iterable[int], role: str) -> Domain:
    try:
        domain = Domain(values)
    except TypeError:
        raise InstanceError(f"{role} takes integers, as in range(5), not {values!r}") from None
    _check_choices(domain.size, role)
    return domain


def _check_choices(count: int, role: str) -> None:
    if count > MAX_CHOICES:
        raise LimitError(f"{role} would range over more than {MAX_CHOICES:,} values in this count")


def _fixed(constraint: Constraint, fixed: Mapping[str, object]) -> dict[Argument, Choices]:
    given = {}
    for name, value in fixed.items():
        argument = constraint.argument(name)
        if argument.type in INTEGERS and isinstance(value, Iterable):
            given[argument] = Choices(list(_domain(value, argument.name)))
            continue
        try:
            given[argument] = Choices([ground_value(value, argument.type)])
        except ShapeError as error:
            raise InstanceError(f"{constraint.name}: {argument}: {error}") from None
    return given


def _values(kind: Type, n: int, domain: Domain, role: str) -> list[Value]:
    """List every value of a type; a nested collection has `n` items too."""
    if isinstance(kind, Collection):
        columns = [_values(inner, n, domain, role) for inner in kind.types]
        _check_choices(prod(map(len, columns)) ** n, role)
        return list(product(map(kind.row, product(*columns)), repeat=n))
    if kind in SETS:
        _check_choices(2 ** min(domain.size, 64), role)
        sizes = range(domain.size + 1)
        return [frozenset(chosen) for size in sizes for chosen in combinations(domain, size)]
    return list(atoms_of(kind) or domain)


def _items(
    constraint: Constraint, argument: Argument, kind: Collection, n: int, domain: Domain
) -> Items:
    numbering = (
        at for at, name in enumerate(kind.names) if _is_index(constraint, argument, name, n)
    )
    position = next(numbering, None)
    role = f"an item of {argument}"
    columns = [
        _values(inner, n, domain, role) for at, inner in enumerate(kind.types) if at != position
    ]
    _check_choices(prod(map(len, columns)), role)
    return Items(kind, n, list(product(*columns)), position)


def _is_index(constraint: Constraint, argument: Argument, name: str, n: int) -> bool:
    """Tell whether an `int` attribute is restricted to number the items from 1 to n."""
    assert isinstance(argument.type, Collection)
    if dict(argument.type.attributes)[name] is not Scalar.INT:
        return False
    column = (rows_of(Attribute(Each(argument), name)),)
    conditions = [each.condition for each in constraint.restrictions]
    unique = any(Apply(op, column) in conditions for op in Op if Trait.NO_REPEATS in op.traits)
    bounds = [test for each in conditions if (test := value_test(each, argument, name, n))]
    allowed = [value for value in range(n + 2) if all(passes(test, value) for test in bounds)]
    return unique and allowed == list(range(1, n + 1))


_VALUE = Local("value", Scalar.INT)


def value_test(condition: Node, argument: Argument, name: str, n: int) -> Node | None:
    """Return a restriction as a test on one value, if it reads one attribute and nothing else."""
    if not isinstance(condition, Every) or condition.variables != (Each(argument),):
        return None
    known: dict[Node, Node] = {
        Attribute(Each(argument), name): _VALUE,
        Apply(Op.SIZE, (argument,)): Literal(n, Scalar.INT),
    }
    test = substitute(condition.condition, known)
    read = {node for node in walk(test) if isinstance(node, Argument | Local)}
    return test if read == {_VALUE} else None


def passes(test: Node, value: int) -> bool:
    try:
        return bool(value_of(test, {slot(_VALUE): value}))
    except UndefinedError:
        return False


def _integer_range(
    constraint: Constraint,
    argument: Argument,
    sizes: Mapping[Argument, int],
    n: int,
    domain: Domain,
) -> Domain:
    """Return `0..n`; the domain too where the argument meets values; or the numbers of arcs."""
    for graph in constraint.graphs:
        for condition in graph.properties:
            read = set(walk(condition))
            if {argument, node_of(NARC)} <= read and (arcs := _arcs(graph, sizes)) is not None:
                return Domain.between(0, arcs)
        chosen = (
            each
            for each in walk(*graph.properties)
            if isinstance(each, Apply) and each.operator is Op.CHOOSES
        )
        conditions = graph.properties if isinstance(graph, VoidGraph) else ()
        if argument in walk(*graph.inputs, graph.arc, *chosen, *conditions):
            return Domain.between(0, n) | domain
    return Domain.between(0, n)


def _arcs(graph: Graph, sizes: Mapping[Argument, int]) -> int | None:
    lengths = [sizes[each] for each in graph.inputs if isinstance(each, Argument)]
    if len(lengths) < len(graph.inputs) or graph.generator.operands:
        return None
    return graph.generator.most_arcs(lengths, lambda _: 0) if graph.generator.arity == 2 else None
