"""A box as a MiniZinc model, and its solutions as points."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

from graphmodel.crosscheck.boxes import Box, Point
from graphmodel.crosscheck.external.forms import Form
from graphmodel.crosscheck.external.predicate import Signature, shape_of
from graphmodel.crosscheck.places import Path, get
from graphmodel.language.domains import Domain
from graphmodel.language.types import Value

NAMES = [*(f"{stem}{number}" for stem in ("x", "empty") for number in range(1, 100)), "b"]
"""What a model may declare, each after its prefix."""
_CONNECTIVES = {Form.REIFIED: "<->", Form.IMPLIED: "->"}


class Model(NamedTuple):
    """`variables` gives each name its type, and `centre` says what they are at the centre.

    `truth` names the Boolean of a reified form.
    """

    variables: dict[str, str]
    declarations: list[str]
    constraint: str
    centre: str
    truth: str | None

    @property
    def text(self) -> str:
        variables = (f"var {kind}: {name}" for name, kind in self.variables.items())
        items = (*variables, *self.declarations, f"constraint {self.constraint}")
        return "".join(f"{item};\n" for item in items)

    def __str__(self) -> str:
        domains = ", ".join(f"{name} in {kind}" for name, kind in self.variables.items())
        return self.constraint + f" with {domains}" * bool(domains)

    def read(self, solution: dict[str, Any]) -> tuple[Point, bool]:
        point = tuple(_value(solution[name]) for name in self.variables)
        return point, solution[self.truth] if self.truth else True


def model_of(
    signature: Signature, box: Box, form: Form, predicate: str = "under_test", prefix: str = ""
) -> Model:
    booleans = {
        path
        for place, parameter in signature.places.items()
        if parameter.base == "bool"
        for path in place.paths(box.centre)
    }
    variables, name_at, centre = {}, {}, []
    for number, variable in enumerate(box.variables, 1):
        name, first = f"{prefix}x{number}", variable.paths[0]
        name_at.update(dict.fromkeys(variable.paths, name))
        variables[name] = "set of " * variable.is_set + _domain(variable.domain)
        centre.append(f"{name} = {_literal(get(box.centre, first))}")

    def element(path: Path) -> str:
        text = name_at.get(path) or _literal(get(box.centre, path))
        return f"{text} = 1" if path in booleans else text

    arguments: list[str] = []
    truth = None if form is Form.PLAIN else f"{prefix}b"
    declarations = [f"var bool: {truth}"] if truth else []
    for place, parameter in signature.places.items():
        shape, elements = shape_of(box.centre, place), list(map(element, place.paths(box.centre)))
        argument = _array(shape, elements) if shape else elements[0]
        if shape and not elements:
            # A bare [] has no element type, which some predicates cannot choose an overload for.
            name = f"{prefix}empty{len(arguments) + 1}"
            kind = f"array[{_index_sets(shape)}] of {parameter.element_type}"
            declarations.append(f"{kind}: {name}" + f" = {argument}" * (not parameter.decided))
            argument = name
        arguments.append(argument)
    call = f"{predicate}({', '.join(arguments)})"
    constraint = f"{truth} {_CONNECTIVES[form]} {call}" if truth else call
    return Model(variables, declarations, constraint, ", ".join(centre), truth)


def _array(shape: list[int], elements: list[str]) -> str:
    flat = f"[{', '.join(elements)}]"
    return f"array{len(shape)}d({_index_sets(shape)}, {flat})" if shape[1:] else flat


def _index_sets(shape: list[int]) -> str:
    return ", ".join(f"1..{length}" for length in shape)


def _domain(domain: Domain) -> str:
    return f"{domain.low}..{domain.high}" if len(domain.intervals) == 1 else _set(domain)


def _set(elements: Iterable[int]) -> str:
    return "{" + ", ".join(map(str, sorted(elements))) + "}"


def _literal(value: Value) -> str:
    if isinstance(value, str):
        return f'"{value}"'
    return _set(value) if isinstance(value, frozenset) else str(value)


def _value(printed: Any) -> Value:
    if not isinstance(printed, dict):
        return int(printed)
    parts = (each if isinstance(each, list) else (each, each) for each in printed["set"])
    return frozenset(value for low, high in parts for value in range(low, high + 1))
