"""An automaton as a figure. Graphviz lays this one out, as it leaves room for the labels."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from graphmodel.errors import GraphModelError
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
    if (automaton := constraint.automaton) is None:
        raise GraphModelError(f"{constraint.name} declares no automaton, so there is none to draw")
    heading = [Line(constraint.signature, size=style.TITLE_SIZE), *_explanation(automaton)]
    title = _table(heading, align="center", room=2 * ROOM, padding=8)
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
    figure.node("start", _table(_initial_values(automaton)), shape="none", width="0.02", margin="0")
    for state, node in nodes.items():
        rings = "2" if state in automaton.accepting else "1"
        figure.node(node, text.label([state]), peripheries=rings, **disc)
    figure.edge("start", nodes[automaton.states[0]])
    for (source, target), lines in _merged(automaton).items():
        figure.edge(nodes[source], nodes[target], _table(lines))
    if automaton.accept != TRUE:
        condition = _table([Line(f"accept if {automaton.accept}")], padding=0)
        figure.node("accept", condition, height="0.35", **style.BOX, **style.GROUP)
        for state in automaton.accepting:
            figure.edge(nodes[state], "accept", style="dotted", dir="none")
    return figure


def _table(lines: Iterable[Line], align: str = "left", room: float = ROOM, padding: int = 3) -> str:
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


def _merged(automaton: Automaton) -> dict[tuple[str, str], list[Line]]:
    """Give the transitions between two states one arrow. Guards are numbered as they are tried."""
    lines: dict[tuple[str, str], list[Line]] = {}
    for state in automaton.states:
        moves = [move for move in automaton.transitions if move.source == state]
        for number, move in enumerate(moves, 1):
            unguarded = "always" if number == 1 else "otherwise"
            guard = unguarded if move.guard == TRUE else str(move.guard)
            label = lines.setdefault((state, move.target), [])
            label.append(Line(f"{number}. {guard}" if len(moves) > 1 else guard))
            label += [Line(str(update), style.BLUE, indent=4) for update in move.updates]
    return lines
