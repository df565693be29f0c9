"""An automaton as a figure. Graphviz lays this one out, as it leaves room for the labels."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from graphmodel.errors import GraphModelError
from graphmodel.evaluation.automata import Run
from graphmodel.figures import style, text
from graphmodel.figures.captions import LONGEST_FORMULA
from graphmodel.figures.figure import Figure
from graphmodel.figures.page import Layout, laid_out
from graphmodel.language.automata import Automaton
from graphmodel.language.constraint import Constraint
from graphmodel.language.nodes import TRUE
from graphmodel.language.types import Collection

ROOM, TITLE_ROOM = 340, 680
BESIDE_A_STATE = 36
"""How far from a state's centre the labels of its arrows begin."""
TITLE_MARGINS = 40
"""What Graphviz and the tables' padding add to the width of the title."""


class Line(NamedTuple):
    words: str
    colour: str = style.INK
    size: int = style.SMALL_SIZE
    indent: int = 0


class Manner(NamedTuple):
    """How an automaton is laid out."""

    direction: str
    label_room: float
    keyed: bool = False
    """Each arrow has a key, and its transitions are listed over the diagram."""


MANNERS = (
    Manner("LR", ROOM),
    Manner("LR", ROOM / 2),
    Manner("TB", ROOM * 2 / 3),
    Manner("TB", ROOM * 2 / 5),
    Manner("LR", ROOM / 3),
    Manner("LR", ROOM / 3, keyed=True),
    Manner("TB", ROOM * 2 / 3, keyed=True),
)


def automaton_figure(
    constraint: Constraint, *, width: str | None = None, title: bool = True
) -> Figure:
    """Draw a constraint's automaton: states, guards, updates and the acceptance condition.

    With a `width`, such as `"12.2cm"`, it is laid out for print.
    """
    heading = [Line(constraint.signature, size=style.TITLE_SIZE)] if title else []
    return laid_out(constraint.name, diagrams(constraint, heading), width, stacklevel=2)


def automaton_of(constraint: Constraint) -> Automaton:
    if constraint.automaton is None:
        raise GraphModelError(f"{constraint.name} declares no automaton, so there is none to draw")
    return constraint.automaton


def diagrams(
    constraint: Constraint,
    heading: Sequence[Line],
    run: Run | None = None,
    tape: Callable[[float], Iterable[str]] = lambda _: (),
) -> list[Layout]:
    """Return the layouts of the automaton under a heading, with a run's marks and its `tape`."""
    return [partial(_diagram, constraint, heading, run, tape, manner) for manner in MANNERS]


def _diagram(
    constraint: Constraint,
    heading: Sequence[Line],
    run: Run | None,
    tape: Callable[[float], Iterable[str]],
    manner: Manner,
    room: float,
) -> Figure:
    automaton = automaton_of(constraint)
    room = min(room - TITLE_MARGINS, TITLE_ROOM)
    label_room, end_room = min(manner.label_room, room), min(manner.label_room, room / 2)
    labels = _merged(automaton, run)
    above = [table([*heading, *_explanation(automaton)], "center", room, padding=8), *tape(room)]
    if manner.keyed:
        keys = {ends: Line(f"t{number}") for number, ends in enumerate(labels, 1)}
        above.append(_listed({keys[ends]: lines for ends, lines in labels.items()}, room))
        labels = {ends: [key] for ends, key in keys.items()}
    title = _stacked(above)
    page = {"pad": "0.15", "ranksep": "0.3", "label": title, "labelloc": "t"}
    figure = Figure(
        text.label([constraint.name]),
        graph_attr=style.NODES | page | {"rankdir": manner.direction},
        node_attr=style.NODES,
        edge_attr=style.EDGES,
    )
    nodes = {state: f"state{index}" for index, state in enumerate(automaton.states, 1)}
    initial_values = table(_initial_values(automaton), room=end_room)
    figure.node("start", initial_values, shape="none", width="0.02", margin="0")
    for state, node in nodes.items():
        rings = "2" if state in automaton.accepting else "1"
        look = style.STATE | style.collection(0) | _state_look(state, run)
        figure.node(node, text.label([state]), peripheries=rings, **look)
    figure.edge("start", nodes[automaton.states[0]])
    steps, idle = ((), {}) if run is None else (run.steps, {"color": style.FAINT})
    taken = {step.transition[:2] for step in steps if step.transition}
    for ends, lines in labels.items():
        line = style.COUNTED_ARC if ends in taken else idle
        margin = _clearance(ends, labels, label_room) if manner.direction == "LR" else 0
        label = table(lines, room=label_room, margin=margin)
        figure.edge(nodes[ends[0]], nodes[ends[1]], label, **line)
    if automaton.accept != TRUE:
        condition = table([Line(f"accept if {automaton.accept}")], room=end_room, padding=0)
        fails = run is not None and run.acceptance is not None and not run.accepted
        box = style.BOX | (style.FAULTY_GROUP if fails else style.GROUP)
        figure.node("accept", condition, height="0.35", **box)
        for state in automaton.accepting:
            figure.edge(nodes[state], "accept", style="dotted", dir="none")
    return figure


def _clearance(
    ends: tuple[str, str], labels: Mapping[tuple[str, str], Sequence[Line]], room: float
) -> int:
    """Keep a tall label clear of those of the loops at its ends, whose width Graphviz ignores."""
    if ends[0] == ends[1] or len(list(_wrapped(labels[ends], room))) < 2:
        return 0
    loops = _wrapped((line for end in ends for line in labels.get((end, end), ())), room)
    widest = max((text.width(line.words, line.size) for line in loops), default=0)
    return max(0, round(widest / 2) - BESIDE_A_STATE)


def _state_look(state: str, run: Run | None) -> dict[str, str]:
    """Mark the state that rejects, and fade those that a run never enters."""
    if run is None:
        return {}
    if state == run.state:
        return style.FAULTY_VERTEX if run.acceptance is None else {}
    return {} if any(step.state == state for step in run.steps) else style.DROPPED_VERTEX


def table(
    lines: Iterable[Line],
    align: str = "left",
    room: float = ROOM,
    padding: int = 3,
    margin: int = 0,
) -> str:
    """Return a Graphviz HTML label, which alone can colour, align and pad its lines."""
    rows = "".join(
        f'<tr><td align="{align}"><font color="{colour}" point-size="{size}">'
        f"{'&nbsp;' * indent}{text.markup(words)}</font></td></tr>"
        for words, colour, size, indent in _wrapped(lines, room)
    )
    inner = f'<table border="0" cellspacing="0" cellpadding="1">{rows}</table>'
    outer = f'<table border="0" cellspacing="0" cellpadding="{padding}">'
    side = f'<td width="{margin}"></td>' if margin else ""
    return f"<{outer}<tr>{side}<td>{inner}</td>{side}</tr></table>>" if rows else ""


def _wrapped(lines: Iterable[Line], room: float) -> Iterator[Line]:
    most_lines = max(8, int(LONGEST_FORMULA / room))
    for line in lines:
        for words in text.wrapped(text.typeset(line.words), line.size, room, most_lines):
            yield line._replace(words=words)


def _stacked(tables: Sequence[str]) -> str:
    rows = "".join(f"<tr><td>{each[1:-1]}</td></tr>" for each in tables)
    return f'<<table border="0" cellspacing="0" cellpadding="2">{rows}</table>>'


def _listed(labels: Mapping[Line, Sequence[Line]], room: float) -> str:
    """Return a table of what each key stands for."""
    rows = "".join(
        f'<tr><td valign="top">{table([key], padding=0)[1:-1]}</td>'
        f'<td align="left">{table(lines, room=room - 50, padding=0)[1:-1]}</td></tr>'
        for key, lines in labels.items()
    )
    return f'<<table border="0" cellspacing="0" cellpadding="2">{rows}</table>>'


def _explanation(automaton: Automaton) -> Iterator[Line]:
    items, inputs = (", ".join(map(str, part)) for part in (automaton.reads, automaton.inputs))
    manner = (
        "consecutive items" if len(automaton.reads) > len(automaton.inputs) else "the next item"
    )
    yield Line(f"a step reads {manner} of {inputs} as {items}", style.MUTED)
    if len({move.source for move in automaton.transitions}) < len(automaton.transitions):
        yield Line("and takes the first transition whose guard holds", style.MUTED)


def _initial_values(automaton: Automaton) -> list[Line]:
    given = {update.target for update in automaton.initially}
    zeros = [
        f"{counter}{'[_]' * isinstance(counter.type, Collection)} <- 0"
        for counter in automaton.counters
        if counter not in given
    ]
    return [Line(str(update), style.BLUE) for update in (*zeros, *automaton.initially)]


def _merged(automaton: Automaton, run: Run | None) -> dict[tuple[str, str], list[Line]]:
    """Give the transitions between two states one arrow. Guards are numbered as they are tried."""
    lines: dict[tuple[str, str], list[Line]] = {}
    for state in automaton.states:
        moves = [move for move in automaton.transitions if move.source == state]
        for number, move in enumerate(moves, 1):
            unguarded = "always" if number == 1 else "otherwise"
            guard = unguarded if move.guard == TRUE else str(move.guard)
            label = lines.setdefault((state, move.target), [])
            is_idle = run is not None and all(step.transition is not move for step in run.steps)
            ink, blue = (style.PALE, style.PALE) if is_idle else (style.INK, style.BLUE)
            label.append(Line(f"{number}. {guard}" if len(moves) > 1 else guard, ink))
            label += [Line(str(update), blue, indent=4) for update in move.updates]
    return lines
