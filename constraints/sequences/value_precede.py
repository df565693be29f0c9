"""Values that must first appear in a given order, which breaks the symmetry between them."""

from itertools import pairwise

from graphmodel import (
    Automaton,
    Constraint,
    Picture,
    collection,
    contractible,
    counter,
    distinct,
    every,
    in_list,
    in_set,
    increment,
    integer,
    replaceable,
    size,
    svar,
    swappable,
    transition,
)

from .._vocabulary import VARIABLES
from ._shapes import NOT_CONSTANT
from .increasing import strictly_increasing

S, T = integer("S"), integer("T")
CHAIN = collection("VALUES", var=int)
SETS = collection("VARIABLES", var=svar)
SEEN = counter("SEEN")

_ORIGIN = "Introduced, with a filtering algorithm, by Law and Lee (2004)."
_KEYWORDS = ["order constraint", "symmetry", "indistinguishable values", "value precedence"]


def _precedes(earlier: int, later: int, values: list[int]) -> bool:
    return later not in values or earlier in values[: values.index(later)]


int_value_precede = Constraint(
    "int_value_precede",
    synonyms=["precede", "precedence", "value_precede"],
    arguments=[S, T, VARIABLES],
    purpose="T does not occur until S has.",
    origin=_ORIGIN,
    systems={"Gecode": ["precede"], "MiniZinc": ["value_precede"]},
    restrictions=S != T,
    automaton=Automaton(
        VARIABLES,
        transitions=lambda a: [
            transition("before", "after", when=a.var == S),
            transition("before", "before", when=a.var != T),
            transition("after", "after"),
        ],
    ),
    checker=_precedes,
    typical=[S < T, size(VARIABLES) > 1, in_set(S, VARIABLES.var), in_set(T, VARIABLES.var)],
    claims=[
        replaceable(VARIABLES.var, when=lambda u, v: [u != S, u != T, v != S, v != T]),
        swappable(S, T, VARIABLES.var, when=lambda u, v: [in_list(u, [S, T]), in_list(v, [S, T])]),
        contractible(VARIABLES, where="suffix"),
    ],
    picture=Picture.sequence(VARIABLES, marked=lambda a: (a.var == S) | (a.var == T)),
    examples=[(2, 5, [7, 2, 2, 5, 2])],
    counterexamples=[(2, 5, [7, 5, 2, 5, 2])],
    keywords=_KEYWORDS,
)

int_value_precede_chain = Constraint(
    "int_value_precede_chain",
    synonyms=["precede", "precedence", "value_precede_chain"],
    arguments=[CHAIN, VARIABLES],
    purpose="No value of VALUES occurs until the one listed before it has.",
    origin=_ORIGIN,
    systems={"Gecode": ["precede"], "MiniZinc": ["value_precede_chain"]},
    restrictions=distinct(CHAIN.var),
    automaton=Automaton(
        VARIABLES,
        transitions=lambda a: [
            transition(
                "s", "s", increment(SEEN), when=[SEEN < size(CHAIN), a.var == CHAIN[SEEN + 1].var]
            ),
            transition("s", "s", when=every(CHAIN, lambda v: (v.key <= SEEN) | (v.var != a.var))),
        ],
    ),
    checker=lambda chain, values: all(_precedes(u, v, values) for u, v in pairwise(chain)),
    typical=[
        size(CHAIN) > 1,
        strictly_increasing(CHAIN),
        size(VARIABLES) > size(CHAIN),
        NOT_CONSTANT,
        every(CHAIN, lambda v: in_set(v.var, VARIABLES.var)),
    ],
    claims=[
        replaceable(
            VARIABLES.var, when=lambda u, v: [~in_set(u, CHAIN.var), ~in_set(v, CHAIN.var)]
        ),
        contractible(CHAIN),
        contractible(VARIABLES, where="suffix"),
    ],
    examples=[([1, 2, 3], [1, 7, 2, 1, 3])],
    counterexamples=[([1, 2, 3], [1, 7, 3, 1, 2])],
    keywords=[_KEYWORDS, "graph colouring"],
)

set_value_precede = Constraint(
    "set_value_precede",
    arguments=[S, T, SETS],
    purpose="The first set that holds just one of S and T, if any does, holds S.",
    origin=_ORIGIN,
    systems={"Gecode": ["precede"]},
    restrictions=S != T,
    automaton=Automaton(
        SETS,
        transitions=lambda a: [
            transition("before", "after", when=[in_set(S, a.var), ~in_set(T, a.var)]),
            transition("before", "before", when=in_set(S, a.var) | ~in_set(T, a.var)),
            transition("after", "after"),
        ],
    ),
    checker=lambda s, t, sets: [s in each for each in sets] >= [t in each for each in sets],
    typical=[S < T, size(SETS) > 1],
    claims=[contractible(SETS, where="suffix")],
    examples=[(2, 5, [{2, 5}, {7}, {2, 7}, {5}])],
    counterexamples=[(2, 5, [{2, 5}, {7}, {5, 7}, {2}])],
    keywords=[_KEYWORDS, "constraint involving set variables"],
)
