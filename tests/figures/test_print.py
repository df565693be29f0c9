"""Figures laid out for a width, measured from the PDF that a user gets."""

import io
import os
import re
import shutil
import subprocess
import sys
import warnings
import zlib
from math import hypot

import pytest
import reference
from figures import specimens
from figures.pictures import Picture, assert_faithful
from PIL import Image

from graphmodel import CLIQUE, NARC, GraphModelError, collection, dvar, lookup
from graphmodel.figures import automaton_figure
from graphmodel.registry import Registry

CM = 72 / 2.54
TASKS = [(1, 3, 4, 5), (2, 9, 11, 2), (3, 10, 13, 4), (3, 6, 9, 1), (3, 2, 5, 3)]


def measured(figure):
    """Return the width and height of a figure's PDF, and the size of its smallest text."""
    pdf = figure.pipe(format="pdf")
    width, height = map(float, re.search(rb"/MediaBox ?\[ ?0 0 (\S+) (\d+)", pdf).groups())
    page = zlib.decompressobj().decompress(pdf.partition(b"stream\n")[2])
    assert pdf.count(b"/FontFile") == pdf.count(b"/Type /FontDescriptor") > 0
    sizes = [hypot(float(a), float(b)) for a, b in re.findall(rb"(\S+) (\S+)(?: \S+){4} Tm", page)]
    return width, height, min(sizes)


def assert_legible(figure, across=12.2 * CM):
    width, height, smallest = measured(figure)
    assert width == pytest.approx(across, abs=0.01)
    assert height <= 19.3 * CM
    assert smallest >= 7


def example(name):
    constraint = lookup(name)
    return constraint.evaluate(*constraint.examples[0])


@pytest.mark.parametrize("name", reference.CORE)
def test_the_core_entries_are_legible(name):
    constraint = lookup(name)
    for arguments in (*reference.entry(name)["examples"], constraint.counterexamples[0]):
        assert_legible(constraint.evaluate(*arguments).figure(width="12.2cm"))
    if constraint.automaton:
        assert_legible(automaton_figure(constraint, width="12.2cm"))
        assert_legible(example(name).figure("automaton", width="12.2cm"))


@pytest.mark.parametrize(
    ("width", "points"), [("85mm", 8.5 * CM), ("3.5in", 252), ("400.5pt", 400.5)]
)
@pytest.mark.parametrize("name", ["min_nvalue", "peak", "sum_squares_ctr"])
def test_graphs_runs_and_conditions_are_as_wide_as_asked(name, width, points):
    assert_legible(example(name).figure(width=width), points)


def test_a_png_states_its_width():
    png = Image.open(io.BytesIO(example("lt").figure(width="2in").pipe(format="png")))
    png.load()
    assert (png.width, png.info["dpi"][0]) == (1200, pytest.approx(600, abs=0.1))


@pytest.mark.parametrize("name", ["inverse", "nvalue", "cumulative", "peak"])
def test_no_ink_reaches_the_edge_of_the_page(name):
    figure = lookup(name).evaluate(*reference.entry(name)["examples"][0]).figure(width="12.2cm")
    figure.graph_attr["dpi"] = "144"
    page = Image.open(io.BytesIO(figure.pipe(format="png"))).convert("L")
    left, top, right, bottom = page.point(lambda grey: grey < 200).getbbox()
    assert min(left, top, page.width - right, page.height - bottom) >= 2


def test_type_grows_on_a_poster_alone():
    sizes = [measured(example("lt").figure(width=x))[2] for x in ("9cm", "18cm", "60cm")]
    assert sizes[0] == pytest.approx(sizes[1]) and sizes[2] > 2 * sizes[1]


def test_panels_stack_where_they_do_not_fit_side_by_side():
    def graphs(width):
        drawn = Picture(example("soft_same_var").figure(width=width))
        return (drawn.vertices(graph).values() for graph in ("initial1", "final1"))

    upper, lower = graphs("9cm")
    assert max(node.high.imag for node in upper) < min(node.low.imag for node in lower)
    left, right = graphs("30cm")
    assert max(node.high.real for node in left) < min(node.low.real for node in right)


def test_long_labels_become_keys_with_a_table():
    drawn = assert_faithful(lookup("cumulative").evaluate(TASKS, 8), "12.2cm")
    assert {tuple(node.lines) for node in drawn.vertices().values()} == set(zip("12345"))
    assert drawn.lines[0] == "cumulative(TASKS, 8)"
    assert drawn.words.count("TASKS key origin duration end height 1 1 3 4 5 2 2 9 11 2") == 1


@pytest.mark.parametrize("name", ["<b>", 'a"\\N', "&lt;"])
def test_users_text_stays_text_in_a_table(name, capfd):
    items = collection(name, var=dvar)
    constraint = specimens.declared(name, [items], items, generator=CLIQUE, properties=[NARC > 0])
    lines = Picture(constraint.evaluate([10**30]).figure(width="12.2cm")).lines
    assert {f"{name}({name})", f"{name} (key)", name, str(10**30)} <= set(lines)
    assert capfd.readouterr().err == ""


@pytest.mark.filterwarnings("ignore:.*the smallest text")
@pytest.mark.parametrize("kind", specimens.INSTANCES)
def test_each_kind_of_figure_stays_true_in_a_column(kind):
    assert_faithful(specimens.evaluated(kind), "6cm")


def test_a_figure_that_cannot_be_legible_says_how_small_its_text_is():
    with pytest.warns(UserWarning, match=r"increasing: .* fits 4cm by 19\.3cm") as caught:
        figure = lookup("increasing").evaluate(range(60)).figure(width="4cm")
    width, height, smallest = measured(figure)
    assert f"the smallest text is {int(10 * smallest) / 10} pt" in str(caught[0].message)
    assert (caught[0].filename, round(width / CM, 2)) == (__file__, 4)
    assert smallest < 7 and height <= 19.3 * CM


@pytest.mark.parametrize("width", ["12.2", 12.2, "1cm", ""])
def test_a_bad_width_is_refused(width):
    with pytest.raises(GraphModelError, match="a width "):
        example("lt").figure(width=width)


@pytest.mark.parametrize("name", ["min_nvalue", "peak", "lt"])
def test_the_title_can_be_left_off(name):
    assert f"{name}(" in example(name).figure().source
    assert f"{name}(" not in example(name).figure(title=False).source


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler's pdftotext")
def test_text_stays_in_its_box_with_the_widest_fallback_font(tmp_path):
    found = subprocess.run(["fc-list", "DejaVu Sans:style=Book", "file"], capture_output=True)
    if not found.stdout:
        pytest.skip("needs DejaVu Sans")
    shutil.copy(found.stdout.decode().partition(":")[0], tmp_path)
    (tmp_path / "fonts.conf").write_text(
        f"<fontconfig><dir>{tmp_path}</dir><cachedir>{tmp_path}</cachedir></fontconfig>"
    )
    script = (
        f"import graphmodel; result = graphmodel.lookup('cumulative').evaluate({TASKS}, 8)\n"
        "figure = result.figure(); figure.graph_attr['margin'] = '0'\n"
        "figure.save_as('out.pdf'); figure.save_as('out.svg')"
    )
    settings = os.environ | {"FONTCONFIG_FILE": str(tmp_path / "fonts.conf")}
    subprocess.run([sys.executable, "-c", script], env=settings, cwd=tmp_path, check=True)
    subprocess.run(["pdftotext", "-bbox", "out.pdf"], cwd=tmp_path, check=True)
    assert b"DejaVuSans" in (tmp_path / "out.pdf").read_bytes()

    drawn = Picture((tmp_path / "out.svg").read_text("utf-8"))
    origin = complex(*map(float, re.search(r"translate\((\S+) (\S+)\)", drawn.svg).groups()))
    boxes = [node for node in drawn.nodes if node.rings and not {"guide", "legend"} & node.classes]
    words = re.findall(
        r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)"',
        (tmp_path / "out.html").read_text("utf-8"),
    )
    inside = 0
    for left, top, right, bottom in (map(float, word) for word in words):
        level = (top + bottom) / 2 - origin.imag
        for box in (box for box in boxes if box.low.imag < level < box.high.imag):
            ends = [box.low.real <= x - origin.real <= box.high.real for x in (left, right)]
            assert ends[0] == ends[1], box
            inside += ends[0]
    assert inside > 50


@pytest.mark.sweep
def test_95_percent_of_the_published_examples_are_legible_and_the_rest_say_so():
    legible = {}
    for constraint in filter(reference.is_published, Registry()):
        for number, arguments in enumerate(reference.entry(constraint.name)["examples"]):
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always")
                figure = constraint.evaluate(*arguments).figure(width="12.2cm")
            width, height, smallest = measured(figure)
            assert (round(width / CM, 3), height <= 19.3 * CM) == (12.2, True), constraint.name
            assert bool(caught) == (smallest < 7), constraint.name
            legible[constraint.name, number] = smallest >= 7
    with_graph = [legible[name, 0] for name in reference.names()]
    print(f"{sum(legible.values())} of {len(legible)}; {sum(with_graph)} of {len(with_graph)}")
    print(*(f"{name}[{number}]" for (name, number), is_so in legible.items() if not is_so))
    assert sum(legible.values()) >= 0.95 * len(legible)
    assert sum(with_graph) >= 0.95 * len(with_graph)


@pytest.mark.sweep
@pytest.mark.filterwarnings("ignore:.*the smallest text")
@pytest.mark.parametrize("constraint", list(Registry()), ids=lambda each: each.name)
def test_a_printed_violation_shows_what_is_blamed(constraint):
    for arguments in constraint.counterexamples[:1]:
        assert_faithful(constraint.evaluate(*arguments), "8.5cm")
