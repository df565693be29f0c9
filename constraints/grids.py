"""Cells that hang together on a grid, and a sequence folded flat."""

from itertools import combinations, product
from math import dist

from graphmodel import (
    CLIQUE,
    GRID,
    LOOP,
    NARC,
    NARC_INITIAL,
    NCC,
    NSCC,
    SELF,
    SYMMETRIC,
    Constraint,
    Erratum,
    Expr,
    Graph,
    collection,
    determined,
    dvar,
    exchangeable,
    iff,
    increasing_seq,
    integer,
    permutable,
    size,
    swappable,
)

from ._nodes import Items, groups, indexed, numbered
from ._vocabulary import between

SIZE1, SIZE2, SIZE3, NGROUP = integer("SIZE1"), integer("SIZE2"), integer("SIZE3"), dvar("NGROUP")
POINTS = collection("POINTS", p=dvar)


def _check_groups(width: int, depth: int, height: int, count: int, points: list[int]) -> bool:
    places = list(product(range(height), range(depth), range(width)))
    found = groups(
        (at for at, value in enumerate(points) if value),
        lambda i, j: points[i] == points[j] and dist(places[i], places[j]) == 1,
    )
    return len(list(found)) == count


_equal_neighbours = Graph(
    POINTS,
    generator=GRID([SIZE1, SIZE2, SIZE3]) + LOOP,
    arc=lambda a, b: [a.p != 0, a.p == b.p],
    properties=[NSCC == NGROUP],
    classes=[SYMMETRIC],
)

connect_points = Constraint(
    "connect_points",
    arguments=[SIZE1, SIZE2, SIZE3, NGROUP, POINTS],
    purpose="POINTS fills a grid, along SIZE1 first. Joining neighbours of equal value gives "
    "NGROUP groups, those of value 0 aside; a group may be a single point.",
    restrictions=[
        [SIZE1 > 0, SIZE2 > 0, SIZE3 > 0],
        between(0, NGROUP, size(POINTS)),
        SIZE1 * SIZE2 * SIZE3 == size(POINTS),
    ],
    graph=_equal_neighbours,
    checker=_check_groups,
    claims=[
        swappable(POINTS.p, when=lambda u, v: [u != 0, v != 0]),
        determined(NGROUP, by=[SIZE1, SIZE2, SIZE3, POINTS]),
    ],
    examples=[(3, 2, 1, 2, [4, 4, 7, 4, 0, 7])],
    counterexamples=[(3, 2, 1, 2, [4, 4, 7, 7, 0, 7])],
    errata=[
        Erratum(
            "wrong model",
            "A point with no neighbour of its own value vanishes, and so is not counted as a "
            "group.",
            solutions=[(3, 1, 1, 2, [4, 4, 7])],
            non_solutions=[(3, 1, 1, 1, [4, 4, 7])],
            published=_equal_neighbours.replace(generator=GRID([SIZE1, SIZE2, SIZE3])),
        )
    ],
    keywords=["geometrical constraint", "channel routing", "joker value"],
)

CELLS = collection("CELLS", index=int, right=dvar, left=dvar, up=dvar, down=dvar)


def _check_polyomino(cells: Items) -> bool:
    def links(direction: str) -> set[tuple[int, int]]:
        return {(cell.index, there) for cell in cells if (there := getattr(cell, direction))}

    rights, lefts, ups, downs = map(links, ["right", "left", "up", "down"])
    mutual = rights == {(b, a) for a, b in lefts} and ups == {(b, a) for a, b in downs}
    every_link = rights | lefts | ups | downs
    blocks = groups((cell.index for cell in cells), lambda a, b: (a, b) in every_link)
    return mutual and all(a != b for a, b in every_link) and len(list(blocks)) == 1


def _next_to(a: Expr, b: Expr) -> Expr:
    """b is just right of a, or just above it, and both say so."""
    return ((a.right == b.index) & (b.left == a.index)) | ((a.up == b.index) & (b.down == a.index))


_LINKS = [CELLS.right, CELLS.left, CELLS.up, CELLS.down]

polyomino = Constraint(
    "polyomino",
    arguments=[CELLS],
    purpose="Each cell names another as its neighbour on each side, or 0, and is named back from "
    "the opposite side. These links join all the cells; that they fit on a grid is not checked.",
    restrictions=[
        size(CELLS) >= 1,
        numbered(CELLS, CELLS.index),
        [between(0, link, size(CELLS)) for link in _LINKS],
        [link != CELLS.index for link in _LINKS],
    ],
    graph=[
        Graph(
            CELLS,
            generator=CLIQUE,
            arc=lambda a, b: (a.key == b.key) | _next_to(a, b) | _next_to(b, a),
            properties=[NCC == 1],
        ),
        Graph(
            CELLS,
            generator=CLIQUE("!="),
            arc=lambda a, b: [
                iff(a.right == b.index, b.left == a.index),
                iff(a.up == b.index, b.down == a.index),
            ],
            properties=[NARC == NARC_INITIAL],
        ),
    ],
    checker=_check_polyomino,
    claims=[
        permutable(CELLS),
        exchangeable([CELLS.right, CELLS.left]),
        exchangeable([CELLS.up, CELLS.down]),
        exchangeable([CELLS.up, CELLS.left, CELLS.down, CELLS.right]),
    ],
    examples=[(indexed((2, 0, 0, 0), (3, 1, 4, 0), (0, 2, 0, 0), (0, 0, 0, 2)),)],
    counterexamples=[(indexed((2, 0, 0, 0), (0, 1, 0, 0), (0, 0, 4, 0), (0, 0, 0, 3)),)],
    errata=[
        Erratum(
            "ambiguous",
            "The graph ignores a link that is not returned, and any that no grid could hold; we "
            "reject the first, and links from a cell to itself, but have no coordinates to "
            "check the rest.",
            solutions=[(indexed((2, 2, 0, 0), (1, 1, 0, 0)),)],
            non_solutions=[
                (indexed((2, 0, 0, 2), (0, 1, 0, 0)),),
                (indexed((2, 0, 1, 1), (0, 1, 0, 0)),),
            ],
        ),
        Erratum(
            "edge case",
            "A lone cell has no arc and vanishes, although it is one block.",
            solutions=[(indexed((0, 0, 0, 0)),)],
        ),
    ],
    keywords=["geometrical constraint", "pentomino"],
)

LETTERS = collection("LETTERS", index=int, next=dvar)

sequence_folding = Constraint(
    "sequence_folding",
    arguments=[LETTERS],
    purpose="Each letter's next is itself or a later letter. Drawn as arches over the sequence, no "
    "two of these contacts cross.",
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
