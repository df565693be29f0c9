"""A whole figure: for each graph model, (A) the initial graph beside (B) the final one."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import chain, count, groupby
from math import ceil, inf, isqrt

from graphmodel.errors import GraphModelError, LimitError, suggest
from graphmodel.evaluation.results import Check, Evaluation, GraphResult
from graphmodel.evaluation.wording import computation
from graphmodel.figures import captions, style
from graphmodel.figures.captions import formula
from graphmodel.figures.columns import Panel, aligned, captioned, in_rows, shortest
from graphmodel.figures.conditions import condition_scene
from graphmodel.figures.drawing import Drawing
from graphmodel.figures.figure import Figure
from graphmodel.figures.geometry import Rectangle
from graphmodel.figures.items import item_tables
from graphmodel.figures.labels import LARGEST_CIRCLE, WIDEST_LINE, fitted, is_keyed, item_labels
from graphmodel.figures.legend import legend
from graphmodel.figures.limits import require_small_graphs
from graphmodel.figures.marks import Marks, final_marks, restriction_marks, witnessed
from graphmodel.figures.page import SCREEN, Page, laid_out
from graphmodel.figures.runs import run_layouts
from graphmodel.figures.scene import Scene, as_figure, column, paragraph, rule
from graphmodel.language.generators import Vertex
from graphmodel.language.measures import ArcGraph, Measure
from graphmodel.language.nodes import TRUE

PANELS = {"both": ("initial", "final"), "initial": ("initial",), "final": ("final",)}
SCREEN_TEXT = 460
"""On a screen, the room for a panel's text, unless its picture is wider."""
ROOM_FOR_EACH = 680
PANEL_GAP = 40
ECONOMIES = (
    Page(widest_label=WIDEST_LINE),
    Page(widest_label=LARGEST_CIRCLE),
    Page(widest_label=WIDEST_LINE, tight=True),
    Page(widest_label=LARGEST_CIRCLE, tight=True),
    Page(widest_label=0, tight=True),
)
"""The ways to fit graphs on paper, from the one that changes them least."""


def evaluation_figure(
    evaluation: Evaluation, panels: str = "both", *, titled: bool = True, width: str | None = None
) -> Figure:
    """Draw the `"initial"` graphs of an evaluation, the `"final"` ones, or `"both"`.

    `"automaton"` draws the automaton's run, as any value does where there is an automaton and no
    graph. A condition is drawn with the arguments, under any graphs.

    Unless `titled`, the instance and its verdict are left out, for a page that states them. With
    a `width`, such as `"12.2cm"`, the figure is laid out for print.
    """
    constraint, known = evaluation.constraint, [*PANELS, "automaton"]
    if panels not in known:
        raise GraphModelError(
            f"panels is one of {', '.join(known)}, not {panels!r}{suggest(str(panels), known)}"
        )
    if panels == "automaton" or (constraint.automaton and not constraint.declared_graphs):
        layouts = run_layouts(evaluation, titled=titled)
    else:
        kinds, families = PANELS[panels], _families(evaluation.graphs)
        drawn = (graph for family in families for kind in kinds for graph in _graphs(family, kind))
        require_small_graphs(constraint.name, drawn)
        pages = [SCREEN] if width is None else ECONOMIES
        layouts = [partial(_sheet, evaluation, families, kinds, titled, page) for page in pages]
    return laid_out(constraint.name, layouts, width, stacklevel=3)


def _sheet(
    evaluation: Evaluation,
    families: Sequence[Sequence[GraphResult]],
    kinds: Sequence[str],
    titled: bool,
    economy: Page,
    room: float,
) -> Scene:
    page = economy._replace(room=room)
    painter = _Painter(evaluation, page, lettered=len(kinds) > 1)
    table = [[painter.panel(family, kind) for kind in kinds] for family in families]
    if room == inf:
        bodies = aligned(table, PANEL_GAP, SCREEN_TEXT)
        room = max([1.3 * SCREEN_TEXT, *(body.bounds.width for body in bodies)])
    else:
        bodies = [captioned(panels, room) for panels in table]
    inputs = [[each.inputs for each in _compared(family[0])] for family in families]
    sections = [
        column([body, legend(own, [body], room, page)], 8 if page.tight else 14)
        for body, own in zip(bodies, inputs, strict=True)
    ]
    if (items := item_tables(chain.from_iterable(inputs), page)).parts:
        sections.append(items)
    if not evaluation.constraint.declared_graphs or (evaluation.conditions and "final" in kinds):
        sections.append(condition_scene(evaluation, page))
    sections = sections or [
        paragraph("no graph is built on this instance", room, colour=style.MUTED)
    ]
    divider = rule(Rectangle(1, 0, max(each.bounds.width for each in sections), 0))
    divided = [part for section in sections for part in (divider, section)][1:]
    tabled = {each.name for each in chain(*chain(*inputs)) if is_keyed(each, page)}
    title = [captions.title(evaluation, room, tabled)] if titled else []
    return column([*title, *divided], 16 if page.room == inf else 8)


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
    room = max(parts[0].bounds.width, SCREEN_TEXT)
    parts.append(captions.overlapping_groups(marks, room))
    if name:
        parts.append(formula(computation(name, measure) if measure else name, room))
        parts.append(legend([], parts, room, SCREEN))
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


def _generator(result: GraphResult) -> str:
    lengths = set(map(len, result.initial.arcs))
    arity = f", arity {max(lengths)}" if len(lengths) == 1 and max(lengths) > 2 else ""
    return f"{result.model.generator}{arity}"


class _Painter:
    """Draws the panels of one evaluation, and numbers their graphs: `initial1`, `final1`..."""

    def __init__(self, evaluation: Evaluation, page: Page, *, lettered: bool) -> None:
        self.models, self.page = evaluation.constraint.declared_graphs, page
        self.broken: Check | None = evaluation.broken
        self.letters = {"initial": "(A) ", "final": "(B) "} if lettered else {}
        self.numbers = {"initial": count(1), "final": count(1)}

    def panel(self, family: Sequence[GraphResult], kind: str) -> Panel:
        first = family[0]
        number = f" {self.models.index(first.model) + 1}" if len(self.models) > 1 else ""
        name = f"{self.letters.get(kind, '')}{kind} graph{number}"
        arc = "every arc is kept" if first.model.arc == TRUE else str(first.model.arc)
        if kind == "initial":
            return Panel(name, _generator(first), self._picture(first, kind, Marks()))
        if len(family) > 1 and first.each:
            return Panel(name, arc, self._each(family))
        return self._final(f"{name}, for {first.each}" if first.each else name, arc, first)

    def _each(self, family: Sequence[GraphResult]) -> Scene:
        """Draw the final graphs of a `for_each` as a table."""
        cells = [self._final(f"for {each.each}", "", each) for each in family]
        if self.page.room < inf:
            return shortest(cells, self.page.room).centred()
        width = max(each.bounds.width for each in aligned([[x] for x in cells], 24, SCREEN_TEXT))
        most = max(int(ROOM_FOR_EACH / width), isqrt(len(cells) // 2), 1)
        across = ceil(len(cells) / ceil(len(cells) / most))
        return column(aligned(in_rows(cells, across), 24, SCREEN_TEXT), 20).centred()

    def _final(self, name: str, subtitle: str, result: GraphResult) -> Panel:
        if self.broken:
            return Panel(name, subtitle, self._picture(result, "final", Marks()))
        marks = final_marks(result)
        caption = partial(captions.findings, result, marks, tight=self.page.tight)
        return Panel(name, subtitle, self._picture(result, "final", marks), caption)

    def _picture(self, result: GraphResult, kind: str, marks: Marks) -> Scene:
        """Draw a graph, and under it the one that it is compared with, vertex for vertex."""
        if result.against is None:
            return self._drawing(result, kind, marks).scene()
        scenes = []
        for each in _compared(result):
            names = ", ".join(whole.name for whole in each.inputs)
            name = formula(names, self.page.within(SCREEN_TEXT), style.MUTED)
            own = (
                marks
                if each is result
                else Marks(counted=marks.counted, faulty_arcs=marks.faulty_arcs)
            )
            scenes.append(column([self._drawing(each, kind, own).scene(in_place=True), name], 4))
        return column(scenes, 16).centred()

    def _drawing(self, result: GraphResult, kind: str, marks: Marks) -> Drawing:
        marks = restriction_marks(result, self.broken) if self.broken else marks
        name, labels = f"{kind}{next(self.numbers[kind])}", item_labels(result.inputs, self.page)
        return Drawing(name, getattr(result, kind), labels, marks, self.page)
