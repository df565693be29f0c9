import html
import pydoc
import re
import subprocess
import sys

import nbformat
import pytest
from nbclient import NotebookClient
from reference import ROOT

from graphmodel import Constraint, collection, dvar, every, implies, lookup
from graphmodel.registry import INSTALLED

MARKUP = "<script>alert(1)</script>&amp;"
alldifferent, min_nvalue = lookup("alldifferent"), lookup("min_nvalue")


def words(markup):
    spaced = re.sub(r"</(td|th|div)>", " ", markup)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", spaced)).split())


def shown(result):
    return words(result._repr_html_())


def test_the_tour_runs_and_each_result_displays(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    tour = nbformat.read(ROOT / "examples" / "tour.ipynb", as_version=4)
    cells = [cell for cell in tour.cells if cell.cell_type == "code"]
    assert not any(cell.outputs for cell in cells), "it is stored without outputs"
    client = NotebookClient(tour, timeout=600, startup_timeout=600)
    client.km = client.create_kernel_manager()
    client.km.kernel_spec.argv[0] = sys.executable  # whichever kernel the user has registered
    client.execute(cwd=tmp_path, cleanup_kc=True)
    outputs = [output for cell in cells for output in cell.outputs]
    assert [each for each in outputs if each.output_type == "error"] == []
    results = [each.data for each in outputs if each.output_type == "execute_result"]
    assert [set(each) - {"text/plain"} for each in results] == [
        {"text/html"},
        {"image/svg+xml"},
        *[{"text/html"}] * 5,
    ]
    assert re.search(
        r"failed [\d ]+items of VARIABLES can be reversed", words(results[4]["text/html"])
    )


def test_help_shows_the_signature_and_the_purpose():
    text = pydoc.render_doc(min_nvalue.replace(purpose="Something else."))
    assert "min_nvalue(MIN, VARIABLES)" in text and "Something else." in text
    assert "A global constraint." not in text
    assert "A global constraint." in pydoc.render_doc(Constraint)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("min_nvalue", "Graph properties MIN_NSCC = MIN"),
        ("lt", "Condition VAR1 < VAR2"),
        ("peak", "transitions down -> up when"),
    ],
)
def test_a_constraint_shows_what_decides(name, expected):
    text = shown(lookup(name))
    assert text.startswith(f"{lookup(name).signature} {lookup(name).purpose}")
    assert expected in text


@pytest.mark.sweep
def test_every_constraint_displays():
    assert [each.name for each in INSTALLED if each.signature not in shown(each)] == []


def test_a_count_states_its_denominators():
    text = shown(min_nvalue.count(3))
    assert "64 solutions among 256 instances (25%)" in text
    assert text.endswith("MIN solutions share of 64 1 60 93.8% 3 4 6.25%")
    assert shown(alldifferent.count(3, range(2))).startswith("0 solutions among 8 instances (0%)")


def test_a_filtering_strikes_out_what_it_removes():
    markup = alldifferent.filter([{1, 2}, {1, 2}, range(1, 5)])._repr_html_()
    assert re.findall(r"line-through[^>]*>(\d)", markup) == ["1", "2"]
    assert words(markup).startswith("2 values removed")
    assert shown(alldifferent.filter([{1, 2}] * 3)).startswith("no solution")


def test_wide_and_long_results_are_abridged():
    wide = alldifferent.filter([range(10**12), *(range(k, k + 1) for k in range(99))])
    assert "99..999999999999 0..98" in shown(wide)
    assert shown(wide).endswith("and 60 more")
    solved = alldifferent.solve([range(5)] * 3, all_solutions=True)
    assert shown(solved).startswith("60 solutions") and shown(solved).endswith("and 20 more")


def test_users_text_stays_text():
    values = collection("VALUES", var=dvar)
    mine = Constraint(
        MARKUP,
        arguments=[values],
        purpose=MARKUP,
        condition=every(values.var > 0),
        claims=implies(MARKUP + "?"),
        examples=[(["malformed"],)],
    )
    results = (
        mine,
        mine.filter([range(3)]),
        mine.crosscheck(instances=10),
        mine.solve([range(3)]),
        mine.prove(alldifferent, n=2),
    )
    for result in results:
        assert "<script" not in result._repr_html_() and MARKUP in shown(result)


def test_no_extra_is_needed():
    program = """
import sys
sys.modules.update(dict.fromkeys(["cpmpy", "jinja2", "markupsafe", "matplotlib", "IPython"]))
from graphmodel.constraints import nvalue as c
for each in c, c.count(2), c.filter(1, [{1, 2}, 2]), c.crosscheck(instances=5, only="checker"):
    print(each._repr_html_()[:4])
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "<div\n" * 4
