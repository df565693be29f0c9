"""Advice on a call with too many arguments: as a rule, one collection was given in parts."""

from collections.abc import Sequence
from contextlib import suppress

from graphmodel.errors import GraphModelError
from graphmodel.instances.ground import ground
from graphmodel.instances.references import Reference
from graphmodel.instances.tables import is_sequence, length_of, listed
from graphmodel.language.constraint import Constraint
from graphmodel.language.expressions import Expr, flattened
from graphmodel.language.nodes import Argument, collection_type
from graphmodel.language.types import Collection, Scalar

MOST_SHOWN = 20
"""The most values in any one argument of a call that is written out."""


def surplus_advice(constraint: Constraint, given: Sequence[object]) -> str:
    """Return the end of the error, with what to write instead."""
    count = len(given) - len(constraint.arguments) + 1
    parts = {
        argument: given[at : at + count]
        for at, argument in reversed(list(enumerate(constraint.arguments)))
        if isinstance(argument.type, Collection)
    }
    arrays = {argument: each for argument, each in parts.items() if all(map(_is_array, each))}
    for argument, columns in arrays.items():
        names = _attributes(collection_type(argument), count)
        if names and len(set(map(length_of, columns))) == 1:
            return _as_columns(constraint, argument, names, given)
    for argument, items in parts.items():
        at = constraint.arguments.index(argument)
        if _fits(constraint, [*given[:at], list(items), *given[at + count :]]):
            return f"; put the items of {argument} in brackets"
    return next((f"; {x} is one {collection_type(x).definition}" for x in arrays), "")


def _is_array(given: object) -> bool:
    return isinstance(given, Reference) or (not isinstance(given, Expr) and is_sequence(given))


def _fits(constraint: Constraint, given: Sequence[object]) -> bool:
    """Tell whether these are the arguments of a call in a declaration, or of an instance."""
    with suppress(GraphModelError):
        if any(isinstance(each, Expr) for each in flattened(given)):
            constraint(*given)
        else:
            ground(constraint, given, _as_variable)
        return True
    return False


def _as_variable(given: object, _: Scalar) -> object:
    """Take anything for a domain or a solver's variable, but a list or a file."""
    return None if isinstance(given, list | Reference) else given


def _attributes(kind: Collection, count: int) -> Sequence[str] | None:
    """Return the attributes that so many arrays would stand for: all, or all but the sums."""
    sums = {span.names[-1] for span in kind.spans}
    choices = kind.names, [name for name in kind.names if name not in sums]
    return next((names for names in choices if len(names) == count), None)


def _as_columns(
    constraint: Constraint, argument: Argument, names: Sequence[str], given: Sequence[object]
) -> str:
    if any(isinstance(each, Reference) for each in given):
        return f"; give {argument} as one file, with the columns {', '.join(names)}"
    advice = f"; if these are parallel arrays, give {argument} as a dict of them"
    if max(map(length_of, given)) > MOST_SHOWN:
        return f"{advice}, with the keys {', '.join(names)}"
    texts = [repr(list(listed(each)) if is_sequence(each) else each) for each in given]
    parts = slice(at := constraint.arguments.index(argument), at + len(names))
    columns = (f'"{name}": {text}' for name, text in zip(names, texts[parts], strict=True))
    texts[parts] = [f"{{{', '.join(columns)}}}"]
    return f"{advice}: {constraint.name}({', '.join(texts)})".replace("'", '"')
