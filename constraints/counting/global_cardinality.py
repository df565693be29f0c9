"""How often each listed value occurs: `global_cardinality` and its variants."""

from collections import Counter
from collections.abc import Callable, Iterable
from operator import le, lt
from typing import Any

from graphmodel import (
    NARC,
    NVERTEX,
    SELF,
    Automaton,
    Claim,
    Constraint,
    Erratum,
    Expr,
    Graph,
    Picture,
    assign,
    can_decrease,
    can_increase,
    collection,
    contractible,
    counter,
    derived,
    determined,
    distinct,
    dvar,
    every,
    first,
    how_many,
    implies,
    in_attr,
    in_set,
    increasing_seq,
    increment,
    integer,
    item,
    maxval,
    minval,
    permutable,
    range_,
    replaceable,
    size,
    sum_,
    swappable,
    transition,
)

from .._vocabulary import VARIABLES, S, at_positions, between, both_unlisted
from ..sequences.increasing import increasing
from ._shared import TALLY, outnumbered, tallying, varied

COUNTED = collection("VALUES", val=int, noccurrence=dvar)
BOUNDED = collection("VALUES", val=int, omin=int, omax=int)

LOOSER_BOUNDS = [can_decrease(BOUNDED.omin), can_increase(BOUNDED.omax)]


def possible_counts(variables: Expr) -> list[Expr]:
    return [distinct(COUNTED.val), *between(0, COUNTED.noccurrence, size(variables))]


def possible_bounds(variables: Expr) -> list[Expr]:
    return [
        distinct(BOUNDED.val),
        BOUNDED.omin >= 0,
        BOUNDED.omin <= BOUNDED.omax,
        BOUNDED.omax <= size(variables),
    ]


def typical_counts(variables: Expr) -> list[Any]:
    return [varied(variables), outnumbered(COUNTED, variables), range_(COUNTED.noccurrence) > 1]


def typical_bounds(variables: Expr, below: Callable[[Expr, Expr], Expr] = lt) -> list[Any]:
    """`below` says how omax compares with the number of variables."""
    return [
        varied(variables),
        outnumbered(BOUNDED, variables),
        BOUNDED.omin <= size(variables),
        BOUNDED.omax > 0,
        below(BOUNDED.omax, size(variables)),
    ]


def counted_exactly(values: Iterable[int], wanted: list[Any]) -> bool:
    found = Counter(values)
    return all(found[value] == times for value, times in wanted)


def counted_within(values: Iterable[int], wanted: list[Any]) -> bool:
    found = Counter(values)
    return all(least <= found[value] <= most for value, least, most in wanted)


EXACTLY = Graph(
    VARIABLES,
    for_each=COUNTED,
    generator=SELF,
    arc=lambda a: a.var == COUNTED.val,
    properties=[NVERTEX == COUNTED.noccurrence],
)
WITHIN_BOUNDS = Graph(
    VARIABLES,
    for_each=BOUNDED,
    generator=SELF,
    arc=lambda a: a.var == BOUNDED.val,
    properties=between(BOUNDED.omin, NVERTEX, BOUNDED.omax),
)

_ALL_LISTED = in_attr(VARIABLES.var, COUNTED.val)
_IN_USE = COUNTED.noccurrence > 0


def _read_off_the_counts(other: str, *arguments: object) -> Claim:
    return implies(other, *arguments, when=[size(VARIABLES) > 0, _ALL_LISTED])


_CONSEQUENCES = [
    _read_off_the_counts(
        "among_diff_0", sum_(COUNTED.noccurrence, where=COUNTED.val != 0), VARIABLES
    ),
    _read_off_the_counts("atmost_nvalue", how_many(_IN_USE), VARIABLES),
    _read_off_the_counts("max_nvalue", maxval(COUNTED.noccurrence), VARIABLES),
    _read_off_the_counts("min_nvalue", minval(COUNTED.noccurrence, where=_IN_USE), VARIABLES),
    _read_off_the_counts("max_n", maxval(COUNTED.val, where=_IN_USE), 0, VARIABLES),
    _read_off_the_counts("min_n", minval(COUNTED.val, where=_IN_USE), 0, VARIABLES),
    _read_off_the_counts("range_ctr", VARIABLES, "=", range_(COUNTED.val, where=_IN_USE)),
    implies("balance", 0, VARIABLES, when=[_ALL_LISTED, range_(COUNTED.noccurrence) == 1]),
    *(
        implies("min_size_full_zero_stretch", size(VARIABLES), VARIABLES, when=no_zero)
        for no_zero in (minval(VARIABLES.var) > 0, maxval(VARIABLES.var) < 0)
    ),
]

_BITS = [size(VARIABLES) >= 2, *between(0, VARIABLES.var, 1)]
_GATES = [("and", 0, minval(VARIABLES.var) == 0), ("or", 1, maxval(VARIABLES.var) == 1)]

global_cardinality = Constraint(
    "global_cardinality",
    synonyms=[
        "gcc",
        "egcc",
        "card_var_gcc",
        "extended_global_cardinality",
        "count",
        "distribute",
        "distribution",
    ],
    arguments=[VARIABLES, COUNTED],
    purpose="Each val of VALUES occurs noccurrence times. Other values may occur freely.",
    origin="First offered by the CHARME language (Oplobedu et al., 1989).",
    systems={
        "Choco": ["globalCardinality"],
        "Gecode": ["count"],
        "JaCoP": ["gcc"],
        "MiniZinc": ["global_cardinality"],
        "SICStus": ["global_cardinality"],
    },
    restrictions=possible_counts(VARIABLES),
    graph=EXACTLY,
    checker=counted_exactly,
    automaton=tallying(every(COUNTED, lambda value: TALLY[value.val] == value.noccurrence)),
    typical=[
        varied(VARIABLES),
        size(COUNTED) > 1,
        size(VARIABLES) >= size(COUNTED),
        (minval(VARIABLES.var) == 0) | every(in_set(VARIABLES.var, COUNTED.val)),
    ],
    claims=[
        permutable(VARIABLES),
        permutable(COUNTED),
        replaceable(VARIABLES.var, when=both_unlisted(COUNTED)),
        swappable(VARIABLES.var, COUNTED.val),
        determined(COUNTED.noccurrence, by=[VARIABLES, COUNTED.val]),
        contractible(COUNTED),
        _CONSEQUENCES,
        [implies(gate, bit, VARIABLES, when=[_BITS, seen]) for gate, bit, seen in _GATES],
    ],
    picture=Picture.bins(VARIABLES, limit=("=", COUNTED.noccurrence), of=COUNTED.val),
    examples=[([2, 7, 2, 4], [(2, 2), (4, 1), (5, 0)])],
    counterexamples=[([2, 4, 2, 4], [(2, 2), (4, 1), (5, 0)])],
    errata=[
        Erratum(
            "false claim",
            "With no variable it implies none of max_nvalue, min_nvalue, max_n, min_n and "
            "range_ctr, which all need one.",
            claim=implies("max_nvalue", maxval(COUNTED.noccurrence), VARIABLES, when=_ALL_LISTED),
            solutions=[([], [(0, 0)])],
        ),
        [
            Erratum(
                "false claim",
                f"It implies `{gate}` only on two variables or more, each 0 or 1.",
                claim=implies(gate, bit, VARIABLES, when=seen),
                solutions=[([bit], [(bit, 1)])],
            )
            for gate, bit, seen in _GATES
        ],
    ],
    keywords=["value constraint", "counting constraint", "assignment", "flow"],
)

_WITHIN_BOUNDS = Picture.bins(
    VARIABLES, limit=[(">=", BOUNDED.omin), ("<=", BOUNDED.omax)], of=BOUNDED.val
)

global_cardinality_low_up = Constraint(
    "global_cardinality_low_up",
    synonyms=["gcc_low_up", "gcc"],
    arguments=[VARIABLES, BOUNDED],
    purpose="Each val of VALUES occurs from omin to omax times. Other values may occur freely.",
    origin="A building block of sliding_distribution.",
    systems={"Choco": ["globalCardinality"], "MiniZinc": ["global_cardinality_low_up"]},
    restrictions=[size(BOUNDED) > 0, possible_bounds(VARIABLES)],
    graph=WITHIN_BOUNDS,
    checker=counted_within,
    typical=[typical_bounds(VARIABLES), in_attr(VARIABLES.var, BOUNDED.val)],
    claims=[
        permutable(VARIABLES),
        permutable(BOUNDED),
        replaceable(VARIABLES.var, when=both_unlisted(BOUNDED)),
        LOOSER_BOUNDS,
        swappable(VARIABLES.var, BOUNDED.val),
        contractible(BOUNDED),
        implies("increasing_global_cardinality", when=increasing(VARIABLES)),
    ],
    picture=_WITHIN_BOUNDS,
    examples=[([2, 7, 2, 4], [(2, 1, 2), (4, 1, 3)])],
    counterexamples=[([2, 2, 2, 4], [(2, 1, 2), (4, 1, 3)])],
    keywords=["value constraint", "counting constraint", "assignment", "flow"],
)

LAST = counter("LAST")

increasing_global_cardinality = Constraint(
    "increasing_global_cardinality",
    synonyms=["increasing_global_cardinality_low_up", "increasing_gcc", "increasing_gcc_low_up"],
    arguments=[VARIABLES, BOUNDED],
    purpose="The variables never decrease, and each val of VALUES occurs from omin to omax times.",
    origin="Both global_cardinality_low_up and increasing.",
    restrictions=[increasing(VARIABLES), size(BOUNDED) > 0, possible_bounds(VARIABLES)],
    graph=WITHIN_BOUNDS,
    checker=lambda values, wanted: values == sorted(values) and counted_within(values, wanted),
    automaton=Automaton(
        VARIABLES,
        initially=[assign(LAST, first(VARIABLES.var))],
        transitions=lambda a: [
            transition("s", "s", increment(TALLY[a.var]), assign(LAST, a.var), when=a.var >= LAST)
        ],
        accept=every(BOUNDED, lambda value: between(value.omin, TALLY[value.val], value.omax)),
    ),
    typical=typical_bounds(VARIABLES, le),
    claims=[
        permutable(BOUNDED),
        implies("increasing", VARIABLES),
        implies("global_cardinality_low_up"),
    ],
    picture=_WITHIN_BOUNDS,
    examples=[([2, 2, 4, 7], [(2, 1, 2), (4, 1, 3)])],
    counterexamples=[([2, 2, 2, 4], [(2, 1, 2), (4, 1, 3)])],
    keywords=["value constraint", "assignment", "order constraint"],
)

CAPPED = collection("VALUES", val=int, omax=int)
LISTED = derived("LISTED", item(val=CAPPED.val))

_at_or_above = Graph(
    VARIABLES,
    for_each=CAPPED,
    generator=SELF,
    arc=lambda a: a.var >= CAPPED.val,
    properties=[NVERTEX <= CAPPED.omax],
)

ordered_global_cardinality = Constraint(
    "ordered_global_cardinality",
    synonyms=["ordered_gcc"],
    arguments=[VARIABLES, CAPPED],
    purpose="Each val of VALUES and those listed after it occur, taken together, at most omax "
    "times. Other values may occur freely.",
    origin="Introduced by Petit and Régin (2009).",
    restrictions=[
        size(CAPPED) > 0,
        increasing_seq(CAPPED.val),
        between(0, CAPPED.omax, size(VARIABLES)),
    ],
    graph=_at_or_above.replace(arc=lambda a: [a.var >= CAPPED.val, in_set(a.var, LISTED.val)]),
    checker=lambda values, caps: all(
        sum(values.count(later.val) for later in caps[index:]) <= cap.omax
        for index, cap in enumerate(caps)
    ),
    claims=[permutable(VARIABLES), contractible(CAPPED)],
    examples=[([1, 3, 2, 1], [(1, 4), (2, 2), (3, 1)])],
    counterexamples=[([1, 3, 2, 2], [(1, 4), (2, 2), (3, 1)])],
    errata=[
        Erratum(
            "wrong model",
            "The graph counts every greater value against omax, even one that is not listed.",
            published=_at_or_above,
            solutions=[([5, 2], [(2, 1)])],
        )
    ],
    keywords=["value constraint", "assignment", "order constraint"],
)

open_global_cardinality = Constraint(
    "open_global_cardinality",
    synonyms=["open_gcc", "ogcc"],
    arguments=[S, VARIABLES, COUNTED],
    purpose="At the positions in S, each val of VALUES occurs noccurrence times.",
    origin="From work on open constraints (van Hoeve and Régin, 2006).",
    restrictions=[between(1, S, size(VARIABLES)), possible_counts(VARIABLES)],
    graph=EXACTLY.replace(arc=lambda a: [a.var == COUNTED.val, in_set(a.key, S)]),
    checker=lambda chosen, values, wanted: counted_exactly(at_positions(chosen, values), wanted),
    typical=typical_counts(VARIABLES),
    claims=[permutable(COUNTED), replaceable(VARIABLES.var, when=both_unlisted(COUNTED))],
    examples=[({1, 2, 4}, [2, 7, 2, 4], [(2, 1), (4, 1)])],
    counterexamples=[({1, 3, 4}, [2, 7, 2, 4], [(2, 1), (4, 1)])],
    keywords=["open constraint", "counting constraint", "constraint involving set variables"],
)

open_global_cardinality_low_up = Constraint(
    "open_global_cardinality_low_up",
    arguments=[S, VARIABLES, BOUNDED],
    purpose="At the positions in S, each val of VALUES occurs from omin to omax times.",
    origin="From work on open constraints (van Hoeve and Régin, 2006).",
    restrictions=[between(1, S, size(VARIABLES)), size(BOUNDED) > 0, possible_bounds(VARIABLES)],
    graph=WITHIN_BOUNDS.replace(arc=lambda a: [a.var == BOUNDED.val, in_set(a.key, S)]),
    checker=lambda chosen, values, wanted: counted_within(at_positions(chosen, values), wanted),
    typical=typical_bounds(VARIABLES, le),
    claims=[permutable(BOUNDED), replaceable(VARIABLES.var, when=both_unlisted(BOUNDED))],
    examples=[({1, 2, 4}, [2, 2, 2, 4], [(2, 1, 2), (4, 1, 3)])],
    counterexamples=[({1, 2}, [2, 2, 2, 4], [(2, 1, 2), (4, 1, 3)])],
    keywords=open_global_cardinality.keywords,
)

NLOOP, MINLOOP, MAXLOOP = dvar("NLOOP"), integer("MINLOOP"), integer("MAXLOOP")


def _loops(*properties: Expr) -> Graph:
    return Graph(VARIABLES, generator=SELF, arc=lambda a: a.var == a.key, properties=properties)


def _no_loops(values: list[int]) -> list[int]:
    return [value for position, value in enumerate(values, 1) if value != position]


def _index_for_value(*witness: object) -> Erratum:
    return Erratum(
        "wrong purpose",
        "The purpose leaves out the variable at the index of the item of VALUES, where the graph "
        "leaves out the one at its val.",
        solutions=[witness],
    )


global_cardinality_no_loop = Constraint(
    "global_cardinality_no_loop",
    synonyms=["gcc_no_loop"],
    arguments=[NLOOP, VARIABLES, COUNTED],
    purpose="NLOOP variables equal their own position. Among the others, each val of VALUES "
    "occurs noccurrence times.",
    origin="Adapts global_cardinality to the successors of a tree.",
    restrictions=[
        between(0, NLOOP, size(VARIABLES)),
        size(COUNTED) > 0,
        possible_counts(VARIABLES),
    ],
    graph=[
        EXACTLY.replace(arc=lambda a: [a.var == COUNTED.val, a.key != COUNTED.val]),
        _loops(NARC == NLOOP),
    ],
    checker=lambda loops, values, wanted: (
        len(values) - len(_no_loops(values)) == loops and counted_exactly(_no_loops(values), wanted)
    ),
    typical=[varied(VARIABLES), outnumbered(COUNTED)],
    claims=[
        permutable(COUNTED),
        determined(NLOOP, by=VARIABLES),
        determined(COUNTED.noccurrence, by=[VARIABLES, COUNTED.val]),
    ],
    examples=[(1, [2, 2, 4, 2], [(2, 2), (4, 1)])],
    counterexamples=[(1, [2, 2, 4, 2], [(2, 3), (4, 1)])],
    errata=[_index_for_value(1, [1], [(2, 0), (1, 0)])],
    keywords=["value constraint", "flow", "functional dependency"],
)

global_cardinality_low_up_no_loop = Constraint(
    "global_cardinality_low_up_no_loop",
    synonyms=["gcc_low_up_no_loop"],
    arguments=[MINLOOP, MAXLOOP, VARIABLES, BOUNDED],
    purpose="From MINLOOP to MAXLOOP variables equal their own position. Among the others, each "
    "val of VALUES occurs from omin to omax times.",
    origin="Adapts global_cardinality_low_up to the successors of a tree.",
    restrictions=[
        MINLOOP >= 0,
        MINLOOP <= MAXLOOP,
        MAXLOOP <= size(VARIABLES),
        size(BOUNDED) > 0,
        possible_bounds(VARIABLES),
    ],
    graph=[
        WITHIN_BOUNDS.replace(arc=lambda a: [a.var == BOUNDED.val, a.key != BOUNDED.val]),
        _loops(*between(MINLOOP, NARC, MAXLOOP)),
    ],
    checker=lambda least, most, values, wanted: (
        least <= len(values) - len(_no_loops(values)) <= most
        and counted_within(_no_loops(values), wanted)
    ),
    typical=typical_bounds(VARIABLES),
    claims=[permutable(BOUNDED), LOOSER_BOUNDS],
    examples=[(0, 1, [2, 2, 4, 2], [(2, 1, 2), (4, 1, 3)])],
    counterexamples=[(0, 1, [2, 2, 4, 4], [(2, 1, 2), (4, 1, 3)])],
    errata=[_index_for_value(1, 1, [1], [(2, 0, 0), (1, 0, 0)])],
    keywords=["value constraint", "flow"],
)
