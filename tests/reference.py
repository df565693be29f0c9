"""The catalogue's published facts, which are kept outside the project."""

import json
import os
from functools import cache
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
CORE = (
    "soft_all_equal_min_var",
    "min_nvalue",
    "soft_same_var",
    "alldifferent_same_value",
    "soft_same_partition_var",
)


def folder():
    """Return the reference material; without it, skip the test, or fail it in CI."""
    path = Path(os.environ.get("GRAPHMODEL_REFERENCE", ROOT.parent / "shared"))
    if not (path / "catalog").is_dir():
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop(f"no reference material at {path}: set GRAPHMODEL_REFERENCE")
    return path


def names():
    return sorted(path.stem for path in (folder() / "catalog").glob("*.json"))


@cache
def entry(name):
    return json.loads((folder() / "catalog" / f"{name}.json").read_text(encoding="utf-8"))
