"""Sequences that go up, or down."""

from collections.abc import Callable
from typing import Any

from graphmodel import (
    LOOP,
    NARC,
    NARC_INITIAL,
    NCC,
    PATH,
    Automaton,
    Constraint,
    Expr,
    Graph,
    collection,
    contractible,
    dvar,
    implies,
    min_,
    size,
    transition,
    translatable,
)

from .._vocabulary import ONE_WAY, VARIABLES, between, no_item


def _monotone(
    name: str, step: Callable[[Expr, Expr], Expr], *implied: str, **entry: Any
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
        claims=[translatable(VARIABLES.var), contractible(VARIABLES), map(implies, implied)],
        errata=[no_item([])],
        keywords=["order constraint", "decomposition"],
        **entry,
    )


increasing = _monotone(
    "increasing",
    lambda a, b: a.var <= b.var,
    purpose="No value is less than the one before it.",
    origin="First offered by the Koalog solver.",
    systems={"Choco": ["increasingNValue"], "Gecode": ["rel"], "MiniZinc": ["increasing"]},
    checker=lambda values: values == sorted(values),
    automaton=Automaton(
        VARIABLES, transitions=lambda a, b: [transition("s", "s", when=a.var <= b.var)]
    ),
    examples=[([2, 5, 5, 7],)],
    counterexamples=[([2, 5, 4, 7],)],
)

decreasing = _monotone(
    "decreasing",
    lambda a, b: a.var >= b.var,
    purpose="No value is greater than the one before it.",
    origin="The mirror image of increasing.",
    systems={"Choco": ["increasingNValue"], "Gecode": ["rel"], "MiniZinc": ["decreasing"]},
    checker=lambda values: values == sorted(values, reverse=True),
    automaton=Automaton(
        VARIABLES, transitions=lambda a, b: [transition("s", "s", when=a.var >= b.var)]
    ),
    examples=[([7, 5, 5, 2],)],
    counterexamples=[([7, 4, 5, 2],)],
)

strictly_increasing = _monotone(
    "strictly_increasing",
    lambda a, b: a.var < b.var,
    "alldifferent",
    "increasing",
    purpose="Each value is greater than the one before it.",
    origin="First offered by the Koalog solver.",
    systems={"Choco": ["increasingNValue"], "Gecode": ["rel"]},
    checker=lambda values: values == sorted(set(values)),
    examples=[([2, 4, 5, 7],)],
    counterexamples=[([2, 5, 5, 7],)],
)

strictly_decreasing = _monotone(
    "strictly_decreasing",
    lambda a, b: a.var > b.var,
    "alldifferent",
    "decreasing",
    purpose="Each value is less than the one before it.",
    origin="The mirror image of strictly_increasing.",
    systems={"Choco": ["increasingNValue"], "Gecode": ["rel"]},
    checker=lambda values: values == sorted(set(values), reverse=True),
    examples=[([7, 5, 4, 2],)],
    counterexamples=[([7, 5, 5, 2],)],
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
    examples=[(4, [(0, 3), (1, 3), (1, 6), (0, 2), (1, 3)])],
    counterexamples=[(4, [(0, 3), (1, 3), (1, 6), (1, 2), (1, 3)])],
    errata=[no_item(0, [])],
    keywords=["counting constraint", "number of distinct values", "order constraint"],
)
