"""An instance as any format gives it: names, lists and mappings, not yet checked against types."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from graphmodel.language.types import Type

MAX_NESTING = 100
TOO_DEEP = f"this nests deeper than the limit of {MAX_NESTING} levels"


class Written(NamedTuple):
    """A constraint's name with its arguments: in a list, or by name and position.

    `locate` gives the offset of a part, from its position at each level of the arguments.
    `settle` decides what a format leaves to an argument's type. `expected` is the verdict that
    the source states, if it does.
    """

    name: str
    arguments: list[Any] | dict[Any, Any]
    start: int
    locate: Callable[[Sequence[int]], int]
    settle: Callable[[Any, Type], Any] | None = None
    expected: bool | None = None


class Fault(Exception):
    """A syntax error at an offset, and the position or the name of the argument that it is in."""

    def __init__(self, offset: int, message: str) -> None:
        super().__init__(offset, message)
        self.offset, self.message = offset, message
        self.argument: int | str = 0


class Verbatim:
    """Text that is a value of no type, such as `2.5`, kept for the error that will quote it."""

    def __init__(self, text: str) -> None:
        self.text = text

    def __repr__(self) -> str:
        return self.text


class Repeated(str):
    """A key given again. It equals no other, so that a dict keeps both for the error to name."""

    def __eq__(self, other: object) -> bool:
        return self is other

    __hash__ = object.__hash__


def keeping_repeats(pairs: Sequence[tuple[str, Any]]) -> dict[str, Any]:
    """Return the pairs as a dict that loses none."""
    if len(mapping := dict(pairs)) < len(pairs):
        mapping = {}
        for key, value in pairs:
            mapping[Repeated(key) if key in mapping else key] = value
    return mapping


class PlacedList(list[Any]):
    """A list that knows the offset at which each element starts."""

    __slots__ = ("starts",)

    def __init__(self, values: Iterable[Any] = (), starts: Sequence[int] = ()) -> None:
        super().__init__(values)
        self.starts = starts


class PlacedDict(dict[str, Any]):
    """A mapping that knows the offset at which each value starts."""

    __slots__ = ("starts",)

    def __init__(self, pairs: Sequence[tuple[Any, Any]], starts: Sequence[int]) -> None:
        super().__init__(keeping_repeats(pairs))
        self.starts = starts


def offset_within(value: Any, start: int, positions: Sequence[int]) -> int:
    """Follow positions through placed lists and mappings, as far as they know offsets."""
    for position in positions:
        if position >= len(getattr(value, "starts", ())):
            break
        start, value = value.starts[position], part_at(value, position)
    return start


def part_at(value: list[Any] | dict[str, Any], position: int) -> Any:
    return list(value.values())[position] if isinstance(value, dict) else value[position]
