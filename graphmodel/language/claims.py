"""Claims: what a declaration says of all its solutions, for the cross-checker to test.

A symmetry, contraction or extension says nothing of a result that breaks a restriction.
A *place* is an argument or a column, such as `N`, `VARIABLES.var` or `VECTORS.vec`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, TypeAlias

from graphmodel.errors import DeclarationError
from graphmodel.language.binding import for_every
from graphmodel.language.expressions import (
    Conditions,
    Expr,
    arity_of,
    collection_node,
    condition_nodes,
    flattened,
    joined,
    node_of,
)
from graphmodel.language.nodes import (
    TRUE,
    Apply,
    Argument,
    Attribute,
    Call,
    Each,
    Local,
    Node,
    type_of,
)
from graphmodel.language.operators import Op
from graphmodel.language.types import INTEGERS, SETS, Scalar, fits

if TYPE_CHECKING:
    from graphmodel.language.constraint import Constraint

Order: TypeAlias = Literal["all", "reverse", "shift"]
Where: TypeAlias = Literal["any", "prefix", "suffix"]

OLD, NEW = Local("u", Scalar.INT), Local("v", Scalar.INT)
"""What the condition of a `ValueChange` reads: the value replaced, and the one replacing it."""
_DIRECTIONS: dict[Node, str] = {
    Apply(Op.LT, (OLD, NEW)): "increased",
    Apply(Op.GT, (OLD, NEW)): "decreased",
}


class Claim:
    """The base of all claims; `str` states one in words."""

    @property
    def expressions(self) -> tuple[Node, ...]:
        return tuple(
            part for part in flattened(list(vars(self).values())) if isinstance(part, Node)
        )


def _all(places: Iterable[object]) -> str:
    return " and ".join(map(str, places))


def _provided(condition: Node) -> str:
    return "" if condition == TRUE else f" when {condition}"


@dataclass(frozen=True)
class Reordering(Claim):
    """Reordering items gives a solution: in each collection alone, or the same way in all."""

    places: tuple[Node, ...]
    order: Order
    in_step: bool

    def __str__(self) -> str:
        verb = {"all": "permuted", "reverse": "reversed", "shift": "rotated"}[self.order]
        return f"items of {_all(self.places)} can be {verb}" + " in step" * self.in_step


@dataclass(frozen=True)
class Exchange(Claim):
    """Moving each place's value to the next place of its group, in all groups, gives a solution.

    The places are arguments, or attributes of one collection: in all items, or in any one.
    """

    groups: tuple[tuple[Node, ...], ...]
    in_step: bool

    def __str__(self) -> str:
        groups = _all(f"({', '.join(map(str, group))})" for group in self.groups)
        return f"{groups} can be exchanged" + " within any one item" * (not self.in_step)


@dataclass(frozen=True)
class Translation(Claim):
    """Adding one constant to all these places gives a solution."""

    places: tuple[Node, ...]

    def __str__(self) -> str:
        return f"one constant can be added to {_all(self.places)}"


@dataclass(frozen=True)
class ValueChange(Claim):
    """Putting `NEW` for `OLD` gives a solution: swapping them everywhere, or replacing one."""

    places: tuple[Node, ...]
    condition: Node
    everywhere: bool
    in_use: bool

    def __str__(self) -> str:
        places, provided = _all(self.places), _provided(self.condition)
        used = " in use" * self.in_use
        if self.everywhere:
            values = "two values u and v" if provided else "two values"
            return f"{values}{used} of {places} can be swapped throughout{provided}"
        if not used and (verb := _DIRECTIONS.get(self.condition)):
            alone = (f"any {each}" if isinstance(each, Attribute) else each for each in self.places)
            return f"{' or '.join(map(str, alone))} can be {verb}"
        if provided:
            return f"a value u of {places} can be replaced by v{used}{provided}"
        return f"a value of {places} can be replaced by any other{used}"


@dataclass(frozen=True)
class Dependency(Claim):
    """Two solutions that agree on the places `by` agree on `place`."""

    place: Node
    by: tuple[Node, ...]

    def __str__(self) -> str:
        return f"{self.place} is determined by {_all(self.by)}"


@dataclass(frozen=True)
class Resizing(Claim):
    """Adding or removing items, at the same position in all these places, gives a solution."""

    places: tuple[Node, ...]
    grows: bool
    where: Where
    condition: Node

    def __str__(self) -> str:
        kind = "extensible" if self.grows else "contractible"
        prefix = "" if self.where == "any" else f"{self.where}-"
        return f"{prefix}{kind} in {_all(self.places)}{_provided(self.condition)}"


@dataclass(frozen=True, eq=False)
class Implication(Claim):
    """Under the condition, a solution gives one of another constraint; conversely if `both_ways`.

    `arguments` are what to call the other with, as declared; none means this constraint's own.
    """

    other: Constraint | str
    arguments: tuple[object, ...]
    condition: Node
    both_ways: bool

    @property
    def other_name(self) -> str:
        return self.other if isinstance(self.other, str) else self.other.name

    @property
    def expressions(self) -> tuple[Node, ...]:
        parts = (
            node_of(part) for part in flattened(self.arguments) if isinstance(part, Expr | Node)
        )
        return (self.condition, *parts)

    def __str__(self) -> str:
        call = f"({', '.join(map(str, self.arguments))})" if self.arguments else ""
        verb = "is the same as" if self.both_ways else "implies"
        return f"{verb} {self.other_name}{call}{_provided(self.condition)}"


def _place(given: object) -> Node:
    root = place = node_of(given)
    while isinstance(root, Attribute) and isinstance(root.item, Each):
        root = root.item.collection
    if not isinstance(root, Argument):
        raise DeclarationError(f"a claim is about an argument or a column, not {place}")
    return place


def _places(given: object) -> tuple[Node, ...]:
    if not (places := tuple(map(_place, flattened(given)))):
        raise DeclarationError("a claim needs an argument or a column to be about")
    return places


def _collections(given: object) -> tuple[Node, ...]:
    return tuple(map(collection_node, _places(given)))


def _valued(given: object) -> tuple[Node, ...]:
    for place in (places := _places(given)):
        if type_of(place) not in (*INTEGERS, *SETS):
            raise DeclarationError(f"this claim is about values: name an attribute of {place}")
    return places


def _condition(when: Conditions) -> Node:
    return joined(Op.AND, map(for_every, condition_nodes(when)))


def _reordering(order: Order, collections: Sequence[Expr], in_step: bool) -> Claim:
    return Reordering(_collections(collections), order, in_step)


def permutable(*collections: Expr, in_step: bool = False) -> Claim:
    """The items of each collection can be permuted; `in_step`, only the same way in all."""
    return _reordering("all", collections, in_step)


def reversible(*collections: Expr, in_step: bool = False) -> Claim:
    """The items of each collection can be reversed; `in_step`, only in all at once."""
    return _reordering("reverse", collections, in_step)


def rotatable(*collections: Expr, in_step: bool = False) -> Claim:
    """The items of each collection can be shifted round; `in_step`, only in all at once."""
    return _reordering("shift", collections, in_step)


def exchangeable(*groups: Sequence[Expr], in_step: bool = True) -> Claim:
    """The arguments, or attributes, within each group can be exchanged, in all groups at once.

    With `in_step=False`, attributes can be exchanged in any one item.
    """
    if not groups or not all(isinstance(group, list | tuple) and group[1:] for group in groups):
        raise DeclarationError("exchangeable takes groups of places, as in exchangeable([A, B])")
    places = tuple(map(_places, groups))
    for first, *others in places:
        if not all(fits(type_of(other), type_of(first)) for other in others):
            raise DeclarationError(f"{first} and {_all(others)} differ in type")
    return Exchange(places, in_step)


def translatable(*places: Expr) -> Claim:
    """One constant can be added to all these places."""
    return Translation(_valued(places))


Relation: TypeAlias = Callable[[Expr, Expr], Conditions]


def _relation(when: Relation | None) -> Node:
    if when is None:
        return TRUE
    if arity_of(when, "when") != 2:
        raise DeclarationError("when takes the old and the new value, as in lambda u, v: u < v")
    return _condition(when(Expr(OLD), Expr(NEW)))


def swappable(*places: Expr, when: Relation | None = None, in_use: bool = False) -> Claim:
    """All occurrences of two values can be swapped; the second may be unused, unless `in_use`.

    With no `when`, the values may be nested collections, as in `swappable(VECTORS.vec)`.
    """
    whole = when is None and all(isinstance(place, Attribute) for place in _places(places))
    found = _places(places) if whole else _valued(places)
    return ValueChange(found, _relation(when), everywhere=True, in_use=in_use)


def replaceable(*places: Expr, when: Relation | None = None, in_use: bool = False) -> Claim:
    """An occurrence of a value `u` can be replaced by any `v` for which `when(u, v)` holds."""
    return ValueChange(_valued(places), _relation(when), everywhere=False, in_use=in_use)


def can_increase(*places: Expr) -> Claim:
    """A value can be replaced by any greater one."""
    return replaceable(*places, when=lambda old, new: old < new)


def can_decrease(*places: Expr) -> Claim:
    """A value can be replaced by any smaller one."""
    return replaceable(*places, when=lambda old, new: old > new)


def determined(place: Expr, *, by: Expr | Sequence[Expr]) -> Claim:
    """A functional dependency."""
    return Dependency(_place(place), _places(by))


def _resizing(collections: Sequence[Expr], grows: bool, where: Where, when: Conditions) -> Claim:
    if where not in ("any", "prefix", "suffix"):
        raise DeclarationError(f"where is 'any', 'prefix' or 'suffix', not {where!r}")
    return Resizing(_collections(collections), grows, where, _condition(when))


def contractible(*collections: Expr, where: Where = "any", when: Conditions = ()) -> Claim:
    """An item can be removed, at the same position from all these collections."""
    return _resizing(collections, False, where, when)


def extensible(*collections: Expr, where: Where = "any", when: Conditions = ()) -> Claim:
    """Any item can be added, at the same position to all these collections."""
    return _resizing(collections, True, where, when)


def _other(given: Constraint | str, word: str) -> Constraint | str:
    from graphmodel.language.constraint import Constraint

    if isinstance(given, Constraint | str):
        return given
    advice = ""
    if isinstance(given, Expr) and isinstance(call := node_of(given), Call):
        advice = f": put the arguments after it, not in a call of {call.constraint.name}"
    elif isinstance(given, Expr) and type_of(node_of(given)) is Scalar.BOOL:
        advice = (
            ": to claim a condition, declare a Constraint with that condition= and give it here; "
            f"between two conditions, write {'if_then' if word == 'implies' else 'iff'}(p, q)"
        )
    raise DeclarationError(f"{word} takes a constraint or its name, not {given!r}{advice}")


def implies(other: Constraint | str, *arguments: object, when: Conditions = ()) -> Claim:
    """A solution gives a solution of another constraint, on these arguments or else its own."""
    return Implication(_other(other, "implies"), arguments, _condition(when), both_ways=False)


def same_as(other: Constraint | str, *arguments: object, when: Conditions = ()) -> Claim:
    """Under the condition, both give the same verdict: a soft constraint at cost 0, say."""
    return Implication(_other(other, "same_as"), arguments, _condition(when), both_ways=True)
