"""The run of an automaton as a figure: a table of its steps, above the transitions taken."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from math import ceil

from graphmodel.evaluation.automata import Run, Stop, counter_text, ending, read_at, run, stop_of
from graphmodel.evaluation.expressions import scope_of, value_of
from graphmodel.evaluation.report import explainer
from graphmodel.evaluation.results import Evaluation
from graphmodel.evaluation.wording import condition_line
from graphmodel.figures import style, text
from graphmodel.figures.automata import Line, automaton_of, diagrams, table
from graphmodel.figures.labels import row_label
from graphmodel.figures.limits import require_few_items, require_short_run
from graphmodel.figures.page import Layout
from graphmodel.instances.writing import instance_text
from graphmodel.language.automata import Automaton
from graphmodel.language.nodes import collection_type
from graphmodel.language.types import Value

CELL_ROOM = 120
_PLAIN = {"fillcolor": "white", "color": "white"}
_FAULTY = {"color": style.FAULT, "fontcolor": style.FAULT, "border": "3"}

Cell = tuple[str, Mapping[str, str]]
"""A text, and its look."""


def run_layouts(evaluation: Evaluation, *, titled: bool) -> list[Layout]:
    """Draw what the constraint's automaton does on an instance that meets the restrictions."""
    constraint, values = evaluation.constraint, evaluation.arguments
    automaton, scope = automaton_of(constraint), scope_of(constraint, values)
    require_few_items(constraint, values)
    heading = list(_title(evaluation)) if titled else []
    if evaluation.broken:
        return diagrams(constraint, [*heading, Line("the automaton is not run", style.MUTED)])
    tapes = [value_of(each, scope) for each in automaton.inputs]
    require_short_run(constraint, max(map(len, tapes)))
    trace, stop = run(constraint, values), stop_of(automaton, scope)
    end = ending(automaton, stop, scope, explainer())
    heading.append(Line(str(end), style.INK if end.holds else style.FAULT, style.TEXT_SIZE))
    columns = _columns(automaton, tapes, trace, stop)
    return diagrams(constraint, heading, trace, partial(_tables, _names(automaton), columns))


def _title(evaluation: Evaluation) -> Iterator[Line]:
    constraint = evaluation.constraint
    yield Line(instance_text(constraint, evaluation.arguments, most=16), size=style.TITLE_SIZE)
    if evaluation.broken:
        yield Line(f"violated: restriction {evaluation.broken}", style.FAULT, style.TEXT_SIZE)
    elif not evaluation.holds:
        yield Line("violated", style.FAULT, style.TEXT_SIZE)
    for check in evaluation.conditions if constraint.conditions else ():
        yield Line(condition_line(check), style.MUTED if check.holds else style.FAULT)


def _names(automaton: Automaton) -> list[Cell]:
    names = ["key", *automaton.inputs, "state", *automaton.counters]
    return [(str(name), _PLAIN | {"fontcolor": style.MUTED}) for name in names]


def _columns(
    automaton: Automaton, tapes: Sequence[Sequence[Value]], trace: Run, stop: Stop
) -> list[list[Cell]]:
    """Give each key a column. A step goes under the last item that it reads."""
    first = read_at(automaton, 1)[-1][1]
    rejected = read_at(automaton, stop.step) if stop.step else []
    outcomes = {first - 1: _outcome(automaton.states[0], trace.start)}
    for key, step in enumerate(trace.steps, first):
        if step.transition:
            outcomes[key] = _outcome(step.transition.target, step.counters)
        else:
            outcomes[key] = [("none", _PLAIN | _FAULTY)]
    if not stop.step and stop.state not in automaton.accepting:
        outcomes[max(outcomes)][0] = stop.state, _PLAIN | _FAULTY
    depth, length = len(_names(automaton)), max(map(len, tapes))
    columns = []
    for key in range(min(first - 1, 1), max(length, first - 1) + 1):
        cells: list[Cell] = [(str(key) * (0 < key <= length), _PLAIN | {"fontcolor": style.MUTED})]
        for position, (whole, rows) in enumerate(zip(automaton.inputs, tapes, strict=True)):
            if 0 < key <= len(rows):
                look = style.collection(position) | (_FAULTY if (whole, key) in rejected else {})
                cells.append((row_label(rows[key - 1], collection_type(whole)), look))
            else:
                cells.append(("", _PLAIN))
        columns.append([*cells, *outcomes.get(key, ()), *[("", _PLAIN)] * depth][:depth])
    return columns


def _outcome(state: str, counters: Mapping[str, Value]) -> list[Cell]:
    values = [(counter_text(x), _PLAIN | {"fontcolor": style.BLUE}) for x in counters.values()]
    return [(state, _PLAIN), *values]


def _tables(names: list[Cell], columns: Sequence[list[Cell]], room: float) -> Iterator[str]:
    """Yield the columns as tables that fit the page, each with the names of its rows."""
    shelves: list[list[list[Cell]]] = [[]]
    for each in columns:
        if shelves[-1] and sum(map(_width, [names, *shelves[-1], each])) > room:
            shelves.append([])
        shelves[-1].append(each)
    length = ceil(len(columns) / len(shelves))
    even = [list(columns[start : start + length]) for start in range(0, len(columns), length)]
    fits = all(sum(map(_width, [names, *shelf])) <= room for shelf in even)
    for shelf in even if fits else shelves:
        rows = (
            f"<tr>{''.join(map(_cell, cells))}</tr>" for cells in zip(names, *shelf, strict=True)
        )
        yield f'<<table border="0" cellspacing="2" cellpadding="2">{"".join(rows)}</table>>'
    key = "states and counters are those after each item; thick arrows are taken"
    yield table([Line(key, style.MUTED)], "center", room)


def _width(cells: Sequence[Cell]) -> float:
    return min(CELL_ROOM, max(16, *(text.width(words, style.SMALL_SIZE) for words, _ in cells))) + 8


def _cell(cell: Cell) -> str:
    words, look = cell
    lines = "<br/>".join(map(text.markup, text.wrapped(words, style.SMALL_SIZE, CELL_ROOM)))
    font = f'color="{look.get("fontcolor", style.INK)}" point-size="{style.SMALL_SIZE}"'
    frame = (
        f'border="{look.get("border", 1)}" color="{look["color"]}" bgcolor="{look["fillcolor"]}"'
    )
    return f'<td width="22" {frame}>{lines and f"<font {font}>{lines}</font>"}</td>'
