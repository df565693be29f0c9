"""Expressions in one unknown, applied to a whole domain at once.

Comparisons, shifts, quotients, remainders and look-ups work on intervals, whatever their width.
Anything else is evaluated on each value.
"""

from collections.abc import Callable
from functools import reduce
from typing import Any, NamedTuple

from graphmodel.analysis.equal_keys import ITEM, UNKNOWN
from graphmodel.analysis.inlining import lookup_in
from graphmodel.errors import LimitError
from graphmodel.evaluation.expressions import Scope, slot, value_of
from graphmodel.language.domains import Domain
from graphmodel.language.nodes import Apply, Local, Node
from graphmodel.language.operators import COMPARISON_OF, Op
from graphmodel.language.traversal import walk
from graphmodel.language.types import Comparison, Value

MAX_LISTED = 2_000_000

_NOTHING = Domain()
_UNKNOWN_SLOT, _ITEM_SLOT = slot(UNKNOWN), slot(Local(ITEM, UNKNOWN.type))


class _Step(NamedTuple):
    """A function of `inner`. `back` keeps the values of a domain whose results are wanted."""

    inner: Node
    forth: Callable[[Domain], Domain]
    back: Callable[[Domain, Domain], Domain]


class Unary:
    """Reads expressions over `UNKNOWN` in the scope of one instance."""

    def __init__(self, scope: Scope) -> None:
        self.scope, self._room = scope, MAX_LISTED
        self._constants: dict[tuple[int, object], Any] = {}

    def visit(self, key: int, row: Value) -> None:
        """Make an item the current one."""
        self.scope[_ITEM_SLOT] = key, row

    def where(self, condition: Node, domain: Domain) -> Domain:
        """Return the values on which a condition holds."""
        if not domain or not _varies(condition):
            return domain if domain and self.constant(condition) else _NOTHING
        match condition:
            case Apply(Op.AND, parts):
                return reduce(lambda left, part: self.where(part, left), parts, domain)
            case Apply(Op.OR, parts):
                return domain - reduce(lambda left, x: left - self.where(x, left), parts, domain)
            case Apply(Op.NOT, [inner]):
                return domain - self.where(inner, domain)
            case Apply(Op.MEMBER, [element, whole]) if not _varies(whole):
                return self.preimage(element, domain, self.constant(whole, Domain))
            case Apply(Op.COMPARE, [atom, left, right]):
                if (found := self._compared(left, self.constant(atom), right, domain)) is not None:
                    return found
            case Apply(operator, [left, right]) if comparison := COMPARISON_OF.get(operator):
                if (found := self._compared(left, comparison, right, domain)) is not None:
                    return found
        return Domain(value for value, holds in self._listed(condition, domain).items() if holds)

    def image(self, term: Node, domain: Domain) -> Domain:
        """Return the values that a term takes."""
        if not domain or term == UNKNOWN:
            return domain
        if not _varies(term):
            return Domain([self.constant(term)])
        step = self._step(term)
        return step.forth(self.image(step.inner, domain))

    def preimage(self, term: Node, domain: Domain, wanted: Domain) -> Domain:
        """Return the values on which a term takes one of those wanted."""
        if not domain or term == UNKNOWN:
            return domain & wanted
        if not _varies(term):
            return domain if self.constant(term) in wanted else _NOTHING
        inner, _, back = self._step(term)
        return self.preimage(inner, domain, back(self.image(inner, domain), wanted))

    def constant(self, node: Node, convert: Callable[[Any], Any] = lambda value: value) -> Any:
        """Evaluate what does not read the unknown; only once, if it reads no local name."""
        if _locals(node):
            return convert(value_of(node, self.scope))
        if (key := (id(node), convert)) not in self._constants:
            self._constants[key] = convert(value_of(node, self.scope))
        return self._constants[key]

    def _compared(
        self, left: Node, comparison: Comparison, right: Node, domain: Domain
    ) -> Domain | None:
        if _varies(right):
            left, comparison, right = right, comparison.mirrored, left
        if _varies(right) or not isinstance(pivot := self.constant(right), int):
            return None
        taken = self.image(left, domain)
        stretches = (taken.low, pivot - 1), (pivot, pivot), (pivot + 1, taken.high)
        wanted = (each for sign, each in enumerate(stretches, -1) if comparison(sign, 0))
        return self.preimage(left, domain, Domain.of_intervals(wanted))

    def _step(self, term: Node) -> _Step:
        match term:
            case Apply(Op.ADD | Op.SUBTRACT as operator, [left, right]):
                sign = 1 if operator is Op.ADD else -1
                if not _varies(right) and isinstance(offset := self.constant(right), int):
                    return _shift(left, 1, sign * offset)
                if not _varies(left) and isinstance(offset := self.constant(left), int):
                    return _shift(right, sign, offset)
            case Apply(Op.DIVIDE | Op.MODULO as operator, [inner, by]) if not _varies(by):
                if (divisor := self.constant(by)) > 0:
                    return (_quotient if operator is Op.DIVIDE else self._remainder)(inner, divisor)
        if lookup_in not in term.cache:
            term.cache[lookup_in] = lookup_in(term)
        if (lookup := term.cache[lookup_in]) and not _varies(lookup.table):
            return self._lookup(lookup.probe, *self.constant(lookup.table, _indexed))
        return _Step(
            UNKNOWN,
            lambda domain: Domain(self._listed(term, domain).values()),
            lambda domain, wanted: Domain(
                value for value, result in self._listed(term, domain).items() if result in wanted
            ),
        )

    def _remainder(self, inner: Node, divisor: int) -> _Step:
        def forth(domain: Domain) -> Domain:
            unwrapped = [(a % divisor, a % divisor + b - a) for a, b in domain.intervals]
            wrapped = [(0, high - divisor) for _, high in unwrapped]
            return Domain.of_intervals(unwrapped + wrapped) & Domain.between(0, divisor - 1)

        def back(domain: Domain, wanted: Domain) -> Domain:
            taken = forth(domain)
            wanted &= taken
            if not wanted or wanted == taken:
                return domain if wanted else _NOTHING
            periods = _quotient(inner, divisor).forth(domain)
            self._spend(periods.size * len(wanted.intervals), inner)
            return domain & Domain.of_intervals(
                (period * divisor + low, period * divisor + high)
                for period in periods
                for low, high in wanted.intervals
            )

        return _Step(inner, forth, back)

    def _lookup(self, inner: Node, table: dict[int, int], entries: Domain) -> _Step:
        def found(domain: Domain) -> Domain:
            self._spend((listed := domain & entries).size, inner)
            return listed

        def forth(domain: Domain) -> Domain:
            listed = found(domain)
            return Domain([*map(table.__getitem__, listed), *[0] * (listed != domain)])

        def back(domain: Domain, wanted: Domain) -> Domain:
            listed = found(domain)
            kept = Domain(value for value in listed if table[value] in wanted)
            return kept | (domain - listed) if 0 in wanted else kept

        return _Step(inner, forth, back)

    def _listed(self, node: Node, domain: Domain) -> dict[int, Any]:
        self._spend(domain.size, node)
        return {value: value_of(node, self.scope | {_UNKNOWN_SLOT: value}) for value in domain}

    def _spend(self, count: int, node: Node) -> None:
        self._room -= count
        if self._room < 0:
            raise LimitError(f"it would list more than {MAX_LISTED:,} values of {node}")


def _locals(node: Node) -> frozenset[Node]:
    if _locals not in node.cache:
        node.cache[_locals] = frozenset(each for each in walk(node) if isinstance(each, Local))
    found: frozenset[Node] = node.cache[_locals]
    return found


def _varies(node: Node) -> bool:
    return UNKNOWN in _locals(node)


def _indexed(rows: tuple[tuple[int, int], ...]) -> tuple[dict[int, int], Domain]:
    table = dict(reversed(rows))  # the first row wins
    return table, Domain(table)


def _shift(inner: Node, sign: int, offset: int) -> _Step:
    """The step to `sign * inner + offset`."""

    def moved(domain: Domain, by: int) -> Domain:
        ends = ((sign * low + by, sign * high + by) for low, high in domain.intervals)
        return Domain.of_intervals((min(each), max(each)) for each in ends)

    return _Step(
        inner,
        lambda domain: moved(domain, offset),
        lambda domain, wanted: domain & moved(wanted, -sign * offset),
    )


def _quotient(inner: Node, divisor: int) -> _Step:
    def forth(domain: Domain) -> Domain:
        return Domain.of_intervals((a // divisor, b // divisor) for a, b in domain.intervals)

    def back(domain: Domain, wanted: Domain) -> Domain:
        stretches = ((low * divisor, (high + 1) * divisor - 1) for low, high in wanted.intervals)
        return domain & Domain.of_intervals(stretches)

    return _Step(inner, forth, back)
