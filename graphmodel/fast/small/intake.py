"""Telling small instances from large, and grounding them quickly where they have a usual shape."""

from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from operator import itemgetter
from typing import Any, TypeAlias

from graphmodel.analysis.guarantees import CACHE_SIZE
from graphmodel.fast.small.expressions import Source
from graphmodel.fast.small.models import compiled
from graphmodel.instances.ground import ShapeError, by_attribute, ground
from graphmodel.instances.labels import LabelledRows
from graphmodel.instances.tables import Labelled, length_of
from graphmodel.language.constraint import Constraint
from graphmodel.language.nodes import Pattern
from graphmodel.language.traversal import key_rule, walk
from graphmodel.language.types import INTEGERS, SETS, Collection, Comparison, Type, Value, Words

SMALL = 100
"""The most items, nested ones included, for which the compiled function is chosen."""
MOST_COMBINATIONS = 2_000_000
"""The most combinations of items that it may list for a derived collection."""

Intake: TypeAlias = Callable[[Sequence[Any]], Sequence[Value] | None]


def small_values(constraint: Constraint, given: Sequence[Any]) -> Sequence[Value] | None:
    """Return the ground values of an instance, unless it is large."""
    intake = _intake(constraint)
    if (values := intake(given)) is not None:
        return values
    return None if sum(map(length_of, given)) > SMALL else intake(ground(constraint, given))


@lru_cache(CACHE_SIZE)
def _intake(constraint: Constraint) -> Intake:
    """Compile `ground` for small instances of the usual types. Any other gets None."""
    source = Source(compiled)
    given = [source.fresh("given") for _ in constraint.arguments]
    with source.block("def intake(arguments):", {}):
        source.write(f"room = {_most_items(constraint)}")
        _write_unpacking(source, "arguments", given)
        kinds = [argument.type for argument in constraint.arguments]
        source.write(f"return {_write_cells(source, given, kinds)}")
    return source.function("intake", f"the arguments of {constraint.name}")


def _most_items(constraint: Constraint) -> int:
    """Lower the bound where a derived input combines four items or more."""
    inputs = [whole for graph in constraint.graphs for whole in graph.inputs]
    patterns = [node for node in walk(*inputs) if isinstance(node, Pattern)]
    widths = [len(each.variables) - len(key_rule(each).in_step[1:]) for each in patterns]
    return min(SMALL, int(MOST_COMBINATIONS ** (1 / max([1, *widths]))))


def _write_value(source: Source, given: str, kind: Type) -> str:
    """Write the tests of one value, and return the source of its ground form."""
    if isinstance(kind, Collection):
        return _write_collection(source, given, kind)
    if kind in SETS:
        _give_up(source, _is_none_of(source, given, set, frozenset, list, tuple))
        source.write(f"for element in {given}:")
        source.write("    if type(element) is not int: return None")
        return f"frozenset({given})"
    if kind in INTEGERS:
        _give_up(source, f"type({given}) is not int")
    elif isinstance(kind, Words):
        _give_up(
            source, f"type({given}) is not str or {given} not in {source.constant(kind.words)}"
        )
    else:
        spelt = f"{source.constant(Comparison.spelt)}({given})"
        _give_up(source, f"not (isinstance({given}, str) and ({given} := {spelt}))")
    return given


def _write_collection(source: Source, given: str, kind: Collection) -> str:
    _give_up(source, _is_none_of(source, given, list, tuple, LabelledRows))
    _give_up(source, f"(room := room - len({given})) < 0")
    row, bare = source.fresh("row"), len(kind.types) == 1
    rows = given if bare and kind.types[0] in INTEGERS else source.assign("rows", "[]")
    with source.block(f"for {row} in {given}:", {}):
        value = _write_value(source, row, kind.types[0]) if bare else _write_item(source, row, kind)
        if rows != given:
            source.write(f"{rows}.append({value})")
    return f"tuple({rows})"


def _write_item(source: Source, row: str, kind: Collection) -> str:
    with source.block(f"if {_is_none_of(source, row, tuple, list)}:", {}):
        names = source.constant(set(kind.names))
        reader_of = source.constant(lru_cache(partial(_field_reader, kind)))
        source.write(f"if type({row}) is dict and {row}.keys() == {names}:")
        source.write(f"    {row} = {source.constant(itemgetter(*kind.names))}({row})")
        source.write(f"elif read := {reader_of}(type({row})): {row} = read({row})")
        source.write("else: return None")
    cells = [source.fresh("cell") for _ in kind.types]
    _write_unpacking(source, row, cells)
    return _write_cells(source, cells, kind.types)


def _field_reader(kind: Collection, form: type) -> Callable[[Any], Value] | None:
    """Return what puts a named tuple's fields in the attributes' order, if it names them all."""
    fields = getattr(form, "_fields", None)
    if not issubclass(form, tuple) or not isinstance(fields, tuple):
        return None
    try:
        positions = by_attribute(Labelled(fields, range(len(fields))), kind, "field") or {}
    except ShapeError:
        return None
    return itemgetter(*positions.values()) if tuple(positions) == kind.names else None


def _write_unpacking(source: Source, sequence: str, names: Sequence[str]) -> None:
    _give_up(source, f"len({sequence}) != {len(names)}")
    source.write(f"[{', '.join(names)}] = {sequence}")


def _write_cells(source: Source, given: Sequence[str], kinds: Sequence[Type]) -> str:
    values = [_write_value(source, *each) for each in zip(given, kinds, strict=True)]
    return f"({''.join(f'{value}, ' for value in values)})"


def _is_none_of(source: Source, given: str, *forms: type) -> str:
    return " and ".join(f"type({given}) is not {source.constant(form)}" for form in forms)


def _give_up(source: Source, condition: str) -> None:
    source.write(f"if {condition}: return None")
