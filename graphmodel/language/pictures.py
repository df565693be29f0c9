"""Pictures of meaning: which attributes go where in one of five general kinds."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from graphmodel.errors import DeclarationError
from graphmodel.language.binding import columns_in
from graphmodel.language.derived import ItemPattern
from graphmodel.language.expressions import (
    Conditions,
    Expr,
    Term,
    arity_of,
    condition_node,
    flattened,
    integer_node,
    node_of,
    typed_node,
)
from graphmodel.language.nodes import Attribute, Each, Local, Node, Pattern, type_of
from graphmodel.language.scope import check_scope
from graphmodel.language.traversal import outermost
from graphmodel.language.types import SETS, Collection, Item, Scalar

Columns: TypeAlias = Expr | Sequence[Expr]
Bound: TypeAlias = Term | tuple[Expr | str, Term]
Test: TypeAlias = Callable[..., Conditions]

TURNS = ("peaks", "valleys", "both")
COMPARISONS = ("order", "order both ways", "differences", "agreements", "classes")


class OfItems(NamedTuple):
    """What a function of one item, or two, returned."""

    formals: tuple[Local, ...]
    tree: Node


class Limit(NamedTuple):
    """A load is to compare so with a bound."""

    comparison: Node
    bound: Node


@dataclass(frozen=True)
class Picture:
    """What a constraint means, for `picture=`: attributes mapped onto a general kind of drawing.

    It decides nothing. `tables` are the columns that it draws, by their roles.

    >>> from graphmodel import collection, dvar
    >>> Picture.sequence(collection("V", var=dvar), turns="peaks").tables
    (item(value-V.var),)
    """

    tables: tuple[ItemPattern, ...]

    @property
    def expressions(self) -> Iterator[Node]:
        return _nodes_in(tuple(vars(self).values()))

    @staticmethod
    def matching(
        *rows: Expr,
        alike: Test | None = None,
        one_to_one: bool = True,
        left_over: Term | tuple[Term | None, Term | None] | None = None,
    ) -> Picture:
        """Two rows of values, or the rows of a nested collection, each paired off with the next.

        Items that are `alike`, by default in value, may be partners. `left_over` should be the
        number of items with none: in both rows, or in each.
        """
        tables = tuple(_table(value=row) for row in rows)
        if [_depth(table) for table in tables] not in ([1, 1], [2]):
            raise DeclarationError("a matching takes two collections, or one of collections")
        counts = left_over if isinstance(left_over, tuple) else (left_over, left_over)
        if len(counts) != 2:
            raise DeclarationError(f"left_over is an integer or a pair, not {left_over!r}")
        return Matching(
            tables,
            _traced("alike", alike, tables[0], tables[-1]),
            one_to_one,
            tuple(_constant("left_over", count) for count in counts),
        )

    @staticmethod
    def timeline(
        origin: Columns,
        end: Columns,
        *,
        height: Term | None = None,
        colour: Expr | None = None,
        lane: Expr | None = None,
        limit: Bound | Sequence[Bound] | None = None,
        of: Expr | None = None,
        level: Term | None = None,
    ) -> Picture:
        """Tasks over time: a line each, or with a `height` a resource profile for each `lane`.

        A `limit` is a greatest load, a (comparison, bound) pair or a list of them. A bound may be
        a column, beside the column `of` the lanes that it is for. A `level` is only a line.
        """
        origins, ends = _in_pairs(origin, end)
        if height is None and not all(each is None for each in (lane, limit, of, level)):
            raise DeclarationError("a timeline needs a height to have a lane, a limit or a level")
        if height is not None and colour is not None:
            raise DeclarationError("a timeline has a height or a colour, not both")
        tables = tuple(
            _flat(_table(origin=start, end=stop, height=height, colour=colour, lane=lane))
            for start, stop in zip(origins, ends, strict=True)
        )
        return Timeline(tables, *_limits(limit, of), _constant("level", level))

    @staticmethod
    def bins(
        bin: Expr,
        weight: Term = 1,
        *,
        limit: Bound | Sequence[Bound] | None = None,
        of: Expr | None = None,
        level: Term | None = None,
    ) -> Picture:
        """Items piled up in their bins: a timeline whose instants are the bins."""
        table = _flat(_table(bin=bin, height=weight))
        return Timeline((table,), *_limits(limit, of), _constant("level", level))

    @staticmethod
    def boxes(
        low: Columns,
        high: Columns,
        *,
        owner: Expr | None = None,
        time: tuple[Expr, Expr] | None = None,
        dimensions: Expr | None = None,
        apart: bool = False,
    ) -> Picture:
        """Boxes in the plane. Each is a collection of sides, which go from `low` to `high`.

        Boxes with one `owner` are one object. `time` is a further side, and `dimensions` the set
        of those to draw, counted from 0. If objects must be `apart`, what they share is a fault.
        """
        if time is not None and not (isinstance(time, tuple) and len(time) == 2):
            raise DeclarationError(f"time is a pair of columns, the start and the end: {time!r}")
        start, end = time or (None, None)
        tables = tuple(
            _table(low=one, high=other, owner=owner, start=start, end=end)
            for one, other in zip(*_in_pairs(low, high), strict=True)
        )
        drawn = None if dimensions is None else typed_node(dimensions, SETS, "a set of dimensions")
        check_scope(filter(None, [drawn]), "a picture's dimensions")
        return Boxes(tables, drawn, apart)

    @staticmethod
    def sequence(
        values: Expr,
        *,
        marked: Test | None = None,
        steps: Test | None = None,
        stretches: Test | None = None,
        turns: str | None = None,
        tolerance: Term = 0,
        window: Term | None = None,
        limit: Bound | Sequence[Bound] | None = None,
        level: Term | None = None,
    ) -> Picture:
        """Values by position, with the items that are `marked` and the `steps` that count.

        `stretches` says which neighbours go together, among the marked items if there is such a
        test. `turns` are shaded, if deeper than `tolerance`. Each `window` of so many items shows
        how many are marked, or else their sum, which has a `limit` as a timeline's load does.
        """
        table = _flat(_table(value=values))
        if limit is not None and window is None:
            raise DeclarationError("a sequence needs a window to have a limit")
        return Series(
            (table,),
            _traced("marked", marked, table),
            _traced("steps", steps, table, table),
            _traced("stretches", stretches, table, table),
            _one_of("turns", turns, TURNS),
            _constant("tolerance", tolerance),
            _constant("window", window),
            _limits(limit, None)[0],
            _constant("level", level),
        )

    @staticmethod
    def matrix(*rows: Expr, compare: str | None = None) -> Picture:
        """A grid with a row for each collection, nested ones included, and how rows `compare`."""
        if not rows:
            raise DeclarationError("a matrix needs rows, as in Picture.matrix(VECTORS)")
        tables = tuple(_table(value=row) for row in rows)
        return Matrix(tables, _one_of("compare", compare, COMPARISONS))


@dataclass(frozen=True)
class Matching(Picture):
    alike: OfItems | None
    one_to_one: bool
    left_over: tuple[Node | None, ...]


@dataclass(frozen=True)
class Timeline(Picture):
    limits: tuple[Limit, ...]
    of: Node | None
    level: Node | None


@dataclass(frozen=True)
class Boxes(Picture):
    dimensions: Node | None
    apart: bool


@dataclass(frozen=True)
class Series(Picture):
    marked: OfItems | None
    steps: OfItems | None
    stretches: OfItems | None
    turns: str | None
    tolerance: Node | None
    window: Node | None
    limits: tuple[Limit, ...]
    level: Node | None


@dataclass(frozen=True)
class Matrix(Picture):
    compare: str | None


def _nodes_in(value: object) -> Iterator[Node]:
    if isinstance(value, Node):
        yield value
    elif isinstance(value, tuple):
        for part in value:
            yield from _nodes_in(part)


def _table(**given: object) -> ItemPattern:
    """Put columns side by side. They read one collection, or one and another nested in it."""
    columns = {role: _column(value) for role, value in given.items() if value is not None}
    variables = columns_in(columns.values())
    are_items = all(isinstance(type_of(each), Item) for each in variables)
    if len(outermost(variables)) != 1 or len(variables) > 2 or not are_items:
        raise DeclarationError(
            "a picture draws the columns of one collection, such as TASKS.origin or "
            f"VECTORS.vec.var, not {' with '.join(map(str, columns.values()))}"
        )
    pattern = Pattern(variables, tuple(columns.values()), None)
    check_scope([pattern], "a picture")
    return ItemPattern(tuple(columns), pattern)


def _column(value: object) -> Node:
    """Return a column of integers, for which a collection with one attribute may stand."""
    node = node_of(value)
    while isinstance(kind := type_of(node), Collection) and len(kind.names) == 1:
        node = Attribute(Each(node), kind.names[0])
    return integer_node(node)


def _depth(table: ItemPattern) -> int:
    return len(table.pattern.variables)


def _flat(table: ItemPattern) -> ItemPattern:
    if _depth(table) > 1:
        raise DeclarationError(
            f"this picture cannot draw the nested {table.pattern.variables[-1]}: "
            "gather its items with derived"
        )
    return table


def _in_pairs(first: Columns, second: Columns) -> tuple[list[object], list[object]]:
    starts, ends = list(flattened(first)), list(flattened(second))
    if not starts or len(starts) != len(ends):
        raise DeclarationError(f"expected an end for each start, got {starts} and {ends}")
    return starts, ends


def _constant(role: str, value: object) -> Node | None:
    if value is None:
        return None
    check_scope([node := integer_node(value)], f"a picture's {role}")
    return node


def _one_of(role: str, word: str | None, words: Sequence[str]) -> str | None:
    if word is not None and not (isinstance(word, str) and word in words):
        raise DeclarationError(f"{role} is one of {', '.join(map(repr, words))}, not {word!r}")
    return word


def _traced(role: str, test: Test | None, *tables: ItemPattern) -> OfItems | None:
    """Call a test on an item of each table."""
    if test is None:
        return None
    kinds = [type_of(table.pattern.variables[-1]) for table in tables]
    formals = tuple(map(Local, "ab", kinds))
    if arity_of(test, role) != len(formals):
        raise DeclarationError(
            f"{role} is a function such as lambda {', '.join(map(str, formals))}: ..."
        )
    tree = condition_node(test(*map(Expr, formals)))
    check_scope([tree], f"a picture's {role}", bound=formals)
    return OfItems(formals, tree)


def _limits(given: object, of: Expr | None) -> tuple[tuple[Limit, ...], Node | None]:
    limits = []
    for each in [] if given is None else given if isinstance(given, list) else [given]:
        comparison, bound = each if isinstance(each, tuple) and len(each) == 2 else ("<=", each)
        relation = typed_node(comparison, [Scalar.ATOM], "a comparison")
        limits.append(Limit(relation, integer_node(bound)))
    owners = None if of is None else _flat(_table(of=of)).pattern
    columns = owners.variables if owners else ()
    check_scope(_nodes_in(tuple(limits)), "a picture's limit", bound=columns)
    return tuple(limits), owners and owners.values[0]
