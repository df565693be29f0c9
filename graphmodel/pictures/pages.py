"""A picture with its title, legend and verdict, or a sheet of them, as a matplotlib figure."""

from collections.abc import Callable, Iterator, Sequence
from io import BytesIO
from os import PathLike
from pathlib import Path
from typing import Any

from graphmodel.errors import GraphModelError
from graphmodel.evaluation.results import Evaluation
from graphmodel.figures import style
from graphmodel.instances.writing import instance_text, value_text
from graphmodel.language.constraint import Constraint
from graphmodel.language.expressions import Expr
from graphmodel.language.pictures import Boxes, Matching, Matrix, Picture, Series, Timeline
from graphmodel.language.types import INTEGERS, Collection, Value
from graphmodel.pictures.boxes import draw_boxes
from graphmodel.pictures.canvas import TITLE, Canvas, width_of
from graphmodel.pictures.matching import draw_matching
from graphmodel.pictures.matrix import draw_matrix
from graphmodel.pictures.reading import Reading
from graphmodel.pictures.sequence import draw_sequence
from graphmodel.pictures.timeline import draw_timeline
from graphmodel.support.charts import UNDATED, chart_format
from graphmodel.support.files import write_whole
from graphmodel.support.lengths import width_in_points
from graphmodel.support.progress import progress

# isort: split
import matplotlib as mpl
from matplotlib.figure import Figure
from matplotlib.transforms import Affine2D

PICTURE_WIDTH, SHEET_WIDTH = "12.2cm", "18cm"
MOST_PIXELS = 40_000_000
MARGIN, GAP, NARROWEST_CELL = 3, 14, 150

_KINDS: dict[type, Callable[[Canvas, Any, Reading], None]] = {
    Matching: draw_matching,
    Timeline: draw_timeline,
    Boxes: draw_boxes,
    Series: draw_sequence,
    Matrix: draw_matrix,
}
_SAVING: dict[Any, Any] = {
    "hatch.linewidth": 0.5,
    "pdf.fonttype": 42,
    "pdf.use14corefonts": False,
    "savefig.bbox": None,
    "svg.fonttype": "none",
    "svg.hashsalt": "graphmodel",
    "text.hinting": "no_hinting",  # which would widen small text
}


class PictureFigure(Figure):
    """A figure that is saved at its own size, with its text as text and its fonts embedded."""

    def savefig(self, *arguments: Any, **options: Any) -> None:
        with mpl.rc_context(_SAVING):
            super().savefig(*arguments, **options)

    def content(self, file_format: str) -> bytes:
        """Return the file of the figure, which is the same on every run."""
        width, height = self.get_size_inches()
        dpi = min(200, (MOST_PIXELS / width / height) ** 0.5, 30_000 / height)
        self.savefig(out := BytesIO(), format=file_format, dpi=dpi, metadata=UNDATED[file_format])
        return out.getvalue()

    def save_as(self, path: str | PathLike[str]) -> Path:
        """Write the figure in the format that the suffix names."""
        write_whole(file := Path(path), self.content(chart_format(file)))
        return file

    def _repr_svg_(self) -> str:
        return self.content("svg").decode()


def _declared(constraint: Constraint) -> Picture:
    if constraint.picture is None:
        raise GraphModelError(
            f"{constraint.name} declares no picture: draw its figure, or give it a picture="
        )
    return constraint.picture


def require_drawable(constraint: Constraint, values: Sequence[Value]) -> None:
    """Refuse, before any graph is built, an instance that has no picture or too many items."""
    Reading(_blameless(constraint, values)).rows(_declared(constraint))


def _blameless(constraint: Constraint, values: Sequence[Value]) -> Evaluation:
    return Evaluation(constraint, tuple(values), None, ())


def picture(
    evaluation: Evaluation, width: str | None = None, *, titled: bool = True
) -> PictureFigure:
    """Draw what a constraint means on an instance, and what is at fault."""
    constraint = evaluation.constraint
    declared = _declared(constraint)
    page = Canvas(width_in_points(PICTURE_WIDTH if width is None else width) - 2 * MARGIN)
    if titled:
        page.paragraph(instance_text(constraint, evaluation.arguments, most=16), size=TITLE)
    page.grid(list(_scalars(evaluation, page.width)), 9)
    page.bottom += 5 * bool(page.bottom)
    is_partial = _draw(page, declared, evaluation)
    _close(page, is_partial)
    if not evaluation.holds:
        page.bottom += 3
        broken, first = evaluation.broken, evaluation.violations[0]
        why = f"restriction {broken}" if broken else first._replace(items=())
        page.paragraph(f"violated: {why}", style.FAULT)
    return _figure(page)


def sheet(
    constraint: Constraint,
    solutions: Sequence[Sequence[Value]],
    titles: Sequence[str],
    width: str | None,
) -> PictureFigure:
    """Draw solutions side by side; where no picture is declared, as matrices of their values."""
    page = Canvas(width_in_points(SHEET_WIDTH if width is None else width) - 2 * MARGIN)
    columns = max(min(int((page.width + GAP) // (NARROWEST_CELL + GAP)), len(solutions)), 1)
    values = [column for each in constraint.arguments for column in _columns(Expr(each), each.type)]
    declared = constraint.picture or (Picture.matrix(*values) if values else None)
    for title in titles:
        page.paragraph(title, size=TITLE)
    cells, is_partial = [], False
    with progress("drawing", len(solutions)) as advance:
        for number, solution in enumerate(solutions, 1):
            cells.append(cell := Canvas((page.width + GAP) / columns - GAP))
            cell.bottom = 6
            arguments = instance_text(constraint, solution, most=16).partition("(")[2][:-1]
            cell.paragraph(f"{number}: ({arguments})")
            if declared:  # a solution has no fault, so its graphs are not needed
                is_partial |= _draw(cell, declared, _blameless(constraint, solution))
            advance()
    page.grid(cells, GAP)
    _close(page, is_partial)
    return _figure(page)


def _columns(whole: Expr, kind: object, depth: int = 0) -> Iterator[Expr]:
    """Yield the columns of integers of a collection, and of those directly in it."""
    if isinstance(kind, Collection) and depth < 2:
        for name, inner in kind.attributes:
            if inner in INTEGERS:
                yield getattr(whole, name)
            yield from _columns(getattr(whole, name), inner, depth + 1)


def _scalars(evaluation: Evaluation, room: float) -> Iterator[Canvas]:
    """Write each argument that is no collection, with its value."""
    for argument, value in zip(evaluation.constraint.arguments, evaluation.arguments, strict=True):
        if not isinstance(argument.type, Collection):
            words = f"{argument} = {value_text(value, argument.type)}"
            part = Canvas(min(width_of(words), room))
            part.paragraph(words, style.MUTED)
            yield part


def _draw(canvas: Canvas, declared: Picture, evaluation: Evaluation) -> bool:
    """Draw a picture in the middle, and tell whether some of it had no value."""
    drawing, reading = Canvas(canvas.width), Reading(evaluation)
    _KINDS[type(declared)](drawing, declared, reading)
    canvas.paste(drawing, max(canvas.width - drawing.right, 0) / 2, canvas.bottom)
    return reading.is_partial


def _close(page: Canvas, is_partial: bool) -> None:
    page.bottom += 5
    page.legend()
    if is_partial:
        page.paragraph("What has no value on this instance is left out.", style.MUTED)
    if page.is_crowded:
        page.paragraph("Some labels have no room at this width.", style.MUTED)


def _figure(page: Canvas) -> PictureFigure:
    width, height = page.width + 2 * MARGIN, page.bottom + 2 * MARGIN
    figure = PictureFigure((width / 72, height / 72), facecolor="white")
    figure.set_layout_engine("none")
    axes = figure.add_axes((0, 0, 1, 1), xticks=[], yticks=[])
    axes.set(xlim=(-MARGIN, width - MARGIN), ylim=(height - MARGIN, -MARGIN))
    axes.set_axis_off()
    shifts = {at: Affine2D().translate(*at) + axes.transData for at in dict(page.artists).values()}
    for artist, at in page.artists:
        artist.set(transform=shifts[at], clip_on=False)
        axes.add_artist(artist)
    return figure
