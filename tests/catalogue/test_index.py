"""The catalogue is complete, and loads on demand."""

import runpy
import subprocess
import sys
from collections import Counter

import pytest
import reference

import graphmodel
from graphmodel import constraints
from graphmodel.registry import INSTALLED


def test_index_is_fresh():
    files = runpy.run_path(reference.ROOT / "scripts" / "index_catalogue.py")["files"]()
    stale = [path.name for path, text in files.items() if path.read_text("utf-8") != text]
    assert not stale, "run make generated"


def test_every_published_entry_is_declared():
    assert sorted(each.name for each in INSTALLED) == reference.names()
    assert sum(len(reference.entry(name)["examples"]) for name in reference.names()) == 339


def test_no_module_hides_a_constraint():
    for constraint in INSTALLED:
        name = constraint.name + "_" * (constraint.name in ("in", "map", "sum"))
        assert getattr(constraints, name) is constraint


def test_shared_synonym_lists_its_constraints():
    names = {each.name for each in INSTALLED}
    uses = Counter(word for each in INSTALLED for word in each.synonyms if word not in names)
    shared, count = uses.most_common(1)[0]
    with pytest.raises(graphmodel.GraphModelError, match="is a synonym of") as raised:
        graphmodel.lookup(shared)
    assert str(raised.value).count(",") == count - 1 > 0


def test_lookup_by_synonym_loads_few_modules():
    code = "import graphmodel, sys; graphmodel.lookup('alldiff'); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "graphmodel.constraints.difference" in loaded
    assert "graphmodel.constraints.boxes" not in loaded
