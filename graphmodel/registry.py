"""Finding constraints by name, among those installed and the user's own.

A package offers constraints through the entry point group `graphmodel.constraints`, which names
a module. Its public attributes that are constraints are taken. A module that loads them on
demand lists each one's name and synonyms, by attribute, in `__spellings__`, and its names in other
systems in `__systems__`. With the outlines of its arguments' types in `__outlines__`, `seek` loads
only those that could fit.

A module's `__ceded__` lists constraints whose name, or a synonym, is another's synonym, and stays
the other's for `lookup`.
Each is found by a synonym of its own, and in an instance by the shape of its arguments.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache, cached_property, partial
from importlib import import_module
from importlib.metadata import entry_points
from types import ModuleType
from typing import NamedTuple

from graphmodel.errors import DeclarationError, UnknownConstraintError, suggest
from graphmodel.language.constraint import Constraint
from graphmodel.language.outlines import outlined
from graphmodel.language.types import Type


class Listing(NamedTuple):
    """A constraint that may not be loaded yet."""

    name: str
    synonyms: Sequence[str]
    load: Callable[[], Constraint]
    systems: Mapping[str, Sequence[str]]
    outlines: Sequence[object] | None = None
    ceded: bool = False

    @classmethod
    def of(cls, constraint: Constraint) -> Listing:
        return cls(constraint.name, constraint.synonyms, lambda: constraint, constraint.systems)

    def types(self) -> list[Type]:
        """Return the arguments' types, without loading the constraint if they are listed."""
        if self.outlines is None:
            return [argument.type for argument in self.load().arguments]
        return list(map(outlined, self.outlines))

    def has_synonym(self, folded: str) -> bool:
        return folded in map(str.casefold, self.synonyms)

    def systems_naming(self, folded: str) -> list[str]:
        """Return the other systems in which the constraint has this name."""
        return [each for each, names in self.systems.items() if folded in map(str.casefold, names)]


def constraints_in(module: ModuleType) -> list[Constraint]:
    """Return the constraints that a module exports."""
    names = getattr(module, "__all__", None) or dir(module)
    values = (getattr(module, name) for name in names if not name.startswith("_"))
    return list(dict.fromkeys(value for value in values if isinstance(value, Constraint)))


def _listings(module: ModuleType) -> list[Listing]:
    if hasattr(module, "__spellings__"):
        systems, outlines = (getattr(module, x, {}) for x in ("__systems__", "__outlines__"))
        listings = [
            Listing(
                name,
                synonyms,
                partial(getattr, module, attribute),
                systems.get(attribute, {}),
                outlines.get(attribute),
            )
            for attribute, (name, *synonyms) in module.__spellings__.items()
        ]
    else:
        listings = list(map(Listing.of, constraints_in(module)))
    ceded = getattr(module, "__ceded__", ())
    return [each._replace(ceded=True) if each.name in ceded else each for each in listings]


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
        self._answers: dict[str, Constraint | str] = {}

    @cached_property
    def _by_name(self) -> dict[str, Listing]:
        listings = [*_installed(), *map(Listing.of, self.own)]
        return dict(sorted({each.name.casefold(): each for each in listings}.items()))

    def __iter__(self) -> Iterator[Constraint]:
        return (each.load() for each in self._by_name.values())

    def taking(self, test: Callable[[list[Type]], bool]) -> list[Constraint]:
        """Return the constraints whose arguments' types pass a test."""
        return [each.load() for each in self._by_name.values() if test(each.types())]

    def lookup(self, name: str) -> Constraint:
        """Return the constraint with this name or, failing that, this synonym."""
        if name not in self._answers:
            found = self._named(name.strip().casefold())
            self._answers[name] = found[0].load() if len(found) == 1 else self._refusal(name, found)
        if isinstance(answer := self._answers[name], str):
            raise UnknownConstraintError(answer)
        return answer

    def spelling(self, constraint: Constraint) -> str:
        """Return what to ask `lookup` for: the constraint's name, unless that is ceded.

        >>> INSTALLED.spelling(lookup("xlteqy"))
        'leq_var'
        """
        listing = self._by_name.get(constraint.name.casefold())
        if not (listing and listing.ceded and listing.load() is constraint):
            return constraint.name
        spellings = listing.name, *listing.synonyms
        return next((x for x in spellings if self._named(x.casefold()) == [listing]), listing.name)

    def namesakes(self, name: str) -> list[Constraint]:
        """Return what else has this name or synonym, here or in another system."""
        folded = name.strip().casefold()
        found = self._named(folded)
        return [
            each.load()
            for key, each in self._by_name.items()
            if key == folded or each.has_synonym(folded) or each.systems_naming(folded)
            if [each] != found
        ]

    def _named(self, folded: str) -> list[Listing]:
        named = self._by_name.get(folded) or self._by_name.get(folded.removesuffix("_"))
        if named and not named.ceded:
            return [named]
        sharing = [each for each in self._by_name.values() if each.has_synonym(folded)]
        keeping = [each for each in sharing if not each.ceded]
        return keeping if len(keeping) == 1 else sharing or ([named] if named else [])

    def _refusal(self, name: str, sharing: Sequence[Listing]) -> str:
        if sharing:
            names = ", ".join(each.name for each in sharing)
            return f"{name!r} is a synonym of {names}: name one of them"
        folded, listings = name.strip().casefold(), self._by_name.values()
        if meant := [each for each in listings if each.systems_naming(folded)]:
            uses = (
                f"in {' and '.join(each.systems_naming(folded))} it is {each.load().signature}"
                for each in meant
            )
            return f"no constraint is named {name!r}; {', '.join(uses)}"
        known = (spelling for each in listings for spelling in (each.name, *each.synonyms))
        return f"no constraint is named {name!r}{suggest(name, known)}{self._advice}"


INSTALLED = Registry()


def is_catalogued(constraint: Constraint) -> bool:
    """Tell whether this is an entry of the built-in catalogue itself, and not a changed copy."""
    listings = _listings(import_module("graphmodel.constraints"))
    return any(each.name == constraint.name and each.load() is constraint for each in listings)


def lookup(name: str) -> Constraint:
    """Return an installed constraint by name or synonym, in any letter case.

    >>> lookup("Soft_Same")
    <Constraint soft_same_var(C, VARIABLES1, VARIABLES2)>
    """
    return INSTALLED.lookup(name)
