"""Aggregates, membership and quantifiers over the collection of each row."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np

from graphmodel.analysis.aggregates import one_at_a_time, summarised
from graphmodel.analysis.guarantees import Facts, names_in
from graphmodel.analysis.inlining import lookup_in
from graphmodel.analysis.rewriting import negated
from graphmodel.fast.vector import integers
from graphmodel.fast.vector.columns import Nested, Table, cell_types, take
from graphmodel.fast.vector.expressions import evaluate
from graphmodel.fast.vector.frames import Frame, for_all
from graphmodel.fast.vector.grouping import (
    Keyed,
    firsts,
    is_distinct,
    located,
    looked_up,
    numbered,
    packed_keys,
    sorting,
    tally,
)
from graphmodel.fast.vector.integers import Array, Column, chosen, filled, joined
from graphmodel.fast.vector.owners import Owners
from graphmodel.fast.vector.patterns import entered, flattened
from graphmodel.fast.vector.summaries import by_join
from graphmodel.language.nodes import Apply, Every, Node, type_of
from graphmodel.language.operators import Op


def every(node: Every, frame: Frame) -> Column:
    each, *later = node.variables
    if (found := _by_joins(node, frame)) is not None:
        return found
    inner, owners = entered(each, frame, negated(node.condition), later)
    rest = Every(tuple(later), node.condition) if later else node.condition
    return for_all(partial(evaluate, rest), inner, owners)


def in_order(whole: Node, frame: Frame) -> Nested:
    owners, table = flattened(whole, frame, bounded=False)
    order, _ = sorting(_owned_keys(owners, list(table.columns)))
    return Nested.of(table.take(order, table.size), owners.sizes())


def aggregate(node: Apply, frame: Frame) -> Column:
    lookup = lookup_in(node)
    if lookup and not frame.varies(names_in(lookup.table)) and Facts().is_total(node):
        return _first_match(evaluate(lookup.probe, frame), lookup.table, frame)
    if frame.varies(names_in(node.operands[-1])) and (found := _by_joins(node, frame)) is not None:
        return found
    if (nested := one_at_a_time(node)) is not node:
        return evaluate(nested, frame)
    if node.operator in (Op.MEMBER, Op.CHOOSES):
        element, whole = node.operands if node.operator is Op.MEMBER else node.operands[::-1]
        return _is_member(evaluate(element, frame), whole, frame)
    (whole,) = node.operands
    owners, table = flattened(whole, frame)
    if node.operator in _OF_INTEGERS:
        return _OF_INTEGERS[node.operator](owners, table.columns[0])
    return _OF_ROWS[node.operator](owners, _as_keys(table, whole))


def _as_keys(table: Table, whole: Node) -> list[Column]:
    cells = zip(table.columns, cell_types(type_of(whole)), strict=True)
    return [numbered([cell], [table.size], kind)[0] for cell, kind in cells]


def first_clash(node: Apply, frame: Frame) -> list[int]:
    """Return the first two rows that repeat a value, or that do not increase."""
    (whole,) = node.operands
    owners, table = flattened(whole, frame)
    values = _owned_keys(owners, _as_keys(table, whole))
    if node.operator is Op.INCREASING:
        before = int(np.argmax(values[:-1] >= values[1:]))
        return [before, before + 1]
    order, ordered = sorting(values)
    later = int(order[1:][ordered[1:] == ordered[:-1]].min())
    return [int(np.argmax(values == values[later])), later]


def _shared_table(whole: Node, frame: Frame) -> Table:
    shared = take(evaluate(whole, frame), 0)
    table: Table = shared.table.take(slice(shared.starts, shared.stops), shared.sizes)
    return table


def _is_member(element: Column, whole: Node, frame: Frame) -> Column:
    if frame.size == 1 or frame.varies(names_in(whole)):
        owners, table = flattened(whole, frame)
        return owners.tally(table.columns[0] == take(element, owners.rows)) > 0
    table = _shared_table(whole, frame)
    probes, entries = packed_keys(Keyed(frame.size, [element]), Keyed(table.size, table.columns))
    return located(probes, entries if is_distinct(entries) else tally(entries)[0]) >= 0


def _first_match(probe: Column, pairs: Node, frame: Frame) -> Column:
    table = _shared_table(pairs, frame)
    probes, entries = packed_keys(Keyed(frame.size, [probe]), Keyed(table.size, table.columns[:1]))
    order, ordered = sorting(entries)
    first = firsts(ordered)
    results = filled(take(table.columns[1], order[first]), len(first))
    return looked_up(probes, ordered[first], results, 0)


def _by_joins(node: Node, frame: Frame) -> Column | None:
    """Aggregate over items that many rows share, if that can be done without listing the pairs."""
    if frame.size == 1 or not (found := summarised(node)):
        return None
    for summary in found.summaries:
        if summary.node not in frame.known:
            if (column := by_join(summary, frame)) is None:
                return None
            frame.known[summary.node] = column
    return evaluate(found.formula, frame)


def _range(owners: Owners, values: Column) -> Column:
    width = integers.subtract(owners.greatest(values), owners.least(values))
    return chosen(owners.sizes() > 0, integers.add(width, 1), 0)


def _at_end(owners: Owners, values: Column, *, last: bool) -> Column:
    runs = Nested.of(Table(owners.size, [values]), owners.sizes())
    padded = joined([values, 0], [owners.size, 1])
    return take(padded, chosen(runs.sizes > 0, runs.stops - 1 if last else runs.starts, -1))


def _owned_keys(owners: Owners, keys: list[Column]) -> Array:
    return packed_keys(Keyed(owners.size, keys if owners.count == 1 else [owners.rows, *keys]))[0]


def _distinct_count(owners: Owners, keys: list[Column]) -> Column:
    if owners.count == 1:
        return len(tally(_owned_keys(owners, keys))[0])
    order, ordered = sorting(_owned_keys(owners, keys))
    first = firsts(ordered)
    return owners.take(order[first], len(first)).sizes()


def _all_distinct(owners: Owners, keys: list[Column]) -> Column:
    if is_distinct(_owned_keys(owners, keys)):
        return True
    return owners.count > 1 and _distinct_count(owners, keys) == owners.sizes()


def _is_monotone(owners: Owners, keys: list[Column], *, broken: np.ufunc) -> Column:
    (values,), size = packed_keys(Keyed(owners.size, keys)), max(owners.size - 1, 0)
    before, after = owners.take(slice(0, size), size), owners.take(slice(1, size + 1), size)
    return before.tally(broken(values[:-1], values[1:]) & (before.rows == after.rows)) == 0


_OF_INTEGERS: dict[Op, Callable[[Owners, Column], Column]] = {
    Op.SUM: Owners.sum,
    Op.PRODUCT: Owners.product,
    Op.MINVAL: Owners.least,
    Op.MAXVAL: Owners.greatest,
    Op.RANGE: _range,
    Op.FIRST: partial(_at_end, last=False),
    Op.LAST: partial(_at_end, last=True),
}
_OF_ROWS: dict[Op, Callable[[Owners, list[Column]], Column]] = {
    Op.NVAL: _distinct_count,
    Op.DISTINCT: _all_distinct,
    Op.INCREASING: partial(_is_monotone, broken=np.greater_equal),
    Op.NON_INCREASING: partial(_is_monotone, broken=np.less),
}
OPERATORS = {Op.MEMBER, Op.CHOOSES, *_OF_INTEGERS, *_OF_ROWS}
"""Those that `aggregate` has a kernel for."""
