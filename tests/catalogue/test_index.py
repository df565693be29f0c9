"""The catalogue is complete, and loads on demand."""

import builtins
import keyword
import pkgutil
import runpy
import subprocess
import sys
from collections import Counter
from importlib import import_module

import pytest
import reference

import graphmodel
from graphmodel import constraints
from graphmodel.constraints._vocabulary import OUR_GRAPH
from graphmodel.registry import INSTALLED


def test_index_is_fresh():
    files = runpy.run_path(reference.ROOT / "scripts" / "index_catalogue.py")["files"]()
    stale = [path.name for path, text in files.items() if path.read_text("utf-8") != text]
    assert not stale, "run make generated"


def test_every_published_entry_is_declared():
    declared = {each.name for each in INSTALLED if reference.is_published(each)}
    assert declared == set(reference.all_names())
    assert len(declared) == 423
    assert sum(len(reference.entry(name)["examples"]) for name in declared) == 339 + 210


def test_entries_and_graphs_that_are_not_published_say_so():
    for each in INSTALLED:
        assert reference.is_published(each) == (each.name in reference.all_names()), each.name
        assert OUR_GRAPH not in each.keywords or each.name not in reference.names(), each.name


def test_no_module_hides_a_constraint():
    for module in pkgutil.walk_packages(constraints.__path__, f"{constraints.__name__}."):
        import_module(module.name)
    for constraint in INSTALLED:
        taken = keyword.iskeyword(constraint.name) or hasattr(builtins, constraint.name)
        assert getattr(constraints, constraint.name + "_" * taken) is constraint


def test_importing_everything_hides_no_other_name():
    imported = {}
    exec("from graphmodel.constraints import *", imported)
    assert imported["alldifferent"] is graphmodel.lookup("alldifferent")
    assert not imported.keys() & {*graphmodel.__all__, *dir(builtins)}


@pytest.mark.parametrize("word", ["in_set", "gcd"])
def test_entry_named_as_a_word_of_the_language_is_imported_only_by_name(word):
    imported = {}
    exec("from graphmodel import *; from graphmodel.constraints import *", imported)
    assert imported[word] is getattr(graphmodel, word)
    assert getattr(constraints, word).name == word
    assert word in dir(constraints)


def test_every_entry_is_in_the_folder_of_a_theme():
    assert [each.name for each in INSTALLED if not each.place.theme] == []
    assert constraints.soft_same_var.place.module == "graphmodel.constraints.multisets.same"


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
    assert "graphmodel.constraints.distinct.alldifferent" in loaded
    assert "graphmodel.constraints.geometry" not in loaded
