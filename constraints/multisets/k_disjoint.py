"""Several collections, of which no two share a value."""

from graphmodel import (
    CLIQUE,
    NARC,
    NARC_INITIAL,
    Constraint,
    Graph,
    Picture,
    contractible,
    replaceable,
    size,
    some,
)

from .._groupings import BY_VALUE
from .._vocabulary import VARIABLES
from .intersection import disjoint
from .k_same import KEYWORDS, SETS, SEVERAL_SETS, system_symmetries
from .used_by import uses

k_disjoint = Constraint(
    "k_disjoint",
    arguments=[SETS],
    purpose="No two sets have a value in common.",
    origin="Extends disjoint to several collections.",
    restrictions=SEVERAL_SETS,
    graph=Graph(
        SETS,
        generator=CLIQUE("<"),
        arc=lambda a, b: disjoint(a.set, b.set),
        properties=[NARC == NARC_INITIAL],
    ),
    checker=lambda sets: sum(len(set(each)) for each in sets) == len(set().union(*sets)),
    typical=[size(VARIABLES) > 1],
    claims=[
        system_symmetries(BY_VALUE),
        replaceable(SETS.set.var, when=lambda old, new: some(uses(SETS.set, [old, new]))),
        contractible(SETS),
    ],
    picture=Picture.matrix(SETS),
    examples=[([[3, 7, 3], [0, 5], [4, 4]],)],
    counterexamples=[([[3, 7, 3], [0, 5], [4, 7]],)],
    keywords=[KEYWORDS, "empty intersection"],
)
