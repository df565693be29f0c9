"""Proving that some values of an item are interchangeable, as those in one class of a table are.

Each expression that reads an item is tabulated over all that its names can be. Two rows are alike
if no table tells them apart. Then one can replace the other in any item, and the verdict stays.
"""

from collections.abc import Hashable, Mapping, Sequence
from itertools import chain, product
from math import prod
from typing import TypeAlias

from graphmodel.analysis.guarantees import Facts
from graphmodel.analysis.inlining import inlined
from graphmodel.counting.space import Choices, Space
from graphmodel.errors import LimitError, UndefinedError
from graphmodel.evaluation.expressions import Scope, slot, value_of
from graphmodel.language import nodes
from graphmodel.language.constraint import Constraint
from graphmodel.language.graph import Graph
from graphmodel.language.nodes import Apply, Argument, Each, Local, Node, type_of
from graphmodel.language.operators import Op
from graphmodel.language.traversal import children, free_variables, walk
from graphmodel.language.types import Collection, Value
from graphmodel.support.progress import progress

MOST_CASES = 20_000
"""An expression with more cases is not tabulated: its operands are."""

Profiles: TypeAlias = dict[Value, list[Hashable]]
"""For each row that a collection may have, what the tables so far say of it."""

_UNDEFINED = object()


def profiles_in(space: Space) -> Mapping[Node, Profiles]:
    """Return the profiles of each varying collection that has no index. Alike rows share one."""
    pairs = zip(space.constraint.arguments, space.factors, strict=True)
    values: dict[Node, Sequence[Value]] = {
        argument: list(each.values) for argument, each in pairs if isinstance(each, Choices)
    }
    profiles: dict[Node, Profiles] = {
        argument: {row: [] for row in items.rows(items.symbols)}
        for argument, items in space.sequences.items()
        if items.position is None
    }
    with progress("looking for alike values"):
        _read_constraint(space.constraint, values, profiles)
    return profiles


def _read_constraint(
    constraint: Constraint, values: Mapping[Node, Sequence[Value]], varying: Mapping[Node, Profiles]
) -> None:
    fixed: dict[Node, Profiles] = {
        name: {row: [] for row in chain(*options)}
        for name, options in values.items()
        if isinstance(type_of(name), Collection)
    }
    reader = _Reader(values, {**fixed, **varying})
    reader.read(*(each.condition for each in constraint.restrictions))
    for graph in constraint.graphs:
        reader.read_graph(graph)


class _Reader:
    """Knows the `values` that some names can have, and the `rows` of some collections and items."""

    def __init__(
        self, values: Mapping[Node, Sequence[Value]], rows: Mapping[Node, Profiles]
    ) -> None:
        self.values, self.rows = values, rows

    def rows_of(self, node: Node) -> Profiles | None:
        return self.rows.get(node.collection if isinstance(node, Each) else node)

    def read_graph(self, graph: Graph) -> None:
        """Generators and parameters see keys alone, unless a parameter is given an attribute."""
        names = [*graph.ends, *([graph.sets.members, graph.sets.owner] if graph.sets else [])]
        if len(set(graph.inputs)) == 1:
            sources = dict.fromkeys(names, graph.inputs[0])
        elif graph.generator.one_way and not graph.sets:
            sources = dict(zip(names, graph.inputs, strict=True))
        else:
            sources = {}
        if graph.against or any(isinstance(x, nodes.PerVertex) for x in walk(*graph.properties)):
            sources = {}
        rows = dict(self.rows)
        rows.update((x, rows[whole]) for x, whole in sources.items() if x and whole in rows)
        followed = {graph.for_each, *sources.values()}
        rest = (x for x in graph.deciding if x not in followed or self.rows_of(x) is None)
        _Reader(self.values, rows).read(*rest)

    def read(self, *expressions: Node) -> None:
        """Add to the profiles all that these expressions can tell of a row."""
        for node in expressions:
            if self._tabulate(node) is None:
                self._read_parts(node)

    def _read_parts(self, node: Node) -> None:
        match node:
            case nodes.Key(whole) | Apply(Op.SIZE, [whole]) if self.rows_of(whole) is not None:
                pass
            case nodes.Every(variables) | nodes.Pattern(variables):
                followed = [each for each in variables if self.rows_of(each) is not None]
                self.read(*(part for part in children(node) if part not in followed))
            case nodes.Call(callee, arguments):
                self._read_call(callee, arguments)
            case _ if (rows := self.rows_of(node)) is not None:
                for row, profile in rows.items():  # read in some other way: no two are alike
                    profile.append(row)
            case _:
                self.read(*children(node))

    def _read_call(self, callee: Constraint, arguments: Sequence[Node]) -> None:
        values: dict[Node, Sequence[Value]] = {}
        varying: dict[Node, Profiles] = {}
        for formal, given in zip(callee.arguments, arguments, strict=True):
            if (outcomes := self._tabulate(given)) is not None:
                values[formal] = list(set(outcomes) - {_UNDEFINED})
            elif given in self.rows:
                varying[formal] = self.rows[given]
            else:
                self._read_parts(given)
        _read_constraint(callee, values, varying)

    def _tabulate(self, node: Node) -> list[Value] | None:
        """Return the value in each case, and add it to the profile of the rows in that case."""
        if (options := self._options(node)) is None:
            return None
        cases, quicker = list(product(*options.values())), inlined(node, Facts())
        slots = list(map(slot, options))
        try:
            outcomes = [_outcome(quicker, dict(zip(slots, x, strict=True))) for x in cases]
        except LimitError:
            return None
        for at, name in enumerate(options):
            if name not in self.values and (rows := self.rows_of(name)):
                for case, outcome in zip(cases, outcomes, strict=True):
                    _, row = case[at]
                    rows[row].append(outcome)
        return outcomes

    def _options(self, node: Node) -> dict[Node, Sequence[Value]] | None:
        """List what each name in an expression can be; None if that is unknown, or too much."""
        parts = list(walk(node))
        if isinstance(node, nodes.Pattern) or any(map(_reads_graph, parts)):
            return None
        options: dict[Node, Sequence[Value]] = {}
        for name in _names(node, free_variables([node])):
            if name in self.values:
                options[name] = self.values[name]
            elif _is_read_by_attribute(name, parts) and (rows := self.rows_of(name)) is not None:
                options[name] = [(None, row) for row in rows]  # no key is read
            else:
                return None
        return options if prod(map(len, options.values())) <= MOST_CASES else None


def _reads_graph(node: Node) -> bool:
    return isinstance(node, nodes.Measured | nodes.PerVertex | nodes.PerArc | nodes.PerComponent)


def _is_read_by_attribute(name: Node, parts: Sequence[Node]) -> bool:
    readers = [part for part in parts if name in children(part)]
    return bool(readers) and all(isinstance(each, nodes.Attribute) for each in readers)


def _names(node: Node, free: Sequence[Each]) -> list[Node]:
    """As `names_in`, without the collections that the free items come from."""
    if isinstance(node, Argument | Local) or node in free:
        return [node]
    return [name for child in children(node) for name in _names(child, free)]


def _outcome(node: Node, scope: Scope) -> Value:
    try:
        return value_of(node, scope)
    except UndefinedError:
        return _UNDEFINED
