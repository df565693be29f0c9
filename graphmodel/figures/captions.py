"""The words round a graph: the title, the computations and the checks."""

from collections.abc import Container, Sequence

from graphmodel.evaluation.results import Check, Evaluation, GraphResult
from graphmodel.evaluation.wording import computation, finding
from graphmodel.figures import style, text
from graphmodel.figures.marks import MOST_MISSING, Marks
from graphmodel.figures.scene import Scene, Shape, chip, column, packed, paragraph, row, shelved
from graphmodel.instances.writing import instance_text, value_text
from graphmodel.language.generators import Vertex

MOST_SETS, FEW_SETS = 12, 4
CARD_ROOM, CARD_MARGIN = 220, 5
LONGEST_FORMULA = 3_600
"""The length of all the lines of a formula, past which it is abridged."""
LINE_GAP = 3


def title(evaluation: Evaluation, room: float, tabled: Container[str]) -> Scene:
    """The instance, its verdict, and the restriction that it breaks, if any.

    An argument whose items are `tabled` goes by its name.
    """
    constraint, values = evaluation.constraint, evaluation.arguments
    instance = instance_text(constraint, values, most=16)
    if any(each.name in tabled for each in constraint.arguments):
        texts = (
            each.name if each.name in tabled else value_text(value, each.type, most=16)
            for each, value in zip(constraint.arguments, values, strict=True)
        )
        instance = f"{constraint.name}({', '.join(texts)})"
    lines = [paragraph(instance, room, style.TITLE_SIZE)]
    if evaluation.broken:
        lines.append(formula(f"violated: restriction {evaluation.broken}", room, style.FAULT))
    elif not evaluation.holds:
        lines.append(formula("violated", room, style.FAULT))
    return column(lines, LINE_GAP)


def formula(words: str, room: float, colour: str = style.INK) -> Scene:
    size = style.SMALL_SIZE if colour == style.MUTED else style.TEXT_SIZE
    most_lines = max(6, int(LONGEST_FORMULA / room))
    return paragraph(text.typeset(words), room, size, colour, most_lines=most_lines)


def findings(result: GraphResult, marks: Marks, room: float, *, tight: bool) -> Scene:
    """Each parameter's computation, then each property, then the vertex sets."""
    computations = [
        formula(_computation(result, name), room)
        for name, measure in result.measures.items()
        if not isinstance(measure.value, bool)
    ]
    verdicts = [_verdict(check._replace(items=()), room) for check in result.checks]
    lines = [_run_on(computations, room), *([_run_on(verdicts, room)] if tight else verdicts)]
    if len(marks.missing) > MOST_MISSING:
        words = f"the first {MOST_MISSING} of {len(marks.missing):,} missing arcs are drawn"
        lines.append(formula(words, room, style.MUTED))
    sets = _vertex_sets(result, room, FEW_SETS if tight else MOST_SETS)
    return column([overlapping_groups(marks, room), column(lines, LINE_GAP), sets], 8)


def _run_on(phrases: Sequence[Scene], room: float) -> Scene:
    return column((row(each, 14) for each in shelved(phrases, 14, room)), LINE_GAP)


def _computation(result: GraphResult, name: str) -> str:
    blames = [blame for blame in result.blame if blame.parameter == name]
    words = finding(result, blames[0]) if blames else computation(name, result.measures[name])
    return f"{words} ({result.ties[name]})" if name in result.ties else words


def _verdict(check: Check, room: float) -> Scene:
    return formula(str(check), room, style.MUTED if check.holds else style.FAULT)


def _vertex_sets(result: GraphResult, room: float, most: int) -> Scene:
    """Show the sets that fail, and with them enough that hold to make `most`."""
    if (sets := result.model.sets) is None:
        return Scene.of([])
    checks = sorted(result.set_checks, key=lambda check: check.holds)
    failed = sum(not check.holds for check in checks)
    outcome = f"fails on {failed} of" if failed else "holds on"
    summary = (
        f"{sets.generator}: {sets.condition} {outcome} {len(checks)} set{'s' * (len(checks) != 1)}"
    )
    shown = checks[: min(max(most, failed), MOST_SETS)]
    cards = [_card(c.vertices, c.owner, c.detail, room, at_fault=not c.holds) for c in shown]
    heading = formula(summary, room, style.FAULT if failed else style.INK)
    return column([heading, _cards(cards, len(checks), room)], 6)


def overlapping_groups(marks: Marks, room: float) -> Scene:
    """List the groups of a witness that share vertices, and so cannot be boxed in the graph."""
    if marks.groups_nest:
        return Scene.of([])
    cards = [
        _card(sorted(group.members), None, " ".join(group.tags), room, at_fault=group.at_fault)
        for group in marks.groups[:MOST_SETS]
    ]
    return _cards(cards, len(marks.groups), room)


def _cards(cards: Sequence[Scene], total: int, room: float) -> Scene:
    rest = [formula(f"and {total - len(cards)} more", room, style.MUTED)] * (total > len(cards))
    return column([packed(cards, 6, room, room), *rest], LINE_GAP)


def _card(
    members: Sequence[Vertex], owner: Vertex | None, note: str, room: float, *, at_fault: bool
) -> Scene:
    """Return a small box with the keys of a set, after that of the vertex that it belongs to."""
    colour, room = style.FAULT if at_fault else style.MUTED, room - 2 * CARD_MARGIN
    chips = [chip(owner), paragraph(":", 20)] if owner else []
    chips += [chip(vertex) for vertex in members] or [paragraph("no vertex", 80, colour=colour)]
    keys = packed(chips, 2, CARD_ROOM, room)
    room = min(max(keys.bounds.width, CARD_ROOM), room)
    notes = [paragraph(text.typeset(note), room, style.SMALL_SIZE, colour)] if note else []
    content = column([keys, *notes], LINE_GAP)
    look = style.BOX | (style.FAULTY_GROUP if at_fault else style.GROUP)
    return column([Scene.of([Shape(content.bounds.grown(CARD_MARGIN), look), content])], 0)
