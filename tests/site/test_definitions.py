"""A page shows the condition or the automaton that defines its constraint, and no graph model."""

import pytest
from markupsafe import Markup

from graphmodel import lookup
from graphmodel.site.build import build_site
from graphmodel.site.snippets import origins


def test_a_page_without_a_graph_shows_what_decides(tmp_path):
    entries = build_site(tmp_path, [lookup("no_peak"), lookup("lt")], origins({}))
    assert [(entry.problems, entry.terms) for entry in entries] == [([], [])] * 2
    automaton, condition = (
        (tmp_path / "constraints" / f"{name}.html").read_text() for name in ("no_peak", "lt")
    )
    assert "This automaton defines" in automaton and 'alt="The run of no_peak(' in automaton
    assert 'id="condition"' in condition and 'alt="The arguments of lt(' in condition
    assert "Graph model" not in automaton + condition


def test_a_derived_collection_stands_with_what_needs_it(site):
    derived = site.entries["cumulative"].derived
    assert derived["graphs"] == derived["arguments"] == []
    assert [each.partition("-")[0] for each in derived["automaton"]] == [
        "col(INSTANTS",
        "col(STEPS",
    ]


@pytest.mark.sweep
@pytest.mark.parametrize(
    ("name", "said", "unsaid"),
    [
        ("sliding_sum", "Arc arity SEQ", "Arc arity *"),
        ("indexed_sum", "The published graph model, restated", "as published"),
        ("diffn_column", "The fault is in the graph of two_orth_column", "restated"),
        ("no_peak", "The automaton as text Automaton reads", "Graph model"),
    ],
)
def test_a_page_says_all_that_defines_a_model_and_whose_it_is(name, said, unsaid, tmp_path):
    build_site(tmp_path, [lookup(name)], origins({}))
    page = (tmp_path / "constraints" / f"{name}.html").read_text()
    text = Markup(page.partition('id="declaration"')[0]).striptags()
    assert said in text and unsaid not in text
