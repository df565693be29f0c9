"""A constraint as one Python function of its ground arguments."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache, partial
from typing import NamedTuple

from graphmodel.analysis.graph_properties import (
    DISTANCE,
    KEEPS_ALL,
    NARC,
    NARC_INITIAL,
    NVERTEX,
    measured_in,
)
from graphmodel.analysis.guarantees import CACHE_SIZE
from graphmodel.analysis.inlining import inlined
from graphmodel.analysis.rewriting import all_of
from graphmodel.errors import LimitError, UndefinedError
from graphmodel.evaluation.automata import Stop
from graphmodel.evaluation.expressions import scope_of
from graphmodel.evaluation.graphs import MAX_ARCS, instantiate
from graphmodel.evaluation.verdict import blaming
from graphmodel.fast.small import blocks
from graphmodel.fast.small.automata import write_run
from graphmodel.fast.small.expressions import Item, Names, Source, loop
from graphmodel.fast.small.graphs import MEASURES, VERTEX_SETS, Arc, SmallGraph
from graphmodel.language import nodes
from graphmodel.language.automata import Automaton
from graphmodel.language.constraint import Constraint
from graphmodel.language.generators import CLIQUE, SELF, Generator
from graphmodel.language.graph import Graph, VoidGraph
from graphmodel.language.nodes import Measured, Node, PerComponent, collection_type
from graphmodel.language.traversal import free_variables, substitute, walk
from graphmodel.language.types import Scalar, Value


@lru_cache(CACHE_SIZE)
def compiled(declared: Constraint | Automaton, most_arcs: int = MAX_ARCS) -> Callable[..., bool]:
    """Return the verdict as a function of ground values, which it does not validate.

    The function raises LimitError rather than list more than `most_arcs` arcs of one graph.

    >>> from graphmodel.constraints import min_nvalue
    >>> compiled(min_nvalue)(2, (1, 8, 1, 8, 1))
    True
    """
    return _written(declared, () if isinstance(declared, Automaton) else declared.graphs, most_arcs)


@lru_cache(CACHE_SIZE)
def compiled_restrictions(constraint: Constraint) -> Callable[..., bool]:
    """Return the function that tells whether ground values meet the restrictions."""
    return _written(constraint, ())


@lru_cache(CACHE_SIZE)
def compiled_expression(constraint: Constraint, expression: Node) -> Callable[..., Value]:
    """Return an expression over a constraint's arguments as a function of their ground values."""
    source = Source(compiled)
    names: Names = {argument: source.fresh("argument") for argument in constraint.arguments}
    with source.block(f"def value({', '.join(map(str, names.values()))}):", names):
        source.write(f"return {source.of(expression, names)}")
    return source.function("value", constraint.name)


def compiled_stop(automaton: Automaton) -> Callable[..., Stop]:
    """Return the function that tells where a run ends, given the arguments that it reads."""
    return _written(automaton, (), to_stop=True)


def _written(
    declared: Constraint | Automaton,
    graphs: tuple[Graph, ...],
    most_arcs: int = MAX_ARCS,
    *,
    to_stop: bool = False,
) -> Callable[..., Value]:
    source = Source(partial(compiled, most_arcs=most_arcs))
    names: Names = {argument: source.fresh("argument") for argument in declared.arguments}
    with source.block(f"def holds({', '.join(map(str, names.values()))}):", names):
        if isinstance(declared, Automaton):
            write_run(declared, source, names, to_stop=to_stop)
        else:
            _write_verdict(declared, graphs, source, names, most_arcs)
    return source.function("holds", getattr(declared, "name", "automaton"))


def _write_verdict(
    constraint: Constraint, graphs: tuple[Graph, ...], source: Source, names: Names, most_arcs: int
) -> None:
    with source.block("try:", names):
        for restriction in constraint.restrictions:
            source.require_that(inlined(restriction.condition, source.facts), names)
            source.facts = source.facts.given(restriction.condition)
        for graph in graphs:
            if _is_compilable(graph):
                _Model(graph, source, most_arcs).write(names)
            else:
                literally = source.constant(partial(_holds_by_reference, constraint, graph))
                source.require(f"{literally}({', '.join(map(str, names.values()))})")
        source.write("return True")
    with source.block(f"except {source.constant(UndefinedError)}:", names):
        source.write(f"with {source.constant(partial(blaming, constraint))}(): raise")


def _is_compilable(graph: Graph) -> bool:
    """Tell whether a graph model needs no parameter or set generator of the user's own."""
    measured = {node for node in walk(*graph.properties) if isinstance(node, Measured)}
    if graph.against:
        return measured == {DISTANCE} and len(graph.inputs) == 1 and not graph.sets
    known_sets = not graph.sets or graph.sets.generator.find in VERTEX_SETS
    return known_sets and all(node.parameter in MEASURES for node in measured)


def _holds_by_reference(constraint: Constraint, graph: Graph, *values: Value) -> bool:
    return all(each.holds() for each in instantiate(graph, scope_of(constraint, values)))


def _total(node: PerComponent) -> str:
    return "all" if nodes.type_of(node) is Scalar.BOOL else "sum"


class Initial(NamedTuple):
    """The arcs of an initial graph on numbered vertices, and the key of each vertex."""

    arcs: list[Arc]
    keys: list[int]


def _initial(generator: Generator, most_arcs: int, *sizes_and_operands: int) -> Initial:
    sizes, operands = sizes_and_operands[: generator.inputs], sizes_and_operands[generator.inputs :]
    value = dict(zip(generator.operands, operands, strict=True)).__getitem__
    if (generator.most_arcs(sizes, value) or 0) > most_arcs:
        raise LimitError(f"{generator} makes more than {most_arcs:,} arcs here; use holds or check")
    inputs = [[(side, key + 1) for key in range(size)] for side, size in enumerate(sizes)]
    numbers = {vertex: n for n, vertex in enumerate(v for side in inputs for v in side)}
    arcs = dict.fromkeys(generator.arcs(inputs, value))
    return Initial([tuple(numbers[v] for v in arc) for arc in arcs], [key for _, key in numbers])


class _Model:
    """Writes the statements that return False unless one graph model holds."""

    def __init__(self, graph: Graph, source: Source, most_arcs: int) -> None:
        self.graph, self.source, self.most_arcs = graph, source, most_arcs
        self.arc = inlined(graph.arc, source.facts)
        self.properties = [inlined(each, source.facts) for each in graph.properties]
        self.parameters = set(measured_in(*self.properties))

    def write(self, names: Names) -> None:
        graph, source = self.graph, self.source
        if graph.for_each is None:
            return self._write_one(names)
        item = source.fresh_item()
        header = loop(item, source.of(graph.for_each.collection, names))
        with source.block(f"{header}:", inner := {**names, graph.for_each: item}):
            return self._write_one(inner)

    def _write_one(self, names: Names) -> None:
        self.names = names
        if isinstance(self.graph, VoidGraph):
            return self._require_properties(lambda _: {})
        self.inputs = self._assigned(self.graph.inputs, names)
        if self.graph.sets or not (self._write_blocks() or self._write_counts()):
            self._write_graph()
        return None

    def _assigned(self, inputs: tuple[Node, ...], names: Names) -> list[str]:
        return [self.source.assign("input", self.source.of(each, names)) for each in inputs]

    def _require_properties(self, measures: Callable[[Node], Mapping[Node, str]]) -> None:
        for each in self.properties:
            self.source.require_that(each, {**self.names, **measures(each)})

    def _write_blocks(self) -> bool:
        """Where arcs join the items with equal keys, count the keys."""
        graph, source = self.graph, self.source
        if (reading := blocks.as_blocks(graph, self.arc, source.facts)) is None:
            return False
        square = graph.generator == CLIQUE
        table = blocks.CLIQUES if square else blocks.BICLIQUES
        tails = [key.tail for key in reading.keys], [*reading.guards, *reading.tail_filters]
        heads = [key.head for key in reading.keys], list(reading.head_filters)
        sides = zip(self.inputs, graph.ends, (tails, heads), strict=False)
        keys = ", ".join(self._keys(rows, end, *side) for rows, end, side in sides)
        count = source.constant(blocks.clique_sizes if square else blocks.biclique_sizes)

        def measures(condition: Node, sizes: str) -> dict[Node, str]:
            return {node: measure(node, sizes) for node in measured_in(condition)}

        def measure(node: Node, sizes: str) -> str:
            if not isinstance(node, PerComponent):
                return table[node].format(sizes)
            block = source.fresh("block")
            test = source.of(node.condition, {**self.names, **measures(node.condition, block)})
            return f"{_total(node)}([{test} for {block} in zip({sizes})])"

        sizes = source.assign("sizes", f"{count}({keys})")
        self._require_properties(partial(measures, sizes=sizes))
        return True

    def _keys(self, rows: str, end: Node, keys: list[Node], filters: list[Node]) -> str:
        item = self.source.fresh_item()
        inner = {**self.names, end: item}
        cells = [self.source.of(key, inner) for key in keys]
        key = cells[0] if len(cells) == 1 else f"({', '.join(cells)})"
        if key == item.row and not filters:
            return rows
        each = loop(item, rows, with_key=nodes.Key(end) in walk(*keys, *filters))
        test = all_of(filters)
        if len(keys) == 1 and not free_variables(keys):  # so that a filter may reuse the key
            name = nodes.Local("the key", nodes.type_of(keys[0]))
            test, inner[name] = substitute(test, {keys[0]: name}), self.source.fresh("key")
            each, key = f"{each} for {inner[name]} in [{key}]", str(inner[name])
        return f"[{key} {each} if {self.source.of(test, inner)}]"

    def _write_counts(self) -> bool:
        """Where only the number of arcs matters, make no graph."""
        graph, source = self.graph, self.source
        if graph.generator == SELF and self.parameters <= {NARC, NARC_INITIAL, NVERTEX}:
            (end,), (rows,), item = graph.ends, self.inputs, source.fresh_item()
            loops = [loop(item, rows, with_key=nodes.Key(end) in walk(self.arc))]
            test, initial = source.of(self.arc, {**self.names, end: item}), f"len({rows})"
        elif self.parameters <= {NARC, NARC_INITIAL}:
            arcs, rows, keys = self._generated(self.inputs)
            loops, _, inner = self._on_arcs(arcs, rows, keys)
            test, initial = source.of(self.arc, inner), f"len({arcs})"
        else:
            return False
        if all_of(self.properties) in KEEPS_ALL and source.facts.is_total(self.arc):
            source.require(test, loops)
            return True
        kept = source.assign("kept", "0")
        source.write_in(loops, f"if {test}: {kept} += 1")
        self._require_properties(lambda _: {NARC: kept, NVERTEX: kept, NARC_INITIAL: initial})
        return True

    def _generated(self, inputs: list[str]) -> tuple[str, str, str]:
        """Write the initial graph; name its arcs, and its vertices' rows and keys."""
        source, generator = self.source, self.graph.generator
        generate = source.constant(lru_cache(32)(partial(_initial, generator, self.most_arcs)))
        operands = [f"int({source.of(each, self.names)})" for each in generator.operands]
        arcs, keys = source.fresh("arcs"), source.fresh("keys")
        sizes = [f"len({each})" for each in inputs]
        source.write(f"{arcs}, {keys} = {generate}({', '.join(sizes + operands)})")
        return arcs, source.assign("rows", " + ".join(inputs)), keys

    def _on_arcs(self, arcs: str, rows: str, keys: str) -> tuple[list[str], str, Names]:
        """Return the `for` clauses over some arcs, one arc, and the names with its ends."""
        source, ends = self.source, self.graph.ends
        if self.graph.generator.arity is None:
            arc, items = source.fresh("arc"), source.fresh("items")
            gathered = f"tuple([{rows}[vertex] for vertex in {arc}])"
            loops = [f"for {arc} in {arcs}", f"for {items} in [{gathered}]"]
            return loops, arc, {**self.names, ends[0]: items}
        vertices = [source.fresh("vertex") for _ in ends]
        bound: Names = {
            end: Item(f"{keys}[{v}]", f"{rows}[{v}]") for end, v in zip(ends, vertices, strict=True)
        }
        arc = f"({', '.join(vertices)},)"
        return [f"for {arc} in {arcs}"], arc, {**self.names, **bound}

    def _kept(self, arcs: str, rows: str, keys: str) -> str:
        loops, arc, inner = self._on_arcs(arcs, rows, keys)
        test = self.source.of(self.arc, inner)
        return self.source.assign("kept", f"[{arc} {' '.join(loops)} if {test}]")

    def _write_graph(self) -> None:
        source = self.source
        arcs, self.rows, self.keys = generated = self._generated(self.inputs)
        kept = self._kept(*generated)
        if self.graph.against:
            other = self._kept(*self._generated(self._assigned(self.graph.against, self.names)))
            self._require_properties(lambda _: {DISTANCE: f"len(set({kept}) ^ set({other}))"})
            return
        make = source.constant(SmallGraph)
        final = source.assign("final", f"{make}({kept}, len({arcs}), len({self.keys}))")
        self._require_properties(partial(self._measures, final=final))
        self._write_sets(final)

    def _measures(self, condition: Node, final: str) -> dict[Node, str]:
        return {node: self._measure(node, final) for node in measured_in(condition)}

    def _judged(self, expression: Node, final: str) -> str:
        return self.source.of(expression, {**self.names, **self._measures(expression, final)})

    def _measure(self, node: Node, final: str) -> str:
        if isinstance(node, PerComponent):
            part = self.source.fresh("part")
            inner = self._judged(node.condition, part)
            return f"{_total(node)}({inner} for {part} in {final}.split())"
        assert isinstance(node, Measured)
        operands = [final, *(self._operand(operand, final) for operand in node.operands)]
        return f"{self.source.constant(MEASURES[node.parameter])}({', '.join(operands)})"

    def _operand(self, operand: Node, final: str) -> str:
        match operand:
            case nodes.PerArc(weight):
                loops, _, inner = self._on_arcs(f"{final}.arcs", self.rows, self.keys)
                return f"[{self.source.of(weight, inner)} {' '.join(loops)}]"
            case nodes.PerVertex(name, only):
                return f"({' | '.join(self._columns(name, only, final)) or '{}'})"
        return self._judged(operand, final)

    def _columns(self, name: str, only: Node | None, final: str) -> Iterator[str]:
        """Yield a dictionary, from vertex to value, for each input that has an attribute."""
        start = "0"
        for whole, rows in zip(self.graph.inputs, self.inputs, strict=True):
            stop, item = f"{start} + len({rows})", nodes.Each(whole)
            if name in ("key", *collection_type(whole).names) and only in (None, whole):
                cell = nodes.Key(item) if name == "key" else nodes.Attribute(item, name)
                value = self.source.of(cell, {item: self._vertex("v")})
                own = f" if {start} <= v < {stop}" if self.inputs[1:] else ""
                yield f"{{v: {value} for v in {final}.vertices{own}}}"
            start = stop

    def _vertex(self, number: str) -> Item:
        return Item(f"{self.keys}[{number}]", f"{self.rows}[{number}]")

    def _write_sets(self, final: str) -> None:
        if (sets := self.graph.sets) is None:
            return
        source = self.source
        operands = [final, *(source.of(each, self.names) for each in sets.generator.operands)]
        found = f"{source.constant(VERTEX_SETS[sets.generator.find])}({', '.join(operands)})"
        inner: dict[Node, str | Item] = {**self.names, sets.members: "members"}
        if sets.owner:
            inner[sets.owner] = self._vertex("owner")
        with source.block(f"for vertices, owner in {found}:", inner):
            source.write(f"members = tuple([{self.rows}[vertex] for vertex in vertices])")
            source.require_that(inlined(sets.condition, source.facts), inner)
