"""The next entry of a table that has a given value, or the next greater value."""

from graphmodel import (
    NARC,
    PRODUCT,
    SUCC,
    Constraint,
    Graph,
    collection,
    derived,
    distinct,
    dvar,
    implies,
    item,
    range_,
    size,
)

from .._vocabulary import VARIABLES, between
from ..arithmetic._extremum import attained
from ..arithmetic.minimum import least_above, minimum
from ..sequences.increasing import strictly_increasing

VAR1, VAR2 = dvar("VAR1"), dvar("VAR2")

next_greater_element = Constraint(
    "next_greater_element",
    arguments=[VAR1, VAR2, VARIABLES],
    purpose="The values go strictly up, and VAR2 is the first to exceed VAR1.",
    origin="Due to Carlsson.",
    restrictions=[VAR1 < VAR2, size(VARIABLES) > 0],
    typical=[size(VARIABLES) > 1, range_(VARIABLES.var) > 1],
    graph=[strictly_increasing.graphs, least_above(derived("V", item(var=VAR1)), VAR2)],
    checker=lambda floor, found, values: (
        values == sorted(set(values)) and found == next((v for v in values if v > floor), None)
    ),
    claims=[implies("minimum_greater_than", VAR2, VAR1, VARIABLES)],
    examples=[(4, 6, [1, 4, 6, 9])],
    counterexamples=[(4, 9, [1, 4, 6, 9])],
    keywords=["order constraint", "minimum", "data constraint", "table"],
)

THRESHOLD, INDEX, VAL = dvar("THRESHOLD"), dvar("INDEX"), dvar("VAL")
TABLE = collection("TABLE", index=int, value=dvar)

next_element = Constraint(
    "next_element",
    arguments=[THRESHOLD, INDEX, TABLE, VAL],
    purpose="INDEX is the first index after THRESHOLD at which TABLE holds VAL.",
    origin="Due to Beldiceanu.",
    restrictions=[
        between(1, INDEX, size(TABLE)),
        THRESHOLD < INDEX,
        size(TABLE) > 0,
        between(1, TABLE.index, size(TABLE)),
        distinct(TABLE.index),
    ],
    typical=[size(TABLE) > 1, range_(TABLE.value) > 1],
    graph=Graph(
        derived("ITEM", item(index=THRESHOLD, value=VAL)),
        TABLE,
        generator=PRODUCT,
        arc=lambda sought, entry: [sought.index < entry.index, sought.value == entry.value],
        properties=[NARC > 0],
        sets=SUCC(lambda entries: minimum(INDEX, entries.index)),
    ),
    checker=lambda threshold, index, table, sought: (
        index == next((i for i, value in sorted(table) if i > threshold and value == sought), None)
    ),
    automaton=attained(
        TABLE, INDEX, of="index", ignoring=lambda a: (a.index <= THRESHOLD) | (a.value != VAL)
    ),
    examples=[(1, 3, [(1, 7), (2, 4), (3, 7), (4, 7)], 7)],
    counterexamples=[(1, 4, [(1, 7), (2, 4), (3, 7), (4, 7)], 7)],
    keywords=["data constraint", "minimum", "table", "derived collection"],
)
