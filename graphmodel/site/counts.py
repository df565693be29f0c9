"""Choosing a small counting table that says something, by the work that it takes."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import chain, takewhile
from typing import Any, NamedTuple

from graphmodel.counting.space import Choices, Items, Space, space_of
from graphmodel.counting.tables import Count, CountTable
from graphmodel.instances.writing import value_json, value_text
from graphmodel.language.constraint import Constraint
from graphmodel.language.domains import Domain
from graphmodel.language.nodes import Argument, type_of
from graphmodel.language.restrictions import nested_places
from graphmodel.language.types import INTEGERS, SETS, Collection, Scalar, Type, Value, Words

MOST_INSTANCES = 4_000
"""The most instances that are judged for one column, as the count's plan bounds them."""
MOST_ITEMS = 6
MOST_VALUES = 12
ENOUGH_COLUMNS, FEW_COLUMNS = 3, 2
"""The telling columns that end the search, before and after it has begun to narrow domains."""
NARROW_DOMAINS = ((0, 2), (0, 1), (1, 3), (1, 2))


class Column(NamedTuple):
    """One size. `ranges` says what each argument that is not a collection ranged over.

    `collections` are those with `n` items, and `keys` the attributes that numbered them.
    """

    table: CountTable
    ranges: dict[str, str]
    collections: list[str]
    keys: list[str]

    @property
    def instances(self) -> int:
        return self.table.assignments * max(self.table.parameter_domain.size, 1)

    @property
    def density(self) -> float:
        return self.table.total / self.instances


class Counts(NamedTuple):
    """A table: the arguments that do not vary, and a column per size."""

    fixed_text: dict[str, str]
    fixed: dict[str, Any]
    columns: list[Column]

    @property
    def parameter(self) -> str | None:
        return self.columns[0].table.parameter

    @property
    def ranges(self) -> dict[str, list[str]]:
        names = self.columns[0].ranges
        return {name: [each.ranges[name] for each in self.columns] for name in names}

    @property
    def by_parameter(self) -> dict[int, list[int | None]]:
        splits = [each.table.by_parameter for each in self.columns]
        return {value: [each.get(value) for each in splits] for value in sorted({*chain(*splits)})}

    @property
    def telling(self) -> int:
        """The number of columns that have both solutions and non-solutions."""
        return sum(0 < each.density < 1 for each in self.columns)


class Setting(NamedTuple):
    """The arguments held as in the example, and the items' domain if it is not `0..n`."""

    fixed: tuple[Argument, ...]
    domain: Domain | None = None


def small_counts(constraint: Constraint, example: Sequence[Value] | None) -> Counts | None:
    """Return the first table that tells enough, or else the one that tells most."""
    values = dict(zip(constraint.arguments, example or (), strict=False))
    best = None
    for setting in dict.fromkeys(_settings(constraint.arguments, values)):
        counts = _counts(constraint, setting, values)
        if counts.columns and (best is None or _worth(counts) > _worth(best)):
            best = counts
        if best and best.telling >= (ENOUGH_COLUMNS if setting.domain is None else FEW_COLUMNS):
            break
    return best


def _worth(counts: Counts) -> tuple[int, int]:
    return counts.telling, max(each.table.n for each in counts.columns)


def _settings(arguments: Sequence[Argument], values: Mapping[Argument, Value]) -> Iterator[Setting]:
    """Yield what might be counted, the most general first."""
    collections = [each for each in arguments if isinstance(each.type, Collection)]
    open_ones = [each for each in collections if _is_decided(each.type)] or collections
    constants = tuple(each for each in values if each not in open_ones + _decided(arguments))
    if len(arguments) - len(open_ones) <= 1 and len(open_ones) == len(collections):
        scalars = [each.type for each in arguments if each not in collections]
        yield Setting(()) if set(scalars) <= set(INTEGERS) else Setting(constants)
    yield Setting(constants)
    yield from (Setting(constants, Domain.between(*ends)) for ends in NARROW_DOMAINS)
    for free in (each for each in open_ones if each in values):
        others = tuple(each for each in values if each != free)
        seen = Domain(_integers(values[free]))
        if 0 < seen.size <= MOST_VALUES:
            yield Setting(others, seen)
        yield Setting(others)
    yield Setting((), Domain.between(0, 1))


def _decided(arguments: Sequence[Argument]) -> list[Argument]:
    return [each for each in arguments if _is_decided(each.type)]


def _is_decided(kind: Type) -> bool:
    """Tell whether a solver decides some part of a value of this type."""
    if isinstance(kind, Collection):
        return any(map(_is_decided, kind.types))
    return kind in (Scalar.DVAR, Scalar.SVAR)


def _integers(value: Value) -> Iterator[int]:
    if isinstance(value, int):
        yield value
    elif isinstance(value, tuple | frozenset):
        for part in value:
            yield from _integers(part)


def _counts(constraint: Constraint, setting: Setting, values: Mapping[Argument, Value]) -> Counts:
    fixed = {each.name: value_json(values[each], each.type) for each in setting.fixed}
    sizes = range(1, MOST_ITEMS + 1)
    spaces = (space_of(constraint, n, setting.domain, fixed) for n in sizes)
    planned = map(Count, takewhile(_is_quick_to_plan, spaces))
    columns = []
    # A limit, or a user's function that fails at some size, ends the table there.
    with suppress(Exception):
        for count in takewhile(lambda each: each.counter.size <= MOST_INSTANCES, planned):
            if (table := count.run()).total:
                columns.append(_column(table, count.space, setting))
    texts = {each.name: value_text(values[each], each.type) for each in setting.fixed}
    return Counts(texts, fixed, columns)


def _is_quick_to_plan(space: Space) -> bool:
    listed = (each.values if isinstance(each, Choices) else each.symbols for each in space.factors)
    return max(map(len, listed), default=0) <= MOST_INSTANCES


def _column(table: CountTable, space: Space, setting: Setting) -> Column:
    column = Column(table, {}, [], [])
    for argument, factor in zip(space.constraint.arguments, space.factors, strict=True):
        if isinstance(factor, Items):
            places = nested_places([argument])
            column.collections.extend(str(p) for p in places if isinstance(type_of(p), Collection))
            if factor.position is not None:
                column.keys.append(f"{argument}.{factor.type.names[factor.position]}")
        elif argument not in setting.fixed:
            column.ranges[argument.name] = _range(argument.type, factor.values)
    return column


def _range(kind: Type, values: Sequence[Value]) -> str:
    if kind in INTEGERS:
        return str(Domain(values))
    if isinstance(kind, Words):
        return "words"
    return "subsets of values" if kind in SETS else "comparisons"
