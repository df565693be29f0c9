"""A sequence accepted by an automaton, or by a decision diagram, that is itself an argument."""

from collections.abc import Set
from typing import Any

from graphmodel import (
    Automaton,
    Constraint,
    Expr,
    assign,
    collection,
    counter,
    determined,
    distinct,
    dvar,
    every,
    implies,
    in_set,
    integer,
    sint,
    size,
    some,
    sum_,
    swappable,
    transition,
)

from .._vocabulary import BEYOND_THE_CATALOGUE, VARIABLES, between

NSTATES, NSYMBOLS, START = integer("NSTATES"), integer("NSYMBOLS"), integer("START")
TARGETS, PRICES = collection("TARGETS", state=int), collection("PRICES", cost=int)
TRANSITIONS, COSTS = collection("TRANSITIONS", row=TARGETS), collection("COSTS", row=PRICES)
ACCEPTING, COST = sint("ACCEPTING"), dvar("COST")
STATE, TOTAL = counter("STATE"), counter("TOTAL")

_MACHINE = [VARIABLES, NSTATES, NSYMBOLS, TRANSITIONS, START, ACCEPTING]
_WELL_FORMED = [
    NSTATES > 0,
    NSYMBOLS > 0,
    size(TRANSITIONS) == NSTATES,
    size(TARGETS) == NSYMBOLS,
    *between(0, TARGETS.state, NSTATES),
    *between(1, START, NSTATES),
    *between(1, ACCEPTING, NSTATES),
    *between(1, VARIABLES.var, NSYMBOLS),
]
_TYPICAL = [size(VARIABLES) > 1, NSTATES > 1, NSYMBOLS > 1, size(ACCEPTING) > 0]
_KEYWORDS = [BEYOND_THE_CATALOGUE, "automaton", "extension"]

_NO_THREE_2S = 3, 2, [[1, 2], [1, 3], [1, 0]], 1, {1, 2, 3}


def _target(a: Expr) -> Expr:
    return TRANSITIONS[STATE].row[a.var].state


def _accepted_run(
    word: list[int], table: list[list[int]], start: int, accepting: Set[int]
) -> list[int] | None:
    """Return the states that a word goes through, unless it is rejected."""
    states = [start]
    for symbol in word:
        states.append(states[-1] and table[states[-1] - 1][symbol - 1])
    return states if states[-1] in accepting else None


regular = Constraint(
    "regular",
    arguments=_MACHINE,
    purpose="Read from state START, the values lead to a state of ACCEPTING. TRANSITIONS has a row "
    "for each state, which gives the next state for each value in 1..NSYMBOLS, or 0 to reject.",
    origin="Introduced by Pesant (2004). The arguments are MiniZinc's.",
    systems={"MiniZinc": ["regular"]},
    restrictions=_WELL_FORMED,
    typical=_TYPICAL,
    automaton=Automaton(
        VARIABLES,
        initially=[assign(STATE, START)],
        transitions=lambda a: [transition("s", "s", assign(STATE, _target(a)), when=STATE != 0)],
        accept=in_set(STATE, ACCEPTING),
    ),
    checker=lambda word, _, __, *machine: _accepted_run(word, *machine) is not None,
    examples=[([2, 2, 1, 2, 1], *_NO_THREE_2S)],
    counterexamples=[([1, 2, 2, 2, 1], *_NO_THREE_2S)],
    keywords=_KEYWORDS,
)


def _check_cost_regular(word: list[int], *arguments: Any) -> bool:
    _, _, table, start, accepting, costs, total = arguments
    states = _accepted_run(word, table, start, accepting)
    return states is not None and total == sum(
        costs[state - 1][symbol - 1] for state, symbol in zip(states, word, strict=False)
    )


cost_regular = Constraint(
    "cost_regular",
    arguments=[*_MACHINE, COSTS, COST],
    purpose="regular holds, and the transitions taken cost COST in all. COSTS gives the cost of "
    "each, laid out as TRANSITIONS is.",
    origin="Introduced by Demassey, Pesant and Rousseau (2006). The arguments are MiniZinc's.",
    systems={"MiniZinc": ["cost_regular"]},
    restrictions=[_WELL_FORMED, size(COSTS) == NSTATES, size(PRICES) == NSYMBOLS],
    typical=_TYPICAL,
    automaton=Automaton(
        VARIABLES,
        initially=[assign(STATE, START)],
        transitions=lambda a: [
            transition(
                "s",
                "s",
                assign(STATE, _target(a)),
                assign(TOTAL, TOTAL + COSTS[STATE].row[a.var].cost),
                when=STATE != 0,
            )
        ],
        accept=[in_set(STATE, ACCEPTING), TOTAL == COST],
    ),
    checker=_check_cost_regular,
    claims=[determined(COST, by=[*_MACHINE, COSTS]), implies(regular, *_MACHINE)],
    examples=[([2, 2, 1, 2, 1], *_NO_THREE_2S, [[0, 1], [0, 4], [0, 0]], 6)],
    counterexamples=[([2, 1, 2, 1, 2], *_NO_THREE_2S, [[0, 1], [0, 4], [0, 0]], 6)],
    keywords=[_KEYWORDS, "cost filtering constraint", "functional dependency"],
)

EDGES, NODE = collection("EDGES", from_=int, val=int, to=int), counter("NODE")


def _followed(a: Expr) -> Expr:
    return (EDGES.from_ == NODE) & (EDGES.val == a.var)


def _check_mdd(word: list[int], edges: list[tuple[int, int, int]]) -> bool:
    children = {(source, value): target for source, value, target in edges}
    node = edges[0][0]
    for value in word:
        if (node, value) not in children:
            return False
        node = children[node, value]
    return all(source != node for source, _ in children)


_DIAGRAM = [(1, 0, 2), (1, 1, 3), (2, 5, 4), (3, 5, 4), (3, 7, 4)]

mdd = Constraint(
    "mdd",
    arguments=[VARIABLES, EDGES],
    purpose="In order, the values label a path of EDGES from the root, where the first edge "
    "starts, to a node that no edge leaves.",
    origin="A multi-valued decision diagram. The arguments are CPMpy's.",
    systems={"MiniZinc": ["mdd"]},
    restrictions=[size(EDGES) > 0, distinct(EDGES.from_, EDGES.val)],
    typical=[size(VARIABLES) > 1, size(EDGES) > size(VARIABLES), EDGES.from_ < EDGES.to],
    automaton=Automaton(
        VARIABLES,
        initially=[assign(NODE, EDGES[1].from_)],
        transitions=lambda a: [
            transition(
                "s", "s", assign(NODE, sum_(EDGES.to, where=_followed(a))), when=some(_followed(a))
            )
        ],
        accept=every(EDGES.from_ != NODE),
    ),
    checker=_check_mdd,
    claims=[swappable(VARIABLES.var, EDGES.val), swappable(EDGES.from_, EDGES.to)],
    examples=[([1, 7], _DIAGRAM)],
    counterexamples=[([0, 7], _DIAGRAM), ([1], _DIAGRAM)],
    keywords=[_KEYWORDS, "relation"],
)
