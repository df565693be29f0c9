"""The operators that make a set, or the subsets of a collection, on open values."""

from collections import defaultdict
from itertools import combinations
from math import comb

from graphmodel.solving.logic import any_of, at_most, both, either, equal
from graphmodel.solving.reachability import Reachability
from graphmodel.solving.terms import (
    MAX_GATES,
    Condition,
    Integer,
    high,
    low,
    span,
    too_large,
)
from graphmodel.solving.values import Rows, elements, members


def intersection(left: Rows, right: Rows) -> Rows:
    mine, theirs = members(left), members(right)
    return elements({each: both(mine[each], theirs[each]) for each in mine if each in theirs})


def union(left: Rows, right: Rows) -> Rows:
    mine, theirs = members(left), members(right)
    return elements({x: either(mine.get(x, 0), theirs.get(x, 0)) for x in mine | theirs})


def interval(least: Integer, greatest: Integer) -> Rows:
    within = span(low(least), high(greatest))
    return elements({x: both(at_most(least, x), at_most(x, greatest)) for x in within})


def reachable(source: Integer, arcs: Rows) -> Rows:
    starts, ways = _cases(source), defaultdict(list)
    for present, (tail, head) in arcs:
        heads = _cases(head)
        for start, leaves in _cases(tail).items():
            for end, enters in heads.items():
                ways[start, end].append(both(present, leaves, enters))
    vertices = sorted({*starts, *(vertex for edge in ways for vertex in edge)})
    reaches = Reachability(vertices, {edge: any_of(each) for edge, each in ways.items()})
    return elements(
        {v: any_of(both(on, reaches(start, v)) for start, on in starts.items()) for v in vertices}
    )


def _cases(value: Integer) -> dict[int, Condition]:
    return {each: equal(value, each) for each in span(low(value), high(value))}


def subsets(whole: Rows, size: Integer) -> Rows:
    sizes = range(max(low(size), 0), min(high(size), len(whole.rows)) + 1)
    if sum(comb(len(whole.rows), each) for each in sizes) > MAX_GATES:
        raise too_large("subsets")
    return Rows.of(
        (
            both(equal(size, each), *(present for present, _ in chosen)),
            Rows.certain(row for _, row in chosen),
        )
        for each in sizes
        for chosen in combinations(whole, each)
    )
