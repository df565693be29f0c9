"""Each option and format of `graphviz.Digraph` is honoured or refused."""

import os
import subprocess
import sys
from inspect import signature
from pathlib import Path

import graphviz
import pytest

from graphmodel import GraphModelError, lookup
from graphmodel.figures import Figure, automaton_figure, library

OPENINGS = {"png": b"\x89PNG", "gif": b"GIF", "jp": b"\xff\xd8", "ps": b"%!PS", "eps": b"%!PS"}
TOGETHER = """
import os, threading
from graphmodel import lookup
figure = lookup("alldifferent").evaluate([1, 2]).figure()
start, drawn = threading.Barrier(8), []
def draw():
    start.wait()
    drawn.append(figure.pipe(format="png", quiet=True))
    os.write(2, b"drawn\\n")
threads = [threading.Thread(target=draw) for _ in range(8)]
for step in (threading.Thread.start, threading.Thread.join):
    list(map(step, threads))
os.write(2, b"%d alike" % drawn.count(drawn[0]))
"""


@pytest.fixture
def figure(monkeypatch, tmp_path):
    """A figure, in an empty folder and with no program to be found."""
    monkeypatch.setenv("PATH", "")
    monkeypatch.chdir(tmp_path)
    return lookup("alldifferent").evaluate([1]).figure("final")


@pytest.mark.parametrize("method", ["render", "save"])
def test_every_option_of_graphviz_is_taken(method):
    ours, theirs = (signature(getattr(each, method)) for each in (Figure, graphviz.Digraph))
    assert list(ours.parameters) == list(theirs.parameters)


@pytest.mark.parametrize("kind", sorted(graphviz.FORMATS))
def test_a_format_is_drawn_in_silence_or_refused(figure, kind, capfd):
    figure.node("final1_0_1", URL="https://example.org")
    if kind not in library._DEVICES:
        with pytest.raises(GraphModelError, match=f"cannot draw as {kind}: the formats are svg"):
            figure.render(format=kind)
        assert os.listdir() == []
    for pair in library._DEVICES.get(kind, ()):
        renderer, formatter = pair.split(":")
        known = renderer in graphviz.RENDERERS
        options = {"renderer": renderer, "formatter": formatter} if known else {}
        content = figure.pipe(format=kind, **options)
        assert content.startswith(OPENINGS.get(kind) or OPENINGS.get(kind[:2], b"")) and content
    assert capfd.readouterr().err == ""


def test_a_renderer_is_used_and_named_in_the_file(figure):
    name = figure.render("out", "new/folder", format="svg", renderer="cairo", cleanup=True)
    assert Path(name) == Path("new/folder/out.cairo.svg")
    assert "<text" in figure.pipe(format="svg", encoding="utf-8")
    assert "<text" not in Path(name).read_text("utf-8")


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"raise_if_result_exists": True}, graphviz.FileExistsError, "output file exists"),
        ({"raise_if_result_exists": True, "overwrite_source": True}, ValueError, "combined"),
        ({"filename": "old.svg"}, ValueError, "pass overwrite_source=True"),
        ({"renderer": "gd"}, GraphModelError, "svg:core or cairo:cairo"),
        ({"engine": "circo"}, GraphModelError, "positions are fixed"),
    ],
)
def test_a_refused_option_touches_no_file(figure, options, error, message):
    Path("old.svg").write_text("mine")
    with pytest.raises(error, match=message):
        figure.render(outfile="old.svg", **options)
    assert (os.listdir(), Path("old.svg").read_text()) == (["old.svg"], "mine")


def test_a_result_is_written_where_none_exists_or_over_its_source_if_asked(figure):
    assert figure.render("new", format="svg", raise_if_result_exists=True) == "new.svg"
    with pytest.raises(FileExistsError):
        figure.render("new", format="svg", raise_if_result_exists=True)
    figure.render("both.svg", outfile="both.svg", overwrite_source=True)
    assert Path("both.svg").read_bytes() == Path("new.svg").read_bytes()


@pytest.mark.parametrize("name", ["kept", "kept.svg"])
def test_a_read_only_source_or_result_is_refused(figure, name):
    Path(name).touch(0o444)
    for write in (lambda: figure.render("kept", format="svg"), lambda: figure.save(name)):
        with pytest.raises(GraphModelError, match="read-only"):
            write()
    assert (os.listdir(), Path(name).read_text()) == ([name], "")


def test_saving_keeps_a_file_that_is_skipped_or_cannot_be_encoded(figure):
    Path("old.gv").write_text("mine")
    assert figure.save("old.gv", skip_existing=True) == "old.gv"
    figure.encoding = "ascii"
    with pytest.raises(GraphModelError, match="can't encode"):
        figure.save("old.gv")
    assert Path("old.gv").read_text() == "mine"


def test_an_automaton_takes_an_engine(figure):
    automaton = automaton_figure(lookup("min_nvalue"))
    assert automaton.pipe(format="plain", engine="circo") != automaton.pipe(format="plain")
    assert figure.pipe(format="svg", neato_no_op=2) == figure.pipe(format="svg")
    with pytest.raises(GraphModelError, match="needs the engine neato"):
        automaton.pipe(format="svg", neato_no_op=True)
    with pytest.raises(GraphModelError, match="needs Graphviz's program"):
        automaton.unflatten()
    with pytest.raises(GraphModelError, match="positions are fixed"):
        figure.unflatten(stagger=2)


def test_quiet_hides_the_warnings_of_graphviz(figure, capfd):
    for colour, quiet in [("nocolour", True), ("nohue", False)]:
        figure.node("final1_0_1", color=colour)
        figure.pipe(format="svg", quiet=quiet)
        assert (colour in capfd.readouterr().err) != quiet


def test_a_large_figure_is_drawn_in_silence(capfd):
    lookup("sliding_sum").evaluate(0, 9, 20, [0] * 80).figure("initial").pipe(format="svg")
    assert capfd.readouterr().err == ""


def test_a_picture_is_not_text(figure):
    with pytest.raises(GraphModelError, match="png is not text"):
        figure.pipe(format="png", encoding="utf-8")


def test_view_opens_the_result_or_says_that_it_cannot(figure, monkeypatch):
    opened = []
    monkeypatch.setattr(graphviz, "view", lambda path, quiet: opened.append((path, quiet)))
    figure.view("out", quiet_view=True)
    assert opened == [("out.pdf", True)]
    monkeypatch.setattr(graphviz, "view", lambda path, quiet: os.stat("no viewer"))
    with pytest.raises(GraphModelError, match="is written, but no viewer"):
        figure.view("out")


def test_threads_that_draw_their_first_figure_together_keep_standard_error():
    done = subprocess.run([sys.executable, "-c", TOGETHER], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "drawn\n" * 8 + "8 alike")
