"""An automaton as a figure. Graphviz lays this one out, as it leaves room for the labels."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from graphmodel.errors import GraphModelError
from graphmodel.evaluation.automata import Run
from graphmodel.figures import style, text
from graphmodel.figures.figure import Figure
from graphmodel.language.automata import Automaton
from graphmodel.language.constraint import Constraint
from graphmodel.language.nodes import TRUE
from graphmodel.language.types import Collection

ROOM = 300


class Line(NamedTuple):
    words: str
    colour: str = style.INK
    size: int = style.SMALL_SIZE
    indent: int = 0


def automaton_figure(constraint: Constraint) -> Figure:
    """Draw a constraint's automaton: states, guards, updates and the acceptance condition."""
    return diagram(constraint, [Line(constraint.signature, size=style.TITLE_SIZE)])


def automaton_of(constraint: Constraint) -> Automaton:
    if constraint.automaton is None:
        raise GraphModelError(f"{constraint.name} declares no automaton, so there is none to draw")
    return constraint.automaton


def diagram(
    constraint: Constraint,
    heading: Sequence[Line],
    run: Run | None = None,
    tape: Sequence[str] = (),
) -> Figure:
    """Draw the automaton under a heading, with the marks of a run and the tables of its `tape`."""
    automaton = automaton_of(constraint)
    title = table([*heading, *_explanation(automaton)], align="center", room=2 * ROOM, padding=8)
    if tape:
        rows = "".join(f"<tr><td>{part}</td></tr>" for part in (title[1:-1], *tape))
        title = f'<<table border="0" cellspacing="0" cellpadding="2">{rows}</table>>'
    page = {"rankdir": "LR", "pad": "0.15", "ranksep": "0.3", "label": title, "labelloc": "t"}
    figure = Figure(
        text.label([constraint.name]),
        graph_attr=style.NODES | page,
        node_attr=style.NODES,
        edge_attr=style.EDGES,
    )
    nodes = {state: f"state{index}" for index, state in enumerate(automaton.states, 1)}
    diameter = max(32, *(text.width(state, style.TEXT_SIZE) + 14 for state in nodes))
    disc = (
        style.DISC | style.collection(0) | {"fixedsize": "shape", "width": f"{diameter / 72:.2f}"}
    )
    figure.node("start", table(_initial_values(automaton)), shape="none", width="0.02", margin="0")
    for state, node in nodes.items():
        rings = "2" if state in automaton.accepting else "1"
        figure.node(node, text.label([state]), peripheries=rings, **disc | _state_look(state, run))
    figure.edge("start", nodes[automaton.states[0]])
    steps, idle = ((), {}) if run is None else (run.steps, {"color": style.FAINT})
    taken = {step.transition[:2] for step in steps if step.transition}
    for ends, lines in _merged(automaton, run).items():
        look = style.COUNTED_ARC if ends in taken else idle
        figure.edge(nodes[ends[0]], nodes[ends[1]], table(lines), **look)
    if automaton.accept != TRUE:
        condition = table([Line(f"accept if {automaton.accept}")], padding=0)
        fails = run is not None and run.acceptance is not None and not run.accepted
        box = style.BOX | (style.FAULTY_GROUP if fails else style.GROUP)
        figure.node("accept", condition, height="0.35", **box)
        for state in automaton.accepting:
            figure.edge(nodes[state], "accept", style="dotted", dir="none")
    return figure


def _state_look(state: str, run: Run | None) -> dict[str, str]:
    """Mark the state that rejects, and fade those that a run never enters."""
    if run is None:
        return {}
    if state == run.state:
        return style.FAULTY_VERTEX if run.acceptance is None else {}
    return {} if any(step.state == state for step in run.steps) else style.DROPPED_VERTEX


def table(lines: Iterable[Line], align: str = "left", room: float = ROOM, padding: int = 3) -> str:
    """Return a Graphviz HTML label, which alone can colour, align and pad its lines."""
    rows = "".join(
        f'<tr><td align="{align}"><font color="{colour}" point-size="{size}">'
        f"{'&nbsp;' * indent}{text.markup(part)}</font></td></tr>"
        for words, colour, size, indent in lines
        for part in text.wrapped(text.typeset(words), size, room, most_lines=8)
    )
    inner = f'<table border="0" cellspacing="0" cellpadding="1">{rows}</table>'
    outer = f'<table border="0" cellspacing="0" cellpadding="{padding}">'
    return f"<{outer}<tr><td>{inner}</td></tr></table>>" if rows else ""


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
