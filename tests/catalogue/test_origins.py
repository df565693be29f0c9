"""Origins and names in other systems, against the facts of the published catalogue."""

import re

import pytest
import reference

import graphmodel
from graphmodel.errors import DeclarationError
from graphmodel.registry import INSTALLED

each_published = pytest.mark.parametrize(
    "constraint", list(filter(reference.is_published, INSTALLED)), ids=lambda each: each.name
)

SLIPS = {
    ("alldifferent", "Gecode", "linear"),
    ("alldifferent_cst", "Gecode", "linear"),
    ("in_relation", "Choco", "infeasPairAC"),
    ("in_relation", "Choco", "infeasTupleAC"),
    ("nor", "Choco", "reifiedXnor"),
}
"""Published names that mean another constraint."""
NEWER = {
    "MiniZinc": {
        *("all_different_except_0", "arg_max", "arg_min", "diffn_nonstrict", "diffn_nonstrict_k"),
        *("disjunctive", "inverse_in_range", "maximum_arg", "minimum_arg"),
        "symmetric_all_different",
    },
    "SWI-Prolog": {"disjoint2", "serialized", "tuples_in"},
}
"""Names that the catalogue lacks, from MiniZinc 2.6 and SWI-Prolog 9."""


def triples(name, systems):
    return {(name, system, each) for system, names in systems.items() for each in names}


@each_published
def test_names_in_other_systems_are_the_published_ones(constraint):
    published = triples(constraint.name, reference.origin(constraint.name).get("systems", {}))
    newer = triples(constraint.name, NEWER)
    assert triples(constraint.name, constraint.systems) - newer == published - SLIPS


@each_published
def test_origin_cites_the_published_works(constraint):
    works = reference.origin(constraint.name).get("cited", {}).values()
    assert constraint.origin.endswith(".")
    assert set(re.findall(r"\b\d{4}\b", constraint.origin)) == {work["year"] for work in works}
    for work in works:
        first, *others = (author.split()[-1] for author in work["authors"].split(", "))
        assert first in constraint.origin
        assert f"{first} et al." in constraint.origin or all(
            other in constraint.origin for other in others
        )


@each_published
def test_origin_credits_the_published_people_systems_and_constraints(constraint):
    published = reference.origin(constraint.name)["origin"]
    people = re.findall(r"\b[A-Z]\. (\w+)", published)
    systems = re.findall(r"\b(?:[A-Z]{4,}|Choco|Gecode)\b", published)
    parents = re.findall(r"\b[a-z]+_\w+|(?<=erived from )\w+", published)
    credited = {*people, *systems, *(set(parents) & set(reference.all_names()))}
    assert set(map(str.casefold, credited)) <= set(re.findall(r"\w+", constraint.origin.casefold()))


@each_published
def test_added_synonyms_come_from_other_systems_and_take_no_published_name(constraint):
    added = set(constraint.synonyms) - set(reference.entry(constraint.name)["synonyms"])
    elsewhere = {name.casefold() for names in constraint.systems.values() for name in names}
    for synonym in added:
        assert synonym.casefold() not in reference.spellings()
        assert graphmodel.lookup(synonym) is constraint
    # An entry whose name is another's synonym has a second name of our choosing.
    assert set(map(str.casefold, added)) <= elsewhere or reference.is_a_synonym(constraint.name)


@pytest.mark.parametrize(
    ("synonym", "name"),
    [("all_different", "alldifferent"), ("all_distinct", "alldifferent"), ("at_most", "atmost")],
)
def test_name_with_the_same_signature_is_a_synonym(synonym, name):
    assert graphmodel.lookup(synonym).name == name


@pytest.mark.parametrize(
    "slot",
    [
        {"origin": 1994},
        {"systems": ["all_different"]},
        {"systems": {"MiniZinc": []}},
        {"systems": {"MiniZinc": [3]}},
    ],
)
def test_a_slot_of_the_wrong_shape_is_refused(slot):
    with pytest.raises(DeclarationError, match=f"same: {next(iter(slot))} takes"):
        graphmodel.lookup("same").replace(**slot)
