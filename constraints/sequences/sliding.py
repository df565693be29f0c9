"""A count or a sum, bounded in each window of a sequence."""

from collections.abc import Callable
from itertools import groupby

from graphmodel import (
    CC,
    LOOP,
    NARC,
    NARC_INITIAL,
    PATH,
    Automaton,
    Constraint,
    Erratum,
    Expr,
    Graph,
    Picture,
    assign,
    can_decrease,
    can_increase,
    contractible,
    counter,
    distinct,
    if_then_else,
    in_set,
    integer,
    min_,
    permutable,
    replaceable,
    reversible,
    size,
    sum_,
    swappable,
    transition,
)

from .._vocabulary import LOW, UP, VALUES, VARIABLES, between, both_unlisted, equally_listed
from ..arithmetic.sum_ctr import sum_ctr
from ..counting.among import among_low_up
from ..counting.global_cardinality import BOUNDED, global_cardinality_low_up
from ._shapes import NOT_CONSTANT

SEQ = integer("SEQ")
ATLEAST, ATMOST = integer("ATLEAST"), integer("ATMOST")

_WINDOW_FITS = [SEQ > 0, SEQ <= size(VARIABLES)]
_SEVERAL_WINDOWS = [SEQ > 1, SEQ < size(VARIABLES)]
_FEW_LISTED = [size(VARIABLES) > 1, size(VALUES) > 0, size(VARIABLES) > size(VALUES)]
_WINDOW_CLAIMS = [
    reversible(VARIABLES),
    contractible(VARIABLES, when=SEQ == 1),
    contractible(VARIABLES, where="prefix"),
    contractible(VARIABLES, where="suffix"),
]
_KEYWORDS = ["sliding sequence constraint", "sequence", "hypergraph"]


def _in_every_window(condition: Callable[[Expr], Expr]) -> Graph:
    return Graph(VARIABLES, generator=PATH(SEQ), arc=condition, properties=[NARC == NARC_INITIAL])


def _windows(values: list[int], length: int) -> list[list[int]]:
    return [values[end - length : end] for end in range(length, len(values) + 1)]


_BOUNDED_SUMS = _in_every_window(
    lambda window: sum_ctr(window, ">=", LOW) & sum_ctr(window, "<=", UP)
)

FROM_LOW_TO_UP = [(">=", LOW), ("<=", UP)]

sliding_sum = Constraint(
    "sliding_sum",
    synonyms=["sequence"],
    arguments=[LOW, UP, SEQ, VARIABLES],
    purpose="Any SEQ values in a row add up to between LOW and UP.",
    origin="First offered by the CHIP system.",
    systems={"MiniZinc": ["sliding_sum"]},
    restrictions=[UP >= LOW, _WINDOW_FITS],
    graph=_BOUNDED_SUMS,
    checker=lambda low, up, length, values: all(
        low <= sum(window) <= up for window in _windows(values, length)
    ),
    typical=[LOW >= 0, UP > 0, _SEVERAL_WINDOWS, VARIABLES.var >= 0, UP < sum_(VARIABLES.var)],
    claims=_WINDOW_CLAIMS,
    picture=Picture.sequence(VARIABLES, window=SEQ, limit=FROM_LOW_TO_UP),
    examples=[(4, 6, 3, [2, 0, 3, 1, 2])],
    counterexamples=[(4, 6, 3, [2, 0, 3, 1, 4])],
    keywords=[_KEYWORDS, "decomposition", "sum"],
)

relaxed_sliding_sum = Constraint(
    "relaxed_sliding_sum",
    arguments=[ATLEAST, ATMOST, LOW, UP, SEQ, VARIABLES],
    purpose="From ATLEAST to ATMOST of the windows of SEQ values add up to between LOW and UP.",
    origin="First offered by the CHIP system.",
    restrictions=[
        between(0, ATLEAST, ATMOST),
        ATMOST <= size(VARIABLES) - SEQ + 1,
        UP >= LOW,
        _WINDOW_FITS,
    ],
    graph=_BOUNDED_SUMS.replace(properties=between(ATLEAST, NARC, ATMOST)),
    checker=lambda fewest, most, low, up, length, values: (
        fewest <= sum(low <= sum(window) <= up for window in _windows(values, length)) <= most
    ),
    typical=[_SEVERAL_WINDOWS, NOT_CONSTANT, (ATLEAST > 0) | (ATMOST < size(VARIABLES) - SEQ + 1)],
    claims=[can_decrease(ATLEAST), can_increase(ATMOST), reversible(VARIABLES)],
    picture=Picture.sequence(VARIABLES, window=SEQ, limit=FROM_LOW_TO_UP),
    examples=[(2, 3, 4, 6, 3, [2, 0, 3, 1, 4])],
    counterexamples=[(2, 3, 4, 6, 3, [4, 0, 3, 1, 4])],
    keywords=[_KEYWORDS, "soft constraint", "relaxation"],
)

among_seq = Constraint(
    "among_seq",
    synonyms=["sequence"],
    arguments=[LOW, UP, SEQ, VARIABLES, VALUES],
    purpose="Of any SEQ values in a row, from LOW to UP are in VALUES.",
    origin="One of the first global constraints of CHIP (Beldiceanu and Contejean, 1994).",
    systems={"Gecode": ["sequence"], "JaCoP": ["sequence"]},
    restrictions=[between(0, LOW, UP), LOW <= SEQ, _WINDOW_FITS, distinct(VALUES.val)],
    graph=_in_every_window(lambda window: among_low_up(LOW, min_(UP, SEQ), window, VALUES)),
    checker=lambda low, up, length, values, listed: all(
        low <= sum(value in listed for value in window) <= up for window in _windows(values, length)
    ),
    typical=[LOW < SEQ, UP > 0, _SEVERAL_WINDOWS, _FEW_LISTED, (LOW > 0) | (UP < SEQ)],
    claims=[
        _WINDOW_CLAIMS,
        permutable(VALUES),
        can_decrease(LOW),
        can_increase(UP),
        replaceable(VARIABLES.var, when=equally_listed),
        contractible(VARIABLES, when=UP == 0),
    ],
    picture=Picture.sequence(
        VARIABLES, marked=lambda a: in_set(a.var, VALUES.val), window=SEQ, limit=FROM_LOW_TO_UP
    ),
    examples=[(1, 2, 3, [3, 0, 5, 8, 0], [3, 5])],
    counterexamples=[(1, 2, 3, [3, 5, 5, 8, 0], [3, 5])],
    errata=[
        Erratum(
            "wrong model",
            "An UP above SEQ bounds nothing, yet breaks a restriction of among_low_up in every "
            "window.",
            published=_in_every_window(lambda window: among_low_up(LOW, UP, window, VALUES)),
            restated="The catalogue writes NARC_INITIAL as |VARIABLES| - SEQ + 1.",
            solutions=[(0, 2, 1, [3, 0], [3])],
        )
    ],
    keywords=[_KEYWORDS, "decomposition"],
)

sliding_distribution = Constraint(
    "sliding_distribution",
    arguments=[SEQ, VARIABLES, BOUNDED],
    purpose="Among any SEQ values in a row, each val of VALUES occurs from omin to omax times.",
    origin="From work on sequencing constraints (Régin and Puget, 1997).",
    restrictions=[
        _WINDOW_FITS,
        size(BOUNDED) > 0,
        distinct(BOUNDED.val),
        BOUNDED.omin >= 0,
        between(BOUNDED.omin, BOUNDED.omax, SEQ),
    ],
    graph=_in_every_window(lambda window: global_cardinality_low_up(window, BOUNDED)),
    checker=lambda length, values, bounds: all(
        fewest <= window.count(value) <= most
        for window in _windows(values, length)
        for value, fewest, most in bounds
    ),
    typical=[_SEVERAL_WINDOWS, size(VARIABLES) > size(BOUNDED)],
    claims=[
        _WINDOW_CLAIMS,
        permutable(BOUNDED),
        replaceable(VARIABLES.var, when=both_unlisted(BOUNDED)),
        can_decrease(BOUNDED.omin),
        can_increase(BOUNDED.omax),
        swappable(VARIABLES.var, BOUNDED.val),
        contractible(BOUNDED),
    ],
    examples=[(3, [3, 5, 3, 8, 5], [(3, 1, 2), (5, 0, 1)])],
    counterexamples=[(3, [3, 5, 3, 5, 8], [(3, 1, 2), (5, 0, 1)])],
    keywords=[_KEYWORDS, "decomposition"],
)

_NON_ZERO_RUNS = Graph(
    VARIABLES,
    generator=PATH + LOOP,
    arc=lambda a, b: [a.var != 0, b.var != 0],
    sets=CC(lambda run: among_low_up(ATLEAST, min_(ATMOST, size(run)), run, VALUES)),
)
C = counter("C")


def _listed(a: Expr) -> Expr:
    return if_then_else(in_set(a.var, VALUES.val), 1, 0)


sliding_card_skip0 = Constraint(
    "sliding_card_skip0",
    arguments=[ATLEAST, ATMOST, VARIABLES, VALUES],
    purpose="The 0s cut the sequence into runs. In each run, from ATLEAST to ATMOST values are "
    "in VALUES.",
    origin="Due to Beldiceanu.",
    restrictions=[
        between(0, ATLEAST, ATMOST),
        ATMOST <= size(VARIABLES),
        distinct(VALUES.val),
        VALUES.val != 0,
    ],
    graph=_NON_ZERO_RUNS,
    checker=lambda fewest, most, values, listed: all(
        fewest <= sum(value in listed for value in run) <= most
        for non_zero, run in groupby(values, key=bool)
        if non_zero
    ),
    automaton=Automaton(
        VARIABLES,
        initially=[assign(C, ATLEAST)],
        transitions=lambda a: [
            transition("zeros", "zeros", when=a.var == 0),
            transition("zeros", "run", assign(C, _listed(a))),
            transition("run", "run", assign(C, C + _listed(a)), when=a.var != 0),
            transition("run", "zeros", when=between(ATLEAST, C, ATMOST)),
        ],
        accept=between(ATLEAST, C, ATMOST),
    ),
    typical=[_FEW_LISTED, in_set(0, VARIABLES.var), (ATLEAST > 0) | (ATMOST < size(VARIABLES))],
    claims=[
        can_decrease(ATLEAST),
        can_increase(ATMOST),
        reversible(VARIABLES),
        replaceable(VARIABLES.var, when=lambda u, v: [u != 0, v != 0, equally_listed(u, v)]),
    ],
    examples=[(1, 2, [3, 8, 5, 0, 8, 5], [3, 5])],
    counterexamples=[(1, 2, [3, 8, 5, 0, 8, 8], [3, 5])],
    errata=[
        Erratum(
            "wrong model",
            "A run shorter than ATMOST breaks a restriction of among_low_up, whatever it holds.",
            published=_NON_ZERO_RUNS.replace(
                sets=CC(lambda run: among_low_up(ATLEAST, ATMOST, run, VALUES))
            ),
            solutions=[(1, 2, [3, 0], [3])],
        )
    ],
    keywords=["timetabling constraint", "sliding sequence constraint", "sequence"],
)
