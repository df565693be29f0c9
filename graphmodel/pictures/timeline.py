"""Tasks over time, a line each or piled into a resource profile, and items piled in bins."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from graphmodel.figures import style
from graphmodel.language.pictures import Timeline
from graphmodel.pictures.axes import (
    Extent,
    Scale,
    caption_under,
    horizontal_axis,
    keys_along,
    margin_for,
    vertical_axis,
)
from graphmodel.pictures.canvas import (
    AT_FAULT,
    AXIS,
    EXCESS,
    FAULTY,
    LEVEL,
    Box,
    Canvas,
    Look,
    numeral,
    shade,
    width_of,
)
from graphmodel.pictures.reading import Bound, Cell, Reading

MAX_LANES = 24
MAX_PIECES = 5_000
"""The most rectangles in a profile: a task is cut wherever one under it starts or ends."""
LINE = 13
LOAD: Look = {"color": style.INK, "linewidth": 1.1, "zorder": 4}
LIMITS: Sequence[Look] = [
    {"color": style.INK, "linewidth": 1.3, "linestyle": dashes, "zorder": 6}
    for dashes in ((0, (4, 1.5)), (0, (4, 1, 1, 1)), (0, (1.5, 1)))
]


class Bar(NamedTuple):
    """Something that lasts, on a line of its own."""

    name: str
    start: int
    end: int
    shade: int
    at_fault: bool
    label: str = ""


class Slice(NamedTuple):
    """A bin, or a period over which the same tasks run, with the bounds on its load."""

    start: int
    end: int
    tasks: Sequence[Cell]
    bounds: Sequence[Bound]

    @property
    def load(self) -> int:
        return sum(task.roles["height"] for task in self.tasks)

    @property
    def reach(self) -> list[int]:
        """The heights that its drawing reaches."""
        heights = [task.roles["height"] for task in self.tasks]
        piles = sum(h for h in heights if h > 0), sum(h for h in heights if h < 0)
        return [*piles, *(bound.value for bound in self.bounds)]


def draw_timeline(canvas: Canvas, picture: Timeline, reading: Reading) -> None:
    rows = reading.rows(picture)
    names, pattern = picture.tables[0]
    words = dict(zip(names, map(str, pattern.values), strict=True))
    tasks = [cell for row in rows for cell in row.cells]
    if "bin" in words:
        _bins(canvas, picture, reading, tasks, words)
    elif "height" in words:
        _lanes(canvas, picture, reading, tasks, words)
    else:
        colours = sorted({task.roles.get("colour", 0) for task in tasks})
        found = [
            Bar(
                f"{row.name}[{task.key}]",
                task.roles["origin"],
                task.roles["end"],
                colours.index(task.roles["colour"]) if "colour" in words else position,
                task.at_fault,
                numeral(task.roles["colour"]) if "colour" in words else "",
            )
            for position, row in enumerate(rows)
            for task in row.cells
        ]
        means = f"a task, with its {words['colour']}" if "colour" in words else "a task"
        draw_bars(canvas, found, means, "time")


def draw_bars(canvas: Canvas, bars: Sequence[Bar], means: str, caption: str) -> None:
    extent = Extent.of(time for bar in bars for time in (bar.start, bar.end))
    edge = extent.label_width / 2 + 1
    names = min(max((width_of(bar.name) for bar in bars), default=0) + 5, canvas.width / 2)
    left, top = max(names, edge), canvas.bottom
    x = Scale(extent, left, left + extent.length(30, canvas.width - left - edge))
    for index, bar in enumerate(bars):
        y = top + index * LINE
        box = Box.between((x(bar.start), y + 2), (x(bar.end), y + LINE - 2))
        canvas.label([Box(0, y, left - 3, y + LINE)], bar.name)
        canvas.box(box, shade(bar.shade), means)
        if bar.label:
            canvas.label([box], bar.label)
        if bar.at_fault:
            canvas.box(box, FAULTY, AT_FAULT)
    horizontal_axis(canvas, x, top, top + len(bars) * LINE + 2, caption)


def _bins(
    canvas: Canvas, picture: Timeline, reading: Reading, items: list[Cell], words: dict[str, str]
) -> None:
    bounds = reading.bounds(picture.limits, picture.of)
    bins = sorted({item.roles["bin"] for item in items} | {x for x in bounds if x is not None})
    slices = [
        Slice(
            index,
            index + 1,
            [item for item in items if item.roles["bin"] == each],
            bounds.get(each, bounds.get(None, [])),
        )
        for index, each in enumerate(bins)
    ]
    heights = _heights(slices, reading.value(picture.level))
    left, across = margin_for(heights), Extent(0, len(bins) or 1)
    unit = max([30, *(width_of(numeral(each)) + 6 for each in bins)])
    x = Scale(across, left, left + across.length(unit, canvas.width - left - 2))
    caption = "items" if words["height"] == "1" else "load"
    y = _profile(canvas, picture, reading, slices, x, heights, caption, inset=(x(1) - x(0)) / 8)
    keys_along(canvas, bins, lambda index: (x(index) + x(index + 1)) / 2, y.start + 7)
    canvas.bottom = y.start + 12
    caption_under(canvas, (x.start + x.stop) / 2, words["bin"])


def _lanes(
    canvas: Canvas, picture: Timeline, reading: Reading, tasks: list[Cell], words: dict[str, str]
) -> None:
    """Draw a profile for each lane, all to one scale."""
    bounds = reading.bounds(picture.limits, picture.of)
    times = Extent.of(task.roles[role] for task in tasks for role in ("origin", "end"))
    lanes = {}
    for lane in sorted({task.roles.get("lane", 0) for task in tasks}) or [0]:
        own = [task for task in tasks if task.roles.get("lane", 0) == lane]
        lanes[lane] = _slices(own, times, bounds.get(lane, bounds.get(None, [])))
    if len(lanes) > MAX_LANES:
        raise reading.too_large(f"{MAX_LANES} lanes")
    heights = _heights(
        [x for slices in lanes.values() for x in slices], reading.value(picture.level)
    )
    left = max(margin_for(heights), times.label_width / 2)
    right = canvas.width - times.label_width / 2 - 1
    x = Scale(times, left, left + times.length(30, max(right - left, 1)))
    for number, (lane, slices) in enumerate(lanes.items(), 1):
        if "lane" in words and tasks:
            canvas.paragraph(f"{words['lane']} = {numeral(lane)}")
        y = _profile(canvas, picture, reading, slices, x, heights, "load")
        outline = [(x(time), y(each.load)) for each in slices for time in each[:2]]
        canvas.line([(x.start, y(0)), *outline, (x.stop, y(0))], LOAD, "the load")
        horizontal_axis(canvas, x, y.stop, y.start, "time" * (number == len(lanes)))
        canvas.bottom -= 8 * (number < len(lanes))


def _slices(tasks: Sequence[Cell], times: Extent, bounds: Sequence[Bound]) -> list[Slice]:
    """Cut time wherever a task starts or ends. One that never runs has an instant to itself."""
    spans = [(task.roles["origin"], task.roles["end"], task) for task in tasks]
    spans.sort(key=lambda span: (span[0] - span[1], span[0]))  # the longest go underneath
    instants = sorted({*times, *(time for span in spans for time in span[:2])})
    slices = [
        Slice(start, stop, [task for origin, end, task in spans if origin <= start < end], bounds)
        for start, stop in pairwise(instants)
    ]
    idle = [Slice(origin, origin, [task], []) for origin, end, task in spans if end <= origin]
    return sorted(slices + idle, key=lambda each: each[:2])


def _heights(slices: Sequence[Slice], level: int | None) -> Extent:
    return Extent.of([0, level or 0, *(height for each in slices for height in each.reach)])


def _profile(
    canvas: Canvas,
    picture: Timeline,
    reading: Reading,
    slices: Sequence[Slice],
    x: Scale,
    heights: Extent,
    caption: str,
    inset: float = 0,
) -> Scale:
    """Pile tasks up, with their limits and whatever breaks them. Return the vertical scale."""
    top = canvas.bottom + 8
    y = Scale(heights, top + heights.length(15, max(canvas.width * 0.4, 70)), top)
    vertical_axis(canvas, y, x.start, x.stop, caption)
    canvas.line([(x.start, y(0)), (x.stop, y(0))], AXIS, "")

    def box(start: int, end: int, low: int, high: int) -> Box:
        return Box.between((x(start) + inset, y(low)), (x(end) - inset, y(high)))

    _tasks(
        canvas, reading, slices, box, "an item, with its key" if inset else "a task, with its key"
    )
    limits: list[tuple[int, int, int, Bound]] = []
    for each in slices:
        for rank, bound in enumerate(each.bounds):
            runs_on = (old for old in limits if old[1:] == (each.start, rank, bound))
            if old := next(runs_on, None):
                limits.remove(old)
            limits.append((old[0] if old else each.start, each.end, rank, bound))
            if reading.is_violated and (each.tasks or inset) and not bound.admits(each.load):
                excess = box(each.start, each.end, bound.value, each.load)
                canvas.box(excess, EXCESS, "too much" if each.load > bound.value else "too little")
    for start, end, rank, bound in limits:
        ends = [(x(start), y(bound.value)), (x(end), y(bound.value))]
        canvas.line(ends, LIMITS[rank % len(LIMITS)], f"{caption} {bound.words}")
    if (level := reading.value(picture.level)) is not None:
        canvas.line([(x.start, y(level)), (x.stop, y(level))], LEVEL, str(picture.level))
    return y


def _tasks(
    canvas: Canvas, reading: Reading, slices: Sequence[Slice], box: Callable[..., Box], means: str
) -> None:
    """Draw each task as one piece for as long as it stays at one height."""
    pieces: dict[int, tuple[Cell, list[tuple[int, int, int, int]]]] = {}
    for each in slices:
        piles = {True: 0, False: 0}
        for task in each.tasks:
            low = piles[is_up := task.roles["height"] >= 0]
            high = piles[is_up] = low + task.roles["height"]
            _, own = pieces.setdefault(id(task), (task, []))
            start = own.pop()[0] if own and own[-1][1:3] == (each.start, low) else each.start
            own.append((start, each.end, low, high))
    if sum(len(own) for _, own in pieces.values()) > MAX_PIECES:
        raise reading.too_large(f"{MAX_PIECES:,} pieces of tasks in a profile")
    for task, own in pieces.values():
        boxes = sorted((box(*piece) for piece in own), key=lambda part: -part.width)
        look = shade(0 if "bin" in task.roles else task.key - 1)
        for part in boxes:
            canvas.box(part, look, means)
            if task.at_fault:
                canvas.box(part, FAULTY, AT_FAULT)
        words, backing = str(task.key), look["facecolor"]
        if not (boxes[0].width and boxes[0].height):  # it has no inside, so its key goes above
            boxes = [Box.around((boxes[0].centre[0], boxes[0].top - 5), width_of(words) + 2, 8)]
        canvas.label(boxes[:1], words, backing=backing)
        for part in boxes[1:]:
            if part.width > width_of(words) + 1 and part.height > 7:
                canvas.label([part], words, backing=backing)
