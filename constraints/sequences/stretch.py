"""Bounds on the length of each maximal run of one value."""

from graphmodel import (
    CIRCUIT,
    LOOP,
    MAX_NCC,
    MIN_NCC,
    PATH,
    Automaton,
    Constraint,
    Erratum,
    Graph,
    assign,
    collection,
    counter,
    distinct,
    every,
    if_then,
    increment,
    max_,
    outside,
    permutable,
    reversible,
    rotatable,
    size,
    sum_,
    swappable,
    transition,
)

from .._vocabulary import VARIABLES, between
from .group import run_lengths

SPANS = collection("VALUES", val=int, lmin=int, lmax=int)
VALUE, LENGTH = counter("VALUE"), counter("LENGTH")

_SPAN_RESTRICTIONS = [
    size(VARIABLES) > 0,
    size(SPANS) > 0,
    distinct(SPANS.val),
    SPANS.lmin <= SPANS.lmax,
    SPANS.lmin <= size(VARIABLES),
]
_NONE_TOO_SHORT = outside(MIN_NCC, 1, SPANS.lmin - 1)
_STRETCHES = Graph(
    VARIABLES,
    for_each=SPANS,
    generator=PATH + LOOP,
    arc=lambda a, b: [a.var == SPANS.val, b.var == SPANS.val],
    properties=[_NONE_TOO_SHORT, MAX_NCC <= SPANS.lmax],
)
_LENGTH_FITS = every(if_then(SPANS.val == VALUE, between(SPANS.lmin, LENGTH, SPANS.lmax)))


def _stretches_fit(values: list[int], spans: list[tuple[int, int, int]]) -> bool:
    return all(
        shortest <= length <= longest
        for value, shortest, longest in spans
        for length in run_lengths(values, value)
    )


def _cut_at_a_change(ring: list[int]) -> list[int]:
    cut = next((i for i, value in enumerate(ring) if value != ring[i - 1]), 0)
    return ring[cut:] + ring[:cut]


stretch_path = Constraint(
    "stretch_path",
    arguments=[VARIABLES, SPANS],
    purpose="Each maximal run of a val of VALUES is from lmin to lmax long. A listed value need "
    "not occur, and other values are free.",
    origin="Introduced, with a filtering algorithm, by Pesant (2001).",
    systems={"Choco": ["stretchPath"], "JaCoP": ["stretch"]},
    restrictions=[_SPAN_RESTRICTIONS, SPANS.lmin >= 0],
    graph=_STRETCHES,
    checker=_stretches_fit,
    automaton=Automaton(
        VARIABLES,
        transitions=lambda a: [
            transition("start", "stretch", assign(VALUE, a.var), assign(LENGTH, 1)),
            transition("stretch", "stretch", increment(LENGTH), when=a.var == VALUE),
            transition(
                "stretch",
                "stretch",
                assign(VALUE, a.var),
                assign(LENGTH, 1),
                when=[a.var != VALUE, _LENGTH_FITS],
            ),
        ],
        accept=_LENGTH_FITS,
    ),
    claims=[reversible(VARIABLES), permutable(SPANS), swappable(VARIABLES.var, SPANS.val)],
    examples=[([4, 4, 7, 4, 4, 4], [(4, 2, 3), (7, 1, 2)])],
    counterexamples=[([4, 4, 4, 7, 7, 4], [(4, 2, 3), (7, 1, 2)])],
    keywords=["timetabling constraint", "sequence", "sliding sequence constraint"],
)

stretch_circuit = Constraint(
    "stretch_circuit",
    arguments=[VARIABLES, SPANS],
    purpose="As stretch_path, but round a ring, so that a run may go on from the last variable "
    "to the first. A ring of equal values is one run.",
    origin="Introduced, with a filtering algorithm, by Pesant (2001).",
    restrictions=[_SPAN_RESTRICTIONS, sum_(SPANS.lmin) <= size(VARIABLES)],
    graph=_STRETCHES.replace(
        generator=CIRCUIT + LOOP, properties=[_NONE_TOO_SHORT, MAX_NCC <= max_(0, SPANS.lmax)]
    ),
    checker=lambda values, spans: _stretches_fit(_cut_at_a_change(values), spans),
    claims=[rotatable(VARIABLES), permutable(SPANS), swappable(VARIABLES.var, SPANS.val)],
    examples=[([4, 4, 7, 7, 4], [(4, 2, 3), (7, 1, 2)])],
    counterexamples=[([4, 4, 7, 4, 4], [(4, 2, 3), (7, 1, 2)])],
    errata=[
        Erratum(
            "edge case",
            "A value that never occurs has MAX_NCC = 0, which a negative lmax then refuses.",
            solutions=[([4, 4], [(7, -2, -1)])],
        ),
        Erratum(
            "ambiguous",
            "A ring of equal values has no stretch by the purpose, which wants another value at "
            "each end, and one by the graph, which we follow.",
            non_solutions=[([4, 4, 4], [(4, 1, 2)])],
        ),
    ],
    keywords=["timetabling constraint", "sliding sequence constraint", "cyclic"],
)
