"""Expression trees as Python source over ground values."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import count
from typing import Any, NamedTuple, TypeAlias

from graphmodel.analysis.graph_properties import with_named_measures
from graphmodel.analysis.guarantees import Facts, names_in
from graphmodel.analysis.inlining import lookup_in
from graphmodel.errors import UndefinedError
from graphmodel.evaluation.expressions import meaning_of, reader, slot
from graphmodel.language import nodes
from graphmodel.language.automata import Automaton
from graphmodel.language.constraint import Constraint
from graphmodel.language.depth import DEEP, depth
from graphmodel.language.nodes import Apply, Collect, Each, Node, Pattern, collection_type, type_of
from graphmodel.language.operators import Op
from graphmodel.language.traits import Trait
from graphmodel.language.traversal import conjuncts, key_rule, walk
from graphmodel.language.types import SETS, Value


class Item(NamedTuple):
    """The source of an item's key, and of its row."""

    key: str
    row: str


Callee: TypeAlias = Constraint | Automaton
Names: TypeAlias = Mapping[Node, str | Item]
"""The source that each name in scope, and each graph parameter, stands for."""

_MOST_LOOPS = 10
"""Python nests at most 20 blocks."""
_TEMPLATES = {
    Op.IFF: "({} == {})",
    Op.IMPLIES: "(not {} or {})",
    Op.NOT: "(not {})",
    Op.EQ: "({} == {})",
    Op.COMPARE: "{}({}, {})",
    Op.CHOOSES: "({1} in {0})",
    Op.DIVIDE: "({} // {})",
    Op.MODULO: "({} % {})",
    Op.IF: "({1} if {0} else {2})",
    Op.SIZE: "len({})",
    Op.NVAL: "len(set({}))",
} | {
    operator: f"({{}} {operator.symbol} {{}})"
    for operator in (Op.NE, Op.LT, Op.LE, Op.GT, Op.GE, Op.ADD, Op.SUBTRACT, Op.MULTIPLY)
}
_TAKE_LISTS = {Op.SIZE, Op.SUM, Op.NVAL, Op.DISTINCT, Op.MINVAL, Op.MAXVAL, Op.INCREASING}
"""The operators whose collection need not be made a tuple."""


def row_at(rows: Sequence[Value], key: int, text: str) -> Value:
    if not 1 <= key <= len(rows):
        raise UndefinedError(f"{text} asks for item {key} of {len(rows)}")
    return rows[key - 1]


class Source:
    """The body of a function being written. No text of a declaration goes into it.

    Loop invariants are hoisted into statements before the loop.
    """

    def __init__(self, compile_callee: Callable[[Callee], Callable[..., bool]]) -> None:
        self.lines: list[str] = []
        self.constants: dict[str, Any] = {}
        self.facts = Facts()
        self._compile_callee = compile_callee
        self._numbers = count()
        self._depth = 0
        self._outer: Names = {}
        self._computed: dict[tuple[Node, str], str] = {}

    def fresh(self, stem: str) -> str:
        return f"{stem}{next(self._numbers)}"

    def fresh_item(self) -> Item:
        return Item(self.fresh("key"), self.fresh("row"))

    def constant(self, value: object) -> str:
        self.constants[name := self.fresh("constant")] = value
        return name

    def write(self, statement: str) -> None:
        self.lines.append("    " * self._depth + statement)

    def write_in(self, loops: Sequence[str], statement: str) -> None:
        for level, line in enumerate([*(f"{each}:" for each in loops), statement]):
            self.write("    " * level + line)

    def assign(self, stem: str, value: str) -> str:
        self.write(f"{(name := self.fresh(stem))} = {value}")
        return name

    def require(self, condition: str, loops: Sequence[str] = ()) -> None:
        """Return False unless a condition holds, at each turn of some `for` clauses."""
        self.write_in(loops, f"if not {condition}: return False")

    def require_that(self, condition: Node, names: Names) -> None:
        """As `require`, with quantifiers as statements, which start sooner than generators."""
        for part in conjuncts(condition):
            if isinstance(part, nodes.Every) and len(part.variables) <= _MOST_LOOPS:
                loops, inner = self._loops(part.variables, names, [part.condition])
                self.require(self.of(part.condition, inner), loops)
            else:
                self.require(self.of(part, names))

    def function(self, name: str, title: str) -> Callable[..., Any]:
        """Return the function that was written under a name; tracebacks show the title."""
        exec(compile("\n".join(self.lines), f"<{title}>", "exec"), self.constants)
        function: Callable[..., Any] = self.constants[name]
        return function

    @contextmanager
    def block(self, header: str, names: Names) -> Iterator[None]:
        """Write statements under a header. What reads only these names is hoisted to here."""
        self.write(header)
        outside = self._outer, self._computed, self._depth
        self._outer, self._computed, self._depth = (names, dict(self._computed), self._depth + 1)
        yield
        self._outer, self._computed, self._depth = outside

    def of(self, node: Node, names: Names) -> str:
        """Return the source of an expression."""
        match node:
            case nodes.Literal(value):
                short = isinstance(value, int) and abs(value) < 1 << 64
                return repr(value) if short else self.constant(value)
            case (
                nodes.Argument() | nodes.Local() | Each() | nodes.Measured() | nodes.PerComponent()
            ):
                return str(names[node])
            case nodes.Named(meaning=meaning):
                return self.of(meaning, names)
            case nodes.Attribute(item, name):
                known, row = collection_type(item).names, self._item(item, names).row
                return row if len(known) == 1 else f"{row}[{known.index(name)}]"
            case nodes.Key(item):
                return self._item(item, names).key
        if not self._is_invariant(node, names):
            return self._compound(node, names)
        return self._once(node, "{}", lambda: self._compound(node, self._outer))

    def _is_invariant(self, node: Node, names: Names) -> bool:
        """Tell whether an expression inside a loop has the same value outside it."""
        return (
            names is not self._outer
            and all(names.get(name) == self._outer.get(name) for name in names_in(node))
            and not any(isinstance(x, nodes.Measured | nodes.PerComponent) for x in walk(node))
            and self.facts.is_total(node)
        )

    def _once(self, node: Node, template: str, source: Callable[[], str]) -> str:
        if (node, template) not in self._computed:
            self._computed[node, template] = self.assign("value", template.format(source()))
        return self._computed[node, template]

    def _indexed(self, whole: Node, template: str) -> str:
        return self._once(whole, template, lambda: self._operand(whole, self._outer))

    def _item(self, item: Node, names: Names) -> Item:
        if isinstance(item, nodes.At):
            whole, key = self.of(item.collection, names), self.of(item.index, names)
            row = f"{self.constant(row_at)}({whole}, {key}, {self.constant(str(item))})"
            if whole.isidentifier() and key.isidentifier():  # cheap to repeat, which saves a call
                row = f"({whole}[{key} - 1] if 0 < {key} <= len({whole}) else {row})"
            return Item(f"({row}, {key})[1]", row)
        found = names[item]
        assert isinstance(found, Item)
        return found

    def _compound(self, node: Node, names: Names) -> str:
        if depth(node) > DEEP:  # Python's parser takes only 200 nested brackets
            return self._by_reference(node, names)
        match node:
            case nodes.Every(variables, condition):
                loops, inner = self._loops(variables, names, [condition])
                return f"all({self.of(condition, inner)} {' '.join(loops)})"
            case Collect():
                return f"tuple({self._operand(node, names)})"
            case nodes.Call(callee, arguments) | nodes.Accepts(callee, arguments):
                actuals = ", ".join(self.of(argument, names) for argument in arguments)
                return f"{self.constant(self._compile_callee(callee))}({actuals})"
            case nodes.Cell(array, index):
                return f"{names[array]}.touched.get({self.of(index, names)}, 0)"
            case Apply():
                return self._application(node, names)
        return self._by_reference(node, names)

    def _by_reference(self, node: Node, names: Names) -> str:
        """Hand a node to the reference evaluator, with the names that it reads."""
        node, measures = with_named_measures(node)
        names = {**names, **{name: names[measured] for measured, name in measures.items()}}
        entries = []
        for name in names_in(node):
            if isinstance(source := names[name], Item):  # loops bind only the keys that are read
                source = f"({source.key if nodes.Key(name) in walk(node) else None}, {source.row})"
            entries.append(f"{self.constant(slot(name))}: {source}")
        return f"{self.constant(reader(node))}({{{', '.join(entries)}}})"

    def _application(self, node: Apply, names: Names) -> str:
        lookup = lookup_in(node)
        if lookup and self.facts.is_total(node) and self._is_invariant(lookup.table, names):
            table = self._indexed(lookup.table, "dict(reversed({}))")
            return f"{table}.get({self.of(lookup.probe, names)}, 0)"
        match node.operator, node.operands:
            case Op.AND | Op.OR, parts:
                return f"({f' {node.operator.symbol} '.join(self.of(x, names) for x in parts)})"
            case Op.MEMBER, [element, whole]:
                if type_of(whole) not in SETS and self._is_invariant(whole, names):
                    return f"({self.of(element, names)} in {self._indexed(whole, 'set({})')})"
                return f"({self.of(element, names)} in {self._operand(whole, names)})"
        written = self._operand if node.operator in _TAKE_LISTS else self.of
        operands = [written(part, names) for part in node.operands]
        defined = Trait.TOTAL in node.traits or self.facts.is_total(node)
        if defined and node.operator in _TEMPLATES:
            return _TEMPLATES[node.operator].format(*operands)
        return f"{self.constant(meaning_of(node))}({', '.join(operands)})"

    def _operand(self, node: Node, names: Names) -> str:
        """As `of`, but a collection may come as a list."""
        if not isinstance(node, Collect):
            return self.of(node, names)
        parts = [self._rows(pattern, names) for pattern in node.patterns]
        return parts[0] if len(parts) == 1 else f"[{', '.join(f'*{part}' for part in parts)}]"

    def _rows(self, pattern: Pattern, names: Names) -> str:
        match pattern:
            case Pattern([each], [nodes.Attribute(item)], where=None) if item == each:
                if len(collection_type(each).names) == 1:
                    return self.of(each.collection, names)
        in_step, pairs = key_rule(pattern)
        uses = [pattern, *(nodes.Key(each) for group in (in_step, *pairs) for each in group)]
        loops, inner = self._loops(pattern.variables, names, uses, in_step)
        keys = ([self._item(each, inner).key for each in pair] for pair in pairs)
        tests = [f"{before} {pattern.positions} {after}" for before, after in keys]
        tests += [self.of(pattern.where, inner)] if pattern.where else []
        cells = [self.of(value, inner) for value in pattern.values]
        row = cells[0] if len(cells) == 1 else f"({', '.join(cells)})"
        test = " and ".join(tests)
        if not loops:
            return f"([{row}] if {test} else [])" if test else f"[{row}]"
        return f"[{' '.join([row, *loops])}{f' if {test}' if test else ''}]"

    def _loops(
        self,
        variables: Sequence[Each],
        names: Names,
        uses: Sequence[Node],
        in_step: Sequence[Each] = (),
    ) -> tuple[list[str], Names]:
        """Return the `for` clauses that bind variables; those in step share the first's key."""
        inner, clauses = dict(names), []
        keyed = {node.item for node in walk(*uses, *variables) if isinstance(node, nodes.Key)}
        for each in variables:
            whole, item = self.of(each.collection, inner), self.fresh_item()
            if type_of(each.collection) in SETS:
                clauses.append(f"for {item.row} in sorted({whole})")
                inner[each] = item.row
                continue
            if each in in_step[1:]:
                item = item._replace(key=self._item(in_step[0], inner).key)
                clauses.append(f"for {item.row} in {whole}[{item.key} - 1 : {item.key}]")
            else:
                clauses.append(loop(item, whole, with_key=each in keyed))
            inner[each] = item
        return clauses, inner


def loop(item: Item, rows: str, *, with_key: bool = True) -> str:
    """Return the `for` clause over the items of a collection."""
    if with_key:
        return f"for {item.key}, {item.row} in enumerate({rows}, 1)"
    return f"for {item.row} in {rows}"
