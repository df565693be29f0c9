"""A run of consecutive entries of a table."""

from collections.abc import Callable
from typing import Any

from graphmodel import (
    NARC,
    PRODUCT,
    Automaton,
    Constraint,
    Expr,
    Graph,
    collection,
    dvar,
    extensible,
    if_then,
    increasing_seq,
    range_,
    size,
    swappable,
    transition,
)

from .._vocabulary import OUR_GRAPH, between

INDEX = dvar("INDEX")
ARRAY, ENTRIES = collection("TABLE", value=int), collection("ENTRIES", entry=dvar)


def _run(table: Expr, start: Expr, end: Expr, wanted: Callable[[Expr], Expr]) -> Automaton:
    """Accept if each entry from position `start` to `end` has the value `wanted` of it."""
    return Automaton(
        table,
        transitions=lambda a: [
            transition("before", "before", when=a.key < start),
            transition("before", "after", when=a.key > end),
            transition("before", "inside", when=a.value == wanted(a)),
            transition("inside", "after", when=a.key > end),
            transition("inside", "inside", when=a.value == wanted(a)),
            transition("after", "after"),
        ],
    )


elementn = Constraint(
    "elementn",
    arguments=[INDEX, ARRAY, ENTRIES],
    purpose="ENTRIES is what TABLE holds from position INDEX onwards, for as long as it is.",
    origin="Due to Flener.",
    restrictions=[
        between(1, INDEX, size(ARRAY) - size(ENTRIES) + 1),
        size(ARRAY) > 0,
        size(ENTRIES) > 0,
        size(ARRAY) >= size(ENTRIES),
    ],
    typical=[size(ARRAY) > 1, range_(ARRAY.value) > 1, size(ENTRIES) > 1],
    graph=Graph(
        ENTRIES,
        ARRAY,
        generator=PRODUCT,
        arc=lambda a, cell: [INDEX + a.key - 1 == cell.key, a.entry == cell.value],
        properties=[NARC == size(ENTRIES)],
    ),
    checker=lambda index, table, entries: table[index - 1 :][: len(entries)] == entries,
    automaton=_run(
        ARRAY, INDEX, INDEX + size(ENTRIES) - 1, lambda a: ENTRIES[a.key - INDEX + 1].entry
    ),
    claims=[swappable(ARRAY.value, ENTRIES.entry), extensible(ARRAY, where="suffix")],
    examples=[(2, [8, 5, 1, 5, 3], [5, 1, 5])],
    counterexamples=[(3, [8, 5, 1, 5, 3], [5, 1, 5])],
    keywords=[OUR_GRAPH, "data constraint", "sliding sequence constraint", "table"],
)

ITEM = collection("ITEM", from_=dvar, cst_from=int, to=dvar, cst_to=int, value=dvar)
TABLE = collection("TABLE", index=int, value=dvar)


def _check_elem_from_to(items: list[Any], table: list[Any]) -> bool:
    ((start, start_offset, end, end_offset, value),) = items
    run = table[max(start + start_offset - 1, 0) : max(end + end_offset, 0)]
    return all(entry.value == value for entry in run)


elem_from_to = Constraint(
    "elem_from_to",
    synonyms=["element_from_to"],
    arguments=[ITEM, TABLE],
    purpose="Each entry of TABLE whose index lies between from + cst_from and to + cst_to has the "
    "value of the one item. There may be no such entry.",
    origin="A variant of elem.",
    restrictions=[
        between(1, ITEM.from_, size(TABLE)),
        between(1, ITEM.to, size(TABLE)),
        ITEM.from_ <= ITEM.to,
        size(ITEM) == 1,
        between(1, TABLE.index, size(TABLE)),
        increasing_seq(TABLE.index),
    ],
    typical=[
        between(0, ITEM.cst_from, 1),
        between(-1, ITEM.cst_to, 1),
        size(TABLE) > 1,
        range_(TABLE.value) > 1,
    ],
    graph=Graph(
        ITEM,
        TABLE,
        generator=PRODUCT,
        arc=lambda a, entry: if_then(
            between(a.from_ + a.cst_from, entry.index, a.to + a.cst_to), entry.value == a.value
        ),
        properties=[NARC == size(TABLE)],
    ),
    checker=_check_elem_from_to,
    automaton=_run(
        TABLE,
        ITEM[1].from_ + ITEM[1].cst_from,
        ITEM[1].to + ITEM[1].cst_to,
        lambda _: ITEM[1].value,
    ),
    claims=[swappable(ITEM.value, TABLE.value)],
    examples=[([(1, 1, 3, 0, 5)], [(1, 8), (2, 5), (3, 5), (4, 1)])],
    counterexamples=[([(1, 1, 3, 1, 5)], [(1, 8), (2, 5), (3, 5), (4, 1)])],
    keywords=[OUR_GRAPH, "data constraint", "array constraint", "table", "variable indexing"],
)
