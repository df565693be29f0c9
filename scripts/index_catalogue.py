"""Write the index and the type stub through which the catalogue loads on demand.

Both have a line per entry and a paragraph per folder, so that changes to two folders merge.
"""

import json
import pkgutil
from collections.abc import Callable, Iterator
from importlib import import_module
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from graphmodel import Constraint
from graphmodel.language.outlines import outline_of

FOLDER = Path(__file__).parent.parent / "constraints"
PACKAGE = "graphmodel.constraints"


class Entry(NamedTuple):
    module: str
    attribute: str
    constraint: Constraint


def declared() -> Iterator[Entry]:
    """Yield each public constraint of the catalogue, with the module that declares it."""
    for path in FOLDER.glob("*/[!_]*.py"):
        module = f"{path.parent.name}.{path.stem}"
        for name, value in vars(import_module(f"{PACKAGE}.{module}")).items():
            public = isinstance(value, Constraint) and not name.startswith("_")
            if public and value.place.module == f"{PACKAGE}.{module}":
                yield Entry(module, name, value)


def check_names(entries: list[Entry]) -> None:
    """Refuse an attribute that another entry, a folder or a shared module would hide."""
    taken = {module.name: "a folder or module" for module in pkgutil.iter_modules([str(FOLDER)])}
    for module, attribute, _ in entries:
        if attribute in taken:
            raise SystemExit(f"{attribute}, in {module}, is also the name of {taken[attribute]}")
        taken[attribute] = f"an entry in {module}"


def index_line(entry: Entry) -> str:
    module, attribute, constraint = entry
    spellings = [constraint.name, *constraint.synonyms]
    outlines = [outline_of(argument.type) for argument in constraint.arguments]
    return f' "{attribute}": {json.dumps([module, spellings, constraint.systems, outlines])}'


def stub_line(entry: Entry) -> str:
    return f"from .{entry.module} import {entry.attribute} as {entry.attribute}"


def paragraphs(entries: list[Entry], line: Callable[[Entry], str], end: str) -> str:
    folders = groupby(entries, key=lambda entry: entry.constraint.place.theme)
    return f"{end}\n".join(end.join(map(line, folder)) for _, folder in folders)


def files() -> dict[Path, str]:
    entries = sorted(declared(), key=lambda entry: (entry.module, entry.attribute))
    check_names(entries)
    index, stub = paragraphs(entries, index_line, ",\n"), paragraphs(entries, stub_line, "\n")
    return {
        FOLDER / "index.json": f"{{\n{index}\n}}\n",
        FOLDER / "__init__.pyi": f"# Written by `make generated`.\n{stub}\n",
    }


if __name__ == "__main__":
    # The package reads its index when imported, and a merge may have left that unreadable.
    try:
        import_module(PACKAGE)
    except ValueError:
        (FOLDER / "index.json").write_text("{}\n", encoding="utf-8")
    for path, text in files().items():
        path.write_text(text, encoding="utf-8")
