"""Cells that hang together on a grid."""

from graphmodel import (
    CLIQUE,
    NARC,
    NARC_INITIAL,
    NCC,
    Constraint,
    Erratum,
    Expr,
    Graph,
    collection,
    dvar,
    exchangeable,
    iff,
    permutable,
    size,
)

from .._nodes import Items, groups, indexed, numbered
from .._vocabulary import between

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
    origin="After the book on these shapes by Golomb (1965).",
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
