"""Reading a MiniZinc predicate's parameters, and matching them with a constraint's arguments."""

from __future__ import annotations

import re
from collections.abc import Iterator
from random import Random
from typing import NamedTuple

from graphmodel.crosscheck.generation.exploration import Explorer
from graphmodel.crosscheck.places import Instance, Place, get, put
from graphmodel.errors import GraphModelError, suggest
from graphmodel.language.domains import Domain
from graphmodel.language.nodes import Argument, Attribute
from graphmodel.language.types import INTEGERS, SETS, Collection, Scalar, Value

_COMMENT_OR_STRING = re.compile(r'%[^\n]*|/\*.*?\*/|"(?:\\.|[^"\\\n])*"', re.DOTALL)
_PARAMETER = re.compile(
    r"""(?:array \s* \[ (?P<indices>[^]]*) \] \s* of \s+)?
    (?: (?P<var>var) \s+ | par \s+)? (?P<base>int | bool | string | set \s+ of \s+ int)
    \s* : \s* (?P<name>\w+ | '[^']+') \s* (?: ::.*)?""",
    re.VERBOSE | re.DOTALL,
)
_BOOLEANS = Domain([0, 1])
_SAMPLES = 40


class Parameter(NamedTuple):
    name: str
    dimensions: int
    decided: bool
    base: str

    @property
    def element_type(self) -> str:
        return "var " * self.decided + self.base


def parameters_of(source: str, predicate: str) -> list[Parameter] | None:
    """Return the parameters of a predicate, or None if the source does not define it."""
    code = _COMMENT_OR_STRING.sub(" ", source)
    headers = re.findall(rf"(?:\bpredicate|\btest|\bbool\s*:)\s*{predicate}\s*\(([^)]*)\)", code)
    if headers[1:]:
        raise GraphModelError(f"{predicate} is defined {len(headers)} times; keep one")
    if not headers:
        return None
    parts = re.findall(r"(?:\[[^]]*\]|[^,])+", headers[0])
    return [_parameter(part.strip(), predicate) for part in parts if part.strip()]


def _parameter(text: str, predicate: str) -> Parameter:
    if not (found := _PARAMETER.fullmatch(text)):
        raise GraphModelError(
            f"cannot pass anything to '{text}' of {predicate}: a parameter is an int, "
            "a bool, a set of int or a string, with or without var, or an array of those"
        )
    dimensions = found["indices"].count(",") + 1 if found["indices"] else 0
    base = " ".join(found["base"].split())
    return Parameter(found["name"].strip("'"), dimensions, bool(found["var"]), base)


class Signature:
    """Which place each parameter stands for, and how the places that none does follow."""

    def __init__(self, explorer: Explorer, parameters: list[Parameter]) -> None:
        self._explorer = explorer
        roots = explorer.space.layout.arguments
        self._names = dict(pair for root in roots for pair in _named_leaves(root, ()))
        self.places: dict[Place, Parameter] = {}
        for parameter in parameters:
            place = self._place(parameter)
            if other := self.places.get(place):
                raise GraphModelError(f"{other.name} and {parameter.name} both name {place.node}")
            self.places[place] = parameter
        self._left_out = [self._follower(each) for each in self._names if each not in self.places]

    def _place(self, parameter: Parameter) -> Place:
        """Match an argument before an attribute, whatever the letter case."""
        name = parameter.name.casefold()
        found = [p for p, names in self._names.items() if name in map(str.casefold, names)]
        found = [p for p in found if self._names[p][0].casefold() == name] or found
        if found[1:]:
            options = " or ".join(self._names[each][0] for each in found)
            raise GraphModelError(f"the parameter {parameter.name} is ambiguous: write {options}")
        if not found:
            known = [each for names in self._names.values() for each in names]
            advice = suggest(name, known) or f"; choose among {', '.join(known)}"
            signature = self._explorer.constraint.signature
            raise GraphModelError(f"{signature} has nothing named {parameter.name}{advice}")
        (place,) = found
        bases = _bases(place)
        if parameter.base not in bases or parameter.dimensions != place.steps.count(None):
            raise GraphModelError(f"{parameter.name} must be declared as {self._declared(place)}")
        return place

    def _declared(self, place: Place) -> str:
        indices = ", ".join(["int"] * place.steps.count(None))
        var = "var " * (place.type in (Scalar.DVAR, Scalar.SVAR))
        array = f"array[{indices}] of " * bool(indices)
        return f"'{array}{var}{_bases(place)[0]}: {self._names[place][0]}'"

    def _follower(self, place: Place) -> tuple[Place, int]:
        """Return the collection and the position of an attribute that follows from the others."""
        for owner in self._explorer.space.layout.places:
            if place in owner.columns and isinstance(owner.type, Collection):
                columns = dict(zip(owner.type.names, owner.columns, strict=True))
                missing = (
                    [columns[name] for name in span.names if columns[name] not in self.places]
                    for span in owner.type.spans
                )
                if [place] in missing or self._numbers(owner, place):
                    return owner, owner.columns.index(place)
        raise GraphModelError(f"no parameter stands for {place.node}: add {self._declared(place)}")

    def _numbers(self, owner: Place, column: Place) -> bool:
        """Tell whether the restrictions make an attribute number the items from 1."""
        if column.type is not Scalar.INT or not owner.columns[1:]:
            return False
        random, position = Random(0), owner.columns.index(column)
        drawn = (self._explorer.afresh(random) for _ in range(_SAMPLES))
        samples = filter(self._explorer.judge.admissible, drawn)
        numbers = [sorted(r[position] for r in rows) for s in samples for rows in owner.values(s)]
        return any(numbers) and all(each == list(range(1, len(each) + 1)) for each in numbers)

    @property
    def decided(self) -> dict[Place, Domain | None]:
        """The places that take variables, for an `Opener`."""
        opened = {place: each for place, each in self.places.items() if each.decided}
        return {place: _BOOLEANS if each.base == "bool" else None for place, each in opened.items()}

    def completed(self, instance: Instance) -> Instance:
        """Set each attribute that the predicate leaves out."""
        for owner, position in self._left_out:
            assert isinstance(owner.type, Collection)
            for path in owner.paths(instance):
                instance = put(
                    instance, path, _completed(get(instance, path), owner.type, position)
                )
        return instance

    def fits(self, instance: Instance) -> bool:
        """Tell whether each array is rectangular, and each bool 0 or 1."""
        return all(
            shape_of(instance, place) is not None
            and (each.base != "bool" or all(v in _BOOLEANS for v in place.values(instance)))
            for place, each in self.places.items()
        )


def shape_of(instance: Instance, place: Place) -> list[int] | None:
    """Return the length of each dimension of a place's array, or None if its rows differ."""
    shape = []
    for depth in (depth for depth, step in enumerate(place.steps) if step is None):
        above = Place(place.node, place.type, place.steps[:depth], ())
        lengths = set(map(len, above.values(instance)))
        if len(lengths) > 1:
            return None
        shape.append(max(lengths, default=0))
    return shape


def _named_leaves(place: Place, above: tuple[str, ...]) -> Iterator[tuple[Place, list[str]]]:
    """Yield each integer, set or comparison with its names. The first is never ambiguous."""
    assert isinstance(place.node, Argument | Attribute)
    trail = (*above, place.node.name)
    if not place.columns:
        yield place, [f"{trail[0]}_{trail[-1]}", trail[-1]] if above else [*trail]
    leaves = [leaf for column in place.columns for leaf in _named_leaves(column, trail)]
    for leaf, names in leaves:
        own = [] if leaves[1:] else [place.node.name]
        yield leaf, [*names, *own] if above else [*own, *names]


def _bases(place: Place) -> tuple[str, ...]:
    if place.type in INTEGERS:
        return "int", "bool"
    return ("set of int",) if place.type in SETS else ("string",)


def _completed(rows: tuple[Value, ...], kind: Collection, position: int) -> tuple[Value, ...]:
    name = kind.names[position]
    if span := kind.span_of.get(name):
        values = [span.value_of(name, dict(zip(kind.names, row, strict=True))) for row in rows]
    else:
        rows = tuple(sorted(rows, key=lambda row: row[position]))
        values = list(range(1, len(rows) + 1))
    pairs = zip(rows, values, strict=True)
    return tuple((*row[:position], value, *row[position + 1 :]) for row, value in pairs)
