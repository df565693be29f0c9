"""Automata that count the values of VARIABLES1, then read VARIABLES2 against those counts."""

from collections.abc import Callable

from graphmodel import Automaton, Expr, assign, derived, increment, item, transition
from graphmodel.language.automata import Transition

from .._vocabulary import VARIABLES1, VARIABLES2
from ..counting._shared import TALLY

BOTH = derived("BOTH", item(var=VARIABLES1.var, side=1), item(var=VARIABLES2.var, side=2))


def against_the_first(moves: Callable[[Expr], list[Transition]]) -> Automaton:
    """`moves` says what an item of VARIABLES2 may do, given the counter of its value."""
    return Automaton(
        BOTH,
        transitions=lambda a: [
            transition("s", "s", increment(TALLY[a.var]), when=a.side == 1),
            *moves(TALLY[a.var]),
        ],
    )


PAIRING_OFF = against_the_first(
    lambda left: [transition("s", "s", assign(left, left - 1), when=left > 0)]
)
"""Each item of VARIABLES2 uses up an equal one of VARIABLES1."""
