"""Write the index and the type stub through which the catalogue loads on demand."""

import json
import pkgutil
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path

from graphmodel import Constraint

FOLDER = Path(__file__).parent.parent / "constraints"


def declared() -> Iterator[tuple[str, str, Constraint]]:
    """Yield each attribute of the catalogue, with the module that assigns it."""
    for module in pkgutil.iter_modules([str(FOLDER)]):
        source = (FOLDER / f"{module.name}.py").read_text(encoding="utf-8")
        for name, value in vars(import_module(f"graphmodel.constraints.{module.name}")).items():
            if isinstance(value, Constraint) and name[0] != "_" and f"\n{name} = " in source:
                yield name, module.name, value


def files() -> dict[Path, str]:
    entries = sorted(declared(), key=lambda entry: (entry[1], entry[0]))
    index = (
        f' "{name}": {json.dumps([module, c.name, *c.synonyms])}' for name, module, c in entries
    )
    imports = (f"from .{module} import {name} as {name}\n" for name, module, _ in entries)
    return {
        FOLDER / "index.json": "{\n" + ",\n".join(index) + "\n}\n",
        FOLDER / "__init__.pyi": "# Written by `make generated`.\n" + "".join(imports),
    }


if __name__ == "__main__":
    for path, text in files().items():
        path.write_text(text, encoding="utf-8")
