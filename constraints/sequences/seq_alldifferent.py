"""The longest run of values that all differ."""

from typing import Any

from graphmodel import (
    MAX_ARITY,
    NARC,
    PATH_1,
    PATH_N,
    Constraint,
    Erratum,
    Graph,
    determined,
    dvar,
    implies,
    size,
    translatable,
)

from .._vocabulary import VARIABLES, between
from ..distinct.alldifferent import alldifferent
from ._shapes import NOT_CONSTANT

SIZE = dvar("SIZE")


def _distinct_prefix(values: list[int]) -> int:
    return next((i for i, value in enumerate(values) if value in values[:i]), len(values))


def _longest_alldifferent(kind: str, **entry: Any) -> Constraint:
    return Constraint(
        f"size_max_{kind}seq_alldifferent",
        synonyms=[
            f"size_maximal_{kind}sequence_{word}"
            for word in ("alldiff", "alldistinct", "alldifferent")
        ],
        arguments=[SIZE, VARIABLES],
        restrictions=between(0, SIZE, size(VARIABLES)),
        typical=[SIZE > 2, SIZE < size(VARIABLES), NOT_CONSTANT],
        claims=[
            translatable(VARIABLES.var),
            determined(SIZE, by=VARIABLES),
            implies("atleast_nvalue"),
        ],
        keywords=["sliding sequence constraint", "all different", "hypergraph"],
        **entry,
    )


_DISTINCT_PREFIXES = Graph(
    VARIABLES, generator=PATH_1, arc=lambda run: alldifferent(run), properties=[NARC == SIZE]
)

size_max_starting_seq_alldifferent = _longest_alldifferent(
    "starting_",
    purpose="The longest prefix that repeats no value has SIZE items.",
    origin="A variant of size_max_seq_alldifferent.",
    graph=_DISTINCT_PREFIXES,
    checker=lambda longest, values: longest == _distinct_prefix(values),
    examples=[(3, [5, 1, 3, 1, 8])],
    counterexamples=[(4, [5, 1, 3, 1, 8])],
)

size_max_seq_alldifferent = _longest_alldifferent(
    "",
    purpose="The longest run of consecutive items that repeats no value has SIZE items.",
    origin="Due to Beldiceanu.",
    graph=_DISTINCT_PREFIXES.replace(generator=PATH_N, properties=[MAX_ARITY == SIZE]),
    checker=lambda longest, values: (
        longest == max(_distinct_prefix(values[start:]) for start in range(len(values) + 1))
    ),
    examples=[(3, [5, 5, 1, 3])],
    counterexamples=[(3, [5, 1, 1, 3])],
    errata=[
        Erratum(
            "wrong model",
            "NARC counts the runs that repeat no value, where the longest should be measured.",
            published=_DISTINCT_PREFIXES.replace(generator=PATH_N),
            solutions=[(2, [5, 1])],
            non_solutions=[(2, [5, 5])],
        )
    ],
)
