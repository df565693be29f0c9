"""Collections built from the arguments: derived collections, and columns passed as collections."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from graphmodel.errors import DeclarationError
from graphmodel.language.arguments import checked_attribute, checked_name
from graphmodel.language.binding import check_closed, columns_in, is_function, on_named_items
from graphmodel.language.expressions import Conditions, Expr, Term, condition_node, finite, node_of
from graphmodel.language.nodes import Collect, Each, Node, Pattern, type_of
from graphmodel.language.notation import pattern_notation
from graphmodel.language.traversal import outermost, substitute
from graphmodel.language.types import Collection, Comparison, Item, Scalar, Type, fits


class ItemPattern(NamedTuple):
    """A pattern, and the attribute that each of its values goes to."""

    names: tuple[str, ...]
    pattern: Pattern

    def __repr__(self) -> str:
        return pattern_notation(*self)

    def collected(self) -> Collect:
        return _collect([self.pattern], self.names)

    def positions(self, comparison: str) -> ItemPattern:
        """Take each attribute from an item of its own, their keys in this relation."""
        relation = Comparison.declared(comparison)
        if any(variable.name for variable in self.pattern.variables):
            raise DeclarationError(f"compare the keys of the items of {self!r} in its where=")
        values = tuple(
            substitute(value, {each: replace(each, copy=copy) for each in _references(value)})
            for copy, value in enumerate(self.pattern.values, 1)
        )
        apart = self._replace(pattern=Pattern(columns_in(values), values, relation))
        return apart.where(Expr(self.pattern.where)) if self.pattern.where else apart

    def where(self, condition: Conditions) -> ItemPattern:
        """Combine the referenced items wherever a condition holds, whatever their keys.

        After `positions`, it chooses among the combinations that those leave.
        """
        test, values = condition_node([self.pattern.where or [], condition]), self.pattern.values
        if any(variable.name for variable in self.pattern.variables):
            raise DeclarationError(f"put the condition of {self!r} inside its function")
        if any(variable.copy for variable in self.pattern.variables):
            copies: dict[Node, Node] = {
                each: self._copy_of(each) for each in _references(test) if not each.copy
            }
            return self._replace(pattern=replace(self.pattern, where=substitute(test, copies)))
        return self._replace(pattern=Pattern(columns_in([test, *values]), values, None, test))

    def _copy_of(self, column: Each) -> Node:
        """Return the one item that `positions` takes from a collection."""
        copies = [x for x in self.pattern.variables if x.collection == column.collection]
        if len(copies) != 1:
            raise DeclarationError(
                f"{self!r} takes {len(copies)} items of {column}, so its where cannot read one: "
                f"name them, as in per({column}, lambda a, b: item(...), where=lambda a, b: ...)"
            )
        return copies[0]


def _references(value: Node) -> tuple[Each, ...]:
    return outermost(columns_in([value]))


def item(**attributes: Term | ItemPattern) -> ItemPattern:
    """A pattern: one item per position of the collections it mentions, or one if there are none."""
    if not attributes:
        raise DeclarationError("item() needs an attribute, as in item(var=VAR)")
    values = tuple(map(_cell, attributes.values()))
    names = tuple(map(checked_attribute, attributes))
    return ItemPattern(names, Pattern(columns_in(values), values))


def per(*given: Any, where: Callable[..., Conditions] | None = None) -> ItemPattern:
    """A pattern: what a function makes of each named item, be it a value or another pattern.

    >>> from graphmodel import collection, dvar
    >>> per(collection("A", var=dvar), lambda a: item(shifted=a.var + a.key))
    item(shifted-(a.var + a.key)) for a in A
    """
    if len(given) < 2:
        raise DeclarationError("per takes a collection and a function, as in per(A, lambda a: a.x)")
    return named_pattern("per", given, where)


def named_pattern(word: str, given: Sequence[object], where: Any) -> ItemPattern:
    """Return the pattern that the function at the end of `given` makes of named items."""
    if where is not None and not is_function(where):
        raise DeclarationError(f"with named items, {word} takes a function: where=lambda a: ...")
    variables, (made, *tests) = on_named_items(word, given, *filter(None, [where]))
    if isinstance(made, ItemPattern):
        names, inner = made
    else:
        names, inner = ("var",), Pattern((), (_cell(made),))
    if inner.positions and len(outermost(inner.variables)) > 1:
        raise DeclarationError(f"{word} cannot pair the columns of {made!r}: name their items too")
    tests += [inner.where] if inner.where else []
    test = condition_node(tests) if tests else None
    pattern = Pattern((*variables, *inner.variables), inner.values, None, test)
    check_closed(word, variables, pattern)
    return ItemPattern(names, pattern)


def derived(name: str, *items: ItemPattern) -> Expr:
    """Declare a collection made of the items of each pattern in turn.

    >>> from graphmodel import dvar
    >>> derived("ENDS", item(var=dvar("LOW")), item(var=dvar("UP"))).var
    ENDS.var
    """
    checked_name(name)
    if not items or not all(isinstance(given, ItemPattern) for given in items):
        raise DeclarationError(f"derived collection {name} needs patterns, such as item(var=VAR)")
    if any(given.names != items[0].names for given in items):
        raise DeclarationError(f"the patterns of {name} must give the same attributes, in order")
    return Expr(_collect([given.pattern for given in items], items[0].names, name))


def rows_of(*columns: object, where: Conditions | None = None) -> Collect:
    """Return the collection that has these columns side by side."""
    values = tuple(map(_cell, columns))
    tests = () if where is None else (condition_node(where),)
    pattern = Pattern(columns_in([*values, *tests]), values, Comparison.EQ, *tests)
    names = ("var",) if len(values) == 1 else tuple(f"var{i + 1}" for i in range(len(values)))
    return _collect([pattern], names)


def as_type(value: object, expected: Type, place: str) -> Node:
    """Return a call's argument as a value of the expected type.

    Where a collection is expected, a column, a pattern, or a list of those and of single
    values, is gathered into one.
    """
    if isinstance(expected, Collection) and not _is_whole(value, expected):
        parts = value if isinstance(value, list) or type(value) is tuple else [value]
        patterns = [
            part.pattern if isinstance(part, ItemPattern) else rows_of(part).patterns[0]
            for part in parts
        ]
        if all(len(pattern.values) == len(expected.names) for pattern in patterns):
            value = _collect(patterns, expected.names) if patterns else Collect((), expected)
    node = finite(node_of(value))
    if not fits(type_of(node), expected):
        wanted = expected.definition if isinstance(expected, Collection) else expected
        raise DeclarationError(f"{place} is of type {wanted}, but {node} of type {type_of(node)}")
    return node


def _is_whole(value: object, expected: Collection) -> bool:
    """Tell whether the value is the collection itself, not a column of its rows."""
    if not isinstance(value, Expr | Node):
        return False
    kind = type_of(node_of(value))
    return isinstance(kind, Collection) and not fits(kind, expected.types[0])


def _cell(value: object) -> Node:
    if isinstance(value, ItemPattern):
        return value.collected()
    node = finite(node_of(value))
    if isinstance(kind := type_of(node), Item) or kind in (Scalar.BOOL, Scalar.CHOICE):
        raise DeclarationError(
            f"an item cannot hold {node}, of type {kind}; to count where a condition holds, "
            "write sum_(1, where=condition)"
        )
    return node


def _wider(kind: Type, other: Type) -> Type:
    return other if other in (Scalar.DVAR, Scalar.SVAR) else kind


def _collect(patterns: list[Pattern], names: tuple[str, ...], name: str | None = None) -> Collect:
    types = tuple(map(type_of, patterns[0].values))
    for pattern in patterns[1:]:
        if not all(map(fits, map(type_of, pattern.values), types)):
            raise DeclarationError(f"{pattern} and {patterns[0]} are of different types")
        types = tuple(map(_wider, types, map(type_of, pattern.values)))
    return Collect(tuple(patterns), Collection(tuple(zip(names, types, strict=True))), name)
