"""A condition as a figure: the arguments, with the items at fault marked, above its verdict."""

from collections.abc import Sequence
from math import inf

from graphmodel.evaluation.results import Check, Evaluation, Input, Involved
from graphmodel.figures import captions, style, text
from graphmodel.figures.labels import item_labels
from graphmodel.figures.legend import legend
from graphmodel.figures.limits import require_few_items
from graphmodel.figures.page import Page
from graphmodel.figures.scene import Scene, column, grid, outlined, packed, paragraph
from graphmodel.instances.writing import value_text
from graphmodel.language.types import Collection

ROOM = 480
FEW_CONDITIONS = 4
MOST_NESTED = 16
"""The most items of a nested collection that are drawn one by one."""


def condition_scene(evaluation: Evaluation, page: Page) -> Scene:
    """Draw the arguments and the conditions; a broken restriction marks its own items."""
    constraint, room = evaluation.constraint, page.within(ROOM)
    page = page._replace(widest_label=inf)  # a table of the items would only repeat them
    require_few_items(constraint, evaluation.arguments)
    checks = [evaluation.broken] if evaluation.broken else evaluation.conditions
    culprits = [item for check in checks if not check.holds for item in check.items]
    scalars, inputs = [], []
    for argument, value in zip(constraint.arguments, evaluation.arguments, strict=True):
        if isinstance(argument.type, Collection):
            inputs.append(Input(argument.name, argument.type, value))
        else:
            scalars.append(f"{argument} = {value_text(value, argument.type)}")
    pictures = [_collection(each, at, culprits, page) for at, each in enumerate(inputs)]
    values = [paragraph(",  ".join(scalars), room)] if scalars else []
    verdicts = _verdicts(evaluation.conditions, room, tight=page.tight)
    return column([*values, *pictures, verdicts, legend([inputs], pictures, room, page)], 14)


def _verdicts(checks: Sequence[Check], room: float, *, tight: bool) -> Scene:
    """On a tight page, leave out the conditions that hold, past the first few."""
    shown = [x for at, x in enumerate(checks) if not (tight and x.holds and at >= FEW_CONDITIONS)]
    rest = [_name(f"{len(checks) - len(shown)} more not shown: all hold", room)]
    return column([_verdict(check, room) for check in shown] + rest * (shown != list(checks)), 6)


def _verdict(check: Check, room: float) -> Scene:
    outcome = str(check._replace(condition="", items=())).strip()
    colour = style.MUTED if check.holds else style.FAULT
    lines = captions.formula(check.condition, room), captions.formula(outcome, room, colour)
    return column(lines, captions.LINE_GAP)


def _collection(whole: Input, position: int, culprits: Sequence[Involved], page: Page) -> Scene:
    """Draw a collection under its name, and a matrix row by row."""
    inner, room = whole.type.types[0], page.within(ROOM)
    gap = 4 if page.tight else 8
    is_matrix = len(whole.type.types) == 1 and isinstance(inner, Collection) and whole.rows
    if not (is_matrix and max(map(len, whole.rows)) <= MOST_NESTED):
        items = _items(whole, position, culprits, f"item_{position}", page)
        return column([_name(whole.name, room), packed(items, gap, room, page.room)], 4)
    assert isinstance(inner, Collection)
    lines = []
    for key, rows in enumerate(whole.rows, 1):
        holder = f"{whole.name}[{key}]"
        line = Input(f"{holder}.{whole.type.names[0]}", inner, rows)
        blamed = any((x.collection, x.key) == (whole.name, key) for x in culprits)
        marked = [line.item(at + 1) for at in range(len(rows))] if blamed else culprits
        items = _items(line, position, marked, f"item_{position}_{key}", page)
        lines.append((_name(holder, room), items))
    return _matrix(lines, gap, page.room)


def _matrix(lines: Sequence[tuple[Scene, list[Scene]]], gap: float, room: float) -> Scene:
    """Align the items in columns, each row after its name, or if that is too wide, under it."""
    cells = [[name, *items] for name, items in lines]
    if (aligned := grid(cells, gap, gap)).bounds.width <= room:
        return aligned
    return column((column([name, packed(items, gap, room, room)], 2) for name, items in lines), gap)


def _name(words: str, room: float) -> Scene:
    return paragraph(words, room, style.SMALL_SIZE, style.MUTED)


def _items(
    whole: Input, position: int, culprits: Sequence[Involved], name: str, page: Page
) -> list[Scene]:
    scenes = []
    for (_, key), (lines, outline) in item_labels([whole], page).items():
        is_faulty = any(item.is_within(whole.name, key) for item in culprits)
        look = style.collection(position) | (style.FAULTY_VERTEX if is_faulty else {})
        scenes.append(Scene.of([outlined(0j, outline, look, text.label(lines), f"{name}_{key}")]))
    return scenes or [_name("no item", ROOM)]
