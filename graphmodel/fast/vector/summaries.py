"""Aggregates over each vertex's successors, without listing them where the arcs allow it."""

from __future__ import annotations

import numpy as np

from graphmodel.analysis.aggregates import Summary
from graphmodel.errors import LimitError, UndefinedError
from graphmodel.fast.joins import START, STOP, join_of
from graphmodel.fast.vector.arcs import Runs
from graphmodel.fast.vector.columns import Items, Nested, Table, take, varies
from graphmodel.fast.vector.expressions import evaluate
from graphmodel.fast.vector.frames import Frame
from graphmodel.fast.vector.graphs import FinalGraphs
from graphmodel.fast.vector.grouping import Keyed, firsts, is_distinct, packed_keys, sorting
from graphmodel.fast.vector.integers import Array, Column, chosen, filled, joined, running_sums
from graphmodel.fast.vector.overlaps import Bound, Side, overlapping
from graphmodel.fast.vector.patterns import as_variable
from graphmodel.fast.vector.vertices import Vertices
from graphmodel.language.operators import Op


def by_join(summary: Summary, frame: Frame) -> Column | None:
    """Return an aggregate on every row; None if it is better to list each row's items.

    A join reads items that the reference may never reach, so an error is left to that listing.
    """
    whole = evaluate(summary.member.collection, frame)
    sizes, windows = filled(whole.sizes, frame.size), varies(whole)
    stored = whole.table.size if windows else int(sizes[0])
    varying = frozenset(name for name in summary.other_names if frame.varies([name]))
    slides, settings = windows and not varying and summary.slides, frame.settings
    few = stored if slides else settings.stored_per_vertex * (stored + frame.size)
    if sizes.sum() <= max(few, settings.chunk // 16):
        return None
    start = 0 if windows else take(whole.starts, 0)
    members = Items(whole.table, slice(start, start + stored), start)
    items = frame.row().take(0, stored, {summary.member: as_variable(summary.member, members)})
    try:
        if slides:
            return _sliding(summary, whole, items)
        join = join_of(summary, varying, windows=windows, strategy=settings.strategy)
        if join is None:
            return None
        rows = frame.bind({START: whole.starts, STOP: whole.stops})
        tables = [
            Table(side.size, [evaluate(each, side) for each in columns])
            for side, columns in ((rows, join.of_rows), (items, join.of_items))
        ]
    except (UndefinedError, LimitError):
        return None
    inputs = zip(join.plan.inputs, tables, strict=True)
    graph = frame.row().bind({name: Nested(table, 0, table.size) for name, table in inputs})
    graphs = FinalGraphs(Vertices(join.plan, graph))
    values = joined([0, tables[1].columns[0]], [frame.size, stored])
    return over_neighbours(graphs, summary.operator, values)[: frame.size]


def _sliding(summary: Summary, windows: Nested, items: Frame) -> Column:
    """Subtract running sums: of the values, or of the places where their order is broken."""
    if summary.operator is Op.SUM:
        running = running_sums(evaluate(summary.weight, items), items.size)
        return running[windows.stops] - running[windows.starts]
    values = filled(evaluate(summary.value, items), items.size)
    broken = np.greater_equal if summary.operator is Op.INCREASING else np.less
    running = running_sums(np.append(broken(values[:-1], values[1:]), False), items.size)
    return running[np.maximum(windows.stops - 1, windows.starts)] == running[windows.starts]


def over_neighbours(
    graphs: FinalGraphs, operator: Op, values: Array, among: Column = True, backward: bool = False
) -> Array:
    """Aggregate the values of each vertex's successors, or predecessors, that are in a mask."""
    if operator is Op.SUM:
        return graphs.sums(chosen(among, values, 0), backward=backward)
    (keys,), among = packed_keys(Keyed(graphs.size, [values])), filled(among, graphs.size)
    if operator is Op.NVAL:
        codes = np.where(among, np.unique(keys, return_inverse=True)[1] + 1, 0)
        left_out = False if among.all() else graphs.sums(~among, backward=backward) > 0
        return _distinct_counts(graphs, codes, backward) - left_out
    order = sorting(keys)[0] if operator in (Op.MINVAL, Op.MAXVAL) else np.arange(graphs.size)
    order = order[::-1] if operator in (Op.MINVAL, Op.FIRST) else order
    ranks, best = np.zeros(graphs.size, np.int64), np.zeros(graphs.size, np.int64)
    ranks[order] = np.arange(1, graphs.size + 1)
    for part in graphs.parts(backward=backward):
        part.raise_to_greatest(best, ranks * among)
    return np.where(best > 0, values[order[best - 1]], 0)


def _distinct_counts(graphs: FinalGraphs, codes: Array, backward: bool) -> Array:
    counts = np.zeros(graphs.size, np.int64)
    match graphs.parts(backward=backward):
        case [Runs(backward=True) as runs]:
            counts[runs.line] = _distinct_over_places(runs, codes[runs.anchors])
        case [Runs() as runs] if is_distinct(runs.anchors):
            counts[runs.anchors] = _distinct_in_runs(runs, codes[runs.line])
        case _:
            for arcs in graphs.neighbours(np.ones(graphs.size, bool), backward=backward):
                pairs = np.unique(arcs.tails * (graphs.size + 1) + codes[arcs.heads])
                np.add.at(counts, pairs // (graphs.size + 1), 1)
    return counts


def _distinct_over_places(runs: Runs, codes: Array) -> Array:
    """Trim the runs that have one code so that they do not overlap, and count those on a place."""
    offsets = codes * (len(runs.line) + 1)
    order, starts = sorting(offsets + runs.starts)
    reached = np.maximum.accumulate((offsets + runs.stops)[order])
    starts = np.maximum(starts, np.append(0, reached)[:-1])
    return runs.cover(starts - offsets[order], reached - offsets[order], 1)


def _distinct_in_runs(runs: Runs, codes: Array) -> Array:
    """Count the places of each run whose code last occurred before the run."""
    (order, ordered), places = sorting(codes), np.arange(len(codes))
    previous = np.empty(len(codes), np.int64)
    previous[order] = np.append(-1, order)[:-1]
    previous[order[firsts(ordered)]] = -1
    turns, _ = sorting(*packed_keys(Keyed(len(runs.anchors), [runs.starts, runs.stops])))
    starts, stops = runs.starts[turns], runs.stops[turns]
    counts = np.empty(len(turns), np.int64)
    if (stops[1:] >= stops[:-1]).all():
        # The runs slide one way, so those that count a place are consecutive.
        first = np.maximum(starts.searchsorted(previous, "right"), stops.searchsorted(places + 1))
        past = np.maximum(first, starts.searchsorted(places, "right"))
        counts[turns] = Runs(runs.limits, places, first, past, turns).cover(first, past, 1)
        return counts
    ends = [Side(x, np.zeros(len(x), np.int64)) for x in (turns, places)]
    at_least = [Bound(stops - 1, places), Bound(starts - 1, previous)]
    return overlapping(runs.limits, ends, [Bound(starts, places)], at_least).sums()[: len(turns)]
