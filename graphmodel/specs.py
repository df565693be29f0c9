"""Loading a user's file of declarations."""

import runpy
from pathlib import Path

from graphmodel.language.constraint import Constraint


def load_spec(path: Path) -> list[Constraint]:
    return [value for value in runpy.run_path(str(path)).values() if isinstance(value, Constraint)]
