"""The least or the greatest value: outright, by rank, by remainder, or above a threshold."""

from collections.abc import Callable
from operator import gt, lt

from graphmodel import (
    CLIQUE,
    MAXINT,
    MININT,
    NARC,
    ORDER,
    PRODUCT,
    SUCC,
    Automaton,
    Claim,
    Constraint,
    Erratum,
    Expr,
    Graph,
    assign,
    collection,
    counter,
    counters,
    derived,
    determined,
    distinct,
    dvar,
    extensible,
    first,
    implies,
    in_set,
    increment,
    integer,
    item,
    last,
    maxval,
    minval,
    permutable,
    range_,
    replaceable,
    size,
    some,
    swappable,
    transition,
    translatable,
)

from .._groupings import M
from .._nodes import numbered
from .._vocabulary import ONE_WAY, VARIABLES, between
from ._extremum import attained

MIN, MAX, RANK = dvar("MIN"), dvar("MAX"), integer("RANK")

_VARIED = [size(VARIABLES) > 1, range_(VARIABLES.var) > 1]


def _ranking(items: Expr, precedes: Callable[[Expr, Expr], Expr], wanted: Expr) -> Graph:
    """Link each item to those whose value it precedes, so that `ORDER` can rank them."""
    return Graph(
        items,
        generator=CLIQUE,
        arc=lambda a, b: (a.key == b.key) | precedes(a.var, b.var),
        properties=[wanted],
    )


def _extremum_claims(extremum: Expr) -> list[Claim]:
    return [
        permutable(VARIABLES),
        swappable(VARIABLES.var, in_use=True),
        translatable(extremum, VARIABLES.var),
        determined(extremum, by=VARIABLES),
        implies("between_min_max"),
        implies("in", extremum, VARIABLES.var, when=distinct(VARIABLES.var)),
    ]


minimum = Constraint(
    "minimum",
    synonyms=["min"],
    arguments=[MIN, VARIABLES],
    purpose="MIN is the least value.",
    origin="First offered by the CHIP system.",
    systems={
        "Choco": ["min"],
        "Gecode": ["min"],
        "JaCoP": ["min"],
        "MiniZinc": ["minimum"],
        "SICStus": ["minimum"],
    },
    restrictions=[size(VARIABLES) > 0],
    typical=_VARIED,
    graph=_ranking(VARIABLES, lt, ORDER(0, MAXINT, "var") == MIN),
    checker=lambda least, values: least == min(values),
    automaton=attained(VARIABLES, MIN),
    claims=[
        _extremum_claims(MIN),
        implies("deepest_valley", when=[first(VARIABLES.var) > MIN, last(VARIABLES.var) > MIN]),
    ],
    examples=[(3, [5, 3, 8, 3])],
    counterexamples=[(5, [5, 3, 8, 3])],
    keywords=["order constraint", "minimum", "functional dependency"],
)

maximum = Constraint(
    "maximum",
    synonyms=["max"],
    arguments=[MAX, VARIABLES],
    purpose="MAX is the greatest value.",
    origin="First offered by the CHIP system.",
    systems={
        "Choco": ["max"],
        "Gecode": ["max"],
        "JaCoP": ["max"],
        "MiniZinc": ["maximum"],
        "SICStus": ["maximum"],
    },
    restrictions=[size(VARIABLES) > 0],
    typical=_VARIED,
    graph=_ranking(VARIABLES, gt, ORDER(0, MININT, "var") == MAX),
    checker=lambda greatest, values: greatest == max(values),
    automaton=attained(VARIABLES, MAX, greatest=True),
    claims=[
        _extremum_claims(MAX),
        implies("highest_peak", when=[first(VARIABLES.var) < MAX, last(VARIABLES.var) < MAX]),
    ],
    examples=[(8, [5, 3, 8, 3])],
    counterexamples=[(5, [5, 3, 8, 3])],
    keywords=["order constraint", "maximum", "functional dependency"],
)


def _tied_remainders(extremum: Expr) -> Erratum:
    return Erratum(
        "false claim",
        f"Two values can share the extreme remainder, and {extremum} may then be either.",
        claim=determined(extremum, by=[VARIABLES, M]),
        solutions=[(1, [1, 3], 2), (3, [1, 3], 2)],
    )


minimum_modulo = Constraint(
    "minimum_modulo",
    arguments=[MIN, VARIABLES, M],
    purpose="MIN is one of the values that leave the least remainder modulo M.",
    origin="A variant of minimum.",
    restrictions=[size(VARIABLES) > 0, M > 0],
    typical=[_VARIED, M > 1, M < maxval(VARIABLES.var)],
    graph=_ranking(VARIABLES, lambda u, v: u % M < v % M, ORDER(0, MAXINT, "var") == MIN),
    checker=lambda least, values, m: least in values and all(least % m <= v % m for v in values),
    claims=[permutable(VARIABLES)],
    examples=[(9, [3, 9, 6, 5], 4)],
    counterexamples=[(3, [3, 9, 6, 5], 4)],
    errata=[_tied_remainders(MIN)],
    keywords=["order constraint", "modulo", "minimum"],
)

maximum_modulo = Constraint(
    "maximum_modulo",
    arguments=[MAX, VARIABLES, M],
    purpose="MAX is one of the values that leave the greatest remainder modulo M.",
    origin="A variant of maximum.",
    restrictions=[size(VARIABLES) > 0, M > 0],
    typical=[_VARIED, M > 1, M < maxval(VARIABLES.var)],
    graph=_ranking(VARIABLES, lambda u, v: u % M > v % M, ORDER(0, MININT, "var") == MAX),
    checker=lambda most, values, m: most in values and all(most % m >= v % m for v in values),
    claims=[permutable(VARIABLES)],
    examples=[(3, [3, 9, 6, 5], 4)],
    counterexamples=[(9, [3, 9, 6, 5], 4)],
    errata=[_tied_remainders(MAX)],
    keywords=["order constraint", "modulo", "maximum"],
)

SEEN, BELOW = counters("SEEN"), counter("BELOW")

min_n = Constraint(
    "min_n",
    arguments=[MIN, RANK, VARIABLES],
    purpose="MIN is in use, and exactly RANK distinct values lie below it.",
    origin="From work on pruning the minimum family (Beldiceanu, 2001).",
    restrictions=[size(VARIABLES) > 0, RANK >= 0, RANK < size(VARIABLES)],
    typical=[RANK > 0, RANK < 3, _VARIED],
    graph=_ranking(VARIABLES, lt, ORDER(RANK, MAXINT, "var") == MIN),
    checker=lambda x, rank, values: x in values and len({v for v in values if v < x}) == rank,
    automaton=Automaton(
        VARIABLES,
        transitions=lambda a: [
            transition("s", "s", when=(a.var > MIN) | (SEEN[a.var] == 1)),
            transition("s", "s", assign(SEEN[a.var], 1), when=a.var == MIN),
            transition("s", "s", assign(SEEN[a.var], 1), increment(BELOW)),
        ],
        accept=[SEEN[MIN] == 1, BELOW == RANK],
    ),
    claims=[
        permutable(VARIABLES),
        translatable(MIN, VARIABLES.var),
        determined(MIN, by=[RANK, VARIABLES]),
        implies("atleast", 1, VARIABLES, MIN),
        implies("minimum_greater_than", when=[RANK == 1, minval(VARIABLES.var) == 1]),
    ],
    examples=[(5, 1, [5, 3, 8, 3])],
    counterexamples=[(3, 1, [5, 3, 8, 3])],
    keywords=["order constraint", "rank", "minimum", "functional dependency"],
)

max_n = Constraint(
    "max_n",
    arguments=[MAX, RANK, VARIABLES],
    purpose="MAX is in use, and exactly RANK distinct values lie above it.",
    origin="From work on pruning the minimum family (Beldiceanu, 2001).",
    restrictions=[size(VARIABLES) > 0, RANK >= 0, RANK < size(VARIABLES)],
    typical=[RANK > 0, RANK < 3, _VARIED],
    graph=_ranking(VARIABLES, gt, ORDER(RANK, MININT, "var") == MAX),
    checker=lambda x, rank, values: x in values and len({v for v in values if v > x}) == rank,
    claims=[
        permutable(VARIABLES),
        translatable(MAX, VARIABLES.var),
        determined(MAX, by=[RANK, VARIABLES]),
    ],
    examples=[(5, 1, [5, 8, 3, 8])],
    counterexamples=[(8, 1, [5, 8, 3, 8])],
    keywords=["order constraint", "rank", "maximum", "functional dependency"],
)

MIN_INDEX, MAX_INDEX = dvar("MIN_INDEX"), dvar("MAX_INDEX")
INDEXED = collection("VARIABLES", index=int, var=dvar)
_NUMBERED = [size(INDEXED) > 0, *numbered(INDEXED, INDEXED.index)]

min_index = Constraint(
    "min_index",
    arguments=[MIN_INDEX, INDEXED],
    purpose="MIN_INDEX is the index of an item with the least value.",
    origin="Due to Beldiceanu.",
    systems={"MiniZinc": ["arg_min", "minimum_arg"]},
    restrictions=[_NUMBERED, between(0, MIN_INDEX, size(INDEXED))],
    typical=[size(INDEXED) > 0, range_(INDEXED.var) > 1],
    graph=_ranking(INDEXED, lt, ORDER(0, 0, "index") == MIN_INDEX),
    checker=lambda index, items: dict(items).get(index) == min(each.var for each in items),
    claims=[permutable(INDEXED), translatable(INDEXED.var)],
    examples=[(2, [(1, 5), (2, 3), (3, 8), (4, 3)])],
    counterexamples=[(1, [(1, 5), (2, 3), (3, 8), (4, 3)])],
    keywords=["order constraint", "minimum"],
)

max_index = Constraint(
    "max_index",
    arguments=[MAX_INDEX, INDEXED],
    purpose="MAX_INDEX is the index of an item with the greatest value.",
    origin="Due to Beldiceanu.",
    systems={"MiniZinc": ["arg_max", "maximum_arg"]},
    restrictions=[_NUMBERED, between(0, MAX_INDEX, size(INDEXED))],
    typical=[size(INDEXED) > 0, range_(INDEXED.var) > 1],
    graph=_ranking(INDEXED, gt, ORDER(0, 0, "index") == MAX_INDEX),
    checker=lambda index, items: dict(items).get(index) == max(each.var for each in items),
    claims=[permutable(INDEXED), translatable(INDEXED.var)],
    examples=[(3, [(1, 5), (2, 3), (3, 8), (4, 3)])],
    counterexamples=[(1, [(1, 5), (2, 3), (3, 8), (4, 3)])],
    keywords=["order constraint", "maximum"],
)

DEFAULT = integer("DEFAULT")

minimum_except_0 = Constraint(
    "minimum_except_0",
    arguments=[MIN, VARIABLES, DEFAULT],
    purpose="MIN is the least value other than 0, or DEFAULT if there is none.",
    origin="A variant of minimum.",
    restrictions=[
        MIN > 0,
        MIN <= DEFAULT,
        size(VARIABLES) > 0,
        between(0, VARIABLES.var, DEFAULT),
        DEFAULT > 0,
    ],
    typical=[_VARIED, some(VARIABLES.var == 0)],
    graph=Graph(
        VARIABLES,
        generator=CLIQUE,
        arc=lambda a, b: [a.var != 0, b.var != 0, (a.key == b.key) | (a.var < b.var)],
        properties=[ORDER(0, DEFAULT, "var") == MIN],
    ),
    checker=lambda least, values, default: least == min(set(values) - {0}, default=default),
    automaton=attained(
        derived("CANDIDATES", item(var=VARIABLES.var), item(var=DEFAULT)),
        MIN,
        ignoring=lambda a: a.var == 0,
    ),
    claims=[
        permutable(VARIABLES),
        swappable(VARIABLES.var, in_use=True),
        determined(MIN, by=[VARIABLES, DEFAULT]),
        implies("atmost", when=maxval(VARIABLES.var) < DEFAULT),
    ],
    examples=[(3, [5, 0, 3, 8], 9)],
    counterexamples=[(9, [5, 0, 3, 8], 9)],
    keywords=["order constraint", "joker value", "minimum", "functional dependency"],
)

VAR, VAR1, VAR2 = dvar("VAR"), dvar("VAR1"), dvar("VAR2")


def least_above(threshold: Expr, least: Expr) -> Graph:
    return Graph(
        threshold,
        VARIABLES,
        generator=PRODUCT,
        arc=lambda a, b: a.var < b.var,
        properties=[NARC > 0],
        sets=SUCC(lambda variables: minimum(least, variables)),
    )


minimum_greater_than = Constraint(
    "minimum_greater_than",
    arguments=[VAR1, VAR2, VARIABLES],
    purpose="Some values exceed VAR2, and VAR1 is the least of them.",
    origin="Due to Beldiceanu.",
    restrictions=[VAR1 > VAR2, size(VARIABLES) > 0],
    typical=_VARIED,
    graph=least_above(derived("ITEM", item(var=VAR2)), VAR1),
    checker=lambda least, floor, values: (
        least == min((value for value in values if value > floor), default=None)
    ),
    automaton=attained(VARIABLES, VAR1, ignoring=lambda a: a.var <= VAR2),
    claims=[permutable(VARIABLES)],
    examples=[(6, 4, [9, 4, 6, 1])],
    counterexamples=[(9, 4, [9, 4, 6, 1])],
    keywords=["order constraint", "minimum", "derived collection"],
)

between_min_max = Constraint(
    "between_min_max",
    arguments=[VAR, VARIABLES],
    purpose="VAR lies between the least value and the greatest, both included.",
    origin="A building block of cumulative_convex.",
    restrictions=[size(VARIABLES) > 0],
    typical=_VARIED,
    graph=[
        Graph(
            derived("ITEM", item(var=VAR)),
            VARIABLES,
            generator=PRODUCT,
            arc=side,
            properties=[NARC >= 1],
            classes=ONE_WAY,
        )
        for side in (lambda a, b: a.var >= b.var, lambda a, b: a.var <= b.var)
    ],
    checker=lambda var, values: min(values) <= var <= max(values),
    automaton=Automaton(
        VARIABLES,
        transitions=lambda a: [
            transition("start", "below", when=a.var < VAR),
            transition("start", "above", when=a.var > VAR),
            transition("start", "around", when=a.var == VAR),
            transition("below", "below", when=a.var < VAR),
            transition("below", "around", when=a.var >= VAR),
            transition("above", "above", when=a.var > VAR),
            transition("above", "around", when=a.var <= VAR),
            transition("around", "around"),
        ],
        accepting=["around"],
    ),
    claims=[
        permutable(VARIABLES),
        replaceable(VAR, when=lambda _, new: in_set(new, VARIABLES.var)),
        extensible(VARIABLES),
    ],
    examples=[(4, [5, 2, 7])],
    counterexamples=[(8, [5, 2, 7])],
    keywords=["order constraint", "minimum", "maximum"],
)
