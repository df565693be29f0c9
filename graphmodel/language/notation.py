"""Expression trees in the catalogue's notation."""

from collections.abc import Iterable
from decimal import Decimal
from itertools import pairwise
from math import inf

from graphmodel.language import nodes
from graphmodel.language.depth import SHALLOW, depth
from graphmodel.language.nodes import Apply, Attribute, Collect, Each, Node, Pattern, type_of
from graphmodel.language.operators import Op
from graphmodel.language.traversal import children, key_rule
from graphmodel.language.types import SETS, Scalar, Value

_ASSOCIATIVE = (Op.AND, Op.OR, Op.ADD, Op.SUBTRACT, Op.MULTIPLY)


def notation(node: Node) -> str:
    """Return the node as the catalogue would print it."""
    match node:
        case nodes.Literal(value):
            return scalar_notation(value)
        case nodes.Argument(name) | nodes.Local(name) | Collect(name=str(name)):
            return name
        case Each(collection, _, name):
            return name or notation(collection)
        case Attribute(item, name):
            return f"{item}.{name}"
        case nodes.Key(item):
            return f"{item}.key"
        case nodes.At(collection, index) | nodes.Cell(collection, index):
            return f"{collection}[{index}]"
        case Apply():
            return _application(node)
        case nodes.Every(condition=inner) | nodes.PerArc(inner):
            return notation(inner)
        case Pattern(values=values):
            return (str(values[0]) if len(values) == 1 else _listed(values)) + _clauses(node)
        case Collect([only]) if _is_column(only):
            return notation(only)
        case Collect():
            return _listed(_patterns(node))
        case nodes.Call(constraint, arguments):
            return call_notation(constraint.name, arguments)
        case nodes.Measured(parameter, operands):
            return call_notation(parameter.name, operands) if operands else parameter.name
        case nodes.PerVertex(attribute, collection):
            return f"{collection}, {attribute}" if collection else attribute
        case nodes.PerComponent(condition):
            word = "for_all" if type_of(node) is Scalar.BOOL else "sum_over"
            return f"{word}(CC, {condition})"
        case nodes.Accepts():
            return "the automaton accepts"
        case nodes.Named(text):
            return text
        case nodes.Untraced():
            return "..."
    return call_notation(type(node).__name__.lower(), children(node))


def scalar_notation(value: Value) -> str:
    """Return an integer, a truth value, a set or a comparison as it is written."""
    if isinstance(value, bool):
        return "TRUE" if value else "FALSE"
    if isinstance(value, frozenset):
        return "{" + ", ".join(map(scalar_notation, sorted(value))) + "}"
    if isinstance(value, int):
        return str(Decimal(value))  # Python refuses to print an int of over 4,300 digits
    return {inf: "MAXINT", -inf: "MININT"}.get(value) or str(value)


def call_notation(name: str, operands: Iterable[object]) -> str:
    return f"{name}({', '.join(map(str, operands))})"


def columns_notation(*columns: Node) -> str:
    """Return columns of one collection as restrictions write them: `NODES, [index, succ]`."""
    attributes = [column for column in columns if isinstance(column, Attribute)]
    if len(attributes) < len(columns) or len({column.item for column in attributes}) != 1:
        return ", ".join(map(str, columns))
    names = [column.name for column in attributes]
    return f"{attributes[0].item}, {names[0] if len(names) == 1 else _listed(names)}"


def derived_notation(derived: Collect) -> str:
    """Return the definition of a derived collection."""
    items = (pattern_notation(derived.type.names, pattern) for pattern in derived.patterns)
    return f"col({derived}-{derived.type.definition}, [{', '.join(items)}])"


def pattern_notation(names: Iterable[str], pattern: Pattern) -> str:
    """Return a pattern with the attribute that each value goes to."""
    pairs = zip(names, pattern.values, strict=True)
    text = call_notation("item", (f"{name}-{_cell(value)}" for name, value in pairs))
    if _compares_positions(pattern):
        text = f"{pattern.positions} -{text}"
    return text + _clauses(pattern)


def ranges_notation(variables: Iterable[Each]) -> str:
    """Return what the named items range over: `a in A, b in B`."""
    return ", ".join(f"{each} in {each.collection}" for each in variables if each.name)


def _compares_positions(pattern: Pattern) -> bool:
    """Tell whether each attribute comes from an item of its own, as `positions` arranges."""
    return bool(pattern.positions) and any(each.copy for each in pattern.variables)


def _is_column(pattern: Pattern) -> bool:
    """Tell whether the pattern reads as a collection with no brackets round it."""
    return bool(pattern.variables) and not _needs_names(pattern) and not _clauses(pattern)


def _needs_names(pattern: Pattern) -> bool:
    """Tell whether its bare values would be taken for other items than those that it makes."""
    first, *others = pattern.values
    return bool(others) or isinstance(first, Collect) or _compares_positions(pattern)


def _patterns(whole: Collect) -> list[str]:
    return [
        pattern_notation(whole.type.names, pattern) if _needs_names(pattern) else str(pattern)
        for pattern in whole.patterns
    ]


def _cell(value: Node) -> str:
    if isinstance(value, Collect) and not value.name:
        return _listed(_patterns(value))
    return _operand(value, Op.POWER.precedence)


def _clauses(pattern: Pattern) -> str:
    """A `where` chooses among all combinations of items, so columns in step have to say so."""
    ranges = ranges_notation(pattern.variables)
    text = ranges and f" for {ranges}"
    if pattern.where is None:
        return text
    keys = [f"{a}.key = {b}.key" for a, b in pairwise(key_rule(pattern).in_step)]
    tests = [*keys, _operand(pattern.where, Op.AND.precedence if keys else 0)]
    return f"{text} where {' and '.join(tests)}"


def _listed(parts: Iterable[object]) -> str:
    return f"[{', '.join(map(str, parts))}]"


def _application(node: Apply) -> str:
    operator, operands = node.operator, node.operands
    match operator, operands:
        case Op.SIZE, [whole]:
            return f"card_set({whole})" if type_of(whole) in SETS else f"|{whole}|"
        case Op.COMPARE, [comparison, left, right]:
            return f"{_operand(left, 6)} {comparison} {_operand(right, 6)}"
        case Op.CHOOSES, [choice, value]:
            return f"{choice} = {value}"
        case Op.EQ, [left, _] if type_of(left) in SETS:
            return call_notation("eq_set", operands)
        case Op.NE, [left, _] if type_of(left) in SETS:
            return f"not({call_notation('eq_set', operands)})"
        case Op.SUBTRACT, [nodes.Literal(0), negated]:
            return f"-{_operand(negated, 8)}"
        case Op.ADD, _ if depth(node) > SHALLOW:  # without the brackets of `regrouped`
            return " + ".join(_operand(term, operator.precedence) for term in _terms(node))
        case Op.POWER, _:
            return " ^ ".join(map(_power_operand, operands))
        case Op.REACHABLE, [source, Collect([arcs])]:
            return call_notation(operator.symbol, [source, arcs])
        case Op.DISTINCT | Op.INCREASING, [Collect([Pattern(values=columns, where=None)], _, None)]:
            return f"{operator.symbol}({columns_notation(*columns)})"
        case _, [Collect([Pattern(variables=[_, *_])], _, None) as whole]:
            return call_notation(operator.symbol, _patterns(whole))
    if not operator.precedence:
        return call_notation(operator.symbol, operands)
    # Conjunctions inside disjunctions get brackets too: few readers trust that precedence.
    tighter = max(operator.precedence + 1, Op.EQ.precedence)
    first = operator.precedence if operator in _ASSOCIATIVE and tighter > 5 else tighter
    texts = [_operand(operands[0], first), *(_operand(rest, tighter) for rest in operands[1:])]
    return f" {operator.symbol} ".join(texts)


def _terms(node: Node) -> list[Node]:
    if isinstance(node, Apply) and node.operator is Op.ADD:
        return [term for operand in node.operands for term in _terms(operand)]
    return [node]


def _power_operand(node: Node) -> str:
    """A shorthand may be a power itself, and a minus sign binds less tightly than one."""
    loose = isinstance(node, nodes.Named) or (isinstance(node, nodes.Literal) and node.value < 0)
    return f"({node})" if loose else _operand(node, Op.POWER.precedence + 1)


def _operand(node: Node, precedence: int) -> str:
    if isinstance(node, nodes.Every):
        node = node.condition
    loose = isinstance(node, Apply) and 0 < node.operator.precedence < precedence
    return f"({node})" if loose else str(node)
