"""Formats, determinism, users' text and limits."""

import io
import os
import re
import runpy
import subprocess
import sys
from pathlib import Path

import graphviz
import pytest
import reference
from figures import specimens
from figures.pictures import Picture
from PIL import Image

from graphmodel import (
    CLIQUE,
    NARC,
    Automaton,
    GraphModelError,
    collection,
    counter,
    dvar,
    increment,
    lookup,
    transition,
)
from graphmodel.errors import LimitError
from graphmodel.figures import automaton_figure, evaluation_figure, graph_figure, limits, panels
from graphmodel.language.measures import ArcGraph

RENDERS = reference.ROOT / "renders"
SIGNATURES = {"svg": b"<?xml", "png": b"\x89PNG", "pdf": b"%PDF", "dot": b"digraph"}
DRAW_ALL = """
import hashlib
from figures import specimens
from graphmodel import lookup
from graphmodel.figures import automaton_figure, evaluation_figure
figures = [specimens.evaluated(kind).figure() for kind in specimens.INSTANCES]
figures.append(automaton_figure(lookup("min_nvalue")))
files = [each.save_as(f"{n}.{kind}") for n, each in enumerate(figures) for kind in ("dot", "svg")]
files += [figures[0].save_as("0.png"), figures[0].save_as("0.pdf")]
for file in files:
    print(file, hashlib.sha256(file.read_bytes()).hexdigest())
"""


@pytest.fixture
def evaluation(monkeypatch, tmp_path):
    """An evaluation, in an empty folder and with no program to be found."""
    monkeypatch.setenv("PATH", "")
    monkeypatch.chdir(tmp_path)
    return lookup("min_nvalue").evaluate(2, [1, 8, 1, 8, 1])


@pytest.mark.parametrize("kind", SIGNATURES)
def test_each_format_is_saved(evaluation, kind):
    assert (
        evaluation.figure().save_as(f"out.{kind.upper()}").read_bytes().startswith(SIGNATURES[kind])
    )


def test_a_saved_pdf_has_no_date(evaluation):
    assert b"CreationDate" not in evaluation.figure().pipe(format="pdf")


def test_the_methods_of_a_digraph_need_no_program(evaluation):
    figure = evaluation.figure()
    svg = figure.pipe(format="svg", encoding="utf-8")
    assert isinstance(figure, graphviz.Digraph)
    assert figure._repr_mimebundle_() == {"image/svg+xml": svg}
    assert evaluation._repr_svg_() == figure.copy().pipe(format="svg").decode() == svg
    assert Path(figure.render("one", format="svg", cleanup=True)).read_text("utf-8") == svg
    assert Path(figure.render(outfile="two.svg")).read_text("utf-8") == svg
    assert sorted(os.listdir()) == ["one.svg", "two.gv", "two.svg"]


def test_a_figure_can_be_restyled(evaluation):
    figure = evaluation.figure()
    figure.node("final1_0_2", fillcolor="gold")
    figure.edge_attr["color"] = "green"
    drawn = Picture(figure)
    assert drawn.vertices("final1")[0, 2].fill == "gold"
    assert {edge.colour for edge in drawn.edges} == {"green"}
    sharp = Image.open(io.BytesIO(figure.pipe(format="png")))
    figure.graph_attr["dpi"] = "96"
    assert Image.open(io.BytesIO(figure.pipe(format="png"))).width == pytest.approx(
        sharp.width / 2, abs=1
    )


def test_a_failed_save_names_the_cause_and_leaves_the_file(evaluation):
    figure, old = evaluation.figure(), Path("old.svg")
    old.write_text("mine")
    with pytest.raises(GraphModelError, match=r"end its name in \.svg, \.png, \.pdf, \.dot"):
        figure.save_as("out.txt")
    with pytest.raises(GraphModelError, match="there is no folder"):
        figure.save_as("missing/out.svg")
    figure.body.insert(0, "-> ->")
    with pytest.raises(GraphModelError, match="Graphviz cannot draw"):
        figure.save_as(old)
    assert (os.listdir(), old.read_text()) == (["old.svg"], "mine")


def test_bytes_are_the_same_in_every_process_and_stderr_is_silent(tmp_path):
    def run(seed):
        settings = {"PATH": "", "PYTHONHASHSEED": seed, "PYTHONPATH": str(reference.ROOT / "tests")}
        command = [sys.executable, "-c", DRAW_ALL]
        return subprocess.run(command, env=os.environ | settings, cwd=tmp_path, capture_output=True)

    first, second = run("1"), run("2")
    assert (first.stderr, first.returncode) == (b"", 0)
    assert first.stdout == second.stdout


@pytest.mark.skipif(sys.platform != "linux", reason="only fontconfig can be told to find no font")
def test_with_no_font_svg_is_drawn_and_png_is_refused(tmp_path):
    (tmp_path / "fonts.conf").write_text("<fontconfig></fontconfig>")
    settings = os.environ | {"FONTCONFIG_FILE": str(tmp_path / "fonts.conf")}
    command = [sys.executable, "-m", "graphmodel", "render", "min_nvalue", "-o"]
    svg, png = (
        subprocess.run([*command, name], env=settings, cwd=tmp_path, capture_output=True, text=True)
        for name in ("out.svg", "out.png")
    )
    assert (svg.returncode, svg.stderr) == (0, "")
    assert png.returncode == 2 and "needs a font" in png.stderr
    assert sorted(os.listdir(tmp_path)) == ["fonts.conf", "out.svg"]


@pytest.mark.parametrize(
    "name",
    ["<1,2>", 'say "hi"', "end\\", "a:b", r"\N\G\l\"", "&lt;<b>x</b>", "a--b->c", "größe 名"],
)
def test_users_text_stays_text(name, capfd):
    items, total = collection(name, var=dvar), counter(name)
    constraint = specimens.declared(name, [items], items, generator=CLIQUE, properties=[NARC > 0])
    lines = Picture(constraint.evaluate([4]).figure()).lines
    assert {f"{name}(<4>)", f"{name} (key:var)"} <= set(lines)

    automaton = Automaton(items, transitions=lambda _: [transition(name, name, increment(total))])
    lines = Picture(automaton_figure(constraint.replace(automaton=automaton))).lines
    assert {name, f"{name}({name})", f"{name} ← 0"} <= set(lines)

    figure = graph_figure(ArcGraph.of([(0, 1)], []), labels={(0, 1): name})
    assert Picture(figure).lines == [name]
    assert capfd.readouterr().err == ""


def test_control_characters_and_endless_labels_leave_the_svg_valid():
    labels = {(0, 1): "a\0\nb", (0, 2): "9" * 50_000}
    first, second = (
        Picture(graph_figure(ArcGraph.of(labels, []), labels=labels)).vertices().values()
    )
    assert first.lines == [r"a\x00\nb"]
    assert len(second.lines) == 4 and second.lines[-1].endswith("…")


def test_the_vertex_limit_is_exact():
    at_most = lookup("increasing").evaluate(range(limits.MAX_VERTICES))
    assert len(Picture(at_most.figure("final")).vertices()) == limits.MAX_VERTICES
    with pytest.raises(LimitError, match="501 vertices are more than the 500"):
        lookup("increasing").evaluate(range(limits.MAX_VERTICES + 1)).figure("final")


def test_too_many_arcs_are_refused_before_anything_is_drawn(monkeypatch):
    evaluation = lookup("alldifferent").evaluate(range(71))
    assert len(Picture(evaluation.figure("final")).edges) == 71
    monkeypatch.delattr(panels, "Drawing")
    with pytest.raises(LimitError, match=r"5,112 arcs are more than the 5,000.*one panel"):
        evaluation.figure()
    assert evaluation._repr_svg_() is None


def test_empty_graphs_count_towards_the_limit():
    with pytest.raises(LimitError):
        specimens.tally.evaluate([], [(value, 0) for value in range(600)]).figure()


def without_measurements(svg):
    """Keep the shapes, colours and texts; where exactly they fall depends on the fonts."""
    return re.findall(r'<\w+|(?:fill|stroke|class)="[^"]*"|>[^<]+</text>', svg)


def test_renders_are_up_to_date():
    figures = dict(runpy.run_path(str(RENDERS / "generate.py"))["figures"]())
    saved = {path.name for path in RENDERS.iterdir() if path.suffix in (".svg", ".dot")}
    assert saved == {f"{stem}.{kind}" for stem in figures for kind in ("svg", "dot")}
    for stem, figure in figures.items():
        dot, svg = ((RENDERS / f"{stem}.{kind}").read_text("utf-8") for kind in ("dot", "svg"))
        fresh = figure.pipe(format="svg", encoding="utf-8")
        assert dot == figure.source, "run make renders"
        assert without_measurements(svg) == without_measurements(fresh), "run make renders"


def test_the_title_can_be_left_out():
    result = lookup("alldifferent").evaluate([1, 1])
    assert "violated" in evaluation_figure(result).source
    assert "violated" not in evaluation_figure(result, titled=False).source
