"""An automaton as the loop that one would write by hand."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from itertools import islice

from graphmodel.evaluation.automata import Entries, Stop, accepts
from graphmodel.fast.small.expressions import Item, Names, Source
from graphmodel.language.automata import Automaton, Transition, Update
from graphmodel.language.nodes import (
    TRUE,
    Argument,
    At,
    Attribute,
    Cell,
    Key,
    Local,
    Node,
    collection_type,
    type_of,
)
from graphmodel.language.traversal import free_variables, substitute, walk
from graphmodel.language.types import INTEGERS, Collection, Value


def write_run(automaton: Automaton, source: Source, names: Names, *, to_stop: bool = False) -> None:
    """Write the statements that return whether the automaton accepts, or else its `Stop`."""
    inner: dict[Node, str | Item] = dict(names)
    for counter in automaton.counters:
        is_array = isinstance(counter.type, Collection)
        start = f"{source.constant(Entries)}({{}})" if is_array else "0"
        inner[counter] = source.assign("counter", start)
    if automaton.initially:
        source.write(_assignment(automaton.initially, source, inner))
    reads = [source.fresh_item() for _ in automaton.reads]
    header = _header(automaton, reads, source, names, numbered=to_stop)
    inner.update(zip(automaton.reads, reads, strict=True))
    # Worked out first, so that what is the same at every step is written before the loop.
    tables = _write_tables(automaton, source, inner)
    moves = [_with_tables(move, tables) for move in automaton.transitions]
    body = [line for x in automaton.states for line in _state(automaton, x, moves, source, inner)]
    counters = ", ".join(str(inner[counter]) for counter in automaton.counters)
    stop = f"{source.constant(Stop)}({{}}, {automaton.states!r}[state], [{counters}])"
    source.write("state = 0")
    body.append(f"return {stop.replace('{}', 'step', 1) if to_stop else False}")
    lines = [header, *_indented(body)]
    if tables:  # the reference says which item was asked for in vain
        arguments = ", ".join(str(names[each]) for each in automaton.arguments)
        again = f"{source.constant(partial(accepts, automaton))}({arguments})"
        lines = ["try:", *_indented(lines), "except KeyError:", f"    return {again}"]
    for line in lines:
        source.write(line)
    if to_stop:
        source.write(f"return {stop.replace('{}', 'None', 1)}")
        return
    source.require(f"state in {tuple(map(automaton.states.index, automaton.accepting))}")
    source.write(f"return {source.of(automaton.accept, inner)}")


def _indented(lines: Iterable[str]) -> list[str]:
    return [f"    {line}" for line in lines]


def _write_tables(
    automaton: Automaton, source: Source, names: dict[Node, str | Item]
) -> dict[Node, Node]:
    """Put each table that the steps index into dictionaries, which check a key at no cost.

    Return a name for each of its cells that is read, such as `ROWS[STATE].row[a.var].target`.
    """
    moves = automaton.transitions
    parts = walk(*(x for move in moves for x in (move.guard, *(u.value for u in move.updates))))
    tables: dict[Node, Node] = {}
    for cell in dict.fromkeys(parts):
        whole, path = cell, []
        while isinstance(whole, Attribute) and isinstance(whole.item, At):
            path.append((collection_type(whole.item).names, whole.name, whole.item.index))
            whole = whole.item.collection
        is_table = isinstance(whole, Argument) and whole not in automaton.inputs
        if path and is_table and type_of(cell) in INTEGERS and not free_variables([cell]):
            columns = [(known.index(name), len(known)) for known, name, _ in reversed(path)]
            table = source.assign("table", f"{source.constant(_by_key)}({names[whole]}, {columns})")
            keys = "".join(f"[{source.of(index, names)}]" for *_, index in reversed(path))
            tables[cell] = Local(f"a cell of {table}", type_of(cell))
            names[tables[cell]] = table + keys
    return tables


def _by_key(value: Value, columns: Sequence[tuple[int, int]]) -> Value:
    """`columns` has, for each level of nesting, an attribute's position and how many there are."""
    if not columns:
        return value
    (position, width), *inner = columns
    cells = value if width == 1 else (row[position] for row in value)
    return {key: _by_key(cell, inner) for key, cell in enumerate(cells, 1)}


def _with_tables(move: Transition, tables: Mapping[Node, Node]) -> Transition:
    updates = (each._replace(value=substitute(each.value, tables)) for each in move.updates)
    return move._replace(guard=substitute(move.guard, tables), updates=tuple(updates))


def _header(
    automaton: Automaton, reads: Sequence[Item], source: Source, names: Names, *, numbered: bool
) -> str:
    """Return the `for` line over what each step reads."""
    inputs = [source.assign("input", source.of(each, names)) for each in automaton.inputs]
    mentioned = set(walk(*automaton.expressions))
    targets, tapes = [], []
    for position, (read, item) in enumerate(zip(automaton.reads, reads, strict=True)):
        rows, offset = (inputs[0], position) if len(inputs) == 1 else (inputs[position], 0)
        tape = f"{source.constant(islice)}({rows}, {offset}, None)" if offset else rows
        keyed = Key(read) in mentioned
        targets.append(f"({item.key}, {item.row})" if keyed else item.row)
        tapes.append(f"enumerate({tape}, {offset + 1})" if keyed else tape)
    steps = f"zip({', '.join(tapes)})" if tapes[1:] else tapes[0]
    if numbered:
        return f"for step, ({', '.join(targets)}) in enumerate({steps}, 1):"
    return f"for {', '.join(targets)} in {steps}:"


def _state(
    automaton: Automaton, state: str, moves: Sequence[Transition], source: Source, names: Names
) -> list[str]:
    """Return the lines that take a transition from one state, and go on to the next step."""
    lines = []
    for move in (each for each in moves if each.source == state):
        effects = [_assignment(move.updates, source, names)] if move.updates else []
        if move.target != state:
            effects.append(f"state = {automaton.states.index(move.target)}")
        test = "" if move.guard == TRUE else f"if {source.of(move.guard, names)}: "
        lines.append(f"{test}{'; '.join([*effects, 'continue'])}")
    if not lines or len(automaton.states) == 1:
        return lines
    return [f"if state == {automaton.states.index(state)}:", *_indented(lines)]


def _assignment(updates: Sequence[Update], source: Source, names: Names) -> str:
    """Return one statement for all the updates, so that each reads the old values."""
    indices, targets = [], []
    for target, _ in updates:
        if isinstance(target, Cell):
            indices.append(f"{(index := source.fresh('index'))} = {source.of(target.index, names)}")
            targets.append(f"{names[target.array]}.touched[{index}]")
        else:
            targets.append(str(names[target]))
    values = (source.of(update.value, names) for update in updates)
    return "; ".join([*indices, f"{', '.join(targets)} = {', '.join(values)}"])
