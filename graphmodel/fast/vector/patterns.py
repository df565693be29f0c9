"""The rows of patterns and derived collections, for every row of a frame."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from graphmodel.analysis.aggregates import JoinKey, lookup_key
from graphmodel.analysis.guarantees import names_in
from graphmodel.analysis.rewriting import all_of, compared
from graphmodel.fast.vector.columns import (
    Items,
    Nested,
    Table,
    concatenated,
    placeholder,
    selected,
    spread,
    take,
    varies,
)
from graphmodel.fast.vector.expressions import evaluate
from graphmodel.fast.vector.frames import Frame
from graphmodel.fast.vector.grouping import (
    Keyed,
    is_distinct,
    located,
    matches,
    numbered,
    packed_keys,
    sorting,
)
from graphmodel.fast.vector.integers import Column, joined, least
from graphmodel.fast.vector.owners import Owners
from graphmodel.language.nodes import (
    Attribute,
    Collect,
    Each,
    Key,
    Node,
    Pattern,
    collection_type,
    type_of,
)
from graphmodel.language.traversal import key_rule
from graphmodel.language.types import SETS


def collected(node: Collect, frame: Frame) -> Nested:
    """Return the collection; one that only selects attributes shares their columns."""
    match node.patterns:
        case [Pattern([each], values, where=None)] if type_of(each.collection) not in SETS:
            cells: list[Node] = [Attribute(each, name) for name in collection_type(each).names]
            if all(value in cells for value in values):
                whole = evaluate(each.collection, frame)
                columns = [whole.table.columns[cells.index(value)] for value in values]
                return Nested(Table(whole.table.size, columns), whole.starts, whole.stops)
    owners, table = flattened(node, frame, bounded=False)
    return Nested.of(table, owners.sizes())


def flattened(whole: Node, frame: Frame, *, bounded: bool = True) -> tuple[Owners, Table]:
    """Return the items of each row's collection, or the elements of its set, one after another."""
    if not isinstance(whole, Collect):
        owners, items = frame.items_of(evaluate(whole, frame), bounded=bounded)
        return owners, items.table.take(items.rows, owners.size)
    if not whole.patterns:
        return Owners.of(0, 0, frame.size), placeholder(whole.type).table
    owned, tables = zip(*(_rows(each, frame, bounded) for each in whole.patterns), strict=True)
    table = concatenated(tables)
    if len(tables) == 1 or frame.size == 1:
        return Owners(owned[0].rows, table.size, frame.size), table
    order, rows = sorting(joined([each.rows for each in owned], [each.size for each in owned]))
    return Owners(rows, table.size, frame.size), table.take(order, table.size)


def _rows(pattern: Pattern, frame: Frame, bounded: bool) -> tuple[Owners, Table]:
    (in_step, pairs), relation = key_rule(pattern), pattern.positions
    order = [compared(Key(a), relation, Key(b)) for a, b in pairs if relation]
    test = all_of([*order, pattern.where])
    inner, owners = frame, Owners.of(slice(0, frame.size), frame.size, frame.size)
    for position, each in enumerate(pattern.variables):
        if each in in_step[1:]:
            inner, step = _in_step(each, in_step[0], inner)
        else:
            later = pattern.variables[position + 1 :]
            inner, step = entered(each, inner, test, later, bounded=bounded and frame.size > 1)
        owners = owners.take(step.rows, step.size)
    rows, size = selected(evaluate(test, inner), inner.size)
    inner = inner if size == inner.size else inner.take(rows, size)
    return owners.take(rows, size), Table(size, [evaluate(x, inner) for x in pattern.values])


def _in_step(each: Each, leader: Each, frame: Frame) -> tuple[Frame, Owners]:
    """Bind a variable to the item with the leader's key, on the rows where there is one."""
    whole, led = evaluate(each.collection, frame), evaluate(leader, frame)
    if isinstance(led.rows, slice) and not varies(led.starts) and not varies(whole):
        first = led.rows.start - led.starts
        size = max(0, least(frame.size, whole.sizes - first))
        rows, start = slice(0, size), whole.starts + first
        items = Items(whole.table, slice(start, start + size), whole.starts)
    else:
        rows, size = selected(led.keys <= whole.sizes, frame.size)
        items = take(Items(whole.table, whole.starts + led.keys - 1, whole.starts), rows)
    return frame.take(rows, size, {each: items}), Owners(rows, size, frame.size)


def entered(
    each: Each, frame: Frame, wanted: Node, later: Sequence[Each] = (), *, bounded: bool = True
) -> tuple[Frame, Owners]:
    """Return a row per item of a variable. Rows that cannot meet `wanted` may be left out."""
    whole = evaluate(each.collection, frame)
    join = lookup_key(each, wanted, tuple(later)) if frame.size > 1 and not varies(whole) else None
    if join and not frame.varies(names_in(join.own) - {each}):
        owners, items = matching(whole, each, join, frame, bounded=bounded)
    else:
        owners, items = frame.items_of(whole, bounded=bounded)
    return frame.enter(owners, {each: as_variable(each, items)}), owners


def as_variable(variable: Node, items: Items) -> Column:
    over_set = isinstance(variable, Each) and type_of(variable.collection) in SETS
    return items.attribute(0) if over_set else items


def matching(
    whole: Nested,
    variable: Node,
    join: JoinKey,
    frame: Frame,
    *,
    bounded: bool = True,
    ordered: bool = True,
) -> tuple[Owners, Items]:
    """List for each row the items of a shared collection that join with it, in key order.

    Unless `ordered`, the items of different rows may be interleaved.
    """
    alone = frame.row()
    everything, items = alone.items_of(whole)
    inner = alone.enter(everything, {variable: as_variable(variable, items)})
    entries, probes = packed_keys(*key_columns([join], inner, frame))
    if not ordered and is_distinct(probes):
        found = located(entries, probes)
        rows, size = selected(found >= 0, len(found))
        return Owners(found[rows], size, frame.size), take(items, rows)
    order, starts, stops = matches(probes, entries)
    if bounded:
        frame.check_growth(int(np.sum(stops - starts)), len(entries))
    owners, places = spread(starts, stops - starts)
    return Owners(owners, len(owners), frame.size), take(items, order[places])


def key_columns(keys: Iterable[Sequence[Node]], *frames: Frame) -> list[Keyed]:
    """Evaluate keys, each given as one expression per frame, as integers."""
    sizes = [frame.size for frame in frames]
    columns = [numbered(list(map(evaluate, key, frames)), sizes, type_of(key[0])) for key in keys]
    return [Keyed(size, [each[side] for each in columns]) for side, size in enumerate(sizes)]
