"""An automaton as the loop that one would write by hand."""

from collections.abc import Sequence
from itertools import islice

from graphmodel.evaluation.automata import Entries, Stop
from graphmodel.fast.small.expressions import Item, Names, Source
from graphmodel.language.automata import Automaton, Update
from graphmodel.language.nodes import TRUE, Cell, Key, Node
from graphmodel.language.traversal import walk
from graphmodel.language.types import Collection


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
    body = [line for state in automaton.states for line in _state(automaton, state, source, inner)]
    counters = ", ".join(str(inner[counter]) for counter in automaton.counters)
    stop = f"{source.constant(Stop)}({{}}, {automaton.states!r}[state], [{counters}])"
    source.write("state = 0")
    source.write(header)
    for line in [*body, f"return {stop.replace('{}', 'step', 1) if to_stop else False}"]:
        source.write(f"    {line}")
    if to_stop:
        source.write(f"return {stop.replace('{}', 'None', 1)}")
        return
    source.require(f"state in {tuple(map(automaton.states.index, automaton.accepting))}")
    source.write(f"return {source.of(automaton.accept, inner)}")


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


def _state(automaton: Automaton, state: str, source: Source, names: Names) -> list[str]:
    """Return the lines that take a transition from one state, and go on to the next step."""
    lines = []
    for move in automaton.moves_from(state):
        effects = [_assignment(move.updates, source, names)] if move.updates else []
        if move.target != state:
            effects.append(f"state = {automaton.states.index(move.target)}")
        test = "" if move.guard == TRUE else f"if {source.of(move.guard, names)}: "
        lines.append(f"    {test}{'; '.join([*effects, 'continue'])}")
    return [f"if state == {automaton.states.index(state)}:", *lines] if lines else []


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
