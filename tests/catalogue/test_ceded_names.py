"""The entries whose name is a synonym of another, from constraint to name and back."""

import json
import pickle
import re

import pytest
import reference

from graphmodel import constraints, lookup
from graphmodel.instances.ground import ground
from graphmodel.instances.reading import read_instances
from graphmodel.instances.source import Source
from graphmodel.instances.writing import instance_json, instance_text
from graphmodel.registry import INSTALLED

MANUAL = (reference.ROOT / "docs" / "formats.md").read_text(encoding="utf-8")
CEDED = re.findall(r"^\| `(\w+)` \| `(\w+)` \| `(\w+)` \|$", MANUAL, re.MULTILINE)


def read(text):
    (found,) = read_instances(Source.of_text(text), lookup, namesakes=INSTALLED.namesakes)
    return found


def assert_reads_back(constraint, given):
    values = ground(constraint, given)
    for text in instance_text(constraint, values), json.dumps(instance_json(constraint, values)):
        assert read(text)[:2] == (constraint, values), text


def test_the_manual_lists_every_ceded_name():
    ceded = {each.name for each in INSTALLED if lookup(each.name) is not each}
    assert {name for name, _, _ in CEDED} == ceded
    assert len(ceded) == 7


@pytest.mark.parametrize(("name", "keeper", "second"), CEDED)
def test_from_the_entry_to_its_name_and_back(name, keeper, second):
    entry = getattr(constraints, name)
    assert (entry.name, lookup(name).name, INSTALLED.spelling(entry)) == (name, keeper, second)
    assert lookup(second) is entry is pickle.loads(pickle.dumps(entry))
    for given in (*entry.examples, *entry.counterexamples):
        assert_reads_back(entry, given)
        assert instance_text(entry, ground(entry, given)).startswith(f"{name}(")


def test_arguments_that_both_would_take_read_back():
    assert read("scalar_product(<>, =, 0)").constraint is constraints.sum_ctr
    assert_reads_back(constraints.scalar_product, ([], "=", 0))
    assert read('{"constraint": "in_set", "args": [1, [1]]}').constraint is constraints.in_
    assert_reads_back(constraints.in_set, (1, set()))


def test_a_users_constraint_of_such_a_name_is_written_under_it():
    assert INSTALLED.spelling(constraints.lt.replace(name="leq")) == "leq"


@pytest.mark.parametrize(
    ("text", "blamed"), [("leq(3, 2.5)", "leq: VAR2"), ("leq(<3>, 2)", "lex_lesseq: VECTOR2")]
)
def test_an_error_is_about_the_constraint_that_fits_further(text, blamed):
    assert read(text).message.startswith(blamed)


@pytest.mark.parametrize("name", ["and", "or"])
def test_a_keyword_of_python_is_a_name(name):
    entry = getattr(constraints, f"{name}_")
    assert lookup(name) is lookup(f"{name}_") is entry
    assert_reads_back(entry, (1, [1, 0]))
