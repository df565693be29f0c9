"""Pictures as files, and from the command line."""

import re
import runpy
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import matplotlib as mpl
import pytest
import reference
from pictures.looking import prose, texts

from graphmodel import Constraint, GraphModelError, Picture, collection, dvar, lookup
from graphmodel.cli import run
from graphmodel.pictures import sheet

SOFT = lookup("soft_same_var").evaluate(1, [1, 2], [2, 3])


@pytest.fixture
def graphmodel(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    digits = sys.get_int_max_str_digits()
    yield lambda *arguments: (run(list(arguments)), *capsys.readouterr())
    sys.set_int_max_str_digits(digits)


def words_of(svg):
    return [each.text for each in ElementTree.fromstring(svg).iterfind(".//{*}text")]


def width_of(pdf):
    return float(re.search(rb"/MediaBox \[ 0 0 ([\d.]+)", pdf.read_bytes())[1])


def test_a_pdf_is_as_wide_as_asked_with_its_font_whatever_the_settings(tmp_path):
    with mpl.rc_context({"savefig.bbox": "tight", "pdf.fonttype": 3}):
        SOFT.picture(width="8.5cm").savefig(file := tmp_path / "out.pdf")
    assert width_of(file) == pytest.approx(8.5 / 2.54 * 72)
    assert b"/FontFile2" in file.read_bytes() and b"/Type3" not in file.read_bytes()


def test_without_its_title_a_picture_keeps_its_arguments():
    assert "soft_same_var(" in prose(SOFT.picture())
    untitled = SOFT.picture(title=False)
    assert "soft_same_var" not in prose(untitled) and "C = 1" in texts(untitled)


def test_text_stays_text():
    items, title = collection("名", var=dvar), "$\\frac{<b>$"
    mine = Constraint("mine", arguments=[items], condition=True, picture=Picture.bins(items))
    words = words_of(sheet(mine, [((1,),)], [title], None).content("svg"))
    assert title in words and "\\u540d.var" in words


def test_a_file_is_the_same_on_every_run():
    assert SOFT.picture().content("svg") == SOFT.picture().content("svg")


def test_a_constraint_may_have_no_picture():
    with pytest.raises(GraphModelError, match="circuit declares no picture"):
        lookup("circuit").evaluate([(1, 1)]).picture()


def test_render_draws_a_picture(graphmodel):
    status, out, _ = graphmodel("render", "peak", "--picture", "--width", "3in", "-o", "a.pdf")
    assert (status, out) == (0, "a.pdf: peak holds\n") and width_of(Path("a.pdf")) == 216
    violated = "alldifferent(<1, 1>)"
    assert graphmodel("render", violated, "--picture", "--no-title", "-o", "b.svg")[0] == 1
    words = words_of(Path("b.svg").read_bytes())
    assert "too much" in words and violated not in words


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["circuit", "-o", "a.svg"], "declares no picture"),
        (["peak", "-o", "a.dot"], ".svg, .png or .pdf"),
        (["peak", "-o", "a.svg", "--automaton"], "--picture takes neither"),
        (["peak", "-o", "a.svg", "--width", "12"], "a number and a unit"),
    ],
)
def test_render_refuses(graphmodel, arguments, message):
    status, _, err = graphmodel("render", "--picture", *arguments)
    assert status == 2 and message in err and not list(Path().iterdir())


def test_solve_draws_a_sheet_of_all_the_solutions(graphmodel):
    status, out, _ = graphmodel("solve", "peak(1, <1, 2..3, 1..2>)", "--all", "--draw", "a.svg")
    words = words_of(Path("a.svg").read_bytes())
    assert status == 0 and len(out.splitlines()) == 3
    for number, line in enumerate(out.splitlines(), 1):
        assert f"{number}: {line.removeprefix('peak')}" in words
    assert words.count("a peak") == 1


def test_a_sheet_needs_no_declared_picture_and_has_a_limit(graphmodel, monkeypatch):
    monkeypatch.setattr("graphmodel.cli.sheets.MAX_SOLUTIONS", 2)
    given = "derangement(<index-1 succ-1..4, index-2 succ-1..4, index-3 succ-1..4, index-4 succ-1>)"
    assert graphmodel("solve", given, "--all", "--draw", "a.svg", "--json")[0] == 0
    words = words_of(Path("a.svg").read_bytes())
    assert "3 solutions, of which the first 2 are drawn" in " ".join(words)
    assert words.count("NODES.succ") == 2


def test_a_dot_file_takes_the_graphs_of_the_first_solution(graphmodel):
    assert graphmodel("solve", "nvalue(1, <1..2, 1..2>)", "--all", "--draw", "a.dot")[0] == 0
    assert Path("a.dot").read_text().startswith("digraph")


@pytest.mark.sweep
def test_without_matplotlib(tmp_path):
    def command(*arguments):
        code = "import sys; sys.modules['matplotlib'] = None; import graphmodel.cli as c; c.main()"
        line = [sys.executable, "-c", code, *arguments]
        return subprocess.run(line, capture_output=True, text=True, cwd=tmp_path)

    refused = command("render", "peak", "--picture", "-o", "a.svg")
    assert refused.returncode == 2 and "'plot' extra" in refused.stderr
    solved = command("solve", "nvalue(1, <1..2>)", "--all", "--draw", "a.svg")
    assert solved.returncode == 0 and "'plot' extra" in solved.stderr
    assert "NSCC" in (tmp_path / "a.svg").read_text()


def test_the_pictures_in_renders_are_up_to_date():
    folder = reference.ROOT / "renders"
    fresh = dict(runpy.run_path(str(folder / "generate.py"))["pictures"]())
    assert {path.stem for path in (folder / "pictures").iterdir()} == set(fresh)
    for stem, figure in fresh.items():
        saved = (folder / "pictures" / f"{stem}.svg").read_bytes()
        assert sorted(words_of(saved)) == sorted(texts(figure)), "run make renders"
