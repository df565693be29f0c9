"""The declarations against the facts of the published catalogue."""

from collections import Counter

import pytest
import reference

from graphmodel.language.claims import (
    Dependency,
    Exchange,
    Implication,
    Reordering,
    Resizing,
    Translation,
    ValueChange,
)
from graphmodel.language.types import Collection
from graphmodel.registry import INSTALLED

each_constraint = pytest.mark.parametrize(
    "constraint", list(filter(reference.is_published, INSTALLED)), ids=lambda each: each.name
)

BINDING_ERRATA = {"wrong model", "edge case", "wrong restriction", "negative values"}
REPAIRS = {"wrong model", "edge case", "ambiguous"}
NAMED = {INSTALLED.spelling(each): each.name for each in INSTALLED}
# These claims ask for a count so high that removing any item breaks a restriction.
VACUOUS = {
    ("change", "contractible"): 1,
    ("smooth", "contractible"): 2,
    ("nvector", "contractible"): 1,
    ("ordered_nvector", "contractible"): 1,
}
CLAIM_OF_SYMMETRY = {
    "items": Reordering,
    "items_sync": Reordering,
    "args": Exchange,
    "attrs": Exchange,
    "attrs_sync": Exchange,
    "translate": Translation,
    "vals": ValueChange,
}


def shape(kind):
    if isinstance(kind, Collection):
        return [(name, shape(inner)) for name, inner in kind.attributes]
    return str(kind)


def published_shape(kind, types):
    if isinstance(kind, dict):
        return [(name, published_shape(inner, types)) for name, inner in kind.items()]
    return published_shape(types[kind], types) if kind in types else kind


def claims_kept_or_refuted(constraint):
    return [*constraint.claims, *(erratum.claim for erratum in constraint.errata)]


@each_constraint
def test_signature_and_synonyms(constraint):
    entry = reference.entry(constraint.name)
    assert [(each.name, shape(each.type)) for each in constraint.arguments] == [
        (each["name"], published_shape(each["type"], entry["types"])) for each in entry["arguments"]
    ]
    # `eq` names two constraints already, so `equivalent` does without it.
    assert set(constraint.synonyms) >= set(entry["synonyms"]) - {"eq"}


@each_constraint
def test_published_examples_hold(constraint):
    entry = reference.entry(constraint.name)
    errata = (erratum for erratum in entry["errata"] if erratum["kind"] == "wrong example")
    wrong = [
        each["args"] for erratum in errata for each in erratum["witnesses"] if not each["holds"]
    ]
    for example in entry["examples"]:
        result = constraint.evaluate(*example)
        assert result.holds is (example not in wrong), str(result)
        assert constraint.holds(*example) is result.holds


@each_constraint
def test_listed_errata_are_declared_and_repaired(constraint):
    listed = reference.entry(constraint.name)["errata"]
    for erratum in listed:
        kind = erratum["kind"].replace("keep the model", "wrong purpose")
        assert kind in {declared.kind for declared in constraint.errata}
        for witness in erratum["witnesses"] if kind in BINDING_ERRATA else ():
            assert constraint.evaluate(*witness["args"]).holds is witness["holds"], witness
            assert constraint.holds(*witness["args"]) is witness["holds"], witness


@each_constraint
def test_published_claims_are_declared_or_refuted(constraint):
    entry = reference.entry(constraint.name)
    claims = claims_kept_or_refuted(constraint)
    published = Counter(CLAIM_OF_SYMMETRY[symmetry[0]] for symmetry in entry["symmetries"])
    published[Dependency] = len(entry["functional_dependencies"])
    assert not published - Counter(map(type, claims))
    implied = {other for link, other in entry["see_also"] if link == "implies"}
    declared = {claim.other_name for claim in claims if isinstance(claim, Implication)}
    implied |= {other for other, *_ in entry["conditional_implications"]}
    assert implied & set(reference.all_names()) <= {NAMED.get(name, name) for name in declared}


def test_every_published_slot_is_declared():
    missing = Counter()
    for constraint in filter(reference.is_published, INSTALLED):
        entry = reference.entry(constraint.name)
        resizings = [x for x in claims_kept_or_refuted(constraint) if isinstance(x, Resizing)]
        slots = {
            "automaton": (entry["has_automaton"], bool(constraint.automaton)),
            "typical": (bool(entry["typical"]), bool(constraint.typical)),
            "contractible": (len(entry["contractible"]), sum(not x.grows for x in resizings)),
            "extensible": (len(entry["extensible"]), sum(x.grows for x in resizings)),
        }
        for slot, (published, declared) in slots.items():
            missing[constraint.name, slot] = published - declared
    assert +missing == VACUOUS


@each_constraint
def test_final_graph_is_the_published_one(constraint):
    entry = reference.entry(constraint.name)
    if not (figure := entry.get("figure")):
        pytest.skip("no published figure")
    result = constraint.evaluate(*entry["examples"][figure["example"]])
    model = constraint.graphs[figure["model"]]
    edges = {edge for graph in result.graphs if graph.model is model for edge in graph.final.edges}
    published = {tuple(map(tuple, arc)) for arc in figure["arcs"]}
    if edges != published and REPAIRS & {erratum.kind for erratum in constraint.errata}:
        pytest.skip("the model was repaired")
    assert edges == published
