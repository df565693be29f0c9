"""Finding constraints by name, among those installed and the user's own.

A package offers constraints through the entry point group `graphmodel.constraints`, which names
a module. Its public attributes that are constraints are taken. A module that loads them on
demand lists each one's name and synonyms, by attribute, in `__spellings__`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, cached_property, partial
from importlib.metadata import entry_points
from types import ModuleType
from typing import NamedTuple

from graphmodel.errors import DeclarationError, UnknownConstraintError, suggest
from graphmodel.language.constraint import Constraint


class Listing(NamedTuple):
    """A constraint that may not be loaded yet."""

    name: str
    synonyms: Sequence[str]
    load: Callable[[], Constraint]

    @classmethod
    def of(cls, constraint: Constraint) -> Listing:
        return cls(constraint.name, constraint.synonyms, lambda: constraint)


def constraints_in(module: ModuleType) -> list[Constraint]:
    """Return the constraints that a module exports."""
    names = getattr(module, "__all__", None) or dir(module)
    values = (getattr(module, name) for name in names if not name.startswith("_"))
    return list(dict.fromkeys(value for value in values if isinstance(value, Constraint)))


def _listings(module: ModuleType) -> list[Listing]:
    if not hasattr(module, "__spellings__"):
        return list(map(Listing.of, constraints_in(module)))
    return [
        Listing(name, synonyms, partial(getattr, module, attribute))
        for attribute, (name, *synonyms) in module.__spellings__.items()
    ]


@cache
def _installed() -> list[Listing]:
    listings = []
    for entry in sorted(entry_points(group="graphmodel.constraints"), key=lambda each: each.value):
        try:
            listings += _listings(entry.load())
        except Exception as error:
            message = f"cannot load the installed constraints of {entry.value}: {error}"
            raise DeclarationError(message) from error
    return listings


class Registry:
    """The installed constraints, and the user's `own`, which hide those of the same name.

    `advice` ends the error for a name that is unknown.
    """

    def __init__(self, own: Iterable[Constraint] = (), advice: str = "") -> None:
        self.own, self._advice = tuple(own), advice

    @cached_property
    def _by_name(self) -> dict[str, Listing]:
        listings = [*_installed(), *map(Listing.of, self.own)]
        return dict(sorted({each.name.casefold(): each for each in listings}.items()))

    def __iter__(self) -> Iterator[Constraint]:
        return (each.load() for each in self._by_name.values())

    def lookup(self, name: str) -> Constraint:
        """Return the constraint with this name or, failing that, this synonym."""
        folded, listings = name.strip().casefold(), self._by_name.values()
        if found := self._by_name.get(folded) or self._by_name.get(folded.removesuffix("_")):
            return found.load()
        sharing = [each for each in listings if folded in map(str.casefold, each.synonyms)]
        if len(sharing) == 1:
            return sharing[0].load()
        if sharing:
            names = ", ".join(each.name for each in sharing)
            raise UnknownConstraintError(f"{name!r} is a synonym of {names}: name one of them")
        known = (spelling for each in listings for spelling in (each.name, *each.synonyms))
        raise UnknownConstraintError(
            f"no constraint is named {name!r}{suggest(name, known)}{self._advice}"
        )


INSTALLED = Registry()


def lookup(name: str) -> Constraint:
    """Return an installed constraint by name or synonym, in any letter case.

    >>> lookup("Soft_Same")
    <Constraint soft_same_var(C, VARIABLES1, VARIABLES2)>
    """
    return INSTALLED.lookup(name)
