"""A sequence folded flat, so that no two of its bonds cross."""

from itertools import combinations
from typing import Any

from graphmodel import (
    CLIQUE,
    NARC,
    NARC_INITIAL,
    SELF,
    Automaton,
    Constraint,
    Expr,
    Graph,
    assign,
    collection,
    counter,
    counters,
    dvar,
    if_then_else,
    increasing_seq,
    range_,
    size,
    transition,
)

from .._nodes import indexed
from .._vocabulary import between

LETTERS = collection("LETTERS", index=int, next=dvar)

INNERMOST, AROUND = counter("INNERMOST"), counters("AROUND")
"""A stack of the open arches: where the innermost ends, and for each end the next one out."""


def _nest(a: Expr) -> list[Any]:
    bound = if_then_else(INNERMOST == a.index, AROUND[a.index], INNERMOST)
    push = assign(AROUND[a.next], bound), assign(INNERMOST, a.next)
    return [
        transition("s", "s", *push, when=[a.index < a.next, a.next < bound]),
        transition("s", "s", assign(INNERMOST, bound), when=between(a.index, a.next, bound)),
    ]


sequence_folding = Constraint(
    "sequence_folding",
    arguments=[LETTERS],
    purpose="Each letter's next is itself or a later letter. Drawn as arches over the sequence, no "
    "two of these contacts cross.",
    origin="Due to Pearson.",
    restrictions=[
        size(LETTERS) >= 1,
        between(1, LETTERS.index, size(LETTERS)),
        increasing_seq(LETTERS.index),
        between(1, LETTERS.next, size(LETTERS)),
    ],
    graph=[
        Graph(
            LETTERS,
            generator=SELF,
            arc=lambda a: a.next >= a.index,
            properties=[NARC == size(LETTERS)],
        ),
        Graph(
            LETTERS,
            generator=CLIQUE("<"),
            arc=lambda a, b: (b.index >= a.next) | (b.next <= a.next),
            properties=[NARC == NARC_INITIAL],
        ),
    ],
    automaton=Automaton(
        LETTERS, initially=[assign(INNERMOST, size(LETTERS) + 1)], transitions=_nest
    ),
    checker=lambda letters: (
        all(letter.index <= letter.next for letter in letters)
        and not any(a.index < b.index < a.next < b.next for a, b in combinations(letters, 2))
    ),
    typical=[size(LETTERS) > 2, range_(LETTERS.next) > 1],
    examples=[(indexed(5, 4, 3, 4, 5),)],
    counterexamples=[(indexed(4, 5, 3, 4, 5),)],
    keywords=["geometrical constraint", "sequence", "bioinformatics"],
)
