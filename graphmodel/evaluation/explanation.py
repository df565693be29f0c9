"""Saying why a condition came out as it did: the values on both sides, and the items involved."""

from collections.abc import Iterable

from graphmodel.evaluation.expressions import Scope, chooser, pattern_chooser, slot, value_of
from graphmodel.evaluation.results import Check, Involved, item_of
from graphmodel.instances.labels import Labels, labels_of
from graphmodel.instances.writing import instance_text, value_text
from graphmodel.language import nodes
from graphmodel.language.nodes import Apply, Collect, Each, Node, collection_type, type_of
from graphmodel.language.operators import COMPARISON_OF, Op
from graphmodel.language.traversal import walk
from graphmodel.language.types import Item, Scalar, Value


def explain(condition: Node, scope: Scope, text: str | None = None) -> Check:
    """Evaluate a condition, and report on the part of it that decided."""
    holds = bool(value_of(condition, scope))
    return _deciding(condition, scope, Check(text or str(condition), holds))


def _deciding(node: Node, scope: Scope, check: Check) -> Check:
    match node:
        case nodes.Named(meaning=meaning):
            return _deciding(meaning, scope, check)
        case nodes.Every(variables, condition) if not check.holds:
            failing = next(s for s in chooser(variables)(scope) if not value_of(condition, s))
            found = check._replace(items=check.items + _items(variables, failing))
            return _deciding(condition, failing, found)
        case Apply(Op.AND, parts) if not check.holds:
            return _deciding(next(p for p in parts if not value_of(p, scope)), scope, check)
        case Apply(Op.OR, parts) if check.holds:
            return _deciding(next(p for p in parts if value_of(p, scope)), scope, check)
        case Apply(Op.AND | Op.OR as connective, parts):
            details = dict.fromkeys(_deciding(part, scope, check).detail for part in parts)
            return check._replace(detail=f" {connective.symbol} ".join(filter(None, details)))
        case Apply(Op.IMPLIES, [_, conclusion]) if not check.holds:
            return _deciding(conclusion, scope, check)
        case Apply(Op.COMPARE, [comparison, left, right]):
            return _sides(check, left, value_of(comparison, scope), right, scope)
        case Apply(Op.CHOOSES | Op.MEMBER as operator, [left, right]):
            return _sides(check, left, "in" if operator is Op.MEMBER else "=", right, scope)
        case Apply(operator, [left, right]) if operator in COMPARISON_OF:
            return _sides(check, left, operator.symbol, right, scope)
        case Apply(
            Op.DISTINCT | Op.INCREASING | Op.NON_INCREASING as operator, [Collect() as rows]
        ) if not check.holds:
            return check._replace(items=check.items + _first_clash(operator, rows, scope))
        case nodes.Call(constraint, arguments):
            values = [value_of(argument, scope) for argument in arguments]
            return check._replace(detail=instance_text(constraint, values, most=8))
    return check


def _sides(check: Check, left: Node, symbol: str, right: Node, scope: Scope) -> Check:
    sides = value_of(left, scope), value_of(right, scope)
    texts = [shown(value, node) for value, node in zip(sides, (left, right), strict=True)]
    return check._replace(detail=f" {symbol} ".join(texts), sides=sides)


def shown(value: Value, node: Node) -> str:
    """Write the value of a node; a choice of one value is written as that value."""
    if type_of(node) is Scalar.CHOICE and len(value) == 1:
        (value,) = value
    return value_text(value, type_of(node), most=8)


def _items(variables: Iterable[Each], scope: Scope) -> tuple[Involved, ...]:
    """Name the innermost items that the variables stand for."""
    items = [each for each in variables if isinstance(type_of(each), Item)]
    outer = {node for each in items for node in walk(each.collection)}
    return tuple(involved(each, scope) for each in items if each not in outer)


def involved(variable: Each, scope: Scope) -> Involved:
    """Name the item that a variable stands for."""
    key, row = scope[slot(variable)]
    whole, kind = variable.collection, collection_type(variable)
    return item_of(place_name(whole, scope), key, row, kind, labels_in(whole, scope))


def labels_in(whole: Node, scope: Scope) -> Labels | None:
    """Return the labels of an argument's items, if it has any."""
    return labels_of(scope.get(slot(whole))) if isinstance(whole, nodes.Argument) else None


def place_name(collection: Node, scope: Scope) -> str:
    """Name a collection, with the keys of those that it is nested in: `VECTORS[2].vec`."""
    if isinstance(collection, nodes.Attribute) and isinstance(collection.item, Each):
        outer = involved(collection.item, scope)
        return f"{outer.collection}[{outer.key}].{collection.name}"
    return str(collection)


def _first_clash(operator: Op, rows: Collect, scope: Scope) -> tuple[Involved, ...]:
    """Find two items that repeat a value, or are out of order."""
    seen: dict[Value, tuple[Involved, ...]] = {}
    previous = None
    for pattern in rows.patterns:
        for each in pattern_chooser(pattern)(scope):
            row = tuple(value_of(value, each) for value in pattern.values)
            rival = row if operator is Op.DISTINCT else previous
            items = _items(pattern.variables, each)
            if rival in seen and not operator.meaning([rival, row]):
                return seen[rival] + items
            seen[row], previous = items, row
    return ()
