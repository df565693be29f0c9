"""A sequence folded flat, so that no two of its bonds cross."""

from itertools import combinations

from graphmodel import (
    CLIQUE,
    NARC,
    NARC_INITIAL,
    SELF,
    Constraint,
    Graph,
    collection,
    dvar,
    increasing_seq,
    size,
)

from .._nodes import indexed
from .._vocabulary import between

LETTERS = collection("LETTERS", index=int, next=dvar)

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
    checker=lambda letters: (
        all(letter.index <= letter.next for letter in letters)
        and not any(a.index < b.index < a.next < b.next for a, b in combinations(letters, 2))
    ),
    examples=[(indexed(5, 4, 3, 4, 5),)],
    counterexamples=[(indexed(4, 5, 3, 4, 5),)],
    keywords=["geometrical constraint", "sequence", "bioinformatics"],
)
