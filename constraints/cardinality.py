"""How often each listed value occurs: `global_cardinality` and its variants."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from graphmodel import (
    NVERTEX,
    SELF,
    Claim,
    Constraint,
    Expr,
    Graph,
    can_decrease,
    can_increase,
    collection,
    contractible,
    determined,
    distinct,
    dvar,
    in_set,
    permutable,
    replaceable,
    size,
    swappable,
)

from ._vocabulary import VARIABLES, between

COUNTED = collection("VALUES", val=int, noccurrence=dvar)
BOUNDED = collection("VALUES", val=int, omin=int, omax=int)


def _counted_exactly(values: Iterable[int], wanted: list[Any]) -> bool:
    found = Counter(values)
    return all(found[value] == times for value, times in wanted)


def _counted_within(values: Iterable[int], wanted: list[Any]) -> bool:
    found = Counter(values)
    return all(least <= found[value] <= most for value, least, most in wanted)


def _unlisted_are_alike(listed: Expr) -> Claim:
    return replaceable(
        VARIABLES.var, when=lambda old, new: ~in_set(old, listed.val) & ~in_set(new, listed.val)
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
    restrictions=[distinct(COUNTED.val), between(0, COUNTED.noccurrence, size(VARIABLES))],
    graph=Graph(
        VARIABLES,
        for_each=COUNTED,
        generator=SELF,
        arc=lambda a: a.var == COUNTED.val,
        properties=[NVERTEX == COUNTED.noccurrence],
    ),
    checker=_counted_exactly,
    claims=[
        permutable(VARIABLES),
        permutable(COUNTED),
        _unlisted_are_alike(COUNTED),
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
    restrictions=[
        size(BOUNDED) > 0,
        distinct(BOUNDED.val),
        BOUNDED.omin >= 0,
        between(BOUNDED.omin, BOUNDED.omax, size(VARIABLES)),
    ],
    graph=Graph(
        VARIABLES,
        for_each=BOUNDED,
        generator=SELF,
        arc=lambda a: a.var == BOUNDED.val,
        properties=between(BOUNDED.omin, NVERTEX, BOUNDED.omax),
    ),
    checker=_counted_within,
    claims=[
        permutable(VARIABLES),
        permutable(BOUNDED),
        _unlisted_are_alike(BOUNDED),
        can_decrease(BOUNDED.omin),
        can_increase(BOUNDED.omax),
        swappable(VARIABLES.var, BOUNDED.val),
        contractible(BOUNDED),
    ],
    examples=[([2, 7, 2, 4], [(2, 1, 2), (4, 1, 3)])],
    counterexamples=[([2, 2, 2, 4], [(2, 1, 2), (4, 1, 3)])],
    keywords=["value constraint", "counting constraint", "assignment", "flow"],
)
