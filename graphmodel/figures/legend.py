"""The legend: each collection's colour, and every mark that the pictures above it use."""

from collections.abc import Iterable, Iterator, Sequence

from graphmodel.evaluation.results import Input
from graphmodel.figures import style
from graphmodel.figures.dense import cell
from graphmodel.figures.geometry import Outline, Rectangle
from graphmodel.figures.labels import fields, is_keyed
from graphmodel.figures.page import Page
from graphmodel.figures.scene import Curve, Scene, Shape, column, outlined, paragraph, row, shelved
from graphmodel.figures.style import Style

LINE, GAP = 18, 10
"""The length of a sample of an arc, and the room between two entries."""


def legend(
    inputs: Iterable[Sequence[Input]], pictures: Sequence[Scene], room: float, page: Page
) -> Scene:
    """Name the collections with the fields of their labels, and under them the marks."""
    named = {
        (position, _described(each, page)): None
        for graph in inputs
        for position, each in enumerate(graph)
    }
    used = {mark for each in pictures for _, part in each.flattened() for mark in _marks_of(part)}
    collections = [_entry(_disc(style.collection(at)), words, room) for at, words in named]
    marks = [_entry(sample, words, room) for mark, sample, words in _samples() if mark in used]
    lines = [collections + marks] if page.tight else [collections, marks]
    return column((row(x, GAP) for each in lines for x in shelved(each, GAP, room)), 4)


def _described(whole: Input, page: Page) -> str:
    label = "key" if is_keyed(whole, page) else f"key:{fields(whole.type)}"
    return f"{whole.name} ({label})"


def _marks_of(part: Shape | Curve) -> Iterator[str]:
    yield part.style.get("class", "")
    if "peripheries" in part.style:
        yield "circled"
    if isinstance(part, Curve) and part.route.tail_tip is not None:
        yield "both ways"


def _samples() -> list[tuple[str, Scene, str]]:
    """Return each mark, by its class, with a sample and its meaning."""
    white = {"fillcolor": "white", "color": style.MUTED}
    ringed = Scene.of([_disc(white, 12), _disc(white, 7)])
    dots = [(complex(x), _disc(white | {"fillcolor": style.ARC}, 4)) for x in (0, LINE / 2, LINE)]
    return [
        (
            "both ways",
            Scene.of([_line(style.EDGES), _tip(1, 90), _tip(LINE - 1, 270)]),
            "an arc each way",
        ),
        ("dot", Scene.at([(0j, _line(style.EDGES)), *dots]), "one arc of the dotted items"),
        ("dropped", _disc(style.DROPPED_VERTEX), "dropped"),
        ("circled", ringed, "counted vertex"),
        ("counted", _line(style.COUNTED_ARC), "counted arc"),
        ("group", _box(style.GROUP), "component or set"),
        ("band", _box({"fillcolor": style.BAND, "color": style.BAND}), "shaded component"),
        ("fault", _disc(style.collection(0) | style.FAULTY_VERTEX), "item at fault"),
        ("dropped fault", _disc(style.DROPPED_FAULTY_VERTEX), "dropped item at fault"),
        ("group fault", _box(style.FAULTY_GROUP), "component or set at fault"),
        ("band fault", _box(style.FAULTY_GROUP), "shaded component at fault"),
        ("kept fault", _line(style.FAULTY_ARC), "kept arc at fault"),
        ("missing fault", _line(style.MISSING_ARC), "missing arc"),
        *_dense_samples(),
    ]


def _dense_samples() -> Iterator[tuple[str, Scene, str]]:
    for look, arc, kind in (
        ({}, "arc", ""),
        (style.COUNTED_ARC, "counted arc", ", all counted"),
        (style.FAULTY_ARC, "kept arc at fault", ", all at fault"),
        (style.MISSING_ARC, "missing arc", ""),
    ):
        mark, frame = cell(0j, look), style.outline(look)
        sample = Scene.of([mark._replace(style={**mark.style, "class": "legend"})])
        yield mark.style["class"], sample, f"{arc}, from its row to its column"
        yield frame["class"], _box(frame), f"complete graph, in outline{kind}"


def _entry(sample: Scene, words: str, room: float) -> Scene:
    room -= LINE + 5
    return row([sample, paragraph(words, room, style.SMALL_SIZE, style.MUTED, flush_left=True)], 5)


def _disc(look: Style, size: float = 10) -> Scene:
    return Scene.of([outlined(0j, Outline(size, size, size / 2), {**look, "class": "legend"})])


def _box(look: Style) -> Scene:
    return Scene.of([outlined(0j, Outline(LINE, 11, 3), {**look, "class": "legend"})])


def _tip(place: float, angle: int) -> Shape:
    look = {"shape": "triangle", "style": "filled", "color": style.ARC, "class": "legend"}
    return Shape(Rectangle.centred(place, 6, 4), look | {"orientation": str(angle)})


def _line(look: Style) -> Scene:
    colour, half = look["color"], float(look["penwidth"]) / 2
    paint = style.GUIDE | {"color": colour, "fillcolor": colour, "class": "legend"}
    spans = [(0, 4.5), (7, 11), (13.5, LINE)] if "style" in look else [(0, LINE)]
    return Scene.of(Shape(Rectangle(left, -half, right, half), paint) for left, right in spans)
