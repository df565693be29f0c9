import html
import re
import subprocess
import sys
from itertools import product
from math import log10
from pathlib import Path

import pytest

from graphmodel import lookup
from graphmodel.description import describe
from graphmodel.site.addresses import slug
from graphmodel.site.counts import small_counts
from graphmodel.site.density import density_plots
from graphmodel.site.relations import relate
from graphmodel.site.snippets import Origin
from graphmodel.site.terms import built_in, term_of


def source(site, page):
    return (site.folder / page).read_text("utf-8")


def words(site, page):
    spaced = re.sub(r"</?(td|th)\b[^>]*>", " ", source(site, page))
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", spaced)).split())


def test_every_link_leads_somewhere_and_nothing_is_written_outside(site):
    site.check_links()
    assert list(site.folder.parent.iterdir()) == [site.folder]
    assert len(list(site.folder.glob("constraints/*.html"))) == len(site.entries)


def test_a_page_has_every_slot(site):
    text = words(site, "constraints/min_nvalue.html")
    for expected in (
        "min_nvalue(MIN, VARIABLES)",
        lookup("min_nvalue").purpose,
        "Restrictions MIN ≥ 1 MIN ≤ |VARIABLES|",
        "Arc generator CLIQUE → collection(variables1, variables2)",
        "Graph properties MIN_NSCC = MIN",
        "✓ Solution min_nvalue(2, <9, 1, 7, 1, 1, 7, 7, 7, 7, 9>)",
        "✗ Non-solution min_nvalue(",
        "MIN is determined by VARIABLES",
        "MIN = 1 2 6 60 560 7,470",
        "Typical 2 * MIN ≤ |VARIABLES|",
        "for each MIN 2 9 64 625 7,776",
        "solutions ÷ all instances of size n, with every MIN",
        "solutions ÷ the instances of size n with that MIN",
        "Origin Due to Beldiceanu.",
        'min_nvalue = Constraint( "min_nvalue",',
        "Reformulated with global_cardinality",
        "N. Beldiceanu, M. Carlsson and J.-X. Rampon",
    ):
        assert expected in text
    pictures = re.findall(r'alt="The (\w+)', source(site, "constraints/min_nvalue.html"))
    assert pictures[:4] == ["picture", "graphs"] * 2
    assert pictures[-1] == "automaton"


def test_without_matplotlib_a_page_keeps_its_graphs_and_says_what_it_lacks():
    program = (
        "import sys; sys.modules['matplotlib'] = None\n"
        "from graphmodel.constraints import same\n"
        "from graphmodel.site.specimens import specimen_of\n"
        "shown = specimen_of(same.evaluate([1], [1]))\n"
        "print(*shown.pictures, *shown.notes)"
    )
    printed = subprocess.check_output([sys.executable, "-c", program], text=True)
    assert printed.startswith("graphs The picture is left out:") and "'plot' extra" in printed


def test_errata_come_with_their_witnesses(site):
    erratum = describe(lookup("cumulative"))["errata"][0]
    text = words(site, "constraints/cumulative.html")
    assert erratum["fault"] in text
    assert f"✓ Solution {erratum['solutions'][0]} The claim is false" in text
    assert "✗ Non-solution cumulative(<origin-0 duration-1 end-2 height-1>, 1)" in text
    assert "✗ Non-solution first_is_unique(<1, 1>)" in words(site, site.entries[site.markup].page)


def test_a_page_names_other_systems_and_links_to_the_published_entry(site):
    assert "In Choco cumulativeMax" in words(site, "constraints/cumulative.html")
    link = 'href="https://sofdem.github.io/gccat/gccat/Cmin_nvalue.html"'
    assert link in source(site, "constraints/min_nvalue.html")
    assert "Published entry" not in words(site, "constraints/first_is_unique.html")


def test_no_page_names_a_folder_of_this_machine(site):
    folder = str(Path(__file__).parents[2])
    assert [name for name, x in site.entries.items() if folder in source(site, x.page)] == []


def test_the_python_to_copy_runs(site, beside_spec):
    assert len(site.run_python()) == len(site.entries)
    assert "from mine import first_is_unique" in site.entries["first_is_unique"].python
    assert "<svg" in (beside_spec / "cumulative.svg").read_text("utf-8")


@pytest.mark.parametrize("name", ["my file.py", "random.py", "class.py"])
def test_a_file_that_cannot_be_imported_by_name_is_run(beside_spec, name):
    (beside_spec / "mine.py").rename(name)
    exec("\n".join(Origin.in_file(Path(name), "bare").lines), names := {})
    assert names["bare"].name == "bare"


def test_a_table_says_what_was_counted_and_is_right(site):
    assert "As in the first solution, LIMIT is 3." in words(site, "constraints/cumulative.html")
    table = site.entries["cumulative"].counts.columns[-1].table
    tasks = product(product(table.domain, repeat=4), repeat=table.n)
    assert table.total == sum(lookup("cumulative").holds(each, 3) for each in tasks)


def test_a_plot_puts_each_density_at_its_height():
    (plot,) = density_plots(small_counts(lookup("alldifferent"), None))
    heights = {point.value: point.y for point in plot.lines[""]}
    top, decade = plot.y_ticks["100%"], plot.y_ticks["10%"] - plot.y_ticks["100%"]
    assert heights[1] == top
    assert heights[2] == pytest.approx(top - decade * log10(2 / 3), abs=0.1)
    assert [point.share for point in plot.lines[""]][:3] == ["100%", "66.7%", "37.5%"]


def test_relations_go_both_ways():
    names = ("cumulative", "sum_ctr", "coloured_cumulative", "disjunctive_or_same_end")
    related = relate(list(map(lookup, names)))
    assert related["cumulative"]["Calls"] == ["sum_ctr"]
    assert related["sum_ctr"]["Called by"] == ["cumulative"]
    assert related["cumulative"]["Implies (under a condition)"] == ["coloured_cumulative"]
    assert related["coloured_cumulative"]["Implied by (under a condition)"] == ["cumulative"]
    assert related["cumulative"]["Shares keywords with"] == ["disjunctive_or_same_end"]


def test_each_built_in_term_has_words_and_a_picture(site):
    terms = set(map(term_of, built_in()))
    unseen = {term.name for term in terms if "<figure" not in source(site, term.page)}
    assert unseen == {"DISTANCE", "NARC_INITIAL"}, "these two are drawn from a constraint's example"
    assert [term.name for term in terms if not term.doc] == []
    assert "MAX_NSCC = 3" in words(site, "parameters/max_nscc.html")


def test_a_users_terms_have_pages_too(site):
    star, leaves, heaviest = (words(site, t.page) for t in site.entries["first_is_unique"].terms)
    assert "STAR on 5 items" in star
    assert "The number of vertices with out_degree 0. NLEAF = 1 NLEAF = 2 NLEAF = 0" in leaves
    assert "In use first_is_unique" in heaviest
    assert all("Used by 1 constraint" in text for text in (star, leaves, heaviest))


def test_a_fault_spoils_only_its_own_part(site):
    assert [name for name, entry in site.entries.items() if entry.problems] == ["faulty"]
    text = words(site, "constraints/faulty.html")
    for expected in (
        "example 1 is left out: VARIABLES[2]",
        "example 2 is violated",
        "example 3 is left out: 10,000 vertices",
        "erratum 1 is left out",
        "✗ Non-solution faulty(<2, 1>)",
    ):
        assert expected in text
    assert "There is none to draw" in words(site, "constraints/bare.html")
    assert "solutions 2 6 20" in words(site, "constraints/bare.html")


def test_names_get_distinct_and_harmless_files():
    names = ["x", "X", "../x", "x.", "/", "é", "è", "nul", "a" * 300, "a" * 301, "\udc80"]
    slugs = {slug(name).casefold() for name in names}
    assert len(slugs) == len(names)
    assert all(re.fullmatch(r"[a-z0-9_-]{1,100}", each) for each in slugs)
    assert "nul" not in slugs
