"""The value of an expression in a scope.

Each node is turned once into a function of the scope. A scope maps the `slot` of each
argument, local name and `Each` to its value; the value of an item is its key and its row.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, TypeAlias

from graphmodel.errors import UndefinedError
from graphmodel.language import nodes
from graphmodel.language.constraint import Constraint
from graphmodel.language.nodes import Apply, Each, Node, Pattern, collection_type, type_of
from graphmodel.language.operators import Op
from graphmodel.language.traits import Trait
from graphmodel.language.traversal import children, key_rule
from graphmodel.language.types import SETS, Value

Scope: TypeAlias = dict[Any, Any]
Reader: TypeAlias = Callable[[Scope], Value]

MEASURER = object()
"""The slot of the function that gives a value to graph parameters, and to `for_all`."""


def slot(variable: Node) -> str:
    """Return the key under which a scope holds an argument, a local name or an `Each`."""
    if isinstance(variable, Each):
        return repr(variable)  # two different collections may be printed alike
    return f"local {variable}" if isinstance(variable, nodes.Local) else f"argument {variable}"


def scope_of(constraint: Constraint, values: Sequence[Value]) -> Scope:
    """Return the scope that holds the ground arguments of a constraint."""
    pairs = zip(constraint.arguments, values, strict=True)
    return {f"argument {argument.name}": value for argument, value in pairs}


def value_of(node: Node, scope: Scope) -> Value:
    return reader(node)(scope)


def reader(node: Node) -> Reader:
    """Return the function that evaluates a node; it lasts as long as the node does."""
    found: Reader | None = node.cache.get(reader)
    if found is None:
        found = node.cache[reader] = _translate(node)
    return found


def _translate(node: Node) -> Reader:
    match node:
        case nodes.Literal(value):
            return lambda scope: value
        case nodes.Argument() | nodes.Local() | Each():
            key = slot(node)
            return lambda scope: scope[key]
        case nodes.Attribute(item, name):
            return _attribute(reader(item), collection_type(item).names, name)
        case nodes.Key(item):
            read_item = reader(item)
            return lambda scope: read_item(scope)[0]
        case nodes.At(collection, index):
            return _at(str(node), reader(collection), reader(index))
        case nodes.Cell(array, index):
            read_array, read_index = reader(array), reader(index)
            return lambda scope: read_array(scope).entry(read_index(scope))
        case Apply():
            return _application(node)
        case nodes.Every(variables, condition):
            choose, test = chooser(variables), reader(condition)
            return lambda scope: all(map(test, choose(scope)))
        case Pattern(values=values):
            choose, cells = pattern_chooser(node), list(map(reader, values))
            if len(cells) == 1:
                return lambda scope: map(cells[0], choose(scope))
            return lambda scope: (tuple(cell(each) for cell in cells) for each in choose(scope))
        case nodes.Collect(patterns):
            parts = list(map(reader, patterns))
            return lambda scope: tuple(row for part in parts for row in part(scope))
        case nodes.Call(constraint, arguments):
            from graphmodel.evaluation.verdict import called

            actuals = list(map(reader, arguments))
            return lambda scope: called(constraint, tuple([read(scope) for read in actuals]))
        case nodes.Accepts(automaton, arguments):
            from graphmodel.evaluation.automata import accepts

            return _applied(partial(accepts, automaton), list(map(reader, arguments)))
        case nodes.Named(meaning=meaning):
            return reader(meaning)
        case nodes.Measured(parameter, operands):
            return lambda scope: scope[MEASURER](nodes.Measured(parameter, operands), scope)
        case nodes.PerComponent(condition):
            return lambda scope: scope[MEASURER](nodes.PerComponent(condition), scope)
    return _applied(meaning_of(node), list(map(reader, children(node))))


def _attribute(item: Reader, names: tuple[str, ...], name: str) -> Reader:
    position = names.index(name)
    if len(names) == 1:
        return lambda scope: item(scope)[1]
    return lambda scope: item(scope)[1][position]


def _at(text: str, collection: Reader, index: Reader) -> Reader:
    def read(scope: Scope) -> Value:
        rows, key = collection(scope), index(scope)
        if not 1 <= key <= len(rows):
            raise UndefinedError(f"{text} asks for item {key} of {len(rows)}")
        return key, rows[key - 1]

    return read


def _application(node: Apply) -> Reader:
    parts = list(map(reader, node.operands))
    match node.operator, parts:
        case Op.AND, _:
            return lambda scope: all(part(scope) for part in parts)
        case Op.OR, _:
            return lambda scope: any(part(scope) for part in parts)
        case Op.IMPLIES, [premise, conclusion]:
            return lambda scope: not premise(scope) or conclusion(scope)
        case Op.IF, [condition, then, otherwise]:
            return lambda scope: then(scope) if condition(scope) else otherwise(scope)
    return _applied(meaning_of(node), parts)


def _applied(meaning: Callable[..., Value], parts: list[Reader]) -> Reader:
    if len(parts) == 2:
        left, right = parts
        return lambda scope: meaning(left(scope), right(scope))
    return lambda scope: meaning(*[part(scope) for part in parts])


def meaning_of(node: Node) -> Callable[..., Value]:
    """Return the function from the values of a node's children to its own."""
    meaning = node.operator.meaning if isinstance(node, Apply) else node.compute

    def checked(*values: Value) -> Value:
        try:
            return meaning(*values)
        except ZeroDivisionError:
            raise UndefinedError(f"{node} divides by zero") from None
        except (ValueError, ArithmeticError) as error:
            raise UndefinedError(f"{node} has no value: {error}") from None

    return meaning if Trait.TOTAL in node.traits else checked


Chooser: TypeAlias = Callable[[Scope], Iterator[Scope]]


def chooser(variables: tuple[Each, ...], in_step: tuple[Each, ...] = ()) -> Chooser:
    """Return a function that yields a scope per combination of the variables.

    The variables `in_step` all take the key of the first. The scope yielded is reused.
    """
    steps = [
        (slot(each), reader(each.collection), type_of(each.collection) in SETS, each in in_step[1:])
        for each in variables
    ]
    leader = slot(in_step[0]) if in_step else None

    def extend(scope: Scope, depth: int) -> Iterator[Scope]:
        if depth == len(steps):
            yield scope
            return
        key, read, is_set, follows = steps[depth]
        whole = read(scope)
        if follows:
            position = scope[leader][0]
            choices: Any = enumerate(whole[position - 1 : position], position)
        else:
            choices = sorted(whole) if is_set else enumerate(whole, 1)
        for scope[key] in choices:
            if depth + 1 == len(steps):
                yield scope
            else:
                yield from extend(scope, depth + 1)

    return lambda scope: extend(dict(scope), 0)


def pattern_chooser(pattern: Pattern) -> Chooser:
    """Return a function that yields a scope per row of a pattern."""
    positions, rule = pattern.positions, key_rule(pattern)
    choose = chooser(pattern.variables, rule.in_step)
    tests = [reader(pattern.where)] if pattern.where else []
    if positions and rule.pairs:
        pairs = [(slot(a), slot(b)) for a, b in rule.pairs]
        tests.insert(0, lambda scope: all(positions(scope[a][0], scope[b][0]) for a, b in pairs))
    if not tests:
        return choose
    return lambda scope: (each for each in choose(scope) if all(test(each) for test in tests))
