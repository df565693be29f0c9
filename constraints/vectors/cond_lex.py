"""Vectors ranked by a table that lists them in order of preference."""

from collections.abc import Callable
from operator import ge, gt, le, lt
from typing import Any

from graphmodel import (
    Automaton,
    Constraint,
    Expr,
    assign,
    collection,
    counter,
    determined,
    distinct,
    dvar,
    every,
    implies,
    minval,
    permutable,
    same_size,
    size,
    swappable,
    transition,
)

from .._vocabulary import between
from ..tables.in_relation import TUPLE_OF_VALS, in_relation, vec_eq_tuple

VECTOR = collection("VECTOR", var=dvar)
VECTOR1, VECTOR2 = collection("VECTOR1", var=dvar), collection("VECTOR2", var=dvar)
TABLE = collection("PREFERENCE_TABLE", tuple=TUPLE_OF_VALS)
COST = dvar("COST")
ROW, ROW1, ROW2 = counter("ROW"), counter("ROW1"), counter("ROW2")

_ORIGIN = "After the conditional lexicographic orders of Wallace and Wilson (2006)."
_KEYWORDS = ["order constraint", "vector", "lexicographic order", "preferences"]
_PREFERENCES = [[2, 7], [5, 5], [2, 5], [5, 7]]


def _listed(*vectors: Expr) -> list[Expr]:
    """Restrict the table to distinct tuples, among which are these vectors."""
    return [
        size(TUPLE_OF_VALS) >= 1,
        size(vectors[0]) == size(TUPLE_OF_VALS),
        same_size(TABLE.tuple),
        distinct(TABLE.tuple),
        *(in_relation(vector, TABLE) for vector in vectors),
    ]


def _rank(vector: Expr) -> Expr:
    return minval(TABLE, lambda row: row.key, where=lambda row: vec_eq_tuple(vector, row.tuple))


def _child(node: Expr, read: Expr) -> Expr:
    """Go down the trie of the table, whose nodes are numbered by the first row through them."""
    return minval(
        TABLE,
        lambda row: row.key,
        where=lambda row: [
            row.tuple[read.key].val == read.var,
            every(
                row.tuple, lambda v: (v.key >= read.key) | (v.val == TABLE[node].tuple[v.key].val)
            ),
        ],
    )


cond_lex_cost = Constraint(
    "cond_lex_cost",
    arguments=[VECTOR, TABLE, COST],
    purpose="VECTOR is the tuple at position COST of the table.",
    origin=_ORIGIN,
    restrictions=[_listed(VECTOR), between(1, COST, size(TABLE))],
    condition=_rank(VECTOR) == COST,
    checker=lambda vector, table, cost: table[cost - 1] == vector,
    automaton=Automaton(
        VECTOR,
        initially=[assign(ROW, 1)],
        transitions=lambda a: [transition("s", "s", assign(ROW, _child(ROW, a)))],
        accept=ROW == COST,
    ),
    typical=[size(TUPLE_OF_VALS) > 1, size(VECTOR) > 1, size(TABLE) > 1],
    claims=[
        permutable(VECTOR, TABLE.tuple, in_step=True),
        swappable(VECTOR.var, TABLE.tuple.val),
        determined(COST, by=[VECTOR, TABLE]),
    ],
    examples=[([2, 5], _PREFERENCES, 3)],
    counterexamples=[([2, 5], _PREFERENCES, 1)],
    keywords=[_KEYWORDS, "cost filtering constraint"],
)


def _ranked(
    name: str, compare: Callable[[Any, Any], Any], *implied: str, **entry: Any
) -> Constraint:
    return Constraint(
        name,
        arguments=[VECTOR1, VECTOR2, TABLE],
        origin=_ORIGIN,
        restrictions=[size(VECTOR1) == size(VECTOR2), _listed(VECTOR1, VECTOR2)],
        condition=compare(_rank(VECTOR1), _rank(VECTOR2)),
        checker=lambda first, second, table: compare(table.index(first), table.index(second)),
        automaton=Automaton(
            VECTOR1,
            VECTOR2,
            initially=[assign(ROW1, 1), assign(ROW2, 1)],
            transitions=lambda a, b: [
                transition("s", "s", assign(ROW1, _child(ROW1, a)), assign(ROW2, _child(ROW2, b)))
            ],
            accept=compare(ROW1, ROW2),
        ),
        typical=[size(each) > 1 for each in (TUPLE_OF_VALS, VECTOR1, VECTOR2, TABLE)],
        claims=[
            permutable(VECTOR1, VECTOR2, TABLE.tuple, in_step=True),
            swappable(VECTOR1.var, VECTOR2.var, TABLE.tuple.val),
            map(implies, implied),
        ],
        keywords=_KEYWORDS,
        **entry,
    )


cond_lex_less = _ranked(
    "cond_lex_less",
    lt,
    "cond_lex_lesseq",
    purpose="The table lists VECTOR1 before VECTOR2.",
    examples=[([5, 5], [2, 5], _PREFERENCES)],
    counterexamples=[([2, 5], [2, 7], _PREFERENCES), ([2, 5], [2, 5], _PREFERENCES)],
)

cond_lex_lesseq = _ranked(
    "cond_lex_lesseq",
    le,
    purpose="The table lists VECTOR1 no later than VECTOR2.",
    examples=[([5, 5], [2, 5], _PREFERENCES), ([2, 5], [2, 5], _PREFERENCES)],
    counterexamples=[([2, 5], [2, 7], _PREFERENCES)],
)

cond_lex_greater = _ranked(
    "cond_lex_greater",
    gt,
    "cond_lex_greatereq",
    purpose="The table lists VECTOR1 after VECTOR2.",
    examples=[([2, 5], [5, 5], _PREFERENCES)],
    counterexamples=[([2, 7], [2, 5], _PREFERENCES), ([2, 5], [2, 5], _PREFERENCES)],
)

cond_lex_greatereq = _ranked(
    "cond_lex_greatereq",
    ge,
    purpose="The table lists VECTOR1 no earlier than VECTOR2.",
    examples=[([2, 5], [5, 5], _PREFERENCES), ([2, 5], [2, 5], _PREFERENCES)],
    counterexamples=[([2, 7], [2, 5], _PREFERENCES)],
)
