"""Declaring typed arguments."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, NoReturn, TypeAlias

from graphmodel.errors import DeclarationError, suggest
from graphmodel.language.expressions import Expr, attribute_name, collection_node
from graphmodel.language.nodes import Argument, collection_type
from graphmodel.language.types import INTEGERS, Collection, Scalar, Span, Type, Words


@dataclass(frozen=True, repr=False)
class ScalarType:
    """Called with a name it makes an argument; bare, it is the type of an attribute."""

    kind: Scalar

    def __call__(self, name: str) -> Expr:
        return Expr(Argument(checked_name(name), self.kind))

    def __repr__(self) -> str:
        return "integer" if self.kind is Scalar.INT else str(self.kind)

    def _refuse(self, _: object) -> NoReturn:
        raise DeclarationError(f'{self} is a type: name an argument with it, as in N = {self}("N")')

    __lt__ = __le__ = __gt__ = __ge__ = __add__ = __sub__ = __mul__ = _refuse


class AtomType(ScalarType):
    """An atom is a comparison, unless it is given the words that it may be."""

    def __call__(self, name: str, words: Sequence[str] | None = None) -> Expr:
        if words is None:
            return super().__call__(name)
        listed = isinstance(words, list | tuple) and words
        if not listed or not all(isinstance(word, str) and word.isidentifier() for word in words):
            raise DeclarationError(
                f'atom {name}: give a list of words, as in ["sum", "max"], not {words!r}'
            )
        return Expr(Argument(checked_name(name), Words(tuple(dict.fromkeys(words)))))


integer = ScalarType(Scalar.INT)
dvar = ScalarType(Scalar.DVAR)
sint = ScalarType(Scalar.SINT)
svar = ScalarType(Scalar.SVAR)
atom = AtomType(Scalar.ATOM)


class SumOf(NamedTuple):
    start: str
    length: str
    less: int


AttributeType: TypeAlias = ScalarType | SumOf | Expr | type[int]


def sum_of(start: str, length: str, *, less: int = 0) -> SumOf:
    """The type of a `dvar` attribute that lets an item give any two of the three.

    The missing one follows from `start + length - less = this`, so `less=1` suits the last
    point of an interval. Nothing makes an item that gives all three consistent: that is for
    the definition to say.
    """
    if type(less) is not int:
        raise DeclarationError(f"sum_of: less takes a plain integer, as in less=1, not {less!r}")
    return SumOf(start, length, less)


def collection(name: str, like: Expr | None = None, /, **attributes: AttributeType) -> Expr:
    """Declare a collection, by its attributes or as having the type of another.

    A collection that serves as the type of another, or of an attribute, is a *named type*.

    >>> VECTOR = collection("VECTOR", var=dvar)
    >>> collection("VECTORS", vec=VECTOR).vec.var
    VECTORS.vec.var
    """
    checked_name(name)
    if (like is None) != bool(attributes):
        raise DeclarationError(
            f"collection {name}: give its attributes, as in collection({name!r}, var=dvar), "
            "or else one other collection as its type"
        )
    if like is not None:
        return Expr(Argument(name, _named_type(like)))
    types = {
        checked_attribute(attribute): _attribute_type(f"{name}.{attribute}", declared)
        for attribute, declared in attributes.items()
    }
    spans = tuple(
        Span(given.start, given.length, attribute_name(end), given.less)
        for end, given in attributes.items()
        if isinstance(given, SumOf)
    )
    for term in (term for span in spans for term in span.names):
        if types.get(term) not in INTEGERS:
            raise DeclarationError(
                f"collection {name}: sum_of needs an integer attribute {term!r}"
                + suggest(term, types)
            )
        if sum(term in span.names for span in spans) > 1:
            raise DeclarationError(f"collection {name}: {term} may be part of only one sum_of")
    return Expr(Argument(name, Collection(tuple(types.items()), spans=spans)))


def checked_name(name: object) -> str:
    if not isinstance(name, str) or not name.strip():
        raise DeclarationError(f"a name must be a string that is not empty, got {name!r}")
    return name


def checked_attribute(spelt: str) -> str:
    if spelt == "key" or not spelt.isidentifier() or spelt.startswith("_"):
        raise DeclarationError(
            f"{spelt!r} cannot name an attribute: use an identifier that starts with a letter, "
            "other than 'key', which every item already has"
        )
    return attribute_name(spelt)


def _named_type(example: Expr) -> Collection:
    node = collection_node(example)
    return replace(collection_type(node), name=str(node))


def _attribute_type(place: str, declared: object) -> Type:
    if isinstance(declared, ScalarType):
        return declared.kind
    if isinstance(declared, SumOf):
        return Scalar.DVAR
    if declared is int:
        return Scalar.INT
    if isinstance(declared, Expr) and hasattr(declared, "key"):
        return _named_type(declared)
    raise DeclarationError(
        f"{place}: the type of an attribute is int, dvar, sint, svar, atom (with no brackets) "
        f"or a collection, not {declared!r}"
    )
