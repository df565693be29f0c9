"""An automaton as a figure. Graphviz lays this one out, as it leaves room for the labels."""

from collections.abc import Iterable, Iterator

from graphmodel.errors import GraphModelError
from graphmodel.figures import style, text
from graphmodel.figures.figure import Figure
from graphmodel.language.automata import Automaton
from graphmodel.language.constraint import Constraint
from graphmodel.language.nodes import TRUE
from graphmodel.language.types import Collection

ROOM = 240


def automaton_figure(constraint: Constraint) -> Figure:
    """Draw a constraint's automaton: states, guards, updates and the acceptance condition."""
    if (automaton := constraint.automaton) is None:
        raise GraphModelError(f"{constraint.name} declares no automaton, so there is none to draw")
    title = _label([constraint.signature, _reading(automaton), ""], room=3 * ROOM)
    page = {"rankdir": "LR", "pad": "0.15", "nodesep": "0.35", "label": title, "labelloc": "t"}
    figure = Figure(
        text.label([constraint.name]),
        graph_attr=style.NODES | page,
        node_attr=style.NODES,
        edge_attr=style.EDGES | {"fontsize": str(style.SMALL_SIZE)},
    )
    nodes = {state: f"state{index}" for index, state in enumerate(automaton.states, 1)}
    start = {"shape": "none", "width": "0", "height": "0", "fontsize": str(style.SMALL_SIZE)}
    figure.node("start", _label(_initial_values(automaton)), **start)
    for state, node in nodes.items():
        rings = "2" if state in automaton.accepting else "1"
        look = style.DISC | style.collection(0) | {"peripheries": rings, "margin": "0.03"}
        figure.node(node, _label([state]), **look)
    figure.edge("start", nodes[automaton.states[0]])
    for (source, target), lines in _merged(automaton).items():
        figure.edge(nodes[source], nodes[target], _label(lines))
    if automaton.accept != TRUE:
        condition = _label([f"accept if {automaton.accept}"], room=1.5 * ROOM)
        figure.node("accept", condition, height="0.35", **style.BOX, **style.GROUP)
        for state in automaton.accepting:
            figure.edge(nodes[state], "accept", style="dotted", dir="none")
    return figure


def _label(paragraphs: Iterable[str], room: float = ROOM) -> str:
    size = style.SMALL_SIZE
    wrapped = (text.wrapped(text.typeset(each), size, room, most_lines=8) for each in paragraphs)
    return text.label([f" {line} " for lines in wrapped for line in lines])


def _reading(automaton: Automaton) -> str:
    items, inputs = (", ".join(map(str, part)) for part in (automaton.reads, automaton.inputs))
    manner = "consecutive in" if len(automaton.reads) > len(automaton.inputs) else "from"
    return f"each step reads {items} {manner} {inputs}"


def _initial_values(automaton: Automaton) -> Iterator[str]:
    given = {update.target for update in automaton.initially}
    for counter in automaton.counters:
        if counter not in given:
            yield f"{counter}{'[_]' * isinstance(counter.type, Collection)} <- 0"
    yield from map(str, automaton.initially)


def _merged(automaton: Automaton) -> dict[tuple[str, str], list[str]]:
    """Give the transitions between two states one arrow. Guards are numbered as they are tried."""
    lines: dict[tuple[str, str], list[str]] = {}
    for state in automaton.states:
        moves = [move for move in automaton.transitions if move.source == state]
        for number, move in enumerate(moves, 1):
            guard = "otherwise" if move.guard == TRUE else str(move.guard)
            shown = [f"({number}) {guard}"] if len(moves) > 1 else [guard] * (move.guard != TRUE)
            updates = [f"{{{update}}}" for update in move.updates]
            lines.setdefault((state, move.target), []).extend([*shown, *updates])
    return lines
