"""Where a page says that its constraint comes from: the catalogue, the source, the errata."""

import pytest
from reference import all_names, names

from graphmodel import lookup
from graphmodel.registry import INSTALLED
from graphmodel.site.entries import entry_of
from graphmodel.site.excerpts import declaration_at
from graphmodel.site.pages import Pages
from graphmodel.site.provenance import provenance_of
from graphmodel.site.refutations import refutations
from graphmodel.site.snippets import Origin
from graphmodel.specs import load_specs


def page_of(constraint):
    entry = entry_of((constraint, Origin((), "it")))
    return Pages([constraint], [entry]).makers[entry.page]().decode()


def test_links_and_our_graphs_agree_with_the_published_catalogue():
    drawn, published = names(), all_names()
    for constraint in INSTALLED:
        name, found = constraint.name, provenance_of(constraint)
        assert bool(found.published) == (name in published), name
        assert found.has_our_graph == (bool(constraint.declared_graphs) and name not in drawn), name


def test_a_page_says_what_is_ours_and_what_name_to_ask_for():
    assert "This graph model is graphmodel's own" in page_of(lookup("change_vectors"))
    assert "None: this constraint is beyond the catalogue" in page_of(lookup("regular"))
    assert "call this one <code>leq_var</code>" in page_of(lookup("leq_var"))


def test_a_users_variant_of_an_entry_is_not_the_published_one():
    assert provenance_of(lookup("same").replace(purpose="Mine.")).published is None


def test_a_member_of_a_family_comes_with_its_function_and_what_that_uses():
    statement, (maker,), others = declaration_at(lookup("soft_same_modulo_var").place)
    assert statement.file == "constraints/multisets/same.py"
    assert statement.text.startswith("soft_same_modulo_var = _soft_same(")
    assert maker.text.startswith("def _soft_same(")
    assert "BY_MODULO = Grouping(" in others["constraints/_groupings.py"]
    everything = "\n".join(others.values())
    assert "BY_INTERVAL =" not in everything and "soft_same_var =" not in everything


def test_a_users_declaration_shows_what_it_uses_and_nothing_else(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    (tmp_path / "limits.py").write_text("TOP = 3\nUNUSED = 4\n")
    spec = tmp_path / "spec.py"
    text = (
        "from graphmodel import *\nfrom limits import TOP as MOST\n\f\nname = 'private'\n"
        "X = dvar('X')\ndef make(name):\n    return Constraint(name, arguments=[X], "
        "condition=X <= MOST)\nlow = make('bas é')\n"
    )
    spec.write_text(text, "utf-16")
    (low,) = load_specs([spec])
    statement, (maker,), others = declaration_at(low.place)
    assert statement == ("spec.py", 8, "low = make('bas é')")
    assert maker.line == 6
    assert others == {"limits.py": "TOP = 3", "spec.py": "X = dvar('X')"}
    spec.unlink()
    assert declaration_at(low.place) is None


def check_refutations(constraint):
    for erratum in constraint.errata:
        if erratum.kind == "false claim":
            first, *_ = refutations(constraint, erratum, lookup)
            verdicts = [holds for _, holds in first.instances]
            if erratum.claim:
                assert verdicts == [True, "determined" in str(erratum.claim)], constraint.name
            else:
                assert verdicts == [True] and first.final_graph


@pytest.mark.parametrize("name", ["colored_matrix", "divisible", "ninterval", "open_alldifferent"])
def test_each_kind_of_false_claim_is_shown_to_fail(name):
    check_refutations(lookup(name))


@pytest.mark.sweep
def test_every_false_claim_is_shown_to_fail():
    for constraint in INSTALLED:
        check_refutations(constraint)
