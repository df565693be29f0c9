"""Maximal runs of consecutive values: how many there are, and how long."""

from collections.abc import Hashable, Iterable
from itertools import groupby
from typing import Any

from graphmodel import (
    CHAIN,
    CIRCUIT,
    LOOP,
    MAX_ARITY,
    MAX_NCC,
    MAX_NSCC,
    MIN_NCC,
    MIN_NSCC,
    NARC,
    NCC,
    NSCC,
    NVERTEX,
    PATH,
    PATH_1,
    PATH_N,
    SELF,
    Automaton,
    Claim,
    Constraint,
    Erratum,
    Expr,
    Graph,
    assign,
    collection,
    contractible,
    counter,
    determined,
    distinct,
    dvar,
    every,
    if_then,
    implies,
    increment,
    max_,
    outside,
    permutable,
    replaceable,
    reversible,
    rotatable,
    size,
    sum_,
    swappable,
    transition,
    translatable,
)

from ._vocabulary import VALUES, VARIABLES, between, equally_listed
from .difference import alldifferent
from .membership import in_, not_in


def _run_lengths(marks: Iterable[Hashable], wanted: Hashable) -> list[int]:
    return [len(list(run)) for mark, run in groupby(marks) if mark == wanted]


def _extremes(lengths: list[int]) -> list[int]:
    return [min(lengths, default=0), max(lengths, default=0)]


global_contiguity = Constraint(
    "global_contiguity",
    synonyms=["contiguity"],
    arguments=[VARIABLES],
    purpose="In a sequence of 0s and 1s, no 0 comes between two 1s.",
    restrictions=between(0, VARIABLES.var, 1),
    graph=Graph(
        VARIABLES,
        generator=PATH + LOOP,
        arc=lambda a, b: [a.var == b.var, a.var == 1],
        properties=[NCC <= 1],
    ),
    checker=lambda bits: "0" not in "".join(map(str, bits)).strip("0"),
    automaton=Automaton(
        VARIABLES,
        transitions=lambda a: [
            transition("before", "before", when=a.var == 0),
            transition("before", "within", when=a.var == 1),
            transition("within", "within", when=a.var == 1),
            transition("within", "after", when=a.var == 0),
            transition("after", "after", when=a.var == 0),
        ],
    ),
    claims=[
        reversible(VARIABLES),
        contractible(VARIABLES),
        implies("some_equal", when=size(VARIABLES) > 2),
    ],
    examples=[([0, 1, 1, 1, 0],)],
    counterexamples=[([0, 1, 1, 0, 1],)],
    keywords=["sequence", "connected component", "convex"],
)

NGROUP, NVAL = dvar("NGROUP"), dvar("NVAL")
MIN_SIZE, MAX_SIZE = dvar("MIN_SIZE"), dvar("MAX_SIZE")
MIN_DIST, MAX_DIST = dvar("MIN_DIST"), dvar("MAX_DIST")

_GROUP_RESTRICTIONS = [
    *between(0, NGROUP, NVAL),
    *between(0, MIN_SIZE, MAX_SIZE),
    *between(MAX_SIZE, NVAL, size(VARIABLES)),
    distinct(VALUES.val),
]


def _both_listed(a: Expr, b: Expr) -> Expr:
    return in_(a.var, VALUES) & in_(b.var, VALUES)


def _group_claims(*statistics: Expr) -> list[Claim]:
    return [
        reversible(VARIABLES),
        permutable(VALUES),
        replaceable(VARIABLES.var, when=equally_listed),
        *(determined(statistic, by=[VARIABLES, VALUES]) for statistic in statistics),
    ]


def _has_groups(*arguments: Any) -> bool:
    *statistics, values, listed = arguments
    marks = [value in listed for value in values]
    groups, gaps = _run_lengths(marks, True), _run_lengths(marks, False)
    return statistics == [len(groups), *_extremes(groups), *_extremes(gaps), sum(marks)]


group = Constraint(
    "group",
    arguments=[NGROUP, MIN_SIZE, MAX_SIZE, MIN_DIST, MAX_DIST, NVAL, VARIABLES, VALUES],
    purpose="The NVAL variables whose value is in VALUES form NGROUP maximal runs, the shortest "
    "of length MIN_SIZE and the longest of MAX_SIZE. MIN_DIST and MAX_DIST say the same of the "
    "runs of the others, those at either end included.",
    restrictions=[_GROUP_RESTRICTIONS, between(0, MIN_DIST, MAX_DIST), MAX_DIST <= size(VARIABLES)],
    graph=[
        Graph(
            VARIABLES,
            generator=PATH + LOOP,
            arc=_both_listed,
            properties=[NCC == NGROUP, MIN_NCC == MIN_SIZE, MAX_NCC == MAX_SIZE, NVERTEX == NVAL],
        ),
        Graph(
            VARIABLES,
            generator=PATH + LOOP,
            arc=lambda a, b: not_in(a.var, VALUES) & not_in(b.var, VALUES),
            properties=[MIN_NCC == MIN_DIST, MAX_NCC == MAX_DIST],
        ),
    ],
    checker=_has_groups,
    claims=_group_claims(NGROUP, MIN_SIZE, MAX_SIZE, MIN_DIST, MAX_DIST, NVAL),
    examples=[(2, 1, 2, 1, 2, 3, [3, 5, 0, 0, 5, 8], [3, 5])],
    counterexamples=[(2, 1, 2, 1, 2, 3, [3, 5, 0, 0, 8, 5], [3, 5])],
    keywords=["timetabling constraint", "sequence", "connected component", "functional dependency"],
)


def _has_long_groups(*arguments: Any) -> bool:
    *statistics, values, listed = arguments
    marks = [value in listed for value in values]
    groups = [length for length in _run_lengths(marks, True) if length > 1]
    return statistics == [len(groups), *_extremes(groups), sum(marks)]


_LONG_GROUP_SIZES = [NSCC == NGROUP, MIN_NSCC == MIN_SIZE, MAX_NSCC == MAX_SIZE]
_LONG_GROUPS = Graph(VARIABLES, generator=CHAIN, arc=_both_listed, properties=_LONG_GROUP_SIZES)

group_skip_isolated_item = Constraint(
    "group_skip_isolated_item",
    arguments=[NGROUP, MIN_SIZE, MAX_SIZE, NVAL, VARIABLES, VALUES],
    purpose="NVAL variables have a value in VALUES. Leaving aside those that stand alone, they "
    "form NGROUP maximal runs, the shortest of length MIN_SIZE and the longest of MAX_SIZE.",
    restrictions=[_GROUP_RESTRICTIONS, 3 * NGROUP <= size(VARIABLES) + 1, MIN_SIZE != 1],
    graph=[
        _LONG_GROUPS,
        Graph(
            VARIABLES, generator=SELF, arc=lambda a: in_(a.var, VALUES), properties=[NARC == NVAL]
        ),
    ],
    checker=_has_long_groups,
    claims=_group_claims(NGROUP, MIN_SIZE, MAX_SIZE, NVAL),
    examples=[(1, 3, 3, 4, [3, 5, 3, 0, 5, 8], [3, 5])],
    counterexamples=[(1, 3, 3, 4, [3, 5, 0, 3, 5, 8], [3, 5])],
    errata=[
        Erratum(
            "wrong model",
            "An isolated variable is on no arc, so NVERTEX misses it although NVAL counts it.",
            published=_LONG_GROUPS.replace(properties=[_LONG_GROUP_SIZES, NVERTEX == NVAL]),
            solutions=[(0, 0, 0, 1, [3, 8], [3])],
            non_solutions=[(0, 0, 0, 0, [3, 8], [3])],
        )
    ],
    keywords=["timetabling constraint", "sequence", "strongly connected component"],
)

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
        for length in _run_lengths(values, value)
    )


def _cut_at_a_change(ring: list[int]) -> list[int]:
    cut = next((i for i, value in enumerate(ring) if value != ring[i - 1]), 0)
    return ring[cut:] + ring[:cut]


stretch_path = Constraint(
    "stretch_path",
    arguments=[VARIABLES, SPANS],
    purpose="Each maximal run of a val of VALUES is from lmin to lmax long. A listed value need "
    "not occur, and other values are free.",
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
    graph=_DISTINCT_PREFIXES,
    checker=lambda longest, values: longest == _distinct_prefix(values),
    examples=[(3, [5, 1, 3, 1, 8])],
    counterexamples=[(4, [5, 1, 3, 1, 8])],
)

size_max_seq_alldifferent = _longest_alldifferent(
    "",
    purpose="The longest run of consecutive items that repeats no value has SIZE items.",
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
