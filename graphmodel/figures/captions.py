"""The words round a graph: the title, the computations and the checks."""

from collections.abc import Sequence

from graphmodel.evaluation.results import Check, Evaluation, GraphResult
from graphmodel.evaluation.wording import computation, finding
from graphmodel.figures import style, text
from graphmodel.figures.geometry import Outline
from graphmodel.figures.marks import MOST_MISSING, Marks
from graphmodel.figures.scene import Scene, Shape, column, outlined, packed, paragraph, row
from graphmodel.instances.writing import instance_text
from graphmodel.language.generators import Vertex

MOST_SETS = 12
ROOM_FOR_CARDS = 440
LINE_GAP = 3


def title(evaluation: Evaluation, room: float) -> Scene:
    """The instance, its verdict, and the restriction that it breaks, if any."""
    instance = instance_text(evaluation.constraint, evaluation.arguments, most=16)
    lines = [paragraph(instance, room, style.TITLE_SIZE)]
    if evaluation.broken:
        lines.append(formula(f"violated: restriction {evaluation.broken}", room, style.FAULT))
    elif not evaluation.holds:
        lines.append(formula("violated", room, style.FAULT))
    return column(lines, LINE_GAP)


def formula(words: str, room: float, colour: str = style.INK) -> Scene:
    size = style.SMALL_SIZE if colour == style.MUTED else style.TEXT_SIZE
    return paragraph(text.typeset(words), room, size, colour, most_lines=6)


def findings(result: GraphResult, marks: Marks, room: float) -> Scene:
    """Each parameter's computation, then each property, then the vertex sets."""
    computations = [
        formula(_computation(result, name), room)
        for name, measure in result.measures.items()
        if not isinstance(measure.value, bool)
    ]
    line = row(computations, 14)
    fits = line.bounds.width <= room and line.bounds.height < 2 * style.TEXT_SIZE
    lines = [line] if fits else computations
    lines += [_verdict(check._replace(items=()), room) for check in result.checks]
    if len(marks.missing) > MOST_MISSING:
        words = f"the first {MOST_MISSING} of {len(marks.missing):,} missing arcs are drawn"
        lines.append(formula(words, room, style.MUTED))
    parts = [overlapping_groups(marks, room), column(lines, LINE_GAP), _vertex_sets(result, room)]
    return column(parts, 8)


def _computation(result: GraphResult, name: str) -> str:
    blames = [blame for blame in result.blame if blame.parameter == name]
    words = finding(result, blames[0]) if blames else computation(name, result.measures[name])
    return f"{words} ({result.ties[name]})" if name in result.ties else words


def _verdict(check: Check, room: float) -> Scene:
    return formula(str(check), room, style.MUTED if check.holds else style.FAULT)


def _vertex_sets(result: GraphResult, room: float) -> Scene:
    if (sets := result.model.sets) is None:
        return Scene.of([])
    checks = sorted(result.set_checks, key=lambda check: check.holds)
    failed = sum(not check.holds for check in checks)
    outcome = f"fails on {failed} of" if failed else "holds on"
    summary = (
        f"{sets.generator}: {sets.condition} {outcome} {len(checks)} set{'s' * (len(checks) != 1)}"
    )
    cards = [_card(c.vertices, c.owner, c.detail, at_fault=not c.holds) for c in checks[:MOST_SETS]]
    heading = formula(summary, room, style.FAULT if failed else style.INK)
    return column([heading, _cards(cards, len(checks), room)], 6)


def overlapping_groups(marks: Marks, room: float) -> Scene:
    """List the groups of a witness that share vertices, and so cannot be boxed in the graph."""
    if marks.groups_nest:
        return Scene.of([])
    cards = [
        _card(sorted(group.members), None, " ".join(group.tags), at_fault=group.at_fault)
        for group in marks.groups[:MOST_SETS]
    ]
    return _cards(cards, len(marks.groups), room)


def _cards(cards: Sequence[Scene], total: int, room: float) -> Scene:
    rest = [formula(f"and {total - len(cards)} more", room, style.MUTED)] * (total > len(cards))
    return column([packed(cards, 6, max(room, ROOM_FOR_CARDS)), *rest], LINE_GAP)


def _card(members: Sequence[Vertex], owner: Vertex | None, note: str, *, at_fault: bool) -> Scene:
    """Return a small box with the keys of a set, after that of the vertex that it belongs to."""
    colour = style.FAULT if at_fault else style.MUTED
    chips = [_chip(owner), paragraph(":", 20)] if owner else []
    chips += [_chip(vertex) for vertex in members] or [paragraph("no vertex", 80, colour=colour)]
    keys = packed(chips, 2, 200)
    notes = [paragraph(text.typeset(note), max(keys.bounds.width, 210), 9, colour)] if note else []
    content = column([keys, *notes], LINE_GAP)
    look = style.BOX | (style.FAULTY_GROUP if at_fault else style.GROUP)
    card = Scene.of([Shape(content.bounds.grown(5), look), content])
    return column([card], 0)


def _chip(vertex: Vertex) -> Scene:
    look = style.collection(vertex[0]) | {"fontsize": str(style.TAG_SIZE), "class": "chip"}
    return Scene.of([outlined(0j, Outline(16, 16, 8), look, str(vertex[1]))])
