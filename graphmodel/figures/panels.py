"""A whole figure: for each graph model, (A) the initial graph beside (B) the final one."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count, groupby
from math import ceil, isqrt
from typing import NamedTuple

from graphmodel.errors import GraphModelError, LimitError, suggest
from graphmodel.evaluation.results import Check, Evaluation, GraphResult
from graphmodel.evaluation.wording import computation
from graphmodel.figures import captions, style
from graphmodel.figures.captions import formula
from graphmodel.figures.conditions import condition_scene
from graphmodel.figures.drawing import Drawing
from graphmodel.figures.figure import Figure
from graphmodel.figures.geometry import Rectangle
from graphmodel.figures.labels import fitted, item_labels
from graphmodel.figures.legend import legend
from graphmodel.figures.limits import require_small_graphs
from graphmodel.figures.marks import Marks, final_marks, restriction_marks, witnessed
from graphmodel.figures.runs import run_figure
from graphmodel.figures.scene import Scene, as_figure, column, paragraph, row, rule
from graphmodel.language.generators import Vertex
from graphmodel.language.measures import ArcGraph, Measure
from graphmodel.language.nodes import TRUE

PANELS = {"both": ("initial", "final"), "initial": ("initial",), "final": ("final",)}
NARROWEST_TEXT = 380
ROOM_FOR_EACH = 620
PANEL_GAP = 40


class Panel(NamedTuple):
    heading: Scene
    picture: Scene
    caption: Scene

    @property
    def width(self) -> float:
        return max(part.bounds.width for part in (self.heading, self.picture, self.caption))


def evaluation_figure(
    evaluation: Evaluation, panels: str = "both", *, titled: bool = True
) -> Figure:
    """Draw the `"initial"` graphs of an evaluation, the `"final"` ones, or `"both"`.

    `"automaton"` draws the automaton's run, as any value does where there is an automaton and no
    graph. A condition is drawn with the arguments, under any graphs.

    Unless `titled`, the instance and its verdict are left out, for a page that states them.
    """
    constraint, known = evaluation.constraint, [*PANELS, "automaton"]
    if panels not in known:
        raise GraphModelError(
            f"panels is one of {', '.join(known)}, not {panels!r}{suggest(str(panels), known)}"
        )
    if panels == "automaton" or (constraint.automaton and not constraint.declared_graphs):
        return run_figure(evaluation, titled=titled)
    kinds, families = PANELS[panels], _families(evaluation.graphs)
    drawn = (graph for family in families for kind in kinds for graph in _graphs(family, kind))
    require_small_graphs(evaluation.constraint.name, drawn)
    painter = _Painter(evaluation, lettered=len(kinds) > 1)
    table = [[painter.panel(family, kind) for kind in kinds] for family in families]
    widths = [max(panel.width for panel in panels) for panels in zip(*table, strict=True)]
    room = max(sum(widths) + PANEL_GAP * (len(kinds) - 1), 1.4 * NARROWEST_TEXT)
    sections = [
        _with_legend(_level(panels, widths, PANEL_GAP), family, room)
        for panels, family in zip(table, families, strict=True)
    ]
    if not constraint.declared_graphs or (evaluation.conditions and "final" in kinds):
        sections.append(condition_scene(evaluation))
    sections = sections or [
        paragraph("no graph is built on this instance", room, colour=style.MUTED)
    ]
    divider = rule(Rectangle(0, 0, max(each.bounds.width for each in sections), 0))
    divided = [part for section in sections for part in (divider, section)][1:]
    page = column([captions.title(evaluation, room), *divided] if titled else divided, 16)
    return as_figure(page, evaluation.constraint.name)


def inline_svg(evaluation: Evaluation) -> str | None:
    """Return the figure as SVG for a notebook, or None if it is too large to draw."""
    try:
        svg: str = evaluation_figure(evaluation).pipe(format="svg", encoding="utf-8")
    except LimitError:
        return None
    return svg


def graph_figure(
    graph: ArcGraph,
    measure: Measure | None = None,
    *,
    name: str = "",
    labels: Mapping[Vertex, str] | None = None,
) -> Figure:
    """Draw one graph, with the witness and the computation of the parameter `name`, if given.

    A vertex shows its key, unless `labels` has a text for it.
    """
    require_small_graphs(name or "graph", [graph])
    texts = {v: (labels or {}).get(v, str(v[1])) for v in (*graph, *graph.dropped_vertices)}
    marks = witnessed(graph, {name: measure} if measure else {})
    parts = [Drawing("graph", graph, fitted(texts), marks).scene()]
    room = max(parts[0].bounds.width, NARROWEST_TEXT)
    parts.append(captions.overlapping_groups(marks, room))
    if name:
        parts.append(formula(computation(name, measure) if measure else name, room))
        parts.append(legend([], parts, room))
    return as_figure(column(parts, 10), name or "graph")


def _families(results: Sequence[GraphResult]) -> list[list[GraphResult]]:
    """Gather the graphs of a `for_each` that start from the same initial graph."""

    def start(result: GraphResult) -> object:
        return [(each.model, each.inputs, each.initial.arcs) for each in _compared(result)]

    return [list(family) for _, family in groupby(results, start)]


def _compared(result: GraphResult) -> list[GraphResult]:
    return [result, result.against] if result.against else [result]


def _graphs(family: Sequence[GraphResult], kind: str) -> Iterator[ArcGraph]:
    for result in family[:1] if kind == "initial" else family:
        yield from (getattr(each, kind) for each in _compared(result))


def _level(panels: Sequence[Panel], widths: Sequence[float], gap: float) -> Scene:
    """Put panels side by side, with their headings level, and the origins of their pictures."""
    depth = max(panel.heading.bounds.height for panel in panels)
    span = Rectangle.union(panel.picture.bounds for panel in panels)
    columns = [
        [
            heading.padded(width, heading.bounds.top - depth, heading.bounds.top),
            picture.padded(width, max(span.bottom, picture.bounds.bottom - gap), span.top),
            caption,
        ]
        for (heading, picture, caption), width in zip(panels, widths, strict=False)
    ]
    return row((column(parts, gap / 3) for parts in columns), gap)


def _generator(result: GraphResult) -> str:
    lengths = set(map(len, result.initial.arcs))
    arity = f", arity {max(lengths)}" if len(lengths) == 1 and max(lengths) > 2 else ""
    return f"{result.model.generator}{arity}"


def _with_legend(body: Scene, family: Sequence[GraphResult], room: float) -> Scene:
    return column([body, legend([each.inputs for each in _compared(family[0])], [body], room)], 14)


class _Painter:
    """Draws the panels of one evaluation, and numbers their graphs: `initial1`, `final1`..."""

    def __init__(self, evaluation: Evaluation, *, lettered: bool) -> None:
        self.models = evaluation.constraint.declared_graphs
        self.broken: Check | None = evaluation.broken
        self.letters = {"initial": "(A) ", "final": "(B) "} if lettered else {}
        self.numbers = {"initial": count(1), "final": count(1)}

    def panel(self, family: Sequence[GraphResult], kind: str) -> Panel:
        first, nothing = family[0], Scene.of([])
        if kind == "initial":
            picture, caption = self._picture(first, kind, Marks()), nothing
            subtitle = _generator(first)
        else:
            picture, caption = (self._each(family), nothing) if first.each else self._final(first)
            subtitle = "every arc is kept" if first.model.arc == TRUE else str(first.model.arc)
        number = f" {self.models.index(first.model) + 1}" if len(self.models) > 1 else ""
        room = max(picture.bounds.width, NARROWEST_TEXT)
        name = paragraph(f"{self.letters.get(kind, '')}{kind} graph{number}", room)
        return Panel(column([name, formula(subtitle, room, style.MUTED)], 2), picture, caption)

    def _each(self, family: Sequence[GraphResult]) -> Scene:
        """Draw the final graphs of a `for_each` as a table."""
        cells = [
            Panel(formula(f"for {result.each}", NARROWEST_TEXT), *self._final(result))
            for result in family
        ]
        width = max(cell.width for cell in cells)
        most = max(int(ROOM_FOR_EACH / width), isqrt(len(cells) // 2), 1)
        across = ceil(len(cells) / ceil(len(cells) / most))
        rows = (cells[start : start + across] for start in range(0, len(cells), across))
        return column((_level(each, [width] * across, 24) for each in rows), 20).centred()

    def _final(self, result: GraphResult) -> tuple[Scene, Scene]:
        if self.broken:
            return self._picture(result, "final", Marks()), Scene.of([])
        marks = final_marks(result)
        picture = self._picture(result, "final", marks)
        return picture, captions.findings(result, marks, max(picture.bounds.width, NARROWEST_TEXT))

    def _picture(self, result: GraphResult, kind: str, marks: Marks) -> Scene:
        """Draw a graph, and under it the one that it is compared with, vertex for vertex."""
        if result.against is None:
            return self._drawing(result, kind, marks).scene()
        scenes = []
        for each in _compared(result):
            name = formula(", ".join(i.name for i in each.inputs), NARROWEST_TEXT, style.MUTED)
            own = (
                marks
                if each is result
                else Marks(counted=marks.counted, faulty_arcs=marks.faulty_arcs)
            )
            scenes.append(column([self._drawing(each, kind, own).scene(in_place=True), name], 4))
        return column(scenes, 16).centred()

    def _drawing(self, result: GraphResult, kind: str, marks: Marks) -> Drawing:
        marks = restriction_marks(result, self.broken) if self.broken else marks
        name = f"{kind}{next(self.numbers[kind])}"
        return Drawing(name, getattr(result, kind), item_labels(result.inputs), marks)
