"""`graphmodel list`: the constraints whose name, synonyms or keywords contain a word."""

from typing import Annotated

import typer

from graphmodel.cli.common import Json, Spec, print_json, registry_of
from graphmodel.description import summarise
from graphmodel.errors import UnknownConstraintError, suggest
from graphmodel.language.constraint import Constraint


def command(
    word: Annotated[
        str, typer.Argument(metavar="[WORD]", help="Part of a name, a synonym or a keyword.")
    ] = "",
    spec: Spec = None,
    as_json: Json = False,
) -> None:
    """List the constraints, or those that match a word."""
    constraints = list(registry_of(spec))
    found = {each: match for each in constraints if (match := _match(each, word)) is not None}
    if not found:
        known = (term for each in constraints for term in _terms(each))
        raise UnknownConstraintError(
            f"no name, synonym or keyword contains {word!r}{suggest(word, known)}"
        )
    if as_json:
        print_json({"constraints": [summarise(constraint) for constraint in found]})
        return
    for constraint, match in found.items():
        print(constraint.signature + ("" if match == constraint.name else f"  [{match}]"))


def _terms(constraint: Constraint) -> tuple[str, ...]:
    return (constraint.name, *constraint.synonyms, *constraint.keywords)


def _match(constraint: Constraint, word: str) -> str | None:
    return next((term for term in _terms(constraint) if _folded(word) in _folded(term)), None)


def _folded(text: str) -> str:
    return text.strip().casefold().replace("_", " ").replace("-", " ")
