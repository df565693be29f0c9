"""Where a constraint stands in the catalogue, ours and the published one."""

from importlib import import_module
from typing import NamedTuple

from graphmodel.language.constraint import Constraint
from graphmodel.language.provenance import CATALOGUE
from graphmodel.registry import INSTALLED

PUBLISHED_ENTRY = "https://sofdem.github.io/gccat/gccat/C{}.html"
BEYOND_THE_CATALOGUE, OUR_GRAPH = "beyond the catalogue", "graph not from the catalogue"
"""The keywords of a constraint with no published entry, and of one with no published graph."""


class Theme(NamedTuple):
    """A part of the index. The user's own, with no `folder`, comes first."""

    folder: str = ""
    title: str = "Your own"
    summary: str = "Declared outside the catalogue."


class Provenance(NamedTuple):
    """`published` is the address of the entry. `spelling` is the name that `lookup` takes."""

    theme: Theme
    published: str | None
    has_our_graph: bool
    spelling: str


def provenance_of(constraint: Constraint) -> Provenance:
    if (folder := constraint.place.theme) is None:
        return Provenance(Theme(), None, False, constraint.name)
    theme = Theme(folder, folder.capitalize(), import_module(CATALOGUE + folder).__doc__ or "")
    beyond = BEYOND_THE_CATALOGUE in constraint.keywords
    return Provenance(
        theme,
        None if beyond else PUBLISHED_ENTRY.format(constraint.name),
        bool(constraint.declared_graphs) and (beyond or OUR_GRAPH in constraint.keywords),
        INSTALLED.spelling(constraint),
    )
