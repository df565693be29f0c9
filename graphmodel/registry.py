"""Finding constraints by name, among those installed and the user's own.

A package offers constraints through the entry point group `graphmodel.constraints`, which names
a module. Its public attributes that are constraints are taken.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache, cached_property
from importlib.metadata import entry_points
from types import ModuleType

from graphmodel.errors import UnknownConstraintError, suggest
from graphmodel.language.constraint import Constraint


@cache
def _installed_modules() -> tuple[ModuleType, ...]:
    found = entry_points(group="graphmodel.constraints")
    return tuple(entry.load() for entry in sorted(found, key=lambda entry: entry.value))


def constraints_in(module: ModuleType) -> list[Constraint]:
    """Return the constraints that a module exports."""
    names = getattr(module, "__all__", None) or dir(module)
    values = (getattr(module, name) for name in names if not name.startswith("_"))
    return list(dict.fromkeys(value for value in values if isinstance(value, Constraint)))


class Registry:
    """The installed constraints, and the user's `own`, which hide those of the same name."""

    def __init__(self, own: Iterable[Constraint] = ()) -> None:
        self.own = tuple(own)

    @cached_property
    def _by_name(self) -> dict[str, Constraint]:
        installed = (each for module in _installed_modules() for each in constraints_in(module))
        return {each.name.casefold(): each for each in (*installed, *self.own)}

    def __iter__(self) -> Iterator[Constraint]:
        return iter(sorted(self._by_name.values(), key=lambda constraint: constraint.name))

    def lookup(self, name: str) -> Constraint:
        """Return the constraint with this name or, failing that, this synonym."""
        folded = name.strip().casefold()
        if found := self._named(folded) or self._named(folded.removesuffix("_")):
            return found
        sharing = [each for each in self if folded in map(str.casefold, each.synonyms)]
        if len(sharing) == 1:
            return sharing[0]
        if sharing:
            names = ", ".join(each.name for each in sharing)
            raise UnknownConstraintError(f"{name!r} is a synonym of {names}: name one of them")
        known = (spelling for each in self for spelling in (each.name, *each.synonyms))
        raise UnknownConstraintError(f"no constraint is named {name!r}{suggest(name, known)}")

    def _named(self, folded: str) -> Constraint | None:
        return self._by_name.get(folded)


INSTALLED = Registry()


def lookup(name: str) -> Constraint:
    """Return an installed constraint by name or synonym, in any letter case.

    >>> lookup("Soft_Same")
    <Constraint soft_same_var(C, VARIABLES1, VARIABLES2)>
    """
    return INSTALLED.lookup(name)
