"""Sequences that go up, or down."""

from collections.abc import Callable, Sequence
from typing import Any

from graphmodel import (
    LOOP,
    NARC,
    NARC_INITIAL,
    NCC,
    PATH,
    Automaton,
    Claim,
    Constraint,
    Erratum,
    Expr,
    Graph,
    Picture,
    collection,
    contractible,
    determined,
    dvar,
    implies,
    min_,
    minval,
    range_,
    size,
    sum_,
    transition,
    translatable,
)

from .._vocabulary import ONE_WAY, VARIABLES, between, no_item
from ._shapes import NOT_CONSTANT, needs_an_item


def _monotone(
    name: str,
    step: Callable[[Expr, Expr], Expr],
    *claims: Claim,
    errata: Sequence[Erratum] = (),
    **entry: Any,
) -> Constraint:
    return Constraint(
        name,
        arguments=[VARIABLES],
        graph=Graph(
            VARIABLES,
            generator=PATH,
            arc=step,
            properties=[NARC == NARC_INITIAL],
            classes=ONE_WAY,
        ),
        automaton=Automaton(
            VARIABLES, transitions=lambda a, b: [transition("s", "s", when=step(a, b))]
        ),
        claims=[translatable(VARIABLES.var), contractible(VARIABLES), claims],
        errata=[no_item([]), *errata],
        keywords=["order constraint", "decomposition"],
        picture=Picture.sequence(VARIABLES),
        **entry,
    )


_NO_TURN = [
    implies("multi_global_contiguity", when=VARIABLES.var >= 0),
    implies("no_peak", when=size(VARIABLES) > 0),
    implies("no_valley", when=size(VARIABLES) > 0),
]
_OVERSTATED = [
    Erratum(
        "false claim",
        "A value may be negative, which multi_global_contiguity forbids.",
        claim=implies("multi_global_contiguity"),
        solutions=[([-1],)],
    ),
    needs_an_item("no_peak"),
    needs_an_item("no_valley"),
]

increasing = _monotone(
    "increasing",
    lambda a, b: a.var <= b.var,
    *_NO_TURN,
    purpose="No value is less than the one before it.",
    origin="First offered by the Koalog solver.",
    systems={"Choco": ["increasingNValue"], "Gecode": ["rel"], "MiniZinc": ["increasing"]},
    checker=lambda values: values == sorted(values),
    typical=[size(VARIABLES) > 2, NOT_CONSTANT],
    examples=[([2, 5, 5, 7],)],
    counterexamples=[([2, 5, 4, 7],)],
    errata=_OVERSTATED,
)

decreasing = _monotone(
    "decreasing",
    lambda a, b: a.var >= b.var,
    *_NO_TURN,
    purpose="No value is greater than the one before it.",
    origin="The mirror image of increasing.",
    systems={"Choco": ["increasingNValue"], "Gecode": ["rel"], "MiniZinc": ["decreasing"]},
    checker=lambda values: values == sorted(values, reverse=True),
    typical=[size(VARIABLES) > 2, NOT_CONSTANT],
    examples=[([7, 5, 5, 2],)],
    counterexamples=[([7, 4, 5, 2],)],
    errata=_OVERSTATED,
)

strictly_increasing = _monotone(
    "strictly_increasing",
    lambda a, b: a.var < b.var,
    implies("alldifferent"),
    implies("increasing"),
    purpose="Each value is greater than the one before it.",
    origin="First offered by the Koalog solver.",
    systems={"Choco": ["increasingNValue"], "Gecode": ["rel"]},
    checker=lambda values: values == sorted(set(values)),
    typical=size(VARIABLES) > 2,
    examples=[([2, 4, 5, 7],)],
    counterexamples=[([2, 5, 5, 7],)],
)

strictly_decreasing = _monotone(
    "strictly_decreasing",
    lambda a, b: a.var > b.var,
    implies("alldifferent"),
    implies("decreasing"),
    purpose="Each value is less than the one before it.",
    origin="The mirror image of strictly_increasing.",
    systems={"Choco": ["increasingNValue"], "Gecode": ["rel"]},
    checker=lambda values: values == sorted(set(values), reverse=True),
    typical=size(VARIABLES) > 2,
    examples=[([7, 5, 4, 2],)],
    counterexamples=[([7, 5, 5, 2],)],
)

S = dvar("S")

increasing_sum = Constraint(
    "increasing_sum",
    synonyms=["increasing_sum_ctr", "increasing_sum_eq"],
    arguments=[VARIABLES, S],
    purpose="No value is less than the one before it, and the values add up to S.",
    origin="The conjunction of increasing and sum_ctr.",
    restrictions=increasing(VARIABLES),
    condition=sum_(VARIABLES.var) == S,
    checker=lambda values, total: values == sorted(values) and sum(values) == total,
    typical=[size(VARIABLES) > 1, NOT_CONSTANT],
    claims=[
        determined(S, by=VARIABLES),
        implies(increasing, VARIABLES),
        implies("atmost_nvalue", S, VARIABLES, when=minval(VARIABLES.var) > 0),
        implies("sum_of_increments", when=minval(VARIABLES.var) > 0),
    ],
    picture=Picture.sequence(VARIABLES),
    examples=[([2, 5, 5, 7], 19)],
    counterexamples=[([2, 5, 5, 7], 18), ([2, 5, 7, 5], 19)],
    keywords=["order constraint", "arithmetic constraint", "sum", "functional dependency"],
)

NVAL = dvar("NVAL")
LINKED = collection("VARIABLES", b=dvar, var=dvar)


def _is_nvalue_chain(count: int, items: list[Any]) -> bool:
    chains: list[list[int]] = []
    for linked, value in items:
        if not linked or not chains:
            chains.append([])
        chains[-1].append(value)
    in_order = all(chain == sorted(chain) for chain in chains)
    return in_order and count == sum(len(set(chain)) for chain in chains)


increasing_nvalue_chain = Constraint(
    "increasing_nvalue_chain",
    arguments=[NVAL, LINKED],
    purpose="Cut the sequence before each item whose b is 0. No piece ever goes down, and NVAL "
    "adds up the numbers of distinct values of the pieces.",
    origin="A variant of increasing_nvalue.",
    restrictions=[between(min_(1, size(LINKED)), NVAL, size(LINKED)), between(0, LINKED.b, 1)],
    graph=[
        Graph(
            LINKED,
            generator=PATH,
            arc=lambda a, b: (b.b == 0) | (a.var <= b.var),
            properties=[NARC == NARC_INITIAL],
        ),
        Graph(
            LINKED,
            generator=PATH + LOOP,
            arc=lambda a, b: (a.key == b.key) | ((b.b == 1) & (a.var == b.var)),
            properties=[NCC == NVAL],
        ),
    ],
    checker=_is_nvalue_chain,
    typical=[size(LINKED) > 1, range_(LINKED.b) > 1, range_(LINKED.var) > 1],
    examples=[(4, [(0, 3), (1, 3), (1, 6), (0, 2), (1, 3)])],
    counterexamples=[(4, [(0, 3), (1, 3), (1, 6), (1, 2), (1, 3)])],
    errata=[no_item(0, [])],
    keywords=["counting constraint", "number of distinct values", "order constraint"],
)
