"""Points of the plane that stand three in a line."""

from itertools import combinations

from graphmodel import (
    CLIQUE,
    NARC,
    Constraint,
    Erratum,
    Graph,
    collection,
    determined,
    dvar,
    exchangeable,
    permutable,
    size,
    translatable,
)

from .._nodes import indexed, numbered
from .crossing import in_line

NROW = dvar("NROW")

TREES = collection("TREES", index=int, x=dvar, y=dvar)

orchard = Constraint(
    "orchard",
    arguments=[NROW, TREES],
    purpose="NROW triples of trees are in line. Four trees in line make four triples, and two at "
    "one place are in line with any third.",
    origin="From a book of puzzles (Jackson, 1821).",
    restrictions=[NROW >= 0, numbered(TREES, TREES.index), TREES.x >= 0, TREES.y >= 0],
    graph=Graph(
        TREES,
        generator=CLIQUE("<", arity=3),
        arc=lambda a, b, c: (
            a.x * b.y - a.x * c.y + a.y * c.x - a.y * b.x + b.x * c.y - b.y * c.x == 0
        ),
        properties=[NARC == NROW],
    ),
    checker=lambda rows, trees: (
        sum(in_line(*three) for three in combinations([(t.x, t.y) for t in trees], 3)) == rows
    ),
    claims=[
        permutable(TREES),
        exchangeable([TREES.x, TREES.y]),
        translatable(TREES.x),
        translatable(TREES.y),
        determined(NROW, by=TREES),
    ],
    typical=[NROW > 0, size(TREES) > 3],
    examples=[(2, indexed((0, 0), (1, 1), (2, 2), (0, 2), (2, 0)))],
    counterexamples=[(2, indexed((0, 0), (1, 1), (2, 2), (0, 2), (3, 0)))],
    errata=[
        Erratum(
            "ambiguous",
            "The riddle does not say what a row of more than three trees is worth; we follow the "
            "graph, which counts each of its triples.",
            solutions=[(4, indexed((0, 0), (1, 0), (2, 0), (3, 0)))],
        )
    ],
    keywords=["geometrical constraint", "alignment", "hypergraph"],
)
