"""`graphmodel list`: the constraints of a theme, or those that a word describes."""

import re
from itertools import accumulate
from typing import Annotated
from unicodedata import combining, normalize

import typer

from graphmodel.cli.common import Json, Spec, print_json, registry_of
from graphmodel.description import summarise
from graphmodel.errors import UnknownConstraintError, suggest
from graphmodel.language.constraint import Constraint

AROUND = 4
"""The words of a purpose that are shown on each side of a match."""


def command(
    word: Annotated[
        str,
        typer.Argument(
            metavar="[WORD]",
            help="Part of a name, here or in another system, or the start of a word in the "
            "keywords, the purpose or the origin.",
        ),
    ] = "",
    spec: Spec = None,
    as_json: Json = False,
    theme: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Only this folder of the catalogue, such as scheduling."),
    ] = None,
) -> None:
    """List the constraints, or those that match a word."""
    constraints = list(registry := registry_of(spec))
    if theme is not None:
        constraints = _of_theme(constraints, theme)
    found = {each: match for each in constraints if (match := _match(each, word)) is not None}
    if not found:
        known = (term for each in constraints for term in _terms(each))
        within = f" in the theme {theme}" if theme else ""
        raise UnknownConstraintError(
            f"no name, keyword, purpose or origin has {word!r}{within}{suggest(word, known)}"
        )
    if as_json:
        print_json({"constraints": [summarise(constraint) for constraint in found]})
        return
    for constraint, match in found.items():
        shown = registry.spelling(constraint) if match == constraint.name else match
        print(constraint.signature + ("" if shown == constraint.name else f"  [{shown}]"))


def _of_theme(constraints: list[Constraint], theme: str) -> list[Constraint]:
    if found := [each for each in constraints if each.place.theme == _folded(theme)]:
        return found
    themes = sorted({each.place.theme for each in constraints if each.place.theme})
    raise UnknownConstraintError(f"no theme is named {theme!r}: choose from {', '.join(themes)}")


def _terms(constraint: Constraint) -> tuple[str, ...]:
    return (constraint.name, *constraint.synonyms, *constraint.keywords)


def _match(constraint: Constraint, word: str) -> str | None:
    """Return the text that has the word. Names run words together, so any part of one will do."""
    elsewhere = [f"{system}: {', '.join(names)}" for system, names in constraint.systems.items()]
    for name in (constraint.name, *constraint.synonyms, *elsewhere):
        if _folded(word) in _folded(name):
            return name
    start = re.compile(rf"(?<!\w){re.escape(_folded(word))}")
    for text in (*constraint.keywords, constraint.origin):
        if start.search(_folded(text)):
            return text
    words = str(constraint.purpose).split()
    if not (found := start.search(_folded(" ".join(words)))):
        return None
    offsets = accumulate(len(_folded(each)) + 1 for each in words)
    at = sum(offset <= found.start() for offset in offsets)
    low, high = max(at - AROUND, 0), at + len(word.split()) + AROUND
    return "... " * (low > 0) + " ".join(words[low:high]) + " ..." * (high < len(words))


def _folded(text: str) -> str:
    """Ignore letter case, accents and the way in which words are joined."""
    letters = "".join(each for each in normalize("NFKD", text) if not combining(each))
    return letters.strip().casefold().replace("_", " ").replace("-", " ")
