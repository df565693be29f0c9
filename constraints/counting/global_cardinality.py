"""How often each listed value occurs: `global_cardinality` and its variants."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from graphmodel import (
    NARC,
    NVERTEX,
    SELF,
    Constraint,
    Erratum,
    Expr,
    Graph,
    can_decrease,
    can_increase,
    collection,
    contractible,
    derived,
    determined,
    distinct,
    dvar,
    implies,
    in_set,
    increasing_seq,
    integer,
    item,
    permutable,
    replaceable,
    size,
    swappable,
)

from .._vocabulary import VARIABLES, S, at_positions, between, both_unlisted
from ..sequences.increasing import increasing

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
    claims=[
        permutable(VARIABLES),
        permutable(COUNTED),
        replaceable(VARIABLES.var, when=both_unlisted(COUNTED)),
        swappable(VARIABLES.var, COUNTED.val),
        determined(COUNTED.noccurrence, by=[VARIABLES, COUNTED.val]),
        contractible(COUNTED),
    ],
    examples=[([2, 7, 2, 4], [(2, 2), (4, 1), (5, 0)])],
    counterexamples=[([2, 4, 2, 4], [(2, 2), (4, 1), (5, 0)])],
    keywords=["value constraint", "counting constraint", "assignment", "flow"],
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
    claims=[
        permutable(VARIABLES),
        permutable(BOUNDED),
        replaceable(VARIABLES.var, when=both_unlisted(BOUNDED)),
        LOOSER_BOUNDS,
        swappable(VARIABLES.var, BOUNDED.val),
        contractible(BOUNDED),
    ],
    examples=[([2, 7, 2, 4], [(2, 1, 2), (4, 1, 3)])],
    counterexamples=[([2, 2, 2, 4], [(2, 1, 2), (4, 1, 3)])],
    keywords=["value constraint", "counting constraint", "assignment", "flow"],
)

increasing_global_cardinality = Constraint(
    "increasing_global_cardinality",
    synonyms=["increasing_global_cardinality_low_up", "increasing_gcc", "increasing_gcc_low_up"],
    arguments=[VARIABLES, BOUNDED],
    purpose="The variables never decrease, and each val of VALUES occurs from omin to omax times.",
    origin="Both global_cardinality_low_up and increasing.",
    restrictions=[increasing(VARIABLES), size(BOUNDED) > 0, possible_bounds(VARIABLES)],
    graph=WITHIN_BOUNDS,
    checker=lambda values, wanted: values == sorted(values) and counted_within(values, wanted),
    claims=[
        permutable(BOUNDED),
        implies("increasing", VARIABLES),
        implies("global_cardinality_low_up"),
    ],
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
    claims=[permutable(BOUNDED), LOOSER_BOUNDS],
    examples=[(0, 1, [2, 2, 4, 2], [(2, 1, 2), (4, 1, 3)])],
    counterexamples=[(0, 1, [2, 2, 4, 4], [(2, 1, 2), (4, 1, 3)])],
    errata=[_index_for_value(1, 1, [1], [(2, 0, 0), (1, 0, 0)])],
    keywords=["value constraint", "flow"],
)
