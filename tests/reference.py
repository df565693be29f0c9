"""The catalogue's published facts, which are kept outside the project."""

import json
import os
from functools import cache
from pathlib import Path

import pytest

from graphmodel.constraints._vocabulary import BEYOND_THE_CATALOGUE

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


@cache
def names():
    """Return the names of the entries that are published with a graph."""
    return sorted(path.stem for path in (folder() / "catalog").glob("*.json"))


@cache
def all_names():
    return sorted(path.stem for path in folder().glob("catalog*/*.json"))


def is_published(constraint):
    return BEYOND_THE_CATALOGUE not in constraint.keywords


@cache
def entry(name):
    (path,) = folder().glob(f"catalog*/{name}.json")
    return json.loads(path.read_text(encoding="utf-8"))


@cache
def _synonyms():
    return {synonym.casefold() for name in all_names() for synonym in entry(name)["synonyms"]}


def is_a_synonym(name):
    return name in _synonyms()


def spellings():
    """Return every published name and synonym."""
    return _synonyms().union(all_names())


@cache
def _origins():
    return json.loads((folder() / "origins.json").read_text(encoding="utf-8"))


def origin(name):
    return _origins()[name]
