"""Types as JSON, so that an index can say what a constraint takes without loading it."""

from typing import Any

from graphmodel.language.types import Collection, Scalar, Span, Type, Words


def outline_of(kind: Type) -> Any:
    """Return a scalar's name, a list of words, or a collection's attributes and spans.

    >>> outline_of(Collection((("var", Scalar.DVAR),)))
    {'var': 'dvar'}
    """
    if isinstance(kind, Collection):
        spans = {"": [list(span) for span in kind.spans]} if kind.spans else {}
        return {name: outline_of(inner) for name, inner in kind.attributes} | spans
    return list(kind.words) if isinstance(kind, Words) else str(kind)


def outlined(outline: Any) -> Type:
    """Return the type that has this outline."""
    if isinstance(outline, dict):
        attributes = tuple((name, outlined(inner)) for name, inner in outline.items() if name)
        return Collection(attributes, spans=tuple(Span(*span) for span in outline.get("", ())))
    return Words(tuple(outline)) if isinstance(outline, list) else Scalar(outline)
