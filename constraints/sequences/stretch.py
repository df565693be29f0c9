"""Bounds on the length of each maximal run of one value, or of one class of values."""

from collections.abc import Callable
from itertools import groupby
from typing import Any

from graphmodel import (
    CIRCUIT,
    LOOP,
    MAX_NCC,
    MIN_NCC,
    PATH,
    Automaton,
    Constraint,
    Erratum,
    Expr,
    Graph,
    Picture,
    assign,
    collection,
    counter,
    distinct,
    every,
    first,
    how_many,
    if_then,
    in_set,
    increment,
    integer,
    max_,
    min_,
    outside,
    permutable,
    replaceable,
    reversible,
    rotatable,
    size,
    sum_,
    swappable,
    transition,
)

from .._vocabulary import OUR_GRAPH, VALUES, VARIABLES, between
from ..tables.in_ import in_
from ._shapes import NOT_CONSTANT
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


def _several(spans: Expr) -> list[Expr]:
    return [
        size(VARIABLES) > 1,
        NOT_CONSTANT,
        size(VARIABLES) > size(spans),
        size(spans) > 1,
        spans.lmax <= size(VARIABLES),
    ]


def _measuring(spans: Expr, name: Expr, kind: Callable[[Expr], Expr]) -> Automaton:
    """Measure each run of items of one `kind`, against the span that has it as its `name`."""
    fits = every(if_then(name == VALUE, between(spans.lmin, LENGTH, spans.lmax)))
    return Automaton(
        VARIABLES,
        transitions=lambda a: [
            transition("start", "stretch", assign(VALUE, kind(a)), assign(LENGTH, 1)),
            transition("stretch", "stretch", increment(LENGTH), when=kind(a) == VALUE),
            transition(
                "stretch",
                "stretch",
                assign(VALUE, kind(a)),
                assign(LENGTH, 1),
                when=[kind(a) != VALUE, fits],
            ),
        ],
        accept=fits,
    )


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
    automaton=_measuring(SPANS, SPANS.val, lambda a: a.var),
    typical=[_several(SPANS), sum_(SPANS.lmin) <= size(VARIABLES)],
    claims=[reversible(VARIABLES), permutable(SPANS), swappable(VARIABLES.var, SPANS.val)],
    picture=Picture.sequence(
        VARIABLES, marked=lambda a: in_set(a.var, SPANS.val), stretches=lambda a, b: a.var == b.var
    ),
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
    typical=_several(SPANS),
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

PARTLIMITS = collection("PARTLIMITS", p=VALUES, lmin=int, lmax=int)


def _class_of(a: Expr) -> Expr:
    return first(PARTLIMITS, lambda part: part.key, where=lambda part: in_(a.var, part.p))


def _class_stretches_fit(values: list[int], parts: list[Any]) -> bool:
    return all(
        shortest <= length <= longest
        for members, shortest, longest in parts
        for length in run_lengths((value in members for value in values), True)
    )


stretch_path_partition = Constraint(
    "stretch_path_partition",
    synonyms=["stretch"],
    arguments=[VARIABLES, PARTLIMITS],
    purpose="Each maximal run of values of one class p of PARTLIMITS is from lmin to lmax long. A "
    "class need not occur, and values in no class are free.",
    origin="A variant of stretch_path.",
    restrictions=[
        size(VALUES) >= 1,
        size(VARIABLES) > 0,
        size(PARTLIMITS) > 0,
        distinct(PARTLIMITS.p.val),
        between(0, PARTLIMITS.lmin, PARTLIMITS.lmax),
        PARTLIMITS.lmin <= size(VARIABLES),
    ],
    graph=Graph(
        VARIABLES,
        for_each=PARTLIMITS,
        generator=PATH + LOOP,
        arc=lambda a, b: [in_(a.var, PARTLIMITS.p), in_(b.var, PARTLIMITS.p)],
        properties=[outside(MIN_NCC, 1, PARTLIMITS.lmin - 1), MAX_NCC <= PARTLIMITS.lmax],
    ),
    checker=_class_stretches_fit,
    automaton=_measuring(PARTLIMITS, PARTLIMITS.key, _class_of),
    typical=[_several(PARTLIMITS), sum_(PARTLIMITS.lmin) <= size(VARIABLES)],
    claims=[
        reversible(VARIABLES),
        permutable(PARTLIMITS),
        permutable(PARTLIMITS.p),
        swappable(VARIABLES.var, PARTLIMITS.p.val),
    ],
    examples=[([4, 5, 7, 5, 5, 4], [([4, 5], 2, 3), ([7], 1, 2)])],
    counterexamples=[([4, 5, 5, 7, 7, 4], [([4, 5], 2, 3), ([7], 1, 2)])],
    errata=[
        Erratum(
            "wrong restriction",
            "Nothing keeps the classes of PARTLIMITS from sharing a value.",
            non_solutions=[([4], [([4, 5], 1, 1), ([5], 1, 1)])],
        ),
        Erratum(
            "wrong purpose",
            "The purpose ends a stretch at any change of value, but its example needs a change of "
            "class.",
            solutions=[([4, 5], [([4, 5], 2, 2)])],
        ),
    ],
    keywords=[
        "timetabling constraint",
        "sliding sequence constraint",
        "sequence",
        "partition",
        OUR_GRAPH,
    ],
)

MINSIZE, SHORTEST = integer("MINSIZE"), counter("SHORTEST")


def _shortest_full_zero_stretch(values: list[int]) -> int:
    runs = [list(run) for _, run in groupby(values)]
    return min((len(run) for run in runs[1:-1] if run[0] == 0), default=len(values))


min_size_full_zero_stretch = Constraint(
    "min_size_full_zero_stretch",
    arguments=[MINSIZE, VARIABLES],
    purpose="Some run of 0s with another value on both sides has at most MINSIZE items. If there "
    "is no such run, MINSIZE is the number of items.",
    origin="From the unit commitment problem.",
    restrictions=between(0, MINSIZE, size(VARIABLES)),
    automaton=Automaton(
        VARIABLES,
        initially=[assign(SHORTEST, size(VARIABLES))],
        transitions=lambda a: [
            transition("border", "border", when=a.var == 0),
            transition("border", "other"),
            transition("other", "zeros", assign(LENGTH, 1), when=a.var == 0),
            transition("other", "other"),
            transition("zeros", "zeros", increment(LENGTH), when=a.var == 0),
            transition("zeros", "other", assign(SHORTEST, min_(SHORTEST, LENGTH))),
        ],
        accept=MINSIZE >= SHORTEST,
    ),
    checker=lambda bound, values: bound >= _shortest_full_zero_stretch(values),
    typical=[size(VARIABLES) > 2, NOT_CONSTANT, how_many(VARIABLES.var == 0) > 1],
    claims=[reversible(VARIABLES), replaceable(VARIABLES.var, when=lambda u, v: [u != 0, v != 0])],
    picture=Picture.sequence(
        VARIABLES, marked=lambda a: a.var == 0, stretches=lambda a, b: a.var == b.var
    ),
    examples=[(2, [0, 4, 0, 0, 7, 7, 0])],
    counterexamples=[(1, [0, 4, 0, 0, 7, 7, 0])],
    errata=[
        Erratum(
            "edge case",
            "The name suggests that no stretch is shorter than MINSIZE, but by the purpose and "
            "the counts the shortest is no longer.",
            solutions=[(3, [4, 0, 7])],
            non_solutions=[(1, [4, 0, 0, 7]), (1, [4, 7])],
        )
    ],
    keywords=["sequence", "joker value"],
)
