"""Why a constraint's condition came out as it did, in values and in items of the arguments."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple, TypeAlias

from graphmodel.errors import LimitError, UndefinedError
from graphmodel.evaluation.explanation import shown
from graphmodel.evaluation.expressions import Scope, slot
from graphmodel.evaluation.origins import Reader, item_at, origins
from graphmodel.evaluation.results import Check, Involved
from graphmodel.instances.writing import instance_text
from graphmodel.language.nodes import (
    Apply,
    Attribute,
    Call,
    Collect,
    Each,
    Every,
    Named,
    Node,
    Pattern,
    type_of,
)
from graphmodel.language.operators import COMPARISON_OF, Op
from graphmodel.language.traversal import free_variables, outermost
from graphmodel.language.types import Comparison, Item, Value

Refusal: TypeAlias = Callable[[Call, Scope], tuple[str, Sequence[Involved]]]
"""Gives the reason why a call fails, and the callee's items that it blames."""

MOST_ALTERNATIVES = 4


class _Why(NamedTuple):
    """The part of a condition that decided, with values put in. Its `items` are found lazily."""

    detail: str = ""
    items: Iterable[Involved] = ()
    sides: tuple[Value, ...] = ()


class Explainer(NamedTuple):
    reader: Reader
    refusal: Refusal

    def check(self, condition: Node, scope: Scope, text: str) -> Check:
        """Evaluate a condition. If it fails, go down to the values and items that make it."""
        holds = bool(self.reader.value(condition, scope))
        try:
            why = self._why(condition, scope)
        except LimitError:
            return Check(text, holds)
        if holds:
            return Check(text, True, why.detail if why.sides else "", why.sides)
        return Check(text, False, why.detail, why.sides, self.named(why.items))

    def named(self, items: Iterable[Involved]) -> tuple[Involved, ...]:
        """Name each item once, and none that holds another of them."""
        found = tuple(islice(_distinct(items), self.reader.most_items))
        holders = {each.collection.rpartition(".")[0] for each in found}
        return tuple(each for each in found if f"{each.collection}[{each.key}]" not in holders)

    def _why(self, node: Node, scope: Scope) -> _Why:
        def value(part: Node) -> Value:
            return self.reader.value(part, scope)

        match node:
            case Named(meaning=meaning):
                return self._why(meaning, scope)
            case Apply(Op.NOT, [Every(variables, Apply(Op.NOT, [inner])) as none]):
                if value(none):
                    return self._throughout("no", variables, scope)
                return self._at_first(none, inner, scope)
            case Every(variables, inner):
                if value(node):
                    return self._throughout("every", variables, scope)
                return self._at_first(node, inner, scope)
            case Apply(Op.NOT, [inner]):
                why = self._why(inner, scope)
                return _Why(why.detail and f"not({why.detail})", why.items)
            case Apply(Op.AND | Op.OR as connective, parts):
                deciding = (x for x in parts if bool(value(x)) == (connective is Op.OR))
                return self._joined(connective, list(islice(deciding, 1)) or parts, scope)
            case Apply(Op.IMPLIES, [premise, conclusion]):
                if value(premise):
                    return self._why(conclusion, scope)
                return self._why(Apply(Op.NOT, (premise,)), scope)
            case Apply(Op.IFF, parts):
                return self._joined(Op.IFF, parts, scope)
            case Apply(Op.COMPARE, [comparison, left, right]):
                return self._compared(left, value(comparison), right, scope)
            case Apply(operator, [left, right]) if operator in COMPARISON_OF:
                return self._compared(left, COMPARISON_OF[operator], right, scope)
            case Apply(Op.MEMBER, [element, whole]):
                why = self._sides(element, "in", whole, scope)
                return why._replace(items=origins(element, scope, self.reader))
            case Apply(Op.DISTINCT | Op.INCREASING | Op.NON_INCREASING as order, [rows]):
                clash = [item_at(rows, key) for key in _first_clash(order, value(rows))]
                return _Why(items=self._origins(clash, scope))
            case Call():
                return self._call(node, scope)
        return _Why(items=origins(node, scope, self.reader))

    def _origins(self, parts: Iterable[Node], scope: Scope) -> Iterator[Involved]:
        return (item for part in parts for item in origins(part, scope, self.reader))

    def _throughout(self, word: str, variables: tuple[Each, ...], scope: Scope) -> _Why:
        """No one choice decides, so all are named, unless an item is being explained already."""
        ranges = outermost(variables)
        wholes = " and ".join(dict.fromkeys(str(each.collection) for each in ranges))
        kind = "item of" if isinstance(type_of(ranges[0]), Item) else "element of"
        detail = f"{word} {'choice from' if variables[1:] else kind} {wholes} fits"
        is_inner = any(key.startswith("Each(") for key in scope)
        parts = [] if is_inner else [each.collection for each in ranges]
        return _Why(detail, self._origins(parts, scope))

    def _at_first(self, failed: Every, inner: Node, scope: Scope) -> _Why:
        """Explain `inner` on the first choice that makes a quantified condition fail."""
        variables = failed.variables
        for position, each in enumerate(variables, 1):
            later = variables[position:]
            rest = Every(later, failed.condition) if later else failed.condition
            scope = self.reader.first_failure(each, rest, scope)
        why = self._why(inner, scope)
        elements = [x for x in variables if not isinstance(type_of(x), Item)]
        given = ", ".join(f"{each} = {scope[slot(each)]}" for each in elements)
        holders = free_variables(each.collection for each in variables)
        chosen = self._origins([x for x in variables if x not in holders], scope)
        detail = ": ".join(filter(None, [given and f"for {given}", why.detail]))
        # Of a whole window or column, a failed call tells which items matter.
        items = _or_else(why.items, chosen) if isinstance(inner, Call) else chain(chosen, why.items)
        return _Why(detail, items, why.sides)

    def _joined(self, connective: Op, parts: Sequence[Node], scope: Scope) -> _Why:
        if len(parts) == 1:
            return self._why(parts[0], scope)
        whys = [self._why(part, scope) for part in parts]
        details = list(dict.fromkeys(filter(None, (why.detail for why in whys))))
        if connective is not Op.OR:
            details = [f"({each})" if " or " in each else each for each in details]
        details[MOST_ALTERNATIVES:] = ["..."] * (len(details) > MOST_ALTERNATIVES)
        items = chain.from_iterable(why.items for why in whys)
        return _Why(f" {connective.symbol} ".join(details), items)

    def _sides(self, left: Node, symbol: object, right: Node, scope: Scope) -> _Why:
        sides = self.reader.value(left, scope), self.reader.value(right, scope)
        detail = f"{shown(sides[0], left)} {symbol} {shown(sides[1], right)}"
        return _Why(detail, self._origins([left, right], scope), sides)

    def _compared(self, left: Node, comparison: Comparison, right: Node, scope: Scope) -> _Why:
        """As in a graph, a count that is too low blames what it leaves out."""
        why = self._sides(left, comparison, right, scope)
        if comparison(*why.sides) or not all(isinstance(side, int) for side in why.sides):
            return why
        if why.sides[0] < why.sides[1]:
            left = _left_out(left)
        elif why.sides[1] < why.sides[0]:
            right = _left_out(right)
        return why._replace(items=self._origins([left, right], scope))

    def _call(self, call: Call, scope: Scope) -> _Why:
        values = [self.reader.value(each, scope) for each in call.arguments]
        instance = instance_text(call.constraint, values, most=8)
        if self.reader.value(call, scope):
            return _Why(instance, self._origins(call.arguments, scope))
        reason, blamed = self.refusal(call, scope)
        actuals = dict(zip(map(str, call.constraint.arguments), call.arguments, strict=True))
        items = filter(None, (_in_caller(item, actuals) for item in blamed))
        return _Why(": ".join(filter(None, [instance, reason])), self._origins(items, scope))


def _distinct(items: Iterable[Involved]) -> Iterator[Involved]:
    """The search for items may read what the verdict never did; it ends where that fails."""
    seen = set()
    try:
        for item in items:
            if item not in seen:
                seen.add(item)
                yield item
    except (UndefinedError, LimitError):
        return


def _or_else(items: Iterable[Involved], others: Iterable[Involved]) -> Iterator[Involved]:
    rest = iter(items)
    yield from chain([first], rest) if (first := next(rest, None)) else others


def _left_out(term: Node) -> Node:
    """Return the items that a count does not count; any other term is left as it is."""
    match term:
        case Named(meaning=meaning):
            return _left_out(meaning)
        case Apply(Op.SUM, [Collect([Pattern([each], [one], None, Node() as where)], kind)]) if (
            not free_variables([one])
        ):
            return Collect((Pattern((each,), (one,), None, Apply(Op.NOT, (where,))),), kind)
    return term


def _first_clash(order: Op, rows: Sequence[Value]) -> tuple[int, ...]:
    """Return the keys of the first two rows that repeat a value, or are out of order."""
    seen: dict[Value, int] = {}
    for key, row in enumerate(rows, 1):
        rival = seen.get(row) if order is Op.DISTINCT else key - 1
        if rival and not order.meaning([rows[rival - 1], row]):
            return rival, key
        seen[row] = key
    return ()


def _in_caller(item: Involved, actuals: dict[str, Node]) -> Node | None:
    """Return the caller's expression for an item of the callee, such as `VECTORS[2].vec[1]`."""
    name, *path = item.collection.replace("].", "[").split("[")
    if (whole := actuals.get(name)) is None or len(path) % 2:
        return None
    for key, attribute in zip(path[::2], path[1::2], strict=True):
        whole = Attribute(item_at(whole, int(key)), attribute)
    return item_at(whole, item.key)
