"""Arc generators: the arcs of the initial graph, given the vertices of each input."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, reduce
from inspect import Parameter, signature
from itertools import chain, combinations, combinations_with_replacement, pairwise, product
from math import comb, prod
from typing import TypeAlias, overload

from graphmodel.errors import DeclarationError, UndefinedError
from graphmodel.language.expressions import Term, arity_of, integer_node
from graphmodel.language.nodes import Literal, Node
from graphmodel.language.notation import call_notation
from graphmodel.language.traits import Trait
from graphmodel.language.types import Comparison, Scalar

Vertex: TypeAlias = tuple[int, int]
"""The position of an input, from 0, and the key of one of its items, from 1."""
Arc: TypeAlias = tuple[Vertex, ...]
Inputs: TypeAlias = Sequence[Sequence[Vertex]]
Valuation: TypeAlias = Callable[[Node], int]
"""Gives the value, on this instance, of one of the generator's `operands`."""

_MONOTONE = Trait.TOTAL | Trait.MONOTONE
_HEREDITARY = _MONOTONE | Trait.HEREDITARY
_SYMMETRIC = _HEREDITARY | Trait.IGNORES_ORDER


class Generator:
    """The base of all generators. `first + second` generates the arcs of both, each once."""

    @property
    def inputs(self) -> int:
        """How many collections it takes."""
        return 1

    @property
    def arity(self) -> int | None:
        """The number of items on each arc, or None where that varies."""
        return 2

    @property
    def one_way(self) -> bool:
        """Whether every arc goes from the first input to the second."""
        return False

    @property
    def operands(self) -> tuple[Node, ...]:
        """The expressions that the arcs depend on."""
        return ()

    @property
    def traits(self) -> Trait:
        return Trait.NONE

    def arcs(self, inputs: Inputs, value: Valuation) -> Iterable[Arc]:
        raise NotImplementedError

    def most_arcs(self, sizes: Sequence[int], value: Valuation) -> int | None:
        """Bound the number of arcs without making them, where they may far outnumber the items.

        A window counts once per step along it.
        """
        return None

    def __add__(self, other: Generator) -> Generator:
        if not isinstance(other, Generator):
            raise DeclarationError(f"{self} can only be added to a generator, not to {other!r}")
        if (self.inputs, self.arity) != (other.inputs, other.arity):
            raise DeclarationError(f"{self} and {other} differ in their inputs or their arity")
        return Union(self, other)


@dataclass(frozen=True)
class Union(Generator):
    """The arcs of two generators."""

    first: Generator
    second: Generator

    inputs = property(lambda self: self.first.inputs)
    arity = property(lambda self: self.first.arity)
    one_way = property(lambda self: self.first.one_way and self.second.one_way)
    operands = property(lambda self: self.first.operands + self.second.operands)
    traits = property(lambda self: self.first.traits & self.second.traits)

    def arcs(self, inputs: Inputs, value: Valuation) -> Iterable[Arc]:
        return chain(self.first.arcs(inputs, value), self.second.arcs(inputs, value))

    def most_arcs(self, sizes: Sequence[int], value: Valuation) -> int | None:
        return sum(part.most_arcs(sizes, value) or 0 for part in (self.first, self.second))

    def __str__(self) -> str:
        return f"{self.first} + {self.second}"


@dataclass(frozen=True)
class Clique(Generator):
    """Every tuple of items, or those whose consecutive keys satisfy a comparison."""

    comparison: Comparison | None = None
    length: int = 2

    arity = property(lambda self: self.length)

    @property
    def traits(self) -> Trait:
        return _SYMMETRIC if self.comparison in (None, "=", "!=") else _HEREDITARY

    def __call__(self, comparison: str | None = None, *, arity: int = 2) -> Clique:
        if not isinstance(arity, int) or arity < 2:
            raise DeclarationError(f"the arity of CLIQUE is an integer from 2 up, not {arity!r}")
        return Clique(None if comparison is None else Comparison.declared(comparison), arity)

    def arcs(self, inputs: Inputs, value: Valuation) -> Iterable[Arc]:
        (items,), comparison = inputs, self.comparison
        if comparison is Comparison.EQ:
            return ((item,) * self.length for item in items)
        if comparison is None or comparison is Comparison.NE:
            tuples = product(items, repeat=self.length)
            return (
                arc for arc in tuples if not comparison or all(a != b for a, b in pairwise(arc))
            )
        choose = combinations_with_replacement if comparison(0, 0) else combinations
        ascending = choose(items, self.length)
        return ascending if comparison(0, 1) else sorted(arc[::-1] for arc in ascending)

    def most_arcs(self, sizes: Sequence[int], value: Valuation) -> int | None:
        (size,), length = sizes, self.length
        if self.comparison in (None, Comparison.NE):
            return int(size * (size - bool(self.comparison)) ** (length - 1))
        if self.comparison is Comparison.EQ:
            return size
        return comb(size if self.comparison in ("<", ">") else size + length - 1, length)

    def __str__(self) -> str:
        return f"CLIQUE({self.comparison})" if self.comparison else "CLIQUE"


@dataclass(frozen=True)
class Path(Generator):
    """Each window of consecutive items: pairs, or k items in PATH(k)."""

    length: Node = Literal(2, Scalar.INT)  # noqa: RUF009 (nodes are frozen)

    arity = property(lambda self: self.length.value if isinstance(self.length, Literal) else None)
    operands = property(lambda self: (self.length,))
    traits = property(lambda self: Trait.MONOTONE if self.arity is None else _MONOTONE)

    def __call__(self, arity: Term) -> Path:
        path = Path(integer_node(arity))
        if path.arity is not None and path.arity < 1:
            raise DeclarationError(f"the arity of PATH is at least 1, not {arity}")
        return path

    def arcs(self, inputs: Inputs, value: Valuation) -> Iterable[Arc]:
        (items,), length = inputs, value(self.length)
        if length < 1:
            raise UndefinedError(f"PATH has no windows of {self.length} = {length} items")
        return (tuple(items[start : start + length]) for start in range(len(items) - length + 1))

    def most_arcs(self, sizes: Sequence[int], value: Valuation) -> int | None:
        length = value(self.length)
        return max(sizes[0] - length + 1, 0) * max(length - 1, 1) if length > 0 else 0

    def __str__(self) -> str:
        return "PATH" if self.arity else f"PATH({self.length})"


@dataclass(frozen=True)
class Grid(Generator):
    """Neighbours along one axis of a grid, in both directions; the first axis varies fastest."""

    sides: tuple[Node, ...] = ()

    operands = property(lambda self: self.sides)

    def __call__(self, sides: Sequence[Term]) -> Grid:
        if not isinstance(sides, list | tuple) or not sides:
            raise DeclarationError("GRID takes the list of its sides, as in GRID([WIDTH, HEIGHT])")
        return Grid(tuple(map(integer_node, sides)))

    def arcs(self, inputs: Inputs, value: Valuation) -> Iterator[Arc]:
        (items,), sides = inputs, list(map(value, self.sides))
        if prod(sides) != len(items) or any(side < 0 for side in sides):
            raise UndefinedError(f"{self} has sides {sides}, which {len(items)} items do not fill")
        for index, item in enumerate(items):
            for axis, side in enumerate(sides):
                stride = prod(sides[:axis])
                if index // stride % side < side - 1:
                    yield from ((item, items[index + stride]), (items[index + stride], item))

    def __str__(self) -> str:
        return f"GRID([{', '.join(map(str, self.sides))}])"


@dataclass(frozen=True)
class Product(Generator):
    """From each item of the first input to each of the second, and back in SYMMETRIC_PRODUCT.

    A comparison keeps the pairs whose keys satisfy it. Two generators add their arcs within
    each input.
    """

    comparison: Comparison | None = None
    inside: tuple[Generator, ...] = ()
    symmetric: bool = False

    inputs = property(lambda self: 2)
    one_way = property(lambda self: not self.inside and not self.symmetric)
    operands = property(lambda self: tuple(chain(*(part.operands for part in self.inside))))

    @property
    def traits(self) -> Trait:
        across = _MONOTONE if self.comparison else _SYMMETRIC
        return reduce(Trait.__and__, (part.traits for part in self.inside), across)

    def __call__(self, *parts: Generator | str) -> Product:
        inside = tuple(part for part in parts[:2] if isinstance(part, Generator))
        comparisons = [Comparison.declared(part) for part in parts[len(inside) :]]
        if len(inside) == 1 or len(comparisons) > 1:
            raise DeclarationError(f"{self} takes a comparison, two generators, or all three")
        for part in inside:
            if (part.inputs, part.arity) != (1, 2):
                raise DeclarationError(f"{part} cannot go in {self}: it must pair up one input")
        return replace(self, comparison=next(iter(comparisons), None), inside=inside)

    def arcs(self, inputs: Inputs, value: Valuation) -> Iterator[Arc]:
        for part, items in zip(self.inside, inputs, strict=False):
            yield from part.arcs([items], value)
        pairs = zip(*inputs, strict=False) if self.comparison is Comparison.EQ else product(*inputs)
        for tail, head in pairs:
            if self.comparison is None or self.comparison(tail[1], head[1]):
                yield tail, head
                if self.symmetric:
                    yield head, tail

    def most_arcs(self, sizes: Sequence[int], value: Valuation) -> int | None:
        across = min(sizes) if self.comparison is Comparison.EQ else prod(sizes)
        within = zip(self.inside, sizes, strict=False)
        return across * (1 + self.symmetric) + sum(g.most_arcs([n], value) or 0 for g, n in within)

    def __str__(self) -> str:
        name = "SYMMETRIC_PRODUCT" if self.symmetric else "PRODUCT"
        parts = [*self.inside, *filter(None, [self.comparison])]
        return call_notation(name, parts) if parts else name


Rule: TypeAlias = Callable[..., Iterable[Sequence[Vertex]]]


@dataclass(frozen=True)
class Defined(Generator):
    """A generator written as a function. Its module and name identify it across processes."""

    name: str
    module: str
    length: int | None
    rule: Rule = field(compare=False, repr=False)
    traits: Trait = field(default=Trait.NONE, compare=False, repr=False)
    bound: Callable[..., int] | None = field(default=None, compare=False, repr=False)
    given: tuple[tuple[str, Node], ...] = ()

    inputs = property(lambda self: arity_of(self.rule, self.name))
    arity = property(lambda self: self.length)

    @property
    def operands(self) -> tuple[Node, ...]:
        named = dict(self.given)
        for name, formal in self._formals.items():
            if name not in named and formal.default is formal.empty:
                raise DeclarationError(f"{self} needs its {name}, as in {self.name}({name}=...)")
        return tuple(named.values())

    @cached_property
    def _formals(self) -> dict[str, Parameter]:
        formals = signature(self.rule).parameters.items()
        return {name: each for name, each in formals if each.kind is each.KEYWORD_ONLY}

    def __call__(self, *operands: Term, **named: Term) -> Defined:
        given = dict(zip(self._formals, operands, strict=False)) | named
        if len(given) < len(operands) + len(named) or not given.keys() <= self._formals.keys():
            raise DeclarationError(f"{self.name} takes {', '.join(self._formals) or 'no operand'}")
        names = [name for name in self._formals if name in given]
        return replace(self, given=tuple((name, integer_node(given[name])) for name in names))

    def arcs(self, inputs: Inputs, value: Valuation) -> Iterator[Arc]:
        vertices = set(chain(*inputs))
        for given in self._arcs(inputs, {name: value(node) for name, node in self.given}):
            arc = tuple(given) if isinstance(given, tuple | list) else ()
            if not arc or len(arc) != (self.length or len(arc)) or not vertices.issuperset(arc):
                raise DeclarationError(
                    f"generator {self} gave {given!r}: an arc is a tuple of "
                    f"{self.length or 'some'} of the vertices that it was passed"
                )
            yield arc

    def _arcs(self, inputs: Inputs, operands: dict[str, int]) -> Iterator[object]:
        try:
            yield from self.rule(*inputs, **operands)
        except Exception as error:
            sizes = " and ".join(str(len(items)) for items in inputs)
            raise DeclarationError(f"generator {self} raised {error!r} on {sizes} items") from error

    def most_arcs(self, sizes: Sequence[int], value: Valuation) -> int | None:
        return self.bound(*sizes) if self.bound else None

    def __str__(self) -> str:
        given = dict(self.given)
        in_order = list(given) == list(self._formals)[: len(given)]
        operands = [node if in_order else f"{name}={node}" for name, node in self.given]
        return call_notation(self.name, operands) if operands else self.name


@overload
def generator(rule: Rule, /) -> Defined: ...
@overload
def generator(*, arity: int | None) -> Callable[[Rule], Defined]: ...
def generator(
    rule: Rule | None = None, /, *, arity: int | None = 2
) -> Defined | Callable[[Rule], Defined]:
    """Define a generator by a function from each input's vertices, in key order, to arcs.

    With `arity=None` arcs may have any length, and `arc` receives each as one collection.
    Its keyword-only parameters are operands, which a declaration gives as in `BAND(WIDTH)`.

    >>> @generator
    ... def STAR(items):
    ...     return [(items[0], other) for other in items[1:]]
    """

    def define(rule: Rule) -> Defined:
        return Defined(rule.__name__, rule.__module__, arity, rule)

    return define(rule) if rule else define


CLIQUE = Clique()
PATH = Path()
GRID = Grid()
PRODUCT = Product()
SYMMETRIC_PRODUCT = Product(symmetric=True)


def _built_in(
    traits: Trait, arity: int | None = 2, bound: Callable[[int], int] | None = None
) -> Callable[[Rule], Generator]:
    return lambda rule: Defined(rule.__name__, rule.__module__, arity, rule, traits, bound)


@_built_in(_SYMMETRIC, arity=1)
def SELF(items: Sequence[Vertex]) -> Iterable[Arc]:
    """Each item alone; drawn and measured as a loop."""
    return ((item,) for item in items)


@_built_in(_SYMMETRIC)
def LOOP(items: Sequence[Vertex]) -> Iterable[Arc]:
    """From each item to itself."""
    return ((item, item) for item in items)


@_built_in(_SYMMETRIC)
def VOID(items: Sequence[Vertex]) -> Iterable[Arc]:
    """No arc."""
    return ()


@_built_in(_MONOTONE, arity=None, bound=lambda size: comb(size, 2) + 1)
def PATH_1(items: Sequence[Vertex]) -> Iterable[Arc]:
    """Each prefix."""
    return (tuple(items[: last + 1]) for last in range(len(items)))


@_built_in(_MONOTONE, arity=None, bound=lambda size: comb(size + 1, 3) + size)
def PATH_N(items: Sequence[Vertex]) -> Iterable[Arc]:
    """Each run of consecutive items."""
    return (tuple(items[start:stop]) for start, stop in combinations(range(len(items) + 1), 2))


@_built_in(_MONOTONE)
def CHAIN(items: Sequence[Vertex]) -> Iterable[Arc]:
    """Consecutive items, in both directions."""
    return _both_ways(pairwise(items))


@_built_in(Trait.TOTAL)
def CIRCUIT(items: Sequence[Vertex]) -> Iterable[Arc]:
    """From each item to the next, and from the last to the first."""
    return pairwise([*items, *items[:1]])


@_built_in(Trait.TOTAL)
def CYCLE(items: Sequence[Vertex]) -> Iterable[Arc]:
    """Consecutive items, and the last with the first, in both directions."""
    return _both_ways(pairwise([*items, *items[:1]]))


def _both_ways(arcs: Iterable[Arc]) -> Iterator[Arc]:
    return (directed for arc in arcs for directed in (arc, arc[::-1]))
