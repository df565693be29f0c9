"""Where a constraint is declared, and what other systems call it."""

from collections.abc import Mapping
from inspect import currentframe
from typing import Any, NamedTuple

from graphmodel.errors import DeclarationError
from graphmodel.language.expressions import flattened

CATALOGUE = "graphmodel.constraints."


class Place(NamedTuple):
    """A top-level statement of a module."""

    module: str
    file: str
    line: int

    @property
    def theme(self) -> str | None:
        """The folder of the catalogue that holds the module, if one does."""
        in_catalogue = self.module.startswith(CATALOGUE)
        return self.module.removeprefix(CATALOGUE).partition(".")[0] if in_catalogue else None


def current_place() -> Place:
    """Return the top-level statement that is running, whichever functions it has called."""
    frame = currentframe()
    assert frame is not None
    while frame.f_back and frame.f_code.co_name != "<module>":
        frame = frame.f_back
    return Place(frame.f_globals.get("__name__", ""), frame.f_code.co_filename, frame.f_lineno)


def names_by_system(given: object) -> dict[str, tuple[str, ...]]:
    """Read the slot `systems`, in which a system has one name or several."""
    if given is None:
        return {}
    if isinstance(given, Mapping):
        systems: dict[Any, Any] = {key: tuple(flattened(names)) for key, names in given.items()}
        words = (word for system, names in systems.items() for word in (system, *names))
        if all(systems.values()) and all(isinstance(word, str) for word in words):
            return systems
    raise DeclarationError(
        f'systems takes names by system, as in {{"MiniZinc": ["all_different"]}}, not {given!r}'
    )
