"""Examples: arguments whose constraint, and so whose types, are not known yet."""

import reprlib
from collections.abc import Iterable, Iterator, Mapping, Set
from typing import Any, TypeAlias

from graphmodel.errors import InstanceError, LimitError
from graphmodel.instances.ground import ground_value
from graphmodel.instances.references import Reference
from graphmodel.instances.tables import cells_of, columns_of, is_sequence, length_of, listed
from graphmodel.instances.written import MAX_NESTING, TOO_DEEP, Repeated, Verbatim
from graphmodel.language.domains import Domain, as_integer
from graphmodel.language.notation import scalar_notation
from graphmodel.language.types import Collection, Comparison, Scalar

Part: TypeAlias = Any
"""An integer, a frozenset, a comparison, a word, a tuple of parts, or a dict of them by name."""
Example: TypeAlias = tuple[Part, ...]
Path: TypeAlias = tuple[int | str, ...]

MOST_VALUES = 500
_TOO_MANY = f"an example has at most {MOST_VALUES} values: give a smaller one"


def examples_of(given: Any, noun: str) -> list[Example]:
    """Return the examples that a caller gives, or say which one is at fault."""
    if isinstance(given, str | Mapping) or not isinstance(given, Iterable):
        raise InstanceError(f"expected a list of {noun}s, got {reprlib.repr(given)}")
    examples = []
    for number, each in enumerate(given, 1):
        try:
            examples.append(example_of(each))
        except (InstanceError, LimitError) as error:
            raise type(error)(f"{noun} {number}: {error}") from None
    return examples


def example_of(given: object) -> Example:
    """Take a tuple for the arguments, as also a list that no one collection could be.

    >>> example_of((2, [5, 1])), example_of([2, [5, 1]]), example_of([5, 1])
    ((2, (5, 1)), (2, (5, 1)), ((5, 1),))
    """
    if isinstance(given, tuple):
        example = tuple(map(_part, given))
    else:
        part = _part(given)
        example = part if type(part) is tuple and len(set(map(type, part))) > 1 else (part,)
    if not example:
        raise InstanceError("expected at least one argument")
    if size_of(example) > MOST_VALUES:
        raise LimitError(_TOO_MANY)
    return example


def _part(given: Any, depth: int = 0, *, is_item: bool = False) -> Part:
    if (integer := as_integer(given)) is not None:
        return integer
    if isinstance(given, str) and (
        atom := given if given.isidentifier() else Comparison.spelt(given)
    ):
        return atom
    if isinstance(given, Reference):
        given = ground_value(given, Collection((("var", Scalar.INT),)))
    if depth > MAX_NESTING:
        raise InstanceError(TOO_DEEP)
    if (given.size if isinstance(given, Domain) else length_of(given)) > MOST_VALUES:
        raise LimitError(_TOO_MANY)
    if isinstance(given, Set | Domain) and None not in map(as_integer, given):
        return frozenset(map(int, given))
    if is_item and isinstance(given, Mapping):
        return _record(given.items(), depth)
    if is_item and not isinstance(given, Verbatim) and (cells := cells_of(given)):
        return _record(zip(cells.labels, cells.parts, strict=True), depth)
    if (table := columns_of(given, Collection(()))) and all(map(is_sequence, table.parts)):
        if len(set(map(len, table.parts))) > 1:
            raise InstanceError("the columns differ in length")
        rows = zip(*map(listed, table.parts), strict=True)
        return tuple(_record(zip(table.labels, row, strict=True), depth) for row in rows)
    if is_sequence(given):
        return _alike(tuple(_item(each, depth + 1) for each in listed(given)))
    raise InstanceError(
        f"expected an integer, a comparison, a set or a collection, got {reprlib.repr(given)}"
    )


def _alike(items: tuple[Part, ...]) -> tuple[Part, ...]:
    names = {frozenset(item): " ".join(item) for item in items if type(item) is dict}
    if len(names) > 1:
        first, second, *_ = names.values()
        raise InstanceError(f"the items differ in their attributes: {first}, and {second}")
    return items


def _item(given: object, depth: int) -> Part:
    """Join `[a-1, b-2]`, as Prolog writes an item, into one record."""
    if isinstance(given, list) and given[1:] and all(isinstance(cell, dict) for cell in given):
        joined = {name: value for cell in given for name, value in cell.items()}
        given = joined if len(joined) == sum(map(len, given)) else given
    return _part(given, depth, is_item=True)


def _record(cells: Iterable[tuple[object, object]], depth: int) -> dict[str, Part]:
    record = {}
    for label, value in cells:
        if isinstance(label, Repeated) or str(label) in record:
            raise InstanceError(f"attribute {label} is given twice")
        record[str(label)] = _part(value, depth + 1)
    return record


def leaves(part: Part, path: Path = ()) -> Iterator[tuple[Path, Part]]:
    """Yield each integer, set and atom, with the way to it."""
    if type(part) in (tuple, dict):
        for step, inner in enumerate(part) if type(part) is tuple else part.items():
            yield from leaves(inner, (*path, step))
    else:
        yield path, part


def size_of(example: Example) -> int:
    return sum(1 + len(leaf) if type(leaf) is frozenset else 1 for _, leaf in leaves(example))


def refilled(part: Part, values: Iterator[Part]) -> Part:
    """Return a part of the same shape, whose leaves are the next values."""
    if type(part) is tuple:
        return tuple([refilled(inner, values) for inner in part])
    if type(part) is dict:
        return {name: refilled(inner, values) for name, inner in part.items()}
    return next(values)


def example_text(example: Example) -> str:
    """Write an example as `read_examples` reads it.

    >>> example_text((2, ({"x": 1, "y": 4},)))
    '(2, <x-1 y-4>)'
    """
    texts = [str(part) if isinstance(part, str) else _text(part) for part in example]
    return texts[0] if len(texts) == 1 else f"({', '.join(texts)})"


def _text(part: Part) -> str:
    if type(part) is tuple:
        return f"<{', '.join(map(_text, part))}>"
    if type(part) is dict and all(map(str.isidentifier, part)):
        return " ".join(f"{name}-{_text(cell)}" for name, cell in part.items())
    if type(part) is dict:
        return _text(tuple(part.values()))
    return part.name if isinstance(part, Comparison) else scalar_notation(part)
