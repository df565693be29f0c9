"""The ways in which the parts of the examples can stand for a constraint's arguments."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import chain, combinations, islice, product
from typing import Any, NamedTuple, TypeAlias

from graphmodel.language.constraint import Constraint
from graphmodel.language.nodes import Apply, Argument, Attribute, Each, Literal
from graphmodel.language.operators import Op
from graphmodel.language.types import (
    INTEGERS,
    SETS,
    Collection,
    Comparison,
    Scalar,
    Type,
    Value,
    Words,
)
from graphmodel.seeking.examples import Example, Part

Label: TypeAlias = int | str | None
"""The position or the name of a column; None for items that are bare values."""

MOST_ARRANGEMENTS = 1_000
_NUMBERING = ("index", "id")
_BITS_PER_NUMBERING, _BITS_PER_RENAMING = 2.0, 3.0


class Liberty(NamedTuple):
    """A departure from the examples as given, and the evidence that it costs, in bits."""

    note: str
    cost: float = 1.0


class Way(NamedTuple):
    """How a part becomes a ground value."""

    convert: Callable[[Part], Value]
    liberties: tuple[Liberty, ...] = ()


class Arrangement(NamedTuple):
    """How an example becomes the arguments, with None at the positions that are `missing`."""

    convert: Callable[[Example], list[Value]]
    liberties: tuple[Liberty, ...]
    missing: tuple[int, ...]

    @property
    def notes(self) -> list[str]:
        return [each.note for each in self.liberties]

    @property
    def cost(self) -> float:
        return sum(each.cost for each in self.liberties)


def could_take(examples: Sequence[Example], types: Sequence[Type]) -> bool:
    """Tell whether the examples can be arranged as arguments of these types."""
    return any(_arrangements(examples, {str(at): kind for at, kind in enumerate(types)}))


def arrangements(examples: Sequence[Example], constraint: Constraint) -> Iterator[Arrangement]:
    """Yield the arrangements, those nearest to the given order first."""
    found = _arrangements(examples, {each.name: each.type for each in constraint.arguments})
    pointers = _pointers(constraint)
    for each in islice(found, MOST_ARRANGEMENTS):
        yield each
        if shifted := _shifted(each, constraint, pointers):
            yield shifted


def _arrangements(examples: Sequence[Example], slots: Mapping[str, Type]) -> Iterator[Arrangement]:
    columns: dict[Label, Sequence[Part]] = dict(enumerate(zip(*examples, strict=True)))
    if len(slots) < len(columns):
        return
    scalars = [name for name, kind in slots.items() if kind in (*INTEGERS, Scalar.ATOM)]
    for absent in combinations(reversed(scalars), len(slots) - len(columns)):
        if sum(slots[name] in INTEGERS for name in absent) > 1:
            continue
        missing = tuple(at for at, name in enumerate(slots) if name in absent)
        for placed in _placings(columns, {x: slots[x] for x in slots if x not in absent}):
            taken = _liberties(placed)
            if list(columns) != [label for label, _ in placed.values()]:
                taken = (Liberty(f"arguments read as {_in_given_order(placed, columns)}"), *taken)
            yield Arrangement(partial(_arguments, list(map(placed.get, slots))), taken, missing)


Placing: TypeAlias = dict[str, tuple[Any, Way]]
"""For each argument or attribute, the label of its column and the way to read that."""


def _arguments(sources: Sequence[tuple[int, Way] | None], example: Example) -> list[Value]:
    return [source and source[1].convert(example[source[0]]) for source in sources]


def _liberties(placed: Placing) -> tuple[Liberty, ...]:
    return tuple(each for _, way in placed.values() for each in way.liberties)


def _in_given_order(placed: Placing, columns: Mapping[Label, object]) -> str:
    return ", ".join(map({label: name for name, (label, _) in placed.items()}.__getitem__, columns))


def _placings(
    columns: Mapping[Label, Sequence[Part]], slots: Mapping[str, Type], known: Sequence[str] = ()
) -> Iterator[Placing]:
    """Give each slot a column of its type. A column with a `known` name goes to that slot."""
    options: dict[str, list[tuple[Label, Way]]] = {}
    for name, kind in slots.items():
        options[name] = [
            (label, way)
            for label, parts in columns.items()
            if _attribute(label, known) in (None, name)
            for way in islice(_ways(parts, kind, name), MOST_ARRANGEMENTS)
        ]
        if not options[name]:
            return iter(())

    def extended(placed: Placing, names: Sequence[str]) -> Iterator[Placing]:
        if not names:
            yield placed
            return
        taken = {label for label, _ in placed.values()}
        for option in options[names[0]]:
            if option[0] not in taken:
                yield from extended(placed | {names[0]: option}, names[1:])

    # Slots that share columns must not outnumber them, or the search would be long and vain.
    reach = [frozenset(label for label, _ in each) for each in options.values()]
    if any(sum(other <= each for other in reach) > len(each) for each in reach):
        return iter(())
    return extended({}, list(slots))


def _attribute(label: Label, names: Sequence[str]) -> str | None:
    return next((name for name in names if name.casefold() == str(label).casefold()), None)


def _ways(parts: Sequence[Part], kind: Type, name: str) -> Iterator[Way]:
    forms = set(map(type, parts))
    if isinstance(kind, Collection):
        if forms == {tuple}:
            yield from _collection_ways(list(chain(*parts)), kind, name)
    elif kind in INTEGERS:
        if forms == {int}:
            yield Way(int)
    elif kind in SETS:
        if forms <= {frozenset, tuple} and all(map(_is_a_set, parts)):
            yield Way(frozenset, (Liberty(f"{name} read as a set"),) * (tuple in forms))
    elif forms <= {str, Comparison}:
        if isinstance(kind, Words) and set(parts) <= set(kind.words):
            yield Way(str)
        elif kind is Scalar.ATOM and all(map(Comparison.spelt, parts)):
            yield Way(Comparison.spelt)


def _is_a_set(part: Part) -> bool:
    return set(map(type, part)) <= {int} and len(set(part)) == len(part)


def _collection_ways(items: Sequence[Part], kind: Collection, name: str) -> Iterator[Way]:
    if not items:
        yield Way(tuple)
        return
    for columns in _columns(items):
        for absent in _omissions(kind, len(kind.names) - len(columns)):
            slots = {each: inner for each, inner in kind.attributes if each not in absent}
            for placed in _placings(columns, slots, kind.names):
                supplied = [f"{name}.{each} supplied" for each in absent if each in _NUMBERING]
                taken = [Liberty(note, _BITS_PER_NUMBERING) for note in supplied]
                if not _is_as_declared(placed, kind):
                    note = f"items of {name} read as {_in_given_order(placed, columns)}"
                    named = [label for label in columns if isinstance(label, str)]
                    renamed = sum(not _attribute(label, kind.names) for label in named)
                    taken.append(Liberty(note, _BITS_PER_RENAMING * renamed))
                yield Way(partial(_rows, kind, placed), (*taken, *_liberties(placed)))


def _is_as_declared(placed: Placing, kind: Collection) -> bool:
    """Tell whether the columns have the attributes' names or, if all are there, their order."""
    labels = [label for label, _ in placed.values()]
    if labels in ([None], list(range(len(kind.names)))):
        return True
    return all(_attribute(label, kind.names) for label in labels)


def _columns(items: Sequence[Part]) -> Iterator[dict[Label, Sequence[Part]]]:
    """Yield the items as one column and, if they are alike, as a column per name or position."""
    forms = set(map(type, items))
    if forms == {dict}:
        if all(item.keys() == items[0].keys() for item in items):
            yield {label: [item[label] for item in items] for label in items[0]}
        return
    yield {None: items}
    if forms == {tuple} and len(set(map(len, items))) == 1 and items[0]:
        yield dict(enumerate(zip(*items, strict=True)))


def _omissions(kind: Collection, count: int) -> Iterator[tuple[str, ...]]:
    """Yield each `count` attributes that can be supplied: a numbering, and one of each span."""
    groups = [[None, *reversed(span.names)] for span in kind.spans]
    groups += [[None, x] for x, inner in kind.attributes if x in _NUMBERING and inner is Scalar.INT]
    for choice in product(*groups):
        if len(absent := tuple(filter(None, choice))) == count:
            yield absent


def _rows(kind: Collection, placed: Placing, items: Sequence[Part]) -> Value:
    columns: dict[str, Sequence[Value]] = {
        name: list(map(way.convert, items if label is None else [item[label] for item in items]))
        for name, (label, way) in placed.items()
    }
    for name in kind.names:
        if name not in placed and (span := kind.span_of.get(name)):
            rows = (dict(zip(columns, x, strict=True)) for x in zip(*columns.values(), strict=True))
            columns[name] = [span.value_of(name, row) for row in rows]
        elif name not in placed:
            columns[name] = range(1, len(items) + 1)
    ordered = [columns[name] for name in kind.names]
    return tuple(zip(*ordered, strict=True) if ordered[1:] else ordered[0])


def _pointers(constraint: Constraint) -> list[tuple[Argument, str]]:
    """Return the attributes that the restrictions keep between 1 and a collection's size."""
    from_one, to_size = [], []
    for restriction in constraint.restrictions:
        match restriction.written:
            case Apply(Op.GE, [Attribute(Each(Argument() as whole), name), Literal(1)]):
                from_one.append((whole, name))
            case Apply(Op.LE, [Attribute(Each(Argument() as whole), name), Apply(Op.SIZE)]):
                to_size.append((whole, name))
    return [each for each in from_one if each in to_size]


def _shifted(
    arrangement: Arrangement, constraint: Constraint, pointers: Sequence[tuple[Argument, str]]
) -> Arrangement | None:
    """Return the arrangement in which the positions that the examples give count from 0."""
    given = [(x, name) for x, name in pointers if f"{x}.{name} supplied" not in arrangement.notes]
    if not given:
        return None

    def convert(example: Example) -> list[Value]:
        values = arrangement.convert(example)
        for whole, name in given:
            at = constraint.arguments.index(whole)
            values[at] = tuple(_plus_one(row, whole.type, name) for row in values[at])
        return values

    note = f"{' and '.join(f'{whole}.{name}' for whole, name in given)} counted from 0"
    return arrangement._replace(convert=convert, liberties=(*arrangement.liberties, Liberty(note)))


def _plus_one(row: Value, kind: Any, name: str) -> Value:
    cells, at = list(kind.cells(row)), kind.names.index(name)
    cells[at] = cells[at] + 1 if type(cells[at]) is int else frozenset(x + 1 for x in cells[at])
    return kind.row(tuple(cells))
